//! Every matrix of pairs equals brute force.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;

use orbit_kernels::catalogue::{
    Adjacency, AnyGraphlet, DirectedGraphlet, Graphlet, Orbit, Pattern, TwoModeMotif,
};
use orbit_kernels::generate::Model;
use orbit_kernels::instances::Search;
use orbit_kernels::{Annotated, Error, Family, Graph, PairMatrix, Query, Source};

use crate::on_threads;
use crate::oracle::{Counted, Small};

type Entries = BTreeMap<(usize, usize), u64>;

fn entries(matrix: &PairMatrix) -> Entries {
    let row = |row: usize| {
        let (columns, counts) = matrix.row(row);
        assert!(columns.is_sorted_by(|a, b| a < b));
        columns.iter().zip(counts).map(move |(&column, &count)| ((row, column as usize), count))
    };
    (0..matrix.rows()).flat_map(row).collect()
}

fn matrices(wanted: &[Adjacency], counted: Counted, graph: &impl Source) -> Vec<Entries> {
    let query = Query::new(Family::Adjacency).of_adjacencies(wanted).gross(counted == Counted::Gross);
    query.matrices(graph).unwrap().iter().map(entries).collect()
}

fn shape(graphlet: AnyGraphlet) -> Small {
    Small::new(graphlet.node_count(), graphlet.edges(), graphlet.is_directed())
}

fn each_two(nodes: &[usize]) -> Vec<(usize, usize)> {
    nodes.iter().flat_map(|&a| nodes.iter().map(move |&b| (a, b))).filter(|(a, b)| a != b).collect()
}

/// Many lone nodes make a row's targets be sorted, where they are otherwise swept.
fn cases(seeds: u64) -> impl Iterator<Item = (u64, Counted, usize)> {
    (0..seeds).flat_map(|seed| {
        [Counted::Induced, Counted::Gross]
            .map(|counted| (seed, counted, if seed % 3 == 0 { 9000 } else { 0 }))
    })
}

#[test]
fn the_28_orbit_adjacencies_equal_brute_force_together_and_alone() {
    let wanted = Adjacency::of_all_orbits();
    for (seed, counted, lone) in cases(12) {
        let graph = Small::random(seed, 11, false);
        for (adjacency, found) in wanted.iter().zip(matrices(&wanted, counted, &graph.padded(lone))) {
            let (a, b, hops) = adjacency.orbits_and_hops().unwrap();
            let [a, b] = [a, b].map(|orbit| Orbit::new(orbit).unwrap());
            let shape = shape(a.graphlet().into());
            let parts = Vec::from_iter(
                a.nodes().flat_map(|u| b.nodes().map(move |v| (usize::from(u), usize::from(v)))),
            );
            let parts = Vec::from_iter(parts.into_iter().filter(|&(u, v)| shape.distance(u, v) == hops));
            let expected = graph.count(&shape, counted, |placed| {
                Vec::from_iter(parts.iter().map(|&(u, v)| (placed[u], placed[v])))
            });
            assert_eq!(found, expected, "{adjacency} {seed} {counted:?}");
            assert_eq!(matrices(std::slice::from_ref(adjacency), counted, &graph.padded(0)), [expected]);
        }
    }
}

#[test]
fn graphlet_adjacencies_equal_brute_force_whatever_the_directions() {
    for (seed, counted, lone) in cases(4) {
        let directed = Small::random(seed, 9, true);
        let graph = Small::new(9, directed.arcs().map(|(a, b)| (a as u32, b as u32)), false);
        let graphlets = Vec::from_iter(Graphlet::up_to(5).unwrap().map(AnyGraphlet::from));
        let expected =
            Vec::from_iter(graphlets.iter().map(|&own| graph.count(&shape(own), counted, each_two)));
        let mut wanted = Vec::from_iter(graphlets.into_iter().map(Adjacency::graphlet));
        assert_eq!(matrices(&wanted, counted, &graph.padded(lone)), expected);
        wanted.push(Adjacency::graphlet("arc".parse::<AnyGraphlet>().unwrap()));
        assert_eq!(matrices(&wanted, counted, &directed.padded(0))[..expected.len()], expected);
    }
}

