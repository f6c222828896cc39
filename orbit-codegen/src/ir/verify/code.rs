//! The lowered form: each value is defined before use, each table is sized for the places that index it, and each
//! kernel declares all that it reads.

use super::plan::exists;
use super::scopes::{Local, Scopes};
use super::{Checked, algebra, require};
use crate::ir::code::{
    Addend, Block, Entry, Expression, ForEach, Item, Kernel, Name, Need, Output, Prefetched, Primitive,
    Program, Statement, Storage, Table, Type, Write,
};
use crate::ir::nest::{Loop, Route};
use crate::ir::plan::Plan;
use crate::pattern::{Kind, first};

pub(crate) fn program(program: &Program) -> Checked {
    check(program, false)
}

/// A program that passed every check and has nothing abstract left. The emitter takes no other.
pub(crate) struct Finished<'a>(&'a Program);

impl<'a> Finished<'a> {
    pub(crate) fn of(program: &'a Program) -> Checked<Self> {
        check(program, true).map(|()| Self(program))
    }

    pub(crate) fn program(&self) -> &'a Program {
        self.0
    }
}

fn check(program: &Program, is_final: bool) -> Checked {
    let plan = &program.plan;
    let with_nests = (0..plan.passes.len()).filter(|&pass| plan.passes[pass].primitive().is_none());
    require!(program.kernels.iter().map(|kernel| kernel.pass).eq(with_nests), "a pass has no kernel");
    for kernel in &program.kernels {
        let checker = Checker { plan, kernel: Some(kernel), is_final, scopes: Scopes::default() };
        let checked =
            declarations(plan, kernel, is_final).and_then(|()| checker.outermost(&kernel.body, &[Item::PIN]));
        checked.map_err(|fault| format!("pass {}: {fault}", kernel.pass))?;
    }
    let root = &Item::OF_ROOT[..if plan.folded.unknowns.kind == Kind::Edge { 3 } else { 1 }];
    let checker = Checker { plan, kernel: None, is_final, scopes: Scopes::default() };
    checker.outermost(&program.products, root).map_err(|fault| format!("the products: {fault}"))?;
    algebra::solve(program.to_gross.eliminations(), plan.folded.products.len())
}

fn declarations(plan: &Plan, kernel: &Kernel, is_final: bool) -> Checked {
    let lanes = &kernel.lanes;
    let read = lanes.spoke_reads.iter().map(|lane| (lane, lane.column.pass < kernel.pass));
    let written = lanes
        .spoke_writes
        .iter()
        .chain(&lanes.walk_writes)
        .map(|lane| (lane, lane.column.pass == kernel.pass));
    for (lane, is_at_hand) in read.chain(written) {
        let last = lane.column.index + usize::from(!lane.column.pooled);
        require!(
            is_at_hand && last < plan.passes[lane.column.pass].edge_columns,
            "there is no {lane} for a lane"
        );
    }
    let Some(declared) = &kernel.declared else {
        require!(!is_final, "it declares nothing");
        return Ok(());
    };
    let slots = declared.needs.contains(&Need::Slots);
    require!(!slots || kernel.frame.far.is_some(), "it needs slots, and its frame has no far nodes");
    Ok(())
}

struct Checker<'a> {
    plan: &'a Plan,
    /// None for the products, which have no frame.
    kernel: Option<&'a Kernel>,
    is_final: bool,
    scopes: Scopes<'a>,
}

impl<'a> Checker<'a> {
    fn outermost(mut self, block: &'a Block, items: &[Item]) -> Checked {
        self.block(Loop::PIN, items, block)
    }

    fn block(&mut self, inner: Loop, items: &[Item], block: &'a Block) -> Checked {
        self.scopes.open(inner, items);
        for (place, statement) in block.iter().enumerate() {
            if let Statement::SkipIf(_) = statement {
                // A later one could leave a sum half made.
                let is_first = block[..place].iter().all(|earlier| matches!(earlier, Statement::Let(..)));
                require!(is_first && inner != Loop::PIN, "a skip is not at the top of a loop");
            }
            self.statement(statement)?;
        }
        self.scopes.close()
    }

