//! A graph with the names that its file gave it.

use orbit_formats::{Listing, Names, Remark};
use orbit_memory::Shortage;

use crate::{Error, Graph};

/// A graph as a file describes it.
///
/// Nodes are in numeric order if every name is a number, and otherwise in order of first appearance. A
/// two-mode matrix gives its rows and then its columns.
///
/// ```
/// let network = orbit_kernels::io::Reader::new().read("ids.csv", "from,to\n30,4\n4,100\n".as_bytes())?;
/// assert_eq!(network.names.iter().collect::<Vec<_>>(), ["4", "30", "100"]);
/// assert_eq!(network.graph.edges(), [(1, 0), (0, 2)]);
/// assert!(network.notes[0].contains("--no-header"));
/// # Ok::<(), orbit_kernels::io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Network {
    /// The graph, which also knows how many loops and repeats it dropped.
    pub graph: Graph,
    /// The same with its directions, if [`Reader::directed`](super::Reader::directed) asked for them.
    #[cfg(feature = "directed")]
    pub digraph: Option<crate::DiGraph>,
    /// Whether the file says that some edge has a direction.
    pub declares_direction: bool,
    /// In a two-mode network whose sides come in order, the number of nodes on the first. It is always there after
    /// [`Reader::bipartite`](super::Reader::bipartite).
    pub first_side: Option<usize>,
    /// The name of each of its nodes.
    pub names: Names,
    /// The label of each node, if [`Reader::label_attribute`](super::Reader::label_attribute) asked for them.
    pub node_labels: Option<Vec<String>>,
    /// Each guess that dropped a line or picked columns, with the option that overrules it. Show these to
    /// the user.
    pub notes: Vec<String>,
}

impl Network {
    pub(super) fn new(listing: Listing) -> Result<Self, Remark> {
        let nodes = listing.names.len();
        Ok(Self {
            graph: Graph::with_nodes(nodes, listing.edges).map_err(remark)?,
            #[cfg(feature = "directed")]
            digraph: listing
                .arcs
                .map(|arcs| crate::DiGraph::with_nodes(nodes, arcs))
                .transpose()
                .map_err(remark)?,
            declares_direction: listing.declares_direction,
            first_side: listing.first_side,
            names: listing.names,
            node_labels: listing.node_labels,
            notes: listing.notes,
        })
    }
}

fn remark(error: Error) -> Remark {
    match error {
        Error::OutOfMemory { needed, limit } => Shortage { needed, limit }.into(),
        other => Remark::general(other.to_string()),
    }
}
