//! Cliques of three to six nodes, from their lowest node.
//!
//! Only the pin's higher neighbours get mask rows, which its triangles fill with no search. A triangle's 4-cliques
//! are then a popcount, and its 5-cliques a few vector operations. Only the 6-cliques visit every 4-clique.
//!
//! The edge columns hold the cliques of each size from 3 on. At nodes, the largest size has a node column instead.
//!
//! # Safety
//! - Positions are below the number of higher neighbours, which sizes the rows and the sums.

mod five;
mod pivots;
mod six;
mod tables;
mod weighted;

use five::FiveCliques;
use six::SixCliques;
pub(super) use weighted::WeightedTriangles;

use super::credits::words;
use super::{Core, Credits};
use crate::base::memory::{Pages, Room, Unchecked};
use crate::base::monitor::Monitor;
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::{Link, Source, TriangleFinder, Triangles};
use crate::runtime::vector::with_vectors;

/// With fewer links than this for each higher neighbour, a loop over each one's would mostly be mispredicted.
const FEW_LINKS: usize = 7;

#[derive(Default)]
pub(super) struct Cliques<const SIZE: usize, const AT_EDGES: bool> {
    rows: Room<u64>,
    /// By position.
    sums: Room<u64>,
    shared: Room<Link>,
    five: FiveCliques,
    six: SixCliques,
}

/// A pin's higher neighbours, and the links among them.
#[derive(Clone, Copy)]
struct Above<'a> {
    pin: u32,
    near: &'a Unchecked<u32>,
    /// The edge from the pin to the first.
    first_edge: u32,
    triangles: Triangles<'a>,
}

impl<'a> Above<'a> {
    /// None if the pin is the lowest node of no triangle, or the count is cancelled.
    #[inline(always)]
    fn of(source: &Source<'a>, monitor: &Monitor, finder: &'a mut TriangleFinder, pin: u32) -> Option<Self> {
        let triangles = finder.at(source, pin).filter(|_| !monitor.is_cancelled())?;
        let (steps, first_edge) = source.graph.steps_up(pin);
        Some(Self { pin, near: Unchecked::of(&source.graph.targets[steps]), first_edge, triangles })
    }

    #[inline(always)]
    fn links(self) -> &'a [Link] {
        self.triangles.links
    }

    #[inline(always)]
    fn has_few_links(self) -> bool {
        self.links().len() < FEW_LINKS * self.near.len()
    }

    /// The edge from the pin.
    #[inline(always)]
    fn edge_to(self, position: usize) -> u32 {
        self.first_edge + position as u32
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
        with_vectors!(inputs.simd, W, V => {
            let source = inputs.source_of_triangles();
            out.for_each_pin::<V>(pins, #[inline(always)] |pin, out| {
                if let Some(above) = Above::of(&source, inputs.monitor, triangles, pin) {
                    self.credit(inputs.simd, above, largest, out);
                }
            });
        });
    }
}

impl<const SIZE: usize, const AT_EDGES: bool> Cliques<SIZE, AT_EDGES> {
    #[inline(always)]
    fn credit<W: Word>(&mut self, simd: Supported, above: Above, largest: usize, out: &mut Credits<W, Self>) {
        // A 4-clique holds three of the pin's triangles.
        if SIZE == 3 || largest == 3 || above.links().len() < 3 {
            return Self::credit_triangles(above, out);
        }
        let (count, words) = (above.near.len(), above.near.len().div_ceil(64));
        let shared = match words {
            1 if above.has_few_links() => self.credit_few_four_cliques(above, out),
            1 => self.credit_four_cliques(above, 1, out),
            2 => self.credit_four_cliques(above, 2, out),
            _ => self.credit_four_cliques(above, words, out),
        };
        // And a 5-clique holds six that lie in two 4-cliques.
        if SIZE >= 5 && largest >= 5 && shared >= 6 {
            let (masks, shared) =
                (Masks { rows: Unchecked::of(&self.rows), count, words }, &self.shared[..shared]);
            if Self::EDGE_COLUMNS >= 3 {
                self.five.credit_edges(simd, above, masks, shared, &mut out.local());
            } else {
                self.five.credit_nodes(simd, above, masks, shared, &mut out.local());
            }
            if SIZE == 6 && largest == 6 {
                self.six.credit(simd, above, masks, shared, &mut out.local());
            }
        }
    }

