//! Picks one candidate nest for each marginal, so that the plan as a whole costs least.
//!
//! Nests in one frame pay once for the frame, and for the loops and values that they have in common.

use std::collections::{BTreeMap, BTreeSet};

use super::cost::{Priced, Work};
use super::frame::Frame;
use super::pinning::Candidate;

const SWEEPS: usize = 3;

/// What the picked candidates need, with the number of users of each piece.
#[derive(Default)]
struct Ledger(BTreeMap<(Frame, Option<u32>), u32>);

/// A candidate's needs: shareable pieces with their prices, and a cost of its own.
struct Needs {
    frame: Frame,
    shareable: Vec<(Option<u32>, f64)>,
    own: f64,
}

impl Ledger {
    fn price(&self, needs: &Needs) -> f64 {
        let unpaid = needs
            .shareable
            .iter()
            .filter(|piece| self.0.get(&(needs.frame, piece.0)).is_none_or(|&users| users == 0));
        needs.own + unpaid.map(|piece| piece.1).sum::<f64>()
    }

    fn enter(&mut self, needs: &Needs, users: i32) {
        for piece in &needs.shareable {
            let count = self.0.entry((needs.frame, piece.0)).or_default();
            *count = count.wrapping_add_signed(users);
        }
    }

    /// Enters the cheapest of some candidates, and gives its place and price.
    fn pick(&mut self, all: &[Needs], places: impl Iterator<Item = usize>) -> Option<(usize, f64)> {
        let best = places.map(|place| (place, self.price(&all[place]))).min_by(|a, b| a.1.total_cmp(&b.1))?;
        self.enter(&all[best.0], 1);
        Some(best)
    }
}

/// The place of the pick among each marginal's candidates. `cores` lists the marginals of each core.
pub(super) fn pick(priced: &Priced, candidates: &[Vec<Candidate>], cores: &[Vec<usize>]) -> Vec<usize> {
    let needs_of = |candidate: &Candidate| {
        let frame = (None, priced.frame());
        let work: Work = priced.work(&candidate.statements);
        let shareable = work.iter().map(|&item| (Some(item), priced.price(item))).chain([frame]).collect();
        Needs { frame: candidate.frame, shareable, own: priced.writing(&candidate.statements) }
    };
    let needs: Vec<Vec<_>> = candidates.iter().map(|all| all.iter().map(needs_of).collect()).collect();
    let mut ledger = Ledger::default();
    let mut picks = vec![0; candidates.len()];
    needs.iter().for_each(|all| ledger.enter(&all[0], 1));
    for core in cores.iter().cycle().take(SWEEPS * cores.len()) {
        // No marginal gains by leaving a shared frame alone, so first move the whole core from pinning to pinning.
        core.iter().for_each(|&marginal| ledger.enter(&needs[marginal][picks[marginal]], -1));
        let pinnings: BTreeSet<_> = core
            .iter()
            .flat_map(|&marginal| &candidates[marginal])
            .map(|candidate| candidate.pinning)
            .collect();
        let mut best = (f64::INFINITY, Vec::new());
        for pinning in pinnings {
            let pick = |&marginal: &usize| {
                let (all, places) = (&needs[marginal], 0..needs[marginal].len());
                let pinned = ledger.pick(
                    all,
                    places.clone().filter(|&place| candidates[marginal][place].pinning == pinning),
                );
                pinned.or_else(|| ledger.pick(all, places)).expect("every marginal has a candidate")
            };
            let (places, prices): (Vec<_>, Vec<_>) = core.iter().map(pick).unzip();
            core.iter()
                .zip(&places)
                .for_each(|(&marginal, &place)| ledger.enter(&needs[marginal][place], -1));
            if prices.iter().sum::<f64>() < best.0 {
                best = (prices.iter().sum(), places);
            }
        }
        core.iter().zip(&best.1).for_each(|(&marginal, &place)| ledger.enter(&needs[marginal][place], 1));
        for (&marginal, &place) in core.iter().zip(&best.1) {
            ledger.enter(&needs[marginal][place], -1);
            picks[marginal] =
                ledger.pick(&needs[marginal], 0..needs[marginal].len()).map_or(place, |pick| pick.0);
        }
    }
    picks
}
