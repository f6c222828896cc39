//! The products of L with one *tile* of a matrix, which is some of its columns, in lanes of any width.
//!
//! # Safety
//! - Each matrix has a row for each near node.

use std::ops::{AddAssign, Mul};

use super::near::Links;
use crate::base::memory::{Room, Unchecked, Zeroable};
use crate::runtime::cores::credits::add_row;
use crate::runtime::vector::Bytes;

/// An integer that holds every entry of Q, while no pair has more common neighbours than its largest value.
pub(super) trait Entry:
    Zeroable + AddAssign + Mul<Output = Self> + From<u8> + Into<u64> + Into<Self::Path>
{
    /// One that holds the square of that, and so every entry of P.
    type Path: Zeroable + AddAssign + Into<u64>;
}

impl Entry for u8 {
    type Path = u16;
}

impl Entry for u16 {
    type Path = u32;
}

impl Entry for u32 {
    type Path = u64;
}

/// Room for this many rows of integers, holding anything.
#[inline(always)]
pub(super) fn rows<T: Zeroable, const N: usize>(
    bytes: &mut Room<Bytes>,
    count: usize,
) -> &mut Unchecked<[T; N]> {
    const {
        assert!(
            size_of::<[T; N]>().is_multiple_of(size_of::<Bytes>()) && align_of::<T>() <= align_of::<Bytes>()
        )
    };
    let bytes = Unchecked::room(bytes, count * (size_of::<[T; N]>() / size_of::<Bytes>()));
    // SAFETY: there are enough bytes, and any bits are a value of the integers that this is called for.
    Unchecked::of_mut(unsafe { std::slice::from_raw_parts_mut(bytes.as_mut_ptr().cast(), count) })
}

/// Q = F ∘ (L F).
#[inline(always)]
pub(super) fn common_neighbours<T: Entry, const N: usize>(
    links: Links,
    f: &Unchecked<[T; N]>,
    q: &mut Unchecked<[T; N]>,
) {
    q.fill([T::zeroed(); N]);
    for x in 0..f.len() {
        let (own, mut sums) = (f[x], q[x]);
        for &[y, _] in links.up_from(x) {
            add_row(&mut sums, f[y]);
            let mut other = q[y];
            add_row(&mut other, own);
            q[y] = other;
        }
        for w in 0..N {
            sums[w] = sums[w] * own[w];
        }
        q[x] = sums;
    }
}

/// P = L Q.
#[inline(always)]
pub(super) fn paths<T: Entry, const N: usize>(
    links: Links,
    q: &Unchecked<[T; N]>,
    p: &mut Unchecked<[T::Path; N]>,
) {
    let widened = |row: &[T; N]| {
        let mut wide = [T::Path::zeroed(); N];
        for w in 0..N {
            wide[w] = row[w].into();
        }
        wide
    };
    p.fill([T::Path::zeroed(); N]);
    for x in 0..q.len() {
        let (own, mut sums) = (widened(&q[x]), p[x]);
        for &[y, _] in links.up_from(x) {
            add_row(&mut sums, widened(&q[y]));
            let mut other = p[y];
            add_row(&mut other, own);
            p[y] = other;
        }
        p[x] = sums;
    }
}
