//! The decomposition planner.
//!
//! For each orbit, count something cheap: maps of its graphlet in which nodes may coincide. Parts
//! that hang on a node or an edge fold into weights, the cores that remain are planned as loop
//! nests around a pinned node, and one triangular system takes the overcount off again.

mod cost;
mod describe;
pub(crate) mod fold;
pub(crate) mod frame;
pub(crate) mod lack;
mod model;
pub(crate) mod nest;
mod numbered;
pub(crate) mod overcount;
pub(crate) mod passes;
mod pinning;
pub(crate) mod schedule;
mod search;
mod sharing;
mod split;
pub(crate) mod sum;
pub(crate) mod weighing;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use fold::{Folded, Folder, Marginal, MarginalId, Weight};
use nest::Nests;
use overcount::{Overcount, overcount};
use passes::{Column, Pass, Task};
use pinning::{Candidate, Pinner};

use crate::catalogue::{Catalogue, Kind, Orbit};
use crate::small_graph::{MAX_NODES, members};

/// How to count every orbit of one kind up to one size.
#[derive(Debug)]
pub struct Plan {
    pub(crate) kind: Kind,
    pub(crate) size: usize,
    pub(crate) marginals: Vec<Marginal>,
    pub(crate) nests: Nests,
    pub(crate) passes: Vec<Pass>,
    /// Every marginal in use but the degree, which the graph knows.
    pub(crate) columns: BTreeMap<MarginalId, Column>,
    /// By orbit.
    pub(crate) patterns: Vec<Pattern>,
}

/// What is counted in an orbit's stead.
#[derive(Debug)]
pub(crate) struct Pattern {
    /// The count is their product. An edge's is summed over its two directions.
    pub factors: Vec<Weight>,
    pub overcount: Overcount,
}

impl Plan {
    /// The largest size for which kernels are planned. Larger totals are summed from the node table.
    pub fn largest_size(kind: Kind) -> usize {
        if kind == Kind::Total { 5 } else { 6 }
    }

    /// Plans all orbits of up to `size` nodes.
    ///
    /// # Panics
    /// If some core has no nest, with the core named.
    pub fn new(catalogue: &Catalogue, kind: Kind, size: usize) -> Self {
        let orbits = catalogue.orbits_up_to(kind, size);
        let mut folder = Folder::new(catalogue, kind, size);
        let folded: Vec<_> = orbits.iter().map(|orbit| folder.fold(orbit)).collect();
        let marginals = folder.marginals;

        let wanted = wanted(catalogue, &marginals, &folded);
        let mut pinner = Pinner::new(catalogue);
        let mut candidates = Vec::new();
        let mut cores: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (place, &(id, pooled)) in wanted.iter().enumerate() {
            let marginal = &marginals[id.0];
            candidates.push(pinner.candidates(marginal, pooled));
            assert!(
                !candidates[place].is_empty(),
                "no loop nest counts graphlet {} at {:?}",
                marginal.core.0,
                marginal.root
            );
            cores.entry(Reverse(marginal.core)).or_default().push(place);
        }
        let picks = sharing::pick(&pinner.search.priced, &candidates, &Vec::from_iter(cores.into_values()));
        let picked = candidates.into_iter().zip(picks).map(|(mut all, pick)| all.swap_remove(pick));
        let task =
            |((id, pooled), Candidate { frame, statements, .. })| Task { id, frame, statements, pooled };
        let tasks = wanted.into_iter().zip(picked).map(task).collect();
        let (mut nests, policies) = (pinner.search.priced.nests, pinner.cores);
        split::split_statements(&mut nests);
        let (passes, columns) = passes::schedule(&marginals, tasks);

        let pattern = |(orbit, folded): (&Orbit, Folded)| {
            let mut apart = [0; MAX_NODES];
            for core in folded.cores {
                let policy = policies.get(&catalogue.locate(&orbit.graph.induced(core).0).0.id);
                members(core).for_each(|node| {
                    apart[node] |= policy.map_or(0, |policy| policy.0.from(&orbit.graph, core, node))
                });
            }
            Pattern { factors: folded.factors, overcount: overcount(catalogue, kind, orbit, &apart) }
        };
        let patterns = orbits.iter().zip(folded).map(pattern).collect();
        Self { kind, size, marginals, nests, passes, columns, patterns }
    }
}

/// The marginals that need a pass, and whether each can pool an edge's directions.
fn wanted(catalogue: &Catalogue, marginals: &[Marginal], patterns: &[Folded]) -> Vec<(MarginalId, bool)> {
    let (mut wanted, mut directed) = (BTreeSet::new(), BTreeSet::new());
    let mut open: Vec<_> = patterns
        .iter()
        .flat_map(|pattern| pattern.factors.iter().map(|&factor| (factor, pattern.factors.len() == 1)))
        .collect();
    while let Some((weight, alone)) = open.pop() {
        if !alone && !weight.symmetric {
            directed.insert(weight.marginal);
        }
        if wanted.insert(weight.marginal) {
            open.extend(marginals[weight.marginal.0].weights.iter().map(|&inner| (inner, false)));
        }
    }
    let core = |id: &MarginalId| catalogue.graphlet(marginals[id.0].core).graph;
    wanted.retain(|id| core(id).size() > 2 || !marginals[id.0].weights.is_empty());
    wanted.into_iter().map(|id| (id, !directed.contains(&id))).collect()
}
