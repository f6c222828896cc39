//! 4-cycles. Two paths from the pin with one end make one.
//!
//! A loop that updates the counters stores nothing whose place depends on them, so that no read has to wait.
//!
//! # Safety
//! - There is a counter for each node, and slack. `sums` has a cell for each path, and four more.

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
    /// By path: the cycles of those before it, wrapping, so that a near node's share is a difference.
    sums: Room<u32>,
}

impl<const AT_EDGES: bool> Core for FourCycles<AT_EDGES> {
    const NODE_COLUMNS: usize = !AT_EDGES as usize;
    const EDGE_COLUMNS: usize = AT_EDGES as usize;
    const LANES: usize = Self::EDGE_COLUMNS;
    const PINS_TOGETHER: usize = MOST_PINS;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        let by_node = pages.zeros(graph.node_count());
        let screen = Screen::new(pages, size_of_val(&by_node[..]));
        let counters = Counters { by_node, base: 0, sums: Room::default() };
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
                for pins in pins.chunk_by(|a, b| a.weight == b.weight) {
                    if !are_shared || pins[0].weight != W::ONE {
                        self.visit_alone(inputs, pins, out);
                    }
                }
            }
        }
    }
}

impl<const AT_EDGES: bool> FourCycles<AT_EDGES> {
    fn visit_alone<W: Word>(&mut self, inputs: &Inputs<W>, pins: &[Pin<W>], out: &mut Credits<W, Self>) {
        with_vectors!(inputs.simd, V => {
            let graph = Adjacency::of(inputs.graph);
            out.for_each_pin(pins, #[inline(always)] |pin, out| {
                if let Some(paths) = self.finder.find_with::<AT_EDGES>(graph, pin, 2)
                    && !self.screen.proves_distinct(paths.ends)
                {
                    self.counters.credit(pin, paths, out);
                }
            });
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
    fn credit<W: Word, C: Core>(&mut self, pin: u32, paths: Paths, out: &mut Credits<W, C>) {
        let (base, at_edges) = (self.next_base(paths.near.len() as u32), C::EDGE_COLUMNS > 0);
        let counters = Unchecked::buffer(&mut self.by_node);
        let sums = Unchecked::room(&mut self.sums, paths.ends.len() + 4);
        paths.for_each(|path, x| {
            if at_edges && path % 4 == 0 {
                out.prefetch_step(paths.second_step(path));
            }
            counters[x] = counters[x].max(base) + 1;
        });
        // Where the rows stay in the cache, adding zeros is cheaper than a branch.
        let adds_zeros = size_of_val(&**counters) <= 4 * CACHE && out.is_direct();
        let all = if adds_zeros {
            credit_paths::<W, C, true>(paths, counters, base, sums, out)
        } else {
            credit_paths::<W, C, false>(paths, counters, base, sums, out)
        };
        if all == 0 {
            return;
        }
        for (position, &a) in paths.near.iter().enumerate() {
            let through = paths.through(position);
            let maps = words([2 * u64::from(sums[through.end].wrapping_sub(sums[through.start]))]);
            if at_edges {
                out.step(paths.first_step + position, maps);
            } else {
                out.node(a, 0, maps);
            }
        }
        if !at_edges {
            out.node(pin, 0, words([all]));
        }
    }
}

/// Credits each path's end or its second edge, fills the running sums, and gives the sum of all.
#[inline(always)]
fn credit_paths<W: Word, C: Core, const ADDS_ZEROS: bool>(
    paths: Paths,
    counters: &Unchecked<u32>,
    base: u32,
    sums: &mut Unchecked<u32>,
    out: &mut Credits<W, C>,
) -> u64 {
    let mut all = 0;
    paths.for_each(
        #[inline(always)]
        |path, x| {
            // A path makes a cycle with each of the others.
            let cycles = u64::from(counters[x] - (base + 1));
            all += cycles;
            sums[path + 1] = all as u32;
            if ADDS_ZEROS || cycles != 0 {
                if C::EDGE_COLUMNS > 0 {
                    out.step(paths.second_step(path), words([2 * cycles]));
                } else {
                    out.node(x, 0, words([cycles]));
                }
            }
        },
    );
    all
}
