//! Neighbours by the caller's ids, so that rows come out in order, and grouped by arrow, so that no loop tests one.

use std::ops::Range;

use super::Arrows;
use crate::base::memory;
use crate::graph::lists::into_starts;
use crate::matching::Host;

pub(crate) struct Lists {
    /// By node and arrow, and one more: the first step.
    starts: Vec<u32>,
    /// By step.
    pub(super) targets: Vec<u32>,
}

impl Lists {
    pub(crate) fn new(host: &Host) -> Self {
        let graph = host.graph;
        // Each edge, from each end's neighbours to that end, with the ends in order.
        let groups = (0..graph.node_count()).flat_map(|end| {
            graph.steps(graph.ranks[end] as usize).map(move |step| {
                let arrow_back = host.arrows.map_or(1, |arrows| [2, 0, 1][usize::from(arrows[step])]);
                (3 * graph.ids[graph.targets[step] as usize] as usize + arrow_back, end as u32)
            })
        });
        let mut starts = memory::filled(0, 3 * graph.node_count() + 1);
        groups.clone().for_each(|(group, _)| starts[group] += 1);
        into_starts(&mut starts);
        let (mut free, mut targets) = (starts.clone(), memory::filled(0, graph.targets.len()));
        for (group, end) in groups {
            targets[free[group] as usize] = end;
            free[group] += 1;
        }
        Self { starts, targets }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.starts.len() / 3
    }

    #[inline(always)]
    pub(super) fn steps(&self, node: u32, Arrows(first, end): Arrows) -> Range<usize> {
        let start = |arrow: u8| self.starts[3 * node as usize + usize::from(arrow)] as usize;
        start(first)..start(end)
    }

    #[inline(always)]
    pub(super) fn along(&self, node: u32, arrows: Arrows) -> &[u32] {
        &self.targets[self.steps(node, arrows)]
    }

    #[inline(always)]
    pub(crate) fn neighbours(&self, node: u32) -> &[u32] {
        self.along(node, Arrows::ANY)
    }

    /// Each step from a node, with its arrow and its target.
    #[inline(always)]
    pub(super) fn each_step(&self, node: u32, mut visit: impl FnMut(usize, u8, u32)) {
        for arrow in 0..3 {
            let steps = self.steps(node, Arrows::only(arrow));
            steps.clone().zip(&self.targets[steps]).for_each(|(step, &target)| visit(step, arrow, target));
        }
    }

    /// An order in which hubs come last.
    #[inline(always)]
    pub(super) fn is_below(&self, a: u32, b: u32) -> bool {
        (self.neighbours(a).len(), a) < (self.neighbours(b).len(), b)
    }

    /// By node: a bound on how many nodes lie within some steps of it.
    pub(crate) fn reach(&self, hops: usize) -> Vec<u32> {
        let nodes = self.node_count() as u32;
        let mut bounds = memory::filled(1, nodes as usize);
        for _ in 0..hops {
            let further = |node| {
                self.neighbours(node).iter().map(|&next| u64::from(bounds[next as usize])).sum::<u64>()
            };
            bounds = (0..nodes).map(|node| (1 + further(node)).min(nodes.into()) as u32).collect();
        }
        bounds
    }
}
