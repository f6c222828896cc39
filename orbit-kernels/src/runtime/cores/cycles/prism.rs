//! The prism, from its highest node.
//!
//! The pin's triangle is a link b-x. The other is a *far link* d-y under a near node c, with d next to b and y next
//! to x. Each far link has two numbers, whose products add up to the count:
//!
//! ```text
//! tops(d, y)  = |row(d) ∩ row(y)|, the choices of c;
//! rungs(d, y) = Σ over x in row(y) of |row(d) ∩ links(x)|, the choices of b and x.
//! ```
//!
//! Rows are taken a word of near nodes at a time, so a hub needs no matrix.
//!
//! # Safety
//! - Slot 0 is the blank, and a near node's slot is its position and one more. Tables by slot have room for all that
//!   were given, and lists for all the steps that fill them.

use crate::base::memory::{Buffer, Pages, Room, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::lists::Lists;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::{ones, with_vectors};

/// A far link from one of its ends: the slot of the other, its tops and its rungs.
type FarLink = [u32; 3];

/// `S` is the word of the pass.
pub(in crate::runtime::cores) struct Prism<S> {
    /// By node. They are zero between two pins.
    slots: Buffer<u32>,
    frame: Frame,
    far_links: FarLinks,
    /// By slot, for one x: |row ∩ links(x)|. They are zero in between.
    under: Room<u32>,
    by_slot: Room<S>,
}

/// The lists are by slot. Only a node next to a linked near node can be d or y, so no other has a slot.
#[derive(Default)]
struct Frame {
    near: usize,
    given: usize,
    nodes: Room<u32>,
    link_starts: Room<u32>,
    links: Room<u32>,
    spoke_starts: Room<u32>,
    spokes: Room<u32>,
}

#[derive(Default)]
struct FarLinks {
    /// From their lower ends.
    upward_starts: Room<u32>,
    upward: Room<FarLink>,
    /// From both ends, the upward ones last.
    starts: Room<u32>,
    both: Room<FarLink>,
    /// By slot: one word of its row. They are zero between two words.
    words: Room<u64>,
    touched: Room<u32>,
}

impl<S: Word> Core for Prism<S> {
    const NODE_COLUMNS: usize = 1;
    const EDGE_COLUMNS: usize = 0;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        Self {
            slots: pages.zeros(graph.node_count()),
            frame: Frame::default(),
            far_links: FarLinks::default(),
            under: Room::default(),
            by_slot: Room::default(),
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
        with_vectors!(inputs.simd, W, V => {
            for pin in inputs.until_cancelled(pins) {
                graph.request_lists_down(pin.node);
                out.weight = pin.weight;
                if self.frame.find(graph, pin.node, Unchecked::of_mut(&mut self.slots)) {
                    self.credit(graph, pin.node, &mut out.local());
                }
                self.frame.nodes[1..self.frame.given].iter().for_each(|&node| self.slots[node as usize] = 0);
            }
        });
    }
}

impl<S: Word> Prism<S> {
    #[inline(always)]
    fn credit<W: Word>(&mut self, graph: Adjacency, pin: u32, out: &mut Credits<W, Self>) {
        let (frame, given) = (&self.frame, self.frame.given);
        let by_slot = Unchecked::room(&mut self.by_slot, given);
        by_slot[0..given].fill(S::ZERO);
        let mut at_pin = frame.with_pin_as_far_node(by_slot);
        if self.far_links.find(graph, pin, Unchecked::of(&self.slots), frame) {
            self.far_links.count_rungs(frame, Unchecked::room(&mut self.under, given), by_slot);
            at_pin += self.far_links.credit_ends_and_tops(frame, by_slot);
        }
        out.node(pin, 0, [W::widened(at_pin)]);
        (1..given).for_each(|slot| out.node(frame.nodes[slot], 0, [W::widened(by_slot[slot])]));
    }
}

impl Frame {
    /// Tells whether the pin is the highest node of a triangle.
    #[inline(always)]
    fn find(&mut self, graph: Adjacency, pin: u32, slots: &mut Unchecked<u32>) -> bool {
        let steps = graph.steps_down(pin);
        let below_pin = |slot: usize| &graph.targets[graph.onward_below(steps.start + slot - 1)];
        (self.near, self.given) = (steps.len(), steps.len() + 1);
        let wedges: usize = (1..=self.near).map(|slot| below_pin(slot).len()).sum();
        let nodes = Unchecked::room(&mut self.nodes, self.near + wedges + 2);
        for (&node, slot) in graph.targets[steps.clone()].iter().zip(1..) {
            (nodes[slot], slots[node]) = (node, slot);
        }
        let (starts, links) = (Unchecked::room(&mut self.link_starts, self.near + 2), &mut self.links);
        if list_slots(self.near, below_pin, slots, starts, Unchecked::room(links, wedges + 1)) == 0 {
            return false;
        }
        let mut given = self.given as u32;
        for linked in (1..=self.near).filter(|&slot| starts[slot + 1] > starts[slot]) {
            for &node in below_pin(linked) {
                let known = slots[node];
                (nodes[given], slots[node]) =
                    (node, std::hint::select_unpredictable(known == 0, given, known));
                given += u32::from(known == 0);
            }
        }
        self.given = given as usize;
        let (starts, spokes) = (Unchecked::room(&mut self.spoke_starts, self.near + 2), &mut self.spokes);
        list_slots(self.near, below_pin, slots, starts, Unchecked::room(spokes, wedges + 1));
        true
    }

    #[inline(always)]
    fn links(&self) -> Lists<'_> {
        Lists { starts: Unchecked::of(&self.link_starts), items: Unchecked::of(&self.links) }
    }

    #[inline(always)]
    fn spokes(&self) -> Lists<'_> {
        Lists { starts: Unchecked::of(&self.spoke_starts), items: Unchecked::of(&self.spokes) }
    }

    /// The maps in which d or y is the pin again, and the other four nodes are a walk along links. Gives the pin's.
    #[inline(always)]
    fn with_pin_as_far_node<S: Word>(&self, by_slot: &mut Unchecked<S>) -> S {
        let (links, mut walks) = (self.links(), S::ZERO);
        for slot in 1..=self.near {
            let two_steps: u32 = links.of(slot).iter().map(|&other| links.length(other as usize)).sum();
            let twice = S::of(2) * S::from_count(two_steps);
            links.of(slot).iter().for_each(|&other| by_slot[other] += twice);
            by_slot[slot] += twice * S::from_count(links.length(slot));
            walks += twice * S::from_count(links.length(slot));
        }
        walks
    }
}

