//! Leads a shuffled graph back to the triangles of the original, and then through the graphs that have them.
//!
//! This is Metropolis's chain, in which each triangle too many or too few has a price. Whatever the prices, all graphs
//! with the right triangles weigh the same. So prices rise until the chain *visits* those graphs often, and then stay
//! fixed for a fixed number of visits. To stop at the first visit would favour the graphs that are easy to enter.

use super::chain::Chain;
use super::triangles::{KINDS, Tally, Triangles};
use crate::base::monitor::Monitor;
use crate::base::random::Random;

const FIRST_PRICE: f64 = 0.125;
const PRICE_RISE: f64 = 1.25;
/// Only a chain that is stuck gets this far, and it starts again from the first.
const LAST_PRICE: f64 = 1e6;
/// Prices change between stages. This many are as long as the shuffle.
const STAGES_IN_A_SHUFFLE: usize = 8;
const LEAST_TRIES_IN_A_STAGE: usize = 256;
/// The whole budget.
const MOST_STAGES: usize = 400;
/// Prices are high enough if one in this many tries ends in a visit.
const TRIES_FOR_A_VISIT: usize = 4;
/// The visits that follow are as many as the tries of this many stages.
const STAGES_OF_VISITS: usize = 4;
const TRIES_BETWEEN_CHECKS: usize = 1 << 12;

pub(super) struct Annealing<'a> {
    chain: Chain,
    triangles: Triangles,
    /// The chain's triangles less those that are wanted.
    excess: Tally,
    /// By kind of triangle, since to mend a rare kind may upset many of a common one.
    prices: [f64; KINDS],
    /// Whether every other try closes a path. That finds triangles far sooner, but does not keep the weights equal.
    is_guided: bool,
    random: Random,
    monitor: &'a Monitor<'a>,
}

/// What some tries met.
#[derive(Default)]
struct Walk {
    visits: usize,
    /// By kind: the triangles too many or too few, summed over the tries.
    gaps: [f64; KINDS],
}

impl<'a> Annealing<'a> {
    pub(super) fn new(chain: Chain, wanted: &Tally, random: Random, monitor: &'a Monitor<'a>) -> Self {
        let triangles = Triangles::new(&chain);
        let mut excess = triangles.tally(&chain);
        excess.iter_mut().zip(wanted).for_each(|(own, wanted)| *own -= wanted);
        Self { chain, triangles, excess, prices: [FIRST_PRICE; KINDS], is_guided: false, random, monitor }
    }

    /// The null, after a shuffle of this many tries; or else the distance that is left.
    pub(super) fn run(mut self, shuffle: usize) -> Result<Chain, u64> {
        let stage = (shuffle / STAGES_IN_A_SHUFFLE).max(LEAST_TRIES_IN_A_STAGE);
        let (first_distance, monitor) = (self.distance(), self.monitor);
        // Once the prices are fixed: the visits that are still to come.
        let mut visits_left = None;
        for _ in (0..MOST_STAGES).take_while(|_| !monitor.is_cancelled()) {
            let before = self.excess;
            let walk = self.walk(stage, visits_left.unwrap_or(usize::MAX));
            visits_left = match visits_left {
                Some(left) if walk.visits == left => return Ok(self.chain),
                Some(left) if walk.visits > 0 => Some(left - walk.visits),
                None if !self.is_guided && walk.visits >= stage / TRIES_FOR_A_VISIT => {
                    Some(stage.saturating_mul(STAGES_OF_VISITS))
                }
                _ => None,
            };
            if visits_left.is_some() {
                continue;
            }
            self.raise_prices(&before, &walk);
            let lacks_triangles = self.excess.iter().any(|&excess| excess < 0);
            self.is_guided = lacks_triangles && walk.visits == 0;
            monitor.reach(1.0 - (self.distance() as f64 + 2.0).ln() / (first_distance as f64 + 2.0).ln());
        }
        Err(self.distance())
    }

    fn distance(&self) -> u64 {
        self.excess.iter().map(|excess| excess.unsigned_abs()).sum()
    }

    /// Of the kinds that are furthest off, and have not just come a quarter nearer.
    fn raise_prices(&mut self, before: &Tally, walk: &Walk) {
        let widest = walk.gaps.into_iter().fold(0.0, f64::max);
        for (kind, price) in self.prices.iter_mut().enumerate() {
            let is_closing = walk.visits == 0 && 4 * self.excess[kind].abs() < 3 * before[kind].abs();
            if walk.gaps[kind] >= widest / 4.0 && !is_closing {
                *price *= PRICE_RISE;
            }
        }
        if self.prices.iter().any(|&price| price > LAST_PRICE) {
            self.prices = [FIRST_PRICE; KINDS];
        }
    }

    /// Tries moves until either number is reached, or it is cancelled.
    fn walk(&mut self, most_tries: usize, most_visits: usize) -> Walk {
        let mut walk = Walk::default();
        for tries in 0..most_tries {
            if walk.visits == most_visits || tries % TRIES_BETWEEN_CHECKS == 0 && self.monitor.is_cancelled()
            {
                break;
            }
            self.try_a_move(self.is_guided && tries % 2 == 0);
            walk.visits += usize::from(self.excess == [0; KINDS]);
            walk.gaps.iter_mut().zip(self.excess).for_each(|(gap, excess)| *gap += excess.abs() as f64);
        }
        walk
    }

    fn try_a_move(&mut self, closes_a_path: bool) {
        let proposed = if closes_a_path {
            self.triangles.propose_closing(&mut self.chain, &mut self.random)
        } else {
            self.chain.propose(&mut self.random)
        };
        let Some(change) = proposed else { return };
        let excess = self.triangles.after(&self.chain, change, self.excess);
        let cost_of = |kind: usize| self.prices[kind] * (excess[kind].abs() - self.excess[kind].abs()) as f64;
        let cost: f64 = (0..KINDS).map(cost_of).sum();
        if cost <= 0.0 || self.random.fraction() < (-cost).exp() {
            self.chain.apply(change);
            self.triangles.apply(change);
            self.excess = excess;
        }
    }
}
