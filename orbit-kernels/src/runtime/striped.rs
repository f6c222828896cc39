//! Adding into one table from many threads.
//!
//! Most additions go to the last cells, those of the highest ranks, and these are *private*: one thread adds to the
//! table's own, and each other thread to a copy, which is added in at the end. Additions to the rest wait in short
//! queues, and go in under the lock of their stripe.
//!
//! A pass over a sparse graph may add next to nothing. There a thread first lists its additions to the private cells,
//! and takes a copy only when they prove to be many.

use std::ops::Range;
use std::sync::Mutex;

use super::tally::{Elsewhere, Tally};
use crate::base::memory::{self, Buffer, CACHE, Pages};
use crate::base::parallel::{self, lock};
use crate::base::word::Word;

const STRIPES: usize = 64;
/// A thread's queues are as long as this, unless they would take over a quarter as much as its copy may.
const LONGEST_QUEUE: usize = 1024;
const SHORTEST_QUEUE: usize = 64;
const CELLS_IN_A_PIECE: usize = 1 << 14;
const CELLS_IN_A_BLOCK: usize = 32;
/// A thread takes its copy when it has added to one row for every so many private cells.
const CELLS_FOR_A_LISTED_ROW: usize = 64;

/// A table that several threads add to.
pub(crate) struct Striped<'a, W> {
    stripes: Vec<Mutex<&'a mut [W]>>,
    shift: u32,
    queue: usize,
    private: Range<usize>,
    unclaimed: Mutex<Option<&'a mut [W]>>,
    spare: &'a Spare<W>,
    /// What the threads that have finished added to the private cells.
    copies: Mutex<Vec<Buffer<W>>>,
    listed: Mutex<Vec<(usize, W)>>,
}

/// The threads' copies between two uses, when they are all zeros.
pub(crate) struct Spare<W> {
    pages: Pages,
    /// Each copy has room for this many cells, so that it serves all later tables. Cells that are not used take no memory.
    longest: usize,
    buffers: Mutex<Vec<Buffer<W>>>,
}

impl<W: Word> Spare<W> {
    pub(crate) fn new(pages: &Pages) -> Self {
        Self::for_tables_up_to(pages, 0)
    }

    pub(crate) fn for_tables_up_to(pages: &Pages, cells: usize) -> Self {
        Self { pages: pages.clone(), longest: cells, buffers: Mutex::default() }
    }

    fn take(&self, length: usize) -> Buffer<W> {
        let kept = lock(&self.buffers).pop().filter(|kept| kept.len() >= length);
        let mut copy = kept.unwrap_or_else(|| self.pages.zeros(length.max(self.longest)));
        memory::touch(&mut copy[..length]);
        copy
    }
}

/// Lets `work` add to some zeros from its threads, each of which keeps at most `private_bytes` for itself.
pub(crate) fn striped<W: Word>(
    cells: &mut [W],
    spare: &Spare<W>,
    private_bytes: usize,
    work: impl FnOnce(&Striped<W>),
) {
    memory::touch_side_by_side(cells);
    let private = cells.len().saturating_sub(private_bytes / size_of::<W>())..cells.len();
    let (head, tail) = cells.split_at_mut(private.start);
    let shift = head.len().div_ceil(STRIPES).next_power_of_two().ilog2();
    let table = Striped {
        stripes: head.chunks_mut(1 << shift).map(Mutex::new).collect(),
        shift,
        queue: (private_bytes / 4 / STRIPES / size_of::<(usize, W)>()).clamp(SHORTEST_QUEUE, LONGEST_QUEUE),
        private,
        unclaimed: Mutex::new(Some(&mut *tail)),
        spare,
        copies: Mutex::default(),
        listed: Mutex::default(),
    };
    work(&table);

    let mut copies = std::mem::take(&mut *lock(&table.copies));
    let listed = std::mem::take(&mut *lock(&table.listed));
    add_listed(listed, tail);
    move_copies(&mut copies, tail);
    lock(&spare.buffers).append(&mut copies);
}

