//! Cores that are listed one instance at a time. Arrows and labels need that, since a popcount would lose them.

use crate::algebra::fold::Weight;

/// The loops around a term, which list each instance of a core once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Loops {
    /// The cliques of this many nodes at the pin. With 1, that is the pin alone.
    Clique(usize),
    /// The 4-cycles whose highest node is the pin, as pairs of paths from `v0` to `v2`, through `v1` and `v3`.
    Cycle,
}

impl Loops {
    /// The edges between the variables.
    pub(crate) fn edges(self) -> Vec<(usize, usize)> {
        match self {
            Self::Clique(size) => (0..size).flat_map(|b| (0..b).map(move |a| (a, b))).collect(),
            Self::Cycle => vec![(0, 1), (1, 2), (0, 3), (3, 2)],
        }
    }

    pub(crate) fn variables(self) -> usize {
        match self {
            Self::Clique(size) => size,
            Self::Cycle => 4,
        }
    }
}

/// A way to lay a core on the variables of its loops. Each instance adds a product of weights to one row.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    pub loops: Loops,
    /// The variables whose row it is: one for a node, and two for an arc.
    pub root: Vec<usize>,
    pub multiple: usize,
    /// Their sites are variables.
    pub weights: Vec<Weight>,
}
