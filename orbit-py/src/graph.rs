//! The library's graph, shared with the threads that count on it.

use std::sync::Arc;

use numpy::{PyArrayMethods, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::arrays::{self, Array};
use crate::errors::Failure;
use crate::room;

#[pyclass(frozen, from_py_object, module = "orbit_kernels._native")]
#[derive(Clone)]
pub struct Graph(pub Arc<orbit_kernels::Graph>);

#[pymethods]
impl Graph {
    #[new]
    fn new(py: Python<'_>, node_count: usize, ends: PyReadonlyArray2<'_, u32>) -> Result<Self, Failure> {
        let edges = pairs(&ends)?;
        Ok(py.detach(|| orbit_kernels::Graph::with_nodes(node_count, edges))?.into())
    }

    #[getter]
    fn node_count(&self) -> usize {
        self.0.node_count()
    }

    #[getter]
    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    fn edges<'py>(&self, py: Python<'py>) -> Array<'py> {
        arrays::of_pairs(py, self.0.edges())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Pickled<'py>> {
        Ok((py.get_type::<Self>(), (self.node_count(), self.edges(py)?)))
    }
}

/// The class, and the arguments that make the graph again.
pub type Pickled<'py> = (Bound<'py, PyType>, (usize, Bound<'py, PyAny>));

impl From<orbit_kernels::Graph> for Graph {
    fn from(graph: orbit_kernels::Graph) -> Self {
        Self(Arc::new(graph))
    }
}

pub fn pairs(ends: &PyReadonlyArray2<'_, u32>) -> PyResult<Vec<(u32, u32)>> {
    room::for_another_graph()?;
    room::for_items(ends.len(), size_of::<u32>())?;
    // Dask unpickles an array at any byte of its message. NumPy calls an empty array aligned wherever it lies.
    let copy;
    let ends = if ends.is_aligned() && !ends.is_empty() {
        ends.as_array()
    } else {
        copy = ends.cast_array::<u32>(false)?.readonly();
        copy.as_array()
    };
    if ends.ncols() != 2 {
        return Err(PyValueError::new_err(format!("an edge has 2 ends, not {}", ends.ncols())));
    }
    Ok(ends.column(0).iter().copied().zip(ends.column(1).iter().copied()).collect())
}

/// The library takes a collection as one slice.
pub fn side_by_side(graphs: &[Graph]) -> Vec<orbit_kernels::Graph> {
    graphs.iter().map(|graph| (*graph.0).clone()).collect()
}
