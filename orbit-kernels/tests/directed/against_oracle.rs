//! Directed counts equal brute force, and keep the identities that tie them to other counts.

use std::ops::ControlFlow;

use fastrand::Rng;
use orbit_kernels::catalogue::{DirectedOrbit, Orbit};
use orbit_kernels::{Counter, DiGraph, DirectedCounter, Error, Tuning, count_directed_orbits, count_orbits};

use crate::oracle::{self, Arcs};
use crate::{on_threads, small};

fn counters() -> [DirectedCounter<'static, u128>; 4] {
    let (plain, always_parallel) = (Tuning::default(), true);
    let tunings = [
        plain,
        Tuning { wide_sums: true, ..plain },
        Tuning { always_parallel, ..plain },
        Tuning { always_parallel, private_bytes: 1000, ..plain },
    ];
    tunings.map(|tuning| Counter::new().wide().tuning(tuning).directed())
}

/// Too large for the oracle, with skewed degrees.
fn skewed(seed: u64) -> DiGraph {
    let mut random = Rng::with_seed(seed);
    let mut end = || (random.f64().powi(3) * 600.0) as u32;
    DiGraph::with_nodes(600, (0..6000).map(|_| (end(), end()))).unwrap()
}

#[test]
fn orbits_and_totals_match_on_sparse_dense_two_sided_and_hub_heavy_graphs() {
    for (seed, size) in (0..12).flat_map(|seed| (2..=4).map(move |size| (seed, size))) {
        let graph = small(seed, 14);
        let expected = oracle::count(&graph, size);
        for counter in counters() {
            on_threads(2, || {
                let table = counter.node_table(size, &graph).unwrap();
                assert!(table.as_slice() == expected.nodes, "seed {seed}, size {size}");
                assert!(table.to_oriented().unwrap().as_slice() == expected.oriented);
                assert!(
                    counter.oriented(true).node_table(size, &graph).unwrap().as_slice() == expected.oriented
                );
                assert_eq!(counter.graphlet_totals(size, &graph).unwrap(), expected.totals);
            });
        }
    }
}

#[test]
fn five_node_totals_match() {
    for seed in 0..12 {
        let graph = small(seed, 13);
        let expected = oracle::count(&graph, 5).totals;
        for counter in &counters()[..3] {
            assert!(on_threads(2, || counter.graphlet_totals(5, &graph)).unwrap() == expected, "seed {seed}");
        }
    }
}

/// Node 0 is joined to all others in each of the three ways, and some of those are joined to nothing else.
fn regulator(seed: u64, targets: u32, other_arcs: u32) -> DiGraph {
    let mut random = Rng::with_seed(seed);
    let mut arcs =
        Vec::from_iter((0..other_arcs).map(|_| (random.u32(1..targets + 4), random.u32(1..targets + 4))));
    for target in 1..=targets {
        let both = [(0, target), (target, 0)];
        arcs.extend([&both[..1], &both[1..], &both[..]][random.usize(..3)]);
    }
    DiGraph::with_nodes(targets as usize + 4, arcs).unwrap()
}

#[test]
fn five_node_totals_match_at_a_hub_whose_neighbours_hardly_meet() {
    for seed in 0..8 {
        let graph = regulator(seed, 14, 2 * seed as u32);
        assert!(
            counters()[0].graphlet_totals(5, &graph).unwrap() == oracle::count(&graph, 5).totals,
            "seed {seed}"
        );
    }
    for graph in [regulator(1, 200_000, 20), regulator(2, 600, 600)] {
        let directed: u128 = on_threads(2, || counters()[0].graphlet_totals(5, &graph)).unwrap().iter().sum();
        assert_eq!(directed, Counter::new().graphlet_totals(5, &graph).unwrap().iter().sum());
    }
}

#[test]
fn graphs_with_few_nodes_or_no_arcs_match() {
    for graph in (0..5).flat_map(|nodes| [small(1, nodes), DiGraph::with_nodes(nodes as usize, []).unwrap()])
    {
        let (expected, counter) = (oracle::count(&graph, 5), counters()[2]);
        assert_eq!(counter.node_table(4, &graph).unwrap().as_slice(), expected.nodes);
        assert_eq!(counter.graphlet_totals(5, &graph).unwrap(), expected.totals);
        let triads = counter.triad_census(&graph).unwrap().iter().map(|triad| triad.1).sum::<u128>();
        assert_eq!(triads, [0, 0, 0, 1, 4][graph.node_count()]);
    }
}

