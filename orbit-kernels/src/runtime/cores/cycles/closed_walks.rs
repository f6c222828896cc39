//! Closed walks of six to eight steps, from their highest node.
//!
//! Level j holds, for each lower node, the walks of j steps from the pin that never come back to it. A closed walk
//! through a node is two of those, and between them a closed walk at the pin. Levels up to half the length are pushed
//! outwards. A later one is only wanted ever nearer to the pin, so it is pulled from the level before.
//!
//! # Safety
//! - Each level has an item for each node, and so has the ball, with one more.

use std::ops::Range;

use crate::base::memory::{Buffer, Pages, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;

const LONGEST: usize = 8;
/// Scanning this many nodes in order costs about as much as following one step.
const SCANNED_FOR_A_STEP: usize = 3;

/// `S` is the word of the pass.
pub(in crate::runtime::cores) struct ClosedWalks<S, const STEPS: usize, const AT_EDGES: bool> {
    /// Level 0 is not used. All are zero between two pins.
    levels: [Buffer<S>; STEPS],
    /// The nodes in order of their distance from the pin.
    ball: Buffer<u32>,
    /// By place in the ball: the end of the node's steps to nodes below the pin.
    cuts: Buffer<u32>,
    /// By node: the last pin whose ball it was in, and one more.
    seen: Buffer<u32>,
    /// By distance: how many nodes lie within it.
    within: [usize; LONGEST / 2 + 1],
}

impl<S: Word, const STEPS: usize, const AT_EDGES: bool> Core for ClosedWalks<S, STEPS, AT_EDGES> {
    const NODE_COLUMNS: usize = !AT_EDGES as usize;
    const EDGE_COLUMNS: usize = AT_EDGES as usize;
    const LANES: usize = Self::EDGE_COLUMNS;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        let nodes = graph.node_count();
        Self {
            levels: std::array::from_fn(|level| pages.zeros(if level == 0 { 0 } else { nodes })),
            ball: pages.zeros(nodes + 1),
            cuts: pages.zeros(nodes),
            seen: pages.zeros(nodes),
            within: [0; _],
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
        for &Pin { node: pin, weight } in inputs.until_cancelled(pins) {
            graph.request_lists_down(pin);
            if graph.steps_down(pin).is_empty() {
                continue;
            }
            out.weight = weight;
            self.push(graph, pin);
            self.pull(graph);
            let returns = self.returns();
            if AT_EDGES {
                self.credit_edges(graph, pin, &returns, &mut out.local());
            } else {
                self.credit_nodes(pin, &returns, &mut out.local());
            }
            for level in 1..STEPS {
                let (walks, reach) = (Unchecked::of_mut(&mut self.levels[level]), level.min(STEPS - level));
                self.ball[..self.within[reach]].iter().for_each(|&node| walks[node] = S::ZERO);
            }
        }
    }
}

impl<S: Word, const STEPS: usize, const AT_EDGES: bool> ClosedWalks<S, STEPS, AT_EDGES> {
    #[inline(always)]
    fn push(&mut self, graph: Adjacency, pin: u32) {
        let (ball, seen) = (Unchecked::of_mut(&mut self.ball), Unchecked::of_mut(&mut self.seen));
        let (cuts, mut found) = (Unchecked::of_mut(&mut self.cuts), 0);
        for &node in &graph.targets[graph.steps_down(pin)] {
            (ball[found], seen[node]) = (node, pin + 1);
            self.levels[1][node as usize] = S::ONE;
            found += 1;
        }
        self.within[1] = found;
        for level in 1..=(STEPS - 1) / 2 {
            for place in self.within[level - 1]..self.within[level] {
                let steps = graph.steps(ball[place]);
                cuts[place] = (steps.start + graph.targets[steps].partition_point(|&node| node < pin)) as u32;
            }
            if level == STEPS / 2 {
                break;
            }
            let [from, to] = self.levels.get_disjoint_mut([level, level + 1]).expect("the levels differ");
            let (from, to) = (Unchecked::of(from), Unchecked::of_mut(to));
            let list = |node: u32, cut: u32| &graph.targets[graph.offsets[node]..cut];
            let mut steps = 0;
            for (&node, &cut) in ball[0..found].iter().zip(cuts.iter()) {
                let walks = from[node];
                list(node, cut).iter().for_each(|&other| to[other] += walks);
                steps += list(node, cut).len();
            }
            // The next ring is found apart, since a loop that adds is slow if it also stores at places that depend on that.
            if steps >= pin as usize / SCANNED_FOR_A_STEP {
                for node in 0..pin {
                    let is_new = (to[node] != S::ZERO) & (seen[node] != pin + 1);
                    ball[found] = node;
                    found += usize::from(is_new);
                }
                ball[self.within[level]..found].iter().for_each(|&node| seen[node] = pin + 1);
            } else {
                for place in self.within[level - 1]..self.within[level] {
                    for &node in list(ball[place], cuts[place]) {
                        ball[found] = node;
                        found += usize::from(std::mem::replace(&mut seen[node], pin + 1) != pin + 1);
                    }
                }
            }
            self.within[level + 1] = found;
        }
    }

    #[inline(always)]
    fn pull(&mut self, graph: Adjacency) {
        for level in STEPS / 2 + 1..STEPS {
            let [from, to] = self.levels.get_disjoint_mut([level - 1, level]).expect("the levels differ");
            let (from, to) = (Unchecked::of(from), Unchecked::of_mut(to));
            for (&node, &cut) in self.ball[..self.within[STEPS - level]].iter().zip(&self.cuts[..]) {
                let lower = &graph.targets[graph.offsets[node]..cut];
                to[node] = lower.iter().fold(S::ZERO, |walks, &other| walks + from[other]);
            }
        }
    }

    /// By length: the closed walks from the pin that stay at or below it.
    #[inline(always)]
    fn returns(&self) -> [S; LONGEST + 1] {
        let (mut firsts, mut returns) = ([S::ZERO; LONGEST + 1], [S::ZERO; LONGEST + 1]);
        returns[0] = S::ONE;
        for length in 2..=STEPS {
            self.ball[..self.within[1]]
                .iter()
                .for_each(|&node| firsts[length] += self.walks(length - 1, node));
            for first in 2..=length {
                returns[length] += firsts[first] * returns[length - first];
            }
        }
        returns
    }

    #[inline(always)]
    fn walks(&self, level: usize, node: u32) -> S {
        Unchecked::of(&self.levels[level])[node]
    }

    /// The places in the ball of the nodes at one distance.
    #[inline(always)]
    fn ring(&self, distance: usize) -> Range<usize> {
        self.within[distance - 1]..self.within[distance]
    }

    #[inline(always)]
    fn credit_nodes<W: Word>(&self, pin: u32, returns: &[S], out: &mut Credits<W, Self>) {
        out.node(pin, 0, [W::widened(returns[STEPS])]);
        for distance in 1..=STEPS / 2 {
            for &node in &self.ball[self.ring(distance)] {
                let mut closed = S::ZERO;
                for there in distance..=STEPS - distance {
                    for back in distance..=STEPS - there {
                        closed +=
                            self.walks(there, node) * returns[STEPS - there - back] * self.walks(back, node);
                    }
                }
                out.node(node, 0, [W::widened(closed)]);
            }
        }
    }

    /// An edge lies between two levels, and is credited from its end with the lower one.
    #[inline(always)]
    fn credit_edges<W: Word>(&self, graph: Adjacency, pin: u32, returns: &[S], out: &mut Credits<W, Self>) {
        out.steps(graph.steps_down(pin), |step| {
            let closed = |level: usize| self.walks(level, graph.targets[step]) * returns[STEPS - 1 - level];
            [W::widened((1..STEPS).fold(S::ZERO, |sum, level| sum + S::of(2) * closed(level)))]
        });
        for own in 1..=(STEPS - 1) / 2 {
            for (&node, &cut) in self.ball[..self.within[own]].iter().zip(&self.cuts[..]) {
                let mut factors = [S::ZERO; STEPS];
                for other in own..STEPS - own {
                    // With equal levels, the other end credits the other direction.
                    let directions = S::of(if other == own { 1 } else { 2 });
                    factors[other] = directions * self.walks(own, node) * returns[STEPS - 1 - own - other];
                }
                out.steps(graph.offsets[node] as usize..cut as usize, |step| {
                    let closed = |level: usize| factors[level] * self.walks(level, graph.targets[step]);
                    [W::widened((own..STEPS - own).fold(S::ZERO, |sum, level| sum + closed(level)))]
                });
            }
        }
    }
}
