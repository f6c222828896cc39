//! The lowered form, whether it is abstract, made of primitives, or in between.

use std::collections::BTreeMap;

use super::algebra::landing;
use super::graph::{Pinned, each};
use super::primitives::{Datum, JUNK, call};
use super::sums::{Address, Sums};
use super::{Rows, Tiny, cores, solved};
use crate::algebra::served::Served;
use crate::ir::code::{
    Addend, Block, Comparison, Entry, Expression, ForEach, Item, Kernel, Lane, Lanes, Name, Need, Output,
    Program, Statement, Storage, Write,
};
use crate::ir::nest::Route;
use crate::ir::plan::Plan;

pub(crate) fn program(program: &Program, graph: &Tiny) -> Rows {
    let (plan, sums) = (&program.plan, &mut passes(program, graph, &|_| true));
    solved(&plan.folded.unknowns, program.to_gross.eliminations(), graph, |root| {
        products(program, graph, sums, root)
    })
}

/// The count of the wanted pattern at one place, at each node or edge, with every pass and loop skipped that its guard
/// allows. The other unknowns may then hold anything.
pub(crate) fn one_column(program: &Program, graph: &Tiny, place: usize) -> Vec<i64> {
    let (unknowns, sums) =
        (&program.plan.folded.unknowns, &mut passes(program, graph, &|served| served.has(place)));
    let count = |root: Vec<usize>| {
        let mut row = products(program, graph, sums, &root);
        for step in program.to_gross.eliminations() {
            row[step.orbit.0] = (row[step.orbit.0] - step.constant) / step.divisor;
            step.multiples.iter().for_each(|(other, multiple)| row[other.0] -= multiple * row[step.orbit.0]);
        }
        unknowns.terms(place).iter().map(|(unknown, multiple)| multiple * row[unknown.0]).sum()
    };
    graph.roots(unknowns.kind).into_iter().map(count).collect()
}

fn passes(program: &Program, graph: &Tiny, is_needed: &dyn Fn(&Served) -> bool) -> Sums {
    let (plan, mut sums) = (&program.plan, Sums::default());
    for (index, pass) in plan.passes.iter().enumerate() {
        if let Some(primitive) = pass.primitive() {
            cores::run(plan, index, primitive, graph, &mut sums);
        }
        let Some(kernel) = program.kernel(index).filter(|kernel| is_needed(&kernel.serves)) else { continue };
        let skipped = Vec::from_iter(kernel.guards.iter().map(|served| !is_needed(served)));
        for pinned in graph.pinned(kernel.frame).filter(|&pinned| !is_skipped(kernel, pinned)) {
            let mut run =
                Run { skipped: &skipped, ..Run::new(plan, kernel.pass, &kernel.lanes, pinned, &mut sums) };
            run.block(&kernel.body);
            // After a pass that skipped loops, the runtime clears these itself.
            let is_tidy =
                |table: &Table| table.storage != Storage::Tidy || table.cells.values().all(|&cell| cell == 0);
            assert!(
                skipped.contains(&true) || run.tables.values().all(is_tidy),
                "pass {} leaves a tidy table dirty",
                kernel.pass
            );
        }
    }
    sums
}

/// Each unknown's number of maps at a root.
fn products(program: &Program, graph: &Tiny, sums: &mut Sums, root: &[usize]) -> Vec<i64> {
    let (lanes, pinned) = (Lanes::default(), Pinned { graph, pin: root[0], near: 0, far: 0 });
    let mut run = Run::new(&program.plan, program.plan.passes.len(), &lanes, pinned, sums);
    if let [low, high] = *root {
        run.items.extend(Item::OF_ROOT[1..].iter().copied().zip([Datum::Node(high), Datum::Arc(low, high)]));
    }
    run.block(&program.products);
    run.products.into_values().collect()
}