fn add_listed<W: Word>(listed: Vec<(usize, W)>, private: &mut [W]) {
    listed.into_iter().for_each(|(place, value)| private[place] += value);
}

/// Adds the copies to the private cells, and leaves them zeros.
fn move_copies<W: Word>(copies: &mut [Buffer<W>], private: &mut [W]) {
    let mut workers = vec![(); if private.len() > CELLS_IN_A_PIECE { copies.len() + 1 } else { 1 }];
    let mut copies = Vec::from_iter(copies.iter_mut().map(|copy| copy.chunks_mut(CELLS_IN_A_PIECE)));
    let pieces = private
        .chunks_mut(CELLS_IN_A_PIECE)
        .map(|cells| (cells, Vec::from_iter(copies.iter_mut().filter_map(Iterator::next))));
    parallel::share(&mut workers, pieces, |_, pieces| {
        for (cells, copies) in pieces {
            for copy in copies {
                let blocks = cells.chunks_mut(CELLS_IN_A_BLOCK).zip(copy.chunks_mut(CELLS_IN_A_BLOCK));
                for (cells, copy) in blocks.filter(|(_, copy)| W::is_any_in_use(copy)) {
                    cells.iter_mut().zip(copy).for_each(|(cell, own)| *cell += std::mem::take(own));
                }
            }
        }
    });
}

impl<'a, W: Word> Striped<'a, W> {
    /// Runs one thread's work, which is likely to add much.
    pub(crate) fn with_tally(&self, work: impl FnOnce(&mut Tally<W>)) {
        self.with_share(false, |share| work(&mut share.tally()));
    }

    /// The same for work that takes a tally for each piece.
    pub(crate) fn with_share(&self, may_add_little: bool, work: impl FnOnce(&mut Share<'_, 'a, W>)) {
        let copies_at_once = !may_add_little || size_of::<W>() * self.private.len() <= CACHE;
        let claimed = lock(&self.unclaimed).take();
        let own = match claimed {
            Some(cells) => Own::Table(cells),
            None if copies_at_once => Own::Copy(self.spare.take(self.private.len())),
            None => Own::Nothing,
        };
        let queues = Queues {
            table: self,
            waiting: vec![Vec::new(); self.stripes.len()],
            listed: Vec::new(),
            rows_until_a_copy: matches!(own, Own::Nothing)
                .then_some(self.private.len() / CELLS_FOR_A_LISTED_ROW),
            new_copy: None,
            strays: Vec::new(),
            lent: Vec::new(),
            lent_for: 0,
        };
        let mut share = Share { own, queues };
        work(&mut share);
        share.finish();
    }
}

/// One thread's part in a table.
pub(crate) struct Share<'a, 'b, W> {
    own: Own<'b, W>,
    queues: Queues<'a, 'b, W>,
}

/// The private cells that a thread adds straight to.
enum Own<'a, W> {
    Table(&'a mut [W]),
    Copy(Buffer<W>),
    Nothing,
}

impl<W: Word> Own<'_, W> {
    fn cells(&mut self, length: usize) -> &mut [W] {
        match self {
            Self::Table(cells) => cells,
            Self::Copy(copy) => &mut copy[..length],
            Self::Nothing => &mut [],
        }
    }
}

impl<W: Word> Share<'_, '_, W> {
    pub(crate) fn tally(&mut self) -> Tally<'_, W> {
        self.take_new_copy();
        let private = self.queues.table.private.clone();
        let own = self.own.cells(private.len());
        let first = private.end - own.len();
        Tally::new(own, first, &mut self.queues)
    }

    fn take_new_copy(&mut self) {
        self.queues.take_back();
        if let Some(copy) = self.queues.new_copy.take() {
            self.own = Own::Copy(copy);
        }
    }

    fn finish(mut self) {
        self.take_new_copy();
        let Self { mut own, mut queues } = self;
        let table = queues.table;
        (0..table.stripes.len()).for_each(|stripe| queues.flush(stripe));
        own.cells(table.private.len()).iter_mut().zip(queues.strays).for_each(|(cell, stray)| *cell += stray);
        lock(&table.listed).append(&mut queues.listed);
        if let Own::Copy(copy) = own {
            lock(&table.copies).push(copy);
        }
    }
}

