//! Lists of the steps that lead to near or far nodes.

use std::marker::PhantomData;

use super::screen::Screened;
use crate::base::memory;
use crate::graph::ranked::Arc;
use crate::runtime::places::{By, Node, Position, Slot, Step};
use crate::runtime::view::Ends;

/// A slot and the step that leads there, or a position and the edge that does.
pub type Hop = [u32; 2];

/// Lists of hops, one after another.
#[derive(Clone, Copy)]
pub(in crate::runtime) struct Lists<'a> {
    /// Ascending, and at most the number of hops.
    pub starts: &'a [u32],
    pub hops: &'a [Hop],
}

impl<'a> Lists<'a> {
    pub(in crate::runtime) const NONE: Self = Self { starts: &[], hops: &[] };

    /// # Safety
    /// - The starts ascend.
    /// - None is above the number of hops.
    #[inline(always)]
    pub(super) fn of<P>(self, first: usize, count: usize) -> Hops<'a, P> {
        let end = self.starts[first + count] as usize;
        debug_assert!(self.starts[first] as usize <= end && end <= self.hops.len());
        // SAFETY: an earlier start is there too, and the two mark a part of the hops.
        Hops::new(unsafe { self.hops.get_unchecked(*self.starts.get_unchecked(first) as usize..end) })
    }
}

/// One list, of hops to places of one type.
pub struct Hops<'a, P>(pub(in crate::runtime) &'a [Hop], PhantomData<P>);

impl<'a, P> Hops<'a, P> {
    #[inline(always)]
    pub(in crate::runtime) fn new(hops: &'a [Hop]) -> Self {
        Self(hops, PhantomData)
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

pub struct Each<'a, P>(std::slice::Iter<'a, Hop>, PhantomData<P>);

impl<'a, P> IntoIterator for Hops<'a, P>
where
    Each<'a, P>: Iterator,
{
    type Item = <Each<'a, P> as Iterator>::Item;
    type IntoIter = Each<'a, P>;

    #[inline(always)]
    fn into_iter(self) -> Self::IntoIter {
        Each(self.0.iter(), PhantomData)
    }
}

impl Iterator for Each<'_, Position> {
    type Item = (Position, Arc);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|&[position, edge]| (Position(position as usize), Arc::up(edge)))
    }
}

impl Iterator for Each<'_, Slot> {
    type Item = (Slot, Step);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|&[slot, step]| (Slot(slot as usize), Step(step as usize)))
    }
}

/// Copies out the stamped nodes' numbers, each with its step less `shift`. Whether a node is
/// stamped cannot be predicted, so there is no branch on it.
///
/// # Safety
/// - `ends` gives no more items than it has steps.
#[inline(always)]
pub(in crate::runtime) fn sift(
    ends: Ends,
    shift: u32,
    stamps: &By<Node, u32>,
    base: u32,
    screen: Screened,
    out: &mut [Hop],
) -> usize {
    assert!(out.len() >= ends.most());
    let mut found = 0;
    for (node, step) in ends {
        let stamp = stamps[screen.pass(node)];
        debug_assert!(found < out.len());
        // SAFETY: `found` is less than the number of steps taken.
        *unsafe { out.get_unchecked_mut(found) } = [stamp.wrapping_sub(base), step.0 as u32 - shift];
        found += usize::from(stamp > base);
    }
    found
}

/// A buffer with at least this many cells, holding anything.
#[inline(always)]
pub(in crate::runtime) fn room<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) -> &mut [T] {
    #[cold]
    #[inline(never)]
    fn grow<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) {
        memory::resize(buffer, length + length / 2, T::default());
    }
    if buffer.len() < length {
        grow(buffer, length);
    }
    buffer
}
