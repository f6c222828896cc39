//! The types of the lowered form's values.

use crate::ir::sum::Domain;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Type {
    /// A sum, which wraps.
    Word,
    /// A machine-sized number.
    Count,
    Truth,
    Nothing,

    // Places, which index tables.
    Node,
    Position,
    Slot,
    Step,
    Arc,
    /// A link in one direction.
    LinkCell,

    /// Where a walk stops.
    Limit,
    /// Some of one node's steps.
    Steps,
    /// The near nodes that a node is joined to, as they are stored.
    Row,
    /// Some near nodes, as a mask.
    Set,
    /// Some far nodes.
    Marks,
    /// A table with [`Storage::Sizes`](super::Storage::Sizes).
    Sizes,
    /// Counts for each member of a set, within it.
    Triangles,
    Neighbours,

    // What loops run over.
    Run,
    Positions,
    Links,
    Slots,
    Hops,
    HopsOrBlanks,
    Ends,
}

impl Type {
    /// What a loop over it gets each time.
    pub(crate) fn items(self) -> &'static [Self] {
        match self {
            Self::Run | Self::Positions => &[Self::Position],
            Self::Links => &[Self::Position, Self::Arc],
            Self::Slots => &[Self::Slot],
            Self::Hops | Self::HopsOrBlanks => &[Self::Slot, Self::Step],
            Self::Ends => &[Self::Node, Self::Step],
            _ => &[],
        }
    }

    /// The place by which tables and masks know a node of this domain.
    pub(crate) fn of_index(domain: Domain) -> Self {
        match domain {
            _ if domain.near() => Self::Position,
            _ if domain.far => Self::Slot,
            _ => Self::Node,
        }
    }
}
