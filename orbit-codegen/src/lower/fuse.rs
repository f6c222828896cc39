//! Puts the statements of each pass in order, and fuses those that run in the same loop.

use std::collections::{BTreeMap, BTreeSet};

use super::{names, products, solve};
use crate::algebra::fold::MarginalId;
use crate::ir::code::{
    Block, Entry, Expression, ForEach, Kernel, Lanes, Name, Program, Statement, Table, Type,
};
use crate::ir::frame::Frame;
use crate::ir::nest::{self, Loop, Nests, Rule, ValueId};
use crate::ir::plan::Plan;
use crate::ir::sum::{Domain, Target};

pub(crate) fn fuse(plan: Plan) -> Program {
    let mut kernels = Vec::new();
    for (index, pass) in plan.passes.iter().enumerate().filter(|(_, pass)| pass.primitive().is_none()) {
        let mut additions = Vec::new();
        for task in &pass.tasks {
            additions.extend(task.statements.iter().map(|statement| (Sink::Marginal(task.id), statement)));
        }
        kernels.push(Kernel {
            pass: index,
            frame: pass.frame,
            body: Fuser { plan: &plan, frame: pass.frame, stems: BTreeMap::new() }.block(1, additions),
            lanes: Lanes::default(),
            idle_without_cycles: false,
            serves: Default::default(),
            guards: Vec::new(),
            declared: None,
        });
    }
    let (products, to_gross) = (products::of(&plan), solve::lower(plan.folded.unknowns.to_gross()));
    Program { plan, kernels, products, to_gross }
}

/// What a statement adds to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sink {
    Value(ValueId),
    Marginal(MarginalId),
}

type Addition<'a> = (Sink, &'a nest::Statement);

/// An addition that has no place in the block yet.
struct Waiting<'a> {
    addition: Addition<'a>,
    /// The block's loop that it runs in, if any.
    inner: Option<Loop>,
    /// The block's accumulators that must be complete first.
    awaits: BTreeSet<ValueId>,
}

/// How much a loop deserves to run next. Earlier fields weigh more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    fills_an_accumulator: bool,
    need_not_run_again: bool,
    /// Flat loops go last, where they can also write what the others have summed locally.
    has_inner_loops: bool,
}

struct Fuser<'a> {
    plan: &'a Plan,
    frame: Frame,
    /// What each accumulator in scope is called.
    stems: BTreeMap<ValueId, String>,
}

impl<'a> Fuser<'a> {
    /// The block inside `depth` loops that carries out these additions.
    fn block(&mut self, depth: usize, mut additions: Vec<Addition<'a>>) -> Block {
        let nests = &self.plan.nests;
        let (mut accumulators, mut waiting) = (BTreeSet::new(), Vec::new());
        while let Some(addition @ (_, statement)) = additions.pop() {
            let awaits = accumulators_read(nests, depth, statement);
            for &id in awaits.iter().filter(|&&id| accumulators.insert(id)) {
                additions.extend(nests[id].rule.statements().iter().map(|part| (Sink::Value(id), part)));
            }
            waiting.push(Waiting { addition, inner: nests[statement.scope].get(depth).copied(), awaits });
        }
        waiting.sort_by_key(|entry| entry.addition);

        let mut block: Block = accumulators.iter().map(|&id| self.declare(id)).collect();
        while !waiting.is_empty() {
            match take_next(nests, depth, &mut waiting) {
                (None, additions) => {
                    block.extend(additions.into_iter().map(|addition| self.statement(addition)))
                }
                (Some(inner), additions) => {
                    block.push(Statement::Loop(ForEach::new(depth, inner, self.block(depth + 1, additions))));
                }
            }
        }
        self.stems.retain(|id, _| !accumulators.contains(id));
        block
    }

    fn declare(&mut self, id: ValueId) -> Statement {
        let stem = names::of_accumulator(&self.plan.nests, id);
        let stem = names::unused(stem, |name| self.stems.values().any(|other| other == name));
        self.stems.insert(id, stem);
        match self.plan.nests[id].rule {
            Rule::Table(keys, _) => Statement::Table(Table::new(self.name(id), Type::of_index(keys))),
            _ => Statement::Sum(self.name(id)),
        }
    }

