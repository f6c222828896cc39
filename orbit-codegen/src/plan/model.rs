//! The cost model: how often a loop would run on a typical network, one with hubs and with clusters.
//!
//! Each scope keeps a sample of the node tuples that reach it in a seeded model graph, as in
//! Knuth's estimate of a search tree. Nodes are numbered by rank.

use super::tuning::{MODEL_GROUPS, MODEL_LOOSE_EDGES, MODEL_NODES as NODES, MODEL_SAMPLE};
use crate::ir::enumeration::Next;
use crate::ir::nest::{Loop, Route};
use crate::ir::sum::Side;
use crate::pattern::{MAX_NODES, members};

const WORDS: usize = NODES / 128;
const MOST_SHARED: usize = 4;

type Nodes = [u128; WORDS];
type Tuple = [u16; MAX_NODES];

/// An estimate for one scope, summed over all pins.
pub(super) struct Visits {
    /// How often the scope is entered.
    pub entered: f64,
    /// How many candidates its loop looks at.
    pub scanned: f64,
    tuples: Vec<Tuple>,
}

pub(super) struct Model {
    rows: Vec<Nodes>,
    /// The nodes that share more than 0, 1, … neighbours with each node.
    sharing: Vec<[Nodes; MOST_SHARED]>,
    below: Vec<Nodes>,
}

impl Model {
    /// Edges between nodes drawn with a heavy tail, and some dense groups of such nodes.
    pub(super) fn new() -> Self {
        let mut random = Random(1);
        let mut lists = vec![Vec::new(); NODES];
        let mut join = |a: usize, b: usize| {
            if a != b && !lists[a].contains(&b) {
                lists[a].push(b);
                lists[b].push(a);
            }
        };
        let skewed = |random: &mut Random| random.below(NODES).pow(2) / NODES;
        for _ in 0..MODEL_LOOSE_EDGES {
            join(skewed(&mut random), skewed(&mut random));
        }
        for size in MODEL_GROUPS {
            let group: Vec<_> = (0..size).map(|_| skewed(&mut random)).collect();
            for _ in 0..size * size / 2 {
                join(group[random.below(size)], group[random.below(size)]);
            }
        }
        let mut by_degree: Vec<_> = (0..NODES).collect();
        by_degree.sort_by_key(|&node| lists[node].len());
        let mut rank = vec![0; NODES];
        by_degree.iter().enumerate().for_each(|(place, &node)| rank[node] = place);
        let with = |mut set: Nodes, node: usize| {
            set[node / 128] |= 1 << (node % 128);
            set
        };
        let rows: Vec<_> = by_degree
            .iter()
            .map(|&node| lists[node].iter().map(|&other| rank[other]).fold([0; WORDS], with))
            .collect();
        let sharing = by_degree.iter().map(|&node| {
            let mut levels = [[0; WORDS]; MOST_SHARED];
            for row in lists[node].iter().map(|&other| &rows[rank[other]]) {
                for word in 0..WORDS {
                    for level in (1..MOST_SHARED).rev() {
                        levels[level][word] |= levels[level - 1][word] & row[word];
                    }
                    levels[0][word] |= row[word];
                }
            }
            levels
        });
        let mut below = vec![[0; WORDS]];
        (0..NODES).for_each(|node| below.push(with(below[node], node)));
        Self { sharing: sharing.collect(), rows, below }
    }

    pub(super) fn pins() -> Visits {
        let tuples = (0..NODES).map(|node| [node as u16; MAX_NODES]).collect();
        Visits { entered: NODES as f64, scanned: 0.0, tuples }
    }

    /// The estimate for a loop at `depth`, from that of the scope around it.
    pub(super) fn inside(&self, outer: &Visits, depth: usize, inner: &Loop) -> Visits {
        Self::sampled(outer, depth, outer.tuples.iter().map(|tuple| self.candidates(tuple, inner)).collect())
    }

