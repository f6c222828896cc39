//! The published measures between two graphs, by name.

use std::str::FromStr;

use super::correlations::distance_above_diagonal;
use super::matrix::{Matrix, l1_distance};
use super::summary::Summary;
use super::{Correlations, DegreeDistributions, batches, frequencies};
use crate::base::monitor::Monitor;
use crate::{Count, Counter, EdgeSource, Error, Family, Graph, Table};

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
    /// `netemd`: the mean of the 73 orbits' [earth mover's distances](DegreeDistributions::earth_movers_distances).
    NetEmd,
    /// `netemd-smooth`: the same, with each count spread evenly over a width of 1.
    NetEmdSmooth,
}

impl Measure {
    /// Every measure. See [`Measure`] for an example.
    pub const ALL: &[Self] = &[
        Self::Gcd11,
        Self::Gcd73,
        Self::Gdda,
        Self::GddaGeometric,
        Self::Rgf,
        Self::RgfYaveroglu,
        Self::NetEmd,
        Self::NetEmdSmooth,
    ];

    /// The name that `parse` takes. See [`Measure`] for an example.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gcd11 => "gcd11",
            Self::Gcd73 => "gcd73",
            Self::Gdda => "gdda",
            Self::GddaGeometric => "gdda-geometric",
            Self::Rgf => "rgf",
            Self::RgfYaveroglu => "rgf-yaveroglu",
            Self::NetEmd => "netemd",
            Self::NetEmdSmooth => "netemd-smooth",
        }
    }

    /// Its value for two graphs. See [the module](super) for an example.
    pub fn between(self, counter: &Counter, a: &impl EdgeSource, b: &impl EdgeSource) -> Result<f64, Error> {
        Ok(self.matrix(counter, &[a.to_graph()?.into_owned(), b.to_graph()?.into_owned()])?.row(0)[1])
    }

    /// Its value for each two of these graphs, which are counted once each. See [`Matrix`] for an example.
    pub fn matrix(self, counter: &Counter, graphs: &[Graph]) -> Result<Matrix, Error> {
        let summaries = if self.takes_totals() {
            let totals = batches::totals(counter, self.size(), graphs)?;
            if self == Self::Rgf {
                frequencies::check_alike(&totals)?;
            }
            totals.into_iter().map(|totals| self.summary_of_totals(totals)).collect()
        } else {
            batches::summaries(counter, self.size(), graphs, |table| self.summary_of_table(table))?
        };
        let monitor = Monitor::new(None, counter.options.cancel);
        Summary::pairwise(&summaries, &monitor, |a, b| self.value(a, b))
    }

    pub(super) fn size(self) -> usize {
        if self == Self::Gcd11 { 4 } else { 5 }
    }

    fn takes_totals(self) -> bool {
        matches!(self, Self::Rgf | Self::RgfYaveroglu)
    }

    /// Counts one graph, in 64 bits unless that overflows.
    pub(crate) fn summary(self, counter: &Counter, graph: &Graph) -> Result<Summary, Error> {
        let counter = counter.gross(false);
        if self.takes_totals() {
            return Ok(self.summary_of_totals(counter.totals(Family::Orbits, self.size(), graph)?));
        }
        let query = counter.query(Family::Orbits).size(self.size());
        match query.table(graph) {
            Err(Error::Overflow { .. }) => self.summary_of_table(&query.wide().table(graph)?),
            narrow => self.summary_of_table(&narrow?),
        }
    }

    fn summary_of_table<C: Count>(self, table: &Table<C>) -> Result<Summary, Error> {
        Ok(match self {
            Self::Gcd11 => Summary::Correlations(Correlations::non_redundant(table)?.matrix),
            Self::Gcd73 => Summary::Correlations(Correlations::all(table)?.matrix),
            _ => Summary::Distributions(DegreeDistributions::new(table)?),
        })
    }

    pub(super) fn summary_of_totals(self, totals: Vec<u128>) -> Summary {
        let scale = if self == Self::Rgf { frequencies::original } else { frequencies::yaveroglu };
        Summary::Frequencies { scaled: scale(&totals), totals }
    }

    /// Fails if the value for two summaries is undefined. The names are those of their graphs.
    pub(crate) fn check(self, a: &Summary, b: &Summary, names: [&str; 2]) -> Result<(), Error> {
        match (self, a, b) {
            (Self::Rgf, Summary::Frequencies { totals: a, .. }, Summary::Frequencies { totals: b, .. }) => {
                frequencies::check_pair([a, b], |lacking| [names[lacking].into(), names[1 - lacking].into()])
            }
            _ => Ok(()),
        }
    }

    /// The value, but 1 less it for an agreement.
    pub(crate) fn distance(self, a: &Summary, b: &Summary) -> f64 {
        let value = self.value(a, b);
        if matches!(self, Self::Gdda | Self::GddaGeometric) { 1.0 - value } else { value }
    }

    fn value(self, a: &Summary, b: &Summary) -> f64 {
        match (a, b) {
            (Summary::Correlations(a), Summary::Correlations(b)) => distance_above_diagonal(a, b),
            (Summary::Frequencies { scaled: a, .. }, Summary::Frequencies { scaled: b, .. }) => {
                l1_distance(a, b)
            }
            (Summary::Distributions(a), Summary::Distributions(b)) => match self {
                Self::Gdda => mean(a.each_agreement(b)),
                Self::GddaGeometric => mean(a.each_agreement(b).map(f64::ln)).exp(),
                _ => mean(a.each_distance(b, self == Self::NetEmdSmooth)),
            },
            _ => unreachable!("a measure makes one kind of summary"),
        }
    }
}

impl FromStr for Measure {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        super::named("a measure between graphs", name, Self::ALL, Self::name)
    }
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}
