//! Runs one pass over all pins, or over one shard of them, on the pool's threads.

use std::ops::Range;

use super::{Decomposed, Output, PassWord, lanes, twins};
use crate::Error;
use crate::base::memory::{self, Buffer, Pages, SLACK};
use crate::base::parallel;
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::engine::request::{Request, Shard};
use crate::graph::ranked::Ranked;
use crate::graph::twins::Twins;
use crate::runtime::{
    EarlierColumn, EdgeColumn, Inputs, Pass, Pin, Spare, Sums, Tally, TriangleList, Workspace, striped,
};

/// Enough for the threads to finish together, and for progress to move smoothly.
const RUNS_PER_THREAD: usize = 256;
const LEAST_ARCS_IN_A_RUN: usize = 256;
/// Up to four nodes an arc is so quick that starting short runs would show. One thread has no other to finish with.
const LEAST_ARCS_IN_A_QUICK_RUN: usize = 8192;
/// Where triangles are denser, finding one again costs less than fresh memory for it does.
const MOST_TRIANGLE_BYTES_OF_AN_EDGE: usize = 128;
/// The list of a large graph is held to this much for each edge, or to this much in all if that is more.
const TRIANGLE_BYTES_OF_AN_EDGE: usize = 8;
const TRIANGLE_BYTES: usize = 32 << 20;

pub(crate) struct Runner<'a, W> {
    decomposed: &'a Decomposed,
    request: &'a Request<'a>,
    passes: &'static [Pass],
    simd: Supported,
    pages: &'a Pages,
    workers: Vec<Worker<W>>,
    /// The threads' buffers for node sums, and those for edge sums.
    spare: [Spare<W>; 2],
    triangles: TriangleList,
    total_weight: f64,
    /// The classes of which a few members are pinned for all.
    twins: Vec<Twins>,
}

/// What one thread keeps.
#[derive(Default)]
struct Worker<W> {
    workspace: Workspace<W>,
    pins: Vec<Pin<W>>,
}

impl<'a, W: PassWord> Runner<'a, W> {
    /// For one pass of one shard, which pins every twin and has no later pass to keep triangles for.
    pub(crate) fn for_a_shard(
        decomposed: &'a Decomposed,
        request: &'a Request,
        pages: &'a Pages,
    ) -> Result<Self, Error> {
        Self::new(decomposed, request, pages, Vec::new(), 0)
    }

    pub(super) fn for_all_passes(
        decomposed: &'a Decomposed,
        request: &'a Request,
        pages: &'a Pages,
        twins: Vec<Twins>,
    ) -> Result<Self, Error> {
        let readers = decomposed
            .program
            .passes
            .iter()
            .filter(|pass| pass.reads_triangles && decomposed.needs_any(pass.serves));
        let edges = request.ranked.edge_count();
        let bound = TRIANGLE_BYTES
            .max(edges.saturating_mul(TRIANGLE_BYTES_OF_AN_EDGE))
            .min(edges.saturating_mul(MOST_TRIANGLE_BYTES_OF_AN_EDGE))
            .min(request.tuning.triangle_bytes);
        Self::new(decomposed, request, pages, twins, if readers.count() > 1 { bound } else { 0 })
    }

    fn new(
        decomposed: &'a Decomposed,
        request: &'a Request,
        pages: &'a Pages,
        twins: Vec<Twins>,
        triangle_bytes: usize,
    ) -> Result<Self, Error> {
        let spare = |cells: fn(&Ranked, &Pass) -> usize| {
            let longest =
                decomposed.program.passes.iter().map(|pass| cells(request.ranked, pass)).max().unwrap_or(0);
            let private_bytes =
                request.tuning.private_bytes_of(request.ranked.edge_count(), request.threads());
            Spare::for_tables_up_to(pages, (longest + SLACK).min(private_bytes / size_of::<W>()))
        };
        Ok(Self {
            decomposed,
            request,
            passes: decomposed.program.passes,
            simd: Supported::up_to(request.tuning.simd)?,
            pages,
            workers: (0..request.threads()).map(|_| Worker::default()).collect(),
            spare: [spare(node_cells), spare(edge_cells)],
            triangles: TriangleList::new(pages, request.ranked, triangle_bytes),
            total_weight: decomposed
                .program
                .passes
                .iter()
                .filter(|pass| decomposed.needs_any(pass.serves))
                .map(weight)
                .sum(),
            twins,
        })
    }

    /// Runs the pass that follows the `earlier` ones.
    pub(crate) fn run(&mut self, earlier: &[Sums<W>], shard: Shard) -> Result<Output<W>, Error> {
        let (graph, pass, threads) = (self.request.ranked, &self.passes[earlier.len()], self.workers.len());
        if !self.decomposed.needs_any(pass.serves) {
            let (nodes, edges) =
                (graph.node_count() * pass.node_columns, graph.edge_count() * pass.edge_columns);
            return Ok(Output { nodes: Buffer::allocated(nodes), edges: Buffer::allocated(edges) });
        }
        // A kernel finds the lanes that it reads after the earlier passes' sums.
        let spread = lanes::spread(self.pages, graph, self.passes, earlier, threads);
        let classes = twins::at_work(graph, pass, &self.twins);
        let inputs = [earlier, &[Sums::new(&[], &spread)]].concat();
        let mut sums = self.visit_pins(pass, &inputs, &classes, shard);
        drop(spread);
        let skipped_loops = self.skipped(pass) != 0;
        self.workers.iter_mut().for_each(|worker| worker.workspace.end_pass(skipped_loops));
        if !self.passes[earlier.len() + 1..].iter().any(|later| later.reads_triangles) {
            self.workers.iter_mut().for_each(|worker| worker.workspace.forget_triangles());
            self.triangles = TriangleList::default();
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
            .fold(0, |bits, serves| bits << 1 | u128::from(!self.decomposed.needs_any(serves)))
    }

    fn earlier_column<'s>(
        &self,
        named: &EarlierColumn,
        earlier: &[Sums<'s, W>],
    ) -> Option<EdgeColumn<'s, W>> {
        let source = &self.passes[named.pass];
        let is_summed =
            self.decomposed.needs_any(named.guard.map_or(source.serves, |guard| source.guards[guard]));
        let cells = earlier[named.pass].edges.get(named.column..).filter(|_| is_summed)?;
        Some(EdgeColumn { cells, columns: source.edge_columns })
    }

