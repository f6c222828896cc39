//! The 4-cliques at a pin, as the triangles among its links.

use super::Labelled;
use crate::base::memory;
use crate::base::word::Word;
use crate::runtime::frame::hops::room;
use crate::runtime::valued::{Links, Valued};

/// The most words of a mask row, which keeps all rows within 2 MB.
const MOST_WORDS: usize = 64;

#[derive(Default)]
pub(crate) struct CliqueFinder {
    /// By position.
    labels: Vec<u32>,
    by_masks: ByMasks,
    /// By position: its label plus 1 if it is joined to the clique's second node, and otherwise 0.
    marks: Vec<u32>,
    last_marks: Vec<u32>,
}

impl CliqueFinder {
    /// Gives the labels of the three near nodes, in any order, and a number of cliques that have them.
    #[inline(always)]
    pub(crate) fn each<W: Word>(&mut self, links: Links<Labelled>, mut visit: impl FnMut([u32; 3], W)) {
        if links.count() < 3 {
            return;
        }
        self.labels.clear();
        self.labels.extend(links.graph.near(links.pin).map(|hop| hop.value));
        if self.by_masks.lay_out_if_cheaper(&self.labels, links.count()) {
            self.by_masks.count(links).iter().for_each(|&(labels, cliques)| visit(labels, W::of(cliques)));
        } else {
            self.by_lists(links, visit);
        }
    }

    #[inline(always)]
    fn by_lists<W: Word>(&mut self, links: Links<Labelled>, mut visit: impl FnMut([u32; 3], W)) {
        let (labels, count) = (&self.labels[..], self.labels.len());
        let (marks, last_marks) = (room(&mut self.marks, count), room(&mut self.last_marks, count));
        for (second, &label) in labels.iter().enumerate() {
            let own @ [thirds @ .., _] = links.above(second) else { continue };
            own.iter().for_each(|&[end, _]| marks[end as usize] = labels[end as usize] + 1);
            for &[third, _] in thirds {
                let mut found = 0;
                for &[last, _] in links.above(third as usize) {
                    last_marks[found] = marks[last as usize];
                    found += usize::from(last_marks[found] != 0);
                }
                // The nodes of a clique mostly share their label.
                for run in last_marks[..found].chunk_by(u32::eq) {
                    visit([label, labels[third as usize], run[0] - 1], W::of(run.len()));
                }
            }
            own.iter().for_each(|&[end, _]| marks[end as usize] = 0);
        }
    }
}

/// Masks in which the near nodes of each label have words of their own, so that a popcount tells the label too.
#[derive(Default)]
struct ByMasks {
    /// Each position after its label.
    order: Vec<(u32, u32)>,
    /// By position.
    bits: Vec<usize>,
    word_labels: Vec<u32>,
    /// By bit: the later bits that it is joined to.
    rows: Vec<u64>,
    found: Vec<([u32; 3], usize)>,
}

impl ByMasks {
    /// A link costs a word for each later label here, and in lists a step for each link of its end.
    fn lay_out_if_cheaper(&mut self, labels: &[u32], links: usize) -> bool {
        let steps_of_a_link = 2 * links / labels.len();
        if steps_of_a_link < 4 || labels.len() > 64 * MOST_WORDS {
            return false;
        }
        self.order.clear();
        self.order.extend(labels.iter().copied().zip(0..));
        self.order.sort_unstable();
        self.word_labels.clear();
        self.bits.resize(labels.len(), 0);
        for word in self.order.chunk_by(|a, b| a.0 == b.0).flat_map(|alike| alike.chunks(64)) {
            let first = 64 * self.word_labels.len();
            (first..).zip(word).for_each(|(bit, &(_, position))| self.bits[position as usize] = bit);
            self.word_labels.push(word[0].0);
        }
        let words = self.word_labels.len();
        words <= MOST_WORDS && (links + 16 * words + words * words) * words < 4 * links * steps_of_a_link
    }

    fn count(&mut self, links: Links<Labelled>) -> &[([u32; 3], usize)] {
        let words = self.word_labels.len();
        self.rows.clear();
        memory::resize(&mut self.rows, 64 * words * words, 0);
        for (position, &bit) in self.bits.iter().enumerate() {
            for &[end, _] in links.above(position) {
                let other = self.bits[end as usize];
                let (earlier, later) = (bit.min(other), bit.max(other));
                self.rows[earlier * words + later / 64] |= 1 << (later % 64);
            }
        }
        self.found.clear();
        links.graph.simd.with_popcount(
            #[inline(always)]
            || self.count_triangles(),
        );
        &self.found
    }

    /// For each three words in order, the triangles with a node in each.
    #[inline(always)]
    fn count_triangles(&mut self) {
        let (labels, words) = (&self.word_labels[..], self.word_labels.len());
        let mut sums = [0; MOST_WORDS];
        for (first, firsts) in self.rows.chunks_exact(64 * words).enumerate() {
            for second in first..words {
                let (sums, seconds) = (&mut sums[second..words], &self.rows[64 * words * second..]);
                for row in firsts.chunks_exact(words) {
                    let mut joined = row[second];
                    while joined != 0 {
                        let other = &seconds[words * joined.trailing_zeros() as usize..][second..words];
                        for (sum, (a, b)) in sums.iter_mut().zip(row[second..].iter().zip(other)) {
                            *sum += (a & b).count_ones() as usize;
                        }
                        joined &= joined - 1;
                    }
                }
                for (sum, &last) in sums.iter_mut().zip(&labels[second..]).filter(|(sum, _)| **sum > 0) {
                    self.found.push(([labels[first], labels[second], last], std::mem::take(sum)));
                }
            }
        }
    }
}
