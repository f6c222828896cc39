//! The triangles and the 4-cliques at a pin, with their labels.

use super::{Hop, Labelled};
use crate::base::word::Word;
use crate::runtime::frame::hops::{self, Lists, room};
use crate::runtime::frame::links::LinkFinder;
use crate::runtime::frame::{Frame, Side};

#[derive(Clone, Copy)]
pub(crate) struct Links<'a> {
    graph: Labelled<'a>,
    pin: usize,
    first_step: usize,
    lists: Lists<'a>,
}

impl<'a> Links<'a> {
    pub(super) fn find(finder: &'a mut LinkFinder, graph: Labelled<'a>, pin: usize) -> Self {
        let frame = Frame::new(graph.ranked, pin, 1, Side::Any);
        let lists = if frame.near.len() < 2 { Lists::NONE } else { finder.find(&frame, Side::Any, false).0 };
        Self { graph, pin, first_step: frame.first_step, lists }
    }

    /// For each higher near node that this one is joined to: the hop there, and the step between the two.
    #[inline(always)]
    pub(crate) fn from(self, near: Hop) -> impl Iterator<Item = (Hop, usize)> + use<'a> {
        let [first_step, first_edge] = self.graph.ranked.upward[near.node];
        self.above(near.position).iter().map(move |&(position, edge)| {
            (self.graph.hop(self.first_step, position as usize), (first_step + (edge - first_edge)) as usize)
        })
    }

    #[inline(always)]
    fn above(self, position: usize) -> &'a [hops::Hop] {
        match self.lists.starts.get(position..position + 2) {
            Some(&[start, end]) => &self.lists.hops[start as usize..end as usize],
            _ => &[],
        }
    }
}

/// Finds the 4-cliques as the triangles among the links.
#[derive(Default)]
pub(crate) struct CliqueFinder {
    /// By position: its label plus 1 if it is joined to the clique's second node, and otherwise 0.
    marks: Vec<u32>,
    labels: Vec<u32>,
    last_marks: Vec<u32>,
}

impl CliqueFinder {
    /// Gives the labels of the three near nodes, and a number of cliques that have them.
    #[inline(always)]
    pub(crate) fn each<W: Word>(&mut self, links: Links, mut visit: impl FnMut([u32; 3], W)) {
        if links.lists.hops.len() < 3 {
            return;
        }
        self.labels.clear();
        self.labels.extend(links.graph.near(links.pin).map(|hop| hop.label));
        let (labels, count) = (&self.labels[..], self.labels.len());
        let (marks, last_marks) = (room(&mut self.marks, count), room(&mut self.last_marks, count));
        for (second, &label) in labels.iter().enumerate() {
            let own @ [thirds @ .., _] = links.above(second) else { continue };
            own.iter().for_each(|&(end, _)| marks[end as usize] = labels[end as usize] + 1);
            for &(third, _) in thirds {
                let mut found = 0;
                for &(last, _) in links.above(third as usize) {
                    last_marks[found] = marks[last as usize];
                    found += usize::from(last_marks[found] != 0);
                }
                // The nodes of a clique mostly share their label.
                for run in last_marks[..found].chunk_by(u32::eq) {
                    visit([label, labels[third as usize], run[0] - 1], W::of(run.len()));
                }
            }
            own.iter().for_each(|&(end, _)| marks[end as usize] = 0);
        }
    }
}
