//! 4-cycles. Two paths from the pin with one end make one.
//!
//! A loop that updates the counters stores nothing whose place depends on them, so that no read has to wait.
//!
//! # Safety
//! - There is a counter for each node, and slack. All are `NO_PATH` between two pins.
//! - `sums` has a cell for each path, and four more.

use super::four_in_lanes::SharedWalk;
use super::group::{MOST_PINS, Pins};
use super::paths::{PathFinder, Paths, Screen};
use crate::base::memory::{Buffer, CACHE, Pages, Room, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::words;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::with_vectors;

const NO_PATH: u32 = u32::MAX;
/// A path's own addition to a far node's row costs as much as a sweep over this many nodes.
const NODES_SWEPT_FOR_A_PATH: usize = 2;
/// The same for clearing its counter.
const NODES_CLEARED_FOR_A_PATH: usize = 8;

pub(in crate::runtime::cores) struct FourCycles<const AT_EDGES: bool> {
    finder: PathFinder,
    screen: Screen,
    counters: Counters,
    shared: SharedWalk,
}

struct Counters {
    /// By node: the paths that end there less one, which is the number of cycles that each of them lies on.
    by_node: Buffer<u32>,
    /// By path: the cycles of those before it, wrapping, so that a near node's share is a difference.
    sums: Room<u32>,
}

impl<const AT_EDGES: bool> Core for FourCycles<AT_EDGES> {
    const NODE_COLUMNS: usize = !AT_EDGES as usize;
    const EDGE_COLUMNS: usize = AT_EDGES as usize;
    const LANES: usize = Self::EDGE_COLUMNS;
    const PINS_TOGETHER: usize = MOST_PINS;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        let mut by_node = pages.zeros(graph.node_count());
        by_node.with_slack_mut().fill(NO_PATH);
        let screen = Screen::new(pages, size_of_val(&by_node[..]));
        let counters = Counters { by_node, sums: Room::default() };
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
                if self.shared.try_visit(inputs, &Pins::among(pins), out) {
                    for pin in pins.iter().filter(|pin| pin.weight != W::ONE) {
                        self.visit_alone(inputs, std::slice::from_ref(pin), out);
                    }
                } else {
                    self.visit_alone(inputs, pins, out);
                }
            }
        }
    }
}

impl<const AT_EDGES: bool> FourCycles<AT_EDGES> {
    fn visit_alone<W: Word>(&mut self, inputs: &Inputs<W>, pins: &[Pin<W>], out: &mut Credits<W, Self>) {
        with_vectors!(inputs.simd, W, V => {
            let graph = Adjacency::of(inputs.graph);
            out.for_each_pin::<V>(pins, #[inline(always)] |pin, out| {
                if let Some(paths) = self.finder.find_with::<AT_EDGES>(graph, pin, 2)
                    && !self.screen.proves_distinct(paths)
                {
                    self.counters.credit(pin, paths, out);
                }
            });
        });
    }
}

impl Counters {
    #[inline(always)]
    fn credit<W: Word, C: Core>(&mut self, pin: u32, paths: Paths, out: &mut Credits<W, C>) {
        let (length, at_edges) = (paths.ends.len(), C::EDGE_COLUMNS > 0);
        let (nobody, counters) = (self.by_node.len(), Unchecked::buffer(&mut self.by_node));
        let sums = Unchecked::room(&mut self.sums, length + 4);
        paths.for_each(|path, x| {
            if at_edges && path % 4 == 0 {
                out.prefetch_step(paths.second_step(path));
            }
            counters[x] = counters[x].wrapping_add(1);
        });
        let sweeps = !at_edges && out.is_direct() && pin as usize <= NODES_SWEPT_FOR_A_PATH * length;
        if sweeps {
            add_up(paths, counters, sums, |_, _, _| {});
            for first in (0..pin).step_by(8) {
                let cycles = std::mem::replace(counters.block_mut(first as usize), [NO_PATH; 8]);
                out.node(
                    first,
                    0,
                    words(cycles.map(|each| u64::from(each.wrapping_add(1)) * u64::from(each))),
                );
            }
        } else {
            // Where the rows stay in the cache, adding zeros is cheaper than a branch.
            if size_of_val(&**counters) <= 4 * CACHE && out.is_direct() {
                add_up(
                    paths,
                    counters,
                    sums,
                    #[inline(always)]
                    |path, x, cycles| credit_path(paths, path, x, cycles, out),
                );
            } else {
                add_up(
                    paths,
                    counters,
                    sums,
                    #[inline(always)]
                    |path, x, cycles| {
                        if cycles != 0 {
                            credit_path(paths, path, x, cycles, out);
                        }
                    },
                );
            }
            if pin as usize <= NODES_CLEARED_FOR_A_PATH * length {
                counters[0..pin].fill(NO_PATH);
            } else {
                paths.for_each(|_, x| counters[x] = NO_PATH);
            }
        }
        *counters.block_mut(nobody) = [NO_PATH; 4];
        // The sum of so few paths' cycles cannot wrap.
        if sums[length] == 0 && length <= u16::MAX.into() {
            return;
        }
        let mut at_pin = 0;
        for (position, &a) in paths.near.iter().enumerate() {
            let through = paths.through(position);
            let cycles = u64::from(sums[through.end].wrapping_sub(sums[through.start]));
            at_pin += cycles;
            if at_edges {
                out.step(paths.first_step + position, words([2 * cycles]));
            } else {
                out.node(a, 0, words([2 * cycles]));
            }
        }
        if !at_edges {
            out.node(pin, 0, words([at_pin]));
        }
    }
}

/// Fills the running sums, and visits each path with its end and its cycles.
#[inline(always)]
fn add_up(
    paths: Paths,
    counters: &Unchecked<u32>,
    sums: &mut Unchecked<u32>,
    mut visit: impl FnMut(usize, u32, u32),
) {
    let mut sum = 0u32;
    paths.for_each(
        #[inline(always)]
        |path, x| {
            let cycles = counters[x];
            sum = sum.wrapping_add(cycles);
            sums[path + 1] = sum;
            visit(path, x, cycles);
        },
    );
}

/// Credits a path's end, or its second edge.
#[inline(always)]
fn credit_path<W: Word, C: Core>(paths: Paths, path: usize, x: u32, cycles: u32, out: &mut Credits<W, C>) {
    if C::EDGE_COLUMNS > 0 {
        out.step(paths.second_step(path), words([2 * u64::from(cycles)]));
    } else {
        out.node(x, 0, words([cycles.into()]));
    }
}
