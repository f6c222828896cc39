//! Finds the nodes two steps from a pin.

use std::marker::PhantomData;

use super::hops::{Hop, Lists, room, sift};
use super::screen::{Screen, Screened};
use super::stamps::Stamps;
use super::{Far, Frame, Side};
use crate::base::memory::prefetch;
use crate::runtime::places::{By, Node, Run, Step};
use crate::runtime::view::View;

const NODES_IN_A_LINE: usize = 16;

/// A binary search in a hub's list costs about as much as scanning this many of its entries.
const PROBE: usize = 6;

#[derive(Default)]
pub(in crate::runtime) struct FarFinder {
    stamps: Stamps,
    screen: Screen,
    /// By near position: the steps to the side that is wanted.
    lists: Vec<Run<Step>>,
    nodes: Vec<u32>,
    shared: Vec<u32>,
    starts: Vec<u32>,
    hops: Vec<Hop>,
}

impl FarFinder {
    /// The far nodes on one side of the pin that share at least `least` near nodes with it.
    #[inline(never)]
    pub(in crate::runtime) fn find<'a>(&'a mut self, frame: &Frame<'a>, side: Side, least: usize) -> Far<'a> {
        let graph = frame.graph;
        if frame.near.len() < least {
            // Any table by node will do for the slots, since nothing is above the base.
            return Far { spokes: Lists { starts: &[0; 4], hops: &[] }, slots: &graph.ranks, ..Far::NONE };
        }
        list(&mut self.lists, frame, side);
        room(&mut self.starts, frame.near.len() + 1);
        let (slots, base) = if least == 1 && side != Side::Any {
            self.find_all(frame)
        } else {
            self.find_sharing(frame, least)
        };
        let starts = &self.starts[..=frame.near.len()];
        let spokes = Lists { starts, hops: &self.hops[..starts[frame.near.len()] as usize] };
        Far {
            spokes,
            nodes: &self.nodes[..slots],
            shared: &self.shared[..slots],
            slots: self.stamps.cells(),
            base,
            screen: self.screen.of(&self.nodes[1..slots], graph.node_count(), frame.pin()),
        }
    }

    /// One walk, which gives a node its slot on first sight. Returns the number of slots and their base.
    ///
    /// # Safety
    /// - Every stamp is at most the base when the walk starts, so one above it is a slot that was given.
    fn find_all(&mut self, frame: &Frame) -> (usize, u32) {
        let graph = frame.graph();
        let wedges = length(&self.lists);
        let most = wedges.min(frame.graph.node_count()) + 1;
        let (stamps, base) = self.stamps.reset(graph.nodes(), most);
        let (nodes, shared) = (room(&mut self.nodes, most + 1), &mut room(&mut self.shared, most)[..most]);
        shared.fill(0);
        let hops = room(&mut self.hops, wedges);
        let (mut slots, mut found) = (1, 0);
        for (steps, start) in self.lists.iter().zip(&mut self.starts) {
            *start = found as u32;
            for (node, step) in graph.ends(steps.clone(), None) {
                let (known, new) = (stamps[node].wrapping_sub(base), stamps[node] <= base);
                let slot = std::hint::select_unpredictable(new, slots, known);
                stamps[node] = base + slot;
                debug_assert!(
                    found < hops.len() && (slots as usize) < nodes.len() && (slot as usize) < shared.len()
                );
                // SAFETY: there is room for every wedge, and no more slots are given than there are wedges or nodes.
                unsafe {
                    *hops.get_unchecked_mut(found) = [slot, step.0 as u32];
                    *nodes.get_unchecked_mut(slots as usize) = node.0 as u32;
                    *shared.get_unchecked_mut(slot as usize) += 1;
                }
                slots += u32::from(new);
                found += 1;
            }
        }
        self.starts[self.lists.len()] = found as u32;
        (slots as usize, base)
    }

