//! Sorts a ranked graph's edges into adjacency lists, with three counting sorts.
//!
//! Two threads can share a sort with no lock and no count beforehand: one takes the edges from the first on and
//! fills each list from its front, and the other takes them from the last back and fills each from its back.
//!
//! # Safety
//! - The ranks are the nodes in some order, and the offsets are the running sums of their degrees in these edges.

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::halves::Halves;
use crate::base::memory::{self, Buffer, CACHE, Pages, Unchecked};

/// An array by step of more bytes is far beyond the cache.
const LARGE: usize = 8 * CACHE;
/// How many nodes before their use cells are requested.
const AHEAD: usize = 3;
const EDGES_IN_A_BLOCK: usize = 1024;
/// How many edges before its use a cell is requested.
const EDGES_AHEAD: usize = 24;

/// See `Ranked` for the fields.
pub(super) struct Lists {
    pub upward: Buffer<[u32; 2]>,
    pub targets: Buffer<u32>,
    pub back_steps: Buffer<u32>,
    pub arcs: Buffer<u32>,
}

impl Lists {
    /// First the lower neighbours in any order, then from those the higher in order, then the lower in order.
    pub(super) fn new(
        pages: &Pages,
        edges: &[(u32, u32)],
        ranks: &[u32],
        offsets: &[u32],
        halves: Halves,
    ) -> Self {
        let [mut targets, mut back_steps, mut arcs] = [0; 3].map(|_| pages.zeros(2 * edges.len()));
        let by_step = [&mut targets, &mut back_steps, &mut arcs].map(|cells| {
            if halves.are_two() {
                // Two threads that meet on a fresh page would both clear it.
                memory::touch_side_by_side(cells);
            }
            shared(cells)
        });
        let is_large = size_of_val(&**by_step[0]) > LARGE;
        let mut sorter = Sorter::new(pages, offsets, by_step, halves);
        sorter.place_lower(edges, ranks, is_large);
        sorter.sort_higher();
        if is_large || halves.are_two() {
            sorter.sort_lower();
            sorter.lead_back(pages);
        } else {
            sorter.sort_lower_and_lead_back();
        }
        Self { upward: sorter.upward, targets, back_steps, arcs }
    }
}

struct Sorter<'a> {
    offsets: &'a [u32],
    /// The targets, the steps back and the arcs.
    by_step: [&'a Unchecked<AtomicU32>; 3],
    halves: Halves,
    upward: Buffer<[u32; 2]>,
    /// By node: the cursors of the first half, and those of the second if there is one.
    fronts: Buffer<u32>,
    backs: Buffer<u32>,
    middles: Buffer<u32>,
}

impl<'a> Sorter<'a> {
    fn new(
        pages: &Pages,
        offsets: &'a [u32],
        by_step: [&'a Unchecked<AtomicU32>; 3],
        halves: Halves,
    ) -> Self {
        let (starts, ends) = (&offsets[..offsets.len() - 1], &offsets[1..]);
        Self {
            offsets,
            by_step,
            halves,
            upward: pages.zeros(offsets.len()),
            fronts: pages.collected(starts.iter().copied()),
            backs: pages.collected(ends[..halves.for_second(ends.len())].iter().copied()),
            middles: pages.zeros(starts.len()),
        }
    }

    fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Where the lower neighbours wait. At the back of a list, they would be in the way of the higher ones.
    fn unsorted(&self) -> &'a Unchecked<AtomicU32> {
        self.by_step[if self.halves.are_two() { 2 } else { 0 }]
    }

