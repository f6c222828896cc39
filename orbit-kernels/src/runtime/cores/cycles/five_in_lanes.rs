//! Closed walks of five steps for several pins at once, with a vector lane for each: 16 pins whose sums fit 15 bits,
//! or else 8. Every list is walked once for all of them.
//!
//! # Safety
//! - There is a record for each node, and they are zero between two groups of pins.
//! - `far` has room for each node below the highest pin, and one more.

use super::closing::Closing;
use super::group::{Group, NearFinder, Pins, paths_from};
use crate::base::memory::{Buffer, CACHE, Room, Unchecked};
use crate::base::word::Word;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::Inputs;
use crate::runtime::vector::{Bytes, Vector, with_vectors};

/// The integer of a pin's lane.
trait Lane {
    const COUNT: usize;
    /// Sums of lanes, which do not wrap.
    type Sums: Copy + Default;

    fn get(lanes: &Bytes, lane: usize) -> u32;
    fn set(lanes: &mut Bytes, lane: usize, value: u32);
    /// 1 in the lanes whose bits are set.
    fn flags<V: Vector>(bits: u32) -> V;
    fn add<V: Vector>(a: V, b: V) -> V;
    fn dot<V: Vector, W: Word>(a: V, b: V) -> W;
    fn accumulate<V: Vector>(sums: &mut Self::Sums, lanes: V);
    fn widened(sums: Self::Sums) -> [u64; 16];
}

impl Lane for u16 {
    const COUNT: usize = 16;
    type Sums = [u32; 16];

    #[inline(always)]
    fn get(lanes: &Bytes, lane: usize) -> u32 {
        Self::from_ne_bytes(lanes.0.as_chunks().0[lane % 16]).into()
    }

    #[inline(always)]
    fn set(lanes: &mut Bytes, lane: usize, value: u32) {
        lanes.0.as_chunks_mut().0[lane % 16] = (value as Self).to_ne_bytes();
    }

    #[inline(always)]
    fn flags<V: Vector>(bits: u32) -> V {
        V::flags16(bits as u16)
    }

    #[inline(always)]
    fn add<V: Vector>(a: V, b: V) -> V {
        a.add16(b)
    }

    #[inline(always)]
    fn dot<V: Vector, W: Word>(a: V, b: V) -> W {
        W::from_count(a.dot16(b).total32())
    }

    #[inline(always)]
    fn accumulate<V: Vector>(sums: &mut [u32; 16], lanes: V) {
        for (sum, lane) in sums.iter_mut().zip(lanes.lanes::<[u16; 16]>()) {
            *sum = sum.wrapping_add(lane.into());
        }
    }

    #[inline(always)]
    fn widened(sums: [u32; 16]) -> [u64; 16] {
        sums.map(u64::from)
    }
}

impl Lane for u32 {
    const COUNT: usize = 8;
    type Sums = [u64; 8];

    #[inline(always)]
    fn get(lanes: &Bytes, lane: usize) -> u32 {
        Self::from_ne_bytes(lanes.0.as_chunks().0[lane % 8])
    }

    #[inline(always)]
    fn set(lanes: &mut Bytes, lane: usize, value: u32) {
        lanes.0.as_chunks_mut().0[lane % 8] = value.to_ne_bytes();
    }

    #[inline(always)]
    fn flags<V: Vector>(bits: u32) -> V {
        V::flags16(bits as u16).widened16()[0]
    }

    #[inline(always)]
    fn add<V: Vector>(a: V, b: V) -> V {
        a.add32(b)
    }

    #[inline(always)]
    fn dot<V: Vector, W: Word>(a: V, b: V) -> W {
        let (a, b, mut sum): ([u32; 8], [u32; 8], _) = (a.lanes(), b.lanes(), W::ZERO);
        for lane in 0..8 {
            sum += W::from_count(u64::from(a[lane]) * u64::from(b[lane]));
        }
        sum
    }

    #[inline(always)]
    fn accumulate<V: Vector>(sums: &mut [u64; 8], lanes: V) {
        for (sum, lane) in sums.iter_mut().zip(lanes.lanes::<[u32; 8]>()) {
            *sum += u64::from(lane);
        }
    }

