//! The surroundings of a pinned node, as a kernel reads them.
//!
//! *Near* nodes are the pin's neighbours, known by position. *Far* nodes are the neighbours of
//! those, the pin excepted, known by a slot from 1. A node can be both. *Links* join near nodes,
//! and *spokes* lead from near nodes to far ones.

pub(super) mod far;
pub(super) mod hops;
pub(super) mod links;
mod screen;
pub(super) mod stamps;

use std::marker::PhantomData;

use super::places::{By, Extent, Node, Position, Run, Slot, Step};
use super::view::View;
use crate::base::memory::{CACHE, prefetch};
use crate::graph::ranked::{Arc, Ranked};
use hops::{Hop, Hops, Lists, room, sift};
use screen::Screened;

/// How many steps before its use a read is requested.
pub(super) const AHEAD: usize = 12;
/// More requests at once would only wait for one another.
const PREFETCHED_AT_A_PIN: usize = 32;
/// The rows of more links would push the first ones out of the nearest cache.
const PREFETCHED_LINKS: usize = 128;
/// A few tables' rows for this many edges stay in the cache.
const CACHED_EDGES: usize = CACHE / 32;

/// Which nodes a frame takes, by rank against the pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Any,
    Above,
    Below,
}

#[derive(Clone, Copy)]
pub struct Far<'a> {
    pub(super) spokes: Lists<'a>,
    /// By slot: the node, and how many near nodes it is joined to. They are equally long.
    pub(super) nodes: &'a [u32],
    pub(super) shared: &'a [u32],
    /// By node: the slot, above the base.
    pub(super) slots: &'a [u32],
    pub(super) base: u32,
    pub(super) screen: Screened<'a>,
}

impl Far<'_> {
    /// The blank alone.
    pub(super) const NONE: Self = Self {
        spokes: Lists::NONE,
        nodes: &[0],
        shared: &[0],
        slots: &[],
        base: u32::MAX,
        screen: Screened::OPEN,
    };
}

pub struct Frame<'a> {
    pub(super) graph: &'a Ranked,
    /// See [`View`].
    pub(super) is_cached: bool,
    pub(super) pin: usize,
    /// How many times the pin counts, modulo 2¹²⁸. It may stand for its twins.
    pub(super) weight: u128,
    /// A bit for each guard whose loops are not needed.
    pub(super) skipped: u128,
    pub(super) first_step: usize,
    pub(super) first_edge: Option<u32>,
    pub(super) near: &'a [u32],
    /// Each link is listed at its lower end.
    pub(super) links: Lists<'a>,
    pub(super) linked: &'a [u32],
    pub(super) far: Far<'a>,
    pub(super) far_links: Lists<'a>,
}

impl<'a> Frame<'a> {
    /// Whether the loops under a guard are needed.
    #[inline(always)]
    pub fn runs(&self, guard: u32) -> bool {
        self.skipped >> guard & 1 == 0
    }

    /// The near nodes alone.
    #[inline(always)]
    pub(super) fn new(graph: &'a Ranked, pin: usize, weight: u128, side: Side) -> Self {
        assert!(pin < graph.node_count());
        let (view, node) = (View::of(graph), Node(pin));
        let (upward, first_edge) = view.upward_from_edge(node);
        let steps = match side {
            Side::Any => view.steps(node),
            Side::Above => upward,
            Side::Below => Run(view.steps(node).0.start..upward.0.start, PhantomData),
        };
        Self {
            graph,
            is_cached: false,
            pin,
            weight,
            skipped: 0,
            first_step: steps.0.start,
            first_edge: (side == Side::Above).then_some(first_edge),
            near: view.targets(&steps),
            links: Lists::NONE,
            linked: &[],
            far: Far::NONE,
            far_links: Lists::NONE,
        }
    }

