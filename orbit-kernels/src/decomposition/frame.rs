//! The surroundings of a pinned node, as a kernel reads them.
//!
//! *Near* nodes are the pin's neighbours, known by position. *Far* nodes are the neighbours of
//! those, the pin excepted, known by a slot from 1. A node can be both. *Links* join near nodes,
//! and *spokes* lead from near nodes to far ones.

use std::ops::Range;

use crate::graph::ranked::{Arc, Ranked};
use crate::memory::prefetch;

/// How many steps before its use a read is requested.
const AHEAD: usize = 12;

/// Which nodes a frame takes, by rank against the pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Any,
    Above,
    Below,
}

/// A position or a slot, and the step that leads there.
pub(crate) type Hop = (u32, u32);

/// Lists of hops, one after another.
#[derive(Clone, Copy, Default)]
pub(crate) struct Hops<'a> {
    pub starts: &'a [u32],
    pub hops: &'a [Hop],
}

impl<'a> Hops<'a> {
    #[inline(always)]
    fn lists(self, first: usize, count: usize) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone + 'a {
        let end = self.starts[first + count] as usize;
        widened(&self.hops[self.starts[first] as usize..end])
    }
}

#[inline(always)]
pub(super) fn widened(hops: &[Hop]) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone + '_ {
    hops.iter().map(|&(index, step)| (index as usize, step as usize))
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Far<'a> {
    pub spokes: Hops<'a>,
    /// By slot: the node, and how many near nodes it is joined to.
    pub nodes: &'a [u32],
    pub shared: &'a [u32],
    /// By node: the slot, above the base.
    pub slots: &'a [u32],
    pub base: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Frame<'a> {
    pub(super) graph: &'a Ranked,
    pub(super) pin: usize,
    pub(super) first_step: usize,
    pub(super) near: &'a [u32],
    /// Each link is listed at its lower end.
    pub(super) links: Hops<'a>,
    pub(super) linked: &'a [u32],
    pub(super) far: Far<'a>,
    pub(super) far_links: Hops<'a>,
}

#[allow(dead_code, reason = "which lists are read is up to the planner")]
impl<'a> Frame<'a> {
    /// The near nodes alone.
    #[inline(always)]
    pub(super) fn new(graph: &'a Ranked, pin: usize, side: Side) -> Self {
        let steps = match side {
            Side::Any => graph.steps(pin),
            Side::Above => graph.upward(pin),
            Side::Below => graph.steps(pin).start..graph.upward(pin).start,
        };
        Self {
            graph,
            pin,
            first_step: steps.start,
            near: &graph.targets[steps],
            links: Hops::default(),
            linked: &[],
            far: Far::default(),
            far_links: Hops::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn graph(&self) -> &'a Ranked {
        self.graph
    }

    #[inline(always)]
    pub(crate) fn pin(&self) -> usize {
        self.pin
    }

    #[inline(always)]
    pub(crate) fn near_count(&self) -> usize {
        self.near.len()
    }

    /// How many near nodes rank below the pin. They come first.
    #[inline(always)]
    pub(crate) fn near_below(&self) -> usize {
        self.graph.middles[self.pin] as usize - self.first_step
    }

    #[inline(always)]
    pub(crate) fn near_node(&self, position: usize) -> usize {
        self.near[position] as usize
    }

    /// The arc from the pin.
    #[inline(always)]
    pub(crate) fn near_arc(&self, position: usize) -> Arc {
        self.graph.arc(self.first_step + position)
    }

    /// The higher near nodes that a near node is joined to.
    #[inline(always)]
    pub(crate) fn links(
        &self,
        position: usize,
    ) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone + use<'a> {
        self.links.lists(position, 1)
    }

    /// How many near nodes a near node is joined to.
    #[inline(always)]
    pub(crate) fn linked(&self, position: usize) -> usize {
        self.linked[position] as usize
    }

    /// The node and the edge that a walk over all near nodes of all pins will reach a little later.
    #[inline(always)]
    pub(crate) fn ahead_of_near(&self, position: usize) -> Option<(usize, usize)> {
        let step = self.first_step + position + AHEAD;
        self.graph.targets.get(step).map(|&node| (node as usize, self.graph.arc(step).edge()))
    }