#[test]
fn summing_over_directions_gives_the_undirected_table_and_totals() {
    let graph = skewed(1);
    let plain = |orbit: DirectedOrbit| {
        let edges = Vec::from_iter(orbit.graphlet().arcs().map(|(from, to)| (from.into(), to.into())));
        Orbit::of(&edges, orbit.nodes().next().unwrap().into()).unwrap()
    };
    let plain = Vec::from_iter(DirectedOrbit::up_to(4).unwrap().map(plain));
    for counter in counters() {
        let mut sums = vec![[0; 15]; 600];
        for (row, sums) in on_threads(3, || counter.node_table(4, &graph)).unwrap().iter().zip(&mut sums) {
            row.iter().zip(&plain).for_each(|(&count, orbit)| sums[orbit.index()] += count as u64);
        }
        assert!(sums.as_flattened() == count_orbits::<4>(&graph).unwrap().as_slice());
    }
    let graph = small(3, 70);
    let directed = counters()[0].graphlet_totals(5, &graph).unwrap();
    assert_eq!(
        directed.iter().sum::<u128>(),
        Counter::new().graphlet_totals(5, &graph).unwrap().iter().sum()
    );
}

#[test]
fn reversing_every_arc_permutes_the_columns() {
    let graph = skewed(2);
    let reversed = DiGraph::with_nodes(600, graph.arcs().iter().map(|&(from, to)| (to, from))).unwrap();
    let [forward, backward] = [graph, reversed].map(|graph| count_directed_orbits::<4>(&graph).unwrap());
    for orbit in DirectedOrbit::up_to(4).unwrap() {
        let arcs: Arcs = orbit.graphlet().arcs().map(|(from, to)| (to.into(), from.into())).collect();
        let mirror =
            oracle::orbit_of(orbit.graphlet().node_count(), &arcs, orbit.nodes().next().unwrap().into());
        assert!(
            (0..600).all(|node| forward.node(node)[orbit.index()] == backward.node(node)[mirror.index()]),
            "{orbit}"
        );
    }
}

#[test]
fn streamed_filled_and_chosen_rows_are_the_tables() {
    let graph = skewed(3);
    for counter in [false, true].map(|is_oriented| Counter::new().directed().oriented(is_oriented)) {
        let table = counter.node_table(4, &graph).unwrap();
        let (mut streamed, mut filled) = (Vec::new(), vec![1; table.as_slice().len()]);
        let visit = |_, counts: &[u64]| {
            streamed.extend_from_slice(counts);
            ControlFlow::Continue(())
        };
        counter.stream_nodes(4, &graph, visit).unwrap();
        counter.fill_nodes(4, &graph, &mut filled).unwrap();
        assert!(streamed == table.as_slice() && filled == streamed);
        assert_eq!(
            counter.node_rows(4, &graph, &[7, 0]).unwrap().as_slice(),
            [table.row(7), table.row(0)].concat()
        );
        assert!(counter.fill_nodes(4, &graph, &mut filled[1..]).is_err());
    }
}

#[test]
fn a_hub_whose_counts_pass_64_bits_is_exact_in_128() {
    const LEAVES: u32 = 2_500_000;
    let star = DiGraph::from_arcs((1..=LEAVES).flat_map(|leaf| [(0, leaf), (leaf, 0)])).unwrap();
    let error = Counter::new().directed().oriented(true).node_rows(4, &DiGraph::default(), &[0]).unwrap_err();
    assert!(matches!(error, Error::NodeOutOfRange { .. }));
    let row = Counter::new().wide().directed().oriented(true).node_rows(4, &star, &[0]).unwrap();
    let claws = (u128::from(LEAVES) - 2..=u128::from(LEAVES)).product::<u128>() / 6;
    let mut largest = row.into_vec();
    largest.sort_unstable();
    assert_eq!(largest[125..], [claws, claws, 3 * claws, 3 * claws]);
}
