//! The totals of the directed graphlets of five nodes, without any code of their own.
//!
//! A connected set is found from its highest node, the *root*, and the first of the root's neighbours in it, the
//! *second*, as in Wernicke's "Efficient detection of network motifs". The other three nodes are not listed. A node's
//! *class* tells how it is joined to those two, and the three are counted in bulk by their classes: as loose nodes, as an
//! edge and a loose node, and as a path. Only triangles are visited. Such a count ignores any further edges among the
//! three, which inclusion and exclusion takes off at the end.
//!
//! Two bits tell how an earlier node is joined to a later one: the lower for an arc out, and the higher for one in.

use std::ops::Range;
use std::sync::LazyLock;

use crate::Error;
use crate::base::word::Word;
use crate::base::{memory, parallel};
use crate::catalogue::DirectedGraphlet;
use crate::engine::request::Request;
use crate::runtime::directed::Arrows;

const SIZE: usize = 5;
/// By later node and then by earlier: where the two bits of a pair lie in the *code* of five nodes.
const SHIFTS: [&[usize]; SIZE] = [&[], &[16], &[12, 14], &[8, 10, 6], &[2, 4, 0, 18]];
pub(super) const CODES: usize = 1 << 20;
/// The bits of the three pairs among the last three nodes.
const AMONG_THREE: [usize; 3] = [3 << SHIFTS[3][2], 3 << SHIFTS[4][2], 3 << SHIFTS[4][3]];
/// A node of class 0 is joined to neither the root nor the second. The others are *candidates*.
const CLASSES: usize = 16;
/// A *hop* from the third node is the class of its end, and below that its two bits.
const HOPS: usize = 4 * CLASSES;
pub(super) const NOT_CONNECTED: u16 = u16::MAX;

/// By code: its graphlet's place among those of five nodes.
pub(super) static GRAPHLETS: LazyLock<Vec<u16>> = LazyLock::new(|| {
    let digits = |number: usize| std::array::from_fn(|place| number / SIZE.pow(place as u32) % SIZE);
    let labellings = (0..SIZE.pow(SIZE as u32))
        .map(digits)
        .filter(|labels: &[usize; SIZE]| (0..SIZE).all(|node| labels.contains(&node)));
    let bit = |from: usize, to: usize| if from < to { 1 << SHIFTS[to][from] } else { 2 << SHIFTS[from][to] };
    let bits_of = |labels: [usize; SIZE]| {
        labels.map(|from| labels.map(|to| if from == to { 0 } else { bit(from, to) }))
    };
    let (labellings, mut graphlets) = (Vec::from_iter(labellings.map(bits_of)), vec![NOT_CONNECTED; CODES]);
    let places = DirectedGraphlet::places(SIZE).expect("five nodes are in the catalogue");
    for (place, graphlet) in (0..).zip(places.filter_map(DirectedGraphlet::new)) {
        let arcs = Vec::from_iter(graphlet.arcs().map(|(from, to)| (usize::from(from), usize::from(to))));
        for bits in &labellings {
            graphlets[arcs.iter().map(|&(from, to)| bits[from][to]).sum::<usize>()] = place;
        }
    }
    graphlets
});

pub(super) fn totals<W: Word>(graph: Arrows, request: &Request) -> Result<Vec<u128>, Error> {
    let (ranked, monitor) = (graph.ranked, request.monitor);
    let lower = |root: usize| ranked.upward(root).start - ranked.steps(root).start;
    // A piece walks around the neighbours that come later.
    let effort = |&(root, second): &(usize, usize)| (lower(root) - second) as f64;
    let pieces =
        (0..ranked.node_count()).rev().flat_map(|root| (0..lower(root)).map(move |second| (root, second)));
    let whole: f64 = pieces.clone().map(|piece| effort(&piece)).sum();
    let threads = if request.parallel { parallel::threads(whole as usize).max(request.threads()) } else { 1 };
    let mut searches = Vec::from_iter((0..threads).map(|_| Search::<W>::new(graph)));
    parallel::share(&mut searches, pieces, |search, pieces| {
        for piece in pieces.take_while(|_| !monitor.is_cancelled()) {
            search.start_with(piece.0, piece.1);
            monitor.advance(effort(&piece) / whole);
        }
    });
    monitor.check()?;

    let mut twice = vec![W::ZERO; DirectedGraphlet::places(SIZE)?.len()];
    for search in &searches {
        for (code, &sets) in search.sets.iter().enumerate().filter(|cell| *cell.1 != W::ZERO) {
            add_by_turns(
                code,
                if is_counted_twice(code) { sets } else { sets + sets },
                &AMONG_THREE,
                &mut twice,
            );
        }
    }
    Ok(twice.into_iter().map(|sets| sets.half().get()).collect())
}

/// Whether it is a loose node and an edge between two candidates, which is met from both ends.
fn is_counted_twice(code: usize) -> bool {
    let [first, second, third] = AMONG_THREE.map(|pair| code & pair != 0);
    first && !second && !third && !(code >> SHIFTS[3][0]).is_multiple_of(CLASSES)
}

