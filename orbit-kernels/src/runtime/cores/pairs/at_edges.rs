//! The sums at edges. All of Q and P is made first, and each *spoke* x-w then reads its entries. The edge u-x gets the
//! sum of what its spokes do.
//!
//! | Core | A spoke gets | A link x-y gets | The edge of a joined pair gets |
//! |---|---|---|---|
//! | K2,3 | (c - 1)(c - 2) | | |
//! | K2,3 with a link | off the link Σq - 2q, beside it (c - 2) q | Σ F F (c - 2) | |
//! | The wheel | on the rim P - q, to the hub q (q - 1) | | |
//! | K5 less an edge, if joined | off the triangle P - q | | Σ q (q - 1) |
//! | The weighted 4-clique, if joined | c q | Σ F F c | Σ q · degree |
//!
//! # Safety
//! - The matrices have a row for each near node in each tile, and the sums by column room for whole tiles.
//! - A spoke's slot is one more than a column.

use super::bundles;
use super::edge_columns::{JOINED_PAIR, JOINED_SPOKE, LINK, SPOKE, sums_of_a_spoke};
use super::far::{Columns, FarFinder, Lookup};
use super::hubs::first_hub;
use super::near::{Links, Near};
use super::owed::Owed;
use super::products::{self, Entry};
use crate::base::memory::{Room, Unchecked, Zeroable};
use crate::base::simd::Supported;
use crate::base::word::Word;
use crate::runtime::adjacency::Adjacency;
use crate::runtime::cores::credits::{add_row, words};
use crate::runtime::cores::{Core, Credits};
use crate::runtime::frame::hops::Hop;
use crate::runtime::vector::{Bytes, lowest_bits, with_vectors};

#[derive(Default)]
pub(super) struct EdgeSums {
    spokes: Spokes,
    /// F, Q and P, one tile after another.
    matrices: [Room<Bytes>; 3],
    sums: Sums,
    pub owed: Owed,
}

/// The entries of F that are 1, row after row: the slot of each, and a step along its edge.
#[derive(Default)]
struct Spokes {
    starts: Room<usize>,
    hops: Room<Hop>,
    /// By column: c.
    common: Room<u32>,
    hub_words: Vec<u64>,
}

#[derive(Default)]
struct Sums {
    /// By column: Σq.
    firsts: Vec<u64>,
    /// By joined column.
    of_pairs: Vec<[u64; 2]>,
    of_links: Room<[u64; 2]>,
    /// By near node: its row of one tile of F, as bits.
    row_bits: Room<u64>,
}

/// What is known of a pin before its matrices are made.
#[derive(Clone, Copy)]
struct Around<'a> {
    graph: Adjacency<'a>,
    near: Near<'a>,
    links: Links<'a>,
    columns: &'a Columns,
    spokes: &'a Spokes,
}

impl Spokes {
    #[inline(always)]
    fn of(&self, x: usize) -> &[Hop] {
        &Unchecked::of(&self.hops)[self.starts[x]..self.starts[x + 1]]
    }

    #[inline(always)]
    fn find(&mut self, graph: Adjacency, near: Near, columns: &Columns, lookup: Lookup) {
        let (starts, mut found) = (Unchecked::room(&mut self.starts, near.len() + 1), 0);
        self.hub_words.clear();
        if columns.walked < near.len() {
            self.hub_words.extend(columns.nodes().iter().map(|&w| lookup.hubs(w)));
        }
        for x in 0..near.len() {
            starts[x] = found;
            let hops = Unchecked::room(&mut self.hops, found + columns.count + 1);
            if x < columns.walked {
                for step in graph.onward_above(near.steps[x] as usize) {
                    let slot = lookup.slots[graph.targets[step]];
                    hops[found] = [slot, step as u32];
                    found += usize::from(slot != 0);
                }
                continue;
            }
            // A node's list ends with its hubs.
            let (hub, first) = (near.nodes[x] - first_hub(graph), found);
            for (&word, slot) in self.hub_words.iter().zip(1..) {
                hops[found] = [slot, (word >> hub).count_ones()];
                found += (word >> hub & 1) as usize;
            }
            for [slot, step] in &mut hops[first..found] {
                *step = graph.steps(Unchecked::of(columns.nodes())[*slot - 1]).end as u32 - *step;
            }
        }
        starts[near.len()] = found;
        let common = Unchecked::room(&mut self.common, columns.count + 64);
        common[0..columns.count + 64].fill(0);
        self.hops[..found].iter().for_each(|&[slot, _]| common[slot - 1] += 1);
    }
}

