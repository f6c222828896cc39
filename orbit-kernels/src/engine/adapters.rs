//! Back ends that make their rows from those of others.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::back_end::{BackEnd, Cost, Fit};
use super::job::{Job, Selection};
use super::options::Engine;
use crate::Error;
use crate::base::memory;
use crate::catalogue::Graphlet;
use crate::catalogue::shape::{Kind, Shape};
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
        self.streamed.fit(job)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        let (held, streamed) = (self.held.estimate(job)?, self.streamed.estimate(job)?);
        Ok(Cost {
            nanoseconds: held.nanoseconds + streamed.nanoseconds,
            bytes: held.bytes.max(streamed.bytes) + self.held_bytes(job) as f64,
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

/// The totals of a shape's graphlets, from a back end for its node orbits.
pub(super) struct Summed {
    pub inner: Box<dyn BackEnd>,
    pub totals: Shape,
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
        let graphlets = (0..self.totals.columns()).filter_map(Graphlet::new);
        let orbits = Vec::from_iter(graphlets.filter_map(|graphlet| graphlet.node_orbits().next()));
        let (mut sums, mut max_degree, mut has_wrapped) = (vec![0u128; orbits.len()], 0, false);
        let mut add = |rows: std::ops::Range<usize>, counts: &[u128]| {
            for row in counts.chunks((counts.len() / rows.len().max(1)).max(1)) {
                max_degree = max_degree.max(row[0] as usize);
                for (sum, orbit) in sums.iter_mut().zip(&orbits) {
                    let (next, wraps) = sum.overflowing_add(row[orbit.index()]);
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
        sums.iter_mut().zip(orbits).for_each(|(sum, orbit)| *sum /= orbit.nodes().count() as u128);
        destination.put(1, &sums)
    }
}
