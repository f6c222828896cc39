//! `orbits report`: the numbers are worked out here, and the page's script draws them.

mod directed;
mod picture;
mod profile;
mod undirected;

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::Result;
use orbit_kernels::io::Network;
use serde_json::{Value, json};

use super::motifs::Nulls;
use crate::input::{self, Input};
use crate::output::Output;

const NULLS: usize = 100;
/// Beyond this the nulls take far longer than the rest of the page, so they wait to be asked for.
const MOST_EDGES_WITH_NULLS: usize = 100_000;

/// Write a self-contained page of figures about one or more graphs
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits report network.csv -o report.html
  orbits report regulation.tsv --directed --nulls 1000 -o report.html
  orbits report yeast.gml human.gml -o report.html")]
pub struct Args {
    /// The graphs; with several, the page compares them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Take each edge as an arc, and show the directed graphlets of up to 4 nodes
    #[arg(long)]
    directed: bool,

    /// Draw N random graphs for the significance profile [default: 100, or 0 above 100,000 edges]
    #[arg(long, value_name = "N")]
    nulls: Option<usize>,

    /// Chooses the random graphs
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        self.output.check()?;
        let input = self.input.directed(self.directed);
        let networks = self.files.iter().map(|file| input.graph(file)).collect::<Result<Vec<_>>>()?;
        let mut data =
            if self.directed { directed::figures(&networks) } else { undirected::figures(&networks) }?;
        let are_small = networks.iter().all(|network| network.graph.edge_count() <= MOST_EDGES_WITH_NULLS);
        let nulls = Nulls {
            count: self.nulls.unwrap_or(if are_small { NULLS } else { 0 }),
            seed: self.seed,
            ..Nulls::default()
        };
        data["version"] = env!("CARGO_PKG_VERSION").into();
        data["nulls"] = nulls.count.into();
        for (place, (name, network)) in self.names().into_iter().zip(&networks).enumerate() {
            data["graphs"][place]["name"] = name.into();
            data["graphs"][place]["motifs"] = self.motifs(&nulls, network)?.into();
        }
        // The data goes in last, so that no name is taken for a slot, and without `<`, so that none ends it.
        let page = include_str!("page.html")
            .replace("/*STYLE*/", include_str!("page.css"))
            .replace("/*SCRIPT*/", include_str!("page.js"))
            .replace("/*DATA*/", &data.to_string().replace('<', "\\u003c"));
        self.output.write(|out| out.write_all(page.as_bytes()))
    }

    /// As in Milo et al.'s profiles: the 13 directed graphlets of three nodes, or the 6 undirected ones of four.
    fn motifs(&self, nulls: &Nulls, network: &Network) -> Result<Vec<Value>> {
        let motifs = if nulls.count == 0 {
            Vec::new()
        } else {
            nulls.significance(network, if self.directed { 3 } else { 4 })?
        };
        Ok(motifs
            .iter()
            .map(|motif| json!({ "graphlet": motif.graphlet, "z": motif.z, "profile": motif.profile }))
            .collect())
    }

    /// The files' names, with their folders only if two would be alike.
    fn names(&self) -> Vec<String> {
        let short: Vec<_> =
            self.files.iter().map(|file| input::name(file.file_name().map_or(file, AsRef::as_ref))).collect();
        if short.iter().collect::<HashSet<_>>().len() == short.len() {
            short
        } else {
            self.files.iter().map(|file| input::name(file)).collect()
        }
    }
}