impl EdgeSums {
    pub(super) fn credit<W: Word>(
        &mut self,
        simd: Supported,
        graph: Adjacency,
        near: Near,
        links: Links,
        far: &mut FarFinder,
        out: &mut Credits<W, impl Core>,
    ) {
        if bundles::are_likely(&far.columns) {
            with_vectors!(simd, W, V => {
                let out = &mut out.local();
                bundles::take(near, links, &mut far.columns, #[inline(always)] |bundle| {
                    self.owed.credit(graph, near, links, &bundle, out);
                });
            });
            if far.columns.count == 0 {
                return;
            }
        }
        far.with_slots(
            1,
            |columns, lookup| with_vectors!(simd, V => self.spokes.find(graph, near, columns, lookup)),
        );
        let around = Around { graph, near, links, columns: &far.columns, spokes: &self.spokes };
        let (sums, matrices) = (&mut self.sums, &mut self.matrices);
        match self.spokes.common[..far.columns.count].iter().copied().max().unwrap_or(0) {
            0..=0xff if far.columns.count <= 32 => sums.credit_in::<u8, 32, W>(simd, around, matrices, out),
            0..=0xff => sums.credit_in::<u8, 64, W>(simd, around, matrices, out),
            0x100..=0xffff => sums.credit_in::<u16, 64, W>(simd, around, matrices, out),
            _ => sums.credit_in::<u32, 32, W>(simd, around, matrices, out),
        }
        self.sums.credit_links_and_pairs(around, &mut out.local());
    }
}

impl Sums {
    /// In tiles of `N` columns.
    fn credit_in<T: Entry, const N: usize, W: Word>(
        &mut self,
        simd: Supported,
        around: Around,
        [f, q, p]: &mut [Room<Bytes>; 3],
        out: &mut Credits<W, impl Core>,
    ) {
        let rows = around.near.len() * around.columns.count.div_ceil(N);
        let (f, q, p) = (products::rows(f, rows), products::rows(q, rows), products::rows(p, rows));
        self.multiply::<T, N>(simd, around, f, q, p);
        with_vectors!(simd, W, V => self.credit_spokes::<T, N, W>(around, q, p, &mut out.local()));
    }

    fn multiply<T: Entry, const N: usize>(
        &mut self,
        simd: Supported,
        around: Around,
        f: &mut Unchecked<[T; N]>,
        q: &mut Unchecked<[T; N]>,
        p: &mut Unchecked<[T::Path; N]>,
    ) {
        with_vectors!(simd, V => {
            let (near, tiles) = (around.near.len(), around.columns.count.div_ceil(N));
            f.fill([T::zeroed(); N]);
            let row_bits = Unchecked::room(&mut self.row_bits, f.len());
            row_bits[0..f.len()].fill(0);
            for x in 0..near {
                for &[slot, _] in around.spokes.of(x) {
                    let (row, lane) = ((slot as usize - 1) / N * near + x, (slot as usize - 1) % N);
                    f[row][lane] = 1.into();
                    row_bits[row] |= 1 << lane;
                }
            }
            self.of_links.at_least(around.links.hops.len())[..around.links.hops.len()].fill([0; 2]);
            self.of_pairs.clear();
            self.firsts.clear();
            for tile in 0..tiles {
                let rows = tile * near..(tile + 1) * near;
                let q = Unchecked::of_mut(&mut q[rows.clone()]);
                products::common_neighbours(around.links, Unchecked::of(&f[rows.clone()]), q);
                products::paths(around.links, q, Unchecked::of_mut(&mut p[rows]));
                self.sum_columns(around, tile, q);
                self.sum_links::<N>(around, tile);
            }
        });
    }

    #[inline(always)]
    fn sum_columns<T: Entry, const N: usize>(&mut self, around: Around, tile: usize, q: &Unchecked<[T; N]>) {
        // Σq is at most c (c - 1).
        let mut firsts = [T::Path::zeroed(); N];
        for row in q.iter() {
            for w in 0..N {
                firsts[w] += row[w].into();
            }
        }
        self.firsts.extend(firsts.map(Into::<u64>::into));
        let joined = around.columns.joined.saturating_sub(N * tile).min(N);
        if joined == 0 {
            return;
        }
        let (mut squares, mut degrees) = ([0; N], [0; N]);
        for (row, &x) in q.iter().zip(around.near.nodes.iter()) {
            let degree = u64::from(around.graph.degree(x));
            for w in 0..joined {
                let q: u64 = row[w].into();
                squares[w] += q * q;
                degrees[w] += q * degree;
            }
        }
        self.of_pairs.extend((0..joined).map(|w| [squares[w] - firsts[w].into(), degrees[w]]));
    }

