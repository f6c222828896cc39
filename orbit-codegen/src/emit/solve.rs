//! Triangular solves.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{doc, entries, number, words};
use crate::algebra::substitution::Elimination;
use crate::ir::polynomial::Polynomial;
use crate::ir::solve::{Solve, StraightStep};

/// A function `name<W>(row: &mut [W])`.
pub(super) fn function(name: &str, purpose: &str, solve: &Solve) -> TokenStream {
    let terms: usize = solve.eliminations().iter().map(|step| step.multiples.len()).sum();
    let (table, (name, doc)) = (
        steps(name, solve),
        (format_ident!("{name}"), doc([format!("{purpose}: {terms} multiplications.")])),
    );
    match solve {
        Solve::Straight(steps) => {
            let body = straight(steps);
            quote! {
                #doc
                #[inline(always)]
                pub(crate) fn #name<W: solving::Cell>(row: &mut [W]) {
                    #body
                }
            }
        }
        Solve::Tabled(steps) => {
            let data = tabled(&table, steps);
            quote! {
                #data
                #doc
                #[inline(always)]
                pub(crate) fn #name<W: solving::Cell>(row: &mut [W]) {
                    substitute(#table, row);
                }
            }
        }
    }
}

/// The steps of that function as data, or none if it is straight-line code.
pub(super) fn steps(name: &str, solve: &Solve) -> TokenStream {
    let table = format_ident!("{}_STEPS", name.to_uppercase());
    if let Solve::Tabled(_) = solve { quote!(#table) } else { quote!(&[]) }
}

fn straight(steps: &[StraightStep]) -> TokenStream {
    let length = number(steps.iter().map(|step| step.elimination.orbit.0 + 1).max().unwrap_or(0));
    let mut tokens = quote!(let row = &mut row[..#length];);
    for StraightStep { elimination: Elimination { orbit, constant, divisor, multiples }, skips_zero } in steps
    {
        let (own, by) = (number(orbit.0), number(*divisor));
        let take_off = |from: usize, factors: Vec<usize>, multiple: i64| {
            let addend = Polynomial::from_iter([(factors, -multiple)]);
            let (from, (operator, amount)) =
                (number(from), words::change(&addend, |column| format!("row[{column}]")));
            quote!(row[#from] #operator #amount;)
        };
        tokens.extend((*constant != 0).then(|| take_off(orbit.0, Vec::new(), *constant)));
        tokens.extend((*divisor != 1).then(|| quote!(row[#own] /= W::of(#by);)));
        let others = multiples.iter().map(|&(other, multiple)| take_off(other.0, vec![orbit.0], multiple));
        tokens.extend(if *skips_zero {
            quote!(if row[#own] != W::ZERO { #(#others)* })
        } else {
            quote!(#(#others)*)
        });
    }
    tokens
}

fn tabled(name: &TokenStream, steps: &[Elimination]) -> TokenStream {
    let steps = steps.iter().map(|Elimination { orbit, constant, divisor, multiples }| {
        let (orbit, constant, divisor) = (number(orbit.0), number(*constant), number(*divisor));
        let multiples = entries(multiples.iter().copied());
        quote!(Elimination { orbit: #orbit, constant: #constant, divisor: #divisor, multiples: #multiples })
    });
    quote!(static #name: &[Elimination] = &[#(#steps),*];)
}
