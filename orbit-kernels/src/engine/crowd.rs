//! A short cut for graphs that are mostly one class of twins, a *crowd*, as a star, a book and K3,n are. It serves
//! where pinning few twins is not enough: the equations engine has no pins, and six-node kernels pair twins at a hub.
//!
//! Every count is a polynomial in the crowd's size, of a degree below the graphlet size. So a few
//! counts with a tiny crowd settle it, where walking the real one might take quadratic time.

use std::collections::HashMap;

use super::back_end::{BackEnd, Cost, Fit, choose};
use super::job::{Job, Selection, Subject};
use super::options::Engine;
use super::request::Request;
use super::{prices, rows};
use crate::base::memory;
use crate::base::word::{Wide, Word};
use crate::catalogue::shape::{Kind, Shape};
use crate::table::{Destination, Sink};
use crate::{Error, Graph};

const SMALLEST: usize = 256;
const SAMPLES: usize = 8;

/// All orbits of a shape.
pub(super) struct Crowd {
    pub shape: Shape,
    /// Those that count the small graphs.
    pub others: Vec<Box<dyn BackEnd>>,
}

impl BackEnd for Crowd {
    fn engine(&self) -> Engine {
        self.others[0].engine()
    }

    fn fit(&self, job: &Job) -> Result<Fit, Error> {
        // Up to five nodes, a whole table is decomposed, which pins few twins.
        let may_be_quadratic = self.shape.size > 5 || !job.has_all_rows();
        let applies =
            job.options.engine == Engine::Auto && may_be_quadratic && find(&self.request(job)?).is_some();
        Ok(if applies { Fit::Best } else { Fit::Unfit })
    }

    fn estimate(&self, job: &Job) -> Result<Cost, Error> {
        let request = &self.request(job)?;
        let smallest = Thinned::of(request)?.smallest;
        let small = &Job::new(job.options, Subject::plain(&smallest), job.kind, job.monitor);
        let Cost { nanoseconds, bytes, .. } = self.choose(small)?.estimate(small)?;
        let tables = (2 * small.rows() * request.columns * size_of::<Wide>()) as f64;
        let rows = prices::rows(&Request { size: 2, ..*request });
        Ok(Cost {
            nanoseconds: self.shape.size as f64 * nanoseconds + rows,
            bytes: bytes + tables,
            ..Cost::default()
        })
    }

    fn deliver(&self, job: &Job, destination: Destination) -> Result<(), Error> {
        let request = &self.request(job)?;
        let thinned = Thinned::of(request)?;
        let edges = thinned.smallest.edges();
        let selection = if job.kind == Kind::Edge { Selection::Edges(edges) } else { Selection::All };
        let mut sums =
            memory::filled(Wide::ZERO, selection.rows(job.kind, &thinned.smallest) * request.columns);
        for (more, weight) in (0..).zip(weights(thinned.members - 1, self.shape.size)) {
            let (graph, monitor) = (thinned.with_more(more)?, job.monitor.part(1.0 / self.shape.size as f64));
            let small =
                &Job { selection, ..Job::new(job.options, Subject::plain(&graph), job.kind, &monitor) };
            let mut counts = Vec::new();
            self.choose(small)?.deliver(small, Destination::Wide(Sink::Table(&mut counts)))?;
            sums.iter_mut().zip(counts).for_each(|(sum, count)| *sum += weight * Wide::truncated(count));
        }
        let edge_rows: HashMap<_, _> = edges.iter().copied().zip(0..).collect();
        rows::deliver(request, destination, &|| (), &|_, root, row: &mut [Wide]| {
            let ends = ends(&thinned.ids, request.ranked.ids[root.node], request.ranked.ids[root.other_end]);
            let place = if job.kind == Kind::Edge { edge_rows[&ends] } else { ends.0 as usize };
            row.copy_from_slice(&sums[place * row.len()..][..row.len()]);
            Ok(())
        })
    }
}

