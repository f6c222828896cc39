//! The near nodes that can be one of a pair's common neighbours, and the links among them.
//!
//! # Safety
//! - `steps` has room for all the pin's steps. `positions` has a cell for each node, and is zero between two pins.

use super::hubs::first_hub;
use crate::base::memory::{Buffer, Pages, Room, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::frame::hops::Hop;
use crate::runtime::pass::EdgeColumn;
use crate::runtime::triangles::TriangleList;

/// An edge of any of these cores, from one of the pair, lies on two 4-cycles. Those have four maps.
const LEAST_CYCLE_MAPS: u128 = 4;
/// How many steps before its use an edge's cell is requested.
const AHEAD: usize = 24;

pub(super) struct NearFinder {
    steps: Room<u32>,
    nodes: Room<u32>,
    count: usize,
    hubs: u64,
    /// By node: one more than its position.
    positions: Buffer<u32>,
    starts: Room<u32>,
    hops: Room<Hop>,
}

#[derive(Clone, Copy)]
pub(super) struct Near<'a> {
    pub pin: u32,
    /// By position, ascending: the nodes, and the pin's steps to them.
    pub nodes: &'a Unchecked<u32>,
    pub steps: &'a Unchecked<u32>,
    /// A bit for each hub among them. Those come last.
    pub hubs: u64,
}

impl Near<'_> {
    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.nodes.len()
    }

    /// How many are no hubs.
    #[inline(always)]
    pub(super) fn ordinary(self) -> usize {
        self.len() - self.hubs.count_ones() as usize
    }

    /// The position of the first that is above the pin.
    #[inline(always)]
    pub(super) fn first_higher(self) -> usize {
        self.nodes.partition_point(|&node| node < self.pin)
    }

    /// The higher ones that may make a joined pair with the pin. Each core of such a pair has a 4-clique on its edge.
    #[inline(always)]
    pub(super) fn joined<'a, W: Word>(
        self,
        graph: Adjacency,
        cliques: Option<EdgeColumn<W>>,
        room: &'a mut Room<u32>,
    ) -> &'a [u32] {
        let (joined, mut count) = (Unchecked::room(room, self.len()), 0);
        for (&node, &step) in self.nodes.iter().zip(self.steps.iter()).skip(self.first_higher()) {
            joined[count] = node;
            count += usize::from(cliques.is_none_or(|cliques| {
                // The next pins' edges follow this one's.
                cliques.prefetch(graph.edge(step as usize) + AHEAD as u32);
                cliques.at(graph.edge(step as usize)) != W::ZERO
            }));
        }
        &joined[0..count]
    }
}

/// Each is listed at its lower end, as the position of the higher and the edge.
#[derive(Clone, Copy)]
pub(super) struct Links<'a> {
    pub starts: &'a Unchecked<u32>,
    pub hops: &'a Unchecked<Hop>,
}

impl<'a> Links<'a> {
    #[inline(always)]
    pub(super) fn up_from(self, position: usize) -> &'a [Hop] {
        &self.hops[self.starts[position]..self.starts[position + 1]]
    }
}

impl NearFinder {
    pub(super) fn new(graph: &Ranked, pages: &Pages) -> Self {
        let positions = pages.zeros(graph.node_count());
        let [steps, nodes, starts] = [(); 3].map(|()| Room::default());
        Self { steps, nodes, count: 0, hubs: 0, positions, starts, hops: Room::default() }
    }

    /// None if they are fewer than three. With the 4-cycles of each edge known, a sparse graph has few that matter.
    #[inline(always)]
    pub(super) fn find<W: Word>(
        &mut self,
        graph: Adjacency,
        cycles: Option<EdgeColumn<W>>,
        pin: u32,
    ) -> Option<Near<'_>> {
        if graph.degree(pin) < 3 {
            return None;
        }
        let (steps, mut count) = (Unchecked::room(&mut self.steps, graph.steps(pin).len()), 0);
        for step in graph.steps(pin) {
            steps[count] = step as u32;
            count += usize::from(cycles.is_none_or(|cycles| {
                cycles.prefetch(graph.edge(step + AHEAD));
                cycles.at(graph.edge(step)).get() >= LEAST_CYCLE_MAPS
            }));
        }
        if count < 3 {
            return None;
        }
        let (nodes, first_hub) = (Unchecked::room(&mut self.nodes, count), first_hub(graph));
        let mut hubs = 0;
        for (node, &step) in nodes.iter_mut().zip(&steps[0..count]) {
            *node = graph.targets[step];
            graph.targets.prefetch(graph.back_steps[step]);
            graph.offsets.prefetch(*node);
            graph.upward.prefetch(*node);
            hubs |= u64::from(*node >= first_hub).wrapping_shl(node.wrapping_sub(first_hub));
        }
        (self.count, self.hubs) = (count, hubs);
        Some(self.found(pin))
    }

    #[inline(always)]
    fn found(&self, pin: u32) -> Near<'_> {
        let [nodes, steps] = [&self.nodes, &self.steps].map(|list| Unchecked::of(&list[..self.count]));
        Near { pin, nodes, steps, hubs: self.hubs }
    }

    /// The nodes that were last found, and their links.
    #[inline(never)]
    pub(super) fn with_links(
        &mut self,
        graph: Adjacency,
        triangles: &TriangleList,
        pin: u32,
    ) -> (Near<'_>, Links<'_>) {
        let (nodes, positions) = (&self.nodes[..self.count], Unchecked::buffer(&mut self.positions));
        for (&node, position) in nodes.iter().zip(1..) {
            positions[node] = position;
            graph.targets.prefetch(graph.upward[node][0]);
            triangles.prefetch(node);
        }
        let (kept, first_up) = (triangles.kept(graph, pin), graph.steps_up(pin).0.start);
        let (starts, mut found) = (Unchecked::room(&mut self.starts, nodes.len() + 1), 0);
        for (position, (&x, &step)) in nodes.iter().zip(self.steps.iter()).enumerate() {
            starts[position] = found as u32;
            let hops = Unchecked::room(&mut self.hops, found + nodes.len());
            let mut note = |y: u32, edge: u32| {
                hops[found] = [positions[y].wrapping_sub(1), edge];
                found += usize::from(positions[y] != 0);
            };
            if let Some(kept) = kept.filter(|_| x > pin) {
                for link in kept.from(step as usize - first_up) {
                    note(graph.targets[first_up + link.b()], link.edge);
                }
            } else if !triangles.has_none(x.min(pin)) {
                let (steps, first_edge) = graph.steps_up(x);
                graph.targets[steps].iter().zip(first_edge..).for_each(|(&y, edge)| note(y, edge));
            }
        }
        starts[nodes.len()] = found as u32;
        nodes.iter().for_each(|&node| positions[node] = 0);
        let (starts, hops) = (Unchecked::of(&self.starts[..=self.count]), Unchecked::of(&self.hops[..found]));
        (self.found(pin), Links { starts, hops })
    }
}
