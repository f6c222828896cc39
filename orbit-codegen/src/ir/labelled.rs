//! A plan whose marginals have a *cell* for each way that their nodes can be labelled, up to symmetry.
//!
//! The labels are known only at run time, so a cell is known by a *key* of its labels, and a marginal is a list of the
//! cells that are not zero.

use crate::algebra::fold::MarginalId;
use crate::algebra::labelled::LabelledElimination;
use crate::ir::listed::Placement;
use crate::pattern::LabelOrder;

/// Adds to one cell for each instance of a core and each choice of its weights' cells.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    /// What it is a part of, in words.
    pub purpose: String,
    pub placement: Placement,
    /// An orbit's number; 0 in a pass, which has one marginal.
    pub output: usize,
    /// How many labels the cells of each weight have. Those are numbered after the variables.
    pub labels_of_weights: Vec<usize>,
    /// The labels of the cell that it adds to.
    pub labels: LabelOrder,
}

#[derive(Clone, Debug)]
pub(crate) struct LabelledPass {
    pub marginal: MarginalId,
    /// The labels in a key: those of the nodes that are not in the root.
    pub key_labels: usize,
    pub terms: Vec<Term>,
}

#[derive(Clone, Debug)]
pub(crate) struct LabelledProgram {
    pub passes: Vec<LabelledPass>,
    /// Gives the pin's numbers of maps. What only this reads is summed here, and never stored.
    pub row: Vec<Term>,
    pub to_gross: Vec<LabelledElimination>,
    pub to_induced: Vec<LabelledElimination>,
}
