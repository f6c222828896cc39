//! How other crates' graph types join.

use std::borrow::Cow;

use crate::{Error, Graph};

/// Anything that can give its node count and its edges.
///
/// Direction is ignored, loops are dropped and repeats merged.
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
}

impl<G: EdgeSource> EdgeSource for &G {
    fn node_bound(&self) -> usize {
        (**self).node_bound()
    }

    fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
        (**self).edge_ends()
    }

    fn to_graph(&self) -> Result<Cow<'_, Graph>, Error> {
        (**self).to_graph()
    }
}