    #[inline(always)]
    fn widened(sums: [u64; 8]) -> [u64; 16] {
        std::array::from_fn(|lane| sums[lane % 8])
    }
}

/// A path alone costs as much as sweeping over this many records.
const NODES_SWEPT_FOR_A_PATH: u64 = 2;
/// How many far nodes before their use the records of a list are requested.
const AHEAD: usize = 5;
const PATHS: usize = 0;
const WALKS: usize = 1;

#[derive(Default)]
pub(super) struct SharedWalk {
    near: NearFinder,
    sums: Sums,
}

#[derive(Default)]
struct Sums {
    /// By node: the paths v-a-x, and the walks v-b-y-x. Empty until some pins share a walk.
    records: Buffer<[Bytes; 2]>,
    /// For each near node, by lane: the sum of its far nodes' records of walks.
    walks_to_near: Room<[u64; 16]>,
    far: Room<u32>,
}

impl SharedWalk {
    /// Visits up to 16 pins, unless they have too few paths to repay a sweep over all lower nodes.
    pub(super) fn try_visit<W: Word, C: Core>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &Pins,
        out: &mut Credits<W, C>,
    ) -> bool {
        let graph = Adjacency::of(inputs.graph);
        let &[_, .., highest] = pins.nodes() else { return false };
        let least_paths = u64::from(highest) / NODES_SWEPT_FOR_A_PATH;
        if pins.most_paths(graph) < least_paths {
            return false;
        }
        let (mut all_paths, mut largest_lane) = (0, 0);
        for &pin in pins.nodes() {
            // No node has more walks than its pin has paths. A lane also holds twice that, and the near nodes.
            let paths = paths_from(graph, pin);
            largest_lane = largest_lane.max(2 * paths + graph.steps_down(pin).len() as u64);
            all_paths += paths;
        }
        if all_paths < least_paths || largest_lane > u32::MAX.into() {
            return false;
        }
        if self.sums.records.is_empty() {
            self.sums.records = inputs.pages.zeros(graph.node_count());
        }
        if largest_lane <= i16::MAX as u64 {
            let group = self.near.find(inputs.pages, graph, pins.nodes());
            with_vectors!(inputs.simd, W, V => self.sums.visit::<V, u16, W, C>(graph, group, &mut out.local()));
        } else {
            for pins in pins.nodes().chunks(u32::COUNT) {
                let group = self.near.find(inputs.pages, graph, pins);
                with_vectors!(inputs.simd, W, V => self.sums.visit::<V, u32, W, C>(graph, group, &mut out.local()));
            }
        }
        true
    }
}

impl Sums {
    #[inline(always)]
    fn visit<V: Vector, L: Lane, W: Word, C: Core>(
        &mut self,
        graph: Adjacency,
        group: Group,
        out: &mut Credits<W, C>,
    ) {
        let records = Unchecked::buffer(&mut self.records);
        let is_large = is_large(group.highest());
        for (place, near) in group.near.iter().enumerate() {
            if is_large {
                group.request_records(graph, place, records);
            }
            let flags: V = L::flags(near.lanes);
            for &x in &graph.targets[near.onward(graph)] {
                records[x][PATHS] = L::add(V::of(records[x][PATHS]), flags).lanes();
            }
        }
        forget_above::<L>(records, group.pins, PATHS);
        self.extend_paths::<V, L, W, C>(graph, group.highest(), out);
        forget_above::<L>(Unchecked::buffer(&mut self.records), group.pins, WALKS);
        self.credit_near::<V, L, W, C>(graph, group, out);
        self.records[..group.highest() as usize].fill(Default::default());
    }

