//! The edge columns, and what a spoke adds to its own.

/// The first edge column of a spoke, of a link and then its weighted 4-cliques, of a joined spoke, and of a joined pair.
pub(super) const SPOKE: usize = 0;
pub(super) const LINK: usize = 5;
pub(super) const JOINED_SPOKE: usize = 7;
pub(super) const JOINED_PAIR: usize = 9;

/// What a pair adds to a spoke, from its column's c and Σq and the spoke's entries of Q and P.
#[inline(always)]
pub(super) fn sums_of_a_spoke(c: u64, firsts: u64, q: u64, p: u64) -> [u64; 5] {
    [(c - 1) * (c - 2), firsts - 2 * q, (c - 2) * q, p - q, q * q - q]
}
