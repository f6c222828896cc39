//! Two-mode counts as shares, so that networks of different sizes can be compared.
//!
//! ```
//! use orbit_kernels::normalise::Normalisation;
//! use orbit_kernels::{Annotated, Family, Query, Root};
//!
//! // Plant 0 has the visitors 2, 3 and 4, and plant 1 has only the last.
//! let visits = [(0, 2), (0, 3), (0, 4), (1, 4)];
//! let query = Query::new(Family::TwoMode).size(3).root(Root::Totals);
//! let shares = Normalisation::SizeClass.shares(&query, &Annotated::new(&visits).first_side(2))?;
//! assert_eq!(shares.column_names(), ["m1", "m2", "m3"]);
//! assert_eq!((shares.rows(), shares.columns()), (1, 3));
//! assert_eq!(shares.iter().next().unwrap(), [1.0, 0.75, 0.25]);
//! assert_eq!(shares.into_vec().len(), 3);
//! # Ok::<(), orbit_kernels::Error>(())
//! ```

use std::fmt;
use std::ops::{ControlFlow, Range};
use std::str::FromStr;

use crate::base::memory;
use crate::catalogue::TwoModeMotif;
use crate::query::two_mode::Parts;
use crate::{Annotated, Count, Error, Family, Query, Root, Source};

/// What a count is divided by. These are the normalisations of the R package bmotif, and they parse from its names.
///
/// Where the divisor is zero the share is NaN, unless the variant says otherwise.
///
/// ```
/// use orbit_kernels::normalise::Normalisation;
/// use orbit_kernels::{Family, Query, Root};
///
/// assert_eq!("motif_NAzero".parse(), Ok(Normalisation::MotifOrZero));
/// assert_eq!(Normalisation::names().next(), Some("sum"));
/// let at_nodes = Query::new(Family::TwoMode).size(4);
/// assert!(Normalisation::NodeSets.check(&at_nodes).is_err());
/// assert!(Normalisation::NodeSets.check(&at_nodes.root(Root::Totals)).is_ok());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Normalisation {
    /// `sum`: the sum of its row.
    Sum,
    /// `sizeclass`: its row's sum over the motifs with as many nodes.
    SizeClass,
    /// `sizeclass_plus1`: the same, once 1 is added to each count. Not for totals.
    SizeClassPlusOne,
    /// `sizeclass_NAzero`: the same, with 0 for NaN. Not for totals.
    SizeClassOrZero,
    /// `levelsize`: its row's sum over the motifs with as many rows and as many columns.
    LevelSize,
    /// `levelsize_plus1`: the same, once 1 is added to each count. Not for totals.
    LevelSizePlusOne,
    /// `levelsize_NAzero`: the same, with 0 for NaN. Not for totals.
    LevelSizeOrZero,
    /// `motif`: its row's sum over the positions of its motif. Not for totals.
    Motif,
    /// `motif_plus1`: the same, once 1 is added to each count. Not for totals.
    MotifPlusOne,
    /// `motif_NAzero`: the same, with 0 for NaN. Not for totals.
    MotifOrZero,
    /// `position`: the sum of its column over the whole network. Not for totals.
    Position,
    /// `nodesets`: the number of sets with as many rows and as many columns as its motif. Only for totals.
    NodeSets,
}

const NAMES: [(Normalisation, &str); 12] = [
    (Normalisation::Sum, "sum"),
    (Normalisation::SizeClass, "sizeclass"),
    (Normalisation::SizeClassPlusOne, "sizeclass_plus1"),
    (Normalisation::SizeClassOrZero, "sizeclass_NAzero"),
    (Normalisation::LevelSize, "levelsize"),
    (Normalisation::LevelSizePlusOne, "levelsize_plus1"),
    (Normalisation::LevelSizeOrZero, "levelsize_NAzero"),
    (Normalisation::Motif, "motif"),
    (Normalisation::MotifPlusOne, "motif_plus1"),
    (Normalisation::MotifOrZero, "motif_NAzero"),
    (Normalisation::Position, "position"),
    (Normalisation::NodeSets, "nodesets"),
];

