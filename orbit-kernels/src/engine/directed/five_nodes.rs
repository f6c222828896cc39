//! The totals of the directed graphlets of five nodes, without any code of their own.
//!
//! Connected sets of three nodes are listed once each, from their highest node, as in Wernicke's "Efficient detection
//! of network motifs". The last two nodes are not listed: candidates that are joined to the three in the same way are
//! counted together, and only the edges at each candidate are walked.
//!
//! Two bits tell how an earlier node is joined to a later one: the lower for an arc out, and the higher for one in.

use std::sync::LazyLock;

use crate::Error;
use crate::base::word::Word;
use crate::base::{memory, parallel};
use crate::catalogue::DirectedGraphlet;
use crate::engine::request::Request;
use crate::runtime::directed::Arrows;

const SIZE: usize = 5;
/// By later node and then by earlier: where the two bits of a pair lie in the *code* of five nodes.
const SHIFTS: [&[usize]; SIZE] = [&[], &[18], &[14, 16], &[8, 10, 12], &[2, 4, 6, 0]];
const CODES: usize = 1 << 20;
/// The ways for a node to be joined to three.
const JOINS: usize = 64;
/// The place of a node that is joined to none of the set.
const APART: u32 = u32::MAX;

/// By code: its graphlet's place among those of five nodes.
static GRAPHLETS: LazyLock<Vec<u16>> = LazyLock::new(|| {
    let digits = |number: usize| std::array::from_fn(|place| number / SIZE.pow(place as u32) % SIZE);
    let labellings = (0..SIZE.pow(SIZE as u32))
        .map(digits)
        .filter(|labels: &[usize; SIZE]| (0..SIZE).all(|node| labels.contains(&node)));
    let bit = |from: usize, to: usize| if from < to { 1 << SHIFTS[to][from] } else { 2 << SHIFTS[from][to] };
    let bits_of = |labels: [usize; SIZE]| {
        labels.map(|from| labels.map(|to| if from == to { 0 } else { bit(from, to) }))
    };
    let (labellings, mut graphlets) = (Vec::from_iter(labellings.map(bits_of)), vec![0; CODES]);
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
    // The sets from a root and one of its neighbours grow roughly as the square of the neighbours that come later.
    let effort = |&(root, second): &(usize, usize)| ((lower(root) - second) as f64).powi(2);
    let pieces =
        (0..ranked.node_count()).rev().flat_map(|root| (0..lower(root)).map(move |second| (root, second)));
    let whole: f64 = pieces.clone().map(|piece| effort(&piece)).sum();
    let threads = if request.parallel { parallel::threads(whole as usize).max(request.threads()) } else { 1 };
    let mut searches = Vec::from_iter((0..threads).map(|_| Search::<W>::new(graph)));
    parallel::share(&mut searches, pieces, |search, pieces| {
        for piece in pieces.take_while(|_| !monitor.is_cancelled()) {
            search.start_with(piece.0, piece.1, &|| monitor.is_cancelled());
            monitor.advance(effort(&piece) / whole);
        }
    });
    monitor.check()?;

    let mut totals = vec![W::ZERO; DirectedGraphlet::places(SIZE)?.len()];
    for search in &searches {
        for (code, &sets) in search.sets.iter().enumerate().filter(|cell| *cell.1 != W::ZERO) {
            totals[usize::from(GRAPHLETS[code])] += sets;
            // Two candidates that are joined were also counted as a pair that is not.
            if code % 4 != 0 && code / 4 % JOINS != 0 {
                totals[usize::from(GRAPHLETS[code / 4 * 4])] -= sets;
            }
        }
    }
    Ok(totals.into_iter().map(W::get).collect())
}

#[derive(Clone, Copy)]
struct Mark {
    /// Its place among the candidates.
    place: u32,
    /// Two bits for each node of the set, the first having the lowest.
    joins: u8,
}

struct Search<'a, W> {
    graph: Arrows<'a>,
    root: usize,
    /// By node.
    marks: Vec<Mark>,
    /// The neighbours of the set that rank below the root. A set grows only by one that comes after its last node.
    candidates: Vec<u32>,
    /// By code.
    sets: Vec<W>,
}

