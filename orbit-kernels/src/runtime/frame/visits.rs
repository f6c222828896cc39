//! How often the walks of two steps from a pin reach each node. That is all that 4-cycles need, and
//! it takes less than giving the far nodes slots.

use super::Frame;
use crate::runtime::places::{By, Node, Position, Run, Step};
use crate::runtime::view::Ends;

#[derive(Clone, Copy)]
pub(in crate::runtime) struct Visits<'a> {
    /// By near position: the steps to far nodes.
    pub lists: &'a [Run<Step>],
    /// By node: the visits, above the base.
    pub counts: &'a [u32],
    pub base: u32,
    /// The nodes with two visits or more.
    pub repeated: &'a [u32],
}

impl Visits<'_> {
    pub(in crate::runtime) const NONE: Self = Self { lists: &[], counts: &[], base: 0, repeated: &[] };

    /// Whether some node has this many visits, which is 1 or 2.
    #[inline(always)]
    pub(in crate::runtime) fn reach(self, least: usize) -> bool {
        !self.repeated.is_empty() || least == 1 && self.lists.iter().any(|steps| !steps.0.is_empty())
    }
}

impl<'a> Frame<'a> {
    /// The far nodes that a near node is joined to.
    #[inline(always)]
    pub fn visited_from(&self, position: Position) -> Ends<'a> {
        self.graph().ends(self.visits.lists[position.0].clone(), None)
    }

    /// How many near nodes a far node is joined to.
    #[inline(always)]
    pub fn visits_to(&self, node: Node) -> usize {
        (By::of(self.visits.counts, self.graph().nodes())[node] - self.visits.base) as usize
    }

    /// The far nodes that are joined to two near nodes or more.
    #[inline(always)]
    pub fn revisited(&self) -> impl Iterator<Item = Node> + use<'a> {
        self.visits.repeated.iter().map(|&node| Node(node as usize))
    }
}
