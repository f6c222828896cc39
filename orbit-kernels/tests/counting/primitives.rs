//! The primitives that are written by hand, on both sides of each threshold and where their lanes are full.

use orbit_kernels::{Counter, Engine, Graph, Simd, Tuning};

use crate::against_oracle::check;
use crate::graphs::{counter, decompositions, hubs, pool, skewed, small};
use crate::oracle::Classes;

/// One counter for each instruction set.
fn each_set(tuning: Tuning<'static>) -> Vec<(String, Counter<'static, u128>)> {
    let with = |simd| (format!("{simd:?}"), counter(Engine::Decomposition, Tuning { simd, ..tuning }));
    [Simd::Portable, Simd::Avx2].map(with).into()
}

fn every_twin_pinned() -> Vec<(String, Counter<'static, u128>)> {
    each_set(Tuning { most_twins: 1, ..Tuning::default() })
}

/// Both graphs, with no edge between them.
fn beside(a: &Classes, b: &Classes) -> Classes {
    let pairs = |of: &Classes, first: usize| {
        let all = (0..of.sizes.len()).flat_map(|b| (0..=b).map(move |a| (a, b)));
        Vec::from_iter(all.filter(|&(a, b)| of.joined[a][b]).map(|(a, b)| (first + a, first + b)))
    };
    Classes::new([&a.sizes[..], &b.sizes].concat(), [pairs(a, 0), pairs(b, a.sizes.len())].concat())
}

/// Three nodes, of which two are joined, that share some neighbours. One of those is joined to all the others.
/// Leaves keep the three from being twins.
fn three_that_share(common: usize, common_are_a_clique: bool) -> Classes {
    let shared = (0..3).flat_map(|end| [(end, 3), (end, 4)]);
    let others =
        [(0, 1), (3, 4), (0, 5), (1, 6), (2, 7)].into_iter().chain(common_are_a_clique.then_some((4, 4)));
    Classes::new(vec![1, 1, 1, 1, common - 1, 1, 2, 4], shared.chain(others))
}

#[test]
fn pairs_are_exact_where_each_width_of_lane_ends() {
    // A clique makes every product as large as it can be, and gives its nodes each number of higher neighbours.
    for common in [40, 41, 127, 128] {
        check(&three_that_share(common, true), 5, false, &every_twin_pinned());
    }
    for common in [255, 256] {
        check(&three_that_share(common, false), 5, false, &every_twin_pinned());
    }
    for common in [65_535, 65_536] {
        check(&three_that_share(common, false), 5, false, &each_set(Tuning::default())[1..]);
    }
}

#[test]
fn pairs_are_exact_where_the_near_nodes_outgrow_a_word_with_and_without_hubs_among_them() {
    for (seed, degree) in (0..).zip([47, 48, 50, 51, 64, 65]) {
        // These outrank the rest, and leave it none of the 64 hubs' places, or four.
        for rivals in [64, 60] {
            let classes = beside(&hubs(seed, degree), &Classes::new(vec![rivals, 70], [(0, 1)]));
            check(&classes, 5, false, &every_twin_pinned());
        }
    }
}

#[test]
fn bundles_are_exact_while_pins_share_one_set_of_neighbours_with_them_and_then_another() {
    const HUBS: usize = 7;
    for seed in 0..6 {
        let mut random = fastrand::Rng::with_seed(seed);
        let sizes = Vec::from_iter([1; HUBS].into_iter().chain((0..5).map(|_| random.usize(7..30))));
        let to_hubs = (0..sizes.len()).flat_map(|b| (0..b.min(HUBS)).map(move |a| (a, b)));
        let classes = Classes::new(sizes, Vec::from_iter(to_hubs.filter(|_| random.u32(..4) > 0)));
        check(&classes, 5, false, &[every_twin_pinned(), each_set(Tuning::default())].concat());
    }
}

#[test]
fn cliques_are_exact_with_rows_of_one_word_and_of_more() {
    let gaps = |&(a, b): &(usize, usize)| !matches!((a, b), (0, 1) | (2, 2) | (1, 3));
    let pairs = (0..5).flat_map(|b| (0..=b).map(move |a| (a, b))).filter(gaps);
    let classes = Classes::new(vec![3, 5, 7, 20, 105], pairs);
    for size in 3..=5 {
        check(&classes, size, false, &every_twin_pinned());
    }
}

#[test]
fn four_cycles_are_exact_where_a_lane_of_paths_is_full() {
    // Sixteen pins share enough to share a walk, which takes up to 16,383 near nodes.
    for common in [8000, 16_383, 16_384, 66_000] {
        check(&Classes::new(vec![16, common], [(0, 1)]), 4, false, &each_set(Tuning::default()));
    }
}

