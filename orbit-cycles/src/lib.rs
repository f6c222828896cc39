//! The cycles of 3 to 8 nodes, compiled for [`orbit_kernels::Query::patterns`].
//!
//! ```
//! use orbit_cycles::Cycles;
//! use orbit_kernels::{Graph, Query};
//!
//! // 0 - 1
//! // | \ |
//! // 3 - 2
//! let graph = Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])?;
//! let induced = Query::patterns(&Cycles::up_to(4)?.patterns()).table(&graph)?;
//! assert_eq!((induced.column_names(), induced.row(0)), (vec!["c3".into(), "c4".into()], &[2, 0][..]));
//! let gross = Query::patterns(&Cycles::up_to(4)?.gross(true).at_edges(true).patterns()).table(&graph)?;
//! assert_eq!(gross.row(0), [1, 1]);
//! # Ok::<(), orbit_kernels::Error>(())
//! ```
#![deny(unsafe_code)]

use orbit_kernels::{Error, PatternSet};

macro_rules! compiled {
    ($($name:ident),*) => {$(
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

compiled!(short_induced_nodes, short_induced_edges, short_gross_nodes, short_gross_edges);
compiled!(all_induced_nodes, all_induced_edges, all_gross_nodes, all_gross_edges);

/// Which cycles to count, and where. See [the crate](self) for an example.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Cycles {
    longest: usize,
    gross: bool,
    at_edges: bool,
}

impl Cycles {
    /// The induced cycles of 3 to `longest` nodes, at each node. The columns are `c3`, `c4` and so on.
    pub fn up_to(longest: usize) -> Result<Self, Error> {
        if !(3..=8).contains(&longest) {
            return Err(Error::InvalidArgument(format!(
                "cycles are counted for 3 to 8 nodes, not {longest}"
            )));
        }
        Ok(Self { longest, gross: false, at_edges: false })
    }

    /// Counts the cycles that have chords too.
    pub fn gross(self, gross: bool) -> Self {
        Self { gross, ..self }
    }

    /// Gives a row for each edge.
    pub fn at_edges(self, at_edges: bool) -> Self {
        Self { at_edges, ..self }
    }

    /// The set to count.
    pub fn patterns(self) -> PatternSet {
        let [short, all] = match self {
            Self { gross: false, at_edges: false, .. } => {
                [&short_induced_nodes::NODES, &all_induced_nodes::NODES]
            }
            Self { gross: false, at_edges: true, .. } => {
                [&short_induced_edges::EDGES, &all_induced_edges::EDGES]
            }
            Self { gross: true, at_edges: false, .. } => [&short_gross_nodes::NODES, &all_gross_nodes::NODES],
            Self { gross: true, at_edges: true, .. } => [&short_gross_edges::EDGES, &all_gross_edges::EDGES],
        };
        let wanted = &all.names()[..self.longest - 2];
        short.only(wanted).or_else(|_| all.only(wanted)).expect("these are its own names")
    }
}
