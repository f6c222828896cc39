//! Credits bundles at edges.
//!
//! What a pair adds to its spokes depends only on its set of common neighbours, and one pin after another shares the
//! same set with a bundle's members. So each member only counts how often it is *owed* the sums of one set, and its
//! spokes are credited when another set comes, or at the end.

use std::collections::BTreeMap;
use std::ops::Range;

use super::bundles::Bundle;
use super::edge_columns::{LINK, SPOKE, sums_of_a_spoke};
use super::near::{Links, Near};
use crate::base::memory;
use crate::base::word::Word;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::words;
use crate::runtime::cores::{Core, Credits};
use crate::runtime::vector::ones;

/// When the sets hold a spoke for every so many steps of the graph, all that is owed is paid and they are forgotten.
const STEPS_FOR_A_SPOKE: usize = 32;

#[derive(Default)]
pub(super) struct Owed {
    /// For each set of common neighbours, where its spokes lie.
    sets: BTreeMap<Vec<u32>, Range<u32>>,
    /// A common neighbour, and what one pair adds to a spoke from it.
    spokes: Vec<(u32, [u64; 5])>,
    /// By node: the spokes of its set, which are none if it is owed nothing, and how often, modulo 2¹²⁸. Empty until
    /// the first bundle.
    set_of: Vec<Range<u32>>,
    times: Vec<u128>,
    creditors: Vec<u32>,
}

impl Owed {
    /// Credits the pin's edges and the links at once.
    #[inline(always)]
    pub(super) fn credit<W: Word>(
        &mut self,
        graph: Adjacency,
        near: Near,
        links: Links,
        bundle: &Bundle,
        out: &mut Credits<W, impl Core>,
    ) {
        if self.spokes.len() > graph.targets.len() / STEPS_FOR_A_SPOKE {
            self.pay_all(graph, out);
        }
        let (set, copies) = (self.spokes_of(near, bundle), W::of(bundle.members.len()));
        for (x, &(_, sums)) in ones(bundle.mask).zip(&self.spokes[set.start as usize..]) {
            out.edge(graph.edge(near.steps[x] as usize), SPOKE, words::<W, 5>(sums).map(|sum| copies * sum));
            for &[_, edge] in links.up_from(x).iter().filter(|&&[y, _]| bundle.mask >> y & 1 == 1) {
                out.edge(edge, LINK, [copies * W::from_count(4 * (bundle.common() - 2))]);
            }
        }
        memory::resize(&mut self.set_of, graph.node_count(), 0..0);
        memory::resize(&mut self.times, graph.node_count(), 0);
        for &w in bundle.members {
            if self.set_of[w as usize] != set {
                if self.set_of[w as usize].is_empty() {
                    self.creditors.push(w);
                } else {
                    self.pay(graph, w, out);
                }
                self.set_of[w as usize] = set.clone();
            }
            self.times[w as usize] = self.times[w as usize].wrapping_add(out.weight.get());
        }
    }

    #[inline(always)]
    fn spokes_of(&mut self, near: Near, bundle: &Bundle) -> Range<u32> {
        let nodes = Vec::from_iter(ones(bundle.mask).map(|x| near.nodes[x]));
        let new = || {
            let (first, c, firsts) = (self.spokes.len() as u32, bundle.common(), bundle.firsts());
            let spoke = |x| (near.nodes[x], sums_of_a_spoke(c, firsts, bundle.q(x), bundle.p(x)));
            self.spokes.extend(ones(bundle.mask).map(spoke));
            first..self.spokes.len() as u32
        };
        self.sets.entry(nodes).or_insert_with(new).clone()
    }

    #[inline(never)]
    fn pay<W: Word>(&mut self, graph: Adjacency, w: u32, out: &mut Credits<W, impl Core>) {
        let set = std::mem::take(&mut self.set_of[w as usize]);
        let mut out = out.local();
        out.weight = W::truncated(std::mem::take(&mut self.times[w as usize]));
        let mut steps = graph.steps(w);
        for &(x, sums) in &self.spokes[set.start as usize..set.end as usize] {
            // The set ascends, and is most of a member's list.
            if graph.targets[steps.start] != x {
                steps.start += graph.targets[steps.clone()].partition_point(|&node| node < x);
            }
            out.edge(graph.edge(steps.start), SPOKE, words(sums));
            steps.start += 1;
        }
    }

    pub(super) fn pay_all<W: Word>(&mut self, graph: Adjacency, out: &mut Credits<W, impl Core>) {
        while let Some(w) = self.creditors.pop() {
            self.pay(graph, w, out);
        }
        self.sets.clear();
        self.spokes.clear();
    }
}
