//! Random graphs, and graphs made to have given graphlet totals, after Hočevar, "Graphlet counting".

mod geometric;
mod models;
mod proposals;
mod sticky;

use std::sync::atomic::AtomicBool;

pub use models::Model;
use proposals::Proposals;

use crate::base::monitor::Monitor;
use crate::catalogue::Graphlet;
use crate::dynamic::DynamicCounter;
use crate::{EdgeSource, Error, Graph};

/// The paper's number of steps.
const STEPS: u64 = 1_500_000;
const STEPS_BETWEEN_REPORTS: u64 = 1000;
/// The first temperature, in units of what one edge in all is worth to the objective.
const HEAT: f64 = 1.2;
/// The share of that which is left at the last step.
const COOLING: f64 = 0.01;

/// How to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// Chooses ends by degree, closes short paths, and now and then accepts a slightly worse graph.
    #[default]
    Annealing,
    /// The paper's: uniform changes, kept only if they improve.
    HillClimbing,
}

/// Changes a graph's edges until its induced graphlet totals approach a target.
///
/// The objective is the mean, over the graphlets, of |ln(total + 1) − ln(target + 1)|.
///
/// ```
/// use orbit_kernels::count_graphlets;
/// use orbit_kernels::generate::{Generator, Model, Search};
///
/// let target = count_graphlets::<4>(&Model::Geometric.graph(60, 200, 1)?)?;
/// let start = Model::Uniform.graph(60, 200, 2)?;
/// let generator = Generator::new(&target)?.search(Search::Annealing).seed(3);
/// let made = generator.steps(20_000).goal(0.1).run(&start)?;
/// assert!(made.objective < generator.objective(&count_graphlets::<4>(&start)?));
/// assert_eq!(made.totals, count_graphlets::<4>(&made.graph)?);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Generator<'a> {
    target: &'a [u128],
    size: usize,
    search: Search,
    steps: u64,
    goal: f64,
    seed: u64,
    progress: Option<&'a (dyn Fn(u64, f64) + Sync)>,
    cancel: Option<&'a AtomicBool>,
}

/// The best graph that a [`Generator`] met. See there for an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The graph, on the nodes of the start.
    pub graph: Graph,
    /// Its totals.
    pub totals: Vec<u128>,
    /// How far those are from the target.
    pub objective: f64,
    /// How many changes were tried.
    pub steps: u64,
}

impl<'a> Generator<'a> {
    /// Aims at the totals of all graphlets of up to 3, 4 or 5 nodes: 3, 9 or 30 numbers.
    pub fn new(target: &'a [u128]) -> Result<Self, Error> {
        let Some(size) =
            (3..=5).find(|&size| Graphlet::up_to(size).is_ok_and(|all| all.len() == target.len()))
        else {
            let given = target.len();
            return Err(Error::InvalidArgument(format!(
                "a target has 3, 9 or 30 totals, for up to 3, 4 or 5 nodes, not {given}"
            )));
        };
        Ok(Self {
            target,
            size,
            search: Search::default(),
            steps: STEPS,
            goal: 0.0,
            seed: 0,
            progress: None,
            cancel: None,
        })
    }

    /// Chooses the search.
    pub fn search(self, search: Search) -> Self {
        Self { search, ..self }
    }

    /// The most changes to try; 1.5 million unless told.
    pub fn steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// Stops early once the objective is this low; 0 unless told.
    pub fn goal(self, goal: f64) -> Self {
        Self { goal, ..self }
    }

    /// The same seed and options give the same graph.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Reports the steps taken and the best objective, every thousand steps.
    pub fn progress(self, report: &'a (dyn Fn(u64, f64) + Sync)) -> Self {
        Self { progress: Some(report), ..self }
    }

    /// Stops when the flag is raised, and gives the best graph so far.
    pub fn cancel(self, flag: &'a AtomicBool) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// How far some totals are from the target.
    pub fn objective(&self, totals: &[u128]) -> f64 {
        self.distance(totals.iter().copied())
    }

    fn distance(&self, totals: impl Iterator<Item = u128>) -> f64 {
        let gaps = totals
            .zip(self.target)
            .map(|(total, &target)| ((total as f64 + 1.0) / (target as f64 + 1.0)).ln().abs());
        gaps.sum::<f64>() / self.target.len() as f64
    }

    /// Searches from a start graph.
    pub fn run(&self, start: &impl EdgeSource) -> Result<Generated, Error> {
        let (start, monitor) = (start.to_graph()?, Monitor::new(None, self.cancel));
        let mut counter = DynamicCounter::new(self.size, &*start)?;
        let mut proposals = Proposals::new(start.node_count(), start.edges(), self.seed);
        let mut current = self.objective(counter.totals());
        let (mut best, mut totals, mut since_best) = (current, counter.totals().to_vec(), Vec::new());
        let mut steps = 0;
        while steps < self.steps && best > self.goal && start.node_count() > 1 && !monitor.is_cancelled() {
            let ((a, b), slack) = match self.search {
                Search::HillClimbing => (proposals.uniform(), 0.0),
                Search::Annealing => {
                    let temperature =
                        HEAT / (self.target[0] as f64 + 1.0) * COOLING.powf(steps as f64 / self.steps as f64);
                    (
                        proposals.guided(counter.graph.lend()),
                        -temperature * (1.0 - proposals.random.fraction()).ln(),
                    )
                }
            };
            let change = counter.price_edge(a, b)?;
            let next = self.distance(
                counter
                    .totals()
                    .iter()
                    .zip(&change)
                    .map(|(total, &change)| total.wrapping_add_signed(change)),
            );
            if a != b && next < current + slack {
                counter.toggle(a, b, &change)?;
                proposals.toggle((a, b));
                since_best.push((a, b));
                current = next;
                if current < best {
                    best = current;
                    totals.copy_from_slice(counter.totals());
                    since_best.clear();
                }
            }
            steps += 1;
            if let Some(report) = self.progress.filter(|_| steps % STEPS_BETWEEN_REPORTS == 0) {
                report(steps, best);
            }
        }
        since_best.into_iter().for_each(|edge| proposals.toggle(edge));
        Ok(Generated {
            graph: Graph::with_nodes(start.node_count(), proposals.into_edges())?,
            totals,
            objective: best,
            steps,
        })
    }
}
