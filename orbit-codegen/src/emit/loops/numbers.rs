//! Terms whose cell is a number.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{Emitter, held};
use crate::emit::number;
use crate::ir::loops::{At, Factor, Local, Next, Target, Term};
use crate::pattern::NodeSet;

impl Emitter<'_> {
    /// `place` is the last that is filled.
    pub(super) fn by_number(&self, term: &Term, place: usize) -> TokenStream {
        let mut factors = Vec::from_iter(term.factors.iter().map(|factor| match factor {
            Factor::Local(own) => local(*own).into_token_stream(),
            Factor::Degree(place) => {
                let held = held(*place);
                quote!(#held.degree())
            }
            Factor::Stored(at) => self.kept(at),
        }));
        for &next in &term.counted {
            let arguments = arguments(next, place + 1);
            factors.push(quote!(search.count(#arguments)));
        }
        if term.multiple != 1 || factors.is_empty() {
            factors.insert(0, number(term.multiple).into_token_stream());
        }
        let product = factors.into_iter().reduce(|left, right| quote!(#left * #right));
        match &term.target {
            Target::Local(own) => {
                let name = local(*own);
                quote!(#name += #product;)
            }
            Target::Output(at) if self.tree.is_result(at.output) => {
                let (ends, column) =
                    (at.places.iter().copied().map(held), number(self.tree.outputs[at.output].column));
                let row = if at.places.len() == 1 { quote!(node) } else { quote!(edge) };
                quote!(out.add(search.#row(#(#ends),*), #column, #product);)
            }
            Target::Output(at) => {
                let cell = self.kept(at);
                quote!(#cell += #product;)
            }
        }
    }

    fn kept(&self, at: &At) -> TokenStream {
        let (ends, column) =
            (at.places.iter().copied().map(held), number(self.tree.outputs[at.output].column));
        let table = if at.places.len() == 1 { quote!(at_node) } else { quote!(at_arc) };
        quote!(sums.#table(#(#ends),*)[#column])
    }
}

pub(super) fn local(local: Local) -> Ident {
    format_ident!("sum{}_from{}", local.output, local.place)
}

/// What tells a search which nodes can fill a place.
pub(super) fn arguments(next: Next, place: usize) -> TokenStream {
    let set = |places: NodeSet| format!("{places:#b}").parse::<Literal>().expect("it is a number");
    let [joined, apart, differs, above, below] =
        [next.joined, next.apart, next.differs, next.above, next.below].map(set);
    let earlier = (0..place).map(held);
    quote!([#(#earlier),*], Next { joined: #joined, apart: #apart, differs: #differs, above: #above, below: #below })
}
