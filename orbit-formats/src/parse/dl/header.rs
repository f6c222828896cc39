//! The phrases above a DL file's data.

use std::borrow::Cow;

use orbit_memory::Grow;

use crate::model::{Remark, excerpt};
use crate::scan::words::{node_count, whole};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Full,
    Upper,
    Lower,
    /// Two ends and perhaps a value on each line.
    Edges,
    /// A node and its neighbours on each line.
    Nodes,
    /// A line for each node, with the number of its neighbours and then those.
    CountedNodes,
}

pub struct Header<'t> {
    pub form: Form,
    pub rows: usize,
    pub columns: usize,
    pub matrices: usize,
    pub is_two_mode: bool,
    pub has_diagonal: bool,
    /// Whether the data holds the labels of the rows, and of the columns.
    pub has_embedded: [bool; 2],
    pub row_labels: Vec<&'t str>,
    pub column_labels: Vec<&'t str>,
    matrix_labels: Vec<&'t str>,
    pub data: &'t str,
}

/// The words of a text. Blanks, commas and equal signs separate them, and quotes hold one together.
pub fn words(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || next_word(&mut text, false))
}

/// In the header, a colon ends a word and is part of it.
fn next_word<'t>(text: &mut &'t str, ends_at_colon: bool) -> Option<&'t str> {
    let separates = |c: char| c.is_whitespace() || c == ',' || c == '=';
    *text = text.trim_start_matches(separates);
    let closing = text.strip_prefix('"').and_then(|inside| inside.split_once(['"', '\n']));
    if let Some((word, rest)) = closing {
        *text = rest;
        return Some(word.trim());
    }
    let mut end = text.find(separates).unwrap_or(text.len());
    if let Some(colon) = text[..end].find(':').filter(|_| ends_at_colon) {
        end = colon + 1;
    }
    let word;
    (word, *text) = text.split_at(end);
    (end > 0).then_some(word)
}

impl<'t> Header<'t> {
    pub fn read(text: &'t str) -> Result<Self, Remark> {
        let mut header = Self {
            form: Form::Full,
            rows: 0,
            columns: 0,
            matrices: 1,
            is_two_mode: false,
            has_diagonal: true,
            has_embedded: [false; 2],
            row_labels: Vec::new(),
            column_labels: Vec::new(),
            matrix_labels: Vec::new(),
            data: text,
        };
        if header.keyword()?.1 != "dl" {
            return Err(Remark::at(
                text,
                "expected `DL`; if this is not UCINET's format, use --input-format",
            ));
        }
        // The word before `labels`.
        let mut owner = String::new();
        loop {
            let (place, word) = header.keyword()?;
            match &*word {
                "data" => break,
                "" => {}
                "n" => {
                    header.rows = header.size()?;
                    header.columns = header.rows;
                }
                "nr" => header.rows = header.size()?,
                "nc" => header.columns = header.size()?,
                "nm" => header.matrices = header.size()?,
                "format" => header.read_form()?,
                "diagonal" => header.has_diagonal = header.keyword()?.1 != "absent",
                "row" | "col" | "column" | "matrix" | "level" => owner = word,
                "labels" | "label" => header.read_labels(&std::mem::take(&mut owner))?,
                "embedded" => header.has_embedded = [true; 2],
                _ => {
                    return Err(Remark::at(
                        place,
                        format!("{} is no phrase of DL that is read", excerpt(place)),
                    ));
                }
            }
        }
        header.data = header.data.trim_start_matches([' ', '\t']).strip_prefix(':').unwrap_or(header.data);
        header.settle_the_sides(text)?;
        Ok(header)
    }

