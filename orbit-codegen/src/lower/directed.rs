//! Gives folded node patterns a cell for each way that their edges can point, and puts their terms into passes.

use std::collections::{BTreeMap, BTreeSet};

use super::listed::{self, Placement};
use crate::algebra::directed;
use crate::algebra::fold::{Folded, MarginalId};
use crate::algebra::site::Site;
use crate::catalogue::directed::DirectedCatalogue;
use crate::ir::directed::DirectedProgram;
use crate::ir::loops::{Cell, Cells, Output, Tree, edges_of};
use crate::pattern::{Error, SmallDigraph};

/// The unknowns are all node orbits up to a size, and `names` has one for each.
pub(crate) fn lower(
    catalogue: &DirectedCatalogue,
    folded: &Folded,
    names: &[String],
) -> Result<DirectedProgram, Error> {
    let to_gross = directed::to_gross(&directed::maps_from_gross(catalogue, &folded.unknowns));
    let to_induced =
        directed::to_induced(catalogue, &directed::gross_from_induced(catalogue, folded.unknowns.size()));
    Ok(DirectedProgram { tree: tree(catalogue, folded, names)?, to_gross, to_induced })
}

/// What only the result reads is summed in the last pass, and never stored.
pub(crate) fn tree(catalogue: &DirectedCatalogue, folded: &Folded, names: &[String]) -> Result<Tree, Error> {
    let (mut tree, mut kept, mut refiner) =
        (Tree::default(), BTreeMap::new(), Refiner { cells: BTreeMap::new() });
    for (id, pass) in listed::schedule(folded)? {
        let sums = refiner.sums(listed::placements(folded, id)?);
        let cells = Vec::from_iter(sums.iter().flat_map(|sum| sum.patterns.clone()).collect::<BTreeSet<_>>());
        let (output, name, at_arcs) =
            (tree.outputs.len(), format!("m{}", id.0), matches!(folded[id].root, Site::Arc(..)));
        let column = tree.columns(pass, at_arcs);
        for sum in sums {
            let cell = sum.cell(|pattern| column + cells.partition_point(|&cell| cell < pattern));
            sum.placement.add_to(tree.block(pass), &kept, output, name.clone(), cell);
        }
        let meaning = folded.definition(id);
        tree.outputs.push(Output {
            name,
            meaning,
            at_arcs,
            pass,
            column,
            cells: Cells::ByArrows(cells.len()),
        });
        kept.insert(id, output);
        refiner.cells.insert(id, cells);
    }

    let (output, pass) = (tree.outputs.len(), tree.passes.len());
    for (factors, name) in folded.products.iter().zip(names) {
        for sum in refiner.sums(listed::of_product(folded, factors, |id| kept.contains_key(&id))?) {
            let cell = sum.cell(|pattern| catalogue.orbit_of(pattern, 0).0);
            sum.placement.add_to(tree.block(pass), &kept, output, format!("the maps of {name}"), cell);
        }
    }
    let cells = Cells::ByArrows(catalogue.orbits_up_to(folded.unknowns.size()).len());
    let (name, meaning) = ("maps".to_owned(), "maps has those of each directed orbit".to_owned());
    tree.outputs.push(Output { name, meaning, at_arcs: false, pass, column: 0, cells });
    Ok(tree)
}

/// A term before its columns are known.
struct Sum {
    placement: Placement,
    /// What it counts the maps of, by the arrows and then by each weight's cell. The root comes first in each.
    patterns: Vec<SmallDigraph>,
}

impl Sum {
    fn cell(&self, column: impl Fn(SmallDigraph) -> usize) -> Cell {
        let columns = self.patterns.iter().copied().map(column).collect();
        Cell::ByArrows { edges: edges_of(&self.placement.nest), columns }
    }
}

struct Refiner {
    /// The pattern of each cell of the stored marginals. That of an arc's cell lacks the arc itself.
    cells: BTreeMap<MarginalId, Vec<SmallDigraph>>,
}

impl Refiner {
    fn sums(&self, placements: Vec<Placement>) -> Vec<Sum> {
        placements.into_iter().map(|placement| self.sum(placement)).collect()
    }

    fn sum(&self, placement: Placement) -> Sum {
        let Placement { nest, root, weights, .. } = &placement;
        let (edges, size) = (edges_of(nest), nest.len() + 1);
        let without_root = |pattern: SmallDigraph| {
            SmallDigraph::new(
                size,
                pattern.arcs().filter(|(from, to)| !(root.contains(from) && root.contains(to))),
            )
        };
        let mut patterns: Vec<_> = SmallDigraph::each_pointing(size, &edges).map(without_root).collect();
        for weight in weights {
            let (cells, shared) = (&self.cells[&weight.marginal], &weight.site.nodes());
            let with_each_cell =
                |pattern: SmallDigraph| cells.iter().map(move |&cell| pattern.glued(cell, shared));
            patterns = patterns.into_iter().flat_map(with_each_cell).collect();
        }
        patterns.iter_mut().for_each(|pattern| *pattern = pattern.rooted_at(root));
        Sum { placement, patterns }
    }
}
