//! Sarajlić and others' directed graphlet correlation distance.

use std::str::FromStr;

use super::correlations::{distance_above_diagonal, spearman};
use super::matrix::Matrix;
use crate::catalogue::DirectedOrbit;
use crate::table::Columns;
use crate::{Count, Counter, DiGraph, EdgeSource, Error, Family, Table};

/// The [graphlet correlation distance](super::Correlations), over the oriented orbits of two directed graphs.
///
/// ```
/// use orbit_kernels::compare::DirectedMeasure;
/// use orbit_kernels::{Counter, DiGraph};
///
/// let [out, into] = [[(0, 1), (0, 2)], [(1, 0), (2, 0)]].map(|arcs| DiGraph::from_arcs(arcs).unwrap());
/// let measure: DirectedMeasure = "dgcd13".parse()?;
/// assert_eq!((measure.name(), measure), ("dgcd13", DirectedMeasure::ALL[0]));
/// assert!(measure.between(&Counter::new(), &out, &into)? > 1.0);
/// assert_eq!(measure.matrix(&Counter::new(), &[out.clone(), into])?.row(0)[0], 0.0);
///
/// let table = Counter::new().directed().oriented(true).node_table(4, &out)?;
/// let correlations = measure.correlations(&table)?;
/// assert_eq!((correlations.rows(), measure.among(&[correlations])?.row(0)), (13, &[0.0][..]));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DirectedMeasure {
    /// `dgcd13`: over the 13 orbits of up to 3 nodes.
    Dgcd13,
    /// `dgcd129`: over the 129 of up to 4.
    Dgcd129,
}

impl DirectedMeasure {
    /// Every measure.
    pub const ALL: &[Self] = &[Self::Dgcd13, Self::Dgcd129];

    /// The name that `parse` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dgcd13 => "dgcd13",
            Self::Dgcd129 => "dgcd129",
        }
    }

    fn size(self) -> usize {
        if self == Self::Dgcd13 { 3 } else { 4 }
    }

    /// Its value for two graphs.
    pub fn between(self, counter: &Counter, a: &impl EdgeSource, b: &impl EdgeSource) -> Result<f64, Error> {
        Ok(self.matrix(counter, &[a.to_digraph()?.into_owned(), b.to_digraph()?.into_owned()])?.row(0)[1])
    }

    /// Its value for each two of these graphs, which are counted once each.
    pub fn matrix(self, counter: &Counter, graphs: &[DiGraph]) -> Result<Matrix, Error> {
        let query = counter.query(Family::Oriented).size(self.size()).gross(false).wide();
        let correlations = graphs.iter().map(|graph| self.correlations(&query.table(graph)?));
        self.among(&correlations.collect::<Result<Vec<_>, _>>()?)
    }

    /// The correlations between its orbits, from an oriented table that has them.
    pub fn correlations<C: Count>(self, table: &Table<C>) -> Result<Matrix, Error> {
        if !matches!(table.columns, Columns::Directed(own) if own.is_oriented && own.size >= self.size()) {
            let cause =
                format!("{} needs a table of the oriented orbits of {} nodes", self.name(), self.size());
            return Err(Error::InvalidArgument(cause));
        }
        spearman(table, &Vec::from_iter(0..DirectedOrbit::oriented_up_to(self.size())?.len()))
    }

    /// Its value for each two graphs, from their [correlations](Self::correlations).
    pub fn among(self, correlations: &[Matrix]) -> Result<Matrix, Error> {
        let order = DirectedOrbit::oriented_up_to(self.size())?.len();
        if correlations.iter().any(|matrix| (matrix.rows(), matrix.columns()) != (order, order)) {
            return Err(Error::InvalidArgument(format!(
                "{} needs correlations of {order} orbits",
                self.name()
            )));
        }
        Matrix::symmetric(correlations.len(), order * order, |a, b| {
            distance_above_diagonal(&correlations[a], &correlations[b])
        })
    }
}

impl FromStr for DirectedMeasure {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        super::named("a measure between directed graphs", name, Self::ALL, Self::name)
    }
}
