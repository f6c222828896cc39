//! The shape of each sum that a core primitive offers: a core, a root and a weight.

use super::{CorePrimitive, Family};
use crate::algebra::site::Site;
use crate::pattern::{Kind, Pattern, SmallGraph};

/// A weight that a primitive has at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Factor {
    Degree(u8),
    Triangles(u8, u8),
}

/// A marginal that a primitive sums.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offer {
    pub(super) edges: &'static str,
    pub root: Site,
    pub factor: Option<Factor>,
    /// Whether an arc's two directions have a column each. Otherwise they are added up.
    pub is_directed: bool,
}

pub(super) const TRIANGLE: &str = "0-1 0-2 1-2";
pub(super) const FOUR_CLIQUE: &str = "0-1 0-2 0-3 1-2 1-3 2-3";
const FIVE_CLIQUE: &str = "0-1 0-2 0-3 0-4 1-2 1-3 1-4 2-3 2-4 3-4";
pub(super) const FOUR_CYCLE: &str = "0-1 1-2 2-3 3-0";
const FIVE_CYCLE: &str = "0-1 1-2 2-3 3-4 4-0";
const THREE_IN_COMMON: &str = "0-2 0-3 0-4 1-2 1-3 1-4";
const WITH_A_LINK: &str = "0-2 0-3 0-4 1-2 1-3 1-4 3-4";
const WHEEL: &str = "0-2 0-3 0-4 1-2 1-3 1-4 2-4 3-4";
const JOINED_WHEEL: &str = "0-1 0-2 0-3 0-4 1-2 1-3 1-4 2-4 3-4";
const SIX_CLIQUE: &str = "0-1 0-2 0-3 0-4 0-5 1-2 1-3 1-4 1-5 2-3 2-4 2-5 3-4 3-5 4-5";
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

// Nodes 3, 4 and 5 are joined to the edge 0-1 and to node 2.
const TRIPLE: &str = "0-1 0-3 0-4 0-5 1-3 1-4 1-5 2-3 2-4 2-5";
const LINKED_TRIPLE: &str = "0-1 0-3 0-4 0-5 1-3 1-4 1-5 2-3 2-4 2-5 4-5";

/// A core in which nodes 2 to 5 are joined to both of nodes 0 and 1, with some more edges.
macro_rules! four_in_common {
    ($($name:ident: $edges:literal;)*) => {
        $(pub(super) const $name: &str = concat!("0-2 0-3 0-4 0-5 1-2 1-3 1-4 1-5 ", $edges);)*
    };
}

four_in_common! {
    FOUR_APART: "";
    AN_EDGE: "4-5";
    A_PATH: "3-5 4-5";
    A_TRIANGLE: "3-4 3-5 4-5";
    TWO_EDGES: "2-3 4-5";
    A_STAR: "2-5 3-5 4-5";
    A_LONG_PATH: "2-3 3-4 4-5";
    A_PAW: "2-5 3-4 3-5 4-5";
    A_DIAMOND: "2-4 2-5 3-4 3-5 4-5";
    OCTAHEDRON: "2-3 3-4 4-5 2-5";
    JOINED_STAR: "0-1 2-5 3-5 4-5";
    JOINED_PATH: "0-1 2-3 3-4 4-5";
    JOINED_PAW: "0-1 2-5 3-4 3-5 4-5";
    JOINED_DIAMOND: "0-1 2-4 2-5 3-4 3-5 4-5";
}
const TRIANGLE_IN_COMMON: &str = "0-2 0-3 0-4 1-2 1-3 1-4 2-3 2-4 3-4";

const fn node(edges: &'static str, root: u8) -> Offer {
    Offer { edges, root: Site::Node(root), factor: None, is_directed: false }
}

pub(super) const fn arc(edges: &'static str, from: u8, to: u8) -> Offer {
    Offer { edges, root: Site::Arc(from, to), factor: None, is_directed: false }
}

impl Offer {
    const fn times(self, factor: Factor) -> Self {
        Self { factor: Some(factor), ..self }
    }

    const fn directed(self) -> Self {
        Self { is_directed: true, ..self }
    }

    pub(crate) fn columns(self) -> usize {
        1 + usize::from(self.is_directed)
    }

    pub(crate) fn core(self) -> SmallGraph {
        Pattern::new(Kind::Total, self.edges).expect("an offer's core is a pattern").graph
    }

    pub(crate) fn is_at_edges(self) -> bool {
        matches!(self.root, Site::Arc(..))
    }
}

