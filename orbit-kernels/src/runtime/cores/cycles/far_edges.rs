//! Finds the edges among a pin's far nodes. Their lists are laid end to end and tested against a bitmap, which fits the
//! cache.
//!
//! # Safety
//! - The bitmap has a place for each node, and is zero between two pins.
//! - A block may run over the end of a list, into the slack of the graph and of the copy.

use super::paths::Paths;
use crate::base::memory::{Buffer, Pages, Room, SLACK, Unchecked};
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::vector::Vector;

/// How many edges are laid end to end before they are tested.
const CHUNK: usize = 1024;

#[derive(Default)]
pub(super) struct FarEdges {
    /// A bit for each node.
    is_far: Buffer<u32>,
    far: Room<u32>,
    far_count: usize,
    /// No node has more higher neighbours.
    most_higher: usize,
    /// The edges that await their test: the higher end, the lower end, and the number.
    waiting: [Room<u32>; 3],
    /// How many edges the latest pin had tested.
    pub tested: usize,
    passed: Room<u32>,
    /// The edges that passed it, as the same three.
    pub found: Vec<[u32; 3]>,
}

#[inline(always)]
fn bit(bits: &Unchecked<u32>, node: u32) -> u32 {
    bits[node / 32] >> (node % 32) & 1
}

impl FarEdges {
    pub(super) fn new(graph: &Ranked, pages: &Pages) -> Self {
        let is_far = pages.zeros(graph.node_count() / 32 + 1);
        Self { is_far, most_higher: graph.targets.len().isqrt(), ..Self::default() }
    }

    #[inline(always)]
    pub(super) fn far_nodes(&self) -> &[u32] {
        &self.far[..self.far_count]
    }

    /// Whether the pin is the highest node of any closed walk.
    #[inline(always)]
    pub(super) fn find<V: Vector>(&mut self, graph: Adjacency, pin: u32, paths: Paths) -> bool {
        let is_far = Unchecked::buffer(&mut self.is_far);
        let (far, mut count) = (Unchecked::room(&mut self.far, paths.ends.len() + SLACK), 0);
        for &x in paths.ends {
            let (word, own) = (is_far[x / 32], 1 << (x % 32));
            (is_far[x / 32], far[count]) = (word | own, x);
            count += usize::from(word & own == 0);
        }
        self.far_count = count;
        far[0..count.min(40)].iter().for_each(|&x| graph.upward.prefetch(x));
        let has_triangle = paths.near.iter().fold(0, |any, &a| any | bit(is_far, a)) != 0;
        self.found.clear();
        self.tested = 0;
        let mut done = 0;
        while done < count {
            let length;
            (done, length) = self.lay_out::<V>(graph, pin, done);
            self.test(length);
            self.tested += length;
        }
        let is_far = Unchecked::buffer(&mut self.is_far);
        self.far[..count].iter().for_each(|&x| is_far[x / 32] = 0);
        has_triangle || !self.found.is_empty()
    }

    /// Copies the edges that lead up from some far nodes and stay below the pin, from the `first` node on. Gives the
    /// next node and the number of edges.
    #[inline(always)]
    fn lay_out<V: Vector>(&mut self, graph: Adjacency, pin: u32, first: usize) -> (usize, usize) {
        let room = CHUNK + self.most_higher + SLACK;
        let [highs, lows, edges] = self.waiting.each_mut().map(|list| Unchecked::room(list, room));
        let (far, mut length) = (Unchecked::of(&self.far), 0);
        for place in first..self.far_count {
            // What lies after the far nodes is some node too.
            graph.upward.prefetch(far[place + 40]);
            let ahead = graph.upward[far[place + 16]][0];
            graph.targets.prefetch(ahead);
            graph.targets.prefetch(ahead.wrapping_add(15));
            let x = far[place];
            let (steps, first_edge) = graph.steps_up(x);
            let mut copied = 0;
            loop {
                let block = graph.targets.block::<16>(steps.start + copied);
                let mut below = 0;
                for half in 0..2 {
                    let ends = V::of(block.as_chunks::<8>().0[half]);
                    below |= u32::from(ends.at_most32(pin - 1)) << (8 * half);
                    let at = length + 8 * half;
                    *highs.block_mut::<8>(at) = ends.lanes();
                    *lows.block_mut(at) = [x; 8];
                    let numbers = V::all32(first_edge + (copied + 8 * half) as u32);
                    *edges.block_mut::<8>(at) = numbers.add32(V::of([0u32, 1, 2, 3, 4, 5, 6, 7])).lanes();
                }
                let taken = (below.trailing_ones() as usize).min(steps.len() - copied);
                (length, copied) = (length + taken, copied + taken);
                if taken < 16 {
                    break;
                }
            }
            if length >= CHUNK {
                return (place + 1, length);
            }
        }
        (self.far_count, length)
    }

    #[inline(always)]
    fn test(&mut self, length: usize) {
        let is_far = Unchecked::buffer(&mut self.is_far);
        let [highs, lows, edges] = self.waiting.each_ref().map(|list| Unchecked::of(list));
        let (passed, mut count) = (Unchecked::room(&mut self.passed, length + 1), 0);
        for (&y, place) in highs[0..length].iter().zip(0..) {
            passed[count] = place;
            count += bit(is_far, y) as usize;
        }
        self.found.extend(passed[0..count].iter().map(|&place| [highs[place], lows[place], edges[place]]));
    }
}
