//! What a pattern's count takes in besides the pattern: the maps in which some of its nodes coincide.

use std::collections::BTreeMap;

use crate::catalogue::{Catalogue, Kind, Orbit, OrbitId};
use crate::small_graph::{IDENTITY, MAX_NODES, NodeSet, SmallGraph, image};

/// The pattern's count as a combination of gross counts. `None` stands for the root edge alone, whose count is 1.
pub(crate) type Overcount = BTreeMap<Option<OrbitId>, i64>;

/// Lists every way to merge nodes that are neither adjacent nor kept `apart`.
pub(super) fn overcount(
    catalogue: &Catalogue,
    kind: Kind,
    pattern: &Orbit,
    apart: &[NodeSet; MAX_NODES],
) -> Overcount {
    let graph = &pattern.graph;
    let mut partitions: Vec<Vec<NodeSet>> = vec![Vec::new()];
    for (node, apart) in apart.iter().enumerate().take(graph.size()) {
        let barred = graph.neighbours(node) | apart;
        let place = |blocks: &Vec<NodeSet>| {
            let open =
                (0..=blocks.len()).filter(|&block| blocks.get(block).is_none_or(|block| block & barred == 0));
            let placed = open.map(|block| {
                let mut blocks = blocks.clone();
                blocks.resize(blocks.len().max(block + 1), 0);
                blocks[block] |= 1 << node;
                blocks
            });
            placed.collect::<Vec<_>>()
        };
        partitions = partitions.iter().flat_map(place).collect();
    }
    let mut overcount = Overcount::new();
    for blocks in partitions {
        let labels =
            IDENTITY.map(|node| blocks.iter().position(|block| block >> node & 1 == 1).unwrap_or(0) as u8);
        let merged = SmallGraph::new(
            blocks.len(),
            graph.edges().map(|(a, b)| (labels[a] as usize, labels[b] as usize)),
        );
        // Each copy of the merged graph is reached once for each symmetry that keeps the root; an edge has two.
        let orbit = catalogue.orbit_of(kind, &merged, image(pattern.root, &labels));
        *overcount.entry(orbit.map(|orbit| orbit.id)).or_default() +=
            orbit.map_or(2, |orbit| orbit.symmetries as i64);
    }
    overcount
}
