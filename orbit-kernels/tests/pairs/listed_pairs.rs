//! A listed pair has the edge orbits that it would hold if it alone were joined.

use orbit_kernels::catalogue::EdgeOrbit;
use orbit_kernels::generate::Model;
use orbit_kernels::{Error, Family, Query};

use crate::on_threads;
use crate::oracle::{Counted, Small};

#[test]
fn each_pair_equals_brute_force_in_the_graph_with_that_one_edge_more() {
    for (seed, counted) in (0..8).map(|seed| (seed, if seed < 4 { Counted::Induced } else { Counted::Gross }))
    {
        let (graph, mut random) = (Small::random(seed, 8, false), fastrand::Rng::with_seed(seed));
        // Node 8 has no edge.
        let pairs =
            Vec::from_iter((0..10).map(|_| (random.u32(..9), random.u32(..9))).filter(|(a, b)| a != b));
        let size = if cfg!(feature = "k6") && seed % 4 == 0 { 6 } else { 5 };
        let query = Query::new(Family::Pairs).size(size).gross(counted == Counted::Gross).only_edges(&pairs);
        let table = query.table(&graph.padded(1)).unwrap();
        for (&(a, b), row) in pairs.iter().zip(table.iter()) {
            let joined =
                Small::new(9, graph.arcs().map(|(a, b)| (a as u32, b as u32)).chain([(a, b)]), false);
            for orbit in EdgeOrbit::up_to(size).unwrap() {
                let (graphlet, (u, v)) = (orbit.graphlet(), orbit.edges().next().unwrap());
                let shape = Small::new(graphlet.node_count(), graphlet.edges().to_vec(), false);
                let is_the_pair = |placed: &[usize]| {
                    [(a, b), (b, a)].contains(&(placed[u as usize] as u32, placed[v as usize] as u32))
                };
                let copies = joined.count(&shape, counted, |placed| is_the_pair(placed).then_some(()));
                assert_eq!(row[orbit.index()], copies.into_values().sum::<u64>(), "{orbit} at {a}-{b}");
            }
        }
        let chosen = query.columns([11, 1]).table(&graph.padded(1)).unwrap();
        assert!(chosen.iter().zip(table.iter()).all(|(own, whole)| own == [whole[11], whole[1]]));
    }
}

#[test]
fn joined_pairs_have_their_own_rows_among_many_others_on_any_threads() {
    let graph = Model::PreferentialAttachment.graph(900, 3000, 2).unwrap();
    let pairs = Vec::from_iter(
        graph.edges().iter().cycle().take(9000).flat_map(|&(a, b)| [(b, a), (a, (a + 7) % 900)]),
    );
    let query = Query::new(Family::Pairs).size(4);
    let (edges, table) = (
        query.table(&graph).unwrap(),
        on_threads(3, || query.clone().only_edges(&pairs).table(&graph)).unwrap(),
    );
    assert_eq!(
        edges,
        Query::new(Family::Orbits).size(4).root(orbit_kernels::Root::Edges).table(&graph).unwrap()
    );
    assert!(table.iter().step_by(2).eq(edges.iter().cycle().take(9000)));
    assert_eq!(on_threads(1, || query.only_edges(&pairs).table(&graph)).unwrap(), table);
}

#[test]
fn a_pair_must_be_of_two_nodes_of_the_graph() {
    let count = |pairs: &[(u32, u32)]| Query::new(Family::Pairs).only_edges(pairs).table(&[(0, 1), (1, 2)]);
    assert_eq!(count(&[(0, 2), (1, 1)]).unwrap_err().to_string(), "pair 1 has node 1 at both ends");
    assert!(matches!(count(&[(0, 3)]), Err(Error::NodeOutOfRange { node: 3, .. })));
    assert_eq!(count(&[]).unwrap().rows(), 0);
}
