//! Working space that grows on demand. Fresh small pages would cost a small graph's count more than its loops do.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use super::pages::{Buffer, Pages, Zeroable};

thread_local! {
    /// Where this thread's rooms grow.
    static LENDER: RefCell<Pages> = RefCell::default();
}

impl Pages {
    /// Runs some work whose rooms grow in these pages.
    pub(crate) fn lend<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Pages);

        impl Drop for Restore {
            fn drop(&mut self) {
                LENDER.set(std::mem::take(&mut self.0));
            }
        }
        let _earlier = Restore(LENDER.replace(self.clone()));
        work()
    }
}

/// Items that start as zeros, and keep their values when it grows.
pub(crate) struct Room<T>(Buffer<T>);

impl<T> Default for Room<T> {
    fn default() -> Self {
        Self(Buffer::default())
    }
}

impl<T: Zeroable> Room<T> {
    /// All the items, which are at least this many.
    #[inline(always)]
    pub(crate) fn at_least(&mut self, length: usize) -> &mut [T] {
        if self.0.len() < length {
            self.grow(length);
        }
        &mut self.0
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, length: usize) {
        let mut longer = LENDER.with_borrow(|pages| pages.zeros(length + length / 2));
        longer[..self.0.len()].copy_from_slice(&self.0);
        self.0 = longer;
    }
}

impl<T: Zeroable> Deref for Room<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Zeroable> DerefMut for Room<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
