//! A graph with the names that its file gave it.

use orbit_formats::{Account, Listing, Names, ReadError, Remark};
use orbit_memory::Shortage;

use super::summary::Totals;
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
/// assert!(network.notes[0].contains("--no-header") && network.warnings.is_empty());
/// assert!(network.summary.starts_with("read ids.csv: 3 nodes and 2 edges from columns 1 and 2"));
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
    /// Each guess that dropped a line or picked columns, with the option that overrules it.
    pub notes: Vec<String>,
    /// One line with the nodes, the edges, where they came from and what was dropped. Show this to the user.
    pub summary: String,
    /// The notes that the summary does not stand in for. Show these too.
    pub warnings: Vec<String>,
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
            notes: Vec::new(),
            summary: String::new(),
            warnings: Vec::new(),
        })
    }

    /// For a graph that is read alone.
    pub(super) fn of_file(file: &str, (listing, account): (Listing, Account)) -> Result<Self, ReadError> {
        let (network, mut totals) =
            (Self::new(listing).map_err(|error| error.locate(file, ""))?, Totals::default());
        network.add_to(&mut totals);
        Ok(Self {
            summary: totals.summary(file, &account.source),
            notes: account.notes,
            warnings: account.warnings,
            ..network
        })
    }

    pub(super) fn add_to(&self, totals: &mut Totals) {
        #[cfg(feature = "directed")]
        let arcs = self.digraph.as_ref().map(|digraph| (digraph.arcs().len(), digraph.dropped()));
        #[cfg(not(feature = "directed"))]
        let arcs = None;
        totals.add(&self.graph, arcs);
    }
}

fn remark(error: Error) -> Remark {
    match error {
        Error::OutOfMemory { needed, limit } => Shortage { needed, limit }.into(),
        other => Remark::general(other.to_string()),
    }
}
