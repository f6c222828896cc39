//! Sorts a ranked graph's edges into adjacency lists, with three counting sorts.
//!
//! Each thread owns a range of nodes. It reads all edges, and places those that go to its own lists: the scattered
//! writes are what takes the time.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::base::memory::{Buffer, CACHE, Pages, prefetch};
use crate::base::parallel;

/// Beyond this, reading all edges once more costs as much as the thread saves.
const MOST_THREADS: usize = 4;
/// The lists of a graph with fewer edges stay in the cache.
const LEAST_EDGES_TO_SHARE: usize = 1 << 18;
/// How many nodes before their use cells are requested.
const AHEAD: usize = 3;
const EDGES_IN_A_BLOCK: usize = 128;

/// See `Ranked` for the fields.
pub(super) struct Lists {
    pub upward: Buffer<[u32; 2]>,
    pub targets: Buffer<u32>,
    pub back_steps: Buffer<u32>,
    pub arcs: Buffer<u32>,
}

impl Lists {
    /// The first pages are for the lists, and the second for what is dropped again.
    pub(super) fn new(pages: [&Pages; 2], edges: &[(u32, u32)], ranks: &[u32], offsets: &[u32]) -> Self {
        let shares = edges.len() >= LEAST_EDGES_TO_SHARE;
        Self::with_threads(
            pages,
            edges,
            ranks,
            offsets,
            if shares { parallel::threads(edges.len()) } else { 1 },
        )
    }

    /// First the lower neighbours in any order, then from those the higher in order, then the lower in order.
    fn with_threads(
        [pages, scratch]: [&Pages; 2],
        edges: &[(u32, u32)],
        ranks: &[u32],
        offsets: &[u32],
        threads: usize,
    ) -> Self {
        let (node_count, threads) = (ranks.len(), threads.min(MOST_THREADS));
        let [mut targets, mut back_steps, mut arcs] = [0; 3].map(|_| pages.zeros(2 * edges.len()));
        let cells = shared(&mut targets);

        let mut middles = scratch.collected(offsets[..node_count].iter().copied());
        by_owner(&mut middles, threads, &|node| offsets[node], &|first, cursors| {
            place_lower(edges, ranks, cells, first, cursors);
        });
        let (mut upward, mut edge) = (pages.zeros::<[u32; 2]>(node_count + 1), 0);
        for (node, &middle) in middles.iter().enumerate() {
            upward[node] = [middle, edge];
            edge += offsets[node + 1] - middle;
        }
        upward[node_count] = [2 * edge, edge];

        let mut next = middles;
        by_owner(&mut next, threads, &|node| upward[node][1], &|first, cursors| {
            sort_higher(offsets, &upward, cells, first, cursors);
        });

        next.copy_from_slice(&offsets[..node_count]);
        let by_step = [cells, shared(&mut back_steps), shared(&mut arcs)];
        by_owner(&mut next, threads, &|node| offsets[node] - upward[node][1], &|first, cursors| {
            sort_lower(offsets, &upward, by_step, first, cursors);
        });
        Self { upward, targets, back_steps, arcs }
    }
}

// Each of the three sorts places what goes to the nodes from `first` on, which have these cursors.

#[inline(never)]
fn place_lower(
    edges: &[(u32, u32)],
    ranks: &[u32],
    targets: &[AtomicU32],
    first: usize,
    cursors: &mut [u32],
) {
    let ranked = |&(a, b): &(u32, u32)| {
        let (a, b) = (ranks[a as usize], ranks[b as usize]);
        (a.min(b), (a.max(b) as usize).wrapping_sub(first))
    };
    let place = |(low, high): (u32, usize), cursors: &mut [u32]| {
        if let Some(cursor) = cursors.get_mut(high) {
            targets[advance(cursor)].store(low, Relaxed);
        }
    };
    if size_of_val(targets) <= 8 * CACHE {
        return edges.iter().for_each(|edge| place(ranked(edge), cursors));
    }
    // Ranks, and then cells, are found for many edges at once, so that the cache misses overlap.
    let mut ends = [(0, 0); EDGES_IN_A_BLOCK];
    for block in edges.chunks(EDGES_IN_A_BLOCK) {
        let ends = &mut ends[..block.len()];
        ends.iter_mut().zip(block).for_each(|(ends, edge)| *ends = ranked(edge));
        ends.iter()
            .filter_map(|&(_, high)| cursors.get(high))
            .for_each(|&cursor| prefetch(targets, cursor as usize));
        ends.iter().for_each(|&ends| place(ends, cursors));
    }
}

