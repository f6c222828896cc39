//! The patterns that must be counted for the sake of those that are wanted, and the equations between them.

use std::collections::BTreeMap;

use super::matrices::{Matrix, sparsest_first};
use super::overcount::merges;
use super::substitution::{Elimination, Substitution, induced_from_gross};
use crate::catalogue::{Forms, OrbitId};
use crate::pattern::{Counts, Error, Kind, Pattern};

/// More would take hours to plan. The six-node edge orbits are 545.
const MOST_UNKNOWNS: usize = 5000;

/// A pattern whose count is solved for. Its [`OrbitId`] is its place among the unknowns.
#[derive(Clone, Debug)]
pub(crate) struct Unknown {
    pub pattern: Pattern,
    /// Its number of maps, as a combination of gross counts.
    pub overcount: BTreeMap<OrbitId, i64>,
    /// The maps that merge it into its root edge, which every edge has.
    pub constant: i64,
}

#[derive(Clone, Debug)]
pub(crate) struct Unknowns {
    pub kind: Kind,
    /// The wanted patterns come first, in their order.
    pub all: Vec<Unknown>,
    /// The unknown of each wanted pattern. Patterns of one orbit share theirs.
    pub wanted: Vec<OrbitId>,
    /// From gross to induced counts. It is empty if gross counts are wanted.
    pub to_induced: Substitution,
}

impl Unknowns {
    pub(crate) fn of(wanted: &[Pattern], counts: Counts, forms: &mut Forms) -> Result<Self, Error> {
        let first = wanted.first().ok_or_else(|| Error("there is no pattern to plan".to_owned()))?;
        if let Some(other) = wanted.iter().find(|pattern| pattern.kind() != first.kind()) {
            return Err(Error(format!("`{first}` and `{other}` have roots of two kinds; plan them apart")));
        }
        let mut list = List { forms, patterns: Vec::new(), places: BTreeMap::new() };
        let wanted = wanted.iter().map(|&pattern| list.place(pattern)).collect::<Result<_, _>>()?;
        let to_induced = if counts == Counts::Induced { list.add_denser()? } else { Vec::new() };
        let mut all = Vec::new();
        while let Some(&pattern) = list.patterns.get(all.len()) {
            all.push(list.add_quotients(pattern)?);
        }
        Ok(Self { kind: first.kind(), all, wanted, to_induced })
    }

    /// The number of nodes in the largest pattern.
    pub(crate) fn size(&self) -> usize {
        self.all.iter().map(|unknown| unknown.pattern.graph.size()).max().unwrap_or(0)
    }

    /// The count of the wanted pattern at a place, as multiples of gross counts.
    pub(crate) fn terms(&self, place: usize) -> Vec<(OrbitId, i64)> {
        let (own, pattern) = (self.wanted[place], |unknown: OrbitId| self.all[unknown.0].pattern);
        let mut terms = vec![(own, 1)];
        for denser in &self.to_induced {
            for &(_, copies) in denser.multiples.iter().filter(|multiple| multiple.0 == own) {
                terms.push((
                    denser.orbit,
                    super::matrices::in_induced_count(pattern(own), pattern(denser.orbit), copies),
                ));
            }
        }
        terms
    }

    /// From numbers of maps to gross counts.
    pub(crate) fn to_gross(&self) -> Substitution {
        let mut users = vec![Vec::new(); self.all.len()];
        for (user, unknown) in self.all.iter().enumerate() {
            for (&other, &multiple) in unknown.overcount.iter().filter(|(other, _)| other.0 != user) {
                users[other.0].push((OrbitId(user), multiple));
            }
        }
        let eliminate = |orbit: OrbitId| Elimination {
            orbit,
            constant: self.all[orbit.0].constant,
            divisor: self.all[orbit.0].overcount[&orbit],
            multiples: std::mem::take(&mut users[orbit.0]),
        };
        let patterns: Vec<_> = self.all.iter().map(|unknown| unknown.pattern).collect();
        sparsest_first(&patterns).into_iter().map(eliminate).collect()
    }
}

/// The patterns so far, one of each orbit.
struct List<'a> {
    forms: &'a mut Forms,
    patterns: Vec<Pattern>,
    /// By standard pattern.
    places: BTreeMap<Pattern, OrbitId>,
}

impl List<'_> {
    /// A pattern's place, which is at the end if it is new.
    fn place(&mut self, pattern: Pattern) -> Result<OrbitId, Error> {
        let next = OrbitId(self.patterns.len());
        let place = *self.places.entry(self.forms.standard(pattern)).or_insert(next);
        if place == next {
            self.patterns.push(pattern);
        }
        if self.patterns.len() > MOST_UNKNOWNS {
            let first = self.patterns[0];
            return Err(Error(format!(
                "`{first}` and the rest need more than {MOST_UNKNOWNS} patterns counted"
            )));
        }
        Ok(place)
    }

    /// Adds every denser pattern on the same nodes, and gives the solve that takes them off.
    fn add_denser(&mut self) -> Result<Substitution, Error> {
        let mut done = 0;
        while let Some(&Pattern { graph, root }) = self.patterns.get(done) {
            for (a, b) in graph.gaps() {
                self.place(Pattern { graph: graph.with_edge(a, b), root })?;
            }
            done += 1;
        }
        let covers = Matrix::covers_among(&self.patterns, |sparser| {
            self.places.get(&self.forms.standard(sparser)).copied()
        });
        Ok(induced_from_gross(&self.patterns, &Matrix::spanning_copies(&self.patterns, &covers)))
    }

    fn add_quotients(&mut self, pattern: Pattern) -> Result<Unknown, Error> {
        let mut unknown = Unknown { pattern, overcount: BTreeMap::new(), constant: 0 };
        for (merged, _) in merges(pattern) {
            // Each copy of the merged graph is reached once for each symmetry that keeps the root.
            let symmetries = self.forms.symmetries(merged) as i64;
            if merged.root == merged.graph.nodes() {
                unknown.constant += symmetries;
            } else {
                *unknown.overcount.entry(self.place(merged)?).or_default() += symmetries;
            }
        }
        Ok(unknown)
    }
}
