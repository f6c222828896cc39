//! The command line, with a module for each subcommand.

mod adjacency;
mod atlas;
mod compare;
mod completions;
mod count;
mod cycles;
mod equations;
mod explain;
mod fit;
mod generate;
mod graphlets;
mod inspect;
mod instances;
mod kernel;
mod lattice;
mod man;
mod mmd;
mod motifs;
mod orca;
mod report;
mod similar;
mod stream;

use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};

use crate::failure::NoRoomForThreads;
use crate::{exit, interrupt, messages};

const EXAMPLES: &str = "\
Examples:
  orbits count network.csv -o counts.tsv
  orbits orca node 5 graph.in graph.out
  orbits report yeast.gml human.gml -o report.html
  orbits atlas -o graphlets.svg";

/// Exact graphlet orbit counts for nodes and edges
#[derive(Parser)]
#[command(name = "orbits", version, max_term_width = 100)]
#[command(after_help = EXAMPLES, after_long_help = format!("{EXAMPLES}\n\n{}", exit::HELP))]
pub struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "Running")]
    threads: Option<NonZeroUsize>,

    /// Show neither notes nor a progress bar
    #[arg(short, long, global = true, help_heading = "Running")]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    Count(count::Args),
    Inspect(inspect::Args),
    Orca(orca::Args),
    Graphlets(graphlets::Args),
    Cycles(cycles::Args),
    Motifs(motifs::Args),
    Instances(instances::Args),
    Adjacency(adjacency::Args),
    Stream(stream::Args),
    Generate(generate::Args),
    Report(report::Args),
    Atlas(atlas::Args),
    Explain(explain::Args),
    Equations(equations::Args),
    Lattice(lattice::Args),
    Kernel(kernel::Args),
    Compare(compare::Args),
    Fit(fit::Args),
    Mmd(mmd::Args),
    Similar(similar::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Cli {
    /// Parses the arguments. Under the name `orca`, they are those of `orbits orca`.
    pub fn from_invocation() -> Self {
        let mut arguments: Vec<_> = std::env::args_os().collect();
        let name = arguments.first().and_then(|program| Path::new(program).file_stem());
        if name.is_some_and(|name| name.eq_ignore_ascii_case("orca")) {
            arguments.splice(..1, ["orbits".into(), "orca".into()]);
        }
        Self::parse_from(arguments)
    }

    pub fn run(self) -> Result<()> {
        messages::set_quiet(self.quiet);
        orbit_memory::spare_address_space();
        interrupt::watch()?;
        start_threads(self.threads)?;
        match self.command {
            Command::Count(args) => args.run(),
            Command::Inspect(args) => args.run(),
            Command::Orca(args) => args.run(),
            Command::Graphlets(args) => args.run(),
            Command::Cycles(args) => args.run(),
            Command::Motifs(args) => args.run(),
            Command::Instances(args) => args.run(),
            Command::Adjacency(args) => args.run(),
            Command::Stream(args) => args.run(),
            Command::Generate(args) => args.run(),
            Command::Report(args) => args.run(),
            Command::Atlas(args) => args.run(),
            Command::Explain(args) => args.run(),
            Command::Equations(args) => args.run(),
            Command::Lattice(args) => args.run(),
            Command::Kernel(args) => args.run(),
            Command::Compare(args) => args.run(),
            Command::Fit(args) => args.run(),
            Command::Mmd(args) => args.run(),
            Command::Similar(args) => args.run(),
            Command::Completions(args) => args.run(),
            Command::Man(args) => args.run(),
        }
    }
}

/// Rayon otherwise starts its threads when they are first needed, and panics if it cannot.
fn start_threads(count: Option<NonZeroUsize>) -> Result<()> {
    let is_capped = orbit_memory::is_capped();
    if count.is_none() && !is_capped {
        return Ok(());
    }
    let threads = count.map_or(0, NonZeroUsize::get);
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build_global() {
        Err(_) if is_capped => Err(NoRoomForThreads.into()),
        other => other.with_context(|| format!("cannot start {threads} threads")),
    }
}