    fn statement(&mut self, statement: &'a Statement) -> Checked {
        match statement {
            Statement::Let(name, value) => {
                let of = self.type_of(value)?;
                self.scopes.define(name, Local::Value(of))
            }
            Statement::Sum(name) => self.scopes.define(name, Local::Sum),
            Statement::Table(table) => self.define_table(table),
            Statement::Add(target, addend) => self.addend(addend).and_then(|()| self.add_to(target)),
            Statement::Store(target, addend) => self.addend(addend).and_then(|()| self.store_in(target)),
            Statement::Credit { marginal, site, addend } => {
                self.allow_abstract("a credit")?;
                let pass = self.plan.columns.get(marginal).map(|column| column.pass);
                require!(pass == Some(self.pass()), "m{} belongs to another pass", marginal.0);
                require!(exists(*site, &self.scopes.loops), "no loop reaches ({site})");
                self.addend(addend)
            }
            Statement::Write(write) => self.write(write),
            Statement::Loop(each) => self.each(each),
            Statement::SkipIf(conditions) => {
                conditions.iter().try_for_each(|each| self.expect(each, Type::Truth))
            }
            Statement::Prefetch(Prefetched::Table(table), key) => {
                let keys = self.table(table)?.keys;
                self.expect(key, keys)
            }
            Statement::Prefetch(Prefetched::Output(output, _), key) => self.expect(key, output.keys()),
            Statement::Run(call) => self.expect(call, Type::Nothing),
            Statement::Product(unknown, addend) => {
                let is_in_the_row = self.kernel.is_none() && unknown.0 < self.plan.folded.products.len();
                require!(is_in_the_row, "there is no unknown {} here", unknown.0);
                self.addend(addend)
            }
        }
    }

    /// The products come after every pass.
    fn pass(&self) -> usize {
        self.kernel.map_or(self.plan.passes.len(), |kernel| kernel.pass)
    }

    fn allow_abstract(&self, what: &str) -> Checked {
        require!(!self.is_final, "{what} is still abstract");
        Ok(())
    }

    fn need(&self, needs: &[Need]) -> Checked {
        for need in needs {
            let is_built = |kernel: &Kernel| {
                kernel.declared.as_ref().is_none_or(|declared| declared.needs.contains(need))
            };
            require!(self.kernel.is_some_and(is_built), "it reads {need:?} and does not declare that");
        }
        Ok(())
    }

    fn each(&mut self, each: &'a ForEach) -> Checked {
        let variable = self.scopes.loops.len();
        let expected = match &each.source {
            Some(source) => self.type_of(source)?.items().iter().map(|&of| Item { variable, of }).collect(),
            None => {
                self.allow_abstract("a loop")?;
                ForEach::new(variable, each.over, Block::new()).items
            }
        };
        require!(
            !expected.is_empty() && each.items == expected,
            "the loop of v{variable} does not get its items"
        );
        self.block(each.over, &each.items, &each.body)
    }

    fn define_table(&mut self, table: &'a Table) -> Checked {
        let Table { name, keys, width, storage, .. } = table;
        let is_local = matches!(keys, Type::Position | Type::Slot | Type::Node);
        let fits = match *storage {
            Storage::Undecided => self.allow_abstract("a table").map(|()| true)?,
            Storage::Dense => is_local,
            Storage::Sparse | Storage::Overwritten => is_local && *width == 1,
            Storage::Sizes => *keys == Type::Position && *width == 1,
            Storage::Tidy => *keys == Type::LinkCell,
            Storage::Earlier(pass) => {
                require!(pass < self.pass(), "`{name}` is not summed yet");
                let source = &self.plan.passes[pass];
                [(Type::Node, source.node_columns), (Type::Arc, source.edge_columns)]
                    .contains(&(*keys, *width))
            }
            Storage::Lanes => {
                *keys == Type::Step
                    && self.kernel.is_some_and(|kernel| kernel.lanes.spoke_reads.len() == *width)
            }
        };
        require!(fits, "`{name}` does not have the shape of its storage");
        self.need(table.needs())?;
        self.scopes.define(name, Local::Table(table))
    }

