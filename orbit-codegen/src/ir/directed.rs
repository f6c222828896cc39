//! A plan whose marginals have a *cell* for each way that their edges can point, up to symmetry.
//!
//! The cells of a marginal add up to its undirected value. A term finds its cell in a table, by the arrows at hand and
//! by the cells of its weights.

use std::collections::BTreeMap;

use crate::algebra::fold::MarginalId;
use crate::algebra::substitution::Substitution;
use crate::ir::listed::Placement;

/// Adds a product of weights to one row of a kernel's output.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    /// What it is a part of, in words.
    pub purpose: String,
    pub placement: Placement,
    /// The column, by the arrows of the loops' edges, the first being the highest digit, and then by each weight's cell.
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
