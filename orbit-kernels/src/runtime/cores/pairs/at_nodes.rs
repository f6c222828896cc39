//! The sums at nodes, a tile of 64 columns at a time. With Σ over the columns or over the rows:
//!
//! | Core | A common neighbour gets | Each of the pair gets |
//! |---|---|---|
//! | K2,3 | Σ F (c - 1)(c - 2) | c (c - 1)(c - 2) |
//! | K2,3 with a link | off the link Σ F (Σq - 2q), on it Σ (c - 2) q | (c - 2) Σq |
//! | The wheel | as its hub Σ q (q - 1) | Σ q (q - 1) |
//!
//! Over the joined columns alone, a common neighbour also gets Σ c q for the 4-clique, weighted by the triangles on
//! the pair's edge, and for the 5-clique less an edge Σ F (P - q) off its triangle and Σ q (q - 1) on it.
//!
//! # Safety
//! - The matrix has a row for each near node, with a spare tile before the far nodes'. The tile has eight spare rows.

use super::bundles::Bundle;
use super::byte_tile::EndSums;
use super::far::{Columns, FarFinder, Lookup};
use super::near::{Links, Near};
use super::node_tile::{JOINED, Line, MIDDLE, Tile, credit_end};
use super::products::{self, Entry};
use super::{bundles, byte_tile, hubs};
use crate::base::memory::{Room, Unchecked};
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::{add_row, words};
use crate::runtime::cores::{Core, Credits};
use crate::runtime::vector::{Bytes, Vector, ones, with_vectors};

pub(super) const TILE: usize = 64;
#[derive(Default)]
pub(super) struct NodeSums {
    /// All of F, row after row, if the columns have no masks.
    matrix: Room<Line>,
    tile: Room<Line>,
    /// Room for the products.
    spare: [Room<Bytes>; 3],
    /// By near node: its sums for any pair, and those for a joined pair.
    rows: Room<[[u64; 4]; 2]>,
    ends: EndSums,
}

impl NodeSums {
    pub(super) fn credit<W: Word>(
        &mut self,
        simd: Supported,
        graph: Adjacency,
        near: Near,
        links: Links,
        far: &mut FarFinder,
        out: &mut Credits<W, impl Core>,
    ) {
        // An odd length keeps a tile's rows apart in the cache.
        let tiles = far.columns.count.div_ceil(TILE);
        let lines_in_a_row = (tiles + 1) | usize::from(tiles > 1);
        if !far.columns.has_masks {
            far.with_slots(TILE as u32, |columns, lookup| {
                self.fill(graph, near, columns, lookup, lines_in_a_row)
            });
        }
        let rows = Unchecked::room(&mut self.rows, near.len());
        rows[0..near.len()].fill([[0; 4]; 2]);
        let mut at_pin = [W::ZERO; 3];
        if bundles::are_likely(&far.columns) {
            with_vectors!(simd, W, V => {
                let out = &mut out.local();
                bundles::take(near, links, &mut far.columns, #[inline(always)] |bundle| {
                    add_row(&mut at_pin, credit_bundle(&bundle, rows, out));
                });
            });
        }
        let columns = &far.columns;
        for (number, nodes) in columns.nodes().chunks(TILE).enumerate() {
            let (f, first) = (Unchecked::room(&mut self.tile, near.len() + 8), TILE * number);
            let joined = columns.joined.saturating_sub(first).min(TILE);
            nodes.iter().for_each(|&w| out.prefetch_node(w));
            if columns.has_masks {
                spread(simd, &columns.masks()[first..first + nodes.len()], near.len(), f);
            } else {
                let matrix = Unchecked::of(&self.matrix);
                (0..near.len()).for_each(|x| f[x] = matrix[x * lines_in_a_row + 1 + number]);
            }
            let f = Unchecked::of(&f[0..near.len()]);
            let sums = if sum_in_bytes(
                simd,
                Tile { f, links, nodes, joined, rows },
                &mut self.spare,
                &mut self.ends,
            ) {
                with_vectors!(simd, W, V => out.specialised::<V, _>(#[inline(always)] |out| self.ends.credit(nodes, out)))
            } else {
                sum_in_wider_lanes(simd, Tile { f, links, nodes, joined, rows }, &mut self.spare, out)
            };
            add_row(&mut at_pin, sums);
        }
        let has_joined = columns.joined > 0;
        with_vectors!(simd, W, V => out.specialised::<V, _>(#[inline(always)] |out| {
            credit_end(near.pin, at_pin, out);
            credit_near(near, rows, has_joined, out);
        }));
    }

