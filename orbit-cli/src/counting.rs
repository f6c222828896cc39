//! Counts under a progress bar, in 64 bits where they are enough and in 128 where not.

use std::io::{self, Write};

use anyhow::Result;
use orbit_kernels::catalogue::Orbit;
use orbit_kernels::io::{OutputFormat, TableWriter};
use orbit_kernels::{Count, Counter, Engine, Error, Graph, Table};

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
    pub gross: bool,
    pub engine: Engine,
    /// Use 128 bits even if 64 would do.
    pub wide: bool,
}

pub enum Counts {
    Narrow(Table<u64>),
    Wide(Table<u128>),
}

impl<'a> Job<'a> {
    /// Induced counts by the faster engine.
    pub fn new(size: usize, rows: Rows<'a>) -> Self {
        Self { size, rows, gross: false, engine: Engine::Auto, wide: false }
    }

    pub fn run(&self, graph: &Graph) -> Result<Counts> {
        let counter = Counter::new().engine(self.engine).gross(self.gross);
        if !self.wide {
            match self.table(counter, graph, "counting") {
                Err(Error::Overflow { .. }) => {}
                narrow => return Ok(Counts::Narrow(narrow?)),
            }
        }
        Ok(Counts::Wide(self.table(counter.wide(), graph, "counting in 128 bits")?))
    }

    fn table<C: Count>(&self, counter: Counter<C>, graph: &Graph, activity: &str) -> Result<Table<C>, Error> {
        let progress = Progress::new(activity);
        let show = |share| progress.set(share);
        let counter = counter.progress(&show);
        match self.rows {
            Rows::Nodes => counter.node_table(self.size, graph),
            Rows::Edges => counter.edge_table(self.size, graph),
            Rows::SomeNodes(nodes) => counter.node_rows(self.size, graph, nodes),
            Rows::SomeEdges(edges) => counter.edge_rows(self.size, graph, edges),
        }
    }
}

impl Counts {
    pub fn columns(&self) -> usize {
        match self {
            Self::Narrow(table) => table.columns(),
            Self::Wide(table) => table.columns(),
        }
    }

    /// The cells, with each row's in this order.
    pub fn reordered(&self, order: &[Orbit]) -> Vec<u128> {
        fn cells<C: Count>(table: &Table<C>, order: &[Orbit]) -> Vec<u128> {
            table.iter().flat_map(|row| order.iter().map(|orbit| row[orbit.index()].into())).collect()
        }
        match self {
            Self::Narrow(table) => cells(table, order),
            Self::Wide(table) => cells(table, order),
        }
    }

    pub fn write(&self, writer: &TableWriter, format: OutputFormat, out: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Narrow(table) => writer.write(format, table.as_slice(), out),
            Self::Wide(table) => writer.write(format, table.as_slice(), out),
        }
    }
}
