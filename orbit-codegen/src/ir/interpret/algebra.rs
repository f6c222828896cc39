//! The stages without loops, by trying every map.

use std::collections::BTreeMap;

use super::{Rows, Tiny, solved};
use crate::algebra::cores::{apart, cores};
use crate::algebra::fold::{Folded, MarginalId, Weight};
use crate::algebra::site::Site;
use crate::algebra::unknowns::Unknowns;
use crate::pattern::{SmallGraph, members};

/// Sums by the nodes that a site lands on.
type Sums = BTreeMap<Vec<usize>, i64>;

pub(crate) fn unknowns(unknowns: &Unknowns, graph: &Tiny) -> Rows {
    let maps: Vec<_> = unknowns
        .all
        .iter()
        .map(|unknown| sum_over_maps(&unknown.pattern.graph, Site::of(unknown.pattern.root), graph, &|_| 1))
        .collect();
    solved(unknowns, &unknowns.to_gross(), graph, |root| {
        let at_root = |sums: &Sums| directions(root).iter().filter_map(|ends| sums.get(ends)).sum();
        maps.iter().map(at_root).collect()
    })
}

pub(crate) fn folded(folded: &Folded, graph: &Tiny) -> Rows {
    let mut marginals: BTreeMap<MarginalId, Sums> = BTreeMap::new();
    let product = |marginals: &BTreeMap<_, Sums>, weights: &[Weight], map: &[usize]| {
        let value = |weight: &Weight| marginals[&weight.marginal].get(&landing(weight.site, map)).copied();
        weights.iter().map(|weight| value(weight).unwrap_or(0)).product()
    };
    for id in folded.behind(folded.products.iter().flatten()) {
        let weight = |map: &[usize]| product(&marginals, &folded[id].weights, map);
        marginals.insert(id, sum_over_maps(&folded[id].core.graph, folded[id].root, graph, &weight));
    }
    solved(&folded.unknowns, &folded.unknowns.to_gross(), graph, |root| {
        let maps =
            |factors: &Vec<_>| directions(root).iter().map(|ends| product(&marginals, factors, ends)).sum();
        folded.products.iter().map(maps).collect()
    })
}

fn directions(root: &[usize]) -> Vec<Vec<usize>> {
    if let [low, high] = *root { vec![vec![low, high], vec![high, low]] } else { vec![root.to_vec()] }
}

pub(super) fn landing(site: Site, map: &[usize]) -> Vec<usize> {
    match site {
        Site::Arc(from, to) => vec![map[from as usize], map[to as usize]],
        _ => vec![map[site.last()]],
    }
}

/// Maps keep edges, and keep apart the nodes that their cores do.
pub(super) fn sum_over_maps(
    pattern: &SmallGraph,
    root: Site,
    graph: &Tiny,
    weight: &dyn Fn(&[usize]) -> i64,
) -> Sums {
    let differing: Vec<_> =
        cores(pattern, pattern.nodes()).into_iter().map(|core| apart(pattern, core)).collect();
    let (mut sums, mut open) = (Sums::new(), vec![Vec::new()]);
    while let Some(map) = open.pop() {
        let next = map.len();
        if next == pattern.size() {
            *sums.entry(landing(root, &map)).or_default() += weight(&map);
            continue;
        }
        let earlier = |set| members(set).filter_map(|node| map.get(node).copied());
        for node in 0..graph.size() {
            let keeps_edges = earlier(pattern.neighbours(next)).all(|other| graph.joined(node, other));
            if keeps_edges && differing.iter().all(|apart| earlier(apart[next]).all(|other| other != node)) {
                open.push([&map[..], &[node]].concat());
            }
        }
    }
    sums
}