    /// That tells where each node's higher neighbours start.
    fn place_lower(&mut self, edges: &[(u32, u32)], ranks: &[u32], is_large: bool) {
        let unsorted = self.unsorted();
        self.halves.run(
            edges.len(),
            &mut |some| place_lower::<false>(&edges[some], ranks, unsorted, &mut self.fronts, is_large),
            &mut |some| place_lower::<true>(&edges[some], ranks, unsorted, &mut self.backs, is_large),
        );
        let mut edge = 0;
        for (node, &end) in self.offsets[1..].iter().enumerate() {
            let middle = self.fronts[node] + self.backs.get(node).map_or(0, |back| end - back);
            (self.upward[node], self.middles[node]) = ([middle, edge], middle);
            edge += end - middle;
        }
        self.upward[self.offsets.len() - 1] = [2 * edge, edge];
    }

    fn sort_higher(&mut self) {
        let has_backs = self.halves.are_two();
        let lower = Unsorted {
            cells: self.unsorted(),
            offsets: self.offsets,
            upward: &self.upward,
            fronts: &self.fronts,
        };
        self.backs.iter_mut().zip(&self.offsets[1..]).for_each(|(back, &end)| *back = end);
        self.halves.run(
            self.node_count(),
            &mut |nodes| sort_higher::<false>(lower, has_backs, nodes, self.by_step[0], &mut self.middles),
            &mut |nodes| sort_higher::<true>(lower, has_backs, nodes, self.by_step[0], &mut self.backs),
        );
    }

    fn sort_lower_and_lead_back(&mut self) {
        let nodes = 0..self.node_count();
        self.fronts.copy_from_slice(&self.offsets[nodes.clone()]);
        sort_lower::<false, true>(self.offsets, &self.upward, nodes, self.by_step, &mut self.fronts);
    }

    fn sort_lower(&mut self) {
        let (offsets, upward) = (self.offsets, &self.upward);
        self.fronts.copy_from_slice(&offsets[..offsets.len() - 1]);
        self.backs.iter_mut().zip(&**upward).for_each(|(back, &[middle, _])| *back = middle);
        self.halves.run(
            self.node_count(),
            &mut |nodes| sort_lower::<false, false>(offsets, upward, nodes, self.by_step, &mut self.fronts),
            &mut |nodes| sort_lower::<true, false>(offsets, upward, nodes, self.by_step, &mut self.backs),
        );
    }

    fn lead_back(&mut self, pages: &Pages) {
        // Wider cursors take their place.
        (self.fronts, self.backs, self.middles) = Default::default();
        let nodes = self.node_count();
        let (offsets, upward) = (self.offsets, &self.upward);
        let mut fronts = pages.collected(upward[..nodes].iter().copied());
        let after_last = offsets[1..].iter().zip(&upward[1..]).map(|(&end, &[_, edge])| [end, edge]);
        let mut backs = pages.collected(after_last.take(self.halves.for_second(nodes)));
        self.halves.run(
            self.node_count(),
            &mut |nodes| lead_back::<false>(offsets, upward, nodes, self.by_step, &mut fronts),
            &mut |nodes| lead_back::<true>(offsets, upward, nodes, self.by_step, &mut backs),
        );
    }
}

/// The place of a list's next item.
#[inline(always)]
fn next<const BACKWARD: bool>(cursor: &mut u32) -> usize {
    if BACKWARD {
        *cursor -= 1;
        *cursor as usize
    } else {
        advance(cursor)
    }
}

/// Some nodes, ascending or descending.
#[inline(always)]
fn in_order<const BACKWARD: bool>(nodes: Range<usize>) -> impl Iterator<Item = usize> {
    nodes.clone().map(move |node| if BACKWARD { nodes.end - 1 - (node - nodes.start) } else { node })
}

