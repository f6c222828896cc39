//! The vector in plain loops, which also say what each operation means.

use std::array::from_fn;

use super::{Lanes, ONES, Vector, ones};
use crate::base::memory::Unchecked;

#[derive(Clone, Copy)]
#[repr(align(16))]
pub(in crate::runtime) struct Portable(#[expect(dead_code, reason = "it is read as other lanes")] [u8; 32]);

// SAFETY: it is 32 bytes.
unsafe impl Lanes for Portable {}

impl Portable {
    #[inline(always)]
    fn each<T: Copy, const N: usize>(self, other: Self, operation: impl Fn(T, T) -> T) -> Self
    where
        [T; N]: Lanes,
    {
        let (mut lanes, others): ([T; N], [T; N]) = (self.lanes(), other.lanes());
        for lane in 0..N {
            lanes[lane] = operation(lanes[lane], others[lane]);
        }
        Self::of(lanes)
    }
}

macro_rules! lane_by_lane {
    ($($name:ident: [$lane:ty; $count:literal] => $operation:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, other: Self) -> Self {
            self.each::<$lane, $count>(other, $operation)
        }
    )*};
}

impl Vector for Portable {
    const IS_FASTEST: bool = !cfg!(target_arch = "x86_64");

    lane_by_lane! {
        and: [u8; 32] => |a, b| a & b;
        or: [u8; 32] => |a, b| a | b;
        add8: [u8; 32] => u8::wrapping_add;
        sub8: [u8; 32] => u8::wrapping_sub;
        saturating_add8: [u8; 32] => u8::saturating_add;
        times_flags: [u8; 32] => |a, flag| a & flag.wrapping_neg();
        add16: [u16; 16] => u16::wrapping_add;
        saturating_sub16: [u16; 16] => u16::saturating_sub;
        mul16: [u16; 16] => u16::wrapping_mul;
        add32: [u32; 8] => u32::wrapping_add;
        same32: [u32; 8] => |a, b| if a == b { u32::MAX } else { 0 };
        add64: [u64; 4] => u64::wrapping_add;
    }

    #[inline(always)]
    fn from_bits(bits: u32) -> Self {
        const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
        let spread = |byte: u8| {
            let own_bit = (u64::from(byte) * EACH_BYTE) & 0x8040_2010_0804_0201;
            ((((own_bit + 0x7f * EACH_BYTE) >> 7) & EACH_BYTE) * 0xff).to_le()
        };
        Self::of(bits.to_le_bytes().map(spread))
    }

    #[inline(always)]
    fn top_bits(self) -> u32 {
        // The product moves each byte's top bit into the highest byte.
        let gather = |word: u64| {
            ((u64::from_le(word) & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8
        };
        u32::from_le_bytes(self.lanes::<[u64; 4]>().map(gather))
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        let [a, b, c, d]: [u64; 4] = self.lanes();
        a | b | c | d == 0
    }

    #[inline(always)]
    fn widened8(self) -> [Self; 2] {
        [
            self.each::<u16, 16>(self, |pair, _| u16::from_le(pair) & 0xff),
            self.each::<u16, 16>(self, |pair, _| u16::from_le(pair) >> 8),
        ]
    }

    #[inline(always)]
    fn dot8(self, weights: Self) -> Self {
        self.each::<u16, 16>(weights, |pair, weights| {
            let low = (pair & 0xff).wrapping_mul(((weights << 8) as i16 >> 8) as u16);
            low.wrapping_add((pair >> 8).wrapping_mul((weights as i16 >> 8) as u16))
        })
    }

    #[inline(always)]
    fn sum8(self) -> Self {
        let [even, odd] = self.widened8();
        even.add16(odd).each::<u64, 4>(self, |quarters, _| {
            let halves = quarters + (quarters >> 32);
            (halves + (halves >> 16)) & 0xffff
        })
    }

    #[inline(always)]
    fn half16(self) -> Self {
        self.each::<u16, 16>(self, |lane, _| lane >> 1)
    }

    #[inline(always)]
    fn dot16(self, other: Self) -> Self {
        let (a, b): ([u16; 16], [u16; 16]) = (self.lanes(), other.lanes());
        let product = |lane: usize| i32::from(a[lane] as i16) * i32::from(b[lane] as i16);
        Self::of::<[u32; 8]>(from_fn(|pair| product(2 * pair).wrapping_add(product(2 * pair + 1)) as u32))
    }

    #[inline(always)]
    fn equal32(self, value: u32) -> u8 {
        let lanes: [u32; 8] = self.lanes();
        (0..8).fold(0, |bits, lane| bits | u8::from(lanes[lane] == value) << lane)
    }

    #[inline(always)]
    fn at_most32(self, value: u32) -> u8 {
        let lanes: [u32; 8] = self.lanes();
        (0..8).fold(0, |bits, lane| bits | u8::from(lanes[lane] <= value) << lane)
    }

    #[inline(always)]
    fn flags16(bits: u16) -> Self {
        Self::of::<[u16; 16]>(from_fn(|lane| u16::from(bits & 1 << lane != 0)))
    }

    #[inline(always)]
    fn widened16(self) -> [Self; 2] {
        let lanes: [u16; 16] = self.lanes();
        [0, 8].map(|first| Self::of::<[u32; 8]>(from_fn(|lane| lanes[first + lane].into())))
    }

    #[inline(always)]
    fn of_four(counts: &[u32; 4]) -> Self {
        Self::of(counts.map(u64::from))
    }

    #[inline(always)]
    fn add_to_four(sums: &mut [u32; 4], mut addends: [u32; 4], to_last: u32) {
        addends[3] = addends[3].wrapping_add(to_last);
        *sums = from_fn(|lane| sums[lane].wrapping_add(addends[lane]));
    }

    #[inline(always)]
    fn total32(self) -> u64 {
        self.lanes::<[u32; 8]>().into_iter().map(u64::from).sum()
    }

    #[inline(always)]
    fn look_up(table: &Unchecked<u16>, nodes: &[u32; 8]) -> Self {
        Self::of(nodes.map(|node| u32::from(table[node])))
    }

    #[inline(always)]
    fn pick32(self, places: Self) -> Self {
        let lanes: [u32; 8] = self.lanes();
        Self::of(places.lanes::<[u32; 8]>().map(|place| lanes[place as usize % 8]))
    }

    #[inline(always)]
    fn places_of_ones(bits: u8) -> Self {
        Self::of(ONES[usize::from(bits)].map(u32::from))
    }

    #[inline(always)]
    fn interleave32(self, other: Self) -> [Self; 2] {
        let both: [[u32; 8]; 2] = [self.lanes(), other.lanes()];
        [0, 4].map(|first| Self::of::<[u32; 8]>(from_fn(|lane| both[lane % 2][first + lane / 2])))
    }

    #[inline(always)]
    fn totals32(vectors: [Self; 4]) -> [u32; 4] {
        vectors.map(|vector| vector.lanes::<[u32; 8]>().into_iter().fold(0, u32::wrapping_add))
    }

    #[inline(always)]
    fn extract(bits: u64, mask: u64) -> u64 {
        ones(mask).enumerate().fold(0, |kept, (to, from)| kept | (bits >> from & 1) << to)
    }
}
