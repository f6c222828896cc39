//! The measures between nodes, graphs and collections.

use std::sync::atomic::AtomicBool;

use orbit_kernels::catalogue::Orbit;
use orbit_kernels::compare::{Correlations, DegreeDistributions, Measure, Mmd, Signature, Similarities};
use orbit_kernels::{Counter, Error, Family, Query, Table};
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::background;
use crate::errors::Failure;
use crate::graph::{Graph, side_by_side};

fn wide_table(graph: &Graph, size: usize, cancel: &AtomicBool) -> Result<Table<u128>, Error> {
    Query::new(Family::Orbits).size(size).wide().cancel(cancel).table(&*graph.0)
}

#[pyfunction]
pub fn measure_matrix<'py>(py: Python<'py>, graphs: Vec<Graph>, name: &str) -> Array<'py> {
    let measure: Measure = name.parse()?;
    let work = move |cancel: &_| Ok(measure.matrix(&Counter::new().cancel(cancel), &side_by_side(&graphs))?);
    arrays::matrix(py, background::run(py, work)?)
}

/// The value, and how many graphs it leaves out of each collection.
#[pyfunction]
pub fn mmd(
    py: Python<'_>,
    reference: Vec<Graph>,
    generated: Vec<Graph>,
    name: &str,
) -> Result<(f64, usize, usize), Failure> {
    let mmd: Mmd = name.parse()?;
    background::run(py, move |cancel| {
        let (reference, generated) = (side_by_side(&reference), side_by_side(&generated));
        let value = mmd.between(&Counter::new().cancel(cancel), &reference, &generated)?;
        Ok((value, Mmd::left_out(&reference), Mmd::left_out(&generated)))
    })
}

/// The rows' length tells the size.
#[pyfunction]
pub fn similarity(py: Python<'_>, a: Vec<u128>, b: Vec<u128>) -> Result<f64, Failure> {
    let last = a.len().checked_sub(1).and_then(Orbit::new);
    let last = last
        .ok_or_else(|| Error::InvalidArgument(format!("no table of node orbits has {} columns", a.len())))?;
    background::run(py, move |_| Ok(Signature::new(last.graphlet().node_count())?.similarity(&a, &b)?))
}

#[pyfunction]
pub fn nearest(
    py: Python<'_>,
    graph: Graph,
    node: u32,
    other: Option<Graph>,
    size: usize,
    count: usize,
) -> Result<Vec<(u32, f64)>, Failure> {
    background::run(py, move |cancel| {
        let signature = Signature::new(size)?;
        let Some(other) = other else {
            return Ok(signature.nearest_within(&wide_table(&graph, size, cancel)?, node, count)?);
        };
        let own = Query::new(Family::Orbits)
            .size(size)
            .only_nodes(&[node])
            .wide()
            .cancel(cancel)
            .table(&*graph.0)?;
        Ok(signature.nearest(own.row(0), &wide_table(&other, size, cancel)?, count)?)
    })
}

/// A graph's signatures, and those of any other.
fn signatures(
    graph: &Graph,
    other: Option<&Graph>,
    size: usize,
    cancel: &AtomicBool,
) -> Result<(Similarities, Option<Similarities>), Error> {
    let signature = Signature::new(size)?;
    let prepared = |graph| Similarities::new(&signature, &wide_table(graph, size, cancel)?);
    Ok((prepared(graph)?, other.map(prepared).transpose()?))
}

#[pyfunction]
pub fn similarity_matrix(py: Python<'_>, graph: Graph, other: Option<Graph>, size: usize) -> Array<'_> {
    let matrix = background::run(py, move |cancel| {
        let (own, other) = signatures(&graph, other.as_ref(), size, cancel)?;
        Ok(own.matrix(&Counter::new().cancel(cancel), 0..own.rows(), other.as_ref().unwrap_or(&own))?)
    })?;
    arrays::matrix(py, matrix)
}

/// A row of nodes for each node, and one of their similarities.
#[pyfunction]
pub fn nearest_to_each(
    py: Python<'_>,
    graph: Graph,
    other: Option<Graph>,
    size: usize,
    count: usize,
) -> Result<[Bound<'_, PyAny>; 2], Failure> {
    let lists = background::run(py, move |cancel| {
        let (own, other) = signatures(&graph, other.as_ref(), size, cancel)?;
        Ok(own.nearest(&Counter::new().cancel(cancel), other.as_ref(), count)?)
    })?;
    let shape = [lists.len(), lists.first().map_or(0, Vec::len)];
    let (nodes, similarities): (Vec<u32>, Vec<f64>) = lists.into_iter().flatten().unzip();
    Ok([arrays::shaped(py, nodes, shape)?, arrays::shaped(py, similarities, shape)?])
}

#[pyfunction]
pub fn degree_distributions(
    py: Python<'_>,
    graph: Graph,
    size: usize,
) -> Result<Vec<Vec<(u128, usize)>>, Failure> {
    background::run(py, move |cancel| {
        let distributions = DegreeDistributions::new(&wide_table(&graph, size, cancel)?)?;
        Ok(Orbit::up_to(size)?.filter_map(|orbit| distributions.of(orbit)).map(<[_]>::to_vec).collect())
    })
}

/// The orbits, and their matrix.
#[pyfunction]
pub fn correlations(
    py: Python<'_>,
    graph: Graph,
    all: bool,
) -> Result<(Vec<usize>, Bound<'_, PyAny>), Failure> {
    let found = background::run(py, move |cancel| {
        Ok(if all {
            Correlations::all(&wide_table(&graph, 5, cancel)?)?
        } else {
            Correlations::non_redundant(&wide_table(&graph, 4, cancel)?)?
        })
    })?;
    Ok((
        found.orbits().iter().map(|orbit| orbit.index()).collect(),
        arrays::matrix(py, found.matrix().clone())?,
    ))
}
