//! One pattern's loops, walked at run time as the generated code would run them.

use std::array;
use std::marker::PhantomData;

use super::masks::{Held, InMasks, Mask};
use super::{Credits, Next, Search, has};
use crate::base::random::Random;

/// The most nodes that are held while another is sought.
const MOST_HELD: usize = 7;
/// This many nested loops on masks end within a moment, so cancellation is checked only around them.
const LOOPS_BETWEEN_CHECKS: usize = 4;

pub(crate) struct Loops {
    /// For each place after the first.
    nest: Vec<Next>,
    /// By place, and then for each place after the first.
    rules: [[Rule; MOST_HELD]; MOST_HELD],
    /// The places whose neighbours must be marked.
    tested: u8,
    /// By place: for each node or edge that it completes and a copy counts at, its other place. A node has just the one.
    credits: [Vec<usize>; MOST_HELD + 1],
}

/// What the loops for one pin share.
struct Run<'a, 'b, S: Search> {
    loops: &'a Loops,
    search: S,
    /// A place that is not filled repeats an earlier one.
    held: [S::Held; MOST_HELD],
    column: usize,
    out: &'a mut Credits<'b>,
}

impl Loops {
    /// `roots` has the places of each node or edge that a copy counts at, as bits.
    pub(crate) fn new(nest: Vec<Next>, tested: u8, roots: &[u8]) -> Self {
        let mut credits: [Vec<usize>; MOST_HELD + 1] = Default::default();
        roots.iter().for_each(|root| credits[root.ilog2() as usize].push(root.trailing_zeros() as usize));
        let rule =
            |place, later: usize| nest.get(later).map_or(Rule::default(), |&next| Rule::new(place, next));
        let rules = array::from_fn(|place| array::from_fn(|later| rule(place, later)));
        Self { nest, rules, tested, credits }
    }

    pub(crate) fn size(&self) -> usize {
        self.nest.len() + 1
    }

    pub(crate) fn in_lists<S: Search>(&self, search: S, pin: usize, column: usize, out: &mut Credits) {
        let pin = search.hold(pin);
        Run { loops: self, search, held: [pin; MOST_HELD], column, out }.in_lists(0, pin);
    }

    pub(crate) fn in_masks<M: Mask>(&self, search: InMasks<M>, pin: usize, column: usize, out: &mut Credits) {
        let pin = search.hold(pin);
        let (mut run, all) =
            (Run { loops: self, search, held: [pin; MOST_HELD], column, out }, [!M::default(); MOST_HELD]);
        match self.nest.len() {
            5 => run.in_masks::<Five>(0, pin, all),
            6 => run.in_masks::<Around<Five>>(0, pin, all),
            7 => run.in_masks::<Around<Around<Five>>>(0, pin, all),
            _ => unreachable!("a pattern of up to five nodes is an orbit in every build"),
        };
    }

    /// An unbiased estimate of how many candidates the loops find from a pin, by Knuth's random descent.
    pub(crate) fn probe<S: Search>(&self, search: S, pin: usize, random: &mut Random) -> f64 {
        let (mut held, mut ways, mut found, mut marked) = ([search.hold(pin); MOST_HELD], 1.0, 1.0, 0);
        for (place, &next) in self.nest.iter().enumerate() {
            search.flip_marks(held[place], place);
            marked += 1;
            let candidates = search.count(held, next);
            ways *= candidates as f64;
            found += ways;
            let chosen = search.candidates(held, next).nth(random.below(candidates.max(1)) as usize);
            match (chosen, held.get_mut(place + 1)) {
                (Some(chosen), Some(cell)) => *cell = chosen,
                _ => break,
            }
        }
        (0..marked).for_each(|place| search.flip_marks(held[place], place));
        found
    }
}

impl<S: Search> Run<'_, '_, S> {
    /// Gives the copies in which this node fills this place, which is not the last.
    fn in_lists(&mut self, place: usize, node: S::Held) -> u64 {
        let (search, last) = (self.search, self.loops.nest.len());
        self.held[place..].fill(node);
        let (held, is_marked) = (self.held, has(self.loops.tested, place));
        // To differ from every place is cheaper to test than to differ from some that are known only now.
        let next = Next { differs: u8::MAX, ..self.loops.nest[place] };
        if is_marked {
            search.flip_marks(node, place);
        }
        let copies = if place + 1 < last {
            search.candidates(held, next).map(|inner| self.in_lists(place + 1, inner)).sum()
        } else if self.loops.credits[last].is_empty() {
            search.count(held, next)
        } else {
            search.candidates(held, next).map(|inner| self.credit(last, inner, 1)).sum()
        };
        if is_marked {
            search.flip_marks(node, place);
        }
        self.credit(place, node, copies)
    }

