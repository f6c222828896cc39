//! Masks of a fixed number of words, which live in registers.
//!
//! These are plain loops over arrays. Each instruction set's entry point inlines them, and the
//! compiler turns them into that set's vector and popcount instructions.

use std::array::from_fn;

use super::buffers::{MOST_WORDS, SetBuffer, SizeBuffer};
use super::{Cells, Rows, below, rank};
use crate::base::word::Word;
use crate::graph::lists::{advance, into_starts};
use crate::graph::ranked::Arc;
use crate::runtime::frame::hops::room;
use crate::runtime::places::{Position, Run};

/// By bit: empty words, a word with the bits above that one, and full words. A window on it is a mask.
static ABOVE: [[u64; 2 * MOST_WORDS]; 64] = {
    let (mut table, mut bit) = ([[0; 2 * MOST_WORDS]; 64], 0);
    while bit < 64 {
        let mut word = MOST_WORDS;
        table[bit][word - 1] = !1 << bit;
        while word < 2 * MOST_WORDS {
            table[bit][word] = !0;
            word += 1;
        }
        bit += 1;
    }
    table
};

pub struct ShortRows<const WORDS: usize> {
    all: [u64; WORDS],
    rows: Vec<[u64; WORDS]>,
    /// Where the arcs of each word of each row start.
    starts: Vec<u32>,
    arcs: Vec<Arc>,
}

impl<const WORDS: usize> Default for ShortRows<WORDS> {
    fn default() -> Self {
        Self { all: [0; WORDS], rows: Vec::new(), starts: Vec::new(), arcs: Vec::new() }
    }
}

impl<const WORDS: usize> ShortRows<WORDS> {
    #[inline(always)]
    fn word(position: usize) -> usize {
        position / 64 % WORDS
    }
}

impl<const WORDS: usize> Rows for ShortRows<WORDS> {
    type Row<'a> = [u64; WORDS];
    type Set<'a> = [u64; WORDS];

    fn fill(&mut self, count: usize, cells: &impl Cells, with_arcs: bool) {
        self.rows.clear();
        self.rows.resize(count, [0; WORDS]);
        let rows = &mut self.rows[..];
        if !with_arcs {
            return cells
                .for_each(|row, position, _| rows[row][Self::word(position)] |= 1 << (position % 64));
        }
        // Each word's cursor sits one place on, where it ends as the start of the next word.
        self.starts.clear();
        self.starts.resize(count * WORDS + 2, 0);
        let cursors = &mut self.starts[1..];
        cells.for_each(|row, position, _| {
            rows[row][Self::word(position)] |= 1 << (position % 64);
            cursors[row * WORDS + Self::word(position)] += 1;
        });
        into_starts(cursors);
        let arcs = room(&mut self.arcs, cursors[count * WORDS] as usize);
        cells.for_each(|row, position, arc| {
            arcs[advance(&mut cursors[row * WORDS + Self::word(position)])] = arc()
        });
    }

    fn span(&mut self, positions: usize) {
        self.all = from_fn(|word| below(word, positions));
    }

    #[inline(always)]
    fn all(&self) -> [u64; WORDS] {
        self.all
    }

