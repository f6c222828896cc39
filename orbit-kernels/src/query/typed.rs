//! Counts whose size is in their type. Each links the kernels of that size alone.

use super::{Counter, Family};
use crate::catalogue::size::{EdgeSize, Edges, NodeSize, Nodes, Row, Size};
use crate::engine::job::Subject;
use crate::engine::recipe::Recipe;
use crate::table::{Count, EdgeCounts, NodeCounts, Table};
use crate::{EdgeSource, Error, Graph};

/// The induced count of every orbit of 2 to `K` nodes, at every node.
///
/// Takes O(m + n·columns) memory. Fails if a count does not fit 64 bits; see [`Counter::wide`].
///
/// ```
/// use orbit_kernels::{Graph, count_orbits};
///
/// // 0 - 1
/// //  \ /
/// //   2 - 3
/// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let counts = count_orbits::<5>(&graph)?;
/// let row: &[u64; 73] = counts.node(2);
/// assert_eq!(row[..4], [3, 0, 2, 1]); // 3 edges, the middle of 2 paths, 1 triangle
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn count_orbits<const K: usize>(graph: &(impl EdgeSource + ?Sized)) -> Result<NodeCounts<K>, Error>
where
    Size<K>: NodeSize,
{
    if const { matches!(K, 3..=5) } {
        let recipe = Recipe::decomposed_orbits(Size::<K>::NODES);
        return Counter::new().typed(recipe, &*graph.to_graph()?).map(NodeCounts);
    }
    Counter::new().nodes(graph)
}

/// The induced count of every edge orbit of 3 to `K` nodes, at every edge.
///
/// ```
/// use orbit_kernels::{Graph, count_edge_orbits};
///
/// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let counts = count_edge_orbits::<3>(&graph)?;
/// assert_eq!(counts.ends()[3], (2, 3));
/// assert_eq!(counts.edge(3), &[2, 0]); // in 2 paths and no triangle
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn count_edge_orbits<const K: usize>(graph: &(impl EdgeSource + ?Sized)) -> Result<EdgeCounts<K>, Error>
where
    Size<K>: EdgeSize,
{
    Counter::new().edges(graph)
}

/// How many induced instances of every graphlet of 2 to `K` nodes the graph has.
///
/// ```
/// use orbit_kernels::{Graph, count_graphlets};
///
/// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// assert_eq!(count_graphlets::<3>(&graph)?, [4, 2, 1]); // edges, paths, triangles
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn count_graphlets<const K: usize>(
    graph: &(impl EdgeSource + ?Sized),
) -> Result<<Size<K> as NodeSize>::Totals, Error>
where
    Size<K>: NodeSize,
{
    let totals = Counter::new()
        .wide()
        .typed(Recipe::totals(Size::<K>::TOTALS, Size::<K>::NODES), &*graph.to_graph()?)?;
    Ok(*<<Size<K> as NodeSize>::Totals>::view(totals.as_slice()))
}

impl<C: Count> Counter<'_, C> {
    /// As [`count_orbits`], with these options. See [`Counter`] for an example.
    pub fn nodes<const K: usize>(&self, graph: &(impl EdgeSource + ?Sized)) -> Result<NodeCounts<K, C>, Error>
    where
        Size<K>: NodeSize,
    {
        self.typed(Recipe::orbits(Size::<K>::NODES), &*graph.to_graph()?).map(NodeCounts)
    }

    /// As [`count_edge_orbits`], with these options. See [`Counter`] for an example.
    pub fn edges<const K: usize>(&self, graph: &(impl EdgeSource + ?Sized)) -> Result<EdgeCounts<K, C>, Error>
    where
        Size<K>: EdgeSize,
    {
        let graph = graph.to_graph()?;
        let table = self.typed(Recipe::orbits(Size::<K>::EDGES), &graph)?;
        Ok(EdgeCounts { table, ends: graph.edges().to_vec() })
    }

    fn typed(&self, recipe: Recipe, graph: &Graph) -> Result<Table<C>, Error> {
        recipe.check_engine(self.options.engine)?;
        self.query(Family::Orbits).table_by(recipe, Subject::plain(graph))
    }
}
