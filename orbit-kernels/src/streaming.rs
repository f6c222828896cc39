//! Counts whose rows go to the caller, so that the library holds no table.

use std::ops::{ControlFlow, Range};

use crate::catalogue::shape::Kind;
use crate::engine::options::Options;
use crate::engine::request::Selection;
use crate::table::Sink;
use crate::{Count, Counter, EdgeSource, Error};

impl<C: Count> Counter<'_, C> {
    /// Hands the rows of [`Counter::node_table`] to `visit`, in order and a block at a time, until it breaks.
    ///
    /// It gets the numbers of a block's rows and their counts, on the calling thread. Other threads make the next
    /// block meanwhile. A table without rows is one empty block. An error, such as a count that does not fit 64 bits,
    /// may come after some blocks.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    ///
    /// let path = orbit_kernels::Graph::from_edges((0..99_999).map(|node| (node, node + 1)))?;
    /// let mut middles = 0;
    /// orbit_kernels::Counter::new().stream_nodes(3, &path, |_rows, counts| {
    ///     middles += counts.chunks(4).map(|row| row[2]).sum::<u64>();
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(middles, 99_998);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn stream_nodes(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        mut visit: impl FnMut(Range<usize>, &[C]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.pour(Kind::Node, size, graph, Sink::Stream(&mut visit))
    }

    /// As [`Counter::stream_nodes`], which has an example, for the rows of [`Counter::edge_table`].
    pub fn stream_edges(
        &self,
        size: usize,
        graph: &impl EdgeSource,
        mut visit: impl FnMut(Range<usize>, &[C]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        self.pour(Kind::Edge, size, graph, Sink::Stream(&mut visit))
    }

    /// Writes the rows of [`Counter::node_table`] into a buffer of just that length. After an error it may hold some.
    ///
    /// ```
    /// let path = orbit_kernels::Graph::from_edges([(0, 1), (1, 2)])?;
    /// let mut degrees = [0; 3];
    /// orbit_kernels::Counter::new().fill_nodes(2, &path, &mut degrees)?;
    /// assert_eq!(degrees, [1, 2, 1]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn fill_nodes(&self, size: usize, graph: &impl EdgeSource, buffer: &mut [C]) -> Result<(), Error> {
        self.pour(Kind::Node, size, graph, Sink::Buffer(buffer))
    }

    /// As [`Counter::fill_nodes`], which has an example, for the rows of [`Counter::edge_table`].
    pub fn fill_edges(&self, size: usize, graph: &impl EdgeSource, buffer: &mut [C]) -> Result<(), Error> {
        self.pour(Kind::Edge, size, graph, Sink::Buffer(buffer))
    }

    fn pour(&self, kind: Kind, size: usize, graph: &impl EdgeSource, sink: Sink<C>) -> Result<(), Error> {
        let (shape, graph) = (kind.shape(size)?, graph.to_graph()?);
        sink.check(Selection::All.rows(kind, &graph), shape.columns())?;
        let options = Options { keeps_no_table: true, ..self.options };
        options.deliver(shape, &graph, Selection::All, &options.monitor(), C::destination(sink))
    }
}
