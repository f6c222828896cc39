//! The buffers that a kernel keeps from one pin to the next.

use std::ops::Index;

use super::frame::{Hop, room};
use crate::word::Word;

#[derive(Default)]
pub(crate) struct Scratch<W> {
    pub dense: Pool<DenseBuffer<W>>,
    pub tidy: Pool<TidyBuffer<W>>,
    pub sparse: Pool<SparseBuffer<W>>,
    pub list: Pool<Vec<Hop>>,
    pub set: Pool<SetBuffer>,
}

#[derive(Default)]
pub(crate) struct Pool<T>(Vec<T>);

impl<T: Clone + Default> Pool<T> {
    #[inline(always)]
    pub(crate) fn take<const N: usize>(&mut self) -> &mut [T; N] {
        room(&mut self.0, N).first_chunk_mut().expect("there is room")
    }
}

/// The home of one long mask.
#[derive(Clone, Default)]
pub(crate) struct SetBuffer {
    pub(super) words: Vec<u64>,
    pub(super) used: Vec<u32>,
    pub(super) count: usize,
}

#[derive(Clone, Default)]
pub(crate) struct DenseBuffer<W>(Vec<W>);

impl<W: Word> DenseBuffer<W> {
    #[inline(always)]
    pub(crate) fn zeroed(&mut self, length: usize) -> &mut [W] {
        let cells = &mut room(&mut self.0, length)[..length];
        cells.fill(W::ZERO);
        cells
    }
}

/// A table of zeros, which its borrower leaves as it found it.
#[derive(Clone, Default)]
pub(crate) struct TidyBuffer<W>(Vec<W>);

impl<W: Word> TidyBuffer<W> {
    #[inline(always)]
    pub(crate) fn borrow(&mut self, length: usize) -> &mut [W] {
        &mut room(&mut self.0, length)[..length]
    }
}

/// A table that is cleared in time proportional to its use.
#[derive(Clone, Default)]
pub(crate) struct SparseBuffer<W> {
    cells: Vec<W>,
    touched: Vec<u32>,
    count: usize,
}

impl<W: Word> SparseBuffer<W> {
    #[inline(always)]
    pub(crate) fn zeroed(&mut self, length: usize) -> SparseTable<'_, W> {
        self.clear(length);
        SparseTable {
            cells: &mut self.cells[..length],
            touched: &mut self.touched[..length],
            count: 0,
            home: &mut self.count,
        }
    }

    #[inline(never)]
    fn clear(&mut self, length: usize) {
        match self.count {
            count if count & OVERFULL != 0 => self.cells[..count & !OVERFULL].fill(W::ZERO),
            count => self.touched[..count].iter().for_each(|&key| self.cells[key as usize] = W::ZERO),
        }
        self.count = 0;
        if self.cells.len() < length {
            (self.cells, self.touched) = (vec![W::ZERO; 2 * length], vec![0; 2 * length]);
        }
    }
}

/// Marks a count as the table's length: more was written than the list of keys could hold.
const OVERFULL: usize = 1 << (usize::BITS - 1);

pub(crate) struct SparseTable<'a, W> {
    cells: &'a mut [W],
    touched: &'a mut [u32],
    count: usize,
    home: &'a mut usize,
}

impl<W: Word> SparseTable<'_, W> {
    #[inline(always)]
    pub(crate) fn add(&mut self, key: usize, value: W) {
        self.cells[key] += value;
        if let Some(entry) = self.touched.get_mut(self.count) {
            *entry = key as u32;
        }
        self.count += 1;
    }
}

impl<W> Index<usize> for SparseTable<'_, W> {
    type Output = W;

    #[inline(always)]
    fn index(&self, key: usize) -> &W {
        &self.cells[key]
    }
}

impl<W> Drop for SparseTable<'_, W> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.home = if self.count > self.cells.len() / 4 { self.cells.len() | OVERFULL } else { self.count };
    }
}
