//! Seeded random graphs with a given number of nodes and edges, or with another graph's degrees.

use std::collections::HashSet;
use std::str::FromStr;

use super::geometric::geometric;
use super::sticky::sticky;
use crate::analysis::{compare, motifs};
use crate::base::memory;
use crate::base::monitor::Monitor;
use crate::base::random::Random;
use crate::{EdgeSource, Error, Graph};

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// Every set of edges is equally likely.
    Uniform,
    /// The nodes are points in a cube, and the closest pairs are joined.
    Geometric,
    /// Each node joins earlier ones, chosen in proportion to their degree.
    PreferentialAttachment,
    /// Every graph with another's degrees is equally likely. It needs [`Model::graph_like`].
    Configuration,
    /// Two nodes are joined with probability min(1, d·d′/2m), from their degrees in a graph of m edges. So the number of
    /// edges varies. It needs [`Model::graph_like`].
    Sticky,
}

impl Model {
    /// Every model.
    ///
    /// ```
    /// use orbit_kernels::generate::Model;
    ///
    /// assert_eq!(Model::ALL[1].name(), "configuration");
    /// assert_eq!("preferential".parse(), Ok(Model::PreferentialAttachment));
    /// ```
    pub const ALL: &[Self] =
        &[Self::Uniform, Self::Configuration, Self::PreferentialAttachment, Self::Geometric, Self::Sticky];

    /// The name that `parse` takes. See [`Model::ALL`] for an example.
    pub fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Geometric => "geometric",
            Self::PreferentialAttachment => "preferential",
            Self::Configuration => "configuration",
            Self::Sticky => "sticky",
        }
    }

    /// The graph of this seed. It fails for a model that needs degrees. See [`Model`] for an example.
    pub fn graph(self, nodes: usize, edges: usize, seed: u64) -> Result<Graph, Error> {
        self.of_size(nodes, edges, Random::new(seed))
    }

    /// The graph of this seed with another's numbers of nodes and edges, or with its degrees if the model takes those.
    ///
    /// ```
    /// use orbit_kernels::generate::Model;
    ///
    /// let network = Model::Geometric.graph(100, 400, 7)?;
    /// assert_eq!(Model::Configuration.graph_like(&network, 1)?.edge_count(), 400);
    /// assert_eq!(Model::Sticky.graph_like(&network, 1)?.node_count(), 100);
    /// assert!(Model::Sticky.graph(100, 400, 1).is_err());
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn graph_like(self, like: &impl EdgeSource, seed: u64) -> Result<Graph, Error> {
        self.draw(&*like.to_graph()?, Random::new(seed), &Monitor::new(None, None))
    }

    pub(crate) fn draw(self, like: &Graph, mut random: Random, monitor: &Monitor) -> Result<Graph, Error> {
        let (nodes, edges) = (like.node_count(), like.edge_count());
        match self {
            Self::Configuration => Graph::with_nodes(nodes, motifs::rewired(like, random, monitor)?),
            Self::Sticky => {
                ensure_room(nodes, edges)?;
                Graph::with_nodes(nodes, sticky(like, &mut random))
            }
            _ => self.of_size(nodes, edges, random),
        }
    }

    fn of_size(self, nodes: usize, edges: usize, mut random: Random) -> Result<Graph, Error> {
        let draw = match self {
            Self::Uniform => uniform,
            Self::Geometric => geometric,
            Self::PreferentialAttachment => preferential,
            Self::Configuration | Self::Sticky => {
                return Err(Error::InvalidArgument(format!(
                    "the {} model needs a graph to take degrees from, not just numbers of nodes and edges",
                    self.name()
                )));
            }
        };
        Graph::with_nodes(nodes, [])?;
        let pairs = pairs_of(nodes);
        if edges as u128 > pairs {
            return Err(Error::InvalidArgument(format!(
                "{nodes} nodes can have at most {pairs} edges, not {edges}"
            )));
        }
        ensure_room(nodes, edges)?;
        Graph::with_nodes(nodes, if edges == 0 { Vec::new() } else { draw(nodes, edges, &mut random) })
    }
}

impl FromStr for Model {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        compare::named("a model", name, Self::ALL, Self::name)
    }
}

fn ensure_room(nodes: usize, edges: usize) -> Result<(), Error> {
    memory::ensure(BYTES_EACH * (nodes as u128 + edges as u128))?;
    Ok(())
}

fn pairs_of(nodes: usize) -> u128 {
    nodes as u128 * (nodes as u128).saturating_sub(1) / 2
}

/// Floyd's sampling of pair numbers, which needs no retries however dense the graph.
fn uniform(nodes: usize, edges: usize, random: &mut Random) -> Vec<(u32, u32)> {
    let pairs = pairs_of(nodes) as u64;
    let mut taken = HashSet::with_capacity(edges);
    let draw = |last: u64| {
        let mut pair = random.below(last + 1);
        if !taken.insert(pair) {
            pair = last;
            taken.insert(last);
        }
        let high = (1 + 8 * u128::from(pair)).isqrt().div_ceil(2) as u64;
        ((pair - high * (high - 1) / 2) as u32, high as u32)
    };
    (pairs - edges as u64..pairs).map(draw).collect()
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
