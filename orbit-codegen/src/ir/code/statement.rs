//! The statements of the lowered form, and ways to go through them.

use super::{Expression, Item, Name, Need, Type};
use crate::algebra::fold::MarginalId;
use crate::algebra::site::Site;
use crate::catalogue::OrbitId;
use crate::ir::nest::{Loop, Route};
use crate::ir::polynomial::Polynomial;

pub(crate) type Block = Vec<Statement>;
pub(crate) type Addend = Polynomial<Expression>;

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Let(Name, Expression),
    /// A word that starts at zero. It is read only when all has been added to it; so is a table's column.
    Sum(Name),
    Table(Table),
    /// Adds to a sum or to an entry.
    Add(Expression, Addend),
    /// Overwrites an entry.
    Store(Expression, Addend),
    /// Abstract: adds to a marginal.
    Credit {
        marginal: MarginalId,
        site: Site,
        addend: Addend,
    },
    Write(Write),
    Loop(ForEach),
    /// Goes on to the innermost loop's next item if any of these holds.
    SkipIf(Vec<Expression>),
    /// Requests the row of a key.
    Prefetch(Prefetched, Expression),
    /// Calls a primitive that gives nothing.
    Run(Expression),
    /// Sets an unknown's number of maps.
    Product(OrbitId, Addend),
}

#[derive(Clone, Debug)]
pub(crate) struct ForEach {
    /// Which nodes the body is meant for.
    pub over: Loop,
    pub items: Vec<Item>,
    /// What gives the items. With it comes a [`Statement::SkipIf`] for any that `over` excludes.
    pub source: Option<Expression>,
    pub body: Block,
    pub guard: Option<Guard>,
}

/// Skips a loop unless one of the patterns that it serves is asked for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guard {
    /// Its place among the kernel's guards.
    pub number: usize,
    /// How many [`Statement::Let`]s just before the loop are skipped with it.
    pub bindings: usize,
}

impl ForEach {
    /// An abstract loop.
    pub(crate) fn new(variable: usize, over: Loop, body: Block) -> Self {
        let along = match over.route {
            Route::Links(_) => Some(Type::Arc),
            Route::Walk(_) => Some(Type::Step),
            _ => None,
        };
        let types = [Type::of_index(over.domain)].into_iter().chain(along);
        Self { over, items: types.map(|of| Item { variable, of }).collect(), source: None, body, guard: None }
    }

    /// How many statements at the top of the body skip items.
    pub(crate) fn guards(&self) -> usize {
        self.body.iter().take_while(|statement| matches!(statement, Statement::SkipIf(_))).count()
    }
}

/// A row of words for each place of one type.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub name: Name,
    pub keys: Type,
    pub width: usize,
    /// What each column holds, if the table was merged from several.
    pub labels: Vec<Name>,
    pub storage: Storage,
}

impl Table {
    /// An abstract table of one column.
    pub(crate) fn new(name: Name, keys: Type) -> Self {
        Self { name, keys, width: 1, labels: Vec::new(), storage: Storage::Undecided }
    }

