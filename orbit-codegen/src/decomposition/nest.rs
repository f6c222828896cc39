//! Loop nests under a pinned node: the form that the search produces and the emitter prints.

use std::collections::BTreeMap;

use std::ops::Index;

use super::fold::Weight;
use super::numbered::Numbered;
use super::sum::{Domain, Target};
use crate::small_graph::NodeSet;

/// How a loop finds its nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Route {
    /// The pinned node itself.
    Pin,
    /// The members of a mask over the pin's neighbours.
    Mask,
    /// The pin's neighbours that are joined to, and above, this near variable.
    Links(u8),
    /// The nodes two steps from the pin.
    Far,
    /// The adjacency list of this variable.
    Walk(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Loop {
    pub route: Route,
    pub domain: Domain,
    /// A far node is skipped unless it shares this many neighbours with the pin.
    pub least: u8,
}

impl Loop {
    pub(crate) const PIN: Self = Self { route: Route::Pin, domain: Domain::PIN, least: 0 };
}

/// The inside of some nested loops, outermost first. Loop `i` binds variable `i`.
pub(crate) type Scope = Vec<Loop>;

pub(crate) fn near_variables(scope: &[Loop]) -> NodeSet {
    scope.iter().enumerate().fold(0, |set, (variable, outer)| set | u8::from(outer.domain.near()) << variable)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ScopeId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ValueId(pub usize);

/// Something computed once each time that its scope is entered.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Value {
    pub scope: ScopeId,
    pub rule: Rule,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Rule {
    /// An earlier pass's result.
    Weight(Weight),
    /// How many near nodes a domain holds: a popcount in place of a loop.
    Size(Domain),
    /// A number that statements in inner scopes add up.
    Sum(Vec<Statement>),
    /// The same, for each value of a variable with this domain.
    Table(Domain, Vec<Statement>),
    /// A table's entry at the scope's own variable.
    Entry(ValueId),
}

impl Rule {
    pub(crate) fn statements(&self) -> &[Statement] {
        match self {
            Self::Sum(statements) | Self::Table(_, statements) => statements,
            _ => &[],
        }
    }

    /// The values that this one is made from.
    pub(crate) fn operands(&self) -> Vec<ValueId> {
        match self {
            Self::Entry(table) => vec![*table],
            _ => self.statements().iter().flat_map(|statement| statement.addend.values()).collect(),
        }
    }
}

/// `target += addend`, each time that the scope is entered.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Statement {
    pub scope: ScopeId,
    pub target: Target,
    pub addend: Polynomial,
}

/// Coefficients by sorted lists of values.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Polynomial(pub BTreeMap<Vec<ValueId>, i64>);

impl Polynomial {
    pub(crate) fn constant(value: i64) -> Self {
        Self(BTreeMap::from([(Vec::new(), value)]))
    }

    pub(crate) fn of(value: ValueId) -> Self {
        Self(BTreeMap::from([(vec![value], 1)]))
    }

    pub(crate) fn add(&mut self, other: Self) {
        for (term, coefficient) in other.0 {
            *self.0.entry(term).or_default() += coefficient;
        }
        self.0.retain(|_, coefficient| *coefficient != 0);
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for (left, a) in &self.0 {
            for (right, b) in &other.0 {
                let mut term = [&left[..], right].concat();
                term.sort_unstable();
                *product.0.entry(term).or_default() += a * b;
            }
        }
        product
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = ValueId> + '_ {
        self.0.keys().flatten().copied()
    }
}

/// Adds a statement to a sorted list, in which each scope and target stands once.
pub(crate) fn add_statement(statements: &mut Vec<Statement>, new: Statement) {
    match statements.binary_search_by_key(&(new.scope, new.target), |old| (old.scope, old.target)) {
        Ok(place) => statements[place].addend.add(new.addend),
        Err(place) => statements.insert(place, new),
    }
}

/// Every scope and value of a plan. Patterns share a subexpression by sharing its number.
#[derive(Debug, Default)]
pub(crate) struct Nests {
    pub scopes: Numbered<Scope>,
    pub values: Numbered<Value>,
}

impl Index<ScopeId> for Nests {
    type Output = [Loop];

    fn index(&self, id: ScopeId) -> &[Loop] {
        &self.scopes.items[id.0]
    }
}

impl Index<ValueId> for Nests {
    type Output = Value;

    fn index(&self, id: ValueId) -> &Value {
        &self.values.items[id.0]
    }
}
