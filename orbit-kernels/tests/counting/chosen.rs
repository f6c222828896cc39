//! Chosen columns against the whole table.

use orbit_kernels::catalogue::{EdgeOrbit, Orbit};
use orbit_kernels::{Counter, Engine, Error, Graph, Table, Tuning};

use crate::graphs::{MAX_SIZE, counter, skewed, small};

fn picked(table: &Table<u128>, orbits: &[usize]) -> Vec<u128> {
    table.iter().flat_map(|row| orbits.iter().map(|&orbit| row[orbit])).collect()
}

/// `choices` gives some lists, from the number of columns.
fn check(
    counter: Counter<u128>,
    size: usize,
    graph: &Graph,
    mut choices: impl FnMut(usize) -> Vec<Vec<usize>>,
) {
    for counter in [counter, counter.gross(true)] {
        let (nodes, edges) =
            (counter.node_table(size, graph).unwrap(), counter.edge_table(size, graph).unwrap());
        for orbits in choices(nodes.columns()) {
            assert_eq!(
                counter.node_columns(size, graph, orbits.clone()).unwrap().as_slice(),
                picked(&nodes, &orbits),
                "{orbits:?}"
            );
        }
        for orbits in choices(edges.columns()) {
            assert_eq!(
                counter.edge_columns(size, graph, orbits.clone()).unwrap().as_slice(),
                picked(&edges, &orbits),
                "e{orbits:?}"
            );
        }
    }
}

#[test]
fn each_orbit_alone_equals_its_column() {
    let counter = counter(Engine::Decomposition, Tuning::default());
    for graph in [small(1, 11).graph(), small(3, 14).graph()] {
        check(counter, MAX_SIZE.min(6), &graph, |columns| (0..columns).map(|orbit| vec![orbit]).collect());
    }
}

#[test]
fn random_choices_equal_the_tables_columns_by_every_engine() {
    let (mut random, usual) = (fastrand::Rng::with_seed(1), Tuning::default());
    let tunings = [usual, Tuning { always_parallel: true, ..usual }, Tuning { wide_sums: true, ..usual }];
    let star = Graph::from_edges((1..400).map(|leaf| (0, leaf))).unwrap();
    for (seed, engine) in
        (0..12).zip([Engine::Auto, Engine::Decomposition, Engine::Equations].into_iter().cycle())
    {
        let graph = match seed {
            0 => star.clone(),
            1 | 4 => skewed(seed, 150, 500),
            _ => small(seed, 14).graph(),
        };
        check(
            counter(engine, tunings[seed as usize / 4]),
            MAX_SIZE.min(6) - seed as usize % 5 / 3,
            &graph,
            |columns| {
                [0, 2, 5, columns].map(|length| (0..length).map(|_| random.usize(..columns)).collect()).into()
            },
        );
    }
}

#[test]
#[cfg(feature = "k6")]
fn cliques_equal_their_columns() {
    let of_size = |columns: usize| {
        let [nodes, edges] =
            [Orbit::parse_list("cliques", 6).unwrap(), EdgeOrbit::parse_list("cliques", 6).unwrap()];
        let cliques = if columns == Orbit::up_to(6).unwrap().len() { nodes } else { edges };
        vec![cliques.clone(), vec![cliques[3], cliques[0], cliques[3]], vec![cliques[3], 0]]
    };
    for graph in [small(1, 24).graph(), skewed(1, 60, 1500)] {
        check(counter(Engine::Auto, Tuning::default()), 6, &graph, of_size);
    }
}

#[test]
#[cfg(feature = "k7-decomposition")]
fn seven_node_columns_equal_the_tables() {
    let (graph, mut random) = (small(1, 12).graph(), fastrand::Rng::with_seed(1));
    for counter in [false, true].map(|gross| counter(Engine::Decomposition, Tuning::default()).gross(gross)) {
        let table = counter.node_table(7, &graph).unwrap();
        for length in [1, 1, 1, 1, 1, 1, 2, 5, 50] {
            let orbits = Vec::from_iter((0..length).map(|_| random.usize(..table.columns())));
            let columns = counter.node_columns(7, &graph, orbits.clone()).unwrap();
            assert_eq!(columns.as_slice(), picked(&table, &orbits), "{orbits:?}");
        }
    }
}

#[test]
fn a_pass_that_no_chosen_orbit_needs_does_no_work() {
    let (graph, calls) = (skewed(1, 300, 2000), std::sync::atomic::AtomicUsize::new(0));
    let note = |_| _ = calls.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
    let runs_for = |orbits: &[usize]| {
        Counter::new().progress(&note).node_columns(5, &graph, orbits.iter().copied()).unwrap();
        calls.swap(0, std::sync::atomic::Ordering::Relaxed)
    };
    assert!(2 * runs_for(&[72]) < runs_for(&[15]));
}

#[test]
fn an_overflow_names_the_orbit_and_spares_the_others() {
    let star = Graph::from_edges((1..200_000).map(|leaf| (0, leaf))).unwrap();
    assert!(matches!(Counter::new().node_columns(5, &star, [0, 23]), Err(Error::Overflow { orbit: 23, .. })));
    assert_eq!(Counter::new().node_columns(5, &star, [0, 72]).unwrap().row(0), [199_999, 0]);
}

#[test]
fn an_orbit_beyond_the_size_is_an_error_that_gives_the_size_it_needs() {
    for size in 2..MAX_SIZE.min(6) {
        let error = Counter::new().node_columns(size, &Graph::default(), 0..).unwrap_err().to_string();
        let (node, edge) = (Orbit::up_to(size).unwrap().len(), EdgeOrbit::up_to(size).unwrap().len());
        assert!(error.contains(&format!("o{node} needs graphlets of {} nodes", size + 1)), "{error}");
        let error = Counter::new().edge_columns(size, &Graph::default(), 0..).unwrap_err().to_string();
        assert!(error.contains(&format!("e{edge} needs graphlets of {} nodes", size + 1)), "{error}");
    }
}

#[test]
#[cfg(feature = "serde")]
fn a_table_of_named_columns_is_stored_with_its_names() {
    let text = include_str!("../fixtures/named-v1.json").trim();
    let table =
        Counter::new().node_columns(3, &Graph::from_edges([(0, 1), (1, 2)]).unwrap(), [2, 0]).unwrap();
    assert_eq!(serde_json::to_string(&table).unwrap(), text);
    assert_eq!(serde_json::from_str::<Table>(text).unwrap(), table);
}
