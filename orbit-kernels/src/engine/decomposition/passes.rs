//! Runs one pass over all pins, or over one shard of them, on the pool's threads.

use std::ops::Range;
use std::sync::Mutex;

use super::{Output, PassWord, lanes, twins};
use crate::Error;
use crate::base::simd::Supported;
use crate::base::{memory, parallel};
use crate::engine::request::{Request, Shard};
use crate::graph::twins::Twins;
use crate::runtime::{Inputs, Memos, Pass, Pins, Program, Sums, Tally, Workspace, striped};

/// Enough for the threads to finish together, and for progress to move smoothly.
const RUNS_PER_THREAD: usize = 256;
const LEAST_ARCS_IN_A_RUN: usize = 256;
/// Where links are denser, finding one again costs less than fresh memory for it does.
const MEMO_BYTES_OF_AN_ARC: usize = 128;

pub(crate) struct Runner<'a, W> {
    request: &'a Request<'a>,
    passes: &'static [Pass],
    simd: Supported,
    workers: Vec<Workspace<W>>,
    /// The threads' buffers for node sums, and those for edge sums.
    spare: [Mutex<Vec<Vec<W>>>; 2],
    /// By side.
    memos: [Memos; 3],
    total_weight: f64,
    /// The classes of which a few members are pinned for all.
    twins: Vec<Twins>,
}

impl<'a, W: PassWord> Runner<'a, W> {
    pub(crate) fn new(program: &Program, request: &'a Request) -> Result<Self, Error> {
        let workers = (0..request.threads()).map(|_| Workspace::default()).collect();
        Ok(Self {
            request,
            passes: program.passes,
            simd: Supported::up_to(request.tuning.simd)?,
            workers,
            spare: Default::default(),
            memos: Default::default(),
            total_weight: program
                .passes
                .iter()
                .filter(|pass| request.needs_any(pass.serves))
                .map(weight)
                .sum(),
            twins: Vec::new(),
        })
    }

    /// Not for shards, whose sums cannot be shared out before they are merged.
    pub(super) fn with_twins(self, twins: Vec<Twins>) -> Self {
        Self { twins, ..self }
    }

    /// Runs the pass that follows the `earlier` ones.
    pub(crate) fn run(&mut self, earlier: &[Sums<W>], shard: Shard) -> Result<Output<W>, Error> {
        let (graph, pass, threads) = (self.request.ranked, &self.passes[earlier.len()], self.workers.len());
        if !self.request.needs_any(pass.serves) {
            // Zeros that are only read take no memory.
            let (nodes, edges) =
                (graph.node_count() * pass.node_columns, graph.edge_count() * pass.edge_columns);
            return Ok(Output { nodes: memory::zeros(nodes), edges: memory::zeros(edges) });
        }
        // A kernel finds the lanes that it reads after the earlier passes' sums.
        let spread = lanes::spread(graph, self.passes, earlier, threads);
        let classes = twins::at_work(graph, pass, &self.twins);
        let inputs = [earlier, &[Sums { nodes: &[], edges: &spread }]].concat();
        let mut sums = self.visit_pins(pass, &inputs, &classes, shard);
        drop(spread);
        if self.skipped(pass) != 0 {
            self.workers.iter_mut().for_each(Workspace::forget_scratch);
        }
        self.request.monitor.check()?;
        lanes::fold(graph, pass, &mut sums.edges, threads);
        twins::share_out(graph, pass, &classes, &mut sums);
        Ok(sums)
    }

    /// A bit for each of the pass's guards whose loops are not needed.
    fn skipped(&self, pass: &Pass) -> u128 {
        pass.guards
            .iter()
            .rev()
            .fold(0, |bits, serves| bits << 1 | u128::from(!self.request.needs_any(serves)))
    }

