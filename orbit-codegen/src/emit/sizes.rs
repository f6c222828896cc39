//! The file that ties the others together, and the types that say which sizes are compiled in.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::number;
use crate::catalogue::{Catalogue, Kind};

/// A generated file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Catalogue,
    Disconnected,
    Conversions(Kind),
    Equations(Kind, usize),
    Decomposition(Kind, usize),
}

impl Part {
    pub(crate) fn name(self) -> String {
        match self {
            Self::Catalogue => "catalogue".to_owned(),
            Self::Disconnected => "disconnected".to_owned(),
            Self::Conversions(kind) => format!("{kind}_conversions"),
            Self::Equations(kind, size) => format!("{kind}_equations_{size}"),
            Self::Decomposition(kind, size) => format!("{kind}_decomposition_{size}"),
        }
    }

    fn module(self) -> Ident {
        format_ident!("{}", self.name())
    }
}

pub(crate) fn root(catalogue: &Catalogue, parts: &[Part], files: &BTreeMap<String, String>) -> TokenStream {
    // Sums can be exchanged between builds whose passes are the same.
    let passes = files
        .iter()
        .filter(|file| file.0.contains("decomposition") || file.0.contains("equations"))
        .flat_map(|file| file.1.bytes());
    let fingerprint =
        number(passes.fold(0u64, |hash, byte| hash.wrapping_mul(0x100_0000_01b3) ^ u64::from(byte)));

    let modules = parts.iter().map(|part| {
        let (module, file) = (part.module(), format!("/{}.rs", part.name()));
        quote!(pub(crate) mod #module { include!(concat!(env!("OUT_DIR"), #file)); })
    });
    let sizes = 2..=catalogue.max_size();
    let kernels = Kind::ALL.map(|kind| {
        let sizes = sizes.clone().map(|size| {
            let optional = |part: Part, item: TokenStream| {
                let module = part.module();
                if parts.contains(&part) { quote!(Some(&#module::#item)) } else { quote!(None) }
            };
            let system = optional(Part::Equations(kind, size), quote!(SYSTEM));
            let program = optional(Part::Decomposition(kind, size), quote!(PROGRAM));
            let columns = number(catalogue.orbits_up_to(kind, size).len());
            quote!(OfSize { columns: #columns, system: #system, program: #program })
        });
        let conversions = Part::Conversions(kind).module();
        quote!(Kernels { sizes: &[#(#sizes),*], induced: #conversions::INDUCED })
    });
    let impls = sizes.clone().map(|size| {
        let [nodes, edges, graphlets] = Kind::ALL.map(|kind| number(catalogue.orbits_up_to(kind, size).len()));
        let has_edges = size <= super::catalogue::largest_size(catalogue, Kind::Edge);
        let size = number(size);
        let edges = has_edges.then(|| quote!(impl EdgeSize for Size<#size> { type EdgeRow<C: 'static> = [C; #edges]; }));
        quote!(impl NodeSize for Size<#size> { type NodeRow<C: 'static> = [C; #nodes]; type Totals = [u128; #graphlets]; } #edges)
    });
    let largest = number(catalogue.max_size());
    quote! {
        use crate::kind::{Kernels, OfSize};
        use crate::size::{EdgeSize, NodeSize, Size};

        pub(crate) const FINGERPRINT: u64 = #fingerprint;
        pub(crate) const MAX_SIZE: usize = #largest;
        pub(crate) static KERNELS: [Kernels; 3] = [#(#kernels),*];
        #(#impls)*
        #(#modules)*
    }
}
