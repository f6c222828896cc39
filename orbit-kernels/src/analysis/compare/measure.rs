//! The published measures between two graphs, by name.

use std::str::FromStr;

use super::matrix::{Matrix, l1_distance};
use super::{Correlations, DegreeDistributions, batches, frequencies};
use crate::{Counter, EdgeSource, Error, Graph};

/// Roughly the operations that comparing two summaries takes.
const PAIR_COST: usize = 1000;

/// A distance or an agreement between two graphs.
///
/// ```
/// use orbit_kernels::compare::Measure;
///
/// assert_eq!("gdda-geometric".parse(), Ok(Measure::GddaGeometric));
/// assert_eq!(Measure::ALL[0].name(), "gcd11");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// `gcd11`: the [graphlet correlation distance](Correlations) over 11 orbits of up to 4 nodes.
    Gcd11,
    /// `gcd73`: the same over all orbits of up to 5 nodes.
    Gcd73,
    /// `gdda`: the arithmetic mean of the 73 orbits' [agreements](DegreeDistributions::agreements). Equal graphs get 1.
    Gdda,
    /// `gdda-geometric`: their geometric mean.
    GddaGeometric,
    /// `rgf`: the relative graphlet frequency distance, the L1 distance of −ln(N / T) over the graphlets of
    /// 3 to 5 nodes, with N a graphlet's total and T their sum. It fails if just one graph lacks a graphlet.
    Rgf,
    /// `rgf-yaveroglu`: the same with −ln(N) / ln(T), and 0 where N is 0 or 1.
    RgfYaveroglu,
}

impl Measure {
    /// Every measure. See [`Measure`] for an example.
    pub const ALL: &[Self] =
        &[Self::Gcd11, Self::Gcd73, Self::Gdda, Self::GddaGeometric, Self::Rgf, Self::RgfYaveroglu];

    /// The name that `parse` takes. See [`Measure`] for an example.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gcd11 => "gcd11",
            Self::Gcd73 => "gcd73",
            Self::Gdda => "gdda",
            Self::GddaGeometric => "gdda-geometric",
            Self::Rgf => "rgf",
            Self::RgfYaveroglu => "rgf-yaveroglu",
        }
    }

    /// Its value for two graphs. See [the module](super) for an example.
    pub fn between(self, counter: &Counter, a: &impl EdgeSource, b: &impl EdgeSource) -> Result<f64, Error> {
        Ok(self.matrix(counter, &[a.to_graph()?.into_owned(), b.to_graph()?.into_owned()])?.row(0)[1])
    }

    /// Its value for each two of these graphs, which are counted once each. See [`Matrix`] for an example.
    pub fn matrix(self, counter: &Counter, graphs: &[Graph]) -> Result<Matrix, Error> {
        let distributions = || batches::summaries(counter, 5, graphs, DegreeDistributions::new);
        match self {
            Self::Gcd11 => pairwise(
                batches::summaries(counter, 4, graphs, Correlations::non_redundant)?,
                Correlations::distance_to_alike,
            ),
            Self::Gcd73 => pairwise(
                batches::summaries(counter, 5, graphs, Correlations::all)?,
                Correlations::distance_to_alike,
            ),
            Self::Gdda => pairwise(distributions()?, |a, b| mean(a.each_agreement(b))),
            Self::GddaGeometric => {
                pairwise(distributions()?, |a, b| mean(a.each_agreement(b).map(f64::ln)).exp())
            }
            Self::Rgf | Self::RgfYaveroglu => {
                let totals = batches::totals(counter, 5, graphs)?;
                let scale = if self == Self::Rgf {
                    frequencies::check_alike(&totals)?;
                    frequencies::original
                } else {
                    frequencies::yaveroglu
                };
                pairwise(totals.iter().map(|totals| scale(totals)).collect(), |a, b| l1_distance(a, b))
            }
        }
    }
}

impl FromStr for Measure {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        super::named("a measure between graphs", name, Self::ALL, Self::name)
    }
}

fn pairwise<T: Sync>(summaries: Vec<T>, value: impl Fn(&T, &T) -> f64 + Sync) -> Result<Matrix, Error> {
    Matrix::symmetric(summaries.len(), PAIR_COST, |a, b| value(&summaries[a], &summaries[b]))
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}
