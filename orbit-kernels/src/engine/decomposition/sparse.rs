//! Finds the nodes that have anything in an edge table that is nearly all zeros, as those of cycles are in a sparse
//! graph. Sums over the other nodes' edges then need not read the table, whose rows lie scattered.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::base::memory::{Buffer, CACHE, Pages};
use crate::base::parallel;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;

/// A table is sparse if at most one of this many rows is in use.
const ROWS_FOR_ONE_IN_USE: usize = 32;
const ROWS_IN_A_PIECE: usize = 1 << 12;
const ROWS_IN_A_BLOCK: usize = 16;

/// By node: whether one of its edges has a cell that is not zero. None if the table is dense, or stays in the cache.
pub(super) fn nodes_in_use<W: Word>(
    pages: &Pages,
    graph: &Ranked,
    table: &[W],
    threads: usize,
) -> Option<Buffer<u8>> {
    if size_of_val(table) <= CACHE {
        return None;
    }
    let (columns, most) = (table.len() / graph.edge_count(), graph.edge_count() / ROWS_FOR_ONE_IN_USE);
    let (mut found, count) = (vec![Vec::new(); threads], AtomicUsize::new(0));
    // The rows between hubs come last, and soon show that a table is dense.
    let pieces = table.chunks(ROWS_IN_A_PIECE * columns).enumerate().rev();
    parallel::share(&mut found, pieces, |edges, pieces| {
        for (piece, cells) in pieces.take_while(|_| count.load(Relaxed) <= most) {
            let before = edges.len();
            let blocks = cells
                .chunks(ROWS_IN_A_BLOCK * columns)
                .zip((piece * ROWS_IN_A_PIECE..).step_by(ROWS_IN_A_BLOCK));
            for (block, first) in blocks.filter(|(block, _)| W::is_any_in_use(block)) {
                edges.extend(
                    block
                        .chunks(columns)
                        .zip(first..)
                        .filter(|(row, _)| W::is_any_in_use(row))
                        .map(|(_, edge)| edge as u32),
                );
            }
            count.fetch_add(edges.len() - before, Relaxed);
        }
    });
    if count.into_inner() > most {
        return None;
    }
    let mut are_in_use = pages.zeros(graph.node_count());
    for edge in found.into_iter().flatten() {
        let low = graph.upward.partition_point(|&[_, first_edge]| first_edge <= edge) - 1;
        let [first_step, first_edge] = graph.upward[low];
        are_in_use[low] = 1;
        are_in_use[graph.targets[(first_step + (edge - first_edge)) as usize] as usize] = 1;
    }
    Some(are_in_use)
}
