//! Adjacency matrices: bare, with names on top, or with names on top and down the side.

use std::borrow::Cow;

use orbit_memory::Grow;

use super::shape::{Shape, entry, is_same_node};
use crate::model::{Names, Parsed, Remark, excerpt};
use crate::scan::words::value;
use crate::scan::{BLANKS, NamedNodes, Row, Table};

const OTHERWISE: &str = "if this is an edge list, use --input-format edges, and if rows and columns are \
                         different nodes, --input-format two-mode";

pub fn read(table: &Table, header: Option<bool>, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let shape = Shape::of(table, header);
    let Some(top) = table.sample.get(shape.start) else { return Ok(Parsed::default()) };
    if shape.start > 0 {
        let line = table.sample[0].line;
        notes.push(Remark::at(
            line,
            format!("{} is taken as a title (overrule with --skip-lines)", excerpt(line)),
        ));
    }
    let mut nodes = NamedNodes::default();
    for name in top.cells.iter().skip(usize::from(shape.has_corner)).filter(|_| shape.has_header) {
        let expected = nodes.names().len() as u32;
        if name.is_empty() || nodes.number(name.clone())? != expected {
            return Err(Remark::at(
                top.line,
                format!("each column needs a name of its own, and {} is none; {OTHERWISE}", excerpt(name)),
            ));
        }
    }
    let widest = table.sample[shape.start..].iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let size = if shape.has_header { nodes.names().len() } else { widest };

    let (mut rows, mut row) = (table.rows(), Row::default());
    for _ in 0..shape.start + usize::from(shape.has_header) {
        rows.read(&mut row)?;
    }
    let (mut edges, mut has_row, mut found) = (Vec::new(), vec![false; size], 0);
    let mut margins = Margins::default();
    while rows.read(&mut row)? {
        let fault = |cause: String| Remark::at(row.line, format!("{cause}; {OTHERWISE}"));
        let entries = &row.cells[usize::from(shape.has_row_names)..];
        // A spreadsheet leaves trailing cells empty, but it still writes their delimiters.
        let written = entries
            .len()
            .max(row.line.matches(char::from(table.delimiter)).count() + usize::from(!shape.has_row_names));
        if found == size {
            return Err(fault(format!(
                "an adjacency matrix is square, and {} is a row too many for {size} columns",
                excerpt(row.line)
            )));
        }
        if entries.len() > size || entries.len() < size && (table.delimiter == BLANKS || written < size) {
            return Err(fault(format!(
                "an adjacency matrix is square, and row {} has {} entries for {size} columns",
                found + 1,
                entries.len()
            )));
        }
        let is_in_place = !shape.has_row_names
            || nodes.find(row.cell(0)).is_none() && is_same_node(row.cell(0), &nodes.names()[found]);
        let source = if is_in_place { found as u32 } else { nodes.number(row.cells[0].clone())? };
        if has_row.get_mut(source as usize).is_none_or(|seen| std::mem::replace(seen, true)) {
            return Err(fault(format!(
                "a square matrix has one row for each column, and the row {} has no column left",
                excerpt(row.cell(0))
            )));
        }
        for (target, cell) in (0..).zip(entries) {
            if entry(cell).ok_or_else(|| fault(format!("expected a number, and found {}", excerpt(cell))))? {
                edges.try_push((source, target))?;
            }
        }
        found += 1;
        if margins.end_with(entries) && found == size && size > 2 {
            return Err(fault("the last row and the last column are totals, not a node; remove them".into()));
        }
    }
    if found != size {
        return Err(Remark::at(
            top.line,
            format!(
                "an adjacency matrix is square, and this one has {found} rows and {size} columns; {OTHERWISE}"
            ),
        ));
    }
    rows.finish(notes);
    Ok(Parsed::new(if shape.has_header { nodes.into_names() } else { Names::numbered(size) }, edges))
}

/// Notices the totals that pivot tables put along two sides, which leave a matrix square.
#[derive(Default)]
struct Margins {
    ruled_out: bool,
    grand_total: f64,
}

impl Margins {
    /// Takes the next row, and tells whether it could be the row of totals.
    fn end_with(&mut self, entries: &[Cow<str>]) -> bool {
        let Some((last, others)) = entries.split_last().filter(|_| !self.ruled_out) else { return false };
        let number = |cell: &str| value(cell).unwrap_or(0.0);
        let is_last = |sum: f64| (sum - number(last)).abs() <= 1e-6 * sum.abs();
        self.ruled_out = !is_last(others.iter().map(|cell| number(cell)).sum());
        let is_total = !self.ruled_out && self.grand_total != 0.0 && is_last(self.grand_total);
        self.grand_total += number(last);
        is_total
    }
}
