//! `orbits similar`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use orbit_kernels::compare::Signature;
use orbit_kernels::io::Network;
use orbit_kernels::{Counter, Family, Query, Table};

use crate::failure;
use crate::input::{self, Input};
use crate::output::Output;
use crate::progress::Progress;
use crate::records::{self, Headings};

/// List the nodes whose signatures are most like one node's
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits similar network.csv TP53
  orbits similar yeast.gml CDC28 --in human.gml --top 50")]
pub struct Args {
    /// A graph, a collection of graphs, or `-` for a graph on standard input
    file: PathBuf,

    /// The name of one of its nodes
    #[arg(allow_negative_numbers = true)]
    node: String,

    /// Search this other graph
    #[arg(long = "in", value_name = "FILE")]
    other: Option<PathBuf>,

    /// How many nodes to list
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,

    /// Compare the orbits of up to K nodes
    #[arg(short = 'k', value_name = "K", default_value_t = 5)]
    size: usize,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let signature = Signature::new(self.size)?;
        self.output.check()?;
        let network = self.input.graph_or_union(&self.file)?;
        let node = find_node(&network, &self.file, &self.node)?;
        let (nearest, names) = match &self.other {
            None => (signature.nearest_within(&self.table(&network)?, node, self.top)?, network.names),
            Some(path) => {
                let other = self.input.graph_or_union(path)?;
                let own = Query::new(Family::Orbits)
                    .size(self.size)
                    .only_nodes(&[node])
                    .wide()
                    .table(&network.graph)?;
                (signature.nearest(own.row(0), &self.table(&other)?, self.top)?, other.names)
            }
        };
        let headings = Headings { texts: vec!["node"], counts: Vec::new(), reals: vec!["similarity"] };
        records::write(&self.output, self.output.tsv_or_parquet(), &headings, |records| {
            nearest.iter().try_for_each(|&(node, similarity)| {
                records.push(&[&names.get(node).unwrap_or_default()], &[], &[similarity])
            })
        })
    }

    fn table(&self, network: &Network) -> Result<Table<u128>> {
        let progress = Progress::new("counting");
        Ok(Counter::new()
            .wide()
            .progress(&|share| progress.set(share))
            .query(Family::Orbits)
            .size(self.size)
            .table(&network.graph)?)
    }
}

pub fn find_node(network: &Network, file: &Path, name: &str) -> Result<u32> {
    network.names.find(&[name])[0]
        .ok_or_else(|| failure::usage(format!("{} has no node `{name}`", input::name(file))))
}
