//! 4-cycles. Two paths from the pin with one end make one.
//!
//! A loop that updates the counters stores nothing whose place depends on them, so that no read has to wait.
//!
//! # Safety
//! - There is a counter for each node, and slack. `values` has a cell for each path, one more, and a block of slack.

use super::four_in_lanes::SharedWalk;
use super::group::{MOST_PINS, Pins};
use super::paths::{BLOCK, PathFinder, Paths, Screen};
use crate::base::memory::{Buffer, Pages, Room};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::words;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::unchecked::Unchecked;
use crate::runtime::vector::{Vector, with_vectors};

pub(in crate::runtime::cores) struct FourCycles<const AT_EDGES: bool> {
    finder: PathFinder,
    screen: Screen,
    counters: Counters,
    shared: SharedWalk,
}

struct Counters {
    /// By node: the base, plus the paths that end there. A smaller value counts as the base.
    by_node: Buffer<u32>,
    base: u32,
    /// By path.
    values: Room<u32>,
    repeated: Room<u32>,
}

impl<const AT_EDGES: bool> Core for FourCycles<AT_EDGES> {
    const NODE_COLUMNS: usize = !AT_EDGES as usize;
    const EDGE_COLUMNS: usize = AT_EDGES as usize;
    const LANES: usize = Self::EDGE_COLUMNS;
    const PINS_TOGETHER: usize = MOST_PINS;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        let by_node = pages.zeros(graph.node_count());
        let screen = Screen::new(pages, size_of_val(&by_node[..]));
        let counters = Counters { by_node, base: 0, values: Room::default(), repeated: Room::default() };
        Self { finder: PathFinder::default(), screen, counters, shared: SharedWalk::default() }
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        _: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        for pins in pins.rchunks(MOST_PINS).rev() {
            out.weight = W::ONE;
            if !inputs.monitor.is_cancelled() {
                let are_shared = self.shared.try_visit(inputs, &Pins::among(pins), out);
                self.visit_alone(inputs, pins.iter().filter(|pin| !are_shared || pin.weight != W::ONE), out);
            }
        }
    }
}

impl<const AT_EDGES: bool> FourCycles<AT_EDGES> {
    fn visit_alone<'a, W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: impl Iterator<Item = &'a Pin<W>>,
        out: &mut Credits<W, Self>,
    ) {
        with_vectors!(inputs.simd, V => {
            let (graph, mut out) = (Adjacency::of(inputs.graph), out.local());
            for pin in pins {
                let Some(paths) = self.finder.find(graph, pin.node, 2) else { continue };
                if self.screen.proves_distinct(paths.ends) {
                    continue;
                }
                out.weight = pin.weight;
                let base = self.counters.next_base(paths.near.len() as u32);
                if AT_EDGES {
                    self.counters.credit_edges::<V, W>(graph, paths, base, &mut out);
                } else {
                    self.counters.credit_nodes::<V, W>(pin.node, paths, base, &mut out);
                }
            }
        });
    }
}

impl Counters {
    /// A base above every counter, with room for this many paths to one node.
    #[inline(always)]
    fn next_base(&mut self, most: u32) -> u32 {
        if self.base.checked_add(most).is_none() {
            self.by_node.fill(0);
            self.base = 0;
        }
        self.base += most;
        self.base - most
    }

    #[inline(always)]
    fn credit_nodes<V: Vector, W: Word>(
        &mut self,
        pin: u32,
        paths: Paths,
        base: u32,
        out: &mut Credits<W, impl Core>,
    ) {
        let counters = Unchecked::buffer(&mut self.by_node);
        let values = Unchecked::room(&mut self.values, paths.ends.len() + 1 + BLOCK);
        // Twice the cycles of some paths with one end.
        let maps = |counter: u32| u64::from(counter - base) * u64::from(counter - base - 1);
        let mut at_pin = 0;
        paths.for_each(|path, x| {
            let counter = counters[x].max(base) + 1;
            (values[path], counters[x]) = (counter, counter);
        });
        // A node that paths share is known by the second of them.
        let seconds = find::<V>(values, paths.ends.len(), base + 2, &mut self.repeated);
        if seconds.is_empty() {
            return;
        }
        for &path in seconds {
            let x = Unchecked::of(paths.ends)[path];
            at_pin += maps(counters[x]);
            out.node(x, 0, words([maps(counters[x])]));
        }
        out.node(pin, 0, words([at_pin]));
        // Running sums, so that a near node's share is a difference.
        let mut sum = 0u32;
        values[0usize] = 0;
        paths.for_each(|path, x| {
            sum = sum.wrapping_add(counters[x]);
            values[path + 1] = sum;
        });
        for (position, &a) in paths.near.iter().enumerate() {
            let through = paths.through(position);
            let own = (through.len() as u32).wrapping_mul(base + 1);
            let cycles = values[through.end].wrapping_sub(values[through.start]).wrapping_sub(own);
            out.node(a, 0, words([2 * u64::from(cycles)]));
        }
    }

    #[inline(always)]
    fn credit_edges<V: Vector, W: Word>(
        &mut self,
        graph: Adjacency,
        paths: Paths,
        base: u32,
        out: &mut Credits<W, impl Core>,
    ) {
        /// From a place on, all ones in as many lanes as lie between it and the middle.
        static FIRST_LANES: [u32; 16] = [!0, !0, !0, !0, !0, !0, !0, !0, 0, 0, 0, 0, 0, 0, 0, 0];
        let counters = Unchecked::buffer(&mut self.by_node);
        let others = Unchecked::room(&mut self.values, paths.ends.len() + BLOCK);
        paths.for_each(|_, x| counters[x] = counters[x].max(base) + 1);
        let mut any = 0;
        paths.for_each(|path, x| {
            others[path] = counters[x] - (base + 1);
            any |= others[path];
        });
        if any == 0 {
            return;
        }
        for position in 0..paths.near.len() {
            out.prefetch_step(graph.offsets[graph.targets[paths.first_step + position + 8]] as usize);
            // The paths through a node lie in the order of its list, so their second edges take vector additions.
            let (through, back) =
                (paths.through(position), graph.back_steps[paths.first_step + position] as usize);
            let (mut path, mut sums) = (through.start, V::zero());
            while path < through.end {
                let left = through.end - path;
                let mask = V::of(*Unchecked::of(&FIRST_LANES).block::<8>(8 - left.min(8)));
                let block = V::of(*others.block::<8>(path)).and(mask);
                sums = sums.add32(block);
                out.step(back - left, words(block.lanes::<[u32; 8]>().map(|count| 2 * u64::from(count))));
                path += 8;
            }
            out.step(back, words([2 * sums.total32()]));
        }
    }
}

/// The places among the first values that hold the one wanted, which is not 0.
#[inline(always)]
fn find<'a, V: Vector>(
    values: &mut Unchecked<u32>,
    length: usize,
    wanted: u32,
    places: &'a mut Room<u32>,
) -> &'a [u32] {
    let places = Unchecked::room(places, length + 8);
    *values.block_mut(length) = [0; 8];
    let mut found = 0;
    for first in (0..length).step_by(8) {
        let hits = V::of(*values.block::<8>(first)).equal32(wanted);
        *places.block_mut::<8>(found) = V::places_of_ones(hits).add32(V::all32(first as u32)).lanes();
        found += hits.count_ones() as usize;
    }
    &places[0..found]
}
