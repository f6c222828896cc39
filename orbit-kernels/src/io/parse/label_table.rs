//! A table of node and label. The graph's names are known, so they settle the delimiter, the columns and the header.

use foldhash::HashSet;

use super::table::Options;
use crate::io::model::{GivenLabels, Names, Remark, excerpt};
use crate::io::scan::headings::names_a_node;
use crate::io::scan::{PREAMBLE_ROWS, Row, Table};

/// In order of preference.
const DELIMITERS: [char; 5] = ['\t', ';', ',', ' ', '|'];
const LABEL_HEADINGS: [&str; 8] =
    ["label", "labels", "class", "type", "category", "group", "kind", "element"];
/// Only an empty cell is no label: `Na` is sodium, and `None` may be a class.
const WORDS_FOR_MISSING: [&str; 6] = ["NA", "N/A", "#N/A", "NaN", "nan", "NULL"];

pub fn read(
    text: &str,
    names: &Names,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<Vec<String>, Remark> {
    let mut split = Split::best(text, names, options.delimiter)?;
    notes.append(&mut split.notes);
    let given = if split.rows.iter().all(|row| row.cells.len() == 1) {
        in_order_of_nodes(&split.rows, names, options, notes)?
    } else {
        by_name(&split, names, options, notes)?
    };
    given.one_each(names, options.labels.default.as_deref())
}

/// The text as one delimiter cuts it.
struct Split<'t> {
    rows: Vec<Row<'t>>,
    /// The comment above the first row, where some tables keep their header.
    comment: Option<Row<'t>>,
    /// For each of the first columns: how many different nodes it names, beside another cell.
    nodes_named: Vec<usize>,
    notes: Vec<Remark>,
}

impl<'t> Split<'t> {
    /// By the delimiter that leaves the most nodes' names whole.
    fn best(text: &'t str, names: &Names, given: Option<char>) -> Result<Self, Remark> {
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

    fn most_named(&self) -> usize {
        self.nodes_named.iter().copied().max().unwrap_or(0)
    }
}

/// Where a table has what.
struct Layout {
    /// The number of rows above the data.
    preamble: usize,
    node: usize,
    label: usize,
    /// The most cells that a row may have.
    width: usize,
}

impl Layout {
    fn find(split: &Split, names: &Names, options: &Options) -> Result<Self, Remark> {
        let rows = &split.rows;
        let titles = rows
            .iter()
            .take(PREAMBLE_ROWS)
            .take_while(|row| row.cells.len() == 1 && names.find(&row.cells) == [None]);
        let titles = titles.count().min(rows.len() - 1);
        let fullest = split.nodes_named.iter().position(|&count| count == split.most_named()).unwrap_or(0);
        // A row that names no node says nothing about the graph, so nothing is lost if it is no header.
        let has_header =
            options.header.unwrap_or_else(|| names.find(&[rows[titles].cell(fullest)]) == [None]);
        let preamble = titles + usize::from(has_header);
        let header = if has_header { Some(&rows[titles]) } else { split.comment.as_ref() };
        let mut headings = Vec::from_iter(header.iter().flat_map(|row| &row.cells).map(|cell| &**cell));
        let data = &rows[preamble..];
        // R leaves out the heading of its row names.
        if has_header && !data.is_empty() && data.iter().all(|row| row.cells.len() == headings.len() + 1) {
            headings.insert(0, "");
        }
        let first_width = data.iter().map(|row| row.cells.len()).find(|&width| width > 1).unwrap_or(2);
        let width = if has_header { first_width.max(headings.len()) } else { first_width };

        if let Some([node, label]) = &options.columns {
            let (node, label) = (chosen_column(node, &headings)?, chosen_column(label, &headings)?);
            return Ok(Self { preamble, node, label, width: usize::MAX });
        }
        let headings = if headings.len() == width { headings } else { Vec::new() };
        let is_label = |column: &usize| {
            headings
                .get(*column)
                .is_some_and(|own| LABEL_HEADINGS.iter().any(|word| word.eq_ignore_ascii_case(own)))
        };
        // Row numbers may match as many numbered nodes as the true column does.
        let is_headed_node = |&column: &usize| {
            let named = split.nodes_named.get(column).copied().unwrap_or(0);
            names_a_node(headings[column]) && !is_label(&column) && 2 * named > split.most_named()
        };
        let is_row_number = |column: usize| column == 0 && width > 2 && headings.first() == Some(&"");
        let beside_row_numbers =
            (is_row_number(fullest) && split.nodes_named.get(1) == Some(&split.most_named())).then_some(1);
        let node = (0..headings.len()).find(is_headed_node).or(beside_row_numbers).unwrap_or(fullest);
        let mut others =
            Vec::from_iter((0..width).filter(|&column| column != node && !is_row_number(column)));
        if others.len() > 1 {
            others.retain(is_label);
        }
        let [label] = others[..] else {
            let cause =
                format!("the table has {width} columns; name those of node and label with --label-columns");
            return Err(Remark::at(rows[titles].line, cause));
        };
        Ok(Self { preamble, node, label, width })
    }
}

/// A column by its heading, or by its number from 1.
fn chosen_column(wanted: &str, headings: &[&str]) -> Result<usize, Remark> {
    let by_number = wanted.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    by_number
        .or_else(|| headings.iter().position(|&heading| heading == wanted))
        .or_else(|| headings.iter().position(|heading| heading.eq_ignore_ascii_case(wanted)))
        .ok_or_else(|| {
            Remark::general(format!("--label-columns: no column has the heading {}", excerpt(wanted)))
        })
}

fn by_name<'t>(
    split: &Split<'t>,
    names: &Names,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<GivenLabels<'t>, Remark> {
    let layout = Layout::find(split, names, options)?;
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
    let rows = &rows[usize::from(options.header == Some(true)).min(rows.len())..];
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
