//! Tells the runtime what a kernel reads and writes, and how many copies of it to compile.

use std::collections::BTreeSet;

use crate::ir::code::{Copies, Declared, Expression, Item, Kernel, Output, Statement, visit};
use crate::ir::plan::Plan;
use crate::plan::tuning::SIZE_WITH_ALL_COPIES;

pub(crate) fn declare(plan: &Plan, kernel: &mut Kernel) {
    let (mut needs, mut pin_only) = (BTreeSet::new(), true);
    kernel.visit_expressions(|expression| {
        if let Expression::Call(primitive, _) = expression {
            needs.extend(primitive.signature().needs);
        }
    });
    visit(&kernel.body, &mut |statement, _| match statement {
        Statement::Table(table) => needs.extend(table.needs()),
        Statement::Write(write) => {
            pin_only &= write.output == Output::Nodes && write.key == Expression::Item(Item::PIN);
        }
        _ => {}
    });
    let copies = if plan.folded.unknowns.size() <= SIZE_WITH_ALL_COPIES { Copies::All } else { Copies::Few };
    kernel.declared = Some(Declared { needs, pin_only, copies });
}
