//! `orbits mmd`.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use orbit_kernels::Counter;
use orbit_kernels::compare::Mmd;

use crate::input::Input;
use crate::output::Output;

/// Print the orbit MMD between two collections, as papers on graph generation report it
#[derive(clap::Args)]
#[command(after_help = "\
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
        let (reference, generated) =
            (self.input.collection(&self.reference)?, self.input.collection(&self.generated)?);
        let value = self.measure.between(&Counter::new(), &reference.graphs, &generated.graphs)?;
        self.output.write(|out| writeln!(out, "{value:?}"))
    }
}
