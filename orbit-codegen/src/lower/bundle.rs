//! Visits far nodes with equal mask rows once, if a kernel reads nothing else of them. Pages of one site are such nodes.

use std::collections::BTreeSet;

use crate::ir::code::{
    Addend, Block, Expression, ForEach, Item, Kernel, Name, Primitive, Statement, Type, Write, change_blocks,
    visit,
};
use crate::ir::plan::Plan;

/// The variable of a loop right inside the pin's.
const SLOT: Item = Item { variable: 1, of: Type::Slot };

pub(crate) fn bundle(_: &Plan, kernel: &mut Kernel) {
    if !kernel.frame.can_bundle() {
        return;
    }
    let mut body = kernel.body.clone();
    for statement in &mut body {
        if let Statement::Loop(each) = statement
            && each.source.as_ref().is_some_and(|source| source.calls(Primitive::Far))
        {
            visit_bundles(each);
        }
    }
    if !tells_far_nodes_apart(&body) {
        kernel.body = body;
    }
}

/// What a far node adds to its own row goes to each member's, and all else is added once for each member.
fn visit_bundles(each: &mut ForEach) {
    each.source = Some(Primitive::Bundles.of([]));
    let is_own_row = |statement: &mut Statement| matches!(statement, Statement::Write(write) if write.key.calls(Primitive::FarNode));
    let mut own_rows: Block = each.body.extract_if(.., is_own_row).collect();

    let size = Primitive::Word.of([Primitive::BundleSize.of([Expression::Item(SLOT)])]).named("alike1");
    let (size, inner) = (Addend::of(size), accumulators(&each.body));
    change_blocks(&mut each.body, &mut |block, _| {
        for statement in block {
            match statement {
                Statement::Add(Expression::Local(name), _) if inner.contains(name) => {}
                Statement::Add(Expression::Entry(entry), _) if inner.contains(&entry.table) => {}
                Statement::Add(_, addend) => *addend = addend.times(&size),
                Statement::Write(write) => {
                    write.cells.iter_mut().for_each(|cell| cell.addend = cell.addend.times(&size));
                }
                _ => {}
            }
        }
    });

    let member = Item { variable: SLOT.variable + 1, of: Type::Node };
    for statement in &mut own_rows {
        if let Statement::Write(Write { key, .. }) = statement {
            *key = Expression::Item(member);
        }
    }
    if !own_rows.is_empty() {
        let source = Some(Primitive::Bundle.of([Expression::Item(SLOT)]));
        each.body.push(Statement::Loop(ForEach {
            guard: None,
            over: each.over,
            items: vec![member],
            source,
            body: own_rows,
        }));
    }
}

/// The sums and tables that a block defines.
fn accumulators(block: &Block) -> BTreeSet<Name> {
    let mut names = BTreeSet::new();
    visit(block, &mut |statement, _| match statement {
        Statement::Sum(name) => drop(names.insert(name.clone())),
        Statement::Table(table) => drop(names.insert(table.name.clone())),
        _ => {}
    });
    names
}

fn tells_far_nodes_apart(block: &Block) -> bool {
    let mut tells = false;
    visit(block, &mut |statement, _| {
        tells |= matches!(statement, Statement::Table(table) if table.keys == Type::Slot);
        statement.visit_reads(&mut |read| {
            tells |= matches!(read, Expression::Call(primitive, _) if primitive.tells_far_nodes_apart());
        });
    });
    tells
}
