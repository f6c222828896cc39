//! What the labelled kernels are written in. Labels are numbers from 0, and a *key* packs those of one cell.

mod cells;
mod cliques;
mod cycles;
mod keys;
mod output;

pub(crate) use cells::{Cells, Dense, FEW, Few, Hashed};
use cliques::CliqueFinder;
use cycles::CycleFinder;
pub(crate) use keys::{Keys, sorted};
pub(crate) use output::{Marginal, Output};

use super::frame::links::LinkFinder;
use super::valued::Valued;
use crate::base::simd::Supported;
use crate::base::word::{Narrow, Wide, Word};
use crate::graph::ranked::Ranked;

/// Adds what one pin gives.
pub(crate) type Kernel<W, C> = fn(Labelled, usize, &[Marginal<W>], &mut Buffers<W>, &mut Output<W, C>);
/// Takes a node's label and its numbers of maps, which it leaves empty, and gives each orbit's cells by key.
pub(crate) type LabelledSolve<W, C> = fn(Keys, u32, &mut [C], &mut [Vec<(u64, W)>]);

/// The rows that a pass adds to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Written {
    Pin,
    ArcsOfPin,
    AnyNode,
}

/// Sums one marginal.
pub(crate) struct Pass<W, C: Cells<W>> {
    pub rows: Written,
    pub key_labels: usize,
    pub kernel: Kernel<W, C>,
}

pub(crate) struct Kernels<W: 'static, C: Cells<W>> {
    /// One that writes any node comes last.
    pub passes: &'static [Pass<W, C>],
    /// Gives the pin's numbers of maps of each orbit.
    pub row: Kernel<W, C>,
    pub gross: LabelledSolve<W, C>,
    pub induced: LabelledSolve<W, C>,
}

/// The kernels of one size, for each way to keep cells.
pub(crate) struct Program {
    pub few: Kernels<Narrow, Few<Narrow>>,
    pub dense: Kernels<Narrow, Dense<Narrow>>,
    pub hashed: Kernels<Narrow, Hashed<Narrow>>,
    pub wide: Kernels<Wide, Hashed<Wide>>,
}

/// A ranked graph with the label of each rank.
#[derive(Clone, Copy)]
pub(crate) struct Labelled<'a> {
    pub ranked: &'a Ranked,
    pub labels: &'a [u32],
    pub keys: Keys,
    pub simd: Supported,
}

impl Labelled<'_> {
    #[inline(always)]
    pub(crate) fn label(self, node: usize) -> u32 {
        self.labels[node]
    }
}

impl Valued for Labelled<'_> {
    type Value = u32;

    #[inline(always)]
    fn ranked(&self) -> &Ranked {
        self.ranked
    }

    #[inline(always)]
    fn value(self, _: usize, end: usize) -> u32 {
        self.label(end)
    }
}

/// One thread's buffers.
#[derive(Default)]
pub(crate) struct Buffers<W> {
    pub links: LinkFinder,
    pub cliques: CliqueFinder,
    pub cycles: CycleFinder<W>,
}

/// Turns what is left of an orbit's numbers of maps into its counts.
#[inline(always)]
pub(crate) fn finish<W: Word, C: Cells<W>, const DIVISOR: usize>(maps: &mut C, counts: &mut Vec<(u64, W)>) {
    counts.clear();
    maps.move_into(counts);
    counts.iter_mut().for_each(|(_, count)| *count /= W::of(DIVISOR));
}
