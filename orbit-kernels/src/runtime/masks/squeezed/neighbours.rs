//! Adds up the degrees of each member's neighbours, in 16-bit lanes.

use std::arch::x86_64::*;

use super::{MOST_WORDS, Squeezed};
use crate::runtime::frame::hops::room;
use crate::runtime::masks::vectors::{LANES, lanes_of, total};
use crate::runtime::masks::{Masks, Rows};

impl Squeezed {
    /// # Safety
    /// - The processor has the features.
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    #[inline(never)]
    pub(in crate::runtime::masks) fn neighbours<R: Rows>(
        &mut self,
        masks: &Masks<R>,
        set: R::Set<'_>,
        size: usize,
        subset: R::Set<'_>,
        out: &mut [[usize; 2]],
    ) {
        self.list::<R>(set, size);
        let kept = R::words_of_set(&set);
        match size.div_ceil(LANES) {
            1 => self.hand_out_degrees::<R, 1>(masks, kept, size, subset, out),
            2 => self.hand_out_degrees::<R, 2>(masks, kept, size, subset, out),
            3 | 4 => self.hand_out_degrees::<R, 4>(masks, kept, size, subset, out),
            _ => {
                self.fill(masks, kept, size);
                self.weigh_neighbours(size, R::words_of_set(&subset), out);
            }
        }
    }

    /// Each source adds to its neighbours' lanes, which stay in registers. A lane gets at most 63 degrees below 64.
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    #[inline]
    fn hand_out_degrees<R: Rows, const VECTORS: usize>(
        &self,
        masks: &Masks<R>,
        kept: &[u64],
        size: usize,
        sources: R::Set<'_>,
        out: &mut [[usize; 2]],
    ) {
        let [mut counts, mut sums] = [[_mm256_setzero_si256(); VECTORS]; 2];
        for source in R::members(sources) {
            let row = self.short_row::<R>(masks.near_row(source), kept);
            let degree = _mm256_set1_epi16(row.count_ones() as i16);
            for quarter in 0..VECTORS {
                let minus_ones = lanes_of(row, quarter);
                counts[quarter] = _mm256_sub_epi16(counts[quarter], minus_ones);
                sums[quarter] = _mm256_add_epi16(sums[quarter], _mm256_and_si256(minus_ones, degree));
            }
        }
        // SAFETY: a vector is any 32 bytes.
        let numbers = |vector| unsafe { std::mem::transmute::<__m256i, [u16; LANES]>(vector) };
        let (counts, sums) = (counts.map(numbers), sums.map(numbers));
        let lanes = counts.as_flattened().iter().zip(sums.as_flattened());
        for (&position, (&count, &sum)) in self.positions[..size].iter().zip(lanes) {
            out[position as usize] = [count.into(), sum.into()];
        }
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn weigh_neighbours(&mut self, size: usize, subset: &[u64], out: &mut [[usize; 2]]) {
        let words = size.div_ceil(64);
        let (positions, rows) = (&self.positions[..size], self.rows[..size * words].chunks_exact(words));
        let (degrees, mut sources) =
            (&mut room(&mut self.degrees, 64 * words)[..64 * words], [0; MOST_WORDS]);
        for (index, (row, &position)) in rows.clone().zip(positions).enumerate() {
            sources[index / 64] |= (subset[position as usize / 64] >> (position % 64) & 1) << (index % 64);
            degrees[index] = row.iter().map(|bits| bits.count_ones()).sum::<u32>() as i16;
        }
        let first = sources.iter().take_while(|&&bits| bits == 0).count();
        let degrees = degrees.as_chunks::<64>().0;
        for (row, &position) in rows.zip(positions) {
            let (mut count, mut lanes) = (0, _mm256_setzero_si256());
            for word in first..words {
                let joined = row[word] & sources[word];
                count += joined.count_ones() as usize;
                lanes = _mm256_add_epi32(lanes, weigh(joined, &degrees[word]));
            }
            out[position as usize] = [count, total(lanes)];
        }
    }
}

/// Eight partial sums of the weights at the set bits.
#[target_feature(enable = "avx2")]
#[inline]
fn weigh(bits: u64, weights: &[i16; 64]) -> __m256i {
    let mut sums = _mm256_setzero_si256();
    for (quarter, &weights) in weights.as_chunks::<LANES>().0.iter().enumerate() {
        // SAFETY: a vector is any 32 bytes.
        let weights = unsafe { std::mem::transmute::<[i16; LANES], __m256i>(weights) };
        sums = _mm256_sub_epi32(sums, _mm256_madd_epi16(lanes_of(bits, quarter), weights));
    }
    sums
}
