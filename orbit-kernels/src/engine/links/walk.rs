//! Visits the connected sets of one pin, and credits their motifs to its links.
//!
//! Crediting every link for every set would be slow. So by inclusion and exclusion, a set adds to one sum for all the
//! pin's links, one for those whose ends its second node is joined to, one for its third, and one for both.

use super::classes::Classes;
use super::terms::{PIN, Plan, Region, SECOND, Sizes, THIRD};
use crate::base::memory;
use crate::base::monitor::Monitor;
use crate::base::word::Word;

/// What a thread keeps for each class, apart from the sums of the near ones.
pub(super) const BYTES_OF_A_CLASS: usize = 24;

/// The rows of [`Sums`] that come before those of the near classes. Nothing reads the last.
const FOR_ALL: usize = 0;
const FOR_BOTH: usize = 1;
const FOR_NONE: usize = 2;
const FIRST_NEAR: usize = 3;

/// One thread's buffers.
pub(super) struct Walk<'a, W> {
    classes: &'a Classes,
    monitor: &'a Monitor<'a>,
    /// The *near* classes are those that this lists. The pin's own is one.
    of_pin: Overlaps,
    of_second: Overlaps,
    /// By near class, in their order: the pin's links whose ends it is joined to.
    shared_links: Vec<Vec<u32>>,
    /// By link of the pin: the members at its end if the second node is joined to them, and otherwise 0.
    with_second: Vec<u32>,
    sums: Sums<W>,
}

/// How many neighbours one node shares with each node of its side.
struct Overlaps {
    /// By class.
    shared: Vec<u32>,
    /// Those that share any.
    classes: Vec<u32>,
}

/// Rows of a plan's columns, each for some of the pin's links.
#[derive(Default)]
struct Sums<W> {
    cells: Vec<W>,
    width: usize,
}

/// A set's second or third node.
#[derive(Clone, Copy, Default)]
struct Member {
    degree: u32,
    shared_with_pin: u32,
}

impl<'a, W: Word> Walk<'a, W> {
    pub(super) fn new(classes: &'a Classes, monitor: &'a Monitor<'a>) -> Self {
        let overlaps = || Overlaps { shared: memory::filled(0, classes.count()), classes: Vec::new() };
        Self {
            classes,
            monitor,
            of_pin: overlaps(),
            of_second: overlaps(),
            shared_links: Vec::new(),
            with_second: Vec::new(),
            sums: Sums::default(),
        }
    }

    /// Fills a row for each link of the pin. They must hold zeros.
    pub(super) fn count(&mut self, pin: usize, plan: &Plan, rows: &mut [W]) {
        if rows.is_empty() {
            return;
        }
        let near_count = if plan.largest_set() > 1 { self.find_near(pin) } else { 0 };
        self.sums.reset(FIRST_NEAR + near_count, plan.columns.len());
        let (degree, none) = (self.classes.degree(pin), Member::default());
        self.sums.add(plan, 1, &sizes(degree, none, none, 0, 0), 1, [FOR_NONE; 3]);
        for near in 0..near_count {
            let second = self.of_pin.classes[near] as usize;
            let ways = self.members_left(second, &[pin]);
            if ways == 0 {
                continue;
            }
            let sizes = sizes(degree, self.member(second), none, 0, 0);
            self.sums.add(plan, 2, &sizes, ways, [FIRST_NEAR + near, FOR_NONE, FOR_NONE]);
            if plan.largest_set() > 2 && !self.monitor.is_cancelled() {
                self.add_triples(pin, near, plan, rows);
            }
        }
        for (near, links) in self.shared_links[..near_count].iter().enumerate() {
            links.iter().for_each(|&link| self.sums.credit(FIRST_NEAR + near, link as usize, rows));
        }
        for link in 0..self.classes.neighbours(pin).len() {
            self.sums.credit(FOR_ALL, link, rows);
        }
        for (place, column) in plan.columns.iter().enumerate().filter(|own| own.1.repeats > 1) {
            let cells = rows[place..].iter_mut().step_by(plan.columns.len());
            cells.for_each(|cell| *cell /= W::of(column.repeats));
        }
    }

    /// Lists the near classes with their shared links, and gives their number.
    fn find_near(&mut self, pin: usize) -> usize {
        let ends = self.classes.neighbours(pin);
        self.of_pin.find(self.classes, pin);
        let near = &self.of_pin.classes;
        if self.shared_links.len() < near.len() {
            memory::resize(&mut self.shared_links, near.len(), Vec::new());
        }
        self.shared_links[..near.len()].iter_mut().for_each(Vec::clear);
        // The second node's table is idle, so it holds each near class's place for a moment.
        self.of_second.clear();
        let places = &mut self.of_second.shared;
        (0..).zip(near).for_each(|(place, &class)| places[class as usize] = place);
        for (link, &end) in (0..).zip(ends) {
            for &class in self.classes.neighbours(end as usize) {
                self.shared_links[places[class as usize] as usize].push(link);
            }
        }
        near.iter().for_each(|&class| places[class as usize] = 0);
        self.with_second.clear();
        memory::resize(&mut self.with_second, ends.len(), 0);
        near.len()
    }

