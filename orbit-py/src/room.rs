//! Checks before conversions, since an allocation that fails would end the interpreter.

use std::sync::atomic::{AtomicUsize, Ordering};

use pyo3::prelude::*;

use crate::errors::Failure;

/// About what a short string takes, or another small object.
pub const BYTES_OF_AN_OBJECT: usize = 96;

/// Raises `MemoryError` unless there is room for some items of a size.
pub fn for_items(count: usize, bytes_each: usize) -> Result<(), Failure> {
    Ok(orbit_memory::ensure(count as u128 * bytes_each as u128)?)
}

/// Each graph may be too small for a check of its own, and yet a million are not.
pub fn for_another_graph() -> Result<(), Failure> {
    const BETWEEN_CHECKS: usize = 256;
    static GRAPHS: AtomicUsize = AtomicUsize::new(0);
    let is_due = GRAPHS.fetch_add(1, Ordering::Relaxed).is_multiple_of(BETWEEN_CHECKS);
    if is_due { for_items(BETWEEN_CHECKS, 4096) } else { Ok(()) }
}

/// A sequence, which is converted only if there is room.
pub struct List<T>(pub Vec<T>);

impl<'py, T: FromPyObjectOwned<'py>> FromPyObject<'_, 'py> for List<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        for_items(object.len()?, size_of::<T>() + BYTES_OF_AN_OBJECT)?;
        Ok(Self(object.extract()?))
    }
}
