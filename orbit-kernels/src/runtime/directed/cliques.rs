//! Counts the 4-cliques at a pin by their arrows, as the triangles among its links.

use super::{Arrows, add0};
use crate::base::word::Word;
use crate::runtime::valued::Links;

/// The ways for three edges to point: those of a clique's first three nodes, or those to its last.
const WAYS: usize = 27;
/// Neighbouring nodes mostly point alike, so each way has several counters, which need not wait for one another.
const LANES: usize = 4;
/// From one lane to the next. What lies past the ways takes the nodes that make no clique.
const STRIDE: usize = 64;

#[derive(Default)]
pub(crate) struct CliqueCounter<W> {
    /// By link: its higher end, and that end's counter but for the arrow from the clique's second node.
    links: Vec<(u32, u8)>,
    /// By position: the arrow from the second node times 3, or [`WAYS`] if they are not joined.
    marks: Vec<u8>,
    /// By the way of the first three nodes. Those of cliques are zero between pins.
    counters: Vec<[W; LANES * STRIDE]>,
}

impl<W: Word> CliqueCounter<W> {
    /// Adds a multiple for each clique. Its arrows are digits in base 3, from the highest: 01, 02, 12, 03, 13 and 23.
    pub(crate) fn add(
        &mut self,
        links: Links<Arrows>,
        row: &mut [W],
        columns: &[u16; WAYS * WAYS],
        multiple: W,
    ) {
        let mut used = self.count(links);
        while used != 0 {
            let first_three = used.trailing_zeros() as usize;
            let lanes = self.counters[first_three].as_chunks_mut::<STRIDE>().0;
            for (last, column) in columns[WAYS * first_three..][..WAYS].iter().enumerate() {
                let cliques =
                    lanes.iter_mut().fold(W::ZERO, |sum, lane| sum + std::mem::take(&mut lane[last]));
                add0(row, column, multiple * cliques);
            }
            used &= used - 1;
        }
    }

    /// Gives a bit for each way of the first three nodes that was counted under.
    fn count(&mut self, links: Links<Arrows>) -> u32 {
        self.counters.resize(WAYS, [W::ZERO; LANES * STRIDE]);
        self.links.clear();
        for near in links.starting() {
            self.links.extend(links.from(near).map(|(end, link)| {
                let position = end.position;
                (position as u32, (STRIDE * (position % LANES) + 9 * end.value + link.value) as u8)
            }));
        }
        self.marks.clear();
        self.marks.resize(links.near_count(), WAYS as u8);
        let (marks, mut used) = (&mut self.marks[..], 0);
        for second in links.starting() {
            let own = &self.links[links.places(second.position)];
            let arrows =
                |counter: u8| [counter % STRIDE as u8 / 9, counter % STRIDE as u8 % 9].map(usize::from);
            own.iter().for_each(|&(end, counter)| marks[end as usize] = 3 * arrows(counter)[1] as u8);
            for &(third, counter) in &own[..own.len() - 1] {
                let [from_pin, from_second] = arrows(counter);
                let first_three = 9 * second.value + 3 * from_pin + from_second;
                let counters = &mut self.counters[first_three];
                for &(last, counter) in &self.links[links.places(third as usize)] {
                    counters[usize::from(counter + marks[last as usize])] += W::ONE;
                }
                used |= 1 << first_three;
            }
            own.iter().for_each(|&(end, _)| marks[end as usize] = WAYS as u8);
        }
        used
    }
}
