//! What a count is rooted at, and the generated kernels for each choice.

use crate::Error;
use crate::catalogue::data::KindData;
use crate::decomposition::Program;
use crate::equations::System;
use crate::generated::{KERNELS, MAX_SIZE, catalogue};
use crate::solve::Solve;
use crate::word::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Node,
    Edge,
    Total,
}

pub(crate) struct Kernels {
    /// From 2 nodes up.
    pub sizes: &'static [OfSize],
    /// From gross to induced counts, from the smallest size up.
    pub induced: &'static [Solve],
}

pub(crate) struct OfSize {
    /// Cumulative.
    pub columns: usize,
    /// For the orbits of this size alone.
    pub system: Option<&'static System>,
    /// For all orbits up to this size.
    pub program: Option<&'static Program>,
}

/// A kind of count and a size that is compiled in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub kind: Kind,
    pub size: usize,
}

impl Kind {
    pub(crate) fn data(self) -> &'static KindData {
        &catalogue::KINDS[self as usize]
    }

    pub(crate) fn shape(self, size: usize) -> Result<Shape, Error> {
        let offered = match size {
            7 if self == Self::Edge => "edge orbits go up to 6 nodes",
            2..=MAX_SIZE => return Ok(Shape { kind: self, size }),
            6 => "that needs the feature `k6`",
            7 => "that needs the feature `k7`",
            _ => "the sizes are 2 to 7",
        };
        Err(Error::UnsupportedSize { size, offered })
    }
}

impl Shape {
    #[inline]
    fn up_to(self) -> &'static [OfSize] {
        &KERNELS[self.kind as usize].sizes[..self.size - 1]
    }

    #[inline]
    pub(crate) fn columns(self) -> usize {
        self.up_to()[self.size - 2].columns
    }

    pub(crate) fn program(self) -> Option<&'static Program> {
        self.up_to()[self.size - 2].program
    }

    pub(crate) fn systems(self) -> impl Iterator<Item = &'static System> {
        self.up_to().iter().filter_map(|size| size.system)
    }

    pub(crate) fn induced_from_gross<W: Word>(self, row: &mut [W]) {
        let solves = self.size + 1 - if self.kind == Kind::Edge { 3 } else { 2 };
        match KERNELS[self.kind as usize].induced.get(..solves) {
            Some(solves) => solves.iter().for_each(|solve| W::solve(solve)(row)),
            None => self.through_covers(row, W::ZERO - W::of(1)),
        }
    }

    pub(crate) fn gross_from_induced<W: Word>(self, row: &mut [W]) {
        self.through_covers(row, W::of(1));
    }

    /// Adds each orbit's sparser copies, times the sign once for each edge that they lack.
    fn through_covers<W: Word>(self, row: &mut [W], sign: W) {
        let mut factor = W::of(1);
        let data = self.kind.data();
        // A copy that lacks t edges is reached by deleting them in each of t! orders.
        let (mut reached, mut next) = (row.to_vec(), vec![W::ZERO; row.len()]);
        for deleted in 1.. {
            factor = factor * sign;
            for (covers, &count) in data.covers.iter().zip(&reached).filter(|entry| *entry.1 != W::ZERO) {
                covers.iter().for_each(|(orbit, ways)| next[orbit] += W::of(ways) * count);
            }
            if next.iter().all(|&count| count == W::ZERO) {
                break;
            }
            for ((cell, reached), next) in row.iter_mut().zip(&mut reached).zip(&mut next) {
                *reached = std::mem::take(next);
                if *reached != W::ZERO {
                    *reached = *reached / W::of(deleted);
                    *cell += factor * *reached;
                }
            }
        }
    }
}
