//! Adding into one table from many threads.
//!
//! Each thread adds the last cells, those of the highest ranks, into a buffer of bounded size; one
//! thread's buffer is that part of the table itself. Additions to the rest wait in short queues,
//! and go in under the lock of their stripe.

use std::ops::Range;
use std::sync::Mutex;

use crate::base::memory::{Buffer, Pages};
use crate::base::parallel::lock;
use crate::base::word::Word;
use crate::base::{memory, parallel};

const STRIPES: usize = 64;
const QUEUE: usize = 1024;
const CELLS_IN_A_PIECE: usize = 1 << 14;

/// A table that several [`Tally`]s add to.
pub(crate) struct Striped<'a, W> {
    stripes: Vec<Mutex<&'a mut [W]>>,
    shift: u32,
    /// The cells that each thread keeps for itself.
    private: Range<usize>,
    unclaimed: Mutex<Option<&'a mut [W]>>,
    spare: &'a Spare<W>,
    filled: Mutex<Vec<Buffer<W>>>,
}

/// The threads' buffers between two uses, when they are all zeros.
pub(crate) struct Spare<W> {
    pages: Pages,
    buffers: Mutex<Vec<Buffer<W>>>,
}

impl<W: Word> Spare<W> {
    pub(crate) fn new(pages: &Pages) -> Self {
        Self { pages: pages.clone(), buffers: Mutex::default() }
    }

    fn take(&self, length: usize) -> Buffer<W> {
        let kept = lock(&self.buffers).pop().filter(|kept| kept.len() >= length);
        kept.unwrap_or_else(|| self.pages.zeros(length))
    }
}

/// Lets `work` add to the cells from its threads, each of which keeps at most `private_bytes` for itself.
pub(crate) fn striped<W: Word>(
    cells: &mut [W],
    spare: &Spare<W>,
    private_bytes: usize,
    work: impl FnOnce(&Striped<W>),
) {
    let private = cells.len().saturating_sub(private_bytes / size_of::<W>())..cells.len();
    let (head, tail) = cells.split_at_mut(private.start);
    let shift = head.len().div_ceil(STRIPES).next_power_of_two().ilog2();
    parallel::share(
        &mut vec![(); parallel::threads(head.len())],
        head.chunks_mut(1 << shift),
        |_, stripes| stripes.for_each(memory::touch),
    );
    let stripes = head.chunks_mut(1 << shift).map(Mutex::new).collect();
    let unclaimed = Mutex::new(Some(&mut *tail));
    let table = Striped { stripes, shift, private, unclaimed, spare, filled: Mutex::default() };
    work(&table);

    let mut filled = std::mem::take(&mut *lock(&table.filled));
    let mut workers = vec![(); if tail.len() > CELLS_IN_A_PIECE { filled.len() + 1 } else { 1 }];
    let mut buffers: Vec<_> = filled.iter_mut().map(|buffer| buffer.chunks_mut(CELLS_IN_A_PIECE)).collect();
    let pieces = tail
        .chunks_mut(CELLS_IN_A_PIECE)
        .map(|cells| (cells, buffers.iter_mut().filter_map(Iterator::next).collect::<Vec<_>>()));
    parallel::share(&mut workers, pieces, |_, pieces| {
        for (cells, buffers) in pieces {
            for buffer in buffers {
                cells.iter_mut().zip(buffer).for_each(|(cell, own)| *cell += std::mem::take(own));
            }
        }
    });
    lock(&spare.buffers).append(&mut filled);
}

impl<W: Word> Striped<'_, W> {
    /// Runs one thread's work.
    pub(crate) fn with_tally(&self, work: impl FnOnce(&mut Tally<W>)) {
        let (mut buffer, length) = (None, self.private.len());
        let claimed = lock(&self.unclaimed).take();
        let own = claimed.unwrap_or_else(|| &mut buffer.insert(self.spare.take(length))[..length]);
        memory::touch(own);
        let mut queues = Queues {
            table: self,
            waiting: vec![Vec::new(); self.stripes.len()],
            strays: Vec::new(),
            lent: Vec::new(),
            lent_for: 0,
        };
        work(&mut Tally { own, first: self.private.start, others: &mut queues });
        queues.take_back();
        (0..self.stripes.len()).for_each(|stripe| queues.flush(stripe));
        own.iter_mut().zip(queues.strays).for_each(|(cell, stray)| *cell += stray);
        lock(&self.filled).extend(buffer);
    }
}

struct Queues<'a, 'b, W> {
    table: &'a Striped<'b, W>,
    waiting: Vec<Vec<(usize, W)>>,
    /// What was added to the first private cells, as part of a row that starts before them.
    strays: Vec<W>,
    /// The stand-ins that were last handed out, and the first cell that they stand for.
    lent: Vec<W>,
    lent_for: usize,
}

