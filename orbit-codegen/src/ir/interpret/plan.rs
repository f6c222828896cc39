//! Loop nests, with each value computed where it is used.

use std::collections::BTreeMap;

use super::algebra::landing;
use super::graph::{Pinned, each};
use super::sums::{Address, Sums};
use super::{Rows, Tiny, cores, solved};
use crate::catalogue::OrbitId;
use crate::ir::nest::{Rule, Statement, ValueId};
use crate::ir::plan::Plan;
use crate::ir::sum::Target;

pub(crate) fn plan(plan: &Plan, graph: &Tiny) -> Rows {
    let mut sums = Sums::default();
    for (index, pass) in plan.passes.iter().enumerate() {
        if let Some(primitive) = pass.primitive() {
            cores::run(plan, index, primitive, graph, &mut sums);
            continue;
        }
        for pinned in graph.pinned(pass.frame) {
            let (mut run, mut credits) =
                (Run { plan, pinned, sums: &sums, known: BTreeMap::new() }, Vec::new());
            for task in &pass.tasks {
                for statement in &task.statements {
                    let Target::Output { site, .. } = statement.target else {
                        panic!("a task adds to its output")
                    };
                    for (bound, addend) in run.addends(statement, &[pinned.pin]) {
                        credits.push((Address::of(plan.columns[&task.id], &landing(site, &bound)), addend));
                    }
                }
            }
            credits.into_iter().for_each(|(address, addend)| sums.add(address, addend));
        }
    }
    let unknowns = &plan.folded.unknowns;
    solved(unknowns, &unknowns.to_gross(), graph, |root| {
        let product = |term: Vec<_>| {
            term.into_iter().map(|factor| sums.weight(plan, graph, factor, root)).product::<i64>()
        };
        (0..unknowns.all.len()).map(|id| plan.terms(OrbitId(id)).into_iter().map(product).sum()).collect()
    })
}

struct Run<'a> {
    plan: &'a Plan,
    pinned: Pinned<'a>,
    sums: &'a Sums,
    /// By value and the nodes of its scope.
    known: BTreeMap<(ValueId, Vec<usize>), i64>,
}

impl Run<'_> {
    /// What a statement adds for each way to bind the rest of its loops.
    fn addends(&mut self, statement: &Statement, bound: &[usize]) -> Vec<(Vec<usize>, i64)> {
        if let Some(&inner) = self.plan.nests[statement.scope].get(bound.len()) {
            let nodes = each(self.pinned.visited_by(inner, bound));
            return nodes.flat_map(|node| self.addends(statement, &[bound, &[node]].concat())).collect();
        }
        vec![(bound.to_vec(), statement.addend.evaluated(|&id| self.value(id, bound)))]
    }

    fn value(&mut self, id: ValueId, bound: &[usize]) -> i64 {
        let nests = &self.plan.nests;
        let bound = &bound[..nests.depth(id)];
        if let Some(&value) = self.known.get(&(id, bound.to_vec())) {
            return value;
        }
        let value = match nests[id].rule {
            Rule::Weight(weight) => self.sums.weight(self.plan, self.pinned.graph, weight, bound),
            Rule::Size(domain) => self.pinned.within(domain, bound).count_ones().into(),
            Rule::Entry(table) => self.total(table, &bound[..nests.depth(table)], bound.last()),
            Rule::Sum(_) | Rule::Table(..) => self.total(id, bound, None),
        };
        self.known.insert((id, bound.to_vec()), value);
        value
    }

    /// All that is added to a sum, or to a table at one key.
    fn total(&mut self, id: ValueId, bound: &[usize], key: Option<&usize>) -> i64 {
        let mut total = 0;
        for statement in self.plan.nests[id].rule.statements() {
            let is_at_key = |bound: &[usize]| match statement.target {
                Target::Key(variable) => bound.get(variable as usize) == key,
                _ => true,
            };
            let addends = self.addends(statement, bound).into_iter();
            total += addends.filter(|(bound, _)| is_at_key(bound)).map(|(_, addend)| addend).sum::<i64>();
        }
        total
    }
}