impl Crowd {
    fn request<'a>(&self, job: &Job<'a>) -> Result<Request<'a>, Error> {
        Request::new(job, self.shape.size, self.shape.columns())
    }

    /// What is left of a graph may hold another crowd.
    fn choose(&self, job: &Job) -> Result<&dyn BackEnd, Error> {
        choose(std::iter::once(self as &dyn BackEnd).chain(self.others.iter().map(Box::as_ref)), job)
    }
}

/// A graph in which the other nodes come first, and then one member of the crowd, who stands for all.
struct Thinned {
    smallest: Graph,
    /// By the caller's id: the node there.
    ids: Vec<u32>,
    members: usize,
}

impl Thinned {
    fn of(request: &Request) -> Result<Self, Error> {
        let (graph, crowd) = (request.graph, find(request).expect("the job fits"));
        let member = (graph.node_count() - crowd.len()) as u32;
        let mut ids = memory::filled(0, graph.node_count());
        crowd.iter().for_each(|&node| ids[node as usize] = u32::MAX);
        let mut others = 0..member;
        for id in &mut ids {
            *id = if *id == u32::MAX { member } else { others.next().unwrap_or(0) };
        }
        let edges = graph.edges().iter().map(|&(a, b)| ends(&ids, a, b));
        Ok(Self { smallest: Graph::with_nodes(member as usize + 1, edges)?, ids, members: crowd.len() })
    }

    fn with_more(&self, members: u32) -> Result<Graph, Error> {
        let (edges, member) = (self.smallest.edges(), self.smallest.node_count() as u32 - 1);
        let of_member = edges.iter().filter(|edge| edge.1 == member);
        let copies = of_member.flat_map(|edge| (1..=members).map(|copy| (edge.0, member + copy)));
        Graph::with_nodes((member + 1 + members) as usize, edges.iter().copied().chain(copies))
    }
}

fn ends(ids: &[u32], a: u32, b: u32) -> (u32, u32) {
    let (a, b) = (ids[a as usize], ids[b as usize]);
    (a.min(b), a.max(b))
}

/// The caller's ids of a crowd that has so many of the edges that all the small counts together have fewer.
fn find(request: &Request) -> Option<Vec<u32>> {
    let (graph, size) = (request.ranked, request.size);
    let fits =
        (graph.node_count() as f64 * (graph.max_degree() as f64).powi(size as i32 - 1)) < u128::MAX as f64;
    if size < 5 || graph.max_degree() < SMALLEST || !fits {
        return None;
    }
    let is_most = |members: usize, member: usize| {
        members >= SMALLEST
            && size * (graph.edge_count() - (members * graph.degree(member)).min(graph.edge_count()))
                < graph.edge_count()
    };
    (0..SAMPLES).find_map(|sample| {
        let step = (2 * sample + 1) * (graph.targets.len() / (2 * SAMPLES));
        let member = graph.targets[step].min(graph.targets[graph.back_steps[step] as usize]) as usize;
        let candidates = graph.neighbours(graph.neighbours(member)[0] as usize);
        is_most(candidates.len(), member).then_some(())?;
        let twins =
            candidates.iter().filter(|&&other| graph.neighbours(other as usize) == graph.neighbours(member));
        Some(twins.map(|&twin| graph.ids[twin as usize]).collect::<Vec<_>>())
            .filter(|crowd| is_most(crowd.len(), member))
    })
}

/// The weights that take a polynomial's values at `0..points` to its value at `at`, by Newton's forward differences.
fn weights(at: usize, points: usize) -> impl Iterator<Item = Wide> {
    let choose = |from: usize, count: usize| {
        Wide::truncated((0..count as u128).fold(1, |ways, taken| ways * (from as u128 - taken) / (taken + 1)))
    };
    (0..points).map(move |point| {
        let terms =
            (point..points).map(|order| (choose(at, order) * choose(order, point), (order - point) % 2 == 1));
        terms.fold(Wide::ZERO, |sum, (term, negative)| if negative { sum - term } else { sum + term })
    })
}
