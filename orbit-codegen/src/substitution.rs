//! Triangular systems, solved in place in a row of counts.

use crate::catalogue::{Catalogue, Kind, OrbitId};
use crate::decomposition::Plan;
use crate::equations::System;
use crate::matrices::{Matrix, sparsest_first};

/// One unknown: take off a constant and divide, then take its multiples off the others.
#[derive(Debug)]
pub(crate) struct Elimination {
    pub orbit: OrbitId,
    pub constant: i64,
    pub divisor: i64,
    pub multiples: Vec<(OrbitId, i64)>,
}

/// The eliminations, in the order in which they run.
pub(crate) type Substitution = Vec<Elimination>;

/// From a plan's pattern counts to gross counts.
pub(crate) fn gross_from_patterns(catalogue: &Catalogue, plan: &Plan) -> Substitution {
    let order = sparsest_first(catalogue.orbits_up_to(plan.kind, plan.size));
    let eliminate = |orbit: OrbitId| {
        let own = &plan.patterns[orbit.0].overcount;
        let users = plan.patterns.iter().enumerate().filter(|(user, _)| *user != orbit.0);
        let multiples =
            users.filter_map(|(user, pattern)| Some((OrbitId(user), *pattern.overcount.get(&Some(orbit))?)));
        Elimination {
            orbit,
            constant: own.get(&None).copied().unwrap_or(0),
            divisor: own[&Some(orbit)],
            multiples: multiples.collect(),
        }
    };
    order.into_iter().map(eliminate).collect()
}

/// From gross counts to induced counts within one size, given [`Matrix::gross_from_induced`].
pub(crate) fn induced_from_gross(
    catalogue: &Catalogue,
    kind: Kind,
    size: usize,
    matrix: &Matrix,
) -> Substitution {
    let eliminate = |orbit: OrbitId| {
        let multiples = matrix.column(orbit).filter(|entry| entry.0 != orbit).collect();
        Elimination { orbit, constant: 0, divisor: 1, multiples }
    };
    sparsest_first(catalogue.family(kind, size)).into_iter().rev().map(eliminate).collect()
}

/// From the right-hand sides of a system to induced counts.
pub(crate) fn induced_from_sums(catalogue: &Catalogue, system: &System) -> Substitution {
    let family = catalogue.family(system.kind, system.size);
    let mut columns = vec![Vec::new(); family.len()];
    let place = |orbit: OrbitId| orbit.0 - family[0].id.0;
    for equation in &system.equations {
        for (&orbit, &coefficient) in equation.terms.iter().filter(|term| *term.0 != equation.orbit) {
            columns[place(orbit)].push((equation.orbit, coefficient));
        }
    }
    let eliminate = |orbit: OrbitId| {
        let divisor = system.equations[place(orbit)].terms[&orbit];
        Elimination { orbit, constant: 0, divisor, multiples: std::mem::take(&mut columns[place(orbit)]) }
    };
    sparsest_first(family).into_iter().rev().map(eliminate).collect()
}
