//! Gross directed counts, against every way to place each graphlet.

use orbit_kernels::catalogue::{DirectedGraphlet, DirectedOrbit};
use orbit_kernels::{DiGraph, Family, Query, Root};

use crate::references::Rows;

/// A bit for each node that an arc leads to.
fn targets(nodes: usize, arcs: impl Iterator<Item = (u32, u32)>) -> Vec<u32> {
    let mut targets = vec![0; nodes];
    arcs.for_each(|(from, to)| targets[from as usize] |= 1 << to);
    targets
}

fn shape(graphlet: DirectedGraphlet) -> Vec<u32> {
    targets(graphlet.node_count(), graphlet.arcs().map(|(from, to)| (from.into(), to.into())))
}

/// Visits the placements on different nodes that keep every arc.
fn place(shape: &[u32], graph: &[u32], placed: &mut Vec<usize>, visit: &mut dyn FnMut(&[usize])) {
    let next = placed.len();
    if next == shape.len() {
        return visit(placed);
    }
    for node in 0..graph.len() {
        let keeps = |from: usize, to: usize, a: usize, b: usize| shape[from] >> to & 1 <= graph[a] >> b & 1;
        let fits = |(earlier, &other): (usize, &usize)| {
            other != node && keeps(next, earlier, node, other) && keeps(earlier, next, other, node)
        };
        if placed.iter().enumerate().all(fits) {
            placed.push(node);
            place(shape, graph, placed, visit);
            placed.pop();
        }
    }
}

/// By node of the graph: the placements that put one node of the shape there.
fn placements(shape: &[u32], graph: &[u32], root: usize) -> Vec<u64> {
    let mut found = vec![0; graph.len()];
    place(shape, graph, &mut Vec::new(), &mut |placed| found[placed[root]] += 1);
    found
}

pub fn rows(graph: &DiGraph, orbits: impl Iterator<Item = DirectedOrbit>) -> Rows {
    let graph = targets(graph.node_count(), graph.arcs().iter().copied());
    let mut rows = vec![Vec::new(); graph.len()];
    for orbit in orbits {
        let (shape, root) = (shape(orbit.graphlet()), orbit.nodes().next().unwrap().into());
        let symmetries = placements(&shape, &shape, root)[root];
        rows.iter_mut()
            .zip(placements(&shape, &graph, root))
            .for_each(|(row, found)| row.push(found / symmetries));
    }
    rows
}

#[test]
fn gross_totals_up_to_five_nodes_equal_brute_force() {
    for (seed, arcs) in [(0, 14), (1, 60)] {
        let mut random = fastrand::Rng::with_seed(seed);
        let graph = DiGraph::with_nodes(7, (0..arcs).map(|_| (random.u32(..7), random.u32(..7)))).unwrap();
        let (own, all) = (targets(7, graph.arcs().iter().copied()), |shape: &[u32], graph: &[u32]| {
            placements(shape, graph, 0).iter().sum::<u64>()
        });
        let expected = DirectedGraphlet::up_to(5)
            .unwrap()
            .map(shape)
            .map(|shape| all(&shape, &own) / all(&shape, &shape));
        let totals =
            Query::new(Family::Directed).size(5).root(Root::Totals).gross(true).table(&graph).unwrap();
        assert!(
            totals.row(0)[214..].iter().any(|&total| total > 1) && totals.row(0).iter().copied().eq(expected)
        );
    }
}

#[test]
fn a_gross_table_gives_the_gross_oriented_one() {
    let arcs = [(0, 1), (1, 0), (1, 2), (2, 0), (0, 2), (2, 3)];
    let gross = |family| Query::new(family).gross(true).table(&arcs).unwrap();
    assert_eq!(gross(Family::Directed).to_oriented().unwrap(), gross(Family::Oriented));
}
