//! A flat table of how many neighbours two nodes share.
//!
//! It has a column for as many of the highest nodes as a budget allows. The others have short
//! lists, which are as quick to scan.

use crate::graph::ranked::Ranked;
use crate::parallel;

#[derive(Default)]
pub(crate) struct Pairs {
    first: usize,
    columns: usize,
    cells: Vec<u16>,
}

impl Pairs {
    pub(super) fn new(graph: &Ranked, bytes: usize, threads: usize) -> Self {
        /// A list this short is scanned faster than a table entry is fetched.
        const SHORT: usize = 8;
        let nodes = graph.node_count();
        let worthwhile = (0..nodes).rev().take_while(|&node| graph.degree(node) > SHORT).count();
        let columns = worthwhile.min(bytes / size_of::<u16>() / nodes.max(1));
        if columns == 0 || graph.max_degree() > u16::MAX as usize {
            return Self::default();
        }
        let (first, mut cells) = (nodes - columns, crate::memory::zeros::<u16>(nodes * columns));
        parallel::share(&mut vec![(); threads], cells.chunks_mut(columns).enumerate(), |_, rows| {
            for (node, row) in rows {
                for &middle in graph.neighbours(node) {
                    let high = graph
                        .neighbours(middle as usize)
                        .iter()
                        .rev()
                        .take_while(|&&end| end as usize >= first);
                    high.for_each(|&end| row[end as usize - first] += 1);
                }
            }
        });
        Self { first, columns, cells }
    }

    /// How many neighbours any node shares with this one, if that is in the table.
    #[inline(always)]
    pub(super) fn column(&self, node: u32) -> Option<impl Fn(u32) -> u32> {
        let column = (node as usize).wrapping_sub(self.first);
        (column < self.columns)
            .then_some(move |other: u32| u32::from(self.cells[other as usize * self.columns + column]))
    }
}
