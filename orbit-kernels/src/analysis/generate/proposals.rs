//! Which pair of nodes to try joining or parting next.

use std::collections::HashMap;

use crate::base::random::Random;
use crate::runtime::Neighbourhoods;

pub(super) struct Proposals {
    pub random: Random,
    nodes: u64,
    edges: Vec<(u32, u32)>,
    /// Only ever looked up, so its order cannot reach the result.
    places: HashMap<(u32, u32), usize>,
}

impl Proposals {
    pub(super) fn new(nodes: usize, edges: &[(u32, u32)], seed: u64) -> Self {
        let mut proposals = Self {
            random: Random::new(seed),
            nodes: nodes as u64,
            edges: Vec::new(),
            places: HashMap::new(),
        };
        edges.iter().for_each(|&edge| proposals.toggle(edge));
        proposals
    }

    pub(super) fn toggle(&mut self, (a, b): (u32, u32)) {
        let edge = (a.min(b), a.max(b));
        if let Some(place) = self.places.remove(&edge) {
            self.edges.swap_remove(place);
            self.edges.get(place).inspect(|&&moved| _ = self.places.insert(moved, place));
        } else {
            self.places.insert(edge, self.edges.len());
            self.edges.push(edge);
        }
    }

    pub(super) fn into_edges(mut self) -> Vec<(u32, u32)> {
        self.edges.sort_unstable();
        self.edges
    }

    /// The paper's: any edge, or any pair.
    pub(super) fn uniform(&mut self) -> (u32, u32) {
        if self.random.below(2) == 0 { self.edge() } else { (self.node(), self.node()) }
    }

    /// Uniform pairs hardly ever touch a hub or close a cycle, and uniform edges seldom free a node
    /// of few edges, so each of those has proposals of its own.
    pub(super) fn guided(&mut self, graph: Neighbourhoods) -> (u32, u32) {
        let (a, b) = self.edge();
        match self.random.below(12) {
            0 => (a, b),
            1..=4 => {
                let node = self.node();
                (node, self.neighbour(graph, node))
            }
            5 => (a, self.node()),
            6 => (a, self.edge().0),
            // Close a path of two edges, or one of three around its first or its middle edge.
            7 => (a, self.neighbour(graph, b)),
            8..=9 => {
                let next = self.neighbour(graph, b);
                (a, self.neighbour(graph, next))
            }
            _ => (self.neighbour(graph, a), self.neighbour(graph, b)),
        }
    }

    fn node(&mut self) -> u32 {
        self.random.below(self.nodes) as u32
    }

    /// In either direction, so each end is drawn in proportion to its degree. Any pair, if there is no edge.
    fn edge(&mut self) -> (u32, u32) {
        if self.edges.is_empty() {
            return (self.node(), self.node());
        }
        let arc = self.random.below(2 * self.edges.len() as u64) as usize;
        let (a, b) = self.edges[arc / 2];
        [(a, b), (b, a)][arc % 2]
    }

    fn neighbour(&mut self, graph: Neighbourhoods, node: u32) -> u32 {
        let around = graph.around(node);
        around.get(self.random.below(around.len().max(1) as u64) as usize).copied().unwrap_or(node)
    }
}
