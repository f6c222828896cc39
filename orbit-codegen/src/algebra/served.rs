//! Which of the wanted patterns need each marginal.

use std::cmp::Reverse;

use super::fold::Folded;

/// Some wanted patterns, as a bit for each one's place.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Served(Vec<u64>);

impl Served {
    pub(crate) fn add(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(word, more)| *word |= more);
    }

    pub(crate) fn has(&self, place: usize) -> bool {
        self.0.get(place / 64).is_some_and(|word| word >> (place % 64) & 1 == 1)
    }

    pub(crate) fn count(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    fn only(place: usize) -> Self {
        let mut words = vec![0; place / 64];
        words.push(1 << (place % 64));
        Self(words)
    }
}

impl Folded {
    /// By unknown: the wanted patterns whose counts are made from it, however indirectly.
    pub(super) fn served_by_unknown(&self) -> Vec<Served> {
        let all = &self.unknowns.all;
        let mut by_unknown = vec![Served::default(); all.len()];
        for place in 0..self.unknowns.wanted.len() {
            self.unknowns.terms(place).iter().for_each(|term| by_unknown[term.0.0].add(&Served::only(place)));
        }
        let mut largest_first = Vec::from_iter(0..all.len());
        largest_first.sort_by_key(|&unknown| Reverse(all[unknown].pattern.graph.size()));
        for unknown in largest_first {
            let served = by_unknown[unknown].clone();
            all[unknown].overcount.keys().for_each(|merged| by_unknown[merged.0].add(&served));
        }
        by_unknown
    }

    /// The same by marginal.
    pub(crate) fn served(&self) -> Vec<Served> {
        let mut by_marginal = vec![Served::default(); self.marginals.len()];
        for (factors, served) in self.products.iter().zip(self.served_by_unknown()) {
            factors.iter().for_each(|factor| by_marginal[factor.marginal.0].add(&served));
        }
        for (id, marginal) in self.marginals.iter().enumerate().rev() {
            let served = by_marginal[id].clone();
            marginal.weights.iter().for_each(|weight| by_marginal[weight.marginal.0].add(&served));
        }
        by_marginal
    }
}