    fn visit_pins(&mut self, pass: &Pass, earlier: &[Sums<W>], classes: &[Twins], shard: Shard) -> Output<W> {
        let Request { ranked: graph, monitor, tuning, .. } = *self.request;
        let mut nodes = self.pages.zeros(node_cells(graph, pass));
        let mut edges = self.pages.zeros(edge_cells(graph, pass));
        let inputs = Inputs {
            graph,
            sums: earlier,
            earlier_columns: std::array::from_fn(|place| {
                self.earlier_column(pass.earlier_columns.get(place)?.as_ref()?, earlier)
            }),
            triangles: &self.triangles,
            pages: self.pages,
            simd: self.simd,
            monitor,
            skipped: self.skipped(pass),
            largest_narrow_entry: tuning.largest_narrow_entry,
        };
        let share_of_an_arc = weight(pass) / self.total_weight / graph.targets.len().max(1) as f64;
        let visit =
            |run: Range<usize>, worker: &mut Worker<W>, nodes: &mut Tally<W>, edges: &mut Tally<W>| {
                if !monitor.is_cancelled() {
                    list_pins(pass, run.clone(), classes, shard, &mut worker.pins);
                    self.pages
                        .lend(|| W::kernel(pass)(&inputs, &worker.pins, &mut worker.workspace, nodes, edges));
                    monitor.advance(
                        share_of_an_arc * f64::from(graph.offsets[run.end] - graph.offsets[run.start]),
                    );
                }
            };
        let is_quick = self.workers.len() == 1 && self.request.size <= 4;
        let least = if is_quick { LEAST_ARCS_IN_A_QUICK_RUN } else { LEAST_ARCS_IN_A_RUN };
        let budget = (graph.targets.len() / (RUNS_PER_THREAD * self.workers.len())).max(least);
        let runs = parallel::runs_in_multiples(&graph.offsets, budget, pass.visit.pins_together * shard.1);

        // A vector of zeros may be added beyond the last cell, into the slack.
        if !parallel::IS_POSSIBLE || self.workers.len() == 1 {
            let worker = &mut self.workers[0];
            memory::touch(&mut nodes);
            memory::touch(&mut edges);
            let [mut nodes, mut edges] =
                [&mut nodes, &mut edges].map(|table| Tally::direct(table.with_slack_mut(), 0));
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
            let private_bytes = tuning.private_bytes_of(graph.edge_count(), self.workers.len());
            // Hubs make many cycles.
            let may_add_little = graph.max_degree() <= graph.edge_count().isqrt() / 4;
            striped(nodes.with_slack_mut(), &self.spare[0], private_bytes, |nodes| {
                striped(edges.with_slack_mut(), &self.spare[1], private_bytes, |edges| {
                    parallel::share(&mut self.workers, runs, |worker, runs| {
                        nodes.with_share(may_add_little, |nodes| {
                            edges.with_share(may_add_little, |edges| {
                                runs.for_each(|pins| {
                                    visit(pins, worker, &mut nodes.tally(), &mut edges.tally())
                                });
                            });
                        });
                    });
                });
            });
        }
        Output { nodes, edges }
    }
}

fn node_cells(graph: &Ranked, pass: &Pass) -> usize {
    graph.node_count() * pass.node_columns
}

/// With the lanes that it writes.
fn edge_cells(graph: &Ranked, pass: &Pass) -> usize {
    graph.edge_count() * (pass.edge_columns + 2 * (pass.spoke_writes.len() + pass.walk_writes.len()))
}

/// A shard's pins in one run, ascending. A few members stand for each class of twins.
fn list_pins<W: Word>(
    pass: &Pass,
    run: Range<usize>,
    classes: &[Twins],
    (shard, shards): Shard,
    pins: &mut Vec<Pin<W>>,
) {
    let once = |node: usize| Pin { node: node as u32, weight: W::ONE };
    pins.clear();
    if shards > 1 {
        let first = run.start + (shard + shards - run.start % shards) % shards;
        return pins.extend((first..run.end).step_by(shards).map(once));
    }
    let classes = &classes[classes.partition_point(|class| class.members.end <= run.start)..];
    let mut start = run.start;
    for class in classes.iter().take_while(|class| class.members.start < run.end) {
        pins.extend((start..class.members.start).map(once));
        let pinned = twins::pins(pass, class).filter(|(twin, _)| run.contains(twin));
        pins.extend(pinned.map(|(twin, weight)| Pin { node: twin as u32, weight: W::truncated(weight) }));
        start = class.members.end;
    }
    pins.extend((start..run.end).map(once));
}

/// A rough share of the time: passes over larger and more cores take longer.
fn weight(pass: &Pass) -> f64 {
    pass.core_sizes.iter().map(|&size| 4f64.powi(size as i32)).sum()
}
