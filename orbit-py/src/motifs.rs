//! Motif significance.

use std::sync::atomic::AtomicBool;

use orbit_kernels::motifs::Study;
use orbit_kernels::{Counter, Error};
use pyo3::prelude::*;

use crate::background;
use crate::directed::DiGraph;
use crate::errors::Failure;
use crate::graph::Graph;

#[derive(FromPyObject)]
pub enum Subject {
    Undirected(Graph),
    Directed(DiGraph),
}

/// The fields of Python's `Nulls`.
#[derive(FromPyObject)]
pub struct Nulls {
    k: usize,
    count: usize,
    seed: u64,
    switches: Option<usize>,
}

impl Nulls {
    fn study<'a>(&self, graph: &Subject, cancel: &'a AtomicBool) -> Result<Study<'a>, Error> {
        let counter = Counter::new().cancel(cancel);
        let study = match graph {
            Subject::Undirected(graph) => Study::undirected(counter, self.k, &*graph.0),
            Subject::Directed(graph) => Study::directed(counter, self.k, &*graph.0),
        }?;
        Ok(self.switches.into_iter().fold(study, Study::switches).seed(self.seed))
    }
}

#[pyfunction]
pub fn null_totals(
    py: Python<'_>,
    graph: Subject,
    nulls: Nulls,
    start: usize,
    stop: usize,
) -> Result<Vec<Vec<u128>>, Failure> {
    background::run(py, move |cancel| Ok(nulls.study(&graph, cancel)?.null_totals(start..stop)?))
}

/// A graphlet's name, its count, and the mean, sd, z, p and profile.
type Row = (String, u128, [f64; 5]);

/// The nulls are drawn here, unless their totals are given.
#[pyfunction]
pub fn significance(
    py: Python<'_>,
    graph: Subject,
    nulls: Nulls,
    totals: Option<Vec<Vec<u128>>>,
) -> Result<Vec<Row>, Failure> {
    background::run(py, move |cancel| {
        let study = nulls.study(&graph, cancel)?;
        let motifs = totals
            .map_or_else(|| study.significance(nulls.count), |totals| study.significance_among(totals))?;
        Ok(motifs
            .into_iter()
            .map(|motif| {
                (motif.graphlet, motif.count, [motif.mean, motif.sd, motif.z, motif.p, motif.profile])
            })
            .collect())
    })
}
