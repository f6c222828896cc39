//! Runs a nest that finds copies one by one: on masks if the graph is small, and otherwise on its ranked lists.

use std::cell::Cell;
use std::collections::HashMap;

use super::back_end::{BackEnd, Cost, Fit};
use super::job::{Job, Selection};
use super::options::{Engine, Options};
use super::prices;
use super::request::Request;
use crate::base::monitor::Monitor;
use crate::base::word::Narrow;
use crate::base::{memory, parallel};
use crate::catalogue::shape::Kind;
use crate::graph::ranked::{Order, Ranked};
use crate::runtime::enumeration::{InLists, InMasks, Mask, join};
use crate::runtime::{Compiled, Credits, Spare, Tally, striped};
use crate::table::Destination;
use crate::{Error, Graph};

/// The most nodes that masks hold.
const MOST_IN_MASKS: usize = 128;
/// The highest ranks are handed out one by one, and pieces grow by a pin for each this many that have been.
const PINS_FOR_GROWTH: usize = 512;
/// In a small graph, enumeration beats a decomposition's passes while fewer paths than this continue an edge.
const FEW_PATHS: f64 = 300.0;
/// The same for a pattern of seven or eight nodes, which takes many more passes.
const FEW_PATHS_FOR_LARGE: f64 = 10_000.0;
/// The same in any graph, for an induced pattern of six nodes, whose decomposition takes all the denser ones.
const FEW_PATHS_FOR_SIX_INDUCED: f64 = 4000.0;
/// For each path of one node fewer than the largest pattern.
const NANOSECONDS_OF_A_PATH: f64 = 20.0;

/// The loops that find some patterns. Each method finds the copies that start at a pin, for the columns that are wanted.
pub(super) trait Nests: Sync {
    /// The nodes of each column's pattern.
    fn sizes(&self) -> &[usize];
    fn in_one_word(&self, search: InMasks<u64>, pin: usize, wanted: &[bool], out: &mut Credits);
    fn in_two_words(&self, search: InMasks<u128>, pin: usize, wanted: &[bool], out: &mut Credits);
    fn in_lists(&self, search: InLists, pin: usize, wanted: &[bool], out: &mut Credits);

    fn nanoseconds(&self, graph: &Ranked, columns: &[usize]) -> f64 {
        let size = columns.iter().map(|&column| self.sizes()[column]).max().unwrap_or(2);
        NANOSECONDS_OF_A_PATH * prices::falling_paths(graph, size - 1)
    }
}

impl Nests for &'static Compiled {
    fn sizes(&self) -> &[usize] {
        self.sizes
    }

    fn in_one_word(&self, search: InMasks<u64>, pin: usize, wanted: &[bool], out: &mut Credits) {
        (self.enumerator.in_one_word)(search, pin, wanted, out);
    }

    fn in_two_words(&self, search: InMasks<u128>, pin: usize, wanted: &[bool], out: &mut Credits) {
        (self.enumerator.in_two_words)(search, pin, wanted, out);
    }

    fn in_lists(&self, search: InLists, pin: usize, wanted: &[bool], out: &mut Credits) {
        (self.enumerator.in_lists)(search, pin, wanted, out);
    }
}

/// Some columns of a user's patterns.
pub(super) struct Enumerated<N> {
    nests: N,
    is_gross: bool,
    columns: Vec<usize>,
    /// By compiled column.
    wanted: Vec<bool>,
    /// The most nodes of any that a later back end would decompose.
    decomposable: Option<usize>,
}

impl<N: Nests> Enumerated<N> {
    pub(super) fn new(nests: N, is_gross: bool, columns: Vec<usize>, decomposable: Option<usize>) -> Self {
        let mut wanted = vec![false; nests.sizes().len()];
        columns.iter().for_each(|&column| wanted[column] = true);
        Self { nests, is_gross, columns, wanted, decomposable }
    }
}

impl<N: Nests> BackEnd for Enumerated<N> {
    fn engine(&self) -> Engine {
        Engine::Equations
    }

