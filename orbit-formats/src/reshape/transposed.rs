//! A list that has a column for each edge, as PyTorch Geometric keeps it.

use super::Reshaped;
use crate::model::{InputFormat, Remark};
use crate::parse::table::Options;
use crate::scan::Table;
use crate::scan::headings::Pair;
use crate::scan::words::entry;

/// The ends, and perhaps a weight.
const MOST_ROWS: usize = 3;

/// `None` for any other text, whose graph is transposed after it is read.
pub fn with_a_row_for_each_edge(
    text: &str,
    told: Option<InputFormat>,
    options: &Options,
) -> Result<Option<Reshaped>, Remark> {
    if told.is_some_and(|format| format != InputFormat::EdgeList) {
        return Ok(None);
    }
    let Ok(table) = Table::open(text, options.delimiter) else { return Ok(None) };
    let rows = &table.sample[..];
    let [top, second, ..] = rows else { return Ok(None) };
    let width = top.cells.len();
    let is_long =
        rows.len() <= MOST_ROWS && width > rows.len() && rows.iter().all(|row| row.cells.len() == width);
    let names_a_matrix = top.cells[1..].iter().all(|cell| entry(cell).is_none())
        && second.cells[1..].iter().all(|cell| entry(cell).is_some());
    let has_header = Pair::find(&top.cells)
        .is_some_and(|pair| !second.cells.iter().any(|cell| pair.is_continued_by(cell)));
    if !is_long || told.is_none() && (names_a_matrix || has_header || top.cell(0).is_empty()) {
        return Ok(None);
    }
    let mut turned = Reshaped {
        format: Some(InputFormat::EdgeList),
        ..Reshaped::of(text, "the transposed table".into())?
    };
    (0..width).for_each(|column| turned.add_row(rows.iter().map(|row| row.cell(column).into())));
    Ok(Some(turned))
}