#[inline(never)]
fn place_lower<const BACKWARD: bool>(
    edges: &[(u32, u32)],
    ranks: &[u32],
    cells: &Unchecked<AtomicU32>,
    cursors: &mut [u32],
    is_large: bool,
) {
    let (ranks, cursors) = (Unchecked::of(ranks), Unchecked::of_mut(cursors));
    let ranked = |&(a, b): &(u32, u32)| (ranks[a].min(ranks[b]), ranks[a].max(ranks[b]));
    if !is_large {
        for (low, high) in edges.iter().map(ranked) {
            cells[next::<BACKWARD>(&mut cursors[high])].store(low, Relaxed);
        }
        return;
    }
    // Ranks, and then cells, are found for many edges at once, so that the cache misses overlap.
    let mut ends = [(0, 0); EDGES_IN_A_BLOCK + EDGES_AHEAD];
    for block in edges.chunks(EDGES_IN_A_BLOCK) {
        for (ends, edge) in ends.iter_mut().zip(block) {
            *ends = ranked(edge);
            cursors.prefetch(ends.1);
        }
        for (&(low, high), &(_, later)) in ends[..block.len()].iter().zip(&ends[EDGES_AHEAD..]) {
            cells.prefetch(cursors[later]);
            cells[next::<BACKWARD>(&mut cursors[high])].store(low, Relaxed);
        }
    }
}

/// Each node's lower neighbours: some at the front of its list, and any others at the back.
#[derive(Clone, Copy)]
struct Unsorted<'a> {
    cells: &'a Unchecked<AtomicU32>,
    offsets: &'a [u32],
    upward: &'a [[u32; 2]],
    /// Where those at the front end.
    fronts: &'a [u32],
}

#[inline(never)]
fn sort_higher<const BACKWARD: bool>(
    lower: Unsorted,
    has_backs: bool,
    nodes: Range<usize>,
    targets: &Unchecked<AtomicU32>,
    cursors: &mut [u32],
) {
    let (offsets, fronts) = (Unchecked::of(lower.offsets), Unchecked::of(lower.fronts));
    let cursors = Unchecked::of_mut(cursors);
    for high in in_order::<BACKWARD>(nodes) {
        let mut place = |steps: Range<u32>| {
            for low in &lower.cells[steps] {
                targets[next::<BACKWARD>(&mut cursors[low.load(Relaxed)])].store(high as u32, Relaxed);
            }
        };
        place(offsets[high]..fronts[high]);
        if has_backs {
            let (end, at_back) = (offsets[high + 1], lower.upward[high][0] - fronts[high]);
            place(end - at_back..end);
        }
    }
}

/// It fills the other two arrays for the steps up, and with `LEADS_BACK` for the steps down too.
#[inline(never)]
fn sort_lower<const BACKWARD: bool, const LEADS_BACK: bool>(
    offsets: &[u32],
    upward: &[[u32; 2]],
    nodes: Range<usize>,
    by_step: [&Unchecked<AtomicU32>; 3],
    cursors: &mut [u32],
) {
    let (offsets, upward, cursors) =
        (Unchecked::of(offsets), Unchecked::of(upward), Unchecked::of_mut(cursors));
    let [targets, back_steps, arcs] = by_step;
    let is_large = size_of_val(&**targets) > 2 * CACHE;
    for low in in_order::<BACKWARD>(nodes.clone()) {
        let later = if BACKWARD { low.wrapping_sub(AHEAD) } else { low + AHEAD };
        if is_large && nodes.contains(&later) {
            for high in &targets[upward[later][0]..offsets[later + 1]] {
                let down = cursors[high.load(Relaxed)].wrapping_sub(BACKWARD.into());
                by_step[..if LEADS_BACK { 3 } else { 1 }].iter().for_each(|cells| cells.prefetch(down));
            }
        }
        let [middle, first_edge] = upward[low];
        let mut arc = 2 * first_edge;
        for up in middle as usize..offsets[low + 1] as usize {
            let down = next::<BACKWARD>(&mut cursors[targets[up].load(Relaxed)]);
            targets[down].store(low as u32, Relaxed);
            if LEADS_BACK {
                back_steps[down].store(up as u32, Relaxed);
                arcs[down].store(arc + 1, Relaxed);
            }
            back_steps[up].store(down as u32, Relaxed);
            arcs[up].store(arc, Relaxed);
            arc += 2;
        }
    }
}

