//! Where finished rows go.

use std::ops::{ControlFlow, Range};

use super::Cells;
use crate::Error;

/// Takes some consecutive rows, with their cells.
pub(crate) type Visit<'a, C> = &'a mut dyn FnMut(Range<usize>, &[C]) -> ControlFlow<()>;

pub enum Sink<'a, C> {
    /// A table that is allocated once the passes have freed their buffers.
    Table(&'a mut Vec<C>),
    /// The caller's memory, of the table's length.
    Buffer(&'a mut [C]),
    /// A block at a time, in order.
    Stream(Visit<'a, C>),
}

impl<C> Sink<'_, C> {
    /// Fails if a buffer is not as long as the table.
    pub(crate) fn check(&self, rows: usize, columns: usize) -> Result<(), Error> {
        match self {
            Self::Buffer(buffer) if rows.checked_mul(columns) != Some(buffer.len()) => {
                let length = buffer.len();
                let cause =
                    format!("the buffer holds {length} counts, and the table has {rows} rows of {columns}");
                Err(Error::InvalidArgument(cause))
            }
            _ => Ok(()),
        }
    }
}

/// A sink of either width. The engines are not generic over the caller's.
pub enum Destination<'a> {
    Narrow(Sink<'a, u64>),
    Wide(Sink<'a, u128>),
}

impl Destination<'_> {
    /// The table that `count` writes.
    pub(crate) fn table(
        wide: bool,
        count: impl FnOnce(Destination) -> Result<(), Error>,
    ) -> Result<Cells, Error> {
        let mut cells = if wide { Cells::Wide(Vec::new()) } else { Cells::Narrow(Vec::new()) };
        count(match &mut cells {
            Cells::Narrow(cells) => Destination::Narrow(Sink::Table(cells)),
            Cells::Wide(cells) => Destination::Wide(Sink::Table(cells)),
        })?;
        Ok(cells)
    }

    /// Totals are one row of 128 bits, which is always kept.
    pub(crate) fn set_totals(self, totals: impl Iterator<Item = u128>) {
        let Self::Wide(Sink::Table(cells)) = self else { unreachable!("totals go to a wide table") };
        cells.extend(totals);
    }
}
