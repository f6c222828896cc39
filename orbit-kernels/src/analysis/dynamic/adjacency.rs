//! Neighbour lists that can grow, in one array.

use std::collections::HashMap;

use crate::Error;
use crate::graph::lists::{advance, into_starts};
use crate::runtime::Neighbourhoods;

const LEAST_ROOM: usize = 4;
/// Moving half of a longer list to keep it sorted takes longer than hashing.
const LONGEST_WORTH_SORTING: usize = 2048;

/// A list that outgrows its room moves to the end of the array, with twice as much.
#[derive(Clone, Debug, Default)]
pub(crate) struct Adjacency {
    starts: Vec<u32>,
    ends: Vec<u32>,
    limits: Vec<u32>,
    targets: Vec<u32>,
    /// Whether every list stays sorted. Otherwise a long one does not.
    keeps_order: bool,
    /// For each node whose list is not sorted: the place of each neighbour in it.
    places: HashMap<u32, HashMap<u32, u32>>,
    /// The largest degree that any node has had.
    pub peak_degree: usize,
}

impl Adjacency {
    pub(super) fn new(node_count: usize, edges: &[(u32, u32)], keeps_order: bool) -> Self {
        let mut starts = vec![0; node_count];
        edges.iter().flat_map(|&(a, b)| [a, b]).for_each(|end| starts[end as usize] += 1);
        let peak_degree = starts.iter().max().map_or(0, |&degree| degree as usize);
        into_starts(&mut starts);
        let (mut ends, mut targets) = (starts.clone(), vec![0; 2 * edges.len()]);
        for (from, to) in edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            targets[advance(&mut ends[from as usize])] = to;
        }
        starts
            .iter()
            .zip(&ends)
            .for_each(|(&start, &end)| targets[start as usize..end as usize].sort_unstable());
        Self { starts, limits: ends.clone(), ends, targets, keeps_order, places: HashMap::new(), peak_degree }
    }

    pub(crate) fn lend(&self) -> Neighbourhoods<'_> {
        Neighbourhoods { starts: &self.starts, ends: &self.ends, targets: &self.targets }
    }

    pub(super) fn add_node(&mut self) {
        [&mut self.starts, &mut self.ends, &mut self.limits].into_iter().for_each(|bounds| bounds.push(0));
    }

    pub(crate) fn joins(&self, a: u32, b: u32) -> bool {
        match self.places.get(&a) {
            Some(places) => places.contains_key(&b),
            None => self.lend().around(a).binary_search(&b).is_ok(),
        }
    }

    /// Joins two nodes that are not joined.
    pub(super) fn insert(&mut self, a: u32, b: u32) -> Result<(), Error> {
        self.make_room(a as usize)?;
        self.make_room(b as usize)?;
        for (from, to) in [(a, b), (b, a)] {
            let last = self.list(from).len();
            let place = if let Some(places) = self.places_of(from) {
                places.insert(to, last as u32);
                last
            } else {
                self.list(from).partition_point(|&other| other < to)
            };
            self.ends[from as usize] += 1;
            let list = self.list(from);
            list.copy_within(place..last, place + 1);
            list[place] = to;
            self.peak_degree = self.peak_degree.max(last + 1);
        }
        Ok(())
    }

    /// Parts two nodes that are joined.
    pub(super) fn remove(&mut self, a: u32, b: u32) {
        for (from, to) in [(a, b), (b, a)] {
            let last = *self.list(from).last().expect("they are joined");
            if let Some(places) = self.places_of(from) {
                let place = places[&to];
                places.insert(last, place);
                places.remove(&to);
                self.list(from)[place as usize] = last;
            } else {
                let list = self.list(from);
                let place = list.partition_point(|&other| other < to);
                list.copy_within(place + 1.., place);
            }
            self.ends[from as usize] -= 1;
        }
    }

    /// None if the node's list is to stay sorted.
    fn places_of(&mut self, node: u32) -> Option<&mut HashMap<u32, u32>> {
        let list = &self.targets[self.starts[node as usize] as usize..self.ends[node as usize] as usize];
        if !self.keeps_order && list.len() > LONGEST_WORTH_SORTING {
            return Some(self.places.entry(node).or_insert_with(|| list.iter().copied().zip(0..).collect()));
        }
        self.places.get_mut(&node)
    }

    fn list(&mut self, node: u32) -> &mut [u32] {
        &mut self.targets[self.starts[node as usize] as usize..self.ends[node as usize] as usize]
    }

    fn make_room(&mut self, node: usize) -> Result<(), Error> {
        if self.ends[node] == self.limits[node] {
            let (list, start) = (self.starts[node] as usize..self.ends[node] as usize, self.targets.len());
            let limit = start + (2 * list.len()).max(LEAST_ROOM);
            let too_large =
                Error::GraphTooLarge { what: "places for edge ends", count: limit, limit: u32::MAX as usize };
            self.limits[node] = u32::try_from(limit).or(Err(too_large))?;
            (self.starts[node], self.ends[node]) = (start as u32, (start + list.len()) as u32);
            self.targets.extend_from_within(list);
            self.targets.resize(limit, 0);
        }
        Ok(())
    }
}
