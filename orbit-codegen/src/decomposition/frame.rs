//! The surroundings of the pinned node that a nest reads. Nests with equal frames can share a pass.

use std::collections::BTreeSet;

use super::nest::{Nests, Route, Rule, Statement, ValueId};
use super::sum::Side;

/// Far nodes that share fewer neighbours with the pin can be missed, which spares its two largest neighbours' lists.
const MOST_DEMANDED: u8 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Frame {
    /// Which nodes two steps away are wanted, and how many neighbours they share with the pin at least.
    pub far: Option<(Side, u8)>,
    /// Whether anything beyond the pin's own edges is read.
    pub deep: bool,
    /// Which of the pin's neighbours are wanted.
    pub near: Side,
}

impl Frame {
    /// Whether another frame's nests can run in this one at no extra cost.
    pub(super) fn hosts(self, guest: Self) -> bool {
        let near = self.near == guest.near || (self.near, guest.near) == (Side::Any, Side::Above);
        self == guest || self.deep && guest.deep && guest.far.is_none() && near
    }

    /// The rough cost of building it at every pin.
    pub(super) fn effort(self) -> usize {
        1 + 2 * usize::from(self.deep) + 8 * usize::from(self.far.is_some())
    }

    pub(crate) fn of(nests: &Nests, statements: &[Statement]) -> Self {
        let (mut near, mut far, mut deep) = (None, None, false);
        let mut widen = |side: Side| near = Some(near.map_or(side, |near: Side| near.either(side)));
        let values = needed_values(nests, statements);
        let mut scopes: BTreeSet<_> = statements.iter().map(|statement| statement.scope).collect();
        for value in values.iter().map(|&value| &nests[value]) {
            scopes.extend(value.rule.statements().iter().map(|statement| statement.scope));
            if let Rule::Size(domain) = value.rule {
                widen(domain.side);
                deep |= domain.joined != 1;
            }
        }
        for inner in scopes.iter().flat_map(|&scope| &nests[scope]).filter(|inner| inner.route != Route::Pin)
        {
            let (side, least) = (inner.domain.side, inner.least.min(MOST_DEMANDED));
            deep |= inner.domain.joined != 1;
            if inner.domain.near() {
                widen(side);
            } else if inner.domain.far {
                far = Some(far.map_or((side, least), |(far, fewest): (Side, u8)| {
                    (far.either(side), fewest.min(least))
                }));
            }
        }
        Self { far, deep, near: near.unwrap_or_default() }
    }
}

/// The values that statements are made from, however indirectly.
pub(crate) fn needed_values<'a>(
    nests: &Nests,
    statements: impl IntoIterator<Item = &'a Statement>,
) -> BTreeSet<ValueId> {
    let mut open: Vec<_> = statements.into_iter().flat_map(|statement| statement.addend.values()).collect();
    let mut needed = BTreeSet::new();
    while let Some(value) = open.pop() {
        if needed.insert(value) {
            open.extend(nests[value].rule.operands());
        }
    }
    needed
}