/// Normalised counts, with the rows and columns of their query. See [the module](self) for an example.
#[derive(Clone, Debug, PartialEq)]
pub struct Shares {
    names: Vec<String>,
    rows: usize,
    cells: Vec<f64>,
}

/// By column of the whole table.
enum Divisors {
    Fixed(Vec<f64>),
    /// The first column of its group. It is divided by its row's sum over that group.
    Groups(Vec<usize>),
}

impl Normalisation {
    /// The names that `parse` takes. See [`Normalisation`] for an example.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMES.iter().map(|&(_, name)| name)
    }

    /// Fails unless it suits the query, so that a program can say so before it reads a graph. See [`Normalisation`] for
    /// an example.
    pub fn check(self, query: &Query<impl Count>) -> Result<(), Error> {
        self.check_root(query.two_mode_parts()?.root)
    }

    /// Runs a two-mode query, and divides its counts. Chosen rows and columns have the values that they have in the whole
    /// table. See [the module](self) for an example.
    pub fn shares(self, query: &Query<impl Count>, graph: &(impl Source + ?Sized)) -> Result<Shares, Error> {
        let parts = query.two_mode_parts()?;
        self.check_root(parts.root)?;
        let held = graph.hold(Family::TwoMode)?;
        let subject = held.subject();
        let network = Annotated::new(subject.graph).first_side(subject.first_side);
        let columns = columns(&parts)?;
        let divisors = match self {
            Self::Position => {
                let totals = parts.totals.table(&network)?.into_vec();
                let sum = |own: &Column| totals[own.motif.number() - 1] as f64 * own.holders as f64;
                Divisors::Fixed(columns.iter().map(sum).collect())
            }
            Self::NodeSets => {
                let nodes = [subject.first_side, subject.graph.node_count() - subject.first_side];
                Divisors::Fixed(columns.iter().map(|own| node_sets(own.motif, nodes)).collect())
            }
            _ => {
                let first = |own: &Column| {
                    columns.iter().take_while(|other| !self.groups(own.motif, other.motif)).count()
                };
                Divisors::Groups(columns.iter().map(first).collect())
            }
        };

        let mut shares = Shares { names: query.headings()?, rows: 0, cells: Vec::new() };
        let mut row = vec![0.0; columns.len()];
        let mut sums = row.clone();
        let mut add_rows = |rows: Range<usize>, counts: &[u128]| {
            shares.rows = rows.end;
            memory::reserve(&mut shares.cells, rows.len() * parts.places.len());
            for counts in counts.chunks(columns.len()) {
                self.divide(counts, &divisors, &mut sums, &mut row);
                if parts.root == Root::Edges
                    && matches!(self, Self::SizeClassPlusOne | Self::LevelSizePlusOne)
                {
                    // bmotif leaves the first link position undivided here, and its users' results should carry over.
                    row[0] = counts[0] as f64 + 1.0;
                }
                shares.cells.extend(parts.places.iter().map(|&place| row[place]));
            }
            ControlFlow::Continue(())
        };
        memory::guarded(|| parts.uncut.stream(&network, &mut add_rows))?;
        Ok(shares)
    }

    fn suits(self, root: Root) -> bool {
        matches!(self, Self::Sum | Self::SizeClass | Self::LevelSize)
            || (self == Self::NodeSets) == (root == Root::Totals)
    }

    fn check_root(self, root: Root) -> Result<(), Error> {
        if self.suits(root) {
            return Ok(());
        }
        let counts = if root == Root::Totals { "totals" } else { "positions" };
        let known = Vec::from_iter(NAMES.iter().filter(|own| own.0.suits(root)).map(|own| own.1)).join(", ");
        Err(Error::InvalidArgument(format!("`{self}` is not a normalisation of {counts}; there are {known}")))
    }

    /// Whether the columns of two motifs are summed together.
    fn groups(self, a: TwoModeMotif, b: TwoModeMotif) -> bool {
        match self {
            Self::SizeClass | Self::SizeClassPlusOne | Self::SizeClassOrZero => {
                a.node_count() == b.node_count()
            }
            Self::LevelSize | Self::LevelSizePlusOne | Self::LevelSizeOrZero => {
                a.side_sizes() == b.side_sizes()
            }
            Self::Motif | Self::MotifPlusOne | Self::MotifOrZero => a == b,
            Self::Sum | Self::Position | Self::NodeSets => true,
        }
    }

    /// `sums` is a buffer of a row's length.
    fn divide(self, counts: &[u128], divisors: &Divisors, sums: &mut [f64], row: &mut [f64]) {
        let adds_one = matches!(self, Self::SizeClassPlusOne | Self::LevelSizePlusOne | Self::MotifPlusOne);
        row.iter_mut().zip(counts).for_each(|(cell, &count)| *cell = (count + u128::from(adds_one)) as f64);
        match divisors {
            Divisors::Fixed(divisors) => {
                row.iter_mut().zip(divisors).for_each(|(cell, divisor)| *cell /= divisor)
            }
            Divisors::Groups(groups) => {
                sums.fill(0.0);
                row.iter().zip(groups).for_each(|(cell, &group)| sums[group] += cell);
                row.iter_mut().zip(groups).for_each(|(cell, &group)| *cell /= sums[group]);
            }
        }
        if matches!(self, Self::SizeClassOrZero | Self::LevelSizeOrZero | Self::MotifOrZero) {
            row.iter_mut().filter(|cell| cell.is_nan()).for_each(|cell| *cell = 0.0);
        }
    }
}

