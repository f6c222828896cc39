//! Random points in a cube, of which the closest pairs are joined.

use crate::base::random::Random;
use crate::graph::lists::into_starts;

type Point = [f64; 3];

/// The edges, the shortest first. There must be at least one.
pub(super) fn geometric(nodes: usize, edges: usize, random: &mut Random) -> Vec<(u32, u32)> {
    let points: Vec<Point> = (0..nodes).map(|_| [0; 3].map(|_| random.fraction())).collect();
    // A radius that would give about enough pairs if the cube had no faces.
    let mut radius = (edges as f64 / 2.0 / (nodes as f64).powi(2)).cbrt();
    let mut close = Vec::new();
    while close.len() < edges {
        radius *= 1.2;
        close = pairs_within(&points, radius);
    }
    close.select_nth_unstable(edges - 1);
    close[..edges].sort_unstable();
    close[..edges].iter().map(|pair| pair.1).collect()
}

/// Each pair with the bits of its squared distance, which sort as the distance does. They are found through a grid of
/// cells at least one radius wide, and no more cells than points.
fn pairs_within(points: &[Point], radius: f64) -> Vec<(u64, (u32, u32))> {
    let side = (radius.recip().min((points.len() as f64).cbrt()) as usize).max(1);
    let cell_of = |point: &Point| point.map(|coordinate| ((coordinate * side as f64) as usize).min(side - 1));
    let number = |[x, y, z]: [usize; 3]| (x * side + y) * side + z;
    let around = |part: usize| part.saturating_sub(1)..(part + 2).min(side);

    let mut by_cell = Vec::from_iter(points.iter().copied().zip(0u32..));
    by_cell.sort_by_cached_key(|(point, _)| number(cell_of(point)));
    let mut starts = vec![0; side.pow(3) + 1];
    points.iter().for_each(|point| starts[number(cell_of(point))] += 1);
    into_starts(&mut starts);

    let mut pairs = Vec::new();
    for (place, (point, node)) in by_cell.iter().enumerate() {
        let [xs, ys, zs] = cell_of(point).map(around);
        for (x, y) in xs.flat_map(|x| ys.clone().map(move |y| (x, y))) {
            // Only the points before this one, so that each pair is met once.
            let [first, end] = [zs.start, zs.end].map(|z| place.min(starts[number([x, y, z])] as usize));
            for (near, other) in &by_cell[first..end] {
                let squared = point.iter().zip(near).map(|(a, b)| (a - b) * (a - b)).sum::<f64>();
                if squared < radius * radius {
                    pairs.push((squared.to_bits(), (*node.min(other), *node.max(other))));
                }
            }
        }
    }
    pairs
}
