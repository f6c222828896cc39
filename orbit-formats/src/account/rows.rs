//! Rows that should have been edges, and one that should not.

use crate::model::evidence::ListEvidence;
use crate::model::{Parsed, Place, Remark, as_argument, counted};

/// `rows` are those that were read, from `first_row` on.
pub fn check_titles(titles: usize, rows: usize, first_row: Place) -> Result<(), Remark> {
    if titles <= rows.max(2) {
        return Ok(());
    }
    Err(first_row.remark(format!(
        "{} above this one would be titles, which leaves {rows}; take them as edges with --no-header or --columns, or \
         drop them with --skip-lines",
        counted(titles, "row")
    )))
}

/// A last row such as `Total 512` would be an edge between two nodes that occur nowhere else.
pub fn check_last_row(list: &ListEvidence, parsed: &Parsed) -> Result<(), Remark> {
    let Some((&(source, _), others)) = parsed.edges.split_last().filter(|(_, others)| others.len() > 2)
    else {
        return Ok(());
    };
    let name = parsed.names.get(source).unwrap_or_default();
    let is_total = ["total", "totals", "sum", "grand total"]
        .iter()
        .any(|word| name.trim_end_matches(':').eq_ignore_ascii_case(word));
    if !is_total || others.iter().any(|&(a, b)| a == source || b == source) {
        return Ok(());
    }
    let [a, b] = list.ends.map(|end| end + 1);
    Err(list.last_row.remark(format!(
        "the last row seems to hold totals; leave it out with --ignore {}, or take it as an edge with --columns {a},{b}",
        as_argument(&name)
    )))
}
