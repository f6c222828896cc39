//! A two-mode network with its twins merged, so that a hub's many leaves cost as much as one.

use std::collections::HashMap;

use crate::base::memory;
use crate::graph::ranked::Ranked;

/// A class holds the nodes that have the same neighbours. Classes are in order of degree.
pub(super) struct Classes {
    by_rank: Vec<u32>,
    classes: Vec<Class>,
    /// Each class's neighbouring classes, ascending.
    targets: Vec<u32>,
    count_by_side: [usize; 2],
}

struct Class {
    members: u32,
    /// Of each member.
    degree: u32,
    is_column: bool,
    /// Its part of the targets.
    steps: std::ops::Range<u32>,
}

impl Classes {
    /// About the most that [`Classes::new`] allocates.
    pub(super) fn bytes(graph: &Ranked) -> usize {
        96 * graph.node_count() + 8 * graph.edge_count()
    }

    pub(super) fn new(graph: &Ranked, first_side: usize) -> Self {
        memory::require(Self::bytes(graph));
        let mut by_neighbours = HashMap::with_capacity(graph.node_count());
        let mut firsts = Vec::new();
        let by_rank = Vec::from_iter((0..graph.node_count()).map(|rank| {
            *by_neighbours.entry(graph.neighbours(rank)).or_insert_with(|| {
                firsts.push(rank);
                firsts.len() as u32 - 1
            })
        }));
        drop(by_neighbours);

        let mut classes = Vec::with_capacity(firsts.len());
        let mut targets = Vec::with_capacity(2 * graph.edge_count());
        let mut count_by_side = [0; 2];
        for &first in &firsts {
            let start = targets.len() as u32;
            for &other in graph.neighbours(first) {
                let class = by_rank[other as usize];
                if firsts[class as usize] == other as usize {
                    targets.push(class);
                }
            }
            let is_column = graph.ids[first] as usize >= first_side;
            count_by_side[usize::from(is_column)] += 1;
            let steps = start..targets.len() as u32;
            classes.push(Class { members: 0, degree: graph.degree(first) as u32, is_column, steps });
        }
        by_rank.iter().for_each(|&class| classes[class as usize].members += 1);
        Self { by_rank, classes, targets, count_by_side }
    }

    pub(super) fn count(&self) -> usize {
        self.classes.len()
    }

    pub(super) fn count_on(&self, side: usize) -> usize {
        self.count_by_side[side]
    }

    pub(super) fn of(&self, rank: usize) -> usize {
        self.by_rank[rank] as usize
    }

    /// 0 for rows, and 1 for columns.
    pub(super) fn side(&self, class: usize) -> usize {
        self.classes[class].is_column.into()
    }

    pub(super) fn members(&self, class: usize) -> u32 {
        self.classes[class].members
    }

    pub(super) fn degree(&self, class: usize) -> u32 {
        self.classes[class].degree
    }

    pub(super) fn neighbours(&self, class: usize) -> &[u32] {
        let steps = &self.classes[class].steps;
        &self.targets[steps.start as usize..steps.end as usize]
    }
}
