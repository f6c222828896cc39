//! The surroundings of the pinned node that a nest reads. Nests with equal frames can share a pass.

use std::collections::BTreeSet;

use super::nest::{Loop, Nests, Route, Rule, Statement};
use super::sum::Side;

/// The most shared neighbours that the run time can demand of a far node. That spares two hubs' lists.
pub(crate) const MOST_DEMANDED: u8 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Frame {
    pub far: Option<FarNodes>,
    /// Whether anything beyond the pin's own edges is read.
    pub deep: bool,
    /// Which of the pin's neighbours are wanted.
    pub near: Side,
}

/// Which nodes two steps from the pin are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FarNodes {
    pub side: Side,
    /// The fewest near nodes that one is joined to.
    pub least: u8,
}

impl Frame {
    /// The smallest frame in which some statements can run.
    pub(crate) fn of(nests: &Nests, statements: &[Statement]) -> Self {
        let (mut near, mut far, mut deep) = (None, None::<FarNodes>, false);
        let mut widen = |side: Side| near = Some(near.map_or(side, |near: Side| near.either(side)));
        let mut scopes: BTreeSet<_> = statements.iter().map(|statement| statement.scope).collect();
        for value in nests.behind(statements).into_iter().map(|value| &nests[value]) {
            scopes.extend(value.rule.statements().iter().map(|statement| statement.scope));
            if let Rule::Size(domain) = value.rule {
                widen(domain.side);
                deep |= !domain.is_joined_to_pin_only();
            }
        }
        for inner in scopes.iter().flat_map(|&scope| &nests[scope][1..]) {
            let (side, least) = (inner.domain.side, inner.least.min(MOST_DEMANDED));
            deep |= !inner.domain.is_joined_to_pin_only();
            if inner.domain.near() {
                widen(side);
            } else if inner.domain.far {
                let known = far.unwrap_or(FarNodes { side, least });
                far = Some(FarNodes { side: known.side.either(side), least: known.least.min(least) });
            }
        }
        Self { far, deep, near: near.unwrap_or_default() }
    }

    /// Whether another frame's nests can run in this one at no extra cost.
    pub(crate) fn hosts(self, guest: Self) -> bool {
        let near = self.near == guest.near || (self.near, guest.near) == (Side::Any, Side::Above);
        self == guest || self.deep && guest.deep && guest.far.is_none() && near
    }

    /// What is left to check of a near node's side. One that all the frame's lie on restricts nothing.
    pub(crate) fn near_side(self, side: Side) -> Side {
        if self.near == side { Side::Any } else { side }
    }

    /// The same for a far node.
    pub(crate) fn far_side(self, side: Side) -> Side {
        if self.far.is_some_and(|far| far.side == side) { Side::Any } else { side }
    }

    /// Whether it may have far nodes that share fewer than this many neighbours with the pin.
    pub(crate) fn has_far_nodes_below(self, least: u8) -> bool {
        self.far.is_some_and(|far| far.least < least)
    }

    /// Whether a loop directly under the pin visits every near node, or every far node.
    pub(crate) fn is_exhausted_by(self, Loop { route, domain, least }: Loop) -> bool {
        match route {
            Route::Far => self.far_side(domain.side) == Side::Any && !self.has_far_nodes_below(least),
            _ => self.near_side(domain.side) == Side::Any,
        }
    }
}
