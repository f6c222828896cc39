//! 4-cycles for up to 32 pins at once. A far node's record holds its paths from each pin, in 16 bits.
//!
//! # Safety
//! - The records and the marks have an item for each node, and are zero between two groups.
//! - The lists are padded with the first item of the slack, which stands for no node.

use super::backoff::Backoff;
use super::group::{Group, NearFinder, Pins, paths_from};
use super::paths::{BLOCK, for_each_block};
use crate::base::memory::{Buffer, Room, Unchecked};
use crate::base::word::Word;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::{add_row, words};
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::Inputs;
use crate::runtime::vector::{Bytes, Vector, ones, with_vectors};

/// How many ends are taken at once. That many counts of paths must fit a lane.
const STRIDE: usize = 4;
const MOST_NEAR: usize = u16::MAX as usize / STRIDE;
/// A step of the shared walk costs about as much as this many paths alone, and a near node this many.
const PATHS_FOR_A_STEP: u64 = 4;
const PATHS_FOR_A_NEAR_NODE: u64 = 12;

type Record = [Bytes; 2];

#[derive(Default)]
pub(super) struct SharedWalk {
    near: NearFinder,
    sums: Sums,
    backoff: Backoff,
}

#[derive(Default)]
struct Sums {
    /// By node. Empty until some pins share a walk.
    records: Buffer<Record>,
    is_far: Buffer<u8>,
    /// The near nodes' lists end to end, each padded to whole strides.
    ends: Room<[u32; STRIDE]>,
    starts: Room<u32>,
    /// For each near node, by lane: the sum of its far nodes' paths from that pin.
    through_near: Room<[u32; 32]>,
}

