//! Compiled patterns against brute force.

mod oracle;

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use oracle::Pattern;
use orbit_cycles::Cycles;
use orbit_kernels::{Counter, Engine, Error, Graph, PatternSet, Table, Tuning};
use orbit_pattern_tests::{LIST, as_higher, far_or_blank, gross, induced, seven};

/// Sparse for masks of one word, of two and for lists; dense; with hubs; with twins; and too small for most patterns.
fn graphs() -> Vec<Graph> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut graph = |nodes: u32, chance: &dyn Fn(u32, u32) -> f64| {
        let pairs = (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b)));
        let mut edges = Vec::from_iter(pairs.filter(|&(a, b)| random.f64() < chance(a, b)));
        random.shuffle(&mut edges);
        Graph::with_nodes(nodes as usize, edges).unwrap()
    };
    let band = |a: u32, b: u32| if b - a < 5 { 0.35 } else { 0.0 };
    vec![
        graph(24, &|_, _| 0.17),
        graph(64, &band),
        graph(128, &band),
        graph(129, &band),
        graph(10, &|_, _| 0.85),
        graph(12, &|_, _| 0.55),
        graph(14, &|a, _| if a < 2 { 0.9 } else { 0.15 }),
        graph(12, &|a, b| if a < 3 || b < 6 { 1.0 } else { 0.0 }),
        graph(4, &|_, _| 0.9),
        Graph::default(),
    ]
}

/// Every way to count, by each engine and on each form of graph.
fn counters() -> Vec<Counter<'static>> {
    let usual = Tuning::default();
    let scattered = Tuning { most_in_masks: 0, always_parallel: true, private_bytes: 256, ..usual };
    let tunings = [usual, scattered, Tuning { wide_sums: true, always_parallel: true, ..usual }];
    let engines = [Engine::Auto, Engine::Equations, Engine::Decomposition];
    engines
        .into_iter()
        .flat_map(|engine| tunings.map(|tuning| Counter::new().engine(engine).tuning(tuning)))
        .collect()
}

fn column(table: &Table, place: usize) -> Vec<u64> {
    table.iter().map(|row| row[place]).collect()
}

/// `pattern` gives the one that has a name.
fn check(set: &PatternSet, pattern: impl Fn(&str) -> Pattern) {
    let mut occurs = vec![false; set.names().len()];
    for graph in graphs() {
        let tables =
            Vec::from_iter(counters().iter().map(|counter| counter.pattern_table(set, &graph).unwrap()));
        for (place, name) in set.names().into_iter().enumerate() {
            let expected = pattern(name).column(&graph);
            occurs[place] |= expected.iter().any(|&count| count > 0);
            tables.iter().for_each(|table| assert_eq!(column(table, place), expected, "{name} in {graph:?}"));
            for counter in counters() {
                assert_eq!(
                    counter.pattern_table(&set.only([name]).unwrap(), &graph).unwrap().into_vec(),
                    expected,
                    "{name} alone"
                );
            }
        }
    }
    assert!(occurs.iter().filter(|&&occurs| !occurs).count() <= occurs.len() / 6, "{occurs:?}");
}

fn check_sample(set: &PatternSet, at_edge: bool, gross: bool) {
    let edges =
        |name: &str| LIST.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' ')).unwrap();
    check(set, |name| Pattern::parse(edges(name), at_edge, gross));
}

#[test]
fn induced_node_patterns_equal_brute_force() {
    check_sample(&induced::NODES, false, false);
}

#[test]
fn induced_edge_patterns_equal_brute_force() {
    check_sample(&induced::EDGES, true, false);
}

#[test]
fn gross_node_patterns_equal_brute_force() {
    check_sample(&gross::NODES, false, true);
}

#[test]
fn gross_edge_patterns_equal_brute_force() {
    check_sample(&gross::EDGES, true, true);
}

#[test]
fn primitives_that_only_users_patterns_call_equal_brute_force() {
    assert!(include_str!(concat!(env!("OUT_DIR"), "/as_higher.rs")).contains(".as_higher("));
    check_sample(&as_higher::NODES, false, true);
    assert!(include_str!(concat!(env!("OUT_DIR"), "/far_or_blank.rs")).contains(".far_or_blank("));
    check_sample(&far_or_blank::NODES, false, true);
}

#[test]
fn cycles_equal_brute_force() {
    for (at_edge, gross) in [(false, false), (false, true), (true, false), (true, true)] {
        let cycle = |name: &str| {
            let length: usize = name[1..].parse().unwrap();
            let edges = String::from_iter((0..length).map(|node| format!("{node}-{} ", (node + 1) % length)));
            Pattern::parse(&edges, at_edge, gross)
        };
        for longest in [5, 8] {
            check(&Cycles::up_to(longest).unwrap().gross(gross).at_edges(at_edge).patterns(), cycle);
        }
    }
}

