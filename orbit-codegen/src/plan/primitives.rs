//! Hands marginals to the core primitives that offer their shapes, wherever that makes the whole plan cheaper.

use super::Alternatives;
use crate::algebra::fold::{Folded, Marginal, Weight};
use crate::algebra::site::Site;
use crate::catalogue::Forms;
use crate::ir::cores::{CorePrimitive, Factor, Offer};
use crate::ir::plan::{Offered, Plan, Rivals, Task};

/// A marginal that primitives offer.
struct Match {
    /// Its place among the alternatives.
    place: usize,
    offers: Vec<Offered>,
}

/// The plan has a pass for each marginal, in the order of the alternatives.
pub(crate) fn use_primitives(plan: Plan, alternatives: &Alternatives, forms: &mut Forms) -> Plan {
    let tasks = Vec::from_iter(plan.passes.iter().flat_map(|pass| &pass.tasks));
    let offers = Vec::from_iter(CorePrimitive::all().flat_map(|primitive| {
        primitive
            .offers()
            .into_iter()
            .enumerate()
            .map(move |(offer, shape)| (Offered { primitive, offer }, shape))
    }));
    let mut matches = Vec::new();
    for (place, task) in tasks.iter().enumerate() {
        let fitting = offers
            .iter()
            .filter(|&&(_, shape)| task.pooled && fits(&plan.folded, &plan.folded[task.id], shape, forms));
        let offers = Vec::from_iter(fitting.map(|&(offered, _)| offered));
        if !offers.is_empty() {
            matches.push(Match { place, offers });
        }
    }
    let chosen = cheapest(&matches, alternatives);
    if chosen.is_empty() {
        return plan;
    }
    let mut taken = vec![None; tasks.len()];
    for Match { place, offers } in &matches {
        taken[*place] = offers.iter().copied().find(|offered| chosen.contains(&offered.primitive));
    }
    // The others may have picked their nests for the sake of loops that are gone.
    let picks = alternatives.pick(&Vec::from_iter(taken.iter().map(Option::is_none)));
    let mut groups: Vec<Vec<Task>> = Vec::new();
    for (place, task) in tasks.iter().enumerate() {
        let Some(offered) = taken[place] else {
            groups.push(vec![alternatives.task(place, picks[place])]);
            continue;
        };
        let Offered { primitive, offer } = offered;
        let shape = primitive.offers()[offer];
        let task = Task {
            frame: primitive.frame(),
            statements: Vec::new(),
            offered: Some(offered),
            rivals: Rivals::among(&shape.core(), primitive.ranked(shape)),
            cost: alternatives.price(primitive),
            ..**task
        };
        match groups.iter_mut().find(|group| group[0].primitive() == Some(primitive)) {
            Some(group) => group.push(task),
            None => groups.push(vec![task]),
        }
    }
    let passes = groups.into_iter().map(|tasks| (tasks[0].frame, tasks)).collect();
    super::passes::in_order_of_need(plan.folded, plan.nests, passes)
}

/// Whether an offer is this marginal under some labelling. A total is the sum of any node's marginal.
fn fits(folded: &Folded, marginal: &Marginal, offer: Offer, forms: &mut Forms) -> bool {
    if marginal.weights.len() != usize::from(offer.factor.is_some()) {
        return false;
    }
    let (form, labels) = forms.locate(&offer.core());
    form == marginal.core
        && forms.automorphisms(form).iter().any(|symmetry| {
            let placed = |site: Site| site.map(|node| symmetry[labels[node as usize] as usize]).set();
            let is_factor = |weight: &Weight| {
                let source = &folded[weight.marginal];
                let (site, is_its_kind) = match offer.factor {
                    Some(Factor::Degree(node)) => (Site::Node(node), source.is_degree()),
                    Some(Factor::Triangles(a, b)) => (Site::Arc(a, b), source.is_triangles_on_an_arc()),
                    None => return false,
                };
                is_its_kind && placed(site) == weight.site.set()
            };
            let has_root = match marginal.root {
                Site::Whole => !offer.is_at_edges(),
                root => placed(offer.root) == root.set(),
            };
            has_root && marginal.weights.iter().all(is_factor)
        })
}

/// Tries every set of the primitives that offer anything.
fn cheapest(matches: &[Match], alternatives: &Alternatives) -> Vec<CorePrimitive> {
    // A set of matches is a word, with a bit for each. There are no more of them than offers and totals.
    let served_by = |primitive: CorePrimitive| -> u128 {
        let is_served =
            |place: &usize| matches[*place].offers.iter().any(|offered| offered.primitive == primitive);
        (0..matches.len()).filter(is_served).map(|place| 1 << place).sum()
    };
    let useful = Vec::from_iter(
        CorePrimitive::all()
            .map(|primitive| (primitive, served_by(primitive)))
            .filter(|useful| useful.1 != 0),
    );
    let savings = alternatives.savings(&Vec::from_iter(matches.iter().map(|found| found.place)));
    let members = |set: u32| {
        useful.iter().enumerate().filter(move |(bit, _)| set >> bit & 1 == 1).map(|(_, member)| member)
    };
    let change = |set: u32| {
        let served = members(set).fold(0, |all, (_, served)| all | served);
        let saved = savings.iter().filter(|&(users, _)| users & !served == 0).map(|(_, price)| price);
        members(set).map(|&(primitive, _)| alternatives.price(primitive)).sum::<f64>() - saved.sum::<f64>()
    };
    let changes = (0..1 << useful.len()).map(|set| (set, change(set)));
    let best = changes.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(set, _)| set);
    members(best).map(|&(primitive, _)| primitive).collect()
}
