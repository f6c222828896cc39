//! The two cores of six nodes in which a path of three edges joins two ends that share two neighbours. In the second,
//! those neighbours are linked.
//!
//! The pin is the higher end. Only the lists of the lower far nodes that share two neighbours with it are walked.
//!
//! # Safety
//! - `beside` has an item for each node, and `touched` one for each step that is walked.

use super::row_links::RowLinks;
use super::surroundings::{Shared, Surroundings, SurroundingsFinder};
use crate::base::memory::{Buffer, Pages, Room, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;

// Each has a column for both cores.
const OF_ENDS: usize = 0;
const OF_PATH: usize = 2;
const OF_COMMON: usize = 4;

/// `S` is the word of the pass.
pub(in crate::runtime::cores) struct TwoEnds<S> {
    finder: SurroundingsFinder<false>,
    links: RowLinks,
    sums: Sums<S>,
}

struct Sums<S> {
    /// By node: for each core, the ways to choose the shared neighbours, over the lower ends that it is next to. They are
    /// zero between two pins.
    beside: Buffer<[S; 2]>,
    touched: Room<u32>,
    /// By position: its marginals as a shared neighbour.
    by_position: Room<[S; 2]>,
}

impl<S: Word> Core for TwoEnds<S> {
    const NODE_COLUMNS: usize = 6;
    const EDGE_COLUMNS: usize = 0;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        let beside = pages.zeros(graph.node_count());
        Self {
            finder: SurroundingsFinder::new(graph, pages),
            links: RowLinks::default(),
            sums: Sums { beside, touched: Room::default(), by_position: Room::default() },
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
            self.links.prepare(around);
            let out = &mut out.local();
            let touched = self.sums.credit_ends(graph, around, &mut shared, &mut self.links, out);
            self.sums.credit_paths(graph, around, &shared, touched, out);
            credit_both_ends_at_pin(around, out);
        }
    }
}

impl<S: Word> Sums<S> {
    /// Credits the ends and what they share. Gives the number of nodes that are next to a lower end.
    #[inline(always)]
    fn credit_ends<W: Word>(
        &mut self,
        graph: Adjacency,
        around: Surroundings,
        shared: &mut Shared,
        links: &mut RowLinks,
        out: &mut Credits<W, impl Core>,
    ) -> usize {
        let beside = Unchecked::of_mut(&mut self.beside);
        let by_position = Unchecked::room(&mut self.by_position, around.near);
        by_position[0..around.near].fill([S::ZERO; 2]);
        let (mut at_pin, mut reached) = ([S::ZERO; 2], 0);
        for (slot, &end) in around.nodes.iter().enumerate() {
            let row = around.rows.of(slot);
            if end > around.pin || row.len() < 2 {
                continue;
            }
            let list = graph.neighbours(end);
            if let Some(hub) = shared.unwalked {
                for &node in list {
                    if shared.by(node) == 0 && graph.are_joined(node, hub) {
                        shared.add_one(node);
                    }
                }
            }
            let links = links.of(around, row);
            let ways = [S::of(row.len()) * S::of(row.len() - 1), S::of(2 * links.len())];
            let (touched, mut paths) = (Unchecked::room(&mut self.touched, reached + list.len()), 0);
            for &node in list {
                let middles = shared.by(node);
                paths += u64::from(middles);
                touched[reached] = node;
                reached += usize::from(beside[node][0] == S::ZERO);
                add_row(&mut beside[node], ways);
            }
            let paths = S::from_count(paths);
            let maps = [ways[0] * paths, ways[1] * paths];
            out.node(end, OF_ENDS, maps.map(W::widened));
            add_row(&mut at_pin, maps);
            let (row, both_ways) = (Unchecked::of(row), paths + paths);
            row.iter().for_each(|&position| by_position[position][0] += both_ways * S::of(row.len() - 1));
            for link in links {
                by_position[row[link.low]][1] += both_ways;
                by_position[row[link.high]][1] += both_ways;
            }
        }
        out.node(around.pin, OF_ENDS, at_pin.map(W::widened));
        (0..around.near)
            .for_each(|near| out.node(around.nodes[near], OF_COMMON, by_position[near].map(W::widened)));
        reached
    }

    /// Credits the inner nodes of the paths.
    #[inline(always)]
    fn credit_paths<W: Word>(
        &mut self,
        graph: Adjacency,
        around: Surroundings,
        shared: &Shared,
        touched: usize,
        out: &mut Credits<W, impl Core>,
    ) {
        let (beside, touched) = (Unchecked::of_mut(&mut self.beside), &self.touched[..touched]);
        if touched.is_empty() {
            return;
        }
        for &middle in around.neighbours {
            let mut sums = [S::ZERO; 2];
            if shared.unwalked == Some(middle) {
                // A sum that wrapped to zero has listed its node again.
                let mut joined =
                    Vec::from_iter(touched.iter().filter(|&&node| graph.are_joined(node, middle)));
                joined.sort_unstable();
                joined.dedup();
                joined.into_iter().for_each(|&node| add_row(&mut sums, beside[node]));
            } else {
                graph.neighbours(middle).iter().for_each(|&node| add_row(&mut sums, beside[node]));
            }
            out.node(middle, OF_PATH, sums.map(W::widened));
        }
        for &node in touched {
            let (ways, middles) = (std::mem::take(&mut beside[node]), S::from_count(shared.by(node)));
            out.node(node, OF_PATH, ways.map(|ways| W::widened(ways * middles)));
        }
    }
}

/// The path is then a triangle.
#[inline(always)]
fn credit_both_ends_at_pin<W: Word>(around: Surroundings, out: &mut Credits<W, impl Core>) {
    let (degree, paths) = (W::of(around.neighbours.len()), W::from_count(around.link_ends()));
    if paths == W::ZERO {
        return;
    }
    let ways = [degree * (degree - W::ONE), paths];
    out.node(around.pin, OF_ENDS, [ways[0] * paths, ways[1] * paths]);
    around.neighbours.iter().for_each(|&node| out.node(node, OF_COMMON, [paths * (degree - W::ONE)]));
    for position in 0..around.near {
        let links = W::from_count(around.rows.length(position));
        out.node(around.nodes[position], OF_PATH, [ways[0] * links, ways[1] * links, W::ZERO, paths * links]);
    }
}