    pub fn matrix_name(&self, matrix: usize) -> Cow<'t, str> {
        self.matrix_labels.get(matrix).map_or_else(|| (matrix + 1).to_string().into(), |&label| label.into())
    }

    /// The next word as it stands, and in lower case without its colon.
    fn keyword(&mut self) -> Result<(&'t str, String), Remark> {
        let word = next_word(&mut self.data, true)
            .ok_or_else(|| Remark::general("there is no `data:`; the file may be cut short"))?;
        Ok((word, word.trim_end_matches(':').to_ascii_lowercase()))
    }

    fn size(&mut self) -> Result<usize, Remark> {
        let (word, _) = self.keyword()?;
        node_count(whole(word, "a size")?, word)
    }

    fn read_form(&mut self) -> Result<(), Remark> {
        let (place, word) = self.keyword()?;
        self.is_two_mode = word.ends_with('2');
        self.form = match word.trim_end_matches(['1', '2']) {
            "fullmatrix" | "fm" => Form::Full,
            "upperhalf" | "uh" => Form::Upper,
            "lowerhalf" | "lh" => Form::Lower,
            "edgelist" | "el" => Form::Edges,
            "nodelist" | "nl" | "rankedlist" | "ranklist" => Form::Nodes,
            "nodelist1b" | "nl1b" => Form::CountedNodes,
            _ => {
                return Err(Remark::at(
                    place,
                    format!("DL's format {} is not read; export it as a full matrix", excerpt(place)),
                ));
            }
        };
        Ok(())
    }

    fn read_labels(&mut self, owner: &str) -> Result<(), Remark> {
        let is_for = [matches!(owner, "" | "row"), matches!(owner, "" | "col" | "column")];
        self.data = self.data.trim_start().strip_prefix(':').unwrap_or(self.data);
        let mut ahead = self.data;
        if next_word(&mut ahead, true)
            .is_some_and(|word| word.trim_end_matches(':').eq_ignore_ascii_case("embedded"))
        {
            self.has_embedded = [0, 1].map(|side| self.has_embedded[side] || is_for[side]);
            self.data = ahead;
            return Ok(());
        }
        let count = match is_for {
            [true, true] if self.rows != self.columns => self.rows + self.columns,
            [true, _] => self.rows,
            [_, true] => self.columns,
            _ => self.matrices,
        };
        let mut labels = Vec::new();
        while labels.len() < count
            && !starts_with_a_phrase(self.data)
            && let Some(label) = next_word(&mut self.data, false)
        {
            labels.try_push(label)?;
        }
        match is_for {
            [true, true] if self.rows != self.columns => {
                self.column_labels = labels.split_off(self.rows.min(labels.len()));
                self.row_labels = labels;
            }
            [true, _] => self.row_labels = labels,
            [_, true] => self.column_labels = labels,
            _ => self.matrix_labels = labels,
        }
        Ok(())
    }

    /// A square has two sides only if its rows and its columns are labelled as different nodes.
    fn settle_the_sides(&mut self, text: &str) -> Result<(), Remark> {
        let rows: foldhash::HashSet<_> = self.row_labels.iter().map(|label| label.to_lowercase()).collect();
        let shares_a_label = self.column_labels.iter().any(|label| rows.contains(&label.to_lowercase()));
        let are_both_labelled = !rows.is_empty() && !self.column_labels.is_empty();
        self.is_two_mode |= self.rows != self.columns || are_both_labelled && !shares_a_label;
        if self.rows == 0 || self.columns == 0 {
            return Err(Remark::at(text, "DL needs the number of nodes, as `n=5` or as `nr=3 nc=4`"));
        }
        if self.is_two_mode && matches!(self.form, Form::Upper | Form::Lower) {
            return Err(Remark::at(text, "only a square matrix has an upper and a lower half"));
        }
        if self.is_two_mode {
            return Ok(());
        }
        let is_in_order = |(row, column): (&&str, &&str)| {
            row.eq_ignore_ascii_case(column) || !rows.contains(&column.to_lowercase())
        };
        if let Some((_, column)) =
            self.row_labels.iter().zip(&self.column_labels).find(|&pair| !is_in_order(pair))
        {
            return Err(Remark::at(
                column,
                format!("the columns are in another order than the rows, from {} on", excerpt(column)),
            ));
        }
        if self.row_labels.is_empty() {
            self.row_labels = std::mem::take(&mut self.column_labels);
        }
        Ok(())
    }
}

/// Whether a list of labels ends here, before it is full.
fn starts_with_a_phrase(text: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',').chars().take(20);
    let start = String::from_iter(start.filter(|&c| c != ' ')).to_ascii_lowercase();
    [
        "data:",
        "labels:",
        "labelsembedded",
        "rowlabels",
        "collabels",
        "columnlabels",
        "matrixlabels",
        "levellabels",
        "format=",
    ]
    .iter()
    .any(|phrase| start.starts_with(phrase))
}
