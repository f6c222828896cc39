//! The kernel for small graphs: every pass and the products in one function.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::enumeration::{arguments, held};
use super::{comment, number};
use crate::ir::in_masks::{Factor, Level, Program};
use crate::pattern::members;

pub(crate) fn module(program: &Program) -> TokenStream {
    let [node_columns, arc_columns, unknowns] =
        [program.node_columns, program.arc_columns, program.products.len()].map(number);
    let (each_pass, each_row) = (
        comment("For each v0: sum the marginals whose weights are known."),
        comment("For each v0: multiply them."),
    );
    let passes = program.passes.iter().map(|pass| level(pass, 0));
    let products = program.products.iter().map(|factors| product(factors, 0));
    quote! {
        use crate::runtime::*;

        /// Appends each unknown's number of maps at each node.
        pub(crate) fn maps(graph: SmallGraph, maps: &mut Vec<Narrow>) {
            graph.with_popcount(#[inline(always)] |search| {
                let mut sums = SmallSums::<#node_columns, #arc_columns>::new(search);
                #(#each_pass for v0 in search.nodes() { #passes })*
                #each_row
                for v0 in search.nodes() {
                    let row: [u64; #unknowns] = [#(#products),*];
                    maps.extend(row.map(std::num::Wrapping));
                }
            });
        }
    }
}

fn level(own: &Level, place: usize) -> TokenStream {
    let name = |marginal| format_ident!("m{marginal}");
    let declarations = own.summed.iter().map(|sum| {
        let (comment, name) = (comment(&format!("{}.", sum.definition)), name(sum.marginal));
        quote!(#comment let mut #name = 0;)
    });
    let terms = own.terms.iter().map(|term| {
        let (name, product) = (name(term.marginal), product(&term.factors, place));
        quote!(#name += #product;)
    });
    let loops = own.loops.iter().map(|&(next, ref inner)| {
        let (held, arguments, body) = (held(place + 1), arguments(next, place + 1), level(inner, place + 1));
        let neighbours = String::from_iter(members(next.joined).map(|place| format!(" v{place}")));
        let comment = comment(&format!("For each {held} next to{neighbours}."));
        quote!(#comment for #held in search.candidates(#arguments) { #body })
    });
    let stores = own.summed.iter().map(|sum| {
        let (cell, name) = (cell(&Vec::from_iter(0..=place), sum.column), name(sum.marginal));
        quote!(#cell = #name;)
    });
    quote!(#(#declarations)* #(#terms)* #(#loops)* #(#stores)*)
}

/// `place` is the last that is filled.
fn product(factors: &[Factor], place: usize) -> TokenStream {
    let factor = |&factor: &Factor| match factor {
        Factor::Number(value) => number(value).into_token_stream(),
        Factor::Degree(place) => {
            let held = held(place);
            quote!(#held.degree())
        }
        Factor::Stored { column, site } => cell(&site.nodes(), column),
        Factor::Ways(next) => {
            let arguments = arguments(next, place + 1);
            quote!(search.count(#arguments))
        }
    };
    factors
        .iter()
        .map(factor)
        .reduce(|left, right| quote!(#left * #right))
        .expect("the last place is read or counted")
}

fn cell(places: &[usize], column: usize) -> TokenStream {
    let (ends, column) = (places.iter().copied().map(held), number(column));
    if places.len() == 1 {
        quote!(sums.at_node(#(#ends),*)[#column])
    } else {
        quote!(sums.at_arc(#(#ends),*)[#column])
    }
}
