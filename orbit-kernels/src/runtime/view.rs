//! The graph and the earlier passes' sums, as kernels read them.

use std::marker::PhantomData;
use std::ops::Index;

use super::places::{By, Extent, Node, Run, Step};
use super::roots::Root;
use crate::base::memory;
use crate::base::word::Word;
use crate::graph::ranked::{Arc, Ranked};

/// A pass's result, as later passes read it: rows by rank and by edge number.
#[derive(Clone, Copy)]
pub struct Sums<'a, W> {
    pub(crate) nodes: &'a [W],
    pub(crate) edges: &'a [W],
    /// By node: whether any of its edges' cells is not zero. Empty if that is not known.
    pub(crate) are_in_use: &'a [u8],
}

impl<'a, W> Sums<'a, W> {
    pub(crate) fn new(nodes: &'a [W], edges: &'a [W]) -> Self {
        Self { nodes, edges, are_in_use: &[] }
    }

    /// Whether scattered reads of some sums are likely to miss the cache.
    pub(crate) fn are_large(all: &[Self]) -> bool {
        all.iter().map(|sums| size_of_val(sums.nodes) + size_of_val(sums.edges)).sum::<usize>()
            > 2 * memory::CACHE
    }

    /// Whether the rows of a node's edges are known to be zeros.
    #[inline(always)]
    pub(crate) fn is_idle_at(&self, node: usize) -> bool {
        self.are_in_use.get(node) == Some(&0)
    }

    #[inline(always)]
    pub fn request_node_row<const COLUMNS: usize>(&self, root: Root) {
        memory::prefetch_row::<W, COLUMNS>(self.nodes, root.node);
    }

    #[inline(always)]
    pub fn request_rows_of_ends<const COLUMNS: usize>(&self, root: Root) {
        memory::prefetch_row::<W, COLUMNS>(self.nodes, root.node);
        memory::prefetch_row::<W, COLUMNS>(self.nodes, root.other_end);
    }

    #[inline(always)]
    pub fn request_edge_row<const COLUMNS: usize>(&self, root: Root) {
        let edge = std::hint::select_unpredictable(self.is_idle_at(root.node), 0, root.arc.edge());
        memory::prefetch_row::<W, COLUMNS>(self.edges, edge);
    }
}

/// The rows of one node's edges. If those are known to be zeros, every arc leads to one row of zeros.
pub struct OwnEdges<'a, T> {
    rows: &'a [T],
    /// All ones, or zero.
    mask: u32,
}

impl<T> OwnEdges<'_, T> {
    #[inline(always)]
    pub fn prefetch(&self, arc: Arc) {
        memory::prefetch_whole(self.rows, Arc(arc.0 & self.mask).edge());
    }
}

impl<T> Index<Arc> for OwnEdges<'_, T> {
    type Output = T;

    /// # Safety
    /// - The arc is of this graph.
    #[inline(always)]
    fn index(&self, arc: Arc) -> &T {
        let row = Arc(arc.0 & self.mask).edge();
        debug_assert!(row < self.rows.len());
        // SAFETY: there is a row for each edge, or else the mask leads to the only one.
        unsafe { self.rows.get_unchecked(row) }
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) graph: &'a Ranked,
    /// Whether all sums stay in the cache, so that no row need be requested, or passed over as idle.
    pub(super) is_cached: bool,
}

impl<'a> View<'a> {
    #[inline(always)]
    pub(crate) fn of(graph: &'a Ranked) -> Self {
        Self { graph, is_cached: false }
    }

    /// The ends of a root, and the arc from the first to the second.
    #[inline(always)]
    pub fn root(self, root: Root) -> (Node, Node, Arc) {
        assert!(root.node <= root.other_end && root.other_end < self.graph.node_count());
        (Node(root.node), Node(root.other_end), root.arc)
    }

    #[inline(always)]
    pub fn nodes(self) -> Extent<Node> {
        Extent(self.graph.node_count(), PhantomData)
    }

    #[inline(always)]
    pub fn edge_count(self) -> usize {
        self.graph.edge_count()
    }

