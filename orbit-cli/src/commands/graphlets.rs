//! `orbits graphlets`.

use std::fmt::Display;
use std::path::PathBuf;

use anyhow::Result;
use clap::builder::ArgPredicate;
use orbit_kernels::catalogue::{DirectedGraphlet, Graphlet};
use orbit_kernels::io::{LongFormWriter, TableWriter};
use orbit_kernels::{Counter, Graph};

use crate::exit;
use crate::input::Input;
use crate::labels::Labels;
use crate::output::Output;
use crate::progress::Progress;

/// Count each graphlet in a whole graph
#[derive(clap::Args)]
#[command(mut_arg("labels", |labels| labels.conflicts_with_all(["directed", "per_node"])))]
#[command(after_help = "\
Examples:
  orbits graphlets network.csv -k 4
  orbits graphlets regulation.tsv --directed --triads
  orbits graphlets molecule.gml --labels element
  orbits graphlets network.csv --per-node -o graphlets.csv")]
pub struct Args {
    /// A graph, or `-` for standard input
    file: PathBuf,
    /// Count graphlets of up to K nodes; 4 with --directed (at most 5) or --labels
    #[arg(short = 'k', value_name = "K", default_value_t = 5, default_value_if("directed", "true", "4"))]
    #[arg(default_value_if("labels", ArgPredicate::IsPresent, "4"))]
    size: usize,
    /// Take each edge as an arc, and count the directed graphlets
    #[arg(long)]
    directed: bool,
    /// Give the census of all 16 triads instead, in the order of networkx and igraph
    #[arg(long, requires = "directed", conflicts_with = "size")]
    triads: bool,
    /// Count copies as a subgraph, extra edges allowed, and not only induced ones
    #[arg(long)]
    gross: bool,
    /// Give a row for each node, with the instances that it lies in
    #[arg(long)]
    per_node: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    labels: Labels,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        if self.directed {
            return self.run_directed();
        }
        if self.labels.are_wanted() {
            return self.run_labelled();
        }
        let graphlets = Graphlet::up_to(self.size)?;
        self.output.check()?;
        let network = self.input.directed(false).graph(&self.file)?;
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
        self.write("graphlet", graphlets.zip(totals))
    }

    fn run_labelled(&self) -> Result<()> {
        let (gap, writer) = (self.output.text_separator()?, LongFormWriter::new(self.output.table_format())?);
        Counter::new().labelled_totals::<u8>(self.size, &Graph::default(), &[])?;
        self.output.check()?;
        let (network, labels) = self.labels.read(&self.input, |input| input.graph(&self.file))?;
        let progress = Progress::new("counting");
        let show = |share| progress.set(share);
        let counter = Counter::new().gross(self.gross).progress(&show);
        let totals = counter.labelled_totals(self.size, &network.graph, &labels)?;
        drop(progress);
        self.output.write(|out| {
            writeln!(out, "graphlet{gap}labels{gap}total")?;
            totals.iter().try_for_each(|(labelled, total)| {
                let labels = labelled.last_orbit().label_text().to_string();
                writeln!(out, "{}{gap}{}{gap}{total}", labelled.graphlet(), writer.cell(&labels))
            })
        })
    }

    fn run_directed(&self) -> Result<()> {
        if self.gross || self.per_node {
            let cause = "--directed gives induced totals of the whole graph; for nodes, use `orbits count --directed`";
            return Err(exit::usage(cause.into()));
        }
        let graphlets = DirectedGraphlet::up_to(self.size)?;
        self.output.text_separator()?;
        self.output.check()?;
        let graph = self.input.directed(true).graph(&self.file)?.digraph.unwrap_or_default();
        let progress = Progress::new("counting");
        let show = |share| progress.set(share);
        let counter = Counter::new().progress(&show).directed();
        if self.triads {
            let census = counter.triad_census(&graph)?;
            drop(progress);
            return self.write("triad", census.into_iter());
        }
        let totals = counter.graphlet_totals(self.size, &graph)?;
        drop(progress);
        self.write("graphlet", graphlets.zip(totals))
    }

    fn write(&self, heading: &str, mut totals: impl Iterator<Item = (impl Display, u128)>) -> Result<()> {
        let gap = if self.output.extension() == Some("csv") { ',' } else { '\t' };
        self.output.write(|out| {
            writeln!(out, "{heading}{gap}total")?;
            totals.try_for_each(|(name, total)| writeln!(out, "{name}{gap}{total}"))
        })
    }
}