/// For each near node, lists the slots of those of its neighbours that have one. Gives the number of all.
#[inline(always)]
fn list_slots<'a>(
    near: usize,
    neighbours: impl Fn(usize) -> &'a [u32],
    slots: &Unchecked<u32>,
    starts: &mut Unchecked<u32>,
    items: &mut Unchecked<u32>,
) -> usize {
    let mut found = 0;
    for slot in 1..=near {
        for &node in neighbours(slot) {
            items[found] = slots[node];
            found += usize::from(slots[node] != 0);
        }
        starts[slot + 1] = found as u32;
    }
    found
}

impl FarLinks {
    /// Lists those that have a top, and tells whether there is any.
    #[inline(always)]
    fn find(&mut self, graph: Adjacency, pin: u32, slots: &Unchecked<u32>, frame: &Frame) -> bool {
        let (starts, mut found) = (Unchecked::room(&mut self.upward_starts, frame.given + 1), 0);
        for slot in 1..frame.given {
            let higher = &graph.targets[graph.steps_up(frame.nodes[slot]).0];
            let upward = Unchecked::room(&mut self.upward, found + higher.len());
            for &node in higher.iter().take_while(|&&node| node < pin) {
                upward[found] = [slots[node], 0, 0];
                found += usize::from(slots[node] != 0);
            }
            starts[slot + 1] = found as u32;
        }
        self.for_each_word(frame, |[_, tops, _], common, _| *tops += common.count_ones());

        let (upward_starts, upward) =
            (Unchecked::of_mut(&mut self.upward_starts), Unchecked::of_mut(&mut self.upward));
        let (mut kept, mut first) = (0, 0);
        for slot in 1..frame.given {
            for place in first..upward_starts[slot + 1] {
                upward[kept] = upward[place];
                kept += u32::from(upward[place][1] != 0);
            }
            first = std::mem::replace(&mut upward_starts[slot + 1], kept);
        }

        // Each list is filled from its end.
        let starts = Unchecked::room(&mut self.starts, frame.given + 1);
        starts[0..frame.given + 1].fill(0);
        upward[0..kept].iter().for_each(|&[high, ..]| starts[high] += 1);
        let (upward, both) = (Lists { starts: upward_starts, items: upward }, &mut self.both);
        let (both, mut total) = (Unchecked::room(both, 2 * kept as usize), 0);
        for slot in 1..frame.given {
            starts[slot] += total;
            total = starts[slot] + upward.length(slot);
            both[starts[slot]..total].copy_from_slice(upward.of(slot));
        }
        starts[frame.given] = total;
        for slot in 1..frame.given {
            for &[high, tops, _] in upward.of(slot) {
                starts[high] -= 1;
                both[starts[high]] = [slot as u32, tops, 0];
            }
        }
        kept > 0
    }

