//! The buffers that a kernel keeps from one pin to the next.

use std::ops::Index;

use super::frame::hops::{Hop, Hops, room};
use super::frame::stamps::Stamps;
use super::masks::buffers::{SetBuffer, SizeBuffer};
use super::masks::within::WithinBuffer;
use super::places::{By, Extent, Place, Slot};
use crate::base::memory;
use crate::base::word::Word;

#[derive(Default)]
pub struct Scratch<W> {
    pub dense: Pool<DenseBuffer<W>>,
    pub stale: Pool<DenseBuffer<W>>,
    pub tidy: Pool<TidyBuffer<W>>,
    pub sparse: Pool<SparseBuffer<W>>,
    pub list: Pool<Vec<Hop>>,
    pub marks: Pool<MarkBuffer>,
    pub set: Pool<SetBuffer>,
    pub sizes: Pool<SizeBuffer>,
    pub within: Pool<WithinBuffer>,
}

#[derive(Default)]
pub struct Pool<T>(Vec<T>);

impl<T: Clone + Default> Pool<T> {
    #[inline(always)]
    pub fn take<const N: usize>(&mut self) -> &mut [T; N] {
        room(&mut self.0, N).first_chunk_mut().expect("there is room")
    }
}

#[derive(Clone, Default)]
pub struct DenseBuffer<W>(Vec<W>);

impl<W: Word> DenseBuffer<W> {
    #[inline(always)]
    pub fn zeroed<P, const COLUMNS: usize>(&mut self, rows: Extent<P>) -> &mut By<P, [W; COLUMNS]> {
        By::of_mut(self.zeros(rows.0 * COLUMNS).as_chunks_mut().0, rows)
    }

    /// A table for a borrower that writes each entry before it reads it.
    #[inline(always)]
    pub fn stale<P>(&mut self, rows: Extent<P>) -> &mut By<P, W> {
        By::of_mut(room(&mut self.0, rows.0), rows)
    }

    #[inline(never)]
    fn zeros(&mut self, length: usize) -> &mut [W] {
        let cells = &mut room(&mut self.0, length)[..length];
        cells.fill(W::ZERO);
        cells
    }
}

/// A table of zeros, which its borrower leaves as it found it.
#[derive(Clone, Default)]
pub struct TidyBuffer<W>(Vec<W>);

impl<W: Word> TidyBuffer<W> {
    #[inline(always)]
    pub fn borrow<const COLUMNS: usize>(&mut self, rows: usize) -> &mut [[W; COLUMNS]] {
        &mut room(&mut self.0, rows * COLUMNS).as_chunks_mut().0[..rows]
    }
}

/// A table that is cleared in time proportional to its use.
#[derive(Clone, Default)]
pub struct SparseBuffer<W> {
    cells: Vec<W>,
    touched: Vec<u32>,
    count: usize,
}

impl<W: Word> SparseBuffer<W> {
    #[inline(always)]
    pub fn zeroed<P>(&mut self, keys: Extent<P>) -> SparseTable<'_, P, W> {
        let length = keys.0;
        self.clear(length);
        SparseTable {
            cells: By::of_mut(&mut self.cells, keys),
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
            (self.cells, self.touched) = (memory::filled(W::ZERO, 2 * length), memory::filled(0, 2 * length));
        }
    }
}

/// Marks a count as the table's length: more was written than the list of keys could hold.
const OVERFULL: usize = 1 << (usize::BITS - 1);

pub struct SparseTable<'a, P, W> {
    cells: &'a mut By<P, W>,
    touched: &'a mut [u32],
    count: usize,
    home: &'a mut usize,
}

impl<P: Place, W: Word> SparseTable<'_, P, W> {
    #[inline(always)]
    pub fn add(&mut self, key: P, value: W) {
        self.cells[key] += value;
        if let Some(entry) = self.touched.get_mut(self.count) {
            *entry = key.get() as u32;
        }
        self.count += 1;
    }
}

impl<P: Place, W> Index<P> for SparseTable<'_, P, W> {
    type Output = W;

    #[inline(always)]
    fn index(&self, key: P) -> &W {
        &self.cells[key]
    }
}

impl<P, W> Drop for SparseTable<'_, P, W> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.home =
            if self.count > self.touched.len() / 4 { self.touched.len() | OVERFULL } else { self.count };
    }
}

/// The home of a set of slots.
#[derive(Clone, Default)]
pub struct MarkBuffer(Stamps);

/// Some slots: those whose stamp is above the base.
#[derive(Clone, Copy)]
pub struct Marked<'a>(&'a By<Slot, u32>, u32);

impl MarkBuffer {
    #[inline]
    pub fn mark(&mut self, slots: Extent<Slot>, hops: Hops<Slot>) -> Marked<'_> {
        let (stamps, base) = self.0.reset(slots, 1);
        hops.into_iter().for_each(|(slot, _)| stamps[slot] = base + 1);
        Marked(stamps, base)
    }
}

impl Marked<'_> {
    /// The hops that lead to marked slots, found without a branch.
    ///
    /// # Safety
    /// - The hops and the marks are of one frame.
    #[inline]
    pub fn among<'b>(self, hops: Hops<Slot>, buffer: &'b mut Vec<Hop>) -> Hops<'b, Slot> {
        let (kept, mut found) = (room(buffer, hops.0.len()), 0);
        for &hop in hops.0 {
            debug_assert!(found < kept.len());
            // SAFETY: `found` is less than the number of hops seen.
            *unsafe { kept.get_unchecked_mut(found) } = hop;
            found += usize::from(self.0[Slot(hop[0] as usize)] > self.1);
        }
        Hops::new(&kept[..found])
    }
}
