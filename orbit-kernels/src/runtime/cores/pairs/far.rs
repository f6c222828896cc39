//! Finds the far nodes, which are the columns of F: those above the pin that three near nodes lead to, and before
//! them the joined ones that two do.
//!
//! # Safety
//! - `marks`, `visits` and `slots` have a cell for each node. The last two are zero between two pins.
//! - `found` has room for each node and a few more, and the columns for all that it holds and each near node.

use super::hubs::{AmongHubs, first_hub};
use super::near::Near;
use crate::base::memory::{Buffer, Pages, Room, Unchecked};
use crate::base::simd::Supported;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::vector::{Vector, lowest_bits, with_vectors};

/// A node's marks are two words: its hubs, and what the latest walk noted of it.
const HUBS: usize = 0;
const NOTES: usize = 1;
/// The notes' low bits are a bit for each near node that leads here, or their number. One bit tells that the node is
/// near itself. Above that is the number of the walk, so that nothing need be cleared.
const NOTED_BITS: usize = 47;
const IS_NEAR: u64 = 1 << NOTED_BITS;
const ONE_WALK: u64 = 2 * IS_NEAR;
/// With a path for every so many higher nodes, counting alone and then a sweep over those is the cheapest way.
const NODES_SWEPT_FOR_A_PATH: usize = 32;
/// That way walks the hubs' lists too, so they must not be more than this many times as long as the others.
const MOST_PATHS_THROUGH_HUBS: usize = 4;

pub(super) struct FarFinder {
    marks: Buffer<[u64; 2]>,
    /// The notes of a node that the latest walk did not meet.
    blank: u64,
    among_hubs: AmongHubs,
    visits: Buffer<u8>,
    slots: Buffer<u32>,
    found: Buffer<u32>,
    pub columns: Columns,
}

#[derive(Default)]
pub(super) struct Columns {
    nodes: Room<u32>,
    /// For each, a bit for each near node that leads there, if `has_masks`.
    masks: Room<u64>,
    pub has_masks: bool,
    pub count: usize,
    /// How many of the first are joined to the pin.
    pub joined: usize,
    /// How many of the first near nodes have their lists walked. The others are hubs.
    pub walked: usize,
}

impl Columns {
    #[inline(always)]
    pub(super) fn nodes(&self) -> &[u32] {
        &self.nodes[..self.count]
    }

    #[inline(always)]
    pub(super) fn masks(&self) -> &[u64] {
        &self.masks[..self.count]
    }

    #[inline(always)]
    pub(super) fn nodes_and_masks_mut(&mut self) -> (&mut [u32], &mut [u64]) {
        (&mut self.nodes[..self.count], &mut self.masks[..self.count])
    }
}

impl FarFinder {
    pub(super) fn new(graph: &Ranked, pages: &Pages) -> Self {
        let (nodes, mut marks) = (graph.node_count(), pages.zeros::<[u64; 2]>(graph.node_count()));
        for (bit, hub) in (first_hub(Adjacency::of(graph)) as usize..nodes).enumerate() {
            graph.neighbours(hub).iter().for_each(|&node| marks[node as usize][HUBS] |= 1 << bit);
        }
        let among_hubs = AmongHubs::new(pages, marks.iter().map(|marks| marks[HUBS]));
        debug_assert!(among_hubs.len() <= nodes);
        let (visits, slots, found) = (pages.zeros(nodes), pages.zeros(nodes), pages.zeros(nodes));
        Self { marks, blank: 0, among_hubs, visits, slots, found, columns: Columns::default() }
    }

    /// Whether there is any. They come with their masks if those fit a word.
    #[inline(always)]
    pub(super) fn find(&mut self, simd: Supported, graph: Adjacency, near: Near, joined: &[u32]) -> bool {
        let paths_through = |steps: &[u32]| -> usize {
            steps.iter().map(|&step| graph.onward_above(step as usize).len()).sum()
        };
        let ordinary = near.ordinary();
        let is_small = ordinary <= NOTED_BITS && near.len() <= 64;
        let sweeps = !is_small && {
            let [walked, skipped] = <[_; 2]>::from(near.steps.split_at(ordinary)).map(paths_through);
            graph.node_count() - near.pin as usize <= NODES_SWEPT_FOR_A_PATH * (walked + skipped)
                && skipped <= MOST_PATHS_THROUGH_HUBS * walked
        };
        self.columns.has_masks = is_small;
        self.columns.walked = if sweeps { near.len() } else { ordinary };
        if sweeps {
            with_vectors!(simd, V => self.sweep::<V>(graph, near, joined));
        } else if self.columns.has_masks {
            with_vectors!(simd, V => self.walk::<V, true>(graph, near, joined));
        } else {
            with_vectors!(simd, V => self.walk::<V, false>(graph, near, joined));
        }
        self.columns.count > 0
    }

