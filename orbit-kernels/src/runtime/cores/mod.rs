//! Core primitives: passes that are written by hand, each for the sums over a few cores.
//!
//! `ir/cores/offers.rs` in the generator says which sum each column holds, and the planner finds them by that shape. A node's
//! column holds a number of maps, and an edge's the sum of those over its two directions, unless the offer is directed.

mod around;
mod cliques;
mod credits;
mod cycles;
mod lists;
mod pairs;

use around::{CommonGraphs, EdgeTriples, NearMatrices, TwoEnds};
use cliques::{Cliques, WeightedTriangles};
use credits::Credits;
use cycles::{ClosedWalks, FiveCycles, FourCycles, Prism, WeightedFiveCycles, WeightedFourCycles};
use pairs::Pairs;

use super::pass::{Inputs, Pin, Visit, Workspace};
use super::tally::Tally;
use super::triangles::TriangleFinder;
use crate::base::memory::Pages;
use crate::base::word::{Narrow, Wide, Word};
use crate::graph::ranked::Ranked;

/// A primitive, with one thread's buffers for it.
trait Core: Send + Sized + 'static {
    const NODE_COLUMNS: usize;
    const EDGE_COLUMNS: usize;
    /// How many of the edge columns it adds to by step.
    const LANES: usize = 0;
    /// How many pins can share their work.
    const PINS_TOGETHER: usize = 1;

    fn new(graph: &Ranked, pages: &Pages) -> Self;

    /// The pins ascend.
    fn visit<W: Word>(
        &mut self,
        inputs: &Inputs<W>,
        pins: &[Pin<W>],
        triangles: &mut TriangleFinder,
        out: &mut Credits<W, Self>,
    );
}

fn at_pins<C: Core, W: Word>(
    inputs: &Inputs<W>,
    pins: &[Pin<W>],
    workspace: &mut Workspace<W>,
    nodes: &mut Tally<W>,
    edges: &mut Tally<W>,
) {
    let buffers = workspace.core.get_or_insert_with(|| Box::new(C::new(inputs.graph, inputs.pages)));
    let core: &mut C = buffers.downcast_mut().expect("each pass starts without a core's buffers");
    core.visit(inputs, pins, &mut workspace.triangles, &mut Credits::new(inputs.graph, nodes, edges));
}

macro_rules! primitives {
    ($($name:ident: $core:ty;)*) => {$(
        pub static $name: Visit = Visit {
            narrow: at_pins::<$core, _>,
            wide: at_pins::<$core, _>,
            pins_together: <$core>::PINS_TOGETHER,
        };
    )*};
}

/// As constants, these are compiled only in a crate that uses them. `S` stands for the word of the pass.
macro_rules! large_primitives {
    ($($name:ident: $core:ty;)*) => {$(
        pub const $name: Visit = Visit {
            narrow: {
                #[allow(dead_code, reason = "some keep no words")]
                type S = Narrow;
                at_pins::<$core, _>
            },
            wide: {
                #[allow(dead_code, reason = "as above")]
                type S = Wide;
                at_pins::<$core, _>
            },
            pins_together: 1,
        };
    )*};
}

/// What generated code names. A type's `bool` tells whether it credits edges.
pub mod exported {
    use super::*;

    primitives! {
        TRIANGLES_AT_NODES: Cliques<3, false>;
        TRIANGLES_AT_EDGES: Cliques<3, true>;
        WEIGHTED_TRIANGLES_AT_NODES: WeightedTriangles<1>;
        WEIGHTED_TRIANGLES_AT_EDGES: WeightedTriangles<2>;
        FOUR_CLIQUES_AT_NODES: Cliques<4, false>;
        FOUR_CLIQUES_AT_EDGES: Cliques<4, true>;
        FIVE_CLIQUES_AT_NODES: Cliques<5, false>;
        FIVE_CLIQUES_AT_EDGES: Cliques<5, true>;
        FOUR_CYCLES_AT_NODES: FourCycles<false>;
        FOUR_CYCLES_AT_EDGES: FourCycles<true>;
        WEIGHTED_FOUR_CYCLES_AT_NODES: WeightedFourCycles<false>;
        WEIGHTED_FOUR_CYCLES_AT_EDGES: WeightedFourCycles<true>;
        FIVE_CYCLES_AT_NODES: FiveCycles<false>;
        FIVE_CYCLES_AT_EDGES: FiveCycles<true>;
        PAIRS_AT_NODES: Pairs<false>;
        PAIRS_AT_EDGES: Pairs<true>;
    }

    large_primitives! {
        SIX_CYCLES_AT_NODES: ClosedWalks<S, 6, false>;
        SIX_CYCLES_AT_EDGES: ClosedWalks<S, 6, true>;
        SEVEN_CYCLES_AT_NODES: ClosedWalks<S, 7, false>;
        SEVEN_CYCLES_AT_EDGES: ClosedWalks<S, 7, true>;
        EIGHT_CYCLES_AT_NODES: ClosedWalks<S, 8, false>;
        EIGHT_CYCLES_AT_EDGES: ClosedWalks<S, 8, true>;
        SIX_CLIQUES_AT_NODES: Cliques<6, false>;
        SIX_CLIQUES_AT_EDGES: Cliques<6, true>;
        COMMON_GRAPHS_AT_NODES: CommonGraphs<S>;
        EDGE_TRIPLES_AT_NODES: EdgeTriples<S>;
        WEIGHTED_FIVE_CYCLES_AT_NODES: WeightedFiveCycles<S>;
        PRISMS_AT_NODES: Prism<S>;
        NEAR_MATRICES_AT_NODES: NearMatrices<false>;
        NEAR_MATRICES_AT_EDGES: NearMatrices<true>;
        TWO_ENDS_AT_NODES: TwoEnds<S, false>;
        TWO_ENDS_AT_EDGES: TwoEnds<S, true>;
    }
}
