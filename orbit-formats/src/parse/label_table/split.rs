//! Cuts a table of labels into cells.

use foldhash::HashSet;

use crate::model::{Names, Remark};
use crate::scan::{Row, Table};

/// In order of preference.
const DELIMITERS: [char; 5] = ['\t', ';', ',', ' ', '|'];

/// The text as one delimiter cuts it.
pub(super) struct Split<'t> {
    pub(super) rows: Vec<Row<'t>>,
    /// The comment above the first row, where some tables keep their header.
    pub(super) comment: Option<Row<'t>>,
    /// For each of the first columns: how many different nodes it names, beside another cell.
    pub(super) nodes_named: Vec<usize>,
    pub(super) notes: Vec<Remark>,
}

impl<'t> Split<'t> {
    /// By the delimiter that leaves the most nodes' names whole.
    pub(super) fn best(text: &'t str, names: &Names, given: Option<char>) -> Result<Self, Remark> {
        let mut best = Self::at(text, names, given.unwrap_or(DELIMITERS[0]));
        for delimiter in
            DELIMITERS.into_iter().skip(1).filter(|&other| given.is_none() && text.contains(other))
        {
            let to_beat = best.as_ref().map_or(0, Self::most_named);
            if to_beat == names.len() {
                break;
            }
            let other = Self::at(text, names, delimiter);
            // Where nothing matches, the usual guess gives the clearest message.
            let is_usual = || Table::open(text, None).is_ok_and(|table| table.delimiter == delimiter as u8);
            if other.as_ref().is_ok_and(|other| other.most_named() > to_beat)
                || to_beat == 0 && delimiter != ' ' && delimiter != '|' && is_usual()
            {
                best = other;
            }
        }
        best
    }

    fn at(text: &'t str, names: &Names, delimiter: char) -> Result<Self, Remark> {
        const COLUMNS_SEARCHED: usize = 16;
        let table = Table::open(text, Some(delimiter))?;
        let (mut reader, mut row, mut rows, mut notes) =
            (table.rows(), Row::default(), Vec::new(), Vec::new());
        while reader.read(&mut row)? {
            rows.push(row.clone());
        }
        reader.finish(&mut notes);
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let named_in = |column| {
            let cells =
                Vec::from_iter(rows.iter().filter(|row| row.cells.len() > 1).map(|row| row.cell(column)));
            HashSet::from_iter(names.find(&cells).into_iter().flatten()).len()
        };
        let nodes_named = (0..width.min(COLUMNS_SEARCHED)).map(named_in).collect();
        Ok(Self { comment: rows.first().and_then(|row| table.comment_above(row)), rows, nodes_named, notes })
    }

    /// Whether a column names more than half as many nodes as any does.
    pub(super) fn is_rich_in_nodes(&self, column: usize) -> bool {
        self.nodes_named.get(column).is_some_and(|&count| 2 * count > self.most_named())
    }

    fn most_named(&self) -> usize {
        self.nodes_named.iter().copied().max().unwrap_or(0)
    }
}
