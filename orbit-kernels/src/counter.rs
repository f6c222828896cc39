//! The builder that holds every option of a count, and the shorthands for the defaults.

use std::marker::PhantomData;
use std::sync::atomic::AtomicBool;

use crate::catalogue::Graphlet;
use crate::catalogue::shape::{Kind, Shape};
use crate::catalogue::size::{EdgeSize, Edges, NodeSize, Nodes, Row, Size};
use crate::engine::collection;
use crate::engine::estimate::{Engine, Estimate};
use crate::engine::options::Options;
use crate::engine::request::{Selection, Tuning};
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
pub fn count_orbits<const K: usize>(graph: &impl EdgeSource) -> Result<NodeCounts<K>, Error>
where
    Size<K>: NodeSize,
{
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
pub fn count_edge_orbits<const K: usize>(graph: &impl EdgeSource) -> Result<EdgeCounts<K>, Error>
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
    graph: &impl EdgeSource,
) -> Result<<Size<K> as NodeSize>::Totals, Error>
where
    Size<K>: NodeSize,
{
    let totals = Counter::new().totals(Size::<K>::TOTALS, Size::<K>::NODES, graph)?;
    Ok(*<<Size<K> as NodeSize>::Totals>::view(&totals))
}

/// The options of a count. The work runs in the caller's rayon pool.
///
/// ```
/// use orbit_kernels::{Counter, Graph};
///
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let counter = Counter::new().gross(true).wide();
/// assert_eq!(counter.nodes::<3>(&triangle)?.node(0), &[2u128, 2, 1, 1]);
/// assert_eq!(counter.edges::<3>(&triangle)?.edge(0), &[2u128, 1]);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Counter<'a, C = u64> {
    pub(crate) options: Options<'a>,
    count: PhantomData<C>,
}

impl Default for Counter<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C> std::fmt::Debug for Counter<'_, C> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Options { engine, gross, wide, .. } = &self.options;
        f.debug_struct("Counter")
            .field("engine", engine)
            .field("gross", gross)
            .field("wide", wide)
            .finish_non_exhaustive()
    }
}

impl Counter<'_> {
    /// Induced counts in 64 bits, by the faster engine. See [`Counter`] for an example.
    pub fn new() -> Self {
        Self { options: Options::default(), count: PhantomData }
    }
}

