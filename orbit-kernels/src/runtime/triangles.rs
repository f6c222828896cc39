//! One list of the graph's triangles, each under its lowest node, for all the passes of a count.
//!
//! The first pass that asks for a node's triangles finds them. They are kept while there is room, and found again
//! each time after that.
//!
//! # Safety
//! - A node has fewer than √(2m) higher neighbours, so a position among them fits 16 bits.
//! - The marks are zero between two scans. A block of eight may run over the end of a list, into the graph's slack.
//! - A finder serves one list, whose chunks it writes to.

use std::ops::Range;
use std::ptr::NonNull;
use std::sync::Mutex;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::{Acquire, Release};

use super::adjacency::Adjacency;
use super::frame::hops::{Hop, Lists};
use super::vector::{Vector, with_vectors};
use crate::base::memory::{self, Buffer, Pages, Room, Unchecked, Zeroable};
use crate::base::parallel::lock;
use crate::base::simd::Supported;
use crate::graph::ranked::Ranked;

/// The cells of a chunk. Each is twice as long as the one before, so that a short list takes little room.
const CHUNKS: Range<usize> = 1 << 12..1 << 16;
/// What stands in place of a record's address if the node is the lowest of no triangle.
const NONE: *mut u32 = std::ptr::dangling_mut();

/// A triangle, as its lowest node sees it: an edge between two higher neighbours, at positions a < b among those.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Link {
    ends: u32,
    pub edge: u32,
}

// SAFETY: it is made of integers.
unsafe impl Zeroable for Link {}

impl Link {
    #[inline(always)]
    pub(super) fn a(self) -> usize {
        (self.ends >> 16) as usize
    }

    #[inline(always)]
    pub(super) fn b(self) -> usize {
        self.ends as u16 as usize
    }
}

/// A node's triangles, in the order of their positions.
#[derive(Clone, Copy)]
pub(super) struct Triangles<'a> {
    /// Where the links with each position a start, and one more.
    pub starts: &'a Unchecked<u32>,
    pub links: &'a [Link],
}

impl<'a> Triangles<'a> {
    /// A record holds the starts, and then the links.
    ///
    /// # Safety
    /// - The record is of a node with this many higher neighbours, and does not change while it is borrowed.
    #[inline(always)]
    unsafe fn of(record: *const u32, higher: usize) -> Self {
        // SAFETY: the caller vouches for it.
        unsafe {
            let starts = Unchecked::of(std::slice::from_raw_parts(record, higher + 1));
            let links = std::slice::from_raw_parts(record.add(higher + 1).cast(), starts[higher] as usize);
            Self { starts, links }
        }
    }

    #[inline(always)]
    pub(super) fn from(self, a: usize) -> &'a [Link] {
        &Unchecked::of(self.links)[self.starts[a]..self.starts[a + 1]]
    }
}

/// The default one keeps nothing.
#[derive(Default)]
pub(crate) struct TriangleList {
    /// By node: the address of its record, `NONE`, or null if neither is known.
    records: Buffer<usize>,
    store: Mutex<Store>,
}

/// The memory that the records lie in. Each thread fills one chunk at a time.
#[derive(Default)]
struct Store {
    chunks: Vec<Buffer<u32>>,
    cells_left: usize,
}

impl TriangleList {
    /// A list whose triangles take at most this many bytes.
    pub(crate) fn new(pages: &Pages, graph: &Ranked, bytes: usize) -> Self {
        if bytes == 0 {
            return Self::default();
        }
        let store = Store { chunks: Vec::new(), cells_left: bytes / size_of::<u32>() };
        Self { records: pages.zeros(graph.node_count()), store: Mutex::new(store) }
    }

    #[inline(always)]
    fn cell(&self, node: u32) -> Option<&AtomicPtr<u32>> {
        // SAFETY: the cell is in range, and is only ever reached as an atomic.
        ((node as usize) < self.records.len()).then(|| unsafe {
            AtomicPtr::from_ptr(self.records.as_non_null().add(node as usize).cast().as_ptr())
        })
    }

    #[inline(always)]
    fn record(&self, node: u32) -> *mut u32 {
        self.cell(node).map_or(std::ptr::null_mut(), |cell| cell.load(Acquire))
    }

    #[inline(always)]
    fn note(&self, node: u32, record: *mut u32) -> *mut u32 {
        if let Some(cell) = self.cell(node) {
            cell.store(record, Release);
        }
        record
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, node: u32) {
        memory::prefetch_address(self.records.as_non_null().as_ptr().wrapping_add(node as usize).cast());
    }

