//! Instances equal those of a search that tries every node in every place.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::AtomicBool;

use fastrand::Rng;
use orbit_kernels::catalogue::{AnyGraphlet, DirectedGraphlet, Graphlet, TwoModeMotif};
use orbit_kernels::instances::Search;
use orbit_kernels::{Annotated, Counter, DiGraph, Error, Graph};

use crate::motifs::Arcs;
use crate::small;

/// By the arcs of each copy: its placements, which differ by the graphlet's automorphisms.
type Copies = BTreeMap<Arcs, Vec<Vec<u32>>>;

struct Oracle {
    graphlet: AnyGraphlet,
    is_gross: bool,
    first_side: u32,
    /// Both have a mutual pair for an undirected edge.
    shape: Arcs,
    graph: Arcs,
    nodes: u32,
}

impl Oracle {
    fn new(graphlet: AnyGraphlet, graph: &DiGraph, first_side: u32, is_gross: bool) -> Self {
        let arcs = |edges: Vec<(u32, u32)>| {
            let opposite = edges.iter().filter(|_| !graphlet.is_directed()).map(|&(a, b)| (b, a));
            Arcs::from_iter(opposite.chain(edges.iter().copied()))
        };
        let shape = arcs(graphlet.edges().iter().map(|&(a, b)| (a.into(), b.into())).collect());
        Self {
            graphlet,
            is_gross,
            first_side,
            shape,
            graph: arcs(graph.arcs().to_vec()),
            nodes: graph.node_count() as u32,
        }
    }

    fn image(&self, placed: &[u32]) -> Arcs {
        self.shape.iter().map(|&(a, b)| (placed[a as usize], placed[b as usize])).collect()
    }

    fn extend(&self, placed: &[u32], copies: &mut Copies) {
        let part = placed.len() as u32;
        if placed.len() == self.graphlet.node_count() {
            return copies.entry(self.image(placed)).or_default().push(placed.to_vec());
        }
        let agrees = |wanted, found| match (self.shape.contains(&wanted), self.graph.contains(&found)) {
            (false, true) => self.is_gross,
            (is_wanted, is_found) => is_wanted == is_found,
        };
        for node in (0..self.nodes).filter(|node| !placed.contains(node)) {
            let is_on_its_side = match self.graphlet {
                AnyGraphlet::TwoMode(motif) => motif.is_row(part as u8) == (node < self.first_side),
                _ => true,
            };
            let mut earlier = (0..).zip(placed);
            if is_on_its_side
                && earlier.all(|(own, &other)| {
                    agrees((own, part), (other, node)) && agrees((part, own), (node, other))
                })
            {
                self.extend(&[placed, &[node]].concat(), copies);
            }
        }
    }
}

/// Gives the number of instances.
fn check(graphlet: AnyGraphlet, graph: &DiGraph, first_side: u32, random: &mut Rng) -> usize {
    let (oracle, mut copies) = (Oracle::new(graphlet, graph, first_side, random.bool()), Copies::new());
    oracle.extend(&[], &mut copies);
    let source = Annotated::new(graph).first_side(first_side as usize);
    let assert_lists = |search: Search, is_wanted: &dyn Fn(&[u32]) -> bool| {
        let instances = search.gross(oracle.is_gross).list(&source).unwrap();
        let length = instances.length(Counter::new()).unwrap();
        let mut listed = BTreeSet::new();
        for instance in instances {
            let image = oracle.image(&instance);
            assert!(copies[&image].contains(&instance.to_vec()) && listed.insert(image), "{graphlet}");
        }
        assert!(
            listed.iter().eq(copies.iter().filter(|copy| is_wanted(&copy.1[0])).map(|copy| copy.0)),
            "{graphlet}"
        );
        assert!(
            length.most == listed.len() as u128 || !length.is_exact && length.most > listed.len() as u128
        );
        length.is_exact
    };
    assert!(assert_lists(Search::new(graphlet), &|_| true));

    let chosen = Vec::from_iter((0..random.usize(..4)).map(|_| random.u32(..oracle.nodes)));
    assert_lists(Search::new(graphlet).through(&chosen), &|nodes| {
        nodes.iter().any(|node| chosen.contains(node))
    });
    let positions = graphlet.positions();
    if let Some(orbit) = random.choice(&positions) {
        let holds = |nodes: &[u32]| {
            nodes.iter().zip(&positions).any(|(node, own)| own == orbit && chosen.contains(node))
        };
        assert_lists(Search::named(orbit).unwrap().through(&chosen), &holds);
    }
    copies.len()
}

