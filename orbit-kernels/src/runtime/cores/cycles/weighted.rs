//! 4-cycles, weighted by the degree of one node or by the triangles on one edge.
//!
//! The first edge column holds the plain 4-cycles. At nodes, the columns weigh by the degree of the opposite node, and
//! by the triangles on an edge away from the node. At edges, they weigh by the degree of a node off the edge, by the
//! triangles on the opposite edge, and by those on an adjacent one.
//!
//! # Safety
//! - There is a record for each node, and they are zero between two pins.

use super::backoff::Backoff;
use super::group::paths_from;
use super::paths::PathFinder;
use super::picks::{Picks, pick};
use super::repeats::RepeatFinder;
use super::weights::{Record, Weighted};
use crate::base::memory::{Buffer, CACHE, Pages, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::{add_row, words};
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::{Vector, with_vectors};

/// With a path for every so many lower nodes, too many ends repeat for picking those out to pay.
const NODES_FOR_A_PATH: u64 = 4;

pub(in crate::runtime::cores) struct WeightedFourCycles<const AT_EDGES: bool> {
    finder: PathFinder,
    /// None if the records stay in the cache.
    repeats: Option<RepeatFinder>,
    backoff: Backoff,
    records: Buffer<Record>,
    far: Picks,
}

impl<const AT_EDGES: bool> Core for WeightedFourCycles<AT_EDGES> {
    const NODE_COLUMNS: usize = if AT_EDGES { 0 } else { 2 };
    const EDGE_COLUMNS: usize = if AT_EDGES { 4 } else { 1 };
    const LANES: usize = Self::EDGE_COLUMNS;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        let records = pages.zeros(graph.node_count());
        let repeats =
            (size_of_val(&records[..]) > CACHE).then(|| RepeatFinder::new(pages, graph.node_count()));
        Self {
            finder: PathFinder::default(),
            repeats,
            backoff: Backoff::default(),
            records,
            far: Picks::default(),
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
        let weighted = Weighted::of(inputs);
        let (records, far) = (Unchecked::buffer(&mut self.records), &mut self.far);
        for pin in inputs.until_cancelled(pins) {
            let (near, node) = (graph.steps_down(pin.node), pin.node);
            if near.len() < 2 {
                continue;
            }
            out.weight = pin.weight;
            let has_few_paths = || {
                let limit = u64::from(node) / NODES_FOR_A_PATH;
                near.len() as u64 * u64::from(graph.degree(node)) < limit || paths_from(graph, node) < limit
            };
            if let Some(repeats) =
                self.repeats.as_mut().filter(|_| self.backoff.allows_a_try() && has_few_paths())
            {
                with_vectors!(simd, W, V => {
                    let Some(paths) = self.finder.find_with::<true>(graph, node, 2) else { return };
                    let request = |x: u32, step: usize| {
                        records.prefetch(x);
                        weighted.request(step as u32);
                        out.prefetch_step(step);
                    };
                    let repeats = repeats.find(paths, request);
                    self.backoff.note(repeats.is_none_or(|repeats| 2 * repeats.len() < paths.ends.len()));
                    let Some(repeats) = repeats else { return };
                    let walk = || repeats.by_near().map(|(step, seconds)| (step, seconds.iter().map(|&step| step as usize)));
                    credit::<V, W, Self, _, _>(weighted, node, walk, records, far, &mut out.local());
                });
            } else {
                with_vectors!(simd, W, V => {
                    let walk = || near.clone().map(|step| (step, graph.onward_below(step)));
                    out.specialised::<V, _>(#[inline(always)] |out| {
                        credit::<V, W, Self, _, _>(weighted, node, walk, records, far, out);
                    });
                });
            }
        }
    }
}

/// The second steps of the paths that follow one first step.
trait Onward: ExactSizeIterator<Item = usize> + Clone {}

impl<T: ExactSizeIterator<Item = usize> + Clone> Onward for T {}

/// `walk` gives the pin's paths, or at least those that lie on a cycle.
#[inline(always)]
fn credit<V: Vector, W: Word, C: Core, S: Onward, P: Iterator<Item = (usize, S)>>(
    weighted: Weighted<W>,
    pin: u32,
    walk: impl Fn() -> P,
    records: &mut Unchecked<Record>,
    far: &mut Picks,
    out: &mut Credits<W, C>,
) {
    fill::<V, W>(weighted, walk(), records, far);
    let far = far.finish::<V>();
    if C::NODE_COLUMNS == 0 {
        credit_edges(weighted, pin, walk(), records, out);
        far.iter().for_each(|&x| records[x] = [0; 4]);
    } else {
        credit_near::<V, W>(weighted, walk(), records, out);
        credit_far(weighted.graph, pin, far, records, out);
    }
}

