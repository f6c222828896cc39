//! The sums within a set, at sizes that no graph small enough for the oracle reaches.

use fastrand::Rng;

use super::buffers::SetBuffer;
use super::long_rows::LongRows;
use super::short_rows::ShortRows;
use super::within::WithinBuffer;
use super::{Cells, Masks, Rows};
use crate::graph::ranked::Arc;
use crate::runtime::places::Position;

/// Sorted lists, of positions below a bound.
struct Lists(Vec<Vec<usize>>, usize);

impl Cells for Lists {
    fn count(&self) -> usize {
        self.0.iter().map(Vec::len).sum()
    }

    fn columns(&self) -> usize {
        self.1
    }

    fn for_each(&self, mut visit: impl FnMut(usize, usize, &dyn Fn() -> Arc)) {
        for (row, list) in self.0.iter().enumerate() {
            list.iter().for_each(|&position| visit(row, position, &Arc::default));
        }
    }
}

/// A set of `size` members among `positions` near nodes, on each path that this processor has.
fn check<R: Rows>(buffer: &mut WithinBuffer, positions: usize, size: usize, density: f64) {
    let random = &mut Rng::with_seed((positions * size) as u64);
    let mut joined = vec![vec![false; positions]; positions];
    for (a, b) in (0..positions).flat_map(|a| (0..a).map(move |b| (a, b))) {
        joined[a][b] = random.f64() < density;
        joined[b][a] = joined[a][b];
    }
    let mut members = random.choose_multiple(0..positions, size);
    members.sort_unstable();
    let part: Vec<_> = members.iter().copied().filter(|&member| 3 * member > positions).collect();
    let among = |some: &[usize], node: usize| {
        Vec::from_iter(some.iter().copied().filter(|&other| joined[node][other]))
    };
    let degrees: Vec<_> = (0..positions).map(|node| among(&members, node).len()).collect();
    let expected = |&member: &usize| {
        let (around, sources) = (among(&members, member), among(&part, member));
        let edges = |some: &[usize]| some.iter().map(|&node| among(some, node).len()).sum::<usize>() / 2;
        let as_lowest = edges(&around[around.partition_point(|&other| other < member)..]);
        [
            as_lowest,
            edges(&around) - as_lowest,
            sources.len(),
            sources.iter().map(|&source| degrees[source]).sum(),
        ]
    };
    let expected: Vec<_> = members.iter().map(expected).collect();

    // The two sets are the rows of two far nodes.
    let mut masks = Masks::<R>::default();
    let all = Vec::from_iter(0..positions);
    masks.near.span(positions);
    masks.near.fill(positions, &Lists(all.iter().map(|&node| among(&all, node)).collect(), positions), false);
    masks.far.fill(2, &Lists(vec![members.clone(), part.clone()], positions), false);
    let mut assert_exact = |masks: &Masks<R>| {
        let [one, other] = &mut [SetBuffer::default(), SetBuffer::default()];
        let row = |slot| masks.far_row(crate::runtime::places::Slot(slot));
        let (set, subset) = (masks.set(one, row(0)), masks.set(other, row(1)));
        let places = || members.iter().map(|&member| Position(member)).zip(&expected);
        let triangles = masks.triangles(buffer, set);
        assert!(
            places().all(|(at, sums)| [triangles.as_lowest(at), triangles.as_higher(at)] == sums[..2]),
            "{size}"
        );
        let neighbours = masks.neighbours(buffer, set, subset);
        assert!(
            places().all(|(at, sums)| [neighbours.count(at), neighbours.degrees(at)] == sums[2..]),
            "{size}"
        );
    };
    assert_exact(&masks);
    #[cfg(target_arch = "x86_64")]
    if super::squeezed::is_supported() {
        masks.may_squeeze = true;
        assert_exact(&masks);
    }
}

#[test]
fn sums_within_a_set_are_exact_on_both_sides_of_each_width() {
    // One buffer for all, so that each case finds what the others left there.
    let buffer = &mut WithinBuffer::default();
    for size in [449, 1, 2, 3, 16, 17, 32, 33, 63, 64, 65, 128, 129, 192, 193, 256, 257, 320, 321, 384, 385] {
        let density = if size < 130 { 0.8 } else { 0.2 };
        check::<ShortRows<8>>(buffer, 512, size, density);
        check::<LongRows>(buffer, 700, size, density);
    }
    for size in [3, 40, 64] {
        check::<ShortRows<1>>(buffer, 64, size, 1.0);
        check::<ShortRows<2>>(buffer, 128, 2 * size, 1.0);
        check::<ShortRows<4>>(buffer, 200, 3 * size, 0.5);
    }
    // Both sides of the size and of the density from which the gaps are counted.
    for size in [9, 10, 64, 65, 128, 200] {
        [0.55, 0.7, 0.97].into_iter().for_each(|density| check::<LongRows>(buffer, 210, size, density));
    }
    // The first has a dense matrix behind its rows, and the second has none.
    for size in [2048, 2049] {
        [0.03, 0.005].into_iter().for_each(|density| check::<LongRows>(buffer, 2200, size, density));
    }
}