    /// One walk to count, and one to list the spokes of the nodes that reach `least`.
    ///
    /// Those nodes lie in some list other than the `least - 1` last. If the last are hubs' lists,
    /// they are only probed, so that one or two hubs add no quadratic cost.
    fn find_sharing(&mut self, frame: &Frame, least: usize) -> (usize, u32) {
        let graph = frame.graph();
        let (walked, probed) = self.lists.split_at(self.lists.len() - lists_to_probe(&self.lists, least));
        let most = length(walked).min(frame.graph.node_count()) + 1;
        let (stamps, counts_base) = self.stamps.reset(graph.nodes(), self.lists.len() + most);
        let nodes = room(&mut self.nodes, most + 1);
        let enough = counts_base + (least - probed.len()) as u32;
        let slots = 1 + count_visits(graph, walked, stamps, counts_base, enough, &mut nodes[1..]);
        let probe = |steps: &Run<Step>, node: u32| {
            graph.targets(steps).binary_search(&node).ok().map(|place| steps.0.start + place)
        };

        let base = counts_base + self.lists.len() as u32;
        let shared = room(&mut self.shared, slots);
        let (mut kept, mut spokes) = (1, 0);
        for candidate in 1..slots {
            let node = nodes[candidate];
            let mut count = stamps[Node(node as usize)] - counts_base;
            for (steps, later) in probed.iter().zip((0..probed.len()).rev()) {
                count += u32::from(count as usize + later + 1 >= least && probe(steps, node).is_some());
            }
            if count as usize >= least && node as usize != frame.pin {
                (stamps[Node(node as usize)], nodes[kept], shared[kept]) = (base + kept as u32, node, count);
                kept += 1;
                spokes += count as usize;
            }
        }

        if kept == 1 {
            self.starts[..=self.lists.len()].fill(0);
            return (kept, base);
        }
        let hops = room(&mut self.hops, spokes + PROBE * kept);
        let mut found = 0;
        for (position, steps) in self.lists.iter().enumerate() {
            self.starts[position] = found as u32;
            if position >= walked.len() || PROBE * (kept - 1) < steps.0.len() {
                for (slot, &node) in nodes[..kept].iter().enumerate().skip(1) {
                    let step = probe(steps, node);
                    hops[found] = [slot as u32, step.unwrap_or(0) as u32];
                    found += usize::from(step.is_some());
                }
            } else {
                found += sift(
                    graph.ends(steps.clone(), None),
                    0,
                    stamps,
                    base,
                    Screened::OPEN,
                    &mut hops[found..],
                );
            }
        }
        self.starts[self.lists.len()] = found as u32;
        (kept, base)
    }
}

/// For each near node, the steps to one side of the pin.
#[inline(always)]
fn list(lists: &mut Vec<Run<Step>>, frame: &Frame, side: Side) {
    let graph = frame.graph;
    lists.clear();
    lists.extend(frame.near().zip(&graph.back_steps[frame.first_step..]).map(|(position, &back)| {
        let (steps, back) = (frame.graph().steps(frame.near_node(position)).0, back as usize);
        let steps = match side {
            Side::Any => steps,
            Side::Above => back + 1..steps.end,
            Side::Below => steps.start..back,
        };
        prefetch(&graph.targets, steps.start);
        prefetch(&graph.targets, steps.start + steps.len().min(NODES_IN_A_LINE));
        Run(steps, PhantomData)
    }));
}

/// Counts the visits to each node above `base`, and lists the nodes whose stamp reaches `enough`.
#[inline(never)]
fn count_visits(
    graph: View,
    lists: &[Run<Step>],
    stamps: &mut By<Node, u32>,
    base: u32,
    enough: u32,
    reached: &mut [u32],
) -> usize {
    let mut found = 0;
    for steps in lists {
        for &node in graph.targets(steps) {
            let stamp = &mut stamps[Node(node as usize)];
            *stamp = base.max(*stamp) + 1;
            reached[found] = node;
            found += usize::from(*stamp == enough);
        }
    }
    found
}

fn length(lists: &[Run<Step>]) -> usize {
    lists.iter().map(|steps| steps.0.end - steps.0.start).sum()
}

/// How many of the last lists are cheaper to probe than to walk.
fn lists_to_probe(lists: &[Run<Step>], least: usize) -> usize {
    let mut before = length(lists);
    let mut probed = 0;
    for (steps, skipped) in lists.iter().rev().zip(1..least) {
        before -= steps.0.len();
        // Skipping all that can be makes a candidate of every node met; skipping fewer, only of those met again.
        if steps.0.len() > if skipped + 1 == least { PROBE * before } else { before } {
            probed = skipped;
        }
    }
    probed
}
