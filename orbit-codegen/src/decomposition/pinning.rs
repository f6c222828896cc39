//! Chooses how to pin each core, and which of its nodes must differ.
//!
//! The pin is the lowest or the highest in rank of some set of the core's nodes. A few promising
//! sets are found on the bare core; each marginal then gets a candidate nest for each.

use std::collections::{BTreeMap, BTreeSet};

use super::cost::PINS;
use super::fold::{Marginal, Site, Weight};
use super::frame::Frame;
use super::nest::Statement;
use super::search::Search;
use super::sum::{Cases, Domain, Side, Sum, Target};
use crate::catalogue::{Catalogue, Graphlet, GraphletId};
use crate::small_graph::{MAX_NODES, NodeSet, SmallGraph, image, members, subsets};

/// How many ways to pin a core are kept for its marginals to choose from.
const SHORTLIST: usize = 4;
/// A way that costs more than this multiple of the best is not worth planning.
const PROMISING: f64 = 2.5;
/// Costs on the model network.
const FIRST_CEILING: f64 = 3e7;
const CEILING_STEP: f64 = 4.0;
const LAST_CEILING: f64 = 1e15;

/// Which nodes of a core may not coincide. Keeping them apart costs terms, but lets loops skip more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Apart {
    /// Those with equal neighbourhoods.
    Twins,
    All,
}

impl Apart {
    /// The nodes of a core that a node must differ from, beyond its neighbours.
    pub(crate) fn from(self, graph: &SmallGraph, core: NodeSet, node: usize) -> NodeSet {
        let around = |node: usize| graph.neighbours(node) & core;
        let others = members(core & !around(node) & !(1 << node));
        let apart =
            others.filter(|&other| self == Self::All || self == Self::Twins && around(other) == around(node));
        apart.fold(0, |set, other| set | 1 << other)
    }
}

/// The nodes that the pin is extreme among, and the side that the others lie on.
type Pinning = (NodeSet, Side);

/// One way to compute a marginal.
pub(super) struct Candidate {
    /// The place of its pinning in the core's shortlist.
    pub pinning: usize,
    pub frame: Frame,
    pub statements: Vec<Statement>,
}

pub(super) struct Pinner<'a> {
    catalogue: &'a Catalogue,
    pub search: Search,
    pub cores: BTreeMap<GraphletId, (Apart, Vec<Pinning>)>,
}

impl<'a> Pinner<'a> {
    pub(super) fn new(catalogue: &'a Catalogue) -> Self {
        Self { catalogue, search: Search::new(), cores: BTreeMap::new() }
    }

    /// The best nest for each placement of each of the core's shortlisted pinnings.
    pub(super) fn candidates(&mut self, marginal: &Marginal, pooled: bool) -> Vec<Candidate> {
        let core = self.catalogue.graphlet(marginal.core);
        if !self.cores.contains_key(&core.id) {
            let choice = self.shortlist(core);
            self.cores.insert(core.id, choice);
        }
        let (apart, shortlist) = &self.cores[&core.id];
        let mut placements = BTreeSet::new();
        if core.graph.size() == 2 {
            // Each node then writes its own row alone, which threads can do without any copy.
            placements.insert((0, marginal.root.set(), Side::Any));
        }
        for (pinning, &(ranked, side)) in shortlist.iter().enumerate().filter(|_| core.graph.size() > 2) {
            placements
                .extend(core.automorphisms.iter().map(|symmetry| (pinning, image(ranked, symmetry), side)));
        }
        let sum =
            sum_of(&core.graph, *apart, &marginal.weights, Target::Output { site: marginal.root, pooled });
        promising(&mut self.search, &sum, &Vec::from_iter(placements))
            .into_iter()
            .map(|option| option.1)
            .collect()
    }

