//! Finds, for each term of folded node patterns, the labels of the cell that it adds to.

use std::collections::BTreeMap;

use super::listed;
use crate::algebra::fold::{Folded, MarginalId};
use crate::algebra::labelled::solve;
use crate::ir::labelled::{LabelledPass, LabelledProgram, Term};
use crate::ir::listed::Placement;
use crate::pattern::{Counts, Error, LabelOrder, SmallGraph};

/// The patterns are all node orbits up to a size, in order.
pub(crate) fn lower(folded: &Folded) -> Result<LabelledProgram, Error> {
    let (mut passes, mut stored) = (Vec::new(), BTreeMap::new());
    for (marginal, _) in listed::schedule(folded)? {
        let (mut terms, mut pattern) = (Vec::new(), SmallGraph::new(0, []));
        for placement in listed::placements(folded, marginal)? {
            let (found, graph) = term(placement, &stored, format!("m{}", marginal.0), 0)?;
            pattern = found.labels.renumbered(&graph);
            terms.push(found);
        }
        let key_labels = pattern.size() - folded[marginal].root.nodes().len();
        passes.push(LabelledPass { marginal, key_labels, terms });
        stored.insert(marginal, pattern);
    }
    let mut row = Vec::new();
    for (orbit, factors) in folded.products.iter().enumerate() {
        for placement in listed::of_product(folded, factors, |id| stored.contains_key(&id))? {
            row.push(term(placement, &stored, format!("the maps of o{orbit}"), orbit)?.0);
        }
    }
    let patterns = Vec::from_iter(folded.unknowns.all.iter().map(|unknown| unknown.pattern));
    let (to_gross, to_induced) = (solve(&patterns, Counts::Gross)?, solve(&patterns, Counts::Induced)?);
    Ok(LabelledProgram { passes, row, to_gross, to_induced })
}

/// A term, and the pattern that it counts the maps of: its core, with the `stored` pattern of each weight glued on.
fn term(
    placement: Placement,
    stored: &BTreeMap<MarginalId, SmallGraph>,
    purpose: String,
    output: usize,
) -> Result<(Term, SmallGraph), Error> {
    let (mut size, mut edges) = (placement.loops.variables(), placement.loops.edges());
    let mut labels_of_weights = Vec::new();
    for weight in &placement.weights {
        let (pattern, shared) = (&stored[&weight.marginal], weight.site.nodes());
        let added = pattern.size() - shared.len();
        let nodes = Vec::from_iter(shared.into_iter().chain(size..size + added));
        edges.extend(pattern.edges().map(|(a, b)| (nodes[a], nodes[b])));
        labels_of_weights.push(added);
        size += added;
    }
    let graph = SmallGraph::new(size, edges);
    let labels = LabelOrder::of(&graph, &placement.root)?;
    Ok((Term { purpose, placement, output, labels_of_weights, labels }, graph))
}
