//! Sorts a ranked graph's edges into adjacency lists, with three counting sorts.
//!
//! Each thread owns a range of nodes. It reads all edges, and places those that go to its own lists: the scattered
//! writes are what takes the time.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::base::memory::{collected, zeros};
use crate::base::parallel;

/// Beyond this, reading all edges once more costs as much as the thread saves.
const MOST_THREADS: usize = 4;
/// The lists of a graph with fewer edges stay in the cache.
const LEAST_EDGES_TO_SHARE: usize = 1 << 18;

/// See `Ranked` for the fields.
pub(super) struct Lists {
    pub upward: Vec<[u32; 2]>,
    pub targets: Vec<u32>,
    pub back_steps: Vec<u32>,
    pub arcs: Vec<u32>,
}

impl Lists {
    pub(super) fn new(edges: &[(u32, u32)], ranks: &[u32], offsets: &[u32]) -> Self {
        let shares = edges.len() >= LEAST_EDGES_TO_SHARE;
        Self::with_threads(edges, ranks, offsets, if shares { parallel::threads(edges.len()) } else { 1 })
    }

    /// First the lower neighbours in any order, then from those the higher in order, then the lower in order.
    fn with_threads(edges: &[(u32, u32)], ranks: &[u32], offsets: &[u32], threads: usize) -> Self {
        let (node_count, threads) = (ranks.len(), threads.min(MOST_THREADS));
        let [mut targets, mut back_steps, mut arcs] = [0; 3].map(|_| zeros(2 * edges.len()));
        let cells = shared(&mut targets);

        let mut middles = collected(offsets[..node_count].iter().copied());
        by_owner(&mut middles, threads, &|node| offsets[node], &|first, cursors| {
            for &(a, b) in edges {
                let (a, b) = (ranks[a as usize], ranks[b as usize]);
                if let Some(cursor) = cursors.get_mut((a.max(b) as usize).wrapping_sub(first)) {
                    cells[advance(cursor)].store(a.min(b), Relaxed);
                }
            }
        });
        let (mut upward, mut edge) = (zeros::<[u32; 2]>(node_count + 1), 0);
        for (node, &middle) in middles.iter().enumerate() {
            upward[node] = [middle, edge];
            edge += offsets[node + 1] - middle;
        }
        upward[node_count] = [2 * edge, edge];
        let higher = |node: usize| upward[node][0] as usize..offsets[node + 1] as usize;
        let lower = |node: usize| offsets[node] as usize..upward[node][0] as usize;

        let mut next = middles;
        by_owner(&mut next, threads, &|node| upward[node][1], &|first, cursors| {
            for high in first..node_count {
                for low in &cells[lower(high)] {
                    if let Some(cursor) = cursors.get_mut((low.load(Relaxed) as usize).wrapping_sub(first)) {
                        cells[advance(cursor)].store(high as u32, Relaxed);
                    }
                }
            }
        });

        next.copy_from_slice(&offsets[..node_count]);
        let (back_cells, arc_cells) = (shared(&mut back_steps), shared(&mut arcs));
        by_owner(&mut next, threads, &|node| offsets[node] - upward[node][1], &|first, cursors| {
            for (low, &[_, first_edge]) in upward[..first + cursors.len()].iter().enumerate() {
                for (up, edge) in higher(low).zip(first_edge..) {
                    let high = cells[up].load(Relaxed) as usize;
                    let Some(down) = cursors.get_mut(high.wrapping_sub(first)).map(advance) else { continue };
                    cells[down].store(low as u32, Relaxed);
                    for (step, back, arc) in [(up, down, 2 * edge), (down, up, 2 * edge + 1)] {
                        back_cells[step].store(back as u32, Relaxed);
                        arc_cells[step].store(arc, Relaxed);
                    }
                }
            }
        });
        Self { upward, targets, back_steps, arcs }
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

            let lists = Lists::with_threads(&edges, &ranks, &offsets, threads);
            assert_eq!(lists.targets, expected.concat());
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
