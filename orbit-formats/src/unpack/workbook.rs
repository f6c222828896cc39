//! Excel workbooks. Each sheet becomes tab-separated text, in which a line's number is its row's.

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::budget::{Budget, make_room};
use super::choice::{choose, origin_of};
use super::document::{Document, Origin};
use crate::model::ReadError;

const WORKBOOK: &str = "workbook";

type Bytes<'b> = Cursor<&'b [u8]>;

pub fn sheets(
    mut zip: ZipArchive<Bytes>,
    mut outer: Origin,
    wanted: Option<&str>,
    budget: &mut Budget,
) -> Result<Vec<Document>, ReadError> {
    measure(&mut zip, &outer, budget)?;
    let mut workbook = Xlsx::new(zip.into_inner()).map_err(|error| outer.damaged(WORKBOOK, error))?;
    let shown = workbook.sheets_metadata().iter().filter(|sheet| {
        sheet.typ == SheetType::WorkSheet && (sheet.visible == SheetVisible::Visible || wanted.is_some())
    });
    let shown: Vec<_> = shown.map(|sheet| sheet.name.clone()).collect();

    let (mut names, mut texts) = (Vec::new(), Vec::new());
    for name in shown {
        let text = write_out(&mut workbook, &name, &outer, budget)?;
        if !text.is_empty() {
            names.push(name);
            texts.push(text);
        }
    }
    let places = choose(&names, wanted, &mut outer)?.places;
    let document = |place: usize| Document {
        origin: Origin { is_sheet: true, ..origin_of(&names[place], WORKBOOK, &mut outer) },
        bytes: std::mem::take(&mut texts[place]),
    };
    Ok(places.into_iter().map(document).collect())
}

/// Unpacks every part once without keeping it, since the workbook's reader knows no limit.
fn measure(zip: &mut ZipArchive<Bytes>, origin: &Origin, budget: &mut Budget) -> Result<(), ReadError> {
    for index in 0..zip.len() {
        let mut part = zip.by_index(index).map_err(|error| origin.damaged(WORKBOOK, error))?;
        loop {
            let piece = io::copy(&mut part.by_ref().take(1 << 20), &mut io::sink());
            match piece.map_err(|error| origin.damaged(WORKBOOK, error))? {
                0 => break,
                length => budget.spend(length as usize, origin)?,
            }
            // The reader holds a part's strings, or its longest element, more than once.
            orbit_memory::ensure(4 * u128::from(budget.spent()))
                .map_err(|shortage| origin.short_of(shortage))?;
        }
    }
    Ok(())
}

fn write_out(
    workbook: &mut Xlsx<Bytes>,
    sheet: &str,
    origin: &Origin,
    budget: &mut Budget,
) -> Result<Vec<u8>, ReadError> {
    let damaged = |error| origin.damaged(WORKBOOK, error);
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let (mut text, mut last, mut widest) = (Vec::new(), None, 0);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let content = spelled(cell.get_value());
        if content.is_empty() {
            continue;
        }
        let (row, column) = cell.get_position();
        if last >= Some((row, column)) {
            return Err(origin.damaged(WORKBOOK, "its cells are out of order"));
        }
        let (last_row, last_column) = last.replace((row, column)).unwrap_or_default();
        let line_ends = (row - last_row) as usize;
        // A row is filled up with empty cells, as in a saved sheet, so that a matrix stays a rectangle.
        let (filling, tabs) =
            if line_ends == 0 { (0, column - last_column) } else { (widest - last_column, column) };
        widest = widest.max(column);
        let gaps = [(b'\t', filling as usize), (b'\n', line_ends), (b'\t', tabs as usize)];
        let length = gaps.iter().fold(content.len(), |sum, &(_, count)| sum.saturating_add(count));
        budget.spend(length, origin)?;
        make_room(&mut text, length, origin)?;
        text.extend(gaps.into_iter().flat_map(|(byte, count)| std::iter::repeat_n(byte, count)));
        text.extend_from_slice(content.as_bytes());
    }
    text.extend(
        last.into_iter().flat_map(|(_, column)| std::iter::repeat_n(b'\t', (widest - column) as usize)),
    );
    Ok(text)
}

/// A cell as text on one line. An error such as `#N/A` is no value.
fn spelled<'c>(value: &'c DataRef) -> Cow<'c, str> {
    let text = match value {
        DataRef::SharedString(text) => text.trim(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.trim(),
        DataRef::Int(number) => return number.to_string().into(),
        DataRef::Float(number) => return number.to_string().into(),
        DataRef::DateTime(date) => return date.as_f64().to_string().into(),
        DataRef::Bool(true) => "TRUE",
        DataRef::Bool(false) => "FALSE",
        DataRef::Error(_) | DataRef::Empty => "",
    };
    if text.starts_with('"') || text.contains(char::is_control) {
        format!("\"{}\"", text.replace(char::is_control, " ").replace('"', "\"\"")).into()
    } else {
        text.into()
    }
}
