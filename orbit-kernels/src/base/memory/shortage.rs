//! Running out of memory in the middle of a count.
//!
//! A kernel's buffers grow inside its loops, where a `Result` would cost time. So a buffer that cannot grow unwinds,
//! without a message, to the [`guarded`] call around the count.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use orbit_memory::{Grow, Shortage};

use crate::Error;

/// Fails if the process cannot take this many bytes more.
#[inline]
pub(crate) fn ensure(needed: u128) -> Result<(), Error> {
    Ok(orbit_memory::ensure(needed)?)
}

/// Runs some work that may call the functions below.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|cause| match cause.downcast::<Shortage>() {
        Ok(shortage) => Err((*shortage).into()),
        Err(panic) => resume_unwind(panic),
    })
}

#[cold]
pub(super) fn give_up(shortage: Shortage) -> ! {
    resume_unwind(Box::new(shortage))
}

/// As [`ensure`], but it unwinds.
pub(crate) fn require(bytes: usize) {
    if let Err(shortage) = orbit_memory::ensure(bytes as u128) {
        give_up(shortage);
    }
}

/// For work that makes very many small allocations, to be called now and then.
#[cfg(feature = "labelled")]
pub(crate) fn require_headroom() {
    require(1 << 20);
}

/// As `vec![value; length]`.
pub(crate) fn filled<T: Clone>(value: T, length: usize) -> Vec<T> {
    require(length.saturating_mul(size_of::<T>()));
    vec![value; length]
}

/// As [`Vec::reserve`].
#[inline]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) {
    if let Err(shortage) = items.make_room(more) {
        give_up(shortage);
    }
}

/// As [`Vec::resize`].
#[inline]
pub(crate) fn resize<T: Clone>(items: &mut Vec<T>, length: usize, value: T) {
    reserve(items, length.saturating_sub(items.len()));
    items.resize(length, value);
}