    /// The same for a loop of an enumeration.
    pub(super) fn enumerated(&self, outer: &Visits, place: usize, next: Next) -> Visits {
        let candidates = |tuple: &Tuple| {
            let nodes_at = |places| members(places).map(|place| tuple[place] as usize);
            let mut nodes = self.rows[tuple[next.source()] as usize];
            nodes_at(next.below).for_each(|node| keep(&mut nodes, &self.below[node], 0));
            nodes_at(next.above).for_each(|node| keep(&mut nodes, &self.below[node + 1], !0));
            let scanned = size(&nodes);
            nodes_at(next.joined).for_each(|node| keep(&mut nodes, &self.rows[node], 0));
            nodes_at(next.apart).for_each(|node| keep(&mut nodes, &self.rows[node], !0));
            nodes_at(next.differs).for_each(|node| nodes[node / 128] &= !(1 << (node % 128)));
            (nodes, scanned)
        };
        Self::sampled(outer, place, outer.tuples.iter().map(candidates).collect())
    }

    /// `options` has, for each of the outer scope's tuples, the nodes that the loop yields and how many it looks at.
    fn sampled(outer: &Visits, depth: usize, options: Vec<(Nodes, usize)>) -> Visits {
        let sizes: Vec<_> = options.iter().map(|option| size(&option.0)).collect();
        let total: usize = sizes.iter().sum();
        let mut random = Random(depth as u64);
        let mut tuples = Vec::new();
        let mut passed = 0;
        for ((tuple, (nodes, _)), &size) in outer.tuples.iter().zip(&options).zip(&sizes) {
            passed += size;
            while (2 * tuples.len() + 1) * total < 2 * MODEL_SAMPLE * passed {
                let mut tuple = *tuple;
                tuple[depth] = select(nodes, random.below(size));
                tuples.push(tuple);
            }
        }
        // Half a hit keeps a scope that the sample missed from looking free.
        let scale = outer.entered / (outer.tuples.len() as f64).max(1.0);
        let scanned: usize = options.iter().map(|option| option.1).sum();
        Visits { entered: scale * (total as f64).max(0.5), scanned: scale * scanned as f64, tuples }
    }

    /// The nodes that the loop yields, and how many it looks at.
    fn candidates(&self, tuple: &Tuple, inner: &Loop) -> (Nodes, usize) {
        let node = |variable: usize| tuple[variable] as usize;
        let (pin, domain) = (node(0), inner.domain);
        let lowest = members(domain.floors()).map(|variable| node(variable) + 1).max();
        let mut nodes = self.below[if domain.side == Side::Below { pin } else { NODES }];
        keep(&mut nodes, &self.below[lowest.unwrap_or(0)], !0);
        let mut scanned = 0;
        if let Route::Walk(from) = inner.route {
            keep(&mut nodes, &self.rows[node(from as usize)], 0);
            scanned = size(&nodes);
        }
        members(domain.joined).for_each(|variable| keep(&mut nodes, &self.rows[node(variable)], 0));
        members(domain.differs | 1)
            .for_each(|variable| nodes[node(variable) / 128] &= !(1 << (node(variable) % 128)));
        if domain.far {
            keep(&mut nodes, &self.sharing[pin][(inner.least as usize).clamp(1, MOST_SHARED) - 1], 0);
        }
        (nodes, scanned)
    }
}

// Plain `while` loops, since build scripts are compiled without optimisation.
fn keep(nodes: &mut Nodes, others: &Nodes, flip: u128) {
    let mut word = 0;
    while word < WORDS {
        nodes[word] &= others[word] ^ flip;
        word += 1;
    }
}

fn size(nodes: &Nodes) -> usize {
    let (mut word, mut size) = (0, 0);
    while word < WORDS {
        size += nodes[word].count_ones() as usize;
        word += 1;
    }
    size
}

/// The member that has `index` members below it.
fn select(nodes: &Nodes, mut index: usize) -> u16 {
    let mut word = 0;
    while index >= nodes[word].count_ones() as usize {
        index -= nodes[word].count_ones() as usize;
        word += 1;
    }
    let bits = (0..index).fold(nodes[word], |bits, _| bits & (bits - 1));
    (128 * word) as u16 + bits.trailing_zeros() as u16
}

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }
}
