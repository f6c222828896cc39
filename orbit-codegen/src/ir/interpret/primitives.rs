//! What each primitive means.

use std::collections::BTreeMap;

use super::graph::{BLANK, Nodes, Pinned, above, below, each};
use crate::ir::code::Primitive;

/// A value of any type. The verifier has checked the types, so those that mean the same share a variant.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Datum {
    Number(i64),
    Truth(bool),
    /// A node, a position, a slot or a limit.
    Node(usize),
    /// An arc, a step or a link's cell.
    Arc(usize, usize),
    Set(Nodes),
    /// The arcs from one node to some others.
    Fan(usize, Nodes),
    /// The same, with the blank for each end that is not in the second set.
    FanWithBlanks(usize, Nodes, Nodes),
    Sizes(BTreeMap<usize, i64>),
    /// A set, and a part of it.
    Within(Nodes, Nodes),
}

/// What reading a table that is never cleared gives where nothing was stored.
pub(super) const JUNK: i64 = 1009;

impl Datum {
    /// What a loop over it gets each time.
    pub(super) fn items(&self) -> Vec<Vec<Self>> {
        let hop = |from, to, known: Nodes| {
            vec![Self::Node(if known >> to & 1 == 1 { to } else { BLANK }), Self::Arc(from, to)]
        };
        match *self {
            Self::Set(nodes) => each(nodes).map(|node| vec![Self::Node(node)]).collect(),
            Self::Fan(from, ends) => each(ends).map(|to| hop(from, to, ends)).collect(),
            Self::FanWithBlanks(from, ends, known) => each(ends).map(|to| hop(from, to, known)).collect(),
            _ => panic!("no loop runs over {self:?}"),
        }
    }

    pub(super) fn number(&self) -> i64 {
        if let Self::Number(number) = *self { number } else { panic!("{self:?} is no number") }
    }

    /// The nodes of a place.
    pub(super) fn ends(&self) -> Vec<usize> {
        match *self {
            Self::Node(node) => vec![node],
            Self::Arc(from, to) => vec![from, to],
            _ => panic!("{self:?} is no place"),
        }
    }
}

