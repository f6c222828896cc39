//! How quickly a sum over maps can grow with the graph.
//!
//! Take as many edges as can share no node, away from the root. Each has at most 2m places, and each other node at most Δ,
//! beside one of those or beside the root.

use crate::pattern::{NodeSet, SmallGraph, members};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Growth {
    /// Beside the root.
    pub nodes: usize,
    pub edges_apart: usize,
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
