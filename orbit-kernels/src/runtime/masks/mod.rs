//! Sets of near nodes as bit masks, and the rows that say which near nodes a node is joined to.

pub(super) mod buffers;
pub(super) mod long_rows;
pub(super) mod short_rows;
#[cfg(target_arch = "x86_64")]
mod squeezed;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod vectors;
pub(super) mod within;

use super::frame::{AHEAD, Frame};
use super::places::{Place, Position, Run, Slot};
#[cfg(target_arch = "x86_64")]
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::graph::ranked::Arc;
use buffers::{SetBuffer, SizeBuffer};

/// How much a kernel reads of some rows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Nothing,
    Bits,
    /// Also the arc behind each bit.
    Arcs,
}

/// The set bits of some rows. Within a row, they come in ascending order.
pub trait Cells {
    fn count(&self) -> usize;
    /// The number of near nodes.
    fn columns(&self) -> usize;
    /// Visits each with its row, its position, and a function that gives its arc.
    fn for_each(&self, visit: impl FnMut(usize, usize, &dyn Fn() -> Arc));
}

/// A bit matrix with a column for each near node, in one layout.
#[allow(clippy::len_without_is_empty, reason = "no kernel asks that")]
pub trait Rows: Default {
    type Row<'a>: Copy
    where
        Self: 'a;
    type Set<'a>: Copy
    where
        Self: 'a;

    fn fill(&mut self, rows: usize, cells: &impl Cells, with_arcs: bool);
    /// Makes [`Rows::all`] the set of this many positions.
    fn span(&mut self, positions: usize);

    fn all(&self) -> Self::Set<'_>;
    /// How many rows it has been filled with.
    fn len(&self) -> usize;
    /// # Safety
    /// - The matrix has been filled with that row.
    unsafe fn row(&self, index: usize) -> Self::Row<'_>;
    /// The arc of each set bit, row after row, and the place of one bit's.
    fn arcs(&self) -> &[Arc];
    fn arc_place(&self, index: usize, position: usize) -> usize;
    /// The length of a table with a cell for each set bit, and the place of a bit's cell.
    fn cells(&self) -> usize;
    fn cell(&self, index: usize, position: usize) -> usize;
    fn holds(row: Self::Row<'_>, position: Position) -> bool;
    /// At least the nonzero words of a row, each with its number.
    #[cfg(target_arch = "x86_64")]
    fn words_of_row(row: Self::Row<'_>) -> impl Iterator<Item = (usize, u64)>;
    /// Every word of a set.
    #[cfg(target_arch = "x86_64")]
    fn words_of_set<'a>(set: &'a Self::Set<'_>) -> &'a [u64];

    /// All rows, each as long as a set's words. Empty if they are not kept in that form.
    #[cfg(target_arch = "x86_64")]
    fn matrix(&self) -> &[u64];

    /// The members that are in a row.
    fn narrow<'a>(buffer: &'a mut SetBuffer, set: Self::Set<'_>, row: Self::Row<'_>) -> Self::Set<'a>;
    /// A row as a set.
    fn set<'a>(buffer: &'a mut SetBuffer, all: Self::Set<'_>, row: Self::Row<'_>) -> Self::Set<'a>;
    /// The members that are in a run.
    fn clip<'a>(buffer: &'a mut SetBuffer, set: Self::Set<'_>, positions: Run<Position>) -> Self::Set<'a>;
    /// The members that are above a position.
    fn above<'a>(buffer: &'a mut SetBuffer, set: Self::Set<'_>, floor: Position) -> Self::Set<'a>;
    fn size(set: Self::Set<'_>) -> usize;
    /// How many members are in a row.
    fn overlap(set: Self::Set<'_>, row: Self::Row<'_>) -> usize;
    /// Notes the size of a set for a position.
    fn note(sizes: &mut SizeBuffer, position: Position, size: impl Word);
    /// The sum of the sizes noted for the members.
    fn weigh(sizes: &SizeBuffer, set: Self::Set<'_>) -> usize;
    fn members<'a>(set: Self::Set<'a>) -> impl Iterator<Item = Position> + 'a
    where
        Self: 'a;
}

/// The rows of the near nodes and of the far nodes.
#[derive(Default)]
pub struct Masks<R> {
    near: R,
    far: R,
    #[cfg(target_arch = "x86_64")]
    may_squeeze: bool,
}

impl<R: Rows> Masks<R> {
    /// Lets the primitives use the instructions of a set.
    #[cfg(target_arch = "x86_64")]
    pub(super) fn allow(&mut self, simd: Supported) {
        self.may_squeeze = simd.has_avx2() && squeezed::is_fast();
    }

