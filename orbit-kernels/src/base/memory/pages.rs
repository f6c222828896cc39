//! Tables that share huge pages.
//!
//! On a sparse graph, faulting in small pages and looking up their addresses take longer than counting does. One
//! table is seldom large enough for a huge page of its own, but all those of a count are.

use std::fmt;
use std::num::Wrapping;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;
use std::sync::{Arc, Mutex};

use super::block::Block;
use super::mapping::HUGE_PAGE;
use super::region::Region;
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
    regions: Option<Arc<Mutex<Vec<Arc<Region>>>>>,
}

impl Pages {
    /// For a job that will touch about this many bytes. A small one gets its buffers from the allocator.
    pub(crate) fn for_bytes(bytes: u128) -> Self {
        Self { regions: (bytes >= WORTH_A_HUGE_PAGE).then(Arc::default) }
    }

    /// For a job that follows this one, and starts in what is free of its huge pages.
    pub(crate) fn for_next_job(&self) -> Self {
        let Some(regions) = &self.regions else { return Self::default() };
        let regions = lock(regions).clone();
        regions.iter().for_each(|region| region.stop_growing());
        Self { regions: Some(Arc::new(Mutex::new(regions))) }
    }

    pub(crate) fn zeros<T: Zeroable>(&self, length: usize) -> Buffer<T> {
        let block = self.block(bytes_with_slack::<T>(length), align_of::<T>());
        Buffer { start: block.start.cast(), length, block }
    }

    pub(crate) fn collected<T: Zeroable>(&self, items: impl ExactSizeIterator<Item = T>) -> Buffer<T> {
        let mut buffer = self.zeros(items.len());
        buffer.iter_mut().zip(items).for_each(|(cell, item)| *cell = item);
        buffer
    }

    #[inline(never)]
    fn block(&self, bytes: usize, alignment: usize) -> Block {
        let mapped = self.regions.as_ref().and_then(|regions| {
            if bytes > LONGEST_SHARED {
                return Block::mapped(bytes);
            }
            let mut regions = lock(regions);
            regions.iter().find_map(|region| Block::cut(region, bytes)).or_else(|| {
                regions.push(Arc::new(Region::new(SHARED_MAPPING)?));
                Block::cut(regions.last()?, bytes)
            })
        });
        mapped.unwrap_or_else(|| Block::allocated(bytes, alignment))
    }
}

fn bytes_with_slack<T>(length: usize) -> usize {
    length.saturating_add(SLACK).saturating_mul(size_of::<T>())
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
    block: Block,
}

// SAFETY: it alone refers to its items, as a vector does.
unsafe impl<T: Send> Send for Buffer<T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for Buffer<T> {}

impl<T: Zeroable> Buffer<T> {
    /// Zeros from the allocator. Those that are only read take no memory.
    pub(crate) fn allocated(length: usize) -> Self {
        Pages::default().zeros(length)
    }

    /// Keeps the first items, and gives back the memory of the others.
    pub(crate) fn truncate(&mut self, length: usize) {
        assert!(length <= self.length);
        if length < self.length {
            self.block.truncate(bytes_with_slack::<T>(length));
            (self.start, self.length) = (self.block.start.cast(), length);
        }
    }
}

impl<T> Buffer<T> {
    #[inline(always)]
    fn slack(&self) -> usize {
        if self.block.is_empty() { 0 } else { SLACK }
    }

    #[inline(always)]
    pub(crate) fn with_slack(&self) -> &[T] {
        // SAFETY: this many valid items were set aside, and their block lives as long as the buffer.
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
        Self { start: NonNull::dangling(), length: 0, block: Block::default() }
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
        buffer.block.is_mapped()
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
    fn later_jobs_go_on_in_a_huge_page_and_not_beyond_it() {
        let pages = Pages::for_bytes(WORTH_A_HUGE_PAGE);
        let page_of = |buffer: &Buffer<u8>| buffer.as_ptr().addr() / HUGE_PAGE;
        let first = pages.zeros::<u8>(HUGE_PAGE / 2);
        for _ in 0..2 {
            let next = pages.for_next_job();
            let buffers = [HUGE_PAGE / 2, HUGE_PAGE / 4].map(|length| next.zeros(length));
            assert_eq!(buffers.each_ref().map(|buffer| page_of(buffer) == page_of(&first)), [false, true]);
        }
    }

    #[test]
    fn memory_that_is_used_again_starts_as_zeros_and_is_no_other_buffers() {
        let (pages, mut random) = (Pages::for_bytes(WORTH_A_HUGE_PAGE), fastrand::Rng::with_seed(1));
        let mut buffers = Vec::from_iter((0..12).map(|_| Buffer::<u8>::default()));
        for _ in 0..2000 {
            let (place, length) = (random.usize(..buffers.len()), random.usize(..500));
            let buffer = &mut buffers[place];
            assert!(buffer.iter().all(|&item| usize::from(item) == place + 1));
            if length < buffer.len() {
                buffer.truncate(length);
            } else {
                *buffer = pages.zeros(length);
                assert!(buffer.with_slack().iter().all(|&item| item == 0));
            }
            buffer.with_slack_mut().fill(place as u8 + 1);
        }
        if let Some(region) = lock(pages.regions.as_ref().unwrap()).first() {
            drop(buffers);
            assert!(region.take(SHARED_MAPPING).is_some());
        }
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
