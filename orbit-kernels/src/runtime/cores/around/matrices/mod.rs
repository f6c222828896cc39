//! Eight cores of six nodes, as products of matrices over the pin's neighbours.
//!
//! In each, the pin is joined to all nodes but one or two. Let L hold the links, and C the number of common neighbours
//! of two near nodes, which stands for a node of degree 2. With ∘ for the product of entries, let
//!
//! ```text
//! L² = L·L,   K = L∘L²,   P = L·C,   L³ = L·L²,   Q = L·K.
//! ```
//!
//! A near node's marginal is a row sum or a column sum of a product of two of these. A far node's is the sum of one of
//! them over the pairs in its row. All are made a *block* of columns at a time, so no table of pairs is stored.
//!
//! A node of degree 2 may have both its edges to one node i. Those maps are the diagonal entries of P, L³ and Q at i.
//! Summed over all pins they are [`Matrices::diagonals`] of i as the pin, which spares walking every near node's list.

mod at_edges;
mod at_nodes;
mod block;
mod reach;

use at_edges::AtEdges;
use at_nodes::AtNodes;
use block::{Block, Column};
use reach::Reach;

use super::lanes::{Entry, LANES};
use super::surroundings::{Surroundings, SurroundingsFinder};
use crate::base::memory::Pages;
use crate::base::monitor::Monitor;
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::with_vectors;

pub(in crate::runtime::cores) struct NearMatrices<const AT_EDGES: bool> {
    finder: SurroundingsFinder<AT_EDGES>,
    narrow: Matrices<u32, AT_EDGES>,
    wide: Matrices<u64, AT_EDGES>,
}

impl<const AT_EDGES: bool> Core for NearMatrices<AT_EDGES> {
    const NODE_COLUMNS: usize = if AT_EDGES { 0 } else { at_nodes::COLUMNS };
    const EDGE_COLUMNS: usize = if AT_EDGES { at_edges::COLUMNS } else { 0 };

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        Self {
            finder: SurroundingsFinder::new(graph, pages),
            narrow: Matrices::default(),
            wide: Matrices::default(),
        }
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        _: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        let graph = Adjacency::of(inputs.graph);
        for pin in inputs.until_cancelled(pins) {
            let Some((around, _)) = self.finder.find(graph, pin.node) else { continue };
            out.weight = pin.weight;
            // C and L² are at most the largest degree of a near node, and their products with L that times its links.
            let degree = u64::from(graph.degree(around.nodes[around.near - 1]));
            let links = (0..around.near).map(|position| around.rows.length(position)).max().unwrap_or(0);
            let largest_entry = degree * u64::from(links.max(1));
            let most_maps = (around.neighbours.len() as f64).powi(3) * (degree as f64).powi(2);
            let job = |limit: u64| {
                let most_addends = usize::try_from(limit / largest_entry).unwrap_or(usize::MAX);
                Job { graph, around, most_addends, monitor: inputs.monitor }
            };
            if inputs.fits_narrow_lanes(largest_entry, most_maps) {
                let job = job(inputs.largest_narrow_entry.into());
                self.narrow.sum_with_vectors(inputs.simd, job);
                self.narrow.credit(job, out);
            } else {
                self.wide.sum_plainly(job(u64::MAX));
                self.wide.credit(job(u64::MAX), out);
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Job<'a> {
    graph: Adjacency<'a>,
    around: Surroundings<'a>,
    /// How many entries can be added up in an entry.
    most_addends: usize,
    monitor: &'a Monitor<'a>,
}

#[derive(Default)]
struct Matrices<E: Entry, const AT_EDGES: bool> {
    reach: Reach,
    block: Block<E>,
    at_nodes: AtNodes<E::Sum>,
    at_edges: AtEdges<E::Sum>,
    trace_of_l3: E::Sum,
}

impl<E: Entry, const AT_EDGES: bool> Matrices<E, AT_EDGES> {
    #[inline(always)]
    fn sum_with_vectors(&mut self, simd: Supported, job: Job) {
        with_vectors!(simd, V => self.sum(job));
    }

    #[cold]
    #[inline(never)]
    fn sum_plainly(&mut self, job: Job) {
        self.sum(job);
    }

    #[inline(always)]
    fn sum(&mut self, job: Job) {
        let around = job.around;
        self.block.start(around);
        self.trace_of_l3 = E::Sum::ZERO;
        if AT_EDGES {
            self.at_edges.start(around)
        } else {
            self.at_nodes.start(around)
        }
        for first in (0..around.near).step_by(LANES).take_while(|_| !job.monitor.is_cancelled()) {
            let columns = first..around.near.min(first + LANES);
            let rows = self.reach.of(around, columns.clone());
            self.block.make(job, columns.clone(), rows);
            for (lane, position) in columns.enumerate() {
                let column: Column<E> = self.block.column(job, lane, position, rows);
                self.trace_of_l3 += column.diagonal.l3;
                if AT_EDGES { self.at_edges.add(job, &column) } else { self.at_nodes.add(job, &column) }
            }
            if AT_EDGES {
                self.at_edges.add_squares_of_c(around, &self.block, rows);
            }
            self.block.clear(rows);
        }
    }

    /// Of P, L³ and Q.
    fn diagonals<W: Word>(&self, around: Surroundings) -> [W; 3] {
        let links = (0..around.near).map(|position| W::from_count(around.rows.length(position)));
        let trace = W::widened(self.trace_of_l3);
        [links.fold(W::ZERO, |squares, links| squares + links * links), trace, trace]
    }

    #[inline(never)]
    fn credit<W: Word>(&mut self, job: Job, out: &mut Credits<W, impl Core>) {
        // A cancelled pin has left some of its sums unwritten.
        if job.monitor.is_cancelled() {
            return;
        }
        let diagonals = self.diagonals(job.around);
        if AT_EDGES {
            self.at_edges.credit(job, &self.block, diagonals, &mut out.local());
        } else {
            self.at_nodes.credit(job.around, &self.block, diagonals, &mut out.local());
        }
    }
}
