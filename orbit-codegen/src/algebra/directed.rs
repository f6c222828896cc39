//! The equations between directed counts. Each refines one between undirected counts, by the arrows on the edges.

use std::collections::BTreeMap;

use super::overcount::merges;
use super::substitution::{Elimination, Substitution};
use super::unknowns::Unknowns;
use crate::catalogue::OrbitId;
use crate::catalogue::directed::DirectedCatalogue;
use crate::pattern::{IDENTITY, SmallDigraph, SmallGraph, permutations};

/// By orbit: what one instance of it adds to each column.
pub(crate) type Columns = Vec<BTreeMap<OrbitId, i64>>;

/// To the numbers of maps. Edges that a map merges must point alike.
pub(crate) fn maps_from_gross(catalogue: &DirectedCatalogue, unknowns: &Unknowns) -> Columns {
    let mut columns = vec![BTreeMap::new(); catalogue.orbits_up_to(unknowns.size()).len()];
    for pattern in unknowns.all.iter().map(|unknown| unknown.pattern) {
        let root = pattern.root.trailing_zeros() as usize;
        for (merged, labels) in merges(pattern) {
            for copy in
                SmallDigraph::each_pointing(merged.graph.size(), &Vec::from_iter(merged.graph.edges()))
            {
                let orbit = catalogue.orbit_of(copy, labels[root].into());
                let mapped = catalogue.orbit_of(copy.along(&pattern.graph, &labels), root);
                *columns[orbit.0].entry(mapped).or_default() += symmetries(catalogue.orbits[orbit.0].rooted);
            }
        }
    }
    columns
}

/// How many automorphisms keep node 0 in place.
fn symmetries(rooted: SmallDigraph) -> i64 {
    let keeps = |labels: &_| rooted.relabelled(labels) == rooted;
    permutations(rooted.size).into_iter().filter(|labels| labels[0] == 0 && keeps(labels)).count() as i64
}

/// A gross copy may have further edges, but its own point exactly as the orbit's do.
pub(crate) fn gross_from_induced(catalogue: &DirectedCatalogue, size: usize) -> Columns {
    let copies = |rooted: SmallDigraph| {
        let edges = Vec::from_iter(rooted.undirected().edges());
        let kept = |set: u32| edges.iter().zip(0..).filter(move |(_, place)| set >> place & 1 == 1);
        let graphs =
            (0..1 << edges.len()).map(|set| SmallGraph::new(rooted.size, kept(set).map(|edge| *edge.0)));
        let spanning = graphs.filter(|graph| graph.connects(graph.nodes()));
        tallied(spanning.map(|graph| catalogue.orbit_of(rooted.along(&graph, &IDENTITY), 0)))
    };
    catalogue.orbits_up_to(size).iter().map(|orbit| copies(orbit.rooted)).collect()
}

/// Each way to keep one arc of every mutual pair adds 1 to an oriented orbit.
pub(crate) fn oriented_from_induced(catalogue: &DirectedCatalogue, size: usize) -> Columns {
    let numbers: BTreeMap<_, _> =
        catalogue.oriented_up_to(size).iter().copied().zip((0..).map(OrbitId)).collect();
    let orientations = |rooted: SmallDigraph| {
        let edges = Vec::from_iter(rooted.undirected().edges());
        let is_kept =
            |way: &SmallDigraph| way.id & !rooted.id == 0 && way.id.count_ones() as usize == edges.len();
        let kept = SmallDigraph::each_pointing(rooted.size, &edges).filter(is_kept);
        tallied(kept.map(|way| numbers[&catalogue.orbit_of(way, 0).0]))
    };
    catalogue.orbits_up_to(size).iter().map(|orbit| orientations(orbit.rooted)).collect()
}

/// Each way to drop one arc from some of the mutual pairs, and from at least one, adds 1 to another orbit.
pub(crate) fn weakenings(catalogue: &DirectedCatalogue, size: usize) -> Columns {
    let weaker = |rooted: SmallDigraph| {
        let edges = Vec::from_iter(rooted.undirected().edges());
        let ways = SmallDigraph::each_pointing(rooted.size, &edges);
        tallied(
            ways.filter(|way| way.id & !rooted.id == 0 && *way != rooted)
                .map(|way| catalogue.orbit_of(way, 0)),
        )
    };
    catalogue.orbits_up_to(size).iter().map(|orbit| weaker(orbit.rooted)).collect()
}

fn tallied(orbits: impl Iterator<Item = OrbitId>) -> BTreeMap<OrbitId, i64> {
    let mut tally = BTreeMap::new();
    orbits.for_each(|orbit| *tally.entry(orbit).or_default() += 1);
    tally
}

/// Undoes [`maps_from_gross`], in which a graphlet adds only to itself and to larger ones.
pub(crate) fn to_gross(columns: &Columns) -> Substitution {
    eliminations(columns, 0..columns.len())
}

/// Undoes [`gross_from_induced`], in which a graphlet adds only to itself and to sparser ones.
pub(crate) fn to_induced(catalogue: &DirectedCatalogue, columns: &Columns) -> Substitution {
    let mut order = Vec::from_iter(0..columns.len());
    order.sort_by_key(|&orbit| std::cmp::Reverse(catalogue.orbits[orbit].rooted.undirected().edge_count()));
    eliminations(columns, order)
}

fn eliminations(columns: &Columns, order: impl IntoIterator<Item = usize>) -> Substitution {
    let eliminate = |orbit: OrbitId| {
        let mut multiples = columns[orbit.0].clone();
        let divisor = multiples.remove(&orbit).expect("an orbit holds itself");
        Elimination { orbit, constant: 0, divisor, multiples: multiples.into_iter().collect() }
    };
    let all = order.into_iter().map(OrbitId).map(eliminate);
    all.filter(|step| step.divisor != 1 || !step.multiples.is_empty()).collect()
}
