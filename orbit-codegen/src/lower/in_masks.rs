//! Gives each marginal the cheapest loops from its root, and merges the loops of one pass.

use std::collections::BTreeMap;

use crate::algebra::cores::apart;
use crate::algebra::fold::{Folded, Marginal, MarginalId, Weight};
use crate::ir::loops::{
    At, Cells, Factor, Local, Next, Output, Route, Statement, Target, Term, Tree, inside,
};
use crate::pattern::{Permutation, first, has, members, permutations};
use crate::plan::tuning::{CHANCE_OF_AN_EDGE, SMALL_GRAPH_DEGREE};

/// For graphs so small that any set of nodes is one word. `names` has one for each unknown.
pub(crate) fn lower(folded: &Folded, names: &[String]) -> Tree {
    let (mut tree, mut kept, mut stores) = (Tree::default(), BTreeMap::new(), Vec::new());
    for id in folded.to_be_summed() {
        let marginal = &folded[id];
        let sources = marginal.weights.iter().filter_map(|weight| kept.get(&weight.marginal));
        let pass = sources.map(|&output: &usize| tree.outputs[output].pass + 1).max().unwrap_or(0);
        let (output, root) = (tree.outputs.len(), Vec::from_iter(0..marginal.root.nodes().len()));
        let at_arcs = root.len() == 2;
        // All passes share two tables.
        let column = tree.outputs.iter().filter(|other| other.at_arcs == at_arcs).count();
        let (name, meaning) = (format!("m{}", id.0), folded.definition(id));
        tree.outputs.push(Output { name, meaning, at_arcs, pass, column, cells: Cells::Number });

        let Nest { places, loops, last, orders } = Nest::cheapest(marginal);
        let loops = Vec::from_iter(loops.into_iter().map(|next| (next, Route::Masks)));
        let weights =
            marginal.weights.iter().map(|weight| factor(weight.map(|node| places[node as usize]), &kept));
        let sum = Local { output, place: root.len() - 1 };
        let term = Term::number(Target::Local(sum), weights.collect());
        let term = Term { multiple: orders, counted: Vec::from_iter(last), ..term };
        let to_root = loops[..sum.place].to_vec();
        let at_root = inside(tree.block(pass), to_root.clone());
        at_root.insert(
            at_root.iter().take_while(|own| matches!(own, Statement::Start(_))).count(),
            Statement::Start(sum),
        );
        inside(tree.block(pass), loops).push(Statement::Add(term));
        stores.push((
            pass,
            to_root,
            Term::number(Target::Output(At { output, places: root }), vec![Factor::Local(sum)]),
        ));
        kept.insert(id, output);
    }
    for (pass, to_root, store) in stores {
        inside(tree.block(pass), to_root).push(Statement::Add(store));
    }
    let pass = tree.passes.len();
    for (column, (weights, name)) in folded.products.iter().zip(names).enumerate() {
        let target = Target::Output(At { output: tree.outputs.len(), places: vec![0] });
        let meaning = format!("{name} has the maps of {}", folded.unknowns.all[column].pattern);
        tree.outputs.push(Output {
            name: name.clone(),
            meaning,
            at_arcs: false,
            pass,
            column,
            cells: Cells::Number,
        });
        let factors = weights.iter().map(|&weight| factor(weight, &kept));
        tree.block(pass).push(Statement::Add(Term::number(target, factors.collect())));
    }
    tree
}

/// The degree is the one marginal that is not kept.
fn factor(weight: Weight, kept: &BTreeMap<MarginalId, usize>) -> Factor {
    match kept.get(&weight.marginal) {
        Some(&output) => Factor::Stored(At { output, places: weight.site.nodes() }),
        None => Factor::Degree(weight.site.last()),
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
            if let Some(previous) = alike.last() {
                loops[place - 1].below = 1 << previous;
            }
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