    fn len(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    unsafe fn row(&self, index: usize) -> [u64; WORDS] {
        debug_assert!(index < self.len());
        // SAFETY: the caller vouches for it.
        unsafe { *self.rows.get_unchecked(index) }
    }

    #[inline(always)]
    fn arcs(&self) -> &[Arc] {
        &self.arcs
    }

    #[inline(always)]
    fn arc_place(&self, index: usize, position: usize) -> usize {
        let word = Self::word(position);
        self.starts[index * WORDS + word] as usize + rank(self.rows[index][word], position)
    }

    #[inline(always)]
    fn cells(&self) -> usize {
        self.rows.len() * self.rows.len()
    }

    #[inline(always)]
    fn cell(&self, index: usize, position: usize) -> usize {
        index * self.rows.len() + position
    }

    #[inline(always)]
    fn holds(row: [u64; WORDS], Position(position): Position) -> bool {
        row[Self::word(position)] >> (position % 64) & 1 == 1
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn words_of_row(row: Self::Row<'_>) -> impl Iterator<Item = (usize, u64)> {
        (0..WORDS).map(move |word| (word, row[word]))
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn words_of_set<'a>(set: &'a Self::Set<'_>) -> &'a [u64] {
        set
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn matrix(&self) -> &[u64] {
        self.rows.as_flattened()
    }

    #[inline(always)]
    fn narrow(_: &mut SetBuffer, mut set: [u64; WORDS], row: [u64; WORDS]) -> [u64; WORDS] {
        for word in 0..WORDS {
            set[word] &= row[word];
        }
        set
    }

    #[inline(always)]
    fn set(_: &mut SetBuffer, _: [u64; WORDS], row: [u64; WORDS]) -> [u64; WORDS] {
        row
    }

    #[inline(always)]
    fn clip(_: &mut SetBuffer, mut set: [u64; WORDS], Run(positions, _): Run<Position>) -> [u64; WORDS] {
        for (word, bits) in set.iter_mut().enumerate() {
            *bits &= below(word, positions.end) & !below(word, positions.start);
        }
        set
    }

    #[inline(always)]
    fn above(_: &mut SetBuffer, mut set: [u64; WORDS], Position(floor): Position) -> [u64; WORDS] {
        if WORDS == 1 {
            set[0] &= !1 << (floor % 64);
            return set;
        }
        let kept = &ABOVE[floor % 64][MOST_WORDS - 1 - Self::word(floor)..];
        for word in 0..WORDS {
            set[word] &= kept[word];
        }
        set
    }

    #[inline(always)]
    fn size(set: [u64; WORDS]) -> usize {
        Self::overlap(set, set)
    }

    #[inline(always)]
    fn overlap(set: [u64; WORDS], row: [u64; WORDS]) -> usize {
        let mut count = 0;
        for word in 0..WORDS {
            count += (set[word] & row[word]).count_ones() as usize;
        }
        count
    }

    #[inline(always)]
    fn note(sizes: &mut SizeBuffer, Position(position): Position, size: impl Word) {
        sizes.short[Self::word(position)][position % 64] = size.get() as u16;
    }

    #[inline(always)]
    fn weigh(sizes: &SizeBuffer, set: [u64; WORDS]) -> usize {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the feature was just detected.
            return unsafe { weigh_in_lanes(sizes, set) };
        }
        Self::members(set)
            .map(|Position(position)| usize::from(sizes.short[Self::word(position)][position % 64]))
            .sum()
    }

    #[inline(always)]
    fn members<'a>(set: Self::Set<'a>) -> impl Iterator<Item = Position> + 'a {
        Members { set, word: 0, bits: set[0] }
    }
}

/// The compiler does not find this form by itself.
///
/// # Safety
/// - The processor has AVX2.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
fn weigh_in_lanes<const WORDS: usize>(sizes: &SizeBuffer, set: [u64; WORDS]) -> usize {
    use std::arch::x86_64::*;

    use super::vectors::{LANES, lanes_of, total};

    // A lane adds at most 32 sizes of at most 512.
    let mut lanes = _mm256_setzero_si256();
    for (bits, sizes) in set.into_iter().zip(&sizes.short) {
        for (quarter, sizes) in (0..).zip(sizes.as_chunks::<LANES>().0) {
            debug_assert_eq!(size_of_val(sizes), size_of::<__m256i>());
            // SAFETY: the chunk is as long as a vector.
            let sizes = unsafe { _mm256_loadu_si256(sizes.as_ptr().cast()) };
            lanes = _mm256_add_epi16(lanes, _mm256_and_si256(sizes, lanes_of(bits, quarter)));
        }
    }
    total(_mm256_madd_epi16(lanes, _mm256_set1_epi16(1)))
}

struct Members<const WORDS: usize> {
    set: [u64; WORDS],
    word: usize,
    bits: u64,
}

impl<const WORDS: usize> Iterator for Members<WORDS> {
    type Item = Position;

    #[inline(always)]
    fn next(&mut self) -> Option<Position> {
        while self.bits == 0 {
            if self.word + 1 >= WORDS {
                return None;
            }
            self.word += 1;
            self.bits = self.set[self.word];
        }
        let position = 64 * self.word + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(Position(position))
    }
}
