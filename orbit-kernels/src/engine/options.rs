//! How to count, apart from what and where.

use std::sync::atomic::AtomicBool;

use crate::base::monitor::{Monitor, Progress};
use crate::base::simd::Simd;

/// The threads' copies of a table take this much together, or this much for each edge if that is more.
const PRIVATE_BYTES: usize = 48 << 20;
const PRIVATE_BYTES_OF_AN_EDGE: usize = 128;

/// How to count. The result is the same; see [`Query::engine`](crate::Query::engine).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Whichever should be faster.
    #[default]
    Auto,
    /// Lists the graphlets one node smaller. It needs only a row's surroundings, but hubs slow it.
    Equations,
    /// Counts patterns that fold into small cores, for up to 6 nodes, and for 7 with the feature `k7-decomposition`.
    Decomposition,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Options<'a> {
    pub engine: Engine,
    pub gross: bool,
    /// Set inside work that is already spread over the threads.
    pub serial: bool,
    pub progress: Option<Progress<'a>>,
    pub cancel: Option<&'a AtomicBool>,
    pub tuning: Tuning<'a>,
}

impl<'a> Options<'a> {
    pub(crate) fn monitor(&self) -> Monitor<'a> {
        Monitor::new(self.progress, self.cancel)
    }
}

/// Switches that steer a count down its rarer paths, for tests and benchmarks. Not part of the stable API.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Tuning<'a> {
    /// The best instruction set to use.
    pub simd: Simd,
    /// Keep even the passes' sums in 128 bits.
    pub wide_sums: bool,
    /// The most that a thread keeps of one table for itself, if less than its usual bound.
    pub private_bytes: usize,
    /// The most that the equations engine spends on its table of common neighbours.
    pub pair_table_bytes: usize,
    /// Use every thread however small the graph.
    pub always_parallel: bool,
    /// The most twins that are treated as one class. With 1, every node is pinned.
    pub most_twins: usize,
    /// The most cells that a labelled count lays out in an array for one orbit. With 0, all are hashed.
    pub most_dense_cells: usize,
    /// The most nodes of a graph that is held as masks.
    pub most_in_masks: usize,
    /// The most that the list of triangles keeps, if less than its usual bound.
    pub triangle_bytes: usize,
    /// The most that a six-node primitive keeps in a lane of 32 bits.
    pub largest_narrow_entry: u32,
    /// Called after ranking and after each pass, with the name of that.
    pub after_stage: Option<&'a StageHook<'a>>,
}

type StageHook<'a> = dyn Fn(&str) + Sync + 'a;

impl Default for Tuning<'_> {
    fn default() -> Self {
        Self {
            simd: Simd::Avx2,
            wide_sums: false,
            private_bytes: usize::MAX,
            pair_table_bytes: 64 << 20,
            always_parallel: false,
            most_twins: usize::MAX,
            most_dense_cells: 1 << 18,
            most_in_masks: usize::MAX,
            triangle_bytes: usize::MAX,
            largest_narrow_entry: u32::MAX,
            after_stage: None,
        }
    }
}

impl Tuning<'_> {
    /// What each of some threads may keep of a table, in a count on a graph with this many edges.
    pub(crate) fn private_bytes_of(&self, edges: usize, threads: usize) -> usize {
        let together = edges.saturating_mul(PRIVATE_BYTES_OF_AN_EDGE).max(PRIVATE_BYTES);
        together.checked_div(threads - 1).unwrap_or(usize::MAX).min(self.private_bytes)
    }

    pub(crate) fn report(&self, stage: &str) {
        self.after_stage.inspect(|hook| hook(stage));
    }
}
