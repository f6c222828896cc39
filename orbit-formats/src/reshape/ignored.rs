//! A matrix without the rows and columns of `--ignore`, which may be all that keeps it from being recognised.

use super::Reshaped;
use crate::model::{InputFormat, Place, Remark};
use crate::parse::table::Options;
use crate::scan::headings::Pair;
use crate::scan::words::entry;
use crate::scan::{PREAMBLE_ROWS, Row, Table};

/// `None` if the text is no matrix, or has no such row or column. An edge list keeps its columns, and so their numbers.
pub fn without_ignored(
    text: &str,
    told: Option<InputFormat>,
    options: &Options,
) -> Result<Option<Reshaped>, Remark> {
    let is_told = matches!(told, Some(InputFormat::Adjacency | InputFormat::TwoMode));
    if options.columns.is_some() || told.is_some() && !is_told {
        return Ok(None);
    }
    let Ok(table) = Table::open(text, options.delimiter) else { return Ok(None) };
    let is_ignored = |cell: &str| options.ignored.iter().any(|name| name == cell);
    let rows = &table.sample[table.short_titles()..];
    let is_words =
        |row: &Row| 2 * row.cells.iter().skip(1).filter(|cell| entry(cell).is_none()).count() >= row.filled();
    let is_numbered = |row: &&Row| row.cell(0).is_empty() || entry(row.cell(0)).is_none();
    let words = rows.iter().take(PREAMBLE_ROWS).take_while(|row| is_words(row)).count();
    let (headers, body) = rows.split_at(if words > 0 && words < rows.len() {
        words
    } else {
        rows.iter().take(1).filter(is_numbered).count()
    });
    let Some(header) = headers.last() else { return Ok(None) };

    // R writes no cell above the rows' names.
    let shift = usize::from(
        !header.cell(0).is_empty() && body.iter().all(|row| row.cells.len() == header.cells.len() + 1),
    );
    let headed = |row: &Row, column: usize| {
        (column + shift > 0 || row.line == header.line) && is_ignored(row.cell(column))
    };
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let is_dropped = |column: usize| {
        column.checked_sub(shift).is_some_and(|own| headers.iter().any(|row| headed(row, own)))
    };
    let kept = Vec::from_iter((0..width).filter(|&column| !is_dropped(column)));
    let Some(&names) = kept.first() else { return Ok(None) };
    let is_row_dropped =
        |row: &Row| row.line != header.line && (is_ignored(row.cell(names)) || is_ignored(row.cell(0)));
    if !is_told && !is_a_block(header, body.iter().filter(|row| !is_row_dropped(row)), &kept) {
        return Ok(None);
    }

    let mut cut = Reshaped::of(text, "the table without what --ignore names".into())?;
    let (mut reader, mut row, mut copied) = (table.rows(), Row::default(), 0);
    while reader.read(&mut row)? {
        let start = Place::of(row.line).offset_in(text).unwrap_or(copied);
        text[copied..start]
            .lines()
            .for_each(|line| if line.trim().is_empty() { cut.text.push('\n') } else { cut.add_gap() });
        copied = text.len() - reader.rest().len();
        let is_header = headers.iter().any(|header| Place::of(header.line) == Place::of(row.line));
        let named = row.cells.iter().take(if is_header { width } else { names + 1 });
        cut.ignored.extend(named.filter(|cell| is_ignored(cell)).map(|cell| cell.to_string()));
        if is_row_dropped(&row) {
            cut.add_gap();
        } else if start < Place::of(rows[0].line).offset_in(text).unwrap_or(0) {
            cut.add_row(row.cells.iter().cloned());
        } else {
            let cell = |column: usize| {
                column.checked_sub(if is_header { shift } else { 0 }).map_or("", |own| row.cell(own))
            };
            // A row that is too short must stay so.
            let written = row.written(table.delimiter) + if is_header { shift } else { 0 };
            let columns =
                kept.iter().copied().chain(width..row.cells.len()).filter(|&column| column < written);
            cut.add_row(columns.map(|column| cell(column).into()));
        }
    }
    Ok((!cut.ignored.is_empty()).then_some(cut))
}

/// Whether what is left has a name of its own for each row, and numbers after it.
fn is_a_block<'a>(header: &Row, body: impl Iterator<Item = &'a Row<'a>>, kept: &[usize]) -> bool {
    let (mut seen, mut cells, mut words) = (foldhash::HashSet::default(), 0, 0);
    for row in body {
        if !seen.insert(row.cell(kept[0])) {
            return false;
        }
        cells += kept.len() - 1;
        words += kept[1..].iter().filter(|&&column| entry(row.cell(column)).is_none()).count();
    }
    let is_series = |pair: Pair| header.cells.iter().filter(|cell| pair.is_continued_by(cell)).count() > 2;
    kept.len() > 2 && 10 * words < cells && Pair::find(&header.cells).is_none_or(is_series)
}
