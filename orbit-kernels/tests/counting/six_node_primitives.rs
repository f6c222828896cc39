//! The primitives for cores of six nodes, on both sides of each threshold and at hubs beyond 16 bits.

use orbit_kernels::catalogue::{EdgeOrbit, Orbit};
use orbit_kernels::{Counter, Engine, Graph, Tuning};

use crate::against_oracle::check;
use crate::graphs::{counter, decompositions, hubs, pool, skewed, small};
use crate::oracle::Classes;

fn by_default() -> [(String, Counter<'static, u128>); 1] {
    [("default".to_owned(), counter(Engine::Decomposition, Tuning::default()))]
}

/// With a low limit on narrow entries, sums are taken in parts, and then the entries are wide.
fn with_each_width() -> Vec<(String, Counter<'static, u128>)> {
    let with = |largest_narrow_entry, wide_sums| {
        let tuning = Tuning { largest_narrow_entry, wide_sums, most_twins: 1, ..Tuning::default() };
        (
            format!("entries up to {largest_narrow_entry}, wide sums {wide_sums}"),
            counter(Engine::Decomposition, tuning),
        )
    };
    vec![with(0, false), with(0, true), with(150, false), with(1600, false)]
}

#[test]
fn matrices_are_exact_with_entries_of_each_width_and_around_whole_blocks_of_columns() {
    for seed in 0..4 {
        check(&small(seed, 14), 6, false, &with_each_width());
    }
    for degree in [15, 16, 17, 32, 33] {
        check(&hubs(degree as u64, degree), 6, false, &with_each_width());
    }
}

#[test]
fn dense_cores_are_exact_with_mask_rows_of_one_word_and_of_more() {
    let gaps = |&(a, b): &(usize, usize)| !matches!((a, b), (0, 1) | (2, 2) | (1, 3));
    let pairs = || (0..5).flat_map(|b| (0..=b).map(move |a| (a, b))).filter(gaps);
    for largest in [8, 22, 45, 120] {
        check(&Classes::new(vec![2, 3, 4, 8, largest], pairs()), 6, false, &by_default());
    }
}

/// The gaps make pivots branch, and the sparser graphs exhaust their budget.
#[test]
fn cliques_at_nodes_agree_with_those_at_edges_in_graphs_that_are_nearly_complete() {
    for (nodes, density) in
        [(30, 0.6), (30, 0.9), (64, 0.97), (66, 0.55), (100, 0.8), (128, 0.99), (150, 0.995)]
    {
        let mut random = fastrand::Rng::with_seed(nodes.into());
        let pairs = (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b)));
        let graph = Graph::from_edges(Vec::from_iter(pairs.filter(|_| random.f64() < density))).unwrap();
        let at_nodes =
            Counter::new().node_columns(6, &graph, Orbit::parse_list("cliques", 6).unwrap()).unwrap();
        let at_edges =
            Counter::new().edge_columns(6, &graph, EdgeOrbit::parse_list("cliques", 6).unwrap()).unwrap();
        let mut five_times = vec![0; nodes as usize];
        for (&(a, b), row) in graph.edges().iter().zip(at_edges.iter()) {
            [a, b].into_iter().for_each(|end| five_times[end as usize] += row[3]);
        }
        assert!(five_times.iter().any(|&count| count > 0));
        assert!(at_nodes.iter().map(|row| 5 * row[3]).eq(five_times), "{nodes} nodes");
    }
}

/// Classes are too regular to show every mistake, and these graphs are too large for brute force.
#[test]
fn irregular_graphs_agree_with_the_equations() {
    let reference = counter(Engine::Equations, Tuning::default());
    for graph in [skewed(1, 120, 420), skewed(2, 500, 900), skewed(3, 44, 600)] {
        let expected = (reference.node_table(6, &graph).unwrap(), reference.edge_table(6, &graph).unwrap());
        for (name, counter) in [decompositions(), with_each_width()].concat() {
            let tables = pool(3)
                .install(|| (counter.node_table(6, &graph).unwrap(), counter.edge_table(6, &graph).unwrap()));
            assert!(tables == expected, "{name}, {} nodes", graph.node_count());
        }
    }
}

const GADGET: u32 = 7;

/// Node 0, with copies of a seeded gadget around it. It is joined to most nodes of each.
fn hub_with_gadgets(seed: u64, copies: u32) -> Graph {
    let mut random = fastrand::Rng::with_seed(seed);
    let pairs = (1..=GADGET).flat_map(|b| (0..b).map(move |a| (a, b)));
    let one = Vec::from_iter(pairs.filter(|&(a, b)| if a == 0 { b <= 5 } else { random.f64() < 0.45 }));
    let copy = |place: u32| {
        one.iter().map(move |&(a, b)| (if a == 0 { 0 } else { a + GADGET * place }, b + GADGET * place))
    };
    Graph::with_nodes((1 + GADGET * copies) as usize, (0..copies).flat_map(copy)).unwrap()
}

