//! Far nodes with the same near nodes, as the pages of one site have, make a *bundle*. Its column is summed once.
//!
//! # Safety
//! - The columns have masks, so there are at most 64 near nodes, each with a row of sums.

use super::at_nodes::credit_end;
use super::far::Columns;
use super::near::{Links, Near};
use crate::base::memory::Unchecked;
use crate::base::word::Word;
use crate::runtime::cores::credits::{add_row, words};
use crate::runtime::cores::{Core, Credits};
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

/// Sums the bundles and takes their columns out. Gives the pin's share.
#[inline(always)]
pub(super) fn take<W: Word>(
    near: Near,
    links: Links,
    columns: &mut Columns,
    rows: &mut Unchecked<[[u64; 4]; 2]>,
    out: &mut Credits<W, impl Core>,
) -> [W; 3] {
    let mut linked = [0; 64];
    for x in 0..near.len() {
        for &[y, _] in links.up_from(x) {
            linked[x % 64] |= 1 << (y % 64);
            linked[y as usize % 64] |= 1 << (x % 64);
        }
    }
    let (mut at_pin, mut kept, mut first) = ([W::ZERO; 3], columns.joined, columns.joined);
    let (nodes, masks) = columns.nodes_and_masks_mut();
    while first < masks.len() {
        let mask = masks[first];
        let is_equal = |other: &&u64| **other == mask;
        let length =
            if may_start(&masks[first..]) { masks[first..].iter().take_while(is_equal).count() } else { 1 };
        if length < LEAST_IN_A_BUNDLE {
            (nodes[kept], masks[kept]) = (nodes[first], mask);
            (kept, first) = (kept + 1, first + 1);
            continue;
        }
        let sums = words(sum_column(mask, &linked, length as u64, rows));
        nodes[first..first + length].iter().for_each(|&w| credit_end(w, sums, out));
        add_row(&mut at_pin, sums.map(|sum| W::of(length) * sum));
        first += length;
    }
    columns.count = kept;
    at_pin
}

/// Adds some copies of one column to the rows' sums, and gives what each of a pair gets for one.
#[inline(always)]
fn sum_column(mask: u64, linked: &[u64; 64], copies: u64, rows: &mut Unchecked<[[u64; 4]; 2]>) -> [u64; 3] {
    let (c, q) = (u64::from(mask.count_ones()), |x: usize| u64::from((linked[x % 64] & mask).count_ones()));
    let (firsts, mut wheels) = (ones(mask).map(q).sum::<u64>(), 0);
    for x in ones(mask) {
        let q = q(x);
        wheels += q * q - q;
        add_row(
            &mut rows[x][0],
            [(c - 1) * (c - 2), firsts - 2 * q, (c - 2) * q, q * q - q].map(|sum| copies * sum),
        );
    }
    [c * (c - 1) * (c - 2), (c - 2) * firsts, wheels]
}
