//! One count in shards, as objects that can be pickled and sent to workers.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use orbit_kernels::shards;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::arrays::{Array, Counts};
use crate::background;
use crate::errors::Failure;
use crate::graph::Graph;
use crate::query::Query;

#[pyclass(frozen, from_py_object, module = "orbit_kernels._native")]
#[derive(Clone)]
pub struct Part(Arc<shards::Part>);

#[pymethods]
impl Part {
    #[new]
    fn new(py: Python<'_>, bytes: &[u8]) -> Result<Self, Failure> {
        Ok(Self(Arc::new(py.detach(|| shards::Part::from_bytes(bytes))?)))
    }

    fn merged(&self, py: Python<'_>, others: Vec<Self>) -> Result<Self, Failure> {
        py.detach(|| {
            let mut merged = (*self.0).clone();
            others.iter().try_for_each(|other| merged.merge(&other.0))?;
            Ok(Self(Arc::new(merged)))
        })
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (Vec<u8>,)) {
        (py.get_type::<Self>(), (py.detach(|| self.0.to_bytes()),))
    }

    /// Dask goes by this when it places tasks and spills results to disk.
    fn __sizeof__(&self, py: Python<'_>) -> usize {
        py.detach(|| self.0.to_bytes().len())
    }
}

#[pyfunction]
pub fn round_count(graph: Graph, query: Query) -> Result<usize, Failure> {
    Ok(query.lend(&AtomicBool::new(false), |query| Ok(query.shards(&graph.0)?.rounds()))?)
}

#[pyfunction]
pub fn run_shard(
    py: Python<'_>,
    graph: Graph,
    query: Query,
    earlier: Vec<Part>,
    shard: usize,
    shards: usize,
) -> Result<Part, Failure> {
    background::run(py, move |cancel| {
        let earlier = earlier.iter().map(|part| &*part.0);
        Ok(Part(Arc::new(query.lend(cancel, |query| query.shards(&graph.0)?.run(earlier, shard, shards))?)))
    })
}

#[pyfunction]
pub fn finish_shards(py: Python<'_>, graph: Graph, query: Query, rounds: Vec<Part>) -> Array<'_> {
    let counts = background::run(py, move |cancel| {
        let (is_wide, rounds) = (query.wide, rounds.iter().map(|part| &*part.0));
        Ok(query.lend(cancel, |query| {
            if is_wide {
                query.wide().shards(&graph.0)?.finish(rounds).map(Counts::Wide)
            } else {
                query.shards(&graph.0)?.finish(rounds).map(Counts::Narrow)
            }
        })?)
    });
    counts?.into_array(py)
}
