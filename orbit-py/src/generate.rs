//! Random graphs, and graphs made to order.

use orbit_kernels::Error;
use orbit_kernels::generate::{Generator, Model, Search};
use pyo3::prelude::*;

use crate::background;
use crate::errors::{Failure, choose};
use crate::graph::Graph;

const SEARCHES: [(&str, Search); 2] =
    [("annealing", Search::Annealing), ("hill-climbing", Search::HillClimbing)];

pub fn model_named(name: &str) -> Result<Model, Error> {
    choose("model", name, &Vec::from_iter(Model::ALL.iter().map(|&model| (model.name(), model))))
}

#[pyfunction]
pub fn random_graph_like(py: Python<'_>, model: &str, like: Graph, seed: u64) -> Result<Graph, Failure> {
    let model = model_named(model)?;
    background::run(py, move |_| Ok(model.graph_like(&*like.0, seed)?.into()))
}

#[pyfunction]
pub fn random_graph(
    py: Python<'_>,
    model: &str,
    nodes: usize,
    edges: usize,
    seed: u64,
) -> Result<Graph, Failure> {
    let model = model_named(model)?;
    background::run(py, move |_| Ok(model.graph(nodes, edges, seed)?.into()))
}

/// The best graph, its totals, its objective and the steps taken.
#[pyfunction]
pub fn generate_graph(
    py: Python<'_>,
    target: Vec<u128>,
    start: Graph,
    search: &str,
    steps: u64,
    goal: f64,
    seed: u64,
) -> Result<(Graph, Vec<u128>, f64, u64), Failure> {
    let search = choose("search", search, &SEARCHES)?;
    background::run(py, move |cancel| {
        let generator = Generator::new(&target)?.search(search).steps(steps).goal(goal).seed(seed);
        let made = generator.cancel(cancel).run(&*start.0)?;
        Ok((made.graph.into(), made.totals, made.objective, made.steps))
    })
}
