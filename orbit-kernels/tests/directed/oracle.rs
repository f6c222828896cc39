//! Brute force: try every set of nodes in every order, and keep the smallest id.

use std::collections::{HashMap, HashSet};

use orbit_kernels::DiGraph;
use orbit_kernels::catalogue::{DirectedGraphlet, DirectedOrbit};

pub type Arcs = Vec<(usize, usize)>;

fn sequences(length: usize, bound: usize, may_follow: fn(&[usize], usize) -> bool) -> Vec<Vec<usize>> {
    let longer = |start: Vec<usize>| {
        Vec::from_iter(
            (0..bound).filter(|&next| may_follow(&start, next)).map(|next| [&start[..], &[next]].concat()),
        )
    };
    (0..length).fold(vec![Vec::new()], |all, _| all.into_iter().flat_map(longer).collect())
}

/// The graphlet that some arcs make, if they connect their nodes, and each node's label in it.
pub fn recognise(size: usize, arcs: &Arcs) -> Option<(DirectedGraphlet, Vec<usize>)> {
    thread_local! {
        static LABELLINGS: Vec<Vec<Vec<usize>>> = (0..=5).map(|size| sequences(size, size, |start, next| !start.contains(&next))).collect();
    }
    let id = |labels: &Vec<usize>| {
        arcs.iter().map(|&(from, to)| 1 << (labels[from] * size + labels[to])).sum::<u32>()
    };
    let labels = LABELLINGS.with(|all| all[size].iter().min_by_key(|labels| id(labels)).unwrap().clone());
    Some((DirectedGraphlet::with_id(size, id(&labels))?, labels))
}

pub fn orbit_of(size: usize, arcs: &Arcs, node: usize) -> DirectedOrbit {
    let (graphlet, labels) = recognise(size, arcs).unwrap();
    graphlet.node_orbits().nth(labels[node]).unwrap()
}

pub struct Expected {
    pub nodes: Vec<u128>,
    pub oriented: Vec<u128>,
    pub totals: Vec<u128>,
}

/// The tables are those of at most 4 nodes.
pub fn count(graph: &DiGraph, largest: usize) -> Expected {
    let present =
        HashSet::<_>::from_iter(graph.arcs().iter().map(|&(from, to)| (from as usize, to as usize)));
    let numbers = HashMap::<_, _>::from_iter(DirectedOrbit::oriented_up_to(largest.min(4)).unwrap().zip(0..));
    let mut nodes = vec![vec![0; DirectedOrbit::up_to(largest.min(4)).unwrap().len()]; graph.node_count()];
    let mut oriented = vec![vec![0; numbers.len()]; graph.node_count()];
    let mut totals = vec![0; DirectedGraphlet::up_to(largest).unwrap().len()];
    for set in (2..=largest)
        .flat_map(|size| sequences(size, graph.node_count(), |start, next| start.last() < Some(&next)))
    {
        let pairs = (0..set.len()).flat_map(|from| (0..set.len()).map(move |to| (from, to)));
        let arcs: Arcs = pairs.filter(|&(from, to)| present.contains(&(set[from], set[to]))).collect();
        let Some((graphlet, labels)) = recognise(set.len(), &arcs) else { continue };
        totals[graphlet.index()] += 1;
        if set.len() > 4 {
            continue;
        }
        let orbits = |graphlet: DirectedGraphlet, labels: Vec<usize>| {
            set.iter()
                .zip(labels)
                .map(move |(&node, label)| (node, graphlet.node_orbits().nth(label).unwrap()))
        };
        orbits(graphlet, labels).for_each(|(node, orbit)| nodes[node][orbit.index()] += 1);
        for (graphlet, labels) in orientations(&arcs).iter().map(|kept| recognise(set.len(), kept).unwrap()) {
            orbits(graphlet, labels).for_each(|(node, orbit)| oriented[node][numbers[&orbit]] += 1);
        }
    }
    Expected { nodes: nodes.concat(), oriented: oriented.concat(), totals }
}

/// Each way to keep one arc of every mutual pair.
fn orientations(arcs: &Arcs) -> Vec<Arcs> {
    let Some(&(a, b)) = arcs.iter().find(|&&(a, b)| arcs.contains(&(b, a))) else {
        return vec![arcs.clone()];
    };
    let without = |dropped| Arcs::from_iter(arcs.iter().copied().filter(|&arc| arc != dropped));
    [orientations(&without((a, b))), orientations(&without((b, a)))].concat()
}
