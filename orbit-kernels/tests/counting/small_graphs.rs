//! The kernels for graphs of up to 64 nodes, and collections that mix those with others.

use orbit_kernels::{Counter, Engine, Graph, Simd, Tuning};

use crate::graphs::{counter, skewed, small};

#[test]
fn small_sparse_graphs_equal_brute_force() {
    for (seed, simd) in (0..24).zip([Simd::Avx2, Simd::Avx2, Simd::Portable].into_iter().cycle()) {
        // Nodes without edges make even the dense ones sparse enough.
        let classes = small(seed, 11);
        let padded = Graph::with_nodes(20, classes.graph().edges().iter().copied()).unwrap();
        for (size, gross) in (2..=5).flat_map(|size| [(size, false), (size, true)]) {
            let table = counter(Engine::Auto, Tuning { simd, ..Tuning::default() })
                .gross(gross)
                .node_table(size, &padded)
                .unwrap();
            assert_eq!(
                table.as_slice()[..11 * table.columns()],
                classes.count(size, gross).nodes,
                "{padded:?}"
            );
        }
    }
}

#[test]
fn a_collection_gives_each_graph_its_own_tables() {
    let graphs =
        Vec::from_iter([0, 1, 30, 63, 64, 65, 66, 5, 200].map(|nodes| skewed(1, nodes, 5 * nodes / 2)));
    let (auto, ranked) = (Counter::new(), Counter::new().engine(Engine::Decomposition));
    for size in 3..=5 {
        let tables = auto
            .node_tables(size, &graphs)
            .unwrap()
            .into_iter()
            .zip(auto.edge_tables(size, &graphs).unwrap());
        for ((nodes, edges), graph) in tables.zip(&graphs) {
            assert_eq!(
                (nodes, edges),
                (ranked.node_table(size, graph).unwrap(), ranked.edge_table(size, graph).unwrap())
            );
        }
    }
}
