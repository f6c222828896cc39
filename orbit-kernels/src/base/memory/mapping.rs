//! Zeroed memory in huge pages, straight from the system.

use std::ptr::NonNull;

pub(super) const HUGE_PAGE: usize = 2 << 20;

/// Whole huge pages, which cost nothing until they are touched. A system that has none gives small ones.
pub(super) struct Mapping {
    /// The first page.
    pub start: NonNull<u8>,
    pub length: usize,
    /// What the system gave, which is one page more, so that `start` can be aligned.
    given: NonNull<u8>,
}

// SAFETY: it owns its pages, and never reads or writes them itself.
unsafe impl Send for Mapping {}
// SAFETY: as above.
unsafe impl Sync for Mapping {}

impl Mapping {
    pub(super) fn new(bytes: usize) -> Option<Self> {
        let length = bytes.checked_next_multiple_of(HUGE_PAGE)?;
        orbit_memory::ensure(length as u128).ok()?;
        let given = system::map(length.checked_add(HUGE_PAGE)?)?;
        // SAFETY: less than one page is skipped, and one more was mapped.
        let start = unsafe { given.add(given.align_offset(HUGE_PAGE)) };
        // SAFETY: these bytes were just mapped.
        unsafe { system::advise(start.as_ptr(), length, system::PREFER_HUGE_PAGES) };
        Some(Self { start, length, given })
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this is what `map` gave, and every buffer in it is gone.
        unsafe { system::unmap(self.given, self.length + HUGE_PAGE) };
    }
}

/// Asks for huge pages for memory that the allocator gave.
pub(super) fn prefer_huge_pages<T>(cells: &mut [T]) {
    // SAFETY: the bytes are borrowed, and this advice never changes them.
    unsafe { advise_whole_pages(cells, system::PREFER_HUGE_PAGES) };
}

/// Gives back the memory of some cells.
///
/// # Safety
/// - They lie in a [`Mapping`], and are valid as zeros, which some of them become.
pub(super) unsafe fn release<T>(cells: &mut [T]) {
    // SAFETY: the caller vouches for it.
    unsafe { advise_whole_pages(cells, system::NOT_NEEDED) };
}

/// # Safety
/// - The cells can bear the advice.
unsafe fn advise_whole_pages<T>(cells: &mut [T], advice: i32) {
    let start = cells.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let length = size_of_val(cells).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies inside `cells`.
        unsafe { system::advise(start.add(skipped), length, advice) };
    }
}

#[cfg(target_os = "linux")]
mod system {
    use std::ptr::{NonNull, null_mut};

    pub(super) use libc::{MADV_DONTNEED as NOT_NEEDED, MADV_HUGEPAGE as PREFER_HUGE_PAGES};

    pub(super) fn map(length: usize) -> Option<NonNull<u8>> {
        let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        // SAFETY: a new mapping at no fixed address touches no other memory.
        let start = unsafe { libc::mmap(null_mut(), length, access, kind, -1, 0) };
        if start == libc::MAP_FAILED { None } else { NonNull::new(start.cast()) }
    }

    pub(super) unsafe fn unmap(start: NonNull<u8>, length: usize) {
        // SAFETY: the caller owns the mapping.
        unsafe { libc::munmap(start.as_ptr().cast(), length) };
    }

    pub(super) unsafe fn advise(start: *mut u8, length: usize, advice: i32) {
        // SAFETY: the caller owns the bytes. Advice that is refused does no harm.
        unsafe { libc::madvise(start.cast(), length, advice) };
    }
}

/// Nothing is mapped, so every buffer comes from the allocator.
#[cfg(not(target_os = "linux"))]
mod system {
    use std::ptr::NonNull;

    pub(super) const NOT_NEEDED: i32 = 0;
    pub(super) const PREFER_HUGE_PAGES: i32 = 0;

    pub(super) fn map(_: usize) -> Option<NonNull<u8>> {
        None
    }

    pub(super) unsafe fn unmap(_: NonNull<u8>, _: usize) {}

    pub(super) unsafe fn advise(_: *mut u8, _: usize, _: i32) {}
}
