//! The state of an enumeration: the nodes chosen so far, and which of them every other node is joined to.

pub(crate) mod pairs;

use pairs::Pairs;

use crate::base::memory;
use crate::base::monitor::Monitor;
use crate::base::word::{Narrow, Word};
use crate::graph::ranked::{Arc, Ranked};

/// The most nodes that are ever held: a listed instance of 7 nodes, less its last.
const MOST_HELD: usize = 6;
const SUBSETS: usize = 1 << MOST_HELD;
/// The mark of a node that is held, so that it matches no step.
const HELD: u8 = 1 << 7;

/// `CONTAINS[mark][set]` is 1 if a node with this mark is joined to all of the set.
static CONTAINS: [[u16; SUBSETS]; SUBSETS] = {
    let (mut table, mut cell) = ([[0; SUBSETS]; SUBSETS], 0);
    while cell < SUBSETS * SUBSETS {
        let (mark, set) = (cell / SUBSETS, cell % SUBSETS);
        table[mark][set] = (set & !mark == 0) as u16;
        cell += 1;
    }
    table
};

/// Sorted neighbour lists in one array. Both a fixed graph and a changing one can lend theirs.
#[derive(Clone, Copy)]
pub(crate) struct Neighbourhoods<'a> {
    pub starts: &'a [u32],
    pub ends: &'a [u32],
    pub targets: &'a [u32],
}

impl<'a> Neighbourhoods<'a> {
    pub(crate) fn of(graph: &'a Ranked) -> Self {
        Self {
            starts: &graph.offsets[..graph.node_count()],
            ends: &graph.offsets[1..],
            targets: &graph.targets,
        }
    }

    #[inline(always)]
    pub(crate) fn around(&self, node: u32) -> &'a [u32] {
        &self.targets[self.starts[node as usize] as usize..self.ends[node as usize] as usize]
    }
}

/// What only the count of a whole table has.
pub(crate) struct WholeTable<'a> {
    pub graph: &'a Ranked,
    pub pairs: &'a Pairs,
    pub columns: usize,
    /// For edge orbits: for each held node, and by neighbour, the edge between them.
    pub edges: [Vec<u32>; MOST_HELD],
    /// The neighbours of the first node among which the second is sought.
    pub second: &'a [u32],
}

