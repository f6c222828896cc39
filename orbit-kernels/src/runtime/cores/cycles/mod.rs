//! Cycles, from their highest node: the pin v, a near node a below it, and a far node x below it that a leads to.
//!
//! Except in the prism, what is known of a far node is kept under the node itself, so there are no slots and no lists of
//! spokes. A far node's sums over its paths v-a-x fit 32 bits, since none passes the sum of the near nodes'
//! degrees.

mod backoff;
mod closed_walks;
mod closing;
mod far_edges;
mod five;
mod five_in_lanes;
mod four;
mod four_in_lanes;
mod group;
mod paths;
mod picks;
mod prism;
mod repeats;
mod weighted;
mod weighted_five;
mod weights;

pub(super) use closed_walks::ClosedWalks;
pub(super) use five::FiveCycles;
pub(super) use four::FourCycles;
pub(super) use prism::Prism;
pub(super) use weighted::WeightedFourCycles;
pub(super) use weighted_five::WeightedFiveCycles;
