//! One list of the graph's triangles, each under its lowest node, for all the passes of a count.
//!
//! The first pass that asks for a node's triangles finds them. They are kept while there is room, and found again
//! each time after that.
//!
//! # Safety
//! - A node has fewer than √(2m) higher neighbours, so a position among them fits 16 bits.
//! - The marks are zero between two scans. A block of eight may run over the end of a list, into the graph's slack.

use std::ops::Range;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU32, AtomicUsize};

use super::adjacency::Adjacency;
use super::frame::hops::{Hop, Lists};
use super::unchecked::Unchecked;
use super::vector::{Vector, with_vectors};
use crate::base::memory::{Buffer, Pages, Room};
use crate::base::simd::Supported;
use crate::graph::ranked::Ranked;

// What is known of a node's triangles. Any greater state is `KEPT` more than the place of their first hop.
const UNKNOWN: u32 = 0;
/// One thread is writing them, or found no room for them.
const CLAIMED: u32 = 1;
const NONE: u32 = 2;
const KEPT: u32 = 3;

/// For each edge from a node upwards, the triangles in which its higher end is the middle node: each as the position
/// of the highest among the node's higher neighbours, and the edge to that from the middle.
pub(crate) struct TriangleList {
    /// By node. Empty if nothing is kept.
    states: Buffer<u32>,
    /// A node's starts lie at the number of its first edge plus its own.
    starts: Buffer<u32>,
    hops: Buffer<Hop>,
    taken: AtomicUsize,
}

impl TriangleList {
    /// A list whose triangles take at most this many bytes.
    pub(crate) fn new(pages: &Pages, graph: &Ranked, bytes: usize) -> Self {
        let nodes = if bytes == 0 { 0 } else { graph.node_count() };
        Self {
            states: pages.zeros(nodes),
            starts: pages.zeros(if bytes == 0 { 0 } else { nodes + graph.edge_count() }),
            hops: pages.zeros((bytes / size_of::<Hop>()).min((u32::MAX - KEPT) as usize)),
            taken: AtomicUsize::new(0),
        }
    }

    #[inline(always)]
    fn state(&self, node: u32) -> &AtomicU32 {
        static NEVER_KEPT: AtomicU32 = AtomicU32::new(CLAIMED);
        if node as usize >= self.states.len() {
            return &NEVER_KEPT;
        }
        // SAFETY: the cell is in range, and is only ever reached as an atomic.
        unsafe { AtomicU32::from_ptr(self.states.as_non_null().add(node as usize).as_ptr()) }
    }

    /// Whether the node is known to be the lowest of no triangle.
    #[inline(always)]
    pub(super) fn has_none(&self, node: u32) -> bool {
        self.state(node).load(Relaxed) == NONE
    }

    #[inline(always)]
    pub(super) fn kept(&self, graph: Adjacency, node: u32) -> Option<Lists<'_>> {
        let first = self.state(node).load(Acquire).checked_sub(KEPT)?;
        let (steps, edge) = graph.steps_up(node);
        // SAFETY: `keep` wrote these cells before it stored the state, and nothing writes them again.
        unsafe {
            let starts = self.starts.as_non_null().add(edge as usize + node as usize);
            let starts = std::slice::from_raw_parts(starts.as_ptr(), steps.len() + 1);
            let hops = self.hops.as_non_null().add(first as usize);
            Some(Lists {
                starts,
                hops: std::slice::from_raw_parts(hops.as_ptr(), starts[steps.len()] as usize),
            })
        }
    }

    #[inline(always)]
    fn keep(&self, graph: Adjacency, node: u32, Lists { starts, hops }: Lists) {
        let state = self.state(node);
        if state.load(Relaxed) != UNKNOWN {
            return;
        }
        if hops.is_empty() {
            return state.store(NONE, Relaxed);
        }
        if state.swap(CLAIMED, Relaxed) != UNKNOWN || self.taken.load(Relaxed) + hops.len() > self.hops.len()
        {
            return;
        }
        let first = self.taken.fetch_add(hops.len(), Relaxed);
        if first + hops.len() <= self.hops.len() {
            let first_start = graph.steps_up(node).1 as usize + node as usize;
            debug_assert!(first_start + starts.len() <= self.starts.len());
            // SAFETY: this thread alone claimed the node, whose starts these are, and took these hops.
            unsafe {
                self.starts
                    .as_non_null()
                    .add(first_start)
                    .as_ptr()
                    .copy_from_nonoverlapping(starts.as_ptr(), starts.len());
                self.hops
                    .as_non_null()
                    .add(first)
                    .as_ptr()
                    .copy_from_nonoverlapping(hops.as_ptr(), hops.len());
            }
            state.store(KEPT + first as u32, Release);
        }
    }
}