#[test]
fn directed_adjacencies_equal_brute_force() {
    let mut graphlets = Vec::from_iter(DirectedGraphlet::up_to(4).unwrap());
    graphlets.extend(DirectedGraphlet::up_to(5).unwrap().skip(214).step_by(400));
    let mut has_occurred = vec![false; graphlets.len()];
    for (seed, counted, lone) in cases(12) {
        let graph = Small::random(seed, 11, true);
        for (&graphlet, has_occurred) in graphlets.iter().zip(&mut has_occurred) {
            let expected = graph.count(&shape(graphlet.into()), counted, each_two);
            *has_occurred |= counted == Counted::Induced && !expected.is_empty();
            let lone = if graphlet.index() % 9 == 0 { lone } else { 0 };
            assert_eq!(
                matrices(&[Adjacency::graphlet(graphlet)], counted, &graph.padded(lone)),
                [expected],
                "{graphlet} {counted:?}"
            );
        }
    }
    assert!(has_occurred[..214].iter().filter(|&&has_occurred| has_occurred).count() > 205);
}

#[test]
fn those_of_patterns_and_of_two_mode_motifs_equal_brute_force() {
    for (seed, counted, _) in cases(3) {
        let graph = Small::random(seed, 9, false);
        for edges in ["0-1 1-2 2-3 1-3", "0-1 1-2 2-3 3-4 4-5 5-6 6-0 0-3"] {
            let pattern: Pattern = edges.parse().unwrap();
            let expected = graph.count(
                &Small::new(pattern.node_count(), pattern.edges().to_vec(), false),
                counted,
                each_two,
            );
            assert_eq!(matrices(&[Adjacency::pattern(&pattern)], counted, &graph.padded(0)), [expected]);
        }
        let sided = Small::new(
            9,
            graph.arcs().filter(|&(a, b)| a < 4 && b >= 4).map(|(a, b)| (a as u32, b as u32)),
            false,
        );
        for motif in TwoModeMotif::up_to(5).unwrap() {
            let keys = |placed: &[usize]| {
                if motif.is_row(0) == (placed[0] < 4) { each_two(placed) } else { Vec::new() }
            };
            let (expected, graph) = (sided.count(&shape(motif.into()), counted, keys), sided.padded(0));
            assert_eq!(
                matrices(&[Adjacency::graphlet(motif)], counted, &Annotated::new(&graph).first_side(4)),
                [expected],
                "{motif}"
            );
        }
    }
}

#[test]
fn rows_are_the_same_streamed_chosen_and_on_any_threads_and_sum_to_the_node_table() {
    let (graph, query) =
        (Model::PreferentialAttachment.graph(700, 2500, 1).unwrap(), Query::new(Family::Adjacency));
    let whole = on_threads(1, || query.matrices(&graph)).unwrap();
    assert_eq!(on_threads(3, || query.matrices(&graph)).unwrap(), whole);
    let (mut next, mut blocks) = (0, 0);
    let visit = |rows: std::ops::Range<usize>, matrices: &[PairMatrix]| {
        assert_eq!(rows.start, std::mem::replace(&mut next, rows.end));
        assert!(rows.enumerate().all(|(place, row)| {
            matrices.iter().zip(&whole).all(|(own, whole)| own.row(place) == whole.row(row))
        }));
        blocks += 1;
        ControlFlow::Continue(())
    };
    query.stream_matrices(&graph, visit).unwrap();
    assert!(next == 700 && blocks > 1);
    let chosen = query.clone().only_nodes(&[699, 0, 699]).matrices(&graph).unwrap();
    assert!(
        chosen
            .iter()
            .zip(&whole)
            .all(|(own, whole)| [699, 0, 699].map(|row| whole.row(row)) == [0, 1, 2].map(|row| own.row(row)))
    );

    let (table, mut sums) = (orbit_kernels::count_orbits::<4>(&graph).unwrap(), vec![[0; 15]; 700]);
    for (adjacency, matrix) in Adjacency::of_all_orbits().iter().zip(&whole) {
        let (orbit, ..) = adjacency.orbits_and_hops().unwrap();
        (0..700).for_each(|row| sums[row][orbit] += matrix.row(row).1.iter().sum::<u64>());
    }
    let others = |orbit| Orbit::new(orbit).unwrap().graphlet().node_count() as u64 - 1;
    assert!(
        (0..700).all(|node| (0..15).all(|orbit| sums[node][orbit] == others(orbit) * table.row(node)[orbit]))
    );
    let (estimate, entries) =
        (query.estimate(&graph).unwrap(), whole.iter().map(PairMatrix::entries).sum::<usize>());
    assert!((0.7..1.4).contains(&(estimate.entries as f64 / entries as f64)), "{estimate:?} {entries}");
}

