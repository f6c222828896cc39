//! The values in each column of a table.

use std::borrow::Cow;

use foldhash::HashMap;

use super::rows::{Row, Table};
use super::words::{is_missing, is_whole};

/// How many rows are looked at.
pub const ROWS: usize = 20_000;

#[derive(Default)]
pub struct Column<'t> {
    rows: usize,
    values: HashMap<Cow<'t, str>, usize>,
    pub has_words: bool,
    /// Whether it holds fractions, dates or signs, and so no ids.
    has_measures: bool,
}

/// The first `width` columns, from row number `start` on.
pub fn profile<'t>(table: &Table<'t>, start: usize, width: usize) -> Vec<Column<'t>> {
    let mut columns: Vec<_> = std::iter::repeat_with(Column::default).take(width).collect();
    table.visit(start, |row| {
        add(&mut columns, row);
        columns.iter().all(|column| column.rows < ROWS)
    });
    classified(columns)
}

/// The first `width` columns of some rows.
pub fn profile_of<'t>(rows: &[Row<'t>], width: usize) -> Vec<Column<'t>> {
    let mut columns: Vec<_> = std::iter::repeat_with(Column::default).take(width).collect();
    rows.iter().for_each(|row| add(&mut columns, row));
    classified(columns)
}

fn add<'t>(columns: &mut [Column<'t>], row: &Row<'t>) {
    for (column, cell) in std::iter::zip(columns, &row.cells).filter(|(_, cell)| !is_missing(cell)) {
        column.rows += 1;
        *column.values.entry(cell.clone()).or_default() += 1;
    }
}

fn classified(mut columns: Vec<Column>) -> Vec<Column> {
    for column in &mut columns {
        // Dates start with a digit, and NetworkX's attributes with a brace.
        let is_word = |value: &Cow<str>| {
            !value.starts_with(|c: char| c.is_ascii_digit() || "+-.{".contains(c))
                && value.contains(char::is_alphabetic)
        };
        column.has_words = column.values.keys().any(is_word);
        column.has_measures = !column.has_words && !column.values.keys().all(|value| is_whole(value));
    }
    columns
}

impl Column<'_> {
    pub fn distinct(&self) -> usize {
        self.values.len()
    }

    /// The share of its filled cells that pass a test.
    pub fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        let passing: usize = self.values.iter().filter(|(value, _)| test(value)).map(|(_, rows)| rows).sum();
        passing as f64 / self.rows.max(1) as f64
    }

    pub fn is_constant(&self) -> bool {
        self.values.values().any(|&rows| rows > 1 && is_nearly_all(rows, self.rows))
    }

    pub fn has_repeats(&self) -> bool {
        self.distinct() < self.rows
    }

    pub fn has_ids(&self) -> bool {
        !self.has_words && !self.has_measures
    }

    /// Whether most rows have a value of their own, unlike a column of types.
    pub fn is_varied(&self) -> bool {
        2 * self.distinct() > self.rows + 1
    }

    pub fn shared_with(&self, other: &Self) -> usize {
        self.values.keys().filter(|&value| other.values.contains_key(value)).count()
    }

    /// Whether the two name the same kind of thing, and neither is a copy of the other.
    pub fn could_pair_with(&self, other: &Self) -> bool {
        let shared = self.shared_with(other);
        let (fewer, more) = (self.distinct().min(other.distinct()), self.distinct().max(other.distinct()));
        fewer > 1
            && 4 * shared >= fewer
            && self.has_words == other.has_words
            && !self.has_measures
            && !other.has_measures
            // Small weights are ids of nodes too.
            && (self.has_words || 4 * fewer >= more)
    }
}

pub fn is_nearly_all(part: usize, whole: usize) -> bool {
    10 * part >= 9 * whole
}
