//! Tables and totals.

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use numpy::{IntoPyArray, PyArrayMethods};
use orbit_kernels::catalogue::{EdgeOrbit, Orbit};
use orbit_kernels::{Count, Counter, Engine, Error, Table};
use pyo3::prelude::*;

use crate::arrays::{self, Array, Counts};
use crate::background;
use crate::errors::{Failure, choose};
use crate::graph::{Graph, side_by_side};

const ENGINES: [(&str, Engine); 3] =
    [("auto", Engine::Auto), ("equations", Engine::Equations), ("decomposition", Engine::Decomposition)];

/// The fields of Python's `Options`.
#[derive(FromPyObject)]
pub struct Options {
    pub k: usize,
    pub gross: bool,
    pub wide: bool,
    engine: String,
}

impl Options {
    pub fn counter<'a>(&self, cancel: &'a AtomicBool) -> Result<Counter<'a>, Error> {
        let engine = choose("engine", &self.engine, &ENGINES)?;
        Ok(Counter::new().engine(engine).gross(self.gross).cancel(cancel))
    }
}

/// A row for each edge, or else for each of the chosen nodes, or else for every node.
#[pyfunction]
pub fn table(
    py: Python<'_>,
    graph: Graph,
    options: Options,
    edges: bool,
    nodes: Option<Vec<u32>>,
) -> Array<'_> {
    fn rows<C: Count>(
        counter: Counter<C>,
        size: usize,
        graph: &Graph,
        edges: bool,
        nodes: Option<Vec<u32>>,
    ) -> Result<Table<C>, Error> {
        match nodes {
            _ if edges => counter.edge_table(size, &*graph.0),
            Some(nodes) => counter.node_rows(size, &*graph.0, &nodes),
            None => counter.node_table(size, &*graph.0),
        }
    }
    let is_small = background::are_small(std::slice::from_ref(&graph), options.k) && nodes.is_none();
    let counts = background::run_unless_small(py, is_small, move |cancel| {
        let counter = options.counter(cancel)?;
        Ok(if options.wide {
            Counts::Wide(rows(counter.wide(), options.k, &graph, edges, nodes)?)
        } else {
            Counts::Narrow(rows(counter, options.k, &graph, edges, nodes)?)
        })
    });
    counts?.into_array(py)
}

/// The numbers in a list of orbits.
#[pyfunction]
pub fn orbit_list(list: &str, size: usize, edges: bool) -> Result<Vec<usize>, Failure> {
    Ok(if edges { EdgeOrbit::parse_list(list, size) } else { Orbit::parse_list(list, size) }?)
}

/// Some columns of the table of all nodes or all edges.
#[pyfunction]
pub fn chosen_columns(
    py: Python<'_>,
    graph: Graph,
    options: Options,
    edges: bool,
    orbits: Vec<usize>,
) -> Array<'_> {
    let is_small = background::are_small(std::slice::from_ref(&graph), options.k);
    let counts = background::run_unless_small(py, is_small, move |cancel| {
        let (counter, size, graph) = (options.counter(cancel)?, options.k, &*graph.0);
        Ok(match (options.wide, edges) {
            (false, false) => Counts::Narrow(counter.node_columns(size, graph, orbits)?),
            (false, true) => Counts::Narrow(counter.edge_columns(size, graph, orbits)?),
            (true, false) => Counts::Wide(counter.wide().node_columns(size, graph, orbits)?),
            (true, true) => Counts::Wide(counter.wide().edge_columns(size, graph, orbits)?),
        })
    });
    counts?.into_array(py)
}

/// Calls `put` with the number of a row and an array of the rows from there on, until it has had them all.
#[pyfunction]
pub fn stream(
    py: Python<'_>,
    graph: Graph,
    options: Options,
    edges: bool,
    put: Bound<'_, PyAny>,
) -> Result<(), Failure> {
    background::run_in_parts(
        py,
        move |cancel, send| {
            let (counter, graph) = (options.counter(cancel)?, &*graph.0);
            let visit = |rows, counts: &[u64]| send((rows, counts.to_vec()));
            Ok(if edges {
                counter.stream_edges(options.k, graph, visit)
            } else {
                counter.stream_nodes(options.k, graph, visit)
            }?)
        },
        |block| hand_over(&put, block),
    )
}

pub fn hand_over(put: &Bound<'_, PyAny>, (rows, counts): (Range<usize>, Vec<u64>)) -> Result<(), Failure> {
    let shape = [rows.len(), counts.len() / rows.len().max(1)];
    put.call1((rows.start, counts.into_pyarray(put.py()).reshape(shape)?))?;
    Ok(())
}

#[pyfunction]
pub fn columns(size: usize, edges: bool) -> Result<usize, Failure> {
    Ok(if edges { EdgeOrbit::up_to(size)?.len() } else { Orbit::up_to(size)?.len() })
}

#[pyfunction]
pub fn node_tables(
    py: Python<'_>,
    graphs: Vec<Graph>,
    options: Options,
) -> Result<Vec<Bound<'_, PyAny>>, Failure> {
    let tables: Vec<_> = background::run(py, move |cancel| {
        let (counter, graphs) = (options.counter(cancel)?, side_by_side(&graphs));
        Ok(if options.wide {
            counter.wide().node_tables(options.k, &graphs)?.into_iter().map(Counts::Wide).collect()
        } else {
            counter.node_tables(options.k, &graphs)?.into_iter().map(Counts::Narrow).collect()
        })
    })?;
    tables.into_iter().map(|table| table.into_array(py)).collect()
}

/// One row of Python's integers.
#[pyfunction]
pub fn graphlet_totals(py: Python<'_>, graph: Graph, options: Options) -> Array<'_> {
    let is_small = background::are_small(std::slice::from_ref(&graph), options.k);
    let totals = background::run_unless_small(py, is_small, move |cancel| {
        Ok(options.counter(cancel)?.graphlet_totals(options.k, &*graph.0)?)
    })?;
    let shape = [1, totals.len()];
    arrays::integers(py, totals, shape)
}