/// The runtime sees links only if it is asked to find them.
fn is_skipped(kernel: &Kernel, pinned: Pinned) -> bool {
    let finds_links = kernel.declared.as_ref().is_none_or(|declared| declared.needs.contains(&Need::Links));
    let has_links = finds_links && each(pinned.near).any(|node| pinned.row(node) != 0);
    kernel.idle_without_cycles && !has_links && pinned.far == 0
}

struct Table {
    storage: Storage,
    /// By key and column.
    cells: BTreeMap<(Datum, usize), i64>,
}

struct Run<'a> {
    plan: &'a Plan,
    pass: usize,
    lanes: &'a Lanes,
    pinned: Pinned<'a>,
    sums: &'a mut Sums,
    /// By guard.
    skipped: &'a [bool],
    /// The node of each variable.
    bound: Vec<usize>,
    items: BTreeMap<Item, Datum>,
    locals: BTreeMap<Name, Datum>,
    tables: BTreeMap<Name, Table>,
    products: BTreeMap<usize, i64>,
}

impl<'a> Run<'a> {
    fn new(plan: &'a Plan, pass: usize, lanes: &'a Lanes, pinned: Pinned<'a>, sums: &'a mut Sums) -> Self {
        Self {
            plan,
            pass,
            lanes,
            pinned,
            sums,
            skipped: &[],
            bound: vec![pinned.pin],
            items: BTreeMap::from([(Item::PIN, Datum::Node(pinned.pin))]),
            locals: BTreeMap::new(),
            tables: BTreeMap::new(),
            products: BTreeMap::new(),
        }
    }

    fn block(&mut self, block: &Block) {
        let mut skipped = Vec::new();
        for (place, statement) in block.iter().enumerate() {
            if let Statement::Loop(each) = statement
                && let Some(guard) = each.guard.filter(|guard| self.skipped[guard.number])
            {
                skipped.extend(place - guard.bindings..=place);
            }
        }
        for (_, statement) in block.iter().enumerate().filter(|(place, _)| !skipped.contains(place)) {
            match statement {
                Statement::Let(name, value) => {
                    let value = self.value(value);
                    self.locals.insert(name.clone(), value);
                }
                Statement::Sum(name) => drop(self.locals.insert(name.clone(), Datum::Number(0))),
                Statement::Table(table) => {
                    self.tables
                        .insert(table.name.clone(), Table { storage: table.storage, cells: BTreeMap::new() });
                }
                Statement::Add(target, addend) => {
                    let sum = self.value(target).number() + self.addend(addend);
                    self.set(target, sum);
                }
                Statement::Store(target, addend) => {
                    let value = self.addend(addend);
                    self.set(target, value);
                }
                Statement::Credit { marginal, site, addend } => {
                    let addend = self.addend(addend);
                    self.sums
                        .add(Address::of(self.plan.columns[marginal], &landing(*site, &self.bound)), addend);
                }
                Statement::Write(write) => self.write(write),
                Statement::Loop(each) => self.each(each),
                Statement::SkipIf(conditions) => {
                    if conditions.iter().any(|condition| self.value(condition) == Datum::Truth(true)) {
                        return;
                    }
                }
                Statement::Prefetch(_, value) | Statement::Run(value) => drop(self.value(value)),
                Statement::Product(unknown, addend) => {
                    let maps = self.addend(addend);
                    self.products.insert(unknown.0, maps);
                }
            }
        }
    }

    fn each(&mut self, each: &ForEach) {
        let source = match (&each.source, each.over.route) {
            (Some(source), _) => self.value(source),
            (None, Route::Links(from) | Route::Walk(from)) => {
                Datum::Fan(self.bound[from as usize], self.pinned.visited_by(each.over, &self.bound))
            }
            (None, _) => Datum::Set(self.pinned.visited_by(each.over, &self.bound)),
        };
        for items in source.items() {
            self.bound.extend(items[0].ends());
            self.items.extend(each.items.iter().copied().zip(items));
            self.block(&each.body);
            self.bound.pop();
        }
    }

