//! A Markov chain that visits the graphs with given degrees uniformly.
//!
//! Each move is as likely to be tried as the one that undoes it, and one that fails still counts as a step.

use std::collections::HashSet;
use std::hash::{BuildHasherDefault, Hasher};

use crate::Graph;
use crate::base::monitor::Monitor;
use crate::base::random::Random;
use crate::graph::lists::into_starts;

/// One in this many tries at a single arc seeks a triangle.
const TRIES_FOR_A_TRIANGLE: usize = 8;
const TRIES_BETWEEN_REPORTS: usize = 1 << 18;
/// A matrix of bits is used where it takes at most this many for each edge.
const MOST_BITS_OF_AN_EDGE: u128 = 1024;

#[derive(Clone)]
pub(super) struct Chain {
    /// The arcs that have no opposite, by source. Moves change only their targets.
    singles: Vec<(u32, u32)>,
    /// By node, and one more: its first single arc. Empty without any.
    starts: Vec<u32>,
    /// The mutual pairs, or the edges of an undirected graph.
    mutual: Vec<(u32, u32)>,
    joined: Pairs,
    is_directed: bool,
    /// Whether no move can ever succeed.
    is_rigid: bool,
}

impl Chain {
    pub(super) fn undirected(graph: &Graph) -> Self {
        Self::new(graph.node_count(), Vec::new(), graph.edges().to_vec(), false)
    }

    #[cfg(feature = "directed")]
    pub(super) fn directed(graph: &crate::DiGraph) -> Self {
        let mut arcs = graph.arcs().to_vec();
        arcs.sort_unstable();
        let has_opposite = |&&(from, to): &&(u32, u32)| arcs.binary_search(&(to, from)).is_ok();
        let (mut mutual, singles): (Vec<(u32, u32)>, _) = arcs.iter().partition(has_opposite);
        mutual.retain(|(from, to)| from < to);
        Self::new(graph.node_count(), singles, mutual, true)
    }

    /// The single arcs are sorted.
    fn new(node_count: usize, singles: Vec<(u32, u32)>, mutual: Vec<(u32, u32)>, is_directed: bool) -> Self {
        let mut starts = vec![0; if singles.is_empty() { 0 } else { node_count + 1 }];
        singles.iter().for_each(|&(source, _)| starts[source as usize] += 1);
        into_starts(&mut starts);
        let (mut joined, mut degrees) =
            (Pairs::new(node_count, singles.len() + mutual.len()), vec![0; node_count]);
        for &(a, b) in singles.iter().chain(&mutual) {
            joined.toggle(a, b);
            degrees[a as usize] += 1;
            degrees[b as usize] += 1;
        }
        let mut chain = Self { singles, starts, mutual, joined, is_directed, is_rigid: false };
        chain.is_rigid = is_threshold(degrees) && !chain.has_triangle();
        chain
    }

    /// About what making a chain takes, or a copy of it with its graph.
    pub(super) fn bytes(nodes: usize, edges: usize) -> u128 {
        32 * nodes as u128 + 96 * edges as u128
    }

    pub(super) fn edge_count(&self) -> usize {
        self.singles.len() + self.mutual.len()
    }

    /// The graph after this many tries for each edge, unless none succeeded. It stops early if it is cancelled.
    pub(super) fn after(&self, tries: usize, mut random: Random, monitor: &Monitor) -> Option<Self> {
        if self.is_rigid {
            return None;
        }
        let (mut chain, mut has_moved) = (self.clone(), false);
        let all = self.edge_count().saturating_mul(tries);
        for first in (0..all).step_by(TRIES_BETWEEN_REPORTS).take_while(|_| !monitor.is_cancelled()) {
            let count = TRIES_BETWEEN_REPORTS.min(all - first);
            for _ in 0..count {
                has_moved |= chain.try_a_move(&mut random);
            }
            monitor.advance(count as f64 / all as f64);
        }
        has_moved.then_some(chain)
    }

    /// The edges, or the arcs of a directed graph.
    pub(super) fn edges(&self) -> impl Iterator<Item = (u32, u32)> {
        let opposite = self.mutual.iter().filter(|_| self.is_directed).map(|&(a, b)| (b, a));
        self.singles.iter().chain(&self.mutual).copied().chain(opposite)
    }

