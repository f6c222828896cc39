//! Graphlet totals that stay exact while a graph changes, after Hočevar, "Graphlet counting".
//!
//! The instances that an edge makes or breaks are those that it lies in. So the generated equations
//! for that edge's orbits give the change, from the edge's surroundings alone.

mod adjacency;

use adjacency::Adjacency;

use crate::base::memory;
use crate::base::monitor::Monitor;
use crate::base::word::{Narrow, Word};
use crate::catalogue::EdgeOrbit;
use crate::catalogue::shape::Kind;
use crate::engine::equations;
use crate::generated::catalogue::WITHOUT_EDGE;
use crate::runtime::Root;
use crate::runtime::Walk;
use crate::{Counter, EdgeSource, Error, Family, Graph};

/// About what a node or an edge takes.
const BYTES_EACH: u128 = 32;

/// Looking a node up in a hub's list costs about as much as marking this many of its entries.
const LOOKUP_IN_MARKS: usize = 8;

/// A changing graph, with the induced totals of its graphlets of up to 3, 4 or 5 nodes.
///
/// A change to an edge takes O(d^(size − 2)) time, where d is the degree around it. At 3 nodes that is the smaller
/// degree of its ends. A call that fails changes nothing.
///
/// ```
/// use orbit_kernels::{Graph, dynamic::DynamicCounter};
///
/// let mut counter = DynamicCounter::new(3, &Graph::from_edges([(0, 1), (1, 2)])?)?;
/// assert_eq!(counter.totals(), [2, 1, 0]); // edges, paths, triangles
/// assert_eq!(counter.price_edge(0, 2)?, [1, -1, 1]);
/// assert!(counter.add_edge(0, 2)?);
/// assert!(!counter.add_edge(2, 0)?); // it is there already
/// assert_eq!(counter.node_row(0)?, [2, 0, 0, 1]);
/// assert_eq!(counter.edge_row(0, 1)?, [0, 1]);
///
/// let new = counter.add_node()?;
/// counter.add_edge(new, 0)?;
/// assert_eq!(counter.price_node_removal(0)?, [-3, -2, -1]);
/// assert!(counter.remove_node(0)?);
/// assert!(counter.has_edge(1, 2) && !counter.has_node(0));
/// assert!(counter.remove_edge(1, 2)?);
/// assert_eq!((counter.totals(), counter.to_graph()?.node_count()), (&[0, 0, 0][..], 4));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DynamicCounter {
    size: usize,
    pub(crate) graph: Adjacency,
    removed: Vec<bool>,
    totals: Vec<u128>,
    marks: Vec<u8>,
}

impl DynamicCounter {
    /// Counts a graph's graphlets of up to `size` nodes, and starts to follow its changes.
    pub fn new(size: usize, graph: &impl EdgeSource) -> Result<Self, Error> {
        if !(3..=5).contains(&size) {
            return Err(Error::UnsupportedSize { size, offered: "the dynamic counter takes 3 to 5" });
        }
        let graph = graph.to_graph()?;
        let (totals, nodes) = (Counter::new().totals(Family::Orbits, size, &*graph)?, graph.node_count());
        memory::ensure(BYTES_EACH * (nodes + graph.edge_count()) as u128)?;
        Ok(Self {
            size,
            graph: Adjacency::new(nodes, graph.edges(), size > 3),
            removed: vec![false; nodes],
            totals,
            marks: vec![0; nodes],
        })
    }

    /// The total of each graphlet, by number.
    pub fn totals(&self) -> &[u128] {
        &self.totals
    }

    /// Whether the node has been added, and not removed.
    pub fn has_node(&self, node: u32) -> bool {
        self.removed.get(node as usize) == Some(&false)
    }

    /// Whether two nodes are joined.
    pub fn has_edge(&self, a: u32, b: u32) -> bool {
        self.has_node(a) && self.graph.joins(a, b)
    }

    /// Adds an isolated node, and gives its id. Ids are never reused.
    pub fn add_node(&mut self) -> Result<u32, Error> {
        let node = self.removed.len();
        crate::graph::within("nodes", node + 1, crate::graph::MAX_NODES)?;
        self.graph.add_node();
        self.removed.push(false);
        self.marks.push(0);
        Ok(node as u32)
    }

    /// Removes a node with its edges. Gives `false`, and changes nothing, if there is no such node.
    pub fn remove_node(&mut self, node: u32) -> Result<bool, Error> {
        if !self.has_node(node) {
            return Ok(false);
        }
        let neighbours = self.graph.lend().around(node).to_vec();
        if self.size == 3 {
            // The node's row would walk every neighbour's list. Its edges need not, and their rows cannot fail.
            neighbours.into_iter().rev().try_for_each(|other| self.remove_edge(node, other).map(drop))?;
        } else {
            let change = self.price_node_removal(node)?;
            neighbours.into_iter().for_each(|other| self.graph.remove(node, other));
            self.apply(&change);
        }
        self.removed[node as usize] = true;
        Ok(true)
    }

    /// Joins two nodes. Gives `false`, and changes nothing, if they are joined already or are one node.
    pub fn add_edge(&mut self, a: u32, b: u32) -> Result<bool, Error> {
        self.check_nodes([a, b])?;
        self.toggle_if(a, b, a != b && !self.has_edge(a, b))
    }

