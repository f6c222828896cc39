//! Both solves of a size in one function, for several rows at once.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::number;
use super::part::Part;
use crate::catalogue::Catalogue;
use crate::pattern::Kind;

/// A closure for the root module, where the parts that it joins are in scope.
pub(super) fn solve(catalogue: &Catalogue, kind: Kind, size: usize) -> TokenStream {
    let (decomposition, conversions) =
        (Part::Decomposition(kind, size).module(), Part::Conversions(kind).module());
    let induced = (kind.smallest_size()..=size).map(|size| format_ident!("induced_{size}"));
    let columns = number(catalogue.orbits_up_to(kind, size).len());
    quote! {
        |simd, cells, to_induced| {
            solve_each::<#columns>(simd, cells, #[inline(always)] |row| {
                #decomposition::gross(row);
                if to_induced {
                    #(#conversions::#induced(row);)*
                }
            })
        }
    }
}
