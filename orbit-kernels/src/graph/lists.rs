//! Sorts a ranked graph's edges into adjacency lists, with three counting sorts.
//!
//! Each thread owns a range of nodes. It reads all edges, and places those that go to its own lists: the scattered
//! writes are what takes the time.
//!
//! # Safety
//! - The ranks are the nodes in some order, and the offsets are the running sums of their degrees in these edges.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::base::memory::{Buffer, CACHE, Pages, Unchecked};
use crate::base::parallel;

/// Beyond this, reading all edges once more costs as much as the thread saves.
const MOST_THREADS: usize = 4;
/// The lists of a graph with fewer edges stay in the cache.
const LEAST_EDGES_TO_SHARE: usize = 1 << 18;
/// How many nodes before their use cells are requested.
const AHEAD: usize = 3;
const EDGES_IN_A_BLOCK: usize = 1024;
/// How many edges before its use a cell is requested.
const CELLS_AHEAD: usize = 24;

/// See `Ranked` for the fields.
pub(super) struct Lists {
    pub upward: Buffer<[u32; 2]>,
    pub targets: Buffer<u32>,
    pub back_steps: Buffer<u32>,
    pub arcs: Buffer<u32>,
}

impl Lists {
    pub(super) fn new(pages: &Pages, edges: &[(u32, u32)], ranks: &[u32], offsets: &[u32]) -> Self {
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
        pages: &Pages,
        edges: &[(u32, u32)],
        ranks: &[u32],
        offsets: &[u32],
        threads: usize,
    ) -> Self {
        let (node_count, threads) = (ranks.len(), threads.min(MOST_THREADS));
        let [mut targets, mut back_steps, mut arcs] = [0; 3].map(|_| pages.zeros(2 * edges.len()));
        let cells = shared(&mut targets);

        let mut middles = pages.collected(offsets[..node_count].iter().copied());
        by_owner(&mut middles, threads, &|node| offsets[node], &|cursors| match cursors {
            Cursors::All(all) => place_lower(edges, ranks, cells, all),
            Cursors::Some(some) => place_lower(edges, ranks, cells, some),
        });
        let (mut upward, mut edge) = (pages.zeros::<[u32; 2]>(node_count + 1), 0);
        for ((entry, &middle), &end) in upward.iter_mut().zip(&*middles).zip(&offsets[1..]) {
            *entry = [middle, edge];
            edge += end - middle;
        }
        upward[node_count] = [2 * edge, edge];

        let mut next = middles;
        by_owner(&mut next, threads, &|node| upward[node][1], &|cursors| match cursors {
            Cursors::All(all) => sort_higher(offsets, &upward, cells, all),
            Cursors::Some(some) => sort_higher(offsets, &upward, cells, some),
        });

        next.copy_from_slice(&offsets[..node_count]);
        let by_step = [cells, shared(&mut back_steps), shared(&mut arcs)];
        by_owner(&mut next, threads, &|node| offsets[node] - upward[node][1], &|cursors| match cursors {
            Cursors::All(all) => sort_lower(offsets, &upward, by_step, all),
            Cursors::Some(some) => sort_lower(offsets, &upward, by_step, some),
        });
        Self { upward, targets, back_steps, arcs }
    }
}

/// Where the next item goes, in the lists of the nodes from `first` on. With `ALL`, those are all the nodes.
struct Owned<'a, const ALL: bool> {
    first: usize,
    cursors: &'a mut Unchecked<u32>,
}

enum Cursors<'a> {
    All(Owned<'a, true>),
    Some(Owned<'a, false>),
}

impl<const ALL: bool> Owned<'_, ALL> {
    #[inline(always)]
    fn cursor(&mut self, node: u32) -> Option<&mut u32> {
        if ALL {
            Some(&mut self.cursors[node])
        } else {
            self.cursors.get_mut((node as usize).wrapping_sub(self.first))
        }
    }
}

