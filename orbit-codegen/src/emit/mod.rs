//! Rust source from catalogues, systems and plans. Only this stage knows about tokens.

pub(crate) mod catalogue;
pub(crate) mod decomposition;
pub(crate) mod disconnected;
pub(crate) mod equations;
mod locals;
mod loops;
mod nest;
mod operands;
mod outputs;
mod prefetches;
mod sets;
pub(crate) mod sizes;
mod solve;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::small_graph::NodeSet;

/// Checks that tokens are a Rust file, and lays them out.
pub(crate) fn print(tokens: TokenStream) -> String {
    let file = syn::parse2(tokens).unwrap_or_else(|error| panic!("the generated code is not Rust: {error}"));
    format!("// Written by orbit-codegen.\n\n{}", prettyplease::unparse(&file))
}

/// A number without a type suffix.
fn number(value: impl TryInto<i128>) -> Literal {
    Literal::i128_unsuffixed(value.try_into().unwrap_or_else(|_| unreachable!("counts fit 127 bits")))
}

/// A set of nodes, in binary.
fn bits(set: NodeSet) -> Literal {
    format!("{set:#b}").parse().expect("a binary literal")
}

/// Doc comments, one for each line.
fn doc(lines: impl IntoIterator<Item = impl AsRef<str>>) -> TokenStream {
    let lines = lines.into_iter().map(|line| format!(" {}", line.as_ref()));
    quote!(#(#[doc = #lines])*)
}

/// The sum of some products, each with a coefficient, in the word type `W`.
fn linear(terms: impl IntoIterator<Item = (Vec<TokenStream>, i64)>) -> TokenStream {
    let mut terms: Vec<_> = terms.into_iter().filter(|term| term.1 != 0).collect();
    terms.sort_by_key(|term| term.1 < 0);
    let mut sum = if terms.first().is_none_or(|term| term.1 < 0) { quote!(W::ZERO) } else { quote!() };
    for (mut factors, coefficient) in terms {
        if coefficient.abs() != 1 || factors.is_empty() {
            let magnitude = number(coefficient.abs());
            factors.insert(0, quote!(W::of(#magnitude)));
        }
        let product = factors.into_iter().reduce(|a, b| quote!(#a * #b));
        sum = match coefficient {
            _ if sum.is_empty() => quote!(#product),
            ..0 => quote!(#sum - #product),
            _ => quote!(#sum + #product),
        };
    }
    sum
}
