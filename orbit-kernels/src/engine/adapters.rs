//! Back ends that make their rows from those of others.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::back_end::{BackEnd, Cost, Fit};
use super::job::{Job, Selection};
use super::options::Engine;
use crate::Error;
use crate::base::memory;
use crate::catalogue::shape::Kind;
use crate::catalogue::{Graphlet, TwoModeMotif};
use crate::table::{Destination, Sink};

/// Writes every cell of the row with some number, given the other back end's counts there.
pub(super) type RowMap = dyn Fn(&Job, usize, &[u128], &mut [u128]) + Send + Sync;

/// Each row from the same row of another back end.
pub(super) struct Mapped {
    pub inner: Box<dyn BackEnd>,
    pub columns: usize,
    pub map: Arc<RowMap>,
}

impl BackEnd for Mapped {
    fn engine(&self) -> Engine {
        self.inner.engine()
    }

    fn fit(&self, job: &Job) -> Result<Fit, Error> {
        self.inner.fit(job)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        self.inner.estimate(job)
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        map_rows(&*self.inner, job, self.columns, destination, &|row, counts, cells| {
            (self.map)(job, row, counts, cells)
        })
    }
}

/// Fills the cells of a row from its number and its counts.
type NumberedRowMap<'a> = dyn Fn(usize, &[u128], &mut [u128]) + 'a;

fn map_rows(
    inner: &dyn BackEnd,
    job: &Job,
    columns: usize,
    destination: Destination,
    map: &NumberedRowMap,
) -> Result<(), Error> {
    let mut block = Vec::new();
    destination.pour(job.rows(), columns, &mut |visit| {
        let mut map_block = |rows: std::ops::Range<usize>, counts: &[u128]| {
            let given = counts.len() / rows.len().max(1);
            block.resize(rows.len() * columns, 0);
            for (place, row) in rows.clone().enumerate() {
                map(row, &counts[place * given..][..given], &mut block[place * columns..][..columns]);
            }
            visit(rows, &block)
        };
        inner.deliver(job, Destination::Wide(Sink::Stream(&mut map_block)))
    })
}

/// The columns of two back ends, side by side. The quicker one's table is held while the other's rows go by.
pub(super) struct Joined {
    pub held: Box<dyn BackEnd>,
    pub streamed: Box<dyn BackEnd>,
    /// By column: which of them has it.
    pub is_held: Vec<bool>,
}

impl Joined {
    fn held_columns(&self) -> usize {
        self.is_held.iter().filter(|&&is_held| is_held).count()
    }

    fn held_bytes(&self, job: &Job) -> u128 {
        job.rows() as u128 * (self.held_columns() * size_of::<u128>()) as u128
    }
}

impl BackEnd for Joined {
    fn engine(&self) -> Engine {
        self.held.engine()
    }

    fn fit(&self, job: &Job) -> Result<Fit, Error> {
        self.held.fit(job)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        let (held, streamed) = (self.held.estimate(job)?, self.streamed.estimate(job)?);
        Ok(Cost {
            nanoseconds: held.nanoseconds + streamed.nanoseconds,
            bytes: held.bytes.max(streamed.bytes) + self.held_bytes(job) as f64,
            ..Cost::default()
        })
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let job = &Job { table_bytes: job.table_bytes + self.held_bytes(job), ..*job };
        memory::ensure(job.table_bytes)?;
        let (mut table, held_columns, silent) = (Vec::new(), self.held_columns(), job.monitor.silent());
        self.held.deliver(&Job { monitor: &silent, ..*job }, Destination::Wide(Sink::Table(&mut table)))?;
        map_rows(&*self.streamed, job, self.is_held.len(), destination, &|row, counts, cells| {
            let (mut held, mut streamed) = (table[row * held_columns..].iter(), counts.iter());
            for (cell, &is_held) in cells.iter_mut().zip(&self.is_held) {
                *cell =
                    *if is_held { held.next() } else { streamed.next() }.expect("each column has a source");
            }
        })
    }
}

/// Totals, from a back end for node orbits.
pub(super) struct Summed {
    pub inner: Box<dyn BackEnd>,
    pub summands: Arc<[Summand]>,
}

/// What is summed over the nodes for one total.
pub(super) struct Summand {
    orbit: usize,
    /// Whether the nodes are those of the first side or of the second, if they are not all.
    is_first_side: Option<bool>,
    /// How many of those nodes hold the orbit in one instance.
    holders: usize,
}

impl Summand {
    pub(super) fn of_graphlet(graphlet: Graphlet) -> Self {
        let orbit = graphlet.node_orbits().next().expect("a graphlet has nodes");
        Self { orbit: orbit.index(), is_first_side: None, holders: orbit.nodes().count() }
    }

    pub(super) fn of_motif(motif: TwoModeMotif) -> Self {
        let position = motif.node_positions().next();
        let holders = motif.node_positions().filter(|&own| Some(own) == position).count();
        Self { is_first_side: Some(motif.is_row(0)), holders, ..Self::of_graphlet(motif.graphlet()) }
    }
}

fn at_nodes<'a>(job: &Job<'a>) -> Job<'a> {
    Job { kind: Kind::Node, selection: Selection::All, table_bytes: 0, ..*job }
}

impl BackEnd for Summed {
    fn engine(&self) -> Engine {
        self.inner.engine()
    }

    fn fit(&self, job: &Job) -> Result<Fit, Error> {
        self.inner.fit(&at_nodes(job))
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        self.inner.estimate(&at_nodes(job))
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let (mut sums, mut max_degree, mut has_wrapped) = (vec![0u128; self.summands.len()], 0, false);
        let mut add = |rows: std::ops::Range<usize>, counts: &[u128]| {
            for (row, node) in counts.chunks((counts.len() / rows.len().max(1)).max(1)).zip(rows) {
                max_degree = max_degree.max(row[0] as usize);
                for (sum, summand) in sums.iter_mut().zip(&*self.summands) {
                    if summand.is_first_side == Some(node >= job.subject.first_side) {
                        continue;
                    }
                    let (next, wraps) = sum.overflowing_add(row[summand.orbit]);
                    *sum = next;
                    has_wrapped |= wraps;
                }
            }
            ControlFlow::Continue(())
        };
        self.inner.deliver(&at_nodes(job), Destination::Wide(Sink::Stream(&mut add)))?;
        if has_wrapped {
            return Err(Error::SumsTooLarge { bits: 128, max_degree });
        }
        sums.iter_mut().zip(&*self.summands).for_each(|(sum, summand)| *sum /= summand.holders as u128);
        destination.put(1, &sums)
    }
}
