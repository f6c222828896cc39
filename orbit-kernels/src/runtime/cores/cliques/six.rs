//! The 6-cliques on a pin's 4-clique, which are the links among that one's common neighbours. They come from the same
//! tables as the 5-cliques. At nodes, a pin whose higher neighbours are nearly a clique tries pivots first.
//!
//! # Safety
//! - Positions are below the number of rows. The sums by position have room for whole words of them.

use super::pivots::{Pending, Search};
use super::tables::Tables;
use super::{Above, Masks};
use crate::base::memory::{Room, Unchecked};
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::triangles::Link;
use crate::runtime::vector::{Vector, lowest_bits, ones, with_vectors};

/// A 4-clique adds at most 64 to a lane of 16 bits.
const CLIQUES_IN_A_LANE: usize = u16::MAX as usize / 64;
/// Pivots are tried where the higher neighbours have this share of all possible links. They may look at so many candidates
/// for each 4-clique that the tables would visit.
const DENSE: f64 = 0.5;
const CANDIDATES_FOR_A_CLIQUE: usize = 5;
/// The edge column after those of the smaller cliques.
const EDGE_COLUMN: usize = 3;

/// No count of one pin passes the square of the edges, which fits 64 bits.
#[derive(Default)]
pub(super) struct SixCliques {
    tables: Tables,
    /// The triangles that have three or more common neighbours.
    crowded: Vec<Link>,
    /// By position, or by pair of positions.
    sums: Room<u64>,
    /// Some 4-cliques, as positions d < a < b.
    waiting: Room<[u32; 3]>,
    pending: Vec<Pending>,
}

impl SixCliques {
    /// `shared` has the triangles with two or more common neighbours.
    pub(super) fn credit<W: Word, C: Core>(
        &mut self,
        simd: Supported,
        above: Above,
        masks: Masks,
        shared: &[Link],
        out: &mut Credits<W, C>,
    ) {
        if const { C::NODE_COLUMNS == 0 } {
            if self.sum::<true>(simd, above, masks, shared) {
                self.credit_edges(above, masks.count, out);
            }
        } else if self.sum::<false>(simd, above, masks, shared) {
            let mut all = W::ZERO;
            for (&node, &count) in above.near.iter().zip(self.sums.iter()) {
                out.node(node, 0, [W::of(120) * W::from_count(count)]);
                all += W::from_count(count);
            }
            // Each clique was counted at its five other nodes.
            out.node(above.pin, 0, [W::of(24) * all]);
        }
    }

    /// Tells whether there may be any.
    #[inline(never)]
    fn sum<const AT_EDGES: bool>(
        &mut self,
        simd: Supported,
        above: Above,
        masks: Masks,
        shared: &[Link],
    ) -> bool {
        with_vectors!(simd, V => {
            let mut thrice_the_fourths = 0;
            self.crowded.clear();
            for link in shared {
                let common = masks.count_common(link.a(), link.b());
                thrice_the_fourths += common as usize;
                if common >= 3 {
                    self.crowded.push(*link);
                }
            }
            // A 6-clique holds ten of those.
            if self.crowded.len() < 10 {
                return false;
            }
            let is_dense = 2.0 * above.links().len() as f64 >= DENSE * (masks.count * (masks.count - 1)) as f64;
            let budget = CANDIDATES_FOR_A_CLIQUE * thrice_the_fourths / 3;
            if !AT_EDGES && is_dense && self.sum_by_pivots(simd, masks, budget) {
                return true;
            }
            let length = if AT_EDGES { masks.count * masks.count } else { 64 * masks.words };
            self.sums.at_least(length)[..length].fill(0);
            match (AT_EDGES, masks.count <= 32) {
                (false, true) => self.sum_at_nodes::<V, 1>(Masks { words: 1, ..masks }),
                (false, false) => self.sum_at_nodes::<V, 2>(masks),
                (true, true) => self.sum_at_links::<V, 1>(Masks { words: 1, ..masks }),
                (true, false) => self.sum_at_links::<V, 2>(masks),
            }
            true
        })
    }

    /// A link lies in three of a clique's 4-cliques with the pin, and an edge from the pin in four of its links.
    fn credit_edges<W: Word>(&self, above: Above, count: usize, out: &mut Credits<W, impl Core>) {
        for link in &self.crowded {
            let six_times = W::from_count(self.sums[link.a() * count + link.b()]);
            out.edge(link.edge, EDGE_COLUMN, [W::of(8) * six_times]);
            for end in [link.a(), link.b()] {
                out.edge(above.edge_to(end), EDGE_COLUMN, [W::of(2) * six_times]);
            }
        }
    }

