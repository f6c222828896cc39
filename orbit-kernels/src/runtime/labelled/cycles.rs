//! Counts the 4-cycles whose highest node is the pin by their labels.

use super::{Cells, Labelled, Output};
use crate::base::word::Word;
use crate::runtime::frame::hops::room;
use crate::runtime::valued::{PathFinder, Paths, Valued};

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
pub(crate) struct CycleFinder<W> {
    finder: PathFinder<()>,
    /// The pin's steps to lower nodes, each after its label.
    first_steps: Vec<(u32, usize)>,
    far: Vec<Far>,
    /// For each far node: each label that the middles of its paths have, and how many do.
    middles: Vec<(u32, W)>,
}

impl<W: Word> CycleFinder<W> {
    pub(crate) fn find<'a>(&'a mut self, graph: Labelled<'a>, pin: usize) -> Cycles<'a, W> {
        self.first_steps.clear();
        self.first_steps
            .extend(graph.near(pin).take_while(|hop| hop.node < pin).map(|hop| (hop.value, hop.step)));
        // In this order, a far node's paths with one label come together.
        self.first_steps.sort_unstable();
        let first_steps = self.first_steps.iter().map(|&(_, step)| step);
        let paths = self.finder.find(graph.ranked, pin, first_steps, |_, seconds| seconds.map(drop));
        let mut total = 0;
        self.far.clear();
        self.far.extend(paths.far.iter().map(|&(node, visits)| {
            let start = total;
            total += visits as usize;
            Far { node, label: graph.label(node as usize), start, end: start }
        }));
        let middles = room(&mut self.middles, total);
        for (middle, own) in paths.by_middle() {
            let label = graph.label(middle as usize);
            for &(mark, ()) in own {
                let far = &mut self.far[mark as usize - 1];
                if far.start == far.end || middles[far.end - 1].0 != label {
                    middles[far.end] = (label, W::ZERO);
                    far.end += 1;
                }
                middles[far.end - 1].1 += W::ONE;
            }
        }
        Cycles { graph, paths, far: &self.far, middles }
    }
}

/// Each method adds a multiple to one node of the cycle, for each ordered pair of different paths. `key` gets the labels
/// of the pin, of the first path's middle, of the far node, and of the other middle.
pub(crate) struct Cycles<'a, W> {
    graph: Labelled<'a>,
    paths: Paths<'a, ()>,
    far: &'a [Far],
    middles: &'a [(u32, W)],
}

impl<W: Word> Cycles<'_, W> {
    pub(crate) fn at_pin<C: Cells<W>>(
        &self,
        out: &mut Output<W, C>,
        multiple: W,
        key: impl Fn([u32; 4]) -> u64,
    ) {
        self.far.iter().for_each(|far| self.add_pairs(far, &mut out.cells[0], multiple, &key));
        out.credit(self.paths.pin as u32);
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
        let pin = self.graph.label(self.paths.pin);
        for (node, started) in self.paths.by_middle() {
            let (own, cells) = (self.graph.label(node as usize), &mut out.cells[0]);
            for &(mark, ()) in started {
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
        let (pin, middles) = (self.graph.label(self.paths.pin), &self.middles[far.start..far.end]);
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
