//! How long each back end would take, in nanoseconds, from a seeded sample of the graph.

use super::job::Selection;
use super::request::Request;
use crate::base::random::Random;
use crate::catalogue::shape::Kind;
use crate::graph::ranked::Ranked;
use crate::runtime::{Root, is_worth_searching};

const SAMPLES: usize = 512;
const WALKS_FROM_AN_ARC: usize = 8;

/// Nanoseconds on one thread of the reference machine, by graphlet size from 2.
type Prices = [f64; 6];

/// For each smaller graphlet that the equations engine lists.
const PER_INSTANCE: Prices = [5.0, 10.0, 20.0, 30.0, 45.0, 50.0];
/// Up to five nodes, for each edge in the decomposition, times the geometric mean of its ends' degrees.
const PER_DEGREE: [f64; 4] = [0.0, 1.0, 2.0, 15.0];
/// At six nodes, for each path of two steps that is walked, and for each 4-cycle.
const SIX_PER_WEDGE: f64 = 60.0;
const SIX_PER_FOUR_CYCLE: f64 = 100.0;
/// At seven, for each walk of three steps, and for each row's solve.
const SEVEN_PER_WALK: f64 = 400.0;
const SEVEN_PER_ROW: f64 = 150_000.0;
/// How many times longer an edge table takes than a node table, apart from its rows.
const AT_EDGES: f64 = 2.5;
/// Starting the loops at an edge, which is most of the work in a sparse graph.
const EQUATIONS_PER_EDGE: Prices = [25.0, 80.0, 400.0, 1500.0, 8000.0, 50_000.0];
const DECOMPOSITION_PER_EDGE: Prices = [20.0, 40.0, 70.0, 250.0, 2000.0, 50_000.0];
/// For each cell of the table.
const PER_CELL: Prices = [8.0, 8.0, 8.0, 8.0, 15.0, 15.0];

/// Making and handing over the rows.
pub(super) fn rows(request: &Request) -> f64 {
    let solve = if request.size == 7 && request.columns > 1000 { SEVEN_PER_ROW } else { 0.0 };
    request.rows() as f64 * (request.columns as f64 * PER_CELL[request.size.min(7) - 2] + solve)
}

/// The passes of the whole table of some size.
pub(super) fn passes(graph: &Ranked, kind: Kind, size: usize) -> f64 {
    let mut random = Random::new(1);
    let at_an_edge = |(a, b): (usize, usize)| {
        let degrees = graph.degree(a) as f64 * graph.degree(b) as f64;
        match size {
            // Most loops run over an edge's lower end, and a few over its higher one.
            ..=5 => PER_DEGREE[size - 2] * degrees.sqrt(),
            6 => {
                2.0 * SIX_PER_WEDGE * walked(graph, a, b)
                    + SIX_PER_FOUR_CYCLE * four_cycles(graph, a, b, &mut random) / 4.0
            }
            _ => 2.0 * SEVEN_PER_WALK * degrees,
        }
    };
    let per_edge = arcs(graph).map(at_an_edge).sum::<f64>() / SAMPLES as f64
        * if kind == Kind::Edge { AT_EDGES } else { 1.0 };
    graph.edge_count() as f64 * (per_edge + DECOMPOSITION_PER_EDGE[size - 2])
}

/// An unbiased estimate of the paths with some number of nodes that stay below their start.
pub(super) fn falling_paths(graph: &Ranked, nodes: usize) -> f64 {
    let mut random = Random::new(1);
    let from_an_arc = |(a, b): (usize, usize)| {
        let (start, mut estimate) = (a.max(b) as u32, 1.0);
        let mut path = vec![a.min(b) as u32];
        while path.len() + 1 < nodes {
            let onward = graph.neighbours(path[path.len() - 1] as usize);
            let onward = &onward[..onward.partition_point(|&node| node < start)];
            match onward.get(random.below(onward.len().max(1) as u64) as usize) {
                Some(next) if !path.contains(next) => path.push(*next),
                _ => return 0.0,
            }
            estimate *= onward.len() as f64;
        }
        estimate
    };
    (0..WALKS_FROM_AN_ARC).flat_map(|_| arcs(graph)).map(from_an_arc).sum::<f64>()
        / (WALKS_FROM_AN_ARC * SAMPLES) as f64
        * graph.edge_count() as f64
}

