//! Directed graphs of up to five nodes.

use std::fmt;

use super::{IDENTITY, Permutation, SmallGraph};

/// How an edge can point, seen from one end: 0 is out, 1 is in, and 2 is both.
pub(crate) const ARROWS: usize = 3;

/// It prints as its arcs: `0>1 1>2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SmallDigraph {
    pub size: usize,
    /// Bit `from·size + to` is set for each arc.
    pub id: u32,
}

impl SmallDigraph {
    pub(crate) fn new(size: usize, arcs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self { size, id: arcs.into_iter().fold(0, |id, (from, to)| id | 1 << (from * size + to)) }
    }

    /// The digits of `arrows` in base 3 tell how the edges point, the first edge having the highest.
    pub(crate) fn pointing(size: usize, edges: &[(usize, usize)], mut arrows: usize) -> Self {
        let mut id = 0;
        for &(a, b) in edges.iter().rev() {
            let (forward, backward) = (1 << (a * size + b), 1 << (b * size + a));
            id |= [forward, backward, forward | backward][arrows % ARROWS];
            arrows /= ARROWS;
        }
        Self { size, id }
    }

    /// Every way for some edges to point, in the order of [`Self::pointing`].
    pub(crate) fn each_pointing(size: usize, edges: &[(usize, usize)]) -> impl Iterator<Item = Self> {
        (0..ARROWS.pow(edges.len() as u32)).map(move |arrows| Self::pointing(size, edges, arrows))
    }

    pub(crate) fn has(self, from: usize, to: usize) -> bool {
        self.id >> (from * self.size + to) & 1 == 1
    }

    pub(crate) fn arcs(self) -> impl Iterator<Item = (usize, usize)> {
        let bits = (0..self.size * self.size).filter(move |bit| self.id >> bit & 1 == 1);
        bits.map(move |bit| (bit / self.size, bit % self.size))
    }

    pub(crate) fn undirected(self) -> SmallGraph {
        SmallGraph::new(self.size, self.arcs())
    }

    /// The arcs that lie on the edges of a graph, whose nodes stand for these nodes of ours.
    pub(crate) fn along(self, graph: &SmallGraph, nodes: &Permutation) -> Self {
        let arcs = graph.edges().flat_map(|(a, b)| [(a, b), (b, a)]);
        Self::new(graph.size(), arcs.filter(|&(from, to)| self.has(nodes[from].into(), nodes[to].into())))
    }

    /// A plain loop, since a build script is not optimised and calls this a million times.
    pub(crate) fn relabelled(self, labels: &Permutation) -> Self {
        let (mut left, mut id) = (self.id, 0);
        while left != 0 {
            let bit = left.trailing_zeros() as usize;
            id |= 1 << (labels[bit / self.size] as usize * self.size + labels[bit % self.size] as usize);
            left &= left - 1;
        }
        Self { id, ..self }
    }

    /// This digraph and another, whose first nodes are `shared` with it and whose others are new.
    pub(crate) fn glued(self, other: Self, shared: &[usize]) -> Self {
        let place =
            |node: usize| shared.get(node).copied().unwrap_or_else(|| self.size + node - shared.len());
        let added = other.arcs().map(|(from, to)| (place(from), place(to)));
        Self::new(self.size + other.size - shared.len(), self.arcs().chain(added))
    }

    /// The relabelling with the smallest id in which the `roots` come first, in their order.
    pub(crate) fn rooted_at(self, roots: &[usize]) -> Self {
        let keeps_roots = |labels: &Permutation| (0..).zip(roots).all(|(label, &root)| labels[root] == label);
        let labellings = permutations(self.size).into_iter().filter(keeps_roots);
        labellings.map(|labels| self.relabelled(&labels)).min().expect("the roots differ")
    }
}

/// Every labelling of this many nodes.
pub(crate) fn permutations(size: usize) -> Vec<Permutation> {
    let mut all = vec![IDENTITY];
    for later in 1..size {
        for known in all.clone() {
            all.extend((0..later).map(|earlier| {
                let mut labels = known;
                labels.swap(earlier, later);
                labels
            }));
        }
    }
    all
}

impl fmt::Display for SmallDigraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.arcs().map(|(from, to)| format!("{from}>{to}"))).join(" "))
    }
}
