//! Finds the edges among a pin's neighbours.

use super::frame::{Frame, Hop, Hops, Side, room, sift};
use super::stamps::Stamps;

#[derive(Default)]
pub(super) struct LinkFinder {
    positions: Stamps,
    starts: Vec<u32>,
    hops: Vec<Hop>,
}

impl LinkFinder {
    /// Only upward steps are scanned, and ranking by degree leaves a hub few of those.
    #[inline(never)]
    pub(super) fn find(&mut self, frame: &Frame, side: Side) -> Hops<'_> {
        let (graph, near) = (frame.graph, frame.near);
        // Position 0 is never a link's higher end, so it can read as absent.
        let base = self.positions.reset(graph.node_count(), near.len());
        let positions = self.positions.cells_mut();
        near.iter().zip(base..).for_each(|(&node, stamp)| positions[node as usize] = stamp);
        let starts = &mut room(&mut self.starts, near.len() + 1)[..=near.len()];
        let mut found = 0;
        for (position, &node) in near.iter().enumerate().take(near.len().saturating_sub(1)) {
            starts[position] = found as u32;
            let mut steps = graph.upward(node as usize);
            if side == Side::Below {
                steps.end = graph.twins[frame.first_step + position] as usize;
            }
            let out = &mut room(&mut self.hops, found + steps.len())[found..];
            found += sift(graph, steps, usize::MAX, positions, base, out);
        }
        starts[near.len().saturating_sub(1)..].fill(found as u32);
        Hops { starts, hops: &self.hops[..found] }
    }
}
