//! The choice of engine, by how long each would take on a seeded sample of the graph.

use crate::base::random::Random;
use crate::catalogue::shape::Kind;
use crate::engine::request::{Request, Selection};
use crate::graph::ranked::Ranked;
use crate::runtime::Root;

const SAMPLES: usize = 512;

/// Nanoseconds on one thread of the reference machine, by graphlet size from 2.
type Prices = [f64; 6];

/// For each smaller graphlet that the equations engine lists.
const PER_INSTANCE: Prices = [5.0, 10.0, 20.0, 30.0, 45.0, 50.0];
/// For each edge in the decomposition, times the geometric mean of its ends' degrees.
const PER_DEGREE: Prices = [0.0, 1.0, 2.0, 15.0, 1800.0, f64::INFINITY];
/// Starting the loops at an edge, which is most of the work in a sparse graph.
const EQUATIONS_PER_EDGE: Prices = [25.0, 80.0, 400.0, 1500.0, 8000.0, 50_000.0];
const DECOMPOSITION_PER_EDGE: Prices = [20.0, 40.0, 70.0, 250.0, 1000.0, f64::INFINITY];
/// For each cell of the table.
const PER_CELL: Prices = [8.0, 8.0, 8.0, 8.0, 15.0, 15.0];

/// How to count. The result is the same; see [`Counter::engine`](crate::Counter::engine).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Whichever should be faster.
    #[default]
    Auto,
    /// Lists the graphlets one node smaller. It needs only a row's surroundings, but hubs slow it.
    Equations,
    /// Counts patterns that fold into small cores, for up to 6 nodes.
    Decomposition,
}

/// The engine that a count would use, and about how long it would take.
///
/// ```
/// use orbit_kernels::{Counter, Graph};
///
/// let ring = Graph::from_edges((0..1000).map(|node| (node, (node + 1) % 1000)))?;
/// let estimate = Counter::new().estimate_nodes(5, &ring)?;
/// println!("{:?} would take about {:.3} s", estimate.engine, estimate.seconds);
/// assert!(estimate.seconds > 0.0);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The engine; never [`Engine::Auto`].
    pub engine: Engine,
    /// The time on one thread of a 2.5 GHz server processor, to within a small factor.
    pub seconds: f64,
}

/// The engine to run.
pub(crate) fn choose(request: &Request, wanted: Engine) -> Engine {
    match wanted {
        Engine::Auto if request.shape.program().is_none() => Engine::Equations,
        // Up to five nodes, decomposing a whole table is never much the slower, and sampling would be.
        Engine::Auto if request.shape.size <= 5 && matches!(request.selection, Selection::All) => {
            Engine::Decomposition
        }
        Engine::Auto if equations(request) <= decomposition(request) => Engine::Equations,
        Engine::Auto => Engine::Decomposition,
        _ => wanted,
    }
}

pub(crate) fn estimate(request: &Request, wanted: Engine) -> Estimate {
    let engine = choose(request, wanted);
    let nanoseconds = if engine == Engine::Equations { equations(request) } else { decomposition(request) };
    Estimate { engine, seconds: nanoseconds * 1e-9 }
}

fn solving(request: &Request) -> f64 {
    request.rows() as f64 * request.shape.columns() as f64 * PER_CELL[request.shape.size - 2]
}

fn decomposition(request: &Request) -> f64 {
    let graph = request.ranked;
    // Most loops run over an edge's lower end, and a few over its higher one.
    let degrees = arcs(graph).map(|(a, b)| (graph.degree(a) as f64 * graph.degree(b) as f64).sqrt());
    let per_degree =
        PER_DEGREE[request.shape.size - 2] * if request.shape.kind == Kind::Edge { 2.5 } else { 1.0 };
    let per_edge =
        degrees.sum::<f64>() / SAMPLES as f64 * per_degree + DECOMPOSITION_PER_EDGE[request.shape.size - 2];
    graph.edge_count() as f64 * per_edge + solving(request)
}

fn equations(request: &Request) -> f64 {
    let (graph, base) = (request.ranked, request.shape.size - 1);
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
            connected_sets(
                graph,
                &ends[..if request.shape.kind == Kind::Edge { 2 } else { 1 }],
                base,
                &mut random,
            )
        });
        3.0 * each.sum::<f64>() / samples.max(1) as f64 * request.rows() as f64
    };
    let starts = if let Selection::All = request.selection { graph.edge_count() } else { request.rows() };
    instances * PER_INSTANCE[request.shape.size - 2]
        + starts as f64 * EQUATIONS_PER_EDGE[request.shape.size - 2]
        + solving(request)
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
