//! Lists the instances of a graphlet, each exactly once, with the node that plays each part.
//!
//! ```
//! use orbit_kernels::instances::Search;
//!
//! // 0 - 1
//! //  \ /
//! //   2 - 3
//! let graph = [(0, 1), (1, 2), (2, 0), (2, 3)];
//! let wedges = Search::named("wedge")?.through(&[0]).list(&graph)?;
//! assert_eq!(Vec::from_iter(wedges.map(|wedge| wedge.to_vec())), [[0, 3, 2]]);
//! assert_eq!(Search::named("wedge")?.gross(true).list(&graph)?.count(), 5);
//! # Ok::<(), orbit_kernels::Error>(())
//! ```

mod length;
mod listing;
mod visiting;

pub use length::Length;
pub use listing::{Instance, Instances};

use crate::catalogue::AnyGraphlet;
use crate::{Error, Family, Source};

/// Which instances to list. See [the module](self) for an example.
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    graphlet: AnyGraphlet,
    is_gross: bool,
    /// Distinct, in the caller's order.
    through: Option<Vec<u32>>,
    /// The nodes of the graphlet that one of those must play, if not any.
    parts: Option<Vec<u8>>,
}

impl Search {
    /// All induced instances of a graphlet.
    ///
    /// ```
    /// use orbit_kernels::{catalogue::Graphlet, instances::Search};
    ///
    /// let search = Search::new(Graphlet::of(&[(0, 1), (1, 2)])?);
    /// assert_eq!(search.graphlet().to_string(), "g1");
    /// assert_eq!(search.headings(), ["n0_o1", "n1_o1", "n2_o2"]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn new(graphlet: impl Into<AnyGraphlet>) -> Self {
        Self { graphlet: graphlet.into(), is_gross: false, through: None, parts: None }
    }

    /// The same for [any name](AnyGraphlet) of it. If the name is an orbit's, a node that is [chosen](Self::through) must
    /// hold that orbit. See [the module](self) for an example.
    pub fn named(name: &str) -> Result<Self, Error> {
        let (graphlet, parts) = AnyGraphlet::with_orbit(name)?;
        Ok(Self { parts, ..Self::new(graphlet) })
    }

    /// Lists copies as a subgraph, extra edges allowed. See [the module](self) for an example.
    pub fn gross(self, gross: bool) -> Self {
        Self { is_gross: gross, ..self }
    }

    /// Lists only those that hold any of these nodes. See [the module](self) for an example.
    pub fn through(self, nodes: &[u32]) -> Self {
        let mut seen = std::collections::HashSet::new();
        Self { through: Some(nodes.iter().copied().filter(|&node| seen.insert(node)).collect()), ..self }
    }

    /// What is sought. See [`Search::new`] for an example.
    pub fn graphlet(&self) -> AnyGraphlet {
        self.graphlet
    }

    /// A heading for each node of the graphlet: its number, and its orbit if it has one. See [`Search::new`] for an
    /// example.
    pub fn headings(&self) -> Vec<String> {
        let positions = self.graphlet.positions();
        let heading = |node| match positions.get(node) {
            Some(position) => format!("n{node}_{position}"),
            None => format!("n{node}"),
        };
        (0..self.graphlet.node_count()).map(heading).collect()
    }

    /// Finds them as they are asked for, in O(n) memory. See [the module](self) for an example.
    pub fn list<'a>(&self, graph: &'a (impl Source + ?Sized)) -> Result<Instances<'a>, Error> {
        Instances::new(self.clone(), graph.hold(Family::of_graphlet(self.graphlet))?)
    }
}
