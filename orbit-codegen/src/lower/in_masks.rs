//! Gives each marginal the cheapest loops from its root, and merges the loops of one pass.

use std::collections::BTreeMap;

use crate::algebra::cores::apart;
use crate::algebra::fold::{Folded, Marginal, MarginalId, Weight};
use crate::algebra::site::Site;
use crate::ir::enumeration::Next;
use crate::ir::in_masks::{Factor, Level, Program, Sum, Term};
use crate::pattern::{Permutation, first, has, members, permutations};
use crate::plan::tuning::{CHANCE_OF_AN_EDGE, SMALL_GRAPH_DEGREE};

/// Where a marginal is kept, and the pass that sums it.
struct Kept {
    column: usize,
    pass: usize,
}

pub(crate) fn lower(folded: &Folded) -> Program {
    let mut program = Program { node_columns: 0, arc_columns: 0, passes: Vec::new(), products: Vec::new() };
    let mut kept = BTreeMap::<MarginalId, Kept>::new();
    for id in folded.to_be_summed() {
        let marginal = &folded[id];
        let pass = marginal
            .weights
            .iter()
            .filter_map(|weight| Some(kept.get(&weight.marginal)?.pass + 1))
            .max()
            .unwrap_or(0);
        let root_places = marginal.root.nodes().len();
        let columns = if root_places == 1 { &mut program.node_columns } else { &mut program.arc_columns };
        let column = std::mem::replace(columns, *columns + 1);

        let Nest { places, loops, last, orders } = Nest::cheapest(marginal);
        let weights =
            marginal.weights.iter().map(|weight| factor(weight.map(|node| places[node as usize]), &kept));
        let multiple = (orders > 1).then_some(Factor::Number(orders));
        let term = Term {
            marginal: id.0,
            factors: multiple.into_iter().chain(weights).chain(last.map(Factor::Ways)).collect(),
        };
        program.passes.resize_with(program.passes.len().max(pass + 1), Level::default);
        let sum = Sum { marginal: id.0, column, definition: folded.definition(id) };
        program.passes[pass].inside(&loops[..root_places - 1]).summed.push(sum);
        program.passes[pass].inside(&loops).terms.push(term);
        kept.insert(id, Kept { column, pass });
    }
    let product = |weights: &Vec<Weight>| weights.iter().map(|&weight| factor(weight, &kept)).collect();
    Program { products: folded.products.iter().map(product).collect(), ..program }
}

/// The degree is the one marginal that is not kept.
fn factor(weight: Weight, kept: &BTreeMap<MarginalId, Kept>) -> Factor {
    match (kept.get(&weight.marginal), weight.site) {
        (Some(kept), site) => Factor::Stored { column: kept.column, site },
        (None, Site::Node(place)) => Factor::Degree(place.into()),
        (None, _) => unreachable!("a degree is a node's"),
    }
}

struct Nest {
    /// By node of the core.
    places: Permutation,
    loops: Vec<Next>,
    /// The last place is only counted if nothing is read or summed there.
    last: Option<Next>,
    /// Interchangeable nodes are placed in falling order, which stands for this many.
    orders: usize,
}

impl Nest {
    fn cheapest(marginal: &Marginal) -> Self {
        let root = marginal.root.nodes();
        let starts_at_root = |places: &Permutation| {
            root.iter().enumerate().all(|(place, &node)| places[node] as usize == place)
        };
        let orders = permutations(marginal.core.graph.size()).into_iter().filter(starts_at_root);
        let nests = orders.filter_map(|places| Self::in_order(marginal, places));
        // Equal nests go by their loops, so that marginals agree on which to share.
        let key = |nest: &Self| Vec::from_iter(nest.loops.iter().map(|next| next.joined));
        nests
            .min_by(|a, b| a.visits().total_cmp(&b.visits()).then_with(|| key(a).cmp(&key(b))))
            .expect("a core is connected")
    }

    fn in_order(marginal: &Marginal, places: Permutation) -> Option<Self> {
        let core = marginal.core.graph.relabelled(&places);
        let differing = apart(&core, core.nodes());
        let next = |place| {
            let joined = core.neighbours(place) & first(place);
            Next { joined, differs: differing[place] & first(place) & !joined, ..Next::default() }
        };
        let mut loops = Vec::from_iter((1..core.size()).map(next));
        let sites = marginal.weights.iter().map(|weight| weight.site).chain([marginal.root]);
        let used = sites.fold(0, |used, site| used | site.map(|node| places[node as usize]).set());
        let mut orders = 1;
        for place in members(core.nodes() & !used) {
            let is_alike = |&other: &usize| {
                core.neighbours(place) & !(1 << other) == core.neighbours(other) & !(1 << place)
            };
            let alike = Vec::from_iter(members(first(place) & !used).filter(is_alike));
            alike.last().into_iter().for_each(|previous| loops[place - 1].below = 1 << previous);
            orders *= alike.len() + 1;
        }
        let is_connected = loops.iter().all(|next| next.joined != 0);
        let last = loops.pop_if(|_| !has(used, core.size() - 1));
        is_connected.then_some(Self { places, loops, last, orders })
    }

    fn visits(&self) -> f64 {
        let ways = |next: &Next| {
            SMALL_GRAPH_DEGREE * CHANCE_OF_AN_EDGE.powi(next.joined.count_ones() as i32 - 1)
                / f64::from(1 + next.below.count_ones())
        };
        self.loops.iter().rev().fold(0.0, |inner, next| 1.0 + ways(next) * (1.0 + inner))
    }
}
