//! A table of node and label, or of pairs of nodes. The graph's names are known, so they settle the delimiter, the columns and the header.

mod layout;
pub mod pairs;
mod split;

use foldhash::HashSet;
use layout::{Layout, is_label_heading};
use split::Split;

use super::table::Options;
use crate::model::{GivenLabels, Names, Remark, excerpt};
use crate::scan::Row;
use crate::scan::words::{lines, starts_with_word};

/// Only an empty cell is no label: `Na` is sodium, and `None` may be a class.
const WORDS_FOR_MISSING: [&str; 6] = ["NA", "N/A", "#N/A", "NaN", "nan", "NULL"];

pub fn read(
    text: &str,
    names: &Names,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<Vec<String>, Remark> {
    if let Some(given) = partition(text, names)? {
        return given.one_each(names, options.labels.default.as_deref());
    }
    let mut split = Split::best(text, names, options.delimiter)?;
    notes.append(&mut split.notes);
    let given = if split.rows.iter().all(|row| row.cells.len() == 1) {
        in_order_of_nodes(&split.rows, names, options, notes)?
    } else {
        by_name(&split, names, options, notes)?
    };
    given.one_each(names, options.labels.default.as_deref())
}

/// The labels in Pajek's partition or vector, which has `*Vertices` and then a line for each node by its number.
fn partition<'t>(text: &'t str, names: &Names) -> Result<Option<GivenLabels<'t>>, Remark> {
    let is_title = |line: &&str| starts_with_word(line, "*partition") || starts_with_word(line, "*vector");
    let mut lines = lines(text).skip_while(is_title);
    let Some(top) = lines.next().filter(|line| starts_with_word(line, "*vertices")) else { return Ok(None) };
    let values = Vec::from_iter(lines);
    if values.len() != names.len() {
        return Err(Remark::at(top, format!("there are {} values for {} nodes", values.len(), names.len())));
    }
    let (mut given, mut is_taken) = (GivenLabels::default(), vec![false; values.len()]);
    for (node, name) in (0..).zip(names.iter()) {
        let place = names.place_in_file(node).or_else(|| name.parse::<u32>().ok()?.checked_sub(1));
        let place = place.map(|place| place as usize).filter(|&place| is_taken.get(place) == Some(&false));
        let Some(place) = place else {
            let cause =
                "a Pajek partition goes by the nodes' numbers from 1, and the graph's file gives none to";
            return Err(Remark::at(top, format!("{cause} {}", excerpt(&name))));
        };
        is_taken[place] = true;
        given.add(node, values[place], values[place]);
    }
    Ok(Some(given))
}

fn by_name<'t>(
    split: &Split<'t>,
    names: &Names,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<GivenLabels<'t>, Remark> {
    let layout = Layout::find(split, names, options, notes)?;
    let (preamble, rows) = split.rows.split_at(layout.preamble);
    if let (Some(header), None) = (preamble.last(), options.header) {
        let words = format!("{} names no node of the graph, and is taken as a header", excerpt(header.line));
        notes.push(Remark::at(header.line, words));
    }
    let nodes = names.find(&Vec::from_iter(rows.iter().map(|row| row.cell(layout.node))));
    let (mut given, mut strangers, mut doubtful) = (GivenLabels::default(), Vec::new(), None);
    for (row, &node) in rows.iter().zip(&nodes) {
        let Some(node) = node else {
            strangers.push(row);
            continue;
        };
        if row.cells.len() > layout.width {
            let cause = format!(
                "node {} has {} cells, where other rows have {}; give it one label, in double quotes if that holds the \
                 delimiter, or use --label-columns",
                excerpt(row.cell(layout.node)),
                row.cells.len(),
                layout.width
            );
            return Err(Remark::at(row.line, cause));
        }
        doubtful = doubtful.or(WORDS_FOR_MISSING.contains(&row.cell(layout.label)).then_some(row));
        given.add(node, row.cell(layout.label), row.line);
    }
    if strangers.len() == rows.len() && !names.is_empty() {
        let example = excerpt(&names.get(0).unwrap_or_default());
        return Err(Remark::general(format!("no row names a node of the graph, such as {example}")));
    }
    if rows.iter().all(|row| row.cell(layout.label).is_empty()) && !names.is_empty() {
        return Err(Remark::general(format!("column {} holds no label", layout.label + 1)));
    }
    if let [first, others @ ..] = &strangers[..] {
        let more = if others.is_empty() { String::new() } else { format!(", like {} more", others.len()) };
        let words = format!(
            "{} is not in the graph{more}; such labels are ignored",
            excerpt(first.cell(layout.node))
        );
        notes.push(Remark::at(first.line, words));
    }
    notes.extend(doubtful.map(|row| {
        let label = excerpt(row.cell(layout.label));
        Remark::at(
            row.line,
            format!("{label} is taken as a label like any other; only an empty cell is none"),
        )
    }));
    Ok(given)
}

/// Labels without nodes. Only numbered nodes have an order that the table's author could know.
fn in_order_of_nodes<'t>(
    rows: &[Row<'t>],
    names: &Names,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<GivenLabels<'t>, Remark> {
    let are_numbered =
        || names.iter().map(|name| name.parse::<i128>().ok()).is_sorted_by(|a, b| a.is_some() && a < b);
    let has_header =
        options.header.unwrap_or_else(|| rows.first().is_some_and(|row| is_label_heading(row.cell(0))));
    let rows = &rows[usize::from(has_header).min(rows.len())..];
    let has_gap = rows.iter().skip(1).any(|row| row.follows_a_blank);
    let are_nodes = || {
        HashSet::from_iter(
            names.find(&Vec::from_iter(rows.iter().map(|row| row.cell(0)))).into_iter().flatten(),
        )
    };
    if rows.len() != names.len()
        || has_gap
        || !are_numbered()
        || names.len() > 2 && are_nodes().len() == names.len()
    {
        return Err(Remark::general(format!(
            "expected rows of a node of the graph and its label; a single column serves only for numbered nodes, with \
             a label for each of the {} and nothing else, and this has {} rows",
            names.len(),
            rows.len()
        )));
    }
    notes.push(Remark::general("the table has one column, so its labels go to the nodes in order of number"));
    let mut given = GivenLabels::default();
    (0..).zip(rows).for_each(|(node, row)| given.add(node, row.cell(0), row.line));
    Ok(given)
}