#[inline(never)]
fn sort_higher(
    offsets: &[u32],
    upward: &[[u32; 2]],
    targets: &[AtomicU32],
    first: usize,
    cursors: &mut [u32],
) {
    for (high, (&start, &[middle, _])) in offsets.iter().zip(upward).enumerate().skip(first) {
        for low in &targets[start as usize..middle as usize] {
            if let Some(cursor) = cursors.get_mut((low.load(Relaxed) as usize).wrapping_sub(first)) {
                targets[advance(cursor)].store(high as u32, Relaxed);
            }
        }
    }
}

#[inline(never)]
fn sort_lower(
    offsets: &[u32],
    upward: &[[u32; 2]],
    by_step: [&[AtomicU32]; 3],
    first: usize,
    cursors: &mut [u32],
) {
    // With equal lengths, one check of an index serves all three.
    let [targets, back_steps, arcs] = by_step;
    let (back_steps, arcs) = (&back_steps[..targets.len()], &arcs[..targets.len()]);
    let is_large = size_of_val(targets) > 2 * CACHE;
    for (low, (&[middle, first_edge], &end)) in
        upward[..first + cursors.len()].iter().zip(&offsets[1..]).enumerate()
    {
        if is_large
            && let (Some(&[later, _]), Some(&end)) = (upward.get(low + AHEAD), offsets.get(low + AHEAD + 1))
        {
            for high in &targets[later as usize..end as usize] {
                if let Some(&down) = cursors.get((high.load(Relaxed) as usize).wrapping_sub(first)) {
                    by_step.iter().for_each(|cells| prefetch(cells, down as usize));
                }
            }
        }
        let (higher, mut arc) = (&targets[middle as usize..end as usize], 2 * first_edge);
        for (up, high) in (middle as usize..).zip(higher) {
            if let Some(cursor) = cursors.get_mut((high.load(Relaxed) as usize).wrapping_sub(first)) {
                let down = advance(cursor);
                targets[down].store(low as u32, Relaxed);
                back_steps[down].store(up as u32, Relaxed);
                arcs[down].store(arc + 1, Relaxed);
                back_steps[up].store(down as u32, Relaxed);
                arcs[up].store(arc, Relaxed);
            }
            arc += 2;
        }
    }
}

/// Gives each thread a first node and the cursors from there on. `before` is the work of the nodes below a node.
fn by_owner(
    cursors: &mut [u32],
    threads: usize,
    before: &dyn Fn(usize) -> u32,
    work: &(dyn Fn(usize, &mut [u32]) + Sync),
) {
    if !parallel::IS_POSSIBLE || threads == 1 {
        return work(0, cursors);
    }
    let (total, mut rest, mut parts) = (u64::from(before(cursors.len())), cursors, Vec::new());
    for part in (0..threads as u64).rev() {
        let is_far_enough = |&node: &usize| u64::from(before(node)) * threads as u64 >= total * part;
        let first = (0..rest.len()).find(is_far_enough).unwrap_or(rest.len());
        parts.extend(rest.split_off_mut(first..).map(|cursors| (first, cursors)));
    }
    parallel::share(&mut vec![(); threads], parts.into_iter(), |_, parts| {
        parts.for_each(|(first, cursors)| work(first, cursors));
    });
}

/// Threads write to different cells, which the compiler cannot know.
fn shared(cells: &mut [u32]) -> &[AtomicU32] {
    const { assert!(align_of::<AtomicU32>() == align_of::<u32>()) };
    // SAFETY: the two types have one layout, and nothing else reaches the cells while they are borrowed.
    unsafe { &*(std::ptr::from_mut(cells) as *const [AtomicU32]) }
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
    fn any_number_of_threads_gives_sorted_lists_that_lead_back() {
        for (seed, threads) in (0..20).flat_map(|seed| (1..=5).map(move |threads| (seed, threads))) {
            let (mut random, nodes) = (fastrand::Rng::with_seed(seed), 3 * seed as u32);
            let pairs = (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b)));
            let mut edges: Vec<_> = pairs.filter(|&(a, _)| random.u32(..=a) < 3).collect();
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

            let lists = Lists::with_threads([&Pages::default(); 2], &edges, &ranks, &offsets, threads);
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
