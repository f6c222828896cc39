//! Cliques of three to five nodes, from their lowest node.
//!
//! Only the pin's higher neighbours get mask rows, which its triangles fill with no search. A triangle's 4-cliques
//! are then a popcount, and its 5-cliques a few vector operations. No 4-clique is visited, unless they are few.
//!
//! The edge columns hold the cliques of each size from 3 on. At nodes, the largest size has a node column instead.
//!
//! # Safety
//! - Positions are below the number of higher neighbours, which sizes the rows and the sums.

mod five;
mod weighted;

use five::{FiveCliques, Shared};
pub(super) use weighted::WeightedTriangles;

use super::credits::words;
use super::{Core, Credits};
use crate::base::memory::{Pages, Room};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::frame::hops::{Hop, Lists};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::unchecked::Unchecked;
use crate::runtime::vector::with_vectors;

/// With fewer links than this for each higher neighbour, a loop over each one's would mostly be mispredicted.
const FEW_LINKS: usize = 7;

#[derive(Default)]
pub(super) struct Cliques<const SIZE: usize, const AT_EDGES: bool> {
    rows: Room<u64>,
    /// By position.
    sums: Room<u64>,
    /// By link: the position of its lower end.
    lower_ends: Room<u8>,
    shared: Room<Shared>,
    five: FiveCliques,
}

/// A pin's higher neighbours, and the links among them.
#[derive(Clone, Copy)]
struct Above<'a> {
    pin: u32,
    near: &'a Unchecked<u32>,
    /// The edge from the pin to the first.
    first_edge: u32,
    starts: &'a Unchecked<u32>,
    hops: &'a Unchecked<Hop>,
}

impl<'a> Above<'a> {
    /// None if the pin is the lowest node of no triangle.
    #[inline(always)]
    fn of<W: Word>(inputs: &Inputs<'a, W>, triangles: &'a mut TriangleFinder, pin: u32) -> Option<Self> {
        if inputs.triangles.has_none(pin) {
            return None;
        }
        let graph = Adjacency::of(inputs.graph);
        let Lists { starts, hops } = triangles.at(inputs.triangles, graph, inputs.pages, inputs.simd, pin);
        let (steps, first_edge) = graph.steps_up(pin);
        let (near, starts) = (Unchecked::of(&graph.targets[steps]), Unchecked::of(starts));
        (!hops.is_empty()).then_some(Self { pin, near, first_edge, starts, hops: Unchecked::of(hops) })
    }

    #[inline(always)]
    fn links(self, position: usize) -> &'a [Hop] {
        &self.hops[self.starts[position]..self.starts[position + 1]]
    }
}

/// The links as bits, one word of every row after another.
#[derive(Clone, Copy)]
struct Masks<'a> {
    rows: &'a Unchecked<u64>,
    count: usize,
    words: usize,
}

impl Masks<'_> {
    #[inline(always)]
    fn word(self, position: usize, word: usize) -> u64 {
        self.rows[word * self.count + position]
    }

    #[inline(always)]
    fn common(self, a: usize, b: usize, word: usize) -> u64 {
        self.word(a, word) & self.word(b, word)
    }

    #[inline(always)]
    fn count_common(self, a: usize, b: usize) -> u32 {
        let mut count = 0;
        for word in 0..self.words {
            count += self.common(a, b, word).count_ones();
        }
        count
    }
}

impl<const SIZE: usize, const AT_EDGES: bool> Core for Cliques<SIZE, AT_EDGES> {
    const NODE_COLUMNS: usize = !AT_EDGES as usize;
    const EDGE_COLUMNS: usize = SIZE - 2 - Self::NODE_COLUMNS;

    fn new(_: &Ranked, _: &Pages) -> Self {
        Self::default()
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        triangles: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        let largest = (3..=SIZE).rfind(|size| inputs.needs(size - 3)).unwrap_or(3);
        for pin in inputs.until_cancelled(pins) {
            let Some(above @ Above { near, hops, .. }) = Above::of(inputs, triangles, pin.node) else {
                continue;
            };
            out.weight = pin.weight;
            // A 4-clique holds three of the pin's triangles.
            if SIZE == 3 || largest == 3 || hops.len() < 3 {
                self.credit_triangles(above, &mut out.local());
                continue;
            }
            let shared = with_vectors!(inputs.simd, V => match near.len().div_ceil(64) {
                1 if hops.len() < FEW_LINKS * near.len() => self.credit_few_four_cliques(above, &mut out.local()),
                1 => self.credit_four_cliques(above, 1, &mut out.local()),
                2 => self.credit_four_cliques(above, 2, &mut out.local()),
                words => self.credit_four_cliques(above, words, &mut out.local()),
            });
            // And a 5-clique holds six that lie in two 4-cliques.
            if SIZE == 5 && largest == 5 && shared >= 6 {
                let (count, words) = (near.len(), near.len().div_ceil(64));
                let masks = Masks { rows: Unchecked::of(&self.rows), count, words };
                if AT_EDGES {
                    self.five.credit_edges(inputs.simd, above, masks, &self.shared[..shared], out);
                } else {
                    self.five.credit_nodes(inputs.simd, above, masks, &self.shared[..shared], out);
                }
            }
        }
    }
}

