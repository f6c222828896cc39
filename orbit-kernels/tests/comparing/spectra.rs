//! Exact spectra against a look at every set of nodes.

use std::collections::{HashMap, HashSet};

use fastrand::Rng;
use orbit_kernels::catalogue::Graphlet;
use orbit_kernels::spectrum::Spectrum;
use orbit_kernels::{Error, Graph};

use crate::{small_graphs, star};

/// The column name of a labelled graph, from its components.
fn name(size: usize, edges: &[(u32, u32)]) -> String {
    let mut part: Vec<_> = (0..size).collect();
    for &(a, b) in edges {
        let (from, to) = (part[a as usize], part[b as usize]);
        part.iter_mut().filter(|part| **part == from).for_each(|part| *part = to);
    }
    let graphlet = |&id: &usize| {
        let inside: Vec<_> = edges.iter().copied().filter(|edge| part[edge.0 as usize] == id).collect();
        (!inside.is_empty()).then(|| Graphlet::of(&inside).unwrap())
    };
    let mut parts: Vec<_> = HashSet::<&usize>::from_iter(&part).into_iter().map(graphlet).collect();
    parts.sort();
    let names: Vec<_> =
        parts.iter().rev().map(|part| part.map_or("n".to_owned(), |g| g.to_string())).collect();
    names.join("+")
}

fn each_set(set: &mut Vec<u32>, size: usize, below: u32, visit: &mut impl FnMut(&[u32])) {
    if set.len() == size {
        return visit(set);
    }
    for node in 0..below {
        set.push(node);
        each_set(set, size, node, visit);
        set.pop();
    }
}

fn brute_force(graph: &Graph, size: usize) -> HashMap<String, u128> {
    let mut joined = vec![vec![false; graph.node_count()]; graph.node_count()];
    for &(a, b) in graph.edges() {
        joined[a.max(b) as usize][a.min(b) as usize] = true;
    }
    let pairs: Vec<_> = (0..size).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
    let mut labelled = vec![0; 1 << pairs.len()];
    each_set(&mut Vec::new(), size, graph.node_count() as u32, &mut |set| {
        let bits = pairs.iter().rev().map(|&(a, b)| joined[set[a] as usize][set[b] as usize]);
        labelled[bits.fold(0, |bits, bit| bits << 1 | usize::from(bit))] += 1;
    });
    let mut counts = HashMap::new();
    for (bits, count) in labelled.into_iter().enumerate().filter(|entry| entry.1 > 0) {
        let present = pairs.iter().enumerate().filter(|(pair, _)| bits >> pair & 1 == 1);
        let edges: Vec<_> = present.map(|(_, &(a, b))| (a as u32, b as u32)).collect();
        *counts.entry(name(size, &edges)).or_default() += count;
    }
    counts
}

fn assert_exact(graphs: &[Graph]) {
    for size in 3..=5 {
        let expected: Vec<_> = graphs.iter().map(|graph| brute_force(graph, size)).collect();
        for spectrum in [Spectrum::all(size).unwrap(), Spectrum::connected(size).unwrap()] {
            let together = spectrum.counts_of_each(graphs).unwrap();
            for (place, (graph, expected)) in graphs.iter().zip(&expected).enumerate() {
                let expected: Vec<_> =
                    spectrum.columns().iter().map(|&name| *expected.get(name).unwrap_or(&0)).collect();
                assert_eq!(together[place], expected, "graph {place} at {size} nodes");
                assert_eq!(spectrum.counts(graph).unwrap(), expected, "graph {place} alone at {size} nodes");
            }
        }
    }
}

fn choose(nodes: u128, size: u128) -> u128 {
    (0..size).fold(1, |product, taken| product * (nodes - taken) / (taken + 1))
}

#[test]
fn spectra_equal_brute_force_on_random_graphs() {
    let graphs = small_graphs();
    assert_exact(&graphs);
    let spectra = Spectrum::all(5).unwrap().counts_of_each(&graphs).unwrap();
    assert!((0..34).all(|column| spectra.iter().any(|spectrum| spectrum[column] > 0)));
}

#[cfg(feature = "io")]
#[test]
#[ignore = "needs ORBIT_SHARED"]
fn spectra_equal_brute_force_on_all_of_mutag() {
    let shared = std::env::var_os("ORBIT_SHARED").expect("ORBIT_SHARED names the reference data");
    let path = std::path::Path::new(&shared).join("collections/mutag.g6");
    let graphs = orbit_kernels::io::Reader::new().read_collection_path(path).unwrap().graphs;
    assert_eq!(graphs.len(), 188);
    assert_exact(&graphs);
}

#[test]
fn spectra_of_100_000_nodes_sum_to_the_number_of_sets() {
    let mut rng = Rng::with_seed(1);
    let edges = (0..300_000).map(|_| rng.u32(..99_990)).zip(1..).map(|(node, edge)| (node, node + edge % 10));
    let graph = Graph::with_nodes(100_000, edges).unwrap();
    for size in 3..=5 {
        let counts = Spectrum::all(size).unwrap().counts(&graph).unwrap();
        assert_eq!(counts.iter().sum::<u128>(), choose(100_000, size as u128));
        assert!(counts.iter().all(|&count| count > 0));
    }
}

#[test]
fn a_star_whose_counts_pass_64_bits_has_its_closed_form() {
    let spectrum = Spectrum::all(5).unwrap();
    let counts = spectrum.counts(&star(160_000)).unwrap();
    let present: Vec<_> =
        spectrum.columns().iter().copied().zip(counts).filter(|entry| entry.1 > 0).collect();
    assert_eq!(present, [("g11", choose(160_000, 4)), ("n+n+n+n+n", choose(160_000, 5))]);
}

#[test]
fn a_collection_of_several_batches_keeps_its_order() {
    let graphs = [9000, 3, 9000, 20_000, 4, 5].map(star);
    let paths: Vec<_> = Spectrum::connected(3).unwrap().counts_of_each(&graphs).unwrap();
    assert_eq!(paths, graphs.map(|graph| vec![choose(graph.edge_count() as u128, 2), 0]));
}

#[test]
fn columns_keep_their_names_and_order() {
    let columns = |size| Spectrum::all(size).unwrap().columns();
    assert_eq!(columns(3).join(" "), "g1 g2 g0+n n+n+n");
    assert_eq!(columns(4).join(" "), "g3 g4 g5 g6 g7 g8 g2+n g1+n g0+g0 g0+n+n n+n+n+n");
    assert!(columns(5)[..21].iter().zip(9..).all(|(name, graphlet)| *name == format!("g{graphlet}")));
    assert_eq!(
        columns(5)[21..].join(" "),
        "g8+n g7+n g6+n g5+n g4+n g3+n g2+g0 g2+n+n g1+g0 g1+n+n g0+g0+n g0+n+n+n n+n+n+n+n"
    );
}

#[test]
fn sizes_and_graphs_out_of_range_are_refused() {
    for size in [0, 2, 6] {
        assert!(Spectrum::all(size).unwrap_err().to_string().contains("3, 4 or 5"));
    }
    let refused = Spectrum::all(5).unwrap().counts(&Graph::with_nodes(60_000_000, []).unwrap());
    assert!(matches!(refused, Err(Error::GraphTooLarge { limit: 50_859_008, .. })), "{refused:?}");
}
