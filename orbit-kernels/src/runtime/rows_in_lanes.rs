//! Four rows side by side, so that a solve takes vector instructions.

use std::num::Wrapping;
use std::ops::{DivAssign, Mul, SubAssign};

use crate::base::simd::Supported;
use crate::base::word::{Narrow, Word};

pub const LANES: usize = 4;

/// What a solve does with the cells of a row. Its divisions are exact.
pub trait Cell: Copy + PartialEq + SubAssign + DivAssign + Mul<Output = Self> {
    const ZERO: Self;
    const ONE: Self;

    fn of(value: usize) -> Self;
}

impl<W: Word> Cell for W {
    const ZERO: Self = <W as Word>::ZERO;
    const ONE: Self = <W as Word>::ONE;

    #[inline(always)]
    fn of(value: usize) -> Self {
        Word::of(value)
    }
}

/// One cell of four rows.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct SideBySide([Narrow; LANES]);

impl SideBySide {
    /// A solve inlines this thousands of times, and as many loops would take the compiler minutes.
    #[inline(always)]
    fn each(self, Self([e, f, g, h]): Self, operation: impl Fn(Narrow, Narrow) -> Narrow) -> Self {
        let [a, b, c, d] = self.0;
        Self([operation(a, e), operation(b, f), operation(c, g), operation(d, h)])
    }
}

impl Cell for SideBySide {
    const ZERO: Self = Self([Wrapping(0); LANES]);
    const ONE: Self = Self([Wrapping(1); LANES]);

    #[inline(always)]
    fn of(value: usize) -> Self {
        let word = Word::of(value);
        Self([word, word, word, word])
    }
}

impl PartialEq for SideBySide {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        let [a, b, c, d] = self.each(*other, |own, other| own ^ other).0;
        (a | b | c | d).0 == 0
    }
}

impl Mul for SideBySide {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.each(other, Narrow::mul)
    }
}

impl SubAssign for SideBySide {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        *self = self.each(other, |own, other| own - other);
    }
}

/// By a constant, which is in every lane. A vector cannot divide, but an exact division is a shift, and a product with
/// the inverse of the divisor's odd part.
impl DivAssign for SideBySide {
    #[inline(always)]
    #[expect(clippy::suspicious_op_assign_impl, reason = "see above")]
    fn div_assign(&mut self, Self([divisor, ..]): Self) {
        let twos = divisor.0.trailing_zeros() as usize;
        let odd = divisor >> twos;
        // Each of Newton's steps doubles the bits that are right, from three.
        let refined = |inverse: Narrow| inverse * (Wrapping(2) - odd * inverse);
        let inverse = refined(refined(refined(refined(refined(odd)))));
        *self = self.each(*self, |value, _| (value >> twos) * inverse);
    }
}

/// Solves groups of rows, to induced counts or else to gross ones, and tells whether it did.
pub(crate) type SolveInLanes<W = Narrow> = fn(Supported, &mut [[W; LANES]], bool) -> bool;

/// Runs a solve on each group of rows, unless that would need wider vectors than there are.
#[inline(always)]
pub(crate) fn solve_each<const COLUMNS: usize>(
    simd: Supported,
    cells: &mut [[Narrow; LANES]],
    solve: impl Fn(&mut [SideBySide; COLUMNS]),
) -> bool {
    // SAFETY: the type is a transparent wrapper.
    let cells = unsafe { &mut *(std::ptr::from_mut(cells) as *mut [SideBySide]) };
    #[cfg(target_arch = "x86_64")]
    if simd.has_avx2() {
        #[target_feature(enable = "avx2")]
        fn avx2<G>(groups: &mut [G], solve: impl Fn(&mut G)) {
            for group in groups {
                solve(group);
                // Otherwise the compiler spends a minute on finding that it cannot take several groups at once.
                std::hint::black_box(());
            }
        }
        // SAFETY: the processor has the feature.
        unsafe { avx2(cells.as_chunks_mut().0, solve) };
        return true;
    }
    let _ = (simd, cells, solve);
    false
}
