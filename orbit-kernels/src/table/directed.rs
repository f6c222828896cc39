//! Tables of directed orbits, and their view as oriented ones.

use std::ops::Deref;

use super::columns::{Columns, Directed};
use super::{Count, Table};
use crate::Error;
use crate::base::word::{Wide, Word};
use crate::catalogue::size::{Row, Size};
use crate::generated::directed::{ORIENTATIONS, ORIENTED, for_each_directed_size};

mod sealed {
    pub trait Sealed {}
}

/// A [`Size`] whose directed orbits can be counted: 2 to 4.
///
/// ```compile_fail,E0277
/// orbit_kernels::count_directed_orbits::<5>(&orbit_kernels::DiGraph::default());
/// ```
#[diagnostic::on_unimplemented(
    message = "there are no directed orbits for `{Self}`",
    note = "they have 2 to 4 nodes; `DirectedCounter::graphlet_totals` goes up to 5"
)]
pub trait DirectedSize: sealed::Sealed {
    /// An array with one count for each directed orbit.
    type DirectedRow<C: 'static>: Row<C>;
}

macro_rules! directed_size {
    ($size:literal, $orbits:literal) => {
        impl sealed::Sealed for Size<$size> {}

        impl DirectedSize for Size<$size> {
            type DirectedRow<C: 'static> = [C; $orbits];
        }
    };
}

for_each_directed_size!(directed_size);

/// A [`Table`] of directed orbits whose rows are arrays. See [`count_directed_orbits`](crate::count_directed_orbits)
/// for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DirectedCounts<const K: usize, C = u64>(pub(crate) Table<C>);

impl<const K: usize, C: Count> DirectedCounts<K, C>
where
    Size<K>: DirectedSize,
{
    /// A node's counts.
    ///
    /// # Panics
    /// If there is no such node.
    pub fn node(&self, node: u32) -> &<Size<K> as DirectedSize>::DirectedRow<C> {
        Row::view(self.0.row(node as usize))
    }

    /// The table, without its size in its type.
    pub fn into_table(self) -> Table<C> {
        self.0
    }
}

impl<const K: usize, C> Deref for DirectedCounts<K, C> {
    type Target = Table<C>;

    fn deref(&self) -> &Table<C> {
        &self.0
    }
}

impl<C: Count> Table<C> {
    /// The oriented orbits of Sarajlić et al. that a directed table implies. They take a mutual pair once in each
    /// direction.
    ///
    /// ```
    /// let graph = orbit_kernels::DiGraph::from_arcs([(0, 1), (1, 0), (0, 2)])?;
    /// let counts = orbit_kernels::count_directed_orbits::<2>(&graph)?;
    /// assert_eq!(counts.node(0), &[1, 0, 1]); // out, in, mutual
    /// assert_eq!(counts.to_oriented()?.row(0), [2, 1]);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn to_oriented(&self) -> Result<Self, Error> {
        match self.columns {
            Columns::Directed(directed) if directed.is_oriented => Ok(self.clone()),
            // A gross count takes each arc of a mutual pair already.
            Columns::Directed(Directed { size, .. }) if self.gross => {
                self.mapped(Columns::Directed(Directed::new(size, true)?), true, &|row, oriented| {
                    for (cell, &orbit) in oriented.iter_mut().zip(ORIENTED) {
                        *cell = Wide::truncated(row[usize::from(orbit)].into());
                    }
                })
            }
            Columns::Directed(Directed { size, .. }) => {
                self.mapped(Columns::Directed(Directed::new(size, true)?), false, &|row, oriented| {
                    orient(row.iter().map(|&count| Wide::truncated(count.into())), oriented);
                })
            }
            _ => Err(Error::InvalidArgument(
                "oriented orbits need directed counts, and this table is undirected".into(),
            )),
        }
    }
}

/// Writes the oriented row of a directed one.
pub(crate) fn orient<W: Word>(directed: impl Iterator<Item = W>, oriented: &mut [W]) {
    oriented.fill(W::ZERO);
    for (count, orientations) in directed.zip(ORIENTATIONS).filter(|orbit| orbit.0 != W::ZERO) {
        orientations.iter().for_each(|(column, ways)| oriented[column] += W::of(ways) * count);
    }
}
