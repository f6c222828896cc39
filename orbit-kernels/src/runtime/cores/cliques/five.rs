//! The 5-cliques on a pin's triangle, which are the links among the triangle's common neighbours.
//!
//! The sum of those neighbours' rows, in a byte lane for each node, holds their degrees among themselves. The rows are
//! taken four at a time, from tables of the sums of all subsets of four rows.
//!
//! Only the `shared` triangles are visited: those that have two or more common neighbours.
//!
//! # Safety
//! - Positions are below the number of rows. `spread` and the sums by position have room for whole words of them.

use super::{Above, Masks};
use crate::base::memory::{Room, Unchecked};
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::runtime::cores::credits::words;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::triangles::Link;
use crate::runtime::vector::{Bytes, Vector, lowest_bits, ones, with_vectors};

/// With fewer triangles than this for each row, filling the tables costs more than visiting the 4-cliques.
const WORTH_TABLES: usize = 2;
/// A triangle adds at most 64 to a lane of 16 bits.
const TRIANGLES_IN_A_LANE: usize = u16::MAX as usize / 64;
/// The edge column after those of the triangles and the 4-cliques.
const EDGE_COLUMN: usize = 2;

/// One word of a row, as bytes.
type Line = [Bytes; 2];

#[derive(Default)]
pub(super) struct FiveCliques {
    tables: Tables,
    by_position: Room<u64>,
    by_triangle: Room<u64>,
}

#[derive(Default)]
struct Tables {
    /// By position: one word of its row, with all ones for a link.
    spread: Room<Line>,
    /// For each four rows of 64, the sum of each subset.
    subsets: Room<[Line; 16]>,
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
                    let degrees =
                        self.degrees::<V, N>(a, b, masks.common(a, b, word) & lowest_bits(width), width);
                    for half in 0..N {
                        let [even, odd] = degrees[half].widened8();
                        sums[half] = [sums[half][0].add16(even), sums[half][1].add16(odd)];
                    }
                }
                for (half, [even, odd]) in sums.into_iter().enumerate() {
                    let lanes: [[u16; 16]; 2] = [even.lanes(), odd.lanes()];
                    for (c, count) in
                        cliques.block_mut::<32>(64 * own_word + 32 * half).iter_mut().enumerate()
                    {
                        *count += u64::from(lanes[c % 2][c / 2]);
                    }
                }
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
                let mut sums = V::zero();
                for degrees in self.degrees::<V, N>(a, b, masks.common(a, b, word), width) {
                    sums = sums.add64(degrees.sum8());
                }
                let [first, second, third, fourth]: [u64; 4] = sums.lanes();
                *twice += times * (first + second + third + fourth);
            }
        }
    }

    #[inline(always)]
    fn spread<V: Vector, const N: usize>(&mut self, masks: Masks, word: usize) {
        let spread = Unchecked::room(&mut self.spread, 64 * masks.words);
        for a in 0..masks.count {
            for (half, bytes) in spread[a][..N].iter_mut().enumerate() {
                *bytes = V::from_bits((masks.word(a, word) >> (32 * half)) as u32).lanes();
            }
        }
    }

    /// Fills the tables for the rows of one word that lie before `end`. The empty subsets stay zero.
    #[inline(always)]
    fn tabulate<V: Vector, const N: usize>(&mut self, word: usize, end: usize) {
        let (spread, subsets) = (Unchecked::of(&self.spread), Unchecked::room(&mut self.subsets, 16));
        for group in 0..(end - 64 * word).min(64).div_ceil(8) * 2 {
            for half in 0..N {
                let mut sums = [V::zero(); 16];
                for subset in 1..16usize {
                    let row = spread[64 * word + 4 * group + subset.trailing_zeros() as usize][half];
                    sums[subset] = sums[subset & (subset - 1)].sub8(V::of(row));
                    subsets[group][subset][half] = sums[subset].lanes();
                }
            }
        }
    }

    /// For each common neighbour of a and b, how many of the chosen rows it is linked to. Those lie in the first
    /// `width` of the rows that were tabulated.
    #[inline(always)]
    fn degrees<V: Vector, const N: usize>(
        &self,
        a: usize,
        b: usize,
        mut chosen: u64,
        width: usize,
    ) -> [V; N] {
        let (spread, subsets) = (Unchecked::of(&self.spread), Unchecked::of(&self.subsets));
        let mut sums = [V::zero(); N];
        for byte in 0..width.div_ceil(8) {
            let low = &subsets[2 * byte][chosen as usize & 15];
            let high = &subsets[2 * byte + 1][chosen as usize >> 4 & 15];
            for half in 0..N {
                sums[half] = sums[half].add8(V::of(low[half]).add8(V::of(high[half])));
            }
            chosen >>= 8;
        }
        for (half, sum) in sums.iter_mut().enumerate() {
            *sum = sum.and(V::of(spread[a][half]).and(V::of(spread[b][half])));
        }
        sums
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
