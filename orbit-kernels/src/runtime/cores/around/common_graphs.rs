//! The cores in which all other nodes are joined to both of a pair, the *ends*: those of six nodes, and those of five
//! with a weight or at an arc.
//!
//! The pin is the lower end. The other nodes then lie in the subgraph H on the pair's common neighbours, so each
//! marginal counts some graph of three or four nodes in H, from the sums of `subgraph.rs`.
//!
//! # Safety
//! - Tables by position, by item and by member are sized by the surroundings and the row at hand.

use super::row_links::{RowLink, RowLinks};
use super::subgraph::{Member, Subgraph};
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

// The numbers of node columns, in order: for a member apart from the links, for one on them, for one on them if the
// ends are joined, for any node of an octahedron, and for an end.
const APART: usize = 9;
const ON_LINKS: usize = 17;
const IF_JOINED: usize = 10;
const OCTAHEDRON: usize = APART + ON_LINKS + IF_JOINED;
const OF_ENDS: usize = 24;

/// A spoke has this many marginals with a column for each direction. The last three edge columns are pooled.
const DIRECTED: usize = 5;
/// Whether each of those is rooted at the arc from the member to the end.
const LEADS_TO_END: [bool; DIRECTED] = [true, true, false, false, true];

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

/// Sums over the members, some of them for each end: the pin, and then the far one.
#[derive(Default)]
struct Totals<S> {
    degrees: S,
    weights: [S; 2],
    /// The maps into H of an edge, of a path of three nodes and of a triangle.
    edges: S,
    paths: S,
    triangles: S,
    // The same, weighted by the degree of one node or by its spoke's triangles.
    edges_by_degree: S,
    edges_by_weight: [S; 2],
    paths_by_centre: [S; 2],
    paths_by_leaf: [S; 2],
    triangles_by_weight: [S; 2],
    // The same, weighted by the triangles on one link.
    edges_by_link: S,
    paths_by_link: S,
    /// The maps of a star, a path, a paw and a diamond.
    of_four_nodes: [S; 4],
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

/// A member's maps into H, as some node of a small graph. Those of all members add up to the graph's.
impl<S: Word> Member<S> {
    #[inline(always)]
    fn links(&self) -> S {
        self.own[0]
    }

    /// Of a path of three nodes.
    #[inline(always)]
    fn as_centre(&self) -> S {
        self.links() * (self.links() - S::ONE)
    }

    #[inline(always)]
    fn as_leaf(&self) -> S {
        self.beside[0] - self.links()
    }

    /// As the centre of a star, the second node of a path, the centre of a paw, and on the spine of a diamond.
    #[inline(always)]
    fn inside_four_nodes(&self) -> [S; 4] {
        let others = self.links() - S::of(2);
        let in_path = (self.links() - S::ONE) * self.as_leaf() - self.triangles;
        [self.as_centre() * others, in_path, self.triangles * others, self.squared_triangles - self.triangles]
    }
}

/// In each method, H has n nodes. Each result is in the order of the columns, and a member's counts both orders of the
/// ends.
impl<S: Word> Totals<S> {
    #[inline(always)]
    fn add(&mut self, member: &Member<S>, weight_at_pin: S) {
        let ([links, _, degree, weights], centre) = (member.own, member.as_centre());
        let by_weight = |maps: S| [maps * weight_at_pin, maps * (weights - weight_at_pin)];
        self.edges += links;
        self.paths += centre;
        self.triangles += member.triangles;
        self.edges_by_degree += links * degree;
        add_row(&mut self.edges_by_weight, by_weight(links));
        add_row(&mut self.paths_by_centre, by_weight(centre));
        add_row(&mut self.paths_by_leaf, by_weight(member.as_leaf()));
        add_row(&mut self.triangles_by_weight, by_weight(member.triangles));
        self.edges_by_link += member.link_weights;
        self.paths_by_link += (links - S::ONE) * member.link_weights;
        add_row(&mut self.of_four_nodes, member.inside_four_nodes());
    }

