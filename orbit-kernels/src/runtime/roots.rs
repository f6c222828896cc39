//! The node or the edge that a row is of.

use super::adjacency::Adjacency;
use super::vector::{Vector, with_vectors};
use crate::base::simd::Supported;
use crate::graph::ranked::{Arc, Ranked};

/// How many roots before its use a list is requested.
const AHEAD: usize = 12;
/// How many of a list's nodes are compared at once.
const BLOCK: usize = 32;

/// A row's node, or its edge from the lower end, by rank.
#[derive(Clone, Copy)]
pub struct Root {
    pub(crate) node: usize,
    pub(crate) other_end: usize,
    pub(crate) arc: Arc,
}

impl Root {
    #[inline(always)]
    pub(crate) fn node(node: usize) -> Self {
        Self::between(node, node)
    }

    /// It has no arc until [`Root::find_arcs`] gives it one.
    #[inline(always)]
    pub(crate) fn between(a: usize, b: usize) -> Self {
        Self { node: a.min(b), other_end: a.max(b), arc: Arc::default() }
    }

    /// For roots that are edges of the graph. Many at once let their cache misses overlap.
    pub(crate) fn find_arcs(roots: &mut [Self], graph: &Ranked, simd: Supported) {
        assert!(roots.iter().all(|root| root.node.max(root.other_end) < graph.node_count()));
        with_vectors!(simd, V => {
            let graph = Adjacency::of(graph);
            for place in 0..roots.len() {
                if let Some([soon, .., later]) = roots.get(place + AHEAD..=place + 2 * AHEAD) {
                    graph.upward.prefetch(later.node as u32);
                    let steps = graph.steps_up(soon.node as u32).0;
                    graph.targets.prefetch(steps.start as u32);
                    graph.targets.prefetch(steps.end as u32);
                }
                roots[place].arc = Arc::up(edge_between::<V>(graph, roots[place].node as u32, roots[place].other_end as u32));
            }
        });
    }
}

#[inline(always)]
fn edge_between<V: Vector>(graph: Adjacency, low: u32, high: u32) -> u32 {
    let (steps, first_edge) = graph.steps_up(low);
    let (mut first, mut length) = (steps.start, steps.len());
    while length > BLOCK {
        let half = length / 2;
        first = std::hint::select_unpredictable(graph.targets[first + half] <= high, first + half, first);
        length -= half;
    }
    // The last eight nodes may run over the end of the list, and may be compared again. The first match lies in it.
    let (mut matches, last_part) = (0, length.saturating_sub(1) / 8 * 8);
    for part in (0..BLOCK).step_by(8) {
        let nodes = V::of(*graph.targets.block::<8>(first + part.min(last_part)));
        matches |= u32::from(nodes.equal32(high)) << part;
    }
    assert!((matches.trailing_zeros() as usize) < length, "a root's ends are joined");
    first_edge + (first - steps.start) as u32 + matches.trailing_zeros()
}
