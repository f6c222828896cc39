//! The dynamic counter, by node id.

use std::sync::{Mutex, PoisonError};

use orbit_kernels::{Error, dynamic};
use pyo3::prelude::*;

use crate::background;
use crate::errors::Failure;
use crate::graph::Graph;

#[pyclass(frozen, module = "orbit_kernels._native")]
pub struct DynamicCounter(Mutex<dynamic::DynamicCounter>);

impl DynamicCounter {
    /// A change is brief and must not be left half done, so it runs on this thread, without the GIL.
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut dynamic::DynamicCounter) -> Result<T, Error> + Send,
    ) -> Result<T, Failure> {
        Ok(py.detach(|| work(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner)))?)
    }
}

#[pymethods]
impl DynamicCounter {
    #[new]
    fn new(py: Python<'_>, graph: Graph, size: usize) -> Result<Self, Failure> {
        background::run(py, move |_| Ok(Self(Mutex::new(dynamic::DynamicCounter::new(size, &*graph.0)?))))
    }

    fn totals(&self, py: Python<'_>) -> Result<Vec<u128>, Failure> {
        self.with(py, |counter| Ok(counter.totals().to_vec()))
    }

    fn has_edge(&self, py: Python<'_>, a: u32, b: u32) -> Result<bool, Failure> {
        self.with(py, |counter| Ok(counter.has_edge(a, b)))
    }

    fn add_node(&self, py: Python<'_>) -> Result<u32, Failure> {
        self.with(py, |counter| counter.add_node())
    }

    fn remove_node(&self, py: Python<'_>, node: u32) -> Result<bool, Failure> {
        self.with(py, |counter| counter.remove_node(node))
    }

    fn add_edge(&self, py: Python<'_>, a: u32, b: u32) -> Result<bool, Failure> {
        self.with(py, |counter| counter.add_edge(a, b))
    }

    fn remove_edge(&self, py: Python<'_>, a: u32, b: u32) -> Result<bool, Failure> {
        self.with(py, |counter| counter.remove_edge(a, b))
    }

    fn price_edge(&self, py: Python<'_>, a: u32, b: u32) -> Result<Vec<i128>, Failure> {
        self.with(py, |counter| counter.price_edge(a, b))
    }

    fn price_node_removal(&self, py: Python<'_>, node: u32) -> Result<Vec<i128>, Failure> {
        self.with(py, |counter| counter.price_node_removal(node))
    }

    fn node_row(&self, py: Python<'_>, node: u32) -> Result<Vec<u64>, Failure> {
        self.with(py, |counter| counter.node_row(node))
    }

    fn edge_row(&self, py: Python<'_>, a: u32, b: u32) -> Result<Vec<u64>, Failure> {
        self.with(py, |counter| counter.edge_row(a, b))
    }

    fn to_graph(&self, py: Python<'_>) -> Result<Graph, Failure> {
        self.with(py, |counter| counter.to_graph().map(Graph::from))
    }
}
