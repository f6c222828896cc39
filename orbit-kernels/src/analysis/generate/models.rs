//! Seeded random graphs with an exact number of nodes and edges.

use std::collections::{BTreeMap, HashSet};

use crate::base::memory;
use crate::base::random::Random;
use crate::{Error, Graph};

/// What drawing one edge, or placing one node, takes in memory at most.
const BYTES_EACH: u128 = 96;

/// A kind of random graph.
///
/// ```
/// use orbit_kernels::generate::Model;
///
/// let graph = Model::Geometric.graph(100, 400, 7)?;
/// assert_eq!((graph.node_count(), graph.edge_count()), (100, 400));
/// assert_eq!(graph.edges(), Model::Geometric.graph(100, 400, 7)?.edges());
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// Every set of edges is equally likely.
    Uniform,
    /// The nodes are points in a cube, and the closest pairs are joined.
    Geometric,
    /// Each node joins earlier ones, chosen in proportion to their degree.
    PreferentialAttachment,
}

impl Model {
    /// The graph of this seed. See [`Model`] for an example.
    pub fn graph(self, nodes: usize, edges: usize, seed: u64) -> Result<Graph, Error> {
        Graph::with_nodes(nodes, [])?;
        let pairs = nodes as u128 * (nodes as u128).saturating_sub(1) / 2;
        if edges as u128 > pairs {
            return Err(Error::InvalidArgument(format!(
                "{nodes} nodes can have at most {pairs} edges, not {edges}"
            )));
        }
        memory::ensure(BYTES_EACH * (nodes as u128 + edges as u128))?;
        let mut random = Random::new(seed);
        Graph::with_nodes(
            nodes,
            match self {
                _ if edges == 0 => Vec::new(),
                Self::Uniform => uniform(pairs as u64, edges as u64, &mut random),
                Self::Geometric => geometric(nodes, edges, &mut random),
                Self::PreferentialAttachment => preferential(nodes, edges, &mut random),
            },
        )
    }
}

/// Floyd's sampling of pair numbers, which needs no retries however dense the graph.
fn uniform(pairs: u64, edges: u64, random: &mut Random) -> Vec<(u32, u32)> {
    let mut taken = HashSet::new();
    let draw = |last: u64| {
        let drawn = random.below(last + 1);
        let pair = if taken.contains(&drawn) { last } else { drawn };
        taken.insert(pair);
        let high = (1 + 8 * u128::from(pair)).isqrt().div_ceil(2) as u64;
        ((pair - high * (high - 1) / 2) as u32, high as u32)
    };
    (pairs - edges..pairs).map(draw).collect()
}

fn geometric(nodes: usize, edges: usize, random: &mut Random) -> Vec<(u32, u32)> {
    let points: Vec<[f64; 3]> = (0..nodes).map(|_| [0; 3].map(|_| random.fraction())).collect();
    // A radius that would give about enough pairs if the cube had no faces.
    let mut radius = (edges as f64 / 2.0 / (nodes as f64).powi(2)).cbrt();
    let mut close = Vec::new();
    while close.len() < edges {
        radius *= 1.2;
        close = pairs_within(&points, radius);
    }
    close.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    close[..edges].iter().map(|pair| pair.1).collect()
}

/// Each pair with its squared distance, found through a grid of cells one radius wide.
fn pairs_within(points: &[[f64; 3]], radius: f64) -> Vec<(f64, (u32, u32))> {
    let (mut cells, mut pairs) = (BTreeMap::<[i32; 3], Vec<u32>>::new(), Vec::new());
    for (point, node) in points.iter().zip(0..) {
        let [x, y, z] = point.map(|coordinate| (coordinate / radius) as i32);
        let columns = (0..9).map(|shift| (x + shift / 3 - 1, y + shift % 3 - 1));
        for &other in
            columns.flat_map(|(x, y)| cells.range([x, y, z - 1]..=[x, y, z + 1])).flat_map(|cell| cell.1)
        {
            let squared =
                point.iter().zip(points[other as usize]).map(|(a, b)| (a - b) * (a - b)).sum::<f64>();
            pairs.extend((squared < radius * radius).then_some((squared, (other, node))));
        }
        cells.entry([x, y, z]).or_default().push(node);
    }
    pairs
}

fn preferential(nodes: usize, edges: usize, random: &mut Random) -> Vec<(u32, u32)> {
    // A node stands here once for itself, so that it can be chosen at all, and once for each of its edges.
    let (mut ends, mut joined, mut last_joined_by) = (vec![0], Vec::with_capacity(edges), vec![0; nodes]);
    for node in 1..nodes {
        let (before, share) = (joined.len(), (edges - joined.len()).div_ceil(nodes - node).min(node));
        while joined.len() < before + share {
            let other: u32 = ends[random.below(ends.len() as u64) as usize];
            if std::mem::replace(&mut last_joined_by[other as usize], node) != node {
                joined.push((other, node as u32));
            }
        }
        ends.extend(joined[before..].iter().flat_map(|&(a, b)| [a, b]).chain([node as u32]));
    }
    joined
}
