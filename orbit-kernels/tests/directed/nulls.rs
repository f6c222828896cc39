//! Nulls that keep the sides or the triads are uniform among the graphs that do.

use std::collections::BTreeSet;
use std::sync::Mutex;

use orbit_kernels::motifs::{Caveat, Keep, Study, strongest};
use orbit_kernels::{Counter, DiGraph, Error, Family, Graph, Query};

use crate::motifs::{Arcs, alike, assert_uniform, degrees, reached};
use crate::{on_threads, small};

const UNDIRECTED: [(bool, bool); 2] = [(false, false), (true, true)];
const DIRECTED: [(bool, bool); 4] = [(false, false), (true, false), (false, true), (true, true)];

fn both_ways(edges: &[(u32, u32)]) -> Arcs {
    edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).collect()
}

fn census(nodes: u32, arcs: &Arcs) -> Vec<u64> {
    let graph = DiGraph::with_nodes(nodes as usize, arcs.iter().copied()).unwrap();
    Query::new(Family::Triads).table(&graph).unwrap().into_vec()
}

/// Those with the triads of some arcs. They must be fewer than all, or the test would pass for plain nulls.
fn with_the_triads(nodes: u32, arcs: &Arcs, all: BTreeSet<Arcs>) -> BTreeSet<Arcs> {
    let (count, wanted) = (all.len(), census(nodes, arcs));
    let kept = BTreeSet::from_iter(all.into_iter().filter(|other| census(nodes, other) == wanted));
    assert!(kept.len() < count);
    kept
}

fn between_the_sides(first_side: u32, all: BTreeSet<Arcs>) -> BTreeSet<Arcs> {
    all.into_iter().filter(|arcs| arcs.iter().all(|&(a, b)| (a < first_side) != (b < first_side))).collect()
}

#[test]
fn two_mode_nulls_are_uniform_among_the_graphs_with_the_sides() {
    let cases: [&[(u32, u32)]; 2] = [
        &[(0, 3), (4, 0), (1, 4), (5, 1), (2, 5), (3, 2)],
        &[(0, 3), (0, 4), (0, 5), (1, 3), (6, 1), (2, 4), (2, 6)],
    ];
    for edges in cases {
        let graph = Graph::from_edges(edges.to_vec()).unwrap();
        let all = between_the_sides(3, alike(graph.node_count() as u32, &both_ways(edges), &UNDIRECTED));
        let plain = Study::undirected(Counter::new(), 4, &graph).unwrap().first_side(3);
        for study in [plain.unwrap(), Study::two_mode(Counter::new(), 4, &graph, 3).unwrap()] {
            assert_uniform(&all, |number| both_ways(&study.null(number).unwrap()));
        }
    }
}

#[test]
fn arcs_that_go_either_way_between_the_sides_stay_between_them() {
    let arcs = Arcs::from([(0, 3), (1, 4), (2, 5), (4, 0), (5, 1)]);
    let graph = DiGraph::from_arcs(arcs.iter().copied()).unwrap();
    let study = Study::directed(Counter::new(), 3, &graph).unwrap().first_side(3).unwrap();
    let reachable = reached(arcs.clone(), &between_the_sides(3, alike(6, &arcs, &DIRECTED)));
    assert_uniform(&reachable, |number| study.null(number).unwrap().into_iter().collect());
}

#[test]
fn undirected_nulls_that_keep_the_triads_are_uniform_among_the_graphs_that_do() {
    // No single switch leads from one of the first case's graphs to another.
    let cases: [&[(u32, u32)]; 3] = [
        &[(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)],
        &[(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5), (1, 5)],
        &[(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 4), (4, 5), (5, 6), (4, 6)],
    ];
    for edges in cases {
        let (graph, arcs) = (Graph::from_edges(edges.to_vec()).unwrap(), both_ways(edges));
        let nodes = graph.node_count() as u32;
        let study = Study::undirected(Counter::new(), 4, &graph).unwrap().keep(Keep::Triads);
        let all = with_the_triads(nodes, &arcs, alike(nodes, &arcs, &UNDIRECTED));
        assert_uniform(&all, |number| both_ways(&study.null(number).unwrap()));
    }
}

#[test]
fn directed_nulls_that_keep_the_triads_are_uniform_among_the_graphs_that_do() {
    let cases: [&[(u32, u32)]; 3] = [
        &[(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)],
        &[(0, 1), (0, 2), (1, 2), (3, 4), (4, 0), (5, 1), (2, 5)],
        &[(0, 1), (1, 0), (2, 3), (3, 2), (0, 4), (1, 4), (2, 5), (3, 5), (4, 5)],
    ];
    for arcs in cases {
        let graph = DiGraph::from_arcs(arcs.to_vec()).unwrap();
        let study = Study::directed(Counter::new(), 4, &graph).unwrap().keep(Keep::Triads);
        let start = Arcs::from_iter(arcs.iter().copied());
        let all = with_the_triads(6, &start, reached(start.clone(), &alike(6, &start, &DIRECTED)));
        assert_uniform(&all, |number| study.null(number).unwrap().into_iter().collect());
    }
}

