//! The ways to count on a directed graph.

use std::ops::{ControlFlow, Range};

use crate::catalogue::DirectedGraphlet;
use crate::engine::directed;
use crate::engine::options::Options;
use crate::engine::request::Selection;
use crate::table::{Columns, Destination, Directed, DirectedCounts, DirectedSize, Sink};
use crate::{Count, Counter, EdgeSource, Error, Size, Table};

/// The induced count of every directed orbit of 2 to `K` nodes, at every node.
///
/// Takes O(n + m) memory beside the table. [`Counter::directed`] has the options.
///
/// ```
/// use orbit_kernels::{DiGraph, count_directed_orbits};
///
/// // 0 -> 1
/// //  \   |
/// //   v  v
/// //    2
/// let graph = DiGraph::from_arcs([(0, 1), (1, 2), (0, 2)])?;
/// let counts = count_directed_orbits::<4>(&graph)?;
/// let row: &[u64; 730] = counts.node(0);
/// assert_eq!((row[0], row[13]), (2, 1)); // two arcs out, and the source of a feed-forward loop
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn count_directed_orbits<const K: usize>(graph: &impl EdgeSource) -> Result<DirectedCounts<K>, Error>
where
    Size<K>: DirectedSize,
{
    Counter::new().directed().nodes(graph)
}

/// A [`Counter`]'s options, for directed counts. These are induced, and by decomposition.
///
/// ```
/// use orbit_kernels::{Counter, DiGraph};
///
/// let path = DiGraph::from_arcs([(0, 1), (1, 2)])?;
/// let counter = Counter::new().wide().directed();
/// assert_eq!(counter.nodes::<2>(&path)?.node(1), &[1u128, 1, 0]);
/// assert_eq!(counter.node_table(3, &path)?.columns(), 33);
/// assert_eq!(counter.oriented(true).node_rows(2, &path, &[2, 0])?.as_slice(), [0, 1, 1, 0]);
///
/// let mut degrees = [0; 9];
/// counter.fill_nodes(2, &path, &mut degrees)?;
/// counter.stream_nodes(2, &path, |rows, counts| {
///     assert_eq!(counts, &degrees[3 * rows.start..3 * rows.end]);
///     std::ops::ControlFlow::Continue(())
/// })?;
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct DirectedCounter<'a, C = u64> {
    counter: Counter<'a, C>,
    is_oriented: bool,
}

impl<'a, C: Count> Counter<'a, C> {
    /// Takes each edge as an arc from its first end to its second. See [`DirectedCounter`] for an example.
    pub fn directed(self) -> DirectedCounter<'a, C> {
        DirectedCounter { counter: self, is_oriented: false }
    }
}

/// The triads in the order of networkx and igraph, each connected one with its id.
const TRIADS: [(&str, Option<u32>); 16] = [
    ("003", None),
    ("012", None),
    ("102", None),
    ("021D", Some(6)),
    ("021U", Some(36)),
    ("021C", Some(12)),
    ("111D", Some(74)),
    ("111U", Some(14)),
    ("030T", Some(38)),
    ("030C", Some(98)),
    ("201", Some(78)),
    ("120D", Some(108)),
    ("120U", Some(46)),
    ("120C", Some(102)),
    ("210", Some(110)),
    ("300", Some(238)),
];

