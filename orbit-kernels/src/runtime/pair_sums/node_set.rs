//! A set of nodes that gives them back in order, in time that follows their number.

use crate::base::memory;

/// A sort takes about as long for each node as a sweep does for this many words.
const WORDS_FOR_A_NODE: usize = 8;
/// Visiting a node that was not wanted takes about as long as inserting this many.
const INSERTIONS_FOR_A_VISIT: usize = 3;

pub(crate) struct NodeSet {
    /// By node.
    is_member: Vec<bool>,
    /// The first `count` are the members, and there is room for one more than all nodes.
    members: Vec<u32>,
    count: usize,
    has_all: bool,
    /// Empty between uses.
    bits: Vec<u64>,
}

impl NodeSet {
    pub(crate) fn new(node_count: usize) -> Self {
        Self {
            is_member: memory::filled(false, node_count),
            members: memory::filled(0, node_count + 1),
            count: 0,
            has_all: false,
            bits: memory::filled(0, node_count.div_ceil(64)),
        }
    }

    #[inline(always)]
    pub(crate) fn extend(&mut self, nodes: &[u32]) {
        let (is_member, members, mut count) = (&mut self.is_member[..], &mut self.members[..], self.count);
        for &node in nodes {
            // A branch here would often be mispredicted.
            members[count] = node;
            count += usize::from(!std::mem::replace(&mut is_member[node as usize], true));
        }
        self.count = count;
    }

    /// Inserts the nodes of some lists, or all nodes if that is quicker.
    #[inline(always)]
    pub(super) fn cover<'a>(&mut self, lists: impl Iterator<Item = &'a [u32]> + Clone) {
        self.has_all |=
            lists.clone().map(<[u32]>::len).sum::<usize>() >= INSERTIONS_FOR_A_VISIT * self.is_member.len();
        if !self.has_all {
            lists.for_each(|nodes| self.extend(nodes));
        }
    }

    /// Empties it.
    #[inline(always)]
    pub(crate) fn drain(&mut self, mut visit: impl FnMut(u32)) {
        let members = &mut self.members[..std::mem::take(&mut self.count)];
        members.iter().for_each(|&node| self.is_member[node as usize] = false);
        if std::mem::take(&mut self.has_all) {
            (0..self.is_member.len() as u32).for_each(visit);
        } else if WORDS_FOR_A_NODE * members.len() < self.bits.len() {
            members.sort_unstable();
            members.iter().for_each(|&node| visit(node));
        } else {
            members.iter().for_each(|&node| self.bits[node as usize / 64] |= 1 << (node % 64));
            for (first, word) in (0..).step_by(64).zip(&mut self.bits) {
                let mut left = std::mem::take(word);
                while left != 0 {
                    visit((first + u64::from(left.trailing_zeros())) as u32);
                    left &= left - 1;
                }
            }
        }
    }
}
