//! How often two given nodes play two parts of a graphlet of up to four nodes, as a polynomial in a few sums.
//!
//! The two are the *source* and the *target*. A pair that must be apart is 1 less that pair joined, and nodes that must
//! differ are all placements less those in which some coincide. What is left falls into pieces of one or two free nodes,
//! and each piece is one sum.

use std::collections::{BTreeMap, BTreeSet};

use crate::pattern::{Counts, SmallDigraph, permutations};

const SOURCE: usize = 0;
const TARGET: usize = 1;
const MOST_NODES: usize = 4;

/// Some ways for an edge to point, seen from one end. In the order out, both, in, every set that occurs is a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Arrows {
    pub first: u8,
    pub end: u8,
}

impl Arrows {
    pub(crate) const ANY: Self = Self { first: 0, end: 3 };

    fn reversed(self) -> Self {
        Self { first: 3 - self.end, end: 3 - self.first }
    }

    fn and(self, other: Self) -> Option<Self> {
        Some(Self { first: self.first.max(other.first), end: self.end.min(other.end) })
            .filter(|both| both.first < both.end)
    }

    pub(crate) fn has(self, arrow: u8) -> bool {
        (self.first..self.end).contains(&arrow)
    }
}

/// What a step from one node to another is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Weight {
    One,
    /// The neighbours of its end.
    Degree(Arrows),
    /// The common neighbours of its start and its end, by their arrows from each.
    Triangles([Arrows; 2]),
}

pub(crate) type Step = (Arrows, Weight);

/// Nodes may coincide in all of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PairSum {
    /// Over the steps from the source, or from the target.
    AtSource(Step),
    AtTarget(Step),
    /// The weight of the step from the source to the target.
    AtArc(Weight),
    /// Over the walks of two steps from the source to the target, and of three.
    Wedges([Step; 2]),
    Paths([Arrows; 3]),
    /// Over the edges x-y among their common neighbours: from the source to x and to y, x to y, and x and y to the target.
    Diamonds([Arrows; 5]),
}

/// The multiple of each product of up to two sums.
pub(crate) type Terms = BTreeMap<Vec<PairSum>, i64>;

/// Twice an entry: for a pair that is apart, and then for each arrow from the source to the target.
#[derive(Clone, Debug, Default)]
pub(crate) struct Formula(pub [Terms; 4]);

/// By two nodes: how their edge must point, if they must have one.
type Demands = [[Option<Arrows>; MOST_NODES]; MOST_NODES];

/// A graphlet whose first two nodes are the source and the target. Any others come in the order that gives the least id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PairPattern {
    graph: SmallDigraph,
    /// Whether two other nodes can swap.
    is_symmetric: bool,
}

impl PairPattern {
    pub(crate) fn new(graph: SmallDigraph, source: usize, target: usize) -> Self {
        let rooted =
            permutations(graph.size).into_iter().filter(|labels| [labels[source], labels[target]] == [0, 1]);
        let forms = Vec::from_iter(rooted.map(|labels| graph.relabelled(&labels)));
        let least = *forms.iter().min().expect("two nodes can come first");
        Self { graph: least, is_symmetric: forms.iter().filter(|&&form| form == least).count() > 1 }
    }

    /// Every way for two nodes to lie in a graphlet.
    pub(crate) fn all(graph: SmallDigraph) -> BTreeSet<Self> {
        let pairs = (0..graph.size).flat_map(|a| (0..graph.size).map(move |b| (a, b)));
        pairs.filter(|(a, b)| a != b).map(|(a, b)| Self::new(graph, a, b)).collect()
    }

    /// In a gross copy, a single arc may lie on a mutual pair.
    fn arrows(self, a: usize, b: usize, counts: Counts) -> Option<Arrows> {
        let (first, end) = match (self.graph.has(a, b), self.graph.has(b, a), counts) {
            (false, false, _) => return None,
            (true, true, _) => (1, 2),
            (true, false, Counts::Induced) => (0, 1),
            (true, false, Counts::Gross) => (0, 2),
            (false, true, _) => return self.arrows(b, a, counts).map(Arrows::reversed),
        };
        Some(Arrows { first, end })
    }
}

impl Formula {
    /// For the sum of some patterns. Without directions, each edge of theirs is a mutual pair, and stands for any edge.
    pub(crate) fn of(
        patterns: impl IntoIterator<Item = PairPattern>,
        counts: Counts,
        is_directed: bool,
    ) -> Self {
        let mut formula = Self::default();
        for pattern in patterns {
            let own =
                pattern.arrows(SOURCE, TARGET, counts).map(|own| if is_directed { own } else { Arrows::ANY });
            for (terms, arrow) in formula.0.iter_mut().zip([None, Some(0), Some(1), Some(2)]) {
                let fits = match (own, arrow) {
                    (Some(own), Some(arrow)) => own.has(arrow),
                    (own, arrow) => own.is_none() && (arrow.is_none() || counts == Counts::Gross),
                };
                if fits {
                    for (sign, demands) in expansions(pattern, counts, is_directed) {
                        let multiple = if pattern.is_symmetric { sign } else { 2 * sign };
                        add_distinct_placements(terms, multiple, pattern.graph.size, &demands, arrow);
                    }
                }
            }
        }
        formula.0.iter_mut().for_each(|terms| terms.retain(|_, multiple| *multiple != 0));
        formula
    }
}

