//! Finds the nodes two steps from a pin.

use std::ops::Range;

use super::frame::{Far, Frame, Hop, Hops, Side, room, sift};
use super::stamps::Stamps;
use crate::graph::ranked::Ranked;
use crate::memory::prefetch;

const NODES_IN_A_LINE: usize = 16;

/// A binary search in a hub's list costs about as much as scanning this many of its entries.
const PROBE: usize = 6;

#[derive(Default)]
pub(super) struct FarFinder {
    stamps: Stamps,
    /// By near position: the steps to the side that is wanted.
    lists: Vec<Range<usize>>,
    nodes: Vec<u32>,
    shared: Vec<u32>,
    starts: Vec<u32>,
    hops: Vec<Hop>,
}

impl FarFinder {
    /// The far nodes on one side of the pin that share at least `least` near nodes with it.
    #[inline(never)]
    pub(super) fn find(&mut self, frame: &Frame, side: Side, least: usize) -> Far<'_> {
        let graph = frame.graph;
        self.lists.clear();
        self.lists.extend(frame.near.iter().zip(&graph.twins[frame.first_step..]).map(|(&node, &back)| {
            let (steps, back) = (graph.steps(node as usize), back as usize);
            let steps = match side {
                Side::Any => steps,
                Side::Above => back + 1..steps.end,
                Side::Below => steps.start..back,
            };
            prefetch(&graph.targets, steps.start);
            prefetch(&graph.targets, steps.start + steps.len().min(NODES_IN_A_LINE));
            steps
        }));
        room(&mut self.starts, frame.near.len() + 1);
        let (slots, base) = if least == 1 && side != Side::Any {
            self.find_all(frame)
        } else {
            self.find_sharing(frame, least)
        };
        let starts = &self.starts[..=frame.near.len()];
        let spokes = Hops { starts, hops: &self.hops[..starts[frame.near.len()] as usize] };
        Far {
            spokes,
            nodes: &self.nodes[..slots],
            shared: &self.shared[..slots],
            slots: self.stamps.cells(),
            base,
        }
    }

    /// One walk, which gives a node its slot on first sight. Returns the number of slots and their base.
    fn find_all(&mut self, frame: &Frame) -> (usize, u32) {
        let graph = frame.graph;
        let wedges: usize = self.lists.iter().map(Range::len).sum();
        let most = wedges.min(graph.node_count()) + 1;
        let base = self.stamps.reset(graph.node_count(), most);
        let (stamps, nodes, hops) =
            (self.stamps.cells_mut(), room(&mut self.nodes, most + 1), room(&mut self.hops, wedges));
        let (mut slots, mut found) = (1, 0);
        for (steps, start) in self.lists.iter().zip(&mut self.starts) {
            *start = found as u32;
            for ((&node, step), hop) in
                graph.targets[steps.clone()].iter().zip(steps.start as u32..).zip(&mut hops[found..])
            {
                let stamp = &mut stamps[node as usize];
                let new = *stamp <= base;
                *stamp = std::hint::select_unpredictable(new, base + slots, *stamp);
                *hop = (*stamp - base, step);
                nodes[slots as usize] = node;
                slots += u32::from(new);
            }
            found += steps.len();
        }
        self.starts[self.lists.len()] = found as u32;
        let shared = &mut room(&mut self.shared, slots as usize)[..slots as usize];
        shared.fill(0);
        hops[..found].iter().for_each(|hop| shared[hop.0 as usize] += 1);
        (slots as usize, base)
    }

    /// One walk to count, and one to list the spokes of the nodes that reach `least`.
    ///
    /// Those nodes lie in some list other than the `least - 1` last. If the last are hubs' lists,
    /// they are only probed, so that one or two hubs add no quadratic cost.
    fn find_sharing(&mut self, frame: &Frame, least: usize) -> (usize, u32) {
        let graph = frame.graph;
        let (walked, probed) = self.lists.split_at(self.lists.len() - lists_to_probe(&self.lists, least));
        let most = walked.iter().map(Range::len).sum::<usize>().min(graph.node_count()) + 1;
        let counts_base = self.stamps.reset(graph.node_count(), self.lists.len() + most);
        let (stamps, nodes) = (self.stamps.cells_mut(), room(&mut self.nodes, most + 1));
        let enough = counts_base + (least - probed.len()) as u32;
        let slots = 1 + count_visits(graph, walked, stamps, counts_base, enough, &mut nodes[1..]);
        let probe = |steps: &Range<usize>, node: u32| {
            graph.targets[steps.clone()].binary_search(&node).ok().map(|place| steps.start + place)
        };

        let base = counts_base + self.lists.len() as u32;
        let shared = room(&mut self.shared, slots);
        let (mut kept, mut spokes) = (1, 0);
        for candidate in 1..slots {
            let node = nodes[candidate];
            let mut count = stamps[node as usize] - counts_base;
            for (steps, later) in probed.iter().zip((0..probed.len()).rev()) {
                count += u32::from(count as usize + later + 1 >= least && probe(steps, node).is_some());
            }
            if count as usize >= least && node as usize != frame.pin {
                (stamps[node as usize], nodes[kept], shared[kept]) = (base + kept as u32, node, count);
                kept += 1;
                spokes += count as usize;
            }
        }

        let hops = room(&mut self.hops, spokes + PROBE * kept);
        let mut found = 0;
        for (position, steps) in self.lists.iter().enumerate() {
            self.starts[position] = found as u32;
            if position >= walked.len() || PROBE * (kept - 1) < steps.len() {
                for (slot, &node) in nodes[..kept].iter().enumerate().skip(1) {
                    let step = probe(steps, node);
                    hops[found] = (slot as u32, step.unwrap_or(0) as u32);
                    found += usize::from(step.is_some());
                }
            } else {
                found += sift(graph, steps.clone(), usize::MAX, stamps, base, &mut hops[found..]);
            }
        }
        self.starts[self.lists.len()] = found as u32;
        (kept, base)
    }
}

/// Counts the visits to each node above `base`, and lists the nodes whose stamp reaches `enough`.
#[inline(never)]
fn count_visits(
    graph: &Ranked,
    lists: &[Range<usize>],
    stamps: &mut [u32],
    base: u32,
    enough: u32,
    reached: &mut [u32],
) -> usize {
    let mut found = 0;
    for steps in lists {
        for &node in &graph.targets[steps.clone()] {
            let stamp = &mut stamps[node as usize];
            *stamp = base.max(*stamp) + 1;
            reached[found] = node;
            found += usize::from(*stamp == enough);
        }
    }
    found
}

/// How many of the last lists are cheaper to probe than to walk.
fn lists_to_probe(lists: &[Range<usize>], least: usize) -> usize {
    let mut before: usize = lists.iter().map(Range::len).sum();
    let mut probed = 0;
    for (steps, skipped) in lists.iter().rev().zip(1..least) {
        before -= steps.len();
        // Skipping all that can be makes a candidate of every node met; skipping fewer, only of those met again.
        if steps.len() > if skipped + 1 == least { PROBE * before } else { before } {
            probed = skipped;
        }
    }
    probed
}
