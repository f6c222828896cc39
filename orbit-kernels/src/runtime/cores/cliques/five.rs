//! The 5-cliques on a pin's triangle, which are the links among the triangle's common neighbours.
//!
//! Only the `shared` triangles are visited: those that have two or more common neighbours.
//!
//! # Safety
//! - Positions are below the number of rows. The sums by position have room for whole words of them.

use super::tables::Tables;
use super::{Above, Masks};
use crate::base::memory::{Room, Unchecked};
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::runtime::cores::credits::words;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::triangles::Link;
use crate::runtime::vector::{Vector, lowest_bits, ones, with_vectors};

/// With fewer triangles than this for each row, filling the tables costs more than visiting the 4-cliques.
const WORTH_TABLES: usize = 2;
/// A triangle adds at most 64 to a lane of 16 bits.
const TRIANGLES_IN_A_LANE: usize = u16::MAX as usize / 64;
/// The edge column after those of the triangles and the 4-cliques.
const EDGE_COLUMN: usize = 2;

#[derive(Default)]
pub(super) struct FiveCliques {
    tables: Tables,
    by_position: Room<u64>,
    by_triangle: Room<u64>,
}

impl FiveCliques {
    pub(super) fn credit_nodes<W: Word>(
        &mut self,
        simd: Supported,
        above: Above,
        masks: Masks,
        shared: &[Link],
        out: &mut Credits<W, impl Core>,
    ) {
        let cliques = Unchecked::room(&mut self.by_position, 64 * masks.words);
        cliques[0..masks.count.next_multiple_of(32)].fill(0);
        self.tables.count_at_nodes(simd, masks, shared, cliques);
        let mut all = W::ZERO;
        for (&node, &count) in above.near.iter().zip(cliques.iter()) {
            out.node(node, 0, words([24 * count]));
            all += W::from_count(count);
        }
        // Each clique was counted at its four other nodes.
        out.node(above.pin, 0, [W::of(6) * all]);
    }

    pub(super) fn credit_edges<W: Word>(
        &mut self,
        simd: Supported,
        above: Above,
        masks: Masks,
        shared: &[Link],
        out: &mut Credits<W, impl Core>,
    ) {
        let twice = &mut Unchecked::room(&mut self.by_triangle, shared.len())[0..shared.len()];
        twice.fill(0);
        self.tables.count_at_triangles(simd, masks, shared, twice);
        // An edge from the pin lies in three of a clique's triangles.
        let six_times = Unchecked::room(&mut self.by_position, masks.count);
        six_times[0..masks.count].fill(0);
        for (triangle, &twice) in shared.iter().zip(&*twice) {
            out.edge(triangle.edge, EDGE_COLUMN, words([6 * twice]));
            six_times[triangle.a()] += twice;
            six_times[triangle.b()] += twice;
        }
        for a in 0..masks.count {
            out.edge(above.first_edge + a as u32, EDGE_COLUMN, words([2 * six_times[a]]));
        }
    }
}

impl Tables {
    /// Adds the pin's 5-cliques at each position.
    fn count_at_nodes(
        &mut self,
        simd: Supported,
        masks: Masks,
        shared: &[Link],
        cliques: &mut Unchecked<u64>,
    ) {
        with_vectors!(simd, V => {
            if shared.len() < WORTH_TABLES * masks.count {
                return list_at_nodes(masks, shared, cliques);
            }
            for word in 0..masks.words {
                if masks.count - 64 * word <= 32 {
                    self.sum_at_nodes::<V, 1>(masks, shared, word, cliques);
                } else {
                    self.sum_at_nodes::<V, 2>(masks, shared, word, cliques);
                }
            }
        });
    }