struct Column {
    motif: TwoModeMotif,
    /// How much one instance of the motif adds to the column's sum.
    holders: usize,
}

/// Those of the whole table.
fn columns(parts: &Parts) -> Result<Vec<Column>, Error> {
    let mut columns = Vec::new();
    for motif in TwoModeMotif::up_to(parts.size)? {
        let mut numbers = match parts.root {
            Root::Nodes => Vec::from_iter(motif.node_positions()),
            Root::Edges => Vec::from_iter(motif.link_positions()),
            Root::Totals => vec![motif.number()],
        };
        numbers.sort_unstable();
        columns.extend(numbers.chunk_by(|a, b| a == b).map(|alike| Column { motif, holders: alike.len() }));
    }
    Ok(columns)
}

/// The ways to choose a motif's rows and columns from those of a network.
fn node_sets(motif: TwoModeMotif, nodes: [usize; 2]) -> f64 {
    let choose = |(all, some): (usize, usize)| {
        (0..some).fold(1.0, |ways, taken| ways * all.saturating_sub(taken) as f64 / (taken + 1) as f64)
    };
    nodes.into_iter().zip(motif.side_sizes()).map(choose).product()
}

impl FromStr for Normalisation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        NAMES.iter().find(|own| own.1 == name).map(|own| own.0).ok_or_else(|| {
            let known = Vec::from_iter(Self::names()).join(", ");
            Error::InvalidArgument(format!("`{name}` is not a normalisation; there are {known}"))
        })
    }
}

impl fmt::Display for Normalisation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(NAMES.iter().find(|own| own.0 == *self).expect("each has a name").1)
    }
}

impl Shares {
    /// The number of nodes or links, or 1 for totals. See [the module](self) for an example.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of positions or motifs. See [the module](self) for an example.
    pub fn columns(&self) -> usize {
        self.names.len()
    }

    /// What each column is called. See [the module](self) for an example.
    pub fn column_names(&self) -> &[String] {
        &self.names
    }

    /// The rows in order. See [the module](self) for an example.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[f64]> + Clone {
        (0..self.rows).map(|row| &self.cells[row * self.columns()..][..self.columns()])
    }

    /// All shares, row after row, without a copy. See [the module](self) for an example.
    pub fn into_vec(self) -> Vec<f64> {
        self.cells
    }
}
