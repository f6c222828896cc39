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
//! them over the pairs in its row. All are made a *block* of columns at a time, by adding rows along the links, so a
//! pin needs memory in proportion to its degree.
//!
//! The pin is a common neighbour of every pair. The stored C leaves that 1 out, so that it is sparse where L is.
//!
//! # Safety
//! - Positions and slots are those of the surroundings, by which `Matrices::sum` sizes every table.

use std::ops::Range;

use super::lanes::{Entry, LANES, Lanes, flags, fold_onto, is_zero, products, times, total, zeros};
use super::reach::Reach;
use super::surroundings::{Surroundings, SurroundingsFinder};
use crate::base::memory::{Pages, Room, Unchecked};
use crate::base::monitor::Monitor;
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::with_vectors;

// The first of each group of columns.
const OVER_PAIRS: usize = 0;
const OF_ROWS: usize = 5;
const OF_COLUMNS: usize = 11;
const OVER_SPOKES: usize = 16;
const OF_PIN: usize = 21;
const COLUMNS: usize = 29;

pub(in crate::runtime::cores) struct NearMatrices {
    finder: SurroundingsFinder<false>,
    narrow: Matrices<u32>,
    wide: Matrices<u64>,
}

impl Core for NearMatrices {
    const NODE_COLUMNS: usize = COLUMNS;
    const EDGE_COLUMNS: usize = 0;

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
                self.narrow.sum_with_vectors(inputs.simd, job(inputs.largest_narrow_entry.into()));
                self.narrow.credit(around, out);
            } else {
                self.wide.sum_plainly(job(u64::MAX));
                self.wide.credit(around, out);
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

/// One row of two matrices, which are read together.
type Two<E> = [Lanes<E>; 2];

/// One entry of each of P, L³, Q, C, L² and L, so that a pair in a far node's row is one vector addition.
type Cell<E> = [E; 8];

/// A far node's sums over the pairs in its row: of P, L³, Q, C and L², and of L² from each end of a link.
type PairSums<S> = [S; 6];

#[derive(Default)]
struct Matrices<E: Entry> {
    reach: Reach,
    // By position, for the block at hand. The first two are zero between two blocks.
    l_and_c: Room<Two<E>>,
    l2_and_k: Room<Two<E>>,
    p: Room<Lanes<E>>,
    /// L∘P and L∘L³.
    on_links: Room<Two<E>>,
    /// By lane, and then by position.
    cells: Room<Cell<E>>,
    /// By slot: the lanes that it is joined to. They are zero between two blocks.
    bits: Room<u32>,
    touched: Room<u32>,
    /// By position: what the far nodes that it shares with the lane at hand owe it, if the two are linked.
    owed: Room<[E::Sum; 2]>,

    // The pin's results.
    row_sums: Room<[[E::Sum; 4]; 6]>,
    by_position: Room<[E::Sum; OF_PIN - OF_COLUMNS]>,
    by_slot: Room<PairSums<E::Sum>>,
    /// The same for the pin as a far node, whose row holds all its neighbours.
    of_pin: PairSums<E::Sum>,
    trace_of_l3: E::Sum,
}

impl Matrices<u32> {
    #[inline]
    fn sum_with_vectors(&mut self, simd: Supported, job: Job) {
        with_vectors!(simd, V => self.sum(job));
    }
}

impl<E: Entry> Matrices<E> {
    #[cold]
    #[inline(never)]
    fn sum_plainly(&mut self, job: Job) {
        self.sum(job);
    }

    #[inline(always)]
    fn sum(&mut self, job: Job) {
        let (near, slots, zero) = (job.around.near, job.around.slots(), E::Sum::ZERO);
        for table in [&mut self.l_and_c, &mut self.l2_and_k, &mut self.on_links] {
            table.at_least(near);
        }
        self.p.at_least(near);
        self.owed.at_least(near);
        self.cells.at_least(LANES * stride(near));
        self.bits.at_least(slots);
        self.touched.at_least(slots + 1);
        self.row_sums.at_least(near)[..near].fill([[zero; 4]; 6]);
        self.by_position.at_least(near)[..near].fill([zero; _]);
        self.by_slot.at_least(slots)[..slots].fill([zero; _]);
        (self.of_pin, self.trace_of_l3) = ([zero; _], zero);
        self.of_pin[0] = E::Sum::of(job.around.neighbours.len()) * E::Sum::from_count(job.around.link_ends());

        let mut reach = std::mem::take(&mut self.reach);
        for first in (0..near).step_by(LANES).take_while(|_| !job.monitor.is_cancelled()) {
            let block = first..near.min(first + LANES);
            let rows = reach.of(job.around, block.clone());
            self.fill(job, block.clone());
            self.multiply(job.around, block.clone(), rows);
            self.sum_on_triangles(job, rows);
            for (lane, column) in block.enumerate() {
                self.sum_over_pairs(job, lane, column);
            }
            for &position in rows {
                Unchecked::of_mut(&mut self.l_and_c)[position] = [zeros(); 2];
                Unchecked::of_mut(&mut self.l2_and_k)[position] = [zeros(); 2];
            }
        }
        self.reach = reach;
    }

    /// L and C.
    #[inline(always)]
    fn fill(&mut self, Job { graph, around, .. }: Job, block: Range<usize>) {
        let l_and_c = Unchecked::of_mut(&mut self.l_and_c);
        let (bits, touched) = (Unchecked::of_mut(&mut self.bits), Unchecked::of_mut(&mut self.touched));
        let mut reached = 0;
        for (lane, column) in block.clone().enumerate() {
            for &slot in around.spokes.of(column) {
                touched[reached] = slot;
                reached += usize::from(bits[slot] == 0);
                bits[slot] |= 1 << lane;
            }
        }
        for &slot in &touched[0..reached] {
            let joined = flags(std::mem::take(&mut bits[slot]));
            if (slot as usize) < around.near {
                l_and_c[slot][0] = joined;
            }
            for &position in around.rows.of(slot as usize) {
                add_row(&mut l_and_c[position][1], joined);
            }
        }
        for (lane, column) in block.enumerate() {
            l_and_c[column][1][lane] = E::from(graph.degree(around.nodes[column]) - 1);
        }
    }

    /// The other matrices, their cells, and the sums of their products.
    #[inline(always)]
    fn multiply(&mut self, around: Surroundings, block: Range<usize>, rows: &[u32]) {
        let (l_and_c, l2_and_k) = (Unchecked::of(&self.l_and_c), Unchecked::of_mut(&mut self.l2_and_k));
        let (p, on_links) = (Unchecked::of_mut(&mut self.p), Unchecked::of_mut(&mut self.on_links));
        let (cells, row_sums) = (Unchecked::of_mut(&mut self.cells), Unchecked::of_mut(&mut self.row_sums));
        let ones: Lanes<E> = flags(!(u32::MAX << block.len()));
        for &position in rows {
            let links = around.links(position as usize);
            let [l2, mut by_c] = gather(l_and_c, links);
            add_row(&mut by_c, times(&ones, &[E::from(links.len() as u32); LANES]));
            (l2_and_k[position], p[position]) = ([l2, times(&l2, &l_and_c[position][0])], by_c);
        }

        let mut column_sums = [[E::Sum::ZERO; LANES]; 5];
        let mut plain_sums = [[E::Sum::ZERO; LANES]; 4];
        let mut links_in_rows = 0;
        for &position in rows {
            let links = around.links(position as usize);
            let [l3, q] = gather(l2_and_k, links);
            let ([l, mut c], [l2, k], p) = (l_and_c[position], &l2_and_k[position], &p[position]);
            add_row(&mut c, ones);
            for lane in 0..block.len() {
                let none = E::default();
                cells[lane * stride(around.near) + position as usize] =
                    [p[lane], l3[lane], q[lane], c[lane], l2[lane], l[lane], none, none];
            }
            if links.is_empty() {
                continue;
            }
            links_in_rows += links.len();
            on_links[position] = [times(&l, p), times(&l, &l3)];
            let (p_c, q_c, of_row) = (products(p, &c), products(&q, &c), &mut row_sums[position]);
            fold_onto(&mut of_row[0], &p_c);
            fold_onto(&mut of_row[1], &products(p, l2));
            fold_onto(&mut of_row[2], &q_c);
            fold_onto(&mut of_row[3], &products(&q, l2));
            of_row[0][0] -= E::Sum::of(links.len()) * E::Sum::of(block.len());
            add_row(&mut column_sums[0], p_c);
            add_row(&mut column_sums[1], products(&l3, &c));
            add_row(&mut column_sums[2], q_c);
            add_row(&mut column_sums[3], products(&l3, l2));
            add_row(&mut column_sums[4], products(&l3, k));
            for (sums, matrix) in plain_sums.iter_mut().zip([p, &l3, &q, l2]) {
                for lane in 0..LANES {
                    sums[lane] += matrix[lane].widened();
                }
            }
        }

        // Where a row or a column was passed over, P is the row's links and C is 1. Those are taken off here, and
        // added for all entries at once.
        let links_in_rows = E::Sum::of(links_in_rows);
        for (lane, column) in block.enumerate() {
            let own = &mut Unchecked::of_mut(&mut self.by_position)[column];
            (0..5).for_each(|sum| own[sum] += column_sums[sum][lane]);
            own[0] -= links_in_rows;
            // A pair is of two nodes, so the diagonal goes.
            let diagonal = std::mem::take(&mut cells[lane * stride(around.near) + column]);
            self.trace_of_l3 += diagonal[1].widened();
            let off_diagonal = |sum: usize, cell: usize| plain_sums[sum][lane] - diagonal[cell].widened();
            let (l2, links) = (off_diagonal(3, 4), E::Sum::from_count(around.rows.length(column)));
            let of_pin = [off_diagonal(0, 0) - links_in_rows, off_diagonal(1, 1), off_diagonal(2, 2)];
            add_row(
                &mut self.of_pin,
                [of_pin[0], of_pin[1], of_pin[2], E::Sum::ZERO, l2, links * (l2 + links)],
            );
            own[OVER_SPOKES - OF_COLUMNS] += E::Sum::of(around.neighbours.len()) * l2;
            for &other in around.links(column) {
                Unchecked::of_mut(&mut self.by_position)[other][OVER_SPOKES - OF_COLUMNS + 2] += l2 + links;
            }
        }
    }

    /// For the node on top of a link, in a triangle of links: the row sums of L∘(L·M), where M is L∘P or L∘L³.
    #[inline(always)]
    fn sum_on_triangles(&mut self, job: Job, rows: &[u32]) {
        let (l_and_c, l2_and_k) = (Unchecked::of(&self.l_and_c), Unchecked::of(&self.l2_and_k));
        let (on_links, row_sums) = (Unchecked::of(&self.on_links), Unchecked::of_mut(&mut self.row_sums));
        for &position in rows {
            if !is_zero(&l2_and_k[position][1]) {
                for links in job.around.links(position as usize).chunks(job.most_addends) {
                    let ([by_p, by_l3], l) = (gather(on_links, links), &l_and_c[position][0]);
                    fold_onto(&mut row_sums[position][4], &products(&by_p, l));
                    fold_onto(&mut row_sums[position][5], &products(&by_l3, l));
                }
            }
        }
    }

    /// For each far node that one column is joined to, the sums of that column over the far node's row.
    #[inline(always)]
    fn sum_over_pairs(&mut self, job: Job, lane: usize, column: usize) {
        let Job { around, most_addends, .. } = job;
        let cells = Unchecked::of(&self.cells[lane * stride(around.near)..][..around.near]);
        let (by_slot, owed) = (Unchecked::of_mut(&mut self.by_slot), Unchecked::of_mut(&mut self.owed));
        let degree = E::Sum::from_count(job.graph.degree(around.nodes[column]));
        let links = around.links(column);
        links.iter().for_each(|&other| owed[other] = [E::Sum::ZERO; 2]);
        let mut at_column = E::Sum::ZERO;
        for &slot in around.spokes.of(column) {
            let row = around.rows.of(slot as usize);
            let mut sums = [E::Sum::ZERO; 8];
            for positions in row.chunks(most_addends) {
                let mut part: Cell<E> = zeros();
                positions.iter().for_each(|&position| add_row(&mut part, cells[position]));
                (0..8).for_each(|cell| sums[cell] += part[cell].widened());
            }
            let [p, l3, q, c, l2, linked, ..] = sums;
            let walks = l2 + E::Sum::of(links.len());
            add_row(&mut by_slot[slot], [p, l3, q, c, l2, linked * walks]);
            at_column += E::Sum::of(row.len()) * l2;
            if linked != E::Sum::ZERO {
                row.iter().for_each(|&position| add_row(&mut owed[position], [c + degree, walks]));
            }
        }
        let by_position = Unchecked::of_mut(&mut self.by_position);
        by_position[column][OVER_SPOKES - OF_COLUMNS] += at_column;
        for &other in links {
            by_position[other][OVER_SPOKES - OF_COLUMNS + 1] += owed[other][0];
            by_position[other][OVER_SPOKES - OF_COLUMNS + 2] += owed[other][1];
        }
    }

    #[inline(never)]
    fn credit<W: Word>(&self, around: Surroundings, out: &mut Credits<W, NearMatrices>) {
        let (by_slot, mut out) = (Unchecked::of(&self.by_slot), out.local());
        let (degree, link_ends) = (W::of(around.neighbours.len()), W::from_count(around.link_ends()));
        let mut at_pin = [W::ZERO; COLUMNS - OF_PIN];
        let mut credit_far = |node: u32, shared: W, [p, l3, q, c, l2, on_links]: PairSums<W>| {
            out.node(node, OVER_PAIRS, [p, l3, q, shared * l2, on_links]);
            add_row(
                at_pin.last_chunk_mut().expect("the pin has more columns"),
                [shared * c, shared * l2, on_links],
            );
        };
        for (slot, &node) in around.nodes.iter().enumerate() {
            credit_far(node, W::from_count(around.rows.length(slot)), by_slot[slot].map(W::widened));
        }
        let of_pin = self.of_pin.map(W::widened);
        credit_far(around.pin, degree, of_pin);

        let mut squares = W::ZERO;
        for position in 0..around.near {
            let (node, links) = (around.nodes[position], W::from_count(around.rows.length(position)));
            let mut of_row = self.row_sums[position].map(|sums| W::widened(total(&sums)));
            of_row[0] += degree * links;
            out.node(node, OF_ROWS, of_row);
            let mut own = self.by_position[position];
            for &slot in around.spokes.of(position) {
                own[OVER_SPOKES - OF_COLUMNS + 3] += by_slot[slot][3];
                own[OVER_SPOKES - OF_COLUMNS + 4] += by_slot[slot][4];
            }
            let own = own.map(W::widened);
            out.node(node, OF_COLUMNS, own);
            (0..5).for_each(|sum| at_pin[sum] += own[sum]);
            squares += links * links;
        }
        at_pin[0] += degree * link_ends;
        out.node(around.pin, OF_PIN, at_pin);

        // A node of degree 2 may have both its edges to one node. Summed over all pins, the diagonals of P, L³ and Q at
        // this pin are these, and each of its neighbours is such a node.
        let diagonals = [squares, W::widened(self.trace_of_l3), W::widened(self.trace_of_l3)];
        for &node in around.neighbours.iter().filter(|_| link_ends != W::ZERO) {
            out.node(node, OVER_PAIRS, diagonals);
            out.node(node, OF_COLUMNS, [link_ends]);
            out.node(node, OVER_SPOKES + 4, [of_pin[4]]);
        }
    }
}

/// The distance between two lanes' cells. An odd one keeps them from competing for a few sets of the cache.
#[inline(always)]
fn stride(near: usize) -> usize {
    near | 1
}

/// One row of L times two matrices.
#[inline(always)]
fn gather<E: Entry>(rows: &Unchecked<Two<E>>, links: &[u32]) -> Two<E> {
    let mut sums = [zeros(); 2];
    for &link in links {
        add_row(&mut sums[0], rows[link][0]);
        add_row(&mut sums[1], rows[link][1]);
    }
    sums
}
