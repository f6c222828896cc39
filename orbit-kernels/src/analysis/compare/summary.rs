//! What a measure keeps of a graph once its table is dropped.

use super::{DegreeDistributions, Matrix};
use crate::Error;
use crate::base::monitor::Monitor;

/// Roughly the operations that comparing two summaries takes at least, and for each count in a distribution.
const PAIR_COST: usize = 1000;
const COST_OF_A_COUNT: usize = 20;

#[derive(Clone, Debug)]
pub(crate) enum Summary {
    Correlations(Matrix),
    Distributions(DegreeDistributions),
    Frequencies { totals: Vec<u128>, scaled: Vec<f64> },
}

impl Summary {
    /// The matrix of a symmetric function.
    pub(crate) fn pairwise(
        summaries: &[Self],
        monitor: &Monitor,
        value: impl Fn(&Self, &Self) -> f64 + Sync,
    ) -> Result<Matrix, Error> {
        let order = summaries.len();
        let share = 2.0 / (order as f64 * (order as f64 + 1.0));
        let cost = summaries.iter().map(Self::cost).max().unwrap_or(0);
        let matrix = Matrix::symmetric(order, cost, |a, b| {
            if monitor.is_cancelled() {
                return 0.0;
            }
            monitor.advance(share);
            value(&summaries[a], &summaries[b])
        });
        monitor.check()?;
        matrix
    }

    fn cost(&self) -> usize {
        match self {
            Self::Distributions(own) => {
                PAIR_COST + COST_OF_A_COUNT * own.orbits.iter().map(Vec::len).sum::<usize>()
            }
            _ => PAIR_COST,
        }
    }

    /// About what it takes in memory.
    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Correlations(matrix) => size_of_val(matrix.as_slice()),
                Self::Distributions(own) => own.orbits.iter().map(|counts| size_of_val(&counts[..])).sum(),
                Self::Frequencies { totals, scaled } => size_of_val(&totals[..]) + size_of_val(&scaled[..]),
            }
    }
}