    /// Whether the node is known to be the lowest of no triangle.
    #[inline(always)]
    pub(super) fn has_none(&self, node: u32) -> bool {
        self.record(node) == NONE
    }

    #[inline(always)]
    pub(super) fn kept(&self, graph: Adjacency, node: u32) -> Option<Triangles<'_>> {
        let record = self.record(node);
        // SAFETY: a record is written before its address is stored, and nothing writes it again.
        (record > NONE).then(|| unsafe { Triangles::of(record, graph.steps_up(node).0.len()) })
    }

    /// A chunk of at least this many cells, for one thread alone. None if the list is full.
    #[cold]
    fn chunk(&self, pages: &Pages, least: usize) -> Option<Chunk> {
        let mut store = lock(&self.store);
        let usual = store.chunks.last().map_or(0, |last| 2 * last.len()).clamp(CHUNKS.start, CHUNKS.end);
        let length = usual.max(4 * least).min(store.cells_left);
        if length < least {
            return None;
        }
        let chunk = pages.zeros(length);
        let start = chunk.as_non_null();
        store.cells_left -= length;
        store.chunks.push(chunk);
        Some(Chunk { start, length })
    }
}

/// The cells of a chunk that hold no record yet.
struct Chunk {
    start: NonNull<u32>,
    length: usize,
}

// SAFETY: it alone refers to its cells.
unsafe impl Send for Chunk {}

impl Default for Chunk {
    fn default() -> Self {
        Self { start: NonNull::dangling(), length: 0 }
    }
}

impl Chunk {
    #[inline(always)]
    fn cells(&mut self) -> &mut [u32] {
        // SAFETY: the list that lent the cells outlives the passes.
        unsafe { std::slice::from_raw_parts_mut(self.start.as_ptr(), self.length) }
    }

    /// Gives up its first cells.
    #[inline(always)]
    fn take(&mut self, length: usize) -> *mut u32 {
        let taken = self.start;
        self.length = self.length.checked_sub(length).expect("a record fits its chunk");
        // SAFETY: it had this many cells.
        self.start = unsafe { taken.add(length) };
        taken.as_ptr()
    }
}

/// What a finder reads.
pub(super) struct Source<'a> {
    pub list: &'a TriangleList,
    pub graph: Adjacency<'a>,
    pub pages: &'a Pages,
    pub simd: Supported,
}

/// One thread's way to a node's triangles.
#[derive(Default)]
pub(super) struct TriangleFinder {
    /// By node: its position among the higher neighbours. Position 0 is never a link's b, so it can read as absent.
    marks: Option<Buffer<u16>>,
    chunk: Chunk,
    list_is_full: bool,
    /// For a record that might not fit the chunk.
    spare: Room<u32>,
}

impl TriangleFinder {
    /// None if the node is the lowest of no triangle.
    #[inline(always)]
    pub(super) fn at<'a>(&'a mut self, source: &Source<'a>, node: u32) -> Option<Triangles<'a>> {
        let Source { list, graph, simd, .. } = *source;
        let mut record = list.record(node);
        if record == NONE {
            return None;
        }
        let higher = graph.steps_up(node).0.len();
        if record.is_null() {
            record = if higher < 2 {
                list.note(node, NONE)
            } else {
                with_vectors!(simd, V => self.find::<V>(source, node))
            };
        }
        // SAFETY: the record is the list's, or else lies in `spare`, which stays borrowed.
        (record != NONE).then(|| unsafe { Triangles::of(record, higher) })
    }

    /// Gives the node's record, and keeps that if there is room.
    #[inline(always)]
    fn find<V: Vector>(&mut self, &Source { list, graph, pages, .. }: &Source, node: u32) -> *mut u32 {
        let marks = Unchecked::buffer(self.marks.get_or_insert_with(|| pages.zeros(graph.node_count())));
        let higher = graph.steps_up(node).0.len();
        // The starts, a link for each two positions, and a block of links that is written and not counted.
        let most = higher + 1 + higher * (higher - 1) + 16;
        let surely_fits = most <= self.chunk.length;
        let cells = if surely_fits { self.chunk.cells() } else { self.spare.at_least(most) };
        let links = scan::<V>(graph, node, marks, Unchecked::of_mut(cells));
        if links == 0 {
            return list.note(node, NONE);
        }
        let length = higher + 1 + 2 * links;
        if !surely_fits && !self.copy_to_chunk(list, pages, length) {
            return self.spare.as_mut_ptr();
        }
        list.note(node, self.chunk.take(length))
    }

