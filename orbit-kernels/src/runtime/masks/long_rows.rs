//! Masks of any length, for hubs. A row keeps only its nonzero words, since a whole matrix might be quadratic.

use std::marker::PhantomData;

use super::buffers::{SetBuffer, SizeBuffer};
use super::{Cells, Rows, below, rank};
use crate::base::memory;
use crate::base::word::Word;
use crate::graph::lists::{advance, into_starts};
use crate::graph::ranked::Arc;
use crate::runtime::frame::hops::room;
use crate::runtime::places::{Position, Run};

/// Searching a row for one word costs about as much as reading this many of its chunks.
pub(super) const SEARCH: usize = 16;

/// A nonzero word of a row.
#[derive(Clone, Copy, Default)]
pub struct Chunk {
    bits: u64,
    word: u32,
    first_arc: u32,
}

/// Every word of a set, and a list of those that are not zero.
#[derive(Clone, Copy)]
pub struct LongSet<'a> {
    words: &'a [u64],
    used: &'a [u32],
}

#[derive(Default)]
pub struct LongRows {
    all: SetBuffer,
    starts: Vec<u32>,
    chunks: Vec<Chunk>,
    /// How many bits are set.
    cells: usize,
    /// The same rows with all their words, if that takes no more words than there are set bits.
    matrix: Vec<u64>,
    /// Room for the work of filling.
    places: Vec<u32>,
    arcs: Vec<Arc>,
}

impl LongSet<'_> {
    /// Whether to search a row for the set's words rather than read it all, which at a hub's row would be quadratic.
    #[inline(always)]
    fn is_far_shorter_than(self, row: &[Chunk]) -> bool {
        SEARCH * self.used.len() < row.len()
    }

    fn searched_in(self, row: &[Chunk]) -> impl Iterator<Item = (u32, u64)> {
        self.used
            .iter()
            .map(move |&word| (word, self.words[word as usize] & chunk_at(row, 64 * word as usize).bits))
    }

    #[cold]
    #[inline(never)]
    fn overlap_by_search(self, row: &[Chunk]) -> usize {
        self.searched_in(row).map(|(_, bits)| bits.count_ones() as usize).sum()
    }
}

impl SetBuffer {
    /// The set of these words, out of `length` in all.
    #[inline(always)]
    fn collect(&mut self, length: usize, words: impl Iterator<Item = (u32, u64)>) -> LongSet<'_> {
        self.used[..self.count].iter().for_each(|&word| self.words[word as usize] = 0);
        let (dense, used) = (&mut room(&mut self.words, length)[..length], room(&mut self.used, length + 1));
        let mut count = 0;
        for (word, bits) in words {
            (dense[word as usize], used[count]) = (bits, word);
            count += usize::from(bits != 0);
        }
        self.count = count;
        LongSet { words: dense, used: &used[..count] }
    }
}

impl LongRows {
    fn fill_by_sorting(&mut self, count: usize, cells: &impl Cells, with_arcs: bool) {
        self.starts.clear();
        self.starts.resize(count + 1, 0);
        let cursors = &mut self.starts[..];
        cells.for_each(|row, _, _| cursors[row] += 1);
        into_starts(cursors);
        let total = cursors[count] as usize;
        let (positions, arcs) =
            (room(&mut self.places, total), room(&mut self.arcs, if with_arcs { total } else { 0 }));
        cells.for_each(|row, position, arc| {
            let place = advance(&mut cursors[row]);
            positions[place] = position as u32;
            if with_arcs {
                arcs[place] = arc();
            }
        });
        let chunks = room(&mut self.chunks, total);
        let (mut place, mut length) = (0, 0);
        for cursor in cursors {
            let end = std::mem::replace(cursor, length as u32) as usize;
            let mut chunk = Chunk { word: u32::MAX, ..Chunk::default() };
            for (&position, first_arc) in positions[place..end].iter().zip(place as u32..) {
                let new = position / 64 != chunk.word;
                chunk.bits = std::hint::select_unpredictable(new, 0, chunk.bits) | 1 << (position % 64);
                chunk.first_arc = std::hint::select_unpredictable(new, first_arc, chunk.first_arc);
                chunk.word = position / 64;
                length += usize::from(new);
                chunks[length - 1] = chunk;
            }
            place = end;
        }
    }

    #[inline(never)]
    fn chunk_matrix(&mut self, count: usize, words: usize) {
        let (chunks, mut length, mut first_arc) = (room(&mut self.chunks, count * words + 1), 0, 0);
        self.starts.clear();
        for row in self.matrix.chunks_exact(words) {
            self.starts.push(length as u32);
            for (&bits, word) in row.iter().zip(0..) {
                chunks[length] = Chunk { bits, word, first_arc };
                length += usize::from(bits != 0);
                first_arc += bits.count_ones();
            }
        }
        self.starts.push(length as u32);
    }
}

impl Rows for LongRows {
    type Row<'a> = &'a [Chunk];
    type Set<'a> = LongSet<'a>;

    fn fill(&mut self, count: usize, cells: &impl Cells, with_arcs: bool) {
        let words = cells.columns().div_ceil(64);
        self.cells = cells.count();
        self.matrix.clear();
        if count * words > self.cells {
            return self.fill_by_sorting(count, cells, with_arcs);
        }
        memory::resize(&mut self.matrix, count * words, 0);
        let matrix = &mut self.matrix[..];
        cells.for_each(|row, position, _| matrix[row * words + position / 64] |= 1 << (position % 64));
        self.chunk_matrix(count, words);
        if with_arcs {
            self.places.clear();
            let first_arc = |&start: &u32| self.chunks[start as usize].first_arc;
            self.places.extend(self.starts[..count].iter().map(first_arc));
            let (cursors, arcs) = (&mut self.places[..], room(&mut self.arcs, self.cells));
            cells.for_each(|row, _, arc| arcs[advance(&mut cursors[row])] = arc());
        }
    }

