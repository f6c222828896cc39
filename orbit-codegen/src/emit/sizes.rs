//! The file that ties the others together: the kernels of each kind and size.
//!
//! Each has a static of its own that names nothing larger, so that a program links only the sizes that it counts.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::number;
use super::part::Part;
use crate::catalogue::Catalogue;
use crate::pattern::Kind;
use crate::plan::tuning::LARGEST_IN_LANES;

pub(crate) fn root(catalogue: &Catalogue, parts: &[Part], files: &BTreeMap<String, String>) -> TokenStream {
    // Sums can be exchanged between builds whose passes are the same.
    let engines = parts.iter().filter(|part| matches!(part, Part::Equations(..) | Part::Decomposition(..)));
    let bytes = engines.flat_map(|part| files[&format!("{}.rs", part.name())].bytes());
    let fingerprint =
        number(bytes.fold(0u64, |hash, byte| hash.wrapping_mul(0x100_0000_01b3) ^ u64::from(byte)));

    let modules = parts.iter().map(|part| {
        let (module, file) = (part.module(), format!("/{}.rs", part.name()));
        quote!(pub(crate) mod #module { include!(concat!(env!("OUT_DIR"), #file)); })
    });
    let sizes_of = |kind| 2..=catalogue.largest_counted(kind);
    let statics = Kind::ALL
        .map(|kind| TokenStream::from_iter(sizes_of(kind).map(|size| kernels(catalogue, parts, kind, size))));
    let lists = Kind::ALL.map(|kind| {
        let names = sizes_of(kind).map(|size| kernels_name(kind, size));
        quote!(&[#(&#names),*])
    });
    let columns = |kind, size| number(catalogue.orbits_up_to(kind, size).len());
    let node_sizes = sizes_of(Kind::Node).map(|size| {
        let [nodes, totals] = [Kind::Node, Kind::Total].map(|kind| kernels_name(kind, size));
        let (orbits, graphlets, size) = (columns(Kind::Node, size), columns(Kind::Total, size), number(size));
        quote!($nodes!(#size, #nodes, #orbits, #totals, #graphlets);)
    });
    let edge_sizes = sizes_of(Kind::Edge).map(|size| {
        let (edges, orbits, size) = (kernels_name(Kind::Edge, size), columns(Kind::Edge, size), number(size));
        quote!($edges!(#size, #edges, #orbits);)
    });
    let version_check = super::patterns::version_check();
    quote! {
        use crate::runtime::*;

        #version_check
        pub(crate) const FINGERPRINT: u64 = #fingerprint;
        /// By kind, and by size from 2.
        pub(crate) static KERNELS: [&[&Kernels]; 3] = [#(#lists),*];
        #(#statics)*

        /// Calls two macros for each size, with the name of its kernels and its number of columns.
        macro_rules! for_each_size {
            ($nodes:ident, $edges:ident) => {
                #(#node_sizes)*
                #(#edge_sizes)*
            };
        }
        pub(crate) use for_each_size;
        #(#modules)*
    }
}

fn kernels_name(kind: Kind, size: usize) -> Ident {
    format_ident!("{}_{size}", kind.to_string().to_uppercase())
}

fn kernels(catalogue: &Catalogue, parts: &[Part], kind: Kind, size: usize) -> TokenStream {
    let (sizes, conversions) = (kind.smallest_size()..=size, Part::Conversions(kind).module());
    let present = |part: Part| parts.contains(&part).then(|| part.module());
    let systems = sizes.clone().filter_map(|size| present(Part::Equations(kind, size)));
    let [program, cliques] = [Part::Decomposition(kind, size), Part::Cliques(kind, size)]
        .map(|part| present(part).map_or(quote!(None), |module| quote!(Some(&#module::PROGRAM))));
    let in_masks = present(Part::InMasks(size)).filter(|_| kind == Kind::Node);
    let in_masks = in_masks.map_or(quote!(None), |module| quote!(Some(#module::maps)));
    let in_lanes = if kind != Kind::Total && (kind.smallest_size()..=LARGEST_IN_LANES).contains(&size) {
        let solve = super::in_lanes::solve(catalogue, kind, size);
        quote!(Some(#solve))
    } else {
        quote!(None)
    };
    let solves = sizes.clone().map(|size| format_ident!("INDUCED_{size}"));
    let induced = if size <= catalogue.largest_with_matrices() {
        quote!(Some(&[#(&#conversions::#solves),*]))
    } else {
        quote!(None)
    };
    let covers = sizes.map(|size| format_ident!("COVERS_{size}"));
    let (name, columns) = (kernels_name(kind, size), number(catalogue.orbits_up_to(kind, size).len()));
    quote! {
        pub(crate) static #name: Kernels = Kernels {
            columns: #columns,
            systems: &[#(&#systems::SYSTEM),*],
            program: #program,
            cliques: #cliques,
            in_masks: #in_masks,
            induced: #induced,
            in_lanes: #in_lanes,
            covers: &[#(&#conversions::#covers),*],
        };
    }
}