/// Fills the other two arrays for the steps down, in order, which spares two scattered writes for each edge. A cursor
/// is a step up and its edge.
#[inline(never)]
fn lead_back<const BACKWARD: bool>(
    offsets: &[u32],
    upward: &[[u32; 2]],
    nodes: Range<usize>,
    [targets, back_steps, arcs]: [&Unchecked<AtomicU32>; 3],
    cursors: &mut [[u32; 2]],
) {
    let (offsets, upward, cursors) =
        (Unchecked::of(offsets), Unchecked::of(upward), Unchecked::of_mut(cursors));
    for high in in_order::<BACKWARD>(nodes) {
        for down in offsets[high] as usize..upward[high][0] as usize {
            let later = if BACKWARD { down.wrapping_sub(2 * EDGES_AHEAD) } else { down + 2 * EDGES_AHEAD };
            if let Some(later) = targets.get(later) {
                cursors.prefetch(later.load(Relaxed));
            }
            let [up, edge] = cursors[targets[down].load(Relaxed)].each_mut().map(next::<BACKWARD>);
            back_steps[down].store(up as u32, Relaxed);
            arcs[down].store(2 * edge as u32 + 1, Relaxed);
        }
    }
}

/// Threads write to different cells, which the compiler cannot know.
fn shared(cells: &mut [u32]) -> &Unchecked<AtomicU32> {
    const { assert!(align_of::<AtomicU32>() == align_of::<u32>()) };
    // SAFETY: the two types have one layout, and nothing else reaches the cells while they are borrowed.
    Unchecked::of(unsafe { &*(std::ptr::from_mut(cells) as *const [AtomicU32]) })
}

/// Turns counts into the places where each group starts.
pub(crate) fn into_starts(counts: &mut [u32]) {
    let mut start = 0;
    counts.iter_mut().for_each(|count| start += std::mem::replace(count, start));
}

/// A cursor's place, which it then leaves.
#[inline(always)]
pub(crate) fn advance(cursor: &mut u32) -> usize {
    *cursor += 1;
    *cursor as usize - 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_thread_and_two_give_sorted_lists_that_lead_back() {
        for (seed, in_halves) in (0..20).flat_map(|seed| [(seed, false), (seed, true)]) {
            // The last graph's arrays are large.
            let (mut random, nodes) =
                (fastrand::Rng::with_seed(seed), if seed == 19 { 60_000 } else { 3 * seed as u32 });
            let ends = (1..nodes).flat_map(|b| [b; 12]);
            let mut edges = Vec::from_iter(ends.map(|b| (random.u32(..b), b)));
            edges.sort_unstable();
            edges.dedup();
            assert_eq!(size_of_val(&edges[..]) > LARGE, seed == 19);
            let mut ranks = Vec::from_iter(0..nodes);
            random.shuffle(&mut edges);
            random.shuffle(&mut ranks);
            let mut expected = vec![Vec::new(); nodes as usize + 1];
            for (a, b) in edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
                expected[ranks[a as usize] as usize].push(ranks[b as usize]);
            }
            expected.iter_mut().for_each(|list| list.sort());
            let mut offsets = Vec::from_iter(expected.iter().map(|list| list.len() as u32));
            into_starts(&mut offsets);

            let lists = Lists::new(&Pages::default(), &edges, &ranks, &offsets, Halves::new(in_halves));
            assert_eq!(lists.targets[..], expected.concat());
            let mut arcs = (0..).step_by(2);
            for node in 0..nodes as usize {
                for up in lists.upward[node][0] as usize..offsets[node + 1] as usize {
                    let (down, arc) = (lists.back_steps[up] as usize, arcs.next().unwrap());
                    assert_eq!((lists.targets[down], lists.back_steps[down]), (node as u32, up as u32));
                    assert_eq!((lists.arcs[up], lists.arcs[down]), (arc, arc + 1));
                }
            }
            assert_eq!(arcs.next(), Some(2 * edges.len() as u32));
        }
    }
}
