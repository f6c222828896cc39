//! The places in a pattern that a count can belong to.

use std::fmt;

use crate::pattern::{NodeSet, highest, members};

/// Where a value lives, as nodes of a pattern or as variables of a sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Site {
    Whole,
    Node(u8),
    Arc(u8, u8),
}

impl Site {
    pub(crate) fn set(self) -> NodeSet {
        match self {
            Self::Whole => 0,
            Self::Node(node) => 1 << node,
            Self::Arc(from, to) => 1 << from | 1 << to,
        }
    }

    /// Its nodes, an arc's from its start.
    pub(crate) fn nodes(self) -> Vec<usize> {
        match self {
            Self::Whole => Vec::new(),
            Self::Node(node) => vec![node.into()],
            Self::Arc(from, to) => vec![from.into(), to.into()],
        }
    }

    pub(crate) fn map(self, label: impl Fn(u8) -> u8) -> Self {
        match self {
            Self::Whole => Self::Whole,
            Self::Node(node) => Self::Node(label(node)),
            Self::Arc(from, to) => Self::Arc(label(from), label(to)),
        }
    }

    pub(crate) fn reversed(self) -> Self {
        if let Self::Arc(from, to) = self { Self::Arc(to, from) } else { self }
    }

    /// Its highest node. The whole pattern is credited to node 0, the pin.
    pub(crate) fn last(self) -> usize {
        highest(self.set()).unwrap_or(0)
    }

    pub(crate) fn of(set: NodeSet) -> Self {
        let mut nodes = members(set).map(|node| node as u8);
        match (nodes.next(), nodes.next()) {
            (Some(from), Some(to)) => Self::Arc(from, to),
            (node, _) => node.map_or(Self::Whole, Self::Node),
        }
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Whole => Ok(()),
            Self::Node(node) => write!(f, "{node}"),
            Self::Arc(from, to) => write!(f, "{from},{to}"),
        }
    }
}
