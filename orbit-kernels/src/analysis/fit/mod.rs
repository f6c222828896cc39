//! Which random model a graph is most like, after Pržulj, and Yaveroğlu et al.
//!
//! Graphs are drawn from each [`Model`] with the graph's numbers of nodes and edges, or with its degrees. A model fits
//! if the graph is no further from them than they are from one another.
//!
//! ```
//! use orbit_kernels::Counter;
//! use orbit_kernels::compare::Measure;
//! use orbit_kernels::fit::Study;
//! use orbit_kernels::generate::Model;
//!
//! let network = Model::Geometric.graph(200, 800, 1)?;
//! let study = Study::new(Counter::new(), Measure::Gcd11, &network)?.seed(7);
//! let fits = study.rank(&[Model::Uniform, Model::Geometric], 30)?;
//! assert_eq!((fits[0].model, fits[0].caveat()), (Model::Geometric, None));
//! assert!(fits[1].is_rejected() && fits[1].mean > 2.0 * fits[1].within);
//! # Ok::<(), orbit_kernels::Error>(())
//! ```

mod standing;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

pub use standing::Fit;

use crate::base::monitor::Monitor;
use crate::base::random::Random;
use crate::base::{memory, parallel};
use crate::compare::Measure;
use crate::compare::summary::Summary;
use crate::engine::options::Options;
use crate::generate::Model;
use crate::{Counter, EdgeSource, Error, Graph};

/// A graph, a measure, and the way to draw graphs like it. See [the module](self) for an example.
///
/// A drawn graph depends on the graph, the seed, the model and its own number, and never on the threads. Each thread
/// holds one table at a time. Of the others there is only what the measure needs, for one model at a time.
#[derive(Clone, Debug)]
#[must_use]
pub struct Study<'a> {
    counter: Counter<'a>,
    measure: Measure,
    graph: Cow<'a, Graph>,
    summary: Summary,
    seed: u64,
}

impl<'a> Study<'a> {
    /// Counts the graph. An agreement counts as 1 less itself. The counter's progress is that of the draws.
    pub fn new(counter: Counter<'a>, measure: Measure, graph: &'a impl EdgeSource) -> Result<Self, Error> {
        let graph = graph.to_graph()?;
        let summary = measure.summary(&silent(counter, false), &graph)?;
        Ok(Self { counter, measure, graph, summary, seed: 0 })
    }

    /// Chooses the drawn graphs. It is 0 unless set.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Draws `repeats` graphs from each model, side by side, and gives the fits in order of their mean distance.
    ///
    /// It needs at least 2 repeats. With [`Measure::Rgf`] it fails unless all graphs lack the same graphlets.
    pub fn rank(&self, models: &[Model], repeats: usize) -> Result<Vec<Fit>, Error> {
        check_repeats(repeats)?;
        let models = Vec::from_iter(Model::ALL.iter().copied().filter(|model| models.contains(model)));
        if models.is_empty() {
            return Err(Error::InvalidArgument("a fit needs at least one model".into()));
        }
        // Distributions take about as long to compare as to draw, and other summaries no time at all.
        let comparing = if matches!(self.summary, Summary::Distributions(_)) { 0.5 } else { 0.0 };
        memory::ensure(size_of::<f64>() as u128 * (repeats as u128).min(1 << 60).pow(2))?;
        let monitor = self.counter.options.monitor();
        let mut fits = Vec::new();
        for &model in &models {
            let part = monitor.part(1.0 / models.len() as f64);
            let drawn = self.draw(model, 0..repeats, &part.part(1.0 - comparing))?;
            fits.push(self.finish(model, drawn, &part.part(comparing))?);
        }
        monitor.reach(1.0);
        fits.sort_by(|a, b| a.mean.total_cmp(&b.mean));
        Ok(fits)
    }

