//! Finds the higher far nodes of a pin that has at most 64 near nodes, for a kernel that reads only their mask rows.
//!
//! One walk sets each node's row. Consecutive pins often have the same largest neighbours, whose bits then stay set
//! and are not walked again. Consecutive far nodes with equal rows make a *bundle*, which gets one slot.

use super::far::{length, list, lists_to_probe};
use super::hops::room;
use super::{Far, Frame, Side};
use crate::base::memory::zeros;
use crate::runtime::places::{By, Node, Run, Slot, Step};
use crate::runtime::view::View;

const MOST_NEAR: usize = u64::BITS as usize;
/// How many near nodes a far node is joined to, at least.
const LEAST: usize = 3;
/// Beside no node of this degree, nearly every node is met once, and counting takes half the cache that rows do.
const LEAST_HUB: usize = 32;

#[inline(always)]
pub(in crate::runtime) fn suit(frame: &Frame) -> bool {
    (LEAST..=MOST_NEAR).contains(&frame.near.len())
        && frame.graph.degree(frame.near[frame.near.len() - 1] as usize) >= LEAST_HUB
}

#[derive(Clone, Copy)]
pub(in crate::runtime) struct Bundles<'a> {
    /// By slot. Empty if the far nodes were not bundled.
    pub rows: &'a [u64],
    /// By slot, and one more: where its members start.
    starts: &'a [u32],
    members: &'a [u32],
}

impl Bundles<'_> {
    pub(super) const NONE: Self = Self { rows: &[], starts: &[], members: &[] };
}

impl<'a> Frame<'a> {
    /// The far nodes that a slot stands for.
    #[inline(always)]
    pub fn bundle(&self, Slot(slot): Slot) -> impl ExactSizeIterator<Item = Node> + use<'a> {
        let members = match self.bundles.starts.get(slot..slot + 2) {
            Some(&[start, end]) => &self.bundles.members[start as usize..end as usize],
            _ => &self.far.nodes[slot..=slot],
        };
        members.iter().map(|&node| Node(node as usize))
    }
}

#[derive(Default)]
pub(in crate::runtime) struct BundleFinder {
    /// By near position: the steps to higher nodes than the pin.
    lists: Vec<Run<Step>>,
    walk: SharedWalk,
    members: Vec<u32>,
    /// By member at first, and then by slot, from the blank on.
    rows: Vec<u64>,
    starts: Vec<u32>,
    firsts: Vec<u32>,
    shared: Vec<u32>,
}

impl BundleFinder {
    #[inline(never)]
    pub(in crate::runtime) fn find(&mut self, frame: &Frame) -> (Far<'_>, Bundles<'_>) {
        list(&mut self.lists, frame, Side::Above);
        let walked = self.lists.len() - lists_to_probe(&self.lists, LEAST);
        let touched = self.walk.extend(frame, &self.lists[..walked]);
        let (members, rows) = (room(&mut self.members, touched + 2), room(&mut self.rows, touched + 2));
        let mut count = self.walk.harvest(frame, walked, &mut members[1..], &mut rows[1..]);
        if walked < self.lists.len() {
            count = probe(frame.graph(), &self.lists, walked, &mut members[1..=count], &mut rows[1..]);
        }

        let (starts, mut slots, mut last) = (room(&mut self.starts, count + 2), 1, 0);
        for member in 1..=count {
            let row = rows[member];
            (rows[slots], starts[slots]) = (row, member as u32);
            slots += usize::from(row != std::mem::replace(&mut last, row));
        }
        starts[slots] = count as u32 + 1;
        self.firsts.clear();
        self.firsts.extend(starts[..slots].iter().map(|&start| members[start as usize]));
        self.shared.clear();
        self.shared.extend(rows[..slots].iter().map(|row| row.count_ones()));
        (
            Far { nodes: &self.firsts, shared: &self.shared, ..Far::NONE },
            Bundles { rows: &rows[..slots], starts: &starts[..=slots], members },
        )
    }
}

/// Sets the bits of the lists that were not walked, and keeps the nodes that then have enough. Gives their number.
fn probe(graph: View, lists: &[Run<Step>], walked: usize, nodes: &mut [u32], rows: &mut [u64]) -> usize {
    let mut kept = 0;
    for candidate in 0..nodes.len() {
        let (node, mut row) = (nodes[candidate], rows[candidate]);
        for (position, steps) in lists.iter().enumerate().skip(walked) {
            if has_bits(row, LEAST - (lists.len() - position)) {
                row |= u64::from(graph.targets(steps).binary_search(&node).is_ok()) << position;
            }
        }
        (nodes[kept], rows[kept]) = (node, row);
        kept += usize::from(has_bits(row, LEAST));
    }
    kept
}

