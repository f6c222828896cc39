//! The gross totals of the directed graphlets of five nodes, from the induced ones.
//!
//! A code has a bit for each arc. So the ways to place a code with further arcs allowed are a sum over its supersets.

use super::five_nodes::{CODES, GRAPHLETS, NOT_CONNECTED};
use crate::base::memory;
use crate::base::word::{Wide, Word};

const LABELLINGS: usize = 120;

pub(super) fn from_induced(induced: &[u128]) -> Vec<u128> {
    let connected = || (0..CODES).zip(GRAPHLETS.iter()).filter(|(_, graphlet)| **graphlet != NOT_CONNECTED);
    let mut codes = vec![0; induced.len()];
    connected().for_each(|(_, &graphlet)| codes[usize::from(graphlet)] += 1);
    let symmetries = |graphlet: u16| Wide::of(LABELLINGS / codes[usize::from(graphlet)]);

    let mut placements = memory::filled(Wide::ZERO, CODES);
    for (code, &graphlet) in connected() {
        placements[code] = symmetries(graphlet) * Wide::truncated(induced[usize::from(graphlet)]);
    }
    for bit in 0..CODES.ilog2() {
        for both in placements.chunks_mut(2 << bit) {
            let (without, with) = both.split_at_mut(1 << bit);
            without.iter_mut().zip(with).for_each(|(sum, more)| *sum += *more);
        }
    }
    let mut gross = vec![0; induced.len()];
    for (code, &graphlet) in connected() {
        gross[usize::from(graphlet)] = placements[code].get() / symmetries(graphlet).get();
    }
    gross
}
