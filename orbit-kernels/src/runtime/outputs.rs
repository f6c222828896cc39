//! Where a pass's additions go. The edge tally holds the rows by edge, then the spokes' lanes by step, and then an
//! array by step for each walk's lane.

use std::marker::PhantomData;

use super::frame::Frame;
use super::places::{Node, Place, Step};
use super::tally::Tally;
use crate::base::word::Word;
use crate::graph::ranked::Arc;

pub struct Outputs<'a, W, const NODE_COLUMNS: usize, const EDGE_COLUMNS: usize, const SPOKE_LANES: usize> {
    nodes: Tally<'a, W>,
    edges: Tally<'a, W>,
    edge_count: usize,
    weight: W,
}

/// Some columns of an output, with a row for each place of one type.
pub struct Columns<'a, 'b, P, W, const WIDTH: usize> {
    tally: &'b mut Tally<'a, W>,
    first_cell: usize,
    weight: W,
    rows: PhantomData<P>,
}

impl<'a, W: Word, const NODE_COLUMNS: usize, const EDGE_COLUMNS: usize, const SPOKE_LANES: usize>
    Outputs<'a, W, NODE_COLUMNS, EDGE_COLUMNS, SPOKE_LANES>
{
    #[inline(always)]
    pub fn new(frame: &Frame, nodes: &'a mut Tally<W>, edges: &'a mut Tally<W>) -> Self {
        Self {
            nodes: nodes.reborrow(),
            edges: edges.reborrow(),
            edge_count: frame.graph().edge_count(),
            weight: W::truncated(frame.weight),
        }
    }

    #[inline(always)]
    pub fn node_columns(&mut self, first: usize) -> Columns<'a, '_, Node, W, NODE_COLUMNS> {
        Columns { tally: &mut self.nodes, first_cell: first, weight: self.weight, rows: PhantomData }
    }

    #[inline(always)]
    pub fn edge_columns(&mut self, first: usize) -> Columns<'a, '_, Arc, W, EDGE_COLUMNS> {
        Columns { tally: &mut self.edges, first_cell: first, weight: self.weight, rows: PhantomData }
    }

    #[inline(always)]
    pub fn spoke_lanes(&mut self, first: usize) -> Columns<'a, '_, Step, W, SPOKE_LANES> {
        Columns {
            tally: &mut self.edges,
            first_cell: EDGE_COLUMNS * self.edge_count + first,
            weight: self.weight,
            rows: PhantomData,
        }
    }

    #[inline(always)]
    pub fn walk_lane(&mut self, lane: usize) -> Columns<'a, '_, Step, W, 1> {
        let first_cell = (EDGE_COLUMNS + 2 * (SPOKE_LANES + lane)) * self.edge_count;
        Columns { tally: &mut self.edges, first_cell, weight: self.weight, rows: PhantomData }
    }
}

impl<'b, P: Place, W: Word, const WIDTH: usize> Columns<'_, 'b, P, W, WIDTH> {
    /// The first `N` of these columns in one row.
    #[inline(always)]
    pub fn cells<const N: usize>(self, row: P) -> Cells<'b, W, N> {
        Cells { cells: self.tally.cells(self.first_cell + WIDTH * row.get()), weight: self.weight }
    }

    #[inline(always)]
    pub fn prefetch(self, row: P) {
        self.tally.prefetch(self.first_cell + WIDTH * row.get());
    }
}

pub struct Cells<'a, W, const N: usize> {
    cells: &'a mut [W; N],
    weight: W,
}

impl<W: Word, const N: usize> Cells<'_, W, N> {
    /// Adds as many times as the pin counts.
    #[inline(always)]
    pub fn add(&mut self, cell: usize, addend: W) {
        self.cells[cell] += self.weight * addend;
    }
}
