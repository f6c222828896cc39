//! The operations that the runtime offers: how each is written, its types, and what it needs of the frame.
//!
//! The verifier, the text form, `lower::declare` and the emitter all read this one table.

use super::Type;

/// What the runtime builds at each pin, if asked to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Need {
    Links,
    LinkCounts,
    NearRows,
    NearArcs,
    /// The far nodes, numbered.
    Slots,
    FarLinks,
    FarRows,
    FarArcs,
}

pub(crate) struct Signature {
    /// Rust, with `_` for each argument in turn. `$pool` is a buffer of its own from that pool of the scratch.
    pub syntax: &'static str,
    pub arguments: &'static [Type],
    pub result: Type,
    pub needs: &'static [Need],
}

macro_rules! primitives {
    ($($(#[$doc:meta])* $name:ident($($argument:ident),*) -> $result:ident = $syntax:literal $(needs $($need:ident),+)?;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Primitive {
            $($(#[$doc])* $name,)*
        }

        impl Primitive {
            #[cfg(test)]
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            pub(crate) fn signature(self) -> Signature {
                match self {
                    $(Self::$name => Signature {
                        syntax: $syntax,
                        arguments: &[$(Type::$argument),*],
                        result: Type::$result,
                        needs: &[$($(Need::$need),+)?],
                    },)*
                }
            }
        }
    };
}

primitives! {
    // Words.
    Word(Count) -> Word = "W::of(_)";
    Half(Word) -> Word = "_.half()";
    /// From the word of the sums to that of the products.
    Widened(Word) -> Word = "W::widened(_)";

    // The graph.
    Degree(Node) -> Count = "graph.degree(_)";
    Higher(Node, Node) -> Node = "_.max(_)";
    Reversed(Arc) -> Arc = "_.reversed()";
    ArcOfStep(Step) -> Arc = "graph.arc(_)";
    EndOfStep(Step) -> Node = "graph.end(_)";
    Steps(Node) -> Steps = "graph.steps(_)";
    StepsUp(Node) -> Steps = "graph.upward(_)";
    /// The steps that lead above a node.
    Beyond(Steps, Node) -> Steps = "graph.beyond(_, _)";
    Below(Node) -> Limit = "Some(_)";
    Unlimited() -> Limit = "None";
    Ends(Steps, Limit) -> Ends = "graph.ends(_, _)";

    // Near nodes.
    Near() -> Run = "frame.near()";
    NearAbovePin() -> Run = "frame.near_above()";
    NearBelowPin() -> Run = "frame.near_below()";
    RunAbove(Run, Position) -> Run = "_.above(_)";
    RunLength(Run) -> Count = "_.len()";
    NearNode(Position) -> Node = "frame.near_node(_)";
    ArcFromPin(Position) -> Arc = "frame.near_arc(_)";
    /// To higher near nodes only.
    Links(Position) -> Links = "frame.links(_)" needs Links;
    AreNone(Links) -> Truth = "_.is_empty()";
    LinkCount(Position) -> Count = "frame.linked(_)" needs Links, LinkCounts;

    // Far nodes, by slot.
    Far() -> Slots = "frame.far()" needs Slots;
    FarSharing(Count) -> Slots = "frame.far_sharing(_, $list)" needs Slots;
    FarNode(Slot) -> Node = "frame.far_node(_)" needs Slots;
    /// How many near nodes it is joined to.
    Shared(Slot) -> Count = "frame.shared(_)" needs Slots;
    Spokes(Position) -> Hops = "frame.spokes(_)" needs Slots;
    FarLinks(Slot) -> Hops = "frame.far_links(_)" needs Slots, FarLinks;
    FarLinksUp(Slot) -> Hops = "frame.far_links_up(_)" needs Slots, FarLinks;
    FarAmong(Steps, Limit) -> Hops = "frame.far_among(_, _, $list)" needs Slots;
    FarOrBlank(Steps, Limit) -> HopsOrBlanks = "frame.far_or_blank(_, _)" needs Slots;
    Mark(Hops) -> Marks = "$marks.mark(frame.slots(), _)" needs Slots;
    MarkedAmong(Marks, Hops) -> Hops = "_.among(_, $list)";

    // Masks.
    NearRow(Position) -> Row = "masks.near_row(_)" needs Links, NearRows;
    FarRow(Slot) -> Row = "masks.far_row(_)" needs Slots, FarRows;
    ArcInNearRow(Position, Position) -> Arc = "masks.near_arc(_, _)" needs Links, NearRows, NearArcs;
    ArcInFarRow(Slot, Position) -> Arc = "masks.far_arc(_, _)" needs Slots, FarRows, FarArcs;
    LinkCell(Position, Position) -> LinkCell = "masks.link(_, _)" needs Links, NearRows;
    Lacks(Row, Position) -> Truth = "!R::holds(_, _)";
    SetOfRow(Row) -> Set = "masks.set($set, _)";
    Narrow(Set, Row) -> Set = "R::narrow($set, _, _)";
    Clip(Set, Run) -> Set = "R::clip($set, _, _)";
    SetAbove(Set, Position) -> Set = "R::above($set, _, _)";
    SetSize(Set) -> Count = "R::size(_)";
    Overlap(Set, Row) -> Count = "R::overlap(_, _)";
    /// The sum of the members' entries.
    Weigh(Sizes, Set) -> Count = "R::weigh(_, _)";
    Members(Set) -> Positions = "R::members(_)";

    // Sums over the subgraph of a set, which are read at its members.
    TrianglesIn(Set) -> Triangles = "masks.triangles($within, _)" needs Links, NearRows;
    AsLowest(Triangles, Position) -> Count = "_.as_lowest(_)";
    AsHigher(Triangles, Position) -> Count = "_.as_higher(_)";
    /// The neighbours that lie in the second set, which is a part of the first.
    NeighboursIn(Set, Set) -> Neighbours = "masks.neighbours($within, _, _)" needs Links, NearRows;
    NeighbourCount(Neighbours, Position) -> Count = "_.count(_)";
    /// The sum of their degrees in the first set.
    NeighbourDegrees(Neighbours, Position) -> Count = "_.degrees(_)";

    // Guesses at what will be read soon. Each gives a place that exists, and no more is promised.
    NearToPrefetch() -> Run = "frame.near_to_prefetch()";
    /// Some links from any near nodes.
    LinksToPrefetch() -> Links = "frame.links_to_prefetch()" needs Links;
    PrefetchDegree(Node) -> Nothing = "graph.prefetch_degree(_)";
    StepAhead(Position) -> Step = "frame.step_ahead(_)";
    FirstSpoke(Position) -> Step = "frame.first_spoke(_)";
    FarArcAhead(Slot, Position) -> Arc = "masks.far_arc_ahead(_, _)" needs Slots, FarRows, FarArcs;
    PrefetchFirstFarLists() -> Nothing = "frame.prefetch_first_far_lists()" needs Slots;
    PrefetchFarLists(Slot) -> Nothing = "frame.prefetch_far_lists(_)" needs Slots;
}

impl Primitive {
    /// Its syntax, filled in. `buffer` gives what stands for a buffer from a pool.
    pub(crate) fn written(
        self,
        arguments: &[String],
        mut buffer: impl FnMut(&'static str) -> String,
    ) -> String {
        let is_in_a_word = |letter: char| letter.is_alphanumeric() || "_$".contains(letter);
        let (mut text, mut arguments) = (String::new(), arguments.iter());
        for piece in self.signature().syntax.split_inclusive(|letter| !is_in_a_word(letter)) {
            let word = piece.trim_end_matches(|letter| !is_in_a_word(letter));
            match word.strip_prefix('$') {
                Some(pool) => text += &buffer(pool),
                None if word == "_" => text += arguments.next().map_or("_", String::as_str),
                None => text += word,
            }
            text += &piece[word.len()..];
        }
        text
    }
}
