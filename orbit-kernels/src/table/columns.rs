//! What a table's columns count.

use std::sync::Arc;

use crate::Error;
use crate::catalogue::shape::{Kind, Shape};
#[cfg(feature = "directed")]
use crate::catalogue::{DirectedGraphlet, DirectedOrbit};
use crate::catalogue::{TwoModeMotif, positions};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Columns {
    Undirected(Shape),
    /// The two-mode motifs of up to this many nodes, or the positions in them.
    TwoMode {
        kind: Kind,
        size: usize,
        count: usize,
    },
    #[cfg(feature = "directed")]
    Directed(Directed),
    /// The totals of the directed graphlets of up to this many nodes.
    #[cfg(feature = "directed")]
    DirectedTotals {
        size: usize,
        count: usize,
    },
    /// Chosen orbits, or a user's patterns. No name holds a comma.
    Named(Arc<[String]>),
}

impl Columns {
    #[inline]
    pub(crate) fn count(&self) -> usize {
        match *self {
            Self::Named(ref names) => names.len(),
            Self::Undirected(shape) => shape.columns(),
            Self::TwoMode { count, .. } => count,
            #[cfg(feature = "directed")]
            Self::Directed(directed) => directed.count,
            #[cfg(feature = "directed")]
            Self::DirectedTotals { count, .. } => count,
        }
    }

    pub(crate) fn two_mode(kind: Kind, size: usize) -> Result<Self, Error> {
        let count = match kind {
            Kind::Total => TwoModeMotif::up_to(size)?.len(),
            Kind::Node => 2 * positions::up_to(size)?.len(),
            Kind::Edge => {
                TwoModeMotif::up_to(size)?.flat_map(TwoModeMotif::link_positions).max().unwrap_or(0)
            }
        };
        Ok(Self::TwoMode { kind, size, count })
    }

    #[cfg(feature = "directed")]
    pub(crate) fn directed_totals(size: usize) -> Result<Self, Error> {
        Ok(Self::DirectedTotals { size, count: DirectedGraphlet::up_to(size)?.len() })
    }

    /// Fails if two have one name.
    #[cfg(feature = "patterns")]
    pub(crate) fn of_patterns(patterns: &[crate::catalogue::Pattern]) -> Result<Self, Error> {
        let mut seen = std::collections::HashSet::new();
        match patterns.iter().find(|pattern| !seen.insert(pattern.name())) {
            Some(second) => Err(second.is_named_twice()),
            None => Ok(Self::Named(patterns.iter().map(|pattern| pattern.name().to_owned()).collect())),
        }
    }

    pub(crate) fn name(&self, column: usize) -> String {
        match self {
            Self::Named(names) => names[column].clone(),
            Self::Undirected(shape) => format!("{}{column}", shape.kind.letter()),
            Self::TwoMode { kind: Kind::Node, .. } => format!("np{}", column + 1),
            Self::TwoMode { kind: Kind::Edge, .. } => format!("lp{}", column + 1),
            Self::TwoMode { kind: Kind::Total, .. } => format!("m{}", column + 1),
            #[cfg(feature = "directed")]
            Self::Directed(directed) => format!("{}{column}", if directed.is_oriented { "or" } else { "d" }),
            #[cfg(feature = "directed")]
            Self::DirectedTotals { .. } => DirectedGraphlet::new(column).expect("it is a column").to_string(),
        }
    }

    pub(crate) fn names(&self) -> Vec<String> {
        (0..self.count()).map(|column| self.name(column)).collect()
    }

    /// Some of them.
    pub(crate) fn only(&self, columns: &[usize]) -> Self {
        Self::Named(columns.iter().map(|&column| self.name(column)).collect())
    }

    /// For what is defined on undirected counts alone.
    pub(crate) fn undirected(&self, purpose: &str) -> Result<Shape, Error> {
        let other = match *self {
            Self::Named(_) => "has only chosen columns",
            Self::Undirected(shape) => return Ok(shape),
            Self::TwoMode { kind: Kind::Total, .. } => "has bipartite motifs",
            Self::TwoMode { .. } => "has positions in bipartite motifs",
            #[cfg(feature = "directed")]
            Self::Directed(_) | Self::DirectedTotals { .. } => "is directed",
        };
        Err(Error::InvalidArgument(format!("{purpose} undirected orbits, and this table {other}")))
    }
}

/// The directed orbits of up to some size, or the oriented ones.
#[cfg(feature = "directed")]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Directed {
    pub size: usize,
    pub is_oriented: bool,
    pub count: usize,
}

#[cfg(feature = "directed")]
impl Directed {
    pub(crate) fn new(size: usize, is_oriented: bool) -> Result<Self, Error> {
        let count = if is_oriented {
            DirectedOrbit::oriented_up_to(size)?.len()
        } else {
            DirectedOrbit::up_to(size)?.len()
        };
        Ok(Self { size, is_oriented, count })
    }
}
