//! Hands finished rows to their destination, in the caller's order and width.

use std::ops::Range;

use crate::Error;
use crate::base::word::Word;
use crate::base::{memory, parallel};
use crate::catalogue::shape::Kind;
use crate::engine::request::{Request, Selection};
use crate::graph::ranked::{Arc, Ranked};
use crate::runtime::Root;
use crate::table::{Destination, Sink};

/// How many rows before its use a read is requested.
const AHEAD: usize = 4;
/// A thread's share of a streamed block: enough to repay waking it, and still in the cache when it is handed over.
const CELLS_STREAMED: usize = 1 << 16;

impl Root {
    pub(super) fn of(request: &Request, row: usize) -> Self {
        Self::ends_of(request, row).with_arc(request.ranked)
    }

    /// The same for many rows, in stages, so that their cache misses overlap.
    fn of_each(request: &Request, rows: Range<usize>, roots: &mut Vec<Self>) {
        let graph = request.ranked;
        roots.clear();
        roots.extend(rows.map(|row| Self::ends_of(request, row)));
        for place in 0..if request.shape.kind == Kind::Edge { roots.len() } else { 0 } {
            if let Some([soon, .., later]) = roots.get(place + 2 * AHEAD..=place + 4 * AHEAD) {
                memory::prefetch(&graph.upward, later.node);
                memory::prefetch(&graph.targets, graph.upward(soon.node).start);
                memory::prefetch(&graph.arcs, graph.upward(soon.node).start);
            }
            roots[place] = roots[place].with_arc(graph);
        }
    }

    fn ends_of(request: &Request, row: usize) -> Self {
        let (a, b) = request.ends(row);
        let [a, b] = [a, b.unwrap_or(a)].map(|id| request.ranked.ranks[id as usize] as usize);
        Self { node: a.min(b), other_end: a.max(b), arc: Arc::default() }
    }

    fn with_arc(mut self, graph: &Ranked) -> Self {
        if self.node != self.other_end {
            self.arc = graph.arc_between(self.node, self.other_end).expect("edges were checked");
        }
        self
    }
}

/// Writes every cell of one root's row, with the help of a thread's own state.
pub(crate) type Compute<'a, S, V> = dyn Fn(&mut S, Root, &mut [V]) -> Result<(), Error> + Sync + 'a;

/// How to make each row.
pub(super) struct Rows<'a, S, V> {
    pub request: &'a Request<'a>,
    pub state: &'a (dyn Fn() -> S + Sync),
    /// Is told of each root a little before its turn.
    pub prefetch: &'a (dyn Fn(Root) + Sync),
    pub compute: &'a Compute<'a, S, V>,
    /// How many more cells follow the row, to work in.
    pub spare_cells: usize,
}

/// What one thread keeps.
struct Worker<S> {
    state: Option<S>,
    /// The first row at which it failed.
    failure: Option<(usize, Error)>,
}

pub(super) fn deliver<S: Send, V: Word>(
    request: &Request,
    destination: Destination,
    state: &(dyn Fn() -> S + Sync),
    compute: &Compute<S, V>,
) -> Result<(), Error> {
    Rows { request, state, prefetch: &|_| {}, compute, spare_cells: 0 }.deliver(destination)
}

impl<S: Send, V: Word> Rows<'_, S, V> {
    pub(super) fn deliver(&self, destination: Destination) -> Result<(), Error> {
        match destination {
            Destination::Narrow(sink) => self.pour(sink),
            Destination::Wide(sink) => self.pour(sink),
        }
    }

    fn pour<C: Copy + Default + Send + TryFrom<u128>>(&self, sink: Sink<C>) -> Result<(), Error> {
        let (rows, columns) = (self.request.rows(), self.request.columns);
        let mut workers =
            Vec::from_iter((0..self.request.threads()).map(|_| Worker { state: None, failure: None }));
        match sink {
            Sink::Table(cells) => {
                memory::ensure(self.request.table_bytes())?;
                *cells = memory::zeros(rows * columns);
                self.fill(&mut workers, 0, cells)
            }
            Sink::Buffer(cells) => self.fill(&mut workers, 0, cells),
            Sink::Stream(visit) => {
                let rows_in_a_block = workers.len() * CELLS_STREAMED.div_ceil(columns.max(1));
                let mut block = vec![C::default(); rows_in_a_block.min(rows) * columns];
                // A table without rows is one empty block, so that a writer gets to its header.
                for first in (0..rows.max(1)).step_by(rows_in_a_block) {
                    let some = first..rows.min(first + rows_in_a_block);
                    let cells = &mut block[..some.len() * columns];
                    self.fill(&mut workers, first, cells)?;
                    if visit(some, cells).is_break() {
                        break;
                    }
                }
                Ok(())
            }
        }
    }

    /// Writes consecutive rows, from the `first` on.
    #[inline(never)]
    fn fill<C: Send + TryFrom<u128>>(
        &self,
        workers: &mut [Worker<S>],
        first: usize,
        cells: &mut [C],
    ) -> Result<(), Error> {
        let (request, columns) = (self.request, self.request.columns.max(1));
        // A chosen row may be a long count of its own. Otherwise a piece fills a huge page, so that threads do not wait on one.
        let rows_in_a_piece = match request.selection {
            Selection::All => (cells.len() / columns / (16 * workers.len())).min((1 << 18) / columns).max(1),
            _ => 1,
        };
        let pieces = cells.chunks_mut(rows_in_a_piece * columns).zip((first..).step_by(rows_in_a_piece));
        parallel::share(workers, pieces, |worker, pieces| {
            let (state, mut counts) =
                (worker.state.get_or_insert_with(self.state), vec![V::ZERO; columns + self.spare_cells]);
            let mut roots = Vec::new();
            let mut write = |(piece, first): (&mut [C], usize)| {
                Root::of_each(request, first..first + piece.len() / columns, &mut roots);
                for (place, (cells, &root)) in piece.chunks_mut(columns).zip(&roots).enumerate() {
                    let row = first + place;
                    request.monitor.check().map_err(|error| (row, error))?;
                    if let Some(&later) = roots.get(place + AHEAD) {
                        (self.prefetch)(later);
                    }
                    (self.compute)(state, root, &mut counts).map_err(|error| (row, error))?;
                    for (orbit, (cell, count)) in cells.iter_mut().zip(&counts).enumerate() {
                        let Ok(count) = C::try_from(count.get()) else {
                            let (node, other_end) = request.ends(row);
                            return Err((row, Error::Overflow { node, other_end, orbit }));
                        };
                        *cell = count;
                    }
                }
                Ok(())
            };
            worker.failure = pieces.map(&mut write).find_map(Result::err);
        });
        request.monitor.check()?;
        // Pieces are handed out in order, so the first row at fault is always among those reported.
        let failures = workers.iter_mut().filter_map(|worker| worker.failure.take());
        failures.min_by_key(|(row, _)| *row).map_or(Ok(()), |(_, error)| Err(error))
    }
}
