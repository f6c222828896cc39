//! Odd and bad input, other graph types, progress and cancellation.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use orbit_kernels::catalogue::{EdgeOrbit, Graphlet, Orbit};
use orbit_kernels::{Counter, Engine, Error, Graph, count_edge_orbits, count_orbits};

use crate::graphs::{MAX_SIZE, pool, skewed};

const ENGINES: [Engine; 2] = [Engine::Equations, Engine::Decomposition];

#[test]
fn graphs_without_edges_give_zero_rows_of_the_right_shape() {
    for (nodes, size, engine) in [0, 1, 3].into_iter().flat_map(|nodes| {
        (2..=MAX_SIZE.min(6)).flat_map(move |size| ENGINES.map(|engine| (nodes, size, engine)))
    }) {
        let (graph, counter) = (Graph::with_nodes(nodes, []).unwrap(), Counter::new().engine(engine));
        let columns = Orbit::up_to(size).unwrap().len();
        assert_eq!(counter.node_table(size, &graph).unwrap().into_vec(), vec![0; nodes * columns]);
        assert_eq!(counter.edge_table(size, &graph).unwrap().rows(), 0);
        assert!(counter.graphlet_totals(size, &graph).unwrap().iter().all(|&total| total == 0));
        assert!(counter.estimate_nodes(size, &graph).unwrap().seconds.is_finite());
        assert_eq!(Counter::new().node_rows(size, &graph, &[]).unwrap().rows(), 0);
    }
}

#[test]
fn isolated_nodes_keep_their_rows_even_the_last() {
    let counts = count_orbits::<5>(&Graph::with_nodes(4, [(1, 2)]).unwrap()).unwrap();
    assert_eq!(counts.iter().map(|row| row.iter().sum()).collect::<Vec<u64>>(), [0, 1, 1, 0]);
}

#[test]
fn loops_and_repeats_change_no_count() {
    let clean = skewed(1, 40, 150);
    let noisy =
        Graph::with_nodes(40, clean.edges().iter().flat_map(|&(a, b)| [(a, b), (b, a), (a, a)])).unwrap();
    assert_eq!((noisy.dropped().loops, noisy.dropped().repeats), (clean.edge_count(), clean.edge_count()));
    assert_eq!(count_edge_orbits::<5>(&noisy), count_edge_orbits::<5>(&clean));
}

#[test]
fn a_long_list_keeps_the_first_of_each_edge_however_many_repeat() {
    for nodes in [30, 1000, 20_000, u32::MAX] {
        let mut random = fastrand::Rng::with_seed(nodes.into());
        let listed = Vec::from_iter((0..300_000).map(|_| (random.u32(..nodes), random.u32(..nodes))));
        let mut seen = std::collections::HashSet::new();
        let first = listed.iter().copied().filter(|&(a, b)| a != b && seen.insert((a.min(b), a.max(b))));
        assert!(Graph::from_edges(listed.clone()).unwrap().edges().iter().copied().eq(first), "{nodes}");
    }
}

#[test]
fn relabelling_permutes_the_rows() {
    let graph = skewed(2, 300, 2500);
    let mut labels: Vec<u32> = (0..300).collect();
    fastrand::Rng::with_seed(2).shuffle(&mut labels);
    let relabelled =
        Graph::with_nodes(300, graph.edges().iter().map(|&(a, b)| (labels[a as usize], labels[b as usize])))
            .unwrap();
    let (before, after) = (count_orbits::<5>(&graph).unwrap(), count_orbits::<5>(&relabelled).unwrap());
    assert!((0..300).all(|node| before.node(node) == after.node(labels[node as usize])));
}

#[test]
fn the_engines_agree_on_graphs_beyond_the_oracle() {
    for (size, nodes, edges) in
        [(4, 3000, 30_000), (5, 400, 2500), (6, 120, 400)].into_iter().filter(|case| case.0 <= MAX_SIZE)
    {
        let graph = skewed(size as u64, nodes, edges);
        let [equations, decomposition] = ENGINES.map(|engine| Counter::new().engine(engine));
        let (table, edge_table) = (
            decomposition.node_table(size, &graph).unwrap(),
            decomposition.edge_table(size, &graph).unwrap(),
        );
        assert!(
            equations.node_table(size, &graph).unwrap() == table
                && equations.edge_table(size, &graph).unwrap() == edge_table
        );
        assert_eq!(equations.node_rows(size, &graph, &[77]).unwrap().row(0), table.row(77));
        assert_eq!(
            equations.edge_rows(size, &graph, &graph.edges()[5..6]).unwrap().row(0),
            edge_table.row(5)
        );
    }
}

