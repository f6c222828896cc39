//! Some columns of each matrix, made by adding rows along the links, and the sums of their products.
//!
//! The pin is a common neighbour of every pair. The stored C leaves that 1 out, so that it is sparse where L is. In a row
//! or a column that is passed over, C is 1, P is the row's number of links, and the others are 0.
//!
//! # Safety
//! - Positions and slots are those of the surroundings, by which `start` sizes every table.

use std::ops::Range;

use super::Job;
use crate::base::memory::{Room, Unchecked, Zeroable};
use crate::base::word::Word;
use crate::runtime::cores::around::lanes::{
    Entry, LANES, Lanes, flags, fold_onto, products, times, total, zeros,
};
use crate::runtime::cores::around::surroundings::Surroundings;
use crate::runtime::cores::credits::add_row;

/// One row of two matrices, which are read together.
type Two<E> = [Lanes<E>; 2];

/// One entry of each matrix, or a sum of such, side by side so that adding two is one vector operation.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct Cell<T> {
    pub p: T,
    pub l3: T,
    pub q: T,
    pub c: T,
    pub l2: T,
    pub l: T,
    /// L∘P and L∘L³.
    pub linked_p: T,
    pub linked_l3: T,
}

// SAFETY: it is made of such items alone.
unsafe impl<T: Zeroable> Zeroable for Cell<T> {}

impl<T: Copy + std::ops::AddAssign> Cell<T> {
    #[inline(always)]
    pub(super) fn map<U>(self, new: impl Fn(T) -> U) -> Cell<U> {
        let Self { p, l3, q, c, l2, l, linked_p, linked_l3 } = self;
        Cell {
            p: new(p),
            l3: new(l3),
            q: new(q),
            c: new(c),
            l2: new(l2),
            l: new(l),
            linked_p: new(linked_p),
            linked_l3: new(linked_l3),
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, other: Self) {
        let Self { p, l3, q, c, l2, l, linked_p, linked_l3 } = other;
        self.p += p;
        self.l3 += l3;
        self.q += q;
        self.c += c;
        self.l2 += l2;
        self.l += l;
        self.linked_p += linked_p;
        self.linked_l3 += linked_l3;
    }
}

/// One column of all the matrices, without its diagonal entry.
pub(super) struct Column<'a, E: Entry> {
    pub position: usize,
    pub cells: &'a Unchecked<Cell<E>>,
    pub diagonal: Cell<E::Sum>,
    /// The sum over all the pin's other neighbours, except for C.
    pub whole: Cell<E::Sum>,
    most_addends: usize,
}

impl<E: Entry> Column<'_, E> {
    #[inline(always)]
    pub(super) fn sum_over(&self, mut row: &[u32]) -> Cell<E::Sum> {
        let mut sum = Cell::default();
        loop {
            let (some, others) = row.split_at(row.len().min(self.most_addends));
            let mut part = Cell::<E>::default();
            some.iter().for_each(|&position| part.add(self.cells[position]));
            sum.add(part.map(E::widened));
            if others.is_empty() {
                return sum;
            }
            row = others;
        }
    }
}

#[derive(Default)]
pub(super) struct Block<E: Entry> {
    // By position. The first two are zero between two blocks.
    l_and_c: Room<Two<E>>,
    l2_and_k: Room<Two<E>>,
    p: Room<Lanes<E>>,
    /// By lane, and then by position.
    cells: Room<Cell<E>>,
    /// By slot: the lanes that it is joined to. They are zero between two blocks.
    bits: Room<u32>,
    touched: Room<u32>,
    /// The links at the rows that are not passed over.
    links_in_rows: E::Sum,
    // By position, over all blocks.
    row_sums: Room<[[E::Sum; 4]; 4]>,
    column_sums: Room<[E::Sum; 5]>,
}

impl<E: Entry> Block<E> {
    #[inline(always)]
    pub(super) fn start(&mut self, around: Surroundings) {
        let near = around.near;
        self.l_and_c.at_least(near);
        self.l2_and_k.at_least(near);
        self.p.at_least(near);
        self.cells.at_least(LANES * stride(near));
        self.bits.at_least(around.slots());
        self.touched.at_least(around.slots() + 1);
        self.row_sums.at_least(near)[..near].fill([[E::Sum::ZERO; 4]; 4]);
        self.column_sums.at_least(near);
    }

    /// `rows` holds every position where the columns are not as in a row that is passed over.
    #[inline(always)]
    pub(super) fn make(&mut self, job: Job, columns: Range<usize>, rows: &[u32]) {
        self.fill(job, columns.clone());
        self.multiply(job.around, columns, rows);
    }

