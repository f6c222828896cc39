//! The 4-cycles whose highest node is the pin, as pairs of *paths* of two steps to one far node.

use super::{Arrows, add0, add1, nonzero};
use crate::base::memory::zeros;
use crate::base::word::Word;
use crate::runtime::frame::hops::room;
use crate::runtime::tally::Tally;

/// The ways for a path to point: its first arrow times 3, plus its second.
const WAYS: usize = 9;

/// The column of a cycle, by the ways of its two paths.
type Columns = [[u16; WAYS]; WAYS];

#[derive(Default)]
pub(super) struct CycleFinder<W> {
    /// By node: its visits at first, and then its place in `far` plus one. All are zero between pins.
    marks: Vec<u32>,
    visited: Vec<u32>,
    far: Vec<(u32, [W; WAYS])>,
    /// Each near node that starts a path, and where its paths end in `paths`.
    near: Vec<(u32, usize)>,
    /// Each path's far node, by its mark, and its way.
    paths: Vec<(u32, u8)>,
}

impl<W: Word> CycleFinder<W> {
    pub(super) fn find(&mut self, Arrows { ranked, arrows }: Arrows, pin: usize) -> Cycles<'_, W> {
        if self.marks.is_empty() {
            (self.marks, self.visited) = (zeros(ranked.node_count()), zeros(ranked.node_count() + 1));
        }
        let (marks, first_steps) = (&mut self.marks[..], ranked.steps(pin).start..ranked.upward(pin).start);
        let second_steps = |step: usize| {
            ranked.offsets[ranked.targets[step] as usize] as usize..ranked.back_steps[step] as usize
        };
        let (mut visited, mut walked) = (0, 0);
        for steps in first_steps.clone().map(second_steps) {
            walked += steps.len();
            for &node in &ranked.targets[steps] {
                self.visited[visited] = node;
                visited += usize::from(marks[node as usize] == 0);
                marks[node as usize] += 1;
            }
        }
        self.far.clear();
        self.near.clear();
        for &node in &self.visited[..visited] {
            if std::mem::take(&mut marks[node as usize]) > 1 {
                self.far.push((node, [W::ZERO; WAYS]));
                marks[node as usize] = self.far.len() as u32;
            }
        }
        let (paths, mut found) = (room(&mut self.paths, walked + 1), 0);
        for step in first_steps.filter(|_| walked > visited) {
            let (steps, before) = (second_steps(step), found);
            for (&node, &arrow) in ranked.targets[steps.clone()].iter().zip(&arrows[steps]) {
                paths[found] = (marks[node as usize], 3 * arrows[step] + arrow);
                found += usize::from(marks[node as usize] != 0);
            }
            self.near.extend((found > before).then_some((ranked.targets[step], found)));
        }
        paths[..found]
            .iter()
            .for_each(|&(mark, way)| self.far[mark as usize - 1].1[usize::from(way)] += W::ONE);
        self.far.iter().for_each(|&(node, _)| marks[node as usize] = 0);
        Cycles { pin, far: &self.far, near: &self.near, paths }
    }
}

/// Each method adds a multiple to one node of the cycle, for each ordered pair of different paths.
pub(crate) struct Cycles<'a, W> {
    pin: usize,
    far: &'a [(u32, [W; WAYS])],
    near: &'a [(u32, usize)],
    paths: &'a [(u32, u8)],
}

impl<W: Word> Cycles<'_, W> {
    pub(crate) fn at_pin<const N: usize>(&self, nodes: &mut Tally<W>, columns: &Columns, multiple: W) {
        let row = nodes.cells::<N>(self.pin * N);
        self.far.iter().for_each(|(_, paths)| add_pairs(row, columns, multiple, paths));
    }

    pub(crate) fn at_far<const N: usize>(&self, nodes: &mut Tally<W>, columns: &Columns, multiple: W) {
        for (node, paths) in self.far {
            add_pairs(nodes.cells::<N>(*node as usize * N), columns, multiple, paths);
        }
    }

    /// At the middle of the first path.
    pub(crate) fn at_near<const N: usize>(&self, nodes: &mut Tally<W>, columns: &Columns, multiple: W) {
        let mut start = 0;
        for &(node, end) in self.near {
            let paths = &self.paths[std::mem::replace(&mut start, end)..end];
            // The paths share their first arrow, so these go by the second.
            let (first_way, mut partners, mut own) =
                (usize::from(paths[0].1 / 3 * 3), [[W::ZERO; WAYS]; 3], [W::ZERO; 3]);
            for &(mark, way) in paths {
                let (arrow, others) = (usize::from(way) - first_way, &self.far[mark as usize - 1].1);
                partners[arrow].iter_mut().zip(others).for_each(|(sum, &count)| *sum += count);
                own[arrow] += W::ONE;
            }
            let row = nodes.cells::<N>(node as usize * N);
            for arrow in nonzero(&own) {
                let way = first_way + arrow;
                add1(row, &columns[way], multiple, &partners[arrow]);
                add0(row, &columns[way][way], -multiple * own[arrow]);
            }
        }
    }
}

#[inline(always)]
fn add_pairs<W: Word>(row: &mut [W], columns: &Columns, multiple: W, paths: &[W; WAYS]) {
    let ways = nonzero(paths);
    for first in ways.clone() {
        for second in ways.clone() {
            let others = paths[second] - W::of(usize::from(first == second));
            add0(row, &columns[first][second], multiple * paths[first] * others);
        }
    }
}
