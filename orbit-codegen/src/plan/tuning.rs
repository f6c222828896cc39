//! Every number that the compiler tunes by. None can change a count, only how quickly it is found.
//!
//! Each group says how its numbers were set. To refit one, change it and compare `passes` and the suite in
//! `benches/` before and after, on graphs of several kinds.

use crate::ir::cores::Family;
use crate::pattern::MAX_NODES;

// Prices, in rough processor cycles. Set by hand from the instructions that each step takes, with a mispredicted
// branch at 15, and not by regression: the search only needs them to rank nests.

/// Starting a loop: mostly the mispredicted branch that ends it.
pub(crate) const LOOP_START: f64 = 15.0;
/// Looking at one candidate of a walk.
pub(crate) const SCAN: f64 = 2.0;
/// Entering a loop's body.
pub(crate) const STEP: f64 = 2.0;
/// Intersecting two masks and counting the result.
pub(crate) const POPCOUNT: f64 = 4.0;
/// Adding to a table that lives no longer than the pin.
pub(crate) const TABLE_WRITE: f64 = 3.0;
/// Adding to a pass's output, which is seldom in the nearest cache.
pub(crate) const OUTPUT_WRITE: f64 = 6.0;
/// Finding the arc behind a bit of a mask.
pub(crate) const ARC_LOOKUP: f64 = 6.0;
/// One step of the walk that finds the far nodes.
pub(crate) const WEDGE: f64 = 6.0;
/// Reading a triangle from the list, with a share of finding it for all passes.
pub(crate) const LISTED_TRIANGLE: f64 = 2.0;

/// What a core primitive pays for.
#[derive(Clone, Copy)]
pub(crate) enum Met {
    Edge,
    Triangle,
    /// A path of two steps that stays below its start.
    FallingWedge,
    /// One that ends above it.
    RisingWedge,
    /// A path of three steps that stays below its start. Those through one far node count once.
    FallingPath,
    FourCycle,
}

impl Met {
    pub(crate) const ALL: [Self; 6] = [
        Self::Edge,
        Self::Triangle,
        Self::FallingWedge,
        Self::RisingWedge,
        Self::FallingPath,
        Self::FourCycle,
    ];
}

/// What a family takes for each thing that it meets, at nodes and at edges. Set by hand from the times of the passes.
pub(crate) fn tariff(family: Family) -> &'static [(Met, f64, f64)] {
    use Met::{Edge, FallingPath, FallingWedge, FourCycle, RisingWedge, Triangle};
    match family {
        Family::Triangles => &[(Edge, 8.0, 8.0), (Triangle, 4.0, 6.0)],
        Family::WeightedTriangles => &[(Edge, 10.0, 30.0), (Triangle, 5.0, 14.0)],
        Family::FourCliques => &[(Edge, 30.0, 30.0), (Triangle, 12.0, 13.0)],
        Family::FiveCliques => &[(Edge, 40.0, 40.0), (Triangle, 30.0, 50.0)],
        Family::FourCycles => &[(Edge, 15.0, 25.0), (FallingWedge, 4.0, 4.5)],
        Family::WeightedFourCycles => &[(Edge, 50.0, 50.0), (FallingWedge, 10.0, 14.0)],
        Family::FiveCycles => &[(Edge, 50.0, 60.0), (FallingWedge, 10.0, 20.0)],
        Family::Pairs => &[(Edge, 80.0, 120.0), (Triangle, 40.0, 100.0), (RisingWedge, 4.0, 10.0)],
        Family::WeightedFiveCycles => {
            &[(Edge, 50.0, 50.0), (FallingWedge, 20.0, 20.0), (FallingPath, 4.0, 4.0)]
        }
        Family::SixCycles => &[(Edge, 50.0, 50.0), (FallingWedge, 20.0, 20.0), (FallingPath, 4.0, 6.0)],
        Family::SevenCycles => &[(Edge, 50.0, 50.0), (FallingWedge, 20.0, 20.0), (FallingPath, 15.0, 25.0)],
        Family::EightCycles => &[(Edge, 50.0, 50.0), (FallingWedge, 20.0, 20.0), (FallingPath, 30.0, 40.0)],
        Family::Prisms => &[
            (Edge, 50.0, 50.0),
            (Triangle, 100.0, 100.0),
            (FallingWedge, 10.0, 10.0),
            (FallingPath, 4.0, 4.0),
            (FourCycle, 10.0, 10.0),
        ],
        Family::NearMatrices => &[
            (Edge, 200.0, 400.0),
            (Triangle, 200.0, 400.0),
            (RisingWedge, 40.0, 70.0),
            (FourCycle, 40.0, 70.0),
        ],
        Family::SixCliques => &[(Edge, 40.0, 40.0), (Triangle, 100.0, 150.0)],
        Family::EdgeTriples => &[
            (Edge, 100.0, 100.0),
            (Triangle, 50.0, 50.0),
            (RisingWedge, 20.0, 20.0),
            (FourCycle, 20.0, 20.0),
        ],
        Family::CommonGraphs => &[
            (Edge, 200.0, 200.0),
            (Triangle, 100.0, 100.0),
            (RisingWedge, 40.0, 40.0),
            (FourCycle, 30.0, 30.0),
        ],
        Family::TwoEnds => &[(Edge, 100.0, 150.0), (RisingWedge, 30.0, 45.0), (FourCycle, 10.0, 10.0)],
    }
}