    fn write(&mut self, write: &Write) {
        let ends = self.value(&write.key).ends();
        for cell in &write.cells {
            let (column, addend) =
                (self.column(cell.column, cell.direction.as_ref()), self.addend(&cell.addend));
            let address = match write.output {
                Output::Nodes | Output::Edges => Address::new(self.pass, &ends, column),
                Output::SpokeLanes => in_lane(self.lanes.spoke_writes[column], &ends),
                Output::WalkLane(lane) => in_lane(self.lanes.walk_writes[lane], &ends),
            };
            self.sums.add(address, addend);
        }
    }

    fn column(&mut self, column: usize, direction: Option<&Expression>) -> usize {
        column + usize::from(direction.is_some_and(|arc| !self.value(arc).ends().is_sorted()))
    }

    fn set(&mut self, target: &Expression, value: i64) {
        match target {
            Expression::Local(name) => drop(self.locals.insert(name.clone(), Datum::Number(value))),
            Expression::Entry(entry) | Expression::Take(entry) => {
                let cell = (self.value(&entry.key), entry.column);
                self.tables.get_mut(&entry.table).expect("it is declared").cells.insert(cell, value);
            }
            _ => panic!("{target:?} cannot be changed"),
        }
    }

    fn entry(&mut self, entry: &Entry) -> i64 {
        let (key, column) = (self.value(&entry.key), self.column(entry.column, entry.direction.as_deref()));
        let table = &self.tables[&entry.table];
        match table.storage {
            Storage::Earlier(pass) => self.sums.get(Address::new(pass, &key.ends(), column)),
            Storage::Lanes => self.sums.get(in_lane(self.lanes.spoke_reads[column], &key.ends())),
            Storage::Overwritten => *table.cells.get(&(key, column)).unwrap_or(&JUNK),
            _ => *table.cells.get(&(key, column)).unwrap_or(&0),
        }
    }

    fn addend(&mut self, addend: &Addend) -> i64 {
        addend.evaluated(|factor| self.value(factor).number())
    }

    fn value(&mut self, expression: &Expression) -> Datum {
        match expression {
            Expression::Weight(weight) => {
                Datum::Number(self.sums.weight(self.plan, self.pinned.graph, *weight, &self.bound))
            }
            Expression::Members(domain) => Datum::Set(self.pinned.within(*domain, &self.bound)),
            Expression::Size(domain) => {
                Datum::Number(self.pinned.within(*domain, &self.bound).count_ones().into())
            }
            Expression::Number(number) => Datum::Number(*number as i64),
            Expression::Item(item) => self.items[item].clone(),
            Expression::Local(name) => self.locals.get(name).cloned().unwrap_or_else(|| {
                let cells = self.tables[name].cells.iter();
                Datum::Sizes(cells.map(|((key, _), &size)| (key.ends()[0], size)).collect())
            }),
            Expression::Entry(entry) => Datum::Number(self.entry(entry)),
            Expression::Take(entry) => {
                let value = self.entry(entry);
                self.set(expression, 0);
                Datum::Number(value)
            }
            Expression::Call(primitive, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
                call(self.pinned, *primitive, &arguments)
            }
            Expression::Compare(comparison, sides) => {
                let order = self.value(&sides[0]).cmp(&self.value(&sides[1]));
                Datum::Truth(match comparison {
                    Comparison::Less => order.is_lt(),
                    Comparison::AtMost => order.is_le(),
                    Comparison::Equal => order.is_eq(),
                    Comparison::AtLeast => order.is_ge(),
                })
            }
            Expression::Named(_, value) => self.value(value),
        }
    }
}

fn in_lane(lane: Lane, step: &[usize]) -> Address {
    Address::of(lane.column, &if lane.backward { [step[1], step[0]] } else { [step[0], step[1]] })
}
