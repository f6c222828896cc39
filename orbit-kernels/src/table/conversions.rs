//! One table from another.

use super::{Columns, Count, Table};
use crate::Error;
use crate::base::word::{Wide, Word};
use crate::catalogue::shape::{Kind, Shape};

impl<C: Count> Table<C> {
    /// The gross counts that these counts imply.
    ///
    /// ```
    /// let triangle = orbit_kernels::Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
    /// let induced = orbit_kernels::count_orbits::<3>(&triangle)?.into_table();
    /// let gross = induced.to_gross()?;
    /// assert_eq!((gross.is_gross(), gross.row(0)), (true, &[2, 2, 1, 1][..]));
    /// assert_eq!(gross.to_induced()?, induced);
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn to_gross(&self) -> Result<Self, Error> {
        self.converted(true, Shape::gross_from_induced)
    }

    /// The induced counts that these counts imply. See [`Table::to_gross`] for an example.
    pub fn to_induced(&self) -> Result<Self, Error> {
        self.converted(false, Shape::induced_from_gross)
    }

    /// A column for each graphlet, holding the sum of its orbits' columns.
    ///
    /// ```
    /// let path = orbit_kernels::Graph::from_edges([(0, 1), (1, 2), (2, 3)])?;
    /// let counts = orbit_kernels::count_orbits::<3>(&path)?;
    /// assert_eq!(counts.by_graphlet()?.row(1), [2, 2, 0]); // the end of one path, the middle of another
    /// # Ok::<(), orbit_kernels::Error>(())
    /// ```
    pub fn by_graphlet(&self) -> Result<Self, Error> {
        let own = self.columns.undirected("a table by graphlet needs")?;
        let (shape, orbits) = (Kind::Total.shape(own.size)?, own.kind.data().orbits);
        self.mapped(Columns::Undirected(shape), self.gross, &|row, merged| {
            merged.fill(Wide::ZERO);
            // An edge is itself the one instance of graphlet 0 that it lies in.
            merged[0] = Wide::of(usize::from(own.kind == Kind::Edge));
            row.iter()
                .zip(orbits)
                .for_each(|(&count, orbit)| merged[orbit.graphlet as usize] += Wide::truncated(count.into()));
        })
    }

    fn converted(&self, gross: bool, convert: fn(Shape, &mut [Wide])) -> Result<Self, Error> {
        let shape = self.columns.undirected("gross and induced forms are those of")?;
        self.mapped(self.columns.clone(), gross, &|row, converted| {
            converted.iter_mut().zip(row).for_each(|(cell, &count)| *cell = Wide::truncated(count.into()));
            if gross != self.gross {
                convert(shape, converted);
            }
        })
    }

    pub(super) fn mapped(
        &self,
        columns: Columns,
        gross: bool,
        map: &dyn Fn(&[C], &mut [Wide]),
    ) -> Result<Self, Error> {
        crate::base::memory::ensure(self.rows() as u128 * (columns.count() * size_of::<C>()) as u128)?;
        let (mut cells, mut mapped) =
            (Vec::with_capacity(self.rows() * columns.count()), vec![Wide::ZERO; columns.count()]);
        for (row, counts) in self.iter().enumerate() {
            map(counts, &mut mapped);
            for (column, count) in mapped.iter().enumerate() {
                cells.push(C::try_from(count.get()).or(Err(Error::CellOverflow { row, column }))?);
            }
        }
        Ok(Self { columns, gross, rows: self.rows, cells })
    }
}
