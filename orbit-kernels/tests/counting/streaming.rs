//! Rows that go to the caller are the table's.

use std::ops::{ControlFlow, Range};

use orbit_kernels::{Counter, Engine, Error, Family, Graph, Query, Root};

use crate::graphs::{pool, skewed};

/// The blocks' counts, joined, and how many blocks there were.
fn joined<C: Copy>(
    stream: impl FnOnce(&mut dyn FnMut(Range<usize>, &[C]) -> ControlFlow<()>) -> Result<(), Error>,
    rows: usize,
) -> (Vec<C>, usize) {
    let (mut cells, mut next, mut blocks) = (Vec::new(), 0, 0);
    let mut visit = |some: Range<usize>, counts: &[C]| {
        assert_eq!(some.start, next);
        (next, blocks) = (some.end, blocks + 1);
        cells.extend_from_slice(counts);
        ControlFlow::Continue(())
    };
    stream(&mut visit).unwrap();
    assert_eq!(next, rows);
    (cells, blocks)
}

#[test]
fn streams_and_buffers_hold_the_table_on_any_engine_and_threads() {
    let graph = skewed(1, 4000, 5000);
    for (engine, threads) in [(Engine::Auto, 1), (Engine::Decomposition, 3), (Engine::Equations, 2)] {
        pool(threads).install(|| {
            let counter = Counter::new().engine(engine).gross(threads == 3);
            let nodes = counter.node_table(5, &graph).unwrap().into_vec();
            let (streamed, blocks) =
                joined(|visit| counter.stream_nodes(5, &graph, visit), graph.node_count());
            assert!(streamed == nodes && blocks > 1);
            let mut buffer = vec![u64::MAX; nodes.len()];
            counter.fill_nodes(5, &graph, &mut buffer).unwrap();
            assert!(buffer == nodes);

            let (counter, rows) = (counter.wide(), graph.edge_count());
            let edges = counter.edge_table(5, &graph).unwrap().into_vec();
            assert!(joined(|visit| counter.stream_edges(5, &graph, visit), rows).0 == edges);
            let mut buffer = vec![u128::MAX; edges.len()];
            counter.fill_edges(5, &graph, &mut buffer).unwrap();
            assert!(buffer == edges);
        });
    }
}

#[test]
fn a_table_without_rows_or_columns_is_one_empty_block() {
    let (counter, edge) = (Counter::new(), Graph::from_edges([(0, 1)]).unwrap());
    assert_eq!(joined(|visit| counter.stream_nodes(4, &Graph::default(), visit), 0), (vec![], 1));
    assert_eq!(joined(|visit| counter.stream_edges(2, &edge, visit), 1), (vec![], 1));
}

#[test]
fn a_break_ends_the_stream() {
    let graph = skewed(1, 12_000, 15_000);
    for (threads, last) in [(1, 1), (1, 2), (3, 1), (3, 2)] {
        let mut blocks = 0;
        let stop = |_, _: &[u64]| {
            blocks += 1;
            if blocks == last { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        pool(threads).install(|| Counter::new().stream_nodes(5, &graph, stop)).unwrap();
        assert_eq!(blocks, last);
    }
}

#[test]
fn a_break_hides_an_error_in_the_block_that_other_threads_make_meanwhile() {
    let star = Graph::from_edges((0..150_000).map(|leaf| (leaf, 150_000))).unwrap();
    pool(2).install(|| {
        let mut end = 0;
        let go_on = |rows: Range<usize>, _: &[u64]| {
            end = rows.end;
            ControlFlow::Continue(())
        };
        assert!(Counter::new().stream_nodes(5, &star, go_on).is_err());
        let stop = |rows: Range<usize>, _: &[u64]| {
            if rows.end == end { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        Counter::new().stream_nodes(5, &star, stop).unwrap();
    });
}

#[test]
fn a_count_beyond_64_bits_ends_the_stream_at_its_row() {
    let star = Graph::from_edges((0..150_000).map(|leaf| (leaf, 150_000))).unwrap();
    let mut end = 0;
    let streamed = Counter::new().stream_nodes(5, &star, |rows, _| {
        end = rows.end;
        ControlFlow::Continue(())
    });
    assert!(matches!(streamed, Err(Error::Overflow { node: 150_000, orbit: 23, .. })));
    assert!(0 < end && end <= 150_000);
}

#[test]
fn a_buffer_of_the_wrong_length_is_refused_untouched() {
    let mut buffer = [7; 9];
    let refused =
        Counter::new().fill_nodes(3, &Graph::from_edges([(0, 1)]).unwrap(), &mut buffer).unwrap_err();
    assert!(refused.to_string().contains("holds 9 counts, and the table has 2 rows of 4"));
    assert_eq!(buffer, [7; 9]);
}

#[test]
fn each_graph_of_a_collection_gets_its_own_rows_in_order_even_if_it_has_none() {
    let graph =
        |seed| if seed % 7 < 2 { Graph::default() } else { skewed(seed, 80, 10 * (seed as usize % 30)) };
    let graphs = Vec::from_iter((0..100).map(graph));
    for root in [Root::Nodes, Root::Edges] {
        let query = Query::new(Family::Orbits).size(4).root(root);
        let expected = Vec::from_iter(graphs.iter().map(|graph| query.table(graph).unwrap()));
        for threads in [1, 2] {
            let mut streamed = Vec::<(usize, Vec<u64>)>::new();
            let keep = |place: usize, rows: Range<usize>, counts: &[u64]| {
                if place == streamed.len() {
                    streamed.push((0, Vec::new()));
                }
                assert_eq!((place + 1, rows.start), (streamed.len(), streamed[place].0));
                streamed[place].0 = rows.end;
                streamed[place].1.extend(counts);
                ControlFlow::Continue(())
            };
            pool(threads).install(|| query.stream_tables(&graphs, keep)).unwrap();
            assert!(
                streamed.into_iter().eq(expected.iter().map(|own| (own.rows(), own.as_slice().to_vec())))
            );
            assert!(pool(threads).install(|| query.tables(&graphs)).unwrap() == expected);
        }
    }
}
