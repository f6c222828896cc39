//! The dynamic counter and the generator.

use orbit_kernels::dynamic::DynamicCounter;
use orbit_kernels::generate::{Generator, Model, Search};
use orbit_kernels::{Counter, Engine, Graph, count_graphlets};

use crate::graphs::skewed;

#[test]
fn totals_rows_and_prices_equal_a_recount_after_every_change() {
    let recount = Counter::new().engine(Engine::Decomposition);
    for size in 3..=5 {
        let mut rng = fastrand::Rng::with_seed(size as u64);
        let mut counter = DynamicCounter::new(size, &skewed(1, 16, 40)).unwrap();
        let mut edges =
            std::collections::BTreeSet::from_iter(counter.to_graph().unwrap().edges().iter().copied());
        let mut nodes: Vec<u32> = (0..16).collect();
        for _ in 0..2000 {
            let (a, b, before) =
                (nodes[rng.usize(..nodes.len())], nodes[rng.usize(..nodes.len())], counter.totals().to_vec());
            let (edge, mut price) = ((a.min(b), a.max(b)), counter.price_edge(a, b).unwrap());
            assert_eq!(counter.totals(), before);
            let changed = match rng.usize(..100) {
                0 => {
                    price = counter.price_node_removal(a).unwrap();
                    assert!(
                        counter.remove_node(a).unwrap()
                            && !counter.remove_node(a).unwrap()
                            && counter.add_edge(a, b).is_err()
                    );
                    edges.retain(|edge| edge.0 != a && edge.1 != a);
                    *nodes.iter_mut().find(|node| **node == a).unwrap() = counter.add_node().unwrap();
                    (true, true)
                }
                1..50 => (counter.add_edge(a, b).unwrap(), a != b && edges.insert(edge)),
                _ => (counter.remove_edge(a, b).unwrap(), edges.remove(&edge)),
            };
            assert_eq!(changed.0, changed.1);
            assert!(
                before
                    .iter()
                    .zip(price)
                    .map(|(&total, price)| (total as i128 + price * i128::from(changed.0)) as u128)
                    .eq(counter.totals().iter().copied())
            );

            let graph =
                Graph::with_nodes(*nodes.iter().max().unwrap() as usize + 1, edges.iter().copied()).unwrap();
            assert_eq!(counter.totals(), recount.graphlet_totals(size, &graph).unwrap());
            let (node, (u, v)) = (nodes[rng.usize(..nodes.len())], graph.edges()[rng.usize(..edges.len())]);
            assert_eq!(
                counter.node_row(node).unwrap(),
                recount.node_rows(size, &graph, &[node]).unwrap().row(0)
            );
            assert_eq!(
                counter.edge_row(v, u).unwrap(),
                recount.edge_rows(size, &graph, &[(u, v)]).unwrap().row(0)
            );
        }
    }
}

/// A list of over 2,048 is not kept sorted at three nodes, and is searched where the other end's is short.
#[test]
fn three_node_totals_equal_a_recount_while_hubs_grow_and_shrink() {
    const NODES: u32 = 5000;
    let mut rng = fastrand::Rng::with_seed(1);
    let mut edges = std::collections::BTreeSet::from_iter((1..2500).map(|leaf| (0, 2 * leaf)));
    let start = Graph::with_nodes(NODES as usize, edges.iter().copied()).unwrap();
    let mut counter = DynamicCounter::new(3, &start).unwrap();
    for adds_in_ten in [9, 9, 9, 5, 1, 1, 1, 1, 1] {
        for _ in 0..9000 {
            let (a, b) = (if rng.u32(..4) == 0 { rng.u32(..NODES) } else { rng.u32(..2) }, rng.u32(..NODES));
            let edge = (a.min(b), a.max(b));
            if rng.u32(..10) < adds_in_ten && counter.has_node(a) && counter.has_node(b) {
                assert_eq!(counter.add_edge(b, a).unwrap(), a != b && edges.insert(edge));
            } else {
                assert_eq!(counter.remove_edge(a, b).unwrap(), edges.remove(&edge));
            }
        }
        let gone = rng.u32(2..NODES);
        counter.remove_node(gone).unwrap();
        edges.retain(|edge| edge.0 != gone && edge.1 != gone);
        let graph = counter.to_graph().unwrap();
        assert!(graph.edges().iter().eq(&edges));
        assert_eq!(counter.totals(), count_graphlets::<3>(&graph).unwrap());
        assert_eq!(counter.node_row(1).unwrap(), Counter::new().node_table(3, &graph).unwrap().row(1));
    }
}

#[test]
fn models_give_exactly_the_edges_asked_for_at_any_density() {
    for model in [Model::Uniform, Model::Geometric, Model::PreferentialAttachment] {
        for (nodes, edges) in [(0, 0), (1, 0), (2, 1), (30, 5), (30, 200), (30, 434), (30, 435), (500, 2000)]
        {
            let graph = model.graph(nodes, edges, 1).unwrap();
            assert_eq!((graph.node_count(), graph.edge_count()), (nodes, edges), "{model:?}");
        }
        assert!(model.graph(30, 436, 1).is_err());
    }
}

#[test]
fn the_models_differ_in_hubs_and_triangles() {
    let [uniform, geometric, preferential] =
        [Model::Uniform, Model::Geometric, Model::PreferentialAttachment]
            .map(|model| count_graphlets::<4>(&model.graph(1000, 4000, 1).unwrap()).unwrap());
    assert!(geometric[2] > 10 * uniform[2] && preferential[4] > 3 * uniform[4]);
}

#[test]
fn both_searches_improve_and_report_the_totals_of_the_graph_that_they_give() {
    let (like, start) = (skewed(1, 60, 200), Model::Geometric.graph(60, 200, 1).unwrap());
    for (size, search) in [(4, Search::HillClimbing), (4, Search::Annealing), (5, Search::Annealing)] {
        let totals = |graph: &Graph| Counter::new().graphlet_totals(size, graph).unwrap();
        let target = totals(&like);
        let generator = Generator::new(&target).unwrap().search(search).steps(5000).seed(1);
        let made = generator.run(&start).unwrap();
        assert_eq!((&made.totals, made.objective), (&totals(&made.graph), generator.objective(&made.totals)));
        assert!(made.objective < generator.objective(&totals(&start)) / 3.0);
        assert_eq!(made.graph.edges(), generator.run(&start).unwrap().graph.edges());
    }
}

const PAPERS_TARGET: [u128; 9] = [11626, 418270, 18225, 11110782, 9383348, 445186, 2216446, 285736, 22376];

#[test]
fn the_objective_is_the_one_in_the_papers_table() {
    let finish = [11626, 418249, 24796, 11976090, 9379476, 387973, 2749137, 285672, 22358];
    assert_eq!(format!("{:.3}", Generator::new(&PAPERS_TARGET).unwrap().objective(&finish)), "0.082");
}

#[test]
fn the_papers_target_is_reached_for_three_seeds_of_three() {
    for seed in 1..=3 {
        let generator = Generator::new(&PAPERS_TARGET).unwrap().seed(seed).goal(0.02);
        let made = generator.run(&Model::Geometric.graph(3000, 11626, seed).unwrap()).unwrap();
        assert!(
            generator.objective(&count_graphlets::<4>(&made.graph).unwrap()) <= 0.02,
            "seed {seed}: {}",
            made.objective
        );
    }
}
