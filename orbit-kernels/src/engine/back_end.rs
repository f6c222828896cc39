//! What every back end can do, and the one function that chooses among them.

use super::job::Job;
use super::options::Engine;
use crate::Error;
use crate::table::Destination;

/// One way to make some columns. It holds nothing of a graph, so it serves a whole collection.
pub(crate) trait BackEnd<F: Form = Dense>: Sync {
    /// The engine that it belongs to.
    fn engine(&self) -> Engine;

    /// What can be told without an estimate, which takes a sample.
    fn fit(&self, job: &Job) -> Result<Fit, Error>;

    fn estimate(&self, job: &Job) -> Result<Cost, Error>;

    /// Prepares its sums, and gives every row.
    fn deliver(&self, job: &Job, destination: F::Destination<'_>) -> Result<(), Error>;
}

/// How rows are handed over.
pub(crate) trait Form: 'static {
    type Destination<'a>;
}

/// With a cell for every column.
pub(crate) struct Dense;

impl Form for Dense {
    type Destination<'a> = Destination<'a>;
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fit {
    /// It cannot do this job, or is a short cut that does not apply.
    Unfit,
    /// Its estimate decides.
    Possible,
    /// None that is listed after it would be much faster.
    Best,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Cost {
    /// On one thread of the reference machine.
    pub nanoseconds: f64,
    /// The most that it holds at once, apart from the graph, its ranking and the result.
    pub bytes: f64,
    /// Those of matrices of pairs that are not zero.
    pub entries: f64,
}

/// The first that is best, or else the cheapest. If the caller names an engine that any belongs to, only those compete.
pub(crate) fn choose<'a, F: Form>(
    back_ends: impl Iterator<Item = &'a dyn BackEnd<F>> + Clone,
    job: &Job,
) -> Result<&'a dyn BackEnd<F>, Error> {
    let is_named = |back_end: &&dyn BackEnd<F>| back_end.engine() == job.options.engine;
    let are_all_open = job.options.engine == Engine::Auto || !back_ends.clone().any(|own| is_named(&own));
    let mut rivals = Vec::new();
    for back_end in back_ends.filter(|back_end| are_all_open || is_named(back_end)) {
        match back_end.fit(job)? {
            Fit::Unfit => {}
            Fit::Possible => rivals.push(back_end),
            Fit::Best => return Ok(back_end),
        }
    }
    if let [only] = rivals[..] {
        return Ok(only);
    }
    let mut cheapest = None;
    for back_end in rivals {
        let time = back_end.estimate(job)?.nanoseconds;
        if cheapest.is_none_or(|(_, least)| time <= least) {
            cheapest = Some((back_end, time));
        }
    }
    Ok(cheapest.expect("each engine has a back end that fits every job").0)
}
