//! The 4-cycles whose highest node is the pin, as pairs of *paths* of two steps to one far node.

use super::{Cells, Labelled, Output};
use crate::base::memory::zeros;
use crate::base::word::Word;
use crate::runtime::frame::hops::room;

/// A node that two paths or more reach.
#[derive(Clone, Copy)]
struct Far {
    node: u32,
    label: u32,
    /// Where its middles lie.
    start: usize,
    end: usize,
}

#[derive(Default)]
pub(super) struct CycleFinder<W> {
    /// By node: its visits at first, and then its place in `far` plus one. All are zero between pins.
    marks: Vec<u32>,
    visited: Vec<u32>,
    /// The pin's steps to lower nodes, each after its label.
    first_steps: Vec<(u32, usize)>,
    far: Vec<Far>,
    /// For each far node: each label that the middles of its paths have, and how many do.
    middles: Vec<(u32, W)>,
    /// Each near node that starts a path, and where its paths end in `paths`.
    near: Vec<(u32, usize)>,
    /// Each path's far node, by its mark.
    paths: Vec<u32>,
}

impl<W: Word> CycleFinder<W> {
    pub(super) fn find<'a>(&'a mut self, graph: Labelled<'a>, pin: usize) -> Cycles<'a, W> {
        let ranked = graph.ranked;
        if self.marks.is_empty() {
            (self.marks, self.visited) = (zeros(ranked.node_count()), zeros(ranked.node_count() + 1));
        }
        self.first_steps.clear();
        self.first_steps
            .extend(graph.near(pin).take_while(|hop| hop.node < pin).map(|hop| (hop.label, hop.step)));
        let ends = |step: usize| {
            &ranked.targets
                [ranked.steps(ranked.targets[step] as usize).start..ranked.back_steps[step] as usize]
        };
        let (marks, mut visited) = (&mut self.marks[..], 0);
        for &node in self.first_steps.iter().flat_map(|&(_, step)| ends(step)) {
            self.visited[visited] = node;
            visited += usize::from(marks[node as usize] == 0);
            marks[node as usize] += 1;
        }
        self.far.clear();
        self.near.clear();
        let mut total = 0;
        for &node in &self.visited[..visited] {
            if let visits @ 2.. = std::mem::take(&mut marks[node as usize]) {
                self.far.push(Far { node, label: graph.label(node as usize), start: total, end: total });
                marks[node as usize] = self.far.len() as u32;
                total += visits as usize;
            }
        }
        // In this order, a far node's paths with one label come together.
        self.first_steps.sort_unstable();
        let (paths, middles, mut found) =
            (room(&mut self.paths, total + 1), room(&mut self.middles, total), 0);
        for &(label, step) in self.first_steps.iter().filter(|_| total > 0) {
            let before = found;
            for &node in ends(step) {
                paths[found] = marks[node as usize];
                found += usize::from(paths[found] != 0);
            }
            for &mark in &paths[before..found] {
                let far = &mut self.far[mark as usize - 1];
                if far.start == far.end || middles[far.end - 1].0 != label {
                    middles[far.end] = (label, W::ZERO);
                    far.end += 1;
                }
                middles[far.end - 1].1 += W::ONE;
            }
            self.near.extend((found > before).then_some((ranked.targets[step], found)));
        }
        self.far.iter().for_each(|far| marks[far.node as usize] = 0);
        Cycles { graph, pin, far: &self.far, middles, near: &self.near, paths }
    }
}

/// Each method adds a multiple to one node of the cycle, for each ordered pair of different paths. `key` gets the labels
/// of the pin, of the first path's middle, of the far node, and of the other middle.
pub(crate) struct Cycles<'a, W> {
    graph: Labelled<'a>,
    pin: usize,
    far: &'a [Far],
    middles: &'a [(u32, W)],
    near: &'a [(u32, usize)],
    paths: &'a [u32],
}

impl<W: Word> Cycles<'_, W> {
    pub(crate) fn at_pin<C: Cells<W>>(
        &self,
        out: &mut Output<W, C>,
        multiple: W,
        key: impl Fn([u32; 4]) -> u64,
    ) {
        self.far.iter().for_each(|far| self.add_pairs(far, &mut out.cells[0], multiple, &key));
        out.credit(self.pin as u32);
    }

    pub(crate) fn at_far<C: Cells<W>>(
        &self,
        out: &mut Output<W, C>,
        multiple: W,
        key: impl Fn([u32; 4]) -> u64,
    ) {
        self.far
            .iter()
            .for_each(|far| out.add_to_node(far.node, |cells| self.add_pairs(far, cells, multiple, &key)));
    }

    /// At the middle of the first path.
    pub(crate) fn at_near<C: Cells<W>>(
        &self,
        out: &mut Output<W, C>,
        multiple: W,
        key: impl Fn([u32; 4]) -> u64,
    ) {
        let (pin, mut start) = (self.graph.label(self.pin), 0);
        for &(node, end) in self.near {
            let (own, cells) = (self.graph.label(node as usize), &mut out.cells[0]);
            for &mark in &self.paths[std::mem::replace(&mut start, end)..end] {
                let far = self.far[mark as usize - 1];
                for &(other, paths) in &self.middles[far.start..far.end] {
                    let partners = paths - W::of(usize::from(other == own));
                    cells.add(key([pin, own, far.label, other]), multiple * partners);
                }
            }
            out.credit(node);
        }
    }

    /// For the pin and the far node, to which the two middles are alike.
    #[inline(always)]
    fn add_pairs(&self, far: &Far, cells: &mut impl Cells<W>, multiple: W, key: impl Fn([u32; 4]) -> u64) {
        let (pin, middles) = (self.graph.label(self.pin), &self.middles[far.start..far.end]);
        for (place, &(first, paths)) in middles.iter().enumerate() {
            if paths != W::ONE {
                cells.add(key([pin, first, far.label, first]), multiple * paths * (paths - W::ONE));
            }
            for &(second, others) in &middles[..place] {
                cells.add(key([pin, first, far.label, second]), W::of(2) * multiple * paths * others);
            }
        }
    }
}