    /// The graph with this number among those drawn from a model.
    ///
    /// ```
    /// # use orbit_kernels::{Counter, compare::Measure, fit::Study, generate::Model};
    /// let network = Model::Geometric.graph(50, 150, 1)?;
    /// let study = Study::new(Counter::new(), Measure::Gcd11, &network)?;
    /// assert_eq!(study.graph(Model::Configuration, 3)?.edge_count(), 150);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn graph(&self, model: Model, number: usize) -> Result<Graph, Error> {
        // A stream for each model, by its name, so that no model's graphs depend on which others there are.
        let stream = model
            .name()
            .bytes()
            .fold(self.seed, |seed, letter| Random::numbered(seed, letter.into()).below(u64::MAX));
        let monitor = Monitor::new(None, self.counter.options.cancel);
        model.draw(&self.graph, Random::numbered(stream, number as u64), &monitor)
    }

    /// What the measure needs of the drawn graphs with these numbers, for those who spread them over machines. The
    /// bytes are not for keeping: only the same version reads them.
    ///
    /// ```
    /// # use orbit_kernels::{Counter, compare::Measure, fit::Study, generate::Model};
    /// let network = Model::Geometric.graph(50, 150, 1)?;
    /// let study = Study::new(Counter::new(), Measure::NetEmd, &network)?;
    /// let drawn = [study.summaries(Model::Sticky, 0..4)?, study.summaries(Model::Sticky, 4..10)?].concat();
    /// assert_eq!(study.fit_among(Model::Sticky, drawn)?, study.rank(&[Model::Sticky], 10)?[0]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn summaries(&self, model: Model, numbers: Range<usize>) -> Result<Vec<Vec<u8>>, Error> {
        let drawn = self.draw(model, numbers, &self.counter.options.monitor())?;
        Ok(drawn.into_iter().map(|summary| summary.to_bytes(self.measure)).collect())
    }

    /// One model's fit, from its [`Study::summaries`], which has an example.
    pub fn fit_among(
        &self,
        model: Model,
        summaries: impl IntoIterator<Item = impl AsRef<[u8]>>,
    ) -> Result<Fit, Error> {
        let drawn = summaries.into_iter().map(|bytes| Summary::from_bytes(self.measure, bytes.as_ref()));
        self.finish(model, drawn.collect::<Result<_, _>>()?, &self.counter.options.monitor())
    }

    fn draw(&self, model: Model, numbers: Range<usize>, monitor: &Monitor) -> Result<Vec<Summary>, Error> {
        let count = numbers.len();
        memory::ensure(count as u128 * size_of::<Result<Summary, Error>>() as u128)?;
        let counter = silent(self.counter, count > 1);
        let summarise = |number| {
            let summary = self.measure.summary(&counter, &self.graph(model, number)?)?;
            // The model's other summaries will be about as large.
            if number == numbers.start {
                memory::ensure(count as u128 * summary.bytes() as u128)?;
            }
            monitor.advance(1.0 / count as f64);
            Ok(summary)
        };
        let mut results = vec![Err(Error::Cancelled); count];
        let mut workers = vec![(); parallel::threads(usize::MAX).min(count)];
        // Numbers are handed out in order, so all before a failure are drawn, and the first error is always the same.
        let has_failed = AtomicBool::new(false);
        let is_wanted = |_: &_| !monitor.is_cancelled() && !has_failed.load(Ordering::Relaxed);
        parallel::share(&mut workers, numbers.clone().zip(&mut results).take_while(is_wanted), |_, draws| {
            for (number, result) in draws {
                *result = summarise(number);
                has_failed.fetch_or(result.is_err(), Ordering::Relaxed);
            }
        });
        results.into_iter().collect()
    }

    fn finish(&self, model: Model, mut summaries: Vec<Summary>, monitor: &Monitor) -> Result<Fit, Error> {
        check_repeats(summaries.len())?;
        let drawn = format!("a graph drawn from the {} model", model.name());
        for summary in &summaries {
            self.measure.check(&self.summary, summary, ["the given graph", &drawn])?;
        }
        summaries.insert(0, self.summary.clone());
        let distances = Summary::pairwise(&summaries, monitor, |a, b| self.measure.distance(a, b))?;
        Ok(Fit::new(model, &distances))
    }
}

/// A counter that reports no progress. It is `serial` inside work that is already spread over the threads.
fn silent(mut counter: Counter, serial: bool) -> Counter {
    counter.options = Options { progress: None, serial, ..counter.options };
    counter
}

fn check_repeats(repeats: usize) -> Result<(), Error> {
    if repeats < 2 {
        return Err(Error::InvalidArgument(format!(
            "a fit compares the drawn graphs with one another, so it needs at least 2 repeats, not {repeats}"
        )));
    }
    Ok(())
}
