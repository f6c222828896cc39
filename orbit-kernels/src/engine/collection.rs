//! The scheduler for many graphs.
//!
//! Large graphs are counted one after another, each on all threads, and small ones side by side. Where tables stack, a
//! batch of small graphs pays once for ranking, buffers and passes, as one disjoint union.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

use super::job::{Selection, Subject};
use super::options::Options;
use super::recipe::Recipe;
use super::small;
use crate::base::monitor::Monitor;
use crate::base::parallel;
use crate::table::Cells;
use crate::{Error, Graph};

/// The nodes and edges in a batch: few enough for its sums to stay in the cache.
const BATCH: usize = 2048;
/// A graph with more is worth all the threads by itself, and so is one with a good share of all the work.
const LARGE: usize = 1 << 17;
const PIECES_OF_A_THREAD: usize = 4;

/// Does the piece of work with some number, and may tell the monitor of its progress.
pub(crate) type Work<'a, T> = &'a (dyn Fn(usize, &Options, &Monitor) -> Result<T, Error> + Sync);

/// The result of each piece of work, given its nodes and edges.
pub(crate) fn schedule<T: Send>(
    options: &Options,
    monitor: &Monitor,
    sizes: &[usize],
    work: Work<T>,
) -> Result<Vec<T>, Error> {
    let total = sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size)).max(1);
    let threads = if options.serial { 1 } else { parallel::threads(total) };
    let is_large = |size: usize| {
        let is_good_share = size.saturating_mul(PIECES_OF_A_THREAD * threads) > total;
        size > LARGE || sizes.len() == 1 || is_good_share && parallel::threads(size / 2) > 1
    };
    let mut results = Vec::from_iter(sizes.iter().map(|_| None));
    for (piece, &size) in sizes.iter().enumerate().filter(|&(_, &size)| is_large(size)) {
        let part = monitor.part(size as f64 / total as f64);
        results[piece] = Some(Ok(work(piece, options, &part)?));
        part.advance(1.0);
    }
    let (serial, has_failed) = (Options { serial: true, ..*options }, AtomicBool::new(false));
    let small = results.iter_mut().enumerate().filter(|(_, result)| result.is_none());
    parallel::share(&mut vec![(); threads], small, |_, pieces| {
        // Pieces are handed out in order, so all those before a failure are done.
        while !has_failed.load(Ordering::Relaxed)
            && let Some((piece, result)) = pieces.next()
        {
            if result.insert(work(piece, &serial, &monitor.silent())).is_err() {
                has_failed.store(true, Ordering::Relaxed);
            }
            monitor.advance(sizes[piece] as f64 / total as f64);
        }
    });
    results.into_iter().flatten().collect()
}

fn size(graph: &Graph) -> usize {
    graph.node_count() + graph.edge_count() + 1
}

/// The same count on many graphs.
pub(crate) struct Collection<'a> {
    pub recipe: &'a Recipe,
    pub options: &'a Options<'a>,
    pub subjects: &'a [Subject<'a>],
    pub selection: Selection<'a>,
    pub is_wide: bool,
}

impl Collection<'_> {
    /// The table of each batch, in which its graphs' rows are stacked.
    pub(crate) fn count(&self, monitor: &Monitor) -> Result<Vec<(Range<usize>, Cells)>, Error> {
        let (batches, sizes) = self.batches();
        let tables = schedule(self.options, monitor, &sizes, &|batch, options, monitor| {
            self.as_one(&batches[batch], |subject| {
                self.recipe.count(options, subject, self.selection, monitor, self.is_wide)
            })
        })?;
        Ok(batches.into_iter().zip(tables).collect())
    }

    /// Runs some work on a batch's only graph, or on the union of its graphs.
    pub(crate) fn as_one<T>(&self, batch: &Range<usize>, work: impl FnOnce(Subject) -> T) -> T {
        match &self.subjects[batch.clone()] {
            &[subject] => work(subject),
            subjects => {
                let union = Graph::disjoint_union(&Vec::from_iter(subjects.iter().map(|own| own.graph)));
                work(Subject::plain(&union))
            }
        }
    }

    pub(crate) fn rows(&self, place: usize) -> usize {
        self.selection.rows(self.recipe.kind, self.subjects[place].graph)
    }

    /// With the size of each.
    pub(crate) fn batches(&self) -> (Vec<Range<usize>>, Vec<usize>) {
        let stacks = self.recipe.stacks.filter(|_| matches!(self.selection, Selection::All));
        let (mut batches, mut sizes, mut is_open) = (Vec::<Range<usize>>::new(), Vec::new(), false);
        for (place, Subject { graph, .. }) in self.subjects.iter().enumerate() {
            // The smallest graphs need no ranking, so a union would only slow them.
            let may_join = stacks.is_some_and(|shape| !small::suits(self.options, shape, graph));
            match batches.last_mut().zip(sizes.last_mut()) {
                Some((batch, filled)) if is_open && may_join && *filled + size(graph) <= BATCH => {
                    batch.end += 1;
                    *filled += size(graph);
                }
                _ => {
                    batches.push(place..place + 1);
                    sizes.push(size(graph));
                }
            }
            is_open = may_join;
        }
        (batches, sizes)
    }
}