/// A cycle passes the hub at most once, so it lies in one copy.
#[test]
fn cycles_are_exact_at_a_hub_of_degree_above_65_535() {
    const COPIES: u32 = 13_200;
    let one = [
        (0, 1),
        (0, 2),
        (0, 4),
        (0, 5),
        (0, 7),
        (1, 2),
        (2, 3),
        (3, 4),
        (4, 5),
        (5, 6),
        (6, 7),
        (1, 6),
        (3, 7),
    ];
    let copy = |place: u32| one.map(|(a, b)| (if a == 0 { 0 } else { a + 7 * place }, b + 7 * place));
    let (small, large) =
        (Graph::from_edges(one).unwrap(), Graph::from_edges((0..COPIES).flat_map(copy)).unwrap());
    for (at_edges, (gross, longest)) in
        [false, true].into_iter().flat_map(|edges| [(edges, (false, 6)), (edges, (true, 8))])
    {
        let cycles = Cycles::up_to(longest).unwrap().gross(gross).at_edges(at_edges).patterns();
        let alone = Counter::new().engine(Engine::Equations).pattern_table(&cycles, &small).unwrap();
        let (of_hub, others) = alone.as_slice().split_at(if at_edges { 0 } else { alone.columns() });
        let of_hub = Vec::from_iter(of_hub.iter().map(|count| count * u64::from(COPIES)));
        let table = Counter::new().pattern_table(&cycles, &large).unwrap();
        assert!(table.as_slice() == [of_hub, others.repeat(COPIES as usize)].concat(), "{at_edges}, {gross}");
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn seven_node_patterns_match_the_expected_table() {
    let shared = std::env::var_os("ORBIT_SHARED").expect("ORBIT_SHARED names the reference data");
    let rows = |path: &str| {
        let text = std::fs::read_to_string(std::path::Path::new(&shared).join(path)).unwrap();
        Vec::from_iter(
            text.lines()
                .map(|line| Vec::from_iter(line.split_whitespace().map(|word| word.parse::<u64>().unwrap()))),
        )
    };
    let karate =
        Graph::from_edges(rows("graphs/karate.in")[1..].iter().map(|ends| (ends[0] as u32, ends[1] as u32)))
            .unwrap();
    let (table, expected) = (seven::count_nodes(&karate).unwrap(), rows("expected/karate.node.7.txt"));
    assert!(table.as_slice().iter().filter(|&&count| count > 0).count() > 100);
    for (place, name) in table.column_names().iter().enumerate() {
        let orbit: usize = name[1..].parse().unwrap();
        assert_eq!(column(&table, place), Vec::from_iter(expected.iter().map(|row| row[orbit])), "{name}");
    }
}

#[test]
fn a_collection_and_wide_counts_give_the_same_tables() {
    let graphs = graphs();
    for (table, graph) in
        Counter::new().wide().pattern_tables(&gross::EDGES, &graphs).unwrap().iter().zip(&graphs)
    {
        let narrow = gross::count_edges(graph).unwrap();
        assert!(
            table.is_gross()
                && table.as_slice().iter().copied().eq(narrow.as_slice().iter().map(|&count| count.into()))
        );
    }
    assert_eq!(seven::count_edges(&graphs[0]).unwrap().columns(), 0);
}

#[test]
fn progress_rises_to_one_and_a_raised_flag_stops_an_endless_count() {
    let shares = Mutex::new(Vec::new());
    let note = |share| shares.lock().unwrap().push(share);
    Counter::new().progress(&note).pattern_table(&induced::NODES, &graphs()[3]).unwrap();
    let shares = shares.into_inner().unwrap();
    assert!(shares.len() > 2 && shares.is_sorted() && shares.last() == Some(&1.0));

    for nodes in [60, 200] {
        let complete = Graph::from_edges((0..nodes).flat_map(|b| (0..b).map(move |a| (a, b)))).unwrap();
        let (stop, cycles) = (AtomicBool::new(false), Cycles::up_to(8).unwrap().gross(true).patterns());
        std::thread::scope(|scope| {
            let count = scope.spawn(|| {
                Counter::new().engine(Engine::Equations).cancel(&stop).pattern_table(&cycles, &complete)
            });
            std::thread::sleep(std::time::Duration::from_millis(100));
            stop.store(true, Ordering::Relaxed);
            assert_eq!(count.join().unwrap(), Err(Error::Cancelled));
        });
    }
}

#[test]
fn an_unknown_name_and_the_wrong_kind_of_count_are_errors() {
    assert!(induced::NODES.only(["roof"]).unwrap_err().to_string().contains("no pattern is called `roof`"));
    let error = Counter::new().gross(true).pattern_table(&induced::NODES, &Graph::default()).unwrap_err();
    assert!(error.to_string().contains("compiled for induced counts"));
}
