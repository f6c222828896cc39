//! `orbits instances`.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

use anyhow::Result;
use orbit_kernels::instances::{Instances, Search};
use orbit_kernels::io::{Names, OutputFormat, ParquetWriter};
use orbit_kernels::{Counter, Family};

use crate::input::Input;
use crate::name_cells::NameCells;
use crate::output::Output;
use crate::progress::Progress;
use crate::{choices, messages, records, units};

/// A list that may be longer than this is counted before anything is written.
const LONG: usize = 1_000_000;
/// The instances that are found between two writes.
const BATCH: usize = 1 << 14;

/// List the instances of a graphlet, with each node's name under its position
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  orbits instances regulation.tsv feed-forward-loop
  orbits instances regulation.tsv d4-204 --nodes crp,fnr
  orbits instances network.csv diamond --gross --limit 100
  orbits instances pollinators.csv m6 -o squares.csv")]
pub struct Args {
    /// A graph, a collection of graphs, or `-` for standard input
    file: PathBuf,
    /// Any name of a graphlet, such as triangle, g17, d3-38, 030T, M5 or m6; or of an orbit, which --nodes must then hold
    graphlet: String,
    /// Take each edge as an arc, as a directed graphlet implies
    #[arg(long)]
    directed: bool,
    /// Read a two-mode network, as a two-mode motif implies
    #[arg(long)]
    bipartite: bool,
    /// List copies as a subgraph, extra edges allowed, and not only induced ones
    #[arg(long)]
    gross: bool,
    /// List only those that hold any of these nodes
    #[arg(long, value_name = "A,B")]
    nodes: Vec<String>,
    /// Stop after N instances
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let mut search = Search::named(&self.graphlet)?.gross(self.gross);
        let flags = [
            (self.directed, Family::Directed),
            (self.bipartite, Family::TwoMode),
            (true, Family::of_graphlet(search.graphlet())),
        ];
        let family = choices::family(flags)?;
        let format = records::format_for(self.output.checked_format(None)?)?;
        self.output.check()?;
        let network = self.input.for_family(family).graph_or_union(&self.file)?;
        if let Some(nodes) = choices::find_nodes(&self.nodes, &network.names, &self.file)? {
            search = search.through(&nodes);
        }
        self.say_what_is_listed(&search);

        let waiting = Progress::waiting("searching");
        let mut instances = search.list(&network)?;
        let limit = self.limit.unwrap_or(usize::MAX);
        let mut nodes = Vec::new();
        let found = instances.take_into(&mut nodes, limit.min(LONG), &AtomicBool::new(false))?;
        drop(waiting);
        let mut writer = Rows::new(search.headings(), &network.names, format);
        let expected = match found == LONG && limit > LONG && !messages::is_quiet() {
            true => self.say_length(&instances, writer.bytes_of(&nodes) as f64 / LONG as f64)?,
            false => found as f64,
        };
        let progress = (!self.output.is_terminal()).then(|| Progress::new("listing"));
        let mut listed = found;
        writer.write(&self.output, nodes, |nodes| {
            progress.iter().for_each(|progress| progress.set(listed as f64 / expected));
            listed += instances.take_into(nodes, BATCH.min(limit - listed), &AtomicBool::new(false))?;
            Ok(())
        })
    }

    fn say_what_is_listed(&self, search: &Search) {
        let graphlet = search.graphlet();
        let name = graphlet.common_name().map(|name| format!(" ({name})")).unwrap_or_default();
        if !messages::is_quiet() {
            messages::always(format_args!("listing {graphlet}{name}: {}", graphlet.edge_text()));
        }
        if self.directed && !graphlet.is_directed() {
            messages::note(format_args!("--directed has no effect, since {graphlet} has no directions"));
        }
    }

    /// Gives the number of lines to come.
    fn say_length(&self, instances: &Instances, bytes_of_a_line: f64) -> Result<f64> {
        let progress = Progress::new("counting");
        let length = instances.length(Counter::new().progress(&|share| progress.set(share)));
        drop(progress);
        let length = length?;
        let lines = self.limit.map_or(length.most, |limit| length.most.min(limit as u128)) as f64;
        let size = units::size(lines * bytes_of_a_line);
        messages::note(match self.limit {
            Some(limit) => {
                format!("there are {length} instances; up to {limit} are listed, in about {size} as text")
            }
            None => {
                format!("there are {length} instances, about {size} as text; --limit or --nodes gives fewer")
            }
        });
        Ok(lines)
    }
}

/// Writes instances by the names of their nodes.
struct Rows<'a> {
    headings: Vec<String>,
    names: &'a Names,
    format: OutputFormat,
    cells: NameCells<'a>,
}

impl<'a> Rows<'a> {
    fn new(headings: Vec<String>, names: &'a Names, format: OutputFormat) -> Self {
        Self { headings, names, format, cells: NameCells::new(names, format) }
    }

    fn bytes_of(&mut self, nodes: &[u32]) -> usize {
        nodes.iter().map(|&node| self.cells.of(node).len()).sum()
    }

    /// Writes the instances with these nodes, and then those that `refill` appends, until it appends none.
    fn write(
        &mut self,
        output: &Output,
        mut nodes: Vec<u32>,
        mut refill: impl FnMut(&mut Vec<u32>) -> Result<(), orbit_kernels::Error>,
    ) -> Result<()> {
        let size = self.headings.len();
        let mut for_each_batch = |write: &mut dyn FnMut(&[u32]) -> io::Result<()>| {
            while !nodes.is_empty() {
                nodes.chunks(BATCH * size).try_for_each(&mut *write)?;
                nodes.clear();
                refill(&mut nodes).map_err(io::Error::other)?;
            }
            io::Result::Ok(())
        };
        output.write(|out| {
            if self.format == OutputFormat::Parquet {
                let mut writer = ParquetWriter::new(out, &self.headings, &[], &[])?;
                let mut push =
                    |row: &[u32]| writer.push(row.iter().filter_map(|&node| self.names.get(node)), [], []);
                for_each_batch(&mut |batch| batch.chunks(size).try_for_each(&mut push))?;
                return writer.finish();
            }
            writeln!(out, "{}", self.headings.join(self.cells.separator()))?;
            let mut text = Vec::new();
            for_each_batch(&mut |batch| self.write_text(batch, &mut text, out))
        })
    }

    fn write_text(&mut self, nodes: &[u32], text: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
        text.clear();
        for instance in nodes.chunks(self.headings.len()) {
            instance.iter().for_each(|&node| text.extend_from_slice(self.cells.of(node)));
            text.pop();
            text.push(b'\n');
        }
        out.write_all(text)
    }
}
