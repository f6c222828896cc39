//! Every choice that is made by cost: how to pin each core, which loops to run, and what to share.

pub(crate) mod choice;
mod cost;
pub(crate) mod enumeration;
mod equations;
mod model;
pub(crate) mod passes;
mod pinning;
mod search;
mod sharing;
pub(crate) mod split;
pub(crate) mod tuning;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use pinning::Pinner;

use crate::algebra::fold::{Folded, Marginal, MarginalId};
use crate::catalogue::Forms;
use crate::ir::plan::{Plan, Task};
use crate::pattern::Error;

/// Large cores are dear, and more so the more places they report to.
pub(crate) fn effort(marginal: &Marginal) -> usize {
    marginal.core.graph.size().pow(tuning::CORE_EFFORT_POWER)
        * (1 + marginal.root.set().count_ones() as usize)
}

/// The cheapest loop nests for all marginals together, each in a pass of its own.
pub(crate) fn nests(folded: Folded, forms: &mut Forms) -> Result<Plan, Error> {
    let (ids, directed) = (folded.to_be_summed(), read_by_direction(&folded));
    let mut pinner = Pinner::new(forms);
    let mut candidates = Vec::new();
    let mut by_core: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (place, &id) in ids.iter().enumerate() {
        let marginal = &folded[id];
        candidates.push(pinner.candidates(marginal, !directed.contains(&id)));
        if candidates[place].is_empty() {
            return Err(no_nest(&folded, id));
        }
        by_core.entry(Reverse(marginal.core)).or_default().push(place);
    }
    let picks = sharing::pick(&pinner.search.priced, &candidates, &Vec::from_iter(by_core.into_values()));
    let mut passes = Vec::new();
    for ((id, mut options), pick) in ids.into_iter().zip(candidates).zip(picks) {
        let picked = options.swap_remove(pick);
        let task = Task {
            id,
            frame: picked.frame,
            rivals: picked.rivals,
            cost: pinner.search.priced.cost(&picked.statements),
            statements: picked.statements,
            pooled: !directed.contains(&id),
        };
        passes.push((task.frame, vec![task]));
    }
    Ok(Plan::with_passes(folded, pinner.search.priced.nests, passes))
}

/// The marginals whose two directions differ, and are not only ever added up.
fn read_by_direction(folded: &Folded) -> BTreeSet<MarginalId> {
    let in_products = folded.products.iter().filter(|factors| factors.len() > 1).flatten();
    let in_marginals = folded.to_be_summed().into_iter().flat_map(|id| &folded[id].weights);
    in_products.chain(in_marginals).filter(|weight| !weight.symmetric).map(|weight| weight.marginal).collect()
}

fn no_nest(folded: &Folded, id: MarginalId) -> Error {
    let mut users = folded.unknowns.all.iter().zip(&folded.products);
    let user = users.find(|(_, factors)| folded.behind(*factors).contains(&id));
    let pattern = user.map(|(unknown, _)| unknown.pattern.to_string()).unwrap_or_default();
    Error(format!(
        "the pattern `{pattern}` has the core `{}`, which no loop nest counts",
        folded[id].core.graph
    ))
}