/// The rows of the hub, and of the first gadget's nodes and edges.
fn first_rows(counter: &Counter<u128>, seed: u64, copies: u32) -> Vec<u128> {
    let (graph, first) = (hub_with_gadgets(seed, copies), hub_with_gadgets(seed, 1));
    let nodes = counter.node_rows(6, &graph, &Vec::from_iter(0..=GADGET)).unwrap();
    [nodes.as_slice(), counter.edge_rows(6, &graph, first.edges()).unwrap().as_slice()].concat()
}

/// Each of those counts is a polynomial of degree 5 in the number of copies, so six small graphs settle it.
fn extrapolated(seed: u64, copies: u32) -> Vec<u128> {
    let reference = counter(Engine::Equations, Tuning::default());
    let mut differences = Vec::from_iter((1..=6).map(|few| first_rows(&reference, seed, few)));
    let (mut rows, mut binomial) = (vec![0; differences[0].len()], 1);
    for order in 0..6 {
        rows.iter_mut().zip(&differences[0]).for_each(|(count, difference)| *count += binomial * difference);
        binomial = binomial * (u128::from(copies) - 1 - order) / (order + 1);
        let between =
            |pair: &[Vec<u128>]| pair[1].iter().zip(&pair[0]).map(|(next, own)| next - own).collect();
        differences = differences.windows(2).map(between).collect();
    }
    rows
}

/// The hub's list is then searched instead of walked, and its matrices are sparse.
#[test]
fn a_hub_among_small_gadgets_is_exact() {
    for (seed, copies) in [(0, 30), (1, 51), (2, 52), (3, 150), (4, 400)] {
        let expected = extrapolated(seed, copies);
        for (name, counter) in [&by_default()[..], &with_each_width()[..2]].concat() {
            assert!(first_rows(&counter, seed, copies) == expected, "{name}, {copies} copies");
        }
    }
}

#[test]
fn a_hub_of_degree_above_65_535_is_exact() {
    assert!(first_rows(&by_default()[0].1, 5, 13_200) == extrapolated(5, 13_200));
}

/// Three nodes, of which two are joined, that share some neighbours. One of those is joined to all the others.
fn three_that_share(common: usize) -> Classes {
    let shared = (0..3).flat_map(|end| [(end, 3), (end, 4)]);
    Classes::new(vec![1, 1, 1, 1, common - 1, 1], shared.chain([(0, 1), (3, 4), (0, 5)]))
}

/// The whole table is quadratic here, so only the cores that are not are counted.
#[test]
fn cores_of_pairs_and_of_triples_are_exact_with_over_65_535_common_neighbours() {
    let on_three = [(0, 1), (0, 3), (0, 4), (0, 5), (1, 3), (1, 4), (1, 5), (2, 3), (2, 4), (2, 5)];
    let on_two = [(0, 2), (0, 3), (0, 4), (0, 5), (1, 2), (1, 3), (1, 4), (1, 5)];
    let cores = [
        on_three.to_vec(),
        [&on_three[..], &[(4, 5)]].concat(),
        [&on_two[..], &[(2, 5), (3, 4), (3, 5), (4, 5)]].concat(),
        vec![(0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (0, 4), (4, 5), (1, 5)],
    ];
    let orbits = cores.iter().flat_map(|edges| (0..6).map(|node| Orbit::of(edges, node).unwrap().index()));
    let orbits = Vec::from_iter(orbits);
    for common in [1024, 1025, 65_600] {
        let classes = three_that_share(common);
        let counter = counter(Engine::Decomposition, Tuning::default()).gross(true);
        let (table, expected) = (
            counter.node_columns(6, &classes.graph(), orbits.clone()).unwrap(),
            classes.count(6, true).nodes,
        );
        for (row, expected) in table.iter().zip(expected.chunks(Orbit::up_to(6).unwrap().len())) {
            assert!(row.iter().eq(orbits.iter().map(|&orbit| &expected[orbit])), "{common} in common");
        }
    }
}

#[test]
#[ignore = "slow; the release script runs it"]
fn slow_matrices_are_exact_where_their_entries_pass_32_bits() {
    // Each hub is a near node of the other, with as many links as neighbours.
    let book = Classes::new(vec![1, 1, 65_600, 1], [(0, 1), (0, 2), (1, 2), (0, 3)]);
    let counter = counter(Engine::Decomposition, Tuning::default());
    assert!(counter.node_table(6, &book.graph()).unwrap().as_slice() == book.count(6, false).nodes);
}
