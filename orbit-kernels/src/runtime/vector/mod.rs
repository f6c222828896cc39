//! Vectors of 32 bytes. A primitive is written once over [`Vector`], and compiled for each instruction set.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;
#[cfg(test)]
mod tests;

#[cfg(target_arch = "x86_64")]
pub(super) use avx2::Avx2;
pub(super) use portable::Portable;

use crate::base::memory::{Unchecked, Zeroable};

/// The places of each byte's ones.
static ONES: [[u8; 8]; 256] = {
    let (mut table, mut entry) = ([[0; 8]; 256], 0usize);
    while entry < 8 * 256 {
        let (byte, bit) = (entry / 8, entry % 8);
        if byte >> bit & 1 == 1 {
            table[byte][(byte % (1 << bit)).count_ones() as usize] = bit as u8;
        }
        entry += 1;
    }
    table
};

/// Runs an expression in a function of its own, in which the given name is the best [`Vector`] that may be used.
///
/// All that the expression calls with that type must be inlined. A profile shows the function as `avx2`,
/// `portable` or `compact`, under the name of the one that holds the macro.
///
/// Work that adds to sums names their word. Those of 128 bits are so seldom needed that they get one compact copy,
/// which spares a fifth of the time that the primitives take to build.
macro_rules! with_vectors {
    ($simd:expr, $vector:ident => $work:expr) => {
        with_vectors!($simd, $crate::base::word::Narrow, $vector => $work)
    };
    ($simd:expr, $word:ty, $vector:ident => $work:expr) => {
        'chosen: {
            #[cfg(target_arch = "x86_64")]
            if const { !<$word as $crate::base::word::Word>::IS_WIDE } && $simd.has_avx2() {
                #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
                #[inline(never)]
                fn avx2<T>(work: impl FnOnce() -> T) -> T {
                    work()
                }
                #[allow(dead_code, reason = "some work needs only the instructions that count bits")]
                type $vector = $crate::runtime::vector::Avx2;
                // SAFETY: the processor has the features.
                break 'chosen unsafe {
                    avx2(
                        #[inline(always)]
                        || $work,
                    )
                };
            }
            #[allow(dead_code, reason = "as above")]
            type $vector = $crate::runtime::vector::Portable;
            let _ = $simd;
            #[inline(never)]
            fn portable<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            #[cold]
            #[inline(never)]
            fn compact<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // A closure may have an attribute only as an argument.
            let work = std::convert::identity(
                #[inline(always)]
                || $work,
            );
            break 'chosen if const { <$word as $crate::base::word::Word>::IS_WIDE } {
                compact(work)
            } else {
                portable(work)
            };
        }
    };
}
pub(super) use with_vectors;

/// A vector's lanes in memory.
///
/// # Safety
/// - It has 32 bytes, and any bits are a value.
pub(super) unsafe trait Lanes: Copy {}

/// Bytes that never lie across two lines of the cache.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Bytes(pub [u8; 32]);

// SAFETY: it is made of integers.
unsafe impl Zeroable for Bytes {}

macro_rules! lanes {
    ($($type:ty),*) => {$(
        const _: () = assert!(size_of::<$type>() == 32);
        // SAFETY: it is made of integers, and the size was just checked.
        unsafe impl Lanes for $type {}
    )*};
}
lanes!(Bytes, [u8; 32], [u16; 16], [u32; 8], [u64; 4]);

/// A number in a method's name is the width of its lanes in bits. Sums wrap unless the name says otherwise.
pub(super) trait Vector: Lanes {
    /// Whether no better one is compiled.
    const IS_FASTEST: bool;

    #[inline(always)]
    fn of<L: Lanes>(lanes: L) -> Self {
        // SAFETY: both are `Lanes`.
        unsafe { std::mem::transmute_copy(&lanes) }
    }

    #[inline(always)]
    fn lanes<L: Lanes>(self) -> L {
        // SAFETY: as above.
        unsafe { std::mem::transmute_copy(&self) }
    }

    #[inline(always)]
    fn zero() -> Self {
        Self::of([0u64; 4])
    }

    #[inline(always)]
    fn all8(value: u8) -> Self {
        Self::of([value; 32])
    }

    #[inline(always)]
    fn all16(value: u16) -> Self {
        Self::of([value; 16])
    }

    #[inline(always)]
    fn all32(value: u32) -> Self {
        Self::of([value; 8])
    }

    /// Each bit as a byte of all ones or all zeros.
    fn from_bits(bits: u32) -> Self;
    /// Each bit as a lane of 16 bits.
    fn flags16(bits: u16) -> Self;
    /// The top bit of each byte.
    fn top_bits(self) -> u32;
    fn is_zero(self) -> bool;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;

    fn add8(self, other: Self) -> Self;
    fn sub8(self, other: Self) -> Self;
    fn saturating_add8(self, other: Self) -> Self;
    /// The product with bytes that are 0 or 1.
    fn times_flags(self, flags: Self) -> Self;
    /// The bytes at even places and those at odd places, each in 16 bits.
    fn widened8(self) -> [Self; 2];
    /// For each two bytes, in 16 bits, the sum of their products with signed weights. It must fit 15 bits.
    fn dot8(self, weights: Self) -> Self;
    /// For each eight bytes, in 64 bits, their sum.
    fn sum8(self) -> Self;

    fn add16(self, other: Self) -> Self;
    fn saturating_sub16(self, other: Self) -> Self;
    /// The first eight lanes and the last eight, each in 32 bits.
    fn widened16(self) -> [Self; 2];
    fn mul16(self, other: Self) -> Self;
    fn half16(self) -> Self;
    /// For each two signed lanes, in 32 bits, the sum of their products.
    fn dot16(self, other: Self) -> Self;

    fn add32(self, other: Self) -> Self;
    /// All ones in each lane that equals the other's.
    fn same32(self, other: Self) -> Self;
    /// A bit for each lane that equals a value, or that is at most one.
    fn equal32(self, value: u32) -> u8;
    fn at_most32(self, value: u32) -> u8;
    /// The sum of the lanes, which does not wrap.
    fn total32(self) -> u64;
    /// For eight nodes, their entries in a table.
    fn look_up(table: &Unchecked<u16>, nodes: &[u32; 8]) -> Self;
    /// The lanes at some places.
    fn pick32(self, places: Self) -> Self;
    /// The places of a byte's ones, in the first lanes of 32 bits.
    fn places_of_ones(bits: u8) -> Self;
    /// The lanes of two vectors by turns.
    fn interleave32(self, other: Self) -> [Self; 2];
    /// The sum of the lanes of each of four vectors.
    fn totals32(vectors: [Self; 4]) -> [u32; 4];

    /// Four counts, each in 64 bits.
    fn of_four(counts: &[u32; 4]) -> Self;
    fn add64(self, other: Self) -> Self;

    /// Adds to four sums, and something more to the last.
    fn add_to_four(sums: &mut [u32; 4], addends: [u32; 4], to_last: u32);

    /// The bits that a mask selects, moved together at the low end.
    fn extract(bits: u64, mask: u64) -> u64;
}

/// The places of a word's ones, ascending.
#[inline(always)]
pub(super) fn ones(bits: u64) -> Ones {
    Ones(bits)
}

pub(super) struct Ones(u64);

impl Iterator for Ones {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        if self.0 == 0 {
            return None;
        }
        let lowest = self.0.trailing_zeros() as usize;
        self.0 &= self.0 - 1;
        Some(lowest)
    }
}

/// A word whose lowest bits are ones: this many, or all.
#[inline(always)]
pub(super) fn lowest_bits(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count.min(64) as u32)
}
