//! Ends the process with a message and its exit code where a failed allocation would abort it.
//!
//! The library refuses in good time what it can foresee. This covers the rest, such as a decompressor's own buffers.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

use crate::{exit, interrupt};

struct Checked;

#[global_allocator]
static ALLOCATOR: Checked = Checked;

// SAFETY: it gives what the system's allocator gives, or never returns.
unsafe impl GlobalAlloc for Checked {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on, here and below.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, bytes: usize) -> *mut u8 {
        // SAFETY: as above.
        granted(unsafe { System.realloc(start, layout, bytes) }, bytes)
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(start, layout) }
    }
}

#[inline(always)]
fn granted(start: *mut u8, bytes: usize) -> *mut u8 {
    if start.is_null() { give_up(bytes) } else { start }
}

/// It allocates nothing.
#[cold]
fn give_up(bytes: usize) -> ! {
    let shortage = orbit_memory::Shortage { needed: bytes as u128, limit: None };
    let _ = writeln!(std::io::stderr(), "error: {shortage}");
    interrupt::remove_draft_if_free();
    // SAFETY: it takes no pointer, and runs none of our code.
    unsafe { libc::_exit(exit::TOO_LARGE.into()) }
}
