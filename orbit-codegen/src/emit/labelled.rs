//! The labelled kernels of one size, and the order of each orbit's labels.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{comment, doc, number, parsed};
use crate::algebra::labelled::{LabelledElimination, Overcount};
use crate::algebra::site::Site;
use crate::ir::labelled::{LabelledPass, LabelledProgram, Term};
use crate::ir::listed::Loops;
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

pub(crate) fn module(program: &LabelledProgram) -> TokenStream {
    let name = |pass: &LabelledPass| format!("m{}", pass.marginal.0);
    let passes = program.passes.iter().map(|pass| {
        let rows = match &pass.terms[0].placement {
            placement if placement.loops == Loops::Cycle => quote!(AnyNode),
            placement if placement.root.len() == 2 => quote!(ArcsOfPin),
            _ => quote!(Pin),
        };
        let (key_labels, kernel) = (number(pass.key_labels), parsed(&name(pass)));
        quote!(Pass { rows: Written::#rows, key_labels: #key_labels, kernel: #kernel })
    });
    let functions = program.passes.iter().map(|pass| function(program, &name(pass), &pass.terms));
    let row = function(program, "row", &program.row);
    let (gross, induced) = (solve("gross", &program.to_gross), solve("induced", &program.to_induced));
    quote! {
        use crate::runtime::labelled::*;
        use crate::runtime::Word;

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

fn function(program: &LabelledProgram, name: &str, terms: &[Term]) -> TokenStream {
    let within = |loops: Loops| {
        let terms = terms.iter().filter(|term| term.placement.loops == loops);
        Vec::from_iter(terms.map(|term| statement(program, term)))
    };
    let [at_pin, at_near, at_link, at_clique] = [1, 2, 3, 4].map(|size| within(Loops::Clique(size)));
    let (name, at_cycle) = (parsed(name), within(Loops::Cycle));
    let cycles = (!at_cycle.is_empty()).then(|| quote!(let cycles = buffers.cycles(graph, v0);));
    let near = (!at_near.is_empty()).then(|| {
        quote! {
            for hop1 in graph.near(v0) {
                let l1 = hop1.label;
                #(#at_near)*
            }
        }
    });
    let cliques = (!at_clique.is_empty())
        .then(|| quote!(cliques.each(links, |[l1, l2, l3], found| { #(#at_clique)* });));
    let links = (!at_link.is_empty() || !at_clique.is_empty()).then(|| {
        quote! {
            let (links, cliques) = buffers.links(graph, v0);
            for hop1 in graph.near(v0) {
                for (hop2, step12) in links.from(hop1) {
                    let (l1, l2) = (hop1.label, hop2.label);
                    #(#at_link)*
                }
            }
            #cliques
        }
    });
    quote! {
        fn #name<W: Word, C: Cells<W>>(
            graph: Labelled,
            v0: usize,
            sums: &[Marginal<W>],
            buffers: &mut Buffers<W>,
            out: &mut Output<W, C>,
        ) {
            let (keys, l0) = (graph.keys, graph.label(v0));
            #cycles
            #(#at_cycle)*
            #(#at_pin)*
            #near
            #links
        }
    }
}

/// The key of the labels after the first `roots`, which the row tells.
fn key(LabelOrder { nodes, alike }: &LabelOrder, roots: usize) -> TokenStream {
    let labels = Vec::from_iter(nodes[roots..].iter().map(|node| format!("l{node}"))).join(", ");
    parsed(&match alike.len() {
        0 => format!("keys.pack([{labels}])"),
        _ => format!("keys.pack(sorted([{labels}], {:?}))", alike.start - roots..alike.end - roots),
    })
}

fn product(multiple: usize, factors: impl Iterator<Item = String>) -> TokenStream {
    let mut factors = Vec::from_iter(factors);
    if multiple != 1 || factors.is_empty() {
        factors.insert(0, format!("W::of({multiple})"));
    }
    parsed(&factors.join(" * "))
}

fn statement(program: &LabelledProgram, term: &Term) -> TokenStream {
    let Term { purpose, placement, output, labels_of_weights, labels } = term;
    let (purpose, key) = (comment(&format!("A term of {purpose}.")), key(labels, placement.root.len()));
    let found = (placement.loops == Loops::Clique(4)).then(|| "found".to_owned());
    let factors = (0..placement.weights.len()).map(|place| format!("w{place}")).chain(found);
    let (value, output) = (product(placement.multiple, factors), number(*output));
    let mut body = match (placement.loops, &placement.root[..]) {
        (Loops::Cycle, &[variable]) => {
            let credit = parsed(["at_pin", "at_near", "at_far"][variable]);
            quote!(cycles.#credit(out, #value, |[l0, l1, l2, l3]| #key);)
        }
        (_, &[_, end]) => {
            let hop = format_ident!("hop{end}");
            quote!(out.arcs.add(#hop, #key, #value);)
        }
        _ => quote!(out.cells[#output].add(#key, #value);),
    };
    let mut end = labels.nodes.len();
    for (place, (weight, count)) in placement.weights.iter().zip(labels_of_weights).enumerate().rev() {
        let pass = program.passes.iter().position(|pass| pass.marginal == weight.marginal);
        let row = match weight.site {
            Site::Arc(0, end) => format!("hop{end}.step"),
            Site::Arc(start, end) => format!("step{start}{end}"),
            Site::Node(0) | Site::Whole => "v0".to_owned(),
            Site::Node(variable) => format!("hop{variable}.node"),
        };
        let cells = parsed(&format!("sums[{}].cells(keys, {row})", pass.expect("a weight is stored")));
        let (labels, value) =
            ((end - count..end).map(|node| format_ident!("l{node}")), format_ident!("w{place}"));
        body = quote!(for ([#(#labels),*], #value) in #cells { #body });
        end -= count;
    }
    quote!(#purpose #body)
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
            let (other, key) = (number(orbit.0), key(labels, 1));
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
