//! Slices that only a debug build checks the indices of, for the primitives that are written by hand.

use std::ops::{Deref, DerefMut, Index, IndexMut, Range};

use super::{Buffer, Room, Zeroable};

/// # Safety
/// - Every index is in range. The file that uses one says why, and the tests run with debug assertions.
#[repr(transparent)]
pub(crate) struct Unchecked<T>([T]);

impl<T> Unchecked<T> {
    #[inline(always)]
    pub(crate) fn of(items: &[T]) -> &Self {
        // SAFETY: the type is a transparent wrapper.
        unsafe { &*(std::ptr::from_ref(items) as *const Self) }
    }

    #[inline(always)]
    pub(crate) fn of_mut(items: &mut [T]) -> &mut Self {
        // SAFETY: as above.
        unsafe { &mut *(std::ptr::from_mut(items) as *mut Self) }
    }

    /// A buffer with its slack.
    #[inline(always)]
    pub(crate) fn buffer(buffer: &mut Buffer<T>) -> &mut Self {
        Self::of_mut(buffer.with_slack_mut())
    }

    /// At least this many items, holding anything.
    #[inline(always)]
    pub(crate) fn room(items: &mut Room<T>, length: usize) -> &mut Self
    where
        T: Zeroable,
    {
        Self::of_mut(items.at_least(length))
    }

    #[inline(always)]
    pub(crate) fn block<const N: usize>(&self, first: usize) -> &[T; N] {
        // SAFETY: the slice has `N` items.
        unsafe { &*self[first..first + N].as_ptr().cast() }
    }

    #[inline(always)]
    pub(crate) fn block_mut<const N: usize>(&mut self, first: usize) -> &mut [T; N] {
        // SAFETY: as above.
        unsafe { &mut *self[first..first + N].as_mut_ptr().cast() }
    }

    /// Any index will do.
    #[inline(always)]
    pub(crate) fn prefetch(&self, index: u32) {
        super::prefetch(&self.0, index as usize);
    }
}

macro_rules! indices {
    ($($index:ty),*) => {$(
        impl<T> Index<$index> for Unchecked<T> {
            type Output = T;

            #[inline(always)]
            fn index(&self, index: $index) -> &T {
                debug_assert!((index as usize) < self.0.len());
                // SAFETY: see the type.
                unsafe { self.0.get_unchecked(index as usize) }
            }
        }

        impl<T> IndexMut<$index> for Unchecked<T> {
            #[inline(always)]
            fn index_mut(&mut self, index: $index) -> &mut T {
                debug_assert!((index as usize) < self.0.len());
                // SAFETY: see the type.
                unsafe { self.0.get_unchecked_mut(index as usize) }
            }
        }

        impl<T> Index<Range<$index>> for Unchecked<T> {
            type Output = [T];

            #[inline(always)]
            fn index(&self, range: Range<$index>) -> &[T] {
                debug_assert!(range.start <= range.end && range.end as usize <= self.0.len());
                // SAFETY: see the type.
                unsafe { self.0.get_unchecked(range.start as usize..range.end as usize) }
            }
        }

        impl<T> IndexMut<Range<$index>> for Unchecked<T> {
            #[inline(always)]
            fn index_mut(&mut self, range: Range<$index>) -> &mut [T] {
                debug_assert!(range.start <= range.end && range.end as usize <= self.0.len());
                // SAFETY: see the type.
                unsafe { self.0.get_unchecked_mut(range.start as usize..range.end as usize) }
            }
        }
    )*};
}
indices!(u32, usize);

impl<T> Deref for Unchecked<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Unchecked<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
