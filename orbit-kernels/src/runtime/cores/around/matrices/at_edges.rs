//! The marginals at edges, from the columns of the matrices.
//!
//! Take a spoke from a far node x to a near node j, and a matrix M. The spoke needs column j of M summed over the row
//! of x, which is *gathered*, and for some M row j, which is *scattered* from the other columns. If x is near too, those
//! are the entries of L·M and M·L at a link.
//!
//! # Safety
//! - Positions, slots and items are those of the surroundings, by which `start` sizes every table.

use super::Job;
use super::block::{Block, Cell, Column};
use crate::base::memory::{Room, Unchecked, Zeroable};
use crate::base::word::Word;
use crate::runtime::cores::around::lanes::{Entry, products, total};
use crate::runtime::cores::around::surroundings::Surroundings;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};

// The first of each group of columns: for a spoke, for a link, and for an edge from the pin.
const OF_SPOKE: usize = 0;
const OF_LINK: usize = 10;
const OF_ROWS: usize = 21;
const OF_COLUMNS: usize = 25;
const OVER_SPOKES: usize = 30;
const OVER_LINKS: usize = 35;
pub(super) const COLUMNS: usize = 40;

/// How many spokes before its use a row of the edge table is requested.
const AHEAD: usize = 6;

#[derive(Default)]
pub(super) struct AtEdges<S> {
    // By item of the rows.
    gathered: Room<Cell<S>>,
    /// P, Q, the walks of the column's node where it is linked, and L² times the links of the column's node.
    scattered: Room<[S; 4]>,
    /// For links alone: the two sums that the other end is owed as at nodes, and twice C² without the pin's ones.
    on_links: Room<[S; 3]>,
    /// By slot: the item of the next column that it is joined to.
    cursors: Room<u32>,
    near: Room<Near<S>>,
    owed: Room<[S; 2]>,
}

#[derive(Clone, Copy, Default)]
struct Near<S> {
    diagonal: Cell<S>,
    whole: Cell<S>,
    /// Its row sums of C without the pin's ones, and of K.
    row_sums: [S; 2],
    over_spokes: [S; 5],
    over_links: [S; 5],
}

// SAFETY: it is made of words.
unsafe impl<S: Word> Zeroable for Near<S> {}

impl<S: Word> AtEdges<S> {
    #[inline(always)]
    pub(super) fn start(&mut self, around: Surroundings) {
        let (items, link_ends) = (around.rows.starts[around.slots()] as usize, around.link_ends() as usize);
        self.gathered.at_least(items);
        self.scattered.at_least(items)[..items].fill([S::ZERO; 4]);
        self.on_links.at_least(link_ends)[..link_ends].fill([S::ZERO; 3]);
        self.cursors.at_least(around.slots())[..around.slots()]
            .copy_from_slice(&around.rows.starts[0..around.slots()]);
        self.near.at_least(around.near);
        self.owed.at_least(around.near);
    }

    #[inline(always)]
    pub(super) fn add<E: Entry<Sum = S>>(&mut self, Job { graph, around, .. }: Job, column: &Column<E>) {
        let (gathered, scattered) =
            (Unchecked::of_mut(&mut self.gathered), Unchecked::of_mut(&mut self.scattered));
        let (cursors, owed) = (Unchecked::of_mut(&mut self.cursors), Unchecked::of_mut(&mut self.owed));
        let (links, degree) = (around.links(column.position), graph.degree(around.nodes[column.position]));
        let (link_count, degree) = (S::of(links.len()), S::from_count(degree));
        links.iter().for_each(|&other| owed[other] = [S::ZERO, column.whole.l2 + link_count]);
        let mut row_sums = [degree - S::ONE, S::ZERO];
        for &slot in around.spokes.of(column.position) {
            let row = around.rows.of(slot as usize);
            let sums = column.sum_over(row);
            let walks = sums.l2 + link_count;
            gathered[cursors[slot]] = sums;
            cursors[slot] += 1;
            add_row(
                &mut row_sums,
                [S::of(row.len() - 1), S::of(usize::from((slot as usize) < around.near)) * sums.l],
            );
            let scattered = &mut scattered[around.rows.starts[slot]..around.rows.starts[slot + 1]];
            for (&position, scattered) in row.iter().zip(scattered) {
                let Cell { p, q, l, l2, .. } = column.cells[position].map(E::widened);
                add_row(scattered, [p, q, -l & walks, l2 * sums.l]);
                add_row(&mut owed[position], [sums.c + degree, walks]);
            }
        }
        let on_links = &mut self.on_links[around.rows.starts[column.position] as usize..];
        links.iter().zip(on_links).for_each(|(&other, sums)| sums[..2].copy_from_slice(&owed[other]));
        self.near[column.position] =
            Near { diagonal: column.diagonal, whole: column.whole, row_sums, ..Near::default() };
    }

    #[inline(always)]
    pub(super) fn add_squares_of_c<E: Entry<Sum = S>>(
        &mut self,
        around: Surroundings,
        block: &Block<E>,
        rows: &[u32],
    ) {
        let on_links = Unchecked::of_mut(&mut self.on_links);
        for &position in rows {
            let items = around.links(position as usize).iter().zip(around.rows.starts[position]..);
            for (&lower, item) in items.take_while(|&(&other, _)| other < position) {
                on_links[item][2] +=
                    S::of(2) * total(&products(block.row_of_c(position), block.row_of_c(lower)));
            }
        }
    }

