//! The integers that sums are kept in.
//!
//! They wrap, so a partial result may be anything. Only values that are divided or reported must
//! be in range, and a bound on the graph chooses a width in which they are.

use std::fmt::Debug;
use std::num::Wrapping;
use std::ops::{Add, AddAssign, BitAnd, BitOr, Div, DivAssign, Mul, Neg, Sub, SubAssign};

use super::memory::Zeroable;

pub type Narrow = Wrapping<u64>;
pub type Wide = Wrapping<u128>;

/// A triangular solve, in place in a row of either width.
pub struct Solve {
    pub narrow: fn(&mut [Narrow]),
    pub wide: fn(&mut [Wide]),
}

pub trait Word:
    Zeroable
    + Debug
    + Default
    + Eq
    + AddAssign
    + SubAssign
    + DivAssign
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;
    const ZEROS: &'static [Self];
    const IS_WIDE: bool;

    fn truncated(value: u128) -> Self;
    fn get(self) -> u128;

    #[inline(always)]
    fn of(value: usize) -> Self {
        Self::truncated(value as u128)
    }

    #[inline(always)]
    fn from_count(count: impl Into<u64>) -> Self {
        Self::truncated(count.into().into())
    }

    #[inline(always)]
    fn half(self) -> Self {
        self / Self::of(2)
    }

    #[inline(always)]
    fn widened<W: Word>(word: W) -> Self {
        Self::truncated(word.get())
    }

    /// Whether any cell is not zero. It reads them all, which vectors do quickly.
    #[inline(always)]
    fn is_any_in_use(cells: &[Self]) -> bool {
        cells.iter().fold(Self::ZERO, |any, &cell| any | cell) != Self::ZERO
    }

    fn solve(solve: &Solve) -> fn(&mut [Self]);
}

macro_rules! word {
    ($word:ty, $is_wide:literal, $field:ident) => {
        impl Word for $word {
            const ZERO: Self = Wrapping(0);
            const ONE: Self = Wrapping(1);
            const ZEROS: &'static [Self] = &[Wrapping(0); 64];
            const IS_WIDE: bool = $is_wide;

            #[inline(always)]
            fn truncated(value: u128) -> Self {
                Wrapping(value as _)
            }

            #[inline(always)]
            fn get(self) -> u128 {
                self.0 as _
            }

            fn solve(solve: &Solve) -> fn(&mut [Self]) {
                solve.$field
            }
        }
    };
}

word!(Narrow, false, narrow);
word!(Wide, true, wide);
