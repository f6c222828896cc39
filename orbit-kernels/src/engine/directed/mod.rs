//! Drives the directed kernels: a few passes whose sums take O(n + m) memory, and then each node's row by itself.

mod five_nodes;
mod gross_of_five;
mod triads;

use std::ops::Range;

pub(super) use triads::Triads;

use super::back_end::{BackEnd, Cost, Fit};
use super::decomposition::Output;
use super::job::Job;
use super::options::Engine;
use super::request::Request;
use super::{prices, rows};
use crate::Error;
use crate::base::word::{Narrow, Wide, Word};
use crate::base::{memory, parallel};
use crate::catalogue::directed::{program, weaken};
use crate::catalogue::shape::Kind;
use crate::catalogue::{DirectedGraphlet, DirectedOrbit};
use crate::runtime::directed::{Arrows, Buffers, Kernel, Pass, Program};
use crate::runtime::{Root, Spare, Sums, Tally, striped};
use crate::table::{Destination, Directed, orient};

const ARCS_IN_A_RUN: usize = 1 << 10;
/// The share of the time that the passes take, roughly. The rows take the rest.
const SHARE_OF_PASSES: f64 = 0.4;
/// No number of maps is more than this many times the undirected one: an oriented count takes each of six mutual
/// pairs both ways.
const MOST_ORIENTATIONS: f64 = 64.0;
/// How many times longer the passes take than the undirected ones, up to three nodes and at four.
const TIMES_UNDIRECTED: [f64; 2] = [2.5, 15.0];
/// At five nodes, for each path of four that stays below its start.
const NANOSECONDS_OF_A_PATH: f64 = 150.0;

/// The directed or the oriented orbits at nodes.
pub(super) struct DirectedOrbits(pub Directed);

impl BackEnd for DirectedOrbits {
    fn engine(&self) -> Engine {
        Engine::Decomposition
    }

    fn fit(&self, _: &Job) -> Result<Fit, Error> {
        Ok(Fit::Best)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        Ok(Driver::new(job, self.0.size, self.0.count)?.cost())
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let driver = Driver::new(job, self.0.size, self.0.count)?;
        if driver.needs_wide_sums(MOST_ORIENTATIONS, self.0.size - 1)? {
            driver.rows::<Wide>(self.0.is_oriented, destination)
        } else {
            driver.rows::<Narrow>(self.0.is_oriented, destination)
        }
    }
}

/// The totals of the directed graphlets up to a size.
pub(super) struct DirectedTotals(pub usize);

impl BackEnd for DirectedTotals {
    fn engine(&self) -> Engine {
        Engine::Decomposition
    }

    fn fit(&self, _: &Job) -> Result<Fit, Error> {
        Ok(Fit::Best)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        let driver = Driver::new(job, self.0.min(4), 0)?;
        let mut cost = driver.cost();
        if self.0 == 5 {
            cost.nanoseconds += NANOSECONDS_OF_A_PATH * prices::falling_paths(driver.graph.ranked, 4);
            cost.bytes += (driver.request.threads() * five_nodes::CODES * size_of::<Narrow>()) as f64;
        }
        Ok(cost)
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        destination.put(1, &self.totals(job)?)
    }
}

impl DirectedTotals {
    fn totals(&self, job: &Job) -> Result<Vec<u128>, Error> {
        let (with_orbits, share) = if self.0 == 5 { (4, 0.0) } else { (self.0, 1.0) };
        let driver = Driver::new(job, with_orbits, 0)?;
        let arcs = driver.graph.ranked.targets.len() as f64;
        // The maps of a tree place its first edge, and then each further node beside an earlier one.
        let mut totals = if driver.needs_wide_sums(arcs, with_orbits - 2)? {
            driver.totals::<Wide>(with_orbits, share)
        } else {
            driver.totals::<Narrow>(with_orbits, share)
        }?;
        if self.0 == 5 {
            // A connected set has a spanning tree, and there are three trees of five nodes.
            let induced = if driver.needs_wide_sums(3.0 * arcs, 3)? {
                five_nodes::totals::<Wide>(driver.graph, &driver.request)
            } else {
                five_nodes::totals::<Narrow>(driver.graph, &driver.request)
            }?;
            totals.extend(if job.options.gross { gross_of_five::from_induced(&induced) } else { induced });
        }
        Ok(totals)
    }
}

trait DirectedWord: Word {
    fn kernel(pass: &Pass) -> Kernel<Self>;
}

impl DirectedWord for Narrow {
    fn kernel(pass: &Pass) -> Kernel<Self> {
        pass.narrow
    }
}

