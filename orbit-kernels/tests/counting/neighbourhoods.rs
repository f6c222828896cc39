//! The paths for shared hubs and for dense neighbourhoods are exact on both sides of their thresholds.

use fastrand::Rng;

use crate::against_oracle::check;
use crate::graphs::{decompositions, pool};
use crate::oracle::Classes;

/// Pages with exactly `degree` neighbours: all of `hubs` that they share, and two or fewer of their own. Some hubs have
/// further leaves, and so lists that are probed and not walked.
fn site(seed: u64, degree: usize, pages: usize) -> Classes {
    let (mut random, own) = (Rng::with_seed(seed), 2.min(degree - 1));
    let mut sizes = vec![1, degree - 1 - own, 1, 1, 1, 1, [1, 2000][seed as usize % 2], 1, 1, 1, 1, 1, 1];
    (6..pages).for_each(|_| sizes[random.usize(7..13)] += 1);
    let mut edges = vec![(0, 6)];
    for page in 7..13 {
        let neighbours = random.choose_multiple(2..6, own).into_iter().chain([0, 1]);
        edges.extend(neighbours.map(|hub| (hub, page)));
    }
    edges.extend([(0, 1), (2, 3), (0, 2), (3, 6), (4, 5)].into_iter().filter(|_| random.bool()));
    Classes::new(sizes, edges)
}

#[test]
fn pages_that_share_hubs_are_exact() {
    let cases = [(2, 40), (3, 30), (3, 31), (4, 32), (5, 90), (63, 80), (64, 80), (65, 80)];
    for (seed, (degree, pages)) in (0..4).flat_map(|seed| cases.map(|case| (seed, case))) {
        pool(2).install(|| check(&site(seed, degree, pages), 5, false, &decompositions()));
    }
}

#[test]
fn a_long_row_is_exact_whether_its_neighbours_are_sparsely_or_densely_joined() {
    // Two hubs of degree 570, with 1, 4 or 25 links at each neighbour in the mean, against rows of 9 words.
    for (seed, small) in [(0, 1), (1, 2), (2, 12)] {
        let mut random = Rng::with_seed(seed);
        let sizes = [vec![1, 1, 570 - 6 * small], vec![small; 6]].concat();
        let mut edges = Vec::from_iter((2..9).flat_map(|class| [(0, class), (1, class)]));
        edges.extend((3..9).flat_map(|b| (3..=b).map(move |a| (a, b))).filter(|_| random.u8(..4) > 0));
        edges.extend((3..3 + seed as usize).map(|class| (2, class)));
        check(&Classes::new(sizes, edges), 5, false, &decompositions()[..2]);
    }
}

#[test]
fn neighbourhoods_with_few_gaps_are_exact() {
    for (seed, members) in (0..6).flat_map(|seed| [2, 9].map(|members| (seed, members))) {
        let mut random = Rng::with_seed(seed);
        let sizes = Vec::from_iter((0..12).map(|_| random.usize(1..=2 * members)));
        let pairs = (0..12).flat_map(|b| (0..=b).map(move |a| (a, b)));
        let graph = Classes::new(sizes, pairs.filter(|_| random.u64(..20) < 12 + seed));
        check(&graph, 5, false, &decompositions()[..2]);
    }
}
