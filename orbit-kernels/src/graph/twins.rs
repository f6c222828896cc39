//! Finds *twins*: nodes with the same neighbours, one another aside. Ranking puts each class together.

use std::ops::Range;

use crate::base::memory::{Buffer, Pages};

/// Below this largest degree every pin is cheap, and the search would cost more than it saves.
const LEAST_HUB: u32 = 32;
/// A pair saves too little.
const LEAST_MEMBERS: u32 = 3;
/// A node that finds no room in this many cells goes without twins, so that no input makes the search slow.
const MOST_PROBES: usize = 8;

/// Twins of consecutive ranks.
#[derive(Clone, Debug)]
pub(crate) struct Twins {
    pub members: Range<usize>,
    /// They are all joined to one another, or none are.
    pub are_joined: bool,
}

fn scrambled(number: u32) -> u32 {
    let mixed = (u64::from(number) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32
}

/// A hash of each node's neighbours.
fn hashes(pages: &Pages, node_count: usize, edges: &[(u32, u32)]) -> Buffer<u32> {
    let mut hashes = pages.zeros::<u32>(node_count);
    for &(a, b) in edges {
        hashes[a as usize] = hashes[a as usize].wrapping_add(scrambled(b));
        hashes[b as usize] = hashes[b as usize].wrapping_add(scrambled(a));
    }
    hashes
}

/// Nodes of equal degree and hash, which are twins but for a collision.
#[derive(Default)]
pub(super) struct Likely {
    /// By node: the first of its class. Empty if no search was made.
    leaders: Buffer<u32>,
    /// By leader: how many follow it, and from its turn on their next rank.
    followers: Buffer<u32>,
    /// The ranks of the classes so far.
    classes: Vec<Range<usize>>,
}

impl Likely {
    pub(super) fn find(pages: &Pages, edges: &[(u32, u32)], degrees: &[u32], largest_degree: u32) -> Self {
        if largest_degree < LEAST_HUB {
            return Self::default();
        }
        let [mut apart, mut joined] = [0; 2].map(|_| pages.zeros((2 * degrees.len()).next_power_of_two()));
        let mut followers = pages.zeros::<u32>(degrees.len());
        let mut leaders = pages.collected(hashes(pages, degrees.len(), edges).iter().enumerate().map(
            |(node, &own_hash)| {
                let first_with = |table: &mut [(u32, u32)], hash: u32| {
                    let first = first_with(table, hash, node as u32);
                    (first as usize != node && degrees[first as usize] == degrees[node]).then_some(first)
                };
                let with_itself = own_hash.wrapping_add(scrambled(node as u32));
                let leader =
                    first_with(&mut apart, own_hash).or_else(|| first_with(&mut joined, with_itself));
                leader.unwrap_or(node as u32)
            },
        ));
        for node in 0..leaders.len() {
            // After a collision, a node may follow one that follows another.
            leaders[node] = leaders[leaders[node] as usize];
            followers[leaders[node] as usize] += u32::from(leaders[node] as usize != node);
        }
        Self { leaders, followers, classes: Vec::new() }
    }

    /// The rank of each node in turn. `next` is the next free rank among those of its degree.
    #[inline(always)]
    pub(super) fn rank(&mut self, node: usize, next: &mut u32) -> u32 {
        let Some(&leader) = self.leaders.get(node) else { return std::mem::replace(next, *next + 1) };
        let cursor = &mut self.followers[leader as usize];
        if leader as usize == node {
            let size = *cursor + 1;
            if size >= LEAST_MEMBERS {
                self.classes.push(*next as usize..(*next + size) as usize);
            }
            *cursor = std::mem::replace(next, *next + size);
        }
        std::mem::replace(cursor, *cursor + 1)
    }

    /// The true classes among them, ascending.
    pub(super) fn confirmed<'a>(mut self, neighbours: impl Fn(usize) -> &'a [u32]) -> Vec<Twins> {
        let is_twin_of_next = |node: usize| {
            let swapped = (node as u32 + 1, node as u32);
            neighbours(node)
                .iter()
                .zip(neighbours(node + 1))
                .all(|(&own, &next)| own == next || (own, next) == swapped)
        };
        self.classes.sort_unstable_by_key(|members| members.start);
        self.classes.retain(|members| {
            !neighbours(members.start).is_empty() && (members.start..members.end - 1).all(is_twin_of_next)
        });
        let with_kind = |members: Range<usize>| {
            let are_joined = neighbours(members.start).binary_search(&(members.start as u32 + 1)).is_ok();
            Twins { members, are_joined }
        };
        self.classes.into_iter().map(with_kind).collect()
    }
}

/// The first node that was entered with a hash, which may be this one. A cell holds a hash and a node plus one.
fn first_with(table: &mut [(u32, u32)], hash: u32, node: u32) -> u32 {
    for probe in 0..MOST_PROBES {
        let cell = &mut table[(hash as usize).wrapping_add(probe) & (table.len() - 1)];
        if cell.1 == 0 {
            *cell = (hash, node + 1);
        }
        if cell.0 == hash {
            return cell.1 - 1;
        }
    }
    node
}
