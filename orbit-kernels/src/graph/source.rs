//! How other crates' graph types join.

use std::borrow::Cow;

#[cfg(feature = "directed")]
use crate::DiGraph;
use crate::{Error, Graph};

/// Anything that can give its node count and its edges. A slice, an array or a `Vec` of pairs has the nodes from 0 to its
/// largest id.
///
/// Loops are dropped and repeats merged. Only a directed count heeds the order of an edge's ends.
///
/// ```
/// use orbit_kernels::EdgeSource;
///
/// struct Ring(u32);
///
/// impl EdgeSource for Ring {
///     fn node_bound(&self) -> usize {
///         self.0 as usize
///     }
///     fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
///         (0..self.0).map(|node| (node, (node + 1) % self.0))
///     }
/// }
///
/// assert_eq!(Ring(5).to_graph()?.edge_count(), 5);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub trait EdgeSource {
    /// The number of nodes: every id is below it, and each gets a row.
    fn node_bound(&self) -> usize;

    /// The two ends of every edge.
    fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)>;

    /// This graph as a [`Graph`]. Keep the result to share the copy among several counts.
    fn to_graph(&self) -> Result<Cow<'_, Graph>, Error> {
        Graph::with_nodes(self.node_bound(), self.edge_ends()).map(Cow::Owned)
    }

    /// This graph as a [`DiGraph`], with an arc from each edge's first end to its second. A type that is undirected
    /// gives a mutual pair for each edge instead, as [`Graph`] does.
    ///
    /// ```
    /// use orbit_kernels::{EdgeSource, Graph};
    ///
    /// assert_eq!(Graph::from_edges([(0, 1)])?.to_digraph()?.arcs(), [(0, 1), (1, 0)]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    #[cfg(feature = "directed")]
    fn to_digraph(&self) -> Result<Cow<'_, DiGraph>, Error> {
        DiGraph::with_nodes(self.node_bound(), self.edge_ends()).map(Cow::Owned)
    }
}

impl EdgeSource for Graph {
    fn node_bound(&self) -> usize {
        self.node_count()
    }

    fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
        self.edges().iter().copied()
    }

    fn to_graph(&self) -> Result<Cow<'_, Graph>, Error> {
        Ok(Cow::Borrowed(self))
    }

    #[cfg(feature = "directed")]
    fn to_digraph(&self) -> Result<Cow<'_, DiGraph>, Error> {
        DiGraph::mutual(self).map(Cow::Owned)
    }
}

macro_rules! list_of_pairs {
    ($list:ty $(, $length:ident)?) => {
        impl$(<const $length: usize>)? EdgeSource for $list {
            fn node_bound(&self) -> usize {
                super::nodes_named_by(self)
            }

            fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
                self.iter().copied()
            }
        }
    };
}

list_of_pairs!([(u32, u32)]);
list_of_pairs!([(u32, u32); N], N);
list_of_pairs!(Vec<(u32, u32)>);

impl<G: EdgeSource + ?Sized> EdgeSource for &G {
    fn node_bound(&self) -> usize {
        (**self).node_bound()
    }

    fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
        (**self).edge_ends()
    }

    fn to_graph(&self) -> Result<Cow<'_, Graph>, Error> {
        (**self).to_graph()
    }

    #[cfg(feature = "directed")]
    fn to_digraph(&self) -> Result<Cow<'_, DiGraph>, Error> {
        (**self).to_digraph()
    }
}
