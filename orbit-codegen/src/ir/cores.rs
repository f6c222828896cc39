//! The *core primitives*: passes of the runtime that are written by hand, and the shape of each sum that they offer.
//!
//! The planner, the verifier, the interpreter and the emitter all read this one table. It names no orbit.

use std::fmt;

use super::frame::{FarNodes, Frame};
use super::sum::Side;
use crate::algebra::site::Site;
use crate::pattern::{Kind, NodeSet, Pattern, SmallGraph};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Family {
    Triangles,
    WeightedTriangles,
    FourCliques,
    FiveCliques,
    FourCycles,
    WeightedFourCycles,
    FiveCycles,
    /// The cores in which all other nodes are joined to both of nodes 0 and 1.
    Pairs,
    SixCycles,
    SevenCycles,
    EightCycles,
    Prisms,
    /// Cores of six nodes in which node 0 is joined to all others but one or two.
    NearMatrices,
    /// Cores of six nodes in which nodes 0 and 1 share two neighbours, and a path of three edges joins them.
    TwoEnds,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CorePrimitive {
    pub family: Family,
    /// Whether it credits only edges.
    pub at_edges: bool,
}

/// A weight that a primitive has at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Factor {
    Degree(u8),
    Triangles(u8, u8),
}

/// A marginal that a primitive sums. An arc's comes with its two directions added up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offer {
    edges: &'static str,
    pub root: Site,
    pub factor: Option<Factor>,
}

const TRIANGLE: &str = "0-1 0-2 1-2";
const FOUR_CLIQUE: &str = "0-1 0-2 0-3 1-2 1-3 2-3";
const FIVE_CLIQUE: &str = "0-1 0-2 0-3 0-4 1-2 1-3 1-4 2-3 2-4 3-4";
const FOUR_CYCLE: &str = "0-1 1-2 2-3 3-0";
const FIVE_CYCLE: &str = "0-1 1-2 2-3 3-4 4-0";
const THREE_IN_COMMON: &str = "0-2 0-3 0-4 1-2 1-3 1-4";
const WITH_A_LINK: &str = "0-2 0-3 0-4 1-2 1-3 1-4 3-4";
const WHEEL: &str = "0-2 0-3 0-4 1-2 1-3 1-4 2-4 3-4";
const JOINED_WHEEL: &str = "0-1 0-2 0-3 0-4 1-2 1-3 1-4 2-4 3-4";
const SIX_CYCLE: &str = "0-1 1-2 2-3 3-4 4-5 5-0";
const SEVEN_CYCLE: &str = "0-1 1-2 2-3 3-4 4-5 5-6 6-0";
const EIGHT_CYCLE: &str = "0-1 1-2 2-3 3-4 4-5 5-6 6-7 7-0";
const PRISM: &str = "0-1 0-2 1-2 3-4 3-5 4-5 0-3 1-4 2-5";

// Under node 0, each of these has a cycle or a path of near nodes.
const TWO_DETOURS: &str = "0-1 0-2 0-3 1-2 1-4 3-4 2-5 3-5";
const DETOUR_IN_A_ROW: &str = "0-1 0-2 0-3 1-4 2-4 3-4 1-5 2-5";
const DETOUR_ON_A_RIM: &str = "0-1 0-2 0-3 0-4 1-2 2-3 3-4 1-5 4-5";
const DETOUR_FROM_A_TRIANGLE: &str = "0-1 0-2 0-3 0-4 1-2 1-3 2-3 3-4 1-5 4-5";
const DETOUR_ON_A_SPOKE: &str = "0-1 0-2 0-3 0-5 1-3 2-3 1-4 2-4 4-5";
const PATH_IN_A_ROW: &str = "0-1 0-2 0-3 0-4 1-2 2-3 3-4 1-5 2-5 4-5";
const FIVE_WHEEL: &str = "0-1 0-2 0-3 0-4 0-5 1-2 2-3 3-4 4-5 1-5";
const HOUSE_UNDER_A_NODE: &str = "0-1 0-2 0-3 0-4 0-5 1-2 1-3 2-3 2-4 3-5 4-5";

const ENDS_OF_A_SQUARE: &str = "0-2 0-3 1-2 1-3 0-4 4-5 1-5";
const ENDS_OF_A_DIAMOND: &str = "0-2 0-3 1-2 1-3 2-3 0-4 4-5 1-5";

const fn node(edges: &'static str, root: u8) -> Offer {
    Offer { edges, root: Site::Node(root), factor: None }
}

const fn arc(edges: &'static str, from: u8, to: u8) -> Offer {
    Offer { edges, root: Site::Arc(from, to), factor: None }
}

impl Offer {
    const fn times(self, factor: Factor) -> Self {
        Self { factor: Some(factor), ..self }
    }

    pub(crate) fn core(self) -> SmallGraph {
        Pattern::new(Kind::Total, self.edges).expect("an offer's core is a pattern").graph
    }