pub(super) fn call(pinned: Pinned, primitive: Primitive, arguments: &[Datum]) -> Datum {
    use Datum::{Arc, Fan, Node, Number, Set, Truth};
    use Primitive as P;

    let Pinned { graph, pin, near, far } = pinned;
    let size = |nodes: Nodes| Number(nodes.count_ones().into());
    let degrees = |nodes: Nodes, within: Nodes| -> i64 {
        each(nodes).map(|node| i64::from((graph.around(node) & within).count_ones())).sum()
    };
    let edges_among = |nodes: Nodes| degrees(nodes, nodes) / 2;
    let arc = |from: usize, to: usize| {
        assert!(graph.joined(from, to), "{primitive:?} is asked for an arc that does not exist");
        Arc(from, to)
    };
    match (primitive, arguments) {
        (P::Word | P::Widened | P::ArcOfStep | P::Below | P::NearNode | P::SetOfRow | P::Members, [same]) => {
            same.clone()
        }
        (P::Half, &[Number(number)]) => Number(number / 2),

        (P::Degree, &[Node(node)]) => size(graph.around(node)),
        (P::Higher, &[Node(a), Node(b)]) => Node(a.max(b)),
        (P::Reversed, &[Arc(from, to)]) => Arc(to, from),
        (P::EndOfStep, &[Arc(_, to)]) => Node(to),
        (P::Steps, &[Node(node)]) => Fan(node, graph.around(node)),
        (P::StepsUp, &[Node(node)]) => Fan(node, graph.around(node) & above(node)),
        (P::Beyond, &[Fan(from, ends), Node(floor)]) => Fan(from, ends & above(floor)),
        (P::Unlimited, []) => Node(BLANK),
        (P::Ends, &[Fan(from, ends), Node(limit)]) => Fan(from, ends & below(limit)),

        (P::Near | P::NearToPrefetch, []) => Set(near),
        (P::NearAbovePin, []) => Set(near & above(pin)),
        (P::NearBelowPin, []) => Set(near & below(pin)),
        (P::RunAbove | P::SetAbove, &[Set(nodes), Node(floor)]) => Set(nodes & above(floor)),
        (P::RunLength | P::SetSize, &[Set(nodes)]) => size(nodes),
        (P::ArcFromPin | P::StepAhead | P::FirstSpoke, &[Node(node)]) => arc(pin, node),
        (P::Links, &[Node(node)]) => Fan(node, pinned.row(node) & above(node)),
        (P::LinksToPrefetch, []) => {
            each(near).next().map_or(Fan(pin, 0), |node| Fan(node, pinned.row(node) & above(node)))
        }
        (P::AreNone, &[Fan(_, ends)]) => Truth(ends == 0),
        (P::LinkCount | P::Shared, &[Node(node)]) => size(pinned.row(node)),

        (P::Far, []) => Set(far),
        (P::FarSharing, &[Number(least)]) => Set(pinned.sharing(far, least as usize)),
        (P::FarNode, &[Node(slot)]) => Node(if slot == BLANK { 0 } else { slot }),
        (P::Spokes | P::FarLinks, &[Node(node)]) => Fan(node, graph.around(node) & far),
        (P::FarLinksUp, &[Node(node)]) => Fan(node, graph.around(node) & far & above(node)),
        (P::FarAmong, &[Fan(from, ends), Node(limit)]) => Fan(from, ends & below(limit) & far),
        (P::FarOrBlank, &[Fan(from, ends), Node(limit)]) => {
            Datum::FanWithBlanks(from, ends & below(limit), far)
        }
        (P::Mark, &[Fan(_, ends)]) => Set(ends),
        (P::MarkedAmong, &[Set(marked), Fan(from, ends)]) => Fan(from, ends & marked),

        (P::NearRow | P::FarRow, &[Node(node)]) => Set(pinned.row(node)),
        (P::ArcInNearRow | P::ArcInFarRow | P::LinkCell | P::FarArcAhead, &[Node(from), Node(to)]) => {
            arc(from, to)
        }
        (P::Lacks, &[Set(row), Node(node)]) => Truth(row >> node & 1 == 0),
        (P::Narrow | P::Clip, &[Set(one), Set(other)]) => Set(one & other),
        (P::Overlap, &[Set(one), Set(other)]) => size(one & other),
        (P::Weigh, [Datum::Sizes(sizes), Set(nodes)]) => {
            Number(each(*nodes).map(|node| sizes.get(&node).unwrap_or(&JUNK)).sum())
        }

        (P::TrianglesIn, &[Set(set)]) => Datum::Within(set, set),
        (P::NeighboursIn, &[Set(set), Set(subset)]) if subset & !set == 0 => Datum::Within(set, subset),
        (_, &[Datum::Within(set, _), Node(node)]) if set >> node & 1 == 0 => Number(JUNK),
        (P::AsLowest, &[Datum::Within(set, _), Node(node)]) => {
            Number(edges_among(set & graph.around(node) & above(node)))
        }
        (P::AsHigher, &[Datum::Within(set, _), Node(node)]) => {
            let joined = set & graph.around(node);
            Number(edges_among(joined) - edges_among(joined & above(node)))
        }
        (P::NeighbourCount, &[Datum::Within(_, subset), Node(node)]) => size(subset & graph.around(node)),
        (P::NeighbourDegrees, &[Datum::Within(set, subset), Node(node)]) => {
            Number(degrees(subset & graph.around(node), set))
        }

        (P::PrefetchFirstFarLists | P::PrefetchFarLists | P::PrefetchDegree, _) => Number(0),
        _ => panic!("the interpreter has no meaning for {primitive:?} of {arguments:?}"),
    }
}
