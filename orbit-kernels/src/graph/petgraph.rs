//! petgraph's graphs as edge sources. Rows follow petgraph's node indices.

use std::hash::BuildHasher;

use petgraph::EdgeType;
use petgraph::csr::Csr;
use petgraph::graph::IndexType;
use petgraph::graphmap::{GraphMap, NodeTrait};
use petgraph::matrix_graph::{MatrixGraph, Nullable};
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{EdgeRef, IntoEdgeReferences, NodeIndexable};

use crate::EdgeSource;

/// Lets any petgraph view, such as a filtered graph, be counted. The concrete types need no wrapper.
///
/// A directed count takes each edge of a view as an arc from its source to its target.
///
/// ```
/// use orbit_kernels::{PetgraphView, count_orbits};
/// use petgraph::{graph::UnGraph, visit::{EdgeFiltered, EdgeRef}};
///
/// let weighted = UnGraph::<(), f64>::from_edges([(0, 1, 0.9), (1, 2, 0.8), (2, 0, 0.1)]);
/// let strong = EdgeFiltered::from_fn(&weighted, |edge| *edge.weight() > 0.5);
/// assert_eq!(count_orbits::<3>(&weighted)?.node(1), &[2, 0, 0, 1]);
/// assert_eq!(count_orbits::<3>(&PetgraphView(&strong))?.node(1), &[2, 0, 1, 0]);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PetgraphView<G>(pub G);

fn ends<G: IntoEdgeReferences + NodeIndexable>(graph: G) -> impl Iterator<Item = (u32, u32)> {
    // An index that does not fit belongs to a graph whose node bound is refused first.
    let id = move |node| graph.to_index(node) as u32;
    graph.edge_references().map(move |edge| (id(edge.source()), id(edge.target())))
}

impl<G: IntoEdgeReferences + NodeIndexable> EdgeSource for PetgraphView<G> {
    fn node_bound(&self) -> usize {
        self.0.node_bound()
    }

    fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
        ends(self.0)
    }
}

macro_rules! edge_source {
    ($graph:ty, $direction:ty, $($parameters:tt)*) => {
        impl<$($parameters)*> EdgeSource for $graph {
            fn node_bound(&self) -> usize {
                NodeIndexable::node_bound(self)
            }

            fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
                ends(self)
            }

            #[cfg(feature = "directed")]
            fn to_digraph(&self) -> Result<std::borrow::Cow<'_, crate::DiGraph>, crate::Error> {
                let graph = if <$direction>::is_directed() {
                    crate::DiGraph::with_nodes(NodeIndexable::node_bound(self), ends(self))
                } else {
                    crate::DiGraph::mutual(&*self.to_graph()?)
                };
                graph.map(std::borrow::Cow::Owned)
            }
        }
    };
}

edge_source!(petgraph::Graph<N, E, Ty, Ix>, Ty, N, E, Ty: EdgeType, Ix: IndexType);
edge_source!(StableGraph<N, E, Ty, Ix>, Ty, N, E, Ty: EdgeType, Ix: IndexType);
edge_source!(Csr<N, E, Ty, Ix>, Ty, N, E, Ty: EdgeType, Ix: IndexType);
edge_source!(GraphMap<N, E, Ty, S>, Ty, N: NodeTrait, E, Ty: EdgeType, S: BuildHasher);
edge_source!(MatrixGraph<N, E, S, Ty, Null, Ix>, Ty, N, E, S: BuildHasher, Ty: EdgeType, Null: Nullable<Wrapped = E>, Ix: IndexType);
edge_source!(petgraph::adj::List<E, Ix>, petgraph::Directed, E, Ix: IndexType);
