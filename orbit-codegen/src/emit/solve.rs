//! Triangular solves: straight-line code where it is short, and a table where it would swamp the compiler.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{doc, linear, number};
use crate::substitution::{Elimination, Substitution};

const MOST_STRAIGHT_TERMS: usize = 2000;
/// Dense orbits are absent at most nodes, and skipping a column this long repays the branch.
const WORTH_SKIPPING: usize = 12;

/// A function `name<W>(row: &mut [W])`.
pub(super) fn function(name: &Ident, purpose: &str, substitution: &Substitution) -> TokenStream {
    let terms: usize = substitution.iter().map(|step| step.multiples.len()).sum();
    let doc = doc([format!("{purpose}: {terms} multiplications.")]);
    let body = if terms <= MOST_STRAIGHT_TERMS { straight(substitution) } else { tabled(substitution) };
    quote! {
        #doc
        pub(crate) fn #name<W: Word>(row: &mut [W]) { #body }
    }
}

fn straight(substitution: &Substitution) -> TokenStream {
    let length = number(substitution.iter().map(|step| step.orbit.0 + 1).max().unwrap_or(0));
    let steps = substitution.iter().map(|Elimination { orbit, constant, divisor, multiples }| {
        let column = number(orbit.0);
        let rest = linear([(vec![quote!(row[#column])], 1), (Vec::new(), -constant)]);
        let by = number(*divisor);
        let own = match (constant, divisor) {
            (0, 1) => quote!(),
            (0, _) => quote!(row[#column] = #rest / W::of(#by);),
            _ => quote!(row[#column] = (#rest) / W::of(#by);),
        };
        let others = multiples.iter().map(|&(other, multiple)| {
            let (other, amount) = (number(other.0), linear([(vec![quote!(row[#column])], multiple)]));
            quote!(row[#other] = row[#other] - #amount;)
        });
        if multiples.len() >= WORTH_SKIPPING {
            quote!(#own if row[#column] != W::ZERO { #(#others)* })
        } else {
            quote!(#own #(#others)*)
        }
    });
    quote! {
        let row = &mut row[..#length];
        #(#steps)*
    }
}

fn tabled(substitution: &Substitution) -> TokenStream {
    let steps = substitution.iter().map(|Elimination { orbit, constant, divisor, multiples }| {
        let (orbit, constant, divisor) = (number(orbit.0), number(*constant), number(*divisor));
        let multiples = super::catalogue::entries(multiples.iter().copied());
        quote!(Elimination { orbit: #orbit, constant: #constant, divisor: #divisor, multiples: #multiples })
    });
    quote! {
        static STEPS: &[Elimination] = &[#(#steps),*];
        substitute(STEPS, row);
    }
}
