//! The *hubs* are the 64 highest nodes. Their lists hold most paths of a skewed graph, and need not be walked, since
//! each node keeps its edges to them as one word.
//!
//! # Safety
//! - Each hub's bitmap has a block for every 256 of the listed nodes. `far` has room for those and one more.

use crate::base::memory::{Buffer, Pages, Unchecked};
use crate::runtime::adjacency::Adjacency;
use crate::runtime::vector::{Vector, ones};

const HUBS: usize = u64::BITS as usize;
const NODES_IN_A_BLOCK: usize = 256;

#[inline(always)]
pub(super) fn first_hub(graph: Adjacency) -> u32 {
    graph.node_count().saturating_sub(HUBS) as u32
}

/// The nodes that are next to three or more hubs. A walk through the other lists may not meet them.
pub(super) struct AmongHubs {
    nodes: Vec<u32>,
    /// For each hub, a bit for each of those nodes.
    bitmaps: Buffer<[u64; 4]>,
}

impl AmongHubs {
    /// From each node's word of hubs.
    pub(super) fn new(pages: &Pages, words: impl Iterator<Item = u64>) -> Self {
        let has_three = |&(_, word): &(u32, u64)| ones(word).nth(2).is_some();
        let (nodes, words): (Vec<_>, Vec<_>) = (0..).zip(words).filter(has_three).unzip();
        let blocks = nodes.len().div_ceil(NODES_IN_A_BLOCK);
        let mut bitmaps = pages.zeros::<[u64; 4]>(HUBS * blocks);
        for (place, word) in words.into_iter().enumerate() {
            for hub in ones(word) {
                bitmaps[hub * blocks + place / NODES_IN_A_BLOCK][place / 64 % 4] |= 1 << (place % 64);
            }
        }
        Self { nodes, bitmaps }
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Lists the nodes above the pin that are next to three of some hubs, and gives their number.
    #[inline(always)]
    pub(super) fn find<V: Vector>(&self, pin: u32, hubs: u64, far: &mut Unchecked<u32>) -> usize {
        if hubs.count_ones() < 3 {
            return 0;
        }
        let (nodes, bitmaps) = (Unchecked::of(&self.nodes), Unchecked::of(&self.bitmaps));
        let (passed, blocks) = (nodes.partition_point(|&node| node <= pin), bitmaps.len() / HUBS);
        let mut found = 0;
        for block in passed / NODES_IN_A_BLOCK..blocks {
            let [mut once, mut twice, mut thrice] = [V::zero(); 3];
            for hub in ones(hubs) {
                let bits = V::of(bitmaps[hub * blocks + block]);
                thrice = thrice.or(twice.and(bits));
                twice = twice.or(once.and(bits));
                once = once.or(bits);
            }
            if thrice.is_zero() {
                continue;
            }
            for (word, first) in
                thrice.lanes::<[u64; 4]>().into_iter().zip((NODES_IN_A_BLOCK * block..).step_by(64))
            {
                for bit in ones(word) {
                    far[found] = nodes[first + bit];
                    found += usize::from(first + bit >= passed);
                }
            }
        }
        found
    }
}