    #[inline(always)]
    pub(super) fn credit<E: Entry<Sum = S>, W: Word>(
        &mut self,
        job: Job,
        block: &Block<E>,
        [p, l3, q]: [W; 3],
        out: &mut Credits<W, impl Core>,
    ) {
        let Job { graph, around, .. } = job;
        (0..around.slots()).for_each(|slot| self.credit_spokes(job, slot, out));
        (0..around.near).for_each(|position| self.credit_links(job, position, out));

        // The pin is a far node too, whose row holds all its neighbours.
        let (near, degree) = (&self.near[..around.near], S::of(around.neighbours.len()));
        let mut pairs = S::ZERO;
        for (position, own) in near.iter().enumerate() {
            let (whole, links) = (own.whole, S::from_count(around.rows.length(position)));
            let (mut rows, mut further) = ([degree * links - own.diagonal.p, -own.diagonal.q], S::ZERO);
            for &other in around.links(position) {
                add_row(&mut rows, near[other as usize].row_sums);
                further += near[other as usize].whole.l2 + S::from_count(around.rows.length(other as usize));
            }
            pairs += whole.l2;
            let (edge, walks) = (graph.edge(around.step_to(position)), links * (whole.l2 + links));
            let of_spoke = [
                whole.p,
                rows[0],
                whole.l3,
                whole.q,
                rows[1],
                degree * whole.l2,
                S::ZERO,
                walks,
                further,
                further,
            ];
            out.edge(edge, OF_SPOKE, of_spoke.map(W::widened));
            // Every neighbour gets all the links below, since those that have no position need them too.
            out.edge(edge, OF_SPOKE, [-W::from_count(around.link_ends())]);
            out.edge(edge, OF_ROWS, block.row_sums(around, position));
            out.edge(edge, OF_COLUMNS, block.column_sums(position));
            let mut over_spokes = own.over_spokes;
            add_row(&mut over_spokes, [S::ZERO, S::ZERO, degree * whole.l2, S::ZERO, walks]);
            out.edge(edge, OVER_SPOKES, over_spokes.map(W::widened));
            out.edge(edge, OVER_LINKS, own.over_links.map(W::widened));
        }
        let (link_ends, pairs) = (W::from_count(around.link_ends()), W::widened(pairs));
        for edge in graph.steps(around.pin).take_while(|_| link_ends != W::ZERO).map(|step| graph.edge(step))
        {
            out.edge(edge, OF_SPOKE, [p + link_ends, p, l3, q, q, W::ZERO, pairs]);
            out.edge(edge, OF_COLUMNS, [link_ends]);
            out.edge(edge, OVER_SPOKES + 3, [pairs]);
        }
    }

    #[inline(always)]
    fn credit_spokes<W: Word>(
        &mut self,
        Job { graph, around, .. }: Job,
        slot: usize,
        out: &mut Credits<W, impl Core>,
    ) {
        let (gathered, scattered) = (Unchecked::of(&self.gathered), Unchecked::of(&self.scattered));
        let items = around.rows.starts[slot] as usize..around.rows.starts[slot + 1] as usize;
        let (shared, mut over_pairs) = (S::of(items.len()), [S::ZERO; 2]);
        items.clone().for_each(|item| add_row(&mut over_pairs, [gathered[item].c, gathered[item].l2]));
        let last_item = around.rows.starts[around.slots()] as usize - 1;
        for item in items {
            out.prefetch_edge(graph.edge(around.row_steps[last_item.min(item + AHEAD)] as usize));
            let (position, Cell { p, l3, q, c, l2, l, .. }) =
                (around.rows.items[item] as usize, gathered[item]);
            let (links, [of_p, of_q, linked_walks, of_l2]) =
                (S::from_count(around.rows.length(position)), scattered[item]);
            let walks = l * (l2 + links);
            let of_spoke =
                [p, of_p, l3, q, of_q, shared * l2, over_pairs[1], walks, linked_walks, of_l2 + l * links];
            out.edge(graph.edge(around.row_steps[item] as usize), OF_SPOKE, of_spoke.map(W::widened));
            let over_spokes = [over_pairs[0], shared * c, shared * l2, over_pairs[1], walks];
            add_row(&mut Unchecked::of_mut(&mut self.near)[position].over_spokes, over_spokes);
        }
    }

    #[inline(always)]
    fn credit_links<W: Word>(
        &mut self,
        Job { graph, around, .. }: Job,
        own: usize,
        out: &mut Credits<W, impl Core>,
    ) {
        let near = Unchecked::of_mut(&mut self.near);
        for (&other, item) in around.links(own).iter().zip(around.rows.starts[own] as usize..) {
            let (Cell { p, l3, q, c, l2, l, linked_p, linked_l3 }, diagonal) =
                (self.gathered[item], near[other].diagonal);
            let ([of_p, of_q, ..], [first_owed, second_owed, squares]) =
                (self.scattered[item], self.on_links[item]);
            let of_link = [
                p + diagonal.p,
                of_p + diagonal.p,
                l3 + diagonal.l3,
                q + diagonal.q,
                of_q + diagonal.q,
                l * (l2 + diagonal.l2),
                linked_p,
                linked_l3,
                first_owed,
                second_owed,
                squares + near[own].row_sums[0] + near[other].row_sums[0] + S::of(around.neighbours.len()),
            ];
            out.edge(graph.edge(around.row_steps[item] as usize), OF_LINK, of_link.map(W::widened));
            add_row(&mut near[own].over_links, [linked_p, linked_l3, l * (c + diagonal.c), S::ZERO, S::ZERO]);
            add_row(&mut near[other].over_links, [S::ZERO, S::ZERO, S::ZERO, first_owed, second_owed]);
        }
    }
}
