//! Picks one candidate nest for each marginal, so that the plan as a whole costs least.
//!
//! Nests in one frame pay once for the frame, and for the loops and values that they have in common.

use std::collections::{BTreeMap, BTreeSet};

use super::cost::{Priced, Work};
use super::pinning::Candidate;
use super::tuning::SWEEPS;
use crate::ir::frame::Frame;

/// What the picked candidates need, with the number of users of each piece.
#[derive(Default)]
struct Ledger(BTreeMap<(Frame, Piece), u32>);

/// Something that the nests of one frame pay for once.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    Frame,
    Work(u32),
}

/// What a candidate costs: shareable pieces with their prices, and a cost of its own.
pub(super) struct Bill {
    frame: Frame,
    shareable: Vec<(Piece, f64)>,
    own: f64,
}

impl Bill {
    pub(super) fn of(priced: &Priced, candidate: &Candidate) -> Self {
        let frame = (Piece::Frame, priced.frame());
        let work: Work = priced.work(&candidate.statements);
        let shareable =
            work.iter().map(|&item| (Piece::Work(item), priced.price(item))).chain([frame]).collect();
        Self { frame: candidate.frame, shareable, own: priced.writing(&candidate.statements) }
    }
}

/// What a plan saves without the bills at some places: by set of those, the price of what they need and no other bill
/// does. A set lists its members by their order in `places`.
pub(super) fn savings(bills: &[&Bill], places: &[usize]) -> BTreeMap<Vec<usize>, f64> {
    let (mut pieces, mut savings) = (BTreeMap::new(), BTreeMap::new());
    for (member, &place) in places.iter().enumerate() {
        savings.insert(vec![member], bills[place].own);
        for &(piece, price) in &bills[place].shareable {
            pieces.entry((bills[place].frame, piece)).or_insert((Vec::new(), price)).0.push(member);
        }
    }
    for (_, other) in bills.iter().enumerate().filter(|(place, _)| !places.contains(place)) {
        other.shareable.iter().for_each(|&(piece, _)| _ = pieces.remove(&(other.frame, piece)));
    }
    for (users, price) in pieces.into_values() {
        *savings.entry(users).or_default() += price;
    }
    savings
}

impl Ledger {
    fn price(&self, bill: &Bill) -> f64 {
        let is_unpaid = |piece: Piece| self.0.get(&(bill.frame, piece)).is_none_or(|&users| users == 0);
        let unpaid = bill.shareable.iter().filter(|&&(piece, _)| is_unpaid(piece));
        bill.own + unpaid.map(|(_, price)| price).sum::<f64>()
    }

    fn enter(&mut self, bill: &Bill, users: i32) {
        for &(piece, _) in &bill.shareable {
            let count = self.0.entry((bill.frame, piece)).or_default();
            *count = count.wrapping_add_signed(users);
        }
    }

    /// Enters the cheapest of some candidates, and gives its place and price.
    fn pick(&mut self, all: &[Bill], places: impl Iterator<Item = usize>) -> Option<(usize, f64)> {
        let best = places.map(|place| (place, self.price(&all[place]))).min_by(|a, b| a.1.total_cmp(&b.1))?;
        self.enter(&all[best.0], 1);
        Some(best)
    }
}

/// The place of the pick among each marginal's candidates. `cores` lists those of each core that need one.
pub(super) fn pick(bills: &[Vec<Bill>], candidates: &[Vec<Candidate>], cores: &[Vec<usize>]) -> Vec<usize> {
    let mut ledger = Ledger::default();
    let mut picks = vec![0; candidates.len()];
    cores.iter().flatten().for_each(|&marginal| ledger.enter(&bills[marginal][0], 1));
    for core in cores.iter().cycle().take(SWEEPS * cores.len()) {
        // No marginal gains by leaving a shared frame alone, so first move the whole core from pinning to pinning.
        core.iter().for_each(|&marginal| ledger.enter(&bills[marginal][picks[marginal]], -1));
        let pinnings: BTreeSet<_> = core
            .iter()
            .flat_map(|&marginal| &candidates[marginal])
            .map(|candidate| candidate.pinning)
            .collect();
        let mut best = (f64::INFINITY, Vec::new());
        for pinning in pinnings {
            let pick = |&marginal: &usize| {
                let (all, places) = (&bills[marginal], 0..bills[marginal].len());
                let pinned = ledger.pick(
                    all,
                    places.clone().filter(|&place| candidates[marginal][place].pinning == pinning),
                );
                pinned.or_else(|| ledger.pick(all, places)).expect("every marginal has a candidate")
            };
            let (places, prices): (Vec<_>, Vec<_>) = core.iter().map(pick).unzip();
            core.iter()
                .zip(&places)
                .for_each(|(&marginal, &place)| ledger.enter(&bills[marginal][place], -1));
            if prices.iter().sum::<f64>() < best.0 {
                best = (prices.iter().sum(), places);
            }
        }
        core.iter().zip(&best.1).for_each(|(&marginal, &place)| ledger.enter(&bills[marginal][place], 1));
        for (&marginal, &place) in core.iter().zip(&best.1) {
            ledger.enter(&bills[marginal][place], -1);
            picks[marginal] =
                ledger.pick(&bills[marginal], 0..bills[marginal].len()).map_or(place, |pick| pick.0);
        }
    }
    picks
}
