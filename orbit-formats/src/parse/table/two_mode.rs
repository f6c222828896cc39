//! Two-mode matrices: the rows are one kind of node, and the columns another.

use std::borrow::Cow;

use orbit_memory::Grow;

use super::shape::entry;
use crate::model::{Direction, Names, Parsed, Remark, excerpt};
use crate::scan::words::value;
use crate::scan::{BLANKS, NamedNodes, PREAMBLE_ROWS, Row, Table};

const OTHERWISE: &str = "if this is an edge list, use --input-format edges";

/// Where a two-mode matrix has its names.
pub struct Frame<'a, 't> {
    /// The number of rows above the entries.
    pub start: usize,
    pub header: Option<&'a Row<'t>>,
    /// Whether the header has a cell above the rows' names.
    has_corner: bool,
    pub has_row_names: bool,
}

impl<'a, 't> Frame<'a, 't> {
    pub fn of(table: &'a Table<'t>, header: Option<bool>) -> Self {
        let rows = &table.sample;
        // Below a header, a row of numbers with one broken entry is no header itself.
        let is_words = |(place, row): &(usize, &Row)| {
            let words = row.cells.iter().skip(1).filter(|cell| entry(cell).is_none()).count();
            words > 0 && (*place == 0 || 2 * words >= row.filled())
        };
        let titles = table.short_titles();
        let words = rows.iter().skip(titles).take(PREAMBLE_ROWS).enumerate().take_while(is_words).count();
        let (top, below) = (rows.get(titles + words.saturating_sub(1)), rows.get(titles + words.max(1)..));
        let (Some(top), Some(below)) = (top, below) else {
            return Self { start: 0, header: None, has_corner: false, has_row_names: false };
        };
        let has_first_cells = below.iter().all(|row| !row.cell(0).is_empty());
        let is_blank_corner = top.cell(0).is_empty() && has_first_cells;
        let is_wider_below = below.iter().any(|row| row.cells.len() > top.cells.len());
        let has_word_rows = below.iter().any(|row| entry(row.cell(0)).is_none());
        if !header.unwrap_or(words > 0 || is_blank_corner || is_wider_below && table.delimiter == BLANKS) {
            return Self { start: titles, header: None, has_corner: false, has_row_names: has_word_rows };
        }
        let has_row_names = is_blank_corner || is_wider_below || has_word_rows || has_counter(below);
        let has_corner = has_row_names && (is_blank_corner || !is_wider_below);
        Self { start: titles + words.max(1), header: Some(top), has_corner, has_row_names }
    }

    pub fn column_names(&self) -> &'a [Cow<'t, str>] {
        self.header.map_or(&[], |header| &header.cells[usize::from(self.has_corner)..])
    }

    /// The heading above the rows' names.
    pub fn corner(&self) -> &str {
        self.header.filter(|_| self.has_corner).map_or("", |header| header.cell(0))
    }
}

/// Whether the first column rises as the numbers of sites or of people do, and as entries would not.
fn has_counter(rows: &[Row]) -> bool {
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| row.cell(0).parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.len() > 2 && numbers.is_sorted_by(|a, b| a < b))
}

