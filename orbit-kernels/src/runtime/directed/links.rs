//! The triangles at a pin, with their arrows.

use super::{Arrows, Hop};
use crate::runtime::frame::hops::Lists;
use crate::runtime::frame::links::LinkFinder;
use crate::runtime::frame::{Frame, Side};

#[derive(Clone, Copy)]
pub(crate) struct Links<'a> {
    graph: Arrows<'a>,
    first_step: usize,
    lists: Lists<'a>,
}

impl<'a> Links<'a> {
    pub(super) fn find(finder: &'a mut LinkFinder, graph: Arrows<'a>, pin: usize) -> Self {
        let frame = Frame::new(graph.ranked, pin, 1, Side::Any);
        let lists = if frame.near.len() < 2 { Lists::NONE } else { finder.find(&frame, Side::Any) };
        Self { graph, first_step: frame.first_step, lists }
    }

    /// The hops to the near nodes that are joined to a higher one.
    #[inline(always)]
    pub(crate) fn starting(self) -> impl Iterator<Item = Hop> + use<'a> {
        let steps = self.lists.starts.windows(2).zip(self.first_step..);
        steps.filter(|(ends, _)| ends[0] != ends[1]).map(move |(_, step)| self.graph.hop(step))
    }

    /// For each of those higher ones: the hop there from the pin, and that from the near node.
    #[inline(always)]
    pub(crate) fn from(self, near: Hop) -> impl Iterator<Item = (Hop, Hop)> + use<'a> {
        let [first_step, first_edge] = self.graph.ranked.upward[near.node];
        self.lists.hops[self.places(self.position(near))].iter().map(move |&[position, edge]| {
            let link = (first_step + (edge - first_edge)) as usize;
            (self.graph.hop(self.first_step + position as usize), self.graph.hop(link))
        })
    }

    /// Zero if there can be no link.
    pub(super) fn near_count(self) -> usize {
        self.lists.starts.len().saturating_sub(1)
    }

    #[inline(always)]
    pub(super) fn position(self, near: Hop) -> usize {
        near.step - self.first_step
    }

    /// Where the links from a position lie among all.
    #[inline(always)]
    pub(super) fn places(self, position: usize) -> std::ops::Range<usize> {
        self.lists.starts[position] as usize..self.lists.starts[position + 1] as usize
    }
}
