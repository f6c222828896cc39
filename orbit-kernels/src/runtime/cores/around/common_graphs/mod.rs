//! The cores in which all other nodes are joined to both of a pair, the *ends*: those of six nodes, and those of five
//! with a weight or at an arc.
//!
//! The pin is the lower end. The other nodes then lie in the subgraph H on the pair's common neighbours, so each
//! marginal counts the maps of some graph of three or four nodes into H (`maps.rs`), from a few sums at each node of H
//! (`subgraph.rs`).
//!
//! # Safety
//! - Tables by position, by item and by member are sized by the surroundings and the row at hand.

mod maps;
mod subgraph;

use maps::{APART, DIRECTED, IF_JOINED, LEADS_TO_END, OCTAHEDRON, OF_ENDS, ON_LINKS, Totals};
use subgraph::{Member, Subgraph};

use super::row_links::{RowLink, RowLinks};
use super::surroundings::{Surroundings, SurroundingsFinder};
use crate::base::memory::{Pages, Room, Unchecked, Zeroable};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{EdgeColumn, Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::with_vectors;

/// `S` is the word of the pass.
pub(in crate::runtime::cores) struct CommonGraphs<S> {
    finder: SurroundingsFinder<true>,
    links: RowLinks,
    sums: Sums<S>,
}

#[derive(Default)]
struct Sums<S> {
    near: Room<Near<S>>,
    /// By item of a link: the triangles on it, and the members apart from it over all pairs that hold it.
    by_link: Room<[S; 2]>,
    members: Room<Member<S>>,
    subgraph: Subgraph,
    cycles: Room<S>,
}

/// A near node's weights, and its marginals so far.
#[derive(Clone, Copy, Default)]
struct Near<S> {
    apart: [S; APART],
    on_links: [S; ON_LINKS],
    if_joined: [S; IF_JOINED],
    octahedra: S,
    of_spoke: [S; DIRECTED + 1],
    degree: S,
    /// The triangles on its edge to the pin.
    weight: S,
}

// SAFETY: it is made of words.
unsafe impl<S: Word> Zeroable for Near<S> {}

/// What stays the same for all pairs of one pin.
#[derive(Clone, Copy)]
struct Job<'a, W> {
    graph: Adjacency<'a>,
    around: Surroundings<'a>,
    /// Twice the triangles on each edge, unless no marginal in use is weighted by them.
    maps_on_edges: Option<EdgeColumn<'a, W>>,
    first_above: u32,
}

impl<W: Word> Job<'_, W> {
    #[inline(always)]
    fn triangles_on<S: Word>(self, step: usize) -> S {
        self.maps_on_edges.map_or(S::ZERO, |maps| S::widened(maps.at(self.graph.edge(step)).half()))
    }
}

impl<S: Word> Core for CommonGraphs<S> {
    const NODE_COLUMNS: usize = OCTAHEDRON + 1 + OF_ENDS;
    const EDGE_COLUMNS: usize = 2 * DIRECTED + 3;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        Self {
            finder: SurroundingsFinder::new(graph, pages),
            links: RowLinks::default(),
            sums: Sums::default(),
        }
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        _: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        let graph = Adjacency::of(inputs.graph);
        for pin in inputs.until_cancelled(pins).filter(|pin| graph.degree(pin.node) >= 3) {
            let Some((around, _)) = self.finder.find(graph, pin.node) else { continue };
            let is_end = |&slot: &usize| around.rows.length(slot) >= 3 && around.nodes[slot] > pin.node;
            let Some(first) = (0..around.slots()).find(is_end) else { continue };
            let job = Job {
                graph,
                around,
                maps_on_edges: inputs.earlier_columns[0],
                first_above: around.first_above(),
            };
            out.weight = pin.weight;
            with_vectors!(inputs.simd, W, V => {
                let (out, mut at_pin) = (&mut out.local(), [S::ZERO; 1 + OF_ENDS]);
                self.links.prepare(around);
                self.sums.start(job, &self.links);
                for slot in (first..around.slots()).filter(is_end) {
                    let links = self.links.of(around, around.rows.of(slot));
                    add_row(&mut at_pin, self.sums.credit_pair(job, slot, links, out));
                }
                out.node(around.pin, OCTAHEDRON, at_pin.map(W::widened));
                self.sums.credit_near(job, &self.links, out);
            });
        }
    }
}

impl<S: Word> Sums<S> {
    #[inline(always)]
    fn start<W: Word>(&mut self, job: Job<W>, links: &RowLinks) {
        let Job { graph, around, .. } = job;
        let near = Unchecked::room(&mut self.near, around.near);
        let by_link = Unchecked::room(&mut self.by_link, around.link_ends() as usize);
        self.members.at_least(around.near);
        self.cycles.at_least(around.near);
        for position in 0..around.near {
            let degree = S::from_count(graph.degree(around.nodes[position]));
            near[position] =
                Near { degree, weight: job.triangles_on(around.step_to(position)), ..Near::default() };
            for item in links.upward(around, position as u32) {
                by_link[item] = [job.triangles_on(around.row_steps[item] as usize), S::ZERO];
            }
        }
    }

