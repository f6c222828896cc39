//! Far nodes with the same near nodes, as the pages of one site have, make a *bundle*. Its column is summed once.

use super::far::Columns;
use super::near::{Links, Near};
use crate::runtime::vector::ones;

/// A shorter run of equal columns is cheaper in a tile.
const LEAST_IN_A_BUNDLE: usize = 8;

/// Whether a bundle may start at the first of some masks. Nodes of equal degree keep the caller's order, in which
/// alike ones tend to lie together.
#[inline(always)]
fn may_start(masks: &[u64]) -> bool {
    masks.get(LEAST_IN_A_BUNDLE - 1).is_some_and(|&last| last == masks[0])
}

/// A quick look at some of the columns that are not joined to the pin.
#[inline(always)]
pub(super) fn are_likely(columns: &Columns) -> bool {
    columns.has_masks && columns.masks()[columns.joined..].chunks(LEAST_IN_A_BUNDLE).any(may_start)
}

/// The far nodes of a bundle, and the column that each has.
pub(super) struct Bundle<'a> {
    pub members: &'a [u32],
    /// A bit for each near node that leads to them.
    pub mask: u64,
    /// By near node: the same for those that it is linked to.
    linked: &'a [u64; 64],
}

impl Bundle<'_> {
    /// c.
    #[inline(always)]
    pub(super) fn common(&self) -> u64 {
        self.mask.count_ones().into()
    }

    #[inline(always)]
    pub(super) fn q(&self, x: usize) -> u64 {
        (self.linked[x % 64] & self.mask).count_ones().into()
    }

    #[inline(always)]
    pub(super) fn p(&self, x: usize) -> u64 {
        ones(self.linked[x % 64] & self.mask).map(|y| self.q(y)).sum()
    }

    /// Σq.
    #[inline(always)]
    pub(super) fn firsts(&self) -> u64 {
        ones(self.mask).map(|x| self.q(x)).sum()
    }
}

/// Visits the bundles and takes their columns out. Those have masks, so there are at most 64 near nodes.
#[inline(always)]
pub(super) fn take(near: Near, links: Links, columns: &mut Columns, mut visit: impl FnMut(Bundle)) {
    let mut linked = [0; 64];
    for x in 0..near.len() {
        for &[y, _] in links.up_from(x) {
            linked[x % 64] |= 1 << (y % 64);
            linked[y as usize % 64] |= 1 << (x % 64);
        }
    }
    let (mut kept, mut first) = (columns.joined, columns.joined);
    let (nodes, masks) = columns.nodes_and_masks_mut();
    while first < masks.len() {
        let mask = masks[first];
        let is_equal = |other: &&u64| **other == mask;
        let length =
            if may_start(&masks[first..]) { masks[first..].iter().take_while(is_equal).count() } else { 1 };
        if length < LEAST_IN_A_BUNDLE {
            (nodes[kept], masks[kept]) = (nodes[first], mask);
            (kept, first) = (kept + 1, first + 1);
        } else {
            visit(Bundle { members: &nodes[first..first + length], mask, linked: &linked });
            first += length;
        }
    }
    columns.count = kept;
}
