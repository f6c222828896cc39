//! The cost model: a typical network, one with hubs and with clusters, and the nodes that a loop yields in it.
//!
//! Nodes are numbered by rank.

use super::tuning::{MODEL_GROUPS, MODEL_LOOSE_EDGES, MODEL_NODES as NODES};
use crate::ir::loops::Next;
use crate::ir::sum::{Domain, Side};
use crate::pattern::{MAX_NODES, NodeSet, members};

const WORDS: usize = NODES / 128;
const MOST_SHARED: usize = 4;

pub(super) type Nodes = [u128; WORDS];
/// The nodes that some nested loops hold.
pub(super) type Tuple = [u16; MAX_NODES];

pub(super) struct Model {
    rows: Vec<Nodes>,
    /// The nodes that share more than 0, 1, … neighbours with each node.
    sharing: Vec<[Nodes; MOST_SHARED]>,
    /// By node, and for one more: the nodes below it, and the others.
    below: Vec<Nodes>,
    from: Vec<Nodes>,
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
        let from = below.iter().map(|nodes| nodes.map(|word| !word)).collect();
        Self { sharing: sharing.collect(), rows, below, from }
    }

    pub(super) fn pins() -> Vec<Tuple> {
        (0..NODES).map(|node| [node as u16; MAX_NODES]).collect()
    }

    /// The nodes that a loop of an enumeration yields, and how many it looks at.
    pub(super) fn enumerated(&self, tuple: &Tuple, next: Next) -> (Nodes, usize) {
        let nodes_at = |places| members(places).map(|place| tuple[place] as usize);
        let mut nodes = self.rows[tuple[next.source()] as usize];
        nodes_at(next.below).for_each(|node| keep(&mut nodes, &self.below[node]));
        nodes_at(next.above).for_each(|node| keep(&mut nodes, &self.from[node + 1]));
        let scanned = size(&nodes);
        nodes_at(next.joined).for_each(|node| keep(&mut nodes, &self.rows[node]));
        nodes_at(next.apart).for_each(|node| keep(&mut nodes, &self.rows[node].map(|word| !word)));
        nodes_at(next.differs).for_each(|node| nodes[node / 128] &= !(1 << (node % 128)));
        (nodes, scanned)
    }

    /// The nodes of a domain. If they are far, they share at least `least` neighbours with the pin.
    ///
    /// This takes most of the time of planning, and build scripts are compiled without optimisation, so it uses no iterator.
    pub(super) fn within(&self, tuple: &Tuple, domain: &Domain, least: u8) -> Nodes {
        let pin = tuple[0] as usize;
        let mut nodes = match domain.side {
            Side::Any => self.from[0],
            Side::Above => self.from[pin + 1],
            Side::Below => self.below[pin],
        };
        if domain.far {
            keep(&mut nodes, &self.sharing[pin][(least as usize).clamp(1, MOST_SHARED) - 1]);
        }
        let (mut related, mut variable): (NodeSet, _) = (domain.related() | 1, 0);
        while related != 0 {
            let (bit, node) = (1 << variable, tuple[variable] as usize);
            if domain.joined & bit != 0 {
                keep(&mut nodes, &self.rows[node]);
            } else if related & bit != 0 {
                nodes[node / 128] &= !(1 << (node % 128));
            }
            if domain.above & bit != 0 {
                keep(&mut nodes, &self.from[node + 1]);
            }
            related &= !bit;
            variable += 1;
        }
        nodes
    }
}

// Without optimisation, these are several times quicker than loops.
fn keep(nodes: &mut Nodes, &[a, b, c, d, e, f, g, h]: &Nodes) {
    let &mut [s, t, u, v, w, x, y, z] = nodes;
    *nodes = [a & s, b & t, c & u, d & v, e & w, f & x, g & y, h & z];
}

pub(super) fn size(mut nodes: &[u128]) -> usize {
    let mut size = 0;
    while let [word, rest @ ..] = nodes {
        if *word != 0 {
            size += word.count_ones() as usize;
        }
        nodes = rest;
    }
    size
}

/// The member that has `index` members below it.
pub(super) fn select(nodes: &Nodes, mut index: usize) -> u16 {
    let mut word = 0;
    while index >= nodes[word].count_ones() as usize {
        index -= nodes[word].count_ones() as usize;
        word += 1;
    }
    let mut bits = nodes[word];
    while index > 0 {
        bits &= bits - 1;
        index -= 1;
    }
    (128 * word) as u16 + bits.trailing_zeros() as u16
}

pub(super) struct Random(pub u64);

impl Random {
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }
}
