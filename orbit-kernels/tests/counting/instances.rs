//! Listing instances.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use orbit_kernels::Error;
use orbit_kernels::catalogue::{EdgeOrbit, Graphlet, Orbit};

use crate::graphs::{MAX_SIZE, small};
use crate::oracle::Classes;

/// How many are listed. Each must be a new set of nodes that induces the graphlet, label for label.
fn listed(
    classes: &Classes,
    graphlet: Graphlet,
    holds_root: impl Fn(&[u32]) -> bool,
    list: impl FnOnce(&mut dyn FnMut(&[u32]) -> ControlFlow<()>) -> Result<(), Error>,
) -> u128 {
    let mut seen = BTreeSet::new();
    let mut visit = |nodes: &[u32]| {
        let pairs = (0..nodes.len() as u8).flat_map(|a| (a + 1..nodes.len() as u8).map(move |b| (a, b)));
        assert!(
            pairs
                .filter(|&(a, b)| classes.joined[nodes[a as usize] as usize][nodes[b as usize] as usize])
                .eq(graphlet.edges().iter().copied())
        );
        let set = BTreeSet::from_iter(nodes.iter().copied());
        assert!(holds_root(nodes) && set.len() == graphlet.node_count() && seen.insert(set));
        ControlFlow::Continue(())
    };
    list(&mut visit).unwrap();
    seen.len() as u128
}

#[test]
fn each_instance_is_listed_exactly_once() {
    for seed in 0..8 {
        let classes = small(seed, 12);
        let (graph, expected) = (classes.graph(), classes.count(MAX_SIZE, false));
        for (graphlet, total) in Graphlet::up_to(MAX_SIZE).unwrap().zip(expected.totals) {
            assert_eq!(
                listed(&classes, graphlet, |_| true, |visit| graphlet.for_each_instance(&graph, visit)),
                total
            );
        }
        for (orbit, count) in Orbit::up_to(MAX_SIZE).unwrap().zip(expected.nodes) {
            let holds = |nodes: &[u32]| orbit.nodes().any(|node| nodes[node as usize] == 0);
            assert_eq!(
                listed(&classes, orbit.graphlet(), holds, |visit| orbit.for_each_instance(&graph, 0, visit)),
                count
            );
        }
        let (a, b) = graph.edges()[0];
        for (orbit, count) in
            EdgeOrbit::up_to(MAX_SIZE.min(6)).unwrap().zip(classes.count(MAX_SIZE.min(6), false).edges)
        {
            let holds = |nodes: &[u32]| {
                orbit.edges().any(|(u, v)| [(a, b), (b, a)].contains(&(nodes[u as usize], nodes[v as usize])))
            };
            assert_eq!(
                listed(&classes, orbit.graphlet(), holds, |visit| orbit.for_each_instance(
                    &graph,
                    (a, b),
                    visit
                )),
                count
            );
        }
    }
}
