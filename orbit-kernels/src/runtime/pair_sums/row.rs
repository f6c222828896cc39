//! Makes one source's row of each matrix.

use super::diamonds::Diamonds;
use super::program::{Term, Terms};
use super::{Arrows, Lists, NodeSet, PairSum, Program, Step, Weight};
use crate::base::memory;

/// The entries that are not zero, by ascending target.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row {
    pub targets: Vec<u32>,
    pub counts: Vec<u64>,
}

impl Row {
    #[inline(always)]
    pub(crate) fn push_unless_zero(&mut self, target: u32, count: u64) {
        if count != 0 {
            self.targets.push(target);
            self.counts.push(count);
        }
    }

    /// Leaves out zeros, without a branch that would be mispredicted.
    fn extend_with_halves(&mut self, targets: &[u32], doubled: &[u64]) {
        let mut end = self.targets.len();
        self.targets.extend_from_slice(targets);
        self.counts.extend_from_slice(doubled);
        for (&target, &value) in targets.iter().zip(doubled) {
            (self.targets[end], self.counts[end]) = (target, value / 2);
            end += usize::from(value != 0);
        }
        self.targets.truncate(end);
        self.counts.truncate(end);
    }
}

/// A target that is joined to the source.
#[derive(Clone, Copy)]
struct Near {
    slot: usize,
    arrow: u8,
    step: usize,
}

/// One thread's room.
pub(crate) struct RowMaker<'a> {
    lists: &'a Lists,
    program: &'a Program,
    source: u32,
    /// By slot. Slot 0 is the source's, and takes what is added for nodes that are no target.
    targets: Vec<u32>,
    /// By node.
    slots: Vec<u32>,
    /// By ascending slot.
    near: Vec<Near>,
    /// By sum that differs among the targets, and then by slot.
    columns: Vec<Vec<u64>>,
    /// By slot: one formula's values.
    values: Vec<u64>,
    found: NodeSet,
    /// By node: the walks of two steps to it.
    two_steps: Vec<u32>,
    middles: Vec<u32>,
    /// The source and the arrows of those walks.
    walked: Option<(u32, Arrows, Arrows)>,
    /// By node, and zero between uses: what it has three steps away.
    beyond: Vec<u64>,
    diamonds: Diamonds,
}

impl<'a> RowMaker<'a> {
    /// For each node of the graph, beside the columns.
    pub(crate) const BYTES_OF_A_NODE: usize = 40;

    pub(crate) fn new(lists: &'a Lists, program: &'a Program) -> Self {
        let nodes = lists.node_count();
        Self {
            lists,
            program,
            source: 0,
            targets: Vec::new(),
            slots: memory::filled(0, nodes),
            near: Vec::new(),
            columns: vec![Vec::new(); program.sums.len()],
            values: Vec::new(),
            found: NodeSet::new(nodes),
            two_steps: memory::filled(0, nodes),
            middles: Vec::new(),
            walked: None,
            beyond: memory::filled(0, nodes),
            diamonds: Diamonds::new(&program.sums),
        }
    }

    /// Finds the source's targets, and their sums.
    pub(crate) fn start(&mut self, source: u32) {
        self.find_targets(source);
        let (lists, program) = (self.lists, self.program);
        for (place, &sum) in program.sums.iter().enumerate() {
            if matches!(sum, PairSum::One | PairSum::AtSource(_)) {
                continue;
            }
            let mut column = std::mem::take(&mut self.columns[place]);
            column.clear();
            column.resize(self.targets.len(), 0);
            match sum {
                PairSum::AtTarget(_) => {
                    let by_node = &program.at_nodes[place];
                    column
                        .iter_mut()
                        .zip(&self.targets)
                        .for_each(|(cell, &node)| *cell = by_node[node as usize]);
                }
                PairSum::AtArc(weight) => {
                    self.near
                        .iter()
                        .for_each(|near| column[near.slot] = program.weight(lists, weight, near.step));
                }
                PairSum::Wedges(steps) => self.add_wedges(steps, &mut column),
                PairSum::Paths(arrows) => self.add_paths(arrows, &mut column),
                _ => {}
            }
            self.columns[place] = column;
        }
        self.diamonds.add(lists, source, &self.slots, &mut self.columns);
    }

    fn find_targets(&mut self, source: u32) {
        let Self { lists, program, targets, slots, near, found, .. } = self;
        targets.drain(..).for_each(|node| slots[node as usize] = 0);
        found.extend(lists.neighbours(source));
        let onward =
            (0..).zip(program.onward).filter_map(|(arrow, onward)| Some((Arrows::only(arrow), onward?)));
        let ends = onward.flat_map(|(first, second)| {
            let lists: &Lists = lists;
            lists.along(source, first).iter().map(move |&middle| lists.along(middle, second))
        });
        // Paths are summed over each target's list, so a needless target would be dear.
        if program.sums.iter().any(|sum| matches!(sum, PairSum::Paths(_))) {
            ends.for_each(|nodes| found.extend(nodes));
        } else {
            found.cover(ends);
        }
        targets.push(source);
        found.drain(|node| {
            if node != source {
                slots[node as usize] = targets.len() as u32;
                targets.push(node);
            }
        });
        near.clear();
        lists.each_step(source, |step, arrow, node| {
            near.push(Near { slot: slots[node as usize] as usize, arrow, step })
        });
        near.sort_unstable_by_key(|near| near.slot);
        self.source = source;
    }

