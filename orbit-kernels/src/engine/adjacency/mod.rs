//! The matrices of pairs of nodes, a few rows at a time.

mod listed;

use std::ops::{ControlFlow, Range};

use listed::{ListedRows, Listing};

use super::back_end::{BackEnd, Cost, Fit, Form};
use super::job::Job;
use super::options::Engine;
use crate::Error;
use crate::base::{memory, parallel};
use crate::catalogue::AnyGraphlet;
use crate::catalogue::adjacency::{Adjacency, Method};
use crate::generated::adjacency::SUMS;
use crate::matching::Host;
use crate::runtime::pair_sums::{Formula, Lists, Program, RowMaker};
use crate::table::PairMatrix;

/// A piece of work has rows with at most about this many entries.
const ENTRIES_IN_A_PIECE: u64 = 1 << 17;
const PIECES_OF_A_THREAD: usize = 4;
/// The rows that are made for an estimate.
const SAMPLES: usize = 64;
const NANOSECONDS_OF_AN_ENTRY: f64 = 10.0;
/// For each sum, on each walk of two steps.
const NANOSECONDS_OF_A_STEP: f64 = 1.0;
const NANOSECONDS_OF_A_LISTED_NODE: f64 = 8.0;
/// Sums wrap, and an entry is at most a small multiple of a degree's square, which must fit 64 bits.
const MOST_NEIGHBOURS: usize = 1 << 28;

/// Gets the numbers of some rows, and those rows of each matrix.
pub(crate) type VisitRows<'a> = &'a mut dyn FnMut(Range<usize>, &[PairMatrix]) -> ControlFlow<()>;

/// As rows of sparse matrices.
pub(crate) struct Matrices;

impl Form for Matrices {
    type Destination<'a> = VisitRows<'a>;
}

pub(crate) struct Adjacencies {
    formulas: Vec<&'static Formula>,
    /// By matrix.
    sources: Vec<Source>,
}

enum Source {
    /// By its place.
    Formula(usize),
    Instances(Listing),
}

impl Adjacencies {
    pub(crate) fn new(wanted: &[Adjacency], is_gross: bool) -> Self {
        let mut formulas = Vec::new();
        let source = |adjacency: &Adjacency| match adjacency.method(is_gross) {
            Method::Formula(formula) => {
                formulas.push(formula);
                Source::Formula(formulas.len() - 1)
            }
            Method::Instances(template) => {
                let is_directed = adjacency.any_graphlet().is_some_and(AnyGraphlet::is_directed);
                Source::Instances(Listing::new(&template, is_directed, is_gross))
            }
        };
        let sources = wanted.iter().map(source).collect();
        Self { formulas, sources }
    }
}

impl BackEnd<Matrices> for Adjacencies {
    fn engine(&self) -> Engine {
        Engine::Decomposition
    }

    fn fit(&self, _: &Job) -> Result<Fit, Error> {
        Ok(Fit::Best)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        Work::new(self, job)?.sample()
    }

    fn deliver(&self, job: &Job, visit: VisitRows) -> Result<(), Error> {
        let work = Work::new(self, job)?;
        if job.table_bytes > 0 {
            work.ensure_room()?;
        }
        work.stream(visit)
    }
}

/// What the threads share.
struct Work<'a> {
    job: &'a Job<'a>,
    sources: &'a [Source],
    host: Host<'a>,
    lists: Lists,
    program: Program,
    /// By node: a bound on the entries in its rows of all the matrices.
    bounds: Vec<u64>,
}

struct Worker<'a> {
    work: &'a Work<'a>,
    by_formula: RowMaker<'a>,
    listed: ListedRows<'a>,
}

impl<'a> Work<'a> {
    fn new(wanted: &'a Adjacencies, job: &'a Job) -> Result<Self, Error> {
        let host = job.subject.host()?;
        if host.graph.max_degree() > MOST_NEIGHBOURS {
            return Err(Error::SumsTooLarge { bits: 64, max_degree: host.graph.max_degree() });
        }
        let (lists, mut program) = (Lists::new(&host), Program::new(SUMS, wanted.formulas.iter().copied()));
        program.prepare(&lists, job.monitor)?;
        let listed = wanted.sources.iter().filter_map(|source| match source {
            Source::Instances(listing) => Some(listing.diameter),
            Source::Formula(_) => None,
        });
        let mut hops = Vec::from_iter(program.hops().chain(listed));
        hops.sort_unstable();
        let mut bounds = memory::filled(1, lists.node_count());
        for alike in hops.chunk_by(usize::eq) {
            bounds
                .iter_mut()
                .zip(lists.reach(alike[0]))
                .for_each(|(bound, own)| *bound += alike.len() as u64 * u64::from(own));
        }
        Ok(Self { job, sources: &wanted.sources, host, lists, program, bounds })
    }

    fn source(&self, row: usize) -> u32 {
        self.job.ends(row).0
    }

    fn bound(&self, rows: Range<usize>) -> u64 {
        rows.map(|row| self.bounds[self.source(row) as usize]).fold(0, u64::saturating_add)
    }

    fn threads(&self) -> usize {
        let is_listed = self.sources.iter().any(|source| matches!(source, Source::Instances(..)));
        let work =
            if is_listed { self.bound(0..self.job.rows()) as usize } else { self.host.graph.edge_count() };
        match self.job.options {
            options if options.serial => 1,
            options => parallel::threads(if options.tuning.always_parallel { usize::MAX } else { work }),
        }
    }

