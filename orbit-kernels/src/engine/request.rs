//! A job with its graph ranked, as the drivers see it.

use super::job::{Job, Selection};
use super::options::Tuning;
use crate::base::memory::Pages;
use crate::base::monitor::Monitor;
use crate::base::parallel;
use crate::catalogue::shape::Kind;
use crate::graph::ranked::{Order, Ranked};
use crate::{Error, Graph};

/// A shard's number, and how many there are. Shards take the work in turn, so each has its share of the hubs.
pub(crate) type Shard = (usize, usize);

#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub graph: &'a Graph,
    pub ranked: &'a Ranked,
    pub kind: Kind,
    /// The most nodes of anything that is counted.
    pub size: usize,
    /// The length of a row.
    pub columns: usize,
    pub selection: Selection<'a>,
    pub gross: bool,
    pub table_bytes: u128,
    /// False inside work that is already spread over the threads.
    pub parallel: bool,
    pub monitor: &'a Monitor<'a>,
    pub tuning: Tuning<'a>,
}

impl<'a> Request<'a> {
    /// Ranks the graph, unless an earlier request has.
    pub(crate) fn new(job: &Job<'a>, size: usize, columns: usize) -> Result<Self, Error> {
        let Job { options, subject, kind, selection, table_bytes, monitor } = *job;
        Ok(Self {
            graph: subject.graph,
            ranked: subject.graph.ranked(Order::for_size(size))?,
            kind,
            size,
            columns,
            selection,
            gross: options.gross,
            table_bytes,
            parallel: !options.serial,
            monitor,
            tuning: options.tuning,
        })
    }

    pub(crate) fn rows(&self) -> usize {
        self.selection.rows(self.kind, self.graph)
    }

    /// The caller's ids of a row's node, or of its edge's ends.
    pub(crate) fn ends(&self, row: usize) -> (u32, Option<u32>) {
        self.selection.ends(self.kind, self.graph, row)
    }

    /// A count's tables are about as large as the ranked graph, or larger.
    pub(crate) fn pages(&self) -> Pages {
        self.ranked.pages.for_next_job()
    }

    /// What the other threads' copies of a table of this many bytes take.
    pub(crate) fn bytes_of_copies(&self, table: f64) -> f64 {
        let threads = self.threads();
        (threads - 1) as f64
            * table.min(self.tuning.private_bytes_of(self.ranked.edge_count(), threads) as f64)
    }

    pub(crate) fn threads(&self) -> usize {
        let work = self.ranked.edge_count().saturating_mul(1 << (4 * self.size.saturating_sub(5)));
        if self.parallel {
            parallel::threads(if self.tuning.always_parallel { usize::MAX } else { work })
        } else {
            1
        }
    }
}
