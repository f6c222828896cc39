//! Places the nodes of a graphlet: mirror-symmetric where it can be, with few crossings and clear edges.

use std::f64::consts::{PI, TAU};

pub type Point = [f64; 2];

/// How close a node may come to an edge that is not its own, in edge lengths.
const CLEARANCE: f64 = 0.5;
const STARTS: usize = 12;
const STEPS: usize = 120;

/// A position for each node of a connected graph, centred, with edges of about unit length.
pub fn place(node_count: usize, edges: &[(usize, usize)]) -> Vec<Point> {
    let shape = Shape::new(node_count, edges);
    // A long path would be cramped in a straight line.
    if let Some(from_end) =
        shape.hops.iter().find(|hops| node_count > 4 && hops.contains(&(node_count as f64 - 1.0)))
    {
        return from_end
            .iter()
            .map(|hops| [0.7 * (hops % 2.0 - 0.5), 0.7 * (hops - node_count as f64 / 2.0)])
            .collect();
    }
    let mirrors = shape.mirrors();
    let choices = mirrors.iter().map(|mirror| Some(&mirror[..])).chain([None]);
    let attempts = choices.flat_map(|mirror| (0..STARTS).map(move |start| (mirror, start)));
    let mut best = (f64::INFINITY, Vec::new());
    for (mirror, start) in attempts {
        let mut points = shape.relax(scatter(node_count, start), mirror);
        if mirror.is_none() {
            stand_upright(&mut points);
        }
        let flaws = shape.flaws(&points) + if mirror.is_none() { 0.25 } else { 0.0 };
        // Near ties go to the earlier attempt, so that rounding does not pick the drawing.
        if flaws < best.0 - 1e-3 {
            best = (flaws, points);
        }
    }
    let mut points = best.1;
    // Triangles and pentagons stand on a side, and tails point up.
    if points.iter().map(|[_, y]| y.powi(3)).sum::<f64>() + lean(&points) > 0.0 {
        points.iter_mut().for_each(|[_, y]| *y = -*y);
    }
    points
}

/// A position for each node of a bipartite graph, centred, with the `lower` nodes one unit below the others and one unit
/// apart. Their order has the fewest crossings, and then the shortest edges.
pub fn place_in_two_lines(node_count: usize, edges: &[(usize, usize)], lower: &[usize]) -> Vec<Point> {
    let points = |order: &Vec<usize>| {
        let mut points = vec![[0.0; 2]; node_count];
        for (is_lower, y) in [(false, -0.5), (true, 0.5)] {
            let line = Vec::from_iter(order.iter().filter(|node| lower.contains(node) == is_lower));
            for (place, &&node) in line.iter().enumerate() {
                points[node] = [place as f64 - (line.len() - 1) as f64 / 2.0, y];
            }
        }
        points
    };
    let flaws = |points: &Vec<Point>| {
        let downward = edges.iter().map(|&(a, b)| if lower.contains(&a) { [b, a] } else { [a, b] });
        let ends = Vec::from_iter(downward.map(|ends| ends.map(|node| (2.0 * points[node][0]) as i32)));
        let crosses = |&(e, f): &(usize, usize)| (ends[e][0] - ends[f][0]) * (ends[e][1] - ends[f][1]) < 0;
        let slant: i32 = ends.iter().map(|[top, bottom]| (top - bottom).pow(2)).sum();
        (pairs(ends.len()).filter(crosses).count(), slant)
    };
    orders(node_count).iter().map(points).min_by_key(flaws).unwrap_or_default()
}

/// Every order of this many nodes.
fn orders(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |shorter, node| {
        let with_node =
            |place| shorter.iter().map(move |order| [&order[..place], &[node], &order[place..]].concat());
        (0..=node).rev().flat_map(with_node).collect()
    })
}

/// How much further the drawing reaches down than up.
fn lean(points: &[Point]) -> f64 {
    let reach = |sign: f64| points.iter().map(|[_, y]| sign * y).fold(0.0, f64::max);
    reach(1.0) - reach(-1.0)
}

struct Shape<'a> {
    edges: &'a [(usize, usize)],
    /// The length of a shortest path between each two nodes.
    hops: Vec<Vec<f64>>,
}

impl<'a> Shape<'a> {
    fn new(count: usize, edges: &'a [(usize, usize)]) -> Self {
        let mut hops: Vec<Vec<_>> = (0..count)
            .map(|a| (0..count).map(|b| if a == b { 0.0 } else { count as f64 }).collect())
            .collect();
        for &(a, b) in edges {
            (hops[a][b], hops[b][a]) = (1.0, 1.0);
        }
        for via in 0..count {
            for (a, b) in pairs(count) {
                let shortest = hops[a][b].min(hops[a][via] + hops[via][b]);
                (hops[a][b], hops[b][a]) = (shortest, shortest);
            }
        }
        Self { edges, hops }
    }

