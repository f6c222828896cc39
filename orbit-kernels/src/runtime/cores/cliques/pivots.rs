//! The 5-cliques at each of a pin's higher neighbours, where those are nearly a clique themselves.
//!
//! A *pivot* is a candidate with the most neighbours among the candidates. A clique either holds one of the few that the
//! pivot is not joined to, or lies among its neighbours, with or without it. So cliques are counted without being
//! visited, as in Jain and Seshadhri's "The power of pivoting for exact clique counting".
//!
//! # Safety
//! - A set holds positions below the number of rows, and so many words cover those. With one word or two, the rows have
//!   just as many.

use std::num::Wrapping;

use super::Masks;
use crate::base::memory::Unchecked;
use crate::base::simd::Supported;
use crate::base::word::{Narrow, Word};
use crate::runtime::vector::{lowest_bits, ones, with_vectors};

const SIZE: usize = 5;

/// By the size of a clique among the candidates: how many there are, or the *ways* to complete one outside them.
type BySize = [Narrow; SIZE + 1];

/// Only the empty clique.
const NONE: BySize = {
    let mut cliques = [Wrapping(0); SIZE + 1];
    cliques[0] = Wrapping(1);
    cliques
};

/// A pivot whose own cliques are not known yet.
pub(super) struct Pending {
    pivot: usize,
    ways: BySize,
    /// The cliques that hold a candidate which it is not joined to.
    others: BySize,
}

pub(super) struct Search<'a, const WORDS: usize> {
    pub simd: Supported,
    pub masks: Masks<'a>,
    /// By position.
    pub cliques: &'a mut Unchecked<u64>,
    pub pending: &'a mut Vec<Pending>,
    /// How many more candidates it may look at.
    pub budget: isize,
}

impl<const WORDS: usize> Search<'_, WORDS> {
    /// Adds to the cliques, and tells whether the budget was enough to find them all.
    #[inline(always)]
    pub(super) fn run(&mut self) -> bool {
        let all = std::array::from_fn(|word| lowest_bits(self.masks.count.saturating_sub(64 * word)));
        let mut ways = [Narrow::ZERO; SIZE + 1];
        ways[SIZE] = Narrow::ONE;
        self.with_room_for(SIZE, all, ways);
        self.budget >= 0
    }

    #[inline(always)]
    fn beside(&self, node: usize, set: [u64; WORDS]) -> [u64; WORDS] {
        let mut beside = [0; WORDS];
        for word in 0..if WORDS > 2 { WORDS.min(self.masks.words) } else { WORDS } {
            beside[word] = set[word] & self.masks.word(node, word);
        }
        beside
    }

    /// Credits a node with the cliques that it joins.
    #[inline(always)]
    fn credit(&mut self, node: usize, cliques: &BySize, ways: &BySize) {
        let joined = (0..SIZE).fold(Narrow::ZERO, |sum, size| sum + cliques[size] * ways[size + 1]);
        self.cliques[node] = self.cliques[node].wrapping_add(joined.0);
    }

    /// Credits the candidates, and gives their cliques. No clique has room for more than `room` of them.
    fn with_room_for(&mut self, room: usize, set: [u64; WORDS], ways: BySize) -> BySize {
        with_vectors!(self.simd, V => self.with_pivots(room, set, ways))
    }

    #[inline(always)]
    fn with_pivots(&mut self, room: usize, mut set: [u64; WORDS], mut ways: BySize) -> BySize {
        let earlier = self.pending.len();
        while size(set) > 0 && self.budget >= 0 {
            self.budget -= size(set) as isize;
            // A candidate that is joined to all others is a pivot with no further cases.
            let (mut best, mut joined_to_all) = ((0, 0), [0; WORDS]);
            for_members(set, |node| {
                let degree = size(self.beside(node, set));
                joined_to_all[node / 64 % WORDS] |= u64::from(degree + 1 == size(set)) << (node % 64);
                best = best.max((if degree + 1 == size(set) { 0 } else { degree + 1 }, node));
            });
            let take = |pivot: usize, others: BySize, ways: &mut BySize, pending: &mut Vec<Pending>| {
                pending.push(Pending { pivot, ways: *ways, others });
                (0..SIZE).for_each(|size| ways[size] += ways[size + 1]);
            };
            for_members(joined_to_all, |pivot| take(pivot, [Narrow::ZERO; _], &mut ways, self.pending));
            (0..WORDS).for_each(|word| set[word] &= !joined_to_all[word]);
            let (1.., pivot) = best else { break };

            let (neighbours, mut others) = (self.beside(pivot, set), [Narrow::ZERO; SIZE + 1]);
            set[pivot / 64 % WORDS] &= !(1 << (pivot % 64));
            let ways_if_held = std::array::from_fn(|size| ways.get(size + 1).copied().unwrap_or_default());
            for word in 0..WORDS {
                for bit in ones(set[word] & !neighbours[word]) {
                    let beside = self.beside(64 * word + bit, set);
                    let cliques = if room > 3 {
                        self.with_room_for(room - 1, beside, ways_if_held)
                    } else {
                        self.up_to_edges(beside, ways_if_held)
                    };
                    self.credit(64 * word + bit, &cliques, &ways);
                    (0..SIZE).for_each(|size| others[size + 1] += cliques[size]);
                    set[word] &= !(1 << bit);
                }
            }
            take(pivot, others, &mut ways, self.pending);
        }
        let mut cliques = NONE;
        while self.pending.len() > earlier
            && let Some(Pending { pivot, ways, others }) = self.pending.pop()
        {
            self.credit(pivot, &cliques, &ways);
            (1..=SIZE).rev().for_each(|size| cliques[size] += cliques[size - 1] + others[size]);
        }
        cliques
    }

    /// The same with room for two, which needs no pivot.
    #[inline(always)]
    fn up_to_edges(&mut self, set: [u64; WORDS], ways: BySize) -> BySize {
        let (mut cliques, mut ends) = (NONE, 0);
        self.budget -= size(set) as isize;
        for_members(set, |node| {
            let degree = size(self.beside(node, set));
            self.cliques[node] = self.cliques[node].wrapping_add((ways[1] + Narrow::of(degree) * ways[2]).0);
            ends += degree;
        });
        cliques[1..3].copy_from_slice(&[Narrow::of(size(set)), Narrow::of(ends / 2)]);
        cliques
    }
}

#[inline(always)]
fn size<const WORDS: usize>(set: [u64; WORDS]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

#[inline(always)]
fn for_members<const WORDS: usize>(set: [u64; WORDS], mut visit: impl FnMut(usize)) {
    for (word, &bits) in set.iter().enumerate() {
        for bit in ones(bits) {
            visit(64 * word + bit);
        }
    }
}
