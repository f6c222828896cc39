//! The marginals at nodes, from the columns of the matrices.
//!
//! Two cores have a far node x that is joined to a link i-j, where j is the column. Each of those links gives i a sum of
//! the column over the row of x. That is *owed* to all of the row, and kept for the nodes that prove to be linked to j.
//!
//! # Safety
//! - Positions and slots are those of the surroundings, by which `start` sizes every table.

use super::Job;
use super::block::{Block, Cell, Column};
use crate::base::memory::{Room, Unchecked};
use crate::base::word::Word;
use crate::runtime::cores::around::lanes::Entry;
use crate::runtime::cores::around::surroundings::Surroundings;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};

// The first of each group of columns.
const OVER_PAIRS: usize = 0;
const OF_ROWS: usize = 5;
const ON_LINKS: usize = 9;
const OF_COLUMNS: usize = 11;
const OVER_SPOKES: usize = 16;
const OF_PIN: usize = 21;
pub(super) const COLUMNS: usize = 29;

#[derive(Default)]
pub(super) struct AtNodes<S> {
    /// The sums over the pairs in a row. In place of L is that of L² from each end of a link.
    by_slot: Room<Cell<S>>,
    /// The same for the pin as a far node, whose row holds all its neighbours.
    of_pin: Cell<S>,
    /// By position: the first three columns over its spokes.
    by_position: Room<[S; 3]>,
    owed: Room<[S; 2]>,
}

impl<S: Word> AtNodes<S> {
    #[inline(always)]
    pub(super) fn start(&mut self, around: Surroundings) {
        self.by_slot.at_least(around.slots())[..around.slots()].fill(Cell::default());
        self.by_position.at_least(around.near)[..around.near].fill([S::ZERO; 3]);
        self.owed.at_least(around.near);
        let passed_over = S::of(around.neighbours.len() - around.near) * S::from_count(around.link_ends());
        self.of_pin = Cell { p: passed_over, ..Cell::default() };
    }

    #[inline(always)]
    pub(super) fn add<E: Entry<Sum = S>>(&mut self, Job { graph, around, .. }: Job, column: &Column<E>) {
        let (by_slot, owed) = (Unchecked::of_mut(&mut self.by_slot), Unchecked::of_mut(&mut self.owed));
        let (links, degree) = (around.links(column.position), graph.degree(around.nodes[column.position]));
        let (link_count, whole) = (S::of(links.len()), column.whole);
        self.of_pin.add(Cell { c: S::ZERO, l: link_count * (whole.l2 + link_count), ..whole });
        links.iter().for_each(|&other| owed[other] = [S::ZERO, whole.l2 + link_count]);
        let mut own = S::of(around.neighbours.len()) * whole.l2;
        for &slot in around.spokes.of(column.position) {
            let row = around.rows.of(slot as usize);
            let sums = column.sum_over(row);
            let walks = sums.l2 + link_count;
            by_slot[slot].add(Cell { l: sums.l * walks, ..sums });
            own += S::of(row.len()) * sums.l2;
            if sums.l != S::ZERO {
                row.iter().for_each(|&position| {
                    add_row(&mut owed[position], [sums.c + S::from_count(degree), walks])
                });
            }
        }
        let by_position = Unchecked::of_mut(&mut self.by_position);
        by_position[column.position][0] += own;
        links
            .iter()
            .for_each(|&other| add_row(&mut by_position[other], [S::ZERO, owed[other][0], owed[other][1]]));
    }

    #[inline(always)]
    pub(super) fn credit<E: Entry<Sum = S>, W: Word>(
        &self,
        around: Surroundings,
        block: &Block<E>,
        diagonals: [W; 3],
        out: &mut Credits<W, impl Core>,
    ) {
        let (by_slot, mut over_far_nodes) = (Unchecked::of(&self.by_slot), [W::ZERO; 3]);
        let (degree, link_ends) = (W::of(around.neighbours.len()), W::from_count(around.link_ends()));
        let mut credit_far = |node: u32, shared: W, sums: Cell<S>| {
            let Cell { p, l3, q, c, l2, l, .. } = sums.map(W::widened);
            out.node(node, OVER_PAIRS, [p, l3, q, shared * l2, l]);
            add_row(&mut over_far_nodes, [shared * c, shared * l2, l]);
        };
        for (slot, &node) in around.nodes.iter().enumerate() {
            credit_far(node, W::from_count(around.rows.length(slot)), by_slot[slot]);
        }
        credit_far(around.pin, degree, self.of_pin);

        let mut over_columns = [degree * link_ends, W::ZERO, W::ZERO, W::ZERO, W::ZERO];
        for (position, &node) in around.nodes[0..around.near].iter().enumerate() {
            out.node(node, OF_ROWS, block.row_sums(around, position));
            out.node(
                node,
                ON_LINKS,
                [by_slot[position].linked_p, by_slot[position].linked_l3].map(W::widened),
            );
            out.node(node, OF_COLUMNS, block.column_sums(position));
            add_row(&mut over_columns, block.column_sums(position));
            let ([first, second, third], mut of_rows) = (self.by_position[position], [S::ZERO; 2]);
            around
                .spokes
                .of(position)
                .iter()
                .for_each(|&slot| add_row(&mut of_rows, [by_slot[slot].c, by_slot[slot].l2]));
            out.node(node, OVER_SPOKES, [first, second, third, of_rows[0], of_rows[1]].map(W::widened));
        }
        out.node(around.pin, OF_PIN, over_columns);
        out.node(around.pin, OF_PIN + over_columns.len(), over_far_nodes);

        for &node in around.neighbours.iter().take_while(|_| link_ends != W::ZERO) {
            out.node(node, OVER_PAIRS, diagonals);
            out.node(node, OF_COLUMNS, [link_ends]);
            out.node(node, OF_PIN - 1, [W::widened(self.of_pin.l2)]);
        }
    }
}
