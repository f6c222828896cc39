//! The weights that cycles may carry: degrees, and the triangles on each step.
//!
//! # Safety
//! - The triangles have a cell for each step that their mask lets through.

use crate::base::memory::Unchecked;
use crate::base::word::Word;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::pass::Inputs;

/// Sums over the paths v-a-x to one far node: of 1, of the degree of a, and of the triangles on v-a and on a-x. None
/// passes the sum of the near nodes' degrees.
pub(super) type Record = [u32; 4];

/// The graph with the triangles on each step.
#[derive(Clone, Copy)]
pub(super) struct Weighted<'a, W> {
    pub graph: Adjacency<'a>,
    /// Their maps, which are two for each.
    triangle_maps: &'a Unchecked<W>,
    /// All ones. If no column needs the triangles it is zero, and leads every step to one zero.
    mask: usize,
}

impl<'a, W: Word> Weighted<'a, W> {
    #[inline(always)]
    pub(super) fn of(inputs: &'a Inputs<W>) -> Self {
        let by_step = inputs.lanes();
        assert!(by_step.is_empty() || by_step.len() == inputs.graph.targets.len());
        let (triangle_maps, mask) = if by_step.is_empty() { (W::ZEROS, 0) } else { (by_step, usize::MAX) };
        Self { graph: Adjacency::of(inputs.graph), triangle_maps: Unchecked::of(triangle_maps), mask }
    }

    #[inline(always)]
    pub(super) fn triangles(self, step: usize) -> u32 {
        self.triangle_maps[step & self.mask].half().get() as u32
    }

    /// Asks for a step's triangles ahead of their use.
    #[inline(always)]
    pub(super) fn request(self, step: u32) {
        self.triangle_maps.prefetch(step);
    }

    /// What a path adds to its record for its first step.
    #[inline(always)]
    pub(super) fn start(self, step: usize) -> Record {
        [1, self.graph.degree(self.graph.targets[step]), self.triangles(step), 0]
    }
}
