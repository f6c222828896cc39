//! Which model fits a graph, and the range of each model's degree distributions.

use std::sync::atomic::{AtomicUsize, Ordering};

use anyhow::Result;
use orbit_kernels::compare::Measure;
use orbit_kernels::fit::Study;
use orbit_kernels::generate::Model;
use orbit_kernels::{Count, Counter, Error, Family, Graph, Query, Table};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::undirected::SIZE;
use crate::progress::Progress;

/// Each drawn graph is counted, so a graph whose own count takes longer than this waits to be asked for its fit.
const MOST_SECONDS_OF_A_COUNT: f64 = 0.05;
/// A band is measured at every small count, and then at counts that grow by this part: about a pixel of a plot.
const STEP_DIVISOR: u128 = 8;

/// By the estimate, which does not depend on how busy the machine is.
pub fn is_quick(graph: &Graph) -> bool {
    let estimate = Query::new(Family::Orbits).size(SIZE).estimate(graph);
    estimate.is_ok_and(|estimate| estimate.seconds <= MOST_SECONDS_OF_A_COUNT)
}

/// The rows of `orbits fit`, each with the bands of the same drawn graphs.
pub fn fits(graph: &Graph, repeats: usize, seed: u64) -> Result<Vec<Value>> {
    let progress = Progress::new("fitting models");
    let show = |share: f64| progress.set(share / 2.0);
    let study = Study::new(Counter::new().progress(&show), Measure::Gcd11, graph)?.seed(seed);
    let fits = study.rank(Model::ALL, repeats)?;

    let counted = AtomicUsize::new(0);
    let bands_of = |model, number| {
        let bands = Bands::of_graph(&study.graph(model, number)?);
        let done = 1 + counted.fetch_add(1, Ordering::Relaxed);
        progress.set(0.5 + 0.5 * done as f64 / (fits.len() * repeats) as f64);
        bands
    };
    let mut rows = Vec::new();
    for fit in &fits {
        let each = (0..repeats).into_par_iter().map(|number| bands_of(fit.model, number));
        let bands = each.try_reduce_with(|a, b| Ok(a.widened(&b))).transpose()?;
        rows.push(json!({
            "model": fit.model.name(), "mean": fit.mean, "sd": fit.sd, "within": fit.within, "p": fit.p,
            "isRejected": fit.is_rejected(),
            "caveat": fit.caveat(),
            "bands": bands.map(|bands| bands.steps()),
        }));
    }
    Ok(rows)
}

/// The counts at which a band is measured.
fn levels() -> impl Iterator<Item = u128> {
    std::iter::successors(Some(1u128), |level| level.checked_add((level / STEP_DIVISOR).max(1)))
}

/// For each orbit and level, the fewest and the most nodes that reach it in some graphs. Further levels have none.
struct Bands(Vec<Vec<(usize, usize)>>);

impl Bands {
    fn of_graph(graph: &Graph) -> Result<Self, Error> {
        let query = Query::new(Family::Orbits).size(SIZE);
        match query.table(graph) {
            Err(Error::Overflow { .. }) => Ok(Self::of_table(&query.wide().table(graph)?)),
            narrow => Ok(Self::of_table(&narrow?)),
        }
    }

    fn of_table<C: Count>(table: &Table<C>) -> Self {
        let band = |orbit: usize| {
            let mut counts = Vec::from_iter(table.iter().map(|row| row[orbit]));
            counts.sort_unstable();
            let reaching = |level| counts.len() - counts.partition_point(|&count| count.into() < level);
            levels().map(reaching).take_while(|&nodes| nodes > 0).map(|nodes| (nodes, nodes)).collect()
        };
        Self((0..table.columns()).map(band).collect())
    }

    fn widened(mut self, other: &Self) -> Self {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            own.resize(own.len().max(other.len()), (0, 0));
            for (level, range) in own.iter_mut().enumerate() {
                let (fewest, most) = other.get(level).copied().unwrap_or_default();
                *range = (range.0.min(fewest), range.1.max(most));
            }
        }
        self
    }

    /// For each orbit, the last level of each run of equal ranges, with that range.
    fn steps(&self) -> Vec<Vec<(String, usize, usize)>> {
        let steps = |band: &Vec<(usize, usize)>| {
            let all = Vec::from_iter(levels().zip(band));
            let lasts = all.chunk_by(|a, b| a.1 == b.1).filter_map(<[_]>::last);
            lasts.map(|&(level, &(fewest, most))| (level.to_string(), fewest, most)).collect()
        };
        self.0.iter().map(steps).collect()
    }
}