/// Lists the far nodes too.
#[inline(always)]
fn fill<V: Vector, W: Word>(
    weighted: Weighted<W>,
    paths: impl Iterator<Item = (usize, impl Onward)>,
    records: &mut Unchecked<Record>,
    far: &mut Picks,
) {
    let graph = weighted.graph;
    for (step, onward) in paths {
        let ahead = graph.offsets[graph.targets[step + 4]];
        graph.targets.prefetch(ahead);
        weighted.request(ahead);
        graph.request_ends(records, onward.clone());
        let start = weighted.start(step);
        for (cell, onward) in far.cells::<V>(onward.len()).iter_mut().zip(onward) {
            let x = graph.targets[onward];
            *cell = pick(x, records[x][0] == 0);
            V::add_to_four(&mut records[x], start, weighted.triangles(onward));
        }
    }
}

/// Credits the near nodes, and each edge with its plain 4-cycles.
#[inline(always)]
fn credit_near<V: Vector, W: Word>(
    weighted: Weighted<W>,
    paths: impl Iterator<Item = (usize, impl Onward)>,
    records: &Unchecked<Record>,
    out: &mut Credits<W, impl Core>,
) {
    let graph = weighted.graph;
    for (step, onward) in paths {
        out.prefetch_step(graph.offsets[graph.targets[step + 4]] as usize);
        let (mut sums, mut own_second) = (V::zero(), 0);
        out.steps(
            onward.clone(),
            #[inline(always)]
            |onward| {
                let record = &records[graph.targets[onward]];
                sums = sums.add64(V::of_four(record));
                own_second += u64::from(weighted.triangles(onward));
                words([2 * u64::from(record[0]) - 2])
            },
        );
        // A path makes a cycle with each of the others.
        let sums: [u64; 4] = sums.lanes();
        let own = weighted.start(step).map(|value| onward.len() as u64 * u64::from(value));
        out.step(step, words([2 * (sums[0] - own[0])]));
        out.node(
            graph.targets[step],
            0,
            words([2 * (sums[1] - own[1]), sums[2] - own[2] + (sums[3] - own_second)]),
        );
    }
}

/// Credits the far nodes and the pin, and clears the records.
#[inline(always)]
fn credit_far<W: Word>(
    graph: Adjacency,
    pin: u32,
    far: &[u32],
    records: &mut Unchecked<Record>,
    out: &mut Credits<W, impl Core>,
) {
    let (degree, mut at_pin) = (W::from_count(graph.degree(pin)), [W::ZERO; 2]);
    let is_large = size_of_val(&**records) > 2 * CACHE;
    for &x in far {
        let [count, _, first, second] = std::mem::take(&mut records[x]).map(u64::from);
        // Where the rows stay in the cache, adding zeros is cheaper than a branch.
        if is_large && count == 1 {
            continue;
        }
        let pairs = W::from_count(count * (count - 1));
        out.node(x, 0, [pairs * degree, W::from_count((count - 1) * first)]);
        add_row(&mut at_pin, [pairs * W::from_count(graph.degree(x)), W::from_count((count - 1) * second)]);
    }
    out.node(pin, 0, at_pin);
}

#[inline(always)]
fn credit_edges<W: Word>(
    weighted: Weighted<W>,
    pin: u32,
    paths: impl Iterator<Item = (usize, impl Onward)>,
    records: &Unchecked<Record>,
    out: &mut Credits<W, impl Core>,
) {
    let graph = weighted.graph;
    let pin_degree = u64::from(graph.degree(pin));
    for (step, onward) in paths {
        out.prefetch_step(graph.offsets[graph.targets[step + 4]] as usize);
        let [_, degree, on_first, _] = weighted.start(step).map(u64::from);
        let mut at_first = [W::ZERO; 4];
        out.steps(
            onward,
            #[inline(always)]
            |onward| {
                let (x, on_second) = (graph.targets[onward], u64::from(weighted.triangles(onward)));
                // The same sums over the other paths to x, each of which closes a cycle.
                let [count, degrees, first, second] = records[x].map(u64::from);
                let (others, degrees, first, second) =
                    (count - 1, degrees - degree, first - on_first, second - on_second);
                let far_degree = u64::from(graph.degree(x));
                add_row(
                    &mut at_first,
                    words([
                        2 * others,
                        others * far_degree + degrees,
                        2 * second,
                        others * on_second + first,
                    ]),
                );
                words([2 * others, others * pin_degree + degrees, 2 * first, others * on_first + second])
            },
        );
        out.step(step, at_first);
    }
}
