//! The two cores of six nodes in which three nodes are joined to both ends of an edge and to a far node x. In the second,
//! two of the three are linked.
//!
//! The pin is the lower end of the edge, and each lane of a vector holds a higher end j. With T for the common neighbours
//! of the pin, j and x, and W for the links among them, the cores are Σ T(T−1)(T−2) and Σ T·W. Here x may be the pin or j.
//!
//! # Safety
//! - The tables have a row for each position in each block of lanes.

use super::lanes::{LANES, Lanes, total};
use super::row_links::RowLinks;
use super::surroundings::{Surroundings, SurroundingsFinder};
use crate::base::memory::{Pages, Room, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::with_vectors;

// The first two have a column for both cores.
const OF_FAR_NODE: usize = 0;
const OF_EDGE: usize = 2;
const OF_COMMON: usize = 4;

/// `S` is the word of the pass.
pub(in crate::runtime::cores) struct EdgeTriples<S> {
    finder: SurroundingsFinder<false>,
    links: RowLinks,
    sums: Sums<S>,
    /// The positions that are linked to some j, of all and of the row at hand.
    linked: Room<u32>,
    row: Room<u32>,
}

/// The tables go by block, and then by position. There are fewer higher ends than twice the edges over the pin's degree.
#[derive(Default)]
struct Sums<S> {
    /// The positions of the higher ends.
    ends: Vec<u32>,
    /// A one for each link to an end.
    flags: Room<Lanes<u16>>,
    /// Σ (T−1)(T−2) over the far nodes that it is joined to.
    owed: Room<Lanes<S>>,
    /// By block alone, for each core.
    by_end: Room<[Lanes<S>; 2]>,
    /// By position alone.
    is_linked: Room<u8>,
}

impl<S: Word> Core for EdgeTriples<S> {
    const NODE_COLUMNS: usize = 5;
    const EDGE_COLUMNS: usize = 0;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        Self {
            finder: SurroundingsFinder::new(graph, pages),
            links: RowLinks::default(),
            sums: Sums::default(),
            linked: Room::default(),
            row: Room::default(),
        }
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        _: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        let graph = Adjacency::of(inputs.graph);
        // Both cores have two triangles on the edge.
        let has_two_triangles =
            |edge: u32| inputs.earlier_columns[0].is_none_or(|maps| maps.at(edge).get() >= 4);
        for pin in inputs.until_cancelled(pins) {
            let (steps, first_edge) = graph.steps_up(pin.node);
            if !(first_edge..first_edge + steps.len() as u32).any(has_two_triangles) {
                continue;
            }
            let Some((around, _)) = self.finder.find(graph, pin.node) else { continue };
            out.weight = pin.weight;
            with_vectors!(inputs.simd, W, V => {
                let (sums, out) = (&mut self.sums, &mut out.local());
                sums.start(around);
                self.links.prepare(around);
                let linked = sums.those_linked(0..around.near as u32, &mut self.linked);
                // The pin comes last.
                for slot in 0..=around.slots() {
                    let (node, row) = match around.nodes.get(slot) {
                        Some(&node) => (node, sums.those_linked(around.rows.of(slot).iter().copied(), &mut self.row)),
                        None => (around.pin, linked),
                    };
                    if row.len() >= 2 {
                        let [triples, linked] = sums.add_far_node(around, row, &mut self.links);
                        out.node(node, OF_FAR_NODE, [S::of(2) * triples, S::of(4) * linked].map(W::widened));
                    }
                }
                sums.credit_near(around, linked, out);
            });
        }
    }
}

impl<S: Word> Sums<S> {
    #[inline(always)]
    fn blocks(&self) -> usize {
        self.ends.len().div_ceil(LANES)
    }

    #[inline(always)]
    fn start(&mut self, around: Surroundings) {
        self.ends.clear();
        self.ends.extend(
            (around.first_above()..around.near as u32).filter(|&end| around.rows.length(end as usize) >= 2),
        );
        let (blocks, rows) = (self.blocks(), self.blocks() * around.near);
        self.flags.at_least(rows)[..rows].fill([0; LANES]);
        self.owed.at_least(rows)[..rows].fill([S::ZERO; LANES]);
        self.by_end.at_least(blocks)[..blocks].fill([[S::ZERO; LANES]; 2]);
        self.is_linked.at_least(around.near)[..around.near].fill(0);
        for (place, &end) in self.ends.iter().enumerate() {
            for &position in around.links(end as usize) {
                self.flags[place / LANES * around.near + position as usize][place % LANES] = 1;
                self.is_linked[position as usize] = 1;
            }
        }
    }

