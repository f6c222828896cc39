//! Each link position as a sum of products of the sizes of regions, derived from the catalogue.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::word::Word;
use crate::catalogue::TwoModeMotif;

/// The nodes of the other side that are joined to just these nodes of a set, as bits.
pub(super) type Region = u8;
pub(super) const PIN: Region = 1;
pub(super) const SECOND: Region = 2;
pub(super) const THIRD: Region = 4;

/// How many nodes each region has.
pub(super) type Sizes = [u32; 8];

/// What the pins of one side count.
pub(super) struct Plan {
    pub columns: Vec<Column>,
    /// By the nodes in a set less one, and then by which of its regions have nodes: the terms that use only those.
    terms: [Vec<Vec<Term>>; 3],
}

pub(super) struct Column {
    /// Its place in the table.
    pub place: usize,
    /// Terms pick nodes in order, so they find each motif this many times.
    pub repeats: usize,
}

/// The ways to complete a motif, given a set and a link of its pin.
#[derive(Clone, Copy)]
pub(super) struct Term {
    /// Among the plan's columns.
    pub column: u32,
    /// Where the link's other end lies.
    pub end: Region,
    multiple: u8,
    pick_count: u8,
    /// For each further node: its region, and how many nodes of that are taken already.
    picks: [(Region, u8); 4],
}

impl Plan {
    /// Each position comes after its place in the table and its motif.
    pub(super) fn new(
        pin_is_row: bool,
        positions: impl Iterator<Item = (usize, TwoModeMotif, usize)>,
        gross: bool,
    ) -> Self {
        let mut columns = Vec::new();
        let mut terms: [Vec<Vec<Term>>; 3] = Default::default();
        for (place, motif, position) in positions {
            let set_size = motif.side_sizes()[usize::from(!pin_is_row)];
            let placements = placements(motif, position, pin_is_row);
            let mut multiples = BTreeMap::new();
            for placement in &placements {
                let found_in =
                    if gross { with_more_links(placement, set_size) } else { vec![placement.clone()] };
                for mut regions in found_in {
                    regions[1..].sort_unstable();
                    *multiples.entry(regions).or_insert(0) += 1;
                }
            }
            let lists = &mut terms[set_size - 1];
            let region_count = (1 << set_size) - 1;
            lists.resize(1 << region_count, Vec::new());
            for (regions, multiple) in multiples {
                let term = Term::new(columns.len(), &regions, multiple);
                let used = regions.iter().fold(0, |used, &region| used | bit(region));
                for (_, list) in lists.iter_mut().enumerate().filter(|(in_use, _)| in_use & used == used) {
                    list.push(term);
                }
            }
            let further = &placements.first().expect("the motif has this position")[1..];
            let repeats = further.chunk_by(|a, b| a == b).flat_map(|alike| 1..=alike.len()).product();
            columns.push(Column { place, repeats });
        }
        Self { columns, terms }
    }

    /// The most nodes of any set that has terms.
    pub(super) fn largest_set(&self) -> usize {
        self.terms.iter().rposition(|lists| !lists.is_empty()).map_or(0, |place| place + 1)
    }

    /// Those of a set's terms that can be more than zero.
    #[inline]
    pub(super) fn terms(&self, set_size: usize, sizes: &Sizes) -> &[Term] {
        // Regions are empty or not at random, so a branch would often be mispredicted.
        let in_use = (1..8)
            .fold(0, |in_use, region| in_use | (bit(region) * usize::from(sizes[usize::from(region)] > 0)));
        self.terms[set_size - 1].get(in_use).map_or(&[], Vec::as_slice)
    }
}

impl Term {
    /// The region of the link's other end comes first.
    fn new(column: usize, regions: &[Region], multiple: u8) -> Self {
        let mut picks = [(0, 0); 4];
        for (place, &region) in regions.iter().enumerate().skip(1) {
            let taken = regions[..place].iter().filter(|&&earlier| earlier == region).count();
            picks[place - 1] = (region, taken as u8);
        }
        Self { column: column as u32, end: regions[0], multiple, pick_count: regions.len() as u8 - 1, picks }
    }

    #[inline]
    pub(super) fn count<W: Word>(&self, sizes: &Sizes) -> W {
        let picks = self.picks[..usize::from(self.pick_count)].iter();
        picks.fold(W::from_count(self.multiple), |ways, &(region, taken)| {
            ways * W::from_count(sizes[usize::from(region)].saturating_sub(taken.into()))
        })
    }
}

/// A region's bit in a set of regions.
fn bit(region: Region) -> usize {
    1 << (region - 1)
}

/// Each way to lay a motif's side on a set, with a link of this position at the pin. It is told by the regions of the
/// other side's nodes: the link's end, and then the rest in ascending order.
fn placements(motif: TwoModeMotif, position: usize, pin_is_row: bool) -> BTreeSet<Vec<Region>> {
    let edges = motif.graphlet().edges();
    let (own, others): (Vec<_>, Vec<_>) =
        (0..motif.node_count() as u8).partition(|&node| motif.is_row(node) == pin_is_row);
    let mut found = BTreeSet::new();
    for (&(a, b), _) in edges.iter().zip(motif.link_positions()).filter(|&(_, own)| own == position) {
        let (pin, end) = if own.contains(&a) { (a, b) } else { (b, a) };
        let mut set =
            Vec::from_iter([pin].into_iter().chain(own.iter().copied().filter(|&node| node != pin)));
        // At most two nodes follow the pin, so turning them round gives all their orders.
        for _ in 0..2 {
            let region = |other: u8| {
                let is_joined = |node: u8| edges.contains(&(node.min(other), node.max(other)));
                set.iter().zip([PIN, SECOND, THIRD]).filter(|own| is_joined(*own.0)).map(|own| own.1).sum()
            };
            let further = others.iter().copied().filter(|&other| other != end);
            let mut regions: Vec<Region> = [end].into_iter().chain(further).map(region).collect();
            regions[1..].sort_unstable();
            found.insert(regions);
            set[1..].reverse();
        }
    }
    found
}

/// Where the nodes of a gross copy may lie: each in its own region, or in one that is joined to more of the set.
fn with_more_links(regions: &[Region], set_size: usize) -> Vec<Vec<Region>> {
    let mut choices = vec![Vec::new()];
    for &least in regions {
        let wider = (1..1 << set_size).filter(|region| region & least == least);
        let longer =
            wider.flat_map(|region| choices.iter().map(move |start| [&start[..], &[region]].concat()));
        choices = longer.collect();
    }
    choices
}