    /// Extends the paths by each edge among the far nodes, and credits those edges or those nodes.
    #[inline(always)]
    fn extend_paths<V: Vector, L: Lane, W: Word, C: Core>(
        &mut self,
        graph: Adjacency,
        highest: u32,
        out: &mut Credits<W, C>,
    ) {
        let records = Unchecked::buffer(&mut self.records);
        let (far, mut count) = (Unchecked::room(&mut self.far, highest as usize + 1), 0);
        for x in 0..highest {
            far[count] = x;
            count += usize::from(!V::of(records[x][PATHS]).is_zero());
        }
        let (far, is_large) = (&far[0..count], is_large(highest));
        for (place, &x) in far.iter().enumerate() {
            if is_large && let Some(&[soon, .., later]) = far.get(place + AHEAD..=place + 4 * AHEAD) {
                records.prefetch(later);
                let steps = graph.steps_up(later).0;
                graph.targets.prefetch(steps.start as u32);
                graph.targets.prefetch(steps.end as u32);
                graph.targets[graph.steps_up(soon).0].iter().for_each(|&y| records.prefetch(y));
            }
            let [paths, mut walks] = records[x].map(V::of);
            let (steps, first_edge) = graph.steps_up(x);
            for (&y, edge) in graph.targets[steps].iter().zip(first_edge..) {
                if y >= highest {
                    break;
                }
                let to_y = V::of(records[y][PATHS]);
                walks = L::add(walks, to_y);
                records[y][WALKS] = L::add(V::of(records[y][WALKS]), paths).lanes();
                if C::EDGE_COLUMNS > 0 {
                    out.edge(edge, 0, [W::of(2) * L::dot::<V, W>(paths, to_y)]);
                }
            }
            // The nodes ascend, so this one is complete.
            records[x][WALKS] = walks.lanes();
            if C::NODE_COLUMNS > 0 {
                out.node(x, 0, [W::of(2) * L::dot::<V, W>(paths, walks)]);
            }
        }
    }

    /// Credits the pins and their near nodes, or the first two edges of each path.
    #[inline(always)]
    fn credit_near<V: Vector, L: Lane, W: Word, C: Core>(
        &mut self,
        graph: Adjacency,
        group: Group,
        out: &mut Credits<W, C>,
    ) {
        let (records, pins) = (Unchecked::buffer(&mut self.records), group.pins);
        let walks_to_near = Unchecked::room(&mut self.walks_to_near, group.near.len());
        for (place, near) in group.near.iter().enumerate() {
            if is_large(group.highest()) {
                group.request_records(graph, place, records);
            }
            let mut sums = L::Sums::default();
            for &x in &graph.targets[near.onward(graph)] {
                L::accumulate(&mut sums, V::of(records[x][WALKS]));
            }
            walks_to_near[place] = L::widened(sums);
        }
        for (lane, &pin) in pins.iter().enumerate() {
            let steps = graph.steps_down(pin);
            let links_of = |step: usize| u64::from(L::get(&records[graph.targets[step]][PATHS], lane));
            let mut closing = Closing::new(pin, steps.len() as u64, steps.clone().map(links_of).sum());
            for step in steps {
                let walks = walks_to_near[group.place(graph.targets[step])][lane % 16];
                closing.credit_near(graph, step, walks, links_of(step), out);
            }
            closing.credit_pin(out);
        }
        if C::EDGE_COLUMNS == 0 {
            return;
        }
        // A near node's paths have served. Its lanes now hold what a link to it gains from the walks with a triangle.
        records[0..group.highest()].iter_mut().for_each(|record| record[PATHS] = Bytes::default());
        for (lane, &pin) in pins.iter().enumerate() {
            let near = &graph.targets[graph.steps_down(pin)];
            near.iter().for_each(|&a| L::set(&mut records[a][PATHS], lane, near.len() as u32));
        }
        for near in group.near {
            let flags = L::flags(near.lanes);
            for step in near.onward(graph) {
                let [as_link, walks] = records[graph.targets[step]].map(V::of);
                let gains = L::add(L::add(walks, walks), as_link);
                out.step(step, [L::dot::<V, W>(gains, flags)]);
            }
        }
    }
}

/// Whether the records below a node are far beyond the cache.
#[inline(always)]
fn is_large(highest: u32) -> bool {
    highest as usize * size_of::<[Bytes; 2]>() > 4 * CACHE
}

/// A lane counts only the nodes below its own pin.
#[inline(always)]
fn forget_above<L: Lane>(records: &mut Unchecked<[Bytes; 2]>, pins: &[u32], field: usize) {
    let highest = pins[pins.len() - 1];
    for (lane, &pin) in pins.iter().enumerate() {
        records[pin..highest].iter_mut().for_each(|record| L::set(&mut record[field], lane, 0));
    }
}
