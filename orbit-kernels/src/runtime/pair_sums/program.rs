//! Some formulas, with the sums that they use and what those need of the whole graph.

use super::{Arrows, Formula, Lists, PairSum, Step, Weight};
use crate::Error;
use crate::base::memory;
use crate::base::monitor::Monitor;

/// A multiple, which wraps, and the places of two of the program's sums.
pub(super) type Term = (u64, [usize; 2]);

pub(super) struct Terms {
    pub apart: Vec<Term>,
    /// By arrow.
    pub joined: [Vec<Term>; 3],
    /// Those of `apart` that are not zero three steps away.
    pub beyond: Vec<(u64, [Arrows; 3])>,
}

pub(crate) struct Program {
    pub(super) sums: Vec<PairSum>,
    pub(super) formulas: Vec<Terms>,
    /// By the arrow of a first step: the second steps that lead to a target.
    pub(super) onward: [Option<Arrows>; 3],
    /// By the arrow of a step: whether its triangles are used.
    needs_triangles: [bool; 3],
    /// By step.
    triangles: Vec<([Arrows; 2], Vec<u32>)>,
    /// By sum, if it is at the source or the target; and then by node.
    pub(super) at_nodes: Vec<Vec<u64>>,
}

impl Program {
    /// It knows no graph until it is prepared.
    pub(crate) fn new<'a>(all_sums: &[PairSum], formulas: impl Iterator<Item = &'a Formula>) -> Self {
        let mut program = Self {
            sums: Vec::new(),
            formulas: Vec::new(),
            onward: [None; 3],
            needs_triangles: [false; 3],
            triangles: Vec::new(),
            at_nodes: Vec::new(),
        };
        for formula in formulas {
            let [apart, joined @ ..] = formula.0.map(|packed| program.unpack(packed, all_sums));
            let mut beyond = Vec::new();
            for (multiple, sum) in
                apart.iter().flat_map(|&(multiple, factors)| factors.map(|sum| (multiple, sum)))
            {
                match program.sums[sum] {
                    PairSum::Wedges([(first, _), (second, _)])
                    | PairSum::Diamonds([first, _, _, second, _]) => {
                        program.reach(first, second);
                    }
                    // Both free nodes are in it, so it has no other factor.
                    PairSum::Paths(arrows) => beyond.push((multiple, arrows)),
                    _ => {}
                }
            }
            for (arrow, terms) in joined.iter().enumerate() {
                let mut factors = terms.iter().flat_map(|term| term.1);
                program.needs_triangles[arrow] |=
                    factors.any(|sum| matches!(program.sums[sum], PairSum::AtArc(_)));
            }
            program.formulas.push(Terms { apart, joined, beyond });
        }
        program
    }

    fn unpack(&mut self, packed: &[u8], all_sums: &[PairSum]) -> Vec<Term> {
        let numbers = Vec::from_iter(packed.as_chunks().0.iter().map(|&bytes| i16::from_le_bytes(bytes)));
        let mut place_of = |number: i16| {
            let sum = all_sums[number as usize];
            self.sums.iter().position(|&known| known == sum).unwrap_or_else(|| {
                self.sums.push(sum);
                self.sums.len() - 1
            })
        };
        numbers
            .as_chunks()
            .0
            .iter()
            .map(|&[multiple, a, b]| (multiple as u64, [a, b].map(&mut place_of)))
            .collect()
    }

    fn reach(&mut self, first: Arrows, second: Arrows) {
        for known in &mut self.onward[first.0.into()..first.1.into()] {
            *known = Some(known.map_or(second, |known| Arrows(known.0.min(second.0), known.1.max(second.1))));
        }
    }

    /// The most steps between a source and a target with an entry, in each formula.
    pub(crate) fn hops(&self) -> impl Iterator<Item = usize> {
        self.formulas
            .iter()
            .map(|terms| 1 + usize::from(!terms.apart.is_empty()) + usize::from(!terms.beyond.is_empty()))
    }

    pub(crate) fn sum_count(&self) -> usize {
        self.sums.len()
    }

    pub(crate) fn prepare(&mut self, lists: &Lists, monitor: &Monitor) -> Result<(), Error> {
        for sum in &self.sums {
            let steps = match *sum {
                PairSum::AtSource(step) | PairSum::AtTarget(step) => vec![step],
                // The terms have said which arrows it is for.
                PairSum::AtArc(weight) => vec![(Arrows(0, 0), weight)],
                PairSum::Wedges(steps) => steps.into(),
                _ => Vec::new(),
            };
            for (Arrows(first, end), weight) in steps {
                let Weight::Triangles(arrows) = weight else { continue };
                self.needs_triangles[first.into()..end.into()].fill(true);
                if self.triangles.iter().all(|known| known.0 != arrows) {
                    self.triangles.push((arrows, memory::filled(0, lists.targets.len())));
                }
            }
        }
        if !self.triangles.is_empty() {
            self.count_triangles(lists, monitor)?;
        }
        let at_nodes = self.sums.iter().map(|&sum| match sum {
            PairSum::AtSource(step) | PairSum::AtTarget(step) => self.at_each_node(lists, step),
            _ => Vec::new(),
        });
        self.at_nodes = at_nodes.collect();
        Ok(())
    }

    /// Each edge walks the list of its lower end, so a hub adds no quadratic work.
    fn count_triangles(&mut self, lists: &Lists, monitor: &Monitor) -> Result<(), Error> {
        /// A word holds a count for each arrow from the higher end.
        const LANE: u8 = 10;
        const LONGEST: usize = (1 << LANE) - 1;
        let is_a_side =
            [0, 1, 2].map(|arrow| self.triangles.iter().flat_map(|sum| sum.0).any(|side| side.has(arrow)));
        // By node: 1 in the lane of its arrow from the higher end, or 0.
        let mut marks = memory::filled(0u32, lists.node_count());
        for high in 0..lists.node_count() as u32 {
            monitor.check()?;
            lists.each_step(high, |_, arrow, node| marks[node as usize] = 1 << (LANE * arrow));
            lists.each_step(high, |down, arrow_down, low| {
                let either_way = [arrow_down, 2 - arrow_down];
                if !either_way.iter().any(|&arrow| self.needs_triangles[usize::from(arrow)])
                    || !lists.is_below(low, high)
                {
                    return;
                }
                // By the arrow from the lower end, and then from the higher.
                let mut thirds = [[0; 3]; 3];
                for (arrow, counts) in
                    (0..).zip(&mut thirds).filter(|&(arrow, _)| is_a_side[usize::from(arrow)])
                {
                    for part in lists.along(low, Arrows::only(arrow)).chunks(LONGEST) {
                        let lanes: u32 = part.iter().map(|&third| marks[third as usize]).sum();
                        (0..)
                            .zip(&mut *counts)
                            .for_each(|(lane, count)| *count += (lanes >> (LANE * lane)) & LONGEST as u32);
                    }
                }
                if thirds == [[0; 3]; 3] {
                    return;
                }
                let count = |from_high: Arrows, from_low: Arrows| {
                    let rows = thirds[from_low.0.into()..from_low.1.into()].iter();
                    rows.flat_map(|row| &row[from_high.0.into()..from_high.1.into()]).sum::<u32>()
                };
                let back = lists.steps(low, Arrows::only(arrow_down).reversed());
                let up = back.start + lists.targets[back].partition_point(|&node| node < high);
                for ([from_start, from_end], by_step) in &mut self.triangles {
                    (by_step[down], by_step[up]) =
                        (count(*from_start, *from_end), count(*from_end, *from_start));
                }
            });
            lists.neighbours(high).iter().for_each(|&node| marks[node as usize] = 0);
        }
        Ok(())
    }

    fn at_each_node(&self, lists: &Lists, (arrows, weight): Step) -> Vec<u64> {
        let mut sums = memory::filled(0, lists.node_count());
        for (node, sum) in (0..).zip(&mut sums) {
            *sum = lists.steps(node, arrows).map(|step| self.weight(lists, weight, step)).sum();
        }
        sums
    }

    pub(super) fn triangles(&self, arrows: [Arrows; 2]) -> &[u32] {
        &self.triangles.iter().find(|known| known.0 == arrows).expect("the program is prepared").1
    }

    #[inline]
    pub(super) fn weight(&self, lists: &Lists, weight: Weight, step: usize) -> u64 {
        match weight {
            Weight::One => 1,
            Weight::Degree(arrows) => lists.steps(lists.targets[step], arrows).len() as u64,
            Weight::Triangles(arrows) => self.triangles(arrows)[step].into(),
        }
    }
}
