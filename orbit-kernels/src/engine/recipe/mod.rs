//! The columns of a query, with the back ends that can make them.

mod chosen;
mod families;
#[cfg(feature = "patterns")]
mod patterns;

use std::sync::Arc;

use super::adapters::{Mapped, RowMap};
use super::back_end::{BackEnd, Cost, Dense, Form, choose};
use super::job::{Job, Selection, Subject};
use super::options::{Engine, Options};
use crate::Error;
use crate::base::memory;
use crate::base::monitor::Monitor;
use crate::catalogue::shape::{Kind, Shape};
use crate::graph::ranked::Order;
use crate::table::{Cells, Columns, Destination};

/// It holds nothing of a graph, so it is made once for a whole collection.
pub(crate) struct Recipe<F: Form = Dense> {
    pub kind: Kind,
    /// The most nodes of anything that is counted.
    pub size: usize,
    pub columns: Columns,
    /// By column, if some were chosen: its place in the whole table.
    places: Option<Vec<usize>>,
    /// Short cuts come first.
    back_ends: Vec<Box<dyn BackEnd<F>>>,
    /// The shape that is counted, if the table of a disjoint union is its parts' tables stacked.
    pub stacks: Option<Shape>,
    /// Whether a chosen edge need not be one.
    takes_any_pair: bool,
}

impl<F: Form> Recipe<F> {
    fn new(kind: Kind, size: usize, columns: Columns, back_ends: Vec<Box<dyn BackEnd<F>>>) -> Self {
        Self { kind, size, columns, places: None, back_ends, stacks: None, takes_any_pair: false }
    }

    /// Fails if the job's rows do not exist.
    pub(crate) fn choose(&self, job: &Job) -> Result<&dyn BackEnd<F>, Error> {
        if self.takes_any_pair {
            job.selection.check_pairs(job.subject.graph)?;
        } else {
            job.selection.check(job.subject.graph, Order::for_size(self.size))?;
        }
        choose(self.back_ends.iter().map(Box::as_ref), job)
    }

    pub(crate) fn estimate(&self, job: &Job) -> Result<(Engine, Cost), Error> {
        memory::guarded(|| {
            let back_end = self.choose(job)?;
            Ok((back_end.engine(), back_end.estimate(job)?))
        })
    }
}

impl Recipe {
    /// Fails if the engine is not compiled in for this size.
    pub(crate) fn check_engine(&self, engine: Engine) -> Result<(), Error> {
        let is_there = self.back_ends.iter().any(|back_end| back_end.engine() == engine);
        // A smaller table that has no program has no columns either.
        if engine == Engine::Auto || is_there || self.size < 7 {
            return Ok(());
        }
        let offered = "the decomposition engine needs the feature `k7-decomposition` for that";
        Err(Error::UnsupportedSize { size: self.size, offered })
    }

    pub(crate) fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let job = &Job { table_bytes: destination.table_bytes(job.rows(), self.columns.count())?, ..*job };
        // Ranking a graph whose table cannot fit would only delay the refusal.
        memory::ensure(job.table_bytes)?;
        memory::guarded(|| self.choose(job)?.deliver(job, destination))
            .map_err(|error| self.placed(job, error))?;
        job.monitor.advance(1.0);
        Ok(())
    }

    pub(crate) fn count(
        &self,
        options: &Options,
        subject: Subject,
        selection: Selection,
        monitor: &Monitor,
        is_wide: bool,
    ) -> Result<Cells, Error> {
        let job = Job { selection, ..Job::new(options, subject, self.kind, monitor) };
        Destination::table(is_wide, |destination| self.deliver(&job, destination))
    }

    /// Says where a count overflows in the caller's terms.
    fn placed(&self, job: &Job, error: Error) -> Error {
        let ((node, other_end), column) = match error {
            Error::CellOverflow { row, column } if self.kind != Kind::Total => (job.ends(row), column),
            Error::Overflow { node, other_end, orbit } => ((node, other_end), orbit),
            other => return other,
        };
        Error::Overflow {
            node,
            other_end,
            orbit: self.places.as_ref().map_or(column, |places| places[column]),
        }
    }

    /// With other columns, each row of which follows from the same row of these.
    fn mapped(self, columns: Columns, map: Arc<RowMap>) -> Self {
        let count = columns.count();
        let wrap =
            |inner| -> Box<dyn BackEnd> { Box::new(Mapped { inner, columns: count, map: map.clone() }) };
        Self { columns, places: None, back_ends: self.back_ends.into_iter().map(wrap).collect(), ..self }
    }

    /// Counts all columns, and gives some.
    pub(crate) fn cut(self, places: &[usize]) -> Self {
        let columns = self.columns.only(places);
        Self { places: Some(places.to_vec()), ..self.mapped(columns, pick(places)) }
    }
}

fn pick(places: &[usize]) -> Arc<RowMap> {
    let places = places.to_vec();
    Arc::new(move |_, _, counts, cells| {
        cells.iter_mut().zip(&places).for_each(|(cell, &place)| *cell = counts[place])
    })
}
