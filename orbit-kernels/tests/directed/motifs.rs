//! The nulls are uniform among the graphs with the same degrees, and the figures follow their definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::AtomicBool;

use orbit_kernels::motifs::Study;
use orbit_kernels::{Counter, DiGraph, EdgeSource, Error, Graph};

use crate::{on_threads, small};

pub type Arcs = BTreeSet<(u32, u32)>;

/// Each node's single arcs out, its single arcs in, and its mutual pairs.
pub fn degrees(nodes: u32, arcs: &Arcs) -> Vec<[usize; 3]> {
    let mut degrees = vec![[0; 3]; nodes as usize];
    for &(from, to) in arcs {
        let is_mutual = arcs.contains(&(to, from));
        degrees[from as usize][2 * usize::from(is_mutual)] += 1;
        degrees[to as usize][1] += usize::from(!is_mutual);
    }
    degrees
}

/// Every graph with these degrees, by trying each state of each pair.
pub fn alike(nodes: u32, arcs: &Arcs, states: &[(bool, bool)]) -> BTreeSet<Arcs> {
    let (wanted, mut graphs) = (degrees(nodes, arcs), vec![Arcs::new()]);
    for (a, b) in (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let with = |graph: &Arcs, &(forward, backward): &(bool, bool)| {
            graph.iter().copied().chain(forward.then_some((a, b))).chain(backward.then_some((b, a))).collect()
        };
        graphs = graphs.iter().flat_map(|graph| states.iter().map(|state| with(graph, state))).collect();
        graphs.retain(|graph| {
            degrees(nodes, graph)
                .as_flattened()
                .iter()
                .zip(wanted.as_flattened())
                .all(|(own, most)| own <= most)
        });
    }
    graphs.into_iter().filter(|graph| graph.len() == arcs.len()).collect()
}

/// Those of them that the moves reach: a step changes two single arcs, two mutual pairs, or turns a triangle.
pub fn reached(start: Arcs, alike: &BTreeSet<Arcs>) -> BTreeSet<Arcs> {
    let is_one_move = |from: &Arcs, to: &Arcs| {
        let gone = Vec::from_iter(from.difference(to));
        let kept_apart = to.difference(from).all(|&(a, b)| !from.contains(&(b, a)));
        let mutual = gone.iter().filter(|&&&(a, b)| gone.contains(&&(b, a))).count();
        match (gone.len(), mutual) {
            (2, 0) | (4, 4) => kept_apart,
            (3, 0) => gone.iter().all(|&&(a, b)| to.contains(&(b, a)) && !from.contains(&(b, a))),
            _ => false,
        }
    };
    let (mut found, mut open) = (BTreeSet::from([start.clone()]), vec![start]);
    while let Some(graph) = open.pop() {
        open.extend(
            alike
                .iter()
                .filter(|other| is_one_move(&graph, other) && found.insert((*other).clone()))
                .cloned(),
        );
    }
    found
}

/// Pearson's statistic must lie within five of its standard deviations.
pub fn assert_uniform(all: &BTreeSet<Arcs>, null: impl Fn(usize) -> Arcs) {
    const EACH: usize = 200;
    let mut visits = BTreeMap::<Arcs, usize>::new();
    (0..EACH * all.len()).for_each(|number| *visits.entry(null(number)).or_default() += 1);
    assert!(all.len() > 1 && visits.keys().eq(all), "{} of {} graphs are visited", visits.len(), all.len());
    let statistic: f64 = visits.values().map(|&seen| (seen as f64 - EACH as f64).powi(2) / EACH as f64).sum();
    let freedom = all.len() as f64 - 1.0;
    assert!(
        statistic < freedom + 5.0 * (2.0 * freedom).sqrt(),
        "{statistic} on {freedom} degrees of freedom"
    );
}

