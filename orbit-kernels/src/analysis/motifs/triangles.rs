//! Keeps count of a chain's triangles of each kind while it moves.
//!
//! The degrees fix the number of paths of two edges with each choice of arrows. Those that no triangle closes are the
//! open triads. So two graphs with the same degrees and triangles have the same three-node totals.

use super::chain::{Chain, Move};
use super::pairs::Pairs;
use crate::base::random::Random;
use crate::graph::lists::into_starts;

/// The directed graphs on three nodes in which each two are joined.
pub(super) const KINDS: usize = 7;

/// A number of triangles of each kind.
pub(super) type Tally = [i64; KINDS];

/// How an edge points, as seen from its first end.
#[derive(Clone, Copy)]
enum Arrow {
    Out,
    In,
    Both,
}

pub(super) struct Triangles {
    /// By node, and one more: its first slot. No move changes a degree.
    starts: Vec<u32>,
    /// By slot, in no order within a node.
    neighbours: Vec<u32>,
    /// By slot: its edge.
    edges: Vec<u32>,
    /// By edge: its slot at each end.
    slots: Vec<[u32; 2]>,
    /// The pairs with a single arc from the lower node, and those with one from the higher. None if there is no such arc.
    singles: Option<[Pairs; 2]>,
    /// By the arrows of x-y, x-w and y-w.
    kinds: [[[u8; 3]; 3]; 3],
}

impl Triangles {
    pub(super) fn new(chain: &Chain) -> Self {
        let mut starts = Vec::from_iter(chain.degrees().into_iter().map(|degree| degree as u32).chain([0]));
        into_starts(&mut starts);
        let (mut free, mut neighbours) = (starts.clone(), vec![0; 2 * chain.edge_count()]);
        let mut take_slot = |node: u32, neighbour: u32| {
            let slot = free[node as usize];
            free[node as usize] += 1;
            neighbours[slot as usize] = neighbour;
            slot
        };
        let slots = Vec::from_iter(chain.pairs().map(|(a, b)| [take_slot(a, b), take_slot(b, a)]));
        let empty = || Pairs::new(chain.node_count, chain.singles().len());
        let singles = (!chain.singles().is_empty()).then(|| [empty(), empty()]);
        let mut triangles =
            Self { starts, edges: vec![0; neighbours.len()], neighbours, slots, singles, kinds: kinds() };
        (0..chain.edge_count()).for_each(|edge| triangles.give_slots(edge, triangles.slots[edge]));
        chain.singles().iter().for_each(|&(from, to)| triangles.toggle_single(from, to));
        triangles
    }

    pub(super) fn tally(&self, chain: &Chain) -> Tally {
        let mut tally = Tally::default();
        for (x, y) in chain.pairs() {
            self.add_around(chain, [x, y], self.arrow(x, y), [x, y], 1, &mut tally);
        }
        tally.map(|corners| corners / 3)
    }

    /// The tally as it would be after a move.
    #[inline]
    pub(super) fn after(&self, chain: &Chain, change: Move, mut tally: Tally) -> Tally {
        match change {
            Move::Switch { ends: [a, b, c, d], is_mutual, .. } => {
                let arrow = if is_mutual { Arrow::Both } else { Arrow::Out };
                // The other two ends close no triangle: one of their edges is yet to come, or has just gone.
                self.add_around(chain, [a, b], arrow, [c, d], -1, &mut tally);
                self.add_around(chain, [c, d], arrow, [a, b], -1, &mut tally);
                self.add_around(chain, [a, d], arrow, [c, b], 1, &mut tally);
                self.add_around(chain, [c, b], arrow, [a, d], 1, &mut tally);
            }
            Move::Reversal { corners: [a, b, c], .. } => {
                for [x, y, third] in [[a, b, c], [b, c, a], [c, a, b]] {
                    self.add_around(chain, [x, y], Arrow::Out, [third; 2], -1, &mut tally);
                    self.add_around(chain, [x, y], Arrow::In, [third; 2], 1, &mut tally);
                }
            }
        }
        tally
    }

