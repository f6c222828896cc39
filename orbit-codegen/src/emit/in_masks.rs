//! The kernel for small graphs: every pass in one function.

use proc_macro2::TokenStream;
use quote::quote;

use super::{loops, number};
use crate::ir::verify::Verified;

pub(crate) fn module(verified: Verified) -> TokenStream {
    let (tree, last) = (verified.tree(), verified.tree().last_pass());
    let [node_columns, arc_columns] =
        [false, true].map(|at_arcs| number((0..last).map(|pass| tree.columns(pass, at_arcs)).sum::<usize>()));
    let (passes, row) = ((0..last).map(|pass| loops::pass(verified, pass)), loops::pass(verified, last));
    let unknowns = number(tree.columns(last, false));
    quote! {
        use crate::runtime::*;

        /// Appends each unknown's number of maps at each node.
        pub(crate) fn maps(graph: SmallGraph, maps: &mut Vec<Narrow>) {
            graph.with_popcount(#[inline(always)] |search| {
                let mut sums = SmallSums::<#node_columns, #arc_columns>::new(search);
                #(search.at_each_pin(#[inline(always)] |v0| { #passes });)*
                search.append_rows::<#unknowns>(maps, #[inline(always)] |v0, out| { #row });
            });
        }
    }
}
