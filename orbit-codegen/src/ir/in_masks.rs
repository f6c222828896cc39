//! Marginals as plain loops from their roots, for graphs so small that any set of nodes is one word.

use super::enumeration::Next;
use crate::algebra::site::Site;

pub(crate) struct Program {
    pub node_columns: usize,
    pub arc_columns: usize,
    /// Each is run at every node in turn.
    pub passes: Vec<Level>,
    /// By unknown: what its number of maps at a node is the product of.
    pub products: Vec<Vec<Factor>>,
}

/// The code that runs once some places are filled. The root has the first.
#[derive(Default)]
pub(crate) struct Level {
    /// The marginals whose root is now placed: those of the node, or of the arc.
    pub summed: Vec<Sum>,
    pub terms: Vec<Term>,
    pub loops: Vec<(Next, Level)>,
}

#[derive(Clone)]
pub(crate) struct Sum {
    pub marginal: usize,
    pub column: usize,
    pub definition: String,
}

pub(crate) struct Term {
    pub marginal: usize,
    pub factors: Vec<Factor>,
}

#[derive(Clone, Copy)]
pub(crate) enum Factor {
    Number(usize),
    /// The degree of the node at a place.
    Degree(usize),
    /// A column of an earlier pass, at some places.
    Stored {
        column: usize,
        site: Site,
    },
    /// The number of ways to fill one more place.
    Ways(Next),
}

impl Level {
    /// The level inside some loops, which are added if they are new.
    pub(crate) fn inside(&mut self, nest: &[Next]) -> &mut Self {
        let Some((&next, rest)) = nest.split_first() else { return self };
        let place = self.loops.iter().position(|(known, _)| *known == next).unwrap_or(self.loops.len());
        self.loops.extend((place == self.loops.len()).then(|| (next, Self::default())));
        self.loops[place].1.inside(rest)
    }
}