    /// Parts two nodes. Gives `false`, and changes nothing, if they are not joined.
    pub fn remove_edge(&mut self, a: u32, b: u32) -> Result<bool, Error> {
        self.toggle_if(a, b, self.has_edge(a, b))
    }

    /// How the totals would change if two nodes were joined, or parted if they are joined now.
    pub fn price_edge(&mut self, a: u32, b: u32) -> Result<Vec<i128>, Error> {
        self.check_nodes([a, b])?;
        let mut change = vec![0; self.totals.len()];
        if a == b {
            return Ok(change);
        }
        let present = self.graph.joins(a, b);
        if !present {
            self.graph.insert(a, b)?;
        }
        let row = self.row(Kind::Edge, a, b);
        if !present {
            self.graph.remove(a, b);
        }
        // With the edge, an instance is its orbit's graphlet; without, another or none.
        let sign = if present { -1 } else { 1 };
        change[0] = sign;
        for (orbit, count) in (0..).map(EdgeOrbit).zip(row?) {
            change[orbit.graphlet().index()] += sign * i128::from(count);
            if let Some(sparser) = WITHOUT_EDGE[orbit.index()] {
                change[sparser as usize] -= sign * i128::from(count);
            }
        }
        Ok(change)
    }

    /// How the totals would change if a node were removed.
    pub fn price_node_removal(&mut self, node: u32) -> Result<Vec<i128>, Error> {
        let mut change = vec![0; self.totals.len()];
        for (orbit, count) in Kind::Node.data().orbits.iter().zip(self.node_row(node)?) {
            change[orbit.graphlet as usize] -= i128::from(count);
        }
        Ok(change)
    }

    /// A node's induced orbit counts in the graph as it is now.
    pub fn node_row(&mut self, node: u32) -> Result<Vec<u64>, Error> {
        self.check_nodes([node])?;
        self.row(Kind::Node, node, node)
    }

    /// An edge's induced orbit counts in the graph as it is now.
    pub fn edge_row(&mut self, a: u32, b: u32) -> Result<Vec<u64>, Error> {
        if !self.has_edge(a, b) {
            return Err(Error::NoSuchEdge { ends: (a, b) });
        }
        self.row(Kind::Edge, a, b)
    }

    /// The graph as it is now. Removed nodes stay in it as isolated ones, so ids keep their meaning.
    pub fn to_graph(&self) -> Result<Graph, Error> {
        let mut edges = Vec::new();
        for a in 0..self.removed.len() as u32 {
            let first = edges.len();
            edges.extend(self.graph.lend().around(a).iter().filter(|&&b| a < b).map(|&b| (a, b)));
            edges[first..].sort_unstable();
        }
        Graph::with_nodes(self.removed.len(), edges)
    }

    fn toggle_if(&mut self, a: u32, b: u32, wanted: bool) -> Result<bool, Error> {
        if wanted {
            let change = self.price_edge(a, b)?;
            self.toggle(a, b, &change)?;
        }
        Ok(wanted)
    }

    /// Makes a change that has just been priced.
    pub(crate) fn toggle(&mut self, a: u32, b: u32, change: &[i128]) -> Result<(), Error> {
        match self.graph.joins(a, b) {
            true => self.graph.remove(a, b),
            false => self.graph.insert(a, b)?,
        }
        self.apply(change);
        Ok(())
    }

    fn apply(&mut self, change: &[i128]) {
        self.totals
            .iter_mut()
            .zip(change)
            .for_each(|(total, &change)| *total = total.wrapping_add_signed(change));
    }

    fn row(&mut self, kind: Kind, a: u32, b: u32) -> Result<Vec<u64>, Error> {
        let (shape, monitor) = (kind.shape(self.size)?, Monitor::new(None, None));
        let mut row = vec![Narrow::ZERO; shape.columns()];
        let mut ends = [a, b].map(|end| (self.graph.lend().around(end), end));
        ends.sort_unstable_by_key(|(list, _)| list.len());
        let [(short, _), (long, hub)] = ends;
        if kind == Kind::Edge && self.size == 3 && long.len() > LOOKUP_IN_MARKS * short.len() {
            let shared = short.iter().filter(|&&node| self.graph.joins(hub, node)).count();
            let walk = Walk::new(self.graph.lend(), &mut self.marks, &monitor);
            equations::sum_at_edge_alone(shape, walk, [a, b], shared, &mut row);
        } else {
            let root = Root { other_end: b as usize, ..Root::node(a as usize) };
            let walk = Walk::new(self.graph.lend(), &mut self.marks, &monitor);
            equations::sum_at(shape, walk, root, self.graph.peak_degree, &mut row)?;
        }
        equations::solve(shape, &mut row);
        Ok(row.into_iter().map(|count| count.0).collect())
    }

    fn check_nodes<const N: usize>(&self, nodes: [u32; N]) -> Result<(), Error> {
        nodes.into_iter().try_for_each(|node| match self.removed.get(node as usize) {
            Some(false) => Ok(()),
            Some(true) => Err(Error::InvalidArgument(format!("node {node} has been removed"))),
            None => Err(Error::NodeOutOfRange { node, node_count: self.removed.len(), edge: None }),
        })
    }
}