    /// Follows a move of the chain.
    pub(super) fn apply(&mut self, change: Move) {
        match change {
            Move::Switch { edges: [first, second], ends: [a, b, c, d], is_mutual } => {
                let ([at_a, at_b], [at_c, at_d]) =
                    (self.slots_towards(first, b), self.slots_towards(second, d));
                for (slot, neighbour) in [(at_a, d), (at_d, a), (at_c, b), (at_b, c)] {
                    self.neighbours[slot as usize] = neighbour;
                }
                self.give_slots(first, [at_a, at_d]);
                self.give_slots(second, [at_c, at_b]);
                if !is_mutual {
                    for (from, to) in [(a, b), (c, d), (a, d), (c, b)] {
                        self.toggle_single(from, to);
                    }
                }
            }
            Move::Reversal { edges, corners: [a, b, c] } => {
                let [ab, bc, ca] = edges.map(|edge| self.slots[edge]);
                for (edge, slots) in edges.into_iter().zip([ca, ab, bc]) {
                    self.give_slots(edge, slots);
                }
                for (from, to) in [(a, b), (b, c), (c, a), (b, a), (c, b), (a, c)] {
                    self.toggle_single(from, to);
                }
            }
        }
    }

    fn give_slots(&mut self, edge: usize, slots: [u32; 2]) {
        self.slots[edge] = slots;
        slots.into_iter().for_each(|slot| self.edges[slot as usize] = edge as u32);
    }

    /// A random switch that closes a path of two edges. It is likelier than the one that undoes it.
    pub(super) fn propose_closing(&self, chain: &mut Chain, random: &mut Random) -> Option<Move> {
        let first = random.below(chain.edge_count() as u64) as usize;
        let mut slot_at = |node: u32| {
            self.starts[node as usize] as usize + random.below(self.around(node).len() as u64) as usize
        };
        let middle = self.neighbours[slot_at(chain.start_of(first))];
        let end = self.neighbours[slot_at(middle)];
        let second = self.edges[slot_at(end)] as usize;
        chain.joining([first, second], end)
    }

    /// The one that leads to this end comes first.
    fn slots_towards(&self, edge: usize, end: u32) -> [u32; 2] {
        let [one, other] = self.slots[edge];
        if self.neighbours[one as usize] == end { [one, other] } else { [other, one] }
    }

    fn toggle_single(&mut self, from: u32, to: u32) {
        if let Some(singles) = &mut self.singles {
            singles[usize::from(from > to)].toggle(from, to);
        }
    }

    /// Of two nodes that are joined.
    #[inline]
    fn arrow(&self, from: u32, to: u32) -> Arrow {
        match &self.singles {
            Some(singles) if singles[usize::from(from > to)].has(from, to) => Arrow::Out,
            Some(singles) if singles[usize::from(to > from)].has(from, to) => Arrow::In,
            _ => Arrow::Both,
        }
    }

    fn around(&self, node: u32) -> &[u32] {
        &self.neighbours[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }

    /// Adds the triangles that an edge with this arrow has or would have, unless their third node is left out.
    #[inline]
    fn add_around(
        &self,
        chain: &Chain,
        [x, y]: [u32; 2],
        arrow: Arrow,
        left_out: [u32; 2],
        times: i64,
        tally: &mut Tally,
    ) {
        let (of_x, of_y) = (self.around(x), self.around(y));
        let (fewer, other) = if of_x.len() < of_y.len() { (of_x, y) } else { (of_y, x) };
        for &third in fewer {
            if chain.joins(other, third) && !left_out.contains(&third) {
                let [from_x, from_y] = [x, y].map(|end| self.arrow(end, third) as usize);
                tally[usize::from(self.kinds[arrow as usize][from_x][from_y])] += times;
            }
        }
    }
}

/// Numbers the triangles up to isomorphism. On three nodes, the numbers of arcs in and out at each tell them apart.
fn kinds() -> [[[u8; 3]; 3]; 3] {
    let (mut kinds, mut known) = ([[[0; 3]; 3]; 3], Vec::new());
    for arrows in (0..27).map(|code| [code / 9, code / 3 % 3, code % 3]) {
        let mut degrees = [[0; 2]; 3];
        for ((a, b), arrow) in [(0, 1), (0, 2), (1, 2)].into_iter().zip(arrows) {
            for (from, to, lacking) in [(a, b, Arrow::In), (b, a, Arrow::Out)] {
                if arrow != lacking as usize {
                    degrees[from][0] += 1;
                    degrees[to][1] += 1;
                }
            }
        }
        degrees.sort_unstable();
        if !known.contains(&degrees) {
            known.push(degrees);
        }
        kinds[arrows[0]][arrows[1]][arrows[2]] =
            known.iter().take_while(|&&own| own != degrees).count() as u8;
    }
    debug_assert_eq!(known.len(), KINDS);
    kinds
}
