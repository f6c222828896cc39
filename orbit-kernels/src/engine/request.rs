//! One count, as the engines see it.

use crate::base::memory::Pages;
use crate::base::monitor::Monitor;
use crate::base::parallel;
use crate::base::simd::Simd;
use crate::catalogue::shape::{Kind, Shape};
use crate::graph::ranked::{Order, Ranked};
use crate::runtime::Growth;
use crate::{Error, Graph};

/// A thread may copy this much of a table. In a large graph all of them together may copy this much for each edge.
const PRIVATE_BYTES: usize = 32 << 20;
const PRIVATE_BYTES_OF_AN_EDGE: usize = 128;

/// Switches that steer a count down its rarer paths, for tests and benchmarks. Not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Tuning<'a> {
    /// The best instruction set to use.
    pub simd: Simd,
    /// Keep even the passes' sums in 128 bits.
    pub wide_sums: bool,
    /// The most that a thread keeps of one table for itself, if less than its usual bound.
    pub private_bytes: usize,
    /// The most that the equations engine spends on its table of common neighbours.
    pub pair_table_bytes: usize,
    /// Use every thread however small the graph.
    pub always_parallel: bool,
    /// The most twins that are treated as one class. With 1, every node is pinned.
    pub most_twins: usize,
    /// The most cells that a labelled count lays out in an array for one orbit. With 0, all are hashed.
    pub most_dense_cells: usize,
    /// The most nodes of a graph that is held as masks.
    pub most_in_masks: usize,
    /// The most that the list of triangles keeps, if less than its usual bound.
    pub triangle_bytes: usize,
    /// The most that a six-node primitive keeps in a lane of 32 bits.
    pub largest_narrow_entry: u32,
    /// Called after ranking and after each pass, with the name of that.
    pub after_stage: Option<&'a StageHook<'a>>,
}

type StageHook<'a> = dyn Fn(&str) + Sync + 'a;

impl Default for Tuning<'_> {
    fn default() -> Self {
        Self {
            simd: Simd::Avx2,
            wide_sums: false,
            private_bytes: usize::MAX,
            pair_table_bytes: 64 << 20,
            always_parallel: false,
            most_twins: usize::MAX,
            most_dense_cells: 1 << 18,
            most_in_masks: usize::MAX,
            triangle_bytes: usize::MAX,
            largest_narrow_entry: u32::MAX,
            after_stage: None,
        }
    }
}

impl Tuning<'_> {
    /// What each of some threads may keep of a table, in a count on a graph with this many edges.
    pub(crate) fn private_bytes_of(&self, edges: usize, threads: usize) -> usize {
        let shared_out = edges.saturating_mul(PRIVATE_BYTES_OF_AN_EDGE).checked_div(threads - 1);
        shared_out.unwrap_or(usize::MAX).max(PRIVATE_BYTES).min(self.private_bytes)
    }

    pub(crate) fn report(&self, stage: &str) {
        self.after_stage.inspect(|hook| hook(stage));
    }
}

/// A shard's number, and how many there are. Shards take the work in turn, so each has its share of the hubs.
pub(crate) type Shard = (usize, usize);

/// Which rows a table has.
#[derive(Clone, Copy)]
pub(crate) enum Selection<'a> {
    All,
    Nodes(&'a [u32]),
    Edges(&'a [(u32, u32)]),
}

/// A part of what a program can count.
#[derive(Default)]
pub(crate) struct Demand {
    /// A bit for each of the program's wanted patterns that is needed.
    needed: Vec<u64>,
    /// Each is a sum of some unknowns' counts, each with its multiple.
    pub columns: Vec<Vec<(usize, i64)>>,
    /// Whether those counts are induced, and not gross.
    pub of_induced: bool,
    /// The largest of the needed patterns, if the program tells.
    pub growth: Option<Growth>,
}

impl Demand {
    pub(crate) fn need(&mut self, pattern: usize) {
        self.needed.resize(self.needed.len().max(pattern / 64 + 1), 0);
        self.needed[pattern / 64] |= 1 << (pattern % 64);
    }

    pub(crate) fn needs_any(&self, patterns: &[u64]) -> bool {
        self.needed.iter().zip(patterns).any(|(needed, patterns)| needed & patterns != 0)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub graph: &'a Graph,
    pub ranked: &'a Ranked,
    pub shape: Shape,
    /// The length of a row.
    pub columns: usize,
    /// What those columns are, if not all of the shape's orbits.
    pub demand: Option<&'a Demand>,
    pub selection: Selection<'a>,
    pub gross: bool,
    /// What each cell of the table takes of our memory: nothing if the caller gets the rows as they come.
    pub cell_bytes: usize,
    /// False inside work that is already spread over the threads.
    pub parallel: bool,
    pub monitor: &'a Monitor<'a>,
    pub tuning: Tuning<'a>,
}

impl<'a> Selection<'a> {
    pub(crate) fn rows(self, kind: Kind, graph: &Graph) -> usize {
        match (self, kind) {
            (Self::Nodes(nodes), _) => nodes.len(),
            (Self::Edges(edges), _) => edges.len(),
            (Self::All, Kind::Node) => graph.node_count(),
            (Self::All, Kind::Edge) => graph.edge_count(),
            (Self::All, Kind::Total) => 1,
        }
    }

    /// Ranks the graph, unless the rows do not exist.
    pub(crate) fn check(self, graph: &'a Graph, order: Order) -> Result<&'a Ranked, Error> {
        let ranked = graph.ranked(order)?;
        match self {
            Self::All => {}
            Self::Nodes(nodes) => nodes.iter().try_for_each(|&node| graph.check_node(node))?,
            Self::Edges(edges) => {
                for &(a, b) in edges {
                    graph.check_node(a.max(b))?;
                    let [from, to] = [a, b].map(|node| ranked.ranks[node as usize] as usize);
                    ranked.arc_between(from, to).ok_or(Error::NoSuchEdge { ends: (a, b) })?;
                }
            }
        }
        Ok(ranked)
    }
}

impl Request<'_> {
    pub(crate) fn rows(&self) -> usize {
        self.selection.rows(self.shape.kind, self.graph)
    }

    pub(crate) fn table_bytes(&self) -> u128 {
        self.rows() as u128 * self.columns as u128 * self.cell_bytes as u128
    }

    /// The caller's ids of a row's node, or of its edge's ends.
    pub(crate) fn ends(&self, row: usize) -> (u32, Option<u32>) {
        match (self.selection, self.shape.kind) {
            (Selection::Nodes(nodes), _) => (nodes[row], None),
            (Selection::Edges(edges), _) => (edges[row].0, Some(edges[row].1)),
            (Selection::All, Kind::Edge) => (self.graph.edges()[row].0, Some(self.graph.edges()[row].1)),
            (Selection::All, _) => (row as u32, None),
        }
    }

    /// Whether work that serves these patterns must be done.
    pub(crate) fn needs_any(&self, patterns: &[u64]) -> bool {
        self.demand.is_none_or(|demand| demand.needs_any(patterns))
    }

    /// A count's tables are about as large as the ranked graph, or larger.
    pub(crate) fn pages(&self) -> Pages {
        self.ranked.pages.for_next_job()
    }

    pub(crate) fn threads(&self) -> usize {
        let work = self.ranked.edge_count().saturating_mul(1 << (4 * self.shape.size.saturating_sub(5)));
        if self.parallel {
            parallel::threads(if self.tuning.always_parallel { usize::MAX } else { work })
        } else {
            1
        }
    }
}
