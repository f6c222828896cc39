//! Tables that share huge pages.
//!
//! On a sparse graph, faulting in small pages and looking up their addresses take longer than counting does. One
//! table is seldom large enough for a huge page of its own, but all those of a count are.

use std::fmt;
use std::num::Wrapping;
use std::ops::{Deref, DerefMut, Range};
use std::ptr::NonNull;
use std::sync::{Arc, Mutex};

use super::LINE;
use super::mapping::{self, HUGE_PAGE, Mapping};
use crate::base::parallel::lock;

/// How many items after a buffer's end a copy of fixed width, or a look ahead, may reach.
pub(crate) const SLACK: usize = 64;
/// Clearing one huge page takes as long as faulting in this many bytes of small ones.
const WORTH_A_HUGE_PAGE: u128 = 1 << 17;
/// A longer buffer has a mapping to itself, which goes back to the system when the buffer is dropped.
const LONGEST_SHARED: usize = 2 * HUGE_PAGE;
const SHARED_MAPPING: usize = 4 * LONGEST_SHARED;

/// A plain value.
///
/// # Safety
/// - All bits zero is a value of the type, and its alignment is at most that of a cache line.
pub unsafe trait Zeroable: Copy + Send + Sync + 'static {
    #[inline(always)]
    fn zeroed() -> Self {
        // SAFETY: the implementor vouches for it.
        unsafe { std::mem::zeroed() }
    }
}

macro_rules! zeroable {
    ($($type:ty),*) => {$(
        // SAFETY: these are made of integers.
        unsafe impl Zeroable for $type {}
    )*};
}
zeroable!(u8, u16, u32, u64, u128, usize, Wrapping<u64>, Wrapping<u128>, (u32, u32));
// SAFETY: its items are.
unsafe impl<T: Zeroable, const N: usize> Zeroable for [T; N] {}

/// The source of one job's buffers.
#[derive(Clone, Default)]
pub(crate) struct Pages {
    /// None if they come from the allocator.
    shared: Option<Arc<Mutex<Shared>>>,
}

/// The spaces that short buffers are cut from: what an earlier job left over, and the job's own latest mapping.
#[derive(Default)]
struct Shared {
    left_over: Option<Space>,
    own: Option<Space>,
}

struct Space {
    mapping: Arc<Mapping>,
    /// Its bytes that no buffer has had.
    free: Range<usize>,
}

impl Space {
    fn cut(&mut self, bytes: usize) -> Option<(Arc<Mapping>, NonNull<u8>)> {
        if bytes > self.free.len() {
            return None;
        }
        // SAFETY: the free bytes lie in the mapping.
        let start = unsafe { self.mapping.start.add(self.free.start) };
        self.free.start += bytes.next_multiple_of(LINE);
        Some((Arc::clone(&self.mapping), start))
    }
}

impl Pages {
    /// For a job that will touch about this many bytes. A small one gets its buffers from the allocator.
    pub(crate) fn for_bytes(bytes: u128) -> Self {
        Self { shared: (bytes >= WORTH_A_HUGE_PAGE).then(Arc::default) }
    }

    /// For the job that follows this one. The first to ask gets the rest of the last huge page, which is already cleared.
    pub(crate) fn for_next_job(&self) -> Self {
        let Some(shared) = &self.shared else { return Self::default() };
        let mut left_over = lock(shared).own.take();
        if let Some(Space { free, .. }) = &mut left_over {
            free.end = free.start.next_multiple_of(HUGE_PAGE);
        }
        Self { shared: Some(Arc::new(Mutex::new(Shared { left_over, own: None }))) }
    }

    pub(crate) fn zeros<T: Zeroable>(&self, length: usize) -> Buffer<T> {
        let bytes = length.saturating_add(SLACK).saturating_mul(size_of::<T>());
        match self.cut(bytes) {
            Some((mapping, start)) => Buffer { start: start.cast(), length, home: Home::Mapping(mapping) },
            None => Buffer::allocated(length),
        }
    }

    pub(crate) fn collected<T: Zeroable>(&self, items: impl ExactSizeIterator<Item = T>) -> Buffer<T> {
        let mut buffer = self.zeros(items.len());
        buffer.iter_mut().zip(items).for_each(|(cell, item)| *cell = item);
        buffer
    }

    /// Zeros that nothing else refers to, from the start of a cache line.
    #[inline(never)]
    fn cut(&self, bytes: usize) -> Option<(Arc<Mapping>, NonNull<u8>)> {
        let shared = self.shared.as_ref()?;
        if bytes > LONGEST_SHARED {
            let own = Mapping::new(bytes)?;
            let start = own.start;
            return Some((Arc::new(own), start));
        }
        let Shared { left_over, own } = &mut *lock(shared);
        left_over.iter_mut().chain(&mut *own).find_map(|space| space.cut(bytes)).or_else(|| {
            let mapping = Arc::new(Mapping::new(SHARED_MAPPING)?);
            own.insert(Space { mapping, free: 0..SHARED_MAPPING }).cut(bytes)
        })
    }
}

impl fmt::Debug for Pages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pages").finish_non_exhaustive()
    }
}

/// Some items, followed by [`SLACK`] more that start as zeros. The default one is empty, and has no slack either.
pub(crate) struct Buffer<T> {
    start: NonNull<T>,
    length: usize,
    home: Home<T>,
}

