//! Splits delimited text into rows of cells.

use std::borrow::Cow;

use csv_core::ReadFieldResult;

use super::delimiter::{self, BLANKS};
use super::words::first_word;
use crate::model::{Remark, limits};

/// How far down a header may stand.
pub const PREAMBLE_ROWS: usize = 20;

/// A row with at least one filled cell. Cells are trimmed, and empty ones at the end are dropped.
#[derive(Clone, Default)]
pub struct Row<'t> {
    /// Its first line.
    pub line: &'t str,
    pub cells: Vec<Cow<'t, str>>,
    pub follows_a_blank: bool,
    /// The last comment since the row before, with its line end.
    comment: Option<&'t str>,
}

impl Row<'_> {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// Delimited text, with the first rows at hand for guessing.
pub struct Table<'t> {
    /// With any `sep=` line, and without it.
    pub whole: &'t str,
    pub text: &'t str,
    pub delimiter: u8,
    pub sample: Vec<Row<'t>>,
}

impl<'t> Table<'t> {
    pub fn open(whole: &'t str, delimiter: Option<char>) -> Result<Self, Remark> {
        let (delimiter, text) = delimiter::find(whole, delimiter)?;
        let mut table = Self { whole, text, delimiter, sample: Vec::new() };
        let (mut rows, mut row, mut cells) = (table.rows(), Row::default(), 0);
        while table.sample.len() < 200 && cells < 4 * limits::COLUMNS && rows.read(&mut row)? {
            cells += row.cells.len();
            table.sample.push(row.clone());
        }
        Ok(table)
    }

    /// The delimiter as a message calls it.
    pub fn delimiter_name(&self) -> String {
        match self.delimiter {
            BLANKS => "spaces".to_owned(),
            b'\t' => "tabs".to_owned(),
            other => format!("`{}`", char::from(other)),
        }
    }

    pub fn rows(&self) -> Rows<'t> {
        Rows::new(self.text, self.delimiter)
    }

    /// Gives `visit` each row from number `start` on, until it returns `false` or a row is broken.
    pub fn visit(&self, start: usize, mut visit: impl FnMut(&Row<'t>) -> bool) {
        let (mut rows, mut row) = (self.rows(), Row::default());
        for number in 0.. {
            if !rows.read(&mut row).unwrap_or(false) || number >= start && !visit(&row) {
                return;
            }
        }
    }

    /// The comment above a row, split like it: BioGRID and STRING keep their headers there.
    pub fn comment_above(&self, row: &Row<'t>) -> Option<Row<'t>> {
        let mut rows = Rows::new(row.comment?.trim_start().trim_start_matches(['#', '%']), self.delimiter);
        let mut comment = Row::default();
        rows.read(&mut comment).ok()?.then_some(comment)
    }

    /// How many rows at the top have a single cell, as titles do.
    pub fn short_titles(&self) -> usize {
        self.sample.iter().take(PREAMBLE_ROWS).position(|row| row.filled() > 1).unwrap_or(0)
    }
}

pub struct Rows<'t> {
    rest: &'t str,
    delimiter: u8,
    /// Built at the first quote, since that takes longer than reading a small file.
    csv: Option<csv_core::Reader>,
    has_started: bool,
    /// The first comment among the rows that could be a row itself.
    doubtful_comment: Option<&'t str>,
    /// The first row that a quoted cell carries over a line end.
    long_row: Option<&'t str>,
}

impl<'t> Rows<'t> {
    fn new(text: &'t str, delimiter: u8) -> Self {
        Self { rest: text, delimiter, csv: None, has_started: false, doubtful_comment: None, long_row: None }
    }

    /// Fills `row` with the next one, if there is one.
    pub fn read(&mut self, row: &mut Row<'t>) -> Result<bool, Remark> {
        (row.follows_a_blank, row.comment) = (false, None);
        while let Some(end) = memchr::memchr(b'\n', self.rest.as_bytes()) {
            row.line = &self.rest[..end];
            row.cells.clear();
            if is_comment(row.line) {
                self.doubt(row.line);
                row.comment = Some(&self.rest[..=end]);
                self.rest = &self.rest[end + 1..];
                continue;
            }
            if self.delimiter == BLANKS {
                self.rest = &self.rest[end + 1..];
                split_at_blanks(row)?;
            } else {
                self.split_at_delimiter(row)?;
            }
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
            if !row.cells.is_empty() {
                self.has_started = true;
                return Ok(true);
            }
            row.follows_a_blank = true;
        }
        Ok(false)
    }

