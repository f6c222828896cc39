//! What the kernels for graphs of up to 64 nodes are written in.

use super::Search;
use super::masks::{Held, InMasks, Mask};
use crate::base::simd::Supported;
use crate::base::word::Narrow;

#[derive(Clone, Copy)]
pub(crate) struct SmallGraph<'a> {
    pub rows: &'a [u64],
    pub simd: Supported,
}

impl<'a> SmallGraph<'a> {
    /// Runs `work`, which must be inlined.
    #[inline(always)]
    pub(crate) fn with_popcount(self, work: impl FnOnce(InMasks<'a, u64>)) {
        self.simd.with_popcount(
            #[inline(always)]
            || work(InMasks { rows: self.rows, edges: &[], monitor: None }),
        );
    }
}

impl InMasks<'_, u64> {
    #[inline(always)]
    fn nodes(self) -> impl Iterator<Item = Held<u64>> {
        (0..self.rows.len()).map(move |node| self.hold(node))
    }

    /// Runs a pass, which must be inlined.
    #[inline(always)]
    pub(crate) fn at_each_pin(self, mut pass: impl FnMut(Held<u64>)) {
        for pin in self.nodes() {
            pass(pin);
        }
    }

    /// The same for the last pass, which makes each pin's row.
    #[inline(always)]
    pub(crate) fn append_rows<const COLUMNS: usize>(
        self,
        rows: &mut Vec<Narrow>,
        mut pass: impl FnMut(Held<u64>, &mut Row<COLUMNS>),
    ) {
        for pin in self.nodes() {
            let mut row = Row([0; COLUMNS]);
            pass(pin, &mut row);
            rows.extend(row.0.map(std::num::Wrapping));
        }
    }
}

/// The pin's results.
pub(crate) struct Row<const COLUMNS: usize>([u64; COLUMNS]);

impl<const COLUMNS: usize> Row<COLUMNS> {
    #[inline(always)]
    pub(crate) fn add(&mut self, _pin: usize, column: usize, maps: u64) {
        self.0[column] += maps;
    }
}

impl Held<u64> {
    #[inline(always)]
    pub(crate) fn degree(self) -> u64 {
        self.row.size()
    }
}

/// The marginals. No sum over five of 64 nodes comes near 64 bits.
pub(crate) struct SmallSums<const NODE_COLUMNS: usize, const ARC_COLUMNS: usize> {
    /// By node: the place of its first arc, and its columns.
    nodes: Vec<(usize, [u64; NODE_COLUMNS])>,
    arcs: Vec<[u64; ARC_COLUMNS]>,
}

impl<const NODE_COLUMNS: usize, const ARC_COLUMNS: usize> SmallSums<NODE_COLUMNS, ARC_COLUMNS> {
    #[inline(always)]
    pub(crate) fn new(graph: InMasks<u64>) -> Self {
        let (mut nodes, mut arcs) = (Vec::with_capacity(graph.rows.len()), 0);
        for node in graph.nodes() {
            nodes.push((arcs, [0; NODE_COLUMNS]));
            arcs += node.degree() as usize;
        }
        Self { nodes, arcs: vec![[0; ARC_COLUMNS]; arcs] }
    }

    #[inline(always)]
    pub(crate) fn at_node(&mut self, held: Held<u64>) -> &mut [u64; NODE_COLUMNS] {
        &mut self.nodes[held.node].1
    }

    #[inline(always)]
    pub(crate) fn at_arc(&mut self, from: Held<u64>, to: Held<u64>) -> &mut [u64; ARC_COLUMNS] {
        &mut self.arcs[self.nodes[from.node].0 + (from.row & to.bit.less_one()).size() as usize]
    }
}