enum Home<T> {
    Nowhere,
    Allocator(Vec<T>),
    Mapping(#[expect(dead_code, reason = "it keeps the pages mapped")] Arc<Mapping>),
}

// SAFETY: it alone refers to its items, as a vector does.
unsafe impl<T: Send> Send for Buffer<T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for Buffer<T> {}

impl<T: Zeroable> Buffer<T> {
    /// Zeros from the allocator. Those that are only read take no memory.
    pub(crate) fn allocated(length: usize) -> Self {
        let mut items = vec![T::zeroed(); length.saturating_add(SLACK)];
        Self { start: first_of(&mut items), length, home: Home::Allocator(items) }
    }

    /// Keeps the first items, and gives back the memory of the others.
    pub(crate) fn truncate(&mut self, length: usize) {
        assert!(length <= self.length);
        match &mut self.home {
            Home::Nowhere => {}
            Home::Allocator(items) => {
                items.truncate(length + SLACK);
                items.shrink_to_fit();
                self.start = first_of(items);
            }
            // SAFETY: the items lie in a mapping, and are zeroable.
            Home::Mapping(_) => unsafe { mapping::release(&mut self[length..]) },
        }
        self.length = length;
    }
}

fn first_of<T>(items: &mut Vec<T>) -> NonNull<T> {
    NonNull::new(items.as_mut_ptr()).expect("a vector's pointer is never null")
}

impl<T> Buffer<T> {
    #[inline(always)]
    fn slack(&self) -> usize {
        if matches!(self.home, Home::Nowhere) { 0 } else { SLACK }
    }

    #[inline(always)]
    pub(crate) fn with_slack(&self) -> &[T] {
        // SAFETY: this many valid items were set aside, and their home lives as long as the buffer.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr(), self.length + self.slack()) }
    }

    #[inline(always)]
    pub(crate) fn with_slack_mut(&mut self) -> &mut [T] {
        // SAFETY: as above.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.length + self.slack()) }
    }

    /// For several threads that write to different items.
    pub(crate) fn as_non_null(&self) -> NonNull<T> {
        self.start
    }
}

impl<T> Deref for Buffer<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: as in `with_slack`.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr(), self.length) }
    }
}

impl<T> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as in `with_slack`.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.length) }
    }
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self { start: NonNull::dangling(), length: 0, home: Home::Nowhere }
    }
}

impl<T: Zeroable> From<&[T]> for Buffer<T> {
    fn from(items: &[T]) -> Self {
        let mut buffer = Self::allocated(items.len());
        buffer.copy_from_slice(items);
        buffer
    }
}

impl<T: Zeroable> Clone for Buffer<T> {
    fn clone(&self) -> Self {
        Self::from(&self[..])
    }
}

impl<T: fmt::Debug> fmt::Debug for Buffer<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self[..].fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_mapped<T>(buffer: &Buffer<T>) -> bool {
        matches!(buffer.home, Home::Mapping(_))
    }

    #[test]
    fn only_a_large_job_maps_pages() {
        assert!(!is_mapped(&Pages::for_bytes(WORTH_A_HUGE_PAGE - 1).zeros::<u32>(1000)));
        assert_eq!(
            is_mapped(&Pages::for_bytes(WORTH_A_HUGE_PAGE).zeros::<u32>(1000)),
            cfg!(target_os = "linux")
        );
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn only_the_next_job_goes_on_in_a_huge_page_and_not_beyond_it() {
        let pages = Pages::for_bytes(WORTH_A_HUGE_PAGE);
        let page_of = |buffer: &Buffer<u8>| buffer.as_ptr().addr() / HUGE_PAGE;
        let mut first = pages.zeros::<u8>(HUGE_PAGE / 2);
        first.with_slack_mut().fill(1);
        let [next, later] = [pages.for_next_job(), pages.for_next_job()];
        let buffers = [later.zeros(1), next.zeros(HUGE_PAGE / 2), next.zeros(HUGE_PAGE / 4)];
        assert_eq!(buffers.each_ref().map(|buffer| page_of(buffer) == page_of(&first)), [false, false, true]);
        assert!(buffers.iter().flat_map(Buffer::with_slack).all(|&byte| byte == 0));
    }

    #[test]
    fn buffers_start_as_zeros_and_keep_their_own_items_after_their_pages_are_dropped() {
        for bytes in [0, WORTH_A_HUGE_PAGE] {
            let pages = Pages::for_bytes(bytes);
            let longest = LONGEST_SHARED / size_of::<u32>() - SLACK;
            let lengths = [0, 1, 15, longest, longest, longest, longest, 7, longest + 1, 3 * longest];
            let filled = |(length, mark): (usize, u32)| {
                let mut buffer = pages.zeros::<u32>(length);
                assert!(buffer.len() == length && buffer.with_slack().iter().all(|&item| item == 0));
                buffer.with_slack_mut().fill(mark);
                buffer
            };
            let mut buffers = Vec::from_iter(lengths.into_iter().zip(1..).map(filled));
            drop(pages);
            buffers.iter_mut().step_by(3).for_each(|buffer| buffer.truncate(buffer.len() / 5));
            for (buffer, mark) in buffers.iter().zip(1..) {
                assert!(buffer.iter().all(|&item| item == mark) && buffer.clone()[..] == buffer[..]);
            }
        }
    }
}