    /// Two rows' common columns are weighed by c - 2 with a popcount for each of its bits.
    #[inline(always)]
    fn sum_links<const N: usize>(&mut self, around: Around, tile: usize) {
        let near = around.near.len();
        let (mut planes, mut any) = ([0u64; 32], 0);
        let others = Unchecked::of(&around.spokes.common).block::<N>(N * tile).map(|c| c.saturating_sub(2));
        others.iter().for_each(|others| any |= others);
        let planes = &mut planes[..(u32::BITS - any.leading_zeros()) as usize];
        for (bit, plane) in planes.iter_mut().enumerate() {
            for (w, others) in others.iter().enumerate() {
                *plane |= u64::from(others >> bit & 1) << w;
            }
        }
        let weigh = |columns: u64| {
            planes.iter().rfold(0, |sum, plane| 2 * sum + u64::from((plane & columns).count_ones()))
        };
        let joined = lowest_bits(around.columns.joined.saturating_sub(N * tile));
        let (row_bits, sums) =
            (Unchecked::of(&self.row_bits[tile * near..]), Unchecked::of_mut(&mut self.of_links));
        for x in (0..near).filter(|&x| row_bits[x] != 0) {
            for link in around.links.starts[x]..around.links.starts[x + 1] {
                let both = row_bits[x] & row_bits[around.links.hops[link][0]];
                sums[link][0] += weigh(both);
                if joined != 0 {
                    sums[link][1] += weigh(both & joined) + 2 * u64::from((both & joined).count_ones());
                }
            }
        }
    }

    /// No sum of one row passes 64 bits: each is at most the largest degree times the sum of all degrees.
    #[inline(always)]
    fn credit_spokes<T: Entry, const N: usize, W: Word>(
        &self,
        around: Around,
        q: &Unchecked<[T; N]>,
        p: &Unchecked<[T::Path; N]>,
        out: &mut Credits<W, impl Core>,
    ) {
        let Around { graph, near, spokes, columns, .. } = around;
        let (common, firsts) = (Unchecked::of(&spokes.common), Unchecked::of(&self.firsts));
        let all = Unchecked::of(&spokes.hops[..spokes.starts[near.len()]]);
        for x in 0..near.len() {
            let (mut at_row, mut at_joined_row) = ([0; 5], [0; 2]);
            for spoke in spokes.starts[x]..spokes.starts[x + 1] {
                out.prefetch_edge(graph.edge(all[(spoke + 12).min(all.len() - 1)][1] as usize));
                let (column, edge) = (all[spoke][0] as usize - 1, graph.edge(all[spoke][1] as usize));
                let (row, lane) = (column / N * near.len() + x, column % N);
                let (c, q): (u64, u64) = (common[column].into(), q[row][lane].into());
                let sums = sums_of_a_spoke(c, firsts[column], q, p[row][lane].into());
                let [.., rims, _] = sums;
                // Whether a spoke is joined cannot be predicted.
                let is_joined = u64::from(column < columns.joined).wrapping_neg();
                let joined_sums = [rims & is_joined, (c * q) & is_joined];
                out.edge(edge, SPOKE, words(sums));
                out.edge(edge, JOINED_SPOKE, words(joined_sums));
                add_row(&mut at_row, sums);
                add_row(&mut at_joined_row, joined_sums);
            }
            let edge = graph.edge(near.steps[x] as usize);
            out.edge(edge, SPOKE, words(at_row));
            out.edge(edge, JOINED_SPOKE, words(at_joined_row));
        }
    }

    /// These edges, and the pair, can each be placed either way round.
    fn credit_links_and_pairs<W: Word>(&self, around: Around, out: &mut Credits<W, impl Core>) {
        let Around { graph, near, links, columns, .. } = around;
        for (&[_, edge], &sums) in links.hops.iter().zip(self.of_links.iter()) {
            out.edge(edge, LINK, words::<W, 2>(sums).map(|sum| W::of(4) * sum));
        }
        let mut position = near.first_higher();
        for (&w, &sums) in columns.nodes().iter().zip(&self.of_pairs) {
            while near.nodes[position] != w {
                position += 1;
            }
            out.edge(
                graph.edge(near.steps[position] as usize),
                JOINED_PAIR,
                words::<W, 2>(sums).map(|sum| sum + sum),
            );
        }
    }
}
