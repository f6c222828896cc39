//! What the compiler is asked to count.

use std::fmt;

use super::{Error, MAX_NODES, NodeSet, SmallGraph, members};

/// What a count is rooted at. A root is a set of nodes: one, the two ends of an edge, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    /// A node: the orbits are node orbits.
    Node,
    /// An edge: the orbits are edge orbits. The single edge, whose count is always 1, has none.
    Edge,
    /// Nothing: each graphlet is one orbit, and the counts are totals.
    Total,
}

impl Kind {
    pub(crate) const ALL: [Self; 3] = [Self::Node, Self::Edge, Self::Total];

    /// The fewest nodes that a graphlet with an orbit of this kind has.
    pub fn smallest_size(self) -> usize {
        if self == Self::Edge { 3 } else { 2 }
    }

    /// What the column names of this kind start with.
    pub fn letter(self) -> char {
        ['o', 'e', 'g'][self as usize]
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["node", "edge", "total"][*self as usize])
    }
}

/// Which copies of a pattern count.
///
/// See [`Plan::for_patterns`](crate::Plan::for_patterns) for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Counts {
    /// Those whose nodes have no further edge among them.
    Induced,
    /// All of them.
    Gross,
}

/// A connected graph with a root. Its count at a place in a large graph is the number of its copies whose root
/// lies there.
///
/// ```
/// use orbit_codegen::{Kind, Pattern};
///
/// //   0
/// //  / \
/// // 1 - 2
/// // |   |
/// // 3 - 4
/// let roof = Pattern::new(Kind::Node, "0-1 0-2 1-2 1-3 2-4 3-4")?;
/// assert_eq!(roof.to_string(), "0-1 0-2 1-2 1-3 2-4 3-4 at 0");
/// # Ok::<(), orbit_codegen::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pattern {
    pub(crate) graph: SmallGraph,
    pub(crate) root: NodeSet,
}

impl Pattern {
    /// The pattern of some edges, rooted at node 0, at the edge 0-1, or nowhere. See [`Pattern`] for an example.
    pub fn new(kind: Kind, edges: &str) -> Result<Self, Error> {
        let fault = |cause: &str| Error(format!("the pattern `{edges}` {cause}"));
        let mut pairs = Vec::new();
        for word in edges.split_whitespace() {
            let ends = word.split_once('-').and_then(|(a, b)| Some((a.parse().ok()?, b.parse().ok()?)));
            let (a, b): (usize, usize) =
                ends.ok_or_else(|| fault(&format!("has `{word}` where an edge such as `0-1` belongs")))?;
            if a == b {
                return Err(fault(&format!("has the loop `{word}`")));
            }
            pairs.push((a, b));
        }
        let largest = pairs.iter().map(|&(a, b)| a.max(b)).max().ok_or_else(|| fault("has no edge"))?;
        if largest >= MAX_NODES {
            return Err(fault(&format!("has node {largest}, and nodes go from 0 to {}", MAX_NODES - 1)));
        }
        let graph = SmallGraph::new(largest + 1, pairs);
        if let Some(alone) = (0..largest).find(|&node| graph.degree(node) == 0) {
            return Err(fault(&format!(
                "is not connected: nodes are numbered from 0, and {alone} has no edge"
            )));
        }
        if !graph.connects(graph.nodes()) {
            return Err(fault("is not connected"));
        }
        let root = match kind {
            Kind::Node => 0b1,
            Kind::Edge if !graph.joined(0, 1) => return Err(fault("lacks the edge 0-1, its root")),
            Kind::Edge if graph.size() == 2 => {
                return Err(fault("is its root alone, whose count is always 1"));
            }
            Kind::Edge => 0b11,
            Kind::Total => 0,
        };
        Ok(Self { graph, root })
    }

    pub(crate) fn kind(&self) -> Kind {
        match self.root.count_ones() {
            0 => Kind::Total,
            1 => Kind::Node,
            _ => Kind::Edge,
        }
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let root: Vec<_> = members(self.root).map(|node| node.to_string()).collect();
        if root.is_empty() { self.graph.fmt(f) } else { write!(f, "{} at {}", self.graph, root.join("-")) }
    }
}