    fn span(&mut self, positions: usize) {
        let length = positions.div_ceil(64);
        self.all.collect(length, (0..length).map(|word| (word as u32, below(word, positions))));
    }

    #[inline(always)]
    fn all(&self) -> LongSet<'_> {
        LongSet { words: &self.all.words[..self.all.count], used: &self.all.used[..self.all.count] }
    }

    fn len(&self) -> usize {
        self.starts.len().saturating_sub(1)
    }

    #[inline(always)]
    unsafe fn row(&self, index: usize) -> &[Chunk] {
        debug_assert!(
            self.starts[index] <= self.starts[index + 1]
                && self.starts[index + 1] as usize <= self.chunks.len()
        );
        // SAFETY: the caller vouches for the row, whose starts then mark a part of the chunks.
        unsafe {
            let [start, end] = [index, index + 1].map(|row| *self.starts.get_unchecked(row) as usize);
            self.chunks.get_unchecked(start..end)
        }
    }

    #[inline(always)]
    fn arcs(&self) -> &[Arc] {
        &self.arcs
    }

    #[inline(always)]
    fn arc_place(&self, index: usize, position: usize) -> usize {
        self.cell(index, position)
    }

    #[inline(always)]
    fn cells(&self) -> usize {
        self.cells
    }

    #[inline]
    fn cell(&self, index: usize, position: usize) -> usize {
        let chunk =
            chunk_at(&self.chunks[self.starts[index] as usize..self.starts[index + 1] as usize], position);
        chunk.first_arc as usize + rank(chunk.bits, position)
    }

    #[inline]
    fn holds(row: &[Chunk], Position(position): Position) -> bool {
        chunk_at(row, position).bits >> (position % 64) & 1 == 1
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn words_of_row(row: Self::Row<'_>) -> impl Iterator<Item = (usize, u64)> {
        row.iter().map(|chunk| (chunk.word as usize, chunk.bits))
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn words_of_set<'a>(set: &'a Self::Set<'_>) -> &'a [u64] {
        set.words
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn matrix(&self) -> &[u64] {
        &self.matrix
    }

    #[inline(never)]
    fn narrow<'a>(buffer: &'a mut SetBuffer, set: LongSet, row: &[Chunk]) -> LongSet<'a> {
        if set.is_far_shorter_than(row) {
            return buffer.collect(set.words.len(), set.searched_in(row));
        }
        buffer.collect(
            set.words.len(),
            row.iter().map(|chunk| (chunk.word, chunk.bits & set.words[chunk.word as usize])),
        )
    }

    #[inline(always)]
    fn set<'a>(buffer: &'a mut SetBuffer, all: LongSet, row: &[Chunk]) -> LongSet<'a> {
        Self::narrow(buffer, all, row)
    }

    #[inline(always)]
    fn above<'a>(buffer: &'a mut SetBuffer, set: LongSet, floor: Position) -> LongSet<'a> {
        Self::clip(buffer, set, Run(floor.0 + 1..usize::MAX, PhantomData))
    }

    #[inline(never)]
    fn clip<'a>(buffer: &'a mut SetBuffer, set: LongSet, Run(positions, _): Run<Position>) -> LongSet<'a> {
        let inside =
            |word: usize| set.words[word] & below(word, positions.end) & !below(word, positions.start);
        buffer.collect(set.words.len(), set.used.iter().map(|&word| (word, inside(word as usize))))
    }

    #[inline(always)]
    fn size(set: LongSet) -> usize {
        let mut count = 0;
        for &word in set.used {
            count += set.words[word as usize].count_ones() as usize;
        }
        count
    }

    /// # Safety
    /// - The set and the row are of one frame.
    #[inline(always)]
    fn overlap(set: LongSet, row: &[Chunk]) -> usize {
        if set.is_far_shorter_than(row) {
            return set.overlap_by_search(row);
        }
        let mut count = 0;
        for chunk in row {
            debug_assert!((chunk.word as usize) < set.words.len());
            // SAFETY: a set has a word for every position of the frame, and a row no other positions.
            count +=
                (chunk.bits & unsafe { set.words.get_unchecked(chunk.word as usize) }).count_ones() as usize;
        }
        count
    }

    #[inline(always)]
    fn note(sizes: &mut SizeBuffer, Position(position): Position, size: impl Word) {
        room(&mut sizes.long, position + 1)[position] = size.get() as u32;
    }

    #[inline(always)]
    fn weigh(sizes: &SizeBuffer, set: LongSet) -> usize {
        Self::members(set).map(|position| sizes.long[position.0] as usize).sum()
    }

    #[inline(always)]
    fn members<'a>(set: Self::Set<'a>) -> impl Iterator<Item = Position> + 'a {
        let (mut used, mut first, mut bits) = (set.used.iter(), 0, 0);
        std::iter::from_fn(move || {
            if bits == 0 {
                let word = *used.next()? as usize;
                (first, bits) = (64 * word, set.words[word]);
            }
            let position = first + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(Position(position))
        })
    }
}

#[inline(always)]
fn chunk_at(row: &[Chunk], position: usize) -> Chunk {
    row.binary_search_by_key(&(position as u32 / 64), |chunk| chunk.word)
        .map_or(Chunk::default(), |place| row[place])
}