impl<'a, W: Word> Search<'a, W> {
    fn new(graph: Arrows<'a>) -> Self {
        let marks = vec![Mark { place: APART, joins: 0 }; graph.ranked.node_count()];
        Self { graph, root: 0, marks, candidates: Vec::new(), sets: memory::zeros(CODES) }
    }

    /// A node's neighbours below the root, each with its two bits.
    #[inline(always)]
    fn around(&self, node: usize) -> impl Iterator<Item = (usize, u8)> + use<'a, W> {
        let (steps, root) = (self.graph.ranked.steps(node), self.root);
        let hops = self.graph.ranked.targets[steps.clone()].iter().zip(&self.graph.arrows[steps]);
        hops.map(|(&node, &arrow)| (node as usize, arrow + 1)).take_while(move |hop| hop.0 < root)
    }

    /// Runs `then` while a node has a turn in the set.
    #[inline(always)]
    fn with(&mut self, node: usize, turn: usize, then: impl FnOnce(&mut Self)) {
        let known = self.candidates.len();
        for (neighbour, bits) in self.around(node) {
            let mark = &mut self.marks[neighbour];
            if mark.joins == 0 {
                mark.place = self.candidates.len() as u32;
                self.candidates.push(neighbour as u32);
            }
            mark.joins |= bits << (2 * turn);
        }
        then(self);
        self.around(node).for_each(|(neighbour, _)| self.marks[neighbour].joins &= !(3 << (2 * turn)));
        self.candidates.drain(known..).for_each(|node| self.marks[node as usize].place = APART);
    }

    fn start_with(&mut self, root: usize, second_place: usize, is_cancelled: &dyn Fn() -> bool) {
        self.root = root;
        self.with(root, 0, |search| {
            let second = search.candidates[second_place] as usize;
            search.with(second, 1, |search| {
                for third_place in (second_place + 1..search.candidates.len()).take_while(|_| !is_cancelled())
                {
                    let third = search.candidates[third_place] as usize;
                    let joins = |node: usize| usize::from(search.marks[node].joins);
                    let code = (joins(second) & 3) << SHIFTS[1][0] | joins(third) << SHIFTS[2][0];
                    search.with(third, 2, |search| search.add_pairs(code, third_place + 1));
                }
            });
        });
    }

    /// Counts the ways to add two nodes to a set of three, one of them a candidate from the `first` on.
    fn add_pairs(&mut self, code: usize, first: usize) {
        let (mut alike, mut seen) = ([0; JOINS], 0u64);
        for place in first..self.candidates.len() {
            let fourth = self.candidates[place] as usize;
            let joins = usize::from(self.marks[fourth].joins) % JOINS;
            alike[joins] += 1;
            seen |= 1 << joins;
            let (around, marks) = (self.around(fourth), &self.marks[..]);
            let sets: &mut [W; 4 * JOINS] =
                self.sets[code | joins << SHIFTS[3][0]..].first_chunk_mut().expect("a code has room");
            for (fifth, bits) in around {
                let mark = marks[fifth];
                sets[usize::from(mark.joins << 2 | bits)] += W::of(usize::from(mark.place > place as u32));
            }
        }
        while seen != 0 {
            let (fourth, mut others) = (seen.trailing_zeros() as usize, seen & (seen - 1));
            let sets = &mut self.sets[code | fourth << SHIFTS[3][0]..];
            sets[4 * fourth] += W::truncated(alike[fourth] as u128 * (alike[fourth] as u128 - 1) / 2);
            seen = others;
            while others != 0 {
                let fifth = others.trailing_zeros() as usize;
                sets[4 * fifth] += W::of(alike[fourth]) * W::of(alike[fifth]);
                others &= others - 1;
            }
        }
    }
}
