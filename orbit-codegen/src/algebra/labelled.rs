//! The equations between labelled counts. They hold for any labels, so they name nodes and never a label.

use std::collections::BTreeMap;

use super::overcount::merges;
use crate::catalogue::OrbitId;
use crate::pattern::{Counts, Error, LabelOrder, Pattern, SmallGraph, permutations};

/// One orbit. Each of its cells is divided, and then taken off some cells of later orbits.
#[derive(Clone, Debug)]
pub(crate) struct LabelledElimination {
    pub orbit: OrbitId,
    pub size: usize,
    pub divisor: usize,
    pub overcounts: Vec<Overcount>,
}

/// Maps of another orbit that land on one instance of this one.
#[derive(Clone, Debug)]
pub(crate) struct Overcount {
    pub orbit: OrbitId,
    /// For each of its labels: the place, in this orbit's order, of the node that bears it.
    pub labels: LabelOrder,
    pub multiple: usize,
}

/// From the numbers of maps of all node orbits up to a size, to their counts.
pub(crate) fn solve(patterns: &[Pattern], counts: Counts) -> Result<Vec<LabelledElimination>, Error> {
    let order = |pattern: &Pattern| LabelOrder::of(&pattern.graph, &[pattern.root.trailing_zeros() as usize]);
    let orders = patterns.iter().map(order).collect::<Result<Vec<_>, _>>()?;
    let graphs =
        Vec::from_iter(patterns.iter().zip(&orders).map(|(own, order)| order.renumbered(&own.graph)));

    let eliminate = |orbit: usize| {
        let (mut divisor, mut overcounts) = (0, Vec::new());
        for (other, LabelOrder { alike, .. }) in orders.iter().enumerate() {
            let mut multiples = BTreeMap::<_, usize>::new();
            for mut nodes in maps_onto(graphs[other], &graphs[orbit], counts) {
                nodes[alike.clone()].sort_unstable();
                *multiples.entry(nodes).or_default() += 1;
            }
            if other == orbit {
                divisor = multiples.into_values().sum();
                continue;
            }
            overcounts.extend(multiples.into_iter().map(|(nodes, multiple)| Overcount {
                orbit: OrbitId(other),
                labels: LabelOrder { nodes, alike: alike.clone() },
                multiple,
            }));
        }
        LabelledElimination { orbit: OrbitId(orbit), size: graphs[orbit].size(), divisor, overcounts }
    };
    // An instance holds maps only of larger patterns, and of sparser ones of its own size.
    let mut turns = Vec::from_iter(0..patterns.len());
    turns.sort_by_key(|&orbit| (graphs[orbit].size(), std::cmp::Reverse(graphs[orbit].edge_count())));
    Ok(turns.into_iter().map(eliminate).collect())
}

/// The maps that keep node 0 and reach every node of an instance, and every edge if it is a gross copy.
fn maps_onto(graph: SmallGraph, instance: &SmallGraph, counts: Counts) -> Vec<Vec<usize>> {
    let mut maps = Vec::new();
    for (merged, blocks) in merges(Pattern { graph, root: 1 }) {
        let is_too_sparse = counts == Counts::Gross && merged.graph.edge_count() != instance.edge_count();
        if merged.graph.size() != instance.size() || is_too_sparse {
            continue;
        }
        for places in permutations(instance.size()) {
            let map = Vec::from_iter((0..graph.size()).map(|node| places[blocks[node] as usize] as usize));
            if map[0] == 0 && graph.edges().all(|(a, b)| instance.joined(map[a], map[b])) {
                maps.push(map);
            }
        }
    }
    maps
}