    fn table(&mut self, name: &Name) -> Checked<&'a Table> {
        match self.scopes.local(name)? {
            Local::Table(table) => Ok(table),
            _ => Err(format!("`{name}` is no table")),
        }
    }

    /// The table of an entry that lies inside it.
    fn locate(&mut self, entry: &Entry) -> Checked<&'a Table> {
        let (table, key) = (self.table(&entry.table)?, self.type_of(&entry.key)?);
        require!(key == table.keys, "`{}` is sized by {:?} and indexed by {key:?}", table.name, table.keys);
        let last = self.last_column(entry.column, entry.direction.as_deref())?;
        require!(last < table.width, "`{}` has no column {last}", table.name);
        Ok(table)
    }

    fn last_column(&mut self, column: usize, direction: Option<&Expression>) -> Checked<usize> {
        direction.map_or(Ok(column), |arc| self.expect(arc, Type::Arc).map(|()| column + 1))
    }

    fn add_to(&mut self, target: &Expression) -> Checked {
        match target {
            Expression::Local(name) if matches!(self.scopes.local(name)?, Local::Sum) => {
                self.scopes.add_to(name, 0)
            }
            Expression::Entry(entry) => {
                let storage = self.locate(entry)?.storage;
                let starts_at_zero =
                    matches!(storage, Storage::Undecided | Storage::Dense | Storage::Sparse | Storage::Tidy);
                require!(starts_at_zero, "`{}` is added to, and does not start at zero", entry.table);
                self.scopes.add_to(&entry.table, entry.column)
            }
            _ => Err("what is added to is no accumulator".to_owned()),
        }
    }

    fn store_in(&mut self, target: &Expression) -> Checked {
        let Expression::Entry(entry) = target else { return Err("what is stored in is no table".to_owned()) };
        let storage = self.locate(entry)?.storage;
        require!(
            matches!(storage, Storage::Overwritten | Storage::Sizes),
            "`{}` is not for storing",
            entry.table
        );
        self.scopes.store_in(&entry.table, entry.variable())
    }

    fn write(&mut self, write: &Write) -> Checked {
        let Some(kernel) = self.kernel else { return Err("only a pass has outputs".to_owned()) };
        let width = match write.output {
            Output::Nodes => self.plan.passes[kernel.pass].node_columns,
            Output::Edges => self.plan.passes[kernel.pass].edge_columns,
            Output::SpokeLanes => kernel.lanes.spoke_writes.len(),
            Output::WalkLane(lane) => usize::from(lane < kernel.lanes.walk_writes.len()),
        };
        self.expect(&write.key, write.output.keys())?;
        let may_write_any_row = kernel.declared.as_ref().is_none_or(|declared| !declared.pin_only);
        require!(
            may_write_any_row || write.key == Expression::Item(Item::PIN),
            "it writes more than the pin's row"
        );
        for cell in &write.cells {
            let last = self.last_column(cell.column, cell.direction.as_ref())?;
            require!(last < width, "{:?} has no column {last}", write.output);
            self.addend(&cell.addend)?;
        }
        Ok(())
    }

    fn addend(&mut self, addend: &Addend) -> Checked {
        addend.factors().try_for_each(|factor| self.expect(factor, Type::Word))
    }

    fn expect(&mut self, expression: &Expression, expected: Type) -> Checked {
        let found = self.type_of(expression)?;
        require!(found == expected, "a {found:?} stands where a {expected:?} belongs");
        Ok(())
    }

    fn type_of(&mut self, expression: &Expression) -> Checked<Type> {
        match expression {
            Expression::Weight(weight) => {
                self.allow_abstract("a weight")?;
                let is_summed =
                    self.plan.columns.get(&weight.marginal).is_none_or(|column| column.pass < self.pass());
                require!(is_summed, "m{} is not summed yet", weight.marginal.0);
                require!(exists(weight.site, &self.scopes.loops), "no loop reaches ({})", weight.site);
                Ok(Type::Word)
            }
            Expression::Members(domain) | Expression::Size(domain) => {
                self.allow_abstract("a set")?;
                require!(
                    domain.related() & !first(self.scopes.loops.len()) == 0,
                    "no loop reaches those {domain}"
                );
                Ok(if let Expression::Size(_) = expression { Type::Word } else { Type::Set })
            }
            Expression::Number(_) => Ok(Type::Count),
            Expression::Item(item) => {
                require!(self.scopes.has(*item), "`{item}` is used before it is defined");
                Ok(item.of)
            }
            Expression::Local(name) => match *self.scopes.local(name)? {
                Local::Value(of) => Ok(of),
                Local::Sum => self.scopes.read(name, 0, false).map(|()| Type::Word),
                Local::Table(Table { storage: Storage::Sizes, .. }) => {
                    self.scopes.read(name, 0, false).map(|()| Type::Sizes)
                }
                Local::Table(_) => Err(format!("`{name}` is used without a key")),
            },
            Expression::Entry(entry) | Expression::Take(entry) => {
                let (storage, takes) =
                    (self.locate(entry)?.storage, matches!(expression, Expression::Take(_)));
                require!(storage != Storage::Sizes, "`{}` can only be weighed", entry.table);
                require!(
                    !takes || matches!(storage, Storage::Undecided | Storage::Tidy),
                    "`{}` is not for taking",
                    entry.table
                );
                if storage == Storage::Overwritten {
                    let reader = entry.variable().map(|variable| self.scopes.loops[variable]);
                    self.scopes.require_stored(&entry.table, reader)?;
                }
                self.scopes.read(&entry.table, entry.column, takes).map(|()| Type::Word)
            }
            Expression::Call(primitive, arguments) => self.call(*primitive, arguments),
            Expression::Compare(_, sides) => {
                let left = self.type_of(&sides[0])?;
                self.expect(&sides[1], left).map(|()| Type::Truth)
            }
            Expression::Named(_, value) => self.allow_abstract("a name").and_then(|()| self.type_of(value)),
        }
    }

    fn call(&mut self, primitive: Primitive, arguments: &[Expression]) -> Checked<Type> {
        let signature = primitive.signature();
        require!(
            arguments.len() == signature.arguments.len(),
            "{primitive:?} has the wrong number of arguments"
        );
        for (argument, &expected) in arguments.iter().zip(signature.arguments) {
            self.expect(argument, expected).map_err(|fault| format!("{primitive:?}: {fault}"))?;
        }
        if let [Expression::Local(sizes), Expression::Members(domain)] = arguments {
            self.scopes
                .require_stored(sizes, Some(Loop { route: Route::Mask, domain: *domain, least: 0 }))?;
        }
        self.need(signature.needs).map(|()| signature.result)
    }
}
