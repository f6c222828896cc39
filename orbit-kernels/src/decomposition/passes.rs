//! Runs one pass over all pins, or over one shard of them, on the pool's threads.

use std::ops::Range;

use super::kernel::{Inputs, Workspace};
use super::simd::Supported;
use super::{Output, Pass, PassWord, Program, Sums, lanes};
use crate::request::{Request, Shard};
use crate::tally::{Striped, Tally};
use crate::{Error, memory, parallel};

/// Enough for the threads to finish together, and for progress to move smoothly.
const RUNS_PER_THREAD: usize = 256;
const LEAST_ARCS_IN_A_RUN: usize = 256;

#[derive(Default)]
struct Worker<W> {
    workspace: Workspace<W>,
    nodes: Vec<W>,
    edges: Vec<W>,
}

pub(crate) struct Runner<'a, W> {
    request: &'a Request<'a>,
    passes: &'static [Pass],
    simd: Supported,
    workers: Vec<Worker<W>>,
    total_weight: f64,
}

impl<'a, W: PassWord> Runner<'a, W> {
    pub(crate) fn new(program: &Program, request: &'a Request) -> Result<Self, Error> {
        let workers = (0..request.threads()).map(|_| Worker::default()).collect();
        Ok(Self {
            request,
            passes: program.passes,
            simd: Supported::up_to(request.tuning.simd)?,
            workers,
            total_weight: program.passes.iter().map(weight).sum(),
        })
    }

    /// Runs the pass that follows the `earlier` ones.
    pub(crate) fn run(&mut self, earlier: &[Sums<W>], shard: Shard) -> Result<Output<W>, Error> {
        let (graph, pass, threads) = (self.request.ranked, &self.passes[earlier.len()], self.workers.len());
        // A kernel finds the lanes that it reads in its own pass's place.
        let spread = lanes::spread(graph, self.passes, earlier, threads);
        let mut sums =
            self.visit_pins(pass, &[earlier, &[Sums { nodes: &[], edges: &spread }]].concat(), shard);
        drop(spread);
        self.request.monitor.check()?;
        lanes::fold(graph, pass, &mut sums.edges, threads);
        Ok(sums)
    }

    fn visit_pins(&mut self, pass: &Pass, earlier: &[Sums<W>], (shard, shards): Shard) -> Output<W> {
        let (graph, monitor, private_bytes) =
            (self.request.ranked, self.request.monitor, self.request.tuning.private_bytes);
        let mut nodes = memory::zeros(graph.node_count() * pass.node_columns);
        let mut edges = memory::zeros(graph.edge_count() * (pass.edge_columns + 2 * pass.spoke_writes.len()));
        let (inputs, kernel) = (Inputs { graph, sums: earlier, simd: self.simd, monitor }, W::kernel(pass));
        let share_of_an_arc = weight(pass) / self.total_weight / graph.targets.len().max(1) as f64;
        let visit = |pins: Range<usize>,
                     workspace: &mut Workspace<W>,
                     nodes: &mut Tally<W>,
                     edges: &mut Tally<W>| {
            let first = pins.start + (shard + shards - pins.start % shards) % shards;
            kernel(&inputs, (first..pins.end).step_by(shards), workspace, nodes, edges);
            monitor.advance(share_of_an_arc * f64::from(graph.offsets[pins.end] - graph.offsets[pins.start]));
        };
        let budget = (graph.targets.len() / (RUNS_PER_THREAD * self.workers.len())).max(LEAST_ARCS_IN_A_RUN);
        let runs = parallel::runs(&graph.offsets, budget);

        if let [worker] = &mut self.workers[..] {
            let (mut nodes, mut edges) = (Tally::direct(&mut nodes, 0), Tally::direct(&mut edges, 0));
            runs.for_each(|pins| visit(pins, &mut worker.workspace, &mut nodes, &mut edges));
        } else if pass.pin_only {
            let mut rest = &mut nodes[..];
            let with_rows = runs
                .map(|pins| (rest.split_off_mut(pins.start * pass.node_columns..).unwrap_or_default(), pins));
            parallel::share(&mut self.workers, with_rows, |worker, pieces| {
                for (rows, pins) in pieces {
                    let mut nodes = Tally::direct(rows, pins.start * pass.node_columns);
                    visit(pins, &mut worker.workspace, &mut nodes, &mut Tally::direct(&mut [], 0));
                }
            });
        } else {
            let (nodes, edges) = (Striped::new(&mut nodes), Striped::new(&mut edges));
            parallel::share(&mut self.workers, runs, |worker, runs| {
                nodes.with_tally(&mut worker.nodes, private_bytes, |nodes| {
                    edges.with_tally(&mut worker.edges, private_bytes, |edges| {
                        runs.for_each(|pins| visit(pins, &mut worker.workspace, nodes, edges));
                    });
                });
            });
        }
        Output { nodes, edges }
    }
}

/// A rough share of the time: passes over larger and more cores take longer.
fn weight(pass: &Pass) -> f64 {
    let size = |&core: &usize| crate::generated::catalogue::GRAPHLETS[core].node_orbits.len() as i32;
    pass.cores.iter().map(|core| 4f64.powi(size(core))).sum()
}