#[test]
fn bad_ids_and_sizes_are_named() {
    let (graph, counter) = (Graph::from_edges([(0, 1), (1, 2)]).unwrap(), Counter::new());
    let message = |error: Error| error.to_string();
    assert_eq!(
        message(Graph::with_nodes(2, [(0, 1), (2, 0)]).unwrap_err()),
        "edge 1 names node 2, but the graph has 2 nodes"
    );
    assert_eq!(
        message(counter.node_rows(3, &graph, &[3]).unwrap_err()),
        "there is no node 3: the graph has 3 nodes"
    );
    assert_eq!(
        message(counter.edge_rows(3, &graph, &[(0, 2)]).unwrap_err()),
        "there is no edge between nodes 0 and 2"
    );
    assert!(matches!(counter.edge_rows(3, &graph, &[(1, 1)]), Err(Error::NoSuchEdge { .. })));
    assert!(matches!(Graph::from_edges([(0, u32::MAX)]), Err(Error::GraphTooLarge { .. })));
    for size in [0, 1, MAX_SIZE + 1, usize::MAX] {
        assert!(matches!(counter.node_table(size, &graph), Err(Error::UnsupportedSize { .. })));
    }
    assert!(message(counter.edge_table(7, &graph).unwrap_err()).contains("up to 6"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_table_too_large_for_memory_is_refused_at_once() {
    let graph = Graph::from_edges([(0, u32::MAX - 1)]).unwrap();
    assert!(
        matches!(count_orbits::<5>(&graph), Err(Error::OutOfMemory { needed, .. }) if needed == u128::from(u32::MAX) * 73 * 8)
    );
}

#[test]
fn progress_rises_to_one_and_a_raised_flag_stops_the_count() {
    let graph = skewed(3, 1000, 6000);
    for (engine, threads) in ENGINES.into_iter().flat_map(|engine| [(engine, 1), (engine, 2)]) {
        let (reports, stop) = (Mutex::new(Vec::new()), AtomicBool::new(false));
        let record = |done: f64| reports.lock().unwrap().push(done);
        pool(threads)
            .install(|| Counter::new().engine(engine).progress(&record).node_table(5, &graph))
            .unwrap();
        let whole = std::mem::take(&mut *reports.lock().unwrap());
        assert!(whole.len() > 10 && whole.is_sorted() && whole[0] < 0.5 && whole.last() == Some(&1.0));

        let interrupt = |_| stop.store(true, Ordering::Relaxed);
        let result = pool(threads).install(|| {
            Counter::new().engine(engine).progress(&interrupt).cancel(&stop).node_table(5, &graph)
        });
        assert_eq!(result, Err(Error::Cancelled));
    }
}

#[test]
fn the_catalogue_recognises_each_of_its_own_graphs_under_other_labels() {
    for graphlet in Graphlet::up_to(MAX_SIZE).unwrap() {
        let label = |node: u8| (u32::from(node) * 5 + 3) % 11;
        let edges: Vec<_> = graphlet.edges().iter().map(|&(a, b)| (label(a), label(b))).collect();
        assert_eq!(Graphlet::of(&edges), Ok(graphlet));
        assert!(
            (0..)
                .zip(graphlet.node_orbits())
                .all(|(node, orbit)| Orbit::of(&edges, label(node)) == Ok(orbit))
        );
        assert!(
            edges
                .iter()
                .zip(graphlet.edge_orbits())
                .all(|(&edge, orbit)| EdgeOrbit::of(&edges, edge) == Ok(orbit))
        );
    }
}

#[test]
#[cfg(feature = "petgraph")]
fn petgraph_types_give_the_same_table() {
    use petgraph::{
        Undirected, csr::Csr, graph::DiGraph, graphmap::UnGraphMap, matrix_graph::UnMatrix,
        stable_graph::StableUnGraph,
    };

    let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)];
    let expected = count_orbits::<4>(&Graph::from_edges(edges).unwrap());
    let mut csr = Csr::<(), (), Undirected>::with_nodes(5);
    edges.iter().for_each(|&(a, b)| _ = csr.add_edge(a, b, ()));
    assert_eq!(count_orbits::<4>(&csr), expected);
    assert_eq!(count_orbits::<4>(&DiGraph::<(), ()>::from_edges(edges)), expected);
    assert_eq!(count_orbits::<4>(&UnGraphMap::<u32, ()>::from_edges(edges)), expected);
    assert_eq!(
        count_orbits::<4>(&UnMatrix::<(), ()>::from_edges(edges.map(|(a, b)| (a as u16, b as u16)))),
        expected
    );

    let mut holed = StableUnGraph::<(), ()>::from_edges(edges);
    holed.remove_node(1.into());
    assert_eq!(
        count_orbits::<4>(&holed),
        count_orbits::<4>(&Graph::from_edges([(2, 0), (2, 3), (3, 4)]).unwrap())
    );
}

#[test]
#[cfg(feature = "serde")]
fn stored_graphs_and_tables_of_version_one_open_whole() {
    use orbit_kernels::Table;

    let (graph_text, table_text) =
        (include_str!("../fixtures/graph-v1.json").trim(), include_str!("../fixtures/table-v1.json").trim());
    let (graph, table): (Graph, Table) =
        (serde_json::from_str(graph_text).unwrap(), serde_json::from_str(table_text).unwrap());
    assert_eq!(table, count_orbits::<3>(&graph).unwrap().into_table());
    assert_eq!(
        [serde_json::to_string(&graph).unwrap(), serde_json::to_string(&table).unwrap()],
        [graph_text, table_text]
    );
    for (from, to, cause) in
        [("\"version\":1", "\"version\":2", "version 2"), ("\"rows\":4", "\"rows\":5", "16 cells")]
    {
        assert!(
            serde_json::from_str::<Table>(&table_text.replace(from, to))
                .unwrap_err()
                .to_string()
                .contains(cause)
        );
    }
}
