//! A part of what a program can count.

use crate::runtime::Growth;

#[derive(Default)]
pub(crate) struct Demand {
    /// A bit for each of the program's wanted patterns that is needed.
    needed: Vec<u64>,
    /// Each is a sum of some unknowns' counts, each with its multiple.
    pub columns: Vec<Vec<(usize, i64)>>,
    /// Whether those counts are induced, and not gross.
    pub of_induced: bool,
    /// The largest of the needed patterns, if the program tells.
    pub growth: Option<Growth>,
}

impl Demand {
    pub(crate) fn need(&mut self, pattern: usize) {
        self.needed.resize(self.needed.len().max(pattern / 64 + 1), 0);
        self.needed[pattern / 64] |= 1 << (pattern % 64);
    }

    pub(crate) fn needs_any(&self, patterns: &[u64]) -> bool {
        self.needed.iter().zip(patterns).any(|(needed, patterns)| needed & patterns != 0)
    }
}