    pub(crate) fn is_at_edges(self) -> bool {
        matches!(self.root, Site::Arc(..))
    }
}

impl CorePrimitive {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        use Family::*;
        let of_both_kinds = [
            Triangles,
            WeightedTriangles,
            FourCliques,
            FiveCliques,
            FourCycles,
            WeightedFourCycles,
            FiveCycles,
            Pairs,
            SixCycles,
            SevenCycles,
            EightCycles,
        ];
        let at_nodes = [Prisms, NearMatrices, TwoEnds].map(|family| Self { family, at_edges: false });
        let both = |family| [false, true].map(|at_edges| Self { family, at_edges });
        of_both_kinds.into_iter().flat_map(both).chain(at_nodes)
    }

    /// Those at nodes take the node columns in this order, and those at edges the edge columns.
    pub(crate) fn offers(self) -> Vec<Offer> {
        use Factor::{Degree, Triangles};
        let at_root = |edges| if self.at_edges { arc(edges, 0, 1) } else { node(edges, 0) };
        match (self.family, self.at_edges) {
            (Family::Triangles, _) => vec![at_root(TRIANGLE)],
            (Family::WeightedTriangles, false) => vec![node(TRIANGLE, 0).times(Triangles(1, 2))],
            (Family::WeightedTriangles, true) => {
                vec![arc(TRIANGLE, 0, 1).times(Degree(2)), arc(TRIANGLE, 0, 1).times(Triangles(0, 2))]
            }
            (Family::FourCliques, _) => vec![arc(TRIANGLE, 0, 1), at_root(FOUR_CLIQUE)],
            (Family::FiveCliques, _) => {
                vec![arc(TRIANGLE, 0, 1), arc(FOUR_CLIQUE, 0, 1), at_root(FIVE_CLIQUE)]
            }
            (Family::FourCycles, _) => vec![at_root(FOUR_CYCLE)],
            (Family::WeightedFourCycles, false) => vec![
                arc(FOUR_CYCLE, 0, 1),
                node(FOUR_CYCLE, 0).times(Degree(2)),
                node(FOUR_CYCLE, 0).times(Triangles(1, 2)),
            ],
            (Family::WeightedFourCycles, true) => vec![
                arc(FOUR_CYCLE, 0, 1),
                arc(FOUR_CYCLE, 0, 1).times(Degree(2)),
                arc(FOUR_CYCLE, 0, 1).times(Triangles(2, 3)),
                arc(FOUR_CYCLE, 0, 1).times(Triangles(1, 2)),
            ],
            (Family::FiveCycles, _) => vec![at_root(FIVE_CYCLE)],
            (Family::Pairs, false) => vec![
                node(THREE_IN_COMMON, 2),
                node(WITH_A_LINK, 2),
                node(WITH_A_LINK, 3),
                node(WHEEL, 4),
                node(THREE_IN_COMMON, 0),
                node(WITH_A_LINK, 0),
                node(WHEEL, 0),
                node(FOUR_CLIQUE, 2).times(Triangles(0, 1)),
                node(JOINED_WHEEL, 2),
                node(JOINED_WHEEL, 4),
            ],
            (Family::Pairs, true) => vec![
                arc(THREE_IN_COMMON, 0, 2),
                arc(WITH_A_LINK, 0, 2),
                arc(WITH_A_LINK, 0, 3),
                arc(WHEEL, 0, 2),
                arc(WHEEL, 0, 4),
                arc(WITH_A_LINK, 3, 4),
                arc(FOUR_CLIQUE, 2, 3).times(Triangles(0, 1)),
                arc(JOINED_WHEEL, 0, 2),
                arc(FOUR_CLIQUE, 0, 2).times(Triangles(0, 1)),
                arc(JOINED_WHEEL, 0, 1),
                arc(FOUR_CLIQUE, 0, 1).times(Degree(2)),
            ],
            (Family::SixCycles, _) => vec![at_root(SIX_CYCLE)],
            (Family::SevenCycles, _) => vec![at_root(SEVEN_CYCLE)],
            (Family::EightCycles, _) => vec![at_root(EIGHT_CYCLE)],
            (Family::Prisms, _) => vec![node(PRISM, 0)],
            (Family::NearMatrices, _) => vec![
                // Over the pairs in a far node's row.
                node(TWO_DETOURS, 4),
                node(DETOUR_ON_A_RIM, 5),
                node(DETOUR_FROM_A_TRIANGLE, 5),
                node(DETOUR_ON_A_SPOKE, 4),
                node(PATH_IN_A_ROW, 5),
                // Row sums.
                node(TWO_DETOURS, 1),
                node(DETOUR_ON_A_RIM, 2),
                node(DETOUR_FROM_A_TRIANGLE, 4),
                node(HOUSE_UNDER_A_NODE, 4),
                node(DETOUR_FROM_A_TRIANGLE, 2),
                node(HOUSE_UNDER_A_NODE, 1),
                // Column sums.
                node(TWO_DETOURS, 3),
                node(DETOUR_ON_A_RIM, 1),
                node(DETOUR_FROM_A_TRIANGLE, 1),
                node(FIVE_WHEEL, 1),
                node(HOUSE_UNDER_A_NODE, 2),
                // Over a near node's spokes.
                node(DETOUR_ON_A_SPOKE, 1),
                node(DETOUR_ON_A_SPOKE, 3),
                node(PATH_IN_A_ROW, 1),
                node(DETOUR_IN_A_ROW, 3),
                node(DETOUR_ON_A_SPOKE, 5),
                // The pin's.
                node(TWO_DETOURS, 0),
                node(DETOUR_ON_A_RIM, 0),
                node(DETOUR_FROM_A_TRIANGLE, 0),
                node(FIVE_WHEEL, 0),
                node(HOUSE_UNDER_A_NODE, 0),
                node(DETOUR_IN_A_ROW, 0),
                node(DETOUR_ON_A_SPOKE, 0),
                node(PATH_IN_A_ROW, 0),
            ],
            (Family::TwoEnds, _) => {
                let at = |root| [ENDS_OF_A_SQUARE, ENDS_OF_A_DIAMOND].map(|edges| node(edges, root));
                [0, 4, 2].into_iter().flat_map(at).collect()
            }
        }
    }

    /// An offer's column among those of its kind.
    pub(crate) fn column(self, offer: usize) -> usize {
        let offers = self.offers();
        offers[..offer].iter().filter(|earlier| earlier.is_at_edges() == offers[offer].is_at_edges()).count()
    }

    pub(crate) fn edge_columns(self) -> usize {
        self.offers().iter().filter(|offer| offer.is_at_edges()).count()
    }

    pub(crate) fn node_columns(self) -> usize {
        self.offers().len() - self.edge_columns()
    }

    /// What it reads around its pin.
    pub(crate) fn frame(self) -> Frame {
        let (near, far) = match self.family {
            Family::Triangles | Family::WeightedTriangles | Family::FourCliques | Family::FiveCliques => {
                (Side::Above, None)
            }
            Family::FourCycles
            | Family::WeightedFourCycles
            | Family::FiveCycles
            | Family::SixCycles
            | Family::SevenCycles
            | Family::EightCycles
            | Family::Prisms => (Side::Below, Some(FarNodes { side: Side::Below, least: 1 })),
            Family::Pairs => (Side::Any, Some(FarNodes { side: Side::Above, least: 2 })),
            Family::NearMatrices | Family::TwoEnds => {
                (Side::Any, Some(FarNodes { side: Side::Any, least: 2 }))
            }
        };
        Frame { near, far, deep: true }
    }

    /// The nodes of an offer's core that the pin is the lowest or the highest of.
    pub(crate) fn ranked(self, offer: Offer) -> NodeSet {
        match self.family {
            Family::NearMatrices => 0b1,
            Family::Pairs | Family::TwoEnds => 0b11,
            _ => offer.core().nodes(),
        }
    }

    /// Whether it adds to its edge columns by step, and reads any weight that way.
    pub(crate) fn has_lanes(self) -> bool {
        self.frame().near == Side::Below
    }

    /// Whether it reads the list of triangles.
    pub(crate) fn reads_triangles(self) -> bool {
        self.frame().near == Side::Above || self.family == Family::Pairs
    }

    /// Whether the triangles that weigh its sums come from an earlier pass. The pairs count their own.
    pub(crate) fn reads_weights(self) -> bool {
        matches!(self.family, Family::WeightedTriangles | Family::WeightedFourCycles)
    }

    /// The sums by which it can skip work, if an earlier pass has them. The pairs skip the edges that lie on too few
    /// 4-cycles, and take a pair as joined only if its edge lies in a 4-clique.
    pub(crate) fn hints(self) -> Vec<Offer> {
        match self.family {
            Family::Pairs => vec![arc(FOUR_CYCLE, 0, 1), arc(FOUR_CLIQUE, 0, 1)],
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
            Family::FiveCliques if core_size < 5 => 2,
            Family::Triangles | Family::WeightedTriangles | Family::FourCliques => 2,
            Family::FourCycles | Family::WeightedFourCycles => 2,
            Family::FiveCliques | Family::FiveCycles | Family::Pairs => 3,
            Family::SixCycles | Family::SevenCycles | Family::NearMatrices | Family::TwoEnds => 3,
            Family::EightCycles | Family::Prisms => 4,
        }
    }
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
            Family::SixCycles => "six cycles",
            Family::SevenCycles => "seven cycles",
            Family::EightCycles => "eight cycles",
            Family::Prisms => "prisms",
            Family::NearMatrices => "near matrices",
            Family::TwoEnds => "two ends",
        };
        write!(f, "{family} at {}", if self.at_edges { "edges" } else { "nodes" })
    }
}