pub fn read(table: &Table, header: Option<bool>, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let frame = Frame::of(table, header);
    for title in &table.sample[..frame.start - usize::from(frame.header.is_some())] {
        let guess = format!("{} is taken as a title (overrule with --skip-lines)", excerpt(title.line));
        notes.push(Remark::at(title.line, guess));
    }
    let first_entry = usize::from(frame.has_row_names);
    let widest =
        table.sample[frame.start..].iter().map(|row| row.cells.len() - first_entry).max().unwrap_or(0);
    let width = if frame.header.is_some() { frame.column_names().len() } else { widest };

    let (mut rows, mut row) = (table.rows(), Row::default());
    for _ in 0..frame.start {
        rows.read(&mut row)?;
    }
    let (mut row_names, mut edges, mut sums) = (NamedNodes::default(), Vec::new(), Sums::new(width));
    while rows.read(&mut row)? {
        let fault = |cause: String| Remark::at(row.line, format!("{cause}; {OTHERWISE}"));
        let entries = &row.cells[first_entry..];
        // A spreadsheet leaves trailing cells empty, but it still writes their delimiters.
        let written = || row.line.matches(char::from(table.delimiter)).count() + 1 - first_entry;
        if entries.len() > width || entries.len() < width && (table.delimiter == BLANKS || written() < width)
        {
            return Err(fault(format!(
                "this row of a two-mode matrix has {} entries for {width} columns",
                entries.len()
            )));
        }
        let source = row_names.names().len() as u32;
        let name = if frame.has_row_names { row.cells[0].clone() } else { format!("r{}", source + 1).into() };
        if !name.is_empty() && row_names.number(name)? != source
            || row.cell(0).is_empty() && frame.has_row_names
        {
            return Err(fault(format!(
                "each row needs a name of its own, and {} is none",
                excerpt(row.cell(0))
            )));
        }
        for (column, cell) in (0..).zip(entries) {
            if entry(cell).ok_or_else(|| fault(format!("expected a number, and found {}", excerpt(cell))))? {
                edges.try_push((source, column))?;
            }
        }
        if sums.is_total(entries) && is_word_for_total(row.cell(0)) {
            return Err(Remark::at(row.line, "this row holds totals, not a node; remove it"));
        }
    }
    rows.finish(notes);

    let top = frame.header.map_or(table.text, |header| header.line);
    let mut column_names = NamedNodes::default();
    for column in 0..width {
        let name =
            frame.column_names().get(column).cloned().unwrap_or_else(|| format!("c{}", column + 1).into());
        if name.is_empty() || column_names.number(name.clone())? as usize != column {
            let cause =
                format!("each column needs a name of its own, and {} is none; {OTHERWISE}", excerpt(&name));
            return Err(Remark::at(top, cause));
        }
    }
    if sums.ends_with_totals && column_names.names().last().is_some_and(|name| is_word_for_total(name)) {
        return Err(Remark::at(top, "the last column holds totals, not a node; remove it"));
    }
    let height = row_names.names().len();
    edges.iter_mut().for_each(|(_, column)| *column += height as u32);
    let parsed = Parsed::new(both_sides(&row_names, &column_names, notes), edges).all(Direction::BothWays);
    Ok(Parsed { first_side: Some(height), keeps_order: true, ..parsed })
}

fn both_sides(rows: &NamedNodes, columns: &NamedNodes, notes: &mut Vec<Remark>) -> Names {
    let Some(shared) = rows.names().iter().find(|name| columns.find(name).is_some()) else {
        return rows.names().iter().chain(columns.names()).map(|name| &**name).collect();
    };
    let note =
        format!("{} names a row and a column, so all names start with `row:` or `column:`", excerpt(shared));
    notes.push(Remark::general(note));
    let rows = rows.names().iter().map(|name| format!("row:{name}"));
    rows.chain(columns.names().iter().map(|name| format!("column:{name}"))).collect()
}

fn is_word_for_total(name: &str) -> bool {
    let name = name.to_lowercase();
    name.contains("total") || name.ends_with("sum") || name.ends_with("sums") || name == "all"
}

/// Notices the totals that people and pivot tables put beside a matrix.
struct Sums {
    columns: Vec<f64>,
    /// Whether each row so far ends with the sum of its other entries.
    ends_with_totals: bool,
}

impl Sums {
    fn new(width: usize) -> Self {
        Self { columns: vec![0.0; width], ends_with_totals: true }
    }

    /// Takes the next row, and tells whether it holds the sums of those above.
    fn is_total(&mut self, entries: &[Cow<str>]) -> bool {
        let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-6 * a.abs();
        let (mut is_total, mut sum, mut last) = (true, 0.0, 0.0);
        for (column, above) in self.columns.iter_mut().enumerate() {
            last = entries.get(column).and_then(|cell| value(cell)).unwrap_or(0.0);
            is_total &= is_close(*above, last);
            *above += last;
            sum += last;
        }
        self.ends_with_totals &= is_close(sum, 2.0 * last);
        is_total && sum != 0.0
    }
}
