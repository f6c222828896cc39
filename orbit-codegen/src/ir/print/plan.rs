//! A plan's passes and nests. Values are numbered in the order of their first use.

use std::fmt;

use super::{Page, listed, polynomial};
use crate::ir::nest::{Rule, Statement, ValueId};
use crate::ir::plan::{Pass, Plan};
use crate::ir::sum::Target;

impl fmt::Display for Plan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut page, mut printer) = (Page::default(), Printer { plan: self, accumulators: Vec::new() });
        for (index, pass) in self.passes.iter().enumerate() {
            if pass.primitive().is_some() {
                self.print_primitive(&mut page, index);
                continue;
            }
            page.section(format_args!("pass {index}, {pass}"), |page| {
                for task in &pass.tasks {
                    let name = format!("m{}", task.id.0);
                    task.statements
                        .iter()
                        .for_each(|statement| page.line(printer.statement(&name, statement)));
                }
            });
        }
        let mut printed = 0;
        while let Some(&id) = printer.accumulators.get(printed) {
            let name = printer.value(id);
            page.section(format_args!("{name}, anew for each v{}", self.nests.depth(id) - 1), |page| {
                self.nests[id]
                    .rule
                    .statements()
                    .iter()
                    .for_each(|part| page.line(printer.statement(&name, part)));
            });
            printed += 1;
        }
        f.write_str(&page.text)
    }
}

impl fmt::Display for Pass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.primitive() {
            Some(primitive) => write!(f, "{}, in the primitive `{primitive}`", self.frame),
            None => self.frame.fmt(f),
        }
    }
}

impl Plan {
    /// The pass of a core primitive, which no stage changes.
    pub(super) fn print_primitive(&self, page: &mut Page, index: usize) {
        page.section(format_args!("pass {index}, {}", self.passes[index]), |page| {
            self.passes[index].tasks.iter().for_each(|task| page.line(self.folded.definition(task.id)));
        });
    }
}

struct Printer<'a> {
    plan: &'a Plan,
    accumulators: Vec<ValueId>,
}

impl Printer<'_> {
    fn statement(&mut self, name: &str, statement: &Statement) -> String {
        let loops = self.plan.nests[statement.scope].iter().enumerate().skip(1);
        let loops = listed(loops.map(|(variable, inner)| format!("for v{variable} {inner}: ")), "");
        let target = match statement.target {
            Target::Scalar => name.to_owned(),
            Target::Key(key) => format!("{name}[v{key}]"),
            Target::Output { site, .. } => format!("{name}({site})"),
        };
        format!("{loops}{target} += {}", polynomial(&statement.addend, |&id| self.value(id)))
    }

    fn value(&mut self, id: ValueId) -> String {
        let nests = &self.plan.nests;
        let stem = match nests[id].rule {
            Rule::Weight(weight) => return self.plan.folded.factor(weight),
            Rule::Size(domain) => return format!("|{domain}|"),
            Rule::Entry(table) => return format!("{}[v{}]", self.value(table), nests.depth(id) - 1),
            Rule::Sum(_) => "sum",
            Rule::Table(..) => "table",
        };
        if !self.accumulators.contains(&id) {
            self.accumulators.push(id);
        }
        format!("{stem}{}", self.accumulators.iter().take_while(|&&other| other != id).count())
    }
}
