//! Steps that the AVX2 primitives share.

use std::arch::x86_64::*;

/// How many 16-bit numbers a vector holds.
pub(super) const LANES: usize = 16;

/// A 16-bit lane for each bit in one quarter of a word: all ones where the bit is set.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn lanes_of(bits: u64, quarter: usize) -> __m256i {
    let own_bits =
        _mm256_setr_epi16(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, i16::MIN);
    let spread = _mm256_shuffle_epi8(
        _mm256_set1_epi64x(bits as i64),
        _mm256_set1_epi16(0x100 + 0x202 * quarter as i16),
    );
    _mm256_cmpeq_epi16(_mm256_and_si256(spread, own_bits), own_bits)
}

/// The sum of eight 32-bit lanes, which must fit 31 bits.
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn total(eight: __m256i) -> usize {
    let four = _mm_add_epi32(_mm256_castsi256_si128(eight), _mm256_extracti128_si256::<1>(eight));
    let two = _mm_add_epi32(four, _mm_unpackhi_epi64(four, four));
    (_mm_cvtsi128_si32(two) + _mm_extract_epi32::<1>(two)) as usize
}