#[test]
fn four_cycles_are_exact_where_the_sum_of_a_pins_cycles_wraps() {
    // The higher of two hubs has 65,537 paths with one end, and each of those lies on 2¹⁶ cycles.
    for common in [65_535, 65_536, 65_537] {
        check(&Classes::new(vec![2, common], [(0, 1)]), 4, false, &each_set(Tuning::default()));
    }
    // One hub shares this many neighbours with each of six other nodes, so that its sum wraps to zero.
    let shared = [65_536, 256, 16, 4, 2, 2];
    assert_eq!(shared.iter().map(|&paths| paths as u64 * (paths as u64 - 1)).sum::<u64>(), 1 << 32);
    let pairs = (1..=6).flat_map(|end| [(0, 6 + end), (end, 6 + end)]);
    check(&Classes::new([&[1; 7], &shared[..]].concat(), pairs), 4, false, &each_set(Tuning::default()));
}

#[test]
fn five_cycles_are_exact_where_a_lane_of_walks_is_full() {
    // A pin's lane needs about five or seven for each shared neighbour, and has 15 bits.
    for common in [4670, 4690, 6540, 6560] {
        check(&three_that_share(common, false), 5, false, &each_set(Tuning::default()));
    }
}

#[test]
fn counts_are_exact_after_the_numbers_of_rounds_wrap() {
    const COPIES: u32 = 24_000;
    let classes = Classes::new(vec![3, 1, 3], [(0, 1), (0, 2), (1, 2)]);
    let one = classes.graph();
    let copy = |place: u32| one.edges().iter().map(move |&(a, b)| (7 * place + a, 7 * place + b));
    let graph = Graph::with_nodes(7 * COPIES as usize, (0..COPIES).flat_map(copy)).unwrap();
    let tuning = Tuning { most_twins: 1, ..Tuning::default() };
    for size in 4..=5 {
        let table = pool(1).install(|| Counter::new().tuning(tuning).node_table(size, &graph)).unwrap();
        let expected = Vec::from_iter(classes.count(size, false).nodes.iter().map(|&count| count as u64));
        assert!(table.as_slice().chunks(expected.len()).all(|rows| rows == expected), "size {size}");
    }
}

#[test]
fn counts_are_exact_where_nearly_no_edge_is_on_a_cycle() {
    let mut classes = beside(&small(1, 10), &Classes::new(vec![1, 70_000], [(0, 1)]));
    (classes.joined[0][10], classes.joined[10][0]) = (true, true);
    for size in 4..=5 {
        check(&classes, size, false, &each_set(Tuning::default())[1..]);
    }
}

/// Classes are too regular to show every mistake, and these graphs are too large for brute force.
#[test]
fn irregular_graphs_agree_with_the_equations() {
    let graphs = [skewed(1, 400, 3000), skewed(2, 3000, 7000), skewed(3, 90, 3000), small(3, 150).graph()];
    let reference = counter(Engine::Equations, Tuning::default());
    for (graph, size) in graphs.iter().flat_map(|graph| [(graph, 4), (graph, 5)]) {
        let expected =
            (reference.node_table(size, graph).unwrap(), reference.edge_table(size, graph).unwrap());
        for (name, counter) in decompositions() {
            let tables = pool(3).install(|| {
                (counter.node_table(size, graph).unwrap(), counter.edge_table(size, graph).unwrap())
            });
            assert!(tables == expected, "{name}, size {size}, {} nodes", graph.node_count());
        }
    }
}

/// Threads then list their additions, and take a copy of a table only if those are many.
#[test]
fn large_graphs_without_hubs_are_exact_on_threads_with_few_cycles_and_with_many() {
    const NODES: u32 = 40_000;
    let reference = counter(Engine::Equations, Tuning::default());
    for every in [1, 5000] {
        // A ring, with a 5-clique at every so many nodes.
        let reach = |node: u32| if node % every < 4 { 4 } else { 1 };
        let edges =
            (0..NODES).flat_map(|node| (1..=reach(node)).map(move |step| (node, (node + step) % NODES)));
        let graph = Graph::from_edges(edges).unwrap();
        let tables = |counter: Counter<u128>| {
            (counter.node_table(5, &graph).unwrap(), counter.edge_table(4, &graph).unwrap())
        };
        let threaded = pool(3).install(|| tables(counter(Engine::Decomposition, Tuning::default())));
        assert!(threaded == tables(reference), "a clique at every {every}");
    }
}

/// The cycles' records then outgrow the cache, so paths are sifted and records requested.
#[test]
fn isolated_nodes_change_no_other_row() {
    const NODES: usize = 33_000;
    let graphs = [skewed(4, 400, 3000), skewed(5, 3000, 7000), skewed(6, 120, 5000)];
    for (graph, size) in graphs.iter().flat_map(|graph| [(graph, 4), (graph, 5)]) {
        let padded = Graph::with_nodes(NODES, graph.edges().iter().copied()).unwrap();
        let reference = counter(Engine::Equations, Tuning::default());
        let nodes = reference.node_table(size, graph).unwrap();
        let edges = reference.edge_table(size, graph).unwrap();
        for (name, counter) in each_set(Tuning::default()) {
            let table = counter.node_table(size, &padded).unwrap();
            assert!(table.as_slice().starts_with(nodes.as_slice()), "{name}, size {size}");
            assert!(counter.edge_table(size, &padded).unwrap() == edges, "{name}, size {size}");
        }
    }
}
