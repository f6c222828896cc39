//! Tables of only some orbits.

use crate::catalogue::shape::Kind;
use crate::engine::chosen;
use crate::engine::request::Selection;
use crate::table::Columns;
use crate::{Count, Counter, EdgeSource, Error, Table};

impl<C: Count> Counter<'_, C> {
    /// Some columns of [`Counter::node_table`], in the order given. Only the passes and loops that they need are run.
    /// [`Orbit::parse_list`](crate::catalogue::Orbit::parse_list) knows the sets that have names.
    ///
    /// ```
    /// use orbit_kernels::{Counter, Graph};
    ///
    /// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
    /// let table = Counter::new().node_columns(5, &graph, [11, 3].into_iter().chain(0..2))?;
    /// assert_eq!(table.row(2), [1, 1, 3, 0]);
    /// assert_eq!(table.column_names(), ["o11", "o3", "o0", "o1"]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn node_columns(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        orbits: impl IntoIterator<Item = usize>,
    ) -> Result<Table<C>, Error> {
        self.columns(Kind::Node, size, graph, orbits)
    }

    /// The same for [`Counter::edge_table`].
    ///
    /// ```
    /// let triangle = orbit_kernels::Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// assert_eq!(orbit_kernels::Counter::new().edge_columns(4, &triangle, [1])?.as_slice(), [1, 1, 1]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn edge_columns(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        orbits: impl IntoIterator<Item = usize>,
    ) -> Result<Table<C>, Error> {
        self.columns(Kind::Edge, size, graph, orbits)
    }

    fn columns(
        &self,
        kind: Kind,
        size: usize,
        graph: &impl EdgeSource,
        orbits: impl IntoIterator<Item = usize>,
    ) -> Result<Table<C>, Error> {
        // A range may have no end.
        let largest = kind.shape(size)?;
        let checked = orbits.into_iter().map(|orbit| largest.smallest_with(&[orbit]).map(|_| orbit));
        let (orbits, graph) = (checked.collect::<Result<Vec<_>, _>>()?, graph.to_graph()?);
        let cells = chosen::count(&self.options, largest.smallest_with(&orbits)?, &graph, &orbits)?;
        let names = orbits.iter().map(|orbit| format!("{}{orbit}", kind.letter())).collect();
        Ok(Table::with_columns(
            Columns::Named(names),
            self.options.gross,
            Selection::All.rows(kind, &graph),
            cells,
        ))
    }
}