impl<C: Count> DirectedCounter<'_, C> {
    /// Makes the tables whose size is given at run time those of [`Table::to_oriented`], without the directed table
    /// being held.
    pub fn oriented(self, is_oriented: bool) -> Self {
        Self { is_oriented, ..self }
    }

    /// As [`count_directed_orbits`], with these options.
    pub fn nodes<const K: usize>(&self, graph: &impl EdgeSource) -> Result<DirectedCounts<K, C>, Error>
    where
        Size<K>: DirectedSize,
    {
        if self.is_oriented {
            return Err(Error::InvalidArgument(
                "oriented orbits come from `node_table` or `to_oriented`".into(),
            ));
        }
        self.node_table(K, graph).map(DirectedCounts)
    }

    /// As [`DirectedCounter::nodes`], for a size known only at run time.
    pub fn node_table(&self, size: usize, graph: &impl EdgeSource) -> Result<Table<C>, Error> {
        self.table(size, graph, Selection::All)
    }

    /// The rows of some nodes, in the order given. The passes still visit the whole graph.
    pub fn node_rows(&self, size: usize, graph: &impl EdgeSource, nodes: &[u32]) -> Result<Table<C>, Error> {
        self.table(size, graph, Selection::Nodes(nodes))
    }

    /// As [`Counter::stream_nodes`].
    pub fn stream_nodes(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        mut visit: impl FnMut(Range<usize>, &[C]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.pour(size, graph, Sink::Stream(&mut visit))
    }

    /// As [`Counter::fill_nodes`].
    pub fn fill_nodes(&self, size: usize, graph: &impl EdgeSource, buffer: &mut [C]) -> Result<(), Error> {
        self.pour(size, graph, Sink::Buffer(buffer))
    }

    /// The induced total of each [`DirectedGraphlet`] of 2 to `size` nodes.
    ///
    /// Five nodes take time in proportion to the connected sets of four, which a hub of degree Δ has Δ³/6 of.
    ///
    /// ```
    /// use orbit_kernels::{Counter, DiGraph};
    ///
    /// let path = DiGraph::from_arcs([(0, 1), (1, 2)])?;
    /// assert_eq!(Counter::new().directed().graphlet_totals(3, &path)?[..4], [2, 0, 0, 1]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn graphlet_totals(&self, size: usize, graph: &impl EdgeSource) -> Result<Vec<u128>, Error> {
        if self.is_oriented {
            return Err(Error::InvalidArgument(
                "totals are of directed graphlets, not of oriented ones".into(),
            ));
        }
        directed::totals(&self.counter.options, size, &*graph.to_digraph()?)
    }

    /// Holland and Leinhardt's census of all sets of three nodes, by name and in the order of networkx and igraph.
    ///
    /// ```
    /// use orbit_kernels::{Counter, DiGraph};
    ///
    /// let census = Counter::new().directed().triad_census(&DiGraph::with_nodes(4, [(0, 1), (1, 2)])?)?;
    /// assert_eq!([census[0], census[1], census[5]], [("003", 1), ("012", 2), ("021C", 1)]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn triad_census(&self, graph: &impl EdgeSource) -> Result<[(&'static str, u128); 16], Error> {
        // The caller's graph is asked once, since it may answer otherwise the next time.
        let graph = graph.to_digraph()?;
        let (totals, nodes) = (self.graphlet_totals(3, &*graph)?, graph.node_count() as u128);
        // Each single arc, and each mutual pair, makes a triad with every other node. Those that are not connected remain.
        let mut alone = [totals[0], totals[1]].map(|pairs| pairs * nodes.saturating_sub(2));
        let mut census = TRIADS.map(|(name, id)| {
            let Some(graphlet) = id.and_then(|id| DirectedGraphlet::with_id(3, id)) else { return (name, 0) };
            for (from, to) in graphlet.arcs() {
                let is_mutual = graphlet.arcs().any(|arc| arc == (to, from));
                alone[usize::from(is_mutual)] -=
                    u128::from(!is_mutual || from < to) * totals[graphlet.index()];
            }
            (name, totals[graphlet.index()])
        });
        [census[1].1, census[2].1] = alone;
        let all = nodes * nodes.saturating_sub(1) * nodes.saturating_sub(2) / 6;
        census[0].1 = all - census.iter().map(|triad| triad.1).sum::<u128>();
        Ok(census)
    }

    fn table(&self, size: usize, graph: &impl EdgeSource, selection: Selection) -> Result<Table<C>, Error> {
        let (columns, graph, options) =
            (Directed::new(size, self.is_oriented)?, graph.to_digraph()?, &self.counter.options);
        let cells = Destination::table(options.wide, |table| {
            directed::count(options, columns, &graph, selection, table)
        })?;
        let rows = if let Selection::Nodes(nodes) = selection { nodes.len() } else { graph.node_count() };
        Ok(Table::with_columns(Columns::Directed(columns), false, rows, cells))
    }

    fn pour(&self, size: usize, graph: &impl EdgeSource, sink: Sink<C>) -> Result<(), Error> {
        let (columns, graph) = (Directed::new(size, self.is_oriented)?, graph.to_digraph()?);
        sink.check(graph.node_count(), columns.count)?;
        let options = Options { keeps_no_table: true, ..self.counter.options };
        directed::count(&options, columns, &graph, Selection::All, C::destination(sink))
    }
}