    /// Automorphisms that are their own inverse, one of each kind: the identity, then the most swaps first.
    fn mirrors(&self) -> Vec<Vec<usize>> {
        let count = self.hops.len();
        let mut all = vec![Vec::from_iter(0..count)];
        for (a, b) in pairs(count) {
            let free = all.iter().filter(|image| image[a] == a && image[b] == b).cloned();
            let swapped: Vec<_> = free
                .map(|mut image| {
                    image.swap(a, b);
                    image
                })
                .collect();
            all.extend(swapped);
        }
        all.retain(|image| self.edges.iter().all(|&(a, b)| self.hops[image[a]][image[b]] == 1.0));
        let kind = |image: &Vec<usize>| {
            let reach = |node: usize| self.hops[node].iter().sum::<f64>() as usize;
            let mut moves: Vec<_> =
                (0..count).map(|node| (self.hops[node][image[node]] as usize, reach(node))).collect();
            moves.sort_unstable();
            (moves.iter().filter(|&&(hops, _)| hops == 0).count(), moves)
        };
        all.sort_by_cached_key(kind);
        all.dedup_by_key(|image| kind(image));
        all.rotate_right(1);
        all
    }

    /// Moves nodes until their distances are near their hops, and edges pass them at a distance.
    fn relax(&self, mut points: Vec<Point>, mirror: Option<&[usize]>) -> Vec<Point> {
        let count = points.len();
        for step in 0..STEPS {
            let mut moves = vec![[0.0; 2]; count];
            let mut push = |node: usize, along: Point, amount: f64| {
                let scale = amount / length(along).max(1e-9);
                moves[node] = [moves[node][0] + along[0] * scale, moves[node][1] + along[1] * scale];
            };
            for (a, b) in pairs(count) {
                let apart = minus(points[a], points[b]);
                let amount = (self.hops[a][b] - length(apart)) / self.hops[a][b].powi(2);
                push(a, apart, amount);
                push(b, apart, -amount);
            }
            // At first nodes may pass through edges, to untangle.
            if step > STEPS / 4 {
                for (node, (a, b), share, away) in self.close_calls(&points) {
                    let amount = 2.0 * (CLEARANCE - length(away));
                    push(node, away, amount);
                    push(a, away, -amount * (1.0 - share));
                    push(b, away, -amount * share);
                }
            }
            for (point, step) in points.iter_mut().zip(moves) {
                *point = [0, 1].map(|axis| point[axis] + step[axis] * 0.8 / count as f64);
            }
            if let Some(image) = mirror {
                let mean = |(&[x, y], &twin): (&Point, &usize)| {
                    [(x - points[twin][0]) / 2.0, (y + points[twin][1]) / 2.0]
                };
                points = points.iter().zip(image).map(mean).collect();
            }
        }
        let centre = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / count as f64);
        points.into_iter().map(|point| minus(point, centre)).collect()
    }

    /// Each node too close to an edge: how far along the edge it is, and the way from there to the node.
    fn close_calls(&self, points: &[Point]) -> impl Iterator<Item = (usize, (usize, usize), f64, Point)> {
        let others = move |&(a, b): &(usize, usize)| {
            (0..points.len()).filter(move |&node| node != a && node != b).map(move |node| (node, a, b))
        };
        self.edges.iter().flat_map(others).filter_map(|(node, a, b)| {
            let (along, to_node) = (minus(points[b], points[a]), minus(points[node], points[a]));
            let share = (dot(along, to_node) / dot(along, along).max(1e-9)).clamp(0.0, 1.0);
            let away = minus(to_node, along.map(|part| part * share));
            (dot(away, away) < CLEARANCE * CLEARANCE).then_some((node, (a, b), share, away))
        })
    }

    fn flaws(&self, points: &[Point]) -> f64 {
        let strain =
            |(a, b): (usize, usize)| (length(minus(points[a], points[b])) / self.hops[a][b] - 1.0).powi(2);
        let crowding = self.close_calls(points).map(|(.., away)| (1.0 - length(away) / CLEARANCE).powi(3));
        let side = |(a, b): (usize, usize), node: usize| {
            let (along, to_node) = (minus(points[b], points[a]), minus(points[node], points[a]));
            along[0] * to_node[1] - along[1] * to_node[0]
        };
        let splits = |edge, (a, b)| side(edge, a) * side(edge, b) < 0.0;
        let crossings = pairs(self.edges.len())
            .map(|(e, f)| (self.edges[e], self.edges[f]))
            .filter(|&(e, f)| splits(e, f) && splits(f, e));
        pairs(points.len()).map(strain).sum::<f64>()
            + 8.0 * crowding.sum::<f64>()
            + 0.3 * (crossings.count() as f64).sqrt()
    }
}

/// Evenly spread points that differ from one start to the next.
fn scatter(count: usize, start: usize) -> Vec<Point> {
    let golden_angle = PI * (3.0 - 5f64.sqrt());
    let point = |node: usize| {
        let index = (1 + node + start * count) as f64;
        let (sine, cosine) = (index * index * golden_angle % TAU).sin_cos();
        [cosine, sine].map(|part| part * (0.5 + (index * 2f64.sqrt()).fract()))
    };
    (0..count).map(point).collect()
}

/// Turns centred points so that their long axis is vertical.
fn stand_upright(points: &mut [Point]) {
    let (skew, stretch) = points
        .iter()
        .fold((0.0, 0.0), |(skew, stretch), [x, y]| (skew + 2.0 * x * y, stretch + y * y - x * x));
    let (sine, cosine) = (f64::atan2(skew, stretch) / 2.0).sin_cos();
    for [x, y] in points {
        (*x, *y) = (*x * cosine - *y * sine, *x * sine + *y * cosine);
    }
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|b| (0..b).map(move |a| (a, b)))
}

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Point, b: Point) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn length(a: Point) -> f64 {
    dot(a, a).sqrt()
}
