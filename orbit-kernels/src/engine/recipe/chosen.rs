//! The decomposition of some orbits alone, with the kernels of the smallest size that has them all.

use crate::Error;
use crate::catalogue::shape::Shape;
use crate::engine::adapters::Joined;
use crate::engine::back_end::BackEnd;
use crate::engine::decomposition::{Decomposed, Demand};
use crate::runtime::Pass;

/// The induced solve skips zeros, so single columns repay their terms only while those are this many times fewer.
const GAIN_OF_SINGLE_COLUMNS: usize = 4;

/// None if the shape has no program.
pub(super) fn decomposed(
    shape: Shape,
    orbits: &[usize],
    gross: bool,
) -> Result<Option<Box<dyn BackEnd>>, Error> {
    if let Some(cliques) = cliques(shape, orbits) {
        return Ok(Some(Box::new(cliques)));
    }
    let Some(whole) = Decomposed::of(shape) else { return Ok(None) };
    let of_all = demand(shape, orbits, gross);
    let smaller_ones = shape.kind.shape(shape.size - 1).map_or(0, Shape::columns);
    let (large, small): (Vec<_>, Vec<_>) = orbits.iter().partition(|&&orbit| orbit >= smaller_ones);
    if !small.is_empty()
        && !large.is_empty()
        && spares_a_frame(whole.program.passes, &of_all, &demand(shape, &large, gross))
        && let Some(held) = decomposed(shape.smallest_with(&small)?, &small, gross)?
        && let Some(streamed) = decomposed(shape, &large, gross)?
    {
        let is_held = orbits.iter().map(|&orbit| orbit < smaller_ones).collect();
        return Ok(Some(Box::new(Joined { held, streamed, is_held })));
    }
    Ok(Some(Box::new(Decomposed { demand: Some(of_all), ..whole })))
}

/// None unless the shape has a program for its cliques, and each orbit is one of those. Its gross count is its induced one.
pub(super) fn cliques(shape: Shape, orbits: &[usize]) -> Option<Decomposed> {
    let program = shape.program_of_cliques()?;
    let mut demand = Demand::default();
    for &orbit in orbits {
        let place = shape.kind.clique_size(orbit)?.checked_sub(3)?;
        demand.need(place);
        demand.columns.push(vec![(place, 1)]);
    }
    Some(Decomposed { program, size: shape.size, orbits: None, demand: Some(demand) })
}

/// A pass that only the smaller orbits need builds a frame that their own size's kernels do without.
fn spares_a_frame(passes: &[Pass], of_all: &Demand, of_large: &Demand) -> bool {
    let is_for_small_alone = |pass: &Pass| of_all.needs_any(pass.serves) && !of_large.needs_any(pass.serves);
    passes.iter().any(|pass| !pass.is_shallow && is_for_small_alone(pass))
}

fn demand(shape: Shape, orbits: &[usize], gross: bool) -> Demand {
    let (inverse, mut demand) = (shape.kind.induced_from_gross(), Demand::default());
    if !gross && shape.columns() > inverse.len() {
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
    for (denser, multiples) in inverse.iter().enumerate().take(if gross { 0 } else { shape.columns() }) {
        for (orbit, multiple) in multiples.signed().filter(|&(orbit, _)| orbit != denser) {
            if !terms[orbit].is_empty() {
                terms[orbit].push((denser, multiple));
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
