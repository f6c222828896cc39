//! Edge columns laid out by step, for the length of one pass.
//!
//! A node's edges lie scattered over an edge table, but its steps lie together. Spokes are walked
//! many times each, so copying to and from that layout repays itself in cache misses.

use std::ops::Range;

use crate::base::memory::{self, Buffer, Pages};
use crate::base::parallel;
use crate::base::word::Word;
use crate::graph::ranked::{Arc, Ranked};
use crate::runtime::{Lane, Pass, Sums};

const ROWS_IN_A_PIECE: usize = 1 << 13;
/// How many steps before its use the cell of a step back is requested.
const AHEAD: usize = 24;

impl Lane {
    /// The cell of a step's arc in a table of this many columns.
    fn cell(&self, arc: Arc, columns: usize) -> usize {
        arc.edge() * columns
            + self.column
            + self.backward.map_or(0, |backward| arc.direction() ^ usize::from(backward))
    }
}

/// A row for each step, with the lanes that the pass reads.
pub(super) fn spread<W: Word>(
    pages: &Pages,
    graph: &Ranked,
    passes: &[Pass],
    sums: &[Sums<W>],
    threads: usize,
) -> Buffer<W> {
    let lanes = passes[sums.len()].spoke_reads;
    let mut cells = pages.zeros(graph.targets.len() * lanes.len());
    let pieces = cells.chunks_mut(ROWS_IN_A_PIECE * lanes.len().max(1)).zip((0..).step_by(ROWS_IN_A_PIECE));
    parallel::share(&mut vec![(); if lanes.is_empty() { 1 } else { threads }], pieces, |_, pieces| {
        for (piece, first) in pieces {
            for (place, lane) in lanes.iter().enumerate() {
                let (source, columns) = (&sums[lane.pass], passes[lane.pass].edge_columns);
                let rows = piece.chunks_exact_mut(lanes.len()).zip(&graph.arcs[first..]);
                for ((row, &arc), &end) in rows.zip(&graph.targets[first..]) {
                    if !source.is_idle_at(end as usize) {
                        row[place] = source.edges[lane.cell(Arc(arc), columns)];
                    }
                }
            }
        }
    });
    cells
}

/// Adds the lanes that the pass wrote, which follow its edge table, into that table, and drops them.
pub(super) fn fold<W: Word>(graph: &Ranked, pass: &Pass, cells: &mut Buffer<W>, threads: usize) {
    let (spokes, columns, steps) = (pass.spoke_writes.len(), pass.edge_columns, graph.targets.len());
    // Each lane, its first cell, and the distance between its cells.
    let together = pass.spoke_writes.iter().zip(0..).map(|(lane, place)| (lane, place, spokes));
    let apart = pass.walk_writes.iter().zip(spokes..).map(|(lane, place)| (lane, place * steps, 1));
    let lanes: Vec<_> = together.chain(apart).collect();
    if lanes.is_empty() {
        return;
    }
    let (mut rest, by_step) = cells.split_at_mut(graph.edge_count() * columns);
    // Edges are numbered by their lower ends, so a run of nodes owns a run of rows.
    let pieces = parallel::runs(&graph.offsets, ROWS_IN_A_PIECE).filter_map(|nodes| {
        let first = graph.arc(nodes.clone().find_map(|node| graph.upward(node).next())?).edge() * columns;
        Some((rest.split_off_mut(first..)?, first, nodes))
    });
    let is_its_column = |(column, lane): (usize, &Lane)| lane.column == column && lane.backward.is_none();
    let are_the_columns = lanes.len() == columns
        && spokes == columns
        && pass.spoke_writes.iter().enumerate().all(is_its_column);
    parallel::share(&mut vec![(); threads], pieces, |_, pieces| {
        for (rows, first, nodes) in pieces {
            match columns {
                1 if are_the_columns => fold_rows::<W, 1>(graph, nodes, by_step, rows),
                4 if are_the_columns => fold_rows::<W, 4>(graph, nodes, by_step, rows),
                _ => fold_cells(graph, nodes, &lanes, by_step, (first, columns), rows),
            }
        }
    });
    cells.truncate(graph.edge_count() * columns);
}

/// For lanes that are laid out as the rows are. Those start with the first node's first edge.
fn fold_rows<W: Word, const N: usize>(graph: &Ranked, nodes: Range<usize>, by_step: &[W], rows: &mut [W]) {
    let (by_step, mut rows) = (by_step.as_chunks::<N>().0, rows.as_chunks_mut::<N>().0);
    for node in nodes {
        let steps = graph.upward(node);
        let own = rows.split_off_mut(..steps.len()).expect("each edge has a row");
        let back_steps = &graph.back_steps.with_slack()[steps.start..];
        let downs = back_steps.iter().zip(&back_steps[AHEAD..]);
        for ((row, up), (&down, &later)) in own.iter_mut().zip(&by_step[steps]).zip(downs) {
            memory::prefetch(by_step, later as usize);
            let down = by_step[down as usize];
            *row = std::array::from_fn(|column| row[column] + up[column] + down[column]);
        }
    }
}

/// The rows start at the table's `first` cell.
fn fold_cells<W: Word>(
    graph: &Ranked,
    nodes: Range<usize>,
    lanes: &[(&Lane, usize, usize)],
    by_step: &[W],
    (first, columns): (usize, usize),
    rows: &mut [W],
) {
    for up in nodes.flat_map(|node| graph.upward(node)) {
        let (arc, down) = (graph.arc(up), graph.back_steps[up] as usize);
        for &(lane, start, stride) in lanes {
            rows[lane.cell(arc, columns) - first] += by_step[start + up * stride];
            rows[lane.cell(arc.reversed(), columns) - first] += by_step[start + down * stride];
        }
    }
}
