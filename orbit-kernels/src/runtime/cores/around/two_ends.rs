//! The two cores of six nodes in which a path of three edges joins two ends that share two neighbours. In the second,
//! those neighbours are linked.
//!
//! The pin is the higher end. Only the lists of the lower far nodes that share two neighbours with it are walked.
//!
//! # Safety
//! - `beside` has an item for each node, and `touched` one for each step that is walked.

use super::row_links::{RowLink, RowLinks};
use super::surroundings::{Shared, Surroundings, SurroundingsFinder};
use crate::base::memory::{Buffer, Pages, Room, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;

// The first of two columns, one for each core: for the path's inner nodes or outer edges, for the ends or the path's
// middle edge, and for the shared neighbours or their edges to the ends.
const OF_PATH: usize = 0;
const OF_ENDS: usize = 2;
const OF_MIDDLE: usize = 2;
const OF_SHARED: usize = 4;
/// The second core's link.
const OF_LINK: usize = 6;

/// `S` is the word of the pass.
pub(in crate::runtime::cores) struct TwoEnds<S, const AT_EDGES: bool> {
    finder: SurroundingsFinder<AT_EDGES>,
    links: RowLinks,
    sums: Sums<S, AT_EDGES>,
}

#[derive(Default)]
struct Sums<S, const AT_EDGES: bool> {
    /// By node: for each core, the ways to choose the shared neighbours, over the lower ends that it is next to. They are
    /// zero between two pins.
    beside: Buffer<[S; 2]>,
    /// The nodes where those are not zero.
    touched: Room<u32>,
    reached: usize,
    /// By position: its marginals as a shared neighbour.
    by_position: Room<[S; 2]>,
    /// By item of a link: the paths of the ends that share it.
    by_link: Room<S>,
    /// By place in a row: its links there.
    links_in_row: Room<u32>,
}

impl<S: Word, const AT_EDGES: bool> Core for TwoEnds<S, AT_EDGES> {
    const NODE_COLUMNS: usize = if AT_EDGES { 0 } else { OF_LINK };
    const EDGE_COLUMNS: usize = if AT_EDGES { OF_LINK + 1 } else { 0 };
    const LANES: usize = if AT_EDGES { OF_SHARED } else { 0 };

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        Self {
            finder: SurroundingsFinder::new(graph, pages),
            links: RowLinks::default(),
            sums: Sums { beside: pages.zeros(graph.node_count()), ..Sums::default() },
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
        for pin in inputs.until_cancelled(pins) {
            let Some((around, mut shared)) = self.finder.find(graph, pin.node) else { continue };
            out.weight = pin.weight;
            let (sums, out) = (&mut self.sums, &mut out.local());
            self.links.prepare(around);
            sums.start(around);
            for slot in (0..around.slots())
                .filter(|&slot| around.nodes[slot] < pin.node && around.rows.length(slot) >= 2)
            {
                shared.complete(graph, graph.neighbours(around.nodes[slot]));
                sums.credit_lower_end(
                    graph,
                    around,
                    slot,
                    &shared,
                    self.links.of(around, around.rows.of(slot)),
                    out,
                );
            }
            sums.credit_paths(graph, around, &shared, out);
            sums.credit_near(graph, around, out);
        }
    }
}

impl<S: Word, const AT_EDGES: bool> Sums<S, AT_EDGES> {
    #[inline(always)]
    fn start(&mut self, around: Surroundings) {
        self.reached = 0;
        self.by_position.at_least(around.near)[..around.near].fill([S::ZERO; 2]);
        self.links_in_row.at_least(around.near);
        if AT_EDGES {
            self.by_link.at_least(around.link_ends() as usize)[..around.link_ends() as usize].fill(S::ZERO);
        }
    }

    #[inline(always)]
    fn credit_lower_end<W: Word>(
        &mut self,
        graph: Adjacency,
        around: Surroundings,
        slot: usize,
        shared: &Shared,
        links: &[RowLink],
        out: &mut Credits<W, impl Core>,
    ) {
        let (end, row) = (around.nodes[slot], around.rows.of(slot));
        let ways = [S::of(row.len()) * S::of(row.len() - 1), S::of(2 * links.len())];
        let (beside, mut reached, mut paths) = (Unchecked::of_mut(&mut self.beside), self.reached, 0);
        let touched = Unchecked::room(&mut self.touched, reached + graph.steps(end).len());
        let mut middles_towards = |node: u32| {
            touched[reached] = node;
            reached += usize::from(beside[node][0] == S::ZERO);
            add_row(&mut beside[node], ways);
            paths += u64::from(shared.by(node));
            S::from_count(shared.by(node))
        };
        if AT_EDGES {
            out.steps(graph.steps(end), |step| {
                let middles = middles_towards(graph.targets[step]);
                [W::widened(ways[0] * middles), W::widened(ways[1] * middles)]
            });
        } else {
            graph.neighbours(end).iter().for_each(|&node| _ = middles_towards(node));
        }
        self.reached = reached;

        let (paths, links_in_row) = (S::from_count(paths), Unchecked::of_mut(&mut self.links_in_row));
        for link in links {
            links_in_row[link.low] += 1;
            links_in_row[link.high] += 1;
            if AT_EDGES {
                Unchecked::of_mut(&mut self.by_link)[link.item] += paths;
            }
        }
        for (place, &position) in row.iter().enumerate() {
            let maps = [
                paths * S::of(row.len() - 1),
                paths * S::from_count(std::mem::take(&mut links_in_row[place])),
            ];
            add_row(&mut Unchecked::of_mut(&mut self.by_position)[position], maps);
            if AT_EDGES {
                out.edge(
                    graph.edge(around.steps_of_row(slot)[place] as usize),
                    OF_SHARED,
                    maps.map(W::widened),
                );
            }
        }
        if !AT_EDGES {
            let maps = [W::widened(ways[0] * paths), W::widened(ways[1] * paths)];
            out.node(end, OF_ENDS, maps);
            out.node(around.pin, OF_ENDS, maps);
        }
    }

    /// What the paths have beside the pin, and in their middle.
    #[inline(always)]
    fn credit_paths<W: Word>(
        &mut self,
        graph: Adjacency,
        around: Surroundings,
        shared: &Shared,
        out: &mut Credits<W, impl Core>,
    ) {
        let (beside, touched) = (Unchecked::of_mut(&mut self.beside), &self.touched[..self.reached]);
        for first in graph.steps(around.pin).take_while(|_| !touched.is_empty()) {
            let (middle, mut sums) = (graph.targets[first], [S::ZERO; 2]);
            let mut onward = |step: usize| {
                let [first, second] = beside[graph.targets[step]];
                add_row(&mut sums, [first, second]);
                let mut lanes = [W::ZERO; OF_SHARED];
                lanes[OF_MIDDLE..].copy_from_slice(&[W::widened(first + first), W::widened(second + second)]);
                lanes
            };
            match (shared.unwalked == Some(middle), AT_EDGES) {
                (true, true) => {
                    out.steps(graph.steps_to(middle, touched.iter().copied()).into_iter(), onward)
                }
                (true, false) => graph
                    .steps_to(middle, touched.iter().copied())
                    .into_iter()
                    .for_each(|step| _ = onward(step)),
                (false, true) => out.steps(graph.steps(middle), onward),
                (false, false) => graph.steps(middle).for_each(|step| _ = onward(step)),
            }
            credit_neighbour::<_, AT_EDGES>(graph, first, OF_PATH, sums.map(W::widened), out);
        }
        for &node in touched {
            let (ways, middles) = (std::mem::take(&mut beside[node]), S::from_count(shared.by(node)));
            if !AT_EDGES {
                out.node(node, OF_PATH, [W::widened(ways[0] * middles), W::widened(ways[1] * middles)]);
            }
        }
    }

    /// With the maps that have both ends at the pin, whose path is a triangle.
    #[inline(always)]
    fn credit_near<W: Word>(&self, graph: Adjacency, around: Surroundings, out: &mut Credits<W, impl Core>) {
        let (degree, paths) = (W::of(around.neighbours.len()), W::from_count(around.link_ends()));
        let (ways, two) = ([degree * (degree - W::ONE), paths], W::of(2));
        // A node is shared whichever end the pin is.
        let times = if AT_EDGES { W::ONE } else { two };
        for position in 0..around.near {
            let (step, links) = (around.step_to(position), W::from_count(around.rows.length(position)));
            let [first, second] = self.by_position[position].map(|maps| times * W::widened(maps));
            credit_neighbour::<_, AT_EDGES>(graph, step, OF_SHARED, [first, second + paths * links], out);
            credit_neighbour::<_, AT_EDGES>(graph, step, OF_PATH, [ways[0] * links, ways[1] * links], out);
        }
        for step in graph.steps(around.pin).take_while(|_| paths != W::ZERO) {
            credit_neighbour::<_, AT_EDGES>(graph, step, OF_SHARED, [paths * (degree - W::ONE)], out);
        }
        if !AT_EDGES {
            return out.node(around.pin, OF_ENDS, [ways[0] * paths, ways[1] * paths]);
        }
        for (&step, &shared_by) in around.row_steps[0..around.link_ends()].iter().zip(&self.by_link[..]) {
            out.edge(graph.edge(step as usize), OF_MIDDLE, ways);
            out.edge(graph.edge(step as usize), OF_LINK, [paths + two * two * W::widened(shared_by)]);
        }
    }
}

/// Credits the end of a step from the pin, or its edge.
#[inline(always)]
fn credit_neighbour<W: Word, const AT_EDGES: bool>(
    graph: Adjacency,
    step: usize,
    first: usize,
    maps: impl AsRef<[W]>,
    out: &mut Credits<W, impl Core>,
) {
    for (column, &maps) in (first..).zip(maps.as_ref()) {
        if AT_EDGES {
            out.edge(graph.edge(step), column, [maps])
        } else {
            out.node(graph.targets[step], column, [maps])
        }
    }
}
