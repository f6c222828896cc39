//! The formulas for pairs of nodes, with each sum taken in plain loops, equal a count of copies.

use std::collections::BTreeSet;

use crate::adjacency::mutual;
use crate::algebra::pairs::{Arrows, Formula, PairPattern, PairSum, Step, Weight};
use crate::catalogue::Catalogue;
use crate::catalogue::directed::DirectedCatalogue;
use crate::pattern::{Counts, Labeller, SmallDigraph};

const NODES: usize = 6;

struct Arcs([[bool; NODES]; NODES]);

impl Arcs {
    fn random(random: &mut fastrand::Rng, is_directed: bool) -> Self {
        let mut arcs = [[false; NODES]; NODES];
        for (a, b) in (0..NODES).flat_map(|b| (0..b).map(move |a| (a, b))) {
            arcs[a][b] = random.bool();
            arcs[b][a] = if is_directed { random.bool() } else { arcs[a][b] };
        }
        Self(arcs)
    }

    fn arrow(&self, from: usize, to: usize) -> Option<u8> {
        match (self.0[from][to], self.0[to][from]) {
            (false, false) => None,
            (forward, backward) => Some(u8::from(backward) + u8::from(!forward)),
        }
    }

    fn has(&self, from: usize, arrows: Arrows, to: usize) -> i64 {
        self.arrow(from, to).is_some_and(|arrow| arrows.has(arrow)).into()
    }

    fn weight(&self, from: usize, weight: Weight, to: usize) -> i64 {
        match weight {
            Weight::One => 1,
            Weight::Degree(arrows) => over(|x| self.has(to, arrows, x)),
            Weight::Triangles([start, end]) => over(|x| self.has(from, start, x) * self.has(to, end, x)),
        }
    }

    fn step(&self, from: usize, (arrows, weight): Step, to: usize) -> i64 {
        self.has(from, arrows, to) * self.weight(from, weight, to)
    }

    fn sum(&self, sum: PairSum, u: usize, v: usize) -> i64 {
        let has = |from, arrows, to| self.has(from, arrows, to);
        match sum {
            PairSum::AtSource(step) => over(|x| self.step(u, step, x)),
            PairSum::AtTarget(step) => over(|x| self.step(v, step, x)),
            PairSum::AtArc(weight) => self.weight(u, weight, v),
            PairSum::Wedges([first, second]) => over(|x| self.step(u, first, x) * self.step(x, second, v)),
            PairSum::Paths([ux, xy, yv]) => over(|x| over(|y| has(u, ux, x) * has(x, xy, y) * has(y, yv, v))),
            PairSum::Diamonds([ux, uy, xy, xv, yv]) => over(|x| {
                over(|y| has(u, ux, x) * has(u, uy, y) * has(x, xy, y) * has(x, xv, v) * has(y, yv, v))
            }),
        }
    }

    /// The arcs of each.
    fn copies(&self, graphlet: SmallDigraph, counts: Counts) -> BTreeSet<BTreeSet<(usize, usize)>> {
        let size = graphlet.size;
        let placements = (0..NODES.pow(size as u32))
            .map(|code| Vec::from_iter((0..size as u32).map(|part| code / NODES.pow(part) % NODES)));
        let fits = |nodes: &Vec<usize>| {
            (0..size).flat_map(|a| (0..size).map(move |b| (a, b))).filter(|(a, b)| a != b).all(|(a, b)| {
                let (is_wanted, is_there) = (graphlet.has(a, b), self.0[nodes[a]][nodes[b]]);
                nodes[a] != nodes[b] && (is_wanted == is_there || is_there && counts == Counts::Gross)
            })
        };
        placements
            .filter(fits)
            .map(|nodes| graphlet.arcs().map(|(a, b)| (nodes[a], nodes[b])).collect())
            .collect()
    }
}

fn over(term: impl Fn(usize) -> i64) -> i64 {
    (0..NODES).map(term).sum()
}

#[test]
fn each_graphlets_formula_counts_the_copies_that_hold_both_nodes() {
    let (catalogue, mut random) = (Catalogue::new(4, Labeller::default()), fastrand::Rng::with_seed(1));
    let plain = catalogue.graphlets().iter().flat_map(|graphlet| [(mutual(&graphlet.graph), false); 6]);
    let directed = DirectedCatalogue::of(&catalogue).graphlets.into_iter().map(|graphlet| (graphlet, true));
    let mut found = 0;
    for (graphlet, is_directed) in plain.chain(directed) {
        for counts in [Counts::Induced, Counts::Gross] {
            let (formula, graph) = (
                Formula::of(PairPattern::all(graphlet), counts, is_directed),
                Arcs::random(&mut random, is_directed),
            );
            let copies = graph.copies(graphlet, counts);
            for (u, v) in (0..NODES).flat_map(|u| (0..NODES).map(move |v| (u, v))).filter(|(u, v)| u != v) {
                let holds =
                    |copy: &BTreeSet<(usize, usize)>, node| copy.iter().any(|&(a, b)| a == node || b == node);
                let expected = copies.iter().filter(|copy| holds(copy, u) && holds(copy, v)).count() as i64;
                let terms = &formula.0[graph.arrow(u, v).map_or(0, |arrow| usize::from(arrow) + 1)];
                let value = |(sums, multiple): (&Vec<PairSum>, &i64)| {
                    multiple * sums.iter().map(|&sum| graph.sum(sum, u, v)).product::<i64>()
                };
                assert_eq!(terms.iter().map(value).sum::<i64>(), 2 * expected, "{graphlet} {counts:?}");
            }
            found += copies.len();
        }
    }
    assert!(found > 1000);
}
