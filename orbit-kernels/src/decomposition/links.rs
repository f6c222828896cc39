//! Finds the edges among a pin's near nodes, and those among its far nodes.

use std::ops::Range;

use super::frame::{Frame, Hop, Hops, Side, room, sift};
use super::stamps::Stamps;
use crate::memory::prefetch;

#[derive(Default)]
pub(super) struct LinkFinder {
    positions: Stamps,
    starts: Vec<u32>,
    hops: Vec<Hop>,
    lists: Vec<Range<usize>>,
    counts: Vec<u32>,
}

impl LinkFinder {
    /// Only upward steps are scanned, and ranking by degree leaves a hub few of those.
    /// Also gives the number of links at each near node, if asked to.
    #[inline(never)]
    pub(super) fn find(&mut self, frame: &Frame, side: Side, with_counts: bool) -> (Hops<'_>, &[u32]) {
        let (graph, near) = (frame.graph, frame.near);
        // Position 0 is never a link's higher end, so it can read as absent.
        let base = self.positions.reset(graph.node_count(), near.len());
        let positions = self.positions.cells_mut();
        let (lists, mut most) = (&mut room(&mut self.lists, near.len())[..near.len()], 0);
        for (((&node, &back), stamp), steps) in
            near.iter().zip(&graph.twins[frame.first_step..]).zip(base..).zip(&mut *lists)
        {
            positions[node as usize] = stamp;
            let start = graph.middles[node as usize] as usize;
            *steps =
                start..if side == Side::Below { back } else { graph.offsets[node as usize + 1] } as usize;
            most += steps.len();
            prefetch(&graph.targets, start);
        }
        let (starts, hops) =
            (&mut room(&mut self.starts, near.len() + 1)[..=near.len()], room(&mut self.hops, most));
        let mut found = 0;
        for (steps, start) in lists.iter().zip(&mut *starts).take(near.len() - 1) {
            *start = found as u32;
            found += sift(graph, steps.clone(), usize::MAX, positions, base, &mut hops[found..]);
        }
        starts[near.len() - 1..].fill(found as u32);
        if with_counts {
            self.counts.clear();
            self.counts.extend(starts.windows(2).map(|pair| pair[1] - pair[0]));
            hops[..found].iter().for_each(|hop| self.counts[hop.0 as usize] += 1);
        }
        (Hops { starts, hops: &hops[..found] }, &self.counts)
    }
}

#[derive(Default)]
pub(super) struct FarLinkFinder {
    starts: Vec<u32>,
    hops: Vec<Hop>,
}

impl FarLinkFinder {
    /// Two lists for each slot: to the lower far nodes, and to the higher.
    #[inline(never)]
    pub(super) fn find(&mut self, frame: &Frame, side: Side) -> Hops<'_> {
        let (graph, limit) = (frame.graph, if side == Side::Below { frame.pin } else { usize::MAX });
        self.starts.clear();
        self.starts.extend([0; 3]);
        let mut found = 0;
        for slot in frame.far_slots() {
            let node = frame.far_node(slot);
            let (steps, upward) = (graph.steps(node), graph.upward(node));
            let hops = room(&mut self.hops, found + steps.len());
            frame.prefetch_far_lists(slot);
            for steps in [steps.start..upward.start, upward] {
                found += sift(graph, steps, limit, frame.far.slots, frame.far.base, &mut hops[found..]);
                self.starts.push(found as u32);
            }
        }
        Hops { starts: &self.starts, hops: &self.hops[..found] }
    }
}
