//! The graphlets and orbits that are compiled in.
//!
//! ```
//! use orbit_kernels::catalogue::Orbit;
//!
//! // 0 - 1
//! //  \ /
//! //   2 - 3
//! let paw = [(0, 1), (1, 2), (2, 0), (2, 3)];
//! let tail = Orbit::of(&paw, 3)?;
//! assert_eq!((tail.index(), tail.graphlet().index()), (9, 6));
//! assert_eq!(tail.graphlet().automorphism_count(), 2);
//! # Ok::<(), orbit_kernels::Error>(())
//! ```

#[cfg(feature = "adjacency")]
pub(crate) mod adjacency;
mod any;
pub(crate) mod choice;
mod common_names;
#[cfg(feature = "directed")]
pub(crate) mod directed;
#[cfg(feature = "labelled")]
pub(crate) mod labelled;
mod parse;
#[cfg(feature = "patterns")]
mod pattern;
pub(crate) mod positions;
mod recognise;
pub(crate) mod seira;
pub(crate) mod shape;
pub(crate) mod size;
mod two_mode;

#[cfg(feature = "adjacency")]
pub use adjacency::Adjacency;
pub use any::AnyGraphlet;
#[cfg(feature = "directed")]
pub use directed::{DirectedGraphlet, DirectedOrbit};
#[cfg(feature = "patterns")]
pub use pattern::Pattern;
use shape::Kind;
pub use two_mode::TwoModeMotif;

use crate::Error;
use crate::generated::catalogue::GRAPHLETS;
use crate::runtime::GraphletData;

macro_rules! numbered {
    ($(#[$doc:meta])* $name:ident, $kind:ident, $letter:literal, $up_to_four:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u16);

        impl $name {
            /// The one with this number, if its size is compiled in.
            ///
            /// ```
            #[doc = concat!("use orbit_kernels::catalogue::", stringify!($name), ";")]
            ///
            #[doc = concat!("let third = ", stringify!($name), "::new(2).unwrap();")]
            #[doc = concat!("assert_eq!((third.index(), third.to_string().as_str()), (2, \"", $letter, "2\"));")]
            #[doc = concat!("assert_eq!(", stringify!($name), "::up_to(4)?.len(), ", $up_to_four, ");")]
            /// # Ok::<(), orbit_kernels::Error>(())
            /// ```
            pub fn new(index: usize) -> Option<Self> {
                (index < Kind::$kind.data().orbits.len()).then_some(Self(index as u16))
            }

            /// Its number, which is its column. See [`Self::new`] for an example.
            pub fn index(self) -> usize {
                self.0 as usize
            }

            /// All of up to `size` nodes, in column order. See [`Self::new`] for an example.
            pub fn up_to(size: usize) -> Result<impl ExactSizeIterator<Item = Self> + DoubleEndedIterator + Clone, Error> {
                Ok((0..Kind::$kind.shape(size)?.columns() as u16).map(Self))
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                write!(f, "{}{}", $letter, self.0)
            }
        }
    };
}

numbered!(
    /// A small connected graph, up to isomorphism. Its nodes are numbered from 0.
    ///
    /// ```
    /// let path = orbit_kernels::catalogue::Graphlet::new(1).unwrap();
    /// assert_eq!((path.node_count(), path.edges()), (3, &[(0, 2), (1, 2)][..]));
    /// assert_eq!(path.node_orbits().map(|orbit| orbit.index()).collect::<Vec<_>>(), [1, 1, 2]);
    /// assert_eq!(path.edge_orbits().map(|orbit| orbit.index()).collect::<Vec<_>>(), [0, 0]);
    /// assert_eq!(path.automorphism_count(), 2);
    /// ```
    Graphlet, Total, "g", 9
);
numbered!(
    /// The place of a node in a graphlet, up to symmetry.
    ///
    /// ```
    /// let end = orbit_kernels::catalogue::Orbit::new(1).unwrap();
    /// assert_eq!((end.graphlet().index(), end.nodes().collect::<Vec<_>>()), (1, vec![0, 1]));
    /// ```
    Orbit, Node, "o", 15
);
numbered!(
    /// The place of an edge in a graphlet, up to symmetry.
    ///
    /// ```
    /// let side = orbit_kernels::catalogue::EdgeOrbit::new(1).unwrap();
    /// assert_eq!((side.graphlet().index(), side.edges().count()), (2, 3));
    /// ```
    EdgeOrbit, Edge, "e", 12
);

impl Graphlet {
    fn data(self) -> &'static GraphletData {
        &GRAPHLETS[self.index()]
    }

    /// How many nodes it has.
    pub fn node_count(self) -> usize {
        self.data().node_orbits.len()
    }

    /// Its edges, lower end first, in lexicographic order.
    pub fn edges(self) -> &'static [(u8, u8)] {
        self.data().edges
    }

    /// The orbit of each node.
    pub fn node_orbits(self) -> impl ExactSizeIterator<Item = Orbit> + Clone {
        self.data().node_orbits.iter().map(|&orbit| Orbit(orbit))
    }

    /// The orbit of each of [`Graphlet::edges`]; none at 2 nodes and at 7, where they are not numbered.
    pub fn edge_orbits(self) -> impl ExactSizeIterator<Item = EdgeOrbit> + Clone {
        self.data().edge_orbits.iter().map(|&orbit| EdgeOrbit(orbit))
    }

    /// How many relabellings leave it as it is.
    pub fn automorphism_count(self) -> usize {
        self.data().automorphisms as usize
    }
}

impl Orbit {
    /// The graphlet that it lies in.
    pub fn graphlet(self) -> Graphlet {
        Graphlet(Kind::Node.data().orbits[self.index()].graphlet)
    }

    /// The nodes of its graphlet that hold it.
    pub fn nodes(self) -> impl Iterator<Item = u8> + Clone {
        (0..).zip(self.graphlet().node_orbits()).filter(move |node| node.1 == self).map(|node| node.0)
    }
}

impl EdgeOrbit {
    /// The graphlet that it lies in.
    pub fn graphlet(self) -> Graphlet {
        Graphlet(Kind::Edge.data().orbits[self.index()].graphlet)
    }

    /// The edges of its graphlet that hold it.
    pub fn edges(self) -> impl Iterator<Item = (u8, u8)> + Clone {
        let graphlet = self.graphlet();
        graphlet
            .edges()
            .iter()
            .zip(graphlet.edge_orbits())
            .filter(move |edge| edge.1 == self)
            .map(|edge| *edge.0)
    }
}
