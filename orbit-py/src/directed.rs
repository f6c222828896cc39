//! Directed graphs, and the counts and measures on them.

use std::sync::Arc;

use numpy::PyReadonlyArray2;
use orbit_kernels::catalogue::{DirectedGraphlet, DirectedOrbit};
use orbit_kernels::compare::DirectedMeasure;
use orbit_kernels::{Count, Counter, DirectedCounter, Error, Table};
use pyo3::prelude::*;

use crate::arrays::{self, Array, Counts};
use crate::background;
use crate::count::Options;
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
        arrays::shaped(
            py,
            self.0.arcs().iter().flat_map(|&(from, to)| [from, to]).collect(),
            [self.0.arc_count(), 2],
        )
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

/// A row for each of the chosen nodes, or else for every node.
#[pyfunction]
pub fn directed_table(
    py: Python<'_>,
    graph: DiGraph,
    options: Options,
    oriented: bool,
    nodes: Option<Vec<u32>>,
) -> Array<'_> {
    fn rows<C: Count>(
        counter: DirectedCounter<C>,
        size: usize,
        graph: &DiGraph,
        nodes: Option<Vec<u32>>,
    ) -> Result<Table<C>, Error> {
        nodes.map_or_else(
            || counter.node_table(size, &*graph.0),
            |nodes| counter.node_rows(size, &*graph.0, &nodes),
        )
    }
    let counts = background::run(py, move |cancel| {
        let counter = options.counter(cancel)?;
        Ok(if options.wide {
            Counts::Wide(rows(counter.wide().directed().oriented(oriented), options.k, &graph, nodes)?)
        } else {
            Counts::Narrow(rows(counter.directed().oriented(oriented), options.k, &graph, nodes)?)
        })
    });
    counts?.into_array(py)
}

/// As `stream`.
#[pyfunction]
pub fn directed_stream(
    py: Python<'_>,
    graph: DiGraph,
    options: Options,
    oriented: bool,
    put: Bound<'_, PyAny>,
) -> Result<(), Failure> {
    background::run_in_parts(
        py,
        move |cancel, send| {
            let counter = options.counter(cancel)?.directed().oriented(oriented);
            Ok(counter.stream_nodes(options.k, &*graph.0, |rows, counts| send((rows, counts.to_vec())))?)
        },
        |block| crate::count::hand_over(&put, block),
    )
}

#[pyfunction]
pub fn directed_columns(size: usize, oriented: bool) -> Result<usize, Failure> {
    Ok(if oriented { DirectedOrbit::oriented_up_to(size)?.len() } else { DirectedOrbit::up_to(size)?.len() })
}

/// The graphlets' names, and one row of Python's integers.
#[pyfunction]
pub fn directed_totals(
    py: Python<'_>,
    graph: DiGraph,
    options: Options,
) -> Result<(Vec<String>, Bound<'_, PyAny>), Failure> {
    let names = Vec::from_iter(DirectedGraphlet::up_to(options.k)?.map(|graphlet| graphlet.to_string()));
    let totals = background::run(py, move |cancel| {
        Ok(options.counter(cancel)?.directed().graphlet_totals(options.k, &*graph.0)?)
    })?;
    let shape = [1, totals.len()];
    Ok((names, arrays::integers(py, totals, shape)?))
}

#[pyfunction]
pub fn triad_census(py: Python<'_>, graph: DiGraph) -> Result<Vec<(&'static str, u128)>, Failure> {
    background::run(py, move |cancel| {
        Ok(Counter::new().cancel(cancel).directed().triad_census(&*graph.0)?.to_vec())
    })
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