impl DirectedWord for Wide {
    fn kernel(pass: &Pass) -> Kernel<Self> {
        pass.wide
    }
}

struct Driver<'a> {
    request: Request<'a>,
    graph: Arrows<'a>,
    program: &'static Program,
}

impl<'a> Driver<'a> {
    fn new(job: &Job<'a>, size: usize, columns: usize) -> Result<Self, Error> {
        let request = Request::new(job, size, columns)?;
        let (ranked, arrows) = job.subject.digraph.expect("a directed query gives the arcs").ranked()?;
        Ok(Self { request, graph: Arrows { ranked, arrows }, program: program(size)? })
    }

    fn cells(&self, pass: &Pass) -> u128 {
        pass.node_columns as u128 * self.graph.ranked.node_count() as u128
            + pass.arc_columns as u128 * self.graph.ranked.targets.len() as u128
    }

    fn cost(&self) -> Cost {
        let request = &self.request;
        let bytes = |pass: &Pass| (self.cells(pass) * size_of::<Narrow>() as u128) as f64;
        let copied = self.program.passes.iter().filter(|pass| !pass.pin_only).map(bytes).fold(0.0, f64::max);
        let rows = prices::rows(&Request { columns: self.program.row.node_columns, ..*request });
        Cost {
            nanoseconds: TIMES_UNDIRECTED[usize::from(request.size > 3)]
                * prices::passes(request.ranked, Kind::Node, request.size)
                + rows,
            bytes: self.program.passes.iter().map(bytes).sum::<f64>() + request.bytes_of_copies(copied),
            ..Cost::default()
        }
    }

    /// Whether sums that are at most `factor` times a power of the largest degree need 128 bits.
    fn needs_wide_sums(&self, factor: f64, power: usize) -> Result<bool, Error> {
        let max_degree = self.graph.ranked.max_degree();
        let bound = 1.001 * factor * (max_degree as f64).powi(power as i32);
        if bound >= u128::MAX as f64 {
            return Err(Error::SumsTooLarge { bits: 128, max_degree });
        }
        Ok(self.request.tuning.wide_sums || bound >= u64::MAX as f64)
    }

