//! What a table's columns count.

use std::sync::Arc;

use crate::Error;
#[cfg(feature = "directed")]
use crate::catalogue::DirectedOrbit;
use crate::catalogue::shape::Shape;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Columns {
    Undirected(Shape),
    /// The positions in bipartite motifs of up to this many nodes.
    Positions {
        size: usize,
        count: usize,
    },
    #[cfg(feature = "directed")]
    Directed(Directed),
    /// Chosen orbits, or a user's patterns. The names are identifiers.
    Named(Arc<[String]>),
}

impl Columns {
    #[inline]
    pub(crate) fn count(&self) -> usize {
        match *self {
            Self::Named(ref names) => names.len(),
            Self::Undirected(shape) => shape.columns(),
            Self::Positions { count, .. } => count,
            #[cfg(feature = "directed")]
            Self::Directed(directed) => directed.count,
        }
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let (prefix, first) = match self {
            Self::Named(names) => return names.to_vec(),
            Self::Undirected(shape) => (shape.kind.letter(), 0),
            Self::Positions { .. } => ("np", 1),
            #[cfg(feature = "directed")]
            Self::Directed(directed) => (if directed.is_oriented { "or" } else { "d" }, 0),
        };
        (first..first + self.count()).map(|column| format!("{prefix}{column}")).collect()
    }

    /// For what is defined on undirected counts alone.
    pub(crate) fn undirected(&self, purpose: &str) -> Result<Shape, Error> {
        let other = match *self {
            Self::Named(_) => "has only chosen columns",
            Self::Undirected(shape) => return Ok(shape),
            Self::Positions { .. } => "has positions in bipartite motifs",
            #[cfg(feature = "directed")]
            Self::Directed(_) => "is directed",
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
