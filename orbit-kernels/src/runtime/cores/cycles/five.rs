//! The maps of the 5-cycle, which are the closed walks of five steps.
//!
//! A walk that passes its highest node once is v-a-x-y-b-v: an edge x-y between two far nodes, with a path to each.
//! One that passes it twice is v-a-v-b-c-v, and holds a triangle. The edges among the far nodes are found in one of
//! three ways:
//!
//! - Pins that reach much the same far nodes share one walk, with a vector lane each (`five_in_lanes`).
//! - Where few of the far nodes' edges lead to another, those are sifted out (`far_edges`). A pin on no cycle, as nearly
//!   all are in a sparse graph, then touches no record and no sum.
//! - Where many do, as in a mesh, every edge is followed. One that leads to no far node adds nothing.
//!
//! # Safety
//! - There is a record for each node. Their paths are zero between two pins, and their walks may be anything.

use super::backoff::Backoff;
use super::closing::Closing;
use super::far_edges::FarEdges;
use super::five_in_lanes::SharedWalk;
use super::group::Pins;
use super::paths::{PathFinder, Paths};
use crate::base::memory::{Buffer, CACHE, Pages, Room, SLACK, Unchecked};
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::words;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::with_vectors;

/// Sifting pays if at most one of this many edges passes: with records that stay in the cache, and with others.
const EDGES_FOR_ONE_THAT_PASSES: [usize; 2] = [32, 4];
/// Marks a near node's count of paths, which is below 2³¹.
const IS_NEAR: u32 = 1 << 31;

pub(in crate::runtime::cores) struct FiveCycles<const AT_EDGES: bool> {
    finder: PathFinder,
    far_edges: FarEdges,
    backoff: Backoff,
    /// The far nodes, if their edges are not sifted.
    far: Room<u32>,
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
        Self {
            finder: PathFinder::default(),
            far_edges: FarEdges::new(graph, pages),
            backoff: Backoff::default(),
            far: Room::default(),
            records: pages.zeros(graph.node_count()),
            shared: SharedWalk::default(),
        }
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
        with_vectors!(simd, W, V => {
            let Some(paths) = self.finder.find(graph, pin, 1) else { return };
            let (records, far_edges) = (Unchecked::buffer(&mut self.records), &mut self.far_edges);
            let is_sifted = self.backoff.allows_a_try();
            if is_sifted {
                let is_on_a_cycle = far_edges.find::<V>(graph, pin, paths);
                let edges_for_one = EDGES_FOR_ONE_THAT_PASSES[usize::from(size_of_val(&**records) > 2 * CACHE)];
                self.backoff.note(edges_for_one * far_edges.found.len() <= far_edges.tested);
                if !is_on_a_cycle {
                    return;
                }
            }
            out.specialised::<V, _>(#[inline(always)] |out| {
                let far = if is_sifted {
                    extend_by_found_edges(paths, &far_edges.found, records, out);
                    far_edges.far_nodes()
                } else {
                    extend_by_all_edges(graph, pin, paths, &mut self.far, records, out)
                };
                credit(graph, pin, paths, far, records, out);
            });
        });
    }
}

#[inline(always)]
fn extend_by_found_edges<W: Word, C: Core>(
    paths: Paths,
    found: &[[u32; 3]],
    records: &mut Unchecked<[u32; 2]>,
    out: &mut Credits<W, C>,
) {
    for &x in paths.ends {
        records[x] = [records[x][0] + 1, 0];
    }
    for &[y, x, edge] in found {
        let (to_x, to_y) = (records[x][0], records[y][0]);
        records[x][1] += to_y;
        records[y][1] += to_x;
        credit_far_edge(edge, to_x, to_y, out);
    }
}

/// Gives the far nodes.
#[inline(always)]
fn extend_by_all_edges<'a, W: Word, C: Core>(
    graph: Adjacency,
    pin: u32,
    paths: Paths,
    far: &'a mut Room<u32>,
    records: &mut Unchecked<[u32; 2]>,
    out: &mut Credits<W, C>,
) -> &'a [u32] {
    let (far, mut count) = (Unchecked::room(far, paths.ends.len() + SLACK), 0);
    for &x in paths.ends {
        let before = records[x][0];
        (records[x], far[count]) = ([before + 1, 0], x);
        count += usize::from(before == 0);
    }
    for place in 0..count {
        // What lies after the far nodes is some node too.
        graph.upward.prefetch(far[place + 12]);
        graph.targets.prefetch(graph.upward[far[place + 4]][0]);
        let x = far[place];
        let ((steps, first_edge), [to_x, mut walks]) = (graph.steps_up(x), records[x]);
        for (&y, edge) in graph.targets[steps].iter().zip(first_edge..) {
            if y >= pin {
                break;
            }
            let [to_y, walks_to_y] = records[y];
            walks += to_y;
            records[y][1] = walks_to_y.wrapping_add(to_x);
            credit_far_edge(edge, to_x, to_y, out);
        }
        records[x][1] = walks;
    }
    &far[0..count]
}

#[inline(always)]
fn credit_far_edge<W: Word, C: Core>(edge: u32, to_x: u32, to_y: u32, out: &mut Credits<W, C>) {
    if C::EDGE_COLUMNS > 0 {
        out.edge(edge, 0, words([2 * u64::from(to_x) * u64::from(to_y)]));
    }
}

/// Credits all but the edges among the far nodes, and clears the records.
#[inline(always)]
fn credit<W: Word, C: Core>(
    graph: Adjacency,
    pin: u32,
    paths: Paths,
    far: &[u32],
    records: &mut Unchecked<[u32; 2]>,
    out: &mut Credits<W, C>,
) {
    let (at_edges, near) = (C::EDGE_COLUMNS > 0, paths.near.len() as u64);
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
    for &x in far {
        let [to_x, walks] = std::mem::take(&mut records[x]);
        if !at_edges && walks != 0 {
            out.node(x, 0, words([2 * u64::from(to_x) * u64::from(walks)]));
        }
    }
}
