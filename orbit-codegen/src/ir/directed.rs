//! A plan whose marginals have a *cell* for each way that their edges can point, up to symmetry.
//!
//! The cells of a marginal add up to its undirected value. A term finds its cell in a table, by the arrows at hand and
//! by the cells of its weights.

use std::collections::BTreeMap;

use crate::algebra::fold::{MarginalId, Weight};
use crate::algebra::substitution::Substitution;

/// The loops around a term, which list each instance of a core once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Loops {
    /// The cliques of this many nodes at the pin. With 1, that is the pin alone.
    Clique(usize),
    /// The 4-cycles whose highest node is the pin, as pairs of paths from `v0` to `v2`, through `v1` and `v3`.
    Cycle,
}

impl Loops {
    /// The edges whose arrows index a term's table, the first being the highest digit.
    pub(crate) fn edges(self) -> Vec<(usize, usize)> {
        match self {
            Self::Clique(size) => (0..size).flat_map(|b| (0..b).map(move |a| (a, b))).collect(),
            Self::Cycle => vec![(0, 1), (1, 2), (0, 3), (3, 2)],
        }
    }
}

/// Adds a product of weights to one row of a kernel's output.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    /// What it is a part of, in words.
    pub purpose: String,
    pub loops: Loops,
    /// The variables whose row it is: one for a node, and two for an arc.
    pub root: Vec<usize>,
    pub multiple: usize,
    /// Their sites are variables.
    pub weights: Vec<Weight>,
    /// The column, by the arrows and then by each weight's cell.
    pub columns: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct DirectedKernel {
    pub terms: Vec<Term>,
    pub node_columns: usize,
    pub arc_columns: usize,
}

/// Where a marginal's cells are kept.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stored {
    pub pass: usize,
    pub first_column: usize,
    pub cells: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct DirectedProgram {
    pub passes: Vec<DirectedKernel>,
    pub stored: BTreeMap<MarginalId, Stored>,
    /// Gives the pin's number of maps of each orbit. What only this reads is summed here, and never stored.
    pub row: DirectedKernel,
    pub to_gross: Substitution,
    pub to_induced: Substitution,
}
