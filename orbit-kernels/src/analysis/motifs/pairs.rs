//! A set of unordered pairs of nodes.

use std::collections::HashSet;
use std::hash::{BuildHasherDefault, Hasher};

/// A matrix of bits is used where it takes at most this many for each edge.
const MOST_BITS_OF_AN_EDGE: u128 = 1024;

#[derive(Clone)]
pub(super) enum Pairs {
    Bits(Vec<u64>),
    Hashed(HashSet<u64, BuildHasherDefault<Folding>>),
}

impl Pairs {
    pub(super) fn new(node_count: usize, edges: usize) -> Self {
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
    pub(super) fn has(&self, a: u32, b: u32) -> bool {
        let pair = Self::number(a, b);
        match self {
            Self::Bits(words) => words[(pair / 64) as usize] >> (pair % 64) & 1 == 1,
            Self::Hashed(pairs) => pairs.contains(&pair),
        }
    }

    #[inline(always)]
    pub(super) fn toggle(&mut self, a: u32, b: u32) {
        let pair = Self::number(a, b);
        match self {
            Self::Bits(words) => words[(pair / 64) as usize] ^= 1 << (pair % 64),
            Self::Hashed(pairs) => drop(pairs.remove(&pair) || pairs.insert(pair)),
        }
    }
}

/// One multiplication. The standard hasher would take most of the time of a move.
#[derive(Clone, Default)]
pub(super) struct Folding(u64);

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
