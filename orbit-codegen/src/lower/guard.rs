//! Lets a count of some patterns skip the loops that serve only the others.
//!
//! A loop hands on nothing but words, so skipping one spoils some sums, and never an index.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::served::Served;
use crate::ir::code::{
    Block, Expression, Guard, Kernel, Lanes, Name, Output, Statement, Storage, Type, Write, visit,
};
use crate::ir::plan::Plan;
use crate::plan::tuning::{DEEPEST_GUARD_IN_SMALL_PATTERNS, SIZE_WITH_ALL_COPIES};

/// The runtime has a bit for each.
const MOST_GUARDS: usize = 128;

pub(crate) fn guard(plan: &Plan, kernel: &mut Kernel) {
    let (by_marginal, tidy) = (plan.folded.served(), kernel.tables(Storage::Tidy));
    let is_small = plan.folded.unknowns.size() <= SIZE_WITH_ALL_COPIES;
    let deepest = match (kernel.frame.deep, is_small) {
        (false, _) => 0,
        (true, true) => DEEPEST_GUARD_IN_SMALL_PATTERNS,
        (true, false) => usize::MAX,
    };
    plan.passes[kernel.pass].tasks.iter().for_each(|task| kernel.serves.add(&by_marginal[task.id.0]));
    let (pass, lanes) = (kernel.pass, &kernel.lanes);
    let mut tracer = Tracer { plan, pass, lanes, by_marginal, tidy, readers: BTreeMap::new() };
    // The first round finds all who read a tidy table. Each loop that empties it must run for any of them.
    tracer.block(&kernel.body);
    tracer.readers.retain(|(name, _), _| tracer.tidy.contains(name));
    let loops = tracer.block(&kernel.body).inner;
    place_guards(&mut kernel.body, loops, &kernel.serves, deepest, &mut kernel.guards);
}

/// What a block serves, and the same for each loop in it.
#[derive(Default)]
struct Traced {
    serves: Served,
    inner: Vec<Traced>,
}

/// Follows values backwards, from the outputs to the statements that add to them.
struct Tracer<'a> {
    plan: &'a Plan,
    pass: usize,
    lanes: &'a Lanes,
    by_marginal: Vec<Served>,
    tidy: BTreeSet<Name>,
    /// By local and column: what the later statements that read it serve.
    readers: BTreeMap<(Name, usize), Served>,
}

impl Tracer<'_> {
    fn block(&mut self, block: &Block) -> Traced {
        let mut traced = Traced::default();
        for statement in block.iter().rev() {
            match statement {
                Statement::Let(name, value) => {
                    let serves = self.readers.remove(&(name.clone(), 0)).unwrap_or_default();
                    self.read([value], &serves, &mut traced);
                }
                Statement::Sum(name) => drop(self.readers.remove(&(name.clone(), 0))),
                Statement::Table(table) if !self.tidy.contains(&table.name) => {
                    self.readers.retain(|(name, _), _| *name != table.name);
                }
                Statement::Add(target, addend) | Statement::Store(target, addend) => {
                    let serves = self.readers_of(target);
                    self.read(addend.factors(), &serves, &mut traced);
                }
                Statement::Write(write) => {
                    for cell in &write.cells {
                        let serves = self.served_by_output(write, cell.column);
                        self.read(cell.addend.factors(), &serves, &mut traced);
                    }
                }
                Statement::Loop(each) => {
                    let inner = self.block(&each.body);
                    traced.serves.add(&inner.serves);
                    traced.inner.insert(0, inner);
                }
                _ => {}
            }
        }
        traced
    }

    fn read<'e>(
        &mut self,
        values: impl IntoIterator<Item = &'e Expression>,
        serves: &Served,
        traced: &mut Traced,
    ) {
        traced.serves.add(serves);
        for value in values {
            value.visit(&mut |part| {
                cells_of(part).into_iter().for_each(|cell| self.readers.entry(cell).or_default().add(serves));
                if let Expression::Take(_) = part {
                    traced.serves.add(&self.readers_of(part));
                }
            });
        }
    }

    fn readers_of(&self, local: &Expression) -> Served {
        let mut serves = Served::default();
        cells_of(local).iter().filter_map(|cell| self.readers.get(cell)).for_each(|more| serves.add(more));
        serves
    }

    fn served_by_output(&self, write: &Write, column: usize) -> Served {
        let column = match write.output {
            Output::Nodes | Output::Edges => column,
            Output::SpokeLanes => self.lanes.spoke_writes[column].column.index,
            Output::WalkLane(lane) => self.lanes.walk_writes[lane].column.index,
        };
        let is_of_this_table =
            |id| (self.plan.folded[id].root.set().count_ones() == 2) != (write.output == Output::Nodes);
        // An arc's marginal may take the column after its own too.
        let candidates =
            self.plan.passes[self.pass].tasks.iter().map(|task| (self.plan.columns[&task.id].index, task.id));
        let owner = candidates.filter(|&(first, id)| first <= column && is_of_this_table(id)).max();
        self.by_marginal[owner.expect("each column has a marginal").1.0].clone()
    }
}

/// The locals that an expression is, not those that it is made from.
fn cells_of(expression: &Expression) -> Vec<(Name, usize)> {
    match expression {
        Expression::Local(name) => vec![(name.clone(), 0)],
        Expression::Entry(entry) | Expression::Take(entry) => {
            let columns = entry.column..=entry.column + usize::from(entry.direction.is_some());
            columns.map(|column| (entry.table.clone(), column)).collect()
        }
        _ => Vec::new(),
    }
}

/// Guards each loop that serves less than the code `around` it, down to some depth.
fn place_guards(
    block: &mut Block,
    loops: Vec<Traced>,
    around: &Served,
    depth: usize,
    guards: &mut Vec<Served>,
) {
    let mut loops = loops.into_iter().filter(|_| depth > 0);
    for place in 0..block.len() {
        let Statement::Loop(each) = &mut block[place] else { continue };
        let Some(Traced { serves, inner }) = loops.next() else { return };
        let number = guards.iter().position(|known| *known == serves).unwrap_or(guards.len());
        // A loop that serves nothing only prefetches.
        let is_guarded = serves != *around && serves.count() > 0 && number < MOST_GUARDS;
        guards.extend((is_guarded && number == guards.len()).then(|| serves.clone()));
        place_guards(&mut each.body, inner, if is_guarded { &serves } else { around }, depth - 1, guards);
        if is_guarded {
            let bindings = gather_bindings(block, place);
            if let Statement::Loop(each) = &mut block[place] {
                each.guard = Some(Guard { number, bindings });
            }
        }
    }
}

/// Moves the sets that only the loop at `place` uses to just before it, and tells how many those are.
fn gather_bindings(block: &mut Block, place: usize) -> usize {
    let mut first = place;
    for candidate in (0..place).rev() {
        let Statement::Let(name, Expression::Call(primitive, _)) = &block[candidate] else { continue };
        let is_a_set = matches!(
            primitive.signature().result,
            Type::Set | Type::Marks | Type::Triangles | Type::Neighbours
        );
        if is_a_set && !mentions(&block[candidate + 1..first], name) && !mentions(&block[place + 1..], name) {
            block[candidate..first].rotate_left(1);
            first -= 1;
        }
    }
    place - first
}

fn mentions(statements: &[Statement], name: &Name) -> bool {
    let mut found = false;
    visit(statements, &mut |statement, _| {
        statement.visit_reads(&mut |part| found |= matches!(part, Expression::Local(other) if other == name));
    });
    found
}
