//! Several pins that are visited at once, with a vector lane for each. They walk a near node's list once for all.
//!
//! # Safety
//! - There is a place for each node, and all are zero between two groups.
//! - `near` has room for each of the pins' steps.

use std::ops::Range;

use crate::base::memory::{Buffer, Pages, Room, Unchecked, Zeroable};
use crate::base::word::Word;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::pass::Pin;

pub(super) const MOST_PINS: usize = u32::BITS as usize;

/// A node that is near to some of the pins.
#[derive(Clone, Copy)]
pub(super) struct Near {
    pub node: u32,
    /// A bit for the lane of each of those pins.
    pub lanes: u32,
    /// Its step to the highest of them.
    last_step: u32,
}

// SAFETY: it is made of integers.
unsafe impl Zeroable for Near {}

impl Near {
    /// Its steps to the nodes below that pin.
    #[inline(always)]
    pub(super) fn onward(self, graph: Adjacency) -> Range<usize> {
        graph.offsets[self.node] as usize..self.last_step as usize
    }
}

/// The pins that count once, ascending. Lanes are added up, so the others are visited alone.
pub(super) struct Pins {
    nodes: [u32; MOST_PINS],
    count: usize,
}

impl Pins {
    #[inline(always)]
    pub(super) fn among<W: Word>(pins: &[Pin<W>]) -> Self {
        let mut own = Self { nodes: [0; MOST_PINS], count: 0 };
        for pin in pins.iter().filter(|pin| pin.weight == W::ONE) {
            own.nodes[own.count] = pin.node;
            own.count += 1;
        }
        own
    }

    #[inline(always)]
    pub(super) fn nodes(&self) -> &[u32] {
        &self.nodes[..self.count]
    }

    /// A bound on their paths that takes no look at their neighbours, since none of those has a greater degree.
    #[inline(always)]
    pub(super) fn most_paths(&self, graph: Adjacency) -> u64 {
        self.nodes()
            .iter()
            .map(|&pin| graph.steps_down(pin).len() as u64 * u64::from(graph.degree(pin)))
            .sum()
    }
}

/// The paths from a pin.
#[inline(always)]
pub(super) fn paths_from(graph: Adjacency, pin: u32) -> u64 {
    graph.steps_down(pin).map(|step| graph.onward_below(step).len() as u64).sum()
}

#[derive(Default)]
pub(super) struct NearFinder {
    /// By node: one more than its place in `near`. Empty until the first group.
    places: Buffer<u32>,
    near: Room<Near>,
    count: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Group<'a> {
    pub pins: &'a [u32],
    pub near: &'a [Near],
    places: &'a Unchecked<u32>,
}

impl Group<'_> {
    #[inline(always)]
    pub(super) fn highest(self) -> u32 {
        self.pins[self.pins.len() - 1]
    }

    /// A near node's place in `near`.
    #[inline(always)]
    pub(super) fn place(self, node: u32) -> usize {
        self.places[node] as usize - 1
    }

    /// The first step of a near node that comes a little after this place.
    #[inline(always)]
    pub(super) fn first_step_ahead(self, graph: Adjacency, place: usize) -> u32 {
        self.near.get(place + 4).map_or(0, |near| graph.offsets[near.node])
    }

    /// Requests the records of the next near node's list, and for later nodes their lists and where those lie.
    #[inline(always)]
    pub(super) fn request_records<T>(self, graph: Adjacency, place: usize, records: &Unchecked<T>) {
        if let Some([next, _, _, soon, .., later]) = self.near.get(place + 1..place + 10) {
            graph.offsets.prefetch(later.node);
            graph.targets.prefetch(graph.offsets[soon.node]);
            graph.targets.prefetch(soon.last_step);
            graph.targets[next.onward(graph)].iter().for_each(|&x| records.prefetch(x));
        }
    }

    /// The steps that a walk through all near nodes' lists takes.
    pub(super) fn steps(self, graph: Adjacency) -> u64 {
        self.near.iter().map(|near| near.onward(graph).len() as u64).sum()
    }
}

impl NearFinder {
    #[inline(never)]
    pub(super) fn find<'a>(&'a mut self, pages: &Pages, graph: Adjacency, pins: &'a [u32]) -> Group<'a> {
        if self.places.is_empty() {
            self.places = pages.zeros(graph.node_count());
        }
        let places = Unchecked::buffer(&mut self.places);
        for near in &mut self.near[..self.count] {
            (places[near.node], near.lanes) = (0, 0);
        }
        let most = pins.iter().map(|&pin| graph.steps_down(pin).len()).sum::<usize>();
        let (near, mut count) = (Unchecked::room(&mut self.near, most.min(graph.node_count())), 0);
        for (lane, &pin) in pins.iter().enumerate() {
            for step in graph.steps_down(pin) {
                let node = graph.targets[step];
                let known = places[node];
                count += u32::from(known == 0);
                places[node] = std::hint::select_unpredictable(known == 0, count, known);
                let entry = &mut near[places[node] - 1];
                *entry = Near { node, lanes: entry.lanes | 1 << lane, last_step: graph.back_steps[step] };
            }
        }
        self.count = count as usize;
        Group { pins, near: &self.near[..self.count], places }
    }
}
