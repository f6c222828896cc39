//! A small graph, in which a node's neighbours are the bits of one integer.

use std::ops::{BitAnd, BitOr, Not};

use super::{Next, Search, has};
use crate::base::monitor::Monitor;

/// Inner loops take too little time to ask whether the count is cancelled.
const DEEPEST_CHECK: usize = 3;

pub(crate) trait Mask:
    Copy + Default + Eq + Sync + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
    fn of(node: usize) -> Self;
    fn less_one(self) -> Self;
    fn lowest(self) -> usize;
    fn size(self) -> u64;
}

macro_rules! masks {
    ($($word:ty),*) => {$(
        impl Mask for $word {
            #[inline(always)]
            fn of(node: usize) -> Self {
                1 << node
            }

            #[inline(always)]
            fn less_one(self) -> Self {
                self.wrapping_sub(1)
            }

            #[inline(always)]
            fn lowest(self) -> usize {
                self.trailing_zeros() as usize
            }

            #[inline(always)]
            fn size(self) -> u64 {
                self.count_ones().into()
            }
        }
    )*};
}

masks!(u64, u128);

#[derive(Clone, Copy)]
pub(crate) struct InMasks<'a, M> {
    pub rows: &'a [M],
    /// The number of the edge between each two neighbours, in a square table. It is empty if nodes are counted.
    pub edges: &'a [u16],
    /// None where the work ends at once anyway.
    pub monitor: Option<&'a Monitor<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Held<M> {
    pub(super) node: usize,
    pub(super) bit: M,
    pub(super) row: M,
}

/// Fills the row of each node.
pub(crate) fn join<M: Mask>(rows: &mut [M], edges: &[(u32, u32)]) {
    for (a, b) in edges.iter().map(|&(a, b)| (a as usize, b as usize)) {
        (rows[a], rows[b]) = (rows[a] | M::of(b), rows[b] | M::of(a));
    }
}

impl<M: Mask> Held<M> {
    /// The nodes that may come next, as far as this one at its place is concerned.
    #[inline(always)]
    fn allows(self, place: usize, next: Next) -> M {
        let Self { bit, row, .. } = self;
        let mut set = !M::default();
        let mut keep = |places, allowed: M| set = if has(places, place) { set & allowed } else { set };
        keep(next.joined, row);
        keep(next.apart, !row);
        keep(next.differs, !bit);
        keep(next.above, !(bit | bit.less_one()));
        keep(next.below, bit.less_one());
        set
    }
}

impl<'a, M: Mask> InMasks<'a, M> {
    #[inline(always)]
    pub(super) fn is_cancelled(self) -> bool {
        self.monitor.is_some_and(Monitor::is_cancelled)
    }

    #[inline(always)]
    pub(super) fn members(self, set: M) -> Members<'a, M> {
        Members { rows: self.rows, set }
    }

    #[inline(always)]
    fn set<const N: usize>(self, held: [Held<M>; N], next: Next) -> M {
        if N <= DEEPEST_CHECK && self.is_cancelled() {
            return M::default();
        }
        let mut set = !M::default();
        for (place, held) in held.into_iter().enumerate() {
            set = set & held.allows(place, next);
        }
        set
    }
}

impl<M: Mask> Search for InMasks<'_, M> {
    type Held = Held<M>;

    #[inline(always)]
    fn hold(self, node: usize) -> Held<M> {
        Held { node, bit: M::of(node), row: self.rows[node] }
    }

    #[inline(always)]
    fn node(self, held: Held<M>) -> usize {
        held.node
    }

    #[inline(always)]
    fn edge(self, a: Held<M>, b: Held<M>) -> usize {
        self.edges[a.node * self.rows.len() + b.node].into()
    }

    #[inline(always)]
    fn candidates<const N: usize>(self, held: [Held<M>; N], next: Next) -> impl Iterator<Item = Held<M>> {
        self.members(self.set(held, next))
    }

    #[inline(always)]
    fn count<const N: usize>(self, held: [Held<M>; N], next: Next) -> u64 {
        self.set(held, next).size()
    }

    #[inline(always)]
    fn flip_marks(self, _: Held<M>, _: usize) {}
}

pub(super) struct Members<'a, M> {
    rows: &'a [M],
    set: M,
}

impl<M: Mask> Iterator for Members<'_, M> {
    type Item = Held<M>;

    #[inline(always)]
    fn next(&mut self) -> Option<Held<M>> {
        if self.set == M::default() {
            return None;
        }
        let (node, bit) = (self.set.lowest(), self.set & !self.set.less_one());
        self.set = self.set & self.set.less_one();
        Some(Held { node, bit, row: self.rows[node] })
    }
}
