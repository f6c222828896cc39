//! `orbits generate`.

use std::path::PathBuf;

use anyhow::Result;
use orbit_kernels::generate::{Generator, Model, Search};
use orbit_kernels::{Family, Graph, Query, Root};

use crate::input::Input;
use crate::output::Output;
use crate::progress::Progress;
use crate::{failure, interrupt, messages};

/// Make a graph whose graphlet totals approach a target
#[derive(clap::Args)]
#[command(after_help = "\
Ctrl-C stops the search and writes the best graph so far; a second one gives up on that.
Nodes are numbered from 0.

Examples:
  orbits generate --like network.csv --seed 1 -o twin.txt
  orbits generate --target 300,900,200 --node-count 100 --start uniform")]
pub struct Args {
    /// Take the totals and the number of nodes from this graph
    #[arg(long, value_name = "FILE", required_unless_present = "target", conflicts_with = "target")]
    like: Option<PathBuf>,
    /// With --like, match graphlets of up to K nodes: 3, 4 or 5
    #[arg(short = 'k', value_name = "K", default_value_t = 4, conflicts_with = "target", value_parser = clap::value_parser!(u8).range(3..=5))]
    size: u8,
    /// The induced totals to aim at: 3, 9 or 30 of them
    #[arg(long, value_name = "N0,N1,…", value_delimiter = ',')]
    target: Vec<u128>,
    /// The number of nodes
    #[arg(long, value_name = "N")]
    node_count: Option<usize>,
    /// Start from `geometric`, `uniform`, `preferential`, or the graph in a file; with --like, also from
    /// `configuration` or `sticky`, which take its degrees
    #[arg(long, default_value = "geometric")]
    start: PathBuf,
    /// Try at most this many changes
    #[arg(long, default_value_t = 1_500_000)]
    steps: u64,
    /// Stop once the objective is this low
    #[arg(long, default_value_t = 0.0)]
    goal: f64,
    /// The same seed gives the same graph
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Make uniform changes and keep only improvements, as Hočevar does
    #[arg(long)]
    hill_climbing: bool,
    /// The format of the graph; only ORCA's keeps isolated nodes [default: orca for a `.in` file, or else edges]
    #[arg(long, value_parser = ["edges", "orca"])]
    format: Option<String>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        self.output.check()?;
        let (mut target, mut nodes) = (self.target.clone(), self.node_count);
        let like =
            self.like.as_ref().map(|path| self.input.graph(path)).transpose()?.map(|network| network.graph);
        if let Some(graph) = &like {
            (target, nodes) = (
                Query::new(Family::Orbits)
                    .size(self.size.into())
                    .root(Root::Totals)
                    .wide()
                    .table(graph)?
                    .into_vec(),
                nodes.or(Some(graph.node_count())),
            );
        }
        let search = if self.hill_climbing { Search::HillClimbing } else { Search::Annealing };
        let generator =
            Generator::new(&target)?.search(search).steps(self.steps).goal(self.goal).seed(self.seed);
        let start = self.start(like.as_ref(), nodes, usize::try_from(target[0]).unwrap_or(usize::MAX))?;

        let progress = Progress::new("searching");
        let show = |step: u64, objective: f64| {
            progress.set(step as f64 / self.steps as f64);
            progress.rename(format!("objective {objective:.4}"));
        };
        let made = generator.progress(&show).cancel(interrupt::defer()).run(&start)?;
        drop(progress);

        let totals: Vec<_> = made.totals.iter().map(u128::to_string).collect();
        messages::note(format_args!(
            "objective {:.6} after {} steps; totals {}",
            made.objective,
            made.steps,
            totals.join(",")
        ));
        self.output.note_other_format("an edge list with spaces");
        self.output.write(|out| {
            if self.format.as_deref().map_or(self.output.extension() == Some("in"), |format| format == "orca")
            {
                writeln!(out, "{} {}", made.graph.node_count(), made.graph.edge_count())?;
            }
            made.graph.edges().iter().try_for_each(|(a, b)| writeln!(out, "{a} {b}"))
        })
    }

    fn start(&self, like: Option<&Graph>, nodes: Option<usize>, edges: usize) -> Result<Graph> {
        let model = match self.start.to_str() {
            Some("geometric") => Model::Geometric,
            Some("uniform" | "random") => Model::Uniform,
            Some("preferential" | "preferential-attachment") => Model::PreferentialAttachment,
            Some(name @ ("configuration" | "sticky")) if !self.start.is_file() => {
                let like = like.ok_or_else(|| {
                    failure::usage(format!("--start {name} needs --like, for a graph to take degrees from"))
                })?;
                return padded(&name.parse::<Model>()?.graph_like(like, self.seed)?, nodes);
            }
            _ => return padded(&self.input.graph(&self.start)?.graph, nodes),
        };
        let nodes = nodes
            .ok_or_else(|| failure::usage("--target needs --node-count, or a file to --start from".into()))?;
        Ok(model.graph(nodes, edges, self.seed)?)
    }
}

/// With lone nodes added, if it has fewer than these.
fn padded(graph: &Graph, nodes: Option<usize>) -> Result<Graph> {
    Ok(Graph::with_nodes(graph.node_count().max(nodes.unwrap_or(0)), graph.edges().iter().copied())?)
}
