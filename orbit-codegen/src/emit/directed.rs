//! The directed kernels of one size, and the directed catalogue.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::catalogue::entries;
use super::{comment, number, parsed, solve};
use crate::algebra::directed::Columns;
use crate::algebra::fold::Weight;
use crate::algebra::site::Site;
use crate::catalogue::directed::{DirectedCatalogue, LARGEST_WITH_ORBITS, ORIENTED};
use crate::ir::directed::{DirectedKernel, DirectedProgram, Term};
use crate::ir::listed::Loops;
use crate::ir::solve::Solve;
use crate::pattern::ARROWS;

/// The file that includes those of the sizes.
pub(crate) fn root(catalogue: &DirectedCatalogue, oriented: &Columns, weakenings: &Columns) -> TokenStream {
    let bytes = |bytes: &mut dyn Iterator<Item = u8>| Literal::byte_string(&Vec::from_iter(bytes));
    let ids = bytes(&mut catalogue.graphlets.iter().flat_map(|graphlet| graphlet.id.to_le_bytes()));
    let up_to = |size| number(catalogue.graphlets.partition_point(|graphlet| graphlet.size <= size));
    let graphlets = (0..=LARGEST_WITH_ORBITS + 1).map(up_to);
    let orbits =
        catalogue.orbits.iter().map(|orbit| parsed(&format!("({}, {:#b})", orbit.graphlet, orbit.nodes)));
    let (as_directed, oriented) =
        (ORIENTED.map(number), oriented.iter().map(|column| entries(column.clone().into_iter())));
    let weakenings = weakenings.iter().map(|column| entries(column.clone().into_iter()));

    let sizes = Vec::from_iter(2..=LARGEST_WITH_ORBITS);
    let modules = Vec::from_iter(sizes.iter().map(|size| format_ident!("size_{size}")));
    let files = sizes.iter().map(|size| format!("/directed_{size}.rs"));
    let columns = Vec::from_iter(sizes.iter().map(|&size| number(catalogue.orbits_up_to(size).len())));
    let sizes = sizes.iter().map(|&size| number(size));
    quote! {
        use crate::runtime::*;

        /// Each graphlet's id in four bytes, low byte first.
        pub(crate) static IDS: &[u8] = #ids;
        /// By size: the number of graphlets of up to that many nodes.
        pub(crate) static GRAPHLETS_UP_TO: &[usize] = &[#(#graphlets),*];
        /// Each orbit's graphlet, and the nodes that hold it.
        pub(crate) static ORBITS: &[(u16, u8)] = &[#(#orbits),*];
        /// The directed orbit that each oriented one is.
        pub(crate) static ORIENTED: &[u16] = &[#(#as_directed),*];
        /// By directed orbit: the oriented orbits that one instance of it adds to.
        pub(crate) static ORIENTATIONS: &[Entries] = &[#(#oriented),*];
        /// By directed orbit: the others that one copy of it holds, if some mutual pairs lose an arc.
        pub(crate) static WEAKENINGS: &[Entries] = &[#(#weakenings),*];
        /// By size from 2.
        pub(crate) static PROGRAMS: &[&directed::Program] = &[#(&#modules::PROGRAM),*];

        /// Calls a macro for each size, with its number of orbits.
        macro_rules! for_each_directed_size {
            ($each:ident) => {
                #($each!(#sizes, #columns);)*
            };
        }
        pub(crate) use for_each_directed_size;
        #(mod #modules { include!(concat!(env!("OUT_DIR"), #files)); })*
    }
}

pub(crate) fn module(program: &DirectedProgram) -> TokenStream {
    let names = (0..program.passes.len()).map(|pass| format!("pass{pass}")).chain(["row".to_owned()]);
    let kernels = Vec::from_iter(names.zip(program.passes.iter().chain([&program.row])));
    let mut passes = Vec::from_iter(kernels.iter().map(|(name, kernel)| {
        let (name, nodes, arcs) = (parsed(name), number(kernel.node_columns), number(kernel.arc_columns));
        let pin_only = kernel.terms.iter().all(|term| term.placement.root[0] == 0);
        quote!(Pass { node_columns: #nodes, arc_columns: #arcs, pin_only: #pin_only, narrow: #name, wide: #name })
    }));
    let row = passes.pop();
    let functions = kernels.iter().map(|(name, kernel)| function(program, name, kernel));
    let solves = [
        solve::function(
            "gross",
            "Takes off the maps in which nodes coincide",
            &Solve::Tabled(program.to_gross.clone()),
        ),
        solve::function(
            "induced",
            "From gross to induced counts",
            &Solve::Tabled(program.to_induced.clone()),
        ),
    ];
    quote! {
        use crate::runtime::directed::*;
        use crate::runtime::{Elimination, Entries, Solve, Sums, Tally, Word, solving, substitute};

        pub(crate) static PROGRAM: Program = Program {
            passes: &[#(#passes),*],
            row: #row,
            gross: Solve { narrow: gross, wide: gross },
            induced: Solve { narrow: induced, wide: induced },
        };
        #(#functions)*
        #(#solves)*
    }
}

fn function(program: &DirectedProgram, name: &str, kernel: &DirectedKernel) -> TokenStream {
    let tables = kernel.terms.iter().enumerate().map(|(place, term)| table(program, place, term));
    let within = |loops: Loops| {
        let terms = kernel.terms.iter().enumerate().filter(|(_, term)| term.placement.loops == loops);
        Vec::from_iter(terms.map(|(place, term)| statement(program, kernel, place, term)))
    };
    let [at_pin, at_near, at_link, at_clique] = [1, 2, 3, 4].map(|size| within(Loops::Clique(size)));
    let (name, columns, at_cycle) = (parsed(name), number(kernel.node_columns), within(Loops::Cycle));

    let links = (!at_link.is_empty() || !at_clique.is_empty()).then(|| {
        quote! {
            let (links, cliques) = buffers.links(graph, v0);
            for hop1 in links.starting() {
                for (hop2, hop12) in links.from(hop1) {
                    let arrows = 9 * hop1.arrow + 3 * hop2.arrow + hop12.arrow;
                    #(#at_link)*
                }
            }
            #(#at_clique)*
        }
    });
    let near = (!at_near.is_empty()).then(|| {
        quote! {
            for hop1 in graph.near(v0) {
                let arrows = hop1.arrow;
                #(#at_near)*
            }
        }
    });
    let start = if at_cycle.is_empty() {
        quote!(let (row, arrows) = (nodes.cells::<#columns>(v0 * #columns), 0);)
    } else {
        quote!(let cycles = buffers.cycles(graph, v0);)
    };
    quote! {
        fn #name<W: Word>(
            graph: Arrows,
            v0: usize,
            sums: &[Sums<W>],
            buffers: &mut Buffers<W>,
            nodes: &mut Tally<W>,
            arcs: &mut Tally<W>,
        ) {
            #(#tables)*
            #start
            #(#at_cycle)*
            #(#at_pin)*
            #near
            #links
        }
    }
}

fn table(program: &DirectedProgram, place: usize, term: &Term) -> TokenStream {
    let mut lengths = match term.placement.loops {
        Loops::Cycle => vec![ARROWS * ARROWS; 2],
        clique => vec![ARROWS.pow(clique.edges().len() as u32)],
    };
    lengths.extend(term.placement.weights.iter().map(|weight| program.stored[&weight.marginal].cells));
    let (mut item, mut items) =
        (quote!(u16), Vec::from_iter(term.columns.iter().map(|&column| parsed(&column.to_string()))));
    for &length in lengths.iter().rev() {
        let count = number(length);
        item = quote!([#item; #count]);
        items = items.chunks(length).map(|some| quote!([#(#some),*])).collect();
    }
    let name = format_ident!("COLUMNS{place}");
    quote!(static #name: #item = #(#items)*;)
}

fn statement(program: &DirectedProgram, kernel: &DirectedKernel, place: usize, term: &Term) -> TokenStream {
    let (table, purpose) =
        (format_ident!("COLUMNS{place}"), comment(&format!("A term of {}.", term.purpose)));
    let multiple = parsed(&format!("W::of({})", term.placement.multiple));
    let row = match (term.placement.loops, &term.placement.root[..]) {
        (Loops::Cycle, &[variable]) => {
            let (credit, columns) =
                (parsed(["at_pin", "at_near", "at_far"][variable]), number(kernel.node_columns));
            return quote!(#purpose cycles.#credit::<#columns>(nodes, &#table, #multiple););
        }
        (Loops::Clique(4), _) => return quote!(#purpose cliques.add(links, row, &#table, #multiple);),
        (_, &[_, end]) => parsed(&format!("arcs.cells::<{0}>(hop{end}.step * {0})", kernel.arc_columns)),
        _ => quote!(row),
    };
    let weights = term.placement.weights.iter().map(|&weight| cells(program, weight));
    let add = format_ident!("add{}", term.placement.weights.len());
    quote!(#purpose #add(#row, &#table[arrows], #multiple #(, #weights)*);)
}

fn cells(program: &DirectedProgram, weight: Weight) -> TokenStream {
    let stored = program.stored[&weight.marginal];
    let pass = &program.passes[stored.pass];
    let (table, columns, row) = match weight.site {
        Site::Arc(0, end) => ("edges", pass.arc_columns, format!("hop{end}.step")),
        Site::Arc(start, end) => ("edges", pass.arc_columns, format!("hop{start}{end}.step")),
        Site::Node(0) | Site::Whole => ("nodes", pass.node_columns, "v0".to_owned()),
        Site::Node(variable) => ("nodes", pass.node_columns, format!("hop{variable}.node")),
    };
    let column = if stored.first_column == 0 { String::new() } else { format!(" + {}", stored.first_column) };
    parsed(&format!("cells(sums[{}].{table}, {row} * {columns}{column})", stored.pass))
}