    fn try_a_move(&mut self, random: &mut Random) -> bool {
        let (singles, mutual) = (self.singles.len(), self.mutual.len());
        let mut below = |bound: usize| random.below(bound as u64) as usize;
        let first = below(singles + mutual);
        if first >= singles {
            let (second, first) = (below(2 * mutual), first - singles);
            if second % 2 == 1 {
                let (a, b) = self.mutual[second / 2];
                self.mutual[second / 2] = (b, a);
            }
            return switch(&mut self.mutual, [first, second / 2], &mut self.joined);
        }
        if below(TRIES_FOR_A_TRIANGLE) != 0 {
            return switch(&mut self.singles, [first, below(singles)], &mut self.joined);
        }
        let onward = self.out_of(self.singles[first].1);
        let second = onward.start + below(onward.len().max(1));
        let Some(third) = onward.contains(&second).then(|| self.closing(first, second)).flatten() else {
            return false;
        };
        let [a, b, c] = [first, second, third].map(|arc| self.singles[arc].0);
        (self.singles[first].1, self.singles[second].1, self.singles[third].1) = (c, a, b);
        true
    }

    fn out_of(&self, node: u32) -> std::ops::Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    /// The single arc that makes a directed triangle of a path of two.
    fn closing(&self, first: usize, second: usize) -> Option<usize> {
        let (start, end) = (self.singles[first].0, self.singles[second].1);
        self.joined.has(start, end).then(|| self.out_of(end).find(|&arc| self.singles[arc].1 == start))?
    }

    /// Whether single arcs make a directed triangle. They must still be sorted.
    fn has_triangle(&self) -> bool {
        let mut sources = vec![Vec::new(); self.starts.len()];
        self.singles.iter().for_each(|&(source, target)| sources[target as usize].push(source));
        let has = |arc: (u32, u32)| self.singles[self.out_of(arc.0)].binary_search(&arc).is_ok();
        self.singles.iter().any(|&(a, b)| {
            let (onward, before) = (&self.singles[self.out_of(b)], &sources[a as usize]);
            if onward.len() < before.len() {
                onward.iter().any(|&(_, c)| has((c, a)))
            } else {
                before.iter().any(|&c| has((b, c)))
            }
        })
    }
}

/// Swaps the second ends of two edges, if that makes no loop and joins only nodes that were apart.
fn switch(edges: &mut [(u32, u32)], [first, second]: [usize; 2], joined: &mut Pairs) -> bool {
    let ((a, b), (c, d)) = (edges[first], edges[second]);
    if a == d || c == b || joined.has(a, d) || joined.has(c, b) {
        return false;
    }
    [(a, b), (c, d), (a, d), (c, b)].into_iter().for_each(|(one, other)| joined.toggle(one, other));
    (edges[first].1, edges[second].1) = (d, b);
    true
}

/// Whether no other graph has these degrees: then some node is joined to all or to none, and so on without it.
fn is_threshold(mut degrees: Vec<usize>) -> bool {
    degrees.sort_unstable();
    let (mut left, mut joined_to_all) = (&degrees[..], 0);
    loop {
        left = match left {
            [] => return true,
            [lowest, rest @ ..] if *lowest == joined_to_all => rest,
            [rest @ .., highest] if *highest == joined_to_all + rest.len() => {
                joined_to_all += 1;
                rest
            }
            _ => return false,
        };
    }
}

/// A set of unordered pairs of nodes.
#[derive(Clone)]
enum Pairs {
    Bits(Vec<u64>),
    Hashed(HashSet<u64, BuildHasherDefault<Folding>>),
}

impl Pairs {
    fn new(node_count: usize, edges: usize) -> Self {
        let bits = node_count as u128 * (node_count as u128 + 1) / 2;
        if bits <= MOST_BITS_OF_AN_EDGE * edges as u128 {
            Self::Bits(vec![0; bits.div_ceil(64) as usize])
        } else {
            Self::Hashed(HashSet::with_capacity_and_hasher(2 * edges, BuildHasherDefault::new()))
        }
    }

    fn number(a: u32, b: u32) -> u64 {
        let (low, high) = (u64::from(a.min(b)), u64::from(a.max(b)));
        high * (high + 1) / 2 + low
    }

    #[inline(always)]
    fn has(&self, a: u32, b: u32) -> bool {
        let pair = Self::number(a, b);
        match self {
            Self::Bits(words) => words[(pair / 64) as usize] >> (pair % 64) & 1 == 1,
            Self::Hashed(pairs) => pairs.contains(&pair),
        }
    }

    #[inline(always)]
    fn toggle(&mut self, a: u32, b: u32) {
        let pair = Self::number(a, b);
        match self {
            Self::Bits(words) => words[(pair / 64) as usize] ^= 1 << (pair % 64),
            Self::Hashed(pairs) => drop(pairs.remove(&pair) || pairs.insert(pair)),
        }
    }
}

/// One multiplication. The standard hasher would take most of the time of a move.
#[derive(Clone, Default)]
struct Folding(u64);

impl Hasher for Folding {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * 0x9e37_79b9_7f4a_7c15;
        self.0 = (product >> 64) as u64 ^ product as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
