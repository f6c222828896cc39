//! A tile's sums at nodes in lanes of bytes, while no pair has more than 127 common neighbours.
//!
//! Then q < 127, and Σq ≤ 127 · 126 fits 15 bits. Sums by column are kept in 16 bits, for the even and the odd columns
//! apart, and those by row in 32.
//!
//! # Safety
//! - F and the products have a row for each near node.

use super::node_tile::{Line, Tile, credit_end};
use super::products;
use crate::base::memory::{Room, Unchecked};
use crate::base::word::Word;
use crate::runtime::cores::credits::{add_row, words};
use crate::runtime::cores::{Core, Credits};
use crate::runtime::vector::{Bytes, Vector, lowest_bits};

/// With at most this many common neighbours, Σq² ≤ c (c - 1)² fits 16 bits.
const FEW_COMMON: u8 = 40;
/// Otherwise this many rows' squares do.
const SQUARES_IN_A_LANE: usize = 4;

/// For each half of a tile, in 16 bits for its even columns and for its odd.
type ByColumn<V, const N: usize> = [[V; 2]; N];

/// Sums a tile of `N` times 32 columns. False if a pair has too many common neighbours.
#[inline(always)]
pub(super) fn sum<V: Vector, const N: usize>(
    mut tile: Tile,
    [q, tips, _]: &mut [Room<Bytes>; 3],
    ends: &mut EndSums,
) -> bool {
    let q = products::rows::<Bytes, 2>(q, tile.f.len());
    let mut common = [V::zero(); N];
    for x in 0..tile.f.len() {
        for half in 0..N {
            common[half] = common[half].saturating_add8(V::of(tile.f[x][half]));
            q[x][half] = Bytes::default();
        }
    }
    if exceeds(common, i8::MAX as u8) {
        return false;
    }
    let (firsts, squares) = multiply(&tile, common, q);
    sum_rows(&mut tile, common, firsts, q);
    if tile.joined > 0 && !tile.links.hops.is_empty() {
        let tips = products::rows::<u64, 4>(tips, tile.f.len());
        if N == 2 && tile.joined > 32 {
            sum_joined::<V, 2>(&mut tile, [common[0], common[N - 1]], q, tips);
        } else {
            sum_joined::<V, 1>(&mut tile, [common[0]], q, tips);
        }
    }
    ends.fill(common, firsts, squares);
    true
}

#[inline(always)]
fn exceeds<V: Vector, const N: usize>(counts: [V; N], most: u8) -> bool {
    let mut any = 0;
    for half in counts {
        any |= half.saturating_add8(V::all8(i8::MAX as u8 - most)).top_bits();
    }
    any != 0
}

/// Fills Q, which is zero, and gives each column's Σq and Σq².
#[inline(always)]
fn multiply<V: Vector, const N: usize>(
    tile: &Tile,
    common: [V; N],
    q: &mut Unchecked<Line>,
) -> (ByColumn<V, N>, [[[u32; 16]; 2]; N]) {
    let (f, near) = (tile.f, tile.f.len());
    let (mut firsts, mut squares) = ([[V::zero(); 2]; N], [[[0; 16]; 2]; N]);
    let period = if exceeds(common, FEW_COMMON) { SQUARES_IN_A_LANE } else { near };
    let mut from = 0;
    while from < near {
        let mut recent = [[V::zero(); 2]; N];
        for x in from..near.min(from + period) {
            let (own, mut sums) = (f[x].map(V::of), q[x].map(V::of));
            for &[y, _] in tile.links.up_from(x) {
                for half in 0..N {
                    sums[half] = sums[half].add8(V::of(f[y][half]));
                    q[y][half] = V::of(q[y][half]).add8(own[half]).lanes();
                }
            }
            for half in 0..N {
                let row = sums[half].times_flags(own[half]);
                q[x][half] = row.lanes();
                for (side, row) in row.widened8().into_iter().enumerate() {
                    firsts[half][side] = firsts[half][side].add16(row);
                    recent[half][side] = recent[half][side].add16(row.mul16(row));
                }
            }
        }
        for half in 0..N {
            for side in 0..2 {
                add_row(&mut squares[half][side], recent[half][side].lanes::<[u16; 16]>().map(u32::from));
            }
        }
        from += period;
    }
    (firsts, squares)
}

/// In 32 bits, sums of a row of bytes times signed weights.
#[inline(always)]
fn weighed<V: Vector>(row: V, weights: V) -> V {
    row.dot8(weights).dot16(V::all16(1))
}

