//! `orbits cycles`.

use std::path::PathBuf;

use anyhow::Result;
use orbit_cycles::Cycles;
use orbit_kernels::Counter;
use orbit_kernels::io::{OutputFormat, TableWriter};

use crate::input::Input;
use crate::output::{self, Output};
use crate::progress::Progress;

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
        let format = self.output.checked_format(self.format)?;
        self.output.check()?;
        let collection = self.input.collection_to_join(&self.file)?;
        let progress = Progress::new("counting");
        let show = |share| progress.set(share);
        let counter = Counter::new().wide().progress(&show);
        let counts = match &collection.graphs[..] {
            [graph] => counter.pattern_table(&patterns, graph)?.into_vec(),
            graphs => counter
                .pattern_tables(&patterns, graphs)?
                .into_iter()
                .flat_map(|table| table.into_vec())
                .collect(),
        };
        progress.finish();
        let union = collection.union()?;
        let writer = if self.edges {
            TableWriter::edges(&union.names, union.graph.edges(), 0)
        } else {
            TableWriter::nodes(&union.names, 0)
        };
        self.output.write(|out| writer.headings(patterns.names()).write(format, &counts, out))
    }
}
