//! Finds the loops that only add up a table of popcounts over a mask, which vector instructions do at once.

use std::collections::BTreeSet;

use super::nest::{Loop, Nests, Polynomial, Route, Rule, ValueId};
use super::schedule::{Block, Sink, Step};
use super::sum::Target;

/// The sum and the table of such a loop. The table must be among those that one loop overwrites.
pub(crate) fn weighing(
    nests: &Nests,
    overwritten: &BTreeSet<ValueId>,
    Loop { route, domain, .. }: Loop,
    block: &Block,
) -> Option<(ValueId, ValueId)> {
    let [Step::Add((Sink::Value(sum), statement))] = block.steps[..] else { return None };
    let entry = lone_value(&statement.addend).filter(|&entry| nests[entry].scope == statement.scope)?;
    let Rule::Entry(table) = nests[entry].rule else { return None };
    let [writer] = nests[table].rule.statements() else { return None };
    let of_popcounts =
        matches!(nests[lone_value(&writer.addend)?].rule, Rule::Size(domain) if domain.joined != 1);
    let over_a_mask = route == Route::Mask && domain.joined != 1 && domain.differs == 0;
    let in_a_loop = overwritten.contains(&table) && nests[nests[table].scope].len() > 1;
    (of_popcounts && over_a_mask && in_a_loop && statement.target == Target::Scalar).then_some((sum, table))
}

/// The tables that are added up in that way anywhere in a block.
pub(crate) fn weighed_tables(
    nests: &Nests,
    overwritten: &BTreeSet<ValueId>,
    block: &Block,
) -> BTreeSet<ValueId> {
    let mut tables = BTreeSet::new();
    for step in &block.steps {
        if let Step::Loop(inner, body) = step {
            tables.extend(weighing(nests, overwritten, *inner, body).map(|(_, table)| table));
            tables.append(&mut weighed_tables(nests, overwritten, body));
        }
    }
    tables
}

fn lone_value(polynomial: &Polynomial) -> Option<ValueId> {
    polynomial.values().next().filter(|&value| *polynomial == Polynomial::of(value))
}
