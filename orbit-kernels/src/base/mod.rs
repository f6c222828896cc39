//! Errors, memory, threads, progress, integers and instruction sets. Nothing here knows what a graph is.

pub(crate) mod error;
pub(crate) mod memory;
pub(crate) mod monitor;
pub(crate) mod parallel;
pub(crate) mod random;
pub(crate) mod simd;
#[doc(hidden)]
pub(crate) mod word;