    #[inline(always)]
    fn credit_triangles<W: Word>(above: Above, out: &mut Credits<W, Self>) {
        let at_edges = Self::EDGE_COLUMNS > 0;
        let credit_near = |position: usize, triangles: usize, out: &mut Credits<W, Self>| {
            if at_edges {
                out.edge(above.edge_to(position), 0, [W::of(2 * triangles)]);
            } else {
                out.node(above.near[position], 0, [W::of(2 * triangles)]);
            }
        };
        // A long run of additions to one cell would wait for one another.
        let has_runs = SIZE == 3 && !above.has_few_links();
        if has_runs {
            (0..above.near.len()).for_each(|a| credit_near(a, above.triangles.from(a).len(), out));
        }
        for link in above.links() {
            if !has_runs {
                credit_near(link.a(), 1, out);
            }
            credit_near(link.b(), 1, out);
            if at_edges {
                out.edge(link.edge, 0, words([2]));
            }
        }
        if !at_edges {
            out.node(above.pin, 0, [W::of(2 * above.links().len())]);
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
        let masks = fill(&mut self.rows, above, row_words, out);
        let mut sums = FourCliques::new(above, masks, &mut self.sums, &mut self.shared, SIZE >= 5);
        for a in 0..masks.count {
            let mut at_a = 0;
            for &link in above.triangles.from(a) {
                at_a += sums.credit_link(a, link, out);
            }
            sums.twice[a] += at_a;
        }
        sums.credit_near(above, out)
    }

    /// The same in flat loops over all links, for rows of one word.
    #[inline(always)]
    fn credit_few_four_cliques<W: Word>(&mut self, above: Above, out: &mut Credits<W, Self>) -> usize {
        let (count, rows) = (above.near.len(), Unchecked::room(&mut self.rows, 64));
        *rows.block_mut(0) = [0; 16];
        if count > 16 {
            *rows.block_mut(16) = [0; 48];
        }
        for link in above.links() {
            out.prefetch_edge(link.edge);
            rows[link.a()] |= 1u64.wrapping_shl(link.b() as u32);
            rows[link.b()] |= 1u64.wrapping_shl(link.a() as u32);
        }
        let masks = Masks { rows, count, words: 1 };
        let mut sums = FourCliques::new(above, masks, &mut self.sums, &mut self.shared, SIZE >= 5);
        for &link in above.links() {
            let common = sums.credit_link(link.a(), link, out);
            sums.twice[link.a()] += common;
        }
        sums.credit_near(above, out)
    }
}

/// A pin's 4-cliques, while they are added up.
struct FourCliques<'a> {
    masks: Masks<'a>,
    /// By position: twice those that hold it. They are zero between two pins.
    twice: &'a mut Unchecked<u64>,
    /// None if no 5-cliques are counted.
    shared: Option<&'a mut Unchecked<Link>>,
    shared_count: usize,
}

impl<'a> FourCliques<'a> {
    #[inline(always)]
    fn new(
        above: Above,
        masks: Masks<'a>,
        sums: &'a mut Room<u64>,
        shared: &'a mut Room<Link>,
        lists_shared: bool,
    ) -> Self {
        let twice = Unchecked::room(sums, masks.count);
        let shared = if lists_shared { Some(Unchecked::room(shared, above.links().len() + 1)) } else { None };
        Self { masks, twice, shared, shared_count: 0 }
    }

    /// Credits a link from a and its higher end, and gives the number of its 4-cliques.
    #[inline(always)]
    fn credit_link<W: Word, C: Core>(&mut self, a: usize, link: Link, out: &mut Credits<W, C>) -> u64 {
        let common = u64::from(self.masks.count_common(a, link.b()));
        self.twice[link.b()] += common;
        if C::EDGE_COLUMNS > 1 {
            out.edge(link.edge, 0, words([2, 4 * common]));
        } else {
            out.edge(link.edge, 0, words([2]));
        }
        if let Some(shared) = &mut self.shared {
            shared[self.shared_count] = link;
            self.shared_count += usize::from(common >= 2);
        }
        common
    }

    /// Credits the edges from the pin, or their ends. Gives the number of triangles in `shared`.
    #[inline(always)]
    fn credit_near<W: Word, C: Core>(self, above: Above, out: &mut Credits<W, C>) -> usize {
        let mut at_pin = 0;
        for a in 0..self.masks.count {
            let triangles = u64::from(self.masks.count_common(a, a));
            let twice = std::mem::take(&mut self.twice[a]);
            if C::EDGE_COLUMNS > 1 {
                out.edge(above.edge_to(a), 0, words([2 * triangles, 2 * twice]));
            } else {
                out.edge(above.edge_to(a), 0, words([2 * triangles]));
                out.node(above.near[a], 0, words([3 * twice]));
                at_pin += twice;
            }
        }
        if C::EDGE_COLUMNS == 1 {
            out.node(above.pin, 0, words([at_pin]));
        }
        self.shared_count
    }
}

/// Requests the links' rows meanwhile.
#[inline(always)]
fn fill<'a, W: Word>(
    rows: &'a mut Room<u64>,
    above: Above,
    words: usize,
    out: &Credits<W, impl Core>,
) -> Masks<'a> {
    let count = above.near.len();
    let rows = Unchecked::room(rows, count * words);
    rows[0..count * words].fill(0);
    for a in 0..count {
        let (first, bit) = (a / 64 * count, 1 << (a % 64));
        if words == 1 {
            let mut row = rows[a];
            for link in above.triangles.from(a) {
                out.prefetch_edge(link.edge);
                row |= 1u64.wrapping_shl(link.b() as u32);
                rows[link.b()] |= bit;
            }
            rows[a] = row;
        } else {
            for link in above.triangles.from(a) {
                out.prefetch_edge(link.edge);
                rows[link.b() / 64 * count + a] |= 1 << (link.b() % 64);
                rows[first + link.b()] |= bit;
            }
        }
    }
    Masks { rows, count, words }
}
