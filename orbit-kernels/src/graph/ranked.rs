//! Adjacency arrays with nodes renumbered by degree, the form that every kernel walks.
//!
//! A *step* is a place in the adjacency array: a node's way to one neighbour.

use std::ops::Range;

use super::halves::Halves;
use super::lists::{Lists, into_starts};
use super::twins::{Likely, Twins};
use crate::base::memory::{Buffer, Pages};

/// An edge with a direction.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arc(pub(crate) u32);

impl Arc {
    /// From an edge's lower end.
    #[inline(always)]
    pub(crate) fn up(edge: u32) -> Self {
        Self(2 * edge)
    }

    #[inline(always)]
    pub fn edge(self) -> usize {
        self.0 as usize / 2
    }

    /// 0 from the lower end, 1 from the higher.
    #[inline(always)]
    pub fn direction(self) -> usize {
        self.0 as usize % 2
    }

    #[inline(always)]
    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// How nodes of equal degree are ranked.
#[derive(Clone, Copy)]
pub(crate) enum Order {
    ById,
    TwinsTogether,
}

impl Order {
    /// Below five nodes a count is so quick that the search for twins would show.
    pub(crate) fn for_size(size: usize) -> Self {
        if size < 5 { Self::ById } else { Self::TwinsTogether }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Ranked {
    /// By the caller's id.
    pub ranks: Buffer<u32>,
    /// The caller's id, by rank.
    pub ids: Buffer<u32>,
    /// Each node's first step.
    pub offsets: Buffer<u32>,
    /// Each node's first step to a higher node, and the edge that it takes. One more entry ends the last node's.
    pub upward: Buffer<[u32; 2]>,
    /// By step, ascending within each node.
    pub targets: Buffer<u32>,
    /// The step back.
    pub back_steps: Buffer<u32>,
    /// By step: its [`Arc`]. Edges are numbered in the order of their lower ends.
    pub arcs: Buffer<u32>,
    /// Ascending. Small classes, and those of graphs without a hub, are left out.
    pub twins: Vec<Twins>,
    /// Where all this lies.
    pub pages: Pages,
}

impl Ranked {
    /// The most that [`Ranked::new`] allocates.
    pub(crate) fn bytes(nodes: usize, edges: usize, order: Order) -> u128 {
        let for_a_node = match order {
            Order::ById => 36,
            Order::TwinsTogether => 80,
        };
        for_a_node * nodes as u128 + 28 * edges as u128
    }

    /// Takes O(n + m) time: every sort here is a counting sort.
    pub(crate) fn new(node_count: usize, edges: &[(u32, u32)], order: Order) -> Self {
        let pages = &Pages::for_bytes(Self::bytes(node_count, edges.len(), Order::ById));
        let halves = Halves::for_edges(edges.len());
        let degrees = degrees(pages, node_count, edges, halves);
        let largest_degree = degrees.iter().copied().max().unwrap_or(0);
        let mut likely_twins = match order {
            Order::ById => Likely::default(),
            Order::TwinsTogether => Likely::find(pages, edges, &degrees, largest_degree),
        };
        let mut by_degree = vec![0; largest_degree as usize + 1];
        degrees.iter().for_each(|&degree| by_degree[degree as usize] += 1);
        into_starts(&mut by_degree);
        let rank = |(id, &degree): (usize, &u32)| likely_twins.rank(id, &mut by_degree[degree as usize]);
        let ranks = pages.collected(degrees.iter().enumerate().map(rank));
        let (mut ids, mut offsets) = (pages.zeros(node_count), pages.zeros(node_count + 1));
        for (id, (&rank, &degree)) in ranks.iter().zip(&*degrees).enumerate() {
            (ids[rank as usize], offsets[rank as usize]) = (id as u32, degree);
        }
        into_starts(&mut offsets);

        drop(degrees);
        let Lists { upward, targets, back_steps, arcs } = Lists::new(pages, edges, &ranks, &offsets, halves);
        let twins =
            likely_twins.confirmed(|node| &targets[offsets[node] as usize..offsets[node + 1] as usize]);
        Self { twins, ranks, ids, offsets, upward, targets, back_steps, arcs, pages: pages.clone() }
    }

    #[inline(always)]
    pub(crate) fn node_count(&self) -> usize {
        self.ranks.len()
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.targets.len() / 2
    }

    pub(crate) fn max_degree(&self) -> usize {
        self.node_count().checked_sub(1).map_or(0, |highest| self.degree(highest))
    }

    #[inline(always)]
    pub(crate) fn degree(&self, node: usize) -> usize {
        let steps = self.steps(node);
        steps.end - steps.start
    }

    #[inline(always)]
    pub(crate) fn steps(&self, node: usize) -> Range<usize> {
        let end = self.offsets[node + 1] as usize;
        self.offsets[node] as usize..end
    }

    /// The steps to higher nodes.
    #[inline(always)]
    pub(crate) fn upward(&self, node: usize) -> Range<usize> {
        let ([start, edge], [_, next_edge]) = (self.upward[node], self.upward[node + 1]);
        start as usize..(start + (next_edge - edge)) as usize
    }

    #[inline(always)]
    pub(crate) fn neighbours(&self, node: usize) -> &[u32] {
        &self.targets[self.steps(node)]
    }

    #[inline(always)]
    pub(crate) fn arc(&self, step: usize) -> Arc {
        Arc(self.arcs[step])
    }

    /// The step from the lower of two nodes to the higher, if they are joined.
    #[inline]
    pub(crate) fn step_between(&self, a: usize, b: usize) -> Option<usize> {
        let upward = self.upward(a.min(b));
        Some(upward.start + self.targets[upward].binary_search(&(a.max(b) as u32)).ok()?)
    }

    /// The same as an arc.
    pub(crate) fn arc_between(&self, a: usize, b: usize) -> Option<Arc> {
        self.step_between(a, b).map(|step| self.arc(step))
    }
}

fn degrees(pages: &Pages, node_count: usize, edges: &[(u32, u32)], halves: Halves) -> Buffer<u32> {
    let (mut degrees, mut others) = (pages.zeros(node_count), pages.zeros(halves.for_second(node_count)));
    halves.run(edges.len(), &mut |some| count_ends(&edges[some], &mut degrees), &mut |some| {
        count_ends(&edges[some], &mut others)
    });
    degrees.iter_mut().zip(&*others).for_each(|(degree, other)| *degree += other);
    degrees
}

/// The check of each index here vouches for the unchecked ones in the sorts.
#[inline(never)]
fn count_ends(edges: &[(u32, u32)], degrees: &mut [u32]) {
    let (fours, rest) = edges.as_chunks::<4>();
    let mut count = |&(a, b): &(u32, u32)| {
        degrees[a as usize] += 1;
        degrees[b as usize] += 1;
    };
    fours.iter().for_each(|four| four.iter().for_each(&mut count));
    rest.iter().for_each(count);
}