/// Signed demands for edges alone, which add up to the pattern's. The source and the target are left to the caller.
fn expansions(pattern: PairPattern, counts: Counts, is_directed: bool) -> Vec<(i64, Demands)> {
    let mut all = vec![(1, Demands::default())];
    for (a, b) in (2..pattern.graph.size).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let joined = |(sign, mut demands): (i64, Demands), arrows: Arrows| {
            (demands[a][b], demands[b][a]) = (Some(arrows), Some(arrows.reversed()));
            (sign, demands)
        };
        match pattern.arrows(a, b, counts) {
            Some(arrows) => {
                all.iter_mut()
                    .for_each(|own| *own = joined(*own, if is_directed { arrows } else { Arrows::ANY }));
            }
            None if counts == Counts::Induced => {
                all.extend(
                    all.clone().into_iter().map(|(sign, demands)| joined((-sign, demands), Arrows::ANY)),
                );
            }
            None => {}
        }
    }
    all
}

/// By inclusion and exclusion: a free node may fall on the source or the target, and the second on the first.
fn add_distinct_placements(
    terms: &mut Terms,
    multiple: i64,
    size: usize,
    demands: &Demands,
    arrow: Option<u8>,
) {
    let mut placements = vec![(multiple, vec![SOURCE, TARGET])];
    for node in 2..size {
        let mut longer = Vec::new();
        for (multiple, images) in placements {
            // It falls on the image of each earlier node in turn, so an image that two of them share is taken off twice.
            longer.extend(images.iter().map(|&image| (-multiple, [&images[..], &[image]].concat())));
            longer.push((multiple, [&images[..], &[node]].concat()));
        }
        placements = longer;
    }
    for (multiple, images) in placements {
        if let Some(merged) = merged(demands, &images, arrow) {
            *terms.entry(product(&merged, arrow.is_some())).or_default() += multiple;
        }
    }
}

/// The demands on the nodes' images, unless they cannot be met.
fn merged(demands: &Demands, images: &[usize], arrow: Option<u8>) -> Option<Demands> {
    let mut merged = Demands::default();
    for (a, b) in (0..images.len()).flat_map(|a| (0..images.len()).map(move |b| (a, b))) {
        let Some(arrows) = demands[a][b] else { continue };
        if images[a] == images[b] {
            return None;
        }
        let cell = &mut merged[images[a]][images[b]];
        *cell = Some(arrows.and(cell.unwrap_or(Arrows::ANY))?);
    }
    let is_met = merged[SOURCE][TARGET].is_none_or(|wanted| arrow.is_some_and(|arrow| wanted.has(arrow)));
    is_met.then_some(merged)
}

fn product(demands: &Demands, is_joined: bool) -> Vec<PairSum> {
    let mut sums = if demands[2][3].is_some() {
        let ways = [(2, 3), (3, 2)].into_iter().filter_map(|(x, y)| of_two_nodes(demands, x, y));
        vec![ways.min().expect("the pattern is connected")]
    } else {
        Vec::from_iter([2, 3].into_iter().filter_map(|x| of_one_node(demands, x, is_joined)))
    };
    sums.sort_unstable();
    sums
}

/// None for a node that has fallen on another.
fn of_one_node(demands: &Demands, x: usize, is_joined: bool) -> Option<PairSum> {
    Some(match [demands[SOURCE][x], demands[TARGET][x]] {
        [Some(source), Some(target)] if is_joined => PairSum::AtArc(Weight::Triangles([source, target])),
        [Some(source), Some(target)] => {
            PairSum::Wedges([(source, Weight::One), (target.reversed(), Weight::One)])
        }
        [Some(source), None] => PairSum::AtSource((source, Weight::One)),
        [None, Some(target)] => PairSum::AtTarget((target, Weight::One)),
        [None, None] => return None,
    })
}

/// None if it takes the two nodes the other way round.
fn of_two_nodes(demands: &Demands, x: usize, y: usize) -> Option<PairSum> {
    use Weight::{Degree, One, Triangles};
    let link = demands[x][y]?;
    let from = |root: usize| [demands[root][x], demands[root][y]];
    Some(match [from(SOURCE), from(TARGET)] {
        [[Some(sx), Some(sy)], [Some(tx), Some(ty)]] => {
            PairSum::Diamonds([sx, sy, link, tx.reversed(), ty.reversed()])
        }
        [[Some(sx), None], [Some(tx), None]] => PairSum::Wedges([(sx, Degree(link)), (tx.reversed(), One)]),
        [[Some(sx), Some(sy)], [Some(tx), None]] => {
            PairSum::Wedges([(sx, Triangles([sy, link])), (tx.reversed(), One)])
        }
        [[Some(sx), None], [Some(tx), Some(ty)]] => {
            PairSum::Wedges([(sx, One), (tx.reversed(), Triangles([link, ty]))])
        }
        [[Some(sx), None], [None, Some(ty)]] => PairSum::Paths([sx, link, ty.reversed()]),
        [[Some(sx), sy], [None, None]] => {
            PairSum::AtSource((sx, sy.map_or(Degree(link), |sy| Triangles([sy, link]))))
        }
        [[None, None], [Some(tx), ty]] => {
            PairSum::AtTarget((tx, ty.map_or(Degree(link), |ty| Triangles([ty, link]))))
        }
        _ => return None,
    })
}