    #[inline(always)]
    fn those_linked<'a>(
        &self,
        positions: impl ExactSizeIterator<Item = u32>,
        room: &'a mut Room<u32>,
    ) -> &'a [u32] {
        let (kept, mut count) = (Unchecked::room(room, positions.len()), 0);
        for position in positions {
            kept[count] = position;
            count += usize::from(Unchecked::of(&self.is_linked)[position]);
        }
        &kept[0..count]
    }

    /// Gives its two sums.
    #[inline(always)]
    fn add_far_node(&mut self, around: Surroundings, row: &[u32], links: &mut RowLinks) -> [S; 2] {
        let (links, row, mut sums) = (links.of(around, row), Unchecked::of(row), [S::ZERO; 2]);
        if row.len() < 3 && links.is_empty() {
            return sums;
        }
        for block in 0..self.blocks() {
            let flags = Unchecked::of(&self.flags[block * around.near..]);
            let by_end = &mut Unchecked::of_mut(&mut self.by_end)[block];
            let common = count(row, |&position| flags[position]);
            let most = common.iter().fold(0, |most, &common| common.max(most));
            if most >= 3 {
                let (mut pairs, mut triples) = ([S::ZERO; LANES], [S::ZERO; LANES]);
                for lane in 0..LANES {
                    let others = [1, 2].map(|taken| u64::from(common[lane].saturating_sub(taken)));
                    pairs[lane] = S::from_count(others[0] * others[1]);
                    triples[lane] = pairs[lane] * S::from_count(common[lane]);
                }
                let owed = Unchecked::of_mut(&mut self.owed[block * around.near..]);
                row.iter().for_each(|&position| add_row(&mut owed[position], pairs));
                add_row(&mut by_end[0], triples);
                sums[0] += total(&triples);
            }
            if most >= 2 && !links.is_empty() {
                let linked = count(links, |link| {
                    let (mut both, other) = (flags[row[link.low]], flags[row[link.high]]);
                    (0..LANES).for_each(|lane| both[lane] &= other[lane]);
                    both
                });
                let mut maps = [S::ZERO; LANES];
                (0..LANES).for_each(|lane| {
                    maps[lane] = S::from_count(u64::from(common[lane]) * u64::from(linked[lane]))
                });
                add_row(&mut by_end[1], maps);
                sums[1] += total(&maps);
            }
        }
        sums
    }

    #[inline(always)]
    fn credit_near<W: Word>(&self, around: Surroundings, linked: &[u32], out: &mut Credits<W, impl Core>) {
        let mut at_pin = [S::ZERO; 2];
        for (place, &end) in self.ends.iter().enumerate() {
            let [triples, linked] = &self.by_end[place / LANES];
            let maps = [triples[place % LANES], S::of(2) * linked[place % LANES]];
            out.node(around.nodes[end], OF_EDGE, maps.map(W::widened));
            add_row(&mut at_pin, maps);
        }
        out.node(around.pin, OF_EDGE, at_pin.map(W::widened));
        for &position in linked {
            let mut pairs = S::ZERO;
            for row in (0..self.blocks()).map(|block| block * around.near + position as usize) {
                let (flags, owed) = (&self.flags[row], &self.owed[row]);
                (0..LANES).for_each(|lane| pairs += owed[lane] * S::from_count(flags[lane]));
            }
            out.node(around.nodes[position], OF_COMMON, [W::widened(S::of(2) * pairs)]);
        }
    }
}

/// Adds up the flags of some items, in 16 bits for as long as that is safe.
#[inline(always)]
fn count<T>(items: &[T], flags: impl Fn(&T) -> Lanes<u16>) -> Lanes<u32> {
    let mut counts = [0; LANES];
    for some in items.chunks(u16::MAX.into()) {
        let mut part = [0; LANES];
        some.iter().for_each(|item| add_row(&mut part, flags(item)));
        (0..LANES).for_each(|lane| counts[lane] += u32::from(part[lane]));
    }
    counts
}
