//! Tells whether an allocation would fit, since a failed one aborts the process, and makes large ones quick to use.
//!
//! This is a part of `orbit-kernels`, and may change with any version of it.
//!
//! ```
//! use orbit_memory::{Grow, ensure};
//!
//! assert!(ensure(1 << 70).is_err());
//! let mut edges = Vec::new();
//! edges.try_push((0, 1))?;
//! # Ok::<(), orbit_memory::Shortage>(())
//! ```

mod cache;
mod cgroup;
mod grow;
#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "elsewhere.rs")]
mod system;

use std::fmt;
use std::path::Path;

pub use cache::{prefetch, prefetch_address};
pub use grow::{Grow, try_collect, try_filled};
pub use system::{is_capped, prefer_huge_pages, spare_address_space};

/// Anything smaller is simply allocated, out of the [`HEADROOM`].
const WORTH_CHECKING: u128 = 1 << 18;
/// Anything smaller fits even a small container, whose limits take a dozen files to read.
const WORTH_READING_LIMITS: u128 = 1 << 26;
/// What must be left after an allocation, for the small ones that are not checked.
const HEADROOM: u128 = 16 << 20;

/// Some bytes that cannot be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shortage {
    /// The bytes needed.
    pub needed: u128,
    /// The bytes that the machine has, if that is the cause.
    pub limit: Option<u64>,
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "this needs {} MiB of memory", self.needed.div_ceil(1 << 20))?;
        match self.limit {
            Some(limit) => write!(f, ", and the machine has {} MiB", limit >> 20),
            None => write!(f, ", which could not be allocated"),
        }
    }
}

impl std::error::Error for Shortage {}

/// Fails if the process cannot take this many bytes more.
#[inline]
pub fn ensure(needed: u128) -> Result<(), Shortage> {
    if needed < WORTH_CHECKING { Ok(()) } else { check(needed) }
}

fn check(needed: u128) -> Result<(), Shortage> {
    let is_large = needed >= WORTH_READING_LIMITS;
    if is_large && let Some(limit) = installed().filter(|&limit| needed > u128::from(limit)) {
        // Linux would grant it, and kill the process later.
        return Err(Shortage { needed, limit: Some(limit) });
    }
    let is_granted = || usize::try_from(needed.saturating_add(HEADROOM)).is_ok_and(system::would_grant);
    if (is_large || is_capped()) && !is_granted() {
        return Err(Shortage { needed, limit: None });
    }
    Ok(())
}

/// Memory and swap, or the share of a container or a batch job if that is less.
fn installed() -> Option<u64> {
    let info = std::fs::read_to_string("/proc/meminfo").ok()?;
    let field = |name: &str| {
        info.lines()
            .find_map(|line| line.strip_prefix(name)?.trim_end_matches("kB").trim().parse::<u64>().ok())
    };
    let (memory, swap) = (1024 * field("MemTotal:")?, 1024 * field("SwapTotal:").unwrap_or(0));
    Some(cgroup::allowance(Path::new("/"), memory, swap))
}
