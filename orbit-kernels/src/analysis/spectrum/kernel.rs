//! Dot products of spectra.

use std::str::FromStr;

use super::Spectrum;
use crate::compare::matrix::dot;
use crate::compare::{Matrix, named};
use crate::{Error, Graph};

/// How a spectrum is scaled before its dot products are taken. One of all zeros stays so.
///
/// ```
/// use orbit_kernels::spectrum::Scaling;
///
/// assert_eq!("cosine".parse(), Ok(Scaling::Cosine));
/// assert_eq!(Scaling::ALL[0].name(), "sum");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scaling {
    /// `sum`: to sum 1, which gives the paper's normalised kernel.
    #[default]
    Sum,
    /// `cosine`: to length 1, so that a graph's kernel with itself is 1.
    Cosine,
    /// `none`: the counts as they are.
    None,
}

impl Scaling {
    /// Every scaling. See [`Scaling`] for an example.
    pub const ALL: &[Self] = &[Self::Sum, Self::Cosine, Self::None];

    /// The name that `parse` takes. See [`Scaling`] for an example.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sum => "sum",
            Self::Cosine => "cosine",
            Self::None => "none",
        }
    }

    pub(super) fn apply(self, spectrum: &mut [f64]) {
        let divisor = match self {
            Self::Sum => spectrum.iter().sum(),
            Self::Cosine => dot(spectrum, spectrum).sqrt(),
            Self::None => 1.0,
        };
        if divisor > 0.0 {
            spectrum.iter_mut().for_each(|count| *count /= divisor);
        }
    }
}

impl FromStr for Scaling {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        named("a scaling", name, Self::ALL, Self::name)
    }
}

impl Spectrum<'_> {
    /// Each graph's scaled spectrum: the vectors whose dot products are the kernel.
    ///
    /// ```
    /// use orbit_kernels::Graph;
    /// use orbit_kernels::spectrum::{Scaling, Spectrum};
    ///
    /// let paw = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])?;
    /// assert_eq!(Spectrum::all(3)?.features(&[paw], Scaling::Sum)?.row(0), [0.5, 0.25, 0.25, 0.0]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn features(&self, graphs: &[Graph], scaling: Scaling) -> Result<Matrix, Error> {
        let (counts, columns) = (self.counts_of_each(graphs)?, self.columns().len());
        Matrix::by_row(graphs.len(), columns, columns, |graph, row| {
            row.iter_mut().zip(&counts[graph]).for_each(|(cell, &count)| *cell = count as f64);
            scaling.apply(row);
        })
    }

    /// The graphlet kernel of each two graphs. See [the module](super) for an example.
    pub fn kernel(&self, graphs: &[Graph], scaling: Scaling) -> Result<Matrix, Error> {
        let features = self.features(graphs, scaling)?;
        products(&features, &features)
    }

    /// The kernel with a row for each new graph and a column for each training graph. See
    /// [the module](super) for an example.
    pub fn kernel_between(
        &self,
        new: &[Graph],
        training: &[Graph],
        scaling: Scaling,
    ) -> Result<Matrix, Error> {
        products(&self.features(new, scaling)?, &self.features(training, scaling)?)
    }
}

fn products(left: &Matrix, right: &Matrix) -> Result<Matrix, Error> {
    Matrix::by_row(left.rows(), right.rows(), right.as_slice().len(), |row, cells| {
        cells.iter_mut().zip(right.iter()).for_each(|(cell, other)| *cell = dot(left.row(row), other));
    })
}
