//! The part of a program's solve that some columns need.

use super::{Decomposed, Demand};
use crate::base::word::Word;
use crate::runtime::Elimination;

pub(super) struct PartialSolve<'a> {
    decomposed: &'a Decomposed,
    demand: &'a Demand,
    /// The steps that are needed, each with the multiples that are. Without them, the whole solve is run: the unknowns
    /// that are not needed then hold anything, but nothing flows from those to the others.
    steps: Option<Vec<(&'a Elimination, Vec<Multiple>)>>,
}

/// An unknown, and how many times a step's value is taken off it.
type Multiple = (usize, usize);

impl<'a> PartialSolve<'a> {
    pub(super) fn new(decomposed: &'a Decomposed, demand: &'a Demand) -> Self {
        let program = decomposed.program;
        let mut needed = vec![false; program.unknowns];
        demand.columns.iter().flatten().for_each(|&(unknown, _)| needed[unknown] = true);
        let mut steps = Vec::new();
        for step in program.gross_steps.iter().rev() {
            let multiples = Vec::from_iter(step.multiples.iter().filter(|&(other, _)| needed[other]));
            needed[step.orbit] |= !multiples.is_empty();
            if needed[step.orbit] {
                steps.push((step, multiples));
            }
        }
        steps.reverse();
        let is_partial = !program.gross_steps.is_empty() && !demand.of_induced;
        Self { decomposed, demand, steps: is_partial.then_some(steps) }
    }

    /// From each unknown's number of maps to the row.
    pub(super) fn solve<V: Word>(&self, unknowns: &mut [V], row: &mut [V]) {
        match &self.steps {
            Some(steps) => {
                steps.iter().for_each(|(step, multiples)| step.apply(multiples.iter().copied(), unknowns))
            }
            None => V::solve(&self.decomposed.program.gross)(unknowns),
        }
        if self.demand.of_induced {
            self.decomposed.induced_from_gross(unknowns);
        }
        for (cell, terms) in row.iter_mut().zip(&self.demand.columns) {
            let term =
                |&(unknown, multiple): &(usize, i64)| V::truncated(multiple as u128) * unknowns[unknown];
            *cell = terms.iter().map(term).fold(V::ZERO, V::add);
        }
    }
}
