//! The links among the near nodes of one far node's row.
//!
//! # Safety
//! - A row holds ascending positions of the surroundings that were last prepared for, and is not empty.

use super::surroundings::Surroundings;
use crate::base::memory::{Room, Unchecked, Zeroable};

/// Its ends are places in the row.
#[derive(Clone, Copy)]
pub(super) struct RowLink {
    pub low: u32,
    pub high: u32,
    /// Its index among the items of all rows.
    pub item: u32,
}

// SAFETY: it is made of integers.
unsafe impl Zeroable for RowLink {}

#[derive(Default)]
pub(super) struct RowLinks {
    /// By position: its place in the row at hand, and one more. They are zero between two rows.
    places: Room<u32>,
    /// By position: where its links to higher positions start.
    upward: Room<u32>,
    found: Room<RowLink>,
}

impl RowLinks {
    #[inline(always)]
    pub(super) fn prepare(&mut self, around: Surroundings) {
        self.places.at_least(around.near);
        self.found.at_least(around.link_ends() as usize / 2 + 1);
        let upward = Unchecked::room(&mut self.upward, around.near);
        for position in 0..around.near {
            let lower = around.links(position).partition_point(|&other| (other as usize) < position);
            upward[position] = around.rows.starts[position] + lower as u32;
        }
    }

    /// The items of a position's links to higher ones.
    #[inline(always)]
    pub(super) fn upward(&self, around: Surroundings, position: u32) -> std::ops::Range<u32> {
        Unchecked::of(&self.upward)[position]..around.rows.starts[position + 1]
    }

    /// Each link once, in order of their lower ends.
    #[inline(always)]
    pub(super) fn of(&mut self, around: Surroundings, row: &[u32]) -> &[RowLink] {
        let (places, found) = (Unchecked::of_mut(&mut self.places), Unchecked::of_mut(&mut self.found));
        let upward = Unchecked::of(&self.upward);
        row.iter().zip(1..).for_each(|(&position, number)| places[position] = number);
        let mut count = 0;
        for (&position, low) in row[..row.len() - 1].iter().zip(0..) {
            for item in upward[position]..around.rows.starts[position + 1] {
                let number = places[around.rows.items[item]];
                found[count] = RowLink { low, high: number.wrapping_sub(1), item };
                count += usize::from(number != 0);
            }
        }
        row.iter().for_each(|&position| places[position] = 0);
        &found[0..count]
    }
}
