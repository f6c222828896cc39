//! Finds the edges among a pin's near nodes, and those among its far nodes.

use std::marker::PhantomData;

use super::hops::{Hop, Lists, room, sift};
use super::screen::Screen;
use super::stamps::Stamps;
use super::{Frame, Side};
use crate::base::memory::prefetch;
use crate::runtime::places::{By, Run};

#[derive(Default)]
pub(in crate::runtime) struct LinkCounter(Vec<u32>);

impl LinkCounter {
    /// The number of links at each near node.
    #[inline(never)]
    pub(in crate::runtime) fn count(&mut self, links: Lists) -> &[u32] {
        self.0.clear();
        self.0.extend(links.starts.windows(2).map(|pair| pair[1] - pair[0]));
        links.hops.iter().for_each(|hop| self.0[hop[0] as usize] += 1);
        &self.0
    }
}

/// For a frame that has lower near nodes. The links among the higher ones alone are in the list of triangles.
#[derive(Default)]
pub(crate) struct LinkFinder {
    positions: Stamps,
    screen: Screen,
    starts: Vec<u32>,
    hops: Vec<Hop>,
    /// By near position: the steps to scan, and the edge of the first.
    lists: Vec<[u32; 3]>,
}

impl LinkFinder {
    /// Only upward steps are scanned, and ranking by degree leaves a hub few of those.
    #[inline(never)]
    pub(in crate::runtime) fn find(&mut self, frame: &Frame, side: Side) -> Lists<'_> {
        let (graph, count) = (frame.graph(), frame.near.len());
        // Position 0 is never a link's higher end, so it can read as absent.
        let (positions, base) = self.positions.reset(graph.nodes(), count);
        let (lists, mut most) = (&mut room(&mut self.lists, count)[..count], 0);
        for ((position, &back), list) in
            frame.near().zip(&frame.graph.back_steps[frame.first_step..]).zip(&mut *lists)
        {
            let node = frame.near_node(position);
            positions[node] = base + position.0 as u32;
            let (Run(upward, _), edge) = graph.upward_from_edge(node);
            *list = [upward.start as u32, if side == Side::Below { back } else { upward.end as u32 }, edge];
            most += (list[1] - list[0]) as usize;
            prefetch(&frame.graph.targets, upward.start);
        }
        let screen = self.screen.of(frame.near, frame.graph.node_count(), frame.pin());
        let (starts, hops) = (&mut room(&mut self.starts, count + 1)[..=count], room(&mut self.hops, most));
        let mut found = 0;
        for (&[first, end, edge], start) in lists[..count - 1].iter().zip(&mut *starts) {
            *start = found as u32;
            let steps = Run(first as usize..end as usize, PhantomData);
            // Shifting a step to its edge spares reading that from all over memory.
            found += sift(graph.ends(steps, None), first - edge, positions, base, screen, &mut hops[found..]);
        }
        starts[count - 1..].fill(found as u32);
        Lists { starts, hops: &hops[..found] }
    }
}

#[derive(Default)]
pub(in crate::runtime) struct FarLinkFinder {
    starts: Vec<u32>,
    hops: Vec<Hop>,
}

impl FarLinkFinder {
    /// Two lists for each slot: to the lower far nodes, and to the higher.
    #[inline(never)]
    pub(in crate::runtime) fn find(&mut self, frame: &Frame, side: Side) -> Lists<'_> {
        let (graph, limit) = (frame.graph(), (side == Side::Below).then_some(frame.pin()));
        self.starts.clear();
        self.starts.extend([0; 3]);
        let mut found = 0;
        for slot in frame.far() {
            let (node, slots) = (frame.far_node(slot), By::of(frame.far.slots, graph.nodes()));
            let (steps, upward) = (graph.steps(node).0, graph.upward(node));
            let hops = room(&mut self.hops, found + steps.len());
            frame.prefetch_far_lists(slot);
            for steps in [Run(steps.start..upward.0.start, PhantomData), upward] {
                found += sift(
                    graph.ends(steps, limit),
                    0,
                    slots,
                    frame.far.base,
                    frame.far.screen,
                    &mut hops[found..],
                );
                self.starts.push(found as u32);
            }
        }
        Lists { starts: &self.starts, hops: &self.hops[..found] }
    }
}
