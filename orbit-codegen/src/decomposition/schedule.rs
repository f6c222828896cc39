//! Orders the statements of a pass, and fuses those that run in the same loop.

use std::collections::{BTreeMap, BTreeSet};

use super::fold::{MarginalId, Site};
use super::nest::{Loop, Nests, Rule, Statement, ValueId};
use super::passes::Pass;

/// What a statement adds to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sink {
    Value(ValueId),
    Marginal(MarginalId),
}

pub(crate) type Addition<'a> = (Sink, &'a Statement);

/// The inside of one loop.
pub(crate) struct Block<'a> {
    /// The sums and tables that start at zero here.
    pub accumulators: Vec<ValueId>,
    pub steps: Vec<Step<'a>>,
}

pub(crate) enum Step<'a> {
    Add(Addition<'a>),
    Loop(Loop, Block<'a>),
}

impl<'a> Block<'a> {
    /// What a pass does at each pin.
    pub(crate) fn of(nests: &'a Nests, pass: &'a Pass) -> Self {
        let additions = pass
            .tasks
            .iter()
            .flat_map(|task| task.statements.iter().map(|statement| (Sink::Marginal(task.id), statement)));
        Self::at(nests, 1, additions.collect())
    }

    /// The block inside `depth` loops that carries out these additions.
    fn at(nests: &'a Nests, depth: usize, mut additions: Vec<Addition<'a>>) -> Self {
        let mut accumulators = BTreeSet::new();
        let mut waiting = Vec::new();
        while let Some(addition) = additions.pop() {
            let needs = accumulators_read(nests, depth, addition.1);
            for &value in needs.iter().filter(|&&value| accumulators.insert(value)) {
                additions.extend(
                    nests[value].rule.statements().iter().map(|statement| (Sink::Value(value), statement)),
                );
            }
            waiting.push((addition, nests[addition.1.scope].get(depth).copied(), needs));
        }
        waiting.sort_by_key(|entry| entry.0);

        let mut steps = Vec::new();
        while !waiting.is_empty() {
            let open: BTreeSet<_> = waiting.iter().map(|entry| entry.0.0).collect();
            let is_ready =
                |needs: &BTreeSet<ValueId>| needs.iter().all(|&value| !open.contains(&Sink::Value(value)));
            // Loops that fill an accumulator go first, and best is one that need not run again.
            // Flat loops go last, where they can also write what the others have summed locally.
            let mut loops: BTreeMap<Option<Loop>, (bool, bool, bool)> = BTreeMap::new();
            for ((sink, statement), inner, needs) in &waiting {
                let (fills, finishes, nested) = loops.entry(*inner).or_insert((false, true, false));
                *fills |= is_ready(needs) && matches!(sink, Sink::Value(_));
                *finishes &= is_ready(needs);
                *nested |= nests[statement.scope].len() > depth + 1;
            }
            let (inner, _) = loops.into_iter().max_by_key(|entry| entry.1).expect("something waits");
            let (now, later): (Vec<_>, Vec<_>) =
                waiting.into_iter().partition(|entry| entry.1 == inner && is_ready(&entry.2));
            waiting = later;
            let now = now.into_iter().map(|entry| entry.0);
            match inner {
                None => steps.extend(now.map(Step::Add)),
                Some(inner) => steps.push(Step::Loop(inner, Self::at(nests, depth + 1, now.collect()))),
            }
        }
        Self { accumulators: accumulators.into_iter().collect(), steps }
    }
}

/// The accumulators of the block at `depth` that a statement reads, itself or through those of inner blocks.
fn accumulators_read(nests: &Nests, depth: usize, statement: &Statement) -> BTreeSet<ValueId> {
    let mut open: Vec<_> = statement.addend.values().collect();
    let (mut seen, mut read) = (BTreeSet::new(), BTreeSet::new());
    while let Some(id) = open.pop() {
        let value = &nests[id];
        let own_depth = nests[value.scope].len();
        if own_depth > depth && seen.insert(id) {
            open.extend(value.rule.operands());
        } else if own_depth == depth && matches!(value.rule, Rule::Sum(_) | Rule::Table(..)) {
            read.insert(id);
        }
    }
    read
}

/// Whether a site is the pin, or the whole pattern, which is credited to the pin.
pub(crate) fn is_pin(site: Site) -> bool {
    site.set() & !1 == 0
}