    /// Tells whether there was room.
    #[inline(never)]
    fn copy_to_chunk(&mut self, list: &TriangleList, pages: &Pages, length: usize) -> bool {
        if length > self.chunk.length && !self.list_is_full {
            match list.chunk(pages, length) {
                Some(chunk) => self.chunk = chunk,
                None => self.list_is_full = true,
            }
        }
        let Some(cells) = self.chunk.cells().get_mut(..length) else { return false };
        cells.copy_from_slice(&self.spare[..length]);
        true
    }
}

/// Lays out a node's triangles as the links of a frame.
#[derive(Default)]
pub(super) struct LinksAbove {
    zeros: Room<u32>,
    hops: Room<Hop>,
}

impl LinksAbove {
    #[inline(always)]
    pub(super) fn of<'a>(&'a mut self, triangles: Option<Triangles<'a>>, higher: usize) -> Lists<'a> {
        let Some(Triangles { starts, links }) = triangles else {
            return Lists { starts: &self.zeros.at_least(higher + 1)[..=higher], hops: &[] };
        };
        let hops = &mut self.hops.at_least(links.len())[..links.len()];
        hops.iter_mut().zip(links).for_each(|(hop, link)| *hop = [link.b() as u32, link.edge]);
        Lists { starts, hops }
    }
}

/// Writes the record of a node that has at least two higher neighbours, by testing the higher neighbours of those.
/// Gives the number of links.
#[inline(always)]
fn scan<V: Vector>(
    graph: Adjacency,
    node: u32,
    marks: &mut Unchecked<u16>,
    record: &mut Unchecked<u32>,
) -> usize {
    graph.request_lists_up(node);
    let steps = graph.steps_up(node).0;
    let near = &graph.targets[steps.clone()];
    // So few nodes are quicker to compare with than to mark and look up.
    if near.len() <= 8 {
        // The block's other nodes stand at position 0.
        let block = *graph.targets.block::<8>(steps.start);
        let positions = &POSITIONS[near.len()];
        return scan_lists::<V>(
            graph,
            near,
            record,
            #[inline(always)]
            |nodes| {
                let mut found = V::zero();
                for b in 1..8 {
                    found = found.or(V::of(*nodes).same32(V::all32(block[b])).and(V::all32(positions[b])));
                }
                found
            },
        );
    }
    for (position, &middle) in near.iter().enumerate() {
        marks[middle] = position as u16;
        graph.targets.prefetch(graph.upward[middle][0]);
    }
    let found = scan_lists::<V>(
        graph,
        near,
        record,
        #[inline(always)]
        |nodes| V::look_up(marks, nodes),
    );
    near.iter().for_each(|&middle| marks[middle] = 0);
    found
}

/// For each number of nodes up to eight: their positions, and then zeros.
static POSITIONS: [[u32; 8]; 9] = {
    let (mut table, mut entry) = ([[0; 8]; 9], 0);
    while entry < 9 * 8 {
        if entry % 8 < entry / 8 {
            table[entry / 8][entry % 8] = entry as u32 % 8;
        }
        entry += 1;
    }
    table
};

/// `positions_of` gives each of eight nodes' position among the near nodes, or 0.
#[inline(always)]
fn scan_lists<V: Vector>(
    graph: Adjacency,
    near: &[u32],
    record: &mut Unchecked<u32>,
    positions_of: impl Fn(&[u32; 8]) -> V,
) -> usize {
    let (last, mut found) = (near.len() - 1, 0);
    for (a, &middle) in near[..last].iter().enumerate() {
        record[a] = found as u32;
        let (Range { start: mut step, end }, first_edge) = graph.steps_up(middle);
        let (mut edges, lower_end) = (V::all32(first_edge), V::all32((a as u32) << 16));
        // Whether a node is near cannot be predicted, so there is no branch on it.
        loop {
            let positions = positions_of(graph.targets.block(step));
            let hits = !positions.equal32(0) & ((1u32 << (end - step).min(8)) - 1) as u8;
            let places = V::places_of_ones(hits);
            let [first, second] = positions.pick32(places).or(lower_end).interleave32(edges.add32(places));
            *record.block_mut::<8>(last + 2 + 2 * found) = first.lanes();
            *record.block_mut::<8>(last + 10 + 2 * found) = second.lanes();
            found += hits.count_ones() as usize;
            (step, edges) = (step + 8, edges.add32(V::all32(8)));
            if step >= end {
                break;
            }
        }
    }
    *record.block_mut(last) = [found as u32; 2];
    found
}
