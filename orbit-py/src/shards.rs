//! One count in shards, as objects that can be pickled and sent to workers.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use orbit_kernels::shards::{self, Job};
use orbit_kernels::{Count, Counter, Error};
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::arrays::{Array, Counts};
use crate::background;
use crate::count::Options;
use crate::errors::Failure;
use crate::graph::Graph;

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

fn job<'a, C: Count>(
    counter: Counter<'a, C>,
    size: usize,
    graph: &'a Graph,
    edges: bool,
) -> Result<Job<'a, C>, Error> {
    if edges { Job::edges(counter, size, &graph.0) } else { Job::nodes(counter, size, &graph.0) }
}

#[pyfunction]
pub fn round_count(graph: Graph, options: Options, edges: bool) -> Result<usize, Failure> {
    Ok(job(options.counter(&AtomicBool::new(false))?, options.k, &graph, edges)?.rounds())
}

#[pyfunction]
pub fn run_shard(
    py: Python<'_>,
    graph: Graph,
    options: Options,
    edges: bool,
    earlier: Vec<Part>,
    shard: usize,
    shards: usize,
) -> Result<Part, Failure> {
    background::run(py, move |cancel| {
        let (counter, earlier) = (options.counter(cancel)?, earlier.iter().map(|part| &*part.0));
        Ok(Part(Arc::new(if options.wide {
            job(counter.wide(), options.k, &graph, edges)?.run(earlier, shard, shards)?
        } else {
            job(counter, options.k, &graph, edges)?.run(earlier, shard, shards)?
        })))
    })
}

#[pyfunction]
pub fn finish_shards(
    py: Python<'_>,
    graph: Graph,
    options: Options,
    edges: bool,
    rounds: Vec<Part>,
) -> Array<'_> {
    let counts = background::run(py, move |cancel| {
        let (counter, rounds) = (options.counter(cancel)?, rounds.iter().map(|part| &*part.0));
        Ok(if options.wide {
            Counts::Wide(job(counter.wide(), options.k, &graph, edges)?.finish(rounds)?)
        } else {
            Counts::Narrow(job(counter, options.k, &graph, edges)?.finish(rounds)?)
        })
    });
    counts?.into_array(py)
}
