//! Counts some orbits alone, with the kernels of the smallest size that has them all.

use std::ops::ControlFlow;

use super::options::Options;
use super::request::{Demand, Request, Selection};
use super::{decomposition, estimate};
use crate::base::memory;
use crate::catalogue::shape::Shape;
use crate::runtime::{Pass, Program};
use crate::table::{Cells, Destination, Sink};
use crate::{Engine, Error, Graph};

/// The induced solve skips zeros, so single columns repay their terms only while those are this many times fewer.
const GAIN_OF_SINGLE_COLUMNS: usize = 4;

pub(crate) fn count(
    options: &Options,
    shape: Shape,
    graph: &Graph,
    orbits: &[usize],
) -> Result<Cells, Error> {
    let (monitor, streaming) = (options.monitor(), Options { keeps_no_table: true, ..*options });
    let whole = streaming.request(shape, graph, Selection::All, &monitor)?;
    let cell_bytes = if options.wide { size_of::<u128>() } else { size_of::<u64>() };
    let request = Request { columns: orbits.len(), cell_bytes, ..whole };
    if let Some(program) = shape.program_of_cliques().filter(|_| options.engine != Engine::Equations)
        && let Some(demand) = demand_for_cliques(shape, orbits)
    {
        return decomposed(options, program, &Request { demand: Some(&demand), ..request }, orbits);
    }
    let is_decomposed = estimate::choose(&whole, options.engine) == Engine::Decomposition;
    let Some(program) = shape.program().filter(|_| is_decomposed && options.crowd(&whole, true).is_none())
    else {
        return picked(&streaming, &request, orbits);
    };
    let demand = demand(shape, orbits, options.gross);
    let smaller_ones = shape.kind.shape(shape.size - 1).map_or(0, Shape::columns);
    let (large, small): (Vec<_>, Vec<_>) = orbits.iter().partition(|&&orbit| orbit >= smaller_ones);
    if !small.is_empty() && !large.is_empty() {
        let of_large = self::demand(shape, &large, options.gross);
        if spares_a_frame(program.passes, &demand, &of_large) {
            let silent = Options { progress: None, ..*options };
            let parts = [
                count(&silent, shape.smallest_with(&small)?, graph, &small)?,
                count(options, shape, graph, &large)?,
            ];
            let sources = orbits.iter().map(|&orbit| usize::from(orbit >= smaller_ones));
            return interleaved(options, &request, &parts, sources);
        }
    }
    decomposed(options, program, &Request { demand: Some(&demand), ..request }, orbits)
}

fn decomposed(
    options: &Options,
    program: &Program,
    request: &Request,
    orbits: &[usize],
) -> Result<Cells, Error> {
    let cells =
        Destination::table(options.wide, |destination| decomposition::count(program, request, destination));
    request.monitor.advance(1.0);
    cells.map_err(|error| match error {
        Error::Overflow { node, other_end, orbit } => {
            Error::Overflow { node, other_end, orbit: orbits[orbit] }
        }
        other => other,
    })
}

/// None unless each orbit is that of a complete graph with a triangle. Its gross count is its induced one.
fn demand_for_cliques(shape: Shape, orbits: &[usize]) -> Option<Demand> {
    let mut demand = Demand::default();
    for &orbit in orbits {
        let place = shape.kind.clique_size(orbit)?.checked_sub(3)?;
        demand.need(place);
        demand.columns.push(vec![(place, 1)]);
    }
    Some(demand)
}

/// A pass that only the smaller orbits need builds a frame that their own size's kernels do without.
fn spares_a_frame(passes: &[Pass], of_all: &Demand, of_large: &Demand) -> bool {
    let is_for_small_alone = |pass: &Pass| of_all.needs_any(pass.serves) && !of_large.needs_any(pass.serves);
    passes.iter().any(|pass| !pass.is_shallow && is_for_small_alone(pass))
}

/// One table from two. `sources` tells which of them has each column.
fn interleaved(
    options: &Options,
    request: &Request,
    parts: &[Cells; 2],
    sources: impl Iterator<Item = usize> + Clone,
) -> Result<Cells, Error> {
    memory::ensure(request.table_bytes())?;
    let (mut cells, mut taken) = (Cells::zeros(options.wide, request.rows() * request.columns), [0; 2]);
    for (place, source) in (0..request.rows() * request.columns).zip(sources.cycle()) {
        cells.set(place, parts[source].get(taken[source]));
        taken[source] += 1;
    }
    Ok(cells)
}

/// An induced count is the gross one, with each denser orbit's copies of it taken off or put back by turns.
fn demand(shape: Shape, orbits: &[usize], gross: bool) -> Demand {
    let (data, mut demand) = (shape.kind.data(), Demand::default());
    if !gross && shape.columns() > data.gross.len() {
        // No matrix of this size is kept, so the whole induced solve runs.
        let denser = shape.at_least_as_dense(orbits);
        (0..denser.len()).filter(|&orbit| denser[orbit]).for_each(|orbit| demand.need(orbit));
        demand.of_induced = true;
        demand.columns = orbits.iter().map(|&orbit| vec![(orbit, 1)]).collect();
        return demand;
    }
    let mut terms = vec![Vec::new(); shape.columns()];
    orbits.iter().for_each(|&orbit| terms[orbit] = vec![(orbit, 1)]);
    let mut all_terms = 0;
    for (denser, copies) in data.gross.iter().enumerate().take(if gross { 0 } else { shape.columns() }) {
        for (orbit, copies) in copies.iter().filter(|&(orbit, _)| orbit != denser) {
            let sign = if (shape.kind.edge_count(denser) + shape.kind.edge_count(orbit)).is_multiple_of(2) {
                1
            } else {
                -1
            };
            if !terms[orbit].is_empty() {
                terms[orbit].push((denser, sign * copies as i64));
            }
            all_terms += 1;
        }
    }
    terms.iter().flatten().for_each(|&(orbit, _)| demand.need(orbit));
    let own_terms: usize = orbits.iter().map(|&orbit| terms[orbit].len() - 1).sum();
    demand.of_induced = GAIN_OF_SINGLE_COLUMNS * own_terms > all_terms;
    let column = |&orbit: &usize| if demand.of_induced { vec![(orbit, 1)] } else { terms[orbit].clone() };
    demand.columns = orbits.iter().map(column).collect();
    demand
}

/// For the engines that can only count every column.
fn picked(options: &Options, request: &Request, orbits: &[usize]) -> Result<Cells, Error> {
    memory::ensure(request.table_bytes())?;
    let (mut cells, mut failure) = (Cells::zeros(options.wide, request.rows() * orbits.len()), Ok(()));
    let mut keep = |rows: std::ops::Range<usize>, counts: &[u128]| {
        for (row, counts) in rows.zip(counts.chunks(request.shape.columns().max(1))) {
            for (place, &orbit) in (row * orbits.len()..).zip(orbits) {
                if !cells.set(place, counts[orbit]) {
                    let (node, other_end) = request.ends(row);
                    failure = Err(Error::Overflow { node, other_end, orbit });
                    return ControlFlow::Break(());
                }
            }
        }
        ControlFlow::Continue(())
    };
    options.deliver(
        request.shape,
        request.graph,
        Selection::All,
        request.monitor,
        Destination::Wide(Sink::Stream(&mut keep)),
    )?;
    failure.map(|()| cells)
}
