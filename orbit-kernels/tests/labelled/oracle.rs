//! Brute force: try every set of nodes, and order its labels as the manual says.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

use orbit_kernels::Graph;
use orbit_kernels::catalogue::Orbit;

/// By orbit or graphlet, and by labels.
pub type Counts = BTreeMap<(usize, Vec<u32>), u128>;

pub struct Expected {
    pub rows: Vec<Counts>,
    pub totals: Counts,
}

pub fn count(graph: &Graph, labels: &[u32], size: usize, gross: bool) -> Expected {
    let joined: HashSet<_> =
        graph.edges().iter().map(|&(a, b)| (a.min(b) as usize, a.max(b) as usize)).collect();
    let mut expected = Expected { rows: vec![Counts::new(); labels.len()], totals: Counts::new() };
    let (mut sets, mut orbits) = (Vec::from_iter((0..labels.len()).map(|node| vec![node])), HashMap::new());
    while let Some(set) = sets.pop() {
        if set.len() < size {
            sets.extend((set[set.len() - 1] + 1..labels.len()).map(|next| [&set[..], &[next]].concat()));
        }
        let pairs = (0..set.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
        let edges = Vec::from_iter(pairs.filter(|&(a, b)| joined.contains(&(set[a], set[b]))));
        let all = (1usize << edges.len()) - 1;
        for kept in (if gross { 1 } else { all.max(1) })..=all {
            let copy =
                Vec::from_iter((0..edges.len()).filter(|edge| kept >> edge & 1 == 1).map(|edge| edges[edge]));
            if distances(set.len(), &copy, 0).contains(&usize::MAX) {
                continue;
            }
            let mut held = Vec::new();
            for root in 0..set.len() {
                let orbit = *orbits.entry((copy.clone(), root)).or_insert_with(|| {
                    Orbit::of(&Vec::from_iter(copy.iter().map(|&(a, b)| (a as _, b as _))), root as _)
                        .unwrap()
                });
                let distance = distances(set.len(), &copy, root);
                let degree = |node| copy.iter().filter(|&&(a, b)| a == node || b == node).count();
                let mut order = Vec::from_iter(
                    (0..set.len()).map(|node| (distance[node], Reverse(degree(node)), labels[set[node]])),
                );
                order.sort_unstable();
                let ordered = Vec::from_iter(order.into_iter().map(|node| node.2));
                *expected.rows[set[root]].entry((orbit.index(), ordered.clone())).or_default() += 1;
                held.push((Reverse(orbit), ordered));
            }
            let (Reverse(last), least) = held.into_iter().min().unwrap();
            *expected.totals.entry((last.graphlet().index(), least)).or_default() += 1;
        }
    }
    expected
}

fn distances(size: usize, edges: &[(usize, usize)], root: usize) -> Vec<usize> {
    let mut distances = vec![usize::MAX; size];
    distances[root] = 0;
    for (a, b) in (0..size).flat_map(|_| edges).flat_map(|&(a, b)| [(a, b), (b, a)]) {
        distances[b] = distances[b].min(distances[a].saturating_add(1));
    }
    distances
}
