//! Gives each core of up to four nodes its one way to be listed, for the directed and the labelled kernels.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::fold::{Folded, MarginalId, Weight};
use crate::algebra::site::Site;
use crate::ir::listed::{Loops, Placement};
use crate::pattern::{Error, SmallGraph, permutations};

/// The marginals that must be stored, each after its weights, with its pass. Cycles come last, in a pass of their own,
/// since they alone add to other rows than the pin's.
pub(super) fn schedule(folded: &Folded) -> Result<Vec<(MarginalId, usize)>, Error> {
    let used = folded.behind(folded.products.iter().flatten());
    let factors = folded.products.iter().filter(|factors| factors.len() > 1).flatten();
    let weights = used.iter().flat_map(|&id| &folded[id].weights);
    let read: BTreeSet<_> = factors.chain(weights).map(|weight| weight.marginal).collect();
    let (mut passes, mut cycles) = (BTreeMap::<MarginalId, usize>::new(), Vec::new());
    for &id in &used {
        if loops_for(folded, id)? == Loops::Cycle {
            cycles.push(id);
        } else if read.contains(&id) {
            let after_weights = folded[id].weights.iter().map(|weight| passes[&weight.marginal] + 1);
            passes.insert(id, after_weights.max().unwrap_or(0));
        }
    }
    let next = passes.values().map(|pass| pass + 1).max().unwrap_or(0);
    Ok(passes.into_iter().chain(cycles.into_iter().zip(next..)).collect())
}

fn loops_for(folded: &Folded, id: MarginalId) -> Result<Loops, Error> {
    let (marginal, core) = (&folded[id], folded[id].core.graph);
    let is_bare = marginal.weights.is_empty() && matches!(marginal.root, Site::Node(_));
    let is_cycle = (0..core.size()).all(|node| core.degree(node) == 2);
    match core.size() {
        ..=3 if marginal.weights.iter().all(|weight| weight.symmetric) => Ok(Loops::Clique(core.size())),
        4 if is_bare && core.is_complete() => Ok(Loops::Clique(4)),
        4 if is_bare && is_cycle => Ok(Loops::Cycle),
        _ => Err(Error(format!("no listing gives this marginal: {}", folded.definition(id)))),
    }
}

/// Each way to lay a marginal's core on the variables of its loops. Equal ones become a multiple.
pub(super) fn placements(folded: &Folded, id: MarginalId) -> Result<Vec<Placement>, Error> {
    let (marginal, loops) = (&folded[id], loops_for(folded, id)?);
    let core = marginal.core.graph;
    let listed = SmallGraph::new(core.size(), loops.edges());
    let mut placements = BTreeMap::<_, usize>::new();
    for labels in permutations(core.size()).into_iter().filter(|labels| core.relabelled(labels) == listed) {
        let variable = |node: u8| labels[node as usize];
        let mut weights: Vec<_> = marginal.weights.iter().map(|weight| weight.map(variable)).collect();
        weights.sort_unstable_by_key(|weight| (std::cmp::Reverse(weight.site.set().count_ones()), *weight));
        let root = marginal.root.map(variable).nodes();
        // Each other node of a clique has its own turn as the pin. A cycle is listed twice, `v1` and `v3` swapped.
        match (loops, root[0]) {
            (Loops::Clique(_), 0) | (Loops::Cycle, 0..=2) => {
                *placements.entry((root, weights)).or_default() += 1
            }
            _ => {}
        }
    }

    let placement = |((root, weights), ways): ((Vec<usize>, _), usize)| {
        let listings = if loops == Loops::Cycle && root != [1] { 2 } else { 1 };
        Placement { loops, root, multiple: ways / listings, weights }
    };
    Ok(placements.into_iter().map(placement).collect())
}

/// Those that add up to an unknown's number of maps at the pin.
pub(super) fn of_product(
    folded: &Folded,
    factors: &[Weight],
    is_stored: impl Fn(MarginalId) -> bool,
) -> Result<Vec<Placement>, Error> {
    match factors {
        [only] if !is_stored(only.marginal) => placements(folded, only.marginal),
        _ => Ok(vec![Placement {
            loops: Loops::Clique(1),
            root: vec![0],
            multiple: 1,
            weights: factors.to_vec(),
        }]),
    }
}
