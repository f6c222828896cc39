//! The triangles at a pin, with their labels.

use super::{Hop, Labelled};
use crate::runtime::frame::hops::{self, Lists};
use crate::runtime::frame::links::LinkFinder;
use crate::runtime::frame::{Frame, Side};

#[derive(Clone, Copy)]
pub(crate) struct Links<'a> {
    pub(super) graph: Labelled<'a>,
    pub(super) pin: usize,
    first_step: usize,
    lists: Lists<'a>,
}

impl<'a> Links<'a> {
    pub(super) fn find(finder: &'a mut LinkFinder, graph: Labelled<'a>, pin: usize) -> Self {
        let frame = Frame::new(graph.ranked, pin, 1, Side::Any);
        let lists = if frame.near.len() < 2 { Lists::NONE } else { finder.find(&frame, Side::Any) };
        Self { graph, pin, first_step: frame.first_step, lists }
    }

    /// For each higher near node that this one is joined to: the hop there, and the step between the two.
    #[inline(always)]
    pub(crate) fn from(self, near: Hop) -> impl Iterator<Item = (Hop, usize)> + use<'a> {
        let [first_step, first_edge] = self.graph.ranked.upward[near.node];
        self.above(near.position).iter().map(move |&[position, edge]| {
            (self.graph.hop(self.first_step, position as usize), (first_step + (edge - first_edge)) as usize)
        })
    }

    pub(super) fn count(self) -> usize {
        self.lists.hops.len()
    }

    #[inline(always)]
    pub(super) fn above(self, position: usize) -> &'a [hops::Hop] {
        match self.lists.starts.get(position..position + 2) {
            Some(&[start, end]) => &self.lists.hops[start as usize..end as usize],
            _ => &[],
        }
    }
}
