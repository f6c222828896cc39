//! Finds the edges that are listed more than once.

use std::hash::{BuildHasher, RandomState};

use orbit_memory::prefer_huge_pages;

use crate::Error;
use crate::base::memory;

/// From this many edges on, a table of them all leaves the cache.
const MANY: usize = 1 << 17;
/// How many edges before its turn an edge's place in a table is fetched.
const AHEAD: usize = 32;

/// Keeps the first of the edges with each identity, in memory that does not depend on the ids. None may be a loop.
pub(super) fn drop_repeats(
    edges: &mut Vec<(u32, u32)>,
    identity: impl Fn(u32, u32) -> (u32, u32),
) -> Result<(), Error> {
    // Many programs write their edges in order.
    if edges.is_sorted_by(|&(a, b), &(c, d)| identity(a, b) < identity(c, d)) {
        return Ok(());
    }
    // The odd multiplier is random so that no input collides. Each step can be undone, so only a loop's hash is zero,
    // and two hashes are equal only if the identities are.
    let multiplier = RandomState::new().hash_one(0u8) | 1;
    let hash = |(a, b): (u32, u32)| {
        let (first, second) = identity(a, b);
        let mixed = (u64::from(first) << 32 | u64::from(second)).wrapping_mul(multiplier);
        (mixed ^ mixed >> 32).wrapping_mul(multiplier)
    };
    let is_large = edges.len() >= MANY;
    let slots = if is_large { edges.len() + edges.len() / 2 } else { 2 * edges.len() };
    let bits = slots.next_power_of_two().ilog2().max(1);
    memory::ensure((size_of::<u64>() as u128) << bits)?;
    let mut seen = vec![0u64; 1 << bits];
    prefer_huge_pages(&seen);
    let home = |hash: u64| (hash >> (64 - bits)) as usize;

    let mut kept = 0;
    for edge in 0..edges.len() {
        if is_large && let Some(&later) = edges.get(edge + AHEAD) {
            memory::prefetch(&seen, home(hash(later)));
        }
        let own = hash(edges[edge]);
        let mut slot = home(own);
        while seen[slot] != 0 && seen[slot] != own {
            slot = (slot + 1) & (seen.len() - 1);
        }
        if std::mem::replace(&mut seen[slot], own) == 0 {
            edges[kept] = edges[edge];
            kept += 1;
        }
    }
    edges.truncate(kept);
    Ok(())
}