impl<const SIZE: usize, const AT_EDGES: bool> Cliques<SIZE, AT_EDGES> {
    #[inline(always)]
    fn credit_triangles<W: Word>(&mut self, above: Above, out: &mut Credits<W, Self>) {
        let (count, at_edges) = (above.near.len(), Self::EDGE_COLUMNS > 0);
        let triangles = Unchecked::room(&mut self.sums, count);
        for a in 0..count {
            triangles[a] = above.links(a).len() as u64;
        }
        for &[b, edge] in above.hops.iter() {
            triangles[b] += 1;
            if at_edges {
                out.edge(edge, 0, words([2]));
            }
        }
        for a in 0..count {
            if at_edges {
                out.edge(above.first_edge + a as u32, 0, words([2 * triangles[a]]));
            } else {
                out.node(above.near[a], 0, words([2 * triangles[a]]));
            }
        }
        if !at_edges {
            out.node(above.pin, 0, words([2 * above.hops.len() as u64]));
        }
    }

    /// Credits the triangles too. Gives the number of those that it put in `shared`.
    #[inline(always)]
    fn credit_four_cliques<W: Word>(
        &mut self,
        above: Above,
        row_words: usize,
        out: &mut Credits<W, Self>,
    ) -> usize {
        let masks = fill(&mut self.rows, above, row_words);
        let mut sums = FourCliques::new(above, masks, &mut self.sums, &mut self.shared, SIZE == 5);
        for a in 0..masks.count {
            let mut at_a = 0;
            for &link in above.links(a) {
                at_a += sums.credit_link(a, link, out);
            }
            sums.twice[a] += at_a;
        }
        sums.credit_near(above, out)
    }

    /// The same in flat loops over all links, for rows of one word.
    #[inline(always)]
    fn credit_few_four_cliques<W: Word>(&mut self, above: Above, out: &mut Credits<W, Self>) -> usize {
        let count = above.near.len();
        let (rows, lower_ends) = (
            Unchecked::room(&mut self.rows, 64),
            Unchecked::room(&mut self.lower_ends, above.hops.len() + 64),
        );
        for a in 0..count {
            rows[a] = 0;
            *lower_ends.block_mut(above.starts[a] as usize) = [a as u8; 64];
        }
        let links = || lower_ends.iter().map(|&a| usize::from(a)).zip(above.hops.iter().copied());
        for (a, [b, _]) in links() {
            rows[a] |= 1u64.wrapping_shl(b);
            rows[b] |= 1u64.wrapping_shl(a as u32);
        }
        let masks = Masks { rows, count, words: 1 };
        let mut sums = FourCliques::new(above, masks, &mut self.sums, &mut self.shared, SIZE == 5);
        for (a, link) in links() {
            let common = sums.credit_link(a, link, out);
            sums.twice[a] += common;
        }
        sums.credit_near(above, out)
    }
}

/// A pin's 4-cliques, while they are added up.
struct FourCliques<'a> {
    masks: Masks<'a>,
    /// By position: twice those that hold it.
    twice: &'a mut Unchecked<u64>,
    /// None if no 5-cliques are counted.
    shared: Option<&'a mut Unchecked<Shared>>,
    shared_count: usize,
}

impl<'a> FourCliques<'a> {
    #[inline(always)]
    fn new(
        above: Above,
        masks: Masks<'a>,
        sums: &'a mut Room<u64>,
        shared: &'a mut Room<Shared>,
        lists_shared: bool,
    ) -> Self {
        let twice = Unchecked::room(sums, masks.count);
        twice[0..masks.count].fill(0);
        let shared = if lists_shared { Some(Unchecked::room(shared, above.hops.len() + 1)) } else { None };
        Self { masks, twice, shared, shared_count: 0 }
    }

    /// Credits a link from a and its higher end, and gives the number of its 4-cliques.
    #[inline(always)]
    fn credit_link<W: Word, C: Core>(&mut self, a: usize, [b, edge]: Hop, out: &mut Credits<W, C>) -> u64 {
        let common = u64::from(self.masks.count_common(a, b as usize));
        self.twice[b] += common;
        if C::EDGE_COLUMNS > 1 {
            out.edge(edge, 0, words([2, 4 * common]));
        } else {
            out.edge(edge, 0, words([2]));
        }
        if let Some(shared) = &mut self.shared {
            shared[self.shared_count] = Shared { a: a as u16, b: b as u16, edge };
            self.shared_count += usize::from(common >= 2);
        }
        common
    }

    /// Credits the edges from the pin, or their ends. Gives the number of triangles in `shared`.
    #[inline(always)]
    fn credit_near<W: Word, C: Core>(self, above: Above, out: &mut Credits<W, C>) -> usize {
        let mut at_pin = 0;
        for (a, edge) in (0..self.masks.count).zip(above.first_edge..) {
            let triangles = u64::from(self.masks.count_common(a, a));
            if C::EDGE_COLUMNS > 1 {
                out.edge(edge, 0, words([2 * triangles, 2 * self.twice[a]]));
            } else {
                out.edge(edge, 0, words([2 * triangles]));
                out.node(above.near[a], 0, words([3 * self.twice[a]]));
                at_pin += self.twice[a];
            }
        }
        if C::EDGE_COLUMNS == 1 {
            out.node(above.pin, 0, words([at_pin]));
        }
        self.shared_count
    }
}

#[inline(always)]
fn fill<'a>(rows: &'a mut Room<u64>, above: Above, words: usize) -> Masks<'a> {
    let count = above.near.len();
    let rows = Unchecked::room(rows, count * words);
    rows[0..count * words].fill(0);
    for a in 0..count {
        let (first, bit) = (a / 64 * count, 1 << (a % 64));
        if words == 1 {
            let mut row = rows[a];
            for &[b, _] in above.links(a) {
                row |= 1u64.wrapping_shl(b);
                rows[b] |= bit;
            }
            rows[a] = row;
        } else {
            for &[b, _] in above.links(a) {
                rows[b as usize / 64 * count + a] |= 1 << (b % 64);
                rows[first + b as usize] |= bit;
            }
        }
    }
    Masks { rows, count, words }
}
