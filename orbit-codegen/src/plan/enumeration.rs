//! Chooses the order in which to find each pattern's nodes, and the tests of rank that break its symmetry.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::model::Model;
use super::tuning::{CHANCE_OF_AN_EDGE, LOOP_START, SCAN, TYPICAL_DEGREE};
use super::visits::Visits;
use crate::ir::loops::Next;
use crate::ir::sum::Side;
use crate::pattern::{
    Counts, IDENTITY, Labeller, NodeSet, Pattern, Permutation, SmallGraph, first, has, image, members,
};

/// One nest for all the patterns.
pub(crate) struct Enumeration {
    pub at_pin: Scope,
    /// By pattern: what it would take alone, in cycles on the model network.
    pub costs: Vec<f64>,
}

/// What is found once some places are filled. The patterns' nests are merged along their common outer loops.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    /// The patterns that are then complete.
    pub complete: Vec<Credited>,
    pub loops: Vec<(Next, Scope)>,
}

/// A pattern, and where each of its copies counts.
#[derive(Clone, Debug)]
pub(crate) struct Credited {
    pub column: usize,
    /// The places of each node or edge that a symmetry takes the root to.
    pub roots: Vec<NodeSet>,
}

impl Scope {
    fn inside(&self, next: Next) -> Option<&Self> {
        self.loops.iter().find(|(known, _)| *known == next).map(|(_, scope)| scope)
    }

    fn insert(&mut self, nest: &[Next], pattern: Credited) {
        let Some((&next, rest)) = nest.split_first() else { return self.complete.push(pattern) };
        let place = self.loops.iter().position(|(known, _)| *known == next).unwrap_or(self.loops.len());
        if place == self.loops.len() {
            self.loops.push((next, Self::default()));
        }
        self.loops[place].1.insert(rest, pattern);
    }

    /// All that are completed here or further in.
    pub(crate) fn patterns(&self) -> Vec<&Credited> {
        self.complete.iter().chain(self.loops.iter().flat_map(|(_, scope)| scope.patterns())).collect()
    }

    /// The places whose neighbours some loop inside must find marked.
    pub(crate) fn tested(&self) -> NodeSet {
        self.loops.iter().fold(0, |places, (next, scope)| places | next.tested() | scope.tested())
    }
}

pub(crate) fn plan(patterns: &[Pattern], counts: Counts) -> Enumeration {
    let (model, mut at_pin, mut costs) = (Model::new(), Scope::default(), vec![0.0; patterns.len()]);
    // The largest take most of the time, so they choose freely, and the others use their loops where that pays.
    let mut columns = Vec::from_iter(0..patterns.len());
    columns.sort_by_key(|&column| Reverse(patterns[column].graph.size()));
    for column in columns {
        let Pattern { graph, root } = patterns[column];
        let group = Labeller::Portable.automorphisms(&graph);
        let [low, high] = [Side::Above, Side::Below].map(|side| {
            let mut search = OrderSearch { graph, counts, side, best: None };
            search.extend(&Order::default(), &group, Some(&at_pin));
            let order = search.best.expect("a connected graph has a connected order");
            (prices(&model, &order.nest), order)
        });
        let unshared = |(prices, order): &(Vec<f64>, Order)| prices[order.shared..].iter().sum::<f64>();
        let (prices, order) = if unshared(&low) <= unshared(&high) { low } else { high };
        let mut places = IDENTITY;
        (0..).zip(&order.nodes).for_each(|(place, &node)| places[node] = place);
        let roots = BTreeSet::from_iter(group.iter().map(|symmetry| image(image(root, symmetry), &places)));
        at_pin.insert(&order.nest, Credited { column, roots: roots.into_iter().collect() });
        costs[column] = prices.iter().sum();
    }
    Enumeration { at_pin, costs }
}