    /// Credits the far end and its spokes, and gives the pin's share.
    #[inline(always)]
    fn credit_pair<W: Word>(
        &mut self,
        job: Job<W>,
        slot: usize,
        links: &[RowLink],
        out: &mut Credits<W, impl Core>,
    ) -> [S; 1 + OF_ENDS] {
        let Job { graph, around, .. } = job;
        let (row, steps, end) = (around.rows.of(slot), around.steps_of_row(slot), around.nodes[slot]);
        let (near, by_link) = (Unchecked::of_mut(&mut self.near), Unchecked::of_mut(&mut self.by_link));
        let members = Unchecked::of_mut(&mut self.members[..row.len()]);
        let (n, is_joined, mut totals) = (S::of(row.len()), slot < around.near, Totals::<S>::default());
        for ((member, &position), &step) in members.iter_mut().zip(row).zip(steps) {
            out.prefetch_edge(graph.edge(step as usize));
            let (&Near { degree, weight, .. }, far_weight) =
                (&near[position], job.triangles_on(step as usize));
            *member = Member { own: [S::ZERO, S::ZERO, degree, weight + far_weight], ..Member::default() };
            totals.degrees += degree;
            add_row(&mut totals.weights, [weight, far_weight]);
        }
        let mut octahedra = S::ZERO;
        if !links.is_empty() {
            for link in links {
                let [weight, members_apart] = &mut by_link[link.item];
                *members_apart += n - S::of(2);
                for place in [link.low, link.high] {
                    members[place].own[0] += S::ONE;
                    members[place].link_weights += *weight;
                }
            }
            self.subgraph.sum(members, links);
            for (member, &position) in members.iter().zip(row) {
                totals.add(member, near[position].weight);
            }
            // An octahedron is found from its lowest node alone.
            let first = row.partition_point(|&position| position < job.first_above);
            let twice = Unchecked::of_mut(&mut self.cycles[..row.len() - first]);
            twice.fill(S::ZERO);
            self.subgraph.four_cycles(first, links, twice);
            for (&position, &twice) in row[first..].iter().zip(twice.iter()) {
                near[position].octahedra += S::of(4) * twice;
                octahedra += twice;
            }
        }

        for ((member, &position), &step) in members.iter().zip(row).zip(steps) {
            let near = &mut near[position];
            add_row(&mut near.apart, totals.apart(member, n));
            if !links.is_empty() {
                let (on_links, if_joined) = totals.on_links(member, n);
                add_row(&mut near.on_links, on_links);
                if is_joined {
                    add_row(&mut near.if_joined, if_joined);
                }
            }
            let of_spoke = totals.of_spoke(member, n, is_joined);
            add_row(&mut near.of_spoke, of_spoke);
            credit_spoke(graph.edge(step as usize), around.nodes[position] < end, of_spoke, out);
        }
        if is_joined {
            out.edge(
                graph.edge(around.step_to(slot)),
                2 * DIRECTED + 2,
                [W::widened(S::of(2) * totals.paths)],
            );
        }
        let of_end = |other: usize, node| {
            totals.of_end(n, other, S::from_count(graph.degree(node)), is_joined, octahedra)
        };
        out.node(end, OCTAHEDRON, of_end(0, around.pin).map(W::widened));
        of_end(1, end)
    }

    #[inline(always)]
    fn credit_near<W: Word>(&self, job: Job<W>, links: &RowLinks, out: &mut Credits<W, impl Core>) {
        let Job { graph, around, .. } = job;
        for (position, near) in self.near[..around.near].iter().enumerate() {
            let node = around.nodes[position];
            out.node(node, 0, near.apart.map(W::widened));
            out.node(node, APART, near.on_links.map(W::widened));
            out.node(node, APART + ON_LINKS, near.if_joined.map(W::widened));
            out.node(node, OCTAHEDRON, [W::widened(near.octahedra)]);
            credit_spoke(graph.edge(around.step_to(position)), node < around.pin, near.of_spoke, out);
            for item in links.upward(around, position as u32) {
                let maps = S::of(4) * self.by_link[item as usize][1];
                out.edge(graph.edge(around.row_steps[item] as usize), 2 * DIRECTED + 1, [W::widened(maps)]);
            }
        }
    }
}

#[inline(always)]
fn credit_spoke<S: Word, W: Word>(
    edge: u32,
    member_is_lower: bool,
    maps: [S; DIRECTED + 1],
    out: &mut Credits<W, impl Core>,
) {
    for (marginal, leads_to_end) in LEADS_TO_END.into_iter().enumerate() {
        let leads_down = leads_to_end != member_is_lower;
        out.edge(edge, 2 * marginal + usize::from(leads_down), [W::widened(maps[marginal])]);
    }
    out.edge(edge, 2 * DIRECTED, [W::widened(maps[DIRECTED])]);
}
