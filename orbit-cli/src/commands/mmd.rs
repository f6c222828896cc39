//! `orbits mmd`.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use orbit_kernels::compare::Mmd;
use orbit_kernels::{Counter, Graph};

use crate::input::{self, Input};
use crate::output::Output;
use crate::{failure, messages};

/// Print the orbit MMD between two collections, as papers on graph generation report it
#[derive(clap::Args)]
#[command(after_help = "\
Graphs with no nodes are left out.

Examples:
  orbits mmd test.g6 generated.g6
  orbits mmd ENZYMES samples/ --measure mmd-half-l1")]
pub struct Args {
    /// A TU folder, a graph6 or sparse6 file, or a folder of graphs
    reference: PathBuf,

    /// Another such collection
    generated: PathBuf,

    /// `mmd` as in GraphRNN and GDSS, or `mmd-half-l1` as in GRAN, SPECTRE and DiGress
    #[arg(long, value_name = "NAME", default_value = "mmd")]
    #[arg(value_parser = PossibleValuesParser::new(Mmd::ALL.iter().map(|mmd| mmd.name())).try_map(|name| name.parse::<Mmd>()))]
    measure: Mmd,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        self.output.check()?;
        let reference = read_graphs(&self.input, &self.reference)?;
        let generated = read_graphs(&self.input, &self.generated)?;
        let value = self.measure.between(&Counter::new(), &reference, &generated)?;
        self.output.write_number(value)
    }
}

/// A collection's graphs, with a note on those that the MMD leaves out.
pub fn read_graphs(input: &Input, path: &Path) -> Result<Vec<Graph>> {
    let graphs = input.collection(path)?.graphs;
    let (file, left_out, all) = (input::name(path), Mmd::left_out(&graphs), graphs.len());
    if left_out == all {
        return Err(anyhow!("the collection holds no graph with nodes").context(failure::BadInput(file)));
    }
    if left_out > 0 {
        messages::note(format_args!("{file}: left out {left_out} of {all} graphs for having no nodes"));
    }
    Ok(graphs)
}
