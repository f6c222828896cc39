//! Counts on a two-mode network, whose edges all join one side to the other.

use std::ops::ControlFlow;

use crate::base::memory;
use crate::catalogue::positions;
use crate::table::Columns;
use crate::{Count, Counter, EdgeSource, Error, Table};

impl<C: Count> Counter<'_, C> {
    /// How often each node holds each position in the bipartite motifs of 2 to `size` nodes, as the R package bmotif
    /// numbers them: 2, 6, 16, 46 and 148 columns for 2 to 6 nodes.
    ///
    /// The nodes below `first_side` are the rows of the network's matrix, and the others its columns. A node has 0 in the
    /// positions of the other side.
    ///
    /// ```
    /// use orbit_kernels::{Counter, Graph};
    ///
    /// // One plant, and two insects that visit it.
    /// let visits = Graph::from_edges([(0, 1), (0, 2)])?;
    /// let table = Counter::new().bipartite_positions(3, &visits, 1)?;
    /// assert_eq!((table.row(0), table.row(1)), (&[0, 2, 0, 1, 0, 0][..], &[1, 0, 1, 0, 0, 0][..]));
    /// assert!(Counter::new().bipartite_positions(3, &visits, 2).is_err());
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn bipartite_positions(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        first_side: usize,
    ) -> Result<Table<C>, Error> {
        let (positions, graph) = (positions::up_to(size)?, graph.to_graph()?);
        let (rows, count, side) =
            (graph.node_count(), 2 * positions.len(), |node: usize| usize::from(node >= first_side));
        if first_side > rows {
            return Err(Error::InvalidArgument(format!(
                "the first side has {first_side} nodes, and the graph only {rows}"
            )));
        }
        if let Some((a, b)) = graph.edges().iter().find(|&&(a, b)| side(a as usize) == side(b as usize)) {
            return Err(Error::InvalidArgument(format!("the edge {a}-{b} joins two nodes of one side")));
        }
        memory::ensure(rows as u128 * (count * size_of::<C>()) as u128)?;
        let mut cells = vec![C::default(); rows * count];
        self.stream_nodes(size, &*graph, |nodes, counts| {
            let orbits = counts.len() / nodes.len().max(1);
            for (node, row) in nodes.zip(counts.chunks(orbits.max(1))) {
                positions
                    .clone()
                    .for_each(|(orbit, columns)| cells[node * count + columns[side(node)]] = row[orbit]);
            }
            ControlFlow::Continue(())
        })?;
        Ok(Table { columns: Columns::Positions { size, count }, gross: self.options.gross, rows, cells })
    }
}
