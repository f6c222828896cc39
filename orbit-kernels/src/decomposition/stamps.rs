//! A small number for each node, all of which are forgotten at once without touching them.

/// A stored number counts only by how far it exceeds the base, which rises past all of them on a reset.
#[derive(Clone, Default)]
pub(super) struct Stamps {
    cells: Vec<u32>,
    ceiling: u32,
}

impl Stamps {
    /// Sets every number to zero, and makes room for numbers up to `largest`. Gives the base.
    #[inline]
    pub(super) fn reset(&mut self, nodes: usize, largest: usize) -> u32 {
        if self.cells.len() < nodes || largest >= (u32::MAX - self.ceiling) as usize {
            *self = Self { cells: vec![0; nodes], ceiling: 0 };
        }
        let base = self.ceiling;
        self.ceiling += largest as u32;
        base
    }

    #[inline(always)]
    pub(super) fn cells(&self) -> &[u32] {
        &self.cells
    }

    #[inline(always)]
    pub(super) fn cells_mut(&mut self) -> &mut [u32] {
        &mut self.cells
    }
}