/// Whether a row has this many bits, from 1 to 3. The portable code has no popcount instruction.
#[inline(always)]
fn has_bits(row: u64, least: usize) -> bool {
    let without_one = row & row.wrapping_sub(u64::from(least > 1));
    without_one & without_one.wrapping_sub(u64::from(least > 2)) != 0
}

/// A walk through some near nodes' lists, from the last to the first.
#[derive(Default)]
struct SharedWalk {
    /// By node. The last list has the top bit, so a list keeps its bit from one pin to the next.
    rows: Vec<u64>,
    /// The nodes whose rows are not zero, in the order in which they were met.
    touched: Vec<u32>,
    /// Each near node whose list was walked, and how many nodes had been touched after that.
    done: Vec<(u32, usize)>,
    /// The pin that the bits were kept for.
    next_pin: usize,
}

impl SharedWalk {
    /// Walks those of the pin's first lists that are not done. Gives the number of touched nodes.
    ///
    /// # Safety
    /// - A node is touched when its row stops being zero, so at most once, and only by a step of a list.
    fn extend(&mut self, frame: &Frame, lists: &[Run<Step>]) -> usize {
        let (graph, near) = (frame.graph(), &frame.near[..lists.len()]);
        if self.rows.is_empty() {
            self.rows = zeros(frame.graph.node_count());
        }
        if frame.pin != self.next_pin || self.shared_with(near) < self.done.len() {
            self.touched[..count_of(&self.done)].iter().for_each(|&node| self.rows[node as usize] = 0);
            self.done.clear();
        }
        let (left, mut count) = (lists.len() - self.done.len(), count_of(&self.done));
        let touched = room(&mut self.touched, (count + length(&lists[..left])).min(self.rows.len()) + 1);
        let rows = By::of_mut(&mut self.rows, graph.nodes());
        for (steps, &owner) in lists[..left].iter().zip(near).rev() {
            let bit = 1 << (MOST_NEAR - 1 - self.done.len());
            for &node in graph.targets(steps) {
                let row = &mut rows[Node(node as usize)];
                debug_assert!(count < touched.len());
                // SAFETY: there is room for one more than can be touched.
                *unsafe { touched.get_unchecked_mut(count) } = node;
                count += usize::from(*row == 0);
                *row |= bit;
            }
            self.done.push((owner, count));
        }
        count
    }

    /// How many of the lists that are done are those of the last of these nodes.
    fn shared_with(&self, near: &[u32]) -> usize {
        self.done.iter().zip(near.iter().rev()).take_while(|((done, _), near)| done == *near).count()
    }

    /// Lists the nodes that may have enough near nodes, and clears the bits that the next pin cannot use.
    ///
    /// # Safety
    /// - Only touched nodes are listed.
    fn harvest(&mut self, frame: &Frame, walked: usize, nodes: &mut [u32], found_rows: &mut [u64]) -> usize {
        self.next_pin = (frame.pin + 1).min(frame.graph.node_count() - 1);
        let kept = self.shared_with(frame.graph.neighbours(self.next_pin));
        let (kept_bits, least) =
            (!(u64::MAX.unbounded_shr(kept as u32)), LEAST - (frame.near.len() - walked));
        let (rows, touched) =
            (By::of_mut(&mut self.rows, frame.graph().nodes()), &self.touched[..count_of(&self.done)]);
        assert!(nodes.len().min(found_rows.len()) >= touched.len());
        let mut found = 0;
        for &node in touched {
            let row = rows[Node(node as usize)];
            rows[Node(node as usize)] = row & kept_bits;
            debug_assert!(found < touched.len());
            // SAFETY: `found` is less than the number of nodes seen.
            unsafe {
                *nodes.get_unchecked_mut(found) = node;
                *found_rows.get_unchecked_mut(found) = row >> (MOST_NEAR - walked);
            }
            // A list that was walked for an earlier pin starts lower.
            found += usize::from(has_bits(row, least) & (node as usize > frame.pin));
        }
        self.done.truncate(kept);
        found
    }
}

fn count_of(done: &[(u32, usize)]) -> usize {
    done.last().map_or(0, |&(_, touched)| touched)
}
