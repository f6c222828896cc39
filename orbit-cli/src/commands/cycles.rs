//! `orbits cycles`.

use std::path::PathBuf;

use anyhow::Result;
use orbit_cycles::Cycles;
use orbit_kernels::io::OutputFormat;
use orbit_kernels::{Query, Root};

use crate::choices::Choices;
use crate::estimate;
use crate::input::{self, Input};
use crate::output::{self, Output};
use crate::rows::Rows;
use crate::table::Layout;

/// Count the cycles of 3 to 8 nodes at every node or edge
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits cycles ENZYMES -o rings.tsv
  orbits cycles network.csv -k 6 --gross --edges")]
pub struct Args {
    /// A graph, a collection of graphs, or `-` for standard input
    file: PathBuf,
    /// Count cycles of up to K nodes
    #[arg(short = 'k', value_name = "K", default_value_t = 8)]
    size: usize,
    /// Give a row for each edge
    #[arg(long)]
    edges: bool,
    /// Count the cycles that have chords too, and not only induced ones
    #[arg(long)]
    gross: bool,
    #[command(flatten)]
    choices: Choices,
    /// The format of the table [default: as the extension of -o says, or else tsv]
    #[arg(long, value_parser = output::table_formats())]
    format: Option<OutputFormat>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let patterns = Cycles::up_to(self.size)?.gross(self.gross).at_edges(self.edges).patterns();
        let root = if self.edges { Root::Edges } else { Root::Nodes };
        let query = self.choices.apply(Query::patterns(&patterns), root, None)?;
        let format = self.output.checked_format(self.format)?;
        self.output.check()?;
        let collection = input::to_join(self.input.collection(&self.file)?, &self.file);
        let rows = Rows::new(collection, root, &self.choices, &self.file)?;
        if self.choices.estimate {
            return estimate::print(query, &rows, format);
        }
        Layout { preface: "", format, output: &self.output }.write(query, &rows).map(drop)
    }
}
