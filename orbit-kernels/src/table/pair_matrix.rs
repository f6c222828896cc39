//! A sparse matrix of counts for pairs of nodes.

use orbit_memory::Grow;

use crate::Error;
use crate::runtime::pair_sums::Row;

/// Some rows of a matrix of pairs, with only the entries that are not zero. Columns are the graph's nodes.
///
/// ```
/// use orbit_kernels::{Family, Query};
///
/// let edges = Query::new(Family::Adjacency).matrices(&[(0, 1), (1, 2)])?.swap_remove(0);
/// assert_eq!((edges.rows(), edges.entries()), (3, 4));
/// assert_eq!(edges.row(1), (&[0, 2][..], &[1, 1][..]));
/// assert_eq!((edges.get(0, 1), edges.get(0, 2)), (1, 0));
/// assert_eq!(edges.into_parts(), (vec![0, 1, 3, 4], vec![1, 0, 2, 1], vec![1; 4]));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PairMatrix {
    offsets: Vec<usize>,
    entries: Row,
}

impl PairMatrix {
    /// A node and a count.
    pub(crate) const BYTES_OF_AN_ENTRY: usize = 12;

    pub(crate) fn empty() -> Self {
        Self { offsets: vec![0], entries: Row::default() }
    }

    pub(crate) fn clear(&mut self) {
        self.offsets.truncate(1);
        self.entries.targets.clear();
        self.entries.counts.clear();
    }

    /// Adds a row, whose entries `write` appends.
    pub(crate) fn push_row(&mut self, write: impl FnOnce(&mut Row)) {
        write(&mut self.entries);
        self.offsets.push(self.entries());
    }

    pub(crate) fn append(&mut self, below: &Self) -> Result<(), Error> {
        let before = self.entries();
        self.offsets.make_room(below.rows())?;
        self.entries.targets.make_room(below.entries())?;
        self.entries.counts.make_room(below.entries())?;
        self.offsets.extend(below.offsets[1..].iter().map(|offset| before + offset));
        self.entries.targets.extend_from_slice(&below.entries.targets);
        self.entries.counts.extend_from_slice(&below.entries.counts);
        Ok(())
    }

    pub(crate) fn shrink(&mut self) {
        self.entries.targets.shrink_to_fit();
        self.entries.counts.shrink_to_fit();
    }

    /// The number of rows. See [`PairMatrix`] for an example, as for the others.
    pub fn rows(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The number of entries that are not zero.
    pub fn entries(&self) -> usize {
        self.entries.targets.len()
    }

    /// A row's columns in ascending order, and their counts.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn row(&self, row: usize) -> (&[u32], &[u64]) {
        assert!(row < self.rows(), "there is no row {row}: the matrix has {}", self.rows());
        let span = self.offsets[row]..self.offsets[row + 1];
        (&self.entries.targets[span.clone()], &self.entries.counts[span])
    }

    /// One entry.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn get(&self, row: usize, column: u32) -> u64 {
        let (columns, counts) = self.row(row);
        columns.binary_search(&column).map_or(0, |place| counts[place])
    }

    /// The offsets, columns and counts of the compressed sparse row form, without a copy.
    pub fn into_parts(self) -> (Vec<usize>, Vec<u32>, Vec<u64>) {
        (self.offsets, self.entries.targets, self.entries.counts)
    }
}
