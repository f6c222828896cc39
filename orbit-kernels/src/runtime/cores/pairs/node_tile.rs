//! A tile of F, and the node columns that its sums go to.

use super::near::Links;
use crate::base::memory::Unchecked;
use crate::base::word::Word;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::vector::Bytes;

/// The node columns of a common neighbour, of one of the pair, and of a common neighbour of a joined pair.
pub(super) const MIDDLE: usize = 0;
pub(super) const END: usize = 4;
pub(super) const JOINED: usize = 7;

/// A row of a tile.
pub(super) type Line = [Bytes; 2];

/// Some columns of F, and where their sums go.
pub(super) struct Tile<'a> {
    pub f: &'a Unchecked<Line>,
    pub links: Links<'a>,
    pub nodes: &'a [u32],
    /// How many of the first are joined to the pin.
    pub joined: usize,
    pub rows: &'a mut Unchecked<[[u64; 4]; 2]>,
}

/// Credits one of a pair with its three sums.
#[inline(always)]
pub(super) fn credit_end<W: Word>(node: u32, sums: [W; 3], out: &mut Credits<W, impl Core>) {
    out.node(node, END, sums);
}
