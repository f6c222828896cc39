//! Whether a row's further cells are more neighbours, or only an edge's weights and attributes.

use super::census::Census;
use super::verdict::Verdict;
use crate::model::{InputFormat, Remark, excerpt};
use crate::parse::neighbours;
use crate::parse::table::{Layout, Options};
use crate::scan::words::lines;
use crate::scan::{Lists, Row, Table};

/// The verdict on lines such as `a: b, c`.
pub fn marked(text: &str, options: &Options) -> Result<Option<Verdict>, Remark> {
    let may_be_marked = options.delimiter.is_none() && !text.starts_with("sep=");
    let Some(lists @ Lists::Marked { mark, .. }) = Lists::marked(text).filter(|_| may_be_marked) else {
        return Ok(None);
    };
    let census = Census::of(&lists, options, false)?;
    // A name in a tab-separated table may hold a colon too.
    let ends_in_colon = |line: &str| match line.split_once('\t') {
        Some((first, _)) => first.trim_end().ends_with(':'),
        None => line.split_ascii_whitespace().take(2).any(|word| word.ends_with(':')),
    };
    let is_typed = mark == ":" && lines(text).take(200).skip(usize::from(census.rows > 1)).all(ends_in_colon);
    let has_rows_for_neighbours = 2 * census.neighbours_with_rows >= census.neighbours;
    let is_lists = if is_typed {
        !census.is_tabular && (has_rows_for_neighbours || census.has_plain_names)
    } else {
        let has_lists = census.extras > 0 || mark == ":";
        let are_weights =
            !census.has_words && census.widths.len() == 1 && census.extras > 0 && !census.is_symmetric;
        has_lists && has_rows_for_neighbours && !census.repeats_a_node && !census.is_tabular && !are_weights
    };
    if is_lists {
        census.refuse_counts_and_weights()?;
        return Ok(Some(census.verdict("each line has a node, a mark, and then a list of nodes")));
    }
    if is_typed && !census.repeats_a_node {
        return Err(census.ambiguous("what follows the colon is not a plain list of neighbours"));
    }
    Ok(None)
}

/// The verdict on lists in which every name starts one row. If the first node is joined to all others, they
/// would pass for a matrix with names on top and at the side.
pub fn beyond_doubt(text: &str, table: &Table, options: &Options) -> Result<Option<Verdict>, Remark> {
    fn are_distinct<'c>(mut names: impl Iterator<Item = &'c str>) -> bool {
        let mut seen = foldhash::HashSet::default();
        names.all(|name| !name.is_empty() && seen.insert(name))
    }
    let rows = &table.sample;
    let could_be_lists = rows.iter().any(|row| row.cells.len() > 2)
        && are_distinct(rows.iter().map(|row| row.cell(0)))
        && rows.iter().all(|row| are_distinct(row.cells.iter().map(|cell| &**cell)));
    if !could_be_lists {
        return Ok(None);
    }
    read_if(text, options, true, |census| {
        let is_clear = census.is_closed() && (census.is_symmetric || census.widths.contains(&1));
        if is_clear && !census.repeats_a_node { census.weigh(false) } else { Ok(None) }
    })
}

/// The verdict on a table whose header does not name the ends.
pub fn judge(
    text: &str,
    table: &Table,
    layout: &Layout,
    is_ragged: bool,
    hint: Option<InputFormat>,
    options: &Options,
) -> Result<Option<Verdict>, Remark> {
    let rows = &table.sample[layout.start..];
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut seen = foldhash::HashSet::default();
    let starts_with_new_nodes = rows.iter().all(|row| seen.insert(row.cell(0)));
    if starts_with_new_nodes {
        refuse_lists_in_cells(rows, layout.ends[1], &seen)?;
    }
    let is_hinted = hint == Some(InputFormat::Neighbours);
    let has_headings = layout.start > 0
        && layout.header.as_ref().is_some_and(|header| {
            header.cells.len() >= widest && !header.line.to_lowercase().contains("neighbo")
        });
    if has_headings && !is_hinted || !is_hinted && !is_ragged && (widest < 3 || !starts_with_new_nodes) {
        return Ok(None);
    }
    // In rows of one length, only a node for each speaks for lists.
    read_if(text, options, !is_ragged, |census| census.weigh(is_hinted))
}

/// The verdict that `weigh` gives, with the lists read.
fn read_if(
    text: &str,
    options: &Options,
    until_a_repeat: bool,
    weigh: impl Fn(&Census) -> Result<Option<Verdict>, Remark>,
) -> Result<Option<Verdict>, Remark> {
    // What keeps the rows from being read as lists is the edge list's to report.
    let Ok(lists) = Lists::cells(text, options.delimiter) else { return Ok(None) };
    let Ok(census) = Census::of(&lists, options, until_a_repeat) else { return Ok(None) };
    let Some(verdict) = weigh(&census)? else { return Ok(None) };
    let mut notes = Vec::new();
    let parsed = neighbours::read_lists(&lists, options.header, &mut notes)?;
    Ok(Some(verdict.with_reading(vec![parsed], notes)))
}

