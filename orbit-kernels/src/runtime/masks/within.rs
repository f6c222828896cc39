//! Sums over the subgraph that a set of near nodes induces, for all its members at once.

use super::buffers::SetBuffer;
#[cfg(target_arch = "x86_64")]
use super::squeezed::{self, Squeezed};
use super::{Masks, Rows};
use crate::runtime::frame::hops::room;
use crate::runtime::places::Position;

/// The home of one such result.
#[derive(Clone, Default)]
pub struct WithinBuffer {
    /// By position. Only the members' are written.
    sums: Vec<[usize; 2]>,
    sets: [SetBuffer; 2],
    #[cfg(target_arch = "x86_64")]
    squeezed: Squeezed,
}

/// Two sums for each member, or no cells at all if every sum is zero.
#[derive(Clone, Copy)]
struct Sums<'a>(&'a [[usize; 2]]);

impl Sums<'_> {
    #[inline(always)]
    fn get(self, member: Position, which: usize) -> usize {
        self.0.get(member.0).map_or(0, |sums| sums[which])
    }
}

/// How many of the set's triangles each member lies in.
#[derive(Clone, Copy)]
pub struct Triangles<'a>(Sums<'a>);

/// Each member's neighbours in a subset.
#[derive(Clone, Copy)]
pub struct Neighbours<'a>(Sums<'a>);

impl Triangles<'_> {
    #[inline(always)]
    pub fn as_lowest(self, member: Position) -> usize {
        self.0.get(member, 0)
    }

    #[inline(always)]
    pub fn as_higher(self, member: Position) -> usize {
        self.0.get(member, 1)
    }
}

impl Neighbours<'_> {
    #[inline(always)]
    pub fn count(self, member: Position) -> usize {
        self.0.get(member, 0)
    }

    /// The sum of their degrees within the whole set.
    #[inline(always)]
    pub fn degrees(self, member: Position) -> usize {
        self.0.get(member, 1)
    }
}

impl<R: Rows> Masks<R> {
    /// # Safety
    /// - The kernel declares near rows, and the set is of this frame.
    #[inline(always)]
    pub fn triangles<'a>(&self, buffer: &'a mut WithinBuffer, set: R::Set<'_>) -> Triangles<'a> {
        let size = R::size(set);
        if size < 3 {
            return Triangles(Sums(&[]));
        }
        let sums = room(&mut buffer.sums, self.near.len());
        #[cfg(target_arch = "x86_64")]
        if self.may_squeeze && squeezed::suits::<R>(set, size) {
            debug_assert!(squeezed::is_supported());
            // SAFETY: `may_squeeze` is set only where the features were detected.
            unsafe { buffer.squeezed.triangles(self, set, size, sums) };
            return Triangles(Sums(sums));
        }
        let [joined, higher] = &mut buffer.sets;
        R::members(set).for_each(|member| sums[member.0] = [0; 2]);
        for lowest in R::members(set) {
            let others = R::above(higher, R::narrow(joined, set, self.near_row(lowest)), lowest);
            let mut corners = 0;
            for other in R::members(others) {
                let found = R::overlap(others, self.near_row(other));
                sums[other.0][1] += found;
                corners += found;
            }
            sums[lowest.0][0] = corners / 2;
        }
        Triangles(Sums(sums))
    }

    /// # Safety
    /// - The kernel declares near rows, and both sets are of this frame.
    #[inline(always)]
    pub fn neighbours<'a>(
        &self,
        buffer: &'a mut WithinBuffer,
        set: R::Set<'_>,
        subset: R::Set<'_>,
    ) -> Neighbours<'a> {
        let size = R::size(set);
        if size < 2 || R::size(subset) == 0 {
            return Neighbours(Sums(&[]));
        }
        let sums = room(&mut buffer.sums, self.near.len());
        #[cfg(target_arch = "x86_64")]
        if self.may_squeeze && squeezed::suits::<R>(set, size) {
            debug_assert!(squeezed::is_supported());
            // SAFETY: `may_squeeze` is set only where the features were detected.
            unsafe { buffer.squeezed.neighbours(self, set, size, subset, sums) };
            return Neighbours(Sums(sums));
        }
        R::members(set).for_each(|member| sums[member.0] = [0; 2]);
        for source in R::members(subset) {
            let joined = R::narrow(&mut buffer.sets[0], set, self.near_row(source));
            let degree = R::size(joined);
            for member in R::members(joined) {
                let [count, degrees] = sums[member.0];
                sums[member.0] = [count + 1, degrees + degree];
            }
        }
        Neighbours(Sums(sums))
    }
}
