//! `orbits count`.

use std::collections::HashSet;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Result;
use clap::builder::{ArgPredicate, PossibleValuesParser, TypedValueParser};
use orbit_kernels::catalogue::{DirectedOrbit, EdgeOrbit, Orbit};
use orbit_kernels::io::{LongFormWriter, Network, OutputFormat, TableWriter};
use orbit_kernels::lattice::seira_order;
use orbit_kernels::{Count, Counter, Engine, Error, Graph};

use crate::counting::{Directed, Job, Layout, Rows};
use crate::input::{self, Input};
use crate::labels::Labels;
use crate::output::{self, Output};
use crate::progress::Progress;
use crate::{exit, messages};

/// Count every orbit at every node or edge of a graph
#[derive(clap::Args)]
#[command(mut_arg("labels", |labels| labels.conflicts_with_all(["directed", "bipartite", "edges", "order", "estimate"])))]
#[command(after_help = "\
Examples:
  orbits count network.csv -o counts.tsv
  orbits count network.graphml -k 4 --edges -o counts.csv
  orbits count network.csv -k 6 --orbits 34,3,479
  orbits count regulation.tsv --directed -o counts.tsv
  orbits count pollinators.csv --bipartite -o positions.csv
  orbits count proteins.tsv --labels families.tsv -o counts.tsv
  orbits count biogrid.tab3.txt.gz --columns 8,9 --nodes TP53,MDM2
  sort -u *.edges | orbits count - --format ndump2")]
pub struct Args {
    /// A graph, a collection of graphs, or `-` for standard input
    file: PathBuf,

    /// Count graphlets of up to K nodes; 4 with --directed or --labels and 6 with --bipartite, which are their most
    #[arg(short = 'k', value_name = "K", default_value_t = 5, default_value_ifs([("directed", "true", "4"), ("bipartite", "true", "6")]))]
    #[arg(default_value_if("labels", ArgPredicate::IsPresent, "4"))]
    size: usize,

    /// Take each edge as an arc, and count the directed orbits
    #[arg(long)]
    directed: bool,

    /// Give the oriented orbits of Sarajlić et al., which take a mutual pair once each way
    #[arg(long, requires = "directed")]
    oriented: bool,

    /// Read a two-mode network, and count each node's positions in bipartite motifs, numbered as in bmotif
    #[arg(long, conflicts_with_all = ["directed", "edges", "order", "estimate"])]
    bipartite: bool,

    /// Count edge orbits, with a row for each edge
    #[arg(long)]
    edges: bool,

    /// Count copies as a subgraph, extra edges allowed, and not only induced ones
    #[arg(long)]
    gross: bool,

    /// Count only at these nodes, or with --edges at the edges that touch them
    #[arg(long, value_name = "A,B")]
    nodes: Vec<String>,

    /// Count only these orbits, in this order: numbers, ranges such as 4-14, `gcd11` or `cliques`
    #[arg(long, value_name = "LIST", conflicts_with_all = ["directed", "bipartite", "order", "estimate", "labels"])]
    orbits: Option<String>,

    /// How to count; the table is the same
    #[arg(long, default_value = "auto", value_parser = engine())]
    engine: Engine,

    /// The order of the columns: by orbit number, or G-SURF's SEIRA order
    #[arg(long, value_parser = ["number", "seira"], conflicts_with = "edges")]
    order: Option<String>,
    /// Only print which engine would run, and about how many seconds it would take on one thread
    #[arg(long, conflicts_with = "nodes")]
    estimate: bool,
    /// The format of the table [default: as the extension of -o says, or else tsv]
    #[arg(long, value_parser = output::table_formats())]
    format: Option<OutputFormat>,

    #[command(flatten)]
    output: Output,

    /// Has no effect: counts take 128 bits wherever they need them
    #[arg(long)]
    wide: bool,

    /// Write the seconds spent reading, counting and writing to standard error
    #[arg(long)]
    timings: bool,

    #[command(flatten)]
    labels: Labels,

    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        if self.labels.are_wanted() {
            return self.run_labelled();
        }
        let headings = self.headings()?;
        let columns = headings.len();
        let (format, order) = (self.output.checked_format(self.format)?, self.columns_in_order()?);
        self.output.check()?;