/// Sets with an edge at one of some pairs were also counted among those without it, if those are connected.
fn add_by_turns<W: Word>(code: usize, sets: W, pairs: &[usize], totals: &mut [W]) {
    match pairs {
        _ if GRAPHLETS[code] == NOT_CONNECTED => {}
        [] => totals[usize::from(GRAPHLETS[code])] += sets,
        [pair, others @ ..] => {
            add_by_turns(code, sets, others, totals);
            if code & pair != 0 {
                add_by_turns(code & !pair, -sets, others, totals);
            }
        }
    }
}

/// The code of the last three nodes, but for an edge between the last two.
#[inline(always)]
fn code_of(third_class: usize, fourth_hop: usize, fifth_hop: usize) -> usize {
    third_class << SHIFTS[2][0] | fourth_hop << SHIFTS[3][2] | fifth_hop << SHIFTS[4][2]
}

/// Counts by class or by hop, which knows those in use.
#[derive(Clone, Copy)]
struct Histogram {
    counts: [u32; HOPS],
    in_use: u64,
}

impl Histogram {
    const EMPTY: Self = Self { counts: [0; HOPS], in_use: 0 };

    #[inline(always)]
    fn add(&mut self, key: usize, count: u32) {
        self.counts[key % HOPS] += count;
        self.in_use |= u64::from(count != 0) << (key % HOPS);
    }

    /// The keys in use from one on, with their counts.
    #[inline(always)]
    fn from(&self, first: usize) -> impl Iterator<Item = (usize, u64)> {
        let mut keys = self.in_use & u64::MAX.unbounded_shl(first as u32);
        std::iter::from_fn(move || {
            let key = (keys != 0).then(|| keys.trailing_zeros() as usize)?;
            keys &= keys - 1;
            Some((key, self.counts[key].into()))
        })
    }

    #[inline(always)]
    fn clear(&mut self) {
        while self.in_use != 0 {
            self.counts[self.in_use.trailing_zeros() as usize] = 0;
            self.in_use &= self.in_use - 1;
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Mark {
    class: u8,
    /// How the candidate at hand is joined to it, if the two may start a triangle.
    beside: u8,
    is_outer: bool,
}

struct Search<'a, W> {
    graph: Arrows<'a>,
    root: usize,
    second: usize,
    /// By node.
    marks: Vec<Mark>,
    /// The root's lower neighbours that have a neighbour below the root. They ascend, and are tried as the second in turn.
    busy: Vec<u32>,
    /// The classes of its other lower neighbours, which come after those.
    bare: Histogram,
    /// The nodes of class 0 that are next to a candidate.
    outer: Vec<u32>,
    hops: Histogram,
    /// By the class of a candidate: the hops from all of those.
    edges: [Histogram; CLASSES],
    /// By code.
    sets: Vec<W>,
}

impl<'a, W: Word> Search<'a, W> {
    fn new(graph: Arrows<'a>) -> Self {
        Self {
            graph,
            root: 0,
            second: 0,
            marks: memory::filled(Mark::default(), graph.ranked.node_count()),
            busy: Vec::new(),
            bare: Histogram::EMPTY,
            outer: Vec::new(),
            hops: Histogram::EMPTY,
            edges: [Histogram::EMPTY; CLASSES],
            sets: memory::zeros(CODES),
        }
    }

    /// The ends of some steps that lie below the root, each with its two bits.
    #[inline(always)]
    fn ends(&self, steps: Range<usize>) -> impl Iterator<Item = (usize, u8)> + use<'a, W> {
        let (hops, root) =
            (self.graph.ranked.targets[steps.clone()].iter().zip(&self.graph.arrows[steps]), self.root);
        hops.map(|(&node, &arrow)| (node as usize, arrow + 1)).take_while(move |hop| hop.0 < root)
    }

    #[inline(always)]
    fn around(&self, node: usize) -> impl Iterator<Item = (usize, u8)> + use<'a, W> {
        self.ends(self.graph.ranked.steps(node))
    }

    /// Whether a node is neither the second nor a neighbour of the root before it.
    #[inline(always)]
    fn is_free(&self, node: usize) -> bool {
        (self.marks[node].class & 3 == 0) | (node > self.second)
    }

    /// Node 0 has no lower neighbour, so it can stand for no root.
    fn move_to(&mut self, root: usize) {
        self.around(self.root).for_each(|(node, _)| self.marks[node].class = 0);
        self.root = root;
        self.busy.clear();
        self.bare.clear();
        for (node, bits) in self.around(root) {
            self.marks[node].class = bits;
            match self.around(node).next() {
                Some(_) => self.busy.push(node as u32),
                None => self.bare.add(bits.into(), 1),
            }
        }
    }

    /// `place` is that of the second among the root's lower neighbours. The first bare one stands for all.
    fn start_with(&mut self, root: usize, place: usize) {
        if root != self.root {
            self.move_to(root);
        }
        if place < self.busy.len() {
            self.add_with_busy_second(place);
        } else if place == self.busy.len() {
            let mut later = self.bare;
            for (bits, count) in self.bare.from(0) {
                for _ in 0..count {
                    later.counts[bits] -= 1;
                    add_loose(&later, &mut self.sets[bits << SHIFTS[1][0]..]);
                }
            }
        }
    }