    fn worker(&self) -> Result<Worker<'_>, Error> {
        Ok(Worker {
            work: self,
            by_formula: RowMaker::new(&self.lists, &self.program),
            listed: ListedRows::new(self.host)?,
        })
    }

    fn empty_matrices(&self) -> Vec<PairMatrix> {
        vec![PairMatrix::empty(); self.sources.len()]
    }

    /// Makes some rows, each drawn with a chance that follows its bound. A small graph has all of them made.
    fn sample(&self) -> Result<Cost, Error> {
        let (rows, mut worker, mut matrices) = (self.job.rows(), self.worker()?, self.empty_matrices());
        let spacing = self.bound(0..rows) as f64 / SAMPLES as f64;
        let (mut cost, mut until_next) = (Cost::default(), spacing / 2.0);
        for row in 0..rows {
            let chance =
                if rows <= SAMPLES { 1.0 } else { (self.bound(row..row + 1) as f64 / spacing).min(1.0) };
            until_next -= chance * spacing;
            if until_next < 0.0 {
                until_next += spacing;
                worker.make(row..row + 1, &mut matrices)?;
                cost.nanoseconds += self.nanoseconds(self.source(row), &matrices) / chance;
                cost.entries += matrices.iter().map(PairMatrix::entries).sum::<usize>() as f64 / chance;
            }
        }
        let (nodes, edges) = (self.lists.node_count(), self.host.graph.edge_count());
        let of_a_thread = nodes * (2 * RowMaker::BYTES_OF_A_NODE + 4 * self.program.sum_count())
            + PIECES_OF_A_THREAD * ENTRIES_IN_A_PIECE as usize * PairMatrix::BYTES_OF_AN_ENTRY;
        cost.bytes = (16 * edges + 48 * nodes + self.threads() * of_a_thread) as f64;
        Ok(cost)
    }

    /// Of a source whose rows these are.
    fn nanoseconds(&self, source: u32, matrices: &[PairMatrix]) -> f64 {
        let wedges: usize =
            self.lists.neighbours(source).iter().map(|&next| self.lists.neighbours(next).len()).sum();
        let of_a_matrix = |(matrix, source): (&PairMatrix, &Source)| match source {
            Source::Formula(_) => NANOSECONDS_OF_AN_ENTRY * matrix.entries() as f64,
            Source::Instances(..) => {
                NANOSECONDS_OF_A_LISTED_NODE * matrix.row(0).1.iter().sum::<u64>() as f64
            }
        };
        NANOSECONDS_OF_A_STEP * (wedges * (1 + self.program.sum_count())) as f64
            + matrices.iter().zip(self.sources).map(of_a_matrix).sum::<f64>()
    }

    /// Fails if the whole matrices would not fit. The sample is taken only if their bound would not.
    fn ensure_room(&self) -> Result<(), Error> {
        let bytes = |entries: u64| u128::from(entries) * PairMatrix::BYTES_OF_AN_ENTRY as u128;
        if memory::ensure(bytes(self.bound(0..self.job.rows()))).is_ok() {
            return Ok(());
        }
        let entries = self.sample()?.entries as u64;
        orbit_memory::ensure(bytes(entries)).map_err(|shortage| Error::MatrixTooLarge {
            entries,
            needed: shortage.needed,
            limit: shortage.limit,
        })
    }

    fn stream(&self, visit: VisitRows) -> Result<(), Error> {
        let (rows, monitor) = (self.job.rows(), self.job.monitor);
        let whole = self.bound(0..rows) as f64;
        let mut workers = (0..self.threads()).map(|_| self.worker()).collect::<Result<Vec<_>, _>>()?;
        let at_once = if workers.len() == 1 { 1 } else { PIECES_OF_A_THREAD * workers.len() };
        let mut pieces = Vec::from_iter((0..at_once).map(|_| (0..0, self.empty_matrices(), Ok(()))));
        let mut next = 0;
        while next < rows {
            for (own, ..) in &mut pieces {
                let (first, mut entries) = (next, 0);
                while next < rows && entries < ENTRIES_IN_A_PIECE {
                    entries += self.bound(next..next + 1);
                    next += 1;
                }
                *own = first..next;
            }
            parallel::share(&mut workers, pieces.iter_mut(), |worker, pieces| {
                for (rows, matrices, outcome) in pieces.take_while(|_| !monitor.is_cancelled()) {
                    *outcome = worker.make(rows.clone(), matrices);
                }
            });
            monitor.check()?;
            for (rows, matrices, outcome) in pieces.iter().filter(|piece| !piece.0.is_empty()) {
                outcome.clone()?;
                if visit(rows.clone(), matrices).is_break() {
                    return Ok(());
                }
                monitor.advance(self.bound(rows.clone()) as f64 / whole);
            }
        }
        Ok(())
    }
}

impl Worker<'_> {
    /// Replaces the matrices' rows.
    fn make(&mut self, rows: Range<usize>, matrices: &mut [PairMatrix]) -> Result<(), Error> {
        let Self { work, by_formula, listed } = self;
        matrices.iter_mut().for_each(PairMatrix::clear);
        for source in rows.map(|row| work.source(row)) {
            work.job.monitor.check()?;
            by_formula.start(source);
            for (matrix, how) in matrices.iter_mut().zip(work.sources) {
                match how {
                    &Source::Formula(place) => matrix.push_row(|row| by_formula.write(place, row)),
                    Source::Instances(listing) => {
                        listed.count(source, listing, work.job.monitor)?;
                        matrix.push_row(|row| listed.write(row));
                    }
                }
            }
        }
        Ok(())
    }
}
