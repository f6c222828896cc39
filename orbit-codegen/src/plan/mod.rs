//! Every choice that is made by cost: how to pin each core, which loops to run, and what to share.

pub(crate) mod choice;
mod cost;
pub(crate) mod enumeration;
mod equations;
mod model;
pub(crate) mod passes;
mod pinning;
pub(crate) mod primitives;
mod search;
mod sharing;
pub(crate) mod split;
pub(crate) mod tuning;
mod visits;

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use pinning::{Candidate, Pinner};
use sharing::Bill;

use crate::algebra::fold::{Folded, Marginal, MarginalId};
use crate::catalogue::Forms;
use crate::ir::cores::CorePrimitive;
use crate::ir::plan::{Plan, Task};
use crate::pattern::Error;

/// Large cores are dear, and more so the more places they report to.
pub(crate) fn effort(marginal: &Marginal) -> usize {
    marginal.core.graph.size().pow(tuning::CORE_EFFORT_POWER)
        * (1 + marginal.root.set().count_ones() as usize)
}

/// All the ways that were found to sum each marginal, with their prices. Lists go by marginal.
pub(crate) struct Alternatives {
    /// Each marginal, and whether its two directions are pooled.
    marginals: Vec<(MarginalId, bool)>,
    candidates: Vec<Vec<Candidate>>,
    bills: Vec<Vec<Bill>>,
    /// The places of each core's marginals, the largest core first.
    by_core: Vec<Vec<usize>>,
    /// The candidates that are cheapest together.
    picks: Vec<usize>,
    primitives: BTreeMap<CorePrimitive, f64>,
}

impl Alternatives {
    /// The cheapest candidates for the marginals that need one.
    fn pick(&self, needs_one: &[bool]) -> Vec<usize> {
        let needy = |places: &Vec<usize>| places.iter().copied().filter(|&place| needs_one[place]).collect();
        sharing::pick(&self.bills, &self.candidates, &Vec::from_iter(self.by_core.iter().map(needy)))
    }

    fn task(&self, place: usize, pick: usize) -> Task {
        let (id, pooled) = self.marginals[place];
        let Candidate { frame, rivals, cost, ref statements, .. } = self.candidates[place][pick];
        Task { id, frame, rivals, cost, statements: statements.clone(), offered: None, pooled }
    }

    /// The plan with each marginal's candidate of this rank, or its dearest.
    #[cfg(test)]
    pub(crate) fn with_rank(&self, plan: Plan, rank: usize) -> Plan {
        let tasks =
            self.candidates.iter().enumerate().map(|(place, all)| self.task(place, rank.min(all.len() - 1)));
        Plan::with_passes(plan.folded, plan.nests, tasks.map(|task| (task.frame, vec![task])).collect())
    }

    fn price(&self, primitive: CorePrimitive) -> f64 {
        self.primitives[&primitive]
    }

    /// See [`sharing::savings`].
    fn savings(&self, places: &[usize]) -> BTreeMap<Vec<usize>, f64> {
        let picked = self.bills.iter().zip(&self.picks).map(|(bills, &pick)| &bills[pick]);
        sharing::savings(&Vec::from_iter(picked), places)
    }
}

/// The cheapest loop nests for all marginals together, each in a pass of its own. The search opens at most `patience` sums.
pub(crate) fn nests(
    folded: Folded,
    forms: &mut Forms,
    patience: usize,
) -> Result<(Plan, Alternatives), Error> {
    let directed = read_by_direction(&folded);
    let marginals = Vec::from_iter(folded.to_be_summed().into_iter().map(|id| (id, !directed.contains(&id))));
    let mut pinner = Pinner::new(forms, patience);
    let mut candidates = Vec::new();
    let mut by_core: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (place, &(id, pooled)) in marginals.iter().enumerate() {
        candidates.push(pinner.candidates(&folded[id], pooled));
        if candidates[place].is_empty() || pinner.search.patience == 0 {
            return Err(no_nest(&folded, id));
        }
        by_core.entry(Reverse(folded[id].core)).or_default().push(place);
    }
    let priced = pinner.search.priced;
    let bills_of = |all: &Vec<Candidate>| all.iter().map(|candidate| Bill::of(&priced, candidate)).collect();
    let mut alternatives = Alternatives {
        marginals,
        bills: candidates.iter().map(bills_of).collect(),
        candidates,
        by_core: by_core.into_values().collect(),
        picks: Vec::new(),
        primitives: CorePrimitive::all().map(|primitive| (primitive, priced.primitive(primitive))).collect(),
    };
    alternatives.picks = alternatives.pick(&vec![true; alternatives.marginals.len()]);
    let tasks = alternatives.picks.iter().enumerate().map(|(place, &pick)| alternatives.task(place, pick));
    let passes = tasks.map(|task| (task.frame, vec![task])).collect();
    Ok((Plan::with_passes(folded, priced.nests, passes), alternatives))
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