    /// The sets whose second node is in this near class. Their third is near and no earlier, or shares neighbours with
    /// the second alone. So each connected set comes once.
    fn add_triples(&mut self, pin: usize, near: usize, plan: &Plan, rows: &mut [W]) {
        let (classes, second) = (self.classes, self.of_pin.classes[near] as usize);
        let (degree, member) = (classes.degree(pin), self.member(second));
        let seconds = self.members_left(second, &[pin]);
        self.of_second.find(classes, second);
        for &link in &self.shared_links[near] {
            self.with_second[link as usize] =
                classes.members(classes.neighbours(pin)[link as usize] as usize);
        }

        for (later, &third) in self.of_pin.classes.iter().enumerate().skip(near) {
            let third = third as usize;
            let in_order = seconds * self.members_left(third, &[pin, second]);
            let ways = if third == second { in_order / 2 } else { in_order };
            if ways == 0 {
                continue;
            }
            let links = &self.shared_links[later];
            let in_all = links.iter().map(|&link| self.with_second[link as usize]).sum();
            let sizes = sizes(degree, member, self.member(third), self.of_second.shared[third], in_all);
            let for_both = if in_all > 0 { FOR_BOTH } else { FOR_NONE };
            self.sums.add(plan, 3, &sizes, ways, [FIRST_NEAR + near, FIRST_NEAR + later, for_both]);
            if in_all > 0 {
                for &link in links.iter().filter(|&&link| self.with_second[link as usize] > 0) {
                    self.sums.credit(FOR_BOTH, link as usize, rows);
                }
                self.sums.clear(FOR_BOTH);
            }
        }
        for third in self.of_second.classes.iter().map(|&class| class as usize) {
            if self.of_pin.shared[third] == 0 {
                let sizes = sizes(degree, member, self.member(third), self.of_second.shared[third], 0);
                let ways = seconds * u64::from(classes.members(third));
                self.sums.add(plan, 3, &sizes, ways, [FIRST_NEAR + near, FOR_NONE, FOR_NONE]);
            }
        }
        self.shared_links[near].iter().for_each(|&link| self.with_second[link as usize] = 0);
    }

    fn member(&self, class: usize) -> Member {
        Member { degree: self.classes.degree(class), shared_with_pin: self.of_pin.shared[class] }
    }

    /// The members of a class, once a node has been taken from each of some classes.
    fn members_left(&self, class: usize, taken: &[usize]) -> u64 {
        u64::from(self.classes.members(class)) - taken.iter().filter(|&&own| own == class).count() as u64
    }
}

/// The regions of a set, given also the neighbours that its last two nodes share, and those that all three do.
#[inline]
fn sizes(pin_degree: u32, second: Member, third: Member, in_last_two: u32, in_all: u32) -> Sizes {
    let (with_second, with_third) = (second.shared_with_pin - in_all, third.shared_with_pin - in_all);
    let without_pin = in_last_two - in_all;
    let mut sizes = Sizes::default();
    let mut set = |region: Region, size| sizes[usize::from(region)] = size;
    set(PIN, pin_degree - with_second - with_third - in_all);
    set(SECOND, second.degree - second.shared_with_pin - without_pin);
    set(THIRD, third.degree - third.shared_with_pin - without_pin);
    set(PIN | SECOND, with_second);
    set(PIN | THIRD, with_third);
    set(SECOND | THIRD, without_pin);
    set(PIN | SECOND | THIRD, in_all);
    sizes
}

impl Overlaps {
    fn clear(&mut self) {
        self.classes.drain(..).for_each(|class| self.shared[class as usize] = 0);
    }

    fn find(&mut self, classes: &Classes, class: usize) {
        self.clear();
        for &between in classes.neighbours(class) {
            let members = classes.members(between as usize);
            for &other in classes.neighbours(between as usize) {
                if self.shared[other as usize] == 0 {
                    self.classes.push(other);
                }
                self.shared[other as usize] += members;
            }
        }
    }
}

impl<W: Word> Sums<W> {
    fn reset(&mut self, rows: usize, width: usize) {
        self.width = width;
        self.cells.clear();
        memory::resize(&mut self.cells, rows * width, W::ZERO);
    }

    fn clear(&mut self, row: usize) {
        self.cells[row * self.width..][..self.width].fill(W::ZERO);
    }

    /// Adds the motifs of some like sets, given the rows for their second node, their third, and both.
    #[inline]
    fn add(&mut self, plan: &Plan, set_size: usize, sizes: &Sizes, sets: u64, rows: [usize; 3]) {
        let [second, third, both] = rows.map(|row| row * self.width);
        for term in plan.terms(set_size, sizes) {
            let count = term.count::<W>(sizes) * W::from_count(sets);
            let cells = &mut self.cells[term.column as usize..];
            match (term.end & SECOND != 0, term.end & THIRD != 0) {
                (false, false) => {
                    cells[FOR_ALL * self.width] += count;
                    cells[second] -= count;
                    cells[third] -= count;
                    cells[both] += count;
                }
                (true, false) => {
                    cells[second] += count;
                    cells[both] -= count;
                }
                (false, true) => {
                    cells[third] += count;
                    cells[both] -= count;
                }
                (true, true) => cells[both] += count,
            }
        }
    }

    /// Adds one of these rows to that of a link.
    #[inline]
    fn credit(&self, row: usize, link: usize, rows: &mut [W]) {
        let sums = &self.cells[row * self.width..][..self.width];
        rows[link * self.width..].iter_mut().zip(sums).for_each(|(cell, &sum)| *cell += sum);
    }
}
