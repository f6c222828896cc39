//! What a table's columns count.

use crate::Error;
#[cfg(feature = "directed")]
use crate::catalogue::DirectedOrbit;
use crate::catalogue::shape::Shape;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Columns {
    Undirected(Shape),
    #[cfg(feature = "directed")]
    Directed(Directed),
}

impl Columns {
    #[inline]
    pub(crate) fn count(self) -> usize {
        match self {
            Self::Undirected(shape) => shape.columns(),
            #[cfg(feature = "directed")]
            Self::Directed(directed) => directed.count,
        }
    }

    /// For what is defined on undirected counts alone.
    pub(crate) fn undirected(self, purpose: &str) -> Result<Shape, Error> {
        #[allow(irrefutable_let_patterns, reason = "there are others only with a feature")]
        let Self::Undirected(shape) = self else {
            return Err(Error::InvalidArgument(format!(
                "{purpose} undirected counts, and this table is directed"
            )));
        };
        Ok(shape)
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
