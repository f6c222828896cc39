//! The caller's directed graph.

use std::borrow::Cow;
use std::sync::OnceLock;

use orbit_memory::try_collect;

use super::ranked::{Order, Ranked};
use super::{Dropped, EdgeSource, Graph, simplified};
use crate::Error;
use crate::base::memory;

/// A directed graph, ready to count on.
///
/// Loops are dropped and repeated arcs merged. Two opposite arcs are a *mutual pair*, and no repeat.
///
/// ```
/// use orbit_kernels::DiGraph;
///
/// // 0 <-> 1 -> 2
/// let graph = DiGraph::from_arcs([(0, 1), (1, 0), (1, 2), (1, 2)])?;
/// assert_eq!((graph.node_count(), graph.arc_count(), graph.dropped().repeats), (3, 3, 1));
/// assert_eq!(graph.arcs(), [(0, 1), (1, 0), (1, 2)]);
/// assert_eq!(graph.undirected().edges(), [(0, 1), (1, 2)]);
/// assert!(DiGraph::with_nodes(2, [(0, 2)]).is_err());
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DiGraph {
    arcs: Vec<(u32, u32)>,
    undirected: Graph,
    dropped: Dropped,
    /// By step of the ranked graph: 0 for an arc out, 1 for an arc in, and 2 for both.
    arrows: OnceLock<Vec<u8>>,
}

impl DiGraph {
    /// The graph of these arcs, with nodes from 0 to the largest id. See [`DiGraph`] for an example.
    pub fn from_arcs(arcs: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        let arcs = try_collect(arcs)?;
        Self::with_nodes(super::nodes_named_by(&arcs), arcs)
    }

    /// The graph of these arcs on nodes `0..node_count`. Takes O(n + m) time. See [`DiGraph`] for an example.
    pub fn with_nodes(node_count: usize, arcs: impl IntoIterator<Item = (u32, u32)>) -> Result<Self, Error> {
        let (arcs, dropped) = simplified(node_count, try_collect(arcs)?, |from, to| (from, to))?;
        let undirected = Graph::with_nodes(node_count, arcs.iter().copied())?;
        Ok(Self { arcs, undirected, dropped, arrows: OnceLock::new() })
    }

    /// The graph with a mutual pair for each edge.
    pub(crate) fn mutual(graph: &Graph) -> Result<Self, Error> {
        Self::with_nodes(graph.node_count(), graph.edges().iter().flat_map(|&(a, b)| [(a, b), (b, a)]))
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.undirected.node_count()
    }

    /// The number of distinct arcs. A mutual pair is two.
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// The distinct arcs, each from its source to its target, in the order in which they first appeared.
    pub fn arcs(&self) -> &[(u32, u32)] {
        &self.arcs
    }

    /// How many loops and repeated arcs the input had.
    pub fn dropped(&self) -> Dropped {
        self.dropped
    }

    /// The graph without its directions.
    pub fn undirected(&self) -> &Graph {
        &self.undirected
    }

    /// The ranked graph, and the arrow of each of its steps.
    pub(crate) fn ranked(&self) -> Result<(&Ranked, &[u8]), Error> {
        let ranked = self.undirected.ranked(Order::ById)?;
        let arrows = self.arrows.get_or_init(|| {
            // Bit 0 is for the arc along a step, and bit 1 for the one against it.
            let mut bits = memory::filled(0u8, ranked.targets.len());
            for &(from, to) in &self.arcs {
                let [from, to] = [from, to].map(|id| ranked.ranks[id as usize] as usize);
                let up = ranked.step_between(from, to).expect("each arc is an edge");
                let down = ranked.back_steps[up] as usize;
                let (along, against) = if from < to { (up, down) } else { (down, up) };
                bits[along] |= 1;
                bits[against] |= 2;
            }
            bits.iter_mut().for_each(|bits| *bits -= 1);
            bits
        });
        Ok((ranked, arrows))
    }
}

impl EdgeSource for DiGraph {
    fn node_bound(&self) -> usize {
        self.node_count()
    }

    fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
        self.arcs.iter().copied()
    }

    fn to_graph(&self) -> Result<Cow<'_, Graph>, Error> {
        Ok(Cow::Borrowed(&self.undirected))
    }

    fn to_digraph(&self) -> Result<Cow<'_, DiGraph>, Error> {
        Ok(Cow::Borrowed(self))
    }
}
