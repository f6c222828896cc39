//! Patterns that are given at run time, and what a matrix of pairs counts.

use orbit_kernels::catalogue::{self, AnyGraphlet};
use pyo3::prelude::*;

use crate::errors::Failure;

/// It keeps what is derived from it, so Python keeps it too.
#[pyclass(frozen, from_py_object, module = "orbit_kernels._native")]
#[derive(Clone)]
pub struct Pattern(pub catalogue::Pattern);

#[pymethods]
impl Pattern {
    #[new]
    fn new(name: &str, edges: &str) -> Result<Self, Failure> {
        Ok(Self(catalogue::Pattern::new(name, edges)?))
    }

    #[getter]
    fn node_count(&self) -> usize {
        self.0.node_count()
    }
}

/// A graphlet's name, a pattern, or two orbits and the steps between them.
#[derive(FromPyObject)]
pub enum Adjacency {
    Graphlet(String),
    Pattern(Pattern),
    Orbits(usize, usize, usize),
}

impl Adjacency {
    pub fn resolve(&self) -> Result<catalogue::Adjacency, orbit_kernels::Error> {
        match *self {
            Self::Graphlet(ref name) => name.parse::<AnyGraphlet>().map(catalogue::Adjacency::graphlet),
            Self::Pattern(ref pattern) => Ok(catalogue::Adjacency::pattern(&pattern.0)),
            Self::Orbits(source, target, hops) => catalogue::Adjacency::orbits(source, target, hops),
        }
    }
}

/// The two orbits and the steps of each of the 28 matrices.
#[pyfunction]
pub fn orbit_pairs() -> Vec<(usize, usize, usize)> {
    catalogue::Adjacency::of_all_orbits().iter().filter_map(catalogue::Adjacency::orbits_and_hops).collect()
}
