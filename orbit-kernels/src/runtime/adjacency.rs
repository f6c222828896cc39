//! The ranked graph, as the primitives that are written by hand read it.
//!
//! # Safety
//! - Nodes and steps are of this graph. The arrays by step have slack, which holds node 0 and step 0.

use std::ops::Range;

use crate::base::memory::{CACHE, Unchecked};
use crate::graph::ranked::Ranked;

/// A search in a hub's list costs about as much as scanning this many of its entries.
const SEARCH_IN_ENTRIES: usize = 16;
/// How many pins before its use a list is requested.
const AHEAD: u32 = 3;
/// A pin with more steps requests its own lists as it goes.
const MOST_REQUESTED: u32 = 48;

/// Whether looking some nodes up in a hub's list is quicker than walking it.
#[inline(always)]
pub(crate) fn is_worth_searching(hubs_degree: usize, nodes: usize) -> bool {
    hubs_degree > SEARCH_IN_ENTRIES * nodes
}

#[derive(Clone, Copy)]
pub(super) struct Adjacency<'a> {
    pub offsets: &'a Unchecked<u32>,
    pub upward: &'a Unchecked<[u32; 2]>,
    pub targets: &'a Unchecked<u32>,
    pub back_steps: &'a Unchecked<u32>,
    arcs: &'a Unchecked<u32>,
}

impl<'a> Adjacency<'a> {
    #[inline(always)]
    pub(super) fn of(graph: &'a Ranked) -> Self {
        Self {
            offsets: Unchecked::of(&graph.offsets),
            upward: Unchecked::of(&graph.upward),
            targets: Unchecked::of(graph.targets.with_slack()),
            back_steps: Unchecked::of(graph.back_steps.with_slack()),
            arcs: Unchecked::of(graph.arcs.with_slack()),
        }
    }

    #[inline(always)]
    pub(super) fn node_count(self) -> usize {
        self.offsets.len() - 1
    }

    /// Whether scattered reads of lists are likely to miss the cache.
    #[inline(always)]
    pub(super) fn is_large(self) -> bool {
        size_of_val(&**self.targets) > 4 * CACHE
    }

    #[inline(always)]
    pub(super) fn degree(self, node: u32) -> u32 {
        self.offsets[node as usize + 1] - self.offsets[node]
    }

    #[inline(always)]
    pub(super) fn steps(self, node: u32) -> Range<usize> {
        self.offsets[node] as usize..self.offsets[node as usize + 1] as usize
    }

    #[inline(always)]
    pub(super) fn neighbours(self, node: u32) -> &'a [u32] {
        &self.targets[self.steps(node)]
    }

    /// A hub's steps to those of some nodes that it is joined to, each once, by a search in its list.
    pub(super) fn steps_to(self, hub: u32, nodes: impl Iterator<Item = u32>) -> Vec<usize> {
        let places = nodes.filter_map(|node| self.neighbours(hub).binary_search(&node).ok());
        let mut steps = Vec::from_iter(places.map(|place| self.offsets[hub] as usize + place));
        steps.sort_unstable();
        steps.dedup();
        steps
    }

    #[inline(always)]
    pub(super) fn steps_down(self, node: u32) -> Range<usize> {
        self.offsets[node] as usize..self.upward[node][0] as usize
    }

    /// The steps to higher nodes, and the edge of the first. The edges of the others follow it.
    #[inline(always)]
    pub(super) fn steps_up(self, node: u32) -> (Range<usize>, u32) {
        let ([first, edge], [_, next_edge]) = (self.upward[node], self.upward[node as usize + 1]);
        (first as usize..first as usize + (next_edge - edge) as usize, edge)
    }

    /// The steps that go on from the end of a step, to nodes below its start.
    #[inline(always)]
    pub(super) fn onward_below(self, step: usize) -> Range<usize> {
        self.offsets[self.targets[step]] as usize..self.back_steps[step] as usize
    }

    /// The same, to nodes above its start.
    #[inline(always)]
    pub(super) fn onward_above(self, step: usize) -> Range<usize> {
        self.back_steps[step] as usize + 1..self.offsets[self.targets[step] as usize + 1] as usize
    }

    #[inline(always)]
    pub(super) fn edge(self, step: usize) -> u32 {
        self.arcs[step] / 2
    }

    /// Requests the items at the ends of some steps, if the table is far beyond the cache. A loop in which the place of
    /// a write depends on such an item would otherwise wait for one at a time.
    #[inline(always)]
    pub(super) fn request_ends<T>(self, table: &Unchecked<T>, steps: impl Iterator<Item = usize>) {
        if size_of_val(&**table) > 4 * CACHE {
            steps.for_each(|step| table.prefetch(self.targets[step]));
        }
    }

    /// Two pins that come soon after this one, if their neighbours' lists are worth requesting.
    #[inline(always)]
    fn coming_pins(self, pin: u32) -> Option<[u32; 2]> {
        let is_worth_it = self.is_large() && pin as usize + 2 * (AHEAD as usize) < self.node_count();
        if is_worth_it && self.degree(pin) <= MOST_REQUESTED {
            Some([pin + AHEAD, pin + 2 * AHEAD])
        } else {
            None
        }
    }

    /// Requests the higher neighbours of a coming pin's higher neighbours, and for a later pin where those lie.
    #[inline(always)]
    pub(super) fn request_lists_up(self, pin: u32) {
        let Some([soon, later]) = self.coming_pins(pin) else { return };
        for &node in &self.targets[self.steps_up(later).0] {
            self.upward.prefetch(node);
        }
        if let [middles @ .., _] = &self.targets[self.steps_up(soon).0] {
            for &middle in middles {
                self.targets.prefetch(self.upward[middle][0]);
                self.targets.prefetch(self.upward[middle][0].wrapping_add(7));
            }
        }
    }

    /// The same for the whole lists of the lower neighbours.
    #[inline(always)]
    pub(super) fn request_lists_down(self, pin: u32) {
        self.request_lists(pin, Self::steps_down);
    }

    /// The same for all neighbours.
    #[inline(always)]
    pub(super) fn request_all_lists(self, pin: u32) {
        self.request_lists(pin, Self::steps);
    }

    #[inline(always)]
    fn request_lists(self, pin: u32, steps: impl Fn(Self, u32) -> Range<usize>) {
        let Some([soon, later]) = self.coming_pins(pin) else { return };
        for &node in &self.targets[steps(self, later)] {
            self.offsets.prefetch(node);
        }
        for &node in &self.targets[steps(self, soon)] {
            self.targets.prefetch(self.offsets[node]);
            self.targets.prefetch(self.offsets[node].wrapping_add(15));
        }
    }
}