/// One thread's way to a node's triangles.
#[derive(Default)]
pub(super) struct TriangleFinder {
    /// By node: its position among the higher neighbours. Position 0 is never the highest, so it can read as absent.
    marks: Option<Buffer<u16>>,
    starts: Room<u32>,
    hops: Room<Hop>,
}

impl TriangleFinder {
    #[inline(always)]
    pub(super) fn at<'a>(
        &'a mut self,
        list: &'a TriangleList,
        graph: Adjacency,
        pages: &Pages,
        simd: Supported,
        node: u32,
    ) -> Lists<'a> {
        if let Some(kept) = list.kept(graph, node) {
            return kept;
        }
        let higher = graph.steps_up(node).0.len();
        let found = if higher < 2 || list.has_none(node) {
            let starts = &mut self.starts.at_least(higher + 1)[..=higher];
            starts.fill(0);
            Lists { starts, hops: &[] }
        } else {
            let marks = Unchecked::buffer(self.marks.get_or_insert_with(|| pages.zeros(graph.node_count())));
            let (starts, hops) = (Unchecked::room(&mut self.starts, higher + 1), &mut self.hops);
            let found = with_vectors!(simd, V => scan::<V>(graph, node, marks, starts, hops));
            Lists { starts: &starts[0..higher + 1], hops: &self.hops[..found] }
        };
        list.keep(graph, node, found);
        found
    }
}

/// Tests the higher neighbours of each of a node's own, of which there are at least two. Gives the number of hops.
#[inline(always)]
fn scan<V: Vector>(
    graph: Adjacency,
    node: u32,
    marks: &mut Unchecked<u16>,
    starts: &mut Unchecked<u32>,
    hops: &mut Room<Hop>,
) -> usize {
    graph.request_lists_up(node);
    let near = &graph.targets[graph.steps_up(node).0];
    for (position, &middle) in near.iter().enumerate() {
        marks[middle] = position as u16;
        graph.targets.prefetch(graph.upward[middle][0]);
    }
    let room = near.len() * (near.len() - 1) / 2 + 8;
    let (hops, mut found) = (Unchecked::of_mut(Unchecked::room(hops, room).as_flattened_mut()), 0);
    for (position, &middle) in near[..near.len() - 1].iter().enumerate() {
        starts[position] = found as u32;
        let (Range { start: mut step, end }, first_edge) = graph.steps_up(middle);
        let mut edges = V::all32(first_edge);
        // Whether a node is marked cannot be predicted, so there is no branch on it.
        loop {
            let positions = V::look_up(marks, graph.targets.block(step));
            let hits = !positions.equal32(0) & ((1u32 << (end - step).min(8)) - 1) as u8;
            let places = V::places_of_ones(hits);
            let [first, second] = positions.pick32(places).interleave32(edges.add32(places));
            *hops.block_mut::<8>(2 * found) = first.lanes();
            *hops.block_mut::<8>(2 * found + 8) = second.lanes();
            found += hits.count_ones() as usize;
            (step, edges) = (step + 8, edges.add32(V::all32(8)));
            if step >= end {
                break;
            }
        }
        // Nothing later leads back to it.
        marks[middle] = 0;
    }
    marks[near[near.len() - 1]] = 0;
    *starts.block_mut(near.len() - 1) = [found as u32; 2];
    found
}
