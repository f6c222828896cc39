//! The buffers that a kernel keeps from one pin to the next.

use std::ops::Index;

use super::frame::{Hop, room, widened};
use super::stamps::Stamps;
use crate::word::Word;

#[derive(Default)]
#[allow(dead_code, reason = "which buffers are used is up to the planner")]
pub(crate) struct Scratch<W> {
    pub dense: Pool<DenseBuffer<W>>,
    pub tidy: Pool<TidyBuffer<W>>,
    pub sparse: Pool<SparseBuffer<W>>,
    pub list: Pool<Vec<Hop>>,
    pub marks: Pool<MarkBuffer>,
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
    pub(crate) fn zeroed<const COLUMNS: usize>(&mut self, rows: usize) -> &mut [[W; COLUMNS]] {
        let cells = &mut room(&mut self.0, rows * COLUMNS)[..rows * COLUMNS];
        cells.fill(W::ZERO);
        &mut cells.as_chunks_mut().0[..rows]
    }
}

/// A table of zeros, which its borrower leaves as it found it.
#[derive(Clone, Default)]
pub(crate) struct TidyBuffer<W>(Vec<W>);

impl<W: Word> TidyBuffer<W> {
    #[inline(always)]
    pub(crate) fn borrow<const COLUMNS: usize>(&mut self, rows: usize) -> &mut [[W; COLUMNS]] {
        &mut room(&mut self.0, rows * COLUMNS).as_chunks_mut().0[..rows]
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

/// The home of a set of slots.
#[derive(Clone, Default)]
pub(crate) struct MarkBuffer(Stamps);

/// Some slots: those whose stamp is above the base.
#[derive(Clone, Copy)]
pub(crate) struct Marked<'a>(&'a [u32], u32);

#[allow(dead_code, reason = "whether it is used is up to the planner")]
impl MarkBuffer {
    #[inline]
    pub(crate) fn mark(&mut self, slots: usize, hops: impl Iterator<Item = (usize, usize)>) -> Marked<'_> {
        let base = self.0.reset(slots.next_power_of_two(), 1);
        let stamps = self.0.cells_mut();
        hops.for_each(|(slot, _)| stamps[slot] = base + 1);
        Marked(stamps, base)
    }
}

#[allow(dead_code, reason = "whether it is used is up to the planner")]
impl Marked<'_> {
    /// The hops that lead to marked slots, found without a branch.
    #[inline(always)]
    pub(crate) fn among<'b, H: ExactSizeIterator<Item = (usize, usize)>>(
        self,
        hops: H,
        buffer: &'b mut Vec<Hop>,
    ) -> impl Iterator<Item = (usize, usize)> + use<'b, H> {
        let (kept, mut found) = (room(buffer, hops.len()), 0);
        for (slot, step) in hops {
            kept[found] = (slot as u32, step as u32);
            found += usize::from(self.0[slot] > self.1);
        }
        widened(&kept[..found])
    }
}
