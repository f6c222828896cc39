//! A program as a module: one kernel for each pass, the products that make a row, and the solve.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{block, doc, number, solve};
use crate::algebra::served::Served;
use crate::catalogue::OrbitId;
use crate::ir::code::{Declared, Item, Kernel, Lane, Need, Program};
use crate::ir::frame::FarNodes;
use crate::ir::plan::Plan;
use crate::ir::sum::Side;
use crate::ir::verify::Finished;

/// `name` tells what each unknown is called. The caller brings the runtime into scope.
pub(crate) fn module(finished: Finished, name: &dyn Fn(OrbitId) -> String) -> TokenStream {
    let program = finished.program();
    let passes = program.kernels.iter().map(|kernel| format_ident!("pass{}", kernel.pass));
    let kernels = program.kernels.iter().map(|kernel| pass(&program.plan, kernel));
    let products = products(program, name);
    let solve = solve::function("gross", "Takes off the maps in which nodes coincide", &program.to_gross);
    let (unknowns, steps) =
        (number(program.plan.folded.products.len()), solve::steps("gross", &program.to_gross));
    quote! {
        pub(crate) static PROGRAM: Program = Program {
            unknowns: #unknowns,
            passes: &[#(#passes::PASS),*],
            narrow_products: products,
            widening_products: products,
            wide_products: products,
            gross: Solve { narrow: gross, wide: gross },
            gross_steps: #steps,
        };
        #(#kernels)*
        #products
        #solve
    }
}

/// Each is a module, so that the Rust compiler can work on several at once.
fn pass(plan: &Plan, kernel: &Kernel) -> TokenStream {
    let (pass, name) = (&plan.passes[kernel.pass], format_ident!("pass{}", kernel.pass));
    let declared = kernel.declared.as_ref().expect("a finished kernel is declared");
    let columns = pass.tasks.iter().map(|task| {
        let rows = if plan.folded[task.id].root.set().count_ones() == 2 { "edge" } else { "node" };
        format!("- {rows} column {}: {}", plan.columns[&task.id].index, plan.folded.definition(task.id))
    });
    let doc = doc([format!("The pass {}.", pass.frame), String::new()].into_iter().chain(columns));

    let mut cores: Vec<_> = pass.tasks.iter().map(|task| plan.folded[task.id].core).collect();
    cores.sort_unstable();
    cores.dedup();
    let core_sizes = cores.iter().map(|core| number(core.graph.size()));
    let lanes = &kernel.lanes;
    let [node_columns, edge_columns, spoke_lanes] =
        [pass.node_columns, pass.edge_columns, lanes.spoke_writes.len()].map(number);
    let [spoke_reads, spoke_writes, walk_writes] =
        [&lanes.spoke_reads, &lanes.spoke_writes, &lanes.walk_writes].map(|lanes| lanes.iter().map(lane));
    let directed_columns = plan.directed_columns(kernel.pass).map(number);
    let [twins_pinned, joined_twins_pinned] = [pass.rivals().apart, pass.rivals().all].map(number);
    let (serves, guards) = (served(&kernel.serves), kernel.guards.iter().map(served));
    let (needs, pin_only) = (needs(kernel, declared), declared.pin_only);
    let (copies, body) = (format_ident!("{}", format!("{:?}", declared.copies)), block::body(&kernel.body));
    quote! {
        #doc
        mod #name {
            use super::*;

            pub(super) const PASS: Pass = Pass {
                core_sizes: &[#(#core_sizes),*],
                serves: #serves,
                guards: &[#(#guards),*],
                needs: Nest::NEEDS,
                node_columns: #node_columns,
                edge_columns: #edge_columns,
                directed_columns: &[#(#directed_columns),*],
                twins_pinned: #twins_pinned,
                joined_twins_pinned: #joined_twins_pinned,
                pin_only: #pin_only,
                spoke_reads: &[#(#spoke_reads),*],
                spoke_writes: &[#(#spoke_writes),*],
                walk_writes: &[#(#walk_writes),*],
                narrow: at_pins::<Nest, Narrow>,
                wide: at_pins::<Nest, Wide>,
            };

            struct Nest;

            impl Kernel for Nest {
                const NEEDS: Needs = #needs;
                const COPIES: Copies = Copies::#copies;

                #[inline(always)]
                fn run<W: Word, R: Rows>(
                    frame: &Frame,
                    masks: &Masks<R>,
                    sums: &[Sums<W>],
                    scratch: &mut Scratch<W>,
                    nodes: &mut Tally<W>,
                    edges: &mut Tally<W>,
                ) {
                    let (graph, v0) = (frame.graph(), frame.pin());
                    let mut out = Outputs::<W, #node_columns, #edge_columns, #spoke_lanes>::new(frame, nodes, edges);
                    #body
                }
            }
        }
    }
}

fn served(patterns: &Served) -> TokenStream {
    let words = patterns.words().iter().map(|word| super::parsed(&format!("{word:#x}")));
    quote!(&[#(#words),*])
}

fn lane(&Lane { column, backward }: &Lane) -> TokenStream {
    let (pass, index) = (number(column.pass), number(column.index));
    let direction = if column.pooled { quote!(None) } else { quote!(Some(#backward)) };
    quote!(Lane { pass: #pass, column: #index, backward: #direction })
}

fn needs(kernel: &Kernel, declared: &Declared) -> TokenStream {
    let has = |need: Need| declared.needs.contains(&need);
    let [visits, bundles, links, link_counts, far_links] =
        [Need::Visits, Need::Bundles, Need::Links, Need::LinkCounts, Need::FarLinks].map(has);
    let detail = |rows: Need, arcs: Need| match (has(rows), has(arcs)) {
        (_, true) => quote!(Detail::Arcs),
        (true, false) => quote!(Detail::Bits),
        (false, false) => quote!(Detail::Nothing),
    };
    let (near_rows, far_rows) =
        (detail(Need::NearRows, Need::NearArcs), detail(Need::FarRows, Need::FarArcs));
    let side = |side: Side| format_ident!("{side:?}");
    let far = kernel.frame.far.map_or(quote!(None), |FarNodes { side: far, least }| {
        let (far, least) = (side(far), number(least));
        quote!(Some((Side::#far, #least)))
    });
    let (near, cycles) = (side(kernel.frame.near), kernel.idle_without_cycles);
    quote! {
        Needs {
            near: Side::#near,
            far: #far,
            visits: #visits,
            bundles: #bundles,
            links: #links,
            link_counts: #link_counts,
            far_links: #far_links,
            near_rows: #near_rows,
            far_rows: #far_rows,
            cycles: #cycles,
        }
    }
}

fn products(program: &Program, name: &dyn Fn(OrbitId) -> String) -> TokenStream {
    let folded = &program.plan.folded;
    let equations = (0..)
        .map(OrbitId)
        .zip(&folded.unknowns.all)
        .map(|(id, unknown)| format!("- {} ({}): {}", name(id), unknown.pattern, folded.equation(id, name)));
    let doc = doc(["The number of maps of each pattern at one root.".to_owned(), String::new()]
        .into_iter()
        .chain(equations));
    let root = Item::OF_ROOT.map(|item| format_ident!("{item}", item = item.to_string()));
    let (length, body) = (number(folded.products.len()), block::body(&program.products));
    quote! {
        #doc
        fn products<S: Word, W: Word>(graph: View, sums: &[Sums<S>], root: Root, maps: &mut [W]) {
            let (#(#root),*) = graph.root(root);
            let maps = &mut maps[..#length];
            #body
        }
    }
}
