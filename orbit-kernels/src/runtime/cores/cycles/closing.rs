//! The last step of the 5-cycles at a pin.

use crate::base::word::Word;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::{Core, Credits};

/// Credits a pin and its near nodes, or the edges between them.
pub(super) struct Closing<W> {
    pin: u32,
    near: u64,
    /// The links among the near nodes, once from each end.
    links: u64,
    at_pin: W,
}

impl<W: Word> Closing<W> {
    #[inline(always)]
    pub(super) fn new(pin: u32, near: u64, links: u64) -> Self {
        Self { pin, near, links, at_pin: W::of(2) * W::from_count(near * links) }
    }

    /// For the near node a at the end of a step: the walks v-b-y-x-a, and its links.
    #[inline(always)]
    pub(super) fn credit_near<C: Core>(
        &mut self,
        graph: Adjacency,
        step: usize,
        walks: u64,
        links: u64,
        out: &mut Credits<W, C>,
    ) {
        let (walks, all_links) = (W::from_count(walks), W::from_count(self.links));
        let on_a_cycle = W::of(2) * (walks + W::from_count(self.near * links));
        self.at_pin += walks;
        if C::EDGE_COLUMNS > 0 {
            out.step(graph.back_steps[step] as usize, [on_a_cycle + W::of(2) * all_links]);
        } else {
            out.node(graph.targets[step], 0, [on_a_cycle + all_links]);
        }
    }

    #[inline(always)]
    pub(super) fn credit_pin<C: Core>(self, out: &mut Credits<W, C>) {
        if C::NODE_COLUMNS > 0 {
            out.node(self.pin, 0, [self.at_pin]);
        }
    }
}
