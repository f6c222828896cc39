//! The positions of links in two-mode motifs. Edge orbits cannot give them, since they add up both ways round.
//!
//! The smaller side of a motif has at most three nodes. So from each *pin* we walk the connected sets of one to three
//! nodes of its side. Such a set cuts the other side into *regions*, by which of the set a node is joined to. The
//! motifs at a link of the pin are then products of the regions' sizes.

mod classes;
mod terms;
mod walk;

use classes::Classes;
use terms::Plan;
use walk::Walk;

use super::back_end::{BackEnd, Cost, Fit};
use super::job::{Job, Selection};
use super::options::Engine;
use super::request::Request;
use super::rows;
use crate::Error;
use crate::base::word::{Narrow, Wide, Word};
use crate::base::{memory, parallel};
use crate::catalogue::TwoModeMotif;
use crate::table::Destination;

const NANOSECONDS_OF_A_CELL: f64 = 4.0;
const NANOSECONDS_OF_A_STEP: f64 = 2.0;
const NANOSECONDS_OF_A_SET: f64 = 60.0;
/// A thread reports its progress once it has done this share of the work.
const SHARE_WORTH_REPORTING: f64 = 1e-3;

/// Some link positions.
pub(super) struct Links {
    size: usize,
    columns: usize,
    /// By the side that takes the motifs with as many rows as columns, and then by the pin's side. Rows come first.
    plans: [[Plan; 2]; 2],
}

/// What one job has to do.
struct Work<'a> {
    classes: Classes,
    /// Those at the ends of the wanted links, ascending.
    pins: Vec<usize>,
    /// By side.
    plans: &'a [Plan; 2],
    nanoseconds: f64,
}

impl Links {
    /// The positions count from 1, and lie in motifs of up to `size` nodes.
    pub(super) fn new(size: usize, positions: &[usize], gross: bool) -> Self {
        let motif = |position| TwoModeMotif::of_link_position(position).expect("it is a column");
        let plan = |tied_side: usize, side: usize| {
            let own = positions.iter().enumerate().filter(|&(_, &position)| {
                let [rows, columns] = motif(position).side_sizes();
                side == if rows == columns { tied_side } else { usize::from(columns < rows) }
            });
            Plan::new(side == 0, own.map(|(column, &position)| (column, motif(position), position)), gross)
        };
        let plans = [0, 1].map(|tied_side| [0, 1].map(|side| plan(tied_side, side)));
        Self { size, columns: positions.len(), plans }
    }

    fn work(&self, job: &Job, request: &Request) -> Work<'_> {
        let classes = Classes::new(request.ranked, job.subject.first_side);
        let mut pins = match request.selection {
            Selection::Edges(edges) => {
                let ranks =
                    edges.iter().flat_map(|&(a, b)| [a, b]).map(|id| request.ranked.ranks[id as usize]);
                ranks.map(|rank| classes.of(rank as usize)).collect()
            }
            _ => Vec::from_iter(0..classes.count()),
        };
        pins.sort_unstable();
        pins.dedup();
        let [by_rows, by_columns] = self.plans.each_ref().map(|plans| {
            (
                plans,
                pins.iter().map(|&pin| nanoseconds(&classes, pin, &plans[classes.side(pin)])).sum::<f64>(),
            )
        });
        let (plans, nanoseconds) = if by_rows.1 <= by_columns.1 { by_rows } else { by_columns };
        Work { classes, pins, plans, nanoseconds }
    }

    /// A count is at most Δ^(k−2) for a largest degree Δ, even before its division. So 128 bits always hold it.
    fn needs_wide_sums(&self, request: &Request) -> bool {
        let bound = (request.ranked.max_degree() as u64).checked_pow(self.size as u32 - 2);
        request.tuning.wide_sums || bound.is_none()
    }
}

impl BackEnd for Links {
    fn engine(&self) -> Engine {
        Engine::Decomposition
    }

