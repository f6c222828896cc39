//! The sums of `within`, on rows that `pext` has squeezed to the members of the set.
//!
//! A set is mostly far smaller than its frame, so its own rows are a word or two long. Members are known by *index*.

mod neighbours;
mod triangles;

use std::arch::x86_64::*;
use std::sync::LazyLock;

use super::long_rows::SEARCH;
use super::{Masks, Rows};
use crate::runtime::frame::hops::room;
use crate::runtime::places::Position;

/// The matrix is dense, so a larger set might be mostly zeros. Its degrees must also fit 15 bits.
const MOST_MEMBERS: usize = 2048;
const MOST_WORDS: usize = MOST_MEMBERS / 64;

/// Squeezing reads each member's whole row, so a few members of a hub's frame are better searched for.
#[inline(always)]
pub(super) fn suits<R: Rows>(set: R::Set<'_>, size: usize) -> bool {
    size <= MOST_MEMBERS && R::words_of_set(&set).len() <= SEARCH * size
}

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") && is_x86_feature_detected!("popcnt")
}

/// AMD's processors before Zen 3, and Hygon's, take up to 300 cycles for a `pext`.
pub(super) fn is_fast() -> bool {
    static IS_FAST: LazyLock<bool> = LazyLock::new(|| {
        const ZEN_3: u32 = 0x19;
        #[allow(unused_unsafe, reason = "the function is unsafe in older compilers")]
        // SAFETY: every x86-64 processor has these two leaves.
        let (vendor, version) = unsafe { (__cpuid(0).ebx.to_le_bytes(), __cpuid(1).eax) };
        let family = (version >> 8 & 0xf) + (version >> 20 & 0xff);
        is_supported() && (![*b"Auth", *b"Hygo"].contains(&vendor) || family >= ZEN_3)
    });
    *IS_FAST
}

#[derive(Clone, Default)]
pub(super) struct Squeezed {
    /// By index.
    positions: Vec<u32>,
    /// By word of the frame: the index of its first member. Words without one hold anything.
    first_indices: Vec<u32>,
    /// Row after row.
    rows: Vec<u64>,
    /// By index.
    sums: Vec<u32>,
    degrees: Vec<i16>,
    pieces: Vec<Piece>,
}

impl Squeezed {
    #[inline(always)]
    fn list<R: Rows>(&mut self, set: R::Set<'_>, size: usize) {
        let positions = &mut room(&mut self.positions, size)[..size];
        let first_indices = room(&mut self.first_indices, R::words_of_set(&set).len());
        let mut word = usize::MAX;
        for (index, Position(position)) in R::members(set).enumerate() {
            positions[index] = position as u32;
            if std::mem::replace(&mut word, position / 64) != position / 64 {
                first_indices[word] = index as u32;
            }
        }
    }

    #[inline(always)]
    fn position(&self, index: usize) -> Position {
        Position(self.positions[index] as usize)
    }

    /// A row of a set that has at most 64 members.
    #[target_feature(enable = "bmi2")]
    #[inline]
    fn short_row<R: Rows>(&self, row: R::Row<'_>, kept: &[u64]) -> u64 {
        let first_indices = &self.first_indices[..kept.len()];
        let piece =
            |(word, bits): (usize, u64)| _pext_u64(bits, kept[word]).wrapping_shl(first_indices[word]);
        R::words_of_row(row).map(piece).fold(0, |row, piece| row | piece)
    }

    /// Rows of as many words as the set needs.
    #[target_feature(enable = "bmi2")]
    fn fill<R: Rows>(&mut self, masks: &Masks<R>, kept: &[u64], size: usize) {
        let words = size.div_ceil(64);
        room(&mut self.rows, size * words + 1);
        if !masks.near.matrix().is_empty() {
            return self.fill_from_matrix(masks.near.matrix(), kept, size);
        }
        self.rows[..size * words].fill(0);
        for index in 0..size {
            let source = masks.near_row(self.position(index));
            let row = &mut self.rows[index * words..][..=words];
            for (word, bits) in R::words_of_row(source) {
                let first = (self.first_indices[word] as usize).min(size - 1);
                let piece = u128::from(_pext_u64(bits, kept[word])) << (first % 64);
                row[first / 64] |= piece as u64;
                row[first / 64 + 1] |= (piece >> 64) as u64;
            }
        }
    }

    /// The set's empty words cost nothing, and every row takes the same branches.
    ///
    /// # Safety
    /// - The matrix has a row for each position of the set, as long as the set's words.
    #[target_feature(enable = "bmi2")]
    #[inline(never)]
    fn fill_from_matrix(&mut self, matrix: &[u64], kept: &[u64], size: usize) {
        self.pieces.clear();
        let mut first = 0;
        for (source, &members) in (0..).zip(kept) {
            let mut left = members;
            while left != 0 {
                let members = _pdep_u64(u64::MAX >> (first % 64), left);
                let earlier = if first % 64 == 0 { 0 } else { u64::MAX };
                self.pieces.push(Piece { members, earlier, source, first });
                first += members.count_ones();
                left ^= members;
            }
        }
        for (row, &position) in self.rows.chunks_exact_mut(size.div_ceil(64)).zip(&self.positions[..size]) {
            let (sources, mut bits) = (&matrix[position as usize * kept.len()..][..kept.len()], 0);
            for &Piece { members, earlier, source, first } in &self.pieces {
                debug_assert!((source as usize) < sources.len() && first as usize / 64 < row.len());
                // SAFETY: a piece is of one of the set's words, and starts below its size.
                unsafe {
                    let piece = _pext_u64(*sources.get_unchecked(source as usize), members);
                    bits = bits & earlier | piece.wrapping_shl(first);
                    *row.get_unchecked_mut(first as usize / 64) = bits;
                }
            }
        }
    }
}

/// The members of one word of the frame that go to one word of a squeezed row.
#[derive(Clone)]
struct Piece {
    members: u64,
    /// All ones, unless this piece starts its word.
    earlier: u64,
    source: u32,
    /// The index of its first member.
    first: u32,
}
