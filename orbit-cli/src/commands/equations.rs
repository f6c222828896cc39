//! `orbits equations`.

use anyhow::Result;
use orbit_codegen::{Catalogue, Equation, Kind, Labeller, OrbitTree, System};

use crate::output::Output;

/// Print the equations for the orbits of one size, or the orbit tree
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits equations -k 4
  orbits equations -k 6 --edges --format json -o edges6.json
  orbits equations -k 4 --format dot | dot -Tsvg > tree.svg")]
pub struct Args {
    /// The number of nodes, from 3 to 8
    #[arg(short = 'k', value_name = "K", default_value_t = 5, value_parser = clap::value_parser!(u8).range(3..=8))]
    size: u8,
    /// Edge orbits instead of node orbits
    #[arg(long)]
    edges: bool,
    /// The equations that the engine uses, instead of those of Hočevar and Demšar's rule
    #[arg(long)]
    cheapest: bool,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Latex,
    Json,
    /// The orbit tree, for Graphviz
    Dot,
}

impl Args {
    pub fn run(self) -> Result<()> {
        self.output.check()?;
        let (size, kind) = (self.size.into(), if self.edges { Kind::Edge } else { Kind::Node });
        let catalogue = Catalogue::new(size, Labeller::default());
        let system = || {
            System::derive(
                &catalogue,
                kind,
                size,
                if self.cheapest { Equation::cheapest } else { Equation::by_rule },
            )
        };
        let text = match self.format {
            Format::Text => system().to_text(),
            Format::Latex => system().to_latex(),
            Format::Json => system().to_json(),
            Format::Dot => OrbitTree::new(&catalogue, kind, size).to_dot(&catalogue, kind),
        };
        self.output.write(|out| out.write_all(text.as_bytes()))
    }
}
