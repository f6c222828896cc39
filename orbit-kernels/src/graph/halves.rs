//! Work on a graph's edges or nodes that one thread does whole, or two from opposite ends until they meet.

use std::ops::Range;
use std::sync::Mutex;

use crate::base::parallel::{self, lock};

/// With fewer edges, moving the lists between two threads' caches costs more than the second thread saves.
const LEAST_EDGES_TO_SHARE: usize = 1 << 17;
const PIECES: usize = 512;

/// Takes some consecutive items.
type Half<'a> = &'a mut (dyn FnMut(Range<usize>) + Send);

#[derive(Clone, Copy)]
pub(super) struct Halves {
    are_two: bool,
}

impl Halves {
    pub(super) fn new(are_two: bool) -> Self {
        Self { are_two }
    }

    pub(super) fn for_edges(edges: usize) -> Self {
        Self::new(edges >= LEAST_EDGES_TO_SHARE && parallel::threads(edges) > 1)
    }

    #[inline(always)]
    pub(super) fn are_two(self) -> bool {
        parallel::IS_POSSIBLE && self.are_two
    }

    /// The length of a buffer that only the second half uses.
    pub(super) fn for_second(self, length: usize) -> usize {
        if self.are_two() { length } else { 0 }
    }

    /// The first half gets pieces of the items in ascending order, and the second in descending.
    #[inline(always)]
    pub(super) fn run<'a>(self, items: usize, first: Half<'a>, second: Half<'a>) {
        if self.are_two() { run_side_by_side(items, first, second) } else { first(0..items) }
    }
}

fn run_side_by_side<'a>(items: usize, first: Half<'a>, second: Half<'a>) {
    let length = items / PIECES + 1;
    let starts = Mutex::new((0..items).step_by(length));
    let next = |is_first: bool| if is_first { lock(&starts).next() } else { lock(&starts).next_back() };
    // Each half has a piece however late it starts.
    let halves = [(first, true), (second, false)].map(|(half, is_first)| (half, is_first, next(is_first)));
    parallel::share(&mut [(); 2], halves.into_iter(), |_, halves| {
        for (half, is_first, mut piece) in halves {
            while let Some(start) = piece {
                half(start..items.min(start + length));
                piece = next(is_first);
            }
        }
    });
}
