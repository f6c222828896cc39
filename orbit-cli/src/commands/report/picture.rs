//! Places a small graph's nodes so that distances on the page follow distances in the graph.
//!
//! This minimises stress by stochastic gradient descent, one pair of nodes at a time.

use orbit_kernels::Graph;

/// Beyond these a picture shows only a tangle.
const MOST_NODES: usize = 1000;
const MOST_EDGES: usize = 5000;
const ROUNDS: i32 = 30;

/// A point in the unit square for each node, if the graph is small.
pub fn place(graph: &Graph) -> Option<Vec<[f64; 2]>> {
    let count = graph.node_count();
    if count == 0 || count > MOST_NODES || graph.edge_count() > MOST_EDGES {
        return None;
    }
    let hops = hops(graph);
    let diameter = hops.iter().flatten().flatten().fold(1, |most, &hops| most.max(hops));
    // Separate components are held just beyond each other's reach.
    let apart = f64::from(diameter) * 0.6 + 1.5;
    let pairs = (0..count).flat_map(|b| (0..b).map(move |a| (a, b)));
    let mut pairs: Vec<_> = pairs.map(|(a, b)| (a, b, hops[a][b].map_or(apart, f64::from))).collect();

    let mut random = fastrand::Rng::with_seed(0);
    let mut points: Vec<_> = (0..count).map(|_| [random.f64(), random.f64()]).collect();
    let (first_rate, last_rate) = (apart.max(diameter.into()).powi(2), 0.02);
    for round in 0..ROUNDS {
        let rate = first_rate * (last_rate / first_rate).powf(f64::from(round) / f64::from(ROUNDS - 1));
        random.shuffle(&mut pairs);
        for &(a, b, wanted) in &pairs {
            let gap = [0, 1].map(|axis| points[a][axis] - points[b][axis]);
            let length = (gap[0] * gap[0] + gap[1] * gap[1]).sqrt().max(1e-9);
            let pull = (rate / (wanted * wanted)).min(1.0) * (length - wanted) / (2.0 * length);
            points[a] = [0, 1].map(|axis| points[a][axis] - pull * gap[axis]);
            points[b] = [0, 1].map(|axis| points[b][axis] + pull * gap[axis]);
        }
    }
    Some(fit(&points))
}

/// The length of a shortest path between each two nodes that have one.
fn hops(graph: &Graph) -> Vec<Vec<Option<u32>>> {
    let mut neighbours = vec![Vec::new(); graph.node_count()];
    for &(a, b) in graph.edges() {
        neighbours[a as usize].push(b as usize);
        neighbours[b as usize].push(a as usize);
    }
    let from = |source: usize| {
        let mut hops = vec![None; neighbours.len()];
        let mut queue = std::collections::VecDeque::from([(source, 0)]);
        while let Some((node, length)) = queue.pop_front() {
            if hops[node].is_none() {
                hops[node] = Some(length);
                queue.extend(neighbours[node].iter().map(|&next| (next, length + 1)));
            }
        }
        hops
    };
    (0..neighbours.len()).map(from).collect()
}

fn fit(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let bounds = [0, 1].map(|axis| {
        points
            .iter()
            .fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point[axis]), high.max(point[axis])))
    });
    let extent = bounds.iter().map(|(low, high)| high - low).fold(1e-9, f64::max);
    let centred = |part: f64, (low, high): (f64, f64)| 0.5 + (part - (low + high) / 2.0) / extent;
    points
        .iter()
        .map(|point| [0, 1].map(|axis| (centred(point[axis], bounds[axis]) * 1e4).round() / 1e4))
        .collect()
}
