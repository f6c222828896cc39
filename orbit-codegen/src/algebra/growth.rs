//! How quickly a sum over maps can grow with the graph.
//!
//! Take as many edges as can share no node, away from the root. Each has at most 2m places, and each other node at most Δ,
//! beside one of those or beside the root.

use super::fold::Folded;
use crate::pattern::{NodeSet, SmallGraph, members};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Growth {
    /// Beside the root.
    nodes: usize,
    edges_apart: usize,
}

impl Growth {
    /// `free` has the nodes of a connected pattern but its root.
    pub(crate) fn of(graph: &SmallGraph, free: NodeSet) -> Self {
        Self { nodes: free.count_ones() as usize, edges_apart: most_edges_apart(graph, free) }
    }
}

fn most_edges_apart(graph: &SmallGraph, within: NodeSet) -> usize {
    let Some(node) = members(within).next() else { return 0 };
    let others = within & !(1 << node);
    let with = |other: usize| 1 + most_edges_apart(graph, others & !(1 << other));
    members(graph.neighbours(node) & others)
        .map(with)
        .max()
        .unwrap_or_else(|| most_edges_apart(graph, others))
}

impl Folded {
    /// For each wanted pattern, and by the number of edges apart: the most nodes of any unknown or marginal behind it.
    pub(crate) fn growth_by_pattern(&self) -> Vec<[usize; 4]> {
        let unknowns = self.unknowns.all.iter().map(|unknown| {
            let pattern = unknown.pattern;
            Growth::of(&pattern.graph, pattern.graph.nodes() & !pattern.root)
        });
        let mut most = vec![[0; 4]; self.unknowns.wanted.len()];
        let marginals = self.growths.iter().copied().zip(self.served());
        for (Growth { nodes, edges_apart }, served) in unknowns.zip(self.served_by_unknown()).chain(marginals)
        {
            for (_, most) in most.iter_mut().enumerate().filter(|&(place, _)| served.has(place)) {
                most[edges_apart] = most[edges_apart].max(nodes);
            }
        }
        most
    }
}