impl CorePrimitive {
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
            (Family::SixCliques, _) => {
                vec![arc(TRIANGLE, 0, 1), arc(FOUR_CLIQUE, 0, 1), arc(FIVE_CLIQUE, 0, 1), at_root(SIX_CLIQUE)]
            }
            (Family::EdgeTriples, _) => {
                vec![
                    node(TRIPLE, 2),
                    node(LINKED_TRIPLE, 2),
                    node(TRIPLE, 0),
                    node(LINKED_TRIPLE, 0),
                    node(TRIPLE, 3),
                ]
            }
            (Family::CommonGraphs, _) => in_common_graphs(),
            (Family::WeightedFiveCycles, _) => [Degree(2), Triangles(1, 2), Triangles(2, 3)]
                .map(|factor| node(FIVE_CYCLE, 0).times(factor))
                .into(),
            (Family::SixCycles, _) => vec![at_root(SIX_CYCLE)],
            (Family::SevenCycles, _) => vec![at_root(SEVEN_CYCLE)],
            (Family::EightCycles, _) => vec![at_root(EIGHT_CYCLE)],
            (Family::Prisms, _) => vec![node(PRISM, 0)],
            (Family::NearMatrices, false) => in_near_matrices(),
            (Family::NearMatrices, true) => in_near_matrices_at_edges(),
            (Family::TwoEnds, false) => {
                let at = |root| [ENDS_OF_A_SQUARE, ENDS_OF_A_DIAMOND].map(|edges| node(edges, root));
                [4, 0, 2].into_iter().flat_map(at).collect()
            }
            (Family::TwoEnds, true) => {
                let at = |(from, to)| [ENDS_OF_A_SQUARE, ENDS_OF_A_DIAMOND].map(|edges| arc(edges, from, to));
                [(0, 4), (4, 5), (0, 2)]
                    .into_iter()
                    .flat_map(at)
                    .chain([arc(ENDS_OF_A_DIAMOND, 2, 3)])
                    .collect()
            }
        }
    }
}

fn in_near_matrices() -> Vec<Offer> {
    vec![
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
        // On top of a link.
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
    ]
}

fn in_near_matrices_at_edges() -> Vec<Offer> {
    vec![
        // Spokes.
        arc(TWO_DETOURS, 3, 4),
        arc(TWO_DETOURS, 1, 4),
        arc(DETOUR_ON_A_RIM, 1, 5),
        arc(DETOUR_FROM_A_TRIANGLE, 1, 5),
        arc(DETOUR_FROM_A_TRIANGLE, 4, 5),
        arc(DETOUR_ON_A_SPOKE, 1, 4),
        arc(DETOUR_ON_A_SPOKE, 4, 5),
        arc(PATH_IN_A_ROW, 2, 5),
        arc(PATH_IN_A_ROW, 1, 5),
        arc(PATH_IN_A_ROW, 4, 5),
        // Links.
        arc(DETOUR_ON_A_RIM, 1, 2),
        arc(DETOUR_ON_A_RIM, 2, 3),
        arc(FIVE_WHEEL, 1, 2),
        arc(HOUSE_UNDER_A_NODE, 2, 4),
        arc(HOUSE_UNDER_A_NODE, 4, 5),
        arc(HOUSE_UNDER_A_NODE, 2, 3),
        arc(DETOUR_FROM_A_TRIANGLE, 1, 2),
        arc(HOUSE_UNDER_A_NODE, 1, 2),
        arc(DETOUR_ON_A_SPOKE, 0, 3),
        arc(PATH_IN_A_ROW, 1, 2),
        arc(TWO_DETOURS, 1, 2),
        // The pin's edges, by row sums.
        arc(TWO_DETOURS, 0, 1),
        arc(DETOUR_ON_A_RIM, 0, 2),
        arc(DETOUR_FROM_A_TRIANGLE, 0, 4),
        arc(HOUSE_UNDER_A_NODE, 0, 4),
        // By column sums.
        arc(TWO_DETOURS, 0, 3),
        arc(DETOUR_ON_A_RIM, 0, 1),
        arc(DETOUR_FROM_A_TRIANGLE, 0, 1),
        arc(FIVE_WHEEL, 0, 1),
        arc(HOUSE_UNDER_A_NODE, 0, 2),
        // Over the spokes of their other ends.
        arc(DETOUR_IN_A_ROW, 0, 3),
        arc(DETOUR_IN_A_ROW, 0, 1),
        arc(DETOUR_ON_A_SPOKE, 0, 1),
        arc(DETOUR_ON_A_SPOKE, 0, 5),
        arc(PATH_IN_A_ROW, 0, 2),
        // Over their links.
        arc(DETOUR_FROM_A_TRIANGLE, 0, 2),
        arc(HOUSE_UNDER_A_NODE, 0, 1),
        arc(DETOUR_FROM_A_TRIANGLE, 0, 3),
        arc(DETOUR_ON_A_SPOKE, 1, 3),
        arc(PATH_IN_A_ROW, 0, 1),
    ]
}

