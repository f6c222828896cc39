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

    /// Splits the line again, at blanks, if that gives it this many cells.
    pub fn split_at_blanks_into(&mut self, width: usize) {
        if self.line.split_ascii_whitespace().count() == width {
            self.cells = self.line.split_ascii_whitespace().map(Cow::Borrowed).collect();
        }
    }

    /// Its number of cells, with the empty ones at its end, whose delimiters a spreadsheet still writes.
    pub fn written(&self, delimiter: u8) -> usize {
        let delimiters =
            if delimiter == BLANKS { 0 } else { self.line.matches(char::from(delimiter)).count() };
        self.cells.len().max(delimiters + 1)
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

    /// The rows after the first `count`.
    pub fn rows_after(&self, count: usize) -> Result<Rows<'t>, Remark> {
        let (mut rows, mut row) = (self.rows(), Row::default());
        for _ in 0..count {
            rows.read(&mut row)?;
        }
        Ok(rows)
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
    /// Built at the first quote inside a quoted cell, since that takes longer than reading a small file.
    csv: Option<Box<csv_core::Reader>>,
    has_started: bool,
    /// The first comment among the rows that could be a row itself.
    doubtful_comment: Option<&'t str>,
    /// The first row that a quoted cell carries over a line end.
    long_row: Option<&'t str>,
}

impl<'t> Rows<'t> {
    pub fn new(text: &'t str, delimiter: u8) -> Self {
        Self { rest: text, delimiter, csv: None, has_started: false, doubtful_comment: None, long_row: None }
    }

    /// For a text that starts below the first row of its table.
    pub fn further_down(text: &'t str, delimiter: u8) -> Self {
        Self { has_started: true, ..Self::new(text, delimiter) }
    }

    /// The text that has not been read.
    pub fn rest(&self) -> &'t str {
        self.rest
    }

    /// Fills `row` with the next one, if there is one.
    #[inline]
    pub fn read(&mut self, row: &mut Row<'t>) -> Result<bool, Remark> {
        (row.follows_a_blank, row.comment) = (false, None);
        if self.split_plain_line(row) {
            return Ok(true);
        }
        self.read_any(row)
    }

    fn read_any(&mut self, row: &mut Row<'t>) -> Result<bool, Remark> {
        while let Some(end) = memchr::memchr(b'\n', self.rest.as_bytes()) {
            let line = &self.rest[..end];
            if is_comment(line) {
                self.doubt(line);
                row.comment = Some(&self.rest[..=end]);
                self.rest = &self.rest[end + 1..];
                continue;
            }
            self.read_as_it_stands(row)?;
            if !row.cells.is_empty() {
                self.has_started = true;
                return Ok(true);
            }
            row.follows_a_blank = true;
        }
        Ok(false)
    }

    /// Fills `row` with the next line as a spreadsheet shows it, even if it is blank or a comment.
    pub fn read_as_it_stands(&mut self, row: &mut Row<'t>) -> Result<bool, Remark> {
        let Some(end) = memchr::memchr(b'\n', self.rest.as_bytes()) else { return Ok(false) };
        row.line = &self.rest[..end];
        row.cells.clear();
        if self.delimiter == BLANKS {
            self.rest = &self.rest[end + 1..];
            split_at_blanks(row)?;
        } else {
            self.split_at_delimiter(row)?;
        }
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Ok(true)
    }

    #[inline]
    fn split_plain_line(&mut self, row: &mut Row<'t>) -> bool {
        row.cells.clear();
        let Some(line) = self.plain_line(|_, cell| row.cells.push(Cow::Borrowed(cell))) else { return false };
        row.line = line;
        self.pass(line);
        true
    }

    /// The next line, if no cell of it is empty or needs more than its quotes taken off. In one pass, `visit` gets each
    /// cell with its column, up to any that does.
    #[inline(always)]
    pub fn plain_line(&self, mut visit: impl FnMut(usize, &'t str)) -> Option<&'t str> {
        let (text, bytes) = (self.rest, self.rest.as_bytes());
        // Below `&` lie the blanks, the quote and the signs of comments.
        let is_plain = |byte: &u8| (b'&'..=b'~').contains(byte);
        let is_bare = |cell: &[u8]| cell.first().is_some_and(is_plain) && cell.last().is_some_and(is_plain);
        let mut start = 0;
        for column in 0..limits::COLUMNS {
            let end = end_of_cell(bytes, start, self.delimiter)?;
            match &bytes[start..end] {
                cell if is_bare(cell) => visit(column, &text[start..end]),
                [b'"', inside @ .., b'"']
                    if is_bare(inside) && !inside.iter().any(|byte| b"\"\\".contains(byte)) =>
                {
                    visit(column, &text[start + 1..end - 1]);
                }
                _ => return None,
            }
            if bytes[end] == b'\n' {
                return Some(&text[..end]);
            }
            if bytes[end] != self.delimiter && !(self.delimiter == BLANKS && bytes[end] == b'\t') {
                return None;
            }
            start = end + 1;
        }
        None
    }

    /// Moves on past the line that [`Self::plain_line`] gave.
    #[inline]
    pub fn pass(&mut self, line: &str) {
        (self.rest, self.has_started) = (&self.rest[line.len() + 1..], true);
    }

    /// Adds the doubts about a later part of the table.
    pub fn absorb(&mut self, later: &Self) {
        self.doubtful_comment = self.doubtful_comment.or(later.doubtful_comment);
        self.long_row = self.long_row.or(later.long_row);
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
        if let Some(length) = memchr::memchr2(b'"', b'\n', &self.rest.as_bytes()[1..])
            && let [b'"', next, ..] = self.rest.as_bytes()[1 + length..]
            && (next == self.delimiter || next == b'\n')
        {
            return Ok((self.rest[1..=length].trim().into(), length + 2));
        }
        let unclosed = || Remark::at(line, "a cell opens with a double quote that is never closed");
        let csv = self
            .csv
            .get_or_insert_with(|| csv_core::ReaderBuilder::new().delimiter(self.delimiter).build().into());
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

/// The first delimiter or control character from `start` on, found eight bytes at a time.
#[inline]
fn end_of_cell(bytes: &[u8], mut start: usize, delimiter: u8) -> Option<usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    // The lowest bit of the result marks the first byte that is below `bound`.
    let below = |word: u64, bound: u8| word.wrapping_sub(ONES * u64::from(bound)) & !word & (ONES << 7);
    while let Some(&word) = bytes[start..].first_chunk() {
        let word = u64::from_le_bytes(word);
        let found = below(word ^ (ONES * u64::from(delimiter)), 1) | below(word, b' ');
        if found != 0 {
            return Some(start + found.trailing_zeros() as usize / 8);
        }
        start += 8;
    }
    None
}

fn split_at_blanks(row: &mut Row) -> Result<(), Remark> {
    let mut rest = row.line.trim();
    while let Some((word, after)) = first_word(rest) {
        if row.cells.len() > 1 && rest.trim_ascii_start().starts_with("# ") {
            break;
        }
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