    fn fit(&self, job: &Job) -> Result<Fit, Error> {
        let Some(size) = self.decomposable.filter(|_| job.options.engine == Engine::Auto) else {
            return Ok(Fit::Best);
        };
        let graph = job.subject.graph;
        let paths = || branching(graph).powi(size as i32 - 2);
        let is_best = if size == 6 && !self.is_gross {
            paths() <= FEW_PATHS_FOR_SIX_INDUCED
        } else {
            let few = if size > 6 { FEW_PATHS_FOR_LARGE } else { FEW_PATHS };
            graph.node_count() <= MOST_IN_MASKS && paths() <= few
        };
        Ok(if is_best { Fit::Best } else { Fit::Unfit })
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        let request = Request::new(job, 2, self.columns.len())?;
        let sums =
            (Selection::All.rows(job.kind, request.graph) * self.wanted.len() * size_of::<Narrow>()) as f64;
        Ok(Cost {
            nanoseconds: self.nests.nanoseconds(request.ranked, &self.columns) + prices::rows(&request),
            bytes: 2.0 * sums + request.bytes_of_copies(sums),
            ..Cost::default()
        })
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let Job { options, monitor, .. } = *job;
        let (graph, wanted) = (job.subject.graph, &self.wanted[..]);
        let sums =
            Search { options, nests: &self.nests, at_edges: job.kind == Kind::Edge, wanted, graph, monitor }
                .run()?;
        let mut cells = Vec::new();
        memory::reserve(&mut cells, job.rows() * self.columns.len());
        let mut add_row = |row: usize| {
            let sums = &sums[row * wanted.len()..];
            cells.extend(self.columns.iter().map(|&column| sums[column].0));
        };
        match job.selection {
            Selection::All => (0..job.rows()).for_each(add_row),
            Selection::Nodes(nodes) => nodes.iter().for_each(|&node| add_row(node as usize)),
            Selection::Edges(edges) => {
                let ordered = |&(a, b): &(u32, u32)| (a.min(b), a.max(b));
                memory::require(64 * graph.edge_count());
                let rows: HashMap<_, _> = graph.edges().iter().map(ordered).zip(0..).collect();
                edges.iter().for_each(|ends| add_row(rows[&ordered(ends)]));
            }
        }
        destination.take(job.rows(), cells)
    }
}

/// In how many ways a path goes on at the end of a random edge.
fn branching(graph: &Graph) -> f64 {
    // A collection may hold millions of small graphs, which are spared an allocation each.
    match graph.node_count() {
        nodes @ ..=MOST_IN_MASKS => branching_with(graph, &mut [0; MOST_IN_MASKS][..nodes]),
        nodes => branching_with(graph, &mut memory::filled(0, nodes)),
    }
}

/// `degrees` starts as a zero for each node.
fn branching_with(graph: &Graph, degrees: &mut [u32]) -> f64 {
    graph.edges().iter().flat_map(|&(a, b)| [a, b]).for_each(|node| degrees[node as usize] += 1);
    let ways: f64 =
        degrees.iter().map(|&degree| f64::from(degree) * f64::from(degree.saturating_sub(1))).sum();
    ways / (2 * graph.edge_count()).max(1) as f64
}

struct Search<'a> {
    options: &'a Options<'a>,
    nests: &'a dyn Nests,
    at_edges: bool,
    /// By column.
    wanted: &'a [bool],
    graph: &'a Graph,
    monitor: &'a Monitor<'a>,
}

/// One thread's way to find the copies at a pin.
type AtPin<'a> = &'a mut dyn FnMut(usize, &mut Credits);

/// Lends such a way to the calling thread's work.
type Lender<'a> = &'a (dyn Fn(&mut dyn FnMut(AtPin)) + Sync);

