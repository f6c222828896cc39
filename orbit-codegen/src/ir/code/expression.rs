//! The values of the lowered form.

use std::rc::Rc;

use super::{Name, Primitive, Type};
use crate::algebra::fold::Weight;
use crate::ir::sum::Domain;

/// What a loop gives its body: its node as some place, or the step or arc that led there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Item {
    pub variable: usize,
    pub of: Type,
}

impl Item {
    pub(crate) const PIN: Self = Self { variable: 0, of: Type::Node };
    /// What the products have at hand. The last two are only meaningful if the root is an edge.
    pub(crate) const OF_ROOT: [Self; 3] =
        [Self::PIN, Self { variable: 1, of: Type::Node }, Self { variable: 1, of: Type::Arc }];
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Expression {
    /// Abstract: an earlier pass's result, or a degree.
    Weight(Weight),
    /// Abstract: the near nodes of a domain.
    Members(Domain),
    /// Abstract: how many those are, as a word.
    Size(Domain),

    Number(usize),
    Item(Item),
    Local(Name),
    Entry(Entry),
    /// Reads an entry, and leaves zero there.
    Take(Entry),
    Call(Primitive, Vec<Expression>),
    Compare(Comparison, Rc<[Expression; 2]>),
    /// A value that deserves a name, and to be computed once. Within a scope, equal names mean equal values.
    Named(Name, Rc<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Comparison {
    Less,
    AtMost,
    Equal,
    AtLeast,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Entry {
    pub table: Name,
    pub key: Rc<Expression>,
    pub column: usize,
    /// An arc. If it leads down, the next column is meant.
    pub direction: Option<Rc<Expression>>,
}

impl Entry {
    pub(crate) fn new(table: &Name, key: Expression, column: usize) -> Self {
        Self { table: table.clone(), key: Rc::new(key), column, direction: None }
    }

    /// The loop variable that is its key, if the key is no more than that.
    pub(crate) fn variable(&self) -> Option<usize> {
        if let Expression::Item(item) = *self.key { Some(item.variable) } else { None }
    }
}

impl Primitive {
    pub(crate) fn of<const N: usize>(self, arguments: [Expression; N]) -> Expression {
        Expression::Call(self, arguments.into())
    }
}

impl Expression {
    pub(crate) fn item(variable: usize, of: Type) -> Self {
        Self::Item(Item { variable, of })
    }

    pub(crate) fn named(self, name: impl Into<Name>) -> Self {
        Self::Named(name.into(), Rc::new(self))
    }

    pub(crate) fn compared(self, comparison: Comparison, other: Self) -> Self {
        Self::Compare(comparison, Rc::new([self, other]))
    }

    /// The value behind any name.
    pub(crate) fn unnamed(&self) -> &Self {
        if let Self::Named(_, value) = self { value.unnamed() } else { self }
    }

    pub(crate) fn calls(&self, primitive: Primitive) -> bool {
        matches!(self.unnamed(), Self::Call(called, _) if *called == primitive)
    }

    pub(crate) fn operands(&self) -> Vec<&Self> {
        match self {
            Self::Entry(entry) | Self::Take(entry) => {
                [&*entry.key].into_iter().chain(entry.direction.as_deref()).collect()
            }
            Self::Call(_, arguments) => arguments.iter().collect(),
            Self::Compare(_, sides) => sides.iter().collect(),
            Self::Named(_, value) => vec![value],
            _ => Vec::new(),
        }
    }

    /// Calls `look` on it and on all that it is made from.
    pub(crate) fn visit(&self, look: &mut impl FnMut(&Self)) {
        look(self);
        self.operands().into_iter().for_each(|operand| operand.visit(look));
    }

    /// The same expression with each direct operand replaced.
    pub(crate) fn with_operands(&self, replace: &mut impl FnMut(&Self) -> Self) -> Self {
        let mut in_entry = |entry: &Entry| Entry {
            table: entry.table.clone(),
            key: Rc::new(replace(&entry.key)),
            column: entry.column,
            direction: entry.direction.as_ref().map(|arc| Rc::new(replace(arc))),
        };
        match self {
            Self::Entry(entry) => Self::Entry(in_entry(entry)),
            Self::Take(entry) => Self::Take(in_entry(entry)),
            Self::Call(primitive, arguments) => {
                Self::Call(*primitive, arguments.iter().map(replace).collect())
            }
            Self::Compare(comparison, sides) => replace(&sides[0]).compared(*comparison, replace(&sides[1])),
            Self::Named(name, value) => replace(value).named(name.clone()),
            _ => self.clone(),
        }
    }

    /// Applies `change` to every part, operands first.
    pub(crate) fn rewritten(&self, change: &mut impl FnMut(Self) -> Self) -> Self {
        let rebuilt = self.with_operands(&mut |operand| operand.rewritten(change));
        change(rebuilt)
    }
}
