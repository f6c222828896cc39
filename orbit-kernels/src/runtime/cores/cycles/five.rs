//! The maps of the 5-cycle, which are the closed walks of five steps.
//!
//! A walk that passes its highest node once is v-a-x-y-b-v: an edge x-y between two far nodes, with a path to each.
//! One that passes it twice is v-a-v-b-c-v, and holds a triangle. The edges among the far nodes are found in one of
//! two ways:
//!
//! - Pins that reach much the same far nodes share one walk, with a vector lane each (`five_in_lanes`).
//! - Elsewhere the far nodes' lists are laid end to end and tested against a bitmap, which fits the cache. A pin on no
//!   cycle, as nearly all are in a sparse graph, touches no record and no sum.
//!
//! # Safety
//! - The bitmap and the records have a place for each node, and are zero between two pins.
//! - A block may run over the end of a list, into the slack of the graph and of the copy.

use super::five_in_lanes::SharedWalk;
use super::group::Pins;
use super::paths::{PathFinder, Paths};
use crate::base::memory::{Buffer, Pages, Room, SLACK, Unchecked};
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::words;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::{Vector, with_vectors};

/// How many edges are laid end to end before they are tested.
const CHUNK: usize = 1024;
/// Marks a near node's count of paths, which is below 2³¹.
const IS_NEAR: u32 = 1 << 31;

pub(in crate::runtime::cores) struct FiveCycles<const AT_EDGES: bool> {
    finder: PathFinder,
    far_edges: FarEdges,
    /// By node: the paths v-a-x, and the walks v-b-y-x.
    records: Buffer<[u32; 2]>,
    shared: SharedWalk,
}

impl<const AT_EDGES: bool> Core for FiveCycles<AT_EDGES> {
    const NODE_COLUMNS: usize = !AT_EDGES as usize;
    const EDGE_COLUMNS: usize = AT_EDGES as usize;
    const LANES: usize = Self::EDGE_COLUMNS;
    const PINS_TOGETHER: usize = 16;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        let far_edges = FarEdges {
            is_far: pages.zeros(graph.node_count() / 32 + 1),
            most_higher: graph.targets.len().isqrt(),
            ..FarEdges::default()
        };
        let records = pages.zeros(graph.node_count());
        Self { finder: PathFinder::default(), far_edges, records, shared: SharedWalk::default() }
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        _: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        let graph = Adjacency::of(inputs.graph);
        for group in pins.rchunks(Self::PINS_TOGETHER).rev() {
            if inputs.monitor.is_cancelled() {
                return;
            }
            out.weight = W::ONE;
            let are_shared = self.shared.try_visit(inputs, &Pins::among(group), out);
            for pin in group.iter().filter(|pin| !are_shared || pin.weight != W::ONE) {
                out.weight = pin.weight;
                self.visit_alone(inputs.simd, graph, pin.node, out);
            }
        }
    }
}

impl<const AT_EDGES: bool> FiveCycles<AT_EDGES> {
    fn visit_alone<W: Word>(
        &mut self,
        simd: Supported,
        graph: Adjacency,
        pin: u32,
        out: &mut Credits<W, Self>,
    ) {
        with_vectors!(simd, V => {
            let Some(paths) = self.finder.find(graph, pin, 1) else { return };
            if self.far_edges.find::<V>(graph, pin, paths) {
                let records = Unchecked::buffer(&mut self.records);
                out.specialised::<V, _>(#[inline(always)] |out| credit(graph, pin, paths, &self.far_edges, records, out));
            }
        });
    }
}

/// Finds the edges among a pin's far nodes.
#[derive(Default)]
struct FarEdges {
    /// A bit for each node.
    is_far: Buffer<u32>,
    far: Room<u32>,
    far_count: usize,
    /// No node has more higher neighbours.
    most_higher: usize,
    /// The edges that await their test: the higher end, the lower end, and the number.
    waiting: [Room<u32>; 3],
    passed: Room<u32>,
    /// The edges that passed it, as the same three.
    found: Vec<[u32; 3]>,
}

#[inline(always)]
fn bit(bits: &Unchecked<u32>, node: u32) -> u32 {
    bits[node / 32] >> (node % 32) & 1
}

impl FarEdges {
    /// Whether the pin is the highest node of any closed walk.
    #[inline(always)]
    fn find<V: Vector>(&mut self, graph: Adjacency, pin: u32, paths: Paths) -> bool {
        let is_far = Unchecked::buffer(&mut self.is_far);
        let (far, mut count) = (Unchecked::room(&mut self.far, paths.ends.len() + SLACK), 0);
        for &x in paths.ends {
            let (word, own) = (is_far[x / 32], 1 << (x % 32));
            (is_far[x / 32], far[count]) = (word | own, x);
            count += usize::from(word & own == 0);
        }
        self.far_count = count;
        far[0..count.min(40)].iter().for_each(|&x| graph.upward.prefetch(x));
        let has_triangle = paths.near.iter().fold(0, |any, &a| any | bit(is_far, a)) != 0;
        self.found.clear();
        let mut done = 0;
        while done < count {
            let length;
            (done, length) = self.lay_out::<V>(graph, pin, done);
            self.test(length);
        }
        let is_far = Unchecked::buffer(&mut self.is_far);
        self.far[..count].iter().for_each(|&x| is_far[x / 32] = 0);
        has_triangle || !self.found.is_empty()
    }

