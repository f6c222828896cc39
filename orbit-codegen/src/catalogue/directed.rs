//! The directed graphlets and their orbits: the ways for an undirected graphlet's edges to point, up to its symmetries.

use std::collections::{BTreeMap, BTreeSet};

use super::{Catalogue, Graphlet, OrbitId};
use crate::pattern::{NodeSet, SmallDigraph, permutations};

/// Orbits are numbered up to this many nodes, and graphlets up to one more.
pub(crate) const LARGEST_WITH_ORBITS: usize = 4;

/// The directed orbit that each oriented one is, in the numbering of Sarajlić, Malod-Dognin, Yaveroğlu and Pržulj.
pub(crate) const ORIENTED: [usize; 129] = [
    0, 1, 6, 5, 7, 4, 3, 11, 12, 23, 15, 13, 14, 81, 82, 80, 83, 118, 116, 119, 117, 46, 47, 45, 48, 43, 42,
    41, 44, 245, 246, 34, 33, 36, 35, 37, 72, 70, 71, 421, 162, 160, 161, 163, 64, 63, 209, 211, 210, 85, 86,
    84, 87, 306, 307, 305, 308, 97, 98, 96, 99, 247, 248, 250, 249, 50, 51, 49, 52, 121, 123, 120, 122, 56,
    57, 55, 58, 141, 143, 140, 142, 423, 424, 425, 422, 253, 252, 251, 359, 361, 360, 267, 265, 266, 66, 67,
    65, 183, 185, 186, 184, 164, 166, 167, 165, 260, 259, 258, 257, 469, 472, 471, 470, 214, 212, 215, 213,
    282, 283, 579, 580, 567, 570, 569, 568, 271, 269, 270, 268,
];

pub(crate) struct DirectedOrbit {
    /// Its graphlet's place among the graphlets, and the nodes that hold it there.
    pub graphlet: usize,
    pub nodes: NodeSet,
    /// The graphlet, with node 0 in this orbit.
    pub rooted: SmallDigraph,
}

pub(crate) struct DirectedCatalogue {
    /// Each in the labelling with the smallest id, as in mfinder, by size and then by id.
    pub graphlets: Vec<SmallDigraph>,
    pub orbits: Vec<DirectedOrbit>,
    by_rooted: BTreeMap<SmallDigraph, OrbitId>,
}

impl DirectedCatalogue {
    /// The catalogue must not pass five nodes.
    pub(crate) fn of(undirected: &Catalogue) -> Self {
        let mut graphlets: Vec<_> = undirected.graphlets().iter().flat_map(pointings).collect();
        graphlets.sort_unstable();
        let (mut orbits, mut by_rooted) = (Vec::new(), BTreeMap::new());
        for (graphlet, digraph) in
            graphlets.iter().take_while(|digraph| digraph.size <= LARGEST_WITH_ORBITS).enumerate()
        {
            for node in 0..digraph.size {
                let rooted = digraph.rooted_at(&[node]);
                let orbit = *by_rooted.entry(rooted).or_insert_with(|| {
                    orbits.push(DirectedOrbit { graphlet, nodes: 0, rooted });
                    OrbitId(orbits.len() - 1)
                });
                orbits[orbit.0].nodes |= 1 << node;
            }
        }
        Self { graphlets, orbits, by_rooted }
    }

    pub(crate) fn orbits_up_to(&self, size: usize) -> &[DirectedOrbit] {
        &self.orbits[..self.orbits.partition_point(|orbit| orbit.rooted.size <= size)]
    }

    /// The oriented orbits of up to this many nodes, as directed ones.
    pub(crate) fn oriented_up_to(&self, size: usize) -> &'static [usize] {
        &ORIENTED[..ORIENTED.partition_point(|&orbit| orbit < self.orbits_up_to(size).len())]
    }

    /// The orbit of a node in a connected digraph.
    pub(crate) fn orbit_of(&self, digraph: SmallDigraph, node: usize) -> OrbitId {
        self.by_rooted[&digraph.rooted_at(&[node])]
    }
}

fn pointings(graphlet: &Graphlet) -> Vec<SmallDigraph> {
    let (size, edges) = (graphlet.graph.size(), Vec::from_iter(graphlet.graph.edges()));
    let (labellings, mut seen, mut found) = (permutations(size), BTreeSet::new(), Vec::new());
    for digraph in SmallDigraph::each_pointing(size, &edges) {
        if !seen.contains(&digraph.id) {
            seen.extend(graphlet.automorphisms.iter().map(|symmetry| digraph.relabelled(symmetry).id));
            let smallest = labellings.iter().map(|labels| digraph.relabelled(labels).id).min();
            found.extend(smallest.map(|id| SmallDigraph { size, id }));
        }
    }
    found
}
