//! `orbits report`: the numbers are worked out here, and the page's script draws them.

mod distances;
mod picture;
mod profile;

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::Result;
use orbit_kernels::catalogue::{Graphlet, Orbit};
use orbit_kernels::io::draw;
use serde_json::json;

use crate::input::{self, Input};
use crate::output::Output;
use profile::Profile;

/// The published measures are defined on graphlets of up to this many nodes.
const SIZE: usize = 5;

/// Write a self-contained page of figures about one or more graphs
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits report network.csv -o report.html
  orbits report yeast.gml human.gml -o report.html")]
pub struct Args {
    /// The graphs; with several, the page compares them
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        self.output.check()?;
        let networks = self.files.iter().map(|file| self.input.graph(file)).collect::<Result<Vec<_>>>()?;
        let profiles =
            self.names().into_iter().zip(&networks).map(|(name, network)| Profile::new(name, network));
        let profiles = profiles.collect::<Result<Vec<_>>>()?;
        let graphs: Vec<_> = networks.into_iter().map(|network| network.graph).collect();
        let data = json!({
            "version": env!("CARGO_PKG_VERSION"),
            "graphlets": Graphlet::up_to(SIZE)?.map(draw::graphlet).collect::<Vec<_>>(),
            "orbits": Orbit::up_to(SIZE)?.map(draw::orbit).collect::<Vec<_>>(),
            "smallOrbits": Orbit::up_to(SIZE - 1)?.len(),
            "distances": distances::between(&profiles, &graphs)?,
            "graphs": profiles.iter().map(|profile| &profile.data).collect::<Vec<_>>(),
        });
        // The data goes in last, so that no name is taken for a slot, and without `<`, so that none ends it.
        let page = include_str!("page.html")
            .replace("/*STYLE*/", include_str!("page.css"))
            .replace("/*SCRIPT*/", include_str!("page.js"))
            .replace("/*DATA*/", &data.to_string().replace('<', "\\u003c"));
        self.output.write(|out| out.write_all(page.as_bytes()))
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