impl<'a, C: Count> Counter<'a, C> {
    /// Chooses the engine.
    ///
    /// ```
    /// use orbit_kernels::{Counter, Engine, Graph};
    ///
    /// let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)])?;
    /// let by = |engine| Counter::new().engine(engine).nodes::<5>(&graph);
    /// assert_eq!(by(Engine::Equations)?, by(Engine::Decomposition)?);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn engine(mut self, engine: Engine) -> Self {
        self.options.engine = engine;
        self
    }

    /// Counts copies as a subgraph, extra edges allowed, instead of induced instances. See [`Counter`] for an example.
    pub fn gross(mut self, gross: bool) -> Self {
        self.options.gross = gross;
        self
    }

    /// Gives counts as `u128`. See [`Counter`] for an example.
    pub fn wide(self) -> Counter<'a, u128> {
        Counter { options: Options { wide: true, ..self.options }, count: PhantomData }
    }

    /// Reports the share that is done, rising from 0 to 1. The calls come from any thread, one at a time.
    ///
    /// ```
    /// use orbit_kernels::{Counter, Graph};
    ///
    /// let show = |done: f64| eprintln!("{:.0}%", 100.0 * done);
    /// Counter::new().progress(&show).nodes::<4>(&Graph::from_edges([(0, 1)])?)?;
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn progress(mut self, report: &'a (dyn Fn(f64) + Sync)) -> Self {
        self.options.progress = Some(report);
        self
    }

    /// Stops with [`Error::Cancelled`] soon after the flag is raised. Once a count has seen that, lowering the flag
    /// does not resume it.
    ///
    /// ```
    /// use orbit_kernels::{Counter, Error, Graph};
    ///
    /// let stop = std::sync::atomic::AtomicBool::new(true);
    /// let result = Counter::new().cancel(&stop).nodes::<4>(&Graph::from_edges([(0, 1)])?);
    /// assert_eq!(result, Err(Error::Cancelled));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn cancel(mut self, flag: &'a AtomicBool) -> Self {
        self.options.cancel = Some(flag);
        self
    }

    #[doc(hidden)]
    pub fn tuning(mut self, tuning: Tuning<'a>) -> Self {
        self.options.tuning = tuning;
        self
    }

    /// As [`count_orbits`], with these options.
    pub fn nodes<const K: usize>(&self, graph: &impl EdgeSource) -> Result<NodeCounts<K, C>, Error>
    where
        Size<K>: NodeSize,
    {
        self.table(Size::<K>::NODES, graph, Selection::All).map(NodeCounts)
    }

    /// As [`count_edge_orbits`], with these options.
    pub fn edges<const K: usize>(&self, graph: &impl EdgeSource) -> Result<EdgeCounts<K, C>, Error>
    where
        Size<K>: EdgeSize,
    {
        let graph = graph.to_graph()?;
        let table = self.table(Size::<K>::EDGES, &*graph, Selection::All)?;
        Ok(EdgeCounts { table, ends: graph.edges().to_vec() })
    }

    /// As [`Counter::nodes`], for a size known only at run time. See [`Table`] for an example.
    pub fn node_table(&self, size: usize, graph: &impl EdgeSource) -> Result<Table<C>, Error> {
        self.table(Kind::Node.shape(size)?, graph, Selection::All)
    }

    /// As [`Counter::edges`], for a size known only at run time. Rows follow [`Graph::edges`].
    ///
    /// ```
    /// let graph = orbit_kernels::Graph::from_edges([(0, 1), (1, 2)])?;
    /// assert_eq!(orbit_kernels::Counter::new().edge_table(3, &graph)?.as_slice(), [1, 0, 1, 0]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn edge_table(&self, size: usize, graph: &impl EdgeSource) -> Result<Table<C>, Error> {
        self.table(Kind::Edge.shape(size)?, graph, Selection::All)
    }

    /// The rows of some nodes alone, in the order given.
    ///
    /// Once a [`Graph`] is ranked, the cost depends on their surroundings and not on its size.
    ///
    /// ```
    /// let path = orbit_kernels::Graph::from_edges((0..9999).map(|node| (node, node + 1)))?;
    /// let rows = orbit_kernels::Counter::new().node_rows(3, &path, &[500, 0])?;
    /// assert_eq!(rows.as_slice(), [2, 2, 1, 0, 1, 1, 0, 0]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn node_rows(&self, size: usize, graph: &impl EdgeSource, nodes: &[u32]) -> Result<Table<C>, Error> {
        self.table(Kind::Node.shape(size)?, graph, Selection::Nodes(nodes))
    }

    /// The rows of some edges alone, in the order given. Their ends may come in either order.
    ///
    /// ```
    /// let path = orbit_kernels::Graph::from_edges((0..9999).map(|node| (node, node + 1)))?;
    /// assert_eq!(orbit_kernels::Counter::new().edge_rows(3, &path, &[(8, 7)])?.row(0), [2, 0]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn edge_rows(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        edges: &[(u32, u32)],
    ) -> Result<Table<C>, Error> {
        self.table(Kind::Edge.shape(size)?, graph, Selection::Edges(edges))
    }

    /// The node table of each graph. Small graphs are counted in batches that share their buffers, side by side.
    ///
    /// ```
    /// use orbit_kernels::{Counter, Graph};
    ///
    /// let graphs = [Graph::from_edges([(0, 1)])?, Graph::from_edges([(0, 1), (1, 2)])?];
    /// let tables = Counter::new().node_tables(2, &graphs)?;
    /// assert_eq!((tables[0].as_slice(), tables[1].as_slice()), (&[1, 1][..], &[1, 2, 1][..]));
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn node_tables(&self, size: usize, graphs: &[Graph]) -> Result<Vec<Table<C>>, Error> {
        self.tables(Kind::Node.shape(size)?, graphs)
    }

    /// The same for edge tables.
    ///
    /// ```
    /// let path = orbit_kernels::Graph::from_edges([(0, 1), (1, 2)])?;
    /// assert_eq!(orbit_kernels::Counter::new().edge_tables(3, &[path.clone(), path])?[1].row(0), [1, 0]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn edge_tables(&self, size: usize, graphs: &[Graph]) -> Result<Vec<Table<C>>, Error> {
        self.tables(Kind::Edge.shape(size)?, graphs)
    }

    fn tables(&self, shape: Shape, graphs: &[Graph]) -> Result<Vec<Table<C>>, Error> {
        let table = |(cells, graph)| {
            Table::new(shape, self.options.gross, Selection::All.rows(shape.kind, graph), cells)
        };
        Ok(collection::count(&self.options, shape, graphs)?.into_iter().zip(graphs).map(table).collect())
    }

    /// As [`count_graphlets`], with these options and for a size known only at run time.
    ///
    /// ```
    /// let triangle = orbit_kernels::Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// assert_eq!(orbit_kernels::Counter::new().gross(true).graphlet_totals(3, &triangle)?, [3, 3, 1]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn graphlet_totals(&self, size: usize, graph: &impl EdgeSource) -> Result<Vec<u128>, Error> {
        self.totals(Kind::Total.shape(size)?, Kind::Node.shape(size)?, graph)
    }

    /// Totals that have no program of their own are summed from the node table.
    fn totals(&self, shape: Shape, nodes: Shape, graph: &impl EdgeSource) -> Result<Vec<u128>, Error> {
        if shape.program().is_some() && self.options.engine != Engine::Equations {
            return Ok(self.wide().table(shape, graph, Selection::All)?.into_vec());
        }
        let table = self.wide().table(nodes, graph, Selection::All)?;
        let total = |graphlet: Graphlet| {
            let orbit = graphlet.node_orbits().next().expect("a graphlet has nodes");
            let sum = table.iter().try_fold(0u128, |sum, row| sum.checked_add(row[orbit.index()]));
            let max_degree = || table.iter().map(|row| row[0] as usize).max().unwrap_or(0);
            Ok(sum.ok_or_else(|| Error::SumsTooLarge { bits: 128, max_degree: max_degree() })?
                / orbit.nodes().count() as u128)
        };
        (0..shape.columns()).filter_map(Graphlet::new).map(total).collect()
    }

    /// What [`Counter::node_table`] would cost. See [`Estimate`] for an example.
    pub fn estimate_nodes(&self, size: usize, graph: &impl EdgeSource) -> Result<Estimate, Error> {
        self.options.estimate(Kind::Node.shape(size)?, &*graph.to_graph()?)
    }

    /// What [`Counter::edge_table`] would cost. See [`Estimate`] for an example.
    pub fn estimate_edges(&self, size: usize, graph: &impl EdgeSource) -> Result<Estimate, Error> {
        self.options.estimate(Kind::Edge.shape(size)?, &*graph.to_graph()?)
    }

    fn table(&self, shape: Shape, graph: &impl EdgeSource, selection: Selection) -> Result<Table<C>, Error> {
        let graph = graph.to_graph()?;
        let cells = self.options.count(shape, &graph, selection, &self.options.monitor())?;
        Ok(Table::new(shape, self.options.gross, selection.rows(shape.kind, &graph), cells))
    }
}
