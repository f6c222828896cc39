//! The head of a loop: what it runs over, and which of those it skips.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::number;
use super::operands::Operands;
use crate::decomposition::nest::{Loop, Route};
use crate::decomposition::sum::{Domain, Side};
use crate::small_graph::members;

impl Operands<'_> {
    /// Opens a loop, and gives its `for` and the conditions on which to skip an item.
    /// With `blanks`, a walk may yield the blank slot for nodes that are not far.
    pub(super) fn head(&mut self, inner: Loop, blanks: bool) -> (TokenStream, Vec<TokenStream>) {
        let variable = self.depth();
        self.needs.slots |= self.takes_slots(inner);
        let (mut source, mut unchecked) = self.source(inner, blanks);
        self.sift_by_marks(inner, &mut source, &mut unchecked);
        self.open(inner);
        let (index, step) = (self.index(variable), format_ident!("step{variable}"));
        let pattern = match inner.route {
            Route::Links(from) => {
                let arc = format_ident!("arc{from}{variable}");
                quote!((#index, #arc))
            }
            Route::Walk(_) => quote!((#index, #step)),
            _ => index,
        };
        let least = if inner.route == Route::Far { 0 } else { inner.least };
        (quote!(for #pattern in #source), self.failures(variable, unchecked, least))
    }

    /// Whether a loop under the pin visits every near node, or every far node.
    pub(super) fn visits_all(&self, Loop { route, domain, least }: Loop) -> bool {
        match route {
            Route::Far => self.far_side(domain.side) == Side::Any && !self.exceeds_frame(least),
            _ => self.near_side(domain.side) == Side::Any,
        }
    }

    /// Whether a loop needs more of the far nodes than how often each is reached.
    fn takes_slots(&self, Loop { route, domain, least }: Loop) -> bool {
        match route {
            Route::Far => least != 2,
            Route::Walk(from) if self.domain(from as usize).near() => {
                domain.joined != 1 << from || !self.exceeds_frame(2)
            }
            Route::Walk(from) => domain.far || self.domain(from as usize).far,
            _ => false,
        }
    }

    /// A side that the frame's far nodes all lie on restricts nothing.
    fn far_side(&self, side: Side) -> Side {
        if self.frame.and_then(|frame| frame.far).is_some_and(|far| far.0 == side) { Side::Any } else { side }
    }

    /// Whether the frame has far nodes that share fewer than this many neighbours with the pin.
    fn exceeds_frame(&self, least: u8) -> bool {
        self.frame.and_then(|frame| frame.far).is_some_and(|far| least > far.1)
    }

    /// What a loop runs over, and the conditions that its items may still fail.
    fn source(&mut self, Loop { route, domain, least }: Loop, blanks: bool) -> (TokenStream, Domain) {
        let only_differs = Domain { differs: domain.differs, ..Domain::PIN };
        let far_side = self.far_side(domain.side);
        match route {
            Route::Pin => unreachable!("the pin's loop is the driver's"),
            Route::Mask if domain.joined == 1 => (self.positions(domain.above, domain.side), only_differs),
            Route::Mask => {
                let set = self.set(domain.joined & !1, domain.above, domain.side);
                (quote!(R::members(#set)), only_differs)
            }
            Route::Links(from) => {
                self.needs.links = true;
                let (lower, from) = (from as usize, self.index(from as usize));

                // What lies above a node that is above the pin is above the pin.
                let implied = domain.side == Side::Above && self.domain(lower).side == Side::Above;
                let side = if implied { Side::Any } else { self.near_side(domain.side) };
                (quote!(frame.links(#from)), Domain { side, ..only_differs })
            }
            Route::Far if self.needs.visits => {
                (quote!(frame.revisited()), Domain { side: far_side, ..domain })
            }
            Route::Far if self.exceeds_frame(least) => {
                let (least, buffer) = (number(least), self.buffer("list"));
                (quote!(frame.far_sharing(#least, #buffer)), Domain { side: far_side, ..domain })
            }
            Route::Far => (quote!(frame.far()), Domain { side: far_side, ..domain }),
            Route::Walk(from) if self.domain(from as usize).near() => {
                let position = self.index(from as usize);
                (
                    if self.needs.visits {
                        quote!(frame.visited_from(#position))
                    } else {
                        quote!(frame.spokes(#position))
                    },
                    Domain { joined: domain.joined & !(1 << from), side: far_side, ..domain },
                )
            }
            Route::Walk(from) if self.needs.far_links && domain.far && self.domain(from as usize).far => {
                let (slot, upward) = (self.index(from as usize), domain.above >> from & 1 == 1);
                let implied =
                    upward && domain.side == Side::Above && self.domain(from as usize).side == Side::Above;
                let unchecked = Domain {
                    side: if implied { Side::Any } else { far_side },
                    ..domain.within(!(1 << from))
                };
                (
                    if upward { quote!(frame.far_links_up(#slot)) } else { quote!(frame.far_links(#slot)) },
                    unchecked,
                )
            }
            Route::Walk(from) => {
                let node = self.node(from as usize);
                let mut steps = if domain.above >> from & 1 == 1 {
                    quote!(graph.upward(#node))
                } else {
                    quote!(graph.steps(#node))
                };
                let floors = members(domain.above & !(1 << from) | u8::from(domain.side == Side::Above));
                if let Some(floor) =
                    floors.map(|variable| self.node(variable)).reduce(|a, b| quote!(#a.max(#b)))
                {
                    steps = quote!(graph.beyond(#steps, #floor));
                }
                let limit = if domain.side == Side::Below { quote!(Some(v0)) } else { quote!(None) };
                let unchecked = Domain { joined: domain.joined & !(1 << from), ..only_differs };
                if domain.far && blanks && unchecked.joined == 0 {
                    (quote!(frame.far_or_blank(#steps, #limit)), unchecked)
                } else if domain.far {
                    let buffer = self.buffer("list");
                    (quote!(frame.far_among(#steps, #limit, #buffer)), unchecked)
                } else {
                    let differs = domain.differs | u8::from(domain.side == Side::Any);
                    (quote!(graph.ends(#steps, #limit)), Domain { differs, ..unchecked })
                }
            }
        }
    }

    /// Keeps a walk to the far nodes of an outer near variable by marking those once, which beats a branch on each one's mask.
    fn sift_by_marks(&mut self, inner: Loop, source: &mut TokenStream, unchecked: &mut Domain) {
        let Route::Walk(from) = inner.route else { return };
        let Some(anchor) = members(unchecked.joined).find(|&anchor| anchor < from as usize) else { return };
        let position = self.index(anchor);
        let marks = self.bind(anchor, format_ident!("beside{anchor}"), |this| {
            let buffer = this.buffer("marks");
            quote!(#buffer.mark(frame.slots(), frame.spokes(#position)))
        });
        let buffer = self.buffer("list");
        *source = quote!(#marks.among(#source, #buffer));
        unchecked.joined &= !(1 << anchor);
    }

    /// The ways in which the variable can fail the conditions.
    fn failures(&mut self, variable: usize, conditions: Domain, least: u8) -> Vec<TokenStream> {
        let mut failures = Vec::new();
        if self.exceeds_frame(least) {
            let (shared, least) = (self.shared(variable), number(least));
            failures.push(quote!(#shared < #least));
        }
        let comparisons = [
            (conditions.above | u8::from(conditions.side == Side::Above), quote!(<=)),
            (u8::from(conditions.side == Side::Below), quote!(>=)),
            (conditions.differs, quote!(==)),
        ];
        for (others, operator) in comparisons {
            for other in members(others) {
                let both_near = self.domain(variable).near() && self.domain(other).near();
                let [own, other] =
                    [variable, other].map(|each| if both_near { self.index(each) } else { self.node(each) });
                failures.push(quote!(#own #operator #other));
            }
        }
        for anchor in members(conditions.joined) {
            let (row, position) = (self.row(variable), self.index(anchor));
            failures.push(quote!(!R::holds(#row, #position)));
        }
        failures
    }
}