/// Leaves at two nodes make hubs, whose neighbours are searched for rather than marked.
fn with_hubs(graph: &DiGraph, leaves: u32) -> DiGraph {
    let first = graph.node_count() as u32;
    let spokes =
        (first..first + leaves).map(|leaf| if leaf % 3 == 0 { (leaf, leaf % 2) } else { (leaf % 2, leaf) });
    DiGraph::from_arcs(graph.arcs().iter().copied().chain(spokes)).unwrap()
}

#[test]
fn undirected_instances_equal_brute_force() {
    let mut random = Rng::with_seed(1);
    for (seed, graphlet) in
        (0..4).flat_map(|seed| Graphlet::up_to(5).unwrap().map(move |graphlet| (seed, graphlet)))
    {
        let leaves = if graphlet.node_count() < 5 { 40 } else { 0 };
        check(graphlet.into(), &with_hubs(&small(seed, 8), leaves), 0, &mut random);
    }
}

#[test]
fn directed_instances_equal_brute_force() {
    let mut random = Rng::with_seed(2);
    let (mut found, all) = ([0; 6], Vec::from_iter(DirectedGraphlet::up_to(5).unwrap()));
    for seed in 0..12 {
        let graph = small(seed, 8);
        let totals = Counter::new().directed().graphlet_totals(5, &graph).unwrap();
        for (size, found) in found.iter_mut().enumerate().skip(2) {
            let of_size = all.iter().filter(|graphlet| graphlet.node_count() == size);
            let present =
                random.choose_multiple(of_size.clone().filter(|graphlet| totals[graphlet.index()] > 0), 4);
            let graph = with_hubs(&graph, if size < 5 { 40 } else { 0 });
            for &graphlet in [present, random.choose_multiple(of_size, 2)].concat() {
                *found += check(graphlet.into(), &graph, 0, &mut random);
            }
        }
    }
    assert!(found[2..].iter().all(|&count| count > 50), "{found:?}");
}

#[test]
fn two_mode_instances_equal_brute_force() {
    let mut random = Rng::with_seed(3);
    for motif in TwoModeMotif::up_to(if cfg!(feature = "k6") { 6 } else { 5 }).unwrap() {
        let mut found = 0;
        for density in [0.35, 0.6, 0.6, 0.95] {
            let pairs = (0..5).flat_map(|row| (5..10).map(move |column| (row, column)));
            let graph =
                DiGraph::with_nodes(10, Vec::from_iter(pairs.filter(|_| random.f64() < density))).unwrap();
            found += check(motif.into(), &graph, 5, &mut random);
        }
        assert!(found > 0, "{motif}");
    }
}

#[test]
fn a_listing_goes_on_after_a_cancellation_and_refuses_a_node_that_is_not_there() {
    let (graph, search) = (small(1, 10), Search::named("diamond").unwrap());
    let (mut instances, mut nodes) = (search.list(&graph).unwrap(), Vec::new());
    assert_eq!(instances.take_into(&mut nodes, 3, &AtomicBool::new(false)), Ok(3));
    assert_eq!(instances.take_into(&mut nodes, 1000, &AtomicBool::new(true)), Err(Error::Cancelled));
    instances.take_into(&mut nodes, 1000, &AtomicBool::new(false)).unwrap();
    assert_eq!(nodes, Vec::from_iter(search.list(&graph).unwrap().flat_map(|instance| instance.to_vec())));
    assert_eq!((instances.next(), search.list(&Graph::default()).unwrap().next()), (None, None));
    assert!(matches!(search.through(&[10]).list(&graph), Err(Error::NodeOutOfRange { node: 10, .. })));
}