pub(crate) struct Walk<'a> {
    graph: Neighbourhoods<'a>,
    /// By node: bit `i` is set if it is joined to held node `i`. All zero when nothing is held.
    marks: &'a mut [u8],
    monitor: &'a Monitor<'a>,
    held: [u32; MOST_HELD],
    depth: usize,
    /// The number of common neighbours of each set of held nodes.
    common: [u32; SUBSETS],
    /// The held nodes' rows of the table of pairs, and the node of its first column.
    pair_rows: [&'a [u16]; MOST_HELD],
    first_in_pairs: usize,
    pub(crate) whole: Option<WholeTable<'a>>,
    pub(crate) first_at_root: bool,
    /// How many candidates were looked at, which bounds the sums.
    pub(crate) steps: u64,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(graph: Neighbourhoods<'a>, marks: &'a mut [u8], monitor: &'a Monitor<'a>) -> Self {
        Self {
            graph,
            marks,
            monitor,
            held: [0; MOST_HELD],
            depth: 0,
            common: [0; SUBSETS],
            pair_rows: [&[]; MOST_HELD],
            first_in_pairs: usize::MAX,
            whole: None,
            first_at_root: true,
            steps: 0,
        }
    }

    pub(crate) fn for_table(self, whole: WholeTable<'a>) -> Self {
        Self { first_in_pairs: whole.pairs.first, whole: Some(whole), ..self }
    }

    /// Holds one more node, and counts nothing but its degree.
    #[inline(never)]
    pub(crate) fn push(&mut self, node: u32) {
        let (bit, marks) = (1 << self.depth, &mut *self.marks);
        self.graph.around(node).iter().for_each(|&neighbour| marks[neighbour as usize] |= bit);
        self.hold(node);
    }

    /// Also counts what it shares with each held node. `SETS` is 2 to the power of the number held before.
    #[inline(never)]
    pub(crate) fn push_with_pairs<const SETS: usize>(&mut self, node: u32) {
        let Some(column) = (node as usize).checked_sub(self.first_in_pairs) else {
            return self.push_with_sets::<SETS>(node);
        };
        for place in 0..SETS.ilog2() as usize {
            self.common[SETS + (1 << place)] = self.pair_rows[place][column].into();
        }
        self.push(node);
    }

    /// Also counts what it shares with each set of held nodes.
    #[inline(never)]
    pub(crate) fn push_with_sets<const SETS: usize>(&mut self, node: u32) {
        let marks = &mut *self.marks;
        let shared = count_sets::<SETS>(self.graph.around(node), |neighbour| {
            let mark = &mut marks[neighbour as usize];
            std::mem::replace(mark, *mark | SETS as u8)
        });
        self.common[SETS..2 * SETS].copy_from_slice(&shared);
        self.hold(node);
    }

    /// Holds an edge without marking its neighbours, so no further node can be sought.
    pub(crate) fn hold_unmarked(&mut self, ends: [u32; 2], shared: u32) {
        let [first, second] = ends.map(|end| self.graph.around(end).len() as u32);
        self.held[..2].copy_from_slice(&ends);
        self.common[1..4].copy_from_slice(&[first, second, shared]);
        self.depth = 2;
    }

    #[inline(always)]
    fn hold(&mut self, node: u32) {
        self.marks[node as usize] |= HELD;
        self.common[1 << self.depth] = self.graph.around(node).len() as u32;
        self.pair_rows[self.depth] = self.whole.as_ref().map_or(&[], |whole| whole.pairs.row(node));
        self.held[self.depth] = node;
        self.depth += 1;
    }

    /// Prepares [`Walk::edge_row`] for the node that was held last.
    #[inline(never)]
    pub(crate) fn note_edges(&mut self) {
        let Some(WholeTable { graph, edges, .. }) = &mut self.whole else { return };
        let (edges, steps) = (&mut edges[self.depth - 1], graph.steps(self.held[self.depth - 1] as usize));
        memory::resize(edges, graph.node_count(), 0);
        for (&neighbour, arc) in graph.targets[steps.clone()].iter().zip(&graph.arcs[steps]) {
            edges[neighbour as usize] = Arc(*arc).edge() as u32;
        }
    }

    #[inline(never)]
    pub(crate) fn pop(&mut self) {
        self.depth -= 1;
        let (node, kept) = (self.held[self.depth], !(1 << self.depth));
        let marks = &mut *self.marks;
        self.graph.around(node).iter().for_each(|&neighbour| marks[neighbour as usize] &= kept);
        marks[node as usize] &= !HELD;
    }

    /// A list that holds every node joined to the held nodes `joined`, and above the held nodes `above`.
    #[inline(always)]
    pub(crate) fn candidates(&mut self, joined: u8, above: u8) -> &'a [u32] {
        if self.monitor.is_cancelled() {
            return &[];
        }
        let (mut list, mut floor): (Option<&[u32]>, _) = (None, None);
        for (place, &node) in self.held.iter().enumerate() {
            if joined >> place & 1 == 1 {
                let own = self.graph.around(node);
                list = Some(list.map_or(own, |other| if own.len() < other.len() { own } else { other }));
            }
            if above >> place & 1 == 1 {
                floor = floor.max(Some(node));
            }
        }
        let mut list = match &self.whole {
            Some(whole) if self.depth == 1 => whole.second,
            _ => list.unwrap_or_default(),
        };
        if let Some(floor) = floor {
            list = &list[list.partition_point(|&node| node <= floor)..];
        }
        self.steps += list.len() as u64;
        list
    }

    /// The same, compiled once for each step that a kernel takes.
    #[inline(never)]
    pub(crate) fn next<const JOINED: u8, const ABOVE: u8>(&mut self) -> &'a [u32] {
        self.candidates(JOINED, ABOVE)
    }

    /// Whether a node is free, and joined to exactly these held nodes.
    #[inline(always)]
    pub(crate) fn is_joined_to(&self, node: u32, joined: u8) -> bool {
        self.marks[node as usize] == joined
    }

    /// For each set of held nodes, how many neighbours of `node` are joined to all of it.
    #[inline]
    pub(crate) fn shared<const SETS: usize>(&self, node: u32) -> [u32; SETS] {
        count_sets(self.graph.around(node), |neighbour| self.marks[neighbour as usize])
    }

    /// As [`Walk::shared`], but right only for sets of one node.
    #[inline(always)]
    pub(crate) fn shared_in_pairs<const SETS: usize>(&self, node: u32) -> [u32; SETS] {
        let Some(column) = (node as usize).checked_sub(self.first_in_pairs) else {
            return self.shared(node);
        };
        let mut counts = [0; SETS];
        for place in 0..SETS.ilog2() as usize {
            counts[1 << place] = self.pair_rows[place][column].into();
        }
        counts
    }

    #[inline(always)]
    pub(crate) fn common(&self, set: usize) -> Narrow {
        Narrow::of(self.common[set] as usize)
    }

    #[inline(always)]
    pub(crate) fn degree(&self, node: u32) -> Narrow {
        Narrow::of(self.graph.ends[node as usize].wrapping_sub(self.graph.starts[node as usize]) as usize)
    }

    #[inline(always)]
    pub(crate) fn node(&self, place: usize) -> u32 {
        self.held[place]
    }

    /// False when a root is visited again: an edge from its other end, or a node for more of its neighbours.
    #[inline(always)]
    pub(crate) fn is_first_at_root(&self) -> bool {
        self.first_at_root
    }

    /// A cell of a node's row.
    #[inline(always)]
    pub(crate) fn node_cell(&self, node: u32, column: usize) -> usize {
        self.whole.as_ref().map_or(0, |whole| node as usize * whole.columns) + column
    }

    /// A cell of the row of the edge from a held node.
    #[inline(always)]
    pub(crate) fn edge_cell(&self, place: usize, node: u32, column: usize) -> usize {
        self.whole.as_ref().map_or(0, |whole| whole.edges[place][node as usize] as usize * whole.columns)
            + column
    }
}

/// For each set of held nodes, how many of some nodes have a mark that contains it.
#[inline(always)]
fn count_sets<const SETS: usize>(nodes: &[u32], mut mark: impl FnMut(u32) -> u8) -> [u32; SETS] {
    let mut counts = [0; SETS];
    // Short counters put twice as many sets in a vector.
    for nodes in nodes.chunks(u16::MAX as usize) {
        let mut short = [0u16; SETS];
        for &node in nodes {
            let contains = &CONTAINS[mark(node) as usize % SETS];
            (0..SETS).for_each(|set| short[set] = short[set].wrapping_add(contains[set]));
        }
        (0..SETS).for_each(|set| counts[set] += u32::from(short[set]));
    }
    counts
}
