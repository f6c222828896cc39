//! The way into the compiler for the matrices of pairs of nodes.

use std::collections::BTreeMap;

use crate::algebra::pairs::{Formula, PairPattern};
use crate::catalogue::directed::DirectedCatalogue;
use crate::catalogue::{Catalogue, Graphlet};
use crate::emit;
use crate::pattern::{Counts, Kind, Labeller, SmallDigraph, SmallGraph, has};

const LARGEST: usize = 4;

/// The source of `adjacency.rs` in `orbit-kernels`: the formula of each orbit and graphlet adjacency up to four nodes.
///
/// ```
/// let files = orbit_codegen::generate_adjacency(orbit_codegen::Labeller::default(), false);
/// assert!(files["adjacency.rs"].contains("ORBIT_PAIRS"));
/// ```
pub fn generate_adjacency(labeller: Labeller, with_directions: bool) -> BTreeMap<String, String> {
    let catalogue = Catalogue::new(LARGEST, labeller);
    let both_kinds = |patterns: Vec<PairPattern>, is_directed| {
        [Counts::Induced, Counts::Gross]
            .map(|counts| Formula::of(patterns.iter().copied(), counts, is_directed))
    };
    let whole =
        |graph: SmallDigraph, is_directed| both_kinds(Vec::from_iter(PairPattern::all(graph)), is_directed);
    let orbits =
        orbit_pairs(&catalogue).into_iter().map(|(key, pattern)| (key, both_kinds(vec![pattern], false)));
    let plain = catalogue.graphlets().iter().map(|graphlet| whole(mutual(&graphlet.graph), false));
    let directed = if with_directions { DirectedCatalogue::of(&catalogue).graphlets } else { Vec::new() };
    let directed = directed.into_iter().map(|graphlet| whole(graphlet, true));
    let module =
        emit::adjacency::module(&Vec::from_iter(orbits), &Vec::from_iter(plain), &Vec::from_iter(directed));
    BTreeMap::from([("adjacency.rs".to_owned(), emit::print(module))])
}

pub(crate) fn mutual(graph: &SmallGraph) -> SmallDigraph {
    SmallDigraph::new(graph.size(), graph.edges().flat_map(|(a, b)| [(a, b), (b, a)]))
}

/// By the steps between two nodes of a graphlet and their orbits. Up to four nodes, those settle how the two lie.
fn orbit_pairs(catalogue: &Catalogue) -> BTreeMap<[usize; 3], PairPattern> {
    let mut pairs = BTreeMap::new();
    for graphlet @ Graphlet { graph, .. } in catalogue.graphlets() {
        let orbit = |node: usize| graphlet.orbit(Kind::Node, 1 << node).expect("each node has an orbit").0;
        for (a, b) in
            (0..graph.size()).flat_map(|a| (0..graph.size()).map(move |b| (a, b))).filter(|(a, b)| a != b)
        {
            let balls = std::iter::successors(Some(1 << a), |&ball| Some(ball | graph.around(ball)));
            let hops = balls.take_while(|&ball| !has(ball, b)).count();
            let pattern = PairPattern::new(mutual(graph), a, b);
            assert_eq!(*pairs.entry([hops, orbit(a), orbit(b)]).or_insert(pattern), pattern);
        }
    }
    pairs
}
