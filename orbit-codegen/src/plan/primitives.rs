//! Hands marginals to the core primitives that offer their shapes, wherever that makes the whole plan cheaper.

use std::collections::{BTreeMap, BTreeSet};

use super::Alternatives;
use crate::algebra::fold::{Folded, Marginal, Weight};
use crate::algebra::site::Site;
use crate::catalogue::Forms;
use crate::ir::cores::{CorePrimitive, Factor, Offer};
use crate::ir::plan::{Offered, Plan, Rivals, Task};
use crate::pattern::Permutation;

/// A marginal that primitives offer.
struct Match {
    /// Its place among the alternatives.
    place: usize,
    offers: Vec<Offered>,
}

impl Match {
    fn is_offered_by(&self, primitive: CorePrimitive) -> bool {
        self.offers.iter().any(|offered| offered.primitive == primitive)
    }
}

/// The plan has a pass for each marginal, in the order of the alternatives.
pub(crate) fn use_primitives(plan: Plan, alternatives: &Alternatives, forms: &mut Forms) -> Plan {
    let tasks = Vec::from_iter(plan.passes.iter().flat_map(|pass| &pass.tasks));
    let largest = tasks.iter().map(|task| plan.folded[task.id].core.graph.size()).max().unwrap_or(0);
    let mut offers = Vec::new();
    for primitive in CorePrimitive::all() {
        for (offer, shape) in primitive.offers().into_iter().enumerate() {
            if shape.core().size() <= largest {
                offers.push((Offered { primitive, offer }, shape, forms.locate(&shape.core())));
            }
        }
    }
    let mut matches = Vec::new();
    for (place, task) in tasks.iter().enumerate() {
        let marginal = &plan.folded[task.id];
        let fitting = offers.iter().filter(|(_, shape, (form, labels))| {
            task.pooled != shape.is_directed
                && *form == marginal.core
                && fits(&plan.folded, marginal, *shape, labels, forms)
        });
        let offers = Vec::from_iter(fitting.map(|&(offered, ..)| offered));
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

/// Whether an offer of the same core is this marginal under some labelling. `labels` lead to the core's form. A total
/// is the sum of any node's marginal.
fn fits(folded: &Folded, marginal: &Marginal, offer: Offer, labels: &Permutation, forms: &mut Forms) -> bool {
    marginal.weights.len() == usize::from(offer.factor.is_some())
        && forms.automorphisms(marginal.core).iter().any(|symmetry| {
            let placed = |site: Site| site.map(|node| symmetry[labels[node as usize] as usize]);
            let is_factor = |weight: &Weight| {
                let source = &folded[weight.marginal];
                let (site, is_its_kind) = match offer.factor {
                    Some(Factor::Degree(node)) => (Site::Node(node), source.is_degree()),
                    Some(Factor::Triangles(a, b)) => (Site::Arc(a, b), source.is_triangles_on_an_arc()),
                    None => return false,
                };
                is_its_kind && placed(site).set() == weight.site.set()
            };
            let has_root = match marginal.root {
                Site::Whole => !offer.is_at_edges(),
                root if offer.is_directed => placed(offer.root) == root,
                root => placed(offer.root).set() == root.set(),
            };
            has_root && marginal.weights.iter().all(is_factor)
        })
}

/// A set of the useful primitives, with a bit for each.
type Set = u64;

/// Starts from none of the primitives that offer anything, and from all, and improves each.
fn cheapest(matches: &[Match], alternatives: &Alternatives) -> Vec<CorePrimitive> {
    let market = Market::new(matches, alternatives);
    let (from_none, from_all) = (market.improve(0), market.improve((1 << market.useful.len()) - 1));
    let best = if market.cost(from_all) < market.cost(from_none) { from_all } else { from_none };
    market.members(best).map(|(primitive, _)| primitive).collect()
}

/// What each set of primitives would cost and save.
struct Market {
    /// Those that offer anything, with their prices.
    useful: Vec<(CorePrimitive, f64)>,
    /// A price is saved by a set that has a member in each of some sets.
    savings: BTreeMap<BTreeSet<Set>, f64>,
}

impl Market {
    fn new(matches: &[Match], alternatives: &Alternatives) -> Self {
        let useful = CorePrimitive::all()
            .filter(|&primitive| matches.iter().any(|found| found.is_offered_by(primitive)))
            .map(|primitive| (primitive, alternatives.price(primitive)));
        let mut market = Self { useful: useful.collect(), savings: BTreeMap::new() };
        let places = Vec::from_iter(matches.iter().map(|found| found.place));
        for (users, price) in alternatives.savings(&places) {
            let needs = users.into_iter().map(|user| market.offering(&matches[user])).collect();
            *market.savings.entry(needs).or_default() += price;
        }
        market
    }

    fn offering(&self, found: &Match) -> Set {
        (0..self.useful.len())
            .filter(|&bit| found.is_offered_by(self.useful[bit].0))
            .map(|bit| 1 << bit)
            .sum()
    }

    fn members(&self, set: Set) -> impl Iterator<Item = (CorePrimitive, f64)> {
        (0..self.useful.len()).filter(move |bit| set >> bit & 1 == 1).map(|bit| self.useful[bit])
    }

    /// Against a plan of nests alone.
    fn cost(&self, set: Set) -> f64 {
        let spent: f64 = self.members(set).map(|(_, price)| price).sum();
        let saved = self.savings.iter().filter(|(needs, _)| needs.iter().all(|need| need & set != 0));
        spent - saved.map(|(_, price)| price).sum::<f64>()
    }

    /// Adds or drops one or two primitives, for as long as that pays.
    fn improve(&self, mut set: Set) -> Set {
        loop {
            let toggles =
                (0..self.useful.len()).flat_map(|one| (0..=one).map(move |two| 1 << one | 1 << two));
            let neighbours = toggles.map(|toggled: Set| (set ^ toggled, self.cost(set ^ toggled)));
            match neighbours.min_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((next, cost)) if cost < self.cost(set) => set = next,
                _ => return set,
            }
        }
    }
}
