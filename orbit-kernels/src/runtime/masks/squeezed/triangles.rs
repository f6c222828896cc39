//! Counts the triangles at each member. A set with more edges than gaps is counted through its gaps.

use super::{MOST_WORDS, Squeezed};
use crate::runtime::frame::hops::room;
use crate::runtime::masks::{Masks, Rows, below};

/// In a smaller set, turning to the gaps costs more than it saves.
const LEAST_TO_INVERT: usize = 10;

impl Squeezed {
    /// # Safety
    /// - The processor has the features.
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    #[inline(never)]
    pub(in crate::runtime::masks) fn triangles<R: Rows>(
        &mut self,
        masks: &Masks<R>,
        set: R::Set<'_>,
        size: usize,
        out: &mut [[usize; 2]],
    ) {
        self.list::<R>(set, size);
        let kept = R::words_of_set(&set);
        if size > 64 {
            self.fill(masks, kept, size);
        } else {
            room(&mut self.rows, 64);
            for index in 0..size {
                self.rows[index] = self.short_row::<R>(masks.near_row(self.position(index)), kept);
            }
        }
        self.count_triangles(size, out);
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    #[inline(never)]
    fn count_triangles(&mut self, size: usize, out: &mut [[usize; 2]]) {
        let words = size.div_ceil(64);
        let (rows, positions) = (&mut self.rows[..], &self.positions[..size]);
        let arcs = || rows[..size * words].iter().map(|bits| bits.count_ones() as usize).sum::<usize>();
        // A gap is visited twice, so there must be far fewer.
        let is_dense = size >= LEAST_TO_INVERT && 8 * arcs() > 5 * size * (size - 1);
        if is_dense {
            invert(rows, size);
        }
        match rows.first_chunk() {
            Some(rows) if words == 1 => count_in_one_word(rows, positions, out),
            _ => count_in_words(rows, positions, room(&mut self.sums, 64 * words), out),
        }
        if is_dense {
            edges_from_gaps(rows, positions, &mut room(&mut self.sums, 4 * 64 * words)[..], out);
        }
    }
}

/// Joins the members that were not joined, and parts the others.
#[inline(always)]
fn invert(rows: &mut [u64], size: usize) {
    let words = size.div_ceil(64);
    let last = below(words - 1, size);
    rows[..size * words].iter_mut().for_each(|bits| *bits = !*bits);
    for member in 0..size {
        rows[member * words + words - 1] &= last;
        rows[member * words + member / 64] ^= 1 << (member % 64);
    }
}

#[inline(always)]
fn count_in_one_word(rows: &[u64; 64], positions: &[u32], out: &mut [[usize; 2]]) {
    // A member lies in fewer than 64² / 2 triangles.
    let mut as_higher = [0u16; 64];
    for (lowest, &position) in (0..64).zip(positions) {
        let others = rows[lowest] & !1 << lowest;
        let (mut left, mut corners) = (others, 0);
        while left != 0 {
            let other = left.trailing_zeros() as usize % 64;
            let found = (rows[other] & others).count_ones();
            as_higher[other] += found as u16;
            corners += found as usize;
            left &= left - 1;
        }
        out[position as usize] = [corners / 2, as_higher[lowest].into()];
    }
}

/// A member lies in fewer than 2048² / 2 triangles.
#[inline(always)]
fn count_in_words(rows: &[u64], positions: &[u32], as_higher: &mut [u32], out: &mut [[usize; 2]]) {
    let (size, words) = (positions.len(), positions.len().div_ceil(64));
    as_higher[..size].fill(0);
    for (lowest, &position) in positions.iter().enumerate() {
        // Only the words from the lowest's on matter.
        let first = lowest / 64;
        let rows = &rows[64 * first * words + first..size * words];
        let (own, sums) = (lowest % 64, &mut as_higher[64 * first..]);
        let corners = match words - first {
            1 => corners::<1>(rows, words, 1, own, sums),
            2 => corners::<2>(rows, words, 2, own, sums),
            3 => corners::<3>(rows, words, 3, own, sums),
            4 => corners::<4>(rows, words, 4, own, sums),
            5 => corners::<5>(rows, words, 5, own, sums),
            6 => corners::<6>(rows, words, 6, own, sums),
            length => corners::<MOST_WORDS>(rows, words, length, own, sums),
        };
        out[position as usize] = [corners / 2, as_higher[lowest] as usize];
    }
}

/// Adds to each higher neighbour of row `own` the triangles that it makes with that row and a third, higher one.
/// Gives their sum. Only `length` words of each row are read.
#[inline(always)]
fn corners<const WORDS: usize>(
    rows: &[u64],
    stride: usize,
    length: usize,
    own: usize,
    sums: &mut [u32],
) -> usize {
    let mut others = [0; WORDS];
    others[..length].copy_from_slice(&rows[own * stride..][..length]);
    others[0] &= !1 << own;
    let (others, mut corners) = (&others[..length], 0);
    for (word, (&members, sums)) in others.iter().zip(sums.as_chunks_mut::<64>().0).enumerate() {
        let mut members = members;
        while members != 0 {
            let bit = members.trailing_zeros() as usize % 64;
            let row = &rows[(64 * word + bit) * stride..][..length];
            let found: u32 = row.iter().zip(others).map(|(row, others)| (row & others).count_ones()).sum();
            sums[bit] += found;
            corners += found as usize;
            members &= members - 1;
        }
    }
    corners
}

/// Turns the triangles of the gaps into those of the edges.
///
/// A member's triangles are the pairs of its neighbours, less the gaps among those. These are all gaps, less those at
/// its non-neighbours, which takes off twice each gap between two of them: a triangle of gaps. The same holds among
/// the members above it, which gives the triangles in which it is the lowest.
#[inline(always)]
fn edges_from_gaps(gaps: &[u64], positions: &[u32], buffer: &mut [u32], out: &mut [[usize; 2]]) {
    let (size, words) = (positions.len(), positions.len().div_ceil(64));
    let pairs = |members: usize| members * members.saturating_sub(1) / 2;
    // By member: all its gaps, those to the members passed so far, and all gaps of those that it has a gap to.
    let members = &mut buffer.as_chunks_mut::<4>().0[..size];
    let mut all_gaps = 0;
    for (member, row) in members.iter_mut().zip(gaps.chunks_exact(words)) {
        *member = [row.iter().map(|bits| bits.count_ones()).sum(), 0, 0, 0];
        all_gaps += member[0] as usize;
    }
    let mut gaps_above = 0;
    for (index, &position) in positions.iter().enumerate().rev() {
        let (own, mut own_above, mut at_others, mut at_others_above) = (members[index][0], 0, 0, 0);
        let mut wanted = !1 << (index % 64);
        for word in index / 64..words {
            let mut left = gaps[index * words + word] & std::mem::replace(&mut wanted, !0);
            own_above += left.count_ones();
            while left != 0 {
                let [all, passed, around, _] = &mut members[64 * word + left.trailing_zeros() as usize];
                (at_others, at_others_above) = (at_others + *all, at_others_above + *passed as usize);
                (*passed, *around) = (*passed + 1, *around + own);
                left &= left - 1;
            }
        }
        members[index] = [own, own_above, at_others, 0];
        let [as_lowest, as_higher] = out[position as usize];
        let pairs_above = pairs(size - 1 - index - own_above as usize);
        out[position as usize] =
            [pairs_above + at_others_above - gaps_above - as_lowest, as_lowest + as_higher];
        gaps_above += own_above as usize;
    }
    for (&[own, _, around, _], &position) in members.iter().zip(positions) {
        let [as_lowest, of_gaps] = &mut out[position as usize];
        *of_gaps = pairs(size - 1 - own as usize) + around as usize - all_gaps / 2 - *of_gaps - *as_lowest;
    }
}
