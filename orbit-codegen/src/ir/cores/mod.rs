//! The *core primitives*: passes of the runtime that are written by hand, and the shape of each sum that they offer.
//!
//! The planner, the verifier, the interpreter and the emitter all read this one table. It names no orbit.

mod offers;

use std::fmt;

use offers::{FOUR_CLIQUE, FOUR_CYCLE, OCTAHEDRON, TRIANGLE, arc};
pub(crate) use offers::{Factor, Offer};

use super::frame::{FarNodes, Frame};
use super::sum::Side;
use crate::pattern::NodeSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Family {
    Triangles,
    WeightedTriangles,
    FourCliques,
    FiveCliques,
    SixCliques,
    FourCycles,
    WeightedFourCycles,
    FiveCycles,
    /// The cores in which all other nodes are joined to both of nodes 0 and 1.
    Pairs,
    WeightedFiveCycles,
    SixCycles,
    SevenCycles,
    EightCycles,
    Prisms,
    /// Cores of six nodes in which node 0 is joined to all others but one or two.
    NearMatrices,
    /// Cores of six nodes in which nodes 0 and 1 share two neighbours, and a path of three edges joins them.
    TwoEnds,
    /// Cores of six nodes in which three are joined to the edge 0-1 and to node 2.
    EdgeTriples,
    /// Like the pairs, but of six nodes, or of five with a weight. It credits nodes and edges.
    CommonGraphs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CorePrimitive {
    pub family: Family,
    /// Whether it credits only edges.
    pub at_edges: bool,
}

impl CorePrimitive {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        use Family::*;
        let of_both_kinds = [
            Triangles,
            WeightedTriangles,
            FourCliques,
            FiveCliques,
            SixCliques,
            FourCycles,
            WeightedFourCycles,
            FiveCycles,
            Pairs,
            SixCycles,
            SevenCycles,
            EightCycles,
            NearMatrices,
            TwoEnds,
        ];
        let at_nodes = [WeightedFiveCycles, Prisms, EdgeTriples, CommonGraphs]
            .map(|family| Self { family, at_edges: false });
        let both = |family| [false, true].map(|at_edges| Self { family, at_edges });
        of_both_kinds.into_iter().flat_map(both).chain(at_nodes)
    }

    /// An offer's column among those of its kind.
    pub(crate) fn column(self, offer: usize) -> usize {
        let offers = self.offers();
        columns(&offers[..offer], offers[offer].is_at_edges())
    }

    pub(crate) fn edge_columns(self) -> usize {
        columns(&self.offers(), true)
    }

    pub(crate) fn node_columns(self) -> usize {
        columns(&self.offers(), false)
    }

    /// What it reads around its pin.
    pub(crate) fn frame(self) -> Frame {
        let (near, far) = match self.family {
            Family::Triangles
            | Family::WeightedTriangles
            | Family::FourCliques
            | Family::FiveCliques
            | Family::SixCliques => (Side::Above, None),
            Family::FourCycles
            | Family::WeightedFourCycles
            | Family::FiveCycles
            | Family::WeightedFiveCycles
            | Family::SixCycles
            | Family::SevenCycles
            | Family::EightCycles
            | Family::Prisms => (Side::Below, Some(FarNodes { side: Side::Below, least: 1 })),
            Family::Pairs | Family::CommonGraphs => {
                (Side::Any, Some(FarNodes { side: Side::Above, least: 2 }))
            }
            Family::NearMatrices | Family::TwoEnds | Family::EdgeTriples => {
                (Side::Any, Some(FarNodes { side: Side::Any, least: 2 }))
            }
        };
        Frame { near, far, deep: true }
    }

    /// The nodes of an offer's core that the pin is the lowest or the highest of.
    pub(crate) fn ranked(self, offer: Offer) -> NodeSet {
        match self.family {
            Family::NearMatrices => 0b1,
            Family::Pairs | Family::TwoEnds | Family::EdgeTriples => 0b11,
            Family::CommonGraphs if offer.edges != OCTAHEDRON => 0b11,
            _ => offer.core().nodes(),
        }
    }

    /// Whether it reads its weight by step.
    pub(crate) fn reads_lanes(self) -> bool {
        self.frame().near == Side::Below
    }

    /// How many of its edge columns, from the first, it adds to by step.
    pub(crate) fn lanes(self) -> usize {
        match self.family {
            Family::TwoEnds if self.at_edges => 4,
            _ if self.reads_lanes() => self.edge_columns(),
            _ => 0,
        }
    }

    /// Whether it reads the list of triangles.
    pub(crate) fn reads_triangles(self) -> bool {
        self.frame().near == Side::Above || self.family == Family::Pairs
    }

    /// Whether the triangles that weigh its sums come from an earlier pass. The pairs count their own.
    pub(crate) fn reads_weights(self) -> bool {
        matches!(
            self.family,
            Family::WeightedTriangles
                | Family::WeightedFourCycles
                | Family::WeightedFiveCycles
                | Family::CommonGraphs
        )
    }

    /// The sums by which it can skip work, if an earlier pass has them. The pairs skip the edges that lie on too few
    /// 4-cycles, and take a pair as joined only if its edge lies in a 4-clique. The triples skip the edges that lie in too few
    /// triangles.
    pub(crate) fn hints(self) -> Vec<Offer> {
        match self.family {
            Family::Pairs => vec![arc(FOUR_CYCLE, 0, 1), arc(FOUR_CLIQUE, 0, 1)],
            Family::EdgeTriples => vec![arc(TRIANGLE, 0, 1)],
            _ => Vec::new(),
        }
    }

    pub(crate) fn place_of(self, offer: Offer) -> Option<usize> {
        self.offers().iter().position(|&own| own == offer)
    }

    /// Whether it makes an offer's sum whenever it runs, wanted or not.
    pub(crate) fn always_sums(self, offer: usize) -> bool {
        offer == 0
    }

    /// How many edges it walks from a pin for a core of this size, at most, to a step that may be a vector operation.
    pub(crate) fn edges_walked(self, core_size: usize) -> usize {
        match self.family {
            Family::FiveCliques | Family::SixCliques => core_size.max(4) - 2,
            Family::Triangles | Family::WeightedTriangles | Family::FourCliques => 2,
            Family::FourCycles | Family::WeightedFourCycles => 2,
            Family::FiveCycles | Family::WeightedFiveCycles | Family::Pairs => 3,
            Family::SixCycles | Family::SevenCycles | Family::NearMatrices | Family::TwoEnds => 3,
            Family::EightCycles | Family::Prisms | Family::EdgeTriples | Family::CommonGraphs => 4,
        }
    }
}

fn columns(offers: &[Offer], at_edges: bool) -> usize {
    offers.iter().filter(|offer| offer.is_at_edges() == at_edges).map(|offer| offer.columns()).sum()
}

/// In words. The runtime's name for it is the same in capitals.
impl fmt::Display for CorePrimitive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let family = match self.family {
            Family::Triangles => "triangles",
            Family::WeightedTriangles => "weighted triangles",
            Family::FourCliques => "four cliques",
            Family::FiveCliques => "five cliques",
            Family::FourCycles => "four cycles",
            Family::WeightedFourCycles => "weighted four cycles",
            Family::FiveCycles => "five cycles",
            Family::Pairs => "pairs",
            Family::WeightedFiveCycles => "weighted five cycles",
            Family::SixCycles => "six cycles",
            Family::SevenCycles => "seven cycles",
            Family::EightCycles => "eight cycles",
            Family::Prisms => "prisms",
            Family::NearMatrices => "near matrices",
            Family::TwoEnds => "two ends",
            Family::EdgeTriples => "edge triples",
            Family::CommonGraphs => "common graphs",
            Family::SixCliques => "six cliques",
        };
        write!(f, "{family} at {}", if self.at_edges { "edges" } else { "nodes" })
    }
}