    fn visit_pins(
        &mut self,
        pass: &Pass,
        earlier: &[Sums<W>],
        classes: &[Twins],
        (shard, shards): Shard,
    ) -> Output<W> {
        let (graph, monitor, private_bytes) =
            (self.request.ranked, self.request.monitor, self.request.tuning.private_bytes);
        let mut nodes = memory::zeros(graph.node_count() * pass.node_columns);
        let mut edges = memory::zeros(
            graph.edge_count() * (pass.edge_columns + 2 * (pass.spoke_writes.len() + pass.walk_writes.len())),
        );
        let (inputs, kernel) = (
            Inputs { graph, sums: earlier, simd: self.simd, monitor, skipped: self.skipped(pass) },
            W::kernel(pass),
        );
        let share_of_an_arc = weight(pass) / self.total_weight / graph.targets.len().max(1) as f64;
        let memos = &self.memos[pass.needs.near as usize];
        let reads_links = |later: &Pass| later.needs.links && later.needs.near == pass.needs.near;
        let keeps_links = shards == 1 && self.passes[earlier.len()..].iter().any(reads_links);
        let room_for_an_arc = if keeps_links {
            MEMO_BYTES_OF_AN_ARC.min(private_bytes / graph.targets.len().max(1))
        } else {
            0
        };
        let visit =
            |pins: Range<usize>, workspace: &mut Workspace<W>, nodes: &mut Tally<W>, edges: &mut Tally<W>| {
                if monitor.is_cancelled() {
                    return;
                }
                let first = pins.start + (shard + shards - pins.start % shards) % shards;
                let arcs = graph.offsets[pins.end] - graph.offsets[pins.start];
                if pass.needs.links {
                    *workspace.memo() = memos.take(first, room_for_an_arc * arcs as usize);
                }
                let classes = &classes[classes.partition_point(|class| class.members.end <= pins.start)..];
                let classes = &classes[..classes.partition_point(|class| class.members.start < pins.end)];
                let mut pin = |some: Range<usize>, weight, workspace: &mut Workspace<W>| {
                    kernel(&inputs, Pins { nodes: some.step_by(shards), weight }, workspace, nodes, edges);
                };
                let mut start = first;
                for class in classes {
                    pin(start..class.members.start, 1, workspace);
                    start = class.members.end;
                }
                pin(start..pins.end, 1, workspace);
                // Each pass pins other twins, so their links are not kept.
                let memo = std::mem::take(workspace.memo());
                if pass.needs.links && keeps_links {
                    memos.keep(first, memo);
                }
                for (twin, weight) in classes.iter().flat_map(|class| twins::pins(pass, class)) {
                    if pins.contains(&twin) {
                        pin(twin..twin + 1, weight, workspace);
                    }
                }
                monitor.advance(share_of_an_arc * f64::from(arcs));
            };
        let budget = (graph.targets.len() / (RUNS_PER_THREAD * self.workers.len())).max(LEAST_ARCS_IN_A_RUN);
        let runs = parallel::runs(&graph.offsets, budget);

        if !parallel::IS_POSSIBLE || self.workers.len() == 1 {
            let worker = &mut self.workers[0];
            memory::touch(&mut nodes);
            memory::touch(&mut edges);
            let (mut nodes, mut edges) = (Tally::direct(&mut nodes, 0), Tally::direct(&mut edges, 0));
            runs.for_each(|pins| visit(pins, worker, &mut nodes, &mut edges));
        } else if pass.pin_only {
            let mut rest = &mut nodes[..];
            let with_rows = runs
                .map(|pins| (rest.split_off_mut(pins.start * pass.node_columns..).unwrap_or_default(), pins));
            parallel::share(&mut self.workers, with_rows, |worker, pieces| {
                for (rows, pins) in pieces {
                    memory::touch(rows);
                    let mut nodes = Tally::direct(rows, pins.start * pass.node_columns);
                    visit(pins, worker, &mut nodes, &mut Tally::direct(&mut [], 0));
                }
            });
        } else {
            striped(&mut nodes, &self.spare[0], private_bytes, |nodes| {
                striped(&mut edges, &self.spare[1], private_bytes, |edges| {
                    parallel::share(&mut self.workers, runs, |worker, runs| {
                        nodes.with_tally(|nodes| {
                            edges.with_tally(|edges| runs.for_each(|pins| visit(pins, worker, nodes, edges)));
                        });
                    });
                });
            });
        }
        Output { nodes, edges }
    }
}

/// A rough share of the time: passes over larger and more cores take longer.
fn weight(pass: &Pass) -> f64 {
    pass.core_sizes.iter().map(|&size| 4f64.powi(size as i32)).sum()
}