impl SharedWalk {
    /// Visits the pins, unless they share too few of their lists.
    pub(super) fn try_visit<W: Word, C: Core>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &Pins,
        out: &mut Credits<W, C>,
    ) -> bool {
        let graph = Adjacency::of(inputs.graph);
        let &[_, .., highest] = pins.nodes() else { return false };
        if !self.backoff.allows_a_try() {
            return false;
        }
        let most_near = pins.nodes().iter().map(|&pin| graph.steps_down(pin).len()).max().unwrap_or(0);
        if pins.most_paths(graph) < highest.into() || most_near > MOST_NEAR {
            return false;
        }
        let paths: u64 = pins.nodes().iter().map(|&pin| paths_from(graph, pin)).sum();
        let group = (4 * paths >= highest.into() && paths <= i32::MAX as u64)
            .then(|| self.near.find(inputs.pages, graph, pins.nodes()))
            .filter(|group| {
                PATHS_FOR_A_STEP * group.steps(graph) + PATHS_FOR_A_NEAR_NODE * group.near.len() as u64
                    <= paths
            });
        self.backoff.note(group.is_some());
        let Some(group) = group else { return false };
        if self.sums.records.is_empty() {
            self.sums.records = inputs.pages.zeros(graph.node_count());
            self.sums.is_far = inputs.pages.zeros(graph.node_count());
        }
        with_vectors!(inputs.simd, V => self.sums.count_paths::<V>(graph, group));
        let strides_in_a_lane = MOST_NEAR / most_near.max(1);
        with_vectors!(inputs.simd, W, V => out.specialised::<V, _>(#[inline(always)] |out| self.sums.credit_near::<V, W, C>(graph, group, strides_in_a_lane, out)));
        with_vectors!(inputs.simd, W, V => out.specialised::<V, _>(#[inline(always)] |out| self.sums.credit_far::<V, W, C>(group, out)));
        true
    }
}

/// 1 in the lanes whose bits are set.
#[inline(always)]
fn flags<V: Vector>(lanes: u32) -> [V; 2] {
    [V::flags16(lanes as u16), V::flags16((lanes >> 16) as u16)]
}

impl Sums {
    #[inline(always)]
    fn count_paths<V: Vector>(&mut self, graph: Adjacency, group: Group) {
        let (records, is_far) = (Unchecked::buffer(&mut self.records), Unchecked::buffer(&mut self.is_far));
        let room = group.steps(graph) as usize / STRIDE + group.near.len() + BLOCK;
        let ends = Unchecked::of_mut(Unchecked::room(&mut self.ends, room).as_flattened_mut());
        let starts = Unchecked::room(&mut self.starts, group.near.len() + 1);
        let (nobody, mut length) = (graph.node_count() as u32, 0);
        for (place, near) in group.near.iter().enumerate() {
            graph.targets.prefetch(group.first_step_ahead(graph, place));
            starts[place] = (length / STRIDE) as u32;
            length += for_each_block(graph, near.onward(graph), |copied, block| {
                *ends.block_mut(length + copied) = block
            });
            *ends.block_mut(length) = [nobody; STRIDE];
            length = length.next_multiple_of(STRIDE);
        }
        starts[group.near.len()] = (length / STRIDE) as u32;
        let ends = Unchecked::of(&self.ends);
        for (place, near) in group.near.iter().enumerate() {
            let flags = flags::<V>(near.lanes);
            for stride in &ends[starts[place]..starts[place + 1]] {
                for &x in stride {
                    let [low, high] = records[x];
                    records[x] = [V::of(low).add16(flags[0]).lanes(), V::of(high).add16(flags[1]).lanes()];
                    is_far[x] = u8::MAX;
                }
            }
        }
        (records[nobody], is_far[nobody]) = (Record::default(), 0);
        // A lane counts only the nodes below its own pin.
        let mut passed = 0;
        for x in group.pins[0]..group.highest() {
            passed += usize::from(group.pins[passed] == x);
            let above = flags::<V>(u32::MAX << passed);
            records[x] =
                [V::of(records[x][0]).mul16(above[0]).lanes(), V::of(records[x][1]).mul16(above[1]).lanes()];
        }
    }

    /// Credits the pins and their near nodes, or both edges of each path.
    #[inline(always)]
    fn credit_near<V: Vector, W: Word, C: Core>(
        &mut self,
        graph: Adjacency,
        group: Group,
        strides_in_a_lane: usize,
        out: &mut Credits<W, C>,
    ) {
        let (records, ends) = (Unchecked::buffer(&mut self.records), Unchecked::of(&self.ends));
        let (starts, through_near) =
            (Unchecked::of(&self.starts), Unchecked::room(&mut self.through_near, group.near.len()));
        for (place, near) in group.near.iter().enumerate() {
            if C::EDGE_COLUMNS > 0 {
                let ahead = group.first_step_ahead(graph, place) as usize;
                out.prefetch_step(ahead);
                out.prefetch_step(ahead + 8);
            }
            let (flags, mut step) = (flags::<V>(near.lanes), near.onward(graph).start);
            let (mut strides, mut sums) = (&ends[starts[place]..starts[place + 1]], [V::zero(); 4]);
            while !strides.is_empty() {
                let (chunk, mut recent) = (
                    strides.split_off(..strides_in_a_lane.min(strides.len())).unwrap_or_default(),
                    [V::zero(); 2],
                );
                for stride in chunk {
                    let mut on_second_edges = [V::zero(); STRIDE];
                    for (&x, cycles) in stride.iter().zip(&mut on_second_edges) {
                        for half in 0..2 {
                            let paths = V::of(records[x][half]);
                            recent[half] = recent[half].add16(paths);
                            // A path makes a cycle with each of the others.
                            *cycles = cycles.add32(paths.saturating_sub16(V::all16(1)).dot16(flags[half]));
                        }
                    }
                    if C::EDGE_COLUMNS > 0 {
                        out.step(
                            step,
                            V::totals32(on_second_edges).map(|cycles| W::from_count(2 * u64::from(cycles))),
                        );
                        step += STRIDE;
                    }
                }
                for half in 0..2 {
                    let [first, second] = recent[half].widened16();
                    sums[2 * half] = sums[2 * half].add32(first);
                    sums[2 * half + 1] = sums[2 * half + 1].add32(second);
                }
            }
            for (lanes, sums) in through_near[place].as_chunks_mut::<8>().0.iter_mut().zip(sums) {
                *lanes = sums.lanes();
            }
        }
        for (lane, &pin) in group.pins.iter().enumerate() {
            let mut at_pin = [0];
            for step in graph.steps_down(pin) {
                let paths = Unchecked::of(through_near)[group.place(graph.targets[step])][lane % 32];
                let onward = graph.onward_below(step);
                let cycles = u64::from(paths) - (onward.end - onward.start) as u64;
                add_row(&mut at_pin, [cycles]);
                if C::EDGE_COLUMNS > 0 {
                    out.step(step, words([2 * cycles]));
                } else {
                    out.node(graph.targets[step], 0, words([2 * cycles]));
                }
            }
            if C::NODE_COLUMNS > 0 {
                out.node(pin, 0, words(at_pin));
            }
        }
    }

    /// Credits the far nodes if nodes are wanted, and clears their records.
    #[inline(always)]
    fn credit_far<V: Vector, W: Word, C: Core>(&mut self, group: Group, out: &mut Credits<W, C>) {
        let (records, is_far) = (Unchecked::buffer(&mut self.records), Unchecked::buffer(&mut self.is_far));
        for first in (0..group.highest() as usize).step_by(64) {
            let [low, high] = [0, 32].map(|half| {
                u64::from(V::of(std::mem::take(is_far.block_mut::<32>(first + half))).top_bits())
            });
            for bit in ones(low | high << 32) {
                let [low, high] = std::mem::take(&mut records[first + bit]).map(V::of);
                if C::NODE_COLUMNS > 0 {
                    // Each of these lanes is the sum of four products below 2²⁸.
                    let one = V::all16(1);
                    let pairs =
                        low.dot16(low.saturating_sub16(one)).add32(high.dot16(high.saturating_sub16(one)));
                    out.node((first + bit) as u32, 0, words([pairs.total32()]));
                }
            }
        }
    }
}
