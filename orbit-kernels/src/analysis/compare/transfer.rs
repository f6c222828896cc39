//! A summary as bytes, on its way between two machines that run the same version.
//!
//! After a line with the version and the measure come whole numbers, seven bits to a byte and the lowest first.

use super::summary::Summary;
use super::{DegreeDistributions, Matrix, Measure};
use crate::Error;
use crate::catalogue::choice::GCD_11;
use crate::catalogue::{Graphlet, Orbit};

/// Set in each byte of a number but its last.
const MORE: u8 = 0x80;

fn heading(measure: Measure) -> String {
    format!("orbit-kernels {} {}\n", env!("CARGO_PKG_VERSION"), measure.name())
}

impl Summary {
    pub(crate) fn to_bytes(&self, measure: Measure) -> Vec<u8> {
        let mut bytes = heading(measure).into_bytes();
        let mut put = |mut number: u128| {
            while number >= MORE.into() {
                bytes.push(number as u8 | MORE);
                number >>= 7;
            }
            bytes.push(number as u8);
        };
        match self {
            Self::Correlations(matrix) => {
                matrix.as_slice().iter().for_each(|cell| put(cell.to_bits().into()))
            }
            Self::Frequencies { totals, .. } => totals.iter().copied().for_each(put),
            Self::Distributions(own) => {
                put(own.nodes as u128);
                for counts in &own.orbits {
                    put(counts.len() as u128);
                    counts.iter().flat_map(|&(count, nodes)| [count, nodes as u128]).for_each(&mut put);
                }
            }
        }
        bytes
    }

    pub(crate) fn from_bytes(measure: Measure, bytes: &[u8]) -> Result<Self, Error> {
        let heading = heading(measure);
        let summary = bytes.strip_prefix(heading.as_bytes()).and_then(|rest| {
            let mut numbers = Numbers(rest);
            numbers.summary(measure).filter(|_| numbers.0.is_empty())
        });
        summary.ok_or_else(|| {
            Error::InvalidArgument(format!("a summary is not a whole one of {}", heading.trim_end()))
        })
    }
}

/// The bytes that are left. Each method gives none if they are not what it reads.
struct Numbers<'a>(&'a [u8]);

impl Numbers<'_> {
    fn number<T: TryFrom<u128>>(&mut self) -> Option<T> {
        let digits;
        (digits, self.0) = self.0.split_at(self.0.iter().position(|&byte| byte < MORE)? + 1);
        let append =
            |number: u128, byte: &u8| Some(number.checked_mul(MORE.into())? | u128::from(byte & !MORE));
        digits.iter().rev().try_fold(0, append)?.try_into().ok()
    }

    fn summary(&mut self, measure: Measure) -> Option<Summary> {
        let orbits = Orbit::up_to(measure.size()).ok()?.len();
        Some(match measure {
            Measure::Gcd11 => Summary::Correlations(self.matrix(GCD_11.len())?),
            Measure::Gcd73 => Summary::Correlations(self.matrix(orbits)?),
            Measure::Rgf | Measure::RgfYaveroglu => {
                let totals = Graphlet::up_to(measure.size()).ok()?.map(|_| self.number());
                measure.summary_of_totals(totals.collect::<Option<_>>()?)
            }
            Measure::Gdda | Measure::GddaGeometric | Measure::NetEmd | Measure::NetEmdSmooth => {
                let nodes = self.number()?;
                let orbits = (0..orbits).map(|_| self.distribution(nodes)).collect::<Option<_>>()?;
                Summary::Distributions(DegreeDistributions { orbits, nodes })
            }
        })
    }

    fn matrix(&mut self, order: usize) -> Option<Matrix> {
        let cells: Vec<_> =
            (0..order * order).map(|_| self.number().map(f64::from_bits)).collect::<Option<_>>()?;
        Matrix::symmetric(order, 1, |row, column| cells[row * order + column]).ok()
    }

    fn distribution(&mut self, mut nodes: usize) -> Option<Vec<(u128, usize)>> {
        let length: usize = self.number()?;
        let mut before = 0;
        let run = |_| {
            let (count, holders) = (self.number()?, self.number()?);
            nodes = nodes.checked_sub(holders)?;
            (std::mem::replace(&mut before, count) < count && holders > 0).then_some((count, holders))
        };
        (0..length).map(run).collect()
    }
}
