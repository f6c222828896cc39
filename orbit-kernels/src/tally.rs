//! Adding into one table from many threads.
//!
//! Each thread adds the last cells, those of the highest ranks, into a buffer of bounded size.
//! Additions to the rest wait in short queues, and go in under the lock of their stripe.

use std::sync::Mutex;

use crate::parallel::lock;
use crate::word::Word;

const STRIPES: usize = 64;
const QUEUE: usize = 1024;

/// A table that several [`Tally`]s add to.
pub(crate) struct Striped<'a, W> {
    stripes: Vec<Mutex<&'a mut [W]>>,
    shift: u32,
    length: usize,
}

impl<'a, W: Word> Striped<'a, W> {
    pub(crate) fn new(cells: &'a mut [W]) -> Self {
        let (length, shift) = (cells.len(), cells.len().div_ceil(STRIPES).next_power_of_two().ilog2());
        Self { stripes: cells.chunks_mut(1 << shift).map(Mutex::new).collect(), shift, length }
    }

    /// Runs `work` with a tally that holds at most `private_bytes` itself, and then adds that in.
    /// The buffer is all zeros before and after.
    pub(crate) fn with_tally(
        &self,
        buffer: &mut Vec<W>,
        private_bytes: usize,
        work: impl FnOnce(&mut Tally<W>),
    ) {
        let private = self.length.min(private_bytes / size_of::<W>());
        if buffer.len() < private {
            *buffer = crate::memory::zeros(private);
        }
        let first = self.length - private;
        let mut queues = Queues {
            table: self,
            waiting: vec![Vec::new(); self.stripes.len()],
            lent: Vec::new(),
            lent_for: 0,
        };
        work(&mut Tally { own: &mut buffer[..private], first, others: &mut queues });
        queues.take_back();
        (0..self.stripes.len()).for_each(|stripe| queues.flush(stripe));

        let mut rest = &mut buffer[..private];
        for (index, stripe) in self.stripes.iter().enumerate().skip(first >> self.shift) {
            let mut stripe = lock(stripe);
            let cells = &mut stripe[first.saturating_sub(index << self.shift)..];
            let own = rest.split_off_mut(..cells.len()).unwrap_or_default();
            cells.iter_mut().zip(own).for_each(|(cell, own)| *cell += std::mem::take(own));
        }
    }
}

struct Queues<'a, 'b, W> {
    table: &'a Striped<'b, W>,
    waiting: Vec<Vec<(usize, W)>>,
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
            if value != W::ZERO {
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
pub(crate) struct Tally<'a, W> {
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

    /// Some cells in a row, to be added to and never read.
    #[inline(always)]
    pub(crate) fn cells<const N: usize>(&mut self, first: usize) -> &mut [W; N] {
        let place = first.wrapping_sub(self.first);
        if place < self.own.len().saturating_sub(N - 1) {
            // SAFETY: the condition leaves `N` cells from that place on.
            unsafe { &mut *self.own.as_mut_ptr().add(place).cast() }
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