/// The price of each loop on the model network.
fn prices(model: &Model, nest: &[Next]) -> Vec<f64> {
    let mut outer = Visits::of_pins();
    let price = |(place, &next)| {
        let inner = outer.inside(model, place, next);
        let price = LOOP_START * outer.entered + SCAN * inner.scanned;
        outer = inner;
        price
    };
    (1..).zip(nest).map(price).collect()
}

/// The first places of an order.
#[derive(Clone, Default)]
struct Order {
    /// By place.
    nodes: Vec<usize>,
    /// By place: the nodes that a symmetry which keeps all earlier places can put there. This is a stabiliser chain: to
    /// make each place's node the lowest of those, or the highest, leaves one map for each copy.
    rivals: Vec<NodeSet>,
    /// A loop for each place after the pin.
    nest: Vec<Next>,
    /// How many of those are there already, for other patterns.
    shared: usize,
    effort: f64,
}

impl Order {
    /// How often all places so far are filled from one pin, roughly.
    fn visits(&self) -> f64 {
        let placed = self.nodes.iter().fold(0, |set, node| set | 1 << node);
        let ways = |next: &Next| TYPICAL_DEGREE * CHANCE_OF_AN_EDGE.powi(next.joined.count_ones() as i32 - 1);
        let repeats = self.rivals.iter().map(|rivals| f64::from((rivals & placed).count_ones()));
        self.nest.iter().map(ways).product::<f64>() / repeats.product::<f64>()
    }
}

struct OrderSearch {
    graph: SmallGraph,
    counts: Counts,
    /// Where a node ranks against the one whose rival it is.
    side: Side,
    best: Option<Order>,
}

impl OrderSearch {
    /// `group` keeps the order's nodes in place, and `scope` is where it has led among the existing loops.
    fn extend(&mut self, order: &Order, group: &[Permutation], scope: Option<&Scope>) {
        if self.best.as_ref().is_some_and(|best| best.effort <= order.effort) {
            return;
        }
        let placed = order.nodes.iter().fold(0, |set, node| set | 1 << node);
        if placed == self.graph.nodes() {
            self.best = Some(order.clone());
            return;
        }
        let mut open = if placed == 0 { self.graph.nodes() } else { self.graph.around(placed) & !placed };
        let most_joined = |node: &usize| (self.graph.neighbours(*node) & placed).count_ones();
        let mut candidates = Vec::from_iter(members(open));
        candidates.sort_by_key(|node| Reverse(most_joined(node)));
        for node in candidates {
            // Its rivals would lead to the same nests.
            if !has(open, node) {
                continue;
            }
            let rivals = group.iter().fold(0, |set, symmetry| set | 1 << symmetry[node]);
            open &= !rivals;
            let (mut longer, mut inner) = (order.clone(), scope);
            longer.nodes.push(node);
            longer.rivals.push(rivals);
            if placed != 0 {
                let next = self.next(order, node);
                inner = scope.and_then(|scope| scope.inside(next));
                longer.nest.push(next);
                longer.shared += usize::from(inner.is_some());
                longer.effort += if inner.is_some() { 0.0 } else { order.visits() };
            }
            let keeping =
                Vec::from_iter(group.iter().copied().filter(|symmetry| symmetry[node] as usize == node));
            self.extend(&longer, &keeping, inner);
        }
    }

    fn next(&self, order: &Order, node: usize) -> Next {
        let places = 0..order.nodes.len();
        let joined = places.clone().filter(|&place| self.graph.joined(order.nodes[place], node));
        let joined = joined.fold(0, |set, place| set | 1 << place);
        let apart = if self.counts == Counts::Induced { first(places.len()) & !joined } else { 0 };
        // The last such place is itself a rival of the earlier ones.
        let rival_of =
            places.rev().find(|&place| has(order.rivals[place], node)).map_or(0, |place| 1 << place);
        let (above, below) = if self.side == Side::Above { (rival_of, 0) } else { (0, rival_of) };
        Next { joined, apart, differs: first(order.nodes.len()) & !(joined | rival_of), above, below }
    }
}
