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
                    graph.targets.prefetch(graph.upward[soon.node][0]);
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
    // The block may run over the end of the list, but the first match lies in it.
    let mut matches = 0;
    for (part, &nodes) in graph.targets.block::<BLOCK>(first).as_chunks::<8>().0.iter().enumerate() {
        matches |= u32::from(V::of(nodes).equal32(high)) << (8 * part);
    }
    assert!((matches.trailing_zeros() as usize) < length, "a root's ends are joined");
    first_edge + (first - steps.start) as u32 + matches.trailing_zeros()
}
