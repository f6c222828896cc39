//! Finds the header of a table of labels, and its columns of nodes and of labels.

use foldhash::HashSet;

use super::split::Split;
use crate::model::{Names, Remark, excerpt};
use crate::parse::table::Options;
use crate::scan::headings::names_a_node;
use crate::scan::{PREAMBLE_ROWS, Row};

const LABEL_HEADINGS: [&str; 8] =
    ["label", "labels", "class", "type", "category", "group", "kind", "element"];
/// What R and pandas put above their row numbers.
pub(super) const ROW_NUMBER_HEADINGS: [&str; 3] = ["", "index", "Unnamed: 0"];

pub(super) struct Layout {
    /// The number of rows above the data.
    pub preamble: usize,
    pub node: usize,
    pub label: usize,
    /// The most cells that a row may have.
    pub width: usize,
}

pub(super) fn is_label_heading(heading: &str) -> bool {
    LABEL_HEADINGS.iter().any(|word| word.eq_ignore_ascii_case(heading))
}

impl Layout {
    pub(super) fn find(
        split: &Split,
        names: &Names,
        options: &Options,
        notes: &mut Vec<Remark>,
    ) -> Result<Self, Remark> {
        let is_node = |cell: &str| names.find(&[cell]) != [None];
        let is_title = |row: &&Row| row.cells.len() == 1 && !is_node(row.cell(0));
        let titles =
            split.rows.iter().take(PREAMBLE_ROWS).take_while(is_title).count().min(split.rows.len() - 1);
        let first = &split.rows[titles];
        // A row that names no node says nothing about the graph, so nothing is lost if it is no header.
        let is_data = match &options.columns {
            Some([node, _]) => chosen_column(node, &[]).is_ok_and(|column| is_node(first.cell(column))),
            None => (0..split.nodes_named.len())
                .any(|column| split.is_rich_in_nodes(column) && is_node(first.cell(column))),
        };
        let has_header = options.header.unwrap_or(!is_data);
        let preamble = titles + usize::from(has_header);
        let data = &split.rows[preamble..];
        let header = if has_header { Some(first) } else { split.comment.as_ref() };
        let mut headings = Vec::from_iter(header.iter().flat_map(|row| &row.cells).map(|cell| &**cell));
        // R leaves out the heading of its row numbers.
        let is_numbered = |(number, row): (usize, &Row)| {
            row.cells.len() == headings.len() + 1 && row.cell(0) == number.to_string()
        };
        if has_header && split.is_rich_in_nodes(1) && (1..).zip(data).all(is_numbered) {
            headings.insert(0, "");
        }
        if let Some([node, label]) = &options.columns {
            let (node, label) = (chosen_column(node, &headings)?, chosen_column(label, &headings)?);
            return Ok(Self { preamble, node, label, width: usize::MAX });
        }

        let width = if has_header {
            headings.len()
        } else {
            data.iter().map(|row| row.cells.len()).find(|&width| width > 1).unwrap_or(0)
        };
        let columns = Columns {
            split,
            data,
            headings: if headings.len() == width { &headings } else { &[] },
            width: width.max(2),
        };
        let unclear = || {
            let cause =
                format!("the table has {width} columns; name those of node and label with --label-columns");
            Remark::at(first.line, cause)
        };
        let node = columns.headed_as_nodes().or_else(|| columns.likely_nodes()).ok_or_else(unclear)?;
        let label = columns.labels_beside(node).ok_or_else(unclear)?;
        if let Some(other) = columns.likelier_labels(node, label) {
            let cause = format!(
                "column {} has another value at nearly every node, and column {} has few; say which holds the labels \
                 with --label-columns {},{}",
                label + 1,
                other + 1,
                node + 1,
                other + 1
            );
            return Err(Remark::at(first.line, cause));
        }
        if node > 0 && columns.headed_as_nodes().is_none() {
            let words = format!("column {} is taken for the nodes (overrule with --label-columns)", node + 1);
            notes.push(Remark::at(first.line, words));
        }
        Ok(Self { preamble, node, label, width: columns.width })
    }
}

