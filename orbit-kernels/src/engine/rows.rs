//! Hands finished rows to their destination, in the caller's order and width.

use std::ops::Range;

use crate::Error;
use crate::base::memory::{self, Buffer, Pages, Unchecked, Zeroable};
use crate::base::parallel;
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::catalogue::shape::Kind;
use crate::engine::job::Selection;
use crate::engine::request::Request;
use crate::runtime::Root;
use crate::table::{Destination, Sink, Visit};

/// A thread's share of a streamed block: enough to repay waking it, and still in the cache when it is handed over.
const CELLS_STREAMED: usize = 1 << 16;
/// The same where no thread is woken.
const CELLS_STREAMED_ALONE: usize = 1 << 12;
/// The first rows of a piece wait for their sums, which nothing has requested.
const LEAST_ROWS_STREAMED: usize = 256;
const PIECES_OF_A_THREAD: usize = 8;

impl Root {
    pub(super) fn of(request: &Request, row: usize) -> Self {
        let (a, b) = request.ends(row);
        let [a, b] = [a, b.unwrap_or(a)].map(|id| request.ranked.ranks[id as usize] as usize);
        Self::between(a, b)
    }

    /// The same for many rows, with their arcs.
    fn of_each(request: &Request, simd: Supported, rows: Range<usize>, roots: &mut Vec<Self>) {
        let ranks = &request.ranked.ranks[..];
        let rank = |id: u32| ranks[id as usize] as usize;
        roots.clear();
        let edges = match (request.selection, request.kind) {
            (Selection::Edges(edges), _) => edges,
            (Selection::All, Kind::Edge) => request.graph.edges(),
            (Selection::Nodes(nodes), _) => {
                return roots.extend(nodes[rows].iter().map(|&id| Self::node(rank(id))));
            }
            (Selection::All, _) => {
                return roots.extend(ranks[rows].iter().map(|&rank| Self::node(rank as usize)));
            }
        };
        roots.extend(edges[rows].iter().map(|&(a, b)| Self::between(rank(a), rank(b))));
        Self::find_arcs(roots, request.ranked, simd);
    }
}

/// Writes every cell of one root's row, with the help of a thread's own state.
pub(crate) type Compute<'a, S, V> = dyn Fn(&mut S, Root, &mut [V]) -> Result<(), Error> + Sync + 'a;

/// The same for a block of roots, given those of the next block too. Rows lie in groups, with a lane for each. It owns
/// its thread's state, so that what calls it is compiled once for all engines.
pub(super) type ComputeBlock<'a, V, const LANES: usize> =
    Box<dyn FnMut([&[Root]; 2], &mut [[V; LANES]]) -> Result<(), Error> + Send + 'a>;

/// How to make the rows.
pub(super) struct Rows<'a, V, const LANES: usize> {
    pub request: &'a Request<'a>,
    /// Is called once on each thread.
    pub start: &'a (dyn Fn() -> ComputeBlock<'a, V, LANES> + Sync),
    pub groups_in_a_block: usize,
    /// The length of a group, which starts with the columns.
    pub cells_in_a_group: usize,
    pub pages: &'a Pages,
}

/// What one thread keeps.
struct Worker<'a, V, const LANES: usize> {
    compute: Option<ComputeBlock<'a, V, LANES>>,
    roots: Vec<Root>,
    counts: Vec<V>,
    /// The first row at which it failed.
    failure: Option<(usize, Error)>,
}

pub(super) fn deliver<S: Send, V: Word>(
    request: &Request,
    destination: Destination,
    state: &(dyn Fn() -> S + Sync),
    compute: &Compute<S, V>,
) -> Result<(), Error> {
    let start = &|| -> ComputeBlock<V, 1> {
        let mut state = state();
        Box::new(move |[roots, _], row| compute(&mut state, roots[0], row.as_flattened_mut()))
    };
    let pages = &Pages::default();
    Rows { request, start, groups_in_a_block: 1, cells_in_a_group: request.columns, pages }
        .deliver(destination)
}

impl<'a, V: Word, const LANES: usize> Rows<'a, V, LANES> {
    pub(super) fn deliver(&self, destination: Destination) -> Result<(), Error> {
        match destination {
            Destination::Narrow(sink) => self.pour(sink),
            Destination::Wide(sink) => self.pour(sink),
        }
    }

    fn pour<C: Zeroable + Default + TryFrom<u128>>(&self, sink: Sink<C>) -> Result<(), Error> {
        let (rows, columns) = (self.request.rows(), self.request.columns);
        let mut workers = Vec::from_iter((0..self.request.threads()).map(|_| Worker {
            compute: None,
            roots: Vec::new(),
            counts: Vec::new(),
            failure: None,
        }));
        match sink {
            Sink::Table(cells) => {
                memory::ensure(self.request.table_bytes)?;
                *cells = memory::zeros(rows * columns);
                self.fill(&mut workers, 0, cells, &mut || ())
            }
            Sink::Buffer(cells) => self.fill(&mut workers, 0, cells, &mut || ()),
            Sink::Stream(visit) => self.stream(&mut workers, visit),
        }
    }

