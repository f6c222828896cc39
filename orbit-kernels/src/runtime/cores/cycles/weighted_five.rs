//! Closed walks of five steps at their first node, weighted by the degree of the third, by the triangles on the second
//! step, or by those on the third.
//!
//! A walk is the pin v and then a, x, y, b, where a and b are near. One sweep over the lists of the far nodes x gathers
//! what each y knows of its paths from the pin. A walk that meets the pin twice is an edge and a triangle there.
//!
//! # Safety
//! - The tables by node have an item for each, and `far` one more.

use super::weights::{Record, Weighted};
use crate::base::memory::{Buffer, Pages, Unchecked};
use crate::base::word::Word;
use crate::graph::ranked::Ranked;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::add_row;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::pass::{Inputs, Pin};
use crate::runtime::triangles::TriangleFinder;
use crate::runtime::vector::{Vector, with_vectors};

/// `S` is the word of the pass.
pub(in crate::runtime::cores) struct WeightedFiveCycles<S> {
    /// By node. They are zero between two pins.
    paths: Buffer<Record>,
    /// By node: what each near node that leads to it is owed.
    owed: Buffer<[S; 3]>,
    far: Buffer<u32>,
}

impl<S: Word> Core for WeightedFiveCycles<S> {
    const NODE_COLUMNS: usize = 3;
    const EDGE_COLUMNS: usize = 0;

    fn new(graph: &Ranked, pages: &Pages) -> Self {
        let nodes = graph.node_count();
        Self { paths: pages.zeros(nodes), owed: pages.zeros(nodes), far: pages.zeros(nodes + 1) }
    }

    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        _: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    ) {
        let weighted = Weighted::of(inputs);
        let graph = weighted.graph;
        with_vectors!(inputs.simd, W, V => {
            for pin in inputs.until_cancelled(pins) {
                graph.request_lists_down(pin.node);
                out.weight = pin.weight;
                let (reached, out) = (self.follow_paths::<V, W>(graph, weighted, pin.node), &mut out.local());
                self.credit_far::<V, W>(graph, weighted, pin.node, reached, out);
                self.credit_near(graph, weighted, pin.node, out);
                self.far[..reached].iter().for_each(|&node| self.paths[node as usize] = [0; 4]);
            }
        });
    }
}

impl<S: Word> WeightedFiveCycles<S> {
    /// Gives the number of far nodes.
    #[inline(always)]
    fn follow_paths<V: Vector, W: Word>(
        &mut self,
        graph: Adjacency,
        weighted: Weighted<W>,
        pin: u32,
    ) -> usize {
        let (paths, far, mut reached) =
            (Unchecked::of_mut(&mut self.paths), Unchecked::of_mut(&mut self.far), 0);
        for first in graph.steps_down(pin) {
            let of_near = weighted.start(first);
            for second in graph.onward_below(first) {
                let node = graph.targets[second];
                far[reached] = node;
                reached += usize::from(paths[node][0] == 0);
                V::add_to_four(&mut paths[node], of_near, weighted.triangles(second));
            }
        }
        reached
    }

    #[inline(always)]
    fn credit_far<V: Vector, W: Word>(
        &mut self,
        graph: Adjacency,
        weighted: Weighted<W>,
        pin: u32,
        reached: usize,
        out: &mut Credits<W, Self>,
    ) {
        let (paths, owed) = (Unchecked::of(&self.paths), Unchecked::of_mut(&mut self.owed));
        let (pins_degree, mut at_pin) = (S::from_count(graph.degree(pin)), [S::ZERO; 3]);
        for &x in &self.far[..reached] {
            // A sum of 32-bit numbers over one list fits 64 bits. A sum of their products may not.
            let (mut gathered, mut by_degree, mut by_edge) = (V::zero(), S::ZERO, S::ZERO);
            for step in graph.steps(x).take_while(|&step| graph.targets[step] < pin) {
                let y = graph.targets[step];
                gathered = gathered.add64(V::of_four(&paths[y]));
                by_degree += S::from_count(u64::from(paths[y][0]) * u64::from(graph.degree(y)));
                by_edge += S::from_count(u64::from(paths[y][0]) * u64::from(weighted.triangles(step)));
            }
            let [walks, degrees, firsts, seconds] = gathered.lanes::<[u64; 4]>().map(S::from_count);
            let [own, _, own_firsts, own_seconds] = paths[x].map(S::from_count);
            let maps = [
                own * (degrees + pins_degree * walks),
                own * seconds + own_firsts * walks,
                own * (firsts + firsts),
            ];
            out.node(x, 0, maps.map(W::widened));
            owed[x] = [by_degree + degrees, by_edge + firsts, seconds + seconds];
            add_row(&mut at_pin, [own * by_degree, own_seconds * walks, own * by_edge]);
        }
        out.node(pin, 0, at_pin.map(W::widened));
    }

    /// With the walks that meet the pin twice.
    #[inline(always)]
    fn credit_near<W: Word>(
        &self,
        graph: Adjacency,
        weighted: Weighted<W>,
        pin: u32,
        out: &mut Credits<W, Self>,
    ) {
        let (paths, owed) = (Unchecked::of(&self.paths), Unchecked::of(&self.owed));
        // Sums over the near nodes, and over the links from each.
        let (mut of_near, mut of_links) = ([S::ZERO; 3], [S::ZERO; 4]);
        for step in graph.steps_down(pin) {
            let node = graph.targets[step];
            let ([degree, weight], [links, _, _, on_links]) = (
                [graph.degree(node), weighted.triangles(step)].map(S::from_count),
                paths[node].map(S::from_count),
            );
            add_row(&mut of_near, [S::ONE, degree, weight]);
            add_row(&mut of_links, [links, links * degree, links * weight, on_links]);
        }
        let ([near, degrees, firsts], [links, by_degree, by_first, by_link]) = (of_near, of_links);
        let pins_degree = S::from_count(graph.degree(pin));
        let at_pin = [
            near * (links * pins_degree + by_degree),
            firsts * links + near * by_link,
            near * (by_first + by_first),
        ];
        out.node(pin, 0, at_pin.map(W::widened));
        for step in graph.steps_down(pin) {
            let [own, _, own_firsts, _] = paths[graph.targets[step]].map(S::from_count);
            let mut maps = [
                by_degree + own * (near * pins_degree + degrees),
                by_first + near * own_firsts + own * firsts,
                by_link + own * (firsts + firsts),
            ];
            graph.targets[graph.onward_below(step)].iter().for_each(|&x| add_row(&mut maps, owed[x]));
            out.node(graph.targets[step], 0, maps.map(W::widened));
        }
    }
}