/// `a,"b;c"` would give a node named `b;c`.
fn refuse_lists_in_cells(rows: &[Row], column: usize, nodes: &foldhash::HashSet<&str>) -> Result<(), Remark> {
    let lists_nodes = |row: &&Row| {
        let cell = row.cell(column);
        let mut names = cell.split([',', ';', '|', ' ', '[', ']', '\'']).filter(|name| !name.is_empty());
        !nodes.contains(cell) && names.clone().count() > 1 && names.all(|name| nodes.contains(name))
    };
    match rows.iter().find(lists_nodes) {
        Some(row) if 3 * rows.iter().filter(lists_nodes).count() >= rows.len() => {
            let cause = format!(
                "{} seems to list several neighbours in one cell; give each a cell and use \
                 --input-format neighbours, or confirm that it is one name with --columns",
                excerpt(row.cell(column))
            );
            Err(Remark::at(row.line, cause))
        }
        _ => Ok(()),
    }
}

impl Census<'_> {
    fn weigh(&self, is_hinted: bool) -> Result<Option<Verdict>, Remark> {
        let (Some(&narrowest), Some(&widest)) = (self.widths.first(), self.widths.last()) else {
            return Ok(None);
        };
        let is_ragged = narrowest < widest;
        let has_one_row_each = !self.repeats_a_node;
        let are_extras_nodes = 2 * self.known_extras >= self.extras;
        let lists = |reason| Ok(Some(self.verdict(reason)));
        if self.is_tabular {
            return Ok(None);
        }
        self.refuse_counts_and_weights()?;
        if is_hinted
            && has_one_row_each
            && (is_ragged || self.is_closed() && !self.repeats_in_a_row || self.rows == 1)
        {
            return lists("each row starts with another node");
        }
        if self.extras == 0 {
            return Ok(None);
        }
        if self.is_symmetric && !self.repeats_in_a_row {
            return lists("each row starts with another node, and every edge is listed at both ends");
        }
        if has_one_row_each && narrowest == 1 && self.is_closed() {
            return lists("rows differ in length, and every name in them starts a row of its own");
        }
        if is_ragged && self.has_seconds_apart && self.known_extras > 0 && self.has_words {
            let cause = "could be a node and its neighbours, or a source, a relation and its targets; \
                         say which with --input-format neighbours or --input-format sif, or pick two \
                         ends with --columns";
            return Err(Remark::at(self.example, format!("{} {cause}", excerpt(self.example))));
        }
        let could_be_weights = !self.has_words && (widest < 4 || self.repeats_in_a_row);
        if is_ragged && has_one_row_each && are_extras_nodes && !could_be_weights {
            return lists(
                "rows differ in length, each starts with another node, and their further cells are nodes too",
            );
        }

        let has_sets = has_one_row_each && !self.repeats_in_a_row;
        let is_doubtful = if is_ragged {
            let has_many_lengths = self.widths.len() > 2;
            if self.has_words {
                are_extras_nodes || has_sets && self.known_extras > 0
            } else if self.repeats_in_a_row || widest < 4 && 2 * self.distinct_extras <= self.extras {
                are_extras_nodes && has_many_lengths && widest > 4
            } else {
                are_extras_nodes || has_many_lengths && (has_one_row_each || widest > 4)
            }
        } else if self.has_words {
            has_sets && (are_extras_nodes || self.rows == 1 && widest > 3 && self.has_plain_names)
        } else {
            has_sets && self.is_closed() && widest > 3 && self.rows > 4
        };
        if is_doubtful {
            return Err(self.ambiguous("the further cells may be neighbours, or an edge's attributes"));
        }
        Ok(None)
    }

    /// Some lists give a node's degree before its neighbours, or a weight after each.
    fn refuse_counts_and_weights(&self) -> Result<(), Remark> {
        let is_ragged = self.widths.len() > 1 && !self.repeats_a_node && !self.is_symmetric;
        let has_pairs = self.widths.len() > 2 && self.widths.iter().all(|width| width % 2 == 1);
        if is_ragged && self.has_degrees && self.rows > 2 {
            Err(self
                .ambiguous("the second cell may be a count of the neighbours, and then has to be removed"))
        } else if is_ragged && has_pairs && self.repeats_in_a_row {
            Err(self.ambiguous("every other cell may be a weight, and then has to be removed"))
        } else {
            Ok(())
        }
    }

    fn verdict(&self, reason: &str) -> Verdict {
        let what = "a node and then its neighbours, as is every row";
        let mut verdict =
            Verdict::guess(InputFormat::Neighbours, self.example, what, reason, "--input-format edges");
        verdict.is_firm = self.is_closed() || self.has_words;
        verdict
    }

    fn ambiguous(&self, doubt: &str) -> Remark {
        let cause = format!(
            "in {}, {doubt}; say which with --input-format neighbours or --input-format edges",
            excerpt(self.example)
        );
        Remark::at(self.example, cause)
    }
}
