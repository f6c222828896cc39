//! A graph of any size, in which candidates come from one held node's list and are tested by their marks.

use std::cell::Cell;

use super::{Next, Search, has};
use crate::base::monitor::Monitor;
use crate::graph::ranked::Ranked;

#[derive(Clone, Copy)]
pub(crate) struct InLists<'a> {
    pub graph: &'a Ranked,
    /// By node: a bit for each marked place whose node it is joined to.
    pub marks: &'a [Cell<u8>],
    pub monitor: &'a Monitor<'a>,
}

impl<'a> InLists<'a> {
    /// The neighbours of the last node that the next is joined to, within the bounds on its rank.
    #[inline(always)]
    fn list<const N: usize>(self, held: [u32; N], next: Next) -> &'a [u32] {
        let mut list = self.graph.neighbours(held[next.joined.ilog2() as usize] as usize);
        for (place, node) in held.into_iter().enumerate() {
            if has(next.above, place) {
                list = &list[list.partition_point(|&other| other <= node)..];
            }
            if has(next.below, place) && list.last().is_some_and(|&last| last >= node) {
                list = &list[..list.partition_point(|&other| other < node)];
            }
        }
        if self.monitor.is_cancelled() { &[] } else { list }
    }

    #[inline(always)]
    fn fits<const N: usize>(self, held: [u32; N], next: Next, node: u32) -> bool {
        let joined = next.joined & !(1 << next.joined.ilog2());
        let mut fits =
            joined | next.apart == 0 || self.marks[node as usize].get() & (joined | next.apart) == joined;
        for (place, other) in held.into_iter().enumerate() {
            fits &= !has(next.differs, place) || node != other;
        }
        fits
    }
}

impl Search for InLists<'_> {
    type Held = u32;

    #[inline(always)]
    fn hold(self, node: usize) -> u32 {
        node as u32
    }

    #[inline(always)]
    fn node(self, held: u32) -> usize {
        held as usize
    }

    #[inline(always)]
    fn edge(self, a: u32, b: u32) -> usize {
        self.graph.arc_between(a as usize, b as usize).expect("a pattern's edge is the graph's").edge()
    }

    #[inline(always)]
    fn candidates<const N: usize>(self, held: [u32; N], next: Next) -> impl Iterator<Item = u32> {
        Fitting { search: self, list: self.list(held, next).iter(), held, next }
    }

    #[inline(always)]
    fn count<const N: usize>(self, held: [u32; N], next: Next) -> u64 {
        let mut count = 0;
        for &node in self.list(held, next) {
            count += u64::from(self.fits(held, next, node));
        }
        count
    }

    #[inline(always)]
    fn flip_marks(self, held: u32, place: usize) {
        for &node in self.graph.neighbours(held as usize) {
            let marks = &self.marks[node as usize];
            marks.set(marks.get() ^ 1 << place);
        }
    }
}

/// A filter that is sure to be inlined, so that the tests which `next` rules out vanish.
struct Fitting<'a, const N: usize> {
    search: InLists<'a>,
    list: std::slice::Iter<'a, u32>,
    held: [u32; N],
    next: Next,
}

impl<const N: usize> Iterator for Fitting<'_, N> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        loop {
            let node = *self.list.next()?;
            if self.search.fits(self.held, self.next, node) {
                return Some(node);
            }
        }
    }
}