    /// Adds twice the 5-cliques on each triangle.
    fn count_at_triangles(&mut self, simd: Supported, masks: Masks, shared: &[Link], twice: &mut [u64]) {
        with_vectors!(simd, V => {
            if shared.len() < WORTH_TABLES * masks.count {
                return list_at_triangles(masks, shared, twice);
            }
            for word in 0..masks.words {
                if masks.count - 64 * word <= 32 {
                    self.sum_at_triangles::<V, 1>(masks, shared, word, twice);
                } else {
                    self.sum_at_triangles::<V, 2>(masks, shared, word, twice);
                }
            }
        });
    }

    /// For the nodes c of one word. A 5-clique holds the pin, c, and three more nodes d < a < b.
    #[inline(always)]
    fn sum_at_nodes<V: Vector, const N: usize>(
        &mut self,
        masks: Masks,
        shared: &[Link],
        own_word: usize,
        cliques: &mut Unchecked<u64>,
    ) {
        self.spread::<V, N>(masks, own_word);
        for word in 0..masks.words {
            let shared = &shared[shared.partition_point(|triangle| triangle.a() <= 64 * word)..];
            let Some(last) = shared.last() else { break };
            self.tabulate::<V, N>(word, last.a());
            for chunk in shared.chunks(TRIANGLES_IN_A_LANE) {
                let mut sums = [[V::zero(); 2]; N];
                for triangle in chunk {
                    let (a, b) = (triangle.a(), triangle.b());
                    let width = (a - 64 * word).min(64);
                    let chosen = masks.common(a, b, word) & lowest_bits(width);
                    Self::add_degrees(&mut sums, self.degrees::<V, N, 2>([a, b], chosen, width));
                }
                Self::spill(sums, cliques.block_mut::<64>(64 * own_word));
            }
        }
    }

    /// For the links between the nodes of one word and those of it or an earlier one.
    #[inline(always)]
    fn sum_at_triangles<V: Vector, const N: usize>(
        &mut self,
        masks: Masks,
        shared: &[Link],
        own_word: usize,
        twice: &mut [u64],
    ) {
        self.spread::<V, N>(masks, own_word);
        for word in 0..=own_word {
            self.tabulate::<V, N>(word, masks.count);
            // Within one word, a link is found from both ends.
            let (width, times) = ((masks.count - 64 * word).min(64), if word == own_word { 1 } else { 2 });
            for (triangle, twice) in shared.iter().zip(&mut *twice) {
                let (a, b) = (triangle.a(), triangle.b());
                *twice +=
                    times * Self::total(self.degrees::<V, N, 2>([a, b], masks.common(a, b, word), width));
            }
        }
    }
}

/// How many of the common neighbours of a and b are linked to d.
#[inline(always)]
fn fifths(masks: Masks, a: usize, b: usize, d: usize) -> u64 {
    let mut count = 0;
    for word in 0..masks.words {
        count += u64::from((masks.common(a, b, word) & masks.word(d, word)).count_ones());
    }
    count
}

/// Takes the 4-cliques with d < a < b one at a time, which finds each 5-clique three times at each of its nodes.
#[inline(always)]
fn list_at_nodes(masks: Masks, shared: &[Link], cliques: &mut Unchecked<u64>) {
    for triangle in shared {
        let (a, b, mut at_both) = (triangle.a(), triangle.b(), 0);
        for word in 0..=a / 64 {
            for d in ones(masks.common(a, b, word) & lowest_bits(a - 64 * word)) {
                let count = fifths(masks, a, b, 64 * word + d);
                cliques[64 * word + d] += count;
                at_both += count;
            }
        }
        cliques[a] += at_both;
        cliques[b] += at_both;
    }
    cliques[0..masks.count].iter_mut().for_each(|thrice| *thrice /= 3);
}

#[inline(always)]
fn list_at_triangles(masks: Masks, shared: &[Link], twice: &mut [u64]) {
    for (triangle, twice) in shared.iter().zip(twice) {
        let (a, b) = (triangle.a(), triangle.b());
        for word in 0..masks.words {
            for d in ones(masks.common(a, b, word)) {
                *twice += fifths(masks, a, b, 64 * word + d);
            }
        }
    }
}