    /// Walks the lists again. The writes for nodes that are not far go to the spare tile.
    #[inline(never)]
    fn fill(
        &mut self,
        graph: Adjacency,
        near: Near,
        columns: &Columns,
        lookup: Lookup,
        lines_in_a_row: usize,
    ) {
        let lines = &mut Unchecked::room(&mut self.matrix, near.len() * lines_in_a_row)
            [0..near.len() * lines_in_a_row];
        lines.fill(Line::default());
        // SAFETY: a line is 64 bytes.
        let cells =
            unsafe { std::slice::from_raw_parts_mut(lines.as_mut_ptr().cast::<u8>(), size_of_val(lines)) };
        let (cells, length) = (Unchecked::of_mut(cells), TILE * lines_in_a_row);
        for (x, &step) in near.steps[0..columns.walked].iter().enumerate() {
            let row = Unchecked::of_mut(&mut cells[x * length..(x + 1) * length]);
            graph.targets[graph.onward_above(step as usize)].iter().for_each(|&w| row[lookup.slots[w]] = 1);
        }
        if columns.walked < near.len() {
            let mut first_cells = [0; 64];
            for x in columns.walked..near.len() {
                first_cells[(near.nodes[x] - hubs::first_hub(graph)) as usize] = x * length + TILE;
            }
            for (column, &w) in columns.nodes().iter().enumerate() {
                ones(lookup.hubs(w) & near.hubs).for_each(|hub| cells[first_cells[hub % 64] + column] = 1);
            }
        }
    }
}

/// Credits its members and adds to the rows' sums. Gives the pin's share.
#[inline(always)]
fn credit_bundle<W: Word>(
    bundle: &Bundle,
    rows: &mut Unchecked<[[u64; 4]; 2]>,
    out: &mut Credits<W, impl Core>,
) -> [W; 3] {
    let (c, firsts, copies) = (bundle.common(), bundle.firsts(), bundle.members.len() as u64);
    let mut wheels = 0;
    for x in ones(bundle.mask) {
        let q = bundle.q(x);
        wheels += q * q - q;
        add_row(
            &mut rows[x][0],
            [(c - 1) * (c - 2), firsts - 2 * q, (c - 2) * q, q * q - q].map(|sum| copies * sum),
        );
    }
    let sums = words([c * (c - 1) * (c - 2), (c - 2) * firsts, wheels]);
    bundle.members.iter().for_each(|&w| credit_end(w, sums, out));
    sums.map(|sum| W::from_count(copies) * sum)
}

#[inline(always)]
fn credit_near<W: Word>(
    near: Near,
    rows: &[[[u64; 4]; 2]],
    has_joined: bool,
    out: &mut Credits<W, impl Core>,
) {
    // The pair can be placed either way round.
    for (&x, &[middle, [clique, off, on, _]]) in near.nodes.iter().zip(rows) {
        out.node(x, MIDDLE, words::<W, 4>(middle).map(|sum| sum + sum));
        if has_joined {
            out.node(x, JOINED, words::<W, 3>([clique, off, on]).map(|sum| sum + sum));
        }
    }
}

/// Transposes some columns' masks into a tile. A second half that has no column is left as it is.
#[inline(always)]
fn spread(simd: Supported, masks: &[u64], rows: usize, f: &mut Unchecked<Line>) {
    with_vectors!(simd, V => spread_with::<V>(masks, rows, f));
}

#[inline(always)]
fn spread_with<V: Vector>(masks: &[u64], rows: usize, f: &mut Unchecked<Line>) {
    for (half, masks) in masks.chunks(32).enumerate() {
        let mut whole = [0; 32];
        whole[..masks.len()].copy_from_slice(masks);
        for byte in 0..rows.div_ceil(8) {
            let mut plane = [0; 32];
            for column in 0..32 {
                plane[column] = (whole[column] >> (8 * byte % 64)) as u8;
            }
            let mut plane = V::of(plane);
            for row in f.block_mut::<8>(8 * byte) {
                row[half % 2] = plane.and(V::all8(1)).lanes();
                plane = plane.half16();
            }
        }
    }
}

/// False if a pair has too many common neighbours for that.
#[inline(always)]
fn sum_in_bytes(simd: Supported, tile: Tile, spare: &mut [Room<Bytes>; 3], ends: &mut EndSums) -> bool {
    with_vectors!(simd, V => {
        if tile.nodes.len() <= 32 {
            byte_tile::sum::<V, 1>(tile, spare, ends)
        } else {
            byte_tile::sum::<V, 2>(tile, spare, ends)
        }
    })
}

