//! The lowered form: for each pass, statements in the order in which they run.
//!
//! It starts abstract, with loops over domains and outputs at sites. Each stage in `lower` replaces some of that,
//! until only primitives are left.

mod expression;
mod primitives;
mod statement;
mod types;

use std::collections::BTreeSet;
use std::rc::Rc;

pub(crate) use expression::{Comparison, Entry, Expression, Item};
pub(crate) use primitives::{Need, Primitive};
pub(crate) use statement::{
    Addend, Block, Cell, ForEach, Guard, Output, Prefetched, Statement, Storage, Table, Write, change_blocks,
    visit,
};
pub(crate) use types::Type;

use super::frame::Frame;
use super::plan::{Column, Plan};
use super::solve::Solve;
use crate::algebra::served::Served;

pub(crate) type Name = Rc<str>;

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub plan: Plan,
    /// For the passes that are no core primitive, in order.
    pub kernels: Vec<Kernel>,
    /// Multiplies marginals into each unknown's number of maps at the root: `v0`, or the link from there to `v1`.
    pub products: Block,
    /// From those to gross counts.
    pub to_gross: Solve,
}

/// What one pass does at each pin.
#[derive(Clone, Debug)]
pub(crate) struct Kernel {
    pub pass: usize,
    pub frame: Frame,
    pub body: Block,
    pub lanes: Lanes,
    /// Whether a pin without links and far nodes can be skipped.
    pub idle_without_cycles: bool,
    /// The patterns that need the pass, and those that need each guarded loop.
    pub serves: Served,
    pub guards: Vec<Served>,
    /// None until the body is final.
    pub declared: Option<Declared>,
}

/// What a kernel tells the runtime, which trusts it.
#[derive(Clone, Debug)]
pub(crate) struct Declared {
    pub needs: BTreeSet<Need>,
    /// Whether each pin writes its own row and no other.
    pub pin_only: bool,
    pub copies: Copies,
}

/// For how many instruction sets a kernel is compiled. The runtime lists them.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Copies {
    All,
    Few,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Lanes {
    pub spoke_reads: Vec<Lane>,
    pub spoke_writes: Vec<Lane>,
    /// Those that walks from other nodes than near ones add to.
    pub walk_writes: Vec<Lane>,
}

/// An edge column laid out by step, so that a walk goes through it in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lane {
    pub column: Column,
    /// Whether it holds the value of the arc against the step.
    pub backward: bool,
}

impl Program {
    pub(crate) fn kernel(&self, pass: usize) -> Option<&Kernel> {
        self.kernels.iter().find(|kernel| kernel.pass == pass)
    }
}

impl Kernel {
    /// The names of the outermost tables with some storage.
    pub(crate) fn tables(&self, storage: Storage) -> BTreeSet<Name> {
        let name = |statement: &Statement| match statement {
            Statement::Table(table) if table.storage == storage => Some(table.name.clone()),
            _ => None,
        };
        self.body.iter().filter_map(name).collect()
    }

    /// Calls `look` on every expression that is read, however deep.
    pub(crate) fn visit_expressions(&self, mut look: impl FnMut(&Expression)) {
        visit(&self.body, &mut |statement, _| statement.visit_reads(&mut look));
    }

    /// Rewrites every expression, operands first. `change` also gets the loops around it.
    pub(crate) fn rewrite(&mut self, mut change: impl FnMut(Expression, &[super::nest::Loop]) -> Expression) {
        change_blocks(&mut self.body, &mut |block, scope| {
            for statement in block {
                statement.replace_expressions(&mut |whole| whole.rewritten(&mut |part| change(part, scope)));
            }
        });
    }
}
