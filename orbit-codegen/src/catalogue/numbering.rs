//! The order of graphlets, and of the orbits within each.
//!
//! Node orbits are numbered by their lowest node and edge orbits by their first edge, so a
//! labelling and an order of the edges settle both.

use crate::labelling::portable::smallest_labellings;
use crate::small_graph::{IDENTITY, Permutation, SmallGraph};

/// Pržulj's graphlets, written so as to give her node orbits and ORCA's edge orbits.
const CONVENTION: [&str; 30] = [
    "01",
    "02 12",
    "01 02 12",
    "03 12 23",
    "03 13 23",
    "01 03 12 23",
    "03 12 13 23",
    "02 03 12 13 23",
    "01 02 03 12 13 23",
    "03 12 24 34",
    "03 14 24 34",
    "04 14 24 34",
    "04 13 23 24 34",
    "01 14 23 24 34",
    "04 14 23 24 34",
    "01 04 12 23 34",
    "04 12 13 24 34",
    "04 13 23 14 24 34",
    "01 23 04 14 24 34",
    "02 13 14 23 24 34",
    "03 04 13 14 23 24",
    "01 03 14 23 24 34",
    "03 04 13 14 23 24 34",
    "04 12 13 23 14 24 34",
    "03 12 04 14 23 24 34",
    "01 02 13 14 23 24 34",
    "03 04 12 13 14 23 24 34",
    "01 03 12 23 04 14 24 34",
    "02 03 04 12 13 14 23 24 34",
    "01 02 03 04 12 13 14 23 24 34",
];

pub(super) type Edges = Vec<(usize, usize)>;

/// Puts all graphlets of one size in order, each as its ordered edges.
pub(super) fn number(size: usize, graphlets: &[SmallGraph]) -> Vec<Edges> {
    if size <= 5 {
        let ends =
            |edge: &str| (usize::from(edge.as_bytes()[0] - b'0'), usize::from(edge.as_bytes()[1] - b'0'));
        let all = CONVENTION.iter().map(|edges| edges.split(' ').map(ends).collect::<Edges>());
        return all.filter(|edges| edges.iter().map(|edge| edge.1 + 1).max() == Some(size)).collect();
    }
    // Jesse sorts by the smallest adjacency bit string, which it reads in one way at 6 nodes and in another above.
    let pairs: Edges = match size {
        6 => (0..size).flat_map(|a| (a + 1..size).map(move |b| (a, b))).collect(),
        _ => (0..size).flat_map(|b| (0..b).map(move |a| (a, b))).collect(),
    };
    let every_order =
        if size == 6 { smallest_labellings(&SmallGraph::new(size, []), |_| 0) } else { Vec::new() };
    let bit_string = |graph: &SmallGraph, order: &Permutation| {
        let joined = pairs.iter().map(|&(a, b)| graph.joined(order[a] as usize, order[b] as usize));
        joined.fold(0, |bits, joined| bits << 1 | u32::from(joined))
    };
    let smallest = |graph: &SmallGraph| {
        let searched = every_order.iter().map(|order| bit_string(graph, order)).min();
        searched.unwrap_or_else(|| {
            bit_string(&graph.relabelled(&smallest_labellings(graph, |_| 0)[0]), &IDENTITY)
        })
    };
    let mut strings: Vec<u32> = graphlets.iter().map(smallest).collect();
    strings.sort_unstable();
    let edges = |bits: u32| {
        let present =
            pairs.iter().zip((0..pairs.len()).rev()).filter(move |(_, place)| bits >> place & 1 == 1);
        present.map(|(&pair, _)| pair).collect()
    };
    strings.into_iter().map(edges).collect()
}