    fn shortlist(&mut self, core: &Graphlet) -> (Apart, Vec<Pinning>) {
        let graph = &core.graph;
        let is_twin_class = |set: NodeSet| {
            members(set).all(|node| Apart::Twins.from(graph, graph.nodes(), node) | 1 << node == set)
        };
        // Nodes of a clique that have the same other neighbours.
        let is_twin_clique =
            |set: NodeSet| members(set).all(|node| graph.neighbours(node) | 1 << node == graph.around(set));
        // Two nodes that all others are joined to: one mask then holds the rest of the core.
        let spanning =
            |pair: NodeSet| pair.count_ones() == 2 && graph.common_neighbours(pair) == graph.nodes() & !pair;
        let has_spanning_pair = subsets(graph.nodes()).any(spanning);
        let mut pinnings = Vec::new();
        if graph.size() < 5 || graph.is_complete() || !has_spanning_pair {
            pinnings.extend([(graph.nodes(), Side::Above), (graph.nodes(), Side::Below)]);
        }
        for set in subsets(graph.nodes()).skip(1) {
            let first_of_its_kind = core.automorphisms.iter().all(|symmetry| image(set, symmetry) >= set);
            let single = set.count_ones() == 1 && !has_spanning_pair || graph.size() == 3;
            if first_of_its_kind
                && set != graph.nodes()
                && (single
                    || spanning(set)
                    || set.count_ones() > 1 && (is_twin_class(set) || is_twin_clique(set)))
            {
                pinnings.push((set, Side::Above));
            }
        }
        let apart = if has_spanning_pair { Apart::All } else { Apart::Twins };
        let sum = sum_of(graph, apart, &[], Target::Output { site: Site::Whole, pooled: false });
        let placements: Vec<_> =
            pinnings.iter().enumerate().map(|(pinning, &(ranked, side))| (pinning, ranked, side)).collect();
        let options = promising(&mut self.search, &sum, &placements);
        (apart, options.iter().take(SHORTLIST).map(|option| pinnings[option.1.pinning]).collect())
    }
}

/// The nests of those placements that cost no more than a few times the best, cheapest first.
///
/// The ceiling starts low and rises, so that the dear ones are never searched in depth.
fn promising(search: &mut Search, sum: &Sum, placements: &[(usize, NodeSet, Side)]) -> Vec<(f64, Candidate)> {
    let mut waiting: Vec<(usize, Cases)> = Vec::new();
    for &(pinning, ranked, side) in placements {
        let mut cases = sum.bind(ranked, side);
        cases.sort_unstable();
        if waiting.iter().all(|known| known.1 != cases) {
            waiting.push((pinning, cases));
        }
    }
    let mut found: Vec<(f64, Candidate)> = Vec::new();
    let mut ceiling = FIRST_CEILING;
    while !waiting.is_empty() && ceiling < LAST_CEILING {
        waiting.retain(|(pinning, cases)| {
            search.ceiling = found.first().map_or(ceiling, |best| ceiling.min(PROMISING * best.0));
            let Some(statements) = search.cases(PINS, cases, true) else { return true };
            let (cost, frame) =
                (search.priced.cost(&statements), Frame::of(&search.priced.nests, &statements));
            found.insert(
                found.partition_point(|option| option.0 <= cost),
                (cost, Candidate { pinning: *pinning, frame, statements }),
            );
            false
        });
        if found.first().is_some_and(|best| ceiling >= PROMISING * best.0) {
            break;
        }
        ceiling *= CEILING_STEP;
    }
    let limit = found.first().map_or(0.0, |best| PROMISING * best.0);
    found.retain(|option| option.0 <= limit);
    found
}

fn sum_of(graph: &SmallGraph, apart: Apart, weights: &[Weight], target: Target) -> Sum {
    let mut domains = [Domain::default(); MAX_NODES];
    for node in members(graph.nodes()) {
        domains[node].joined = graph.neighbours(node);
        domains[node].differs = apart.from(graph, graph.nodes(), node);
    }
    Sum { bound: 0, free: graph.nodes(), domains, weights: weights.to_vec(), target }
}
