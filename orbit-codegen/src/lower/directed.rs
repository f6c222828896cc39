//! Gives folded node patterns a cell for each way that their edges can point, and puts their terms into passes.

use std::collections::{BTreeMap, BTreeSet};

use super::listed;
use crate::algebra::directed;
use crate::algebra::fold::{Folded, MarginalId};
use crate::algebra::site::Site;
use crate::catalogue::directed::DirectedCatalogue;
use crate::ir::directed::{DirectedKernel, DirectedProgram, Stored, Term};
use crate::ir::listed::Placement;
use crate::pattern::{Error, SmallDigraph};

/// `name` tells what each unknown is called.
pub(crate) fn lower(
    catalogue: &DirectedCatalogue,
    folded: &Folded,
    name: &dyn Fn(usize) -> String,
) -> Result<DirectedProgram, Error> {
    let mut refiner = Refiner { cells: BTreeMap::new() };
    let (mut passes, mut stored) = (Vec::<DirectedKernel>::new(), BTreeMap::new());
    for (id, pass) in listed::schedule(folded)? {
        let sums = refiner.sums(listed::placements(folded, id)?);
        let cells = Vec::from_iter(sums.iter().flat_map(|sum| sum.patterns.clone()).collect::<BTreeSet<_>>());
        passes.resize_with(passes.len().max(pass + 1), DirectedKernel::default);
        let DirectedKernel { terms, node_columns, arc_columns } = &mut passes[pass];
        let width = if matches!(folded[id].root, Site::Arc(..)) { arc_columns } else { node_columns };
        let first_column = std::mem::replace(width, *width + cells.len());
        let column = |pattern| first_column + cells.partition_point(|&cell| cell < pattern);
        terms.extend(sums.into_iter().map(|sum| sum.into_term(format!("m{}", id.0), column)));
        stored.insert(id, Stored { pass, first_column, cells: cells.len() });
        refiner.cells.insert(id, cells);
    }

    let size = folded.unknowns.size();
    let mut row =
        DirectedKernel { node_columns: catalogue.orbits_up_to(size).len(), ..DirectedKernel::default() };
    for (unknown, factors) in folded.products.iter().enumerate() {
        let sums = refiner.sums(listed::of_product(folded, factors, |id| stored.contains_key(&id))?);
        let (purpose, column) =
            (format!("the maps of {}", name(unknown)), |pattern| catalogue.orbit_of(pattern, 0).0);
        row.terms.extend(sums.into_iter().map(|sum| sum.into_term(purpose.clone(), column)));
    }
    let to_gross = directed::to_gross(&directed::maps_from_gross(catalogue, &folded.unknowns));
    let to_induced = directed::to_induced(catalogue, &directed::gross_from_induced(catalogue, size));
    Ok(DirectedProgram { passes, stored, row, to_gross, to_induced })
}

/// A term before its columns are known.
struct Sum {
    placement: Placement,
    /// What it counts the maps of, by the arrows and then by each weight's cell. The root comes first in each.
    patterns: Vec<SmallDigraph>,
}

impl Sum {
    fn into_term(self, purpose: String, column: impl Fn(SmallDigraph) -> usize) -> Term {
        Term { purpose, placement: self.placement, columns: self.patterns.into_iter().map(column).collect() }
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
        let Placement { loops, root, weights, .. } = &placement;
        let (edges, size) = (loops.edges(), loops.variables());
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
