//! Which of a user's patterns to decompose. The others are only enumerated.

use std::collections::BTreeMap;

use super::tuning::{
    ALWAYS_DECOMPOSED, BUILD_TIME_OF_A_MARGINAL, BUILD_TIME_OF_LARGE_PATTERNS, FEW_PATTERNS,
};
use crate::algebra::cores::cores;
use crate::algebra::fold::{Company, Folded};
use crate::algebra::unknowns::Unknowns;
use crate::catalogue::Forms;
use crate::ir::plan::Plan;
use crate::pattern::{Counts, Pattern};

/// The places of the patterns whose kernels would build in good time. `costs` are those of enumerating each.
///
/// Every pattern of up to six nodes is among them. Larger ones share a budget, on which the costliest draw first.
/// None of those is induced, since that takes every denser pattern, with cores of its own size.
pub(crate) fn buildable(patterns: &[Pattern], counts: Counts, costs: &[f64]) -> Vec<usize> {
    let (mut chosen, mut large): (Vec<_>, Vec<_>) =
        (0..patterns.len()).partition(|&place| is_small(patterns[place]));
    large.retain(|_| counts == Counts::Gross);
    large.sort_by(|&a, &b| costs[b].total_cmp(&costs[a]));
    let (mut forms, mut accepted) = (Forms::default(), Vec::new());
    for place in large {
        accepted.push(patterns[place]);
        if build_time(&accepted, &mut forms) <= BUILD_TIME_OF_LARGE_PATTERNS {
            chosen.push(place);
        } else {
            accepted.pop();
        }
    }
    chosen.sort_unstable();
    chosen
}

/// Whether it is decomposed even if enumeration looks cheaper, which on a graph with a large hub it never is.
pub(crate) fn is_small(pattern: Pattern) -> bool {
    pattern.graph.size() <= ALWAYS_DECOMPOSED
}

pub(crate) fn has_large_core(Pattern { graph, .. }: Pattern) -> bool {
    cores(&graph, graph.nodes()).iter().any(|core| core.count_ones() as usize > ALWAYS_DECOMPOSED)
}

/// An induced pattern brings all the denser ones along.
pub(crate) fn company(patterns: &[Pattern], counts: Counts) -> Company {
    if patterns.len() <= FEW_PATTERNS && counts == Counts::Gross { Company::Few } else { Company::Catalogue }
}

fn build_time(patterns: &[Pattern], forms: &mut Forms) -> f64 {
    let Ok(unknowns) = Unknowns::of(patterns, Counts::Gross, forms) else { return f64::INFINITY };
    let folded = Folded::of(unknowns, forms, super::effort, company(patterns, Counts::Gross));
    let sizes = folded.to_be_summed().into_iter().map(|id| folded[id].core.graph.size());
    sizes.map(|size| BUILD_TIME_OF_A_MARGINAL[size]).sum()
}

/// By wanted pattern: what a plan takes for it alone, in cycles on the model network. The marginals of one core share
/// most of their loops, and those of a primitive all.
pub(crate) fn costs(plan: &Plan) -> Vec<f64> {
    let served = plan.folded.served();
    let cost = |place: usize| {
        let mut by_core = BTreeMap::new();
        for task in
            plan.passes.iter().flat_map(|pass| &pass.tasks).filter(|task| served[task.id.0].has(place))
        {
            let most = by_core.entry(task.primitive().ok_or(plan.folded[task.id].core)).or_insert(0.0);
            *most = task.cost.max(*most);
        }
        by_core.values().sum()
    };
    (0..plan.folded.unknowns.wanted.len()).map(cost).collect()
}
