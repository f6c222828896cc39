//! `orbits lattice`.

use std::io::{self, Write};

use anyhow::Result;
use orbit_kernels::catalogue::{EdgeOrbit, Graphlet, Orbit};
use orbit_kernels::lattice::{Element, Matrix, precursors};
use serde_json::json;

use crate::output::Output;

const JSON_VERSION: u32 = 1;

/// Print the lattice in which graphlets contain one another
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits lattice -k 4 --of graphlets | dot -Tsvg > lattice.svg
  orbits lattice --format json")]
pub struct Args {
    /// Up to K nodes, at most 6
    #[arg(short = 'k', value_name = "K", default_value_t = 5)]
    size: usize,
    /// What the elements are
    #[arg(long, value_parser = ["orbits", "edge-orbits", "graphlets"], default_value = "orbits")]
    of: String,
    /// The format [default: json for a `.json` file, or else dot]
    #[arg(long, value_parser = ["dot", "json"])]
    format: Option<String>,
    #[command(flatten)]
    output: Output,
}

struct Entry {
    name: String,
    graphlet: Graphlet,
    /// Each with how many copies of it this element holds.
    precursors: Vec<(String, i64)>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let entries = match self.of.as_str() {
            "graphlets" => entries(Graphlet::up_to(self.size)?, |graphlet| graphlet),
            "edge-orbits" => entries(EdgeOrbit::up_to(self.size)?, EdgeOrbit::graphlet),
            _ => entries(Orbit::up_to(self.size)?, Orbit::graphlet),
        }?;
        let as_json = self.format.as_deref().or(self.output.extension()) == Some("json");
        self.output.write(|out| if as_json { write_json(&entries, out) } else { write_dot(&entries, out) })
    }
}

fn entries<T: Element>(elements: impl Iterator<Item = T>, graphlet: fn(T) -> Graphlet) -> Result<Vec<Entry>> {
    let entry = |element: T| {
        let with_copies = |below: T| Ok((below.to_string(), Matrix::GROSS_WITHIN.get(below, element)?));
        let precursors = precursors(element)?.into_iter().map(with_copies).collect::<Result<_>>()?;
        Ok(Entry { name: element.to_string(), graphlet: graphlet(element), precursors })
    };
    elements.map(entry).collect()
}

fn write_json(entries: &[Entry], out: &mut dyn Write) -> io::Result<()> {
    let element = |Entry { name, graphlet, precursors }: &Entry| {
        let precursors: Vec<_> =
            precursors.iter().map(|(name, copies)| json!({"name": name, "copies": copies})).collect();
        json!({"name": name, "graphlet": graphlet.index(), "edges": graphlet.edges(), "precursors": precursors})
    };
    writeln!(
        out,
        "{}",
        json!({"version": JSON_VERSION, "elements": entries.iter().map(element).collect::<Vec<_>>()})
    )
}

fn write_dot(entries: &[Entry], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph lattice {{\n  rankdir=LR;")?;
    for Entry { name, graphlet, precursors } in entries {
        writeln!(out, "  {name} [style=filled, colorscheme=pastel19, fillcolor={}];", graphlet.node_count())?;
        precursors
            .iter()
            .try_for_each(|(below, copies)| writeln!(out, "  {below} -> {name} [label={copies}];"))?;
    }
    writeln!(out, "}}")
}