#[inline(always)]
fn sum_rows<V: Vector, const N: usize>(
    tile: &mut Tile,
    common: [V; N],
    firsts: ByColumn<V, N>,
    q: &Unchecked<Line>,
) {
    let (mut less_two, mut others) = (common, firsts);
    for half in 0..N {
        less_two[half] = common[half].sub8(V::all8(2));
        for (side, c) in less_two[half].widened8().into_iter().enumerate() {
            others[half][side] = c.mul16(c.add16(V::all16(1)));
        }
    }
    for x in 0..tile.f.len() {
        let mut sums = [V::zero(); 4];
        for half in 0..N {
            let ([even, odd], q) = (V::of(tile.f[x][half]).widened8(), V::of(q[x][half]));
            let addends = [
                even.dot16(others[half][0]).add32(odd.dot16(others[half][1])),
                even.dot16(firsts[half][0])
                    .add32(odd.dot16(firsts[half][1]))
                    .add32(weighed(q, V::all8(-2i8 as u8))),
                weighed(q, less_two[half]),
                weighed(q, q.sub8(V::all8(1))),
            ];
            for (sum, addend) in sums.iter_mut().zip(addends) {
                *sum = sum.add32(addend);
            }
        }
        add_row(&mut tile.rows[x][0], V::totals32(sums).map(u64::from));
    }
}

/// Q is spent: only its joined columns are left.
#[inline(always)]
fn sum_joined<V: Vector, const N: usize>(
    tile: &mut Tile,
    common: [V; N],
    q: &mut Unchecked<Line>,
    tips: &mut Unchecked<[u64; 4]>,
) {
    let (f, mut are_joined) = (tile.f, common);
    for (half, flags) in are_joined.iter_mut().enumerate() {
        *flags = V::from_bits((lowest_bits(tile.joined) >> (32 * half)) as u32);
    }
    for x in 0..f.len() {
        tips[x] = [0; 4];
        for half in 0..N {
            q[x][half] = V::of(q[x][half]).and(are_joined[half]).lanes();
        }
    }
    for x in 0..f.len() {
        // Only the row sums of F ∘ P are needed, and each link adds to two of them.
        let (own_f, own_q, mut paths) = (f[x].map(V::of), q[x].map(V::of), V::of(tips[x]));
        for &[y, _] in tile.links.up_from(x) {
            let (mut to_x, mut to_y) = (V::zero(), V::zero());
            for half in 0..N {
                to_x = to_x.add8(V::of(q[y][half]).times_flags(own_f[half]));
                to_y = to_y.add8(own_q[half].times_flags(V::of(f[y][half])));
            }
            paths = paths.add64(to_x.sum8());
            tips[y] = V::of(tips[y]).add64(to_y.sum8()).lanes();
        }
        // The paths fit 32 bits, so the other halves of their lanes are zero.
        let mut sums = [V::zero(), paths, V::zero(), V::zero()];
        for half in 0..N {
            let q = own_q[half];
            sums[0] = sums[0].add32(weighed(q, common[half]));
            sums[1] = sums[1].add32(weighed(q, V::all8(-1i8 as u8)));
            sums[2] = sums[2].add32(weighed(q, q.sub8(V::all8(1))));
        }
        add_row(&mut tile.rows[x][1], V::totals32(sums).map(u64::from));
    }
}

/// What each of a pair gets, for each column of a tile. It fits 32 bits, and is zero in a column without a node.
#[derive(Default)]
pub(super) struct EndSums {
    /// By half, by even or odd, by sum and by lane.
    by_column: [[[[u32; 16]; 3]; 2]; 2],
    total: [u32; 3],
}

impl EndSums {
    #[inline(always)]
    fn fill<V: Vector, const N: usize>(
        &mut self,
        common: [V; N],
        firsts: ByColumn<V, N>,
        squares: [[[u32; 16]; 2]; N],
    ) {
        let mut total = [0; 3];
        for half in 0..N {
            for (side, common) in common[half].widened8().into_iter().enumerate() {
                let (common, firsts): ([u16; 16], [u16; 16]) = (common.lanes(), firsts[half][side].lanes());
                let mut sums = [[0; 16]; 3];
                for lane in 0..16 {
                    let (c, firsts) = (u32::from(common[lane]), u32::from(firsts[lane]));
                    sums[0][lane] = c.wrapping_mul(c.wrapping_sub(1)).wrapping_mul(c.wrapping_sub(2));
                    sums[1][lane] = c.wrapping_sub(2).wrapping_mul(firsts);
                    sums[2][lane] = squares[half][side][lane] - firsts;
                }
                add_row(&mut total, sums.map(|lanes| lanes.iter().sum::<u32>()));
                self.by_column[half][side] = sums;
            }
        }
        self.total = total;
    }

    /// Credits the far nodes, and gives the pin's share.
    #[inline(always)]
    pub(super) fn credit<W: Word>(&self, nodes: &[u32], out: &mut Credits<W, impl Core>) -> [W; 3] {
        for (column, &w) in nodes.iter().enumerate() {
            let (own, lane) = (&self.by_column[column / 32 % 2][column % 2], column / 2 % 16);
            credit_end(w, words([own[0][lane], own[1][lane], own[2][lane]].map(u64::from)), out);
        }
        words(self.total.map(u64::from))
    }
}
