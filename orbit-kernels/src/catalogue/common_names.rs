//! What people call some graphlets. The first name of each is the one that is printed.

use std::sync::LazyLock;

#[cfg(feature = "directed")]
use super::DirectedGraphlet;
use super::Graphlet;

/// Each pair of digits is an edge. Paths, stars, cycles and cliques go by their numbers of nodes.
const UNDIRECTED: &[(&[&str], &str)] = &[
    (&["edge"], "01"),
    (&["wedge", "3-path", "3-star"], "01 12"),
    (&["triangle", "3-cycle", "3-clique"], "01 12 20"),
    (&["4-path"], "01 12 23"),
    (&["claw", "4-star"], "01 02 03"),
    (&["4-cycle", "square"], "01 12 23 30"),
    (&["paw", "tailed-triangle"], "01 12 20 23"),
    (&["diamond", "chordal-cycle"], "01 12 23 30 02"),
    (&["4-clique"], "01 02 03 12 13 23"),
    (&["5-path"], "01 12 23 34"),
    (&["fork", "chair"], "01 02 03 34"),
    (&["5-star"], "01 02 03 04"),
    (&["bull"], "01 12 20 03 14"),
    (&["tadpole"], "01 12 20 23 34"),
    (&["cricket"], "01 12 20 03 04"),
    (&["5-cycle", "pentagon"], "01 12 23 34 40"),
    (&["banner"], "01 12 23 30 04"),
    (&["dart"], "01 12 23 30 02 04"),
    (&["bowtie", "hourglass"], "01 12 20 03 34 40"),
    (&["kite"], "01 12 23 30 02 14"),
    (&["house"], "01 12 23 30 04 14"),
    (&["book"], "01 02 03 04 12 13 14"),
    (&["lollipop"], "01 02 03 12 13 23 34"),
    (&["gem"], "01 12 23 04 14 24 34"),
    (&["wheel"], "01 12 23 30 04 14 24 34"),
    (&["5-clique"], "01 02 03 04 12 13 14 23 24 34"),
    (&["6-path"], "01 12 23 34 45"),
    (&["6-star"], "01 02 03 04 05"),
    (&["6-cycle", "hexagon"], "01 12 23 34 45 50"),
    (&["prism"], "01 12 20 34 45 53 03 14 25"),
    (&["6-clique"], "01 02 03 04 05 12 13 14 15 23 24 25 34 35 45"),
    (&["7-path"], "01 12 23 34 45 56"),
    (&["7-star"], "01 02 03 04 05 06"),
    (&["7-cycle"], "01 12 23 34 45 56 60"),
    (&["7-clique"], "01 02 03 04 05 06 12 13 14 15 16 23 24 25 26 34 35 36 45 46 56"),
];

/// Each pair of digits is an arc.
#[cfg(feature = "directed")]
const DIRECTED: &[(&[&str], &str)] = &[
    (&["arc"], "01"),
    (&["mutual-pair"], "01 10"),
    (&["fan-out", "v-out"], "01 02"),
    (&["fan-in", "v-in"], "10 20"),
    (&["three-chain", "cascade"], "01 12"),
    (&["mutual-out"], "01 10 12"),
    (&["mutual-in"], "01 10 21"),
    (&["mutual-v"], "01 10 12 21"),
    (&["feed-forward-loop", "feedforward-loop", "ffl"], "01 02 12"),
    (&["feedback-loop"], "01 12 20"),
    (&["regulating-mutual"], "01 10 02 12"),
    (&["regulated-mutual"], "01 10 20 21"),
    (&["mutual-cascade"], "01 10 12 20"),
    (&["semi-clique"], "01 10 12 21 02"),
    (&["mutual-triangle"], "01 10 12 21 02 20"),
    (&["bi-fan", "bifan"], "02 03 12 13"),
    (&["bi-parallel", "biparallel"], "01 02 13 23"),
    (&["four-chain"], "01 12 23"),
    (&["four-node-feedback-loop"], "01 12 23 30"),
];

/// The triads that Benson, Gleich and Leskovec call M1 to M13, in "Higher-order organization of complex networks".
#[cfg(feature = "directed")]
pub(super) const BENSON: [&str; 13] =
    ["030C", "120C", "210", "300", "030T", "120D", "120U", "021D", "021C", "021U", "111U", "111D", "201"];

/// Every name, with its graphlet if that is compiled in.
pub(super) static OF_UNDIRECTED: LazyLock<Vec<(&str, Graphlet)>> =
    LazyLock::new(|| each_name(UNDIRECTED, |edges| Graphlet::of(edges).ok()));

#[cfg(feature = "directed")]
pub(super) static OF_DIRECTED: LazyLock<Vec<(&str, DirectedGraphlet)>> = LazyLock::new(|| {
    each_name(DIRECTED, |arcs| {
        let size = 1 + arcs.iter().map(|&(from, to)| from.max(to)).max()?;
        DirectedGraphlet::of_bits(size as usize, arcs.iter().map(|(from, to)| 1 << (from * size + to)).sum())
    })
});

fn each_name<G: Copy>(
    table: &[(&[&'static str], &str)],
    find: impl Fn(&[(u32, u32)]) -> Option<G>,
) -> Vec<(&'static str, G)> {
    let found = table.iter().filter_map(|(names, digits)| Some((names, find(&pairs(digits))?)));
    found.flat_map(|(names, graphlet)| names.iter().map(move |&name| (name, graphlet))).collect()
}

fn pairs(digits: &str) -> Vec<(u32, u32)> {
    let node = |digit: u8| u32::from(digit - b'0');
    digits.split(' ').map(str::as_bytes).map(|pair| (node(pair[0]), node(pair[1]))).collect()
}

fn first_name<G: PartialEq>(names: &[(&'static str, G)], graphlet: G) -> Option<&'static str> {
    names.iter().find(|named| named.1 == graphlet).map(|named| named.0)
}

impl Graphlet {
    /// What people call it, if anything.
    ///
    /// ```
    /// assert_eq!(orbit_kernels::catalogue::Graphlet::new(7).unwrap().common_name(), Some("diamond"));
    /// ```
    pub fn common_name(self) -> Option<&'static str> {
        first_name(&OF_UNDIRECTED, self)
    }
}

#[cfg(feature = "directed")]
impl DirectedGraphlet {
    /// What people call it, if anything.
    ///
    /// ```
    /// assert_eq!(orbit_kernels::catalogue::DirectedGraphlet::with_id(4, 204).unwrap().common_name(), Some("bi-fan"));
    /// ```
    pub fn common_name(self) -> Option<&'static str> {
        first_name(&OF_DIRECTED, self)
    }
}
