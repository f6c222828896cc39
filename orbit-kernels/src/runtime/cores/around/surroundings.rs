//! The nodes that lie on a triangle or a 4-cycle with the pin, and the edges from its neighbours to them.
//!
//! Near nodes come first among the slots, in order of rank, so a near node's position is its slot. One that has no
//! link and no spoke is left out.
//!
//! # Safety
//! - `counts` and `slots` have an item for each node, and the lists are sized by the wedges that fill them.

use crate::base::memory::{Buffer, Pages, Room, Unchecked};
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::{Adjacency, is_worth_searching};
use crate::runtime::cores::lists::Lists;

#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub pin: u32,
    /// All the pin's neighbours.
    pub neighbours: &'a [u32],
    /// How many of them have a position.
    pub near: usize,
    /// By slot. The pin has none.
    pub nodes: &'a Unchecked<u32>,
    /// By position: the slots that it is joined to.
    pub spokes: Lists<'a>,
    /// By slot: the positions that it is joined to, ascending.
    pub rows: Lists<'a>,
    /// By item of the rows, if steps are kept: the step from that position.
    pub row_steps: &'a Unchecked<u32>,
    /// By position.
    steps: &'a Unchecked<u32>,
}

impl<'a> Surroundings<'a> {
    #[inline(always)]
    pub(super) fn slots(self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub(super) fn links(self, position: usize) -> &'a [u32] {
        self.rows.of(position)
    }

    /// The first position above the pin.
    #[inline(always)]
    pub(super) fn first_above(self) -> u32 {
        self.nodes[0..self.near].partition_point(|&node| node < self.pin) as u32
    }

    /// The step from the pin.
    #[inline(always)]
    pub(super) fn step_to(self, position: usize) -> usize {
        self.steps[position] as usize
    }

    #[inline(always)]
    pub(super) fn steps_of_row(self, slot: usize) -> &'a [u32] {
        Lists { items: self.row_steps, ..self.rows }.of(slot)
    }

    /// Each link counts from both ends.
    #[inline(always)]
    pub(super) fn link_ends(self) -> u32 {
        self.rows.starts[self.near]
    }
}

/// By node: how many neighbours it shares with the pin.
pub(super) struct Shared<'a> {
    counts: &'a mut Unchecked<u32>,
    base: u32,
    /// The pin's largest neighbour, if its list was not walked. A node that only it leads to then seems to share none.
    pub unwalked: Option<u32>,
}

impl Shared<'_> {
    #[inline(always)]
    pub(super) fn by(&self, node: u32) -> u32 {
        self.counts[node].saturating_sub(self.base)
    }

    /// Makes the counts of some nodes right, if a list was not walked.
    #[inline(always)]
    pub(super) fn complete(&mut self, graph: Adjacency, nodes: &[u32]) {
        let Some(hub) = self.unwalked else { return };
        for &node in nodes {
            if self.by(node) == 0 && graph.neighbours(hub).binary_search(&node).is_ok() {
                self.add_one(node);
            }
        }
    }

    #[inline(always)]
    fn add_one(&mut self, node: u32) -> u32 {
        let count = self.counts[node].max(self.base) + 1;
        self.counts[node] = count;
        count - self.base
    }
}

pub(super) struct SurroundingsFinder<const KEEPS_STEPS: bool> {
    /// By node: the shared neighbours, above the base. That grows by each pin's degree, so nothing is cleared, and it
    /// ends below the number of arcs.
    counts: Buffer<u32>,
    base: u32,
    /// By node: its slot and one more. They are zero between two pins.
    slots: Buffer<u32>,
    nodes: Room<u32>,
    spoke_starts: Room<u32>,
    spokes: Room<u32>,
    row_starts: Room<u32>,
    rows: Room<u32>,
    near_steps: Room<u32>,
    spoke_steps: Room<u32>,
    row_steps: Room<u32>,
}

impl<const KEEPS_STEPS: bool> SurroundingsFinder<KEEPS_STEPS> {
    pub(super) fn new(graph: &Ranked, pages: &Pages) -> Self {
        Self {
            counts: pages.zeros(graph.node_count()),
            base: 0,
            slots: pages.zeros(graph.node_count()),
            nodes: Room::default(),
            spoke_starts: Room::default(),
            spokes: Room::default(),
            row_starts: Room::default(),
            rows: Room::default(),
            near_steps: Room::default(),
            spoke_steps: Room::default(),
            row_steps: Room::default(),
        }
    }