/// The steps that a pin takes beyond one neighbour. A list that dwarfs all the others is not walked.
fn walked(graph: &Ranked, pin: usize, neighbour: usize) -> f64 {
    let (degree, is_largest) =
        (graph.degree(neighbour), graph.neighbours(pin).last() == Some(&(neighbour as u32)));
    let others =
        || graph.neighbours(pin).iter().map(|&node| graph.degree(node as usize) + 1).sum::<usize>() - degree;
    if graph.degree(pin) == 1 || is_largest && is_worth_searching(degree, others()) {
        1.0
    } else {
        degree as f64
    }
}

/// An unbiased estimate of the 4-cycles on an edge, from those through one more neighbour of its lower end.
fn four_cycles(graph: &Ranked, a: usize, b: usize, random: &mut Random) -> f64 {
    let (low, high) = (a.min(b), a.max(b));
    let third = graph.neighbours(low)[random.below(graph.degree(low) as u64) as usize] as usize;
    if third == high {
        return 0.0;
    }
    let (short, long) = (graph.neighbours(third.min(high)), graph.neighbours(third.max(high)));
    let stride = short.len().div_ceil(SAMPLES);
    let is_fourth = |node: &&u32| **node as usize != low && long.binary_search(node).is_ok();
    (graph.degree(low) * stride) as f64 * short.iter().step_by(stride).filter(is_fourth).count() as f64
}

pub(super) fn equations(request: &Request) -> f64 {
    let (graph, base) = (request.ranked, request.size - 1);
    let mut random = Random::new(1);
    let instances = if let Selection::All = request.selection {
        let each = arcs(graph).map(|(node, _)| {
            connected_sets(graph, &[node as u32], base, &mut random) / graph.degree(node) as f64
        });
        each.sum::<f64>() / SAMPLES as f64 * graph.targets.len() as f64 / base as f64
    } else {
        // With no table of pairs, each instance also scans a list.
        let samples = (8 * request.rows()).min(SAMPLES);
        let each = (0..samples).map(|sample| {
            let root = Root::of(request, sample * request.rows() / samples);
            let ends = [root.node as u32, root.other_end as u32];
            connected_sets(graph, &ends[..if request.kind == Kind::Edge { 2 } else { 1 }], base, &mut random)
        });
        3.0 * each.sum::<f64>() / samples.max(1) as f64 * request.rows() as f64
    };
    let starts = if let Selection::All = request.selection { graph.edge_count() } else { request.rows() };
    instances * PER_INSTANCE[request.size - 2]
        + starts as f64 * EQUATIONS_PER_EDGE[request.size - 2]
        + request.rows() as f64 * request.columns as f64 * PER_CELL[request.size - 2]
}

/// The ends of arcs at even spaces along the adjacency array, so each node is drawn in proportion to its degree.
fn arcs(graph: &Ranked) -> impl Iterator<Item = (usize, usize)> + '_ {
    let count = graph.targets.len() as u64;
    (0..if count == 0 { 0 } else { SAMPLES as u64 }).map(move |sample| {
        let arc = (2 * sample + 1) * count / (2 * SAMPLES as u64);
        let source = graph.offsets.partition_point(|&offset| u64::from(offset) <= arc) - 1;
        (source, graph.targets[arc as usize] as usize)
    })
}

/// An unbiased estimate of how many connected sets of `size` nodes contain the given ones: the
/// product of the choices along one random branch of Wernicke's enumeration.
fn connected_sets(graph: &Ranked, given: &[u32], size: usize, random: &mut Random) -> f64 {
    let (mut held, mut choices, mut estimate) = (Vec::<u32>::new(), Vec::new(), 1.0);
    for place in 0..size - 1 {
        let node = given.get(place).copied().unwrap_or_else(|| {
            let choice = random.below(choices.len().max(1) as u64) as usize;
            estimate *= choices.len() as f64;
            choices.truncate(choice + 1);
            choices.pop().unwrap_or(given[0])
        });
        let is_new = |other: &&u32| {
            !given.contains(other)
                && held.iter().all(|&earlier| graph.arc_between(earlier as usize, **other as usize).is_none())
        };
        choices.extend(graph.neighbours(node as usize).iter().filter(is_new));
        held.push(node);
    }
    if size > given.len() { estimate * choices.len() as f64 } else { 1.0 }
}