    /// Reports the lines that were passed over, and might not have been meant so.
    pub fn finish(self, notes: &mut Vec<Remark>) {
        let comment = "this and any later line that starts with # or % is a comment (to make it a name, \
                       put it in double quotes)";
        notes.extend(self.doubtful_comment.map(|line| Remark::at(line, comment)));
        notes.extend(self.long_row.map(|line| Remark::at(line, "a quoted cell takes in the next line")));
    }

    fn doubt(&mut self, comment: &'t str) {
        let words = &comment.trim()[1..];
        let is_prose = words.starts_with([' ', '\t', '#', '%']);
        let separates = |byte: u8| byte == self.delimiter || self.delimiter == BLANKS && byte == b'\t';
        let second_is_tagged = words.split(|c| u8::try_from(c).is_ok_and(separates)).nth(1).map(is_comment);
        if !is_prose && second_is_tagged.is_some_and(|tagged| tagged || self.has_started) {
            self.doubtful_comment.get_or_insert(comment);
        }
    }

    fn split_at_delimiter(&mut self, row: &mut Row<'t>) -> Result<(), Remark> {
        loop {
            let mut end =
                self.rest.bytes().position(|byte| byte == self.delimiter || byte == b'\n').unwrap_or(0);
            let mut cell = Cow::Borrowed(self.rest[..end].trim());
            if cell.starts_with('"') {
                self.rest = self.rest.trim_start();
                (cell, end) = self.quoted_cell(row.line)?;
            }
            push(row, cell)?;
            let is_last = self.rest.as_bytes()[end] == b'\n';
            self.rest = &self.rest[end + 1..];
            if is_last {
                return Ok(());
            }
        }
    }

    /// The cell that opens with the quote at the start of `rest`, and where it ends.
    fn quoted_cell(&mut self, line: &'t str) -> Result<(Cow<'t, str>, usize), Remark> {
        let unclosed = || Remark::at(line, "a cell opens with a double quote that is never closed");
        let csv =
            self.csv.get_or_insert_with(|| csv_core::ReaderBuilder::new().delimiter(self.delimiter).build());
        csv.reset();
        let (mut content, mut piece, mut taken) = (Vec::new(), [0; 128], 0);
        loop {
            let (result, read, written) = csv.read_field(&self.rest.as_bytes()[taken..], &mut piece);
            content.extend_from_slice(&piece[..written]);
            taken += read;
            match result {
                ReadFieldResult::OutputFull if taken < self.rest.len() => {}
                ReadFieldResult::Field { .. } => break,
                _ => return Err(unclosed()),
            }
        }
        let raw = self.rest[..taken - 1].trim_end();
        let is_well_formed = raw.ends_with('"') && raw.matches('"').count().is_multiple_of(2);
        if raw.contains('\n') {
            if !is_well_formed {
                return Err(unclosed());
            }
            self.long_row.get_or_insert(line);
        }
        // Tab-separated files often quote nothing, and then a name may start with a quotation.
        let cell = if is_well_formed {
            String::from_utf8_lossy(&content).trim().to_owned().into()
        } else {
            raw.into()
        };
        Ok((cell, taken - 1))
    }
}

fn split_at_blanks(row: &mut Row) -> Result<(), Remark> {
    let mut rest = row.line.trim();
    while let Some((word, after)) = first_word(rest) {
        push(row, word)?;
        rest = after;
    }
    Ok(())
}

fn push<'t>(row: &mut Row<'t>, cell: Cow<'t, str>) -> Result<(), Remark> {
    if row.cells.len() == limits::COLUMNS {
        return Err(Remark::at(
            row.line,
            format!("the row has more cells than the limit of {}", limits::COLUMNS),
        ));
    }
    row.cells.push(cell);
    Ok(())
}

fn is_comment(line: &str) -> bool {
    line.trim_start().starts_with(['#', '%'])
}
