//! Counts under a progress bar, and writes the rows as they come.

use std::io;
use std::ops::{ControlFlow, Range};
use std::time::{Duration, Instant};

use anyhow::Result;
use orbit_kernels::io::{OutputFormat, TableWriter};
use orbit_kernels::{Counter, DiGraph, Engine, Error, Graph};

use crate::output::Output;
use crate::progress::Progress;

/// What a table has a row for.
#[derive(Clone, Copy)]
pub enum Rows<'a> {
    Nodes,
    Edges,
    SomeNodes(&'a [u32]),
    SomeEdges(&'a [(u32, u32)]),
}

/// A table to count.
pub struct Job<'a> {
    pub size: usize,
    pub rows: Rows<'a>,
    /// The only columns to count, of all nodes or all edges.
    pub orbits: Option<&'a [usize]>,
    pub gross: bool,
    pub engine: Engine,
    pub directed: Option<Directed<'a>>,
    /// For the positions of a two-mode network: the number of nodes on its first side.
    pub first_side: Option<usize>,
}

/// The graph with its directions, to count on in place of the plain one.
#[derive(Clone, Copy)]
pub struct Directed<'a> {
    pub graph: &'a DiGraph,
    pub is_oriented: bool,
}

/// How a table is written.
pub struct Layout<'a> {
    /// What comes before it.
    pub preface: &'a str,
    pub writer: TableWriter<'a>,
    pub format: OutputFormat,
    /// The order of the columns, if not that of their numbers.
    pub order: Option<&'a [usize]>,
}

/// The calling thread counts and writes in turns. These are its totals of each.
pub struct Times {
    pub counting: Duration,
    pub writing: Duration,
}

impl<'a> Job<'a> {
    /// Induced counts by the faster engine.
    pub fn new(size: usize, rows: Rows<'a>) -> Self {
        Self {
            size,
            rows,
            orbits: None,
            gross: false,
            engine: Engine::Auto,
            directed: None,
            first_side: None,
        }
    }

    pub fn write(&self, graph: &Graph, layout: &Layout, output: &Output) -> Result<Times> {
        let (start, mut counting, mut failure) = (Instant::now(), Duration::ZERO, None);
        let written = output.write(|out| {
            let (mut written, mut resumed) = (Ok(()), Instant::now());
            let counted = self.stream(graph, |rows, counts| {
                counting += resumed.elapsed();
                written = layout.write(rows, counts, out);
                resumed = Instant::now();
                if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            failure = counted.err();
            // Any error keeps the old file.
            if failure.is_some() { Err(io::ErrorKind::Other.into()) } else { written }
        });
        failure.map_or(written, |error| Err(error.into()))?;
        Ok(Times { counting, writing: start.elapsed() - counting })
    }

    /// Rows come in 128 bits, since those that are written cannot be taken back to count them again.
    fn stream(
        &self,
        graph: &Graph,
        mut visit: impl FnMut(Range<usize>, &[u128]) -> ControlFlow<()>,
    ) -> Result<(), Error> {
        let progress = Progress::new("counting");
        let show = |share| progress.set(share);
        let counter = Counter::new().engine(self.engine).gross(self.gross).wide().progress(&show);
        let mut visit = |rows, counts: &[u128]| {
            progress.finish();
            visit(rows, counts)
        };
        if let Some(first_side) = self.first_side {
            let table = counter.bipartite_positions(self.size, graph, first_side)?;
            let _ = match self.rows {
                Rows::SomeNodes(nodes) => visit(
                    0..nodes.len(),
                    &Vec::from_iter(nodes.iter().flat_map(|&node| table.row(node as usize)).copied()),
                ),
                _ => visit(0..table.rows(), table.as_slice()),
            };
            return Ok(());
        }
        let directed = self.directed.map(|own| (counter.directed().oriented(own.is_oriented), own.graph));
        let orbits = || self.orbits.unwrap_or_default().iter().copied();
        let chosen = match (self.rows, directed) {
            (Rows::Nodes, _) if self.orbits.is_some() => counter.node_columns(self.size, graph, orbits())?,
            (Rows::Edges, _) if self.orbits.is_some() => counter.edge_columns(self.size, graph, orbits())?,
            (Rows::Nodes, None) => return counter.stream_nodes(self.size, graph, visit),
            (Rows::Nodes, Some((counter, graph))) => return counter.stream_nodes(self.size, graph, visit),
            (Rows::Edges, _) => return counter.stream_edges(self.size, graph, visit),
            (Rows::SomeNodes(nodes), None) => counter.node_rows(self.size, graph, nodes)?,
            (Rows::SomeNodes(nodes), Some((counter, graph))) => counter.node_rows(self.size, graph, nodes)?,
            (Rows::SomeEdges(edges), _) => counter.edge_rows(self.size, graph, edges)?,
        };
        let _ = visit(0..chosen.rows(), chosen.as_slice());
        Ok(())
    }
}

impl Layout<'_> {
    fn write(&self, rows: Range<usize>, counts: &[u128], out: &mut dyn io::Write) -> io::Result<()> {
        if rows.start == 0 {
            out.write_all(self.preface.as_bytes())?;
        }
        let Some(order) = self.order else { return self.writer.write_rows(self.format, rows, counts, out) };
        let in_order = counts
            .chunks(counts.len().max(1) / rows.len().max(1))
            .flat_map(|row| order.iter().map(|&column| row[column]));
        self.writer.write_rows(self.format, rows, &Vec::from_iter(in_order), out)
    }
}