    fn add_with_busy_second(&mut self, place: usize) {
        self.second = self.busy[place] as usize;
        let first_two = usize::from(self.marks[self.second].class) << SHIFTS[1][0];
        let (mut candidates, busy) = (self.bare, self.busy.len());
        for (node, bits) in self.around(self.second) {
            if self.marks[node].class == 0 {
                self.busy.push(node as u32);
            }
            self.marks[node].class |= bits << 2;
        }
        for later in place + 1..self.busy.len() {
            let node = self.busy[later] as usize;
            candidates.add(self.marks[node].class.into(), 1);
            self.add_around_candidate(first_two, node);
        }
        while let Some(node) = self.outer.pop() {
            self.marks[node as usize].is_outer = false;
            for (other, bits) in self.around(node as usize) {
                self.hops.add(usize::from(self.marks[other].class << 2 | bits), self.is_free(other).into());
            }
            self.add_paths(first_two, 0);
        }
        add_loose(&candidates, &mut self.sets[first_two..]);
        self.add_edges(first_two, &candidates);
        self.around(self.second).for_each(|(node, _)| self.marks[node].class &= 3);
        self.busy.truncate(busy);
    }

    /// The paths that it is the centre of, and the triangles that it is the highest candidate in.
    #[inline(always)]
    fn add_around_candidate(&mut self, first_two: usize, node: usize) {
        let (class, mut starts) = (usize::from(self.marks[node].class), 0);
        for (other, bits) in self.around(node) {
            let (is_free, mark) = (self.is_free(other), &mut self.marks[other]);
            self.hops.add(usize::from(mark.class << 2 | bits), is_free.into());
            if mark.class == 0 && !std::mem::replace(&mut mark.is_outer, true) {
                self.outer.push(other as u32);
            }
            let may_start = is_free & ((mark.class == 0) | (other < node));
            mark.beside = bits * u8::from(may_start);
            starts += usize::from(may_start);
        }
        self.hops.from(0).for_each(|(hop, count)| self.edges[class].add(hop, count as u32));
        self.add_paths(first_two, class);

        let hop = |mark: Mark| usize::from(mark.class << 2 | mark.beside);
        for (fourth, _) in self.around(node).take_while(|_| starts > 1) {
            if self.marks[fourth].beside != 0 {
                for (fifth, bits) in self.ends(self.graph.ranked.upward(fourth)) {
                    if self.marks[fifth].beside != 0 {
                        let code = code_of(class, hop(self.marks[fourth]), hop(self.marks[fifth]));
                        self.sets[first_two | code | usize::from(bits) << SHIFTS[4][3]] += W::ONE;
                    }
                }
            }
        }
        self.around(node).for_each(|(other, _)| self.marks[other].beside = 0);
    }

    /// From the hops of a centre, which it clears. A path must hold a candidate.
    #[inline(always)]
    fn add_paths(&mut self, first_two: usize, centre: usize) {
        let first_to_candidate = if centre == 0 { HOPS / CLASSES } else { 0 };
        for (fourth, count) in self.hops.from(0) {
            let sets = &mut self.sets[first_two | code_of(centre, fourth, 0)..][..HOPS];
            for (fifth, others) in self.hops.from(fourth.max(first_to_candidate)) {
                sets[fifth] +=
                    W::from_count(if fifth == fourth { count * (count - 1) / 2 } else { count * others });
            }
        }
        self.hops.clear();
    }

    /// An edge at a candidate, and one more candidate. It clears the edges.
    fn add_edges(&mut self, first_two: usize, candidates: &Histogram) {
        for (third, _) in candidates.from(0) {
            for (hop, edges) in self.edges[third].from(0) {
                for (fifth, count) in candidates.from(0) {
                    let others = count - u64::from(fifth == third) - u64::from(fifth == hop >> 2);
                    self.sets[first_two | code_of(third, hop, fifth << 2)] += W::from_count(edges * others);
                }
            }
            self.edges[third].clear();
        }
    }
}

/// Any three candidates. The sets start with the code of the first two nodes.
fn add_loose<W: Word>(candidates: &Histogram, sets: &mut [W]) {
    for (third, thirds) in candidates.from(0) {
        for (fourth, fourths) in candidates.from(third) {
            for (fifth, fifths) in candidates.from(fourth) {
                // Nodes of one class come in no order, and none comes twice.
                let repeats =
                    [u64::from(fourth == third), u64::from(fifth == third) + u64::from(fifth == fourth)];
                let pairs = thirds * fourths.saturating_sub(repeats[0]) / (1 + repeats[0]);
                let ordered = u128::from(pairs) * u128::from(fifths.saturating_sub(repeats[1]));
                let ways = match repeats[1] {
                    0 => ordered,
                    1 => ordered / 2,
                    _ => ordered / 3,
                };
                sets[code_of(third, fourth << 2, fifth << 2)] += W::truncated(ways);
            }
        }
    }
}