// Corrections for what the model network is too small to show. Set by hand, as round factors.

/// A walk that cannot skip the pin's largest neighbours is quadratic in their degrees.
pub(crate) const THROUGH_HUBS: f64 = 2.0;
/// Masks are longer, and their operations slower, when the pin is not the lower end.
pub(crate) const LONG_MASKS: f64 = 2.0;
/// Code takes build time and instruction cache. This is small beside any loop, so it only settles near ties.
pub(crate) const PER_STATEMENT: f64 = 300.0;

// The model network. Set by hand to have both hubs and dense groups, as social and protein networks do, and to be
// small enough for an unoptimised build script. It is fitted to no file.

/// Eight words of 128 bits.
pub(crate) const MODEL_NODES: usize = 1024;
/// Edges outside the groups.
pub(crate) const MODEL_LOOSE_EDGES: usize = 4 * MODEL_NODES;
/// The sizes of the dense groups.
pub(crate) const MODEL_GROUPS: [usize; 12] = [48, 36, 28, 24, 20, 18, 16, 14, 12, 12, 10, 10];
/// How many tuples of nodes stand for all that reach a scope of a nest. Few of them lead to the dense groups, which
/// deep nests spend their time in, so with 64 some prices are wrong tenfold.
pub(crate) const NEST_SAMPLE: usize = 1024;
/// The same for an enumeration, whose order of nodes is all that depends on it.
pub(crate) const ENUMERATION_SAMPLE: usize = 64;

// How widely to search. Set by hand so that planning six nodes takes seconds; larger values try more plans.

/// How many ways to pin a core are kept for its marginals to choose from.
pub(crate) const SHORTLIST: usize = 4;
/// A way that costs more than this multiple of the best is not worth planning.
pub(crate) const PROMISING: f64 = 2.5;
/// The search first gives up at this cost on the model network, and then at ever higher ones.
pub(crate) const FIRST_CEILING: f64 = 3e7;
pub(crate) const CEILING_STEP: f64 = 4.0;
/// A core that costs more is reported as having no nest.
pub(crate) const LAST_CEILING: f64 = 1e15;
/// How many results the search keeps between two marginals. Six nodes have fewer.
pub(crate) const MOST_REMEMBERED: usize = 800_000;
/// How often each core may change its pinning, given the others'.
pub(crate) const SWEEPS: usize = 3;
/// How many orders of passes are followed at once.
pub(crate) const BEAM: usize = 6;

