//! Directed graphs, and the counts and measures on them.

use std::sync::Arc;

use numpy::PyReadonlyArray2;
use orbit_kernels::Counter;
use orbit_kernels::compare::DirectedMeasure;
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::background;
use crate::errors::Failure;
use crate::graph::{Pickled, pairs};

#[pyclass(frozen, from_py_object, module = "orbit_kernels._native")]
#[derive(Clone)]
pub struct DiGraph(pub Arc<orbit_kernels::DiGraph>);

#[pymethods]
impl DiGraph {
    #[new]
    fn new(py: Python<'_>, node_count: usize, ends: PyReadonlyArray2<'_, u32>) -> Result<Self, Failure> {
        let arcs = pairs(&ends)?;
        Ok(py.detach(|| orbit_kernels::DiGraph::with_nodes(node_count, arcs))?.into())
    }

    #[getter]
    fn node_count(&self) -> usize {
        self.0.node_count()
    }

    fn arcs<'py>(&self, py: Python<'py>) -> Array<'py> {
        arrays::of_pairs(py, self.0.arcs())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Pickled<'py>> {
        Ok((py.get_type::<Self>(), (self.node_count(), self.arcs(py)?)))
    }
}

impl From<orbit_kernels::DiGraph> for DiGraph {
    fn from(graph: orbit_kernels::DiGraph) -> Self {
        Self(Arc::new(graph))
    }
}

#[pyfunction]
pub fn directed_matrix<'py>(py: Python<'py>, graphs: Vec<DiGraph>, name: &str) -> Array<'py> {
    let measure: DirectedMeasure = name.parse()?;
    let work = move |cancel: &_| {
        let graphs = Vec::from_iter(graphs.iter().map(|graph| (*graph.0).clone()));
        Ok(measure.matrix(&Counter::new().cancel(cancel), &graphs)?)
    };
    arrays::matrix(py, background::run(py, work)?)
}
