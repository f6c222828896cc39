//! What the loop nests that find a pattern's copies one by one are written in. They index with checks.

mod lists;
mod masks;
mod small;
#[cfg(feature = "patterns")]
mod walked;

use std::num::Wrapping;

pub(crate) use lists::InLists;
pub(crate) use masks::{InMasks, Mask, join};
pub(crate) use small::{SmallGraph, SmallSums};
#[cfg(feature = "patterns")]
pub(crate) use walked::Loops;

use super::tally::Tally;
use crate::base::word::Narrow;

/// What the next node must be to the nodes that are held, as a bit for each of those.
#[derive(Clone, Copy)]
pub struct Next {
    pub joined: u8,
    pub apart: u8,
    pub differs: u8,
    pub above: u8,
    pub below: u8,
}

/// A graph in a form that a nest can search.
pub trait Search: Copy {
    /// A node, and whatever is worth keeping at hand about it.
    type Held: Copy;

    fn hold(self, node: usize) -> Self::Held;
    fn node(self, held: Self::Held) -> usize;
    /// The row of the edge between two neighbours.
    fn edge(self, a: Self::Held, b: Self::Held) -> usize;
    /// There are none once the count is cancelled.
    fn candidates<const N: usize>(
        self,
        held: [Self::Held; N],
        next: Next,
    ) -> impl Iterator<Item = Self::Held>;
    fn count<const N: usize>(self, held: [Self::Held; N], next: Next) -> u64;
    /// Marks the neighbours of the node at a place, or unmarks them.
    fn flip_marks(self, held: Self::Held, place: usize);
}

/// The generated nest.
pub trait Enumeration {
    /// Finds the copies that start at a pin. Columns that are not wanted may get any sum.
    fn run<S: Search>(search: S, pin: S::Held, wanted: &[bool], out: &mut Credits);
}

/// A nest, compiled for each form of graph.
pub struct Enumerator {
    pub(crate) in_one_word: fn(InMasks<u64>, usize, &[bool], &mut Credits),
    pub(crate) in_two_words: fn(InMasks<u128>, usize, &[bool], &mut Credits),
    pub(crate) in_lists: fn(InLists, usize, &[bool], &mut Credits),
}

impl Enumerator {
    pub const fn of<E: Enumeration>() -> Self {
        Self {
            in_one_word: |search, pin, wanted, out| E::run(search, search.hold(pin), wanted, out),
            in_two_words: |search, pin, wanted, out| E::run(search, search.hold(pin), wanted, out),
            in_lists: |search, pin, wanted, out| E::run(search, search.hold(pin), wanted, out),
        }
    }
}

/// A table of copies. A step adds 128 at most, so no count that ends can pass 64 bits.
pub struct Credits<'a> {
    pub(crate) tally: Tally<'a, Narrow>,
    pub(crate) columns: usize,
}

impl Credits<'_> {
    #[inline(always)]
    pub fn add(&mut self, row: usize, column: usize, copies: u64) {
        self.tally.cells::<1>(row * self.columns + column)[0] += Wrapping(copies);
    }
}

#[inline(always)]
fn has(places: u8, place: usize) -> bool {
    places >> place & 1 == 1
}