// Rough efforts, for choices that come before or after the prices. Set by hand to give an order, not a time.

/// A core's effort is this power of its size, so that one larger core outweighs several smaller ones.
pub(crate) const CORE_EFFORT_POWER: u32 = 6;
/// Finding the links at every pin, against 1 for visiting the pins.
pub(crate) const DEEP_FRAME_EFFORT: usize = 2;
/// Finding the far nodes too.
pub(crate) const FAR_FRAME_EFFORT: usize = 8;
/// In the equations engine, the common neighbours of one node (a degree), of two (a table) and of more (a scan).
pub(crate) const COMMON_NEIGHBOURS: [f64; 3] = [1.0, 3.0, 20.0];
/// How many times fewer instances a base has for each cycle in it.
pub(crate) const RARITY_OF_A_CYCLE: usize = 4;

// Thresholds of the lowering. Set by hand, each at the point that its comment gives.

/// A solve with more multiplications is a table, since straight-line code would swamp the Rust compiler.
pub(crate) const MOST_STRAIGHT_TERMS: usize = 2000;
/// The orbits up to this size are solved for several rows at once. Larger ones have no matrix of induced counts.
pub(crate) const LARGEST_IN_LANES: usize = 6;
/// Dense orbits are absent at most nodes, and skipping this many multiplications repays a mispredicted branch.
pub(crate) const WORTH_SKIPPING: usize = 12;
/// Listing the edges among the far nodes costs one walk from each, so it pays from the second such walk.
pub(crate) const WALKS_WORTH_LISTING: usize = 2;
/// Kernels for patterns up to this size get a copy for every instruction set. Larger ones take too long to build.
pub(crate) const SIZE_WITH_ALL_COPIES: usize = 5;
/// Kernels for patterns up to that size guard only their outer loops, where a test costs the whole table nothing.
pub(crate) const DEEPEST_GUARD_IN_SMALL_PATTERNS: usize = 2;
/// Node orbits up to this size get kernels for small graphs. Larger cores need a search for their nests.
pub(crate) const LARGEST_IN_MASKS: usize = 5;
/// A typical degree in such a graph.
pub(crate) const SMALL_GRAPH_DEGREE: f64 = 4.0;
/// At this size the cliques get a program of their own, since the whole table's rows take longer than they do.
pub(crate) const SIZE_WITH_CLIQUES_APART: usize = 6;

// A user's own patterns. Set by hand, from the times that `benches/patterns.py` and builds take.

/// For ordering the nodes of an enumeration: a typical degree, and the chance that two nearby nodes are joined.
pub(crate) const TYPICAL_DEGREE: f64 = 12.0;
pub(crate) const CHANCE_OF_AN_EDGE: f64 = 0.15;
/// So few patterns seldom need a small core at both its nodes and its arcs.
pub(crate) const FEW_PATTERNS: usize = 4;
/// Patterns of up to this many nodes always get a decomposition, and the graph at hand decides whether it runs.
pub(crate) const ALWAYS_DECOMPOSED: usize = 6;
/// Seconds of build time, roughly, for a marginal of a core of each size.
pub(crate) const BUILD_TIME_OF_A_MARGINAL: [f64; MAX_NODES + 1] =
    [0.0, 0.0, 0.02, 0.1, 0.15, 0.3, 0.8, 2.0, 5.0];
/// What the larger patterns with one kind of root may add to a build by being decomposed.
pub(crate) const BUILD_TIME_OF_LARGE_PATTERNS: f64 = 25.0;
/// How many sums the search may open for a pattern with a core of over six nodes, which takes a build script some seconds.
pub(crate) const PATIENCE: usize = 80_000;
/// A plan that takes more cycles on the model network, about half a minute, gets a warning.
pub(crate) const VERY_COSTLY: f64 = 1e11;
