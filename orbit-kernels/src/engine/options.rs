//! Turns the options of a count into a request, and hands that to an engine.

use std::sync::atomic::AtomicBool;

use crate::base::memory;
use crate::base::monitor::{Monitor, Progress};
use crate::catalogue::shape::{Kind, Shape};
use crate::engine::estimate::{self, Engine, Estimate};
use crate::engine::request::{Request, Selection, Tuning};
use crate::engine::{crowd, decomposition, equations, small};
use crate::graph::ranked::Order;
use crate::table::{Cells, Destination};
use crate::{Error, Graph};

/// The options, apart from the type of a count.
#[derive(Clone, Copy, Default)]
pub(crate) struct Options<'a> {
    pub engine: Engine,
    pub gross: bool,
    pub wide: bool,
    /// Whether the rows go to the caller, so that no table is allocated.
    pub keeps_no_table: bool,
    /// Set inside work that is already spread over the threads.
    pub serial: bool,
    pub progress: Option<Progress<'a>>,
    pub cancel: Option<&'a AtomicBool>,
    pub tuning: Tuning<'a>,
}

impl<'a> Options<'a> {
    pub(crate) fn monitor(&self) -> Monitor<'a> {
        Monitor::new(self.progress, self.cancel)
    }

    pub(crate) fn request<'b>(
        &'b self,
        shape: Shape,
        graph: &'b Graph,
        selection: Selection<'b>,
        monitor: &'b Monitor<'b>,
    ) -> Result<Request<'b>, Error> {
        if self.engine == Engine::Decomposition && shape.size > 6 && shape.program().is_none() {
            let offered = match shape.kind {
                Kind::Node => "the decomposition engine needs the feature `k7-decomposition` for that",
                _ => "the decomposition engine goes up to 6 nodes for that",
            };
            return Err(Error::UnsupportedSize { size: shape.size, offered });
        }
        let cell_bytes = match self {
            Self { keeps_no_table: true, .. } => 0,
            Self { wide: true, .. } => size_of::<u128>(),
            _ => size_of::<u64>(),
        };
        // Ranking a graph whose table cannot fit would only delay the refusal.
        memory::ensure(selection.rows(shape.kind, graph) as u128 * (shape.columns() * cell_bytes) as u128)?;
        let (ranked, Self { gross, tuning, .. }) =
            (selection.check(graph, Order::for_size(shape.size))?, *self);
        Ok(Request {
            graph,
            ranked,
            shape,
            columns: shape.columns(),
            demand: None,
            selection,
            gross,
            cell_bytes,
            parallel: !self.serial,
            monitor,
            tuning,
        })
    }

    pub(crate) fn estimate(&self, shape: Shape, graph: &Graph) -> Result<Estimate, Error> {
        Ok(estimate::estimate(&self.request(shape, graph, Selection::All, &self.monitor())?, self.engine))
    }

    pub(crate) fn count(
        &self,
        shape: Shape,
        graph: &Graph,
        selection: Selection,
        monitor: &Monitor,
    ) -> Result<Cells, Error> {
        if matches!(selection, Selection::All) && small::suits(self, shape, graph) {
            return small::count(self, shape, graph, monitor);
        }
        Destination::table(self.wide, |destination| {
            self.deliver(shape, graph, selection, monitor, destination)
        })
    }

    /// A class of twins that the engine would spend quadratic time on.
    pub(crate) fn crowd(&self, request: &Request, is_decomposed: bool) -> Option<Vec<u32>> {
        let may_be_quadratic = !is_decomposed || request.shape.size > 5;
        (self.engine == Engine::Auto && may_be_quadratic).then(|| crowd::find(request)).flatten()
    }

    pub(crate) fn deliver(
        &self,
        shape: Shape,
        graph: &Graph,
        selection: Selection,
        monitor: &Monitor,
        destination: Destination,
    ) -> Result<(), Error> {
        let request = self.request(shape, graph, selection, monitor)?;
        self.tuning.report("rank");
        let program =
            shape.program().filter(|_| estimate::choose(&request, self.engine) == Engine::Decomposition);
        match (self.crowd(&request, program.is_some()), program) {
            (Some(crowd), _) => crowd::count(self, &request, &crowd, destination),
            (None, Some(program)) => decomposition::count(program, &request, destination),
            (None, None) => equations::count(&request, destination),
        }?;
        monitor.advance(1.0);
        Ok(())
    }
}
