//! Each instruction set gives what the plain loops do.

use super::{Portable, Vector, with_vectors};
use crate::base::memory::Unchecked;
use crate::base::simd::{Simd, Supported};

/// The result of every operation.
#[inline(always)]
fn results<V: Vector>(a: [u8; 32], b: [u8; 32]) -> (Vec<[u8; 32]>, Vec<u64>) {
    let (flags, small) = (V::of(b.map(|byte| byte & 1)), V::of(a.map(|byte| byte / 2)));
    let (a, b) = (V::of(a), V::of(b));
    let ([word, mask, ..], [lane, ..]): ([u64; 4], [u32; 8]) = (a.lanes(), b.lanes());
    let mut four = *a.lanes::<[u32; 8]>().first_chunk().unwrap();
    V::add_to_four(&mut four, *b.lanes::<[u32; 8]>().last_chunk().unwrap(), lane);
    let vectors = [
        [a.and(b), a.or(b), a.add8(b), a.sub8(b), a.saturating_add8(b), a.times_flags(flags)],
        [a.widened8()[0], a.widened8()[1], small.dot8(b), a.sum8(), a.add16(b), a.mul16(b)],
        [a.half16(), a.dot16(b), a.add32(b), a.add64(b), V::from_bits(lane), V::flags16(lane as u16)],
        [
            a.saturating_sub16(b),
            a.widened16()[0],
            a.widened16()[1],
            a.interleave32(b)[0],
            a.interleave32(b)[1],
            a.pick32(b),
        ],
        [
            V::places_of_ones(lane as u8),
            V::look_up(Unchecked::of(&a.lanes::<[u16; 16]>()), &b.lanes::<[u32; 8]>().map(|node| node % 16)),
            V::of_four(&four),
            V::all8(lane as u8),
            V::all16(lane as u16),
            V::all32(lane),
        ],
    ];
    let mut numbers = vec![a.top_bits().into(), a.is_zero().into(), V::extract(word, mask), a.total32()];
    numbers.extend([a.equal32(lane), b.equal32(lane), a.at_most32(lane), b.at_most32(lane)].map(u64::from));
    numbers.extend(V::totals32([a, b, flags, small]).map(u64::from));
    (vectors.as_flattened().iter().chain(&[a.same32(b)]).map(|vector| vector.lanes()).collect(), numbers)
}

#[test]
fn the_best_instruction_set_agrees_with_the_plain_loops() {
    let (simd, mut random) = (Supported::up_to(Simd::Avx2).unwrap(), fastrand::Rng::with_seed(1));
    for turn in 0..2000 {
        let mut byte = |_| {
            if turn % 2 == 0 { random.u8(..) } else { [0, 0, 1, 127, 128, 255][random.usize(..=turn % 6)] }
        };
        let (a, b) = (std::array::from_fn(&mut byte), std::array::from_fn(&mut byte));
        assert_eq!(
            with_vectors!(simd, V => results::<V>(a, b)),
            results::<Portable>(a, b),
            "{a:?} and {b:?}"
        );
    }
}

#[test]
fn bits_become_bytes_and_return() {
    let bits = 0x8001_5a03;
    let bytes: [u8; 32] = Portable::from_bits(bits).lanes();
    assert!((0..32).all(|bit| bytes[bit] == if bits >> bit & 1 == 1 { 255 } else { 0 }));
    assert_eq!(Portable::of(bytes).top_bits(), bits);
}
