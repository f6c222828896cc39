//! Chooses how to pin each core.
//!
//! The pin is the lowest or the highest in rank of some set of the core's nodes. A few promising
//! sets are found on the bare core; each marginal then gets a candidate nest for each.

use std::collections::{BTreeMap, BTreeSet};

use super::cost::PINS;
use super::search::Search;
use super::tuning::{CEILING_STEP, FIRST_CEILING, LAST_CEILING, PROMISING, SHORTLIST};
use crate::algebra::cores::{apart, has_spanning_pair, is_spanning_pair, twins};
use crate::algebra::fold::{Marginal, Weight};
use crate::algebra::site::Site;
use crate::catalogue::{Form, Forms};
use crate::ir::frame::Frame;
use crate::ir::nest::Statement;
use crate::ir::plan::Rivals;
use crate::ir::sum::{Cases, Domain, Side, Sum, Target};
use crate::pattern::{MAX_NODES, NodeSet, Permutation, SmallGraph, image, members, subsets};

/// One way to pin a core.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pinning {
    /// Pinnings that a symmetry maps to one another share a number.
    number: usize,
    /// The nodes that the pin is extreme among.
    ranked: NodeSet,
    /// Where the others of them lie.
    side: Side,
}

/// One way to compute a marginal.
pub(super) struct Candidate {
    /// The number of its pinning.
    pub pinning: usize,
    pub rivals: Rivals,
    pub frame: Frame,
    pub statements: Vec<Statement>,
    pub cost: f64,
}

pub(super) struct Pinner<'a> {
    forms: &'a mut Forms,
    pub search: Search,
    shortlists: BTreeMap<Form, Vec<Pinning>>,
}

impl<'a> Pinner<'a> {
    pub(super) fn new(forms: &'a mut Forms, patience: usize) -> Self {
        Self { forms, search: Search::new(patience), shortlists: BTreeMap::new() }
    }

    /// The best nest for each placement of each of the core's shortlisted pinnings.
    pub(super) fn candidates(&mut self, marginal: &Marginal, pooled: bool) -> Vec<Candidate> {
        self.search.bound_memory();
        let (core, symmetries) = (&marginal.core.graph, self.forms.automorphisms(marginal.core));
        let shortlist = self
            .shortlists
            .entry(marginal.core)
            .or_insert_with(|| shortlist(&mut self.search, core, symmetries));
        let mut placements = BTreeSet::new();
        if core.size() == 2 {
            // Each node then writes its own row alone, which threads can do without any copy.
            placements.insert(Pinning { number: 0, ranked: marginal.root.set(), side: Side::Any });
        } else {
            for &pinning in &*shortlist {
                let placed = |symmetry| Pinning { ranked: image(pinning.ranked, symmetry), ..pinning };
                placements.extend(symmetries.iter().map(placed));
            }
        }
        let sum = sum_of(core, &marginal.weights, Target::Output { site: marginal.root, pooled });
        promising(&mut self.search, core, &sum, &Vec::from_iter(placements))
    }
}

/// The pinnings under which the bare core is cheapest, numbered from the best.
fn shortlist(search: &mut Search, core: &SmallGraph, symmetries: &[Permutation]) -> Vec<Pinning> {
    let pinnings = worth_trying(core, symmetries);
    let sum = sum_of(core, &[], Target::Output { site: Site::Whole, pooled: false });
    let best = promising(search, core, &sum, &pinnings).into_iter().take(SHORTLIST);
    best.enumerate().map(|(number, candidate)| Pinning { number, ..pinnings[candidate.pinning] }).collect()
}

fn worth_trying(core: &SmallGraph, symmetries: &[Permutation]) -> Vec<Pinning> {
    let all = core.nodes();
    let are_twins = |set: NodeSet| members(set).all(|node| twins(core, all, node) | 1 << node == set);
    let are_joined_twins =
        |set: NodeSet| members(set).all(|node| core.neighbours(node) | 1 << node == core.around(set));
    let is_spanned = has_spanning_pair(core, all);
    let mut pinnings = Vec::new();
    if core.size() < 5 || core.is_complete() || !is_spanned {
        pinnings.extend([(all, Side::Above), (all, Side::Below)]);
    }
    for set in subsets(all).filter(|&set| set != 0 && set != all) {
        let is_first_of_its_orbit = symmetries.iter().all(|symmetry| image(set, symmetry) >= set);
        let is_promising = match set.count_ones() {
            _ if core.size() == 3 => true,
            1 => !is_spanned,
            _ => is_spanning_pair(core, all, set) || are_twins(set) || are_joined_twins(set),
        };
        if is_first_of_its_orbit && is_promising {
            pinnings.push((set, Side::Above));
        }
    }
    pinnings
        .into_iter()
        .enumerate()
        .map(|(number, (ranked, side))| Pinning { number, ranked, side })
        .collect()
}

/// The nests of those pinnings that cost no more than a few times the best, cheapest first.
///
/// The ceiling starts low and rises, so that the dear ones are never searched in depth.
fn promising(search: &mut Search, core: &SmallGraph, sum: &Sum, pinnings: &[Pinning]) -> Vec<Candidate> {
    let mut waiting: Vec<(&Pinning, Cases)> = Vec::new();
    for pinning in pinnings {
        let mut cases = sum.bind(pinning.ranked, pinning.side);
        cases.sort_unstable();
        if waiting.iter().all(|(_, known)| *known != cases) {
            waiting.push((pinning, cases));
        }
    }
    let mut found: Vec<Candidate> = Vec::new();
    let limit = |found: &[Candidate]| found.first().map_or(f64::INFINITY, |best| PROMISING * best.cost);
    let mut ceiling = FIRST_CEILING;
    while !waiting.is_empty() && ceiling < LAST_CEILING {
        waiting.retain(|(pinning, cases)| {
            search.ceiling = ceiling.min(limit(&found));
            let Some(statements) = search.cases(PINS, cases, true) else { return true };
            let (cost, frame) =
                (search.priced.cost(&statements), Frame::of(&search.priced.nests, &statements));
            let place = found.partition_point(|cheaper| cheaper.cost <= cost);
            found.insert(
                place,
                Candidate {
                    pinning: pinning.number,
                    rivals: Rivals::among(core, pinning.ranked),
                    frame,
                    statements,
                    cost,
                },
            );
            false
        });
        if ceiling >= limit(&found) {
            break;
        }
        ceiling *= CEILING_STEP;
    }
    let limit = limit(&found);
    found.retain(|candidate| candidate.cost <= limit);
    found
}

fn sum_of(core: &SmallGraph, weights: &[Weight], target: Target) -> Sum {
    let (mut domains, apart) = ([Domain::default(); MAX_NODES], apart(core, core.nodes()));
    for node in members(core.nodes()) {
        domains[node].joined = core.neighbours(node);
        domains[node].differs = apart[node];
    }
    Sum { bound: 0, free: core.nodes(), domains, weights: weights.to_vec(), target }
}