    fn stream<C: Zeroable + TryFrom<u128>>(
        &self,
        workers: &mut [Worker<'a, V, LANES>],
        visit: Visit<C>,
    ) -> Result<(), Error> {
        let (rows, columns) = (self.request.rows(), self.request.columns);
        let is_alone = !parallel::IS_POSSIBLE || workers.len() == 1;
        let cells = if is_alone { CELLS_STREAMED_ALONE } else { CELLS_STREAMED };
        let least_cells = (LEAST_ROWS_STREAMED * columns).min(CELLS_STREAMED);
        let rows_in_a_block =
            workers.len() * cells.max(least_cells).div_ceil(columns.max(1)).next_multiple_of(LANES);
        let rows_from = |first: usize| first..rows.min(first + rows_in_a_block);
        // A table without rows is one empty block, so that a writer gets to its header.
        let mut ready = rows_from(0);
        let mut block = self.pages.zeros(ready.len() * columns);
        let mut next_block = if is_alone { Buffer::default() } else { self.pages.zeros(block.len()) };
        self.fill(workers, 0, &mut block, &mut || ())?;
        loop {
            let (next, mut goes_on) = (rows_from(ready.end), true);
            let mut hand_over =
                || goes_on = visit(ready.clone(), &block[..ready.len() * columns]).is_continue();
            let filled = if is_alone || next.is_empty() {
                hand_over();
                if !goes_on || next.is_empty() {
                    return Ok(());
                }
                self.fill(workers, next.start, &mut block[..next.len() * columns], &mut || ())
            } else {
                // The other threads make the next block meanwhile.
                let cells = &mut next_block[..next.len() * columns];
                let filled = self.fill(workers, next.start, cells, &mut hand_over);
                std::mem::swap(&mut block, &mut next_block);
                filled
            };
            if !goes_on {
                return Ok(());
            }
            filled?;
            ready = next;
        }
    }

    /// Writes consecutive rows, from the `first` on. The calling thread joins in after a task of its own.
    #[inline(never)]
    fn fill<C: Send + TryFrom<u128>>(
        &self,
        workers: &mut [Worker<'a, V, LANES>],
        first: usize,
        cells: &mut [C],
        own_task: &mut dyn FnMut(),
    ) -> Result<(), Error> {
        let (request, columns) = (self.request, self.request.columns.max(1));
        let (simd, rows_in_a_block) =
            (Supported::up_to(request.tuning.simd)?, self.groups_in_a_block * LANES);
        // A chosen row may be a long count of its own. Otherwise a piece fills a huge page, so that threads do not wait on one.
        let pieces = if workers.len() == 1 { 1 } else { PIECES_OF_A_THREAD * workers.len() };
        let rows_in_a_piece = match request.selection {
            Selection::All => (cells.len() / columns / pieces).min((1 << 18) / columns).max(1),
            _ => 1,
        };
        let rows_in_a_piece = rows_in_a_piece.next_multiple_of(rows_in_a_block);
        let pieces = cells.chunks_mut(rows_in_a_piece * columns).zip((first..).step_by(rows_in_a_piece));
        parallel::share_after(own_task, workers, pieces, |worker, pieces| {
            let Worker { compute, roots, counts, failure } = worker;
            let compute = compute.get_or_insert_with(self.start);
            counts.resize(self.groups_in_a_block * self.cells_in_a_group * LANES, V::ZERO);
            let counts = counts.as_chunks_mut().0;
            let mut write = |(piece, first): (&mut [C], usize)| {
                Root::of_each(request, simd, first..first + piece.len() / columns, roots);
                let mut blocks = roots.chunks(rows_in_a_block).peekable();
                for (cells, first) in
                    piece.chunks_mut(rows_in_a_block * columns).zip((first..).step_by(rows_in_a_block))
                {
                    let own = blocks.next().unwrap_or_default();
                    let counts = &mut counts[..own.len().div_ceil(LANES) * self.cells_in_a_group];
                    let roots = [own, blocks.peek().copied().unwrap_or_default()];
                    let computed = request.monitor.check().and_then(|()| compute(roots, counts));
                    computed.map_err(|error| (first, error))?;
                    self.copy_out(first, counts, cells)?;
                }
                Ok(())
            };
            *failure = pieces.map(&mut write).find_map(Result::err);
        });
        request.monitor.check()?;
        // Pieces are handed out in order, so the first row at fault is always among those reported.
        let failures = workers.iter_mut().filter_map(|worker| worker.failure.take());
        failures.min_by_key(|(row, _)| *row).map_or(Ok(()), |(_, error)| Err(error))
    }

    /// Fails with the row of a count that does not fit.
    #[inline(always)]
    fn copy_out<C: TryFrom<u128>>(
        &self,
        first: usize,
        counts: &[[V; LANES]],
        cells: &mut [C],
    ) -> Result<(), (usize, Error)> {
        let columns = self.request.columns.max(1);
        let groups = cells.chunks_mut(LANES * columns).zip(counts.chunks_exact(self.cells_in_a_group.max(1)));
        for ((rows, group), first) in groups.zip((first..).step_by(LANES)) {
            let group = &group[..columns];
            // Rows are short, so those that cannot overflow share one loop.
            if size_of::<C>() >= size_of::<V>() && rows.len() == LANES * columns {
                let rows = Unchecked::of_mut(rows);
                for (orbit, lanes) in group.iter().enumerate() {
                    for (lane, count) in lanes.iter().enumerate() {
                        // The lengths were just checked.
                        rows[lane * columns + orbit] =
                            C::try_from(count.get()).unwrap_or_else(|_| unreachable!("it fits"));
                    }
                }
                continue;
            }
            for (lane, cells) in rows.chunks_exact_mut(columns).enumerate() {
                for (orbit, (cell, lanes)) in cells.iter_mut().zip(group).enumerate() {
                    let Ok(count) = C::try_from(lanes[lane].get()) else {
                        let (node, other_end) = self.request.ends(first + lane);
                        return Err((first + lane, Error::Overflow { node, other_end, orbit }));
                    };
                    *cell = count;
                }
            }
        }
        Ok(())
    }
}