/// Takes the additions to the cells that a thread's tally does not hold.
struct Queues<'a, 'b, W> {
    table: &'a Striped<'b, W>,
    /// By stripe.
    waiting: Vec<Vec<(usize, W)>>,
    /// The additions to private cells before the thread has a copy, each with its place among those cells.
    listed: Vec<(usize, W)>,
    /// None once it has cells of its own.
    rows_until_a_copy: Option<usize>,
    /// A copy that was taken in the middle of a piece of work, whose tally does not hold it.
    new_copy: Option<Buffer<W>>,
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
            if self.lent[place] != W::ZERO {
                self.pass_on(self.lent_for + place, self.lent[place]);
            }
        }
        self.lent.clear();
    }

    fn pass_on(&mut self, cell: usize, value: W) {
        match cell.checked_sub(self.table.private.start) {
            Some(place) if self.rows_until_a_copy.is_some() => {
                memory::reserve(&mut self.listed, 1);
                self.listed.push((place, value));
            }
            Some(place) => {
                self.strays.resize(self.strays.len().max(place + 1), W::ZERO);
                self.strays[place] += value;
            }
            None => {
                let stripe = cell >> self.table.shift;
                self.waiting[stripe].push((cell, value));
                if self.waiting[stripe].len() == self.table.queue {
                    self.flush(stripe);
                }
            }
        }
    }

    /// Notes a row of private cells, and takes a copy if those have been many.
    fn count_private_row(&mut self) {
        let Some(rows) = self.rows_until_a_copy else { return };
        self.rows_until_a_copy = rows.checked_sub(1);
        if rows == 0 {
            let copy = self.new_copy.insert(self.table.spare.take(self.table.private.len()));
            add_listed(std::mem::take(&mut self.listed), copy);
        }
    }
}

impl<W: Word> Elsewhere<W> for Queues<'_, '_, W> {
    fn lend(&mut self, first: usize, length: usize) -> &mut [W] {
        self.take_back();
        if let Some(place) = first.checked_sub(self.table.private.start) {
            self.count_private_row();
            if let Some(copy) = &mut self.new_copy {
                return &mut copy[place..place + length];
            }
        }
        self.lent_for = first;
        self.lent.resize(length, W::ZERO);
        &mut self.lent
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::word::Narrow;

    #[test]
    fn every_addition_arrives_whether_it_is_direct_queued_listed_or_copied() {
        const CELLS: usize = 2 * CACHE / size_of::<Narrow>();
        let (spare, mut random) = (Spare::new(&Pages::default()), fastrand::Rng::with_seed(1));
        for (private, rows, copies) in
            [(CELLS, 50, 0), (CELLS, 2000, 2), (CELLS - 9, 50, 0), (CELLS - 9, 4000, 2), (0, 2000, 2)]
        {
            let (mut cells, mut expected) = (vec![Narrow::ZERO; CELLS], vec![Narrow::ZERO; CELLS]);
            striped(&mut cells, &spare, private * size_of::<Narrow>(), |table| {
                for _thread in 0..3 {
                    table.with_share(true, |share| {
                        for _piece in 0..5 {
                            let mut tally = share.tally();
                            for row in 0..rows {
                                // Some rows lie across the start of the private cells.
                                let first = random.usize(..if row % 2 == 0 { CELLS - 2 } else { 12 });
                                for (cell, expected) in
                                    tally.cells::<3>(first).iter_mut().zip(&mut expected[first..])
                                {
                                    let value = Narrow::of(random.usize(..3));
                                    *cell += value;
                                    *expected += value;
                                }
                            }
                        }
                    });
                }
                assert_eq!(lock(&table.copies).len(), copies);
            });
            assert!(cells == expected);
        }
    }
}
