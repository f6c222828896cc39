//! Which random model a graph is most like.

use std::sync::atomic::AtomicBool;

use orbit_kernels::fit::{Fit, Study};
use orbit_kernels::generate::Model;
use orbit_kernels::{Counter, Error};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::background;
use crate::errors::Failure;
use crate::generate::model_named;
use crate::graph::Graph;

/// The fields of Python's `Draws`.
#[derive(FromPyObject)]
pub struct Draws {
    models: Vec<String>,
    repeats: usize,
    measure: String,
    seed: u64,
}

impl Draws {
    fn study<'a>(&self, graph: &'a Graph, cancel: &'a AtomicBool) -> Result<Study<'a>, Error> {
        Ok(Study::new(Counter::new().cancel(cancel), self.measure.parse()?, &*graph.0)?.seed(self.seed))
    }
}

/// A model's name; the mean, sd, within and p; and what to say if it is the best.
type Row = (&'static str, [f64; 4], Option<String>);

fn row(fit: &Fit) -> Row {
    (fit.model.name(), [fit.mean, fit.sd, fit.within, fit.p], fit.caveat())
}

/// These models, or all, each once and in the order that settles ties.
#[pyfunction]
pub fn model_names(names: Option<Vec<String>>) -> Result<Vec<&'static str>, Failure> {
    let chosen = names.as_deref().map_or(Ok(Model::ALL.to_vec()), models_named)?;
    Ok(Model::ALL.iter().filter(|model| chosen.contains(model)).map(|model| model.name()).collect())
}

fn models_named(names: &[String]) -> Result<Vec<Model>, Error> {
    names.iter().map(|name| model_named(name)).collect()
}

#[pyfunction]
pub fn rank_models(py: Python<'_>, graph: Graph, draws: Draws) -> Result<Vec<Row>, Failure> {
    let models = models_named(&draws.models)?;
    background::run(py, move |cancel| {
        Ok(draws.study(&graph, cancel)?.rank(&models, draws.repeats)?.iter().map(row).collect())
    })
}

#[pyfunction]
pub fn drawn_summaries(
    py: Python<'_>,
    graph: Graph,
    draws: Draws,
    model: &str,
    start: usize,
    stop: usize,
) -> Result<Vec<Vec<u8>>, Failure> {
    let model = model_named(model)?;
    background::run(py, move |cancel| Ok(draws.study(&graph, cancel)?.summaries(model, start..stop)?))
}

#[pyfunction]
pub fn fit_among(
    py: Python<'_>,
    graph: Graph,
    draws: Draws,
    model: &str,
    summaries: Vec<PyBackedBytes>,
) -> Result<Row, Failure> {
    let model = model_named(model)?;
    background::run(py, move |cancel| Ok(row(&draws.study(&graph, cancel)?.fit_among(model, summaries)?)))
}
