//! A loop tree whose cells go by labels, with its solves. Labels are known only at run time, so an output is a list of
//! the cells that are not zero.

use crate::algebra::labelled::LabelledElimination;
use crate::ir::loops::Tree;

#[derive(Clone, Debug)]
pub(crate) struct LabelledProgram {
    /// It keeps one output in a pass, and has a result for each orbit's number of maps.
    pub tree: Tree,
    pub to_gross: Vec<LabelledElimination>,
    pub to_induced: Vec<LabelledElimination>,
}
