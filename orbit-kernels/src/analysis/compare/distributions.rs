//! Pržulj's graphlet degree distributions, and how well two graphs' agree.

use std::cmp::Ordering;

use super::netemd;
use crate::catalogue::Orbit;
use crate::{Count, Error, Table};

/// For each orbit, how many nodes hold it how often. Orbit 0's is the degree distribution.
///
/// ```
/// use orbit_kernels::catalogue::Orbit;
/// use orbit_kernels::compare::DegreeDistributions;
/// use orbit_kernels::{Graph, count_orbits};
///
/// let path = count_orbits::<3>(&Graph::from_edges([(0, 1), (1, 2)])?)?;
/// let distributions = DegreeDistributions::new(&path)?;
/// assert_eq!(distributions.of(Orbit::new(0).unwrap()), Some(&[(1, 2), (2, 1)][..]));
/// assert_eq!(distributions.agreements(&distributions)?, [1.0; 4]);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Debug, Eq)]
pub struct DegreeDistributions {
    pub(super) orbits: Vec<Vec<(u128, usize)>>,
    pub(super) nodes: usize,
}

/// Only counts above 0 are compared, so lone nodes make no difference.
impl PartialEq for DegreeDistributions {
    fn eq(&self, other: &Self) -> bool {
        self.orbits == other.orbits
    }
}

impl DegreeDistributions {
    /// The distributions of a table of node orbits. See [`DegreeDistributions`] for an example.
    pub fn new<C: Count>(table: &Table<C>) -> Result<Self, Error> {
        super::size_of_table(table)?;
        let distribution = |orbit: usize| {
            let mut counts: Vec<_> =
                table.iter().map(|row| row[orbit]).filter(|&c| c != C::default()).collect();
            counts.sort_unstable();
            counts.chunk_by(C::eq).map(|run| (run[0].into(), run.len())).collect()
        };
        Ok(Self { orbits: (0..table.columns()).map(distribution).collect(), nodes: table.rows() })
    }

    /// Each count above 0 in rising order, with the number of nodes that have it; none if the table
    /// lacked the orbit's column. See [`DegreeDistributions`] for an example.
    pub fn of(&self, orbit: Orbit) -> Option<&[(u128, usize)]> {
        self.orbits.get(orbit.index()).map(Vec::as_slice)
    }

    /// Each orbit's agreement, from 0 to 1. See [`DegreeDistributions`] for an example.
    ///
    /// Numbers of nodes are divided by their count and scaled to sum to 1, and the agreement is 1 less the
    /// Euclidean distance over √2. An orbit that no node holds is all zeros.
    pub fn agreements(&self, other: &Self) -> Result<Vec<f64>, Error> {
        self.check_alike(other)?;
        Ok(self.each_agreement(other).collect())
    }

    /// Each orbit's part in NetEMD, which is their mean: the least earth mover's distance, over all shifts, between
    /// the two distributions at variance 1. With `smooth`, each count is first spread evenly over a width of 1.
    ///
    /// ```
    /// # use orbit_kernels::{Graph, compare::DegreeDistributions, count_orbits};
    /// let path = count_orbits::<3>(&Graph::from_edges([(0, 1), (1, 2), (2, 3)])?)?;
    /// let edge = count_orbits::<3>(&Graph::from_edges([(0, 1)])?)?;
    /// let (path, edge) = (DegreeDistributions::new(&path)?, DegreeDistributions::new(&edge)?);
    /// assert_eq!(path.earth_movers_distances(&edge, false)?, [1.0, 0.0, 1.0, 0.0]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn earth_movers_distances(&self, other: &Self, smooth: bool) -> Result<Vec<f64>, Error> {
        self.check_alike(other)?;
        Ok(self.each_distance(other, smooth).collect())
    }

    fn check_alike(&self, other: &Self) -> Result<(), Error> {
        let (own, others) = (self.orbits.len(), other.orbits.len());
        if own != others {
            let cause = format!("distributions of {own} orbits cannot be compared with those of {others}");
            return Err(Error::InvalidArgument(cause));
        }
        Ok(())
    }

    pub(super) fn each_distance(&self, other: &Self, smooth: bool) -> impl ExactSizeIterator<Item = f64> {
        let pairs = self.orbits.iter().zip(&other.orbits);
        pairs.map(move |(a, b)| netemd::distance((a, self.nodes), (b, other.nodes), smooth))
    }

    pub(super) fn each_agreement(&self, other: &Self) -> impl ExactSizeIterator<Item = f64> {
        self.orbits.iter().zip(&other.orbits).map(|(a, b)| agreement(a, b))
    }
}

fn shares(distribution: &[(u128, usize)]) -> impl Iterator<Item = (u128, f64)> {
    let scaled = distribution.iter().map(|&(count, nodes)| (count, nodes as f64 / count as f64));
    let total: f64 = scaled.clone().map(|entry| entry.1).sum();
    scaled.map(move |(count, share)| (count, share / total))
}

fn agreement(a: &[(u128, usize)], b: &[(u128, usize)]) -> f64 {
    let (mut a, mut b) = (shares(a).peekable(), shares(b).peekable());
    let mut squares = 0.0;
    loop {
        let order = match (a.peek(), b.peek()) {
            (Some(a), Some(b)) => a.0.cmp(&b.0),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => return 1.0 - f64::sqrt(squares / 2.0).min(1.0),
        };
        let shares = [a.next_if(|_| order.is_le()), b.next_if(|_| order.is_ge())];
        let [left, right] = shares.map(|entry| entry.map_or(0.0, |entry| entry.1));
        squares += (left - right) * (left - right);
    }
}