    /// Walks the lists of the near nodes that are no hubs, and lists a node when it is met for the third time.
    #[inline(always)]
    fn walk<V: Vector, const MASKS: bool>(&mut self, graph: Adjacency, near: Near, joined: &[u32]) {
        let (marks, found) = (Unchecked::buffer(&mut self.marks), Unchecked::buffer(&mut self.found));
        self.blank = self.blank.checked_add(ONE_WALK).unwrap_or_else(|| {
            marks.iter_mut().for_each(|marks| marks[NOTES] = 0);
            ONE_WALK
        });
        let (blank, ordinary) = (self.blank, near.ordinary());
        let met = |[hubs, notes]: [u64; 2]| {
            let noted = notes - blank;
            (hubs & near.hubs).count_ones() + if MASKS { noted.count_ones() } else { noted as u32 }
        };
        let mut count = self.among_hubs.find::<V>(near.pin, near.hubs, found);
        for (position, &step) in near.steps[0..ordinary].iter().enumerate() {
            graph.request_ends(marks, graph.onward_above(step as usize));
            for &w in &graph.targets[graph.onward_above(step as usize)] {
                let [hubs, notes] = [marks[w][HUBS], marks[w][NOTES].max(blank)];
                marks[w][NOTES] = if MASKS { notes | 1 << position } else { notes + 1 };
                found[count] = w;
                count += usize::from(met([hubs, notes]) == 2);
            }
        }

        let room = count + joined.len() + 1;
        let nodes = Unchecked::room(&mut self.columns.nodes, room);
        let masks = Unchecked::room(&mut self.columns.masks, if MASKS { room } else { 0 });
        let mask = |[hubs, notes]: [u64; 2]| {
            notes & lowest_bits(NOTED_BITS) | V::extract(hubs, near.hubs) << ordinary
        };
        let mut kept = 0;
        for &w in joined {
            let own = [marks[w][HUBS], marks[w][NOTES].max(blank)];
            (nodes[kept], marks[w][NOTES]) = (w, own[NOTES] | IS_NEAR);
            if MASKS {
                masks[kept] = mask(own);
            }
            kept += usize::from(met(own) >= 2);
        }
        self.columns.joined = kept;
        for &w in &found[0..count] {
            let own = [marks[w][HUBS], marks[w][NOTES].max(blank)];
            nodes[kept] = w;
            if MASKS {
                masks[kept] = mask(own);
            }
            kept += usize::from(own[NOTES] & IS_NEAR == 0);
        }
        self.columns.count = kept;
    }

    /// Counts the visits through all lists, and then reads the counts of all higher nodes.
    #[inline(always)]
    fn sweep<V: Vector>(&mut self, graph: Adjacency, near: Near, joined: &[u32]) {
        let visits = Unchecked::buffer(&mut self.visits);
        for &step in near.steps.iter() {
            let ends = &graph.targets[graph.onward_above(step as usize)];
            if near.len() <= u8::MAX.into() {
                ends.iter().for_each(|&w| visits[w] += 1);
            } else {
                ends.iter().for_each(|&w| visits[w] = (visits[w] + 1).min(3));
            }
        }
        let nodes = Unchecked::room(&mut self.columns.nodes, graph.node_count() - near.pin as usize + 2);
        let mut count = 0;
        for &w in joined {
            nodes[count] = w;
            count += usize::from(std::mem::take(&mut visits[w]) >= 2);
        }
        self.columns.joined = count;
        for first in (near.pin as usize / 64 * 64..graph.node_count()).step_by(64) {
            let mut enough = 0;
            for half in 0..2 {
                let counts = V::of(std::mem::take(visits.block_mut::<32>(first + 32 * half)));
                // Three visits carry into the top bit.
                enough |= u64::from(counts.saturating_add8(V::all8(0x80 - 3)).top_bits()) << (32 * half);
            }
            // Two at a time, whether they are there or not, so that the loop's end is easier to foresee.
            let end = count + enough.count_ones() as usize;
            loop {
                for _ in 0..2 {
                    nodes[count] = (first as u32).wrapping_add(enough.trailing_zeros());
                    (count, enough) = (count + 1, enough & enough.wrapping_sub(1));
                }
                if enough == 0 {
                    break;
                }
            }
            count = end;
        }
        self.columns.count = count;
    }

    /// Lets `work` look up each node's *slot*, which is `first_slot` more than its column, or 0 if it has none.
    #[inline(always)]
    pub(super) fn with_slots(&mut self, first_slot: u32, work: impl FnOnce(&Columns, Lookup)) {
        let slots = Unchecked::buffer(&mut self.slots);
        self.columns.nodes().iter().zip(first_slot..).for_each(|(&w, slot)| slots[w] = slot);
        work(&self.columns, Lookup { slots, marks: Unchecked::of(&self.marks) });
        self.columns.nodes().iter().for_each(|&w| slots[w] = 0);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lookup<'a> {
    pub slots: &'a Unchecked<u32>,
    marks: &'a Unchecked<[u64; 2]>,
}

impl Lookup<'_> {
    /// A bit for each hub that a node is joined to.
    #[inline(always)]
    pub(super) fn hubs(self, node: u32) -> u64 {
        self.marks[node][HUBS]
    }
}