    #[inline(always)]
    pub fn node_rows<W, const COLUMNS: usize>(self, sums: &Sums<'a, W>) -> &'a By<Node, [W; COLUMNS]> {
        By::of(sums.nodes.as_chunks().0, self.nodes())
    }

    #[inline(always)]
    pub fn edge_rows<W, const COLUMNS: usize>(self, sums: &Sums<'a, W>) -> &'a By<Arc, [W; COLUMNS]> {
        By::of(sums.edges.as_chunks().0, Extent(self.edge_count(), PhantomData))
    }

    /// The same for a reader of one node's edges alone.
    #[inline(always)]
    pub fn own_edge_rows<W: Word, const COLUMNS: usize>(
        self,
        sums: &Sums<'a, W>,
        node: Node,
    ) -> OwnEdges<'a, [W; COLUMNS]> {
        match W::ZEROS.first_chunk().filter(|_| !self.is_cached && sums.is_idle_at(node.0)) {
            Some(zeros) => OwnEdges { rows: std::slice::from_ref(zeros), mask: 0 },
            None => {
                OwnEdges { rows: sums.edges[..COLUMNS * self.edge_count()].as_chunks().0, mask: u32::MAX }
            }
        }
    }

    /// The lanes that the running pass reads, which follow the earlier passes' sums.
    #[inline(always)]
    pub fn lanes<W, const LANES: usize>(self, sums: &[Sums<'a, W>]) -> &'a By<Step, [W; LANES]> {
        By::of(sums[sums.len() - 1].edges.as_chunks().0, Extent(self.graph.targets.len(), PhantomData))
    }

    #[inline(always)]
    pub fn degree(self, node: Node) -> usize {
        let steps = self.steps(node).0;
        steps.end - steps.start
    }

    #[inline(always)]
    pub fn prefetch_degree(self, node: Node) {
        if !self.is_cached {
            memory::prefetch(&self.graph.offsets, node.0);
        }
    }

    /// # Safety
    /// - The node is of this graph.
    #[inline(always)]
    pub fn steps(self, node: Node) -> Run<Step> {
        debug_assert!(node.0 + 1 < self.graph.offsets.len());
        // SAFETY: there is an offset for each node, and one more.
        let [start, end] = unsafe { [0, 1].map(|next| *self.graph.offsets.get_unchecked(node.0 + next)) };
        Run(start as usize..end as usize, PhantomData)
    }

    /// The steps to higher nodes.
    #[inline(always)]
    pub fn upward(self, node: Node) -> Run<Step> {
        self.upward_from_edge(node).0
    }

    /// The same, and the edge of the first. The edges of the others follow it.
    ///
    /// # Safety
    /// - The node is of this graph.
    #[inline(always)]
    pub(super) fn upward_from_edge(self, node: Node) -> (Run<Step>, u32) {
        debug_assert!(node.0 + 1 < self.graph.upward.len());
        // SAFETY: there is an entry for each node, and one more.
        let [[start, edge], [_, next_edge]] =
            unsafe { [0, 1].map(|next| *self.graph.upward.get_unchecked(node.0 + next)) };
        (Run(start as usize..(start + (next_edge - edge)) as usize, PhantomData), edge)
    }

    /// # Safety
    /// - The step is of this graph, or in its slack.
    #[inline(always)]
    pub fn end(self, step: Step) -> Node {
        debug_assert!(step.0 < self.graph.targets.with_slack().len());
        // SAFETY: there is a target for each step.
        Node(unsafe { *self.graph.targets.with_slack().get_unchecked(step.0) } as usize)
    }

    /// # Safety
    /// - The step is of this graph, or in its slack.
    #[inline(always)]
    pub fn arc(self, step: Step) -> Arc {
        debug_assert!(step.0 < self.graph.arcs.with_slack().len());
        // SAFETY: there is an arc for each step.
        Arc(unsafe { *self.graph.arcs.with_slack().get_unchecked(step.0) })
    }

    /// # Safety
    /// - The steps are of this graph.
    /// - They do not start after their end.
    #[inline(always)]
    pub(super) fn targets(self, steps: &Run<Step>) -> &'a [u32] {
        debug_assert!(steps.0.start <= steps.0.end && steps.0.end <= self.graph.targets.len());
        // SAFETY: a run of steps is a part of one node's list.
        unsafe { self.graph.targets.get_unchecked(steps.0.clone()) }
    }

    /// Those of one node's steps that lead above `floor`.
    #[inline]
    pub fn beyond(self, steps: Run<Step>, floor: Node) -> Run<Step> {
        let skipped = self.targets(&steps).partition_point(|&node| node as usize <= floor.0);
        Run(steps.0.start + skipped..steps.0.end, PhantomData)
    }

    /// The nodes below `limit` that one node's steps lead to, each with its step.
    #[inline(always)]
    pub fn ends(self, steps: Run<Step>, limit: Option<Node>) -> Ends<'a> {
        Ends { targets: &self.graph.targets, steps, limit: limit.map_or(usize::MAX, |node| node.0) }
    }
}

pub struct Ends<'a> {
    targets: &'a [u32],
    steps: Run<Step>,
    limit: usize,
}

impl Ends<'_> {
    /// How many there are if the limit stops none.
    #[inline(always)]
    pub(super) fn most(&self) -> usize {
        self.steps.0.len()
    }
}

impl Iterator for Ends<'_> {
    type Item = (Node, Step);

    /// # Safety
    /// - The steps are of the graph that the targets are of.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let step = self.steps.0.next()?;
        debug_assert!(step < self.targets.len());
        // SAFETY: a run of steps is a part of one node's list.
        let node = unsafe { *self.targets.get_unchecked(step) } as usize;
        (node < self.limit).then_some((Node(node), Step(step)))
    }
}