    #[inline(always)]
    pub(super) fn column(&mut self, job: Job, lane: usize, position: usize, rows: &[u32]) -> Column<'_, E> {
        let (near, most_addends) = (job.around.near, job.most_addends);
        let cells = Unchecked::of_mut(&mut self.cells[lane * stride(near)..][..near]);
        let diagonal = std::mem::take(&mut cells[position]).map(E::widened);
        let column = Column { position, cells, diagonal, whole: Cell::default(), most_addends };
        let mut whole = column.sum_over(rows);
        whole.p += E::Sum::from_count(job.around.link_ends()) - self.links_in_rows;
        Column { whole, ..column }
    }

    /// Without the pin's 1.
    #[inline(always)]
    pub(super) fn row_of_c(&self, position: u32) -> &Lanes<E> {
        &Unchecked::of(&self.l_and_c)[position][1]
    }

    #[inline(always)]
    pub(super) fn clear(&mut self, rows: &[u32]) {
        for &position in rows {
            Unchecked::of_mut(&mut self.l_and_c)[position] = [zeros(); 2];
            Unchecked::of_mut(&mut self.l2_and_k)[position] = [zeros(); 2];
        }
    }

    /// Of P∘C, P∘L², Q∘C and Q∘L².
    #[inline(always)]
    pub(super) fn row_sums<W: Word>(&self, around: Surroundings, position: usize) -> [W; 4] {
        let mut sums = self.row_sums[position].map(|parts| W::widened(total(&parts)));
        sums[0] += W::of(around.neighbours.len()) * W::from_count(around.rows.length(position));
        sums
    }

    /// Of P∘C, L³∘C, Q∘C, L³∘L² and L³∘K. The first lacks the sum of all links, which every neighbour is owed.
    #[inline(always)]
    pub(super) fn column_sums<W: Word>(&self, position: usize) -> [W; 5] {
        self.column_sums[position].map(W::widened)
    }

    /// L and C.
    #[inline(always)]
    fn fill(&mut self, Job { graph, around, .. }: Job, columns: Range<usize>) {
        let l_and_c = Unchecked::of_mut(&mut self.l_and_c);
        let (bits, touched) = (Unchecked::of_mut(&mut self.bits), Unchecked::of_mut(&mut self.touched));
        let mut reached = 0;
        for (lane, column) in columns.clone().enumerate() {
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
        for (lane, column) in columns.enumerate() {
            l_and_c[column][1][lane] = E::from(graph.degree(around.nodes[column]) - 1);
        }
    }

    /// The other matrices, their cells, and the sums of their products.
    #[inline(always)]
    fn multiply(&mut self, around: Surroundings, columns: Range<usize>, rows: &[u32]) {
        let (l_and_c, l2_and_k) = (Unchecked::of(&self.l_and_c), Unchecked::of_mut(&mut self.l2_and_k));
        let (all_p, cells) = (Unchecked::of_mut(&mut self.p), Unchecked::of_mut(&mut self.cells));
        let ones: Lanes<E> = flags(!(u32::MAX << columns.len()));
        let mut links_in_rows = 0;
        for &position in rows {
            let links = around.links(position as usize);
            let [l2, mut p] = gather(l_and_c, links);
            add_row(&mut p, times(&ones, &[E::from(links.len() as u32); LANES]));
            (l2_and_k[position], all_p[position]) = ([l2, times(&l2, &l_and_c[position][0])], p);
            links_in_rows += links.len();
        }
        self.links_in_rows = E::Sum::of(links_in_rows);

        let mut column_sums = [[E::Sum::ZERO; LANES]; 5];
        for &position in rows {
            let links = around.links(position as usize);
            let [l3, q] = gather(l2_and_k, links);
            let ([l, mut c], [l2, k], p) = (l_and_c[position], &l2_and_k[position], &all_p[position]);
            add_row(&mut c, ones);
            let (linked_p, linked_l3) = (times(&l, p), times(&l, &l3));
            for lane in 0..columns.len() {
                cells[lane * stride(around.near) + position as usize] = Cell {
                    p: p[lane],
                    l3: l3[lane],
                    q: q[lane],
                    c: c[lane],
                    l2: l2[lane],
                    l: l[lane],
                    linked_p: linked_p[lane],
                    linked_l3: linked_l3[lane],
                };
            }
            if links.is_empty() {
                continue;
            }
            let (p_c, q_c) = (products(p, &c), products(&q, &c));
            let of_row = &mut Unchecked::of_mut(&mut self.row_sums)[position];
            fold_onto(&mut of_row[0], &p_c);
            fold_onto(&mut of_row[1], &products(p, l2));
            fold_onto(&mut of_row[2], &q_c);
            fold_onto(&mut of_row[3], &products(&q, l2));
            add_row(&mut column_sums[0], p_c);
            add_row(&mut column_sums[1], products(&l3, &c));
            add_row(&mut column_sums[2], q_c);
            add_row(&mut column_sums[3], products(&l3, l2));
            add_row(&mut column_sums[4], products(&l3, k));
            // What P∘C is where it is passed over is taken off here, and added for all entries at once.
            of_row[0][0] -= E::Sum::of(links.len()) * E::Sum::of(columns.len());
        }
        for (lane, column) in columns.enumerate() {
            let mut own = column_sums.each_ref().map(|sums| sums[lane]);
            own[0] -= self.links_in_rows;
            self.column_sums[column] = own;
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
