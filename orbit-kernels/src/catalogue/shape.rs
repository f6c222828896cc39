//! What a count is rooted at, and the generated kernels for each choice.

use std::fmt;

use crate::Error;
use crate::base::word::{Narrow, Word};
use crate::generated::{KERNELS, catalogue};
use crate::runtime::{Entries, Kernels, KindData, Program, SmallGraph, SolveInLanes, System};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Node,
    Edge,
    Total,
}

/// A kind of count and a size that is compiled in. Public only so that a sealed trait can name it.
#[derive(Clone, Copy)]
pub struct Shape {
    pub(crate) kind: Kind,
    pub(crate) size: usize,
    pub(super) kernels: &'static Kernels,
}

impl PartialEq for Shape {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.size) == (other.kind, other.size)
    }
}

impl Eq for Shape {}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Shape").field("kind", &self.kind).field("size", &self.size).finish()
    }
}

impl Kind {
    pub(crate) fn data(self) -> &'static KindData {
        &catalogue::KINDS[self as usize]
    }

    /// The number of edges in an orbit's graphlet.
    pub(crate) fn edge_count(self, orbit: usize) -> usize {
        catalogue::GRAPHLETS[self.data().orbits[orbit].graphlet as usize].edges.len()
    }

    /// By orbit, up to six nodes: the signed multiples of its gross count in the induced counts.
    pub(crate) fn induced_from_gross(self) -> &'static [Entries] {
        catalogue::INDUCED_FROM_GROSS[self as usize]
    }

    /// The number of nodes in an orbit's graphlet, if that is complete.
    pub(crate) fn clique_size(self, orbit: usize) -> Option<usize> {
        let graphlet = &catalogue::GRAPHLETS[self.data().orbits[orbit].graphlet as usize];
        let nodes = graphlet.node_orbits.len();
        (2 * graphlet.edges.len() == nodes * (nodes - 1)).then_some(nodes)
    }

    /// For a size known only at run time. A program that calls this links the kernels of every size.
    pub(crate) fn shape(self, size: usize) -> Result<Shape, Error> {
        if let Some(kernels) = size.checked_sub(2).and_then(|place| KERNELS[self as usize].get(place)) {
            return Ok(Shape { kind: self, size, kernels });
        }
        let offered = match size {
            7 if self == Self::Edge => "edge orbits go up to 6 nodes",
            6 => "that needs the feature `k6`",
            7 => "that needs the feature `k7`",
            _ => "the sizes are 2 to 7",
        };
        Err(Error::UnsupportedSize { size, offered })
    }
}

impl Shape {
    #[inline]
    pub(crate) fn columns(self) -> usize {
        self.kernels.columns
    }

    pub(crate) fn program(self) -> Option<&'static Program> {
        self.kernels.program
    }

    pub(crate) fn program_of_cliques(self) -> Option<&'static Program> {
        self.kernels.cliques
    }

    pub(crate) fn in_masks(self) -> Option<fn(SmallGraph, &mut Vec<Narrow>)> {
        self.kernels.in_masks
    }

    pub(crate) fn in_lanes(self) -> Option<SolveInLanes> {
        self.kernels.in_lanes
    }

    pub(crate) fn systems(self) -> impl Iterator<Item = &'static System> {
        self.kernels.systems.iter().copied()
    }

    pub(crate) fn induced_from_gross<W: Word>(self, row: &mut [W]) {
        match self.kernels.induced {
            Some(solves) => solves.iter().for_each(|solve| W::solve(solve)(row)),
            None => self.through_covers(row, -W::ONE),
        }
    }

    /// How many times larger than a gross count a value that is divided on the way to induced ones may be.
    pub(crate) fn headroom_of_the_induced_solve(self) -> f64 {
        if self.kernels.induced.is_some() || self.kernels.covers.is_empty() {
            return 1.0;
        }
        // Before its division, a sum of `through_covers` counts each copy once for each set of t further edges, t times.
        let further = (self.size - 1) * (self.size - 2) / 2;
        further as f64 * 2f64.powi(further as i32 - 1)
    }

    /// By orbit: whether it is one of some, or has a spanning copy of one.
    pub(crate) fn at_least_as_dense(self, orbits: &[usize]) -> Vec<bool> {
        let mut found = vec![false; self.columns()];
        orbits.iter().for_each(|&orbit| found[orbit] = true);
        let mut covers = Vec::from_iter(self.kernels.covers.iter().copied().flatten().enumerate());
        covers.sort_by_key(|&(orbit, _)| self.kind.edge_count(orbit));
        for (orbit, sparser) in covers {
            found[orbit] |= sparser.iter().any(|(other, _)| found[other]);
        }
        found
    }

    pub(crate) fn gross_from_induced<W: Word>(self, row: &mut [W]) {
        self.through_covers(row, W::ONE);
    }

    /// Adds each orbit's sparser copies, times the sign once for each edge that they lack.
    fn through_covers<W: Word>(self, row: &mut [W], sign: W) {
        let mut factor = W::ONE;
        // A copy that lacks t edges is reached by deleting them in each of t! orders.
        let (mut reached, mut next) = (row.to_vec(), vec![W::ZERO; row.len()]);
        for deleted in 1.. {
            factor = factor * sign;
            for (covers, &count) in self
                .kernels
                .covers
                .iter()
                .copied()
                .flatten()
                .zip(&reached)
                .filter(|entry| *entry.1 != W::ZERO)
            {
                covers.iter().for_each(|(orbit, ways)| next[orbit] += W::of(ways) * count);
            }
            if next.iter().all(|&count| count == W::ZERO) {
                break;
            }
            for ((cell, reached), next) in row.iter_mut().zip(&mut reached).zip(&mut next) {
                *reached = std::mem::take(next);
                if *reached != W::ZERO {
                    *reached /= W::of(deleted);
                    *cell += factor * *reached;
                }
            }
        }
    }
}