    /// None if the pin lies on no triangle and no 4-cycle.
    #[inline(never)]
    pub(super) fn find<'a>(
        &'a mut self,
        graph: Adjacency<'a>,
        pin: u32,
    ) -> Option<(Surroundings<'a>, Shared<'a>)> {
        graph.request_all_lists(pin);
        let neighbours = graph.neighbours(pin);
        let [others @ .., largest] = neighbours else { return None };
        if others.is_empty() {
            return None;
        }
        let mut shared =
            Shared { counts: Unchecked::of_mut(&mut self.counts), base: self.base, unwalked: None };
        self.base += neighbours.len() as u32;

        // A near node starts with one, so that a single link earns it a slot.
        neighbours.iter().for_each(|&node| _ = shared.add_one(node));
        let mut wedges = 0;
        for &middle in others {
            wedges += graph.degree(middle) as usize;
            graph.neighbours(middle).iter().for_each(|&node| _ = shared.add_one(node));
        }
        shared.counts[pin] = 0;

        // The steps of the spokes. The largest neighbour's wait behind the others'.
        let steps = Unchecked::room(&mut self.spoke_steps, 2 * wedges + neighbours.len() + 1);
        let of_largest = Unchecked::of_mut(&mut steps[wedges..2 * wedges + neighbours.len() + 1]);
        let last = if is_worth_searching(graph.degree(*largest) as usize, wedges + neighbours.len()) {
            probe(graph, pin, &mut shared, of_largest)
        } else {
            sift(graph, *largest, of_largest, |node| shared.add_one(node) >= 2)
        };
        shared.counts[pin] = 0;

        let starts = Unchecked::room(&mut self.spoke_starts, neighbours.len() + 1);
        let nodes = Unchecked::room(&mut self.nodes, wedges + neighbours.len() + 1);
        let near_steps = Unchecked::room(&mut self.near_steps, neighbours.len());
        let (mut near, mut found) = (0, 0);
        for (&middle, step) in neighbours.iter().zip(graph.steps(pin)) {
            let own = if middle == *largest {
                steps.copy_within(wedges..wedges + last, found);
                last
            } else {
                let room = Unchecked::of_mut(&mut steps[found..wedges]);
                sift(graph, middle, room, |node| shared.counts[node] >= shared.base + 2)
            };
            (nodes[near], near_steps[near], starts[near]) = (middle, step as u32, found as u32);
            near += usize::from(own > 0);
            found += own;
        }
        starts[near] = found as u32;
        if found == 0 {
            return None;
        }
        neighbours.iter().for_each(|&node| shared.counts[node] -= 1);
        shared.counts[pin] = shared.base + neighbours.len() as u32;

        let slots = Unchecked::of_mut(&mut self.slots);
        let spokes = Unchecked::room(&mut self.spokes, found);
        let given =
            give_slots(slots, nodes, near, steps[0..found].iter().map(|&step| graph.targets[step]), spokes);
        let row_starts = Unchecked::room(&mut self.row_starts, given + 1);
        // Each row's cursor sits one place on, where it ends as the start of the next row.
        let mut total = 0;
        for slot in 0..given {
            row_starts[slot + 1] = total;
            total += shared.by(nodes[slot]);
            slots[nodes[slot]] = 0;
        }
        let spokes = Lists { starts, items: spokes };
        let rows = Unchecked::room(&mut self.rows, found);
        let row_steps = Unchecked::room(&mut self.row_steps, if KEEPS_STEPS { found } else { 0 });
        for position in 0..near {
            for spoke in starts[position]..starts[position + 1] {
                let cursor = &mut row_starts[spokes.items[spoke] + 1];
                rows[*cursor] = position as u32;
                if KEEPS_STEPS {
                    row_steps[*cursor] = steps[spoke];
                }
                *cursor += 1;
            }
        }
        let (nodes, rows) = (Unchecked::of(&nodes[0..given]), Lists { starts: row_starts, items: rows });
        Some((
            Surroundings { pin, neighbours, near, nodes, spokes, rows, row_steps, steps: near_steps },
            shared,
        ))
    }
}

/// Lists a node's steps to the nodes that pass a test, with no branch on it, and gives their number.
#[inline(always)]
fn sift(
    graph: Adjacency,
    node: u32,
    kept: &mut Unchecked<u32>,
    mut passes: impl FnMut(u32) -> bool,
) -> usize {
    let mut found = 0;
    for step in graph.steps(node) {
        kept[found] = step as u32;
        found += usize::from(passes(graph.targets[step]));
    }
    found
}

/// The same for the largest neighbour and the nodes that were met so far, so that one hub adds no quadratic work.
#[cold]
fn probe(graph: Adjacency, pin: u32, shared: &mut Shared, kept: &mut Unchecked<u32>) -> usize {
    let (&hub, others) = graph.neighbours(pin).split_last().expect("the pin has neighbours");
    let met = others.iter().flat_map(|&middle| graph.neighbours(middle)).chain(others);
    let steps = graph.steps_to(hub, met.copied().filter(|&node| node != pin));
    for (&step, kept) in steps.iter().zip(kept.iter_mut()) {
        shared.add_one(graph.targets[step]);
        *kept = step as u32;
    }
    shared.unwalked = Some(hub);
    steps.len()
}

/// Lists the slots of the spokes' ends, and gives the number of slots. `nodes` starts with the near ones.
#[inline(always)]
fn give_slots(
    slots: &mut Unchecked<u32>,
    nodes: &mut Unchecked<u32>,
    near: usize,
    ends: impl Iterator<Item = u32>,
    spokes: &mut [u32],
) -> usize {
    (0..near).for_each(|position| slots[nodes[position]] = position as u32 + 1);
    let mut given = near as u32;
    for (node, spoke) in ends.zip(spokes) {
        let known = slots[node];
        nodes[given] = node;
        given += u32::from(known == 0);
        let number = std::hint::select_unpredictable(known == 0, given, known);
        (slots[node], *spoke) = (number, number - 1);
    }
    given as usize
}
