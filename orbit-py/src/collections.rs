//! The tables of many graphs.

use numpy::ndarray::Array2;
use numpy::{Element, IntoPyArray};
use orbit_cycles::Cycles;
use orbit_kernels::{Count, Counter, Error, Table};
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::background;
use crate::count::{Options, columns};
use crate::errors::Failure;
use crate::graph::{Graph, side_by_side};

/// What to count in each graph.
#[derive(Clone, Copy)]
struct Subject {
    size: usize,
    edges: bool,
    cycles: Option<Cycles>,
}

impl Subject {
    fn tables<C: Count>(self, counter: Counter<C>, graphs: &[Graph]) -> Result<Vec<Table<C>>, Error> {
        // One graph needs no copy.
        let copies = if graphs.len() == 1 { Vec::new() } else { side_by_side(graphs) };
        let graphs = if let [graph] = graphs { std::slice::from_ref(&*graph.0) } else { &copies };
        match (self.cycles, graphs) {
            (Some(cycles), _) => counter.pattern_tables(&cycles.patterns(), graphs),
            (None, [graph]) if self.edges => counter.edge_table(self.size, graph).map(|table| vec![table]),
            (None, [graph]) => counter.node_table(self.size, graph).map(|table| vec![table]),
            (None, _) if self.edges => counter.edge_tables(self.size, graphs),
            (None, _) => counter.node_tables(self.size, graphs),
        }
    }
}

/// The tables of orbits or of cycles, one below the other.
#[pyfunction]
pub fn stacked_tables(
    py: Python<'_>,
    graphs: Vec<Graph>,
    options: Options,
    edges: bool,
    cycles: bool,
) -> Array<'_> {
    fn stacked<C: Count>(tables: Vec<Table<C>>) -> Vec<C> {
        let mut cells = Vec::with_capacity(tables.iter().map(|table| table.as_slice().len()).sum());
        tables.into_iter().for_each(|table| cells.extend_from_slice(table.as_slice()));
        cells
    }
    let cycles = cycles
        .then(|| Cycles::up_to(options.k))
        .transpose()?
        .map(|own| own.gross(options.gross).at_edges(edges));
    let (subject, width) = (
        Subject { size: options.k, edges, cycles },
        if cycles.is_some() { options.k - 2 } else { columns(options.k, edges)? },
    );
    let shape = [
        graphs.iter().map(|graph| if edges { graph.0.edge_count() } else { graph.0.node_count() }).sum(),
        width,
    ];
    if options.wide {
        let cells = background::run(py, move |cancel| {
            Ok(stacked(subject.tables(options.counter(cancel)?.wide(), &graphs)?))
        })?;
        return arrays::integers(py, cells, shape);
    }
    // A graph that is small for orbits of six nodes has few cycles too.
    let is_small = background::are_small(&graphs, if cycles.is_some() { 6 } else { options.k });
    let count = move |cancel: &_| Ok(stacked(subject.tables(options.counter(cancel)?, &graphs)?));
    arrays::shaped(py, background::run_unless_small(py, is_small, count)?, shape)
}

/// Each graph's table in `int32`, or in `int64` if it needs that.
#[pyfunction]
pub fn signed_tables(
    py: Python<'_>,
    graphs: Vec<Graph>,
    size: usize,
    edges: bool,
) -> Result<Vec<Bound<'_, PyAny>>, Failure> {
    fn array<'py, T: Element>(py: Python<'py>, table: &Table, cast: impl Fn(u64) -> T) -> Bound<'py, PyAny> {
        let cells = table.as_slice().iter().map(|&count| cast(count)).collect();
        let array =
            Array2::from_shape_vec((table.rows(), table.columns()), cells).expect("the cells fill the shape");
        array.into_pyarray(py).into_any()
    }
    let (subject, is_small) = (Subject { size, edges, cycles: None }, background::are_small(&graphs, size));
    let tables = background::run_unless_small(py, is_small, move |cancel| {
        Ok(subject.tables(Counter::new().cancel(cancel), &graphs)?)
    })?;
    let signed =
        |table: &Table| match table.as_slice().iter().fold(0, |bits, count| bits | count).leading_zeros() {
            33.. => array(py, table, |count| count as i32),
            1.. => array(py, table, |count| count as i64),
            0 => array(py, table, |count| count),
        };
    Ok(tables.iter().map(signed).collect())
}