/// For a tile in which a pair has too many common neighbours for the sums in bytes. Gives the pin's sums.
fn sum_in_wider_lanes<W: Word>(
    simd: Supported,
    tile: Tile,
    spare: &mut [Room<Bytes>; 3],
    out: &mut Credits<W, impl Core>,
) -> [W; 3] {
    let nodes = tile.nodes;
    let [common, firsts, squares] = column_sums(simd, tile, spare);
    let mut at_pin = [W::ZERO; 3];
    for (column, &w) in nodes.iter().enumerate() {
        let [c, firsts, squares] = words::<W, 3>([common[column], firsts[column], squares[column]]);
        let sums = [c * (c - W::ONE) * (c - W::of(2)), (c - W::of(2)) * firsts, squares - firsts];
        credit_end(w, sums, out);
        add_row(&mut at_pin, sums);
    }
    at_pin
}

/// Adds up the rows, and gives each column's c, Σq and Σq².
fn column_sums(simd: Supported, tile: Tile, spare: &mut [Room<Bytes>; 3]) -> [[u64; TILE]; 3] {
    with_vectors!(simd, V => {
        let mut common = [0u32; TILE];
        for line in tile.f.iter() {
            add_row(&mut common, widened(line));
        }
        common[tile.nodes.len()..].fill(0);
        match common.iter().copied().max().unwrap_or(0) {
            // The highest nodes have the most rows, and few columns.
            _ if tile.nodes.len() <= 8 => sum_rows::<u32, 8>(tile, common, spare),
            0..=0xff => sum_rows::<u8, TILE>(tile, common, spare),
            0x100..=0xffff => sum_rows::<u16, TILE>(tile, common, spare),
            _ => sum_rows::<u32, TILE>(tile, common, spare),
        }
    })
}

#[inline(always)]
fn widened<T: From<u8> + Copy, const N: usize>(line: &Line) -> [T; N] {
    let mut wide = [T::from(0); N];
    for w in 0..N {
        wide[w] = line[w / 32].0[w % 32].into();
    }
    wide
}

/// For a tile of at most `N` columns. No sum passes 64 bits: each is at most the largest degree times the sum of all degrees.
#[inline(always)]
fn sum_rows<T: Entry, const N: usize>(
    tile: Tile,
    common: [u32; TILE],
    [f, q, p]: &mut [Room<Bytes>; 3],
) -> [[u64; TILE]; 3] {
    let (near, width) = (tile.f.len(), tile.nodes.len().min(N));
    let (f, q) = (products::rows::<T, N>(f, near), products::rows::<T, N>(q, near));
    for x in 0..near {
        let mut line = tile.f[x];
        if width <= 32 {
            line[1] = Bytes::default();
        }
        f[x] = widened(&line);
    }
    products::common_neighbours(tile.links, f, q);
    let count = |entry: T| Into::<u64>::into(entry);
    let (mut firsts, mut squares) = ([0; TILE], [0; TILE]);
    for row in q.iter() {
        for w in 0..N {
            firsts[w] += count(row[w]);
            squares[w] += count(row[w]) * count(row[w]);
        }
    }
    let common = common.map(u64::from);
    let others = common.map(|c| c.saturating_sub(1) * c.saturating_sub(2));
    for x in 0..near {
        let mut sums = [0; 5];
        for w in 0..width {
            let (member, q) = (count(f[x][w]).wrapping_neg(), count(q[x][w]));
            add_row(&mut sums, [others[w] & member, firsts[w] & member, q * common[w], q * q, q]);
        }
        let [others, firsts, weighted, squares, q] = sums;
        add_row(&mut tile.rows[x][0], [others, firsts - 2 * q, weighted - 2 * q, squares - q]);
    }
    if tile.joined > 0 {
        let p = products::rows::<T::Path, N>(p, near);
        products::paths(tile.links, q, p);
        for x in 0..near {
            let mut sums = [0; 4];
            for w in 0..tile.joined.min(N) {
                let (member, q) = (count(f[x][w]).wrapping_neg(), count(q[x][w]));
                add_row(&mut sums, [q * common[w], p[x][w].into() & member, q * q, q]);
            }
            let [weighted, paths, squares, q] = sums;
            add_row(&mut tile.rows[x][1], [weighted, paths - q, squares - q, 0]);
        }
    }
    [common, firsts, squares]
}