#[inline(never)]
fn place_lower<const ALL: bool>(
    edges: &[(u32, u32)],
    ranks: &[u32],
    targets: &Unchecked<AtomicU32>,
    mut owned: Owned<ALL>,
) {
    let ranks = Unchecked::of(ranks);
    let ranked = |&(a, b): &(u32, u32)| (ranks[a].min(ranks[b]), ranks[a].max(ranks[b]));
    let place = |(low, high): (u32, u32), owned: &mut Owned<ALL>| {
        if let Some(cursor) = owned.cursor(high) {
            targets[advance(cursor)].store(low, Relaxed);
        }
    };
    if ALL && size_of_val(&**targets) <= 8 * CACHE {
        return edges.iter().for_each(|edge| place(ranked(edge), &mut owned));
    }
    // Ranks, and then cells, are found for many edges at once, so that the cache misses overlap.
    let mut ends = [(0, 0); EDGES_IN_A_BLOCK + CELLS_AHEAD];
    let ends = Unchecked::of_mut(&mut ends);
    for block in edges.chunks(EDGES_IN_A_BLOCK) {
        // Whose edge it is cannot be predicted, so there is no branch on it.
        let mut count = 0usize;
        for (low, high) in block.iter().map(ranked) {
            ends[count] = (low, high);
            count += usize::from(owned.cursor(high).is_some());
        }
        for edge in 0..count {
            if let Some(cursor) = owned.cursor(ends[edge + CELLS_AHEAD].1) {
                targets.prefetch(*cursor);
            }
            place(ends[edge], &mut owned);
        }
    }
}

#[inline(never)]
fn sort_higher<const ALL: bool>(
    offsets: &[u32],
    upward: &[[u32; 2]],
    targets: &Unchecked<AtomicU32>,
    mut owned: Owned<ALL>,
) {
    for (high, (&start, &[middle, _])) in offsets.iter().zip(upward).enumerate().skip(owned.first) {
        for low in &targets[start..middle] {
            if let Some(cursor) = owned.cursor(low.load(Relaxed)) {
                targets[advance(cursor)].store(high as u32, Relaxed);
            }
        }
    }
}

#[inline(never)]
fn sort_lower<const ALL: bool>(
    offsets: &[u32],
    upward: &[[u32; 2]],
    by_step: [&Unchecked<AtomicU32>; 3],
    mut owned: Owned<ALL>,
) {
    let [targets, back_steps, arcs] = by_step;
    let is_large = size_of_val(&**targets) > 2 * CACHE;
    let lows = upward[..owned.first + owned.cursors.len()].iter().zip(&offsets[1..]);
    for (low, (&[middle, first_edge], &end)) in lows.enumerate() {
        if is_large
            && let (Some(&[later, _]), Some(&end)) = (upward.get(low + AHEAD), offsets.get(low + AHEAD + 1))
        {
            for high in &targets[later..end] {
                if let Some(&mut down) = owned.cursor(high.load(Relaxed)) {
                    by_step.iter().for_each(|cells| cells.prefetch(down));
                }
            }
        }
        let mut arc = 2 * first_edge;
        for up in middle as usize..end as usize {
            if let Some(cursor) = owned.cursor(targets[up].load(Relaxed)) {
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

/// Gives each thread some of the cursors. `before` is the work of the nodes below a node.
fn by_owner(
    cursors: &mut [u32],
    threads: usize,
    before: &dyn Fn(usize) -> u32,
    work: &(dyn Fn(Cursors) + Sync),
) {
    if !parallel::IS_POSSIBLE || threads == 1 {
        return work(Cursors::All(Owned { first: 0, cursors: Unchecked::of_mut(cursors) }));
    }
    let (total, mut rest, mut parts) = (u64::from(before(cursors.len())), cursors, Vec::new());
    for part in (0..threads as u64).rev() {
        let is_far_enough = |&node: &usize| u64::from(before(node)) * threads as u64 >= total * part;
        let first = (0..rest.len()).find(is_far_enough).unwrap_or(rest.len());
        parts.extend(rest.split_off_mut(first..).map(|own| Owned { first, cursors: Unchecked::of_mut(own) }));
    }
    parallel::share(&mut vec![(); threads], parts.into_iter(), |_, parts| {
        parts.for_each(|owned| work(Cursors::Some(owned)));
    });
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

            let lists = Lists::with_threads(&Pages::default(), &edges, &ranks, &offsets, threads);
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
