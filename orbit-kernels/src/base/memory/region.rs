//! A mapping that short buffers are cut from. What one gives back is used again, since clearing warm memory is several
//! times as quick as faulting in fresh.

use std::ops::Range;
use std::ptr::NonNull;
use std::sync::Mutex;

use super::LINE;
use super::mapping::{HUGE_PAGE, Mapping};
use crate::base::parallel::lock;

pub(super) struct Region {
    mapping: Mapping,
    space: Mutex<Space>,
}

struct Space {
    /// The bytes that no buffer has, ascending. No two ranges touch.
    free: Vec<Range<usize>>,
    /// No buffer has ever had a byte from here on.
    fresh: usize,
}

impl Region {
    pub(super) fn new(bytes: usize) -> Option<Self> {
        let space = Space { free: Vec::from_iter(std::iter::once(0..bytes)), fresh: 0 };
        Some(Self { mapping: Mapping::new(bytes)?, space: Mutex::new(space) })
    }

    /// The first whole lines of the cache that hold this many bytes, as zeros that nothing else refers to.
    pub(super) fn take(&self, bytes: usize) -> Option<NonNull<u8>> {
        let (bytes, mut space) = (bytes.next_multiple_of(LINE), lock(&self.space));
        let place = space.free.iter().position(|free| free.len() >= bytes)?;
        let first = space.free[place].start;
        space.free[place].start += bytes;
        if space.free[place].is_empty() {
            space.free.remove(place);
        }
        let used_before = space.fresh.saturating_sub(first).min(bytes);
        space.fresh = space.fresh.max(first + bytes);
        drop(space);
        // SAFETY: the bytes lie in the mapping, and were free.
        unsafe {
            let start = self.mapping.start.add(first);
            start.write_bytes(0, used_before);
            Some(start)
        }
    }

    /// Takes back the lines of a buffer that its first `kept` bytes do not lie in.
    ///
    /// # Safety
    /// - The buffer came from `take` and now has this many bytes. Nothing refers to those after the kept ones.
    pub(super) unsafe fn give_back(&self, start: NonNull<u8>, kept: usize, bytes: usize) {
        let first = start.addr().get() - self.mapping.start.addr().get();
        let mut freed = first + kept.next_multiple_of(LINE)..first + bytes.next_multiple_of(LINE);
        if freed.is_empty() {
            return;
        }
        let free = &mut lock(&self.space).free;
        let touching = free.partition_point(|other| other.end < freed.start)
            ..free.partition_point(|other| other.start <= freed.end);
        for other in free.drain(touching.clone()) {
            debug_assert!(other.end == freed.start || other.start == freed.end);
            freed = other.start.min(freed.start)..other.end.max(freed.end);
        }
        free.insert(touching.start, freed);
    }

    /// From now on it hands out no byte beyond the huge pages that are in memory already.
    pub(super) fn stop_growing(&self) {
        let Space { free, fresh } = &mut *lock(&self.space);
        for free in &mut *free {
            free.end = free.end.min(fresh.next_multiple_of(HUGE_PAGE));
        }
        free.retain(|free| !free.is_empty());
    }
}
