//! Every path of both engines gives what brute force does.

use orbit_kernels::{Counter, Engine, Error, Graph, Tuning, count_orbits};

use crate::graphs::{MAX_DECOMPOSED, MAX_SIZE, counter, decompositions, equations, hubs, pool, small};
use crate::oracle::Classes;

fn assert_same(actual: &[u128], expected: &[u128], columns: usize, context: &str) {
    assert_eq!(actual.len(), expected.len(), "{context}");
    if let Some(cell) = (0..actual.len()).find(|&cell| actual[cell] != expected[cell]) {
        panic!(
            "{context}: row {}, column {} is {}, not {}",
            cell / columns,
            cell % columns,
            actual[cell],
            expected[cell]
        );
    }
}

pub fn check(classes: &Classes, size: usize, gross: bool, counters: &[(String, Counter<u128>)]) {
    let (graph, expected) = (classes.graph(), classes.count(size, gross));
    for (name, counter) in counters {
        let (counter, context) =
            (counter.gross(gross), format!("{name}, size {size}, gross {gross}, {classes:?}"));
        let nodes = counter.node_table(size, &graph).unwrap();
        assert_same(nodes.as_slice(), &expected.nodes, nodes.columns(), &format!("nodes, {context}"));
        if size <= 5 {
            assert_eq!(counter.graphlet_totals(size, &graph).unwrap(), expected.totals, "totals, {context}");
        }
        if size <= 6 {
            let edges = counter.edge_table(size, &graph).unwrap();
            assert_same(edges.as_slice(), &expected.edges, edges.columns(), &format!("edges, {context}"));
        }
    }
}

fn every_counter(size: usize) -> Vec<(String, Counter<'static, u128>)> {
    [equations(), if size <= MAX_DECOMPOSED { decompositions() } else { Vec::new() }].concat()
}

#[test]
fn induced_counts_match_on_sparse_dense_bipartite_and_hub_heavy_graphs() {
    for (size, nodes, seeds) in [(2, 12, 4), (3, 20, 8), (4, 24, 12), (5, 22, 16), (6, 16, 8), (7, 13, 4)] {
        for seed in (0..seeds).filter(|_| size <= MAX_SIZE) {
            pool(3).install(|| check(&small(seed, nodes), size, false, &every_counter(size)));
        }
    }
}

#[test]
fn gross_counts_match() {
    for (size, nodes) in [(3, 12), (4, 12), (5, 11), (6, 9), (7, 8)] {
        for seed in (0..4).filter(|_| size <= MAX_SIZE) {
            check(&small(seed, nodes), size, true, &every_counter(size));
        }
    }
}

#[test]
fn counts_match_on_both_sides_of_every_mask_width() {
    for degree in [64, 65, 128, 129, 256, 257, 512, 513] {
        let classes = hubs(degree as u64, degree);
        assert_eq!(count_orbits::<2>(&classes.graph()).unwrap().as_slice()[..3], [degree as u64; 3]);
        for size in 4..=5 {
            check(&classes, size, false, &decompositions());
        }
    }
}

#[test]
#[cfg(feature = "k6")]
fn six_node_counts_match_on_both_sides_of_every_mask_width() {
    for degree in [64, 65] {
        check(&hubs(1, degree), 6, false, &[decompositions(), equations().split_off(2)].concat());
    }
    for degree in [256, 257] {
        check(&hubs(1, degree), 6, false, &decompositions()[2..3]);
    }
}

#[test]
fn chosen_rows_equal_the_oracles() {
    for size in 2..=MAX_SIZE {
        for seed in 0..4 {
            let classes = small(seed, 12);
            let (graph, expected) = (classes.graph(), classes.count(size, false));
            let nodes: Vec<_> = (0..12).collect();
            let edges: Vec<_> =
                graph.edges().iter().map(|&(a, b)| if a % 2 == 0 { (a, b) } else { (b, a) }).collect();
            for engine in [Engine::Auto, Engine::Equations, Engine::Decomposition]
                .into_iter()
                .take(if size <= MAX_DECOMPOSED { 3 } else { 2 })
            {
                let counter = Counter::new().wide().engine(engine);
                assert_eq!(counter.node_rows(size, &graph, &nodes).unwrap().as_slice(), expected.nodes);
                assert_eq!(counter.graphlet_totals(size, &graph).unwrap(), expected.totals);
                if size < 7 {
                    assert_eq!(counter.edge_rows(size, &graph, &edges).unwrap().as_slice(), expected.edges);
                }
            }
        }
    }
}

#[test]
fn counts_match_where_tables_by_node_outgrow_the_cache() {
    const NODES: u32 = 14;
    const COPIES: u32 = 700;
    for (size, seed) in [(4, 0), (5, 1), (5, 3), (6, 3)].into_iter().filter(|case| case.0 <= MAX_SIZE) {
        let classes = small(seed, NODES as usize);
        let (one, expected) = (classes.graph(), classes.count(size, false));
        let copy = |first: u32| one.edges().iter().map(move |&(a, b)| (first + a, first + b));
        let graph = Graph::with_nodes(140_000, (0..COPIES).flat_map(|place| copy(place * NODES))).unwrap();
        let counter = counter(Engine::Decomposition, Tuning::default());
        let nodes = counter.node_rows(size, &graph, &Vec::from_iter(0..NODES * COPIES)).unwrap();
        assert_same(nodes.as_slice(), &expected.nodes.repeat(COPIES as usize), nodes.columns(), "nodes");
        let edges = counter.edge_table(size, &graph).unwrap();
        assert_same(edges.as_slice(), &expected.edges.repeat(COPIES as usize), edges.columns(), "edges");
    }
}

