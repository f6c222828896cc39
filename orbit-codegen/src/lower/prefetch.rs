//! Requests the rows that a kernel will read or add to a little later, where they lie scattered over the graph.

use std::collections::BTreeSet;

use crate::ir::code::{
    Block, Expression, ForEach, Item, Kernel, Name, Output, Prefetched, Primitive, Statement, Storage, Type,
    change_blocks, visit,
};
use crate::ir::nest::{Loop, Route};
use crate::ir::plan::Plan;
use crate::ir::sum::Side;

pub(crate) fn prefetch(plan: &Plan, kernel: &mut Kernel) {
    let (is_deep, mut lists_far_links, mut walks_far_lists) = (kernel.frame.deep, false, false);
    let mut reads_masks = false;
    kernel.visit_expressions(|read| {
        reads_masks |= read.calls(Primitive::NearRow);
        lists_far_links |= read.calls(Primitive::FarLinks) || read.calls(Primitive::FarLinksUp);
    });
    change_blocks(&mut kernel.body, &mut |block, scope| {
        for statement in block {
            let Statement::Loop(each) = statement else { continue };
            let requests = if !is_deep && scope.len() == 1 {
                along_own_edges(&each.body)
            } else if !lists_far_links && walks_from_far_nodes(each) {
                walks_far_lists = true;
                vec![Statement::Run(Primitive::PrefetchFarLists.of([Expression::Item(each.items[0])]))]
            } else if scope.len() == 2 && each.over.route == Route::Mask {
                along_far_rows(&each.body)
            } else {
                continue;
            };
            let top = each.guards();
            each.body.splice(top..top, requests);
        }
    });
    let requests: Block = if kernel.frame.far.is_some() {
        // The work on far nodes leaves time for these to arrive.
        let lists = walks_far_lists.then(|| Statement::Run(Primitive::PrefetchFirstFarLists.of([])));
        lists.into_iter().chain(around_pin(plan, kernel)).collect()
    } else if is_deep && kernel.frame.near == Side::Above && !reads_masks {
        around_triangles(plan, kernel)
    } else {
        return;
    };
    let is_input =
        |statement: &&Statement| matches!(statement, Statement::Table(table) if table.storage.is_read_only());
    let top = kernel.body.iter().take_while(is_input).count();
    kernel.body.splice(top..top, requests);
}

/// The tables that a block reads at a key which this primitive gives.
fn tables_keyed_by(block: &Block, key: Primitive) -> BTreeSet<Name> {
    tables_read_at(block, |own| own.calls(key))
}

fn tables_read_at(block: &Block, is_key: impl Fn(&Expression) -> bool) -> BTreeSet<Name> {
    let mut tables = BTreeSet::new();
    visit(block, &mut |statement, _| {
        statement.visit_reads(&mut |read| match read {
            Expression::Entry(entry) if is_key(&entry.key) => drop(tables.insert(entry.table.clone())),
            _ => {}
        });
    });
    tables
}

fn requests(tables: BTreeSet<Name>, key: &Expression) -> Block {
    tables.into_iter().map(|table| Statement::Prefetch(Prefetched::Table(table), key.clone())).collect()
}

/// What a block reads at near nodes.
fn requests_at_a_near_node(block: &Block, node: &Expression) -> Block {
    let (mut all, mut reads_degrees) = (requests(tables_keyed_by(block, Primitive::NearNode), node), false);
    visit(block, &mut |statement, _| {
        statement.visit_reads(&mut |read| reads_degrees |= read.calls(Primitive::Degree));
    });
    all.extend(reads_degrees.then(|| Statement::Run(Primitive::PrefetchDegree.of([node.clone()]))));
    all
}

/// A pass over each node's own edges goes through the graph's steps in order, so it knows its reads well ahead.
fn along_own_edges(body: &Block) -> Block {
    let step = Primitive::StepAhead.of([Expression::item(1, Type::Position)]).named("ahead");
    let nodes = requests_at_a_near_node(body, &Primitive::EndOfStep.of([step.clone()]));
    let edges = requests(tables_keyed_by(body, Primitive::ArcFromPin), &Primitive::ArcOfStep.of([step]));
    [nodes, edges].concat()
}