    /// Tells whether it has found the sums within a budget.
    #[inline(always)]
    fn sum_by_pivots(&mut self, simd: Supported, masks: Masks, budget: usize) -> bool {
        let cliques = Unchecked::room(&mut self.sums, masks.count);
        cliques[0..masks.count].fill(0);
        let (pending, budget) = (&mut self.pending, isize::try_from(budget).unwrap_or(isize::MAX));
        match masks.words {
            1 => Search::<1> { simd, masks, cliques, pending, budget }.run(),
            2 => Search::<2> { simd, masks, cliques, pending, budget }.run(),
            3..=8 => Search::<8> { simd, masks, cliques, pending, budget }.run(),
            _ => false,
        }
    }

    /// For each node c, in its lane. A 6-clique holds the pin, c, and four more nodes e < d < a < b.
    #[inline(always)]
    fn sum_at_nodes<V: Vector, const N: usize>(&mut self, masks: Masks) {
        let sums = Unchecked::of_mut(&mut self.sums);
        let waiting = Unchecked::room(&mut self.waiting, CLIQUES_IN_A_LANE + masks.count);
        for own_word in 0..masks.words {
            self.tables.spread::<V, N>(masks, own_word);
            for word in 0..masks.words {
                self.tables.tabulate::<V, N>(word, masks.count);
                let (mut count, mut rest) = (0, self.crowded.iter());
                while count > 0 || rest.len() > 0 {
                    while count < CLIQUES_IN_A_LANE
                        && let Some(link) = rest.next()
                    {
                        count += list_fourths(
                            masks,
                            *link,
                            word,
                            Unchecked::of_mut(&mut waiting[count..count + masks.count]),
                        );
                    }
                    let first = count.saturating_sub(CLIQUES_IN_A_LANE);
                    let mut lanes = [[V::zero(); 2]; N];
                    for &[d, a, b] in &waiting[first..count] {
                        let [d, a, b] = [d as usize, a as usize, b as usize];
                        let chosen =
                            masks.common(a, b, word) & masks.word(d, word) & lowest_bits(d - 64 * word);
                        let degrees =
                            self.tables.degrees::<V, N, 3>([d, a, b], chosen, (d - 64 * word).min(64));
                        Tables::add_degrees(&mut lanes, degrees);
                    }
                    Tables::spill(lanes, &mut sums[64 * own_word..64 * own_word + 32 * N]);
                    count = first;
                }
            }
        }
    }

    /// Adds twice the 6-cliques on each 4-clique to its three links.
    #[inline(always)]
    fn sum_at_links<V: Vector, const N: usize>(&mut self, masks: Masks) {
        let sums = Unchecked::of_mut(&mut self.sums);
        for own_word in 0..masks.words {
            self.tables.spread::<V, N>(masks, own_word);
            for word in 0..=own_word {
                self.tables.tabulate::<V, N>(word, masks.count);
                // Within one word, a link is found from both ends.
                let (width, times) =
                    ((masks.count - 64 * word).min(64), if word == own_word { 1 } else { 2 });
                for link in &self.crowded {
                    let (a, b, mut at_link) = (link.a(), link.b(), 0);
                    for lower in 0..=a / 64 {
                        for bit in ones(masks.common(a, b, lower) & lowest_bits(a - 64 * lower)) {
                            let d = 64 * lower + bit;
                            let chosen = masks.common(a, b, word) & masks.word(d, word);
                            let twice = times
                                * Tables::total(self.tables.degrees::<V, N, 3>([d, a, b], chosen, width));
                            sums[d * masks.count + a] += twice;
                            sums[d * masks.count + b] += twice;
                            at_link += twice;
                        }
                    }
                    sums[a * masks.count + b] += at_link;
                }
            }
        }
    }
}

/// Lists the 4-cliques d < a < b on a link that have a common neighbour below d in one word. Gives their number.
#[inline(always)]
fn list_fourths(masks: Masks, link: Link, word: usize, cliques: &mut Unchecked<[u32; 3]>) -> usize {
    let (a, b, mut count) = (link.a(), link.b(), 0);
    for own_word in word..=a / 64 {
        for bit in ones(masks.common(a, b, own_word) & lowest_bits(a - 64 * own_word)) {
            let d = 64 * own_word + bit;
            cliques[count] = [d as u32, a as u32, b as u32];
            count +=
                usize::from(masks.common(a, b, word) & masks.word(d, word) & lowest_bits(d - 64 * word) != 0);
        }
    }
    count
}