fn in_common_graphs() -> Vec<Offer> {
    use Factor::{Degree, Triangles};
    vec![
        // A common neighbour that is apart from the links.
        node(THREE_IN_COMMON, 2).times(Degree(3)),
        node(THREE_IN_COMMON, 2).times(Triangles(0, 3)),
        node(WITH_A_LINK, 2).times(Degree(3)),
        node(WITH_A_LINK, 2).times(Triangles(0, 3)),
        node(WITH_A_LINK, 2).times(Triangles(3, 4)),
        node(FOUR_APART, 2),
        node(AN_EDGE, 2),
        node(A_PATH, 2),
        node(A_TRIANGLE, 2),
        // One on the links.
        node(WITH_A_LINK, 3).times(Degree(2)),
        node(WITH_A_LINK, 3).times(Triangles(0, 4)),
        node(WITH_A_LINK, 3).times(Triangles(0, 2)),
        node(WHEEL, 4).times(Triangles(0, 2)),
        node(AN_EDGE, 4),
        node(A_PATH, 3),
        node(A_PATH, 5),
        node(A_TRIANGLE, 3),
        node(TWO_EDGES, 2),
        node(A_STAR, 2),
        node(A_STAR, 5),
        node(A_LONG_PATH, 2),
        node(A_LONG_PATH, 3),
        node(A_PAW, 2),
        node(A_PAW, 3),
        node(A_PAW, 5),
        node(A_DIAMOND, 4),
        // The same, where the ends are joined.
        node(JOINED_WHEEL, 2).times(Triangles(0, 1)),
        node(JOINED_WHEEL, 4).times(Triangles(0, 1)),
        node(JOINED_WHEEL, 4).times(Triangles(0, 2)),
        node(FIVE_CLIQUE, 2).times(Triangles(0, 1)),
        node(JOINED_STAR, 2),
        node(JOINED_STAR, 5),
        node(JOINED_PATH, 2),
        node(JOINED_PATH, 3),
        node(JOINED_PAW, 2),
        node(JOINED_PAW, 3),
        // Any node.
        node(OCTAHEDRON, 0),
        // An end.
        node(THREE_IN_COMMON, 0).times(Degree(1)),
        node(THREE_IN_COMMON, 0).times(Triangles(1, 2)),
        node(WITH_A_LINK, 0).times(Degree(1)),
        node(WITH_A_LINK, 0).times(Triangles(1, 3)),
        node(WITH_A_LINK, 0).times(Triangles(3, 4)),
        node(WITH_A_LINK, 0).times(Triangles(1, 2)),
        node(WHEEL, 0).times(Degree(1)),
        node(WHEEL, 0).times(Triangles(2, 4)),
        node(WHEEL, 0).times(Triangles(1, 4)),
        node(WHEEL, 0).times(Triangles(1, 2)),
        node(TRIANGLE_IN_COMMON, 0).times(Degree(1)),
        node(TRIANGLE_IN_COMMON, 0).times(Triangles(1, 2)),
        node(FOUR_APART, 0),
        node(AN_EDGE, 0),
        node(A_PATH, 0),
        node(A_TRIANGLE, 0),
        node(TWO_EDGES, 0),
        node(A_STAR, 0),
        node(A_LONG_PATH, 0),
        node(A_PAW, 0),
        node(A_DIAMOND, 0),
        node(JOINED_PATH, 0),
        node(JOINED_PAW, 0),
        node(JOINED_DIAMOND, 0),
        // Edges. A directed offer fits only a marginal that is rooted in the same direction.
        arc(THREE_IN_COMMON, 2, 0).directed(),
        arc(WITH_A_LINK, 2, 0).directed(),
        arc(WITH_A_LINK, 0, 3).directed(),
        arc(WHEEL, 0, 4).directed(),
        arc(JOINED_WHEEL, 2, 0).directed(),
        arc(WHEEL, 0, 2),
        arc(WITH_A_LINK, 3, 4),
        arc(JOINED_WHEEL, 0, 1),
    ]
}