    fn add_wedges(&self, [(first, weight), (second, second_weight)]: [Step; 2], column: &mut [u64]) {
        let (lists, slots) = (self.lists, &self.slots[..]);
        let by_step = match second_weight {
            Weight::Triangles(arrows) => Some(self.program.triangles(arrows)),
            _ => None,
        };
        for step in lists.steps(self.source, first) {
            let (worth, onward) =
                (self.program.weight(lists, weight, step), lists.steps(lists.targets[step], second));
            let cells = lists.targets[onward.clone()].iter().map(|&node| slots[node as usize] as usize);
            match by_step {
                _ if worth == 0 => {}
                None => cells.for_each(|slot| column[slot] = column[slot].wrapping_add(worth)),
                Some(by_step) => {
                    for (slot, &times) in cells.zip(&by_step[onward]) {
                        column[slot] = column[slot].wrapping_add(worth * u64::from(times));
                    }
                }
            }
        }
    }

    /// Fills `two_steps` and `middles`.
    fn walk_two_steps(&mut self, first: Arrows, second: Arrows) {
        if self.walked.replace((self.source, first, second)) == Some((self.source, first, second)) {
            return;
        }
        self.middles.drain(..).for_each(|node| self.two_steps[node as usize] = 0);
        for &node in
            self.lists.along(self.source, first).iter().flat_map(|&near| self.lists.along(near, second))
        {
            if self.two_steps[node as usize] == 0 {
                self.middles.push(node);
            }
            self.two_steps[node as usize] += 1;
        }
    }

    fn add_paths(&mut self, [first, second, third]: [Arrows; 3], column: &mut [u64]) {
        self.walk_two_steps(first, second);
        for (cell, &target) in column.iter_mut().zip(&self.targets).skip(1) {
            let before = self.lists.along(target, third.reversed()).iter();
            *cell = before.map(|&node| u64::from(self.two_steps[node as usize])).sum();
        }
    }

    /// Appends the row of the formula at some place.
    pub(crate) fn write(&mut self, formula: usize, row: &mut Row) {
        let terms = &self.program.formulas[formula];
        if terms.apart.is_empty() {
            for &near in &self.near {
                row.push_unless_zero(self.targets[near.slot], self.when_joined(terms, near) / 2);
            }
            return;
        }
        let mut values = std::mem::take(&mut self.values);
        values.clear();
        values.resize(self.targets.len(), 0);
        terms.apart.iter().for_each(|&term| self.add_term(term, &mut values));
        self.near.iter().for_each(|&near| values[near.slot] = self.when_joined(terms, near));
        values[0] = 0;
        if terms.beyond.is_empty() {
            row.extend_with_halves(&self.targets, &values);
        } else {
            self.write_with_those_beyond(terms, &values, row);
        }
        self.values = values;
    }

    fn write_with_those_beyond(&mut self, terms: &Terms, values: &[u64], row: &mut Row) {
        for &(multiple, [first, second, third]) in &terms.beyond {
            self.walk_two_steps(first, second);
            for &middle in &self.middles {
                let worth = multiple.wrapping_mul(self.two_steps[middle as usize].into());
                for &node in self.lists.along(middle, third) {
                    self.beyond[node as usize] = self.beyond[node as usize].wrapping_add(worth);
                }
            }
            self.found.cover(self.middles.iter().map(|&middle| self.lists.along(middle, third)));
        }
        for (&target, &value) in self.targets.iter().zip(values) {
            self.beyond[target as usize] = value;
        }
        self.found.extend(&self.targets);
        self.found
            .drain(|node| row.push_unless_zero(node, std::mem::take(&mut self.beyond[node as usize]) / 2));
    }

    /// A sum's value, if it is the same for all targets.
    #[inline]
    fn constant(&self, sum: usize) -> Option<u64> {
        match self.program.sums[sum] {
            PairSum::One => Some(1),
            PairSum::AtSource(_) => Some(self.program.at_nodes[sum][self.source as usize]),
            _ => None,
        }
    }

    fn when_joined(&self, terms: &Terms, near: Near) -> u64 {
        let value = |sum: usize| self.constant(sum).unwrap_or_else(|| self.columns[sum][near.slot]);
        let products = terms.joined[usize::from(near.arrow)].iter();
        products
            .map(|&(multiple, [a, b])| multiple.wrapping_mul(value(a)).wrapping_mul(value(b)))
            .fold(0, u64::wrapping_add)
    }

    /// A term for a pair that is apart has at least one sum that joins the two.
    fn add_term(&self, (multiple, [a, b]): Term, values: &mut [u64]) {
        let (varying, other) = if self.constant(a).is_some() { (b, a) } else { (a, b) };
        let cells = values.iter_mut().zip(&self.columns[varying]);
        if let Some(constant) = self.constant(other) {
            let multiple = multiple.wrapping_mul(constant);
            cells.for_each(|(value, &sum)| *value = value.wrapping_add(multiple.wrapping_mul(sum)));
        } else {
            for ((value, &sum), &factor) in cells.zip(&self.columns[other]) {
                *value = value.wrapping_add(multiple.wrapping_mul(sum).wrapping_mul(factor));
            }
        }
    }
}