    fn runs(&self) -> impl Iterator<Item = Range<usize>> + Send + '_ {
        parallel::runs(&self.graph.ranked.offsets, ARCS_IN_A_RUN)
    }

    fn steps(&self, pins: &Range<usize>) -> Range<usize> {
        self.graph.ranked.offsets[pins.start] as usize..self.graph.ranked.offsets[pins.end] as usize
    }

    fn passes<W: DirectedWord>(&self, share: f64) -> Result<Vec<Output<W>>, Error> {
        let (ranked, passes, monitor) = (self.graph.ranked, self.program.passes, self.request.monitor);
        let (node_count, step_count) = (ranked.node_count(), ranked.targets.len());
        let cells: u128 = passes.iter().map(|pass| self.cells(pass)).sum();
        memory::ensure(cells * size_of::<W>() as u128 + self.request.table_bytes)?;
        let mut workers = Vec::from_iter((0..self.request.threads()).map(|_| Buffers::default()));
        let (pages, mut outputs) = (self.request.pages(), Vec::<Output<W>>::new());
        for pass in passes {
            let sums = Vec::from_iter(outputs.iter().map(Output::lend));
            let visit =
                |pins: Range<usize>, buffers: &mut Buffers<W>, nodes: &mut Tally<W>, arcs: &mut Tally<W>| {
                    for pin in pins.clone().take_while(|_| !monitor.is_cancelled()) {
                        W::kernel(pass)(self.graph, pin, &sums, buffers, nodes, arcs);
                    }
                    monitor.advance(
                        share * self.steps(&pins).len() as f64 / (passes.len() * step_count.max(1)) as f64,
                    );
                };
            let (mut nodes, mut edges) =
                (pages.zeros(node_count * pass.node_columns), pages.zeros(step_count * pass.arc_columns));
            if pass.pin_only {
                let (mut node_rows, mut arc_rows) = (&mut nodes[..], &mut edges[..]);
                let pieces = self.runs().map(|pins| {
                    let firsts = [pins.start * pass.node_columns, self.steps(&pins).start * pass.arc_columns];
                    let cells = [node_rows.split_off_mut(firsts[0]..), arc_rows.split_off_mut(firsts[1]..)];
                    (pins, firsts, cells.map(Option::unwrap_or_default))
                });
                parallel::share(&mut workers, pieces, |buffers, pieces| {
                    for (pins, firsts, [nodes, arcs]) in pieces {
                        memory::touch(nodes);
                        memory::touch(arcs);
                        visit(
                            pins,
                            buffers,
                            &mut Tally::direct(nodes, firsts[0]),
                            &mut Tally::direct(arcs, firsts[1]),
                        );
                    }
                });
            } else {
                let private_bytes =
                    self.request.tuning.private_bytes_of(self.request.ranked.edge_count(), workers.len());
                striped(&mut nodes, &Spare::new(&self.request.pages()), private_bytes, |nodes| {
                    parallel::share(&mut workers, self.runs(), |buffers, runs| {
                        let arcs = &mut Tally::direct(&mut [], 0);
                        nodes.with_tally(|nodes| runs.for_each(|pins| visit(pins, buffers, nodes, arcs)));
                    });
                });
            }
            monitor.check()?;
            outputs.push(Output { nodes, edges });
        }
        Ok(outputs)
    }

    fn add_maps<W: DirectedWord>(
        &self,
        pin: usize,
        sums: &[Sums<W>],
        buffers: &mut Buffers<W>,
        row: &mut [W],
    ) {
        let first = pin * row.len();
        W::kernel(&self.program.row)(
            self.graph,
            pin,
            sums,
            buffers,
            &mut Tally::direct(row, first),
            &mut Tally::direct(&mut [], 0),
        );
    }

    /// Oriented orbits take each arc of a mutual pair by themselves.
    fn solve<W: Word>(&self, row: &mut [W], is_oriented: bool) {
        W::solve(&self.program.gross)(row);
        if !self.request.gross {
            W::solve(&self.program.induced)(row);
        } else if !is_oriented {
            weaken(row);
        }
    }

    fn rows<W: DirectedWord>(&self, is_oriented: bool, destination: Destination) -> Result<(), Error> {
        let outputs = self.passes::<W>(SHARE_OF_PASSES)?;
        let (sums, ranked) = (Vec::from_iter(outputs.iter().map(Output::lend)), self.graph.ranked);
        let share_of_a_step = (1.0 - SHARE_OF_PASSES) / ranked.targets.len().max(1) as f64;
        let state = || (Buffers::default(), vec![W::ZERO; self.program.row.node_columns], 0);
        let compute =
            |(buffers, directed, steps): &mut (Buffers<W>, Vec<W>, usize), root: Root, out: &mut [W]| {
                let row = if is_oriented { &mut directed[..] } else { &mut *out };
                row.fill(W::ZERO);
                self.add_maps(root.node, &sums, buffers, row);
                self.solve(row, is_oriented);
                if is_oriented {
                    orient(directed.iter().copied(), out);
                }
                *steps += ranked.degree(root.node);
                if *steps >= ARCS_IN_A_RUN {
                    self.request.monitor.advance(share_of_a_step * std::mem::take(steps) as f64);
                }
                Ok(())
            };
        rows::deliver(&self.request, destination, &state, &compute)
    }

    /// The solves are linear, so the sum of all rows is solved once.
    fn totals<W: DirectedWord>(&self, size: usize, share: f64) -> Result<Vec<u128>, Error> {
        let outputs = self.passes::<W>(share * SHARE_OF_PASSES)?;
        let (sums, monitor) = (Vec::from_iter(outputs.iter().map(Output::lend)), self.request.monitor);
        let share_of_a_step = share * (1.0 - SHARE_OF_PASSES) / self.graph.ranked.targets.len().max(1) as f64;
        let mut rows = vec![vec![W::ZERO; self.program.row.node_columns]; self.request.threads()];
        parallel::share(&mut rows, self.runs(), |row, runs| {
            let buffers = &mut Buffers::default();
            for pins in runs {
                pins.clone()
                    .take_while(|_| !monitor.is_cancelled())
                    .for_each(|pin| self.add_maps(pin, &sums, buffers, row));
                monitor.advance(share_of_a_step * self.steps(&pins).len() as f64);
            }
        });
        monitor.check()?;
        let mut row = rows.swap_remove(0);
        rows.iter().for_each(|other| row.iter_mut().zip(other).for_each(|(sum, &count)| *sum += count));
        self.solve(&mut row, false);
        let total = |orbit: DirectedOrbit| row[orbit.index()].get() / orbit.nodes().count() as u128;
        Ok(DirectedGraphlet::up_to(size)?
            .filter_map(|graphlet| graphlet.node_orbits().next())
            .map(total)
            .collect())
    }
}
