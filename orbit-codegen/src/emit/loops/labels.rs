//! Terms whose cell goes by labels. A product visits the cells of each factor.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Emitter, credit_of_cycle, hop, row};
use crate::emit::{number, parsed};
use crate::ir::loops::{At, Bulk, Target, Term};
use crate::pattern::LabelOrder;

pub(super) fn start() -> TokenStream {
    quote!(let (keys, l0) = (graph.keys, graph.label(v0));)
}

impl Emitter<'_> {
    /// `place` is the last that is filled.
    pub(super) fn by_labels(&self, term: &Term, place: usize, order: &LabelOrder) -> TokenStream {
        let Target::Output(At { output, places }) = &term.target else { unreachable!("it is verified") };
        let column = number(self.tree.outputs[*output].column);
        let label = |node| {
            if (1..=place).contains(&node) { format!("{}.value", hop(0, node)) } else { format!("l{node}") }
        };
        let key = key(order, places.len(), &label);
        let factors = (0..term.factors.len()).map(|factor| format!("w{factor}"));
        let mut body = match (Bulk::of(&term.counted), &places[..]) {
            (Some(Bulk::FourCycles), _) => {
                let (credit, value) = (credit_of_cycle(places[0]), product(term.multiple, factors));
                quote!(cycles.#credit(out, #value, |[l0, l1, l2, l3]| #key);)
            }
            (Some(Bulk::FourCliques), _) => {
                let value = product(term.multiple, std::iter::once("found".to_owned()));
                quote!(buffers.cliques.each(links, |[l1, l2, l3], found| out.cells[#column].add(#key, #value));)
            }
            (None, &[from, to]) => {
                let (hop, value) = (parsed(&hop(from, to)), product(term.multiple, factors));
                quote!(out.arcs.add(#hop, #key, #value);)
            }
            (None, _) => {
                let value = product(term.multiple, factors);
                quote!(out.cells[#column].add(#key, #value);)
            }
        };
        let mut end = order.nodes.len();
        for (factor, at) in Vec::from_iter(term.stored()).into_iter().enumerate().rev() {
            let source = &self.tree.outputs[at.output];
            let cells = parsed(&format!("sums[{}].cells(keys, {})", source.pass, row(&at.places)));
            let first = end - source.cells.labels();
            let (labels, value) =
                ((first..end).map(|node| format_ident!("l{node}")), format_ident!("w{factor}"));
            body = quote!(for ([#(#labels),*], #value) in #cells { #body });
            end = first;
        }
        body
    }
}

/// The key of the labels after the first `roots`, which the row tells. `label` spells one.
pub(in crate::emit) fn key(order: &LabelOrder, roots: usize, label: &dyn Fn(usize) -> String) -> TokenStream {
    let labels = Vec::from_iter(order.nodes[roots..].iter().copied().map(label)).join(", ");
    parsed(&match order.alike.len() {
        0 => format!("keys.pack([{labels}])"),
        _ => {
            format!("keys.pack(sorted([{labels}], {:?}))", order.alike.start - roots..order.alike.end - roots)
        }
    })
}

pub(in crate::emit) fn product(multiple: usize, factors: impl Iterator<Item = String>) -> TokenStream {
    let mut factors = Vec::from_iter(factors);
    if multiple != 1 || factors.is_empty() {
        factors.insert(0, format!("W::of({multiple})"));
    }
    parsed(&factors.join(" * "))
}
