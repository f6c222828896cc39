//! Rows of small matrices, some columns at a time. These are plain loops, which the compiler turns into vectors.

use std::ops::{AddAssign, Mul, Sub};

use crate::base::memory::Zeroable;
use crate::base::word::{Narrow, Wide, Word};

pub(super) const LANES: usize = 16;

pub(super) type Lanes<E> = [E; LANES];

/// An entry of a matrix: 32 bits where a pin's bounds allow it, and otherwise 64, which hold any product of two degrees.
pub(super) trait Entry:
    Zeroable + Default + Eq + From<u32> + AddAssign + Sub<Output = Self> + Mul<Output = Self>
{
    /// Twice as wide.
    type Sum: Word;

    fn widened(self) -> Self::Sum;
}

impl Entry for u32 {
    type Sum = Narrow;

    #[inline(always)]
    fn widened(self) -> Narrow {
        Narrow::from_count(self)
    }
}

impl Entry for u64 {
    type Sum = Wide;

    #[inline(always)]
    fn widened(self) -> Wide {
        Wide::from_count(self)
    }
}

#[inline(always)]
pub(super) fn zeros<E: Entry, const N: usize>() -> [E; N] {
    [E::default(); N]
}

/// A one in the lane of each bit.
#[inline(always)]
pub(super) fn flags<E: Entry>(bits: u32) -> Lanes<E> {
    let mut flags = zeros();
    for (lane, flag) in flags.iter_mut().enumerate() {
        *flag = E::from(bits >> lane & 1);
    }
    flags
}

#[inline(always)]
pub(super) fn times<E: Entry>(a: &Lanes<E>, b: &Lanes<E>) -> Lanes<E> {
    let mut products = *a;
    for lane in 0..LANES {
        products[lane] = a[lane] * b[lane];
    }
    products
}

#[inline(always)]
pub(super) fn products<E: Entry>(a: &Lanes<E>, b: &Lanes<E>) -> Lanes<E::Sum> {
    let mut products = [E::Sum::ZERO; LANES];
    for lane in 0..LANES {
        products[lane] = a[lane].widened() * b[lane].widened();
    }
    products
}

/// Adds all lanes onto a few sums, which is quicker than onto one.
#[inline(always)]
pub(super) fn fold_onto<S: Word, const N: usize>(sums: &mut [S; N], lanes: &Lanes<S>) {
    let mut folded = *sums;
    for part in 0..LANES / N {
        for lane in 0..N {
            folded[lane] += lanes[N * part + lane];
        }
    }
    *sums = folded;
}

#[inline(always)]
pub(super) fn total<S: Word>(sums: &[S]) -> S {
    sums.iter().fold(S::ZERO, |total, &sum| total + sum)
}
