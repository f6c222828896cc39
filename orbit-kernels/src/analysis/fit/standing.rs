//! How a graph stands among those drawn from one model.

use crate::compare::Matrix;
use crate::generate::Model;

/// A model is rejected at this p or below.
const LEVEL: f64 = 0.05;
/// Mean distances that differ by less than this share are equal, but for the order of their sums.
const ROUNDING: f64 = 1e-12;

/// How well one model fits a graph. See [the module](super) for an example.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The model.
    pub model: Model,
    /// The mean distance from the graph to the drawn graphs.
    pub mean: f64,
    /// The sample standard deviation of those distances.
    pub sd: f64,
    /// The mean distance between two drawn graphs. If the model fits, `mean` is about as small.
    pub within: f64,
    /// (1 + the drawn graphs that lie at least as far from the others, on average, as the graph does) / (1 + repeats).
    pub p: f64,
    /// How many graphs were drawn.
    pub repeats: usize,
}

impl Fit {
    /// From the distances among the graph, which is first, and two or more drawn ones.
    pub(super) fn new(model: Model, distances: &Matrix) -> Self {
        let own = &distances.row(0)[1..];
        let repeats = own.len() as f64;
        let mean = own.iter().sum::<f64>() / repeats;
        let squares: f64 = own.iter().map(|distance| (distance - mean) * (distance - mean)).sum();
        let from_others = |row: &[f64]| row[1..].iter().sum::<f64>() / (repeats - 1.0);
        let drawn = Vec::from_iter(distances.iter().skip(1).map(from_others));
        let as_far = drawn.iter().filter(|&&distance| distance >= mean * (1.0 - ROUNDING)).count();
        Self {
            model,
            mean,
            sd: (squares / (repeats - 1.0)).sqrt(),
            within: drawn.iter().sum::<f64>() / repeats,
            p: (1 + as_far) as f64 / (1.0 + repeats),
            repeats: own.len(),
        }
    }

    /// Whether p is at most 0.05, which takes at least 19 repeats. See [the module](super) for an example.
    pub fn is_rejected(&self) -> bool {
        self.p <= LEVEL
    }

    /// What to tell a reader who is shown this model as the best, if it does not fit or its fit says nothing. See
    /// [the module](super) for an example.
    pub fn caveat(&self) -> Option<String> {
        let Self { p, repeats, .. } = *self;
        let model = self.model.name();
        let is_least = p == 1.0 / (1.0 + repeats as f64);
        let least = format!("p = 1/{} is the least that {repeats} repeats allow", repeats + 1);
        Some(match (self.is_rejected(), is_least) {
            (true, true) => format!("even the nearest model, {model}, does not fit: {least}"),
            (true, false) => format!("even the nearest model, {model}, does not fit: p = {p:.4}"),
            (false, true) => {
                format!("even the nearest model, {model}, may not fit: {least}; more would tell")
            }
            (false, false) if self.mean == 0.0 => format!(
                "every graph drawn from the {model} model is at distance 0, as when the graph's size or degrees allow \
                 no other; so its fit says nothing"
            ),
            (false, false) => return None,
        })
    }
}
