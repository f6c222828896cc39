//! The edges among the common neighbours of a source and each target.
//!
//! The source's neighbours are taken 64 at a time, as the bits of a word. An edge is counted from its lower end, whose list
//! is walked once for all its partners in that word. So a hub's list is walked once, and a clique's a few times.

use super::{Arrows, Lists, PairSum};

/// Some of the source's neighbours, by an arrow: each word has those with an arrow before its own place.
#[derive(Clone, Copy, Default, PartialEq)]
struct ByArrow([u64; 4]);

impl ByArrow {
    #[inline(always)]
    fn insert(&mut self, arrow: u8, bit: u64) {
        (0..).zip(&mut self.0).for_each(|(place, word)| *word |= if arrow < place { bit } else { 0 });
    }

    #[inline(always)]
    fn along(&self, Arrows(first, end): Arrows) -> u64 {
        self.0[usize::from(end) % 4] ^ self.0[usize::from(first) % 4]
    }
}

/// One thread's room.
pub(super) struct Diamonds {
    /// With their places among the program's sums.
    sums: Vec<(usize, [Arrows; 5])>,
    /// The source's, with their arrows. Hubs come last.
    neighbours: Vec<(u32, u8)>,
    /// By slot: its place among those, if it is one.
    places: Vec<Option<u32>>,
    /// By slot, and empty between uses: the word's nodes that are joined to it.
    joined: Vec<ByArrow>,
    marked: Vec<u32>,
}

impl Diamonds {
    pub(super) fn new(sums: &[PairSum]) -> Self {
        let sums = sums.iter().enumerate().filter_map(|(place, sum)| match sum {
            &PairSum::Diamonds(arrows) => Some((place, arrows)),
            _ => None,
        });
        Self {
            sums: sums.collect(),
            neighbours: Vec::new(),
            places: Vec::new(),
            joined: Vec::new(),
            marked: Vec::new(),
        }
    }

    /// Adds to the columns of these sums. `slots` gives each node's place in a column.
    pub(super) fn add(&mut self, lists: &Lists, source: u32, slots: &[u32], columns: &mut [Vec<u64>]) {
        let Some(&(first_sum, _)) = self.sums.first() else { return };
        self.order_neighbours(lists, source, slots, columns[first_sum].len());
        let Self { sums, neighbours, places, joined, marked } = self;
        for (first, word) in (0..).step_by(64).zip(neighbours.chunks(64)) {
            let mut from_source = ByArrow::default();
            for (bit, &(high, arrow)) in word.iter().enumerate() {
                from_source.insert(arrow, 1 << bit);
                lists.each_step(high, |_, arrow, node| {
                    let slot = slots[node as usize];
                    if joined[slot as usize].along(Arrows::ANY) == 0 {
                        marked.push(slot);
                    }
                    joined[slot as usize].insert(arrow, 1 << bit);
                });
            }
            for (place, links) in
                marked.iter().filter_map(|&slot| Some((places[slot as usize]?, &joined[slot as usize])))
            {
                let (low, to_low) = neighbours[place as usize];
                let above = u64::MAX.unbounded_shl((place + 1).saturating_sub(first));
                let highs = |to_high: Arrows, link: Arrows, wanted_to_low: Arrows| {
                    if wanted_to_low.has(to_low) {
                        above & from_source.along(to_high) & links.along(link)
                    } else {
                        0
                    }
                };
                for &(sum, [to_x, to_y, x_to_y, from_x, from_y]) in &*sums {
                    let as_y = (highs(to_x, x_to_y, to_y), from_x, from_y);
                    let as_x = (highs(to_y, x_to_y.reversed(), to_x), from_y, from_x);
                    let ways = if as_y == as_x { &[(as_y, 2)][..] } else { &[(as_y, 1), (as_x, 1)] };
                    let column = &mut columns[sum][..];
                    for &((highs, from_high, from_low), times) in ways.iter().filter(|way| way.0.0 != 0) {
                        for slot in
                            lists.along(low, from_low).iter().map(|&node| slots[node as usize] as usize)
                        {
                            column[slot] +=
                                times * u64::from((highs & joined[slot].along(from_high)).count_ones());
                        }
                    }
                }
            }
            marked.drain(..).for_each(|slot| joined[slot as usize] = ByArrow::default());
        }
    }

    fn order_neighbours(&mut self, lists: &Lists, source: u32, slots: &[u32], slot_count: usize) {
        self.neighbours.clear();
        lists.each_step(source, |_, arrow, node| self.neighbours.push((node, arrow)));
        self.neighbours.sort_unstable_by_key(|&(node, _)| lists.neighbours(node).len());
        self.places.clear();
        self.places.resize(slot_count, None);
        for (place, &(node, _)) in (0..).zip(&self.neighbours) {
            self.places[slots[node as usize] as usize] = Some(place);
        }
        if self.joined.len() < slot_count {
            self.joined.resize(slot_count, ByArrow::default());
        }
    }
}
