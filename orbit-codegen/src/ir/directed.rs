//! A loop tree whose cells go by arrows, with its solves. The cells of an output add up to its undirected value.

use crate::algebra::substitution::Substitution;
use crate::ir::loops::Tree;

#[derive(Clone, Debug)]
pub(crate) struct DirectedProgram {
    /// Its one result has the pin's number of maps of each orbit.
    pub tree: Tree,
    pub to_gross: Substitution,
    pub to_induced: Substitution,
}
