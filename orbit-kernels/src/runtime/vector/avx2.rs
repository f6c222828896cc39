//! The vector in AVX2.
//!
//! # Safety
//! - The processor has AVX2 and BMI2. Only `with_vectors` names this type, after it has checked that.

use std::arch::x86_64::*;

use super::{Lanes, ONES, Vector};
use crate::base::memory::Unchecked;

#[derive(Clone, Copy)]
pub(in crate::runtime) struct Avx2(__m256i);

// SAFETY: it is 32 bytes.
unsafe impl Lanes for Avx2 {}

macro_rules! instructions {
    ($($name:ident: $instruction:ident;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            // SAFETY: see the top of the file.
            Self(unsafe { $instruction(self.0, other.0) })
        }
    )*};
}

impl Vector for Avx2 {
    const IS_FASTEST: bool = true;

    instructions! {
        and: _mm256_and_si256;
        or: _mm256_or_si256;
        add8: _mm256_add_epi8;
        sub8: _mm256_sub_epi8;
        saturating_add8: _mm256_adds_epu8;
        times_flags: _mm256_sign_epi8;
        dot8: _mm256_maddubs_epi16;
        add16: _mm256_add_epi16;
        saturating_sub16: _mm256_subs_epu16;
        pick32: _mm256_permutevar8x32_epi32;
        mul16: _mm256_mullo_epi16;
        dot16: _mm256_madd_epi16;
        add32: _mm256_add_epi32;
        same32: _mm256_cmpeq_epi32;
        add64: _mm256_add_epi64;
    }

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
        let sources = Self::of([0, EACH_BYTE, 2 * EACH_BYTE, 3 * EACH_BYTE]);
        let own_bit = Self::of([0x8040_2010_0804_0201_u64; 4]);
        // SAFETY: see the top of the file.
        unsafe {
            let copies = Self(_mm256_shuffle_epi8(Self::of([bits; 8]).0, sources.0));
            Self(_mm256_cmpeq_epi8(copies.and(own_bit).0, own_bit.0))
        }
    }

    #[inline(always)]
    fn top_bits(self) -> u32 {
        // SAFETY: see the top of the file.
        unsafe { _mm256_movemask_epi8(self.0) as u32 }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: see the top of the file.
        unsafe { _mm256_testz_si256(self.0, self.0) != 0 }
    }

    #[inline(always)]
    fn widened8(self) -> [Self; 2] {
        // SAFETY: see the top of the file.
        [self.and(Self::all16(0xff)), Self(unsafe { _mm256_srli_epi16::<8>(self.0) })]
    }

    #[inline(always)]
    fn sum8(self) -> Self {
        // SAFETY: see the top of the file.
        Self(unsafe { _mm256_sad_epu8(self.0, Self::zero().0) })
    }

    #[inline(always)]
    fn half16(self) -> Self {
        // SAFETY: see the top of the file.
        Self(unsafe { _mm256_srli_epi16::<1>(self.0) })
    }

    #[inline(always)]
    fn equal32(self, value: u32) -> u8 {
        // SAFETY: see the top of the file.
        unsafe {
            _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(self.0, Self::of([value; 8]).0))) as u8
        }
    }

    #[inline(always)]
    fn at_most32(self, value: u32) -> u8 {
        // SAFETY: see the top of the file.
        Self(unsafe { _mm256_max_epu32(self.0, Self::of([value; 8]).0) }).equal32(value)
    }

    #[inline(always)]
    fn flags16(bits: u16) -> Self {
        let own_bit = Self::of(
            const { [1u16, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768] },
        );
        // SAFETY: see the top of the file.
        Self(unsafe { _mm256_min_epu16(Self::all16(bits).and(own_bit).0, Self::all16(1).0) })
    }

    #[inline(always)]
    fn widened16(self) -> [Self; 2] {
        // SAFETY: see the top of the file.
        unsafe {
            let (first, last) = (_mm256_castsi256_si128(self.0), _mm256_extracti128_si256::<1>(self.0));
            [Self(_mm256_cvtepu16_epi32(first)), Self(_mm256_cvtepu16_epi32(last))]
        }
    }

    #[inline(always)]
    fn of_four(counts: &[u32; 4]) -> Self {
        // SAFETY: see the top of the file. The array has the 16 bytes that are read.
        Self(unsafe { _mm256_cvtepu32_epi64(_mm_loadu_si128(counts.as_ptr().cast())) })
    }

    #[inline(always)]
    fn add_to_four(sums: &mut [u32; 4], addends: [u32; 4], to_last: u32) {
        // SAFETY: as above.
        unsafe {
            let last = _mm_slli_si128::<12>(_mm_cvtsi32_si128(to_last as i32));
            let addends = _mm_add_epi32(_mm_loadu_si128(addends.as_ptr().cast()), last);
            let sums = sums.as_mut_ptr().cast();
            _mm_storeu_si128(sums, _mm_add_epi32(_mm_loadu_si128(sums), addends));
        }
    }

    #[inline(always)]
    fn total32(self) -> u64 {
        // SAFETY: see the top of the file.
        unsafe {
            let fours =
                self.and(Self::of([u64::from(u32::MAX); 4])).add64(Self(_mm256_srli_epi64::<32>(self.0))).0;
            let twos = _mm_add_epi64(_mm256_castsi256_si128(fours), _mm256_extracti128_si256::<1>(fours));
            _mm_cvtsi128_si64(_mm_add_epi64(twos, _mm_unpackhi_epi64(twos, twos))) as u64
        }
    }

    /// Inserting the entries one by one is quicker than the instruction that gathers.
    #[inline(always)]
    fn look_up(table: &Unchecked<u16>, nodes: &[u32; 8]) -> Self {
        // SAFETY: see the top of the file.
        unsafe {
            let mut entries = _mm_cvtsi32_si128(table[nodes[0]].into());
            macro_rules! insert {
                ($($lane:literal)*) => { $(entries = _mm_insert_epi16::<$lane>(entries, table[nodes[$lane]].into());)* };
            }
            insert!(1 2 3 4 5 6 7);
            Self(_mm256_cvtepu16_epi32(entries))
        }
    }

    #[inline(always)]
    fn places_of_ones(bits: u8) -> Self {
        // SAFETY: see the top of the file. An entry has the eight bytes that are read.
        Self(unsafe { _mm256_cvtepu8_epi32(_mm_loadl_epi64(ONES[usize::from(bits)].as_ptr().cast())) })
    }

    #[inline(always)]
    fn interleave32(self, other: Self) -> [Self; 2] {
        // SAFETY: see the top of the file.
        unsafe {
            let (low, high) =
                (_mm256_unpacklo_epi32(self.0, other.0), _mm256_unpackhi_epi32(self.0, other.0));
            [
                Self(_mm256_permute2x128_si256::<0x20>(low, high)),
                Self(_mm256_permute2x128_si256::<0x31>(low, high)),
            ]
        }
    }

    #[inline(always)]
    fn totals32([Self(a), Self(b), Self(c), Self(d)]: [Self; 4]) -> [u32; 4] {
        // SAFETY: see the top of the file. The result is 16 bytes of integers.
        unsafe {
            let ab = _mm256_add_epi32(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
            let cd = _mm256_add_epi32(_mm256_unpacklo_epi32(c, d), _mm256_unpackhi_epi32(c, d));
            let all = _mm256_add_epi32(_mm256_unpacklo_epi64(ab, cd), _mm256_unpackhi_epi64(ab, cd));
            std::mem::transmute(_mm_add_epi32(
                _mm256_castsi256_si128(all),
                _mm256_extracti128_si256::<1>(all),
            ))
        }
    }

    #[inline(always)]
    fn extract(bits: u64, mask: u64) -> u64 {
        // SAFETY: see the top of the file.
        unsafe { _pext_u64(bits, mask) }
    }
}