/// Where nodes are numbered, so that labels, row numbers and measurements may all look like nodes.
struct Columns<'a> {
    split: &'a Split<'a>,
    data: &'a [Row<'a>],
    /// None, or one for each column.
    headings: &'a [&'a str],
    width: usize,
}

impl Columns<'_> {
    fn is_headed(&self, column: usize, is_such: impl Fn(&str) -> bool) -> bool {
        self.headings.get(column).is_some_and(|heading| is_such(heading))
    }

    fn numbers_the_rows(&self, column: usize) -> bool {
        column == 0 && self.width > 2 && self.is_headed(0, |heading| ROW_NUMBER_HEADINGS.contains(&heading))
    }

    /// Those that name some node, and are not headed as labels.
    fn candidates(&self) -> impl Iterator<Item = usize> {
        let names_some = |column: usize| self.split.nodes_named.get(column).is_some_and(|&count| count > 0);
        (0..self.width).filter(move |&column| names_some(column) && !self.is_headed(column, is_label_heading))
    }

    fn headed_as_nodes(&self) -> Option<usize> {
        let mut headed =
            Vec::from_iter(self.candidates().filter(|&column| self.is_headed(column, names_a_node)));
        if headed.len() > 1 {
            headed.retain(|&column| self.split.is_rich_in_nodes(column));
        }
        only(headed)
    }

    fn likely_nodes(&self) -> Option<usize> {
        let mut likely = Vec::from_iter(self.candidates());
        if self.width == 2 && likely.len() == 2 {
            // Labels repeat, and nodes do not.
            return Some(usize::from(self.different(1) > self.different(0)));
        }
        if likely.len() > 1 {
            likely.retain(|&column| self.split.is_rich_in_nodes(column));
        }
        if likely.len() > 1 {
            likely.retain(|&column| !self.numbers_the_rows(column));
        }
        // Where nothing names a node, the reader of the rows says so.
        if self.candidates().next().is_none() {
            Some(usize::from(self.is_headed(0, is_label_heading)))
        } else {
            only(likely)
        }
    }

    fn different(&self, column: usize) -> usize {
        HashSet::from_iter(self.data.iter().map(|row| row.cell(column))).len()
    }

    /// A column with few values, if the one taken for the labels names the nodes, as Gephi's `Label` does.
    fn likelier_labels(&self, node: usize, label: usize) -> Option<usize> {
        let rows = self.data.len();
        let has_few = |&column: &usize| {
            column != node && column != label && (2..=rows / 2).contains(&self.different(column))
        };
        (0..self.width)
            .take_while(|_| self.width > 2)
            .find(has_few)
            .filter(|_| 10 * self.different(label) >= 9 * rows)
    }

    fn labels_beside(&self, node: usize) -> Option<usize> {
        let mut others = Vec::from_iter(
            (0..self.width).filter(|&column| column != node && !self.numbers_the_rows(column)),
        );
        if others.len() > 1 {
            others.retain(|&column| self.is_headed(column, is_label_heading));
        }
        only(others)
    }
}

fn only(columns: Vec<usize>) -> Option<usize> {
    columns.first().copied().filter(|_| columns.len() == 1)
}

fn chosen_column(wanted: &str, headings: &[&str]) -> Result<usize, Remark> {
    find_column("--label-columns", wanted, headings)
}

/// A column by its heading, or by its number from 1.
pub(super) fn find_column(flag: &str, wanted: &str, headings: &[&str]) -> Result<usize, Remark> {
    let by_number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_number
        .or_else(|| headings.iter().position(|&heading| heading == wanted))
        .or_else(|| headings.iter().position(|heading| heading.eq_ignore_ascii_case(wanted)))
        .ok_or_else(|| Remark::general(format!("{flag}: no column has the heading {}", excerpt(wanted))))
}