impl Search<'_> {
    /// A row of all the compiled columns for each node or edge, in the caller's order.
    fn run(&self) -> Result<Vec<Narrow>, Error> {
        let sums =
            match self.graph.node_count() {
                count if count > MOST_IN_MASKS.min(self.options.tuning.most_in_masks) => self.in_lists()?,
                0..=64 => self
                    .in_masks(|nests, search, pin, wanted, out| nests.in_one_word(search, pin, wanted, out)),
                _ => self
                    .in_masks(|nests, search, pin, wanted, out| nests.in_two_words(search, pin, wanted, out)),
            };
        self.monitor.check().map(|()| sums)
    }

    fn in_masks<M: Mask>(
        &self,
        nest: impl Fn(&dyn Nests, InMasks<M>, usize, &[bool], &mut Credits) + Sync,
    ) -> Vec<Narrow> {
        let count = self.graph.node_count();
        let mut rows = [M::default(); MOST_IN_MASKS];
        let mut edges = vec![0; if self.at_edges { count * count } else { 0 }];
        join(&mut rows, self.graph.edges());
        for (number, &(a, b)) in (0..).zip(self.graph.edges()).take(edges.len()) {
            (edges[a as usize * count + b as usize], edges[b as usize * count + a as usize]) =
                (number, number);
        }
        let search = InMasks { rows: &rows[..count], edges: &edges, monitor: Some(self.monitor) };
        self.at_every_pin(&|work| work(&mut |pin, out| nest(self.nests, search, pin, self.wanted, out)))
    }

    fn in_lists(&self) -> Result<Vec<Narrow>, Error> {
        let columns = self.wanted.len();
        memory::ensure(2 * self.rows() as u128 * (columns * size_of::<Narrow>()) as u128)?;
        let graph = self.graph.ranked(Order::ById)?;
        let by_rank = self.at_every_pin(&|work| {
            let marks = memory::filled(Cell::new(0), graph.node_count());
            let search = InLists { graph, marks: &marks, monitor: self.monitor };
            work(&mut |pin, out| self.nests.in_lists(search, pin, self.wanted, out));
        });
        let rank = |node: u32| graph.ranks[node as usize] as usize;
        let place = |row: usize| match self.graph.edges().get(row).filter(|_| self.at_edges) {
            Some(&(a, b)) => graph.arc_between(rank(a), rank(b)).expect("it is an edge").edge(),
            None => rank(row as u32),
        };
        let mut sums = Vec::new();
        memory::reserve(&mut sums, by_rank.len());
        sums.extend((0..self.rows()).flat_map(|row| &by_rank[place(row) * columns..][..columns]));
        Ok(sums)
    }

    fn rows(&self) -> usize {
        if self.at_edges { self.graph.edge_count() } else { self.graph.node_count() }
    }

    fn at_every_pin(&self, with_nest: Lender) -> Vec<Narrow> {
        let (count, columns, tuning) = (self.graph.node_count(), self.wanted.len(), self.options.tuning);
        let work = |pieces: &mut dyn Iterator<Item = std::ops::Range<usize>>, tally: &mut Tally<Narrow>| {
            let mut out = Credits { tally: tally.reborrow(), columns };
            with_nest(&mut |at_pin| {
                for pins in (&mut *pieces).take_while(|_| !self.monitor.is_cancelled()) {
                    pins.clone().for_each(|pin| at_pin(pin, &mut out));
                    self.monitor.advance(pins.len() as f64 / count as f64);
                }
            });
        };
        let mut end = count;
        let pieces = std::iter::from_fn(move || {
            let start = end.checked_sub(1)?.saturating_sub((count - end) / PINS_FOR_GROWTH);
            Some(start..std::mem::replace(&mut end, start))
        });
        let largest = self.nests.sizes().iter().copied().max().unwrap_or(0);
        let steps =
            if tuning.always_parallel { usize::MAX } else { self.graph.edge_count().saturating_mul(largest) };
        let threads = if self.options.serial { 1 } else { parallel::threads(steps) };
        let mut sums = memory::zeros(self.rows() * columns);
        if threads == 1 {
            work(&mut { pieces }, &mut Tally::direct(&mut sums, 0));
        } else {
            let spare = Spare::new(&memory::Pages::for_bytes(size_of_val(&sums[..]) as u128));
            striped(&mut sums, &spare, tuning.private_bytes_of(self.graph.edge_count(), threads), |table| {
                parallel::share(&mut vec![(); threads], pieces, |_, pieces| {
                    table.with_tally(|tally| work(pieces, tally))
                });
            });
        }
        sums
    }
}