fn walks_from_far_nodes(each: &ForEach) -> bool {
    let Item { variable, of } = each.items[0];
    let walks_on = |inner: &ForEach| inner.over.route == Route::Walk(variable as u8);
    each.over.route == Route::Far
        && of == Type::Slot
        && each.body.iter().filter_map(Statement::as_loop).any(walks_on)
}

/// The first and the last cell that a loop over a far node's row adds to, in the row of a later spoke.
fn along_far_rows(body: &Block) -> Block {
    let mut columns = BTreeSet::new();
    for statement in body {
        if let Statement::Write(write) = statement
            && write.key.calls(Primitive::ArcInFarRow)
        {
            columns.extend(write.cells.iter().map(|cell| cell.column));
        }
    }
    let ends = [Expression::item(1, Type::Slot), Expression::item(2, Type::Position)];
    let arc = Primitive::FarArcAhead.of(ends).named("ahead");
    let outermost: BTreeSet<_> = columns.first().into_iter().chain(columns.last()).collect();
    let request = |&column| Statement::Prefetch(Prefetched::Output(Output::Edges, column), arc.clone());
    outermost.into_iter().map(request).collect()
}

/// The rows of the pin's own edges, and the lanes of its spokes.
fn around_pin(plan: &Plan, kernel: &Kernel) -> Option<Statement> {
    let position = Expression::item(1, Type::Position);
    let arc = Primitive::ArcFromPin.of([position.clone()]).named("arc01");
    let spoke = Primitive::FirstSpoke.of([position]).named("spoke");
    let mut body = requests(tables_keyed_by(&kernel.body, Primitive::ArcFromPin), &arc);
    if plan.passes[kernel.pass].edge_columns > 0 {
        body.push(Statement::Prefetch(Prefetched::Output(Output::Edges, 0), arc));
    }
    body.extend(requests(kernel.tables(Storage::Lanes), &spoke));
    if !kernel.lanes.spoke_writes.is_empty() {
        body.push(Statement::Prefetch(Prefetched::Output(Output::SpokeLanes, 0), spoke));
    }
    let each =
        ForEach { source: Some(Primitive::NearToPrefetch.of([])), ..ForEach::new(1, Loop::ALL_NEAR, body) };
    (!each.body.is_empty()).then_some(Statement::Loop(each))
}

/// The rows of the near nodes and of the links. The loops over a pin's triangles are so short that their own reads
/// would wait one after another.
fn around_triangles(plan: &Plan, kernel: &Kernel) -> Block {
    let node = Primitive::NearNode.of([Expression::item(1, Type::Position)]).named("v1");
    let mut at_nodes = requests_at_a_near_node(&kernel.body, &node);
    if plan.passes[kernel.pass].node_columns > 0 {
        at_nodes.push(Statement::Prefetch(Prefetched::Output(Output::Nodes, 0), node));
    }

    let link = Expression::item(1, Type::Arc);
    let is_link = |key: &Expression| matches!(key, Expression::Item(Item { of: Type::Arc, .. }));
    let mut at_links = requests(tables_read_at(&kernel.body, is_link), &link);
    let mut writes_links = false;
    visit(&kernel.body, &mut |statement, _| {
        writes_links |= matches!(statement, Statement::Write(write) if is_link(&write.key));
    });
    if writes_links {
        at_links.push(Statement::Prefetch(Prefetched::Output(Output::Edges, 0), link));
    }

    let near = ForEach {
        source: Some(Primitive::NearToPrefetch.of([])),
        ..ForEach::new(1, Loop::ALL_NEAR, at_nodes)
    };
    let links = ForEach {
        source: Some(Primitive::LinksToPrefetch.of([])),
        items: vec![Item { variable: 1, of: Type::Position }, Item { variable: 1, of: Type::Arc }],
        ..ForEach::new(1, Loop::ALL_NEAR, at_links)
    };
    [near, links].into_iter().filter(|each| !each.body.is_empty()).map(Statement::Loop).collect()
}
