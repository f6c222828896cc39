//! What the engine hands to a pass, whether that is a generated kernel or a core primitive.

use std::any::Any;

use super::adjacency::Adjacency;
use super::frame_buffers::FrameBuffers;
use super::tally::Tally;
use super::triangles::{Source, TriangleFinder, TriangleList};
use super::view::Sums;
use crate::base::memory::{self, Pages};
use crate::base::monitor::Monitor;
use crate::base::simd::Supported;
use crate::base::word::{Narrow, Wide, Word};
use crate::graph::ranked::Ranked;

/// What all threads read during a pass.
pub struct Inputs<'a, W> {
    pub(crate) graph: &'a Ranked,
    /// The results of the earlier passes, and then the lanes that this one reads.
    pub(crate) sums: &'a [Sums<'a, W>],
    /// Each column that the pass names, if the count has it.
    pub(crate) earlier_columns: [Option<EdgeColumn<'a, W>>; 2],
    pub(crate) triangles: &'a TriangleList,
    pub(crate) pages: &'a Pages,
    pub(crate) simd: Supported,
    pub(crate) monitor: &'a Monitor<'a>,
    /// A bit for each guard whose work is not needed. A core primitive has a guard for each of its sums.
    pub(crate) skipped: u128,
    /// The most that a lane of 32 bits may hold. Only tests lower it.
    pub(crate) largest_narrow_entry: u32,
}

impl<W: Word> Inputs<'_, W> {
    /// Whether a pin's matrices can have entries of 32 bits, and its sums 64. Sums may wrap where the pass's do.
    #[inline(always)]
    pub(super) fn fits_narrow_lanes(&self, largest_entry: u64, largest_sum: f64) -> bool {
        largest_entry <= self.largest_narrow_entry.into() && (!W::IS_WIDE || largest_sum < i64::MAX as f64)
    }
}

impl<'a, W> Inputs<'a, W> {
    #[inline(always)]
    pub(super) fn needs(&self, guard: usize) -> bool {
        self.skipped >> guard & 1 == 0
    }

    #[inline(always)]
    pub(super) fn lanes(&self) -> &'a [W] {
        self.sums[self.sums.len() - 1].edges
    }

    #[inline(always)]
    pub(super) fn source_of_triangles(&self) -> Source<'a> {
        Source { list: self.triangles, graph: Adjacency::of(self.graph), pages: self.pages, simd: self.simd }
    }

    #[inline(always)]
    pub(super) fn until_cancelled<'p>(&self, pins: &'p [Pin<W>]) -> impl Iterator<Item = &'p Pin<W>> {
        pins.iter().take_while(|_| !self.monitor.is_cancelled())
    }
}

/// One column of an earlier pass's rows by edge.
#[derive(Clone, Copy)]
pub(crate) struct EdgeColumn<'a, W> {
    /// The table from that column of its first row on.
    pub cells: &'a [W],
    pub columns: usize,
}

impl<W: Copy> EdgeColumn<'_, W> {
    #[inline(always)]
    pub(super) fn at(self, edge: u32) -> W {
        self.cells[edge as usize * self.columns]
    }

    #[inline(always)]
    pub(super) fn prefetch(self, edge: u32) {
        memory::prefetch(self.cells, edge as usize * self.columns);
    }
}

#[derive(Clone, Copy)]
pub struct Pin<W> {
    pub(crate) node: u32,
    /// How many times it counts, since it may stand for its twins. That is 1 in a shallow pass.
    pub(crate) weight: W,
}

/// One thread's buffers.
#[derive(Default)]
pub struct Workspace<W> {
    pub(super) frames: FrameBuffers<W>,
    pub(super) triangles: TriangleFinder,
    /// Those of the core primitive that is running.
    pub(super) core: Option<Box<dyn Any + Send>>,
}

impl<W: Default> Workspace<W> {
    /// To be called before the list of triangles is dropped.
    pub(crate) fn forget_triangles(&mut self) {
        self.triangles = TriangleFinder::default();
    }

    pub(crate) fn end_pass(&mut self, skipped_loops: bool) {
        self.core = None;
        if skipped_loops {
            self.frames.forget_scratch();
        }
    }
}

/// Visits some pins, which ascend, and adds to the node tally and the edge tally.
pub type AtPins<W> = fn(&Inputs<W>, &[Pin<W>], &mut Workspace<W>, &mut Tally<W>, &mut Tally<W>);

/// The code of a pass.
pub struct Visit {
    pub narrow: AtPins<Narrow>,
    pub wide: AtPins<Wide>,
    /// How many pins it would be given at once, or a multiple of that.
    pub pins_together: usize,
}
