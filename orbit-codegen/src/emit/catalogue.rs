//! The catalogue and its matrices as static data.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{entries, number, solve};
use crate::algebra::matrices::Matrix;
use crate::catalogue::{Catalogue, OrbitId};
use crate::ir::solve::Solve;
use crate::pattern::Kind;

pub(crate) fn module(catalogue: &Catalogue) -> TokenStream {
    let graphlets = catalogue.graphlets().iter().map(|graphlet| {
        let orbit = |kind, root| graphlet.orbit(kind, root).map(|orbit| number(orbit.0));
        let edges = graphlet.graph.edges().map(|(a, b)| [a, b].map(number)).map(|[a, b]| quote!((#a, #b)));
        let node_orbits = (0..graphlet.graph.size()).filter_map(|node| orbit(Kind::Node, 1 << node));
        let numbered = graphlet.graph.size() <= catalogue.largest_counted(Kind::Edge);
        let edge_orbits = graphlet
            .graph
            .edges()
            .filter(|_| numbered)
            .filter_map(|(a, b)| orbit(Kind::Edge, 1 << a | 1 << b));
        let automorphisms = number(graphlet.automorphisms.len());
        quote! {
            GraphletData {
                edges: &[#(#edges),*],
                node_orbits: &[#(#node_orbits),*],
                edge_orbits: &[#(#edge_orbits),*],
                automorphisms: #automorphisms,
            }
        }
    });
    let without_edge =
        catalogue.orbits_up_to(Kind::Edge, catalogue.largest_counted(Kind::Edge)).iter().map(|orbit| {
            let sparser =
                orbit.graph.without_edge(orbit.root.trailing_zeros() as usize, orbit.root.ilog2() as usize);
            let graphlet = catalogue
                .orbit_within(Kind::Total, &sparser, sparser.nodes(), 0)
                .map(|graphlet| number(graphlet.id.0));
            graphlet.map_or(quote!(None), |graphlet| quote!(Some(#graphlet)))
        });
    let inverses = Kind::ALL.map(|kind| {
        let matrix = Matrix::induced_from_gross(catalogue, kind, catalogue.largest_with_matrices());
        let bits =
            |value: i64| i64::from(i16::try_from(value).expect("a multiple fits 16 bits").cast_unsigned());
        let columns = (0..matrix.order())
            .map(|column| entries(matrix.column(OrbitId(column)).map(|(row, value)| (row, bits(value)))));
        quote!(&[#(#columns),*])
    });
    let kinds = Kind::ALL.map(|kind| kind_data(catalogue, kind));
    quote! {
        use crate::runtime::*;

        pub(crate) static GRAPHLETS: &[GraphletData] = &[#(#graphlets),*];
        /// By edge orbit: the graphlet that is left without that edge, if it stays connected.
        pub(crate) static WITHOUT_EDGE: &[Option<u16>] = &[#(#without_edge),*];
        pub(crate) static KINDS: [KindData; 3] = [#(#kinds),*];
        /// By kind and orbit: the signed multiples of its gross count in the induced counts.
        pub(crate) static INDUCED_FROM_GROSS: [&[Entries]; 3] = [#(#inverses),*];
    }
}

fn kind_data(catalogue: &Catalogue, kind: Kind) -> TokenStream {
    let size = catalogue.largest_counted(kind);
    let orbits = catalogue.orbits_up_to(kind, size).iter().map(|orbit| {
        let graphlet = number(orbit.graphlet.0);
        quote!(OrbitData { graphlet: #graphlet })
    });
    let columns = |matrix: Matrix| {
        let columns = (0..matrix.order()).map(|column| entries(matrix.column(OrbitId(column))));
        quote!(&[#(#columns),*])
    };
    let [gross, within] = [Matrix::gross_from_induced, Matrix::induced_within]
        .map(|matrix| columns(matrix(catalogue, kind, catalogue.largest_with_matrices())));
    quote!(KindData { orbits: &[#(#orbits),*], gross: #gross, within: #within })
}

/// For each size of one kind, the covers of its orbits, and the solve from gross to induced counts if it has one.
pub(crate) fn conversions(catalogue: &Catalogue, kind: Kind, solves: &[Solve]) -> TokenStream {
    let sizes = kind.smallest_size()..=catalogue.largest_counted(kind);
    let matrix = Matrix::covers(catalogue, kind, *sizes.end());
    let covers = sizes.clone().map(|size| {
        let columns = catalogue.family(kind, size).iter().map(|orbit| entries(matrix.column(orbit.id)));
        let (name, length) = (format_ident!("COVERS_{size}"), number(columns.len()));
        quote!(pub(crate) static #name: [Entries; #length] = [#(#columns),*];)
    });
    let solves = sizes.zip(solves).map(|(size, solve)| {
        let (name, item) = (format_ident!("induced_{size}"), format_ident!("INDUCED_{size}"));
        let purpose = format!("From gross to induced counts at {size} nodes");
        let function = solve::function(&name.to_string(), &purpose, solve);
        quote! {
            pub(crate) static #item: Solve = Solve { narrow: #name, wide: #name };
            #function
        }
    });
    quote! {
        use crate::runtime::*;

        #(#covers)*
        #(#solves)*
    }
}
