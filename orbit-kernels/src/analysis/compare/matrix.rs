//! A dense matrix of real numbers.

use crate::Error;
use crate::base::parallel;

/// Similarities, distances or frequencies, row after row.
///
/// ```
/// use orbit_kernels::compare::Measure;
/// use orbit_kernels::{Counter, Graph};
///
/// let graphs = [Graph::from_edges([(0, 1), (1, 2)])?, Graph::from_edges([(0, 1), (1, 2), (2, 0)])?];
/// let matrix = Measure::Gdda.matrix(&Counter::new(), &graphs)?;
/// assert_eq!((matrix.rows(), matrix.columns()), (2, 2));
/// assert_eq!(matrix.row(0)[1], matrix.row(1)[0]);
/// assert!(matrix.iter().enumerate().all(|(graph, row)| row[graph] == 1.0));
/// assert_eq!(matrix.as_slice()[3], 1.0);
/// assert_eq!(matrix.into_vec().len(), 4);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix {
    rows: usize,
    columns: usize,
    cells: Vec<f64>,
}

impl Matrix {
    /// Fills rows of zeros side by side. `cost` is roughly the operations that a row takes.
    pub(crate) fn by_row(
        rows: usize,
        columns: usize,
        cost: usize,
        fill: impl Fn(usize, &mut [f64]) + Sync,
    ) -> Result<Self, Error> {
        let length = rows.saturating_mul(columns);
        let mut cells = Vec::new();
        if cells.try_reserve_exact(length).is_err() {
            return Err(Error::OutOfMemory { needed: 8 * rows as u128 * columns as u128, limit: None });
        }
        cells.resize(length, 0.0);
        // Threads are allotted by edges, and an edge is worth about a hundred operations.
        let mut workers = vec![(); parallel::threads(rows.saturating_mul(cost) / 100)];
        parallel::share(&mut workers, cells.chunks_mut(columns.max(1)).enumerate(), |_, rows| {
            rows.for_each(|(row, cells)| fill(row, cells));
        });
        Ok(Self { rows, columns, cells })
    }

    /// The square matrix of a symmetric function, which is called once for each pair and takes about `cost` operations.
    pub(crate) fn symmetric(
        order: usize,
        cost: usize,
        entry: impl Fn(usize, usize) -> f64 + Sync,
    ) -> Result<Self, Error> {
        let mut matrix = Self::by_row(order, order, cost.saturating_mul(order) / 2, |row, cells| {
            cells.iter_mut().enumerate().skip(row).for_each(|(column, cell)| *cell = entry(row, column));
        })?;
        for (row, column) in (0..order).flat_map(|row| (0..row).map(move |column| (row, column))) {
            matrix.cells[row * order + column] = matrix.cells[column * order + row];
        }
        Ok(matrix)
    }

    /// There are none without a column.
    pub(super) fn rows_mut(&mut self) -> impl Iterator<Item = &mut [f64]> {
        self.cells.chunks_mut(self.columns.max(1))
    }

    /// The number of rows. See [`Matrix`] for an example.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// One row.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, row: usize) -> &[f64] {
        assert!(row < self.rows, "there is no row {row}: the matrix has {}", self.rows);
        &self.cells[row * self.columns..][..self.columns]
    }

    /// The rows in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[f64]> + Clone {
        (0..self.rows).map(|row| self.row(row))
    }

    /// All entries, row after row.
    pub fn as_slice(&self) -> &[f64] {
        &self.cells
    }

    /// All entries, row after row, without a copy.
    pub fn into_vec(self) -> Vec<f64> {
        self.cells
    }
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

pub(crate) fn squared_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + (a - b) * (a - b))
}

pub(crate) fn l1_distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + (a - b).abs())
}
