//! The state of an enumeration: the nodes chosen so far, and which of them every other node is joined to.

use super::pairs::Pairs;
use crate::graph::ranked::Ranked;
use crate::monitor::Monitor;
use crate::word::{Narrow, Word};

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
    /// For edge orbits: by node, its edge to each held node.
    pub edges: Vec<[u32; MOST_HELD]>,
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
    pub(super) whole: Option<WholeTable<'a>>,
    pub(super) first_at_root: bool,
    /// How many candidates were looked at, which bounds the sums.
    pub(super) steps: u64,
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
            whole: None,
            first_at_root: true,
            steps: 0,
        }
    }

    /// Holds one more node. `SETS` is 2 to the power of the number held before, or 0 if no counts are wanted.
    #[inline(never)]
    pub(crate) fn push<const SETS: usize>(&mut self, node: u32) {
        if SETS > 0 {
            let shared = self.shared::<SETS>(node);
            self.common[SETS..2 * SETS].copy_from_slice(&shared);
        }
        let (depth, around) = (self.depth, self.graph.around(node));
        around.iter().for_each(|&neighbour| self.marks[neighbour as usize] |= 1 << depth);
        self.marks[node as usize] |= HELD;
        if let Some(WholeTable { graph, edges, .. }) =
            self.whole.as_mut().filter(|whole| !whole.edges.is_empty())
        {
            for (&neighbour, step) in around.iter().zip(graph.steps(node as usize)) {
                edges[neighbour as usize][depth] = graph.arc(step).edge() as u32;
            }
        }
        self.held[depth] = node;
        self.depth += 1;
    }

    #[inline(never)]
    pub(crate) fn pop(&mut self) {
        self.depth -= 1;
        let (node, kept) = (self.held[self.depth], !(1 << self.depth));
        self.graph.around(node).iter().for_each(|&neighbour| self.marks[neighbour as usize] &= kept);
        self.marks[node as usize] &= !HELD;
    }

    /// A list that holds every node joined to the held nodes `joined`, and above the held nodes `above`.
    #[inline]
    pub(crate) fn candidates(&mut self, joined: u8, above: u8) -> &'a [u32] {
        if self.monitor.is_cancelled() {
            return &[];
        }
        let chosen =
            |set: u8| (0..MOST_HELD).filter(move |place| set >> place & 1 == 1).map(|place| self.held[place]);
        let mut list = match &self.whole {
            Some(whole) if self.depth == 1 => whole.second,
            _ => chosen(joined)
                .map(|node| self.graph.around(node))
                .min_by_key(|list| list.len())
                .unwrap_or_default(),
        };
        if let Some(floor) = chosen(above).max() {
            list = &list[list.partition_point(|&node| node <= floor)..];
        }
        self.steps += list.len() as u64;
        list
    }

    /// Whether a node is free, and joined to exactly these held nodes.
    #[inline(always)]
    pub(crate) fn is_joined_to(&self, node: u32, joined: u8) -> bool {
        self.marks[node as usize] == joined
    }

    /// For each set of held nodes, how many neighbours of `node` are joined to all of it.
    #[inline]
    pub(crate) fn shared<const SETS: usize>(&self, node: u32) -> [u32; SETS] {
        let mut counts = [0; SETS];
        // Short counters put twice as many sets in a vector.
        for neighbours in self.graph.around(node).chunks(u16::MAX as usize) {
            let mut short = [0u16; SETS];
            for &neighbour in neighbours {
                let contains = &CONTAINS[self.marks[neighbour as usize] as usize % SETS];
                (0..SETS).for_each(|set| short[set] = short[set].wrapping_add(contains[set]));
            }
            (0..SETS).for_each(|set| counts[set] += u32::from(short[set]));
        }
        counts
    }

    /// As [`Walk::shared`], but right only for sets of one node.
    #[inline(always)]
    pub(crate) fn shared_in_pairs<const SETS: usize>(&self, node: u32) -> [u32; SETS] {
        let Some(column) = self.whole.as_ref().and_then(|whole| whole.pairs.column(node)) else {
            return self.shared(node);
        };
        let mut counts = [0; SETS];
        (0..SETS.ilog2()).for_each(|place| counts[1 << place] = column(self.held[place as usize]));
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

    /// The first cell of a node's row.
    #[inline(always)]
    pub(crate) fn node_row(&self, node: u32) -> usize {
        self.whole.as_ref().map_or(0, |whole| node as usize * whole.columns)
    }

    /// The first cell of the row of the edge from a held node.
    #[inline(always)]
    pub(crate) fn edge_row(&self, place: usize, node: u32) -> usize {
        self.whole.as_ref().map_or(0, |whole| whole.edges[node as usize][place] as usize * whole.columns)
    }
}
