//! An enumeration as one function, for any way to hold a graph.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::{comment, number};
use crate::ir::enumeration::{Credited, Next, Scope};
use crate::pattern::{NodeSet, has, highest, members};

/// `names` has one for each column.
pub(super) fn nest(at_pin: &Scope, names: &[&str]) -> TokenStream {
    let body = scope(at_pin, 0, names);
    quote! {
        struct Nest;

        impl Enumeration for Nest {
            #[inline(always)]
            fn run<S: Search>(search: S, v0: S::Held, wanted: &[bool], out: &mut Credits) {
                #body
            }
        }
    }
}

/// What follows the finding of the node at a place. Copies are summed on the way out, so a node is credited once for
/// all that were found inside its loop.
fn scope(own: &Scope, place: usize, names: &[&str]) -> TokenStream {
    let (held, mark) = (held(place), number(place));
    let complete = own.complete.iter().map(|pattern| credit(pattern, place, &quote!(1)));
    let inner = Vec::from_iter(own.loops.iter().flat_map(|(_, inner)| inner.patterns()));
    let sums = Vec::from_iter(inner.iter().map(|pattern| found(pattern, place)));
    let credits = inner.iter().zip(&sums).map(|(pattern, sum)| {
        let credit = credit(pattern, place, &quote!(#sum));
        quote!(if #sum != 0 { #credit })
    });
    let is_shared = own.complete.len() + own.loops.len() > 1;
    let loops = own.loops.iter().map(|(next, inner)| {
        let (each, columns) = (
            each(*next, inner, place + 1, names),
            inner.patterns().into_iter().map(|own| number(own.column)),
        );
        if is_shared { quote!(if #(wanted[#columns])||* { #each }) } else { each }
    });
    let mut loops = quote!(#(#loops)*);
    if has(own.tested(), place) {
        loops = quote!(search.flip_marks(#held, #mark); #loops search.flip_marks(#held, #mark););
    }
    quote! {
        #(#complete)*
        #(let mut #sums = 0;)*
        #loops
        #(#credits)*
    }
}

fn each(next: Next, inner: &Scope, place: usize, names: &[&str]) -> TokenStream {
    let arguments = arguments(next, place);
    let comment = comment(&purpose(next, inner, place, names));
    let is_credited = |pattern: &Credited| pattern.roots.iter().any(|&root| has(root, place));
    if inner.loops.is_empty() && !inner.complete.iter().any(is_credited) {
        let sums = inner.complete.iter().map(|pattern| found(pattern, place - 1));
        return quote! {
            #comment
            let ways = search.count(#arguments);
            #(#sums += ways;)*
        };
    }
    let (held, body) = (held(place), scope(inner, place, names));
    quote! {
        #comment
        for #held in search.candidates(#arguments) {
            #body
        }
    }
}

/// What tells the runtime which nodes can fill a place.
pub(super) fn arguments(next: Next, place: usize) -> TokenStream {
    let set = |places: NodeSet| format!("{places:#b}").parse::<Literal>().expect("it is a number");
    let [joined, apart, differs, above, below] =
        [next.joined, next.apart, next.differs, next.above, next.below].map(set);
    let earlier = (0..place).map(held);
    quote!([#(#earlier),*], Next { joined: #joined, apart: #apart, differs: #differs, above: #above, below: #below })
}

/// Adds copies to the roots that the node at a place completes, and to the sum of the loop around it.
fn credit(pattern: &Credited, place: usize, copies: &TokenStream) -> TokenStream {
    let column = number(pattern.column);
    let rows = pattern.roots.iter().filter(|&&root| highest(root) == Some(place)).map(|&root| {
        let ends = members(root).map(held);
        if root.count_ones() == 1 { quote!(S::node(#(#ends)*)) } else { quote!(search.edge(#(#ends),*)) }
    });
    let outer = place.checked_sub(1).map(|outer| found(pattern, outer)).into_iter();
    quote! {
        #(out.add(#rows, #column, #copies);)*
        #(#outer += #copies;)*
    }
}

fn purpose(next: Next, inner: &Scope, place: usize, names: &[&str]) -> String {
    let relations =
        [("next to", next.joined), ("apart from", next.apart), ("above", next.above), ("below", next.below)];
    let relation = |(words, places): (&str, NodeSet)| {
        (places != 0)
            .then(|| members(places).fold(words.to_owned(), |text, place| format!("{text} v{place}")))
    };
    let mut text =
        format!("Each v{place} {}", Vec::from_iter(relations.into_iter().filter_map(relation)).join(", "));
    if !inner.complete.is_empty() {
        let complete = Vec::from_iter(inner.complete.iter().map(|pattern| names[pattern.column]));
        text += &format!(" completes a copy of {}", complete.join(", "));
    }
    text + "."
}

pub(super) fn held(place: usize) -> Ident {
    format_ident!("v{place}")
}

fn found(pattern: &Credited, place: usize) -> Ident {
    format_ident!("column{}_from{place}", pattern.column)
}
