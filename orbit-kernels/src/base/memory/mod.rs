//! Memory: large allocations are refused at once if they cannot fit, and scattered reads are requested early.

mod block;
mod mapping;
mod pages;
mod region;
mod room;
mod shortage;
mod unchecked;

use mapping::{HUGE_PAGE, prefer_huge_pages};
pub(crate) use orbit_memory::{prefetch, prefetch_address};
pub(crate) use pages::{Buffer, Pages, SLACK, Zeroable};
pub(crate) use room::Room;
#[cfg(feature = "labelled")]
pub(crate) use shortage::require_headroom;
pub(crate) use shortage::{ensure, filled, guarded, require, reserve, resize};
pub(crate) use unchecked::Unchecked;

use super::parallel;

/// About the bytes that a core's own cache holds.
pub(crate) const CACHE: usize = 1 << 19;

const LINE: usize = 64;

/// A vector of zeros, most of which will be written.
pub(crate) fn zeros<T: Clone + Default>(length: usize) -> Vec<T> {
    let mut cells = filled(T::default(), length);
    prefer_huge_pages(&mut cells);
    cells
}

/// Writes to each page of some zeros. Adding to a fresh page reads it first, which makes it fault twice.
pub(crate) fn touch<T: Default>(zeros: &mut [T]) {
    const PAGE: usize = 4096;
    for cell in zeros.iter_mut().step_by(PAGE / size_of::<T>()) {
        // SAFETY: the pointer comes from a reference. The compiler might drop a plain write of what is there.
        unsafe { std::ptr::write_volatile(cell, T::default()) };
    }
}

/// The same on all threads.
pub(crate) fn touch_side_by_side<T: Default + Send>(zeros: &mut [T]) {
    let cells = HUGE_PAGE / size_of::<T>();
    let threads = if zeros.len() > cells { parallel::threads(zeros.len()) } else { 1 };
    parallel::share(&mut vec![(); threads], zeros.chunks_mut(cells), |_, pieces| pieces.for_each(touch));
}

/// The same for an item that may lie across two lines of the cache. Of a longer one, the first columns are read most.
#[inline(always)]
pub(crate) fn prefetch_whole<T>(items: &[T], index: usize) {
    let start = items.as_ptr().wrapping_add(index).cast::<u8>();
    prefetch_address(start);
    if size_of::<T>() > align_of::<u128>() {
        prefetch_address(start.wrapping_add(size_of::<T>().min(LINE) - 1));
    }
}

/// Asks for a row of a table to be brought into the cache.
#[inline(always)]
pub(crate) fn prefetch_row<T, const COLUMNS: usize>(cells: &[T], row: usize) {
    for line in 0..(COLUMNS * size_of::<T>()).div_ceil(LINE) {
        prefetch(cells, row * COLUMNS + line * LINE / size_of::<T>());
    }
    // Other rows start where a line does, or lie within one.
    if !COLUMNS.is_power_of_two() {
        prefetch(cells, row * COLUMNS + COLUMNS - 1);
    }
}