    /// Copies the edges that lead up from some far nodes and stay below the pin, from the `first` node on. Gives the
    /// next node and the number of edges.
    #[inline(always)]
    fn lay_out<V: Vector>(&mut self, graph: Adjacency, pin: u32, first: usize) -> (usize, usize) {
        let room = CHUNK + self.most_higher + SLACK;
        let [highs, lows, edges] = self.waiting.each_mut().map(|list| Unchecked::room(list, room));
        let (far, mut length) = (Unchecked::of(&self.far), 0);
        for place in first..self.far_count {
            // What lies after the far nodes is some node too.
            graph.upward.prefetch(far[place + 40]);
            let ahead = graph.upward[far[place + 16]][0];
            graph.targets.prefetch(ahead);
            graph.targets.prefetch(ahead.wrapping_add(15));
            let x = far[place];
            let (steps, first_edge) = graph.steps_up(x);
            let mut copied = 0;
            loop {
                let block = graph.targets.block::<16>(steps.start + copied);
                let mut below = 0;
                for half in 0..2 {
                    let ends = V::of(block.as_chunks::<8>().0[half]);
                    below |= u32::from(ends.at_most32(pin - 1)) << (8 * half);
                    let at = length + 8 * half;
                    *highs.block_mut::<8>(at) = ends.lanes();
                    *lows.block_mut(at) = [x; 8];
                    let numbers = V::all32(first_edge + (copied + 8 * half) as u32);
                    *edges.block_mut::<8>(at) = numbers.add32(V::of([0u32, 1, 2, 3, 4, 5, 6, 7])).lanes();
                }
                let taken = (below.trailing_ones() as usize).min(steps.len() - copied);
                (length, copied) = (length + taken, copied + taken);
                if taken < 16 {
                    break;
                }
            }
            if length >= CHUNK {
                return (place + 1, length);
            }
        }
        (self.far_count, length)
    }

    #[inline(always)]
    fn test(&mut self, length: usize) {
        let is_far = Unchecked::buffer(&mut self.is_far);
        let [highs, lows, edges] = self.waiting.each_ref().map(|list| Unchecked::of(list));
        let (passed, mut count) = (Unchecked::room(&mut self.passed, length + 1), 0);
        for (&y, place) in highs[0..length].iter().zip(0..) {
            passed[count] = place;
            count += bit(is_far, y) as usize;
        }
        self.found.extend(passed[0..count].iter().map(|&place| [highs[place], lows[place], edges[place]]));
    }
}

#[inline(always)]
fn credit<W: Word, C: Core>(
    graph: Adjacency,
    pin: u32,
    paths: Paths,
    far_edges: &FarEdges,
    records: &mut Unchecked<[u32; 2]>,
    out: &mut Credits<W, C>,
) {
    let (at_edges, near) = (C::EDGE_COLUMNS > 0, paths.near.len() as u64);
    for &x in paths.ends {
        records[x][0] += 1;
    }
    for &[y, x, edge] in &far_edges.found {
        let (to_x, to_y) = (records[x][0], records[y][0]);
        records[x][1] += to_y;
        records[y][1] += to_x;
        if at_edges {
            out.edge(edge, 0, words([2 * u64::from(to_x) * u64::from(to_y)]));
        }
    }
    let links = paths.near.iter().map(|&a| u64::from(records[a][0])).sum();
    if at_edges {
        paths.near.iter().for_each(|&a| records[a][0] |= IS_NEAR);
    }
    let mut closing = Closing::new(pin, near, links);
    for (step, &a) in (paths.first_step..).zip(paths.near.iter()) {
        let mut walks = 0;
        for onward in graph.onward_below(step) {
            let [to_x, walks_to_x] = records[graph.targets[onward]];
            walks += u64::from(walks_to_x);
            if at_edges {
                out.step(onward, words([2 * u64::from(walks_to_x) + near * u64::from(to_x / IS_NEAR)]));
            }
        }
        closing.credit_near(graph, step, walks, u64::from(records[a][0] % IS_NEAR), out);
    }
    closing.credit_pin(out);
    if at_edges {
        paths.near.iter().for_each(|&a| records[a] = [0; 2]);
    }
    for &x in &far_edges.far[..far_edges.far_count] {
        let [to_x, walks] = std::mem::take(&mut records[x]);
        if !at_edges && walks != 0 {
            out.node(x, 0, words([2 * u64::from(to_x) * u64::from(walks)]));
        }
    }
}

/// Credits a pin and its near nodes, or the edges between them.
pub(super) struct Closing<W> {
    pin: u32,
    near: u64,
    /// The links among the near nodes, once from each end.
    links: u64,
    at_pin: W,
}

impl<W: Word> Closing<W> {
    #[inline(always)]
    pub(super) fn new(pin: u32, near: u64, links: u64) -> Self {
        Self { pin, near, links, at_pin: W::of(2) * W::from_count(near * links) }
    }

    /// For the near node a at the end of a step: the walks v-b-y-x-a, and its links.
    #[inline(always)]
    pub(super) fn credit_near<C: Core>(
        &mut self,
        graph: Adjacency,
        step: usize,
        walks: u64,
        links: u64,
        out: &mut Credits<W, C>,
    ) {
        let (walks, all_links) = (W::from_count(walks), W::from_count(self.links));
        let on_a_cycle = W::of(2) * (walks + W::from_count(self.near * links));
        self.at_pin += walks;
        if C::EDGE_COLUMNS > 0 {
            out.step(graph.back_steps[step] as usize, [on_a_cycle + W::of(2) * all_links]);
        } else {
            out.node(graph.targets[step], 0, [on_a_cycle + all_links]);
        }
    }

    #[inline(always)]
    pub(super) fn credit_pin<C: Core>(self, out: &mut Credits<W, C>) {
        if C::NODE_COLUMNS > 0 {
            out.node(self.pin, 0, [self.at_pin]);
        }
    }
}