fn by_default() -> [(String, Counter<'static, u128>); 1] {
    [("default".to_owned(), Counter::new().wide())]
}

fn star(leaves: usize) -> Classes {
    Classes::new(vec![1, leaves], [(0, 1)])
}

#[test]
fn a_star_of_140_000_leaves_is_exact_in_64_bits() {
    let expected = star(140_000).count(5, false).nodes;
    for engine in [Engine::Auto, Engine::Decomposition] {
        let counts = Counter::new().engine(engine).nodes::<5>(&star(140_000).graph()).unwrap();
        assert!(counts.as_slice().iter().map(|&count| u128::from(count)).eq(expected.iter().copied()));
        assert_eq!(u128::from(counts.node(0)[23]), 140_000 * 139_999 * 139_998 * 139_997 / 24u128);
    }
}

#[test]
fn a_star_of_150_000_leaves_overflows_64_bits_and_is_exact_in_128() {
    for engine in [Engine::Auto, Engine::Decomposition] {
        let error = Counter::new().engine(engine).nodes::<5>(&star(150_000).graph()).unwrap_err();
        assert!(matches!(error, Error::Overflow { node: 0, orbit: 23, .. }));
        assert!(error.to_string().contains("128-bit"));
    }
    check(&star(150_000), 5, false, &by_default());
}

#[test]
fn a_gross_count_may_overflow_where_the_induced_one_fits() {
    // The most pages whose sets of four fit 64 bits; a gross star may use the book's spine too.
    let book = Classes::new(vec![2, 145_056], [(0, 0), (0, 1)]).graph();
    let error = count_orbits::<5>(&book).unwrap().to_gross().unwrap_err();
    assert!(matches!(error, Error::CellOverflow { row: 0, column: 23, .. }), "{error}");
}

#[test]
fn two_hubs_that_share_100_000_leaves_are_exact() {
    for joined in [None, Some((0, 1))] {
        check(
            &Classes::new(vec![1, 1, 100_000], [(0, 2), (1, 2)].into_iter().chain(joined)),
            5,
            false,
            &by_default(),
        );
    }
}

#[test]
fn the_clique_and_the_complete_bipartite_graph_are_exact() {
    for size in 3..=MAX_SIZE.min(6) {
        check(&Classes::new(vec![20], [(0, 0)]), size, false, &decompositions());
        check(&Classes::new(vec![3, 70], [(0, 1)]), size, false, &decompositions());
    }
}

#[test]
fn a_collections_tables_are_its_graphs_tables() {
    let graphs: Vec<_> = (0..300)
        .map(|seed| small(seed, seed as usize % 14).graph())
        .chain([Graph::default(), hubs(1, 200).graph()])
        .collect();
    let tables = pool(2).install(|| Counter::new().node_tables(5, &graphs)).unwrap();
    assert_eq!(tables.len(), graphs.len());
    for (graph, table) in graphs.iter().zip(tables) {
        assert_eq!(table, count_orbits::<5>(graph).unwrap().into_table());
    }
}

#[test]
fn a_crowd_among_other_nodes_is_exact() {
    for (seed, size) in (0..6).flat_map(|seed| (5..=MAX_SIZE).map(move |size| (seed, size))) {
        let mut classes = small(seed, 8);
        (classes.sizes[3], classes.joined[3][3], classes.joined[3][0], classes.joined[0][3]) =
            (1000, false, true, true);
        check(&classes, size, seed == 0, &by_default());
    }
}

/// Triangles on one edge.
#[cfg(feature = "k6")]
fn book(pages: usize) -> Classes {
    Classes::new(vec![2, pages], [(0, 0), (0, 1)])
}

#[test]
#[cfg(feature = "k6")]
fn a_book_of_20_000_pages_matches_its_closed_form_beyond_64_bits() {
    let counts = Counter::new().wide().nodes::<6>(&book(20_000).graph()).unwrap();
    let choose = |count: u128| (0..count).fold(1, |ways, taken| ways * (20_000 - taken) / (taken + 1));
    let star = orbit_kernels::catalogue::Orbit::of(&[(0, 1), (0, 2), (0, 3), (0, 4), (0, 5)], 0).unwrap();
    assert!(counts.node(0)[star.index()] == choose(5) && choose(5) > u128::from(u64::MAX));
    check(&book(20_000), 6, false, &by_default());
}

#[test]
#[cfg(feature = "k6")]
#[ignore = "slow; the release script runs it"]
fn slow_the_book_is_exact_with_every_page_pinned() {
    let every_pin = counter(Engine::Decomposition, Tuning { most_twins: 1, ..Tuning::default() });
    let counts = every_pin.node_table(6, &book(20_000).graph()).unwrap();
    assert!(counts.as_slice() == book(20_000).count(6, false).nodes);
}
