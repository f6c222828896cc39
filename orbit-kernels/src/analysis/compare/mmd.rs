//! The maximum mean discrepancy of orbit counts, as papers on graph generation report it.

use std::str::FromStr;

use super::batches;
use super::matrix::{Matrix, l1_distance, squared_distance};
use crate::{Counter, Error, Graph, Table};

/// The Gaussian's width, which every such paper has kept from GraphRNN.
const SIGMA: f64 = 30.0;

/// How far apart two collections of graphs are.
///
/// A graph is described by the mean of its rows at 4 nodes. With the kernel
/// exp(−d² / (2·30²)), the value is mean k(X, X) + mean k(Y, Y) − 2·mean k(X, Y): diagonals are included
/// and no root is taken. The variants differ in d.
///
/// Graphs with no nodes are left out, as in GRAN's and GDSS's scripts; [`Mmd::left_out`] tells how many.
///
/// ```
/// use orbit_kernels::compare::Mmd;
/// use orbit_kernels::{Counter, Graph};
///
/// let paths = [Graph::from_edges([(0, 1), (1, 2)])?, Graph::from_edges([(0, 1), (1, 2), (2, 3)])?];
/// let triangles = [Graph::from_edges([(0, 1), (1, 2), (2, 0)])?];
/// assert_eq!(Mmd::Euclidean.between(&Counter::new(), &paths, &paths)?, 0.0);
/// assert!(Mmd::Euclidean.between(&Counter::new(), &paths, &triangles)? > 0.0);
/// assert_eq!(Mmd::ALL[1].name().parse(), Ok(Mmd::HalfL1));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mmd {
    /// `mmd`: the Euclidean distance, as in GraphRNN and GDSS.
    #[default]
    Euclidean,
    /// `mmd-half-l1`: half the L1 distance, as in GRAN, SPECTRE and DiGress. The value can be below 0.
    HalfL1,
}

impl Mmd {
    /// Every variant. See [`Mmd`] for an example.
    pub const ALL: &[Self] = &[Self::Euclidean, Self::HalfL1];

    /// The name that `parse` takes. See [`Mmd`] for an example.
    pub fn name(self) -> &'static str {
        match self {
            Self::Euclidean => "mmd",
            Self::HalfL1 => "mmd-half-l1",
        }
    }

    /// How many graphs of a collection have no nodes, and so take no part in the value.
    ///
    /// ```
    /// use orbit_kernels::{Graph, compare::Mmd};
    ///
    /// assert_eq!(Mmd::left_out(&[Graph::default(), Graph::with_nodes(1, [])?]), 1);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn left_out(graphs: &[Graph]) -> usize {
        graphs.iter().filter(|graph| graph.node_count() == 0).count()
    }

    /// Its value for two collections, each of which must hold a graph with nodes. See [`Mmd`] for an example.
    pub fn between(self, counter: &Counter, reference: &[Graph], generated: &[Graph]) -> Result<f64, Error> {
        let describe = |graphs: &[Graph], role: &str| {
            if Self::left_out(graphs) == graphs.len() {
                return Err(Error::InvalidArgument(format!(
                    "the {role} collection holds no graph with nodes"
                )));
            }
            let rows = batches::summaries(counter, 4, graphs, |table| Ok(mean_row(table)))?;
            Ok(rows.into_iter().flatten().collect::<Vec<_>>())
        };
        let (x, y) = (describe(reference, "reference")?, describe(generated, "generated")?);
        Ok(self.mean_kernel(&x, &x)? + self.mean_kernel(&y, &y)? - 2.0 * self.mean_kernel(&x, &y)?)
    }

    /// Each row is summed alone, so the result does not depend on the threads.
    fn mean_kernel(self, rows: &[Vec<f64>], columns: &[Vec<f64>]) -> Result<f64, Error> {
        let squared = |a: &[f64], b: &[f64]| match self {
            Self::Euclidean => squared_distance(a, b),
            Self::HalfL1 => (l1_distance(a, b) / 2.0).powi(2),
        };
        let sums = Matrix::by_row(rows.len(), 1, 50 * columns.len(), |row, sum| {
            sum[0] =
                columns.iter().map(|other| (-squared(&rows[row], other) / (2.0 * SIGMA * SIGMA)).exp()).sum();
        })?;
        Ok(sums.as_slice().iter().sum::<f64>() / (rows.len() as f64 * columns.len() as f64))
    }
}

impl FromStr for Mmd {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        super::named("a measure between collections", name, Self::ALL, Self::name)
    }
}

/// A graph with no nodes has none.
fn mean_row(table: &Table<u128>) -> Option<Vec<f64>> {
    let mean = |orbit: usize| table.iter().map(|row| row[orbit] as f64).sum::<f64>() / table.rows() as f64;
    (table.rows() > 0).then(|| (0..table.columns()).map(mean).collect())
}
