//! Runs a nest that finds copies one by one: on masks if the graph is small, and otherwise on its ranked lists.

use std::cell::Cell;

use super::options::Options;
use crate::base::monitor::Monitor;
use crate::base::word::Narrow;
use crate::base::{memory, parallel};
use crate::graph::ranked::Order;
use crate::runtime::enumeration::{InLists, InMasks, Mask, join};
use crate::runtime::{Compiled, Credits, Spare, Tally, striped};
use crate::{Error, Graph};

/// The most nodes that masks hold.
pub(super) const MOST_IN_MASKS: usize = 128;
/// The highest ranks are handed out one by one, and pieces grow by a pin for each this many that have been.
const PINS_FOR_GROWTH: usize = 512;

pub(super) struct Job<'a> {
    pub options: &'a Options<'a>,
    pub compiled: &'a Compiled,
    /// By column.
    pub wanted: &'a [bool],
    pub graph: &'a Graph,
    pub monitor: &'a Monitor<'a>,
}

/// One thread's way to find the copies at a pin.
type AtPin<'a> = &'a mut dyn FnMut(usize, &mut Credits);

/// Lends such a way to the calling thread's work.
type Lender<'a> = &'a (dyn Fn(&mut dyn FnMut(AtPin)) + Sync);

impl Job<'_> {
    /// A row of all the compiled columns for each node or edge, in the caller's order.
    pub(super) fn run(&self) -> Result<Vec<Narrow>, Error> {
        let sums = match self.graph.node_count() {
            count if count > MOST_IN_MASKS.min(self.options.tuning.most_in_masks) => self.in_lists()?,
            0..=64 => self.in_masks(self.compiled.enumerator.in_one_word),
            _ => self.in_masks(self.compiled.enumerator.in_two_words),
        };
        self.monitor.check().map(|()| sums)
    }

    fn in_masks<M: Mask>(&self, nest: fn(InMasks<M>, usize, &[bool], &mut Credits)) -> Vec<Narrow> {
        let count = self.graph.node_count();
        let mut rows = [M::default(); MOST_IN_MASKS];
        let mut edges = vec![0; if self.compiled.at_edges { count * count } else { 0 }];
        join(&mut rows, self.graph.edges());
        for (number, &(a, b)) in (0..).zip(self.graph.edges()).take(edges.len()) {
            (edges[a as usize * count + b as usize], edges[b as usize * count + a as usize]) =
                (number, number);
        }
        let search = InMasks { rows: &rows[..count], edges: &edges, monitor: Some(self.monitor) };
        self.at_every_pin(&|work| work(&mut |pin, out| nest(search, pin, self.wanted, out)))
    }

    fn in_lists(&self) -> Result<Vec<Narrow>, Error> {
        let (columns, nest) = (self.wanted.len(), self.compiled.enumerator.in_lists);
        memory::ensure(2 * self.rows() as u128 * (columns * size_of::<Narrow>()) as u128)?;
        let graph = self.graph.ranked(Order::ById)?;
        let by_rank = self.at_every_pin(&|work| {
            let marks = vec![Cell::new(0); graph.node_count()];
            let search = InLists { graph, marks: &marks, monitor: self.monitor };
            work(&mut |pin, out| nest(search, pin, self.wanted, out));
        });
        let rank = |node: u32| graph.ranks[node as usize] as usize;
        let place = |row: usize| match self.graph.edges().get(row).filter(|_| self.compiled.at_edges) {
            Some(&(a, b)) => graph.arc_between(rank(a), rank(b)).expect("it is an edge").edge(),
            None => rank(row as u32),
        };
        Ok((0..self.rows()).flat_map(|row| &by_rank[place(row) * columns..][..columns]).copied().collect())
    }

    fn rows(&self) -> usize {
        if self.compiled.at_edges { self.graph.edge_count() } else { self.graph.node_count() }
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
        let largest = self.compiled.sizes.iter().copied().max().unwrap_or(0);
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