    /// Gives the copies back.
    #[inline(always)]
    fn credit(&mut self, place: usize, node: S::Held, copies: u64) -> u64 {
        if copies != 0 {
            for &other in &self.loops.credits[place] {
                let row = if other == place {
                    self.search.node(node)
                } else {
                    self.search.edge(self.held[other], node)
                };
                self.out.add(row, self.column, copies);
            }
        }
        copies
    }
}

type OnMasks<'a, 'b, 'c, M> = Run<'a, 'b, InMasks<'c, M>>;

impl<M: Mask> OnMasks<'_, '_, '_, M> {
    /// The same on masks. `allowed` has, for each later place, the nodes that suit all earlier ones.
    #[inline(always)]
    fn in_masks<Inner: Depth>(&mut self, place: usize, node: Held<M>, mut allowed: [M; MOST_HELD]) -> u64 {
        self.held[place] = node;
        let (rules, allows) = (&self.loops.rules[place], node.allows_by_rule());
        for later in place..place + Inner::LOOPS {
            allowed[later] = allowed[later] & allows(rules[later]);
            if allowed[later] == M::default() {
                return 0;
            }
        }
        let copies = Inner::copies(self, place, allowed);
        self.credit(place, node, copies)
    }
}

/// A number of nested loops. It is a type, since a call costs more than a turn of a loop on masks.
trait Depth {
    const LOOPS: usize;

    /// Those that fill the places after this one.
    fn copies<M: Mask>(run: &mut OnMasks<M>, place: usize, allowed: [M; MOST_HELD]) -> u64;
}

struct One;
struct Around<Inner>(PhantomData<Inner>);
type Five = Around<Around<Around<Around<One>>>>;

impl Depth for One {
    const LOOPS: usize = 1;

    #[inline(always)]
    fn copies<M: Mask>(run: &mut OnMasks<M>, place: usize, allowed: [M; MOST_HELD]) -> u64 {
        if !run.loops.credits[place + 1].is_empty() {
            for node in run.search.members(allowed[place]) {
                run.credit(place + 1, node, 1);
            }
        }
        allowed[place].size()
    }
}

impl<Inner: Depth> Depth for Around<Inner> {
    const LOOPS: usize = Inner::LOOPS + 1;

    #[inline(always)]
    fn copies<M: Mask>(run: &mut OnMasks<M>, place: usize, allowed: [M; MOST_HELD]) -> u64 {
        if Self::LOOPS == LOOPS_BETWEEN_CHECKS && run.search.is_cancelled() {
            return 0;
        }
        let mut copies = 0;
        for node in run.search.members(allowed[place]) {
            copies += run.in_masks::<Inner>(place + 1, node, allowed);
        }
        copies
    }
}

impl<M: Mask> Held<M> {
    /// The nodes that may fill a later place, as far as this one is concerned. It takes no branch.
    #[inline(always)]
    fn allows_by_rule(self) -> impl Fn(Rule) -> M {
        let Self { bit, row, .. } = self;
        let all = !M::default();
        let by_edge = [all, row, !row, M::default()];
        let by_order = [all, !bit, !(bit | bit.less_one()), bit.less_one()];
        move |rule| by_edge[usize::from(rule.edge) % 4] & by_order[usize::from(rule.order) % 4]
    }
}

/// What one place asks of a later one.
#[derive(Clone, Copy, Default)]
struct Rule {
    /// Nothing (0), that they are joined (1), or apart (2).
    edge: u8,
    /// Nothing (0), that it differs (1), ranks above (2), or below (3).
    order: u8,
}

impl Rule {
    fn new(place: usize, next: Next) -> Self {
        let last_that_holds = |sets: &[u8]| {
            sets.iter().rposition(|&places| has(places, place)).map_or(0, |found| found as u8 + 1)
        };
        Self {
            edge: last_that_holds(&[next.joined, next.apart]),
            order: last_that_holds(&[next.differs, next.above, next.below]),
        }
    }
}
