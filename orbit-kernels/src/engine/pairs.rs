//! The edge orbits that each of some pairs would hold if it alone were joined, by the equations at that edge.

use super::back_end::{BackEnd, Cost, Fit};
use super::equations::{self, Equations};
use super::job::Job;
use super::options::Engine;
use super::request::Request;
use crate::Error;
use crate::base::word::{Narrow, Wide, Word};
use crate::base::{memory, parallel};
use crate::catalogue::shape::Shape;
use crate::graph::ranked::Ranked;
use crate::runtime::{Neighbourhoods, Root, Walk};
use crate::table::Destination;

/// The cells that each thread makes before any are handed over.
const CELLS_OF_A_THREAD: usize = 1 << 16;
/// Up to four nodes a row takes microseconds, and this many are handed to a thread at once.
const QUICK_ROWS_IN_A_PIECE: usize = 32;

/// All edge orbits of a shape, at chosen rows.
pub(super) struct AsIfJoined(pub Shape);

impl BackEnd for AsIfJoined {
    fn engine(&self) -> Engine {
        Engine::Equations
    }

    fn fit(&self, _: &Job) -> Result<Fit, Error> {
        Ok(Fit::Best)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        let (request, cost) = (self.request(job)?, Equations(self.0).estimate(job)?);
        Ok(Cost { bytes: cost.bytes + (threads(&request) * Patched::bytes(request.ranked)) as f64, ..cost })
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let request = &self.request(job)?;
        let (rows, columns) = (request.rows(), request.columns);
        let mut workers =
            Vec::from_iter((0..threads(request)).map(|_| (Patched::new(request.ranked), Ok(()))));
        let rows_in_a_block = workers.len() * CELLS_OF_A_THREAD.div_ceil(columns.max(1));
        let rows_in_a_piece = if self.0.size <= 4 { QUICK_ROWS_IN_A_PIECE } else { 1 };
        let mut block = Vec::new();
        destination.pour(rows, columns, &mut |visit| {
            // A table without rows is one empty block.
            for first in (0..rows.max(1)).step_by(rows_in_a_block) {
                let some = first..rows.min(first + rows_in_a_block);
                block.resize(some.len() * columns, 0);
                let pieces = block
                    .chunks_mut(rows_in_a_piece * columns.max(1))
                    .zip(some.clone().step_by(rows_in_a_piece));
                parallel::share(&mut workers, pieces, |(graph, outcome), mut pieces| {
                    *outcome =
                        (&mut pieces).try_for_each(|(cells, first)| self.count(request, graph, first, cells));
                });
                workers.iter().try_for_each(|(_, outcome)| outcome.clone())?;
                if visit(some, &block).is_break() {
                    break;
                }
            }
            Ok(())
        })
    }
}

impl AsIfJoined {
    fn request<'a>(&self, job: &Job<'a>) -> Result<Request<'a>, Error> {
        Request::new(job, self.0.size, self.0.columns())
    }

    /// Fills some rows, from the `first` on.
    fn count(
        &self,
        request: &Request,
        graph: &mut Patched,
        first: usize,
        cells: &mut [u128],
    ) -> Result<(), Error> {
        let (shape, monitor) = (self.0, request.monitor);
        let (mut sums, mut counts) = (vec![Narrow::ZERO; shape.columns()], vec![Wide::ZERO; shape.columns()]);
        for (row, cells) in (first..).zip(cells.chunks_mut(shape.columns())) {
            let root = Root::of(request, row);
            graph.with_edge([root.node, root.other_end], |lists, marks| {
                equations::sum_at(
                    shape,
                    Walk::new(lists, marks, monitor),
                    root,
                    request.ranked.max_degree() + 1,
                    &mut sums,
                )
            })?;
            counts.iter_mut().zip(&sums).for_each(|(count, &sum)| *count = Wide::widened(sum));
            equations::solve(shape, &mut counts);
            if request.gross {
                shape.gross_from_induced(&mut counts);
            }
            cells.iter_mut().zip(&counts).for_each(|(cell, count)| *cell = count.get());
        }
        monitor.advance((cells.len() / shape.columns()) as f64 / request.rows() as f64);
        monitor.check()
    }
}

/// A few pairs of a small graph are not worth waking threads for, and many are.
fn threads(request: &Request) -> usize {
    let for_the_rows = if request.parallel { parallel::threads(request.rows()) } else { 1 };
    request.threads().max(for_the_rows).min(request.rows().max(1))
}

/// One thread's copy of the lists, with room after them for two that have one more neighbour.
struct Patched<'a> {
    graph: &'a Ranked,
    starts: Vec<u32>,
    ends: Vec<u32>,
    targets: Vec<u32>,
    marks: Vec<u8>,
}

impl<'a> Patched<'a> {
    fn bytes(graph: &Ranked) -> usize {
        9 * graph.node_count() + 4 * (graph.targets.len() + 2 * graph.max_degree() + 2)
    }

    fn new(graph: &'a Ranked) -> Self {
        memory::require(Self::bytes(graph));
        let Neighbourhoods { starts, ends, targets } = Neighbourhoods::of(graph);
        let mut copy = Vec::with_capacity(targets.len() + 2 * graph.max_degree() + 2);
        copy.extend_from_slice(targets);
        Self {
            graph,
            starts: starts.to_vec(),
            ends: ends.to_vec(),
            targets: copy,
            marks: vec![0; graph.node_count()],
        }
    }

    /// Lends the lists in which two nodes are joined.
    fn with_edge<T>(&mut self, [a, b]: [usize; 2], work: impl FnOnce(Neighbourhoods, &mut [u8]) -> T) -> T {
        let graph = self.graph;
        if graph.step_between(a, b).is_none() {
            for (node, other) in [(a, b as u32), (b, a as u32)] {
                let neighbours = graph.neighbours(node);
                let (lower, higher) = neighbours.split_at(neighbours.partition_point(|&own| own < other));
                self.starts[node] = self.targets.len() as u32;
                [lower, &[other], higher].into_iter().for_each(|part| self.targets.extend_from_slice(part));
                self.ends[node] = self.targets.len() as u32;
            }
        }
        let result = work(
            Neighbourhoods { starts: &self.starts, ends: &self.ends, targets: &self.targets },
            &mut self.marks,
        );
        for node in [a, b] {
            (self.starts[node], self.ends[node]) = (graph.offsets[node], graph.offsets[node + 1]);
        }
        self.targets.truncate(graph.targets.len());
        result
    }
}
