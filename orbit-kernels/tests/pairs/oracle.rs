//! Tries every node in every place of a small graph.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use orbit_kernels::DiGraph;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Counted {
    Induced,
    Gross,
    Maps,
}

/// An undirected edge is a mutual pair.
#[derive(Clone, Debug)]
pub struct Small(pub Vec<Vec<bool>>);

impl Small {
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = (impl Into<u32>, impl Into<u32>)>,
        is_directed: bool,
    ) -> Self {
        let mut arcs = vec![vec![false; nodes]; nodes];
        for (a, b) in edges.into_iter().map(|(a, b)| (a.into() as usize, b.into() as usize)) {
            arcs[a][b] = true;
            arcs[b][a] |= !is_directed;
        }
        Self(arcs)
    }

    /// By the seed: sparse, middling, dense, or with two hubs.
    pub fn random(seed: u64, nodes: u32, is_directed: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let pairs = (0..nodes)
            .flat_map(|a| (0..nodes).map(move |b| (a, b)))
            .filter(|&(a, b)| a < b || a > b && is_directed);
        let chance = |(a, b): (u32, u32)| {
            [0.25, 0.45, 0.75, if a % 5 == 2 || b == 2 { 0.8 } else { 0.15 }][seed as usize % 4]
        };
        let scale = if is_directed { 0.7 } else { 1.0 };
        Self::new(nodes as usize, pairs.filter(|&pair| random.f64() < scale * chance(pair)), is_directed)
    }

    pub fn arcs(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.0.len())
            .flat_map(move |a| (0..self.0.len()).map(move |b| (a, b)))
            .filter(|&(a, b)| self.0[a][b])
    }

    /// With some lone nodes after its own.
    pub fn padded(&self, lone: usize) -> DiGraph {
        DiGraph::with_nodes(self.0.len() + lone, self.arcs().map(|(a, b)| (a as u32, b as u32))).unwrap()
    }

    /// Every way to place a shape.
    pub fn placements(&self, shape: &Self, counted: Counted) -> Vec<Vec<usize>> {
        let mut placements = vec![Vec::new()];
        for part in 0..shape.0.len() {
            let agrees = |is_wanted: bool, is_there: bool| {
                is_wanted == is_there || is_there && counted != Counted::Induced
            };
            let fits = |placed: &Vec<usize>, node: usize| {
                placed.iter().enumerate().all(|(own, &other)| {
                    (other != node || counted == Counted::Maps)
                        && agrees(shape.0[own][part], self.0[other][node])
                        && agrees(shape.0[part][own], self.0[node][other])
                })
            };
            let longer = placements.iter().flat_map(|placed| {
                (0..self.0.len())
                    .filter(|&node| fits(placed, node))
                    .map(|node| [&placed[..], &[node]].concat())
            });
            placements = longer.collect();
        }
        placements
    }

    /// How many copies of a shape have each key, which some of their placements give. A map is a copy of its own.
    pub fn count<K: Ord, I: IntoIterator<Item = K>>(
        &self,
        shape: &Self,
        counted: Counted,
        keys: impl Fn(&[usize]) -> I,
    ) -> BTreeMap<K, u64> {
        let (mut copies, mut counts) = (BTreeMap::<_, BTreeSet<K>>::new(), BTreeMap::new());
        for placed in self.placements(shape, counted) {
            let mut image = Vec::from_iter(shape.arcs().map(|(a, b)| (placed[a], placed[b])));
            if counted != Counted::Maps {
                image.sort_unstable();
            }
            copies.entry(image).or_default().extend(keys(&placed));
        }
        copies.into_values().flatten().for_each(|key| *counts.entry(key).or_default() += 1);
        counts
    }

    pub fn distance(&self, from: usize, to: usize) -> usize {
        let grown = |ball: &BTreeSet<usize>| {
            Some(self.arcs().filter(|arc| ball.contains(&arc.0)).map(|arc| arc.1).collect())
        };
        std::iter::successors(Some(BTreeSet::from([from])), grown)
            .take_while(|ball| !ball.contains(&to))
            .count()
    }
}
