//! What `orbit-kernels` asks of the compiler about a pattern that it gets at run time. Not part of the stable API.

use crate::algebra::overcount::quotients;
use crate::pattern::{Counts, Error, Kind, NodeSet, Pattern};
use crate::patterns::checked_for_a_heading;
pub use crate::patterns::named_twice;
use crate::plan::enumeration;

/// A pattern's edges, and the nodes of its root.
pub struct Rooted {
    pub edges: Vec<(usize, usize)>,
    pub root: NodeSet,
}

/// The loops that `Patterns` would compile for one pattern.
pub struct Nest {
    /// For each place after the first, the earlier ones that it is joined to, apart from, unlike, above and below.
    pub loops: Vec<[NodeSet; 5]>,
    /// The places whose neighbours must be marked.
    pub tested: NodeSet,
    /// The places of each node or edge that a copy counts at.
    pub roots: Vec<NodeSet>,
}

/// A pattern that has passed the checks of `Patterns`.
#[derive(Clone, Copy, Debug)]
pub struct Parsed(Pattern);

impl Parsed {
    pub fn new(name: &str, kind: Kind, edges: &str) -> Result<Self, Error> {
        checked_for_a_heading(name, kind, edges).map(Self)
    }

    pub fn rooted(self) -> Rooted {
        Rooted { edges: self.0.graph.edges().collect(), root: self.0.root }
    }

    /// What it becomes in each way to merge some of its nodes. Its maps are the one-to-one maps of all these.
    pub fn quotients(self) -> Vec<Rooted> {
        quotients(self.0).into_iter().map(|quotient| Self(quotient).rooted()).collect()
    }

    pub fn nest(self, counts: Counts) -> Nest {
        let plan = enumeration::plan(&[self.0], counts);
        let (mut scope, mut loops) = (&plan.at_pin, Vec::new());
        while let Some((next, inner)) = scope.loops.first() {
            loops.push([next.joined, next.apart, next.differs, next.above, next.below]);
            scope = inner;
        }
        Nest { loops, tested: plan.at_pin.tested(), roots: scope.complete[0].roots.clone() }
    }
}
