//! The degrees of some near nodes among themselves, in a byte lane for each node of one word.
//!
//! Those are the sum of the nodes' rows. The rows are taken four at a time, from tables of the sums of all subsets of
//! four rows. A word fills `N` vectors.
//!
//! # Safety
//! - Positions are below the number of rows. `spread` has room for whole words of them.

use super::Masks;
use crate::base::memory::{Room, Unchecked};
use crate::runtime::vector::{Bytes, Vector};

/// One word of a row, as bytes.
type Line = [Bytes; 2];

#[derive(Default)]
pub(super) struct Tables {
    /// By position: one word of its row, with all ones for a link.
    spread: Room<Line>,
    /// For each four rows of 64, the sum of each subset.
    subsets: Room<[Line; 16]>,
}

impl Tables {
    #[inline(always)]
    pub(super) fn spread<V: Vector, const N: usize>(&mut self, masks: Masks, word: usize) {
        let spread = Unchecked::room(&mut self.spread, 64 * masks.words);
        for a in 0..masks.count {
            for (half, bytes) in spread[a][..N].iter_mut().enumerate() {
                *bytes = V::from_bits((masks.word(a, word) >> (32 * half)) as u32).lanes();
            }
        }
    }

    /// Fills the tables for the rows of one word that lie before `end`. The empty subsets stay zero.
    #[inline(always)]
    pub(super) fn tabulate<V: Vector, const N: usize>(&mut self, word: usize, end: usize) {
        let (spread, subsets) = (Unchecked::of(&self.spread), Unchecked::room(&mut self.subsets, 16));
        for group in 0..(end - 64 * word).min(64).div_ceil(8) * 2 {
            for half in 0..N {
                let mut sums = [V::zero(); 16];
                for subset in 1..16usize {
                    let row = spread[64 * word + 4 * group + subset.trailing_zeros() as usize][half];
                    sums[subset] = sums[subset & (subset - 1)].sub8(V::of(row));
                    subsets[group][subset][half] = sums[subset].lanes();
                }
            }
        }
    }

    /// For each common neighbour of some nodes, how many of the chosen rows it is linked to. Those lie in the first
    /// `width` of the rows that were tabulated.
    #[inline(always)]
    pub(super) fn degrees<V: Vector, const N: usize, const NODES: usize>(
        &self,
        nodes: [usize; NODES],
        mut chosen: u64,
        width: usize,
    ) -> [V; N] {
        let (spread, subsets) = (Unchecked::of(&self.spread), Unchecked::of(&self.subsets));
        let mut sums = [V::zero(); N];
        for byte in 0..width.div_ceil(8) {
            let low = &subsets[2 * byte][chosen as usize & 15];
            let high = &subsets[2 * byte + 1][chosen as usize >> 4 & 15];
            for half in 0..N {
                sums[half] = sums[half].add8(V::of(low[half]).add8(V::of(high[half])));
            }
            chosen >>= 8;
        }
        for (half, sum) in sums.iter_mut().enumerate() {
            for node in nodes {
                *sum = sum.and(V::of(spread[node][half]));
            }
        }
        sums
    }

    /// Adds to sums of 16 bits: those of the even lanes, and those of the odd ones.
    #[inline(always)]
    pub(super) fn add_degrees<V: Vector, const N: usize>(sums: &mut [[V; 2]; N], degrees: [V; N]) {
        for half in 0..N {
            let [even, odd] = degrees[half].widened8();
            sums[half] = [sums[half][0].add16(even), sums[half][1].add16(odd)];
        }
    }

    /// Adds such sums to the counts of the word's nodes.
    #[inline(always)]
    pub(super) fn spill<V: Vector, const N: usize>(sums: [[V; 2]; N], counts: &mut [u64]) {
        for (half, [even, odd]) in sums.into_iter().enumerate() {
            let lanes: [[u16; 16]; 2] = [even.lanes(), odd.lanes()];
            for (node, count) in counts[32 * half..][..32].iter_mut().enumerate() {
                *count += u64::from(lanes[node % 2][node / 2]);
            }
        }
    }

    #[inline(always)]
    pub(super) fn total<V: Vector, const N: usize>(degrees: [V; N]) -> u64 {
        let mut sums = V::zero();
        for half in degrees {
            sums = sums.add64(half.sum8());
        }
        let [first, second, third, fourth]: [u64; 4] = sums.lanes();
        first + second + third + fourth
    }
}
