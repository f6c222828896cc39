//! The bytes of one buffer, wherever they come from. Nothing here is generic, so it is compiled once.

use std::alloc::{self, Layout};
use std::mem::ManuallyDrop;
use std::ptr::NonNull;
use std::sync::Arc;

use orbit_memory::Shortage;

use super::mapping::{self, Mapping};
use super::region::Region;
use super::shortage::{give_up, require};

/// Bytes that start as zeros, and that nothing else refers to.
pub(super) struct Block {
    pub start: NonNull<u8>,
    bytes: usize,
    /// `drop` empties it, so that no caller inlines the rest.
    home: ManuallyDrop<Option<Home>>,
}

enum Home {
    Allocator { alignment: usize },
    Mapping(#[expect(dead_code, reason = "it keeps the pages mapped")] Mapping),
    Region(Arc<Region>),
}

impl Block {
    /// There must be at least one byte.
    pub(super) fn allocated(bytes: usize, alignment: usize) -> Self {
        assert!(bytes > 0);
        require(bytes);
        let layout = layout(bytes, alignment);
        // SAFETY: the size is not zero.
        let start = NonNull::new(unsafe { alloc::alloc_zeroed(layout) });
        let start = start.unwrap_or_else(|| give_up(Shortage { needed: bytes as u128, limit: None }));
        Self { start, bytes, home: ManuallyDrop::new(Some(Home::Allocator { alignment })) }
    }

    /// In a mapping of its own.
    pub(super) fn mapped(bytes: usize) -> Option<Self> {
        let own = Mapping::new(bytes)?;
        Some(Self { start: own.start, bytes, home: ManuallyDrop::new(Some(Home::Mapping(own))) })
    }

    pub(super) fn cut(region: &Arc<Region>, bytes: usize) -> Option<Self> {
        Some(Self {
            start: region.take(bytes)?,
            bytes,
            home: ManuallyDrop::new(Some(Home::Region(Arc::clone(region)))),
        })
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.bytes == 0
    }

    #[cfg(test)]
    pub(super) fn is_mapped(&self) -> bool {
        matches!(*self.home, Some(Home::Mapping(_) | Home::Region(_)))
    }

    /// Keeps some first bytes, which may move, and gives back the others.
    pub(super) fn truncate(&mut self, kept: usize) {
        assert!(0 < kept && kept <= self.bytes);
        // SAFETY: each home gets back its own bytes, which nothing refers to.
        unsafe {
            match &*self.home {
                None => {}
                Some(Home::Allocator { alignment }) => {
                    let moved = alloc::realloc(self.start.as_ptr(), layout(self.bytes, *alignment), kept);
                    self.start = NonNull::new(moved)
                        .unwrap_or_else(|| alloc::handle_alloc_error(layout(kept, *alignment)));
                }
                Some(Home::Mapping(_)) => {
                    mapping::release(std::slice::from_raw_parts_mut(
                        self.start.add(kept).as_ptr(),
                        self.bytes - kept,
                    ));
                }
                Some(Home::Region(region)) => region.give_back(self.start, kept, self.bytes),
            }
        }
        self.bytes = kept;
    }
}

fn layout(bytes: usize, alignment: usize) -> Layout {
    Layout::from_size_align(bytes, alignment).expect("a buffer is smaller than half of the address space")
}

impl Default for Block {
    #[inline]
    fn default() -> Self {
        Self { start: NonNull::dangling(), bytes: 0, home: ManuallyDrop::new(None) }
    }
}

impl Drop for Block {
    #[inline(never)]
    fn drop(&mut self) {
        // SAFETY: as in `truncate`.
        unsafe {
            match Option::take(&mut self.home) {
                Some(Home::Allocator { alignment }) => {
                    alloc::dealloc(self.start.as_ptr(), layout(self.bytes, alignment))
                }
                Some(Home::Region(region)) => region.give_back(self.start, 0, self.bytes),
                Some(Home::Mapping(_)) | None => {}
            }
        }
    }
}