    #[inline(never)]
    pub(super) fn fill(&mut self, frame: &Frame, near: Detail, far: Detail) {
        self.near.span(frame.near.len());
        if near != Detail::Nothing {
            self.near.fill(frame.near.len(), &Links(frame), near == Detail::Arcs);
        }
        if far != Detail::Nothing {
            self.far.fill(frame.slots().0, &Spokes(frame), far == Detail::Arcs);
        }
    }

    #[inline(always)]
    pub fn set<'a>(&self, buffer: &'a mut SetBuffer, row: R::Row<'_>) -> R::Set<'a> {
        R::set(buffer, self.near.all(), row)
    }

    /// # Safety
    /// - The kernel declares near rows, so they were filled for this frame.
    /// - The position is of this frame.
    #[inline(always)]
    pub fn near_row(&self, position: Position) -> R::Row<'_> {
        debug_assert!(position.0 < self.near.len());
        // SAFETY: the verifier checks both.
        unsafe { self.near.row(position.0) }
    }

    /// # Safety
    /// - The kernel declares far rows, so they were filled for this frame.
    /// - The slot is of this frame.
    #[inline(always)]
    pub fn far_row(&self, slot: Slot) -> R::Row<'_> {
        debug_assert!(slot.0 < self.far.len());
        // SAFETY: the verifier checks both.
        unsafe { self.far.row(slot.0) }
    }

    #[inline(always)]
    pub fn near_arc(&self, from: Position, to: Position) -> Arc {
        self.near.arcs()[self.near.arc_place(from.0, to.0)]
    }

    #[inline(always)]
    pub fn far_arc(&self, from: Slot, to: Position) -> Arc {
        self.far.arcs()[self.far.arc_place(from.0, to.0)]
    }

    /// The arc that a walk over all far rows will reach a little later, or any other.
    #[inline(always)]
    pub fn far_arc_ahead(&self, from: Slot, to: Position) -> Arc {
        self.far.arcs().get(self.far.arc_place(from.0, to.0) + 2 * AHEAD).copied().unwrap_or_default()
    }

    /// The length of a table with a row for each link in each direction.
    #[inline(always)]
    pub fn links(&self) -> usize {
        self.near.cells()
    }

    #[inline(always)]
    pub fn link(&self, from: Position, to: Position) -> usize {
        self.near.cell(from.0, to.0)
    }
}

struct Links<'a>(&'a Frame<'a>);

impl Cells for Links<'_> {
    fn count(&self) -> usize {
        2 * self.0.links.hops.len()
    }

    fn columns(&self) -> usize {
        self.0.near.len()
    }

    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(usize, usize, &dyn Fn() -> Arc)) {
        for low in self.0.near() {
            for (high, arc) in self.0.links(low) {
                visit(low.get(), high.get(), &|| arc);
                visit(high.get(), low.get(), &|| arc.reversed());
            }
        }
    }
}

struct Spokes<'a>(&'a Frame<'a>);

impl Cells for Spokes<'_> {
    fn count(&self) -> usize {
        self.0.far.spokes.hops.len()
    }

    fn columns(&self) -> usize {
        self.0.near.len()
    }

    #[inline(always)]
    fn for_each(&self, mut visit: impl FnMut(usize, usize, &dyn Fn() -> Arc)) {
        for position in self.0.near() {
            for (slot, step) in self.0.spokes(position) {
                visit(slot.get(), position.get(), &|| self.0.graph().arc(step).reversed());
            }
        }
    }
}

/// The bits of word number `word` whose positions are below `end`.
#[inline(always)]
fn below(word: usize, end: usize) -> u64 {
    ((1u128 << end.saturating_sub(64 * word).min(64)) - 1) as u64
}

/// How many bits of a word lie below a position in it.
#[inline(always)]
fn rank(bits: u64, position: usize) -> usize {
    (bits & ((1 << (position % 64)) - 1)).count_ones() as usize
}
