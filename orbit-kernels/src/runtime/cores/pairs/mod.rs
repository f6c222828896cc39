//! The cores around a pair of nodes u < w that all their other nodes are joined to, as products of small matrices.
//!
//! The pin is u. F is the matrix of zeros and ones with a row for each near node x and a column for each far node w,
//! and L holds the links among the near nodes. Then:
//!
//! - c, the column sums of F, counts the common neighbours of u and w;
//! - Q = F ∘ (L F), entry by entry, counts those of u, w and x;
//! - P = L Q counts the paths x-h-y among the common neighbours of u and w.
//!
//! Every sum is a row sum or a column sum of these. Even where F is only a few percent full, lanes of bytes beat a
//! popcount for each of its entries. The far nodes that are *joined* to the pin come first, and give the cores that
//! have an edge between u and w.

mod at_edges;
mod at_nodes;
mod bundles;
mod byte_tile;
mod edge_columns;
mod far;
mod hubs;
mod near;
mod node_tile;
mod owed;
mod products;

use at_edges::EdgeSums;
use at_nodes::NodeSums;
use far::FarFinder;
use near::NearFinder;

use super::{Core, Credits};
use crate::base::memory::{Pages, Room};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;

/// The columns from this one on are of the cores in which the pair is joined, at nodes and at edges.
const FIRST_JOINED_COLUMN: [usize; 2] = [7, 6];

pub(super) struct Pairs<const AT_EDGES: bool> {
    near: NearFinder,
    joined: Room<u32>,
    far: FarFinder,
    at_nodes: NodeSums,
    at_edges: EdgeSums,
}

impl<const AT_EDGES: bool> Core for Pairs<AT_EDGES> {
    const NODE_COLUMNS: usize = if AT_EDGES { 0 } else { 10 };
    const EDGE_COLUMNS: usize = if AT_EDGES { 11 } else { 0 };

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        Self {
            near: NearFinder::new(graph, pages),
            joined: Room::default(),
            far: FarFinder::new(graph, pages),
            at_nodes: NodeSums::default(),
            at_edges: EdgeSums::default(),
        }
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        _: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        let (graph, simd) = (Adjacency::of(inputs.graph), inputs.simd);
        let mut joined_columns =
            FIRST_JOINED_COLUMN[usize::from(AT_EDGES)]..Self::NODE_COLUMNS + Self::EDGE_COLUMNS;
        let needs_joined = joined_columns.any(|column| inputs.needs(column));
        let [cycles, cliques] = inputs.earlier_columns;
        for pin in inputs.until_cancelled(pins) {
            let Some(near) = self.near.find(graph, cycles, pin.node) else { continue };
            let joined = if needs_joined { near.joined(graph, cliques, &mut self.joined) } else { &[] };
            if !self.far.find(simd, graph, near, joined) {
                continue;
            }
            let (near, links) = self.near.with_links(graph, inputs.triangles, pin.node);
            out.weight = pin.weight;
            if AT_EDGES {
                self.at_edges.credit(simd, graph, near, links, &mut self.far, out);
            } else {
                self.at_nodes.credit(simd, graph, near, links, &mut self.far, out);
            }
        }
        if AT_EDGES {
            self.at_edges.owed.pay_all(graph, out);
        }
    }
}
