//! The numbers that kernels index with.
//!
//! Generated code cannot make one. It gets them from its frame and its graph, of which it sees one
//! each, and it sizes its tables by their [`Extent`]s. So each is in range wherever its type is
//! accepted, and the hot loops need no bounds checks.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut, Range};

use crate::graph::ranked::Arc;

pub trait Place: Copy {
    fn get(self) -> usize;
}

macro_rules! places {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(pub(super) usize);

        impl Place for $name {
            #[inline(always)]
            fn get(self) -> usize {
                self.0
            }
        }
    )*};
}

places! {
    /// A node of the graph, by rank.
    Node,
    /// A place in the graph's adjacency array.
    Step,
    /// A near node of the frame.
    Position,
    /// A far node of the frame. Slot 0 is the *blank*, which is joined to no near node.
    Slot,
}

/// An arc stands for its edge.
impl Place for Arc {
    #[inline(always)]
    fn get(self) -> usize {
        self.edge()
    }
}

/// How many places of one type there are.
#[derive(Clone, Copy)]
pub struct Extent<P>(pub(super) usize, pub(super) PhantomData<P>);

/// Consecutive places.
#[derive(Clone)]
pub struct Run<P>(pub(super) Range<usize>, pub(super) PhantomData<P>);

impl Run<Position> {
    #[inline(always)]
    pub fn above(self, floor: Position) -> Self {
        Self(self.0.start.max(floor.0 + 1)..self.0.end, PhantomData)
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }
}

macro_rules! run_of {
    ($($place:ident),*) => {$(
        impl Iterator for Run<$place> {
            type Item = $place;

            #[inline(always)]
            fn next(&mut self) -> Option<$place> {
                self.0.next().map($place)
            }
        }
    )*};
}

run_of!(Position, Slot);

/// An item for each place of one type.
#[repr(transparent)]
pub struct By<P, T>(PhantomData<P>, [T]);

impl<P, T> By<P, T> {
    #[inline(always)]
    pub(super) fn of(items: &[T], extent: Extent<P>) -> &Self {
        // SAFETY: the type is a transparent wrapper.
        unsafe { &*(std::ptr::from_ref(&items[..extent.0]) as *const Self) }
    }

    #[inline(always)]
    pub(super) fn of_mut(items: &mut [T], extent: Extent<P>) -> &mut Self {
        // SAFETY: as above.
        unsafe { &mut *(std::ptr::from_mut(&mut items[..extent.0]) as *mut Self) }
    }

    #[inline(always)]
    pub fn prefetch(&self, place: P)
    where
        P: Place,
    {
        crate::base::memory::prefetch_whole(&self.1, place.get());
    }
}

impl<P: Place, T> Index<P> for By<P, T> {
    type Output = T;

    /// # Safety
    /// - The place and the extent that sized this are of one frame, or of one graph.
    #[inline(always)]
    fn index(&self, place: P) -> &T {
        debug_assert!(place.get() < self.1.len());
        // SAFETY: it is as long as the extent of its places.
        unsafe { self.1.get_unchecked(place.get()) }
    }
}

impl<P: Place, T> IndexMut<P> for By<P, T> {
    /// # Safety
    /// - The place and the extent that sized this are of one frame, or of one graph.
    #[inline(always)]
    fn index_mut(&mut self, place: P) -> &mut T {
        debug_assert!(place.get() < self.1.len());
        // SAFETY: as above.
        unsafe { self.1.get_unchecked_mut(place.get()) }
    }
}