    fn name(&self, id: ValueId) -> Name {
        match self.plan.nests[id].rule {
            Rule::Table(keys, _) => {
                format!("{}_{}", self.stems[&id], names::of_keys(Type::of_index(keys))).into()
            }
            _ => self.stems[&id].as_str().into(),
        }
    }

    fn entry(&self, table: ValueId, scope: &[Loop], variable: usize) -> Expression {
        let key = Expression::item(variable, Type::of_index(scope[variable].domain));
        Expression::Entry(Entry::new(&self.name(table), key, 0))
    }

    fn statement(&self, (sink, statement): Addition) -> Statement {
        let addend = statement.addend.map(|&id| self.value(id));
        match (sink, statement.target) {
            (Sink::Marginal(marginal), Target::Output { site, .. }) => {
                Statement::Credit { marginal, site, addend }
            }
            (Sink::Value(id), Target::Key(key)) => {
                Statement::Add(self.entry(id, &self.plan.nests[statement.scope], key as usize), addend)
            }
            (Sink::Value(id), _) => Statement::Add(Expression::Local(self.name(id)), addend),
            (Sink::Marginal(_), _) => {
                unreachable!("the verifier found every task's statements to be outputs")
            }
        }
    }

    fn value(&self, id: ValueId) -> Expression {
        let scope = &self.plan.nests[self.plan.nests[id].scope];
        match self.plan.nests[id].rule {
            Rule::Weight(weight) => {
                Expression::Weight(weight).named(names::of_weight(&self.plan.folded, weight))
            }
            Rule::Size(domain) => {
                let in_frame = Domain { side: self.frame.near_side(domain.side), ..domain };
                Expression::Size(domain).named(names::of_members("common", in_frame))
            }
            Rule::Entry(table) => {
                let variable = scope.len() - 1;
                self.entry(table, scope, variable).named(format!("{}_for{variable}", self.stems[&table]))
            }
            Rule::Sum(_) | Rule::Table(..) => Expression::Local(self.name(id)),
        }
    }
}

/// The loop that runs next, or none for the block's own statements, and all that is ready to run in it.
fn take_next<'a>(
    nests: &Nests,
    depth: usize,
    waiting: &mut Vec<Waiting<'a>>,
) -> (Option<Loop>, Vec<Addition<'a>>) {
    let incomplete: BTreeSet<_> = waiting.iter().map(|entry| entry.addition.0).collect();
    let is_ready = |entry: &Waiting| entry.awaits.iter().all(|&id| !incomplete.contains(&Sink::Value(id)));
    let mut priorities = BTreeMap::new();
    for entry in &*waiting {
        let (sink, statement) = entry.addition;
        let priority = priorities.entry(entry.inner).or_insert(Priority {
            fills_an_accumulator: false,
            need_not_run_again: true,
            has_inner_loops: false,
        });
        priority.fills_an_accumulator |= is_ready(entry) && matches!(sink, Sink::Value(_));
        priority.need_not_run_again &= is_ready(entry);
        priority.has_inner_loops |= nests[statement.scope].len() > depth + 1;
    }
    let (inner, _) = priorities.into_iter().max_by_key(|&(_, priority)| priority).expect("something waits");
    let ready = waiting.extract_if(.., |entry| entry.inner == inner && is_ready(entry));
    (inner, ready.map(|entry| entry.addition).collect())
}

/// The accumulators of the block at `depth` that a statement reads, itself or through those of inner blocks.
fn accumulators_read(nests: &Nests, depth: usize, statement: &nest::Statement) -> BTreeSet<ValueId> {
    let mut open: Vec<_> = statement.addend.factors().copied().collect();
    let (mut seen, mut read) = (BTreeSet::new(), BTreeSet::new());
    while let Some(id) = open.pop() {
        if nests.depth(id) > depth && seen.insert(id) {
            open.extend(nests[id].rule.operands());
        } else if nests.depth(id) == depth && matches!(nests[id].rule, Rule::Sum(_) | Rule::Table(..)) {
            read.insert(id);
        }
    }
    read
}
