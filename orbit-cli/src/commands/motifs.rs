//! `orbits motifs`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;
use orbit_kernels::Counter;
use orbit_kernels::io::Network;
use orbit_kernels::motifs::{Motif, Study};

use crate::input::{self, Input};
use crate::messages;
use crate::output::Output;
use crate::progress::Progress;
use crate::records::{self, Headings};

/// Set each graphlet's total against those in random graphs with the same degrees
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits motifs regulation.tsv --directed -k 3 --nulls 1000 --seed 1
  orbits motifs network.gml -k 4 -o motifs.tsv")]
pub struct Args {
    /// A graph, or `-` for standard input
    file: PathBuf,
    /// Take each edge as an arc; the nulls keep each node's arcs out, arcs in and mutual pairs
    #[arg(long)]
    directed: bool,
    /// Count the graphlets of exactly K nodes
    #[arg(short = 'k', value_name = "K", default_value_t = 3)]
    size: usize,
    /// Draw N random graphs
    #[arg(long, value_name = "N", default_value = "1000")]
    nulls: NonZeroUsize,
    /// Chooses the random graphs; the threads do not
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// For each random graph, try N moves for each edge [default: 100]
    #[arg(long, value_name = "N")]
    switches: Option<NonZeroUsize>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,
}

/// How the nulls are drawn.
pub struct Nulls {
    pub count: usize,
    pub seed: u64,
    pub switches: Option<usize>,
}

impl Nulls {
    /// Under a progress bar, and directed if the network was read so.
    pub fn significance(&self, network: &Network, size: usize) -> Result<Vec<Motif>> {
        let progress = Progress::new("drawing nulls");
        let show = |share| progress.set(share);
        let counter = Counter::new().progress(&show);
        let study = match &network.digraph {
            Some(digraph) => Study::directed(counter, size, digraph),
            None => Study::undirected(counter, size, &network.graph),
        }?;
        Ok(self.switches.into_iter().fold(study, Study::switches).seed(self.seed).significance(self.count)?)
    }
}

impl Args {
    pub fn run(self) -> Result<()> {
        let format = records::format_for(self.output.checked_format(None)?)?;
        self.output.check()?;
        let network = self.input.directed(self.directed).graph(&self.file)?;
        let nulls = Nulls {
            count: self.nulls.get(),
            seed: self.seed,
            switches: self.switches.map(NonZeroUsize::get),
        };
        let motifs = nulls.significance(&network, self.size)?;
        if nulls.count == 1 {
            messages::note("one null has no spread, so sd is 0 and z is not a number; raise --nulls");
        } else if motifs.iter().all(|motif| motif.sd == 0.0 && motif.mean == motif.count as f64) {
            messages::note(format_args!(
                "{}: every null has the graph's own totals, as when its degrees allow no other graph; so sd is 0, and z is not a number",
                input::name(&self.file)
            ));
        }
        let headings = Headings {
            texts: vec!["graphlet"],
            counts: vec!["count"],
            reals: vec!["mean", "sd", "z", "p", "profile"],
        };
        records::write(&self.output, format, &headings, |records| {
            motifs.iter().try_for_each(|Motif { graphlet, count, mean, sd, z, p, profile, .. }| {
                records.push(&[graphlet], &[*count], &[*mean, *sd, *z, *p, *profile])
            })
        })
    }
}
