//! The lowered form. A named value shows as what it stands for until `bind` gives it a `let`.

use std::fmt;

use super::{Page, listed, polynomial};
use crate::algebra::fold::Folded;
use crate::ir::code::{
    Addend, Block, Comparison, Entry, Expression, ForEach, Item, Kernel, Lane, Prefetched, Program,
    Statement, Storage, Type, Write,
};

impl Program {
    pub(crate) fn text(&self) -> String {
        let (mut page, printer) = (Page::default(), Printer(&self.plan.folded));
        for (index, pass) in self.plan.passes.iter().enumerate() {
            match self.kernel(index) {
                Some(kernel) => {
                    page.section(format_args!("pass {index}, {pass}"), |page| printer.kernel(page, kernel))
                }
                None => self.plan.print_primitive(&mut page, index),
            }
        }
        page.section("at each root", |page| printer.block(page, &self.products));
        page.text
    }
}

struct Printer<'a>(&'a Folded);

impl Printer<'_> {
    fn kernel(&self, page: &mut Page, kernel: &Kernel) {
        if let Some(declared) = &kernel.declared {
            let rows = if declared.pin_only { "the pin's row" } else { "any row" };
            page.line(format_args!(
                "needs {:?}; writes {rows}; copies: {:?}",
                declared.needs, declared.copies
            ));
        }
        let lanes = &kernel.lanes;
        for (purpose, lanes) in [
            ("read by spokes", &lanes.spoke_reads),
            ("of spokes", &lanes.spoke_writes),
            ("of walks", &lanes.walk_writes),
        ] {
            if !lanes.is_empty() {
                page.line(format_args!("lanes {purpose}: {}", listed(lanes, ", ")));
            }
        }
        if kernel.idle_without_cycles {
            page.line("skip a pin without links and far nodes");
        }
        self.block(page, &kernel.body);
    }

    fn block(&self, page: &mut Page, block: &Block) {
        for statement in block {
            let value = |expression| self.expression(expression);
            let line = match statement {
                Statement::Let(name, expression) => format!("let {name} = {}", value(expression)),
                Statement::Sum(name) => format!("sum {name}"),
                Statement::Table(table) if table.storage == Storage::Undecided => {
                    format!("table {}", table.name)
                }
                Statement::Table(table) if table.labels.is_empty() => {
                    format!("table {}: {:?}", table.name, table.storage)
                }
                Statement::Table(table) => {
                    format!("table {} of {}: {:?}", table.name, listed(&table.labels, ", "), table.storage)
                }
                Statement::Add(target, addend) => format!("{} += {}", value(target), self.addend(addend)),
                Statement::Store(target, addend) => format!("{} = {}", value(target), self.addend(addend)),
                Statement::Credit { marginal, site, addend } => {
                    format!("m{}({site}) += {}", marginal.0, self.addend(addend))
                }
                Statement::Write(write) => self.write(write),
                Statement::Loop(each) => {
                    page.section(self.head(each), |page| self.block(page, &each.body));
                    continue;
                }
                Statement::SkipIf(conditions) => {
                    format!("skip if {}", listed(conditions.iter().map(value), " or "))
                }
                Statement::Prefetch(Prefetched::Table(table), key) => {
                    format!("prefetch {table}[{}]", value(key))
                }
                Statement::Prefetch(Prefetched::Output(output, column), key) => {
                    format!("prefetch {output:?}[{}][{column}]", value(key))
                }
                Statement::Run(call) => value(call),
                Statement::Product(unknown, addend) => {
                    format!("maps[{}] = {}", unknown.0, self.addend(addend))
                }
            };
            page.line(line);
        }
    }

    fn head(&self, each: &ForEach) -> String {
        let guard = each.guard.map(|guard| format!(", under guard {}", guard.number)).unwrap_or_default();
        match &each.source {
            Some(source) => {
                format!("for {} in {}{guard}", listed(&each.items, ", "), self.expression(source))
            }
            None => format!("for v{} {}", each.items[0].variable, each.over),
        }
    }

    fn write(&self, write: &Write) -> String {
        let cells = write.cells.iter().map(|cell| {
            format!(
                "[{}] += {}",
                self.column(cell.column, cell.direction.as_ref()),
                self.addend(&cell.addend)
            )
        });
        let condition = if write.unless_zero { ", unless zero" } else { "" };
        format!("{:?}[{}]{}{condition}", write.output, self.expression(&write.key), listed(cells, ", "))
    }

    fn column(&self, column: usize, direction: Option<&Expression>) -> String {
        direction
            .map_or(column.to_string(), |arc| format!("{column} + direction of {}", self.expression(arc)))
    }

    fn addend(&self, addend: &Addend) -> String {
        polynomial(addend, |factor| self.expression(factor))
    }

    fn entry(&self, entry: &Entry) -> String {
        let column = self.column(entry.column, entry.direction.as_deref());
        format!("{}[{}][{column}]", entry.table, self.expression(&entry.key))
    }

    fn expression(&self, expression: &Expression) -> String {
        match expression {
            Expression::Weight(weight) => self.0.factor(*weight),
            Expression::Members(domain) => format!("{{{domain}}}"),
            Expression::Size(domain) => format!("|{domain}|"),
            Expression::Number(number) => number.to_string(),
            Expression::Item(item) => item.to_string(),
            Expression::Local(name) => name.to_string(),
            Expression::Entry(entry) => self.entry(entry),
            Expression::Take(entry) => format!("take {}", self.entry(entry)),
            Expression::Call(primitive, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|argument| self.expression(argument)).collect();
                primitive.written(&arguments, |_| "buffer".to_owned())
            }
            Expression::Compare(comparison, sides) => {
                format!("{} {comparison} {}", self.expression(&sides[0]), self.expression(&sides[1]))
            }
            Expression::Named(_, value) => self.expression(value),
        }
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let stem = match self.of {
            Type::Position => "p",
            Type::Slot => "s",
            Type::Step => "step",
            Type::Arc => "link",
            _ => "v",
        };
        write!(f, "{stem}{}", self.variable)
    }
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Equal => "==",
            Self::AtLeast => ">=",
        })
    }
}

impl fmt::Display for Lane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let direction = if self.backward { " backward" } else { "" };
        write!(f, "column {} of pass {}{direction}", self.column.index, self.column.pass)
    }
}
