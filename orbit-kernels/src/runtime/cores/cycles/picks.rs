//! A list of the nodes that a loop picks, where no branch could foresee which.
//!
//! If the place of a write depended on what the loop reads, its later reads would wait for that place. So each node
//! that the loop meets gets a cell, with a blank if it is not picked, and the blanks are dropped afterwards.

use crate::base::memory::{Room, Unchecked};
use crate::runtime::vector::Vector;

/// No node has this rank.
const BLANK: u32 = u32::MAX;
/// The blanks are dropped when there are this many cells, which keeps them in the cache.
const MOST_WAITING: usize = 1024;

#[derive(Default)]
pub(super) struct Picks {
    cells: Room<u32>,
    /// The first cells hold no blank, and those up to `length` may.
    picked: usize,
    length: usize,
}

/// What goes in a node's cell.
#[inline(always)]
pub(super) fn pick(node: u32, is_picked: bool) -> u32 {
    std::hint::select_unpredictable(is_picked, node, BLANK)
}

impl Picks {
    /// Cells for some more nodes, all of which must be written.
    #[inline(always)]
    pub(super) fn cells<V: Vector>(&mut self, count: usize) -> &mut [u32] {
        if self.length - self.picked >= MOST_WAITING {
            self.drop_blanks::<V>();
        }
        let first = self.length;
        self.length += count;
        &mut Unchecked::room(&mut self.cells, self.length)[first..self.length]
    }

    /// The nodes that were picked, in order. The next cells start a new list.
    #[inline(always)]
    pub(super) fn finish<V: Vector>(&mut self) -> &[u32] {
        self.drop_blanks::<V>();
        self.length = 0;
        &self.cells[..std::mem::take(&mut self.picked)]
    }

    #[inline(always)]
    fn drop_blanks<V: Vector>(&mut self) {
        let (cells, mut picked) = (Unchecked::room(&mut self.cells, self.length + 8), self.picked);
        *cells.block_mut(self.length) = [BLANK; 8];
        for first in (self.picked..self.length).step_by(8) {
            let block = V::of(*cells.block::<8>(first));
            let kept = !block.equal32(BLANK);
            *cells.block_mut::<8>(picked) = block.pick32(V::places_of_ones(kept)).lanes();
            picked += kept.count_ones() as usize;
        }
        (self.picked, self.length) = (picked, picked);
    }
}