        let start = Instant::now();
        let network = if self.bipartite {
            self.input.two_mode(&self.file)
        } else {
            self.input.directed(self.directed).graph_or_union(&self.file)
        }?;
        self.report("read", start.elapsed());
        let (graph, names) = (&network.graph, &network.names);
        if self.estimate {
            return self.print_estimate(graph);
        }
        let nodes = self.chosen_nodes(&network)?;
        let touching: Vec<_>;
        let (rows, writer) = match (self.edges, self.nodes.is_empty()) {
            (false, true) => (Rows::Nodes, TableWriter::nodes(names, columns)),
            (false, false) => (Rows::SomeNodes(&nodes), TableWriter::some_nodes(names, &nodes, columns)),
            (true, true) => (Rows::Edges, TableWriter::edges(names, graph.edges(), columns)),
            (true, false) => {
                let chosen: HashSet<_> = nodes.iter().collect();
                touching = graph
                    .edges()
                    .iter()
                    .copied()
                    .filter(|(a, b)| chosen.contains(a) || chosen.contains(b))
                    .collect();
                (Rows::SomeEdges(&touching), TableWriter::edges(names, &touching, columns))
            }
        };
        let writer = match &order {
            Some(order) => writer.headings(order.iter().map(|&column| &headings[column])),
            None => writer.headings(headings),
        };
        let directed = network.digraph.as_ref().map(|graph| Directed { graph, is_oriented: self.oriented });
        let first_side = network.first_side.filter(|_| self.bipartite);
        // Chosen rows have all their columns, from which the layout picks.
        let orbits = order.as_deref().filter(|_| self.orbits.is_some() && self.nodes.is_empty());
        let job = Job {
            size: self.size,
            rows,
            orbits,
            gross: self.gross,
            engine: self.engine,
            directed,
            first_side,
        };
        let order = order.as_deref().filter(|_| orbits.is_none());
        let times = job.write(graph, &Layout { preface: "", writer, format, order }, &self.output)?;
        self.report("count", times.counting);
        self.report("write", times.writing);
        Ok(())
    }

    fn run_labelled(&self) -> Result<()> {
        let writer = LongFormWriter::new(self.format.unwrap_or(self.output.table_format()))?;
        let counter = Counter::new().engine(self.engine).gross(self.gross);
        counter.labelled_table::<u8>(self.size, &Graph::default(), &[])?;
        self.output.check()?;
        let start = Instant::now();
        let (network, labels) = self.labels.read(&self.input, |input| input.graph_or_union(&self.file))?;
        self.report("read", start.elapsed());
        // The whole table is held, so it is wide only if it must be.
        match self.write_labelled(counter, &network, &labels, writer) {
            Err(error) if matches!(error.downcast_ref(), Some(Error::Overflow { .. })) => {
                self.write_labelled(counter.wide(), &network, &labels, writer)
            }
            written => written,
        }
    }

    fn write_labelled(
        &self,
        counter: Counter<impl Count>,
        network: &Network,
        labels: &[String],
        writer: LongFormWriter,
    ) -> Result<()> {
        let (start, progress, mut nodes) =
            (Instant::now(), Progress::new("counting"), self.chosen_nodes(network)?);
        let show = |share| progress.set(share);
        let table = if nodes.is_empty() {
            nodes.extend((0..).take(labels.len()));
            counter.progress(&show).labelled_table(self.size, &network.graph, labels)
        } else {
            counter.progress(&show).labelled_rows(self.size, &network.graph, labels, &nodes)
        }?;
        progress.finish();
        self.report("count", start.elapsed());
        let (start, names) = (Instant::now(), nodes.iter().filter_map(|&node| network.names.get(node)));
        self.output.write(|out| writer.write(&table, names, out))?;
        self.report("write", start.elapsed());
        Ok(())
    }

    /// The columns to write, unless those are all, in order of number.
    fn columns_in_order(&self) -> Result<Option<Vec<usize>>> {
        Ok(match &self.orbits {
            Some(list) if self.edges => Some(EdgeOrbit::parse_list(list, self.size)?),
            Some(list) => Some(Orbit::parse_list(list, self.size)?),
            None if self.order.as_deref() == Some("seira") => {
                Some(seira_order(self.size)?.into_iter().map(Orbit::index).collect())
            }
            None => None,
        })
    }

    /// The names of the columns. Fails for options that a directed count does not have.
    fn headings(&self) -> Result<Vec<String>> {
        let flags = [
            (self.edges, "--edges"),
            (self.gross, "--gross"),
            (self.engine == Engine::Equations, "--engine equations"),
            (self.order.as_deref() == Some("seira"), "--order seira"),
            (self.estimate, "--estimate"),
        ];
        if let Some((_, flag)) = flags.iter().find(|flag| self.directed && flag.0) {
            return Err(exit::usage(format!(
                "--directed has no {flag}: it gives induced node orbits in order of number, by decomposition"
            )));
        }
        if self.bipartite {
            let count = Counter::new().bipartite_positions(self.size, &Graph::default(), 0)?.columns();
            return Ok((1..=count).map(|position| format!("np{position}")).collect());
        }
        let (prefix, count) = match self {
            Self { oriented: true, .. } => ("or", DirectedOrbit::oriented_up_to(self.size)?.len()),
            Self { directed: true, .. } => ("d", DirectedOrbit::up_to(self.size)?.len()),
            Self { edges: true, .. } => ("e", EdgeOrbit::up_to(self.size)?.len()),
            _ => ("o", Orbit::up_to(self.size)?.len()),
        };
        Ok((0..count).map(|column| format!("{prefix}{column}")).collect())
    }

    fn print_estimate(&self, graph: &Graph) -> Result<()> {
        let counter = Counter::new().engine(self.engine);
        let estimate = if self.edges {
            counter.estimate_edges(self.size, graph)
        } else {
            counter.estimate_nodes(self.size, graph)
        }?;
        let engine = format!("{:?}", estimate.engine).to_lowercase();
        Output::standard().write(|out| writeln!(out, "{engine} {:.3}", estimate.seconds))
    }

    /// Each value of `--nodes` is one node's name if it can be, and otherwise a list.
    fn chosen_nodes(&self, network: &Network) -> Result<Vec<u32>> {
        let mut nodes = Vec::new();
        if self.nodes.is_empty() {
            return Ok(nodes);
        }
        let whole = network.names.find(&self.nodes);
        let wanted = self
            .nodes
            .iter()
            .zip(whole)
            .flat_map(|(value, node)| value.split(move |c| c == ',' && node.is_none()));
        let wanted: Vec<_> = wanted.map(str::trim).collect();
        for (name, node) in wanted.iter().zip(network.names.find(&wanted)) {
            nodes.push(node.ok_or_else(|| {
                exit::usage(format!("--nodes: {} has no node `{name}`", input::name(&self.file)))
            })?);
        }
        Ok(nodes)
    }

    fn report(&self, stage: &str, time: Duration) {
        if self.timings {
            messages::always(format_args!("{stage} {:.6}", time.as_secs_f64()));
        }
    }
}

fn engine() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(["auto", "equations", "decomposition"]).map(|name| match name.as_str() {
        "equations" => Engine::Equations,
        "decomposition" => Engine::Decomposition,
        _ => Engine::Auto,
    })
}
