//! A table of pairs of a graph's nodes. Unlike a list of edges, it keeps its order and its repeats.

use super::layout::{ROW_NUMBER_HEADINGS, find_column};
use super::split::Split;
use crate::model::{Names, Remark, excerpt};
use crate::parse::table::Options;
use crate::scan::headings::named_ends;
use crate::scan::words::lines;

pub fn read(
    text: &str,
    names: &Names,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<Vec<(u32, u32)>, Remark> {
    if lines(text).next().is_none() {
        return Ok(Vec::new());
    }
    let mut split = Split::best(text, names, options.delimiter)?;
    notes.append(&mut split.notes);
    let Some(first) = split.rows.first() else { return Ok(Vec::new()) };
    let cells = Vec::from_iter(first.cells.iter().map(|cell| &**cell));
    // A number that names no node is a wrong node, and no heading.
    let are_headings = || {
        names.find(&cells).iter().all(Option::is_none)
            && cells.iter().all(|cell| cell.parse::<f64>().is_err())
    };
    let has_header = options.header.unwrap_or_else(are_headings);
    if has_header && options.header.is_none() {
        let words = format!("{} names no node of the graph, and is taken as a header", excerpt(first.line));
        notes.push(Remark::at(first.line, words));
    }
    let (headings, rows) =
        if has_header { (&cells[..], &split.rows[1..]) } else { (&[][..], &split.rows[..]) };
    let columns = match &options.columns {
        Some([a, b]) => {
            [find_column("--pair-columns", a, headings)?, find_column("--pair-columns", b, headings)?]
        }
        None => usual_columns(headings, cells.len(), rows.first().map_or(0, |row| row.cells.len()), notes),
    };
    let [sources, targets] =
        columns.map(|column| names.find(&Vec::from_iter(rows.iter().map(|row| row.cell(column)))));
    let pairs = rows.iter().zip(sources).zip(targets).map(|((row, source), target)| {
        let fault = |cause: String| Err(Remark::at(row.line, cause));
        match (source, target) {
            (Some(source), Some(target)) if source != target => Ok((source, target)),
            (Some(_), Some(_)) => fault(format!("{} is paired with itself", excerpt(row.cell(columns[0])))),
            _ => match row.cell(columns[usize::from(source.is_some())]) {
                "" => fault(format!(
                    "expected a node in each of the columns {} and {}",
                    columns[0] + 1,
                    columns[1] + 1
                )),
                name => fault(format!("the graph has no node {}", excerpt(name))),
            },
        }
    });
    pairs.collect()
}

/// Those that the headings name, or else the first two after any row numbers. R gives those no heading at all.
fn usual_columns(headings: &[&str], first_width: usize, width: usize, notes: &mut Vec<Remark>) -> [usize; 2] {
    let unheaded = usize::from(!headings.is_empty() && width == first_width + 1);
    let is_numbered = headings.len() > 2 && ROW_NUMBER_HEADINGS.contains(&headings[0]);
    let named = named_ends(headings);
    let columns = named.unwrap_or(if is_numbered { [1, 2] } else { [0, 1] }).map(|column| column + unheaded);
    if width > 2 && named.is_none() {
        let [a, b] = columns.map(|column| column + 1);
        notes.push(Remark::general(format!(
            "columns {a} and {b} of {width} are taken for the pairs (overrule with --pair-columns)"
        )));
    }
    columns
}
