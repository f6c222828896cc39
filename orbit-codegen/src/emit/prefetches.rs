//! Requests for the rows that a pass will read or add to a little later.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::number;
use super::operands::{Needs, Operands};
use crate::decomposition::fold::Site;
use crate::decomposition::nest::{Loop, Route};
use crate::decomposition::passes::Pass;
use crate::decomposition::schedule::{Block, Sink, Step};
use crate::decomposition::sum::Target;

/// For the rows that lie scattered around a pin, which the work on its far nodes leaves time for.
pub(super) fn at_pin(pass: &Pass, needs: &Needs) -> TokenStream {
    let tables = needs.near_edge_rows.iter().map(|pass| format_ident!("edges{pass}"));
    let columns = number(pass.edge_columns);
    let lists = needs.far_lists.then(|| quote!(frame.prefetch_first_far_lists();));
    let own = (pass.edge_columns > 0).then(|| quote!(edges.prefetch(#columns * arc.edge());));
    let reads = (!needs.spoke_reads.is_empty()).then(|| quote!(spoke_reads.prefetch(frame.first_spoke(p1));));
    let writes = (!needs.spoke_writes.is_empty())
        .then(|| quote!(edges.prefetch(spoke_rows + lanes * frame.first_spoke(p1).get());));
    quote! {
        if frame.is_large() {
            #lists
            for p1 in frame.near().take(32) {
                let arc = frame.near_arc(p1);
                #(#tables.prefetch(arc);)* #own #reads #writes
            }
        }
    }
}

/// For the innermost open loop, if its reads are scattered over the graph, yet known well ahead.
pub(super) fn in_loop(operands: &mut Operands, pass: &Pass, inner: Loop, block: &Block) -> TokenStream {
    let variable = operands.depth() - 1;
    let walks_on = |step: &Step| matches!(step, Step::Loop(Loop { route: Route::Walk(from), .. }, _) if *from as usize == variable);
    if !pass.frame.deep {
        along_own_edges(operands)
    } else if inner.route == Route::Far && !operands.needs.far_links && block.steps.iter().any(walks_on) {
        operands.needs.far_lists = true;
        let slot = operands.index(variable);
        quote!(frame.prefetch_far_lists(#slot);)
    } else if inner.route == Route::Mask && variable == 2 && operands.domain(1).far {
        along_far_rows(operands, pass, block)
    } else {
        quote!()
    }
}

fn along_own_edges(operands: &Operands) -> TokenStream {
    let read = |table: &str, at: &str| {
        let passes = (0..operands.plan.passes.len())
            .filter(|pass| operands.is_bound(1, &format_ident!("{table}{pass}_at{at}")));
        passes.map(|pass| format_ident!("{table}{pass}")).collect::<Vec<_>>()
    };
    let (nodes, edges) = (read("nodes", "1"), read("edges", "01"));
    quote!(if let Some((node, arc)) = frame.ahead_of_near(p1) { #(#nodes.prefetch(node);)* #(#edges.prefetch(arc);)* })
}

/// The first and the last cell that a loop over a far node's row adds to, in the row of a later spoke.
fn along_far_rows(operands: &Operands, pass: &Pass, block: &Block) -> TokenStream {
    let columns = block.steps.iter().filter_map(|step| match *step {
        Step::Add((Sink::Marginal(id), statement)) => {
            matches!(statement.target, Target::Output { site: Site::Arc(1, 2) | Site::Arc(2, 1), .. })
                .then(|| operands.plan.columns[&id].index)
        }
        _ => None,
    });
    let Some((first, last)) = columns.clone().min().zip(columns.max()) else { return quote!() };
    let [first, last, width] = [first, last, pass.edge_columns].map(number);
    quote! {
        let ahead = #width * masks.far_arc_ahead(s1, p2).edge();
        edges.prefetch(ahead + #first);
        edges.prefetch(ahead + #last);
    }
}
