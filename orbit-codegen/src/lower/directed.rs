//! Gives folded node patterns a cell for each way that their edges can point, and puts their terms into passes.
//!
//! Where arrows matter, a popcount or a skipped loop would lose them, so each core has one way to be listed.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::directed;
use crate::algebra::fold::{Folded, MarginalId, Weight};
use crate::algebra::site::Site;
use crate::catalogue::directed::DirectedCatalogue;
use crate::ir::directed::{DirectedKernel, DirectedProgram, Loops, Stored, Term};
use crate::pattern::{Error, SmallDigraph, SmallGraph, permutations};

/// `name` tells what each unknown is called.
pub(crate) fn lower(
    catalogue: &DirectedCatalogue,
    folded: &Folded,
    name: &dyn Fn(usize) -> String,
) -> Result<DirectedProgram, Error> {
    let mut refiner = Refiner { folded, cells: BTreeMap::new() };
    let (mut passes, mut stored) = (Vec::<DirectedKernel>::new(), BTreeMap::new());
    for (id, pass) in schedule(folded)? {
        let sums = refiner.marginal(id)?;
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
        let sums = match factors[..] {
            [only] if !stored.contains_key(&only.marginal) => refiner.marginal(only.marginal)?,
            _ => vec![refiner.sum(Loops::Clique(1), vec![0], factors.clone(), 1)],
        };
        let (purpose, column) =
            (format!("the maps of {}", name(unknown)), |pattern| catalogue.orbit_of(pattern, 0).0);
        row.terms.extend(sums.into_iter().map(|sum| sum.into_term(purpose.clone(), column)));
    }
    let to_gross = directed::to_gross(&directed::maps_from_gross(catalogue, &folded.unknowns));
    let to_induced = directed::to_induced(catalogue, &directed::gross_from_induced(catalogue, size));
    Ok(DirectedProgram { passes, stored, row, to_gross, to_induced })
}

/// The marginals that must be stored, each after its weights, with its pass. Cycles come last, in a pass of their own,
/// since they alone add to other rows than the pin's.
fn schedule(folded: &Folded) -> Result<Vec<(MarginalId, usize)>, Error> {
    let used = folded.behind(folded.products.iter().flatten());
    let factors = folded.products.iter().filter(|factors| factors.len() > 1).flatten();
    let weights = used.iter().flat_map(|&id| &folded[id].weights);
    let read: BTreeSet<_> = factors.chain(weights).map(|weight| weight.marginal).collect();
    let (mut passes, mut cycles) = (BTreeMap::<MarginalId, usize>::new(), Vec::new());
    for &id in &used {
        if loops_for(folded, id)? == Loops::Cycle {
            cycles.push(id);
        } else if read.contains(&id) {
            let after_weights = folded[id].weights.iter().map(|weight| passes[&weight.marginal] + 1);
            passes.insert(id, after_weights.max().unwrap_or(0));
        }
    }
    let next = passes.values().map(|pass| pass + 1).max().unwrap_or(0);
    Ok(passes.into_iter().chain(cycles.into_iter().zip(next..)).collect())
}

fn loops_for(folded: &Folded, id: MarginalId) -> Result<Loops, Error> {
    let (marginal, core) = (&folded[id], folded[id].core.graph);
    let is_bare = marginal.weights.is_empty() && matches!(marginal.root, Site::Node(_));
    let is_cycle = (0..core.size()).all(|node| core.degree(node) == 2);
    match core.size() {
        ..=3 if marginal.weights.iter().all(|weight| weight.symmetric) => Ok(Loops::Clique(core.size())),
        4 if is_bare && core.is_complete() => Ok(Loops::Clique(4)),
        4 if is_bare && is_cycle => Ok(Loops::Cycle),
        _ => Err(Error(format!("no directed loops give this marginal: {}", folded.definition(id)))),
    }
}

/// A term before its columns are known.
struct Sum {
    loops: Loops,
    root: Vec<usize>,
    multiple: usize,
    weights: Vec<Weight>,
    /// What it counts the maps of, by the arrows and then by each weight's cell. The root comes first in each.
    patterns: Vec<SmallDigraph>,
}

impl Sum {
    fn into_term(self, purpose: String, column: impl Fn(SmallDigraph) -> usize) -> Term {
        let Self { loops, root, multiple, weights, patterns } = self;
        Term { purpose, loops, root, multiple, weights, columns: patterns.into_iter().map(column).collect() }
    }
}

struct Refiner<'a> {
    folded: &'a Folded,
    /// The pattern of each cell of the stored marginals. That of an arc's cell lacks the arc itself.
    cells: BTreeMap<MarginalId, Vec<SmallDigraph>>,
}

impl Refiner<'_> {
    /// A sum for each way to lay the core on the variables of its loops. Equal ones become a multiple.
    fn marginal(&self, id: MarginalId) -> Result<Vec<Sum>, Error> {
        let (marginal, loops) = (&self.folded[id], loops_for(self.folded, id)?);
        let core = marginal.core.graph;
        let listed = SmallGraph::new(core.size(), loops.edges());
        let mut placements = BTreeMap::<_, usize>::new();
        for labels in permutations(core.size()).into_iter().filter(|labels| core.relabelled(labels) == listed)
        {
            let variable = |node: u8| labels[node as usize];
            let mut weights: Vec<_> = marginal.weights.iter().map(|weight| weight.map(variable)).collect();
            weights
                .sort_unstable_by_key(|weight| (std::cmp::Reverse(weight.site.set().count_ones()), *weight));
            let root = nodes(marginal.root.map(variable));
            // Each other node of a clique has its own turn as the pin. A cycle is listed twice, `v1` and `v3` swapped.
            match (loops, root[0]) {
                (Loops::Clique(_), 0) | (Loops::Cycle, 0..=2) => {
                    *placements.entry((root, weights)).or_default() += 1
                }
                _ => {}
            }
        }
        let sum = |((root, weights), ways): ((Vec<usize>, _), usize)| {
            let listings = if loops == Loops::Cycle && root != [1] { 2 } else { 1 };
            self.sum(loops, root, weights, ways / listings)
        };
        Ok(placements.into_iter().map(sum).collect())
    }

    fn sum(&self, loops: Loops, root: Vec<usize>, weights: Vec<Weight>, multiple: usize) -> Sum {
        let edges = loops.edges();
        let size = edges.iter().map(|&(a, b)| a.max(b) + 1).max().unwrap_or(1);
        let without_root = |pattern: SmallDigraph| {
            SmallDigraph::new(
                size,
                pattern.arcs().filter(|(from, to)| !(root.contains(from) && root.contains(to))),
            )
        };
        let mut patterns: Vec<_> = SmallDigraph::each_pointing(size, &edges).map(without_root).collect();
        for weight in &weights {
            let (cells, shared) = (&self.cells[&weight.marginal], &nodes(weight.site));
            let with_each_cell =
                |pattern: SmallDigraph| cells.iter().map(move |&cell| pattern.glued(cell, shared));
            patterns = patterns.into_iter().flat_map(with_each_cell).collect();
        }
        patterns.iter_mut().for_each(|pattern| *pattern = pattern.rooted_at(&root));
        Sum { loops, root, multiple, weights, patterns }
    }
}

fn nodes(site: Site) -> Vec<usize> {
    match site {
        Site::Whole => Vec::new(),
        Site::Node(node) => vec![node.into()],
        Site::Arc(from, to) => vec![from.into(), to.into()],
    }
}