    /// Requests the lists of the far nodes a little after this one, and before that where they lie.
    #[inline(always)]
    pub(crate) fn prefetch_far_lists(&self, slot: usize) {
        if let Some(&node) = self.far.nodes.get(slot + AHEAD / 2) {
            prefetch(&self.graph.targets, self.graph.middles[node as usize] as usize);
        }
        if let Some(&node) = self.far.nodes.get(slot + AHEAD) {
            self.graph.prefetch_bounds(node);
        }
    }

    /// Requests what the next pins' frames will read. Their own lists follow this pin's.
    #[inline(always)]
    pub(super) fn prefetch_next_pins(&self) {
        let (graph, steps) = (self.graph, self.graph.steps(self.pin));
        if steps.len() <= 2 * AHEAD && steps.end + 4 * AHEAD <= graph.targets.len() {
            for step in steps {
                graph.prefetch_bounds(graph.targets[step + 4 * AHEAD]);
                prefetch(&graph.targets, graph.twins[step + 2 * AHEAD] as usize);
            }
        }
    }

    /// The far nodes that a near node is joined to.
    #[inline(always)]
    pub(crate) fn spokes(
        &self,
        position: usize,
    ) -> impl ExactSizeIterator<Item = (usize, usize)> + Clone + use<'a> {
        self.far.spokes.lists(position, 1)
    }

    #[inline(always)]
    pub(crate) fn far_slots(&self) -> Range<usize> {
        1..self.far.nodes.len()
    }

    #[inline(always)]
    pub(crate) fn far_node(&self, slot: usize) -> usize {
        self.far.nodes[slot] as usize
    }

    /// How many near nodes a far node is joined to.
    #[inline(always)]
    pub(crate) fn shared(&self, slot: usize) -> usize {
        self.far.shared[slot] as usize
    }

    /// The far nodes that a far node is joined to.
    #[inline(always)]
    pub(crate) fn far_links(&self, slot: usize) -> impl ExactSizeIterator<Item = (usize, usize)> + use<'a> {
        self.far_links.lists(2 * slot, 2)
    }

    /// Those of them that rank higher.
    #[inline(always)]
    pub(crate) fn far_links_up(
        &self,
        slot: usize,
    ) -> impl ExactSizeIterator<Item = (usize, usize)> + use<'a> {
        self.far_links.lists(2 * slot + 1, 1)
    }

    /// The far nodes below `limit` that one node's steps lead to.
    #[inline(always)]
    pub(crate) fn far_among<'b>(
        &self,
        steps: Range<usize>,
        limit: usize,
        buffer: &'b mut Vec<Hop>,
    ) -> impl ExactSizeIterator<Item = (usize, usize)> + use<'b> {
        let found =
            sift(self.graph, steps.clone(), limit, self.far.slots, self.far.base, room(buffer, steps.len()));
        widened(&buffer[..found])
    }
}

/// Copies out the steps to stamped nodes below `limit`, each with its number. Whether a node is
/// stamped cannot be predicted, so there is no branch on it.
#[inline(always)]
pub(super) fn sift(
    graph: &Ranked,
    steps: Range<usize>,
    limit: usize,
    stamps: &[u32],
    base: u32,
    out: &mut [Hop],
) -> usize {
    assert!(stamps.len() >= graph.node_count() && out.len() >= steps.len());
    let mut found = 0;
    for (node, step) in graph.ends(steps, limit) {
        // SAFETY: a graph's targets are its nodes, and `found` is less than the number of steps taken.
        let (stamp, hop) = unsafe { (*stamps.get_unchecked(node), out.get_unchecked_mut(found)) };
        *hop = (stamp.wrapping_sub(base), step as u32);
        found += usize::from(stamp > base);
    }
    found
}

/// A buffer with at least this many cells, holding anything.
#[inline(always)]
pub(super) fn room<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    #[cold]
    fn grow<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) {
        buffer.resize(length + length / 2, T::default());
    }
    if buffer.len() < length {
        grow(buffer, length);
    }
    buffer
}