impl<W: Word> Queues<'_, '_, W> {
    fn flush(&mut self, stripe: usize) {
        let (mut cells, start) = (lock(&self.table.stripes[stripe]), stripe << self.table.shift);
        self.waiting[stripe].drain(..).for_each(|(cell, value)| cells[cell - start] += value);
    }

    fn take_back(&mut self) {
        for place in 0..self.lent.len() {
            let (cell, value) = (self.lent_for + place, self.lent[place]);
            if let Some(stray) = cell.checked_sub(self.table.private.start) {
                self.strays.resize(self.strays.len().max(stray + 1), W::ZERO);
                self.strays[stray] += value;
            } else if value != W::ZERO {
                let stripe = cell >> self.table.shift;
                self.waiting[stripe].push((cell, value));
                if self.waiting[stripe].len() == QUEUE {
                    self.flush(stripe);
                }
            }
        }
        self.lent.clear();
    }
}

trait Elsewhere<W> {
    /// Zeros that stand in for some cells. What is added to them is passed on later.
    fn lend(&mut self, first: usize, length: usize) -> &mut [W];
}

impl<W: Word> Elsewhere<W> for Queues<'_, '_, W> {
    fn lend(&mut self, first: usize, length: usize) -> &mut [W] {
        self.take_back();
        self.lent_for = first;
        self.lent.resize(length, W::ZERO);
        &mut self.lent
    }
}

/// It has no size, so leaking one costs nothing.
struct Nowhere;

impl<W> Elsewhere<W> for Nowhere {
    fn lend(&mut self, cell: usize, _: usize) -> &mut [W] {
        unreachable!("a direct tally holds every cell that is written, but not {cell}");
    }
}

/// One thread's way to add to a table.
pub struct Tally<'a, W> {
    own: &'a mut [W],
    first: usize,
    others: &'a mut dyn Elsewhere<W>,
}

impl<'a, W: Word> Tally<'a, W> {
    /// Adds straight to the cells from `first` on, and to no others.
    pub(crate) fn direct(own: &'a mut [W], first: usize) -> Self {
        Self { own, first, others: Box::leak(Box::new(Nowhere)) }
    }

    /// The same tally as a local value, whose fields can stay in registers.
    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Tally<'_, W> {
        Tally { own: self.own, first: self.first, others: self.others }
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, cell: usize) {
        memory::prefetch(self.own, cell.wrapping_sub(self.first));
    }

    /// Some cells in a row, to be added to and never read.
    ///
    /// # Safety
    /// - `N` is at least 1.
    #[inline(always)]
    pub(crate) fn cells<const N: usize>(&mut self, first: usize) -> &mut [W; N] {
        let place = first.wrapping_sub(self.first);
        if place < self.own.len().saturating_sub(N - 1) {
            debug_assert!(place + N <= self.own.len());
            // SAFETY: the condition leaves `N` cells from that place on.
            unsafe { &mut *self.own.as_mut_ptr().add(place).cast() }
        } else {
            stand_ins(self.others, first)
        }
    }
}

impl<W: Word> Tally<'_, W> {
    /// The cell after the last that it can add to.
    pub(super) fn end(&self) -> usize {
        self.first + self.own.len()
    }

    /// Whether it adds straight to every cell.
    #[inline(always)]
    pub(super) fn is_whole(&self) -> bool {
        self.first == 0
    }

    /// A whole tally as a local value, of which the compiler knows that.
    #[inline(always)]
    pub(super) fn known_whole(&mut self) -> Tally<'_, W> {
        assert!(self.is_whole());
        Tally { own: self.own, first: 0, others: self.others }
    }

    /// Its own cells from one on, if it has that one.
    #[inline(always)]
    pub(super) fn own_from(&mut self, first: usize) -> Option<&mut [W]> {
        self.own.get_mut(first.checked_sub(self.first)?..)
    }

    /// The same as [`Tally::cells`], with one comparison fewer.
    ///
    /// # Safety
    /// - The cells lie before its end.
    #[inline(always)]
    pub(super) unsafe fn cells_in_range<const N: usize>(&mut self, first: usize) -> &mut [W; N] {
        if first >= self.first {
            debug_assert!(first - self.first + N <= self.own.len());
            // SAFETY: the tally's own cells run to the end of the table.
            unsafe { &mut *self.own.as_mut_ptr().wrapping_sub(self.first).wrapping_add(first).cast() }
        } else {
            stand_ins(self.others, first)
        }
    }
}

#[cold]
#[inline(never)]
fn stand_ins<W, const N: usize>(others: &mut dyn Elsewhere<W>, first: usize) -> &mut [W; N] {
    others.lend(first, N).first_chunk_mut().expect("as many are lent as are asked for")
}
