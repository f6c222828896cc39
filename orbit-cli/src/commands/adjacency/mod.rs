//! `orbits adjacency`.

mod entries;

use std::path::PathBuf;

use anyhow::Result;
use entries::{Entries, Format};
use orbit_kernels::catalogue::{Adjacency, AnyGraphlet, Pattern};
use orbit_kernels::{Family, Query};

use crate::input::Input;
use crate::output::Output;
use crate::{choices, estimate, failure, messages, units};

/// A matrix with more entries says so before it is written.
const MANY_ENTRIES: u64 = 20_000_000;
/// A line has two names and a count, and no format takes less than the last of these.
const BYTES_OF_A_COUNT: f64 = 3.0;
const LEAST_BYTES_OF_AN_ENTRY: f64 = 1.0;

/// Count how often each two nodes lie in one instance of a graphlet, or hold two orbits
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits adjacency network.csv --graphlet triangle
  orbits adjacency foodweb.tsv --graphlet M6 -o motif.mtx
  orbits adjacency network.csv --orbits 4,5 --hops 2 -o paths.parquet
  orbits adjacency network.csv --pattern '0-1 1-2 2-3 3-4 4-0' --nodes TP53")]
#[command(group = clap::ArgGroup::new("matrix").required(true).args(["graphlet", "orbits", "pattern"]))]
pub struct Args {
    /// A graph, a collection of graphs, or `-` for standard input
    file: PathBuf,
    /// Any name of a graphlet, such as triangle, g7, d3-38 or M5; each pair comes once, the earlier node first
    #[arg(long, value_name = "NAME")]
    graphlet: Option<String>,
    /// The orbits of the source and of the target, in a graphlet of up to 4 nodes; pairs are ordered
    #[arg(long, value_name = "A,B", value_parser = two_orbits)]
    orbits: Option<(usize, usize)>,
    /// The steps between those two within the graphlet [default: the only distance that they can have]
    #[arg(long, value_name = "H", requires = "orbits", conflicts_with_all = ["graphlet", "pattern"])]
    hops: Option<usize>,
    /// As --graphlet, for a pattern of up to 8 nodes such as '0-1 1-2 2-0 2-3'
    #[arg(long, value_name = "EDGES")]
    pattern: Option<String>,
    /// Take each edge as an arc, as a directed graphlet implies
    #[arg(long)]
    directed: bool,
    /// Read a two-mode network, as a two-mode motif implies
    #[arg(long)]
    bipartite: bool,
    /// Count copies as a subgraph, extra edges allowed, and not only induced ones
    #[arg(long)]
    gross: bool,
    /// Give only the rows of these nodes, each in full
    #[arg(long, value_name = "A,B")]
    nodes: Vec<String>,
    /// Do not count. Print about how many entries there are, and note the time and the size of the output
    #[arg(long)]
    estimate: bool,
    /// The format; Matrix Market numbers the nodes from 1, in the order of `orbits count` [default: as the extension of -o says, or else tsv]
    #[arg(long, value_parser = ["tsv", "csv", "mtx", "parquet"])]
    format: Option<String>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let graphlet = self.graphlet.as_deref().map(str::parse::<AnyGraphlet>).transpose()?;
        let wanted = [self.adjacency(graphlet)?];
        let own = graphlet.map_or(Family::Orbits, Family::of_graphlet);
        let family = choices::family([
            (self.directed, Family::Directed),
            (self.bipartite, Family::TwoMode),
            (true, own),
        ])?;
        if self.directed && !own.is_directed() {
            messages::note(format_args!("--directed has no effect, since {} has no directions", wanted[0]));
        }
        let format = Format::of(self.format.as_deref(), &self.output)?;
        self.output.check()?;

        let network = self.input.for_family(family).graph_or_union(&self.file)?;
        let mut sources = choices::find_nodes(&self.nodes, &network.names, &self.file)?;
        if let Some(sources) = &mut sources {
            let mut seen = std::collections::HashSet::new();
            sources.retain(|&node| seen.insert(node));
        }
        let query = Query::new(Family::Adjacency).of_adjacencies(&wanted).gross(self.gross);
        let query = sources.as_deref().into_iter().fold(query, Query::only_nodes);
        let is_halved = self.orbits.is_none() && sources.is_none();
        let entries = Entries { query, network: &network, sources: sources.as_deref(), is_halved };
        self.say_the_size(&entries, format)?;
        if self.estimate { Ok(()) } else { entries.write(format, &self.output) }
    }

    fn adjacency(&self, graphlet: Option<AnyGraphlet>) -> Result<Adjacency> {
        let Some((a, b)) = self.orbits else {
            return Ok(match graphlet {
                Some(graphlet) => Adjacency::graphlet(graphlet),
                None => Adjacency::pattern(&self.pattern.as_deref().unwrap_or_default().parse::<Pattern>()?),
            });
        };
        let possible = Vec::from_iter((1..=3).filter(|&hops| Adjacency::orbits(a, b, hops).is_ok()));
        match (self.hops, &possible[..]) {
            (None, [near, far]) => Err(failure::usage(format!(
                "the orbits {a} and {b} can be {near} or {far} steps apart; say which with --hops"
            ))),
            (hops, _) => Ok(Adjacency::orbits(a, b, hops.or(possible.first().copied()).unwrap_or(1))?),
        }
    }

    /// Fails if the output would not fit its disk.
    fn say_the_size(&self, entries: &Entries, format: Format) -> Result<()> {
        let (estimate, names) = (entries.query.estimate(entries.network)?, &entries.network.names);
        let count = if entries.is_halved { estimate.entries / 2 } else { estimate.entries };
        let name_bytes =
            names.iter().map(|name| name.len() + 1).sum::<usize>() as f64 / names.len().max(1) as f64;
        let as_text = count as f64 * (2.0 * name_bytes + BYTES_OF_A_COUNT);
        let size = format!("about {count} entries, {} as text", units::size(as_text));
        if self.estimate {
            Output::standard().write(|out| writeln!(out, "{count}"))?;
            messages::note(format_args!("{size}, in about {} on one thread", units::time(estimate.seconds)));
            return Ok(());
        }
        let is_packed = format.is_packed() || self.output.is_compressed();
        let least_bytes = if is_packed { count as f64 * LEAST_BYTES_OF_AN_ENTRY } else { as_text / 2.0 };
        self.output.check_room(least_bytes, &size)?;
        if count > MANY_ENTRIES {
            messages::note(format_args!(
                "there are {size}, since a hub with d neighbours gives d² of them; --nodes gives fewer"
            ));
        }
        if estimate.seconds > estimate::SECONDS_WORTH_A_WARNING {
            messages::note(format_args!(
                "this may take about {} on one thread",
                units::time(estimate.seconds)
            ));
        }
        Ok(())
    }
}

fn two_orbits(text: &str) -> Result<(usize, usize), &'static str> {
    let number = |orbit: &str| orbit.trim().strip_prefix('o').unwrap_or(orbit.trim()).parse().ok();
    text.split_once(',')
        .and_then(|(a, b)| Some((number(a)?, number(b)?)))
        .ok_or("expected two orbits, such as `4,5`")
}
