//! The paths v-a-x below a pin, with their ends laid end to end.
//!
//! Most lists are short, and the branch that ends a loop over one is mispredicted. A copy takes a list in one step,
//! and the real work is then one long loop.
//!
//! # Safety
//! - A block may run over the end of a list, into the slack of the graph and of the copy.

use std::ops::Range;

use crate::base::memory::{Buffer, CACHE, Pages, Room, Unchecked};
use crate::runtime::adjacency::Adjacency;

/// How many ends are copied at once.
pub(super) const BLOCK: usize = 16;
const SCREEN_BITS: u32 = 15;
/// With more paths, two are likely to meet in the screen by chance.
const MOST_SCREENED: usize = 256;

#[derive(Default)]
pub(super) struct PathFinder {
    ends: Room<u32>,
    shifts: Room<u32>,
    starts: Room<u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Paths<'a> {
    /// The pin's step to the first near node.
    pub first_step: usize,
    pub near: &'a Unchecked<u32>,
    pub ends: &'a [u32],
    /// The same in fours. The last is filled up with different items of a table's slack, which stand for no node.
    in_fours: &'a [[u32; 4]],
    /// By path: its second step less its place, wrapping. Empty unless asked for.
    shifts: &'a Unchecked<u32>,
    /// By near position, and one more.
    starts: &'a Unchecked<u32>,
}

impl Paths<'_> {
    /// Visits each path's place and end, four at a turn, and so up to three more that lead to no node.
    #[inline(always)]
    pub(super) fn for_each(self, mut visit: impl FnMut(usize, u32)) {
        for (turn, ends) in self.in_fours.iter().enumerate() {
            for (place, &end) in ends.iter().enumerate() {
                visit(4 * turn + place, end);
            }
        }
    }

    /// A path's step from its near node, or some step if it leads to no node.
    #[inline(always)]
    pub(super) fn second_step(self, path: usize) -> usize {
        self.shifts[path].wrapping_add(path as u32) as usize
    }

    /// The places of the ends that one near node leads to.
    #[inline(always)]
    pub(super) fn through(self, position: usize) -> Range<usize> {
        self.starts[position] as usize..self.starts[position + 1] as usize
    }
}

impl PathFinder {
    /// None if the pin has fewer lower neighbours than `least`.
    #[inline(always)]
    pub(super) fn find<'a>(&'a mut self, graph: Adjacency<'a>, pin: u32, least: usize) -> Option<Paths<'a>> {
        self.find_with::<false>(graph, pin, least)
    }

    /// The same, with the paths' second steps if `STEPS`.
    #[inline(always)]
    pub(super) fn find_with<'a, const STEPS: bool>(
        &'a mut self,
        graph: Adjacency<'a>,
        pin: u32,
        least: usize,
    ) -> Option<Paths<'a>> {
        graph.request_lists_down(pin);
        let steps = graph.steps_down(pin);
        if steps.len() < least {
            return None;
        }
        let starts = Unchecked::room(&mut self.starts, steps.len() + 1);
        let (mut step, mut length) = (steps.start, 0);
        // No near node has a longer list than the pin.
        let margin = graph.degree(pin) as usize + BLOCK;
        loop {
            let ends = Unchecked::room(&mut self.ends, length + margin);
            let shifts = Unchecked::room(&mut self.shifts, if STEPS { ends.len() } else { 0 });
            while step < steps.end && length <= ends.len() - margin {
                let ahead = graph.offsets[graph.targets[(step + 8).min(steps.end - 1)]];
                graph.targets.prefetch(ahead);
                graph.targets.prefetch(ahead.wrapping_add(BLOCK as u32));
                let onward = graph.onward_below(step);
                let shift = onward.start.wrapping_sub(length) as u32;
                starts[step - steps.start] = length as u32;
                length += for_each_block(graph, onward, |copied, block| {
                    *ends.block_mut(length + copied) = block;
                    if STEPS {
                        *shifts.block_mut(length + copied) = [shift; BLOCK];
                    }
                });
                step += 1;
            }
            if step == steps.end {
                break;
            }
        }
        starts[steps.len()] = length as u32;
        let (first_step, near) = (steps.start, Unchecked::of(&graph.targets[steps]));
        let (ends, shifts) = (Unchecked::of_mut(&mut self.ends), Unchecked::of_mut(&mut self.shifts));
        let nobody = graph.node_count() as u32;
        *ends.block_mut(length) = [nobody, nobody + 1, nobody + 2, nobody + 3];
        if STEPS {
            *shifts.block_mut(length) = [(length as u32).wrapping_neg(); 4];
        }
        let in_fours = ends[0..length.next_multiple_of(4)].as_chunks().0;
        Some(Paths { first_step, near, ends: &ends[0..length], in_fours, shifts, starts })
    }
}

/// Visits the ends of some steps in blocks, each with the number of ends before it. Gives the number of all.
#[inline(always)]
pub(super) fn for_each_block(
    graph: Adjacency,
    steps: Range<usize>,
    mut visit: impl FnMut(usize, [u32; BLOCK]),
) -> usize {
    let (length, mut done) = (steps.end - steps.start, 0);
    loop {
        visit(done, *graph.targets.block(steps.start + done));
        done += BLOCK;
        if done >= length {
            return length;
        }
        // Otherwise the compiler turns the loop into a call that copies.
        std::hint::black_box(());
    }
}

/// A small hash table that proves, for most pins of a large sparse graph, that no two paths have one end. That spares
/// the scattered reads of a table by node.
pub(super) struct Screen {
    /// The last round in which an end had each hash. None if the table by node is small itself.
    rounds: Option<Buffer<u16>>,
    round: u16,
}

impl Screen {
    /// In front of a table of this many bytes.
    pub(super) fn new(pages: &Pages, bytes: usize) -> Self {
        Self { rounds: (bytes > CACHE).then(|| pages.zeros(1 << SCREEN_BITS)), round: 0 }
    }

    #[inline(always)]
    pub(super) fn proves_distinct(&mut self, paths: Paths) -> bool {
        let Some(rounds) = self.rounds.as_mut().filter(|_| paths.ends.len() <= MOST_SCREENED) else {
            return false;
        };
        if self.round > u16::MAX - 2 {
            rounds.fill(0);
            self.round = 0;
        }
        let (rounds, round) = (Unchecked::buffer(rounds), self.round);
        self.round += 2;
        have_distinct_hashes(paths, rounds, round + 1, |end| end % (1 << SCREEN_BITS))
            || have_distinct_hashes(paths, rounds, round + 2, |end| {
                end.wrapping_mul(0x9e37_79b1) >> (32 - SCREEN_BITS)
            })
    }
}

/// The round is later than any in the table.
#[inline(always)]
fn have_distinct_hashes(
    paths: Paths,
    rounds: &mut Unchecked<u16>,
    round: u16,
    hash: impl Fn(u32) -> u32,
) -> bool {
    let mut firsts = 0;
    paths.for_each(|_, end| firsts += usize::from(std::mem::replace(&mut rounds[hash(end)], round) < round));
    firsts == 4 * paths.in_fours.len()
}