    /// For each word of near nodes, shows each upward link that may have tops in it: the link, those tops, and the
    /// slot of the word's first bit.
    #[inline(always)]
    fn for_each_word(&mut self, frame: &Frame, mut visit: impl FnMut(&mut FarLink, u64, usize)) {
        let words = Unchecked::room(&mut self.words, frame.given);
        let touched = Unchecked::room(&mut self.touched, frame.given);
        let (starts, upward) = (Unchecked::of(&self.upward_starts), Unchecked::of_mut(&mut self.upward));
        for first in (1..=frame.near).step_by(64) {
            let mut reached = 0;
            for near in first..(first + 64).min(frame.near + 1) {
                for &slot in frame.spokes().of(near) {
                    touched[reached] = slot;
                    reached += usize::from(words[slot] == 0);
                    words[slot] |= 1 << (near - first);
                }
            }
            for &low in &touched[0..reached] {
                for link in &mut upward[starts[low]..starts[low + 1]] {
                    visit(link, words[low] & words[link[0]], first);
                }
            }
            touched[0..reached].iter().for_each(|&slot| words[slot] = 0);
        }
    }

    /// Credits each x meanwhile, for itself and as b.
    #[inline(always)]
    fn count_rungs<S: Word>(
        &mut self,
        frame: &Frame,
        under: &mut Unchecked<u32>,
        by_slot: &mut Unchecked<S>,
    ) {
        let (starts, both) = (Unchecked::of(&self.starts), Unchecked::of_mut(&mut self.both));
        let (links, spokes) = (frame.links(), frame.spokes());
        for x in (1..=frame.near).filter(|&x| links.length(x) > 0) {
            let mut written = 0;
            for &b in links.of(x) {
                spokes.of(b as usize).iter().for_each(|&d| under[d] += 1);
                written += spokes.of(b as usize).len();
            }
            let mut maps = S::ZERO;
            for &y in spokes.of(x) {
                for [d, tops, rungs] in &mut both[starts[y]..starts[y + 1]] {
                    *rungs += under[*d];
                    maps += S::from_count(u64::from(*tops) * u64::from(under[*d]));
                }
            }
            by_slot[x] += maps + maps;
            // Clearing all is quicker for each cell.
            if 16 * written > frame.given {
                under[0..frame.given].fill(0);
            } else {
                links.of(x).iter().flat_map(|&b| spokes.of(b as usize)).for_each(|&d| under[d] = 0);
            }
        }
    }

    /// Gives the pin's maps.
    #[inline(always)]
    fn credit_ends_and_tops<S: Word>(&mut self, frame: &Frame, by_slot: &mut Unchecked<S>) -> S {
        let (upward_starts, upward) =
            (Unchecked::of(&self.upward_starts), Unchecked::of_mut(&mut self.upward));
        let (starts, both) = (Unchecked::of(&self.starts), Unchecked::of(&self.both));
        let mut all = S::ZERO;
        for low in 1..frame.given {
            let own = &mut upward[upward_starts[low]..upward_starts[low + 1]];
            own.copy_from_slice(&both[starts[low + 1] - own.len() as u32..starts[low + 1]]);
            for &mut [high, tops, rungs] in own {
                let maps = S::of(2) * S::from_count(u64::from(tops) * u64::from(rungs));
                by_slot[low] += maps;
                by_slot[high] += maps;
                all += maps;
            }
        }
        self.for_each_word(frame, |&mut [.., rungs], common, first| {
            ones(common).for_each(|c| by_slot[first + c] += S::of(2) * S::from_count(rungs));
        });
        all
    }
}
