//! Runs any stage's result on a tiny graph, so that a test can check a plan without compiling it.

mod algebra;
mod code;
mod cores;
mod graph;
pub(crate) mod loops;
mod plan;
mod primitives;
mod sums;

pub(crate) use algebra::{folded, unknowns};
pub(crate) use code::{one_column, program};
pub(crate) use graph::Tiny;
pub(crate) use plan::plan;

use crate::algebra::substitution::Elimination;
use crate::algebra::unknowns::Unknowns;
use crate::pattern::Kind;

/// The wanted patterns' counts at each of [`Tiny::roots`].
pub(crate) type Rows = Vec<Vec<i64>>;

/// The rows, given each unknown's number of maps at a node or an edge. A total sums those at all nodes.
fn solved<'a>(
    unknowns: &'a Unknowns,
    to_gross: impl IntoIterator<Item = &'a Elimination>,
    graph: &Tiny,
    mut maps_at: impl FnMut(&[usize]) -> Vec<i64>,
) -> Rows {
    let steps: Vec<_> = to_gross.into_iter().chain(&unknowns.to_induced).collect();
    let mut rows = Rows::new();
    for root in graph.roots(unknowns.kind) {
        let mut row = vec![0; unknowns.all.len()];
        for part in if unknowns.kind == Kind::Total { graph.roots(Kind::Node) } else { vec![root] } {
            row.iter_mut().zip(maps_at(&part)).for_each(|(sum, maps)| *sum += maps);
        }
        loops::solve(steps.iter().copied(), &mut row);
        rows.push(unknowns.wanted.iter().map(|id| row[id.0]).collect());
    }
    rows
}