#[test]
fn directed_nulls_are_uniform_among_the_graphs_that_the_moves_reach() {
    let cases: [&[(u32, u32)]; 5] = [
        // No switch is possible in the first two, and only a triangle can turn.
        &[(0, 1), (1, 2), (2, 0)],
        &[(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (3, 2), (0, 4), (4, 1), (4, 2), (3, 4)],
        &[(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 0)],
        &[(0, 1), (0, 2), (1, 2), (3, 4), (4, 0), (5, 1), (2, 5)],
        &[(0, 1), (1, 0), (2, 3), (3, 2), (0, 4), (4, 5), (5, 2), (1, 5)],
    ];
    for (arcs, padding) in cases.into_iter().zip([0, 0, 0, 1000, 0]) {
        let nodes = DiGraph::from_arcs(arcs.to_vec()).unwrap().node_count();
        // Isolated nodes make the chain keep its pairs in a hash table.
        let graph = DiGraph::with_nodes(nodes + padding, arcs.to_vec()).unwrap();
        let study = Study::directed(Counter::new(), 3, &graph).unwrap();
        let states = [(false, false), (true, false), (false, true), (true, true)];
        let start = Arcs::from_iter(arcs.iter().copied());
        let all = alike(nodes as u32, &start, &states);
        let reachable = reached(start.clone(), &all);
        // Here it takes mutual pairs to block the way.
        assert_eq!(reachable == all, !start.contains(&(1, 0)));
        assert_uniform(&reachable, |number| study.null_edges(number).into_iter().collect());
    }
}

#[test]
fn undirected_nulls_are_uniform_among_all_graphs_with_the_degrees() {
    let both_ways = |edges: &[(u32, u32)]| Arcs::from_iter(edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]));
    let cases: [&[(u32, u32)]; 2] = [
        &[(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)],
        &[(0, 1), (0, 2), (0, 3), (1, 2), (3, 4), (4, 5), (1, 5)],
    ];
    for edges in cases {
        let study =
            Study::undirected(Counter::new(), 3, &Graph::from_edges(edges.to_vec()).unwrap()).unwrap();
        assert_uniform(&alike(6, &both_ways(edges), &[(false, false), (true, true)]), |number| {
            both_ways(&study.null_edges(number))
        });
    }
}

#[test]
fn the_figures_follow_their_definitions_and_depend_on_the_seed_alone() {
    let graph = small(7, 30);
    let study = Study::directed(Counter::new(), 3, &graph).unwrap().seed(5);
    let motifs = on_threads(1, || study.significance(70)).unwrap();
    assert_eq!(motifs, on_threads(3, || study.significance(70)).unwrap());
    assert_ne!(motifs, study.clone().seed(6).significance(70).unwrap());

    let totals = |arcs: Vec<_>| {
        Counter::new()
            .directed()
            .graphlet_totals(3, &DiGraph::with_nodes(30, arcs).unwrap())
            .unwrap()
            .split_off(2)
    };
    let (own, nulls) = (
        totals(graph.arcs().to_vec()),
        Vec::from_iter((0..70).map(|number| totals(study.null_edges(number)))),
    );
    let norm = motifs.iter().map(|motif| motif.z.powi(2)).sum::<f64>().sqrt();
    for (place, motif) in motifs.iter().enumerate() {
        let (count, in_nulls) = (own[place] as f64, nulls.iter().map(|null| null[place] as f64));
        let mean = in_nulls.clone().sum::<f64>() / 70.0;
        let sd = (in_nulls.clone().map(|total| (total - mean).powi(2)).sum::<f64>() / 69.0).sqrt();
        let p = (1 + in_nulls.filter(|&total| total >= count).count()) as f64 / 71.0;
        let expected = [count, mean, sd, (count - mean) / sd, p, (count - mean) / sd / norm];
        let found = [motif.count as f64, motif.mean, motif.sd, motif.z, motif.p, motif.profile];
        assert!(
            expected.iter().zip(found).all(|(expected, found)| (expected - found).abs() < 1e-9),
            "{motif:?}"
        );
    }
}

#[test]
fn a_graph_that_is_its_own_only_null_has_no_spread_however_many_moves_are_asked_for() {
    let star =
        DiGraph::from_arcs((1..2000).map(|leaf| if leaf % 2 == 0 { (0, leaf) } else { (leaf, 0) })).unwrap();
    let ordered = DiGraph::from_arcs((0..40).flat_map(|b| (0..b).map(move |a| (a, b)))).unwrap();
    let complete = ordered.undirected().to_digraph().unwrap().into_owned();
    for graph in [star, ordered, complete, DiGraph::default()] {
        for study in
            [Study::directed(Counter::new(), 4, &graph), Study::undirected(Counter::new(), 4, &graph)]
        {
            for motif in study.unwrap().switches(usize::MAX).significance(1000).unwrap() {
                assert_eq!(
                    (motif.mean, motif.sd, motif.p, motif.profile),
                    (motif.count as f64, 0.0, 1.0, 0.0)
                );
                assert!(motif.z.is_nan());
            }
        }
    }
}

#[test]
fn a_study_can_be_cancelled_and_refuses_what_makes_no_sense() {
    let (graph, stop) = (small(3, 20), AtomicBool::new(false));
    let halt = |share| stop.store(share > 0.1, std::sync::atomic::Ordering::Relaxed);
    let study = Study::directed(Counter::new().progress(&halt).cancel(&stop), 3, &graph).unwrap();
    assert!(study.significance_among([[1, 2]]).unwrap_err().to_string().contains("13 graphlets"));
    assert!(study.significance(0).unwrap_err().to_string().contains("at least one"));
    assert_eq!(study.significance(100), Err(Error::Cancelled));
    assert!(matches!(
        Study::directed(Counter::new(), 6, &graph),
        Err(Error::UnsupportedSize { size: 6, .. })
    ));
}
