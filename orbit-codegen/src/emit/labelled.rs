//! The labelled kernels of one size, and the order of each orbit's labels.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::loops::{self, key, product};
use super::{doc, number, parsed};
use crate::algebra::labelled::{LabelledElimination, Overcount};
use crate::ir::labelled::LabelledProgram;
use crate::ir::verify::Verified;
use crate::pattern::LabelOrder;

/// The file that includes those of the sizes. A graphlet's symmetries permute the places in its last orbit's order.
pub(crate) fn root(sizes: &[usize], orders: &[LabelOrder], symmetries: &[Vec<Vec<usize>>]) -> TokenStream {
    let modules = Vec::from_iter(sizes.iter().map(|size| format_ident!("size_{size}")));
    let files = sizes.iter().map(|size| format!("/labelled_{size}.rs"));
    let list = |nodes: &Vec<usize>| parsed(&format!("&{nodes:?}"));
    let orders = orders.iter().map(|LabelOrder { nodes, alike }| parsed(&format!("(&{nodes:?}, {alike:?})")));
    let symmetries = symmetries.iter().map(|group| {
        let group = group.iter().map(list);
        quote!(&[#(#group),*])
    });
    quote! {
        /// By orbit: the node of its graphlet that bears each label, and the places whose labels are sorted.
        pub(crate) static ORDERS: &[(&[u8], std::ops::Range<usize>)] = &[#(#orders),*];
        /// By graphlet: its automorphisms, on the places in its last orbit's order.
        pub(crate) static SYMMETRIES: &[&[&[usize]]] = &[#(#symmetries),*];
        /// By size from 2.
        pub(crate) static PROGRAMS: &[&crate::runtime::labelled::Program] = &[#(&#modules::PROGRAM),*];
        #(mod #modules { include!(concat!(env!("OUT_DIR"), #files)); })*
    }
}

pub(crate) fn module(verified: Verified, program: &LabelledProgram) -> TokenStream {
    let tree = verified.tree();
    let kept = Vec::from_iter(tree.outputs.iter().filter(|output| output.pass != tree.last_pass()));
    let passes = kept.iter().map(|output| {
        let rows = match output.at_arcs {
            _ if loops::writes_any_node(tree, output.pass) => quote!(AnyNode),
            true => quote!(ArcsOfPin),
            false => quote!(Pin),
        };
        let (key_labels, kernel) = (number(output.cells.labels()), parsed(&output.name));
        quote!(Pass { rows: Written::#rows, key_labels: #key_labels, kernel: #kernel })
    });
    let functions = kept.iter().map(|output| function(verified, &output.name, output.pass));
    let row = function(verified, "row", tree.last_pass());
    let (gross, induced) = (solve("gross", &program.to_gross), solve("induced", &program.to_induced));
    quote! {
        use crate::runtime::labelled::*;
        use crate::runtime::Word;
        use crate::runtime::valued::{Links, Valued};

        pub(crate) static PROGRAM: Program = Program { few: kernels(), dense: kernels(), hashed: kernels(), wide: kernels() };

        const fn kernels<W: Word, C: Cells<W>>() -> Kernels<W, C> {
            Kernels { passes: const { &[#(#passes),*] }, row, gross, induced }
        }
        #(#functions)*
        #row
        #gross
        #induced
    }
}

fn function(verified: Verified, name: &str, pass: usize) -> TokenStream {
    let (name, body) = (parsed(name), loops::pass(verified, pass));
    quote! {
        fn #name<W: Word, C: Cells<W>>(
            graph: Labelled,
            v0: usize,
            sums: &[Marginal<W>],
            buffers: &mut Buffers<W>,
            out: &mut Output<W, C>,
        ) {
            #body
        }
    }
}

fn solve(name: &str, steps: &[LabelledElimination]) -> TokenStream {
    let steps = steps.iter().map(|LabelledElimination { orbit, size, divisor, overcounts }| {
        let (own, divisor) = (number(orbit.0), number(*divisor));
        let finish = quote!(finish::<W, C, #divisor>(&mut maps[#own], &mut counts[#own]););
        if overcounts.is_empty() {
            return finish;
        }
        let labels = (1..*size).map(|node| format_ident!("l{node}"));
        let overcounts = overcounts.iter().map(|Overcount { orbit, labels, multiple }| {
            let (other, key) = (number(orbit.0), key(labels, 1, &|node| format!("l{node}")));
            let value = product(*multiple, ["negated".to_owned()].into_iter());
            quote!(maps[#other].add(#key, #value);)
        });
        quote! {
            #finish
            for &(key, count) in &counts[#own] {
                let ([#(#labels),*], negated) = (keys.unpack(key), -count);
                #(#overcounts)*
            }
        }
    });
    let (doc, name) = (doc([format!("From one node's numbers of maps to its {name} counts.")]), parsed(name));
    quote! {
        #doc
        fn #name<W: Word, C: Cells<W>>(keys: Keys, l0: u32, maps: &mut [C], counts: &mut [Vec<(u64, W)>]) {
            #(#steps)*
        }
    }
}
