//! Where a core primitive's additions go. The edge tally holds the rows by edge, and then the lanes by step.
//!
//! # Safety
//! - Nodes, edges and steps are of the graph, and the columns exist. A vector's last lanes may lie in a table's slack.

use std::marker::PhantomData;

use super::Core;
use crate::base::memory::{SLACK, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::pass::Pin;
use crate::runtime::tally::Tally;
use crate::runtime::vector::Vector;

pub(super) struct Credits<'a, W, C> {
    nodes: Tally<'a, W>,
    edges: Tally<'a, W>,
    first_lane_cell: usize,
    /// How many times the pin counts.
    pub weight: W,
    layout: PhantomData<C>,
}

impl<'a, W: Word, C: Core> Credits<'a, W, C> {
    pub(super) fn new(graph: &Ranked, nodes: &'a mut Tally<W>, edges: &'a mut Tally<W>) -> Self {
        let edge_cells = (C::EDGE_COLUMNS + 2 * C::LANES) * graph.edge_count();
        assert!(
            nodes.end() == C::NODE_COLUMNS * graph.node_count() + SLACK && edges.end() == edge_cells + SLACK
        );
        Self {
            nodes: nodes.reborrow(),
            edges: edges.reborrow(),
            first_lane_cell: C::EDGE_COLUMNS * graph.edge_count(),
            weight: W::ONE,
            layout: PhantomData,
        }
    }

    /// The same as a local value, whose fields can stay in registers.
    #[inline(always)]
    pub(super) fn local(&mut self) -> Credits<'_, W, C> {
        Credits { nodes: self.nodes.reborrow(), edges: self.edges.reborrow(), ..*self }
    }

    /// Whether no addition waits in a queue.
    #[inline(always)]
    pub(super) fn is_direct(&self) -> bool {
        self.nodes.is_whole() && self.edges.is_whole()
    }

    /// Runs some work on a local copy. Where speed matters most, the work is compiled twice: nearly always the pin counts once and the thread
    /// has whole tables, and then an addition needs no test and no product.
    #[inline(always)]
    pub(super) fn specialised<V: Vector, T>(&mut self, work: impl FnOnce(&mut Credits<W, C>) -> T) -> T {
        if const { V::IS_FASTEST && !W::IS_WIDE } && self.weight == W::ONE && self.is_direct() {
            let (nodes, edges) = (self.nodes.known_whole(), self.edges.known_whole());
            work(&mut Credits { nodes, edges, weight: W::ONE, ..*self })
        } else {
            work(&mut self.local())
        }
    }

    /// The same for each run of pins that count equally often.
    #[inline(always)]
    pub(super) fn for_each_pin<V: Vector>(
        &mut self,
        pins: &[Pin<W>],
        mut work: impl FnMut(u32, &mut Credits<W, C>),
    ) {
        for pins in pins.chunk_by(|a, b| a.weight == b.weight) {
            self.weight = pins[0].weight;
            self.specialised::<V, _>(
                #[inline(always)]
                |out| {
                    for pin in pins {
                        work(pin.node, out);
                    }
                },
            );
        }
    }

    /// Adds to some columns of a node's row, from the `first` on.
    #[inline(always)]
    pub(super) fn node<const N: usize>(&mut self, node: u32, first: usize, addends: [W; N]) {
        add(&mut self.nodes, C::NODE_COLUMNS * node as usize + first, self.weight, addends);
    }

    #[inline(always)]
    pub(super) fn edge<const N: usize>(&mut self, edge: u32, first: usize, addends: [W; N]) {
        add(&mut self.edges, C::EDGE_COLUMNS * edge as usize + first, self.weight, addends);
    }

    /// Adds to the lanes from a step's on, which are its edge's columns.
    #[inline(always)]
    pub(super) fn step<const N: usize>(&mut self, step: usize, addends: [W; N]) {
        add(&mut self.edges, self.first_lane_cell + C::LANES * step, self.weight, addends);
    }

    /// The same for each of some steps, with the tests made once for all.
    #[inline(always)]
    pub(super) fn steps<const N: usize>(
        &mut self,
        steps: impl Iterator<Item = usize>,
        mut addends: impl FnMut(usize) -> [W; N],
    ) {
        match self.edges.own_from(self.first_lane_cell).filter(|_| self.weight == W::ONE) {
            Some(lanes) => {
                let lanes = Unchecked::of_mut(lanes);
                for step in steps {
                    let (addends, cells) = (addends(step), lanes.block_mut::<N>(C::LANES * step));
                    let mut sums = *cells;
                    add_row(&mut sums, addends);
                    *cells = sums;
                }
            }
            None => {
                for step in steps {
                    self.step(step, addends(step));
                }
            }
        }
    }

    #[inline(always)]
    pub(super) fn prefetch_node(&self, node: u32) {
        self.nodes.prefetch(C::NODE_COLUMNS * node as usize);
    }

    #[inline(always)]
    pub(super) fn prefetch_edge(&self, edge: u32) {
        self.edges.prefetch(C::EDGE_COLUMNS * edge as usize);
    }

    #[inline(always)]
    pub(super) fn prefetch_step(&self, step: usize) {
        self.edges.prefetch(self.first_lane_cell + C::LANES * step);
    }
}

#[inline(always)]
fn add<W: Word, const N: usize>(tally: &mut Tally<W>, first: usize, weight: W, addends: [W; N]) {
    // SAFETY: see the top of the file.
    let cells = unsafe { tally.cells_in_range::<N>(first) };
    // Nearly every pin counts once, and vectors cannot multiply words.
    if N > 1 && weight == W::ONE {
        let mut sums = *cells;
        for cell in 0..N {
            sums[cell] += addends[cell];
        }
        *cells = sums;
    } else {
        for cell in 0..N {
            cells[cell] += weight * addends[cell];
        }
    }
}

/// Adds one row of sums to another.
#[inline(always)]
pub(super) fn add_row<T: Copy + std::ops::AddAssign, const N: usize>(row: &mut [T; N], addends: [T; N]) {
    for column in 0..N {
        row[column] += addends[column];
    }
}

/// Counts as words.
#[inline(always)]
pub(super) fn words<W: Word, const N: usize>(counts: [u64; N]) -> [W; N] {
    let mut words = [W::ZERO; N];
    for column in 0..N {
        words[column] = W::from_count(counts[column]);
    }
    words
}
