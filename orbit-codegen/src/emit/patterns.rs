//! The module that a user's crate includes.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{doc, loops, number};
use crate::algebra::fold::Folded;
use crate::ir::verify::Verified;
use crate::pattern::{Counts, Kind, Pattern};

const VERSION: &str = env!("GENERATOR_VERSION");

/// The patterns with one kind of root, planned.
pub(crate) struct Group<'a> {
    pub kind: Kind,
    pub names: &'a [&'a str],
    pub patterns: &'a [Pattern],
    pub enumeration: Verified<'a>,
    pub decomposition: Option<&'a Decomposition>,
}

pub(crate) struct Decomposition {
    /// The column of each pattern that it counts.
    pub columns: Vec<usize>,
    pub folded: Folded,
    /// The items of a verified program.
    pub program: TokenStream,
}

pub(crate) fn module(groups: &[Group], counts: Counts) -> TokenStream {
    let (modules, sets) = (
        groups.iter().map(|group| compiled(group, counts)),
        groups.iter().map(|group| public(group, counts)),
    );
    quote! {
        ::orbit_kernels::__check_generator!(#VERSION);
        #(#sets)*
        #(#modules)*
    }
}

/// The library's end of the check that it and a user's module come from one generator.
pub(crate) fn version_check() -> TokenStream {
    let start = "these patterns were compiled by orbit-codegen ";
    let end =
        format!(", but orbit-kernels was built with {VERSION}; give both crates the same version and source");
    quote! {
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __check_generator {
            (#VERSION) => {};
            ($other:literal) => { compile_error!(concat!(#start, $other, #end)); };
        }
    }
}

/// The user's own lints should not judge what they did not write.
fn allowances() -> TokenStream {
    quote! {
        #[allow(
            warnings, unknown_lints, unused, unsafe_code, unreachable_pub, unused_qualifications, unused_results,
            elided_lifetimes_in_paths, single_use_lifetimes, clippy::all, clippy::pedantic, clippy::nursery,
            clippy::restriction
        )]
    }
}

fn public(group: &Group, counts: Counts) -> TokenStream {
    let (kind, allow) = (group.kind, allowances());
    let (set, function) =
        (format_ident!("{}S", kind.to_string().to_uppercase()), format_ident!("count_{kind}s"));
    let (module, counts) = (format_ident!("at_{kind}s"), format!("{counts:?}").to_lowercase());
    let columns =
        group.names.iter().zip(group.patterns).map(|(name, pattern)| format!("- `{name}`: {pattern}"));
    let heading =
        format!("The patterns that are counted at a {kind}, for `Query::patterns`, which takes options.");
    let set_doc = doc([heading.replace("a edge", "an edge"), String::new()].into_iter().chain(columns));
    let function_doc =
        doc([format!("The {counts} count of each pattern of [`{set}`], with a row for each {kind}.")]);
    quote! {
        #set_doc
        #allow
        pub static #set: ::orbit_kernels::PatternSet = #module::SET;

        #function_doc
        #allow
        pub fn #function(
            graph: &impl ::orbit_kernels::EdgeSource,
        ) -> ::core::result::Result<::orbit_kernels::Table<u64>, ::orbit_kernels::Error> {
            ::orbit_kernels::Query::patterns(&#set).table(graph)
        }
    }
}

fn compiled(group: &Group, counts: Counts) -> TokenStream {
    let (module, allow) = (format_ident!("at_{}s", group.kind.to_string()), allowances());
    let (at_edges, gross) = (group.kind == Kind::Edge, counts == Counts::Gross);
    let (names, nest) = (group.names, loops::pass(group.enumeration, 0));
    let sizes = group.patterns.iter().map(|pattern| number(pattern.graph.size()));
    let program = group.decomposition.iter().map(|decomposition| &decomposition.program);
    let decomposition = group.decomposition.map_or(quote!(None), decomposed);
    let safety = super::comment(
        "SAFETY: the generator's verifier has passed this program, for this version of the runtime.",
    );
    quote! {
        #allow
        mod #module {
            use ::orbit_kernels::__runtime::*;

            #safety
            pub(super) const SET: ::orbit_kernels::PatternSet = unsafe { ::orbit_kernels::PatternSet::from_compiled(&COMPILED) };

            static COMPILED: Compiled = Compiled {
                at_edges: #at_edges,
                gross: #gross,
                names: &[#(#names),*],
                sizes: &[#(#sizes),*],
                enumerator: Enumerator::of::<Nest>(),
                decomposition: #decomposition,
            };

            struct Nest;

            impl Enumeration for Nest {
                #[inline(always)]
                fn run<S: Search>(search: S, v0: S::Held, wanted: &[bool], out: &mut Credits) {
                    #nest
                }
            }

            #(mod decomposition {
                use ::orbit_kernels::__runtime::*;

                #program
            })*
        }
    }
}

fn decomposed(Decomposition { columns, folded, .. }: &Decomposition) -> TokenStream {
    let (unknowns, growths) = (&folded.unknowns, folded.growth_by_pattern());
    let patterns = columns.iter().enumerate().map(|(place, &column)| {
        let (column, (unknowns, multiples)): (_, (Vec<_>, Vec<_>)) = (
            number(column),
            unknowns
                .terms(place)
                .into_iter()
                .map(|(unknown, multiple)| (number(unknown.0), number(multiple)))
                .unzip(),
        );
        let growth = growths[place].map(number);
        quote!(Decomposed { column: #column, terms: &[#((#unknowns, #multiples)),*], growth: [#(#growth),*] })
    });
    let size = number(unknowns.size());
    quote!(Some(Decomposition { program: &decomposition::PROGRAM, size: #size, patterns: &[#(#patterns),*] }))
}
