//! How graphlets contain one another, after Floros, Pitsianis and Sun, "A systematic association
//! of subgraph counts over a network" (G-SURF). All of it covers up to 6 nodes.
//!
//! To convert whole tables, see [`Table::to_gross`](crate::Table::to_gross).

mod filters;

use std::collections::BTreeMap;
use std::marker::PhantomData;

pub use crate::catalogue::seira::seira_order;
pub use filters::Filters;

use crate::Error;
use crate::catalogue::shape::Kind;
use crate::catalogue::{EdgeOrbit, Graphlet, Orbit};
use crate::runtime::KindData;

mod sealed {
    pub trait Sealed {
        const KIND: usize;
        fn from_number(number: usize) -> Self;
        fn number(self) -> usize;
    }
}

/// What a [`Matrix`] is indexed by: [`Orbit`], [`EdgeOrbit`] or [`Graphlet`].
pub trait Element: sealed::Sealed + Copy + Ord + std::fmt::Display {}

macro_rules! element {
    ($element:ident, $kind:ident) => {
        impl Element for $element {}

        impl sealed::Sealed for $element {
            const KIND: usize = Kind::$kind as usize;

            fn from_number(number: usize) -> Self {
                Self(number as u16)
            }

            fn number(self) -> usize {
                self.index()
            }
        }
    };
}

element!(Orbit, Node);
element!(EdgeOrbit, Edge);
element!(Graphlet, Total);

fn data<T: Element>() -> &'static KindData {
    &crate::generated::catalogue::KINDS[T::KIND]
}

fn graphlet<T: Element>(number: usize) -> Graphlet {
    Graphlet(data::<T>().orbits[number].graphlet)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Relation {
    Gross,
    Inverse,
    InducedWithin,
    GrossWithin,
}

/// A constant integer matrix. Its column `j` tells what one instance of `j` contains, at its root.
///
/// ```
/// use orbit_kernels::{catalogue::Orbit, lattice::Matrix};
///
/// let [degree, end, triangle] = [0, 1, 3].map(|number| Orbit::new(number).unwrap());
/// assert_eq!(Matrix::GROSS_FROM_INDUCED.get(end, triangle)?, 2);
/// assert_eq!(Matrix::INDUCED_FROM_GROSS.get(end, triangle)?, -2);
/// assert_eq!(Matrix::INDUCED_WITHIN.column(triangle)?, [(degree, 2), (triangle, 1)]);
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matrix<T>(Relation, PhantomData<T>);

impl<T: Element> Matrix<T> {
    /// Takes induced counts to gross counts: the paper's U. It relates elements of one size only.
    pub const GROSS_FROM_INDUCED: Self = Self(Relation::Gross, PhantomData);
    /// Its inverse, which differs from it in signs alone.
    pub const INDUCED_FROM_GROSS: Self = Self(Relation::Inverse, PhantomData);
    /// The induced counts of all sizes within each element: the paper's inter-family W.
    pub const INDUCED_WITHIN: Self = Self(Relation::InducedWithin, PhantomData);
    /// The gross counts of all sizes within each element: the paper's inter-family U.
    pub const GROSS_WITHIN: Self = Self(Relation::GrossWithin, PhantomData);

    /// The nonzero entries of a column, by row. See [`Matrix`] for an example.
    pub fn column(self, column: T) -> Result<Vec<(T, i64)>, Error> {
        let (data, column) = (data::<T>(), column.number());
        let columns = match self.0 {
            Relation::Gross => data.gross,
            Relation::Inverse => crate::generated::catalogue::INDUCED_FROM_GROSS[T::KIND],
            _ => data.within,
        };
        let too_large = Error::UnsupportedSize { size: 7, offered: "the lattice goes up to 6 nodes" };
        let mut entries = BTreeMap::new();
        for (row, value) in columns.get(column).ok_or(too_large)?.signed() {
            if self.0 == Relation::GrossWithin {
                data.gross[row]
                    .iter()
                    .for_each(|(copy, copies)| *entries.entry(copy).or_default() += value * copies as i64);
            } else {
                entries.insert(row, value);
            }
        }
        Ok(entries.into_iter().map(|(row, value)| (T::from_number(row), value)).collect())
    }

    /// One entry. See [`Matrix`] for an example.
    pub fn get(self, row: T, column: T) -> Result<i64, Error> {
        Ok(self.column(column)?.iter().find(|entry| entry.0 == row).map_or(0, |entry| entry.1))
    }
}

/// The elements just below one in the lattice: those left when it loses one edge, and perhaps a leaf with that.
///
/// ```
/// use orbit_kernels::{catalogue::Graphlet, lattice::precursors};
///
/// let paw = Graphlet::of(&[(0, 1), (1, 2), (2, 0), (2, 3)])?;
/// let below: Vec<_> = precursors(paw)?.iter().map(|graphlet| graphlet.index()).collect();
/// assert_eq!(below, [2, 3, 4]); // the triangle, the path and the star
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn precursors<T: Element>(element: T) -> Result<Vec<T>, Error> {
    let edges = |element: T| graphlet::<T>(element.number()).edges().len();
    let contained = Matrix::GROSS_WITHIN.column(element)?.into_iter().map(|entry| entry.0);
    Ok(contained.filter(|&inner| edges(inner) + 1 == edges(element)).collect())
}