    #[inline(always)]
    pub fn graph(&self) -> View<'a> {
        View { graph: self.graph, is_cached: self.is_cached }
    }

    #[inline(always)]
    pub fn pin(&self) -> Node {
        Node(self.pin)
    }

    #[inline(always)]
    pub fn positions(&self) -> Extent<Position> {
        Extent(self.near.len(), PhantomData)
    }

    #[inline(always)]
    pub fn slots(&self) -> Extent<Slot> {
        Extent(self.far.nodes.len(), PhantomData)
    }

    #[inline(always)]
    pub fn near(&self) -> Run<Position> {
        Run(0..self.near.len(), PhantomData)
    }

    /// The near nodes that rank below the pin. They come first.
    #[inline(always)]
    pub fn near_below(&self) -> Run<Position> {
        Run(0..self.graph().upward(self.pin()).0.start - self.first_step, PhantomData)
    }

    #[inline(always)]
    pub fn near_above(&self) -> Run<Position> {
        Run(self.near_below().0.end..self.near.len(), PhantomData)
    }

    #[inline(always)]
    pub fn near_node(&self, position: Position) -> Node {
        Node(By::of(self.near, self.positions())[position] as usize)
    }

    /// The arc from the pin.
    #[inline(always)]
    pub fn near_arc(&self, position: Position) -> Arc {
        // A frame of higher nodes alone has consecutive edges.
        match self.first_edge {
            Some(first) => Arc::up(first + position.0 as u32),
            None => self.graph().arc(Step(self.first_step + position.0)),
        }
    }

    /// The higher near nodes that a near node is joined to.
    #[inline(always)]
    pub fn links(&self, position: Position) -> Hops<'a, Position> {
        self.links.of(position.0, 1)
    }

    /// How many near nodes a near node is joined to.
    #[inline(always)]
    pub fn linked(&self, position: Position) -> usize {
        self.linked[position.0] as usize
    }

    /// Whether scattered reads are likely to miss the cache.
    #[inline(always)]
    pub(super) fn is_large(&self) -> bool {
        size_of_val(&self.graph.targets[..]) > CACHE
    }

    /// The near nodes whose rows are worth requesting at the start: the first few, and none in a small graph.
    #[inline(always)]
    pub fn near_to_prefetch(&self) -> Run<Position> {
        Run(0..if self.is_large() { self.near.len().min(PREFETCHED_AT_A_PIN) } else { 0 }, PhantomData)
    }

    /// The same for the links.
    #[inline(always)]
    pub fn links_to_prefetch(&self) -> Hops<'a, Position> {
        let most = if self.graph.edge_count() > CACHED_EDGES { PREFETCHED_LINKS } else { 0 };
        Hops::new(&self.links.hops[..self.links.hops.len().min(most)])
    }

    /// The first step to a far node from a near one, or some other step.
    #[inline(always)]
    pub fn first_spoke(&self, position: Position) -> Step {
        self.spokes(position).into_iter().next().map_or(Step(0), |hop| hop.1)
    }

    /// Requests the lists that [`Frame::prefetch_far_lists`] would be too late for.
    #[inline(always)]
    pub fn prefetch_first_far_lists(&self) {
        if self.is_large() {
            for &node in self.far.nodes.iter().take(AHEAD + 1).skip(1) {
                prefetch(&self.graph.targets, self.graph().upward(Node(node as usize)).0.start);
            }
        }
    }

    /// The step that a walk over all near nodes of all pins will take a little later. It may lie in the slack, and
    /// so serves only to find a row to request.
    #[inline(always)]
    pub fn step_ahead(&self, position: Position) -> Step {
        Step(if self.is_cached { 0 } else { self.first_step + position.0 + 3 * AHEAD })
    }

    /// Requests the lists of the far nodes a little after this one, and before that where they lie.
    #[inline(always)]
    pub fn prefetch_far_lists(&self, slot: Slot) {
        if let Some(&node) = self.far.nodes.get(slot.0 + AHEAD / 2) {
            prefetch(&self.graph.targets, self.graph().upward(Node(node as usize)).0.start);
        }
        if let Some(&node) = self.far.nodes.get(slot.0 + AHEAD) {
            prefetch(&self.graph.upward, node as usize);
        }
    }

    /// Requests what the next pins' frames will read. Their own lists follow this pin's.
    #[inline(always)]
    pub(super) fn prefetch_next_pins(&self) {
        let (graph, steps) = (self.graph, self.graph.steps(self.pin));
        if steps.len() <= 2 * AHEAD && steps.end + 4 * AHEAD <= graph.targets.len() {
            for step in steps {
                let node = graph.targets[step + 4 * AHEAD] as usize;
                prefetch(&graph.offsets, node);
                prefetch(&graph.upward, node);
                prefetch(&graph.targets, graph.back_steps[step + 2 * AHEAD] as usize);
            }
        }
    }

    /// The far nodes that a near node is joined to.
    #[inline(always)]
    pub fn spokes(&self, position: Position) -> Hops<'a, Slot> {
        self.far.spokes.of(position.0, 1)
    }

    #[inline(always)]
    pub fn far(&self) -> Run<Slot> {
        Run(1..self.far.nodes.len(), PhantomData)
    }

    /// The far nodes that are joined to at least this many near nodes, found without a branch.
    #[inline]
    pub fn far_sharing<'b>(
        &self,
        least: u32,
        buffer: &'b mut Vec<Hop>,
    ) -> impl Iterator<Item = Slot> + use<'b> {
        let (kept, mut found) = (room(buffer, self.far.shared.len()), 0);
        for (slot, &shared) in (0..).zip(self.far.shared) {
            kept[found][0] = slot;
            found += usize::from(shared >= least);
        }
        kept[..found].iter().map(|hop| Slot(hop[0] as usize))
    }

    #[inline(always)]
    pub fn far_node(&self, slot: Slot) -> Node {
        Node(By::of(self.far.nodes, self.slots())[slot] as usize)
    }

    /// How many near nodes a far node is joined to.
    ///
    /// # Safety
    /// - The slot is of this frame.
    #[inline(always)]
    pub fn shared(&self, slot: Slot) -> usize {
        debug_assert!(slot.0 < self.far.shared.len());
        // SAFETY: there is a count for each slot.
        unsafe { *self.far.shared.get_unchecked(slot.0) as usize }
    }

    /// The far nodes that a far node is joined to.
    #[inline(always)]
    pub fn far_links(&self, slot: Slot) -> Hops<'a, Slot> {
        self.far_links.of(2 * slot.0, 2)
    }

    /// Those of them that rank higher.
    #[inline(always)]
    pub fn far_links_up(&self, slot: Slot) -> Hops<'a, Slot> {
        self.far_links.of(2 * slot.0 + 1, 1)
    }

    /// The far nodes below `limit` that one node's steps lead to.
    #[inline(always)]
    pub fn far_among<'b>(
        &self,
        steps: Run<Step>,
        limit: Option<Node>,
        buffer: &'b mut Vec<Hop>,
    ) -> Hops<'b, Slot> {
        let hops = room(buffer, steps.0.len());
        let found = sift(
            self.graph().ends(steps, limit),
            0,
            By::of(self.far.slots, self.graph().nodes()),
            self.far.base,
            self.far.screen,
            hops,
        );
        Hops::new(&hops[..found])
    }

    /// The same, with the blank for each other node, which is quicker where that does no harm.
    #[inline(always)]
    pub fn far_or_blank(
        &self,
        steps: Run<Step>,
        limit: Option<Node>,
    ) -> impl Iterator<Item = (Slot, Step)> + use<'a> {
        let (slots, base) = (By::of(self.far.slots, self.graph().nodes()), self.far.base);
        let screen = self.far.screen;
        self.graph()
            .ends(steps, limit)
            .map(move |(node, step)| (Slot(slots[screen.pass(node)].saturating_sub(base) as usize), step))
    }
}