#[test]
fn what_cannot_be_made_is_refused_with_the_reason() {
    let error = Adjacency::orbits(4, 5, 3).unwrap_err().to_string();
    assert!(error.contains("at 2, 1,1 4,5 5,4 6,6 8,8 9,10 10,9 12,12; at 3, 4,4"), "{error}");
    let (query, stop) = (Query::new(Family::Adjacency), AtomicBool::new(true));
    assert!(query.table(&[(0, 1)]).unwrap_err().to_string().contains("they support sparse matrices"));
    assert!(
        Query::new(Family::Orbits)
            .of_adjacencies(&[])
            .check()
            .unwrap_err()
            .to_string()
            .contains("take no adjacencies")
    );
    assert!(matches!(query.clone().only_nodes(&[2]).matrices(&[(0, 1)]), Err(Error::NodeOutOfRange { .. })));
    assert_eq!(query.clone().cancel(&stop).matrices(&[(0, 1)]), Err(Error::Cancelled));
    assert!(query.matrices(&Graph::default()).unwrap().iter().all(|matrix| matrix.rows() == 0));
}

#[test]
#[cfg(target_os = "linux")]
fn a_matrix_that_cannot_fit_says_its_size_before_the_count() {
    let (star, wanted) = (
        Graph::from_edges((1..=1_000_000).map(|leaf| (0, leaf))).unwrap(),
        [Adjacency::orbits(1, 1, 2).unwrap()],
    );
    let error = Query::new(Family::Adjacency).of_adjacencies(&wanted).matrices(&star).unwrap_err();
    assert!(
        matches!(error, Error::MatrixTooLarge { entries: 950_000_000_000..1_050_000_000_000, .. }),
        "{error}"
    );
}

#[test]
fn rows_whose_neighbours_fill_several_words_equal_a_tally_of_the_instances() {
    // Node 2 is a hub.
    let graph = Small::random(3, 190, true).padded(0);
    assert!(graph.undirected().edges().iter().filter(|edge| edge.0 == 2 || edge.1 == 2).count() > 128);
    let directed = DirectedGraphlet::up_to(4).unwrap().step_by(7).map(AnyGraphlet::from);
    for graphlet in Graphlet::up_to(4).unwrap().map(AnyGraphlet::from).chain(directed) {
        let mut expected = Entries::new();
        for instance in Search::new(graphlet).through(&[2]).list(&graph).unwrap() {
            for &node in instance.iter().filter(|&&node| node != 2) {
                *expected.entry((0, node as usize)).or_default() += 1;
            }
        }
        let wanted = [Adjacency::graphlet(graphlet)];
        let query = Query::new(Family::Adjacency).of_adjacencies(&wanted);
        assert_eq!(entries(&query.only_nodes(&[2]).matrices(&graph).unwrap()[0]), expected, "{graphlet}");
    }
}

#[test]
fn an_edge_may_lie_in_thousands_of_triangles() {
    let book = Graph::from_edges((2..3002).flat_map(|page| [(0, page), (1, page)]).chain([(0, 1)])).unwrap();
    let triangle = [Adjacency::graphlet("triangle".parse::<AnyGraphlet>().unwrap())];
    let found = &matrices(&triangle, Counted::Induced, &book)[0];
    assert_eq!([found[&(0, 1)], found[&(1, 0)], found[&(0, 2)]], [3000, 3000, 1]);
}
