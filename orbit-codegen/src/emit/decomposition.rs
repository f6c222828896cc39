//! A plan as a module: one kernel for each pass, the products that make a row, and the solve.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::operands::{Lane, Needs, Operands};
use super::{doc, linear, nest, number, solve};
use crate::catalogue::{Catalogue, Kind};
use crate::decomposition::Plan;
use crate::decomposition::fold::Site;
use crate::decomposition::nest::{Loop, Route};

use crate::decomposition::schedule::is_pin;
use crate::decomposition::sum::{Domain, Side, Target};
use crate::substitution::gross_from_patterns;

pub(crate) fn module(catalogue: &Catalogue, plan: &Plan) -> TokenStream {
    let (bodies, needs): (Vec<_>, Vec<_>) =
        (0..plan.passes.len()).map(|index| nest::body(plan, index)).unzip();
    let kernels = bodies
        .iter()
        .zip(&needs)
        .enumerate()
        .map(|(index, (body, needs))| kernel(catalogue, plan, index, body, needs));
    let passes = plan.passes.iter().enumerate().map(|(index, pass)| {
        let (name, nodes, edges) = (format_ident!("pass{index}"), number(pass.node_columns), number(pass.edge_columns));
        let mut statements = pass.tasks.iter().flat_map(|task| &task.statements);
        let pin_only = statements.all(|statement| matches!(statement.target, Target::Output { site, .. } if is_pin(site)));
        let mut cores: Vec<_> = pass.tasks.iter().map(|task| plan.marginals[task.id.0].core.0).collect();
        cores.sort_unstable();
        cores.dedup();
        let cores = cores.into_iter().map(number);
        let Needs { spoke_reads, spoke_writes, walk_writes, .. } = &needs[index];
        let [reads, writes, walks] = [spoke_reads, spoke_writes, walk_writes].map(|lanes| lanes.iter().map(lane));
        quote!(Pass { cores: &[#(#cores),*], needs: #name::Nest::NEEDS, node_columns: #nodes, edge_columns: #edges, pin_only: #pin_only, spoke_reads: &[#(#reads),*], spoke_writes: &[#(#writes),*], walk_writes: &[#(#walks),*], narrow: at_pins::<#name::Nest, Narrow>, wide: at_pins::<#name::Nest, Wide> })
    });
    let patterns = patterns(catalogue, plan);
    let solve = solve::function(
        &format_ident!("gross"),
        "Takes off the maps in which nodes coincide",
        &gross_from_patterns(catalogue, plan),
    );
    quote! {
        use crate::decomposition::primitives::*;

        pub(crate) static PROGRAM: Program = Program {
            passes: &[#(#passes),*],
            narrow_patterns: patterns,
            widening_patterns: patterns,
            wide_patterns: patterns,
            gross: Solve { narrow: gross, wide: gross },
        };
        #(#kernels)*
        #patterns
        #solve
    }
}

fn lane(&Lane { column, backward }: &Lane) -> TokenStream {
    let (pass, index) = (number(column.pass), number(column.index));
    let direction = if column.pooled { quote!(None) } else { quote!(Some(#backward)) };
    quote!(Lane { pass: #pass, column: #index, backward: #direction })
}

/// Each is a module, so that the compiler can work on several at once.
fn kernel(
    catalogue: &Catalogue,
    plan: &Plan,
    index: usize,
    body: &TokenStream,
    needs: &Needs,
) -> TokenStream {
    let pass = &plan.passes[index];
    let definitions = pass.tasks.iter().map(|task| {
        format!("- column {}: {}", plan.columns[&task.id].index, plan.definition(catalogue, task.id))
    });
    let doc = doc([format!("The pass {}.", pass.frame), String::new()].into_iter().chain(definitions));
    let Needs {
        visits, links, link_counts, far_links, near_rows, far_rows, near_arcs, far_arcs, cycles, ..
    } = *needs;
    let side = |side: Side| format_ident!("{side:?}");
    let (name, near) = (format_ident!("pass{index}"), side(pass.frame.near));
    let far = pass
        .frame
        .far
        .map(|(far, least)| (side(far), number(least)))
        .map_or(quote!(None), |(far, least)| quote!(Some((Side::#far, #least))));
    let detail = |rows: bool, arcs: bool| {
        format_ident!(
            "{}",
            if arcs {
                "Arcs"
            } else if rows {
                "Bits"
            } else {
                "Nothing"
            }
        )
    };
    let (near_rows, far_rows) = (detail(near_rows, near_arcs), detail(far_rows, far_arcs));
    // Smaller kernels would gain little from more copies, and larger ones take too long to build.
    let copies = match plan.size {
        6.. => quote!(Few),
        5 if plan.kind != Kind::Total => quote!(All),
        _ => quote!(Some),
    };
    quote! {
        #doc
        mod #name {
            use super::*;

            pub(super) struct Nest;

            impl Kernel for Nest {
                const NEEDS: Needs = Needs {
                    near: Side::#near,
                    far: #far,
                    visits: #visits,
                    links: #links,
                    link_counts: #link_counts,
                    far_links: #far_links,
                    near_rows: Detail::#near_rows,
                    far_rows: Detail::#far_rows,
                    cycles: #cycles,
                };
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
                    let (graph, mut nodes, mut edges) = (frame.graph(), nodes.reborrow(), edges.reborrow());
                    #body
                }
            }
        }
    }
}

/// The function that multiplies marginals into the pattern counts of one node or one edge.
fn patterns(catalogue: &Catalogue, plan: &Plan) -> TokenStream {
    let mut operands = Operands::new(plan, None);
    operands.open(Loop::PIN);
    if plan.kind == Kind::Edge {
        operands.open(Loop { route: Route::Walk(0), domain: Domain::PIN, least: 0 });
    }
    let mut cells = quote!();
    for (orbit, pattern) in plan.patterns.iter().enumerate() {
        let pooled_alone = matches!(pattern.factors[..], [factor] if matches!(factor.site, Site::Arc(..)) && !factor.symmetric && plan.columns.get(&factor.marginal).is_some_and(|column| column.pooled));
        let directions = if plan.kind == Kind::Edge && !pooled_alone { 0..2 } else { 0..1 };
        let product = |flip: u8| {
            let factors = pattern.factors.iter().map(|factor| operands.weight(factor.map(|end| end ^ flip)));
            (factors.map(|factor| quote!(widen(#factor))).collect(), 1)
        };
        let (column, value) = (number(orbit), linear(directions.map(product).collect::<Vec<_>>()));
        cells.extend(quote!(row[#column] = #value;));
    }
    let inner = if plan.kind == Kind::Edge { operands.close() } else { quote!() };
    let outer = operands.close();
    let equations = catalogue.orbits_up_to(plan.kind, plan.size).iter().map(|orbit| {
        format!(
            "- {}{} ({}): {}",
            plan.kind.letter(),
            orbit.id.0,
            orbit.graph,
            plan.pattern_equation(orbit.id)
        )
    });
    let doc = doc(["The count of each orbit's pattern at one root.".to_owned(), String::new()]
        .into_iter()
        .chain(equations));
    let length = number(plan.patterns.len());
    quote! {
        #doc
        fn patterns<W: Word, V: Word>(graph: View, sums: &[Sums<W>], root: Root, row: &mut [V]) {
            let (v0, v1, arc01) = graph.root(root);
            let (row, widen) = (&mut row[..#length], V::widened::<W>);
            #outer
            #inner
            #cells
        }
    }
}