    /// What must be built for the number of its keys to be known.
    pub(crate) fn needs(&self) -> &'static [Need] {
        match self.keys {
            Type::Slot => &[Need::Slots],
            Type::LinkCell => &[Need::Links, Need::NearRows],
            _ => &[],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Storage {
    /// Abstract: it starts at zero somehow.
    Undecided,
    /// Cleared as a whole.
    Dense,
    /// Cleared by a list of the entries in use.
    Sparse,
    /// Never cleared, since every entry that was added to is taken.
    Tidy,
    /// Never cleared, since one loop stores each entry that is read.
    Overwritten,
    /// The same, for popcounts that are only weighed.
    Sizes,
    /// The output of this pass, which is only read.
    Earlier(usize),
    /// The kernel's `spoke_reads`.
    Lanes,
}

impl Storage {
    pub(crate) fn is_read_only(self) -> bool {
        matches!(self, Self::Earlier(_) | Self::Lanes)
    }
}

/// Additions to one row of the pass's output.
#[derive(Clone, Debug)]
pub(crate) struct Write {
    pub output: Output,
    pub key: Expression,
    pub cells: Vec<Cell>,
    /// Whether the row is left alone if every addend is zero.
    pub unless_zero: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Output {
    Nodes,
    Edges,
    /// The kernel's `spoke_writes`, a column for each.
    SpokeLanes,
    /// This one of its `walk_writes`.
    WalkLane(usize),
}

impl Output {
    pub(crate) fn keys(self) -> Type {
        match self {
            Self::Nodes => Type::Node,
            Self::Edges => Type::Arc,
            Self::SpokeLanes | Self::WalkLane(_) => Type::Step,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub column: usize,
    /// An arc. If it leads down, the next column is meant.
    pub direction: Option<Expression>,
    pub addend: Addend,
}

#[derive(Clone, Debug)]
pub(crate) enum Prefetched {
    Table(Name),
    /// With the column that is wanted.
    Output(Output, usize),
}

impl Statement {
    /// A write of one cell.
    pub(crate) fn write(output: Output, key: Expression, cell: Cell) -> Self {
        Self::Write(Write { output, key, cells: vec![cell], unless_zero: false })
    }

    pub(crate) fn as_loop(&self) -> Option<&ForEach> {
        if let Self::Loop(each) = self { Some(each) } else { None }
    }

    /// The expressions that it reads, those in a loop's body aside.
    pub(crate) fn reads(&self) -> Vec<&Expression> {
        match self {
            Self::Sum(_) | Self::Table(_) => Vec::new(),
            Self::Let(_, value) | Self::Prefetch(_, value) | Self::Run(value) => vec![value],
            Self::Add(target, addend) | Self::Store(target, addend) => {
                target.operands().into_iter().chain(addend.factors()).collect()
            }
            Self::Credit { addend, .. } | Self::Product(_, addend) => addend.factors().collect(),
            Self::Write(write) => {
                let in_cells =
                    write.cells.iter().flat_map(|cell| cell.direction.iter().chain(cell.addend.factors()));
                [&write.key].into_iter().chain(in_cells).collect()
            }
            Self::Loop(each) => each.source.iter().collect(),
            Self::SkipIf(conditions) => conditions.iter().collect(),
        }
    }

    /// Calls `look` on those, and on all that they are made from.
    pub(crate) fn visit_reads(&self, look: &mut impl FnMut(&Expression)) {
        self.reads().into_iter().for_each(|read| read.visit(look));
    }

    /// Replaces each whole expression that it reads or adds to, those in a loop's body aside.
    pub(crate) fn replace_expressions(&mut self, replace: &mut impl FnMut(&Expression) -> Expression) {
        match self {
            Self::Sum(_) | Self::Table(_) => {}
            Self::Let(_, value) | Self::Prefetch(_, value) | Self::Run(value) => *value = replace(value),
            Self::Add(target, addend) | Self::Store(target, addend) => {
                (*target, *addend) = (replace(target), addend.map(&mut *replace));
            }
            Self::Credit { addend, .. } | Self::Product(_, addend) => *addend = addend.map(replace),
            Self::Write(write) => {
                write.key = replace(&write.key);
                for cell in &mut write.cells {
                    cell.direction = cell.direction.as_ref().map(&mut *replace);
                    cell.addend = cell.addend.map(&mut *replace);
                }
            }
            Self::Loop(each) => each.source = each.source.as_ref().map(replace),
            Self::SkipIf(conditions) => *conditions = conditions.iter().map(replace).collect(),
        }
    }
}

/// Calls `look` on each statement in order, with the loops around it. The pin's loop stands for all outside the block.
pub(crate) fn visit<'a>(block: &'a [Statement], look: &mut impl FnMut(&'a Statement, &[Loop])) {
    fn within<'a>(
        block: &'a [Statement],
        scope: &mut Vec<Loop>,
        look: &mut impl FnMut(&'a Statement, &[Loop]),
    ) {
        for statement in block {
            look(statement, scope);
            if let Statement::Loop(each) = statement {
                scope.push(each.over);
                within(&each.body, scope, look);
                scope.pop();
            }
        }
    }
    within(block, &mut vec![Loop::PIN], look);
}

/// Calls `change` on a block and then on each block inside it, with the loops around that.
pub(crate) fn change_blocks(block: &mut Block, change: &mut impl FnMut(&mut Block, &[Loop])) {
    fn within(block: &mut Block, scope: &mut Vec<Loop>, change: &mut impl FnMut(&mut Block, &[Loop])) {
        change(block, scope);
        for statement in block {
            if let Statement::Loop(each) = statement {
                scope.push(each.over);
                within(&mut each.body, scope, change);
                scope.pop();
            }
        }
    }
    within(block, &mut vec![Loop::PIN], change);
}
