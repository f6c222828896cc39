//! Sums at each node of the subgraph H on the common neighbours of a pair.
//!
//! # Safety
//! - The ends of links are below the number of members, which sizes the tables and the mask rows.

use crate::base::memory::{Room, Unchecked, Zeroable};
use crate::base::word::Word;
use crate::runtime::cores::around::row_links::RowLink;
use crate::runtime::cores::credits::add_row;

/// Mask rows are made for this many words of members at a time, so that their memory is linear.
const WORDS_IN_A_BAND: usize = 16;

/// A common neighbour x. Its *links* are its edges in H, and y is the other end of one.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct Member<S> {
    /// Its links, the ordered pairs of all but one of them, its degree, and the triangles on its two spokes.
    pub own: [S; 4],
    /// The same, summed over y.
    pub beside: [S; 4],
    // Sums over its links: of the triangles of H on each, of those times the links of y, and of their squares.
    pub triangles: S,
    pub triangles_by_links: S,
    pub squared_triangles: S,
    /// The triangles of the whole graph on its links.
    pub link_weights: S,
    /// The sums over y of its `beside[0]`, and of its `triangles`.
    pub further: [S; 2],
}

// SAFETY: it is made of words.
unsafe impl<S: Word> Zeroable for Member<S> {}

#[derive(Default)]
pub(super) struct Subgraph {
    rows: Room<u64>,
    /// By link: the triangles of H on it.
    triangles: Room<u32>,
}

impl Subgraph {
    /// Each member comes with its links counted, its degree and its weights.
    #[inline(always)]
    pub(super) fn sum<S: Word>(&mut self, members: &mut Unchecked<Member<S>>, links: &[RowLink]) {
        for Member { own: [links, pairs, ..], .. } in members.iter_mut() {
            *pairs = (*links - S::ONE) * (*links - S::of(2));
        }
        let triangles = self.count_triangles(members.len(), links);
        for (&RowLink { low, high, .. }, &triangles) in links.iter().zip(triangles) {
            let triangles = S::from_count(triangles);
            for [x, y] in [[low, high], [high, low]] {
                let (other, member) = (members[y].own, &mut members[x]);
                add_row(&mut member.beside, other);
                member.triangles += triangles;
                member.triangles_by_links += triangles * other[0];
                member.squared_triangles += triangles * triangles;
            }
        }
        for &RowLink { low, high, .. } in links {
            for [x, y] in [[low, high], [high, low]] {
                let other = [members[y].beside[0], members[y].triangles];
                add_row(&mut members[x].further, other);
            }
        }
    }

    #[inline(always)]
    fn count_triangles(&mut self, members: usize, links: &[RowLink]) -> &[u32] {
        let triangles = &mut self.triangles.at_least(links.len())[..links.len()];
        triangles.fill(0);
        match members.div_ceil(64) {
            _ if links.len() < 3 => {}
            1 => add_common(fill::<true>(&mut self.rows, members, 0, 1, links), links, triangles),
            2 => add_common(fill::<true>(&mut self.rows, members, 0, 2, links), links, triangles),
            words => {
                for first in (0..words).step_by(WORDS_IN_A_BAND) {
                    let band = WORDS_IN_A_BAND.min(words - first);
                    add_common(fill::<false>(&mut self.rows, members, first, band, links), links, triangles);
                }
            }
        }
        triangles
    }

    /// Shows twice the 4-cycles at each member, in the part of H from the `first` member on. That must be small enough
    /// for a matrix of bits.
    #[inline(always)]
    pub(super) fn four_cycles<S: Word>(&mut self, first: usize, links: &[RowLink], twice: &mut Unchecked<S>) {
        let links = &links[links.partition_point(|link| (link.low as usize) < first)..];
        if links.len() < 4 {
            return;
        }
        let (count, words) = (twice.len(), twice.len().div_ceil(64));
        let rows = Unchecked::room(&mut self.rows, count * words);
        rows[0..count * words].fill(0);
        for link in links {
            let (low, high) = (link.low as usize - first, link.high as usize - first);
            rows[low * words + high / 64] |= 1 << (high % 64);
            rows[high * words + low / 64] |= 1 << (low % 64);
        }
        match words {
            1 => add_four_cycles(Masks { rows, words: 1 }, twice),
            _ => add_four_cycles(Masks { rows, words }, twice),
        }
    }
}

#[derive(Clone, Copy)]
struct Masks<'a> {
    rows: &'a Unchecked<u64>,
    words: usize,
}

impl Masks<'_> {
    #[inline(always)]
    fn common(self, a: usize, b: usize) -> u32 {
        let mut count = 0;
        for word in 0..self.words {
            count += (self.rows[a * self.words + word] & self.rows[b * self.words + word]).count_ones();
        }
        count
    }
}

/// Some words of each member's row, from the `first` on.
#[inline(always)]
fn fill<'a, const ARE_ALL: bool>(
    rows: &'a mut Room<u64>,
    members: usize,
    first: usize,
    words: usize,
    links: &[RowLink],
) -> Masks<'a> {
    let rows = Unchecked::room(rows, members * words);
    rows[0..members * words].fill(0);
    for link in links {
        for [x, y] in [[link.low, link.high], [link.high, link.low]] {
            let word = if ARE_ALL && words == 1 { 0 } else { (y as usize / 64).wrapping_sub(first) };
            if ARE_ALL || word < words {
                rows[x as usize * words + word] |= 1 << (y % 64);
            }
        }
    }
    Masks { rows, words }
}

#[inline(always)]
fn add_common(masks: Masks, links: &[RowLink], counts: &mut [u32]) {
    for (link, count) in links.iter().zip(counts) {
        *count += masks.common(link.low as usize, link.high as usize);
    }
}

#[inline(always)]
fn add_four_cycles<S: Word>(masks: Masks, twice: &mut Unchecked<S>) {
    for a in 1..twice.len() {
        if masks.common(a, a) >= 2 {
            let mut at_a = S::ZERO;
            for b in 0..a {
                let common = masks.common(a, b);
                let ordered_pairs = S::from_count(u64::from(common) * u64::from(common.wrapping_sub(1)));
                twice[b] += ordered_pairs;
                at_a += ordered_pairs;
            }
            twice[a] += at_a;
        }
    }
}
