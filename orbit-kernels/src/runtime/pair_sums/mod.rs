//! Sums between a *source* and the *targets* around it, of which the generator makes the matrices of pairs of nodes.
//!
//! A row is made around its source. Each sum becomes a column over the targets within two steps, and each formula a
//! few passes over those columns. Only the walks of three steps reach further.

mod diamonds;
mod lists;
mod node_set;
mod program;
mod row;

pub(crate) use lists::Lists;
pub(crate) use node_set::NodeSet;
pub(crate) use program::Program;
pub(crate) use row::{Row, RowMaker};

/// Some ways for an edge to point, seen from one end: a range of out (0), both (1) and in (2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Arrows(pub u8, pub u8);

impl Arrows {
    const ANY: Self = Self(0, 3);

    fn only(arrow: u8) -> Self {
        Self(arrow, arrow + 1)
    }

    #[inline(always)]
    fn has(self, arrow: u8) -> bool {
        (self.0..self.1).contains(&arrow)
    }

    fn reversed(self) -> Self {
        Self(3 - self.1, 3 - self.0)
    }
}

/// What a step from one node to another is worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Weight {
    One,
    /// The neighbours of its end.
    Degree(Arrows),
    /// The common neighbours of its start and its end, by their arrows from each.
    Triangles([Arrows; 2]),
}

type Step = (Arrows, Weight);

/// Nodes may coincide in all of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PairSum {
    One,
    /// Over the steps from the source, or from the target.
    AtSource(Step),
    AtTarget(Step),
    /// The weight of the step from the source to the target.
    AtArc(Weight),
    /// Over the walks of two steps from the source to the target, and of three. A second step is not weighed by degree.
    Wedges([Step; 2]),
    Paths([Arrows; 3]),
    /// Over the edges x-y among their common neighbours: from the source to x and to y, x to y, and x and y to the target.
    Diamonds([Arrows; 5]),
}

/// Twice an entry: for a pair that is apart, and then for each arrow from the source to the target. A term is three
/// numbers of 16 bits: a multiple, and the places of two sums.
pub(crate) struct Formula(pub [&'static [u8]; 4]);
