//! Loop nests that find each copy of some patterns once, merged along their common outer loops.
//!
//! A *place* is a node's turn in the order of finding. The pin has place 0.

use crate::pattern::{NodeSet, highest};

/// How to find the node of one place. The sets are of earlier places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Next {
    /// It is a neighbour of these. Its candidates are the neighbours of the last.
    pub joined: NodeSet,
    /// It is no neighbour of these.
    pub apart: NodeSet,
    /// It is none of these, which the other tests would allow.
    pub differs: NodeSet,
    /// It ranks above or below these, which breaks the pattern's symmetry.
    pub above: NodeSet,
    pub below: NodeSet,
}

impl Next {
    pub(crate) fn source(self) -> usize {
        highest(self.joined).expect("patterns are connected")
    }

    /// The places whose neighbours must be marked.
    pub(crate) fn tested(self) -> NodeSet {
        self.joined & !(1 << self.source()) | self.apart
    }
}

/// The code that runs once some places are filled.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scope {
    /// The patterns that are then complete.
    pub complete: Vec<Credited>,
    pub loops: Vec<(Next, Scope)>,
}

/// A pattern, and where each of its copies counts.
#[derive(Clone, Debug)]
pub(crate) struct Credited {
    pub column: usize,
    /// The places of each node or edge that a symmetry takes the root to.
    pub roots: Vec<NodeSet>,
}

impl Scope {
    pub(crate) fn inside(&self, next: Next) -> Option<&Self> {
        self.loops.iter().find(|(known, _)| *known == next).map(|(_, scope)| scope)
    }

    pub(crate) fn insert(&mut self, nest: &[Next], pattern: Credited) {
        let Some((&next, rest)) = nest.split_first() else { return self.complete.push(pattern) };
        let place = self.loops.iter().position(|(known, _)| *known == next).unwrap_or(self.loops.len());
        self.loops.extend((place == self.loops.len()).then(|| (next, Self::default())));
        self.loops[place].1.insert(rest, pattern);
    }

    /// All that are completed here or further in.
    pub(crate) fn patterns(&self) -> Vec<&Credited> {
        self.complete.iter().chain(self.loops.iter().flat_map(|(_, scope)| scope.patterns())).collect()
    }

    /// The places whose neighbours some loop inside must find marked.
    pub(crate) fn tested(&self) -> NodeSet {
        self.loops.iter().fold(0, |places, (next, scope)| places | next.tested() | scope.tested())
    }
}
