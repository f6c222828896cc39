//! `orbits graphlets`.

use std::path::PathBuf;

use anyhow::Result;
use orbit_kernels::Counter;
use orbit_kernels::catalogue::Graphlet;
use orbit_kernels::io::TableWriter;

use crate::input::Input;
use crate::output::Output;
use crate::progress::Progress;

/// Count each graphlet in a whole graph
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits graphlets network.csv -k 4
  orbits graphlets network.csv --per-node -o graphlets.csv")]
pub struct Args {
    /// A graph, or `-` for standard input
    file: PathBuf,
    /// Count graphlets of up to K nodes
    #[arg(short = 'k', value_name = "K", default_value_t = 5)]
    size: usize,
    /// Count copies as a subgraph, extra edges allowed, and not only induced ones
    #[arg(long)]
    gross: bool,
    /// Give a row for each node, with the instances that it lies in
    #[arg(long)]
    per_node: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let graphlets = Graphlet::up_to(self.size)?;
        self.output.check()?;
        let network = self.input.graph(&self.file)?;
        let progress = Progress::new("counting");
        let show = |share| progress.set(share);
        let counter = Counter::new().wide().gross(self.gross).progress(&show);
        let format = self.output.table_format();
        if self.per_node {
            let table = counter.node_table(self.size, &network.graph)?.by_graphlet()?;
            drop(progress);
            let writer = TableWriter::nodes(&network.names, table.columns())
                .headings(graphlets.map(|graphlet| graphlet.to_string()));
            return self.output.write(|out| writer.write(format, table.as_slice(), out));
        }
        let totals = counter.graphlet_totals(self.size, &network.graph)?;
        drop(progress);
        let gap = if self.output.extension() == Some("csv") { ',' } else { '\t' };
        self.output.write(|out| {
            writeln!(out, "graphlet{gap}total")?;
            graphlets.zip(totals).try_for_each(|(graphlet, total)| writeln!(out, "{graphlet}{gap}{total}"))
        })
    }
}