#[test]
fn each_null_that_is_counted_has_the_degrees_and_the_triads() {
    for seed in 0..12 {
        // Lone nodes make the chain keep its pairs in hash tables.
        let nodes = if seed % 2 == 0 { 14 } else { 600 };
        let graph = DiGraph::with_nodes(nodes as usize, small(seed, 14).arcs().to_vec()).unwrap();
        let (arcs, seen) = (Arcs::from_iter(graph.arcs().iter().copied()), Mutex::new(Vec::new()));
        let watcher =
            |number: usize, edges: &[(u32, u32)]| seen.lock().unwrap().push((number, edges.to_vec()));
        let study = Study::directed(Counter::new(), 4, &graph).unwrap().keep(Keep::Triads).seed(seed);
        let totals = on_threads(3, || study.clone().watch(&watcher).null_totals(0..4)).unwrap();
        assert_eq!(totals, on_threads(1, || study.null_totals(0..4)).unwrap());
        let seen = seen.into_inner().unwrap();
        assert_eq!(seen.len(), 4);
        for (number, edges) in seen {
            assert_eq!(edges, study.null(number).unwrap());
            let null = Arcs::from_iter(edges);
            assert_eq!(
                (degrees(nodes, &null), census(nodes, &null)),
                (degrees(nodes, &arcs), census(nodes, &arcs))
            );
        }
    }
}

#[test]
fn a_null_that_cannot_return_to_the_triads_is_an_error_with_the_distance_left() {
    let clique = |first: u32| (first..first + 12).flat_map(move |b| (first..b).map(move |a| (a, b)));
    let cliques = Graph::from_edges((0..240).step_by(12).flat_map(clique)).unwrap();
    let study = Study::undirected(Counter::new(), 4, &cliques).unwrap().keep(Keep::Triads).switches(1);
    let error = on_threads(3, || study.significance(20)).unwrap_err();
    let Error::TriadsNotReached { null: 0, distance, .. } = error else { panic!("{error}") };
    assert!(distance > 0 && error.to_string().contains(&format!("{distance} triangles")));
    assert_eq!(study.null(0), Err(error));
}

#[test]
fn sides_are_checked_and_a_complete_two_mode_network_is_its_own_only_null() {
    let complete =
        Graph::from_edges((0..5).flat_map(|row| (5..12).map(move |column| (row, column)))).unwrap();
    let error = Study::two_mode(Counter::new(), 4, &complete, 4).unwrap_err();
    assert_eq!(error.to_string(), "the edge 4-5 joins two nodes of one side");
    let study = Study::two_mode(Counter::new(), 4, &complete, 5).unwrap().switches(usize::MAX);
    assert_eq!(study.caveats(&study.significance(100).unwrap(), 100), [Caveat::NoSpread]);
}

#[test]
fn only_nulls_that_lose_the_sides_of_a_bipartite_graph_get_that_caveat() {
    let arcs = DiGraph::from_arcs((0..20).flat_map(|row| [(row, 20 + row), (row, 20 + (row ^ 1))])).unwrap();
    let caveats = |study: Study| study.caveats(&study.significance(99).unwrap(), 99);
    let undirected = Study::undirected(Counter::new(), 4, &arcs).unwrap();
    assert_eq!(caveats(undirected.clone()), [Caveat::Bipartite]);
    assert_eq!(caveats(undirected.first_side(20).unwrap()), []);
    assert_eq!(caveats(Study::directed(Counter::new(), 4, &arcs).unwrap()), []);
    assert_eq!(caveats(Study::undirected(Counter::new(), 4, &small(3, 20)).unwrap()), []);
}

#[test]
fn the_strongest_motifs_are_those_that_no_null_has_and_then_those_of_highest_z() {
    let graph =
        Graph::from_edges((0..60).flat_map(|node| (1..4).map(move |step| (node, (node + step) % 60))))
            .unwrap();
    let motifs = Study::undirected(Counter::new(), 5, &graph).unwrap().significance(100).unwrap();
    let listed = strongest(&motifs);
    assert_eq!(listed.len(), motifs.iter().filter(|motif| motif.p <= 0.01).count());
    let (absent, others) = listed.split_at(listed.iter().take_while(|motif| motif.mean == 0.0).count());
    assert!(!absent.is_empty() && absent.is_sorted_by(|a, b| a.count >= b.count));
    assert!(others.len() > 1 && others.is_sorted_by(|a, b| a.z >= b.z && b.mean > 0.0));
}
