//! Short lists of small numbers, end to end.
//!
//! # Safety
//! - An index is below the number of lists.

use crate::base::memory::Unchecked;

#[derive(Clone, Copy)]
pub(super) struct Lists<'a, T = u32> {
    /// Each list's first item, and then the end of the last.
    pub starts: &'a Unchecked<u32>,
    pub items: &'a Unchecked<T>,
}

impl<'a, T> Lists<'a, T> {
    #[inline(always)]
    pub(super) fn of(self, index: usize) -> &'a [T] {
        &self.items[self.starts[index]..self.starts[index + 1]]
    }

    #[inline(always)]
    pub(super) fn length(self, index: usize) -> u32 {
        self.starts[index + 1] - self.starts[index]
    }
}