    #[inline(always)]
    fn apart(&self, member: &Member<S>, n: S) -> [S; APART] {
        let ([links, _, degree, weight], [.., degrees_beside, weights_beside]) = (member.own, member.beside);
        let (two, [second, third, fourth]) = (S::of(2), [1, 2, 3].map(|taken| n - S::of(taken)));
        [
            two * third * (self.degrees - degree),
            third * (self.weights[0] + self.weights[1] - weight),
            two * (self.edges_by_degree - links * degree - degrees_beside),
            self.edges_by_weight[0] + self.edges_by_weight[1] - links * weight - weights_beside,
            two * (self.edges_by_link - two * member.link_weights),
            two * second * third * fourth,
            two * fourth * (self.edges - two * links),
            two * (self.paths - member.as_centre() - two * member.as_leaf()),
            two * (self.triangles - S::of(3) * member.triangles),
        ]
    }

    /// With any ends, and then with joined ones.
    #[inline(always)]
    fn on_links(&self, member: &Member<S>, n: S) -> ([S; ON_LINKS], [S; IF_JOINED]) {
        let [links, _, degree, weight] = member.own;
        let [links_beside, in_star, degrees_beside, weights_beside] = member.beside;
        let (two, third, fourth) = (S::of(2), n - S::of(2), n - S::of(3));
        let (centre, leaf, triangles) = (member.as_centre(), member.as_leaf(), member.triangles);
        let [star, path, paw, diamond] = member.inside_four_nodes();
        let path_end = member.further[0] - links_beside - centre - triangles;
        let paw_tail = member.further[1] - two * triangles;
        let paw_base = member.triangles_by_links - two * triangles;
        let centre_by_weight = (links - S::ONE) * weights_beside;
        let on_links = [
            two * (links * (self.degrees - degree) - degrees_beside),
            third * weights_beside,
            links * (self.weights[0] + self.weights[1] - weight) - weights_beside,
            centre_by_weight,
            two * third * fourth * links,
            two * fourth * leaf,
            two * fourth * centre,
            two * fourth * triangles,
            two * (links * (self.edges - two * links + two) - two * links_beside),
            two * in_star,
            two * star,
            two * path_end,
            two * path,
            two * paw_tail,
            two * paw_base,
            two * paw,
            two * diamond,
        ];
        let if_joined = [
            two * n * leaf,
            two * n * centre,
            centre_by_weight,
            two * n * triangles,
            two * in_star,
            two * star,
            two * path_end,
            two * path,
            two * paw_tail,
            two * paw_base,
        ];
        (on_links, if_joined)
    }

    #[inline(always)]
    fn of_spoke(&self, member: &Member<S>, n: S, is_joined: bool) -> [S; DIRECTED + 1] {
        let (links, third, leaf) = (member.links(), n - S::of(2), member.as_leaf());
        let if_joined = if is_joined { leaf } else { S::ZERO };
        [(n - S::ONE) * third, self.edges - links - links, third * links, member.as_centre(), if_joined, leaf]
    }

    /// `other` is the place of the other end among the totals, and `degree` is that one's.
    #[inline(always)]
    fn of_end(&self, n: S, other: usize, degree: S, is_joined: bool, octahedra: S) -> [S; 1 + OF_ENDS] {
        let (two, [second, third, fourth]) = (S::of(2), [1, 2, 3].map(|taken| n - S::of(taken)));
        let [stars, paths, paws, diamonds] = self.of_four_nodes;
        let if_joined = |maps: S| if is_joined { maps } else { S::ZERO };
        [
            octahedra,
            n * second * third * degree,
            second * third * self.weights[other],
            third * self.edges * degree,
            third * self.edges_by_weight[other],
            third * self.edges_by_link,
            self.edges * self.weights[other] - two * self.edges_by_weight[other],
            self.paths * degree,
            self.paths_by_link,
            self.paths_by_centre[other],
            self.paths_by_leaf[other],
            self.triangles * degree,
            self.triangles_by_weight[other],
            n * second * third * fourth,
            third * fourth * self.edges,
            fourth * self.paths,
            fourth * self.triangles,
            self.edges * (self.edges - two) - S::of(4) * self.paths,
            stars,
            paths,
            paws,
            diamonds,
            if_joined(paths),
            if_joined(paws),
            if_joined(diamonds),
        ]
    }
}