    fn fit(&self, _: &Job) -> Result<Fit, Error> {
        Ok(Fit::Best)
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        let request = &Request::new(job, self.size, self.columns)?;
        let work = self.work(job, request);
        let word = if self.needs_wide_sums(request) { size_of::<Wide>() } else { size_of::<Narrow>() };
        let cells = work.pins.iter().map(|&pin| work.cells(pin)).sum::<usize>();
        let walks = request.threads() * work.classes.count() * walk::BYTES_OF_A_CLASS;
        Ok(Cost {
            nanoseconds: work.nanoseconds + (request.rows() * self.columns) as f64 * NANOSECONDS_OF_A_CELL,
            bytes: (cells * word + walks + Classes::bytes(request.ranked)) as f64,
            ..Cost::default()
        })
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let request = &Request::new(job, self.size, self.columns)?;
        let work = self.work(job, request);
        if self.needs_wide_sums(request) {
            work.deliver::<Wide>(request, destination)
        } else {
            work.deliver::<Narrow>(request, destination)
        }
    }
}

impl Work<'_> {
    fn plan(&self, pin: usize) -> &Plan {
        &self.plans[self.classes.side(pin)]
    }

    /// A pin has a row for each of its links, with the columns that its side counts.
    fn cells(&self, pin: usize) -> usize {
        self.classes.neighbours(pin).len() * self.plan(pin).columns.len()
    }

    fn deliver<W: Word>(&self, request: &Request, destination: Destination) -> Result<(), Error> {
        let (mut starts, mut length) = (memory::filled(0, self.classes.count()), 0);
        for &pin in &self.pins {
            starts[pin] = length;
            length += self.cells(pin);
        }
        memory::ensure(request.table_bytes + length as u128 * size_of::<W>() as u128)?;
        let mut counts = memory::zeros::<W>(length);
        self.count(request, &mut counts)?;
        rows::deliver(request, destination, &|| (), &|_, root, row: &mut [W]| {
            let [a, b] = [root.node, root.other_end].map(|rank| self.classes.of(rank));
            for (pin, other) in [(a, b), (b, a)] {
                let link = self.classes.neighbours(pin).partition_point(|&class| (class as usize) < other);
                let columns = &self.plan(pin).columns;
                for (column, &count) in columns.iter().zip(&counts[starts[pin] + link * columns.len()..]) {
                    row[column.place] = count;
                }
            }
            Ok(())
        })
    }

    fn count<W: Word>(&self, request: &Request, mut counts: &mut [W]) -> Result<(), Error> {
        let monitor = request.monitor;
        // Hubs go first, so that they do not finish last.
        let pieces = self.pins.iter().rev().map(|&pin| {
            let start = counts.len() - self.cells(pin);
            (pin, counts.split_off_mut(start..).expect("each pin has its cells"))
        });
        parallel::share(&mut vec![(); request.threads()], pieces, |_, pieces| {
            let (mut walk, mut share) = (Walk::new(&self.classes, monitor), 0.0);
            for (pin, rows) in pieces.take_while(|_| !monitor.is_cancelled()) {
                walk.count(pin, self.plan(pin), rows);
                share += nanoseconds(&self.classes, pin, self.plan(pin)) / self.nanoseconds.max(1.0);
                if share >= SHARE_WORTH_REPORTING {
                    monitor.advance(std::mem::take(&mut share));
                }
            }
        });
        monitor.check()
    }
}

/// The time for one pin, if the classes near it are like it.
fn nanoseconds(classes: &Classes, pin: usize, plan: &Plan) -> f64 {
    let links = classes.neighbours(pin);
    let mut time = (links.len() * plan.columns.len()) as f64 * NANOSECONDS_OF_A_CELL;
    if plan.largest_set() > 1 {
        let paths = links.iter().map(|&other| classes.neighbours(other as usize).len()).sum::<usize>() as f64;
        let near = paths.min(classes.count_on(classes.side(pin)) as f64);
        let for_pairs = paths * NANOSECONDS_OF_A_STEP + near * NANOSECONDS_OF_A_SET;
        time += if plan.largest_set() > 2 { for_pairs * (1.0 + near) } else { for_pairs };
    }
    time
}
