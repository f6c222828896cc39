//! Edge lists: an edge in each row.

use orbit_memory::Grow;

use super::konect;
use super::layout::Layout;
use super::options::Options;
use crate::model::{Direction, Directions, Parsed, Remark, excerpt};
use crate::scan::headings::{Pair, names_a_node};
use crate::scan::words::value;
use crate::scan::{BLANKS, NamedNodes, Row, Table};

/// An edge list, with what it takes to judge whether the table is one.
pub struct Listing {
    pub parsed: Parsed,
    /// The numbers of cells in the shortest and the longest row.
    pub narrowest: usize,
    pub widest: usize,
}

pub fn read(
    table: &Table,
    layout: &Layout,
    options: &Options,
    notes: &mut Vec<Remark>,
) -> Result<Listing, Remark> {
    let Layout { start, ref header, ends, .. } = *layout;
    let first = table.sample.get(start);
    if let Some(first) = first.filter(|_| options.delimiter.is_none()) {
        refuse_split_brackets(first, ends)?;
    }
    let headings = header.as_ref().map(|header| ends.map(|end| header.cell(end)));
    let dash_is_missing = header.as_ref().is_some_and(|header| header.cells.len() > 2);

    let (mut nodes, mut edges) = (NamedNodes::default(), Vec::new());
    let (mut rows, mut row) = (table.rows(), Row::default());
    let (mut width, mut missing, mut repeated_header) = (0, (None, 0), None);
    let mut narrowest = usize::MAX;
    // Gephi gives each edge's direction in a column, and SNAP the graph's in a comment.
    let is_type = |heading: &std::borrow::Cow<str>| heading.eq_ignore_ascii_case("type");
    let type_column = header.as_ref().and_then(|header| header.cells.iter().position(is_type));
    let comment =
        table.text.strip_prefix("# ").and_then(|comment| comment.lines().next()?.split_once(" graph"));
    let (usual, mut directions) =
        (comment.and_then(|words| direction(words.0)).unwrap_or_default(), Directions::default());
    let splits_at_blanks =
        table.delimiter == BLANKS && options.columns.is_none() && options.delimiter.is_none();
    for _ in 0..start {
        rows.read(&mut row)?;
    }
    while rows.read(&mut row)? {
        if row.follows_a_blank
            && !edges.is_empty()
            && options.header != Some(false)
            && starts_a_table(&row, headings, &nodes)?
        {
            let guess = "starts a table of nodes, which is left out (overrule with --no-header)";
            notes.push(Remark::at(row.line, format!("{} {guess}", excerpt(row.line))));
            break;
        }
        (narrowest, width) = (narrowest.min(row.cells.len()), width.max(row.cells.len()));
        if splits_at_blanks && row.cells.len() > 3 {
            refuse_spaced_names(&row)?;
        }
        let names = ends.map(|end| row.cell(end));
        if start > 0 && Some(names) == headings {
            repeated_header.get_or_insert(row.line);
        } else if dash_is_missing && names.contains(&"-") || names == ["", ""] && !edges.is_empty() {
            missing = (missing.0.or(Some(row.line)), missing.1 + 1);
        } else {
            check_ends(&row, ends, table)?;
            directions.set_from(
                edges.len(),
                type_column.and_then(|column| direction(row.cell(column))).unwrap_or(usual),
            );
            let [a, b] = ends.map(|end| nodes.number(std::mem::take(&mut row.cells[end])));
            edges.try_push((a?, b?))?;
        }
    }

    let is_bit = |node: u32| matches!(&*nodes.names()[node as usize], "0" | "1");
    if options.columns.is_none() && width > 3 && edges.len() > 2 && edges.iter().all(|&(_, b)| is_bit(b)) {
        let cause = "every edge would end in `0` or `1`; if this is an adjacency matrix, it must be \
                     square, with names only on top and on the left, and if it is an edge list, confirm \
                     the ends with --columns";
        return Err(Remark::at(first.map_or(table.text, |first| first.line), cause));
    }
    rows.finish(notes);
    notes
        .extend(repeated_header.map(|line| Remark::at(line, "the header is repeated here, and passed over")));
    if let (Some(line), count) = missing {
        let guess = format!(
            "rows with missing ends are left out: {count}, of which this is the first (pick other \
             columns with --columns)"
        );
        notes.push(Remark::at(line, guess));
    }
    if width > 2 && options.columns.is_none() {
        let named = headings.map(|[a, b]| format!(", {} and {}", excerpt(a), excerpt(b))).unwrap_or_default();
        let [a, b] = ends.map(|end| end + 1);
        notes.push(Remark::general(format!(
            "the ends are taken from columns {a} and {b} of {width}{named} (overrule with --columns)"
        )));
    }
    match first {
        None => notes.push(Remark::general("the file holds no edges")),
        Some(first)
            if options.header.is_none()
                && (header.is_none() || start == 0)
                && starts_apart(&nodes, &edges) =>
        {
            let doubt = "is taken as an edge, though neither name occurs again (settle it with --header \
                         or --no-header)";
            notes.push(Remark::at(first.line, format!("{} {doubt}", excerpt(first.line))));
        }
        Some(_) => {}
    }
    let has_targets_first = ends[0] > ends[1] && options.columns.is_none();
    let parsed = Parsed { directions, has_targets_first, ..Parsed::new(nodes.into_names(), edges) };
    let parsed = konect::complete(table.text, parsed, notes)?;
    Ok(Listing { parsed, narrowest, widest: width })
}

fn direction(word: &str) -> Option<Direction> {
    let words = [
        ("directed", Direction::OneWay),
        ("undirected", Direction::BothWays),
        ("mutual", Direction::BothWays),
    ];
    words.into_iter().find(|known| word.eq_ignore_ascii_case(known.0)).map(|known| known.1)
}

/// Whether a row below a blank line is the header of a table of nodes. That of other edges is an error.
fn starts_a_table(row: &Row, headings: Option<[&str; 2]>, nodes: &NamedNodes) -> Result<bool, Remark> {
    let is_new_word = |cell: &str| value(cell).is_none() && nodes.find(cell).is_none();
    let is_the_header = headings
        .is_some_and(|headings| headings.iter().all(|heading| row.cells.iter().any(|cell| cell == heading)));
    if is_the_header || !row.cells.iter().all(|cell| is_new_word(cell)) {
        return Ok(false);
    }
    if let Some(pair) = Pair::find(&row.cells) {
        if nodes.names().iter().rev().take(8).any(|name| pair.is_continued_by(name)) {
            return Ok(false);
        }
        let cause = format!(
            "{} starts a second table; read it alone with --skip-lines, or as one more edge with --no-header",
            excerpt(row.line)
        );
        return Err(Remark::at(row.line, cause));
    }
    Ok(headings.is_some() && names_a_node(row.cell(0)))
}

/// NetworkX writes an edge's attributes right after its ends, and does not quote names.
fn refuse_spaced_names(row: &Row) -> Result<(), Remark> {
    let attributes =
        row.line.trim_end().ends_with('}').then(|| row.cells.iter().position(|cell| cell.starts_with('{')));
    match attributes.flatten() {
        Some(count)
            if count > 2 && (value(row.cell(2)).is_none() || count > 3 && value(row.cell(3)).is_none()) =>
        {
            let cause = format!(
                "{} has {count} words where two names belong; if names hold spaces, save the file with \
                 another delimiter, and if not, confirm the split with --delimiter space",
                excerpt(row.line)
            );
            Err(Remark::at(row.line, cause))
        }
        _ => Ok(()),
    }
}

fn check_ends(row: &Row, ends: [usize; 2], table: &Table) -> Result<(), Remark> {
    for end in ends {
        let name = row.cell(end);
        let cause = if name.is_empty() {
            let split = table.delimiter_name();
            let line = excerpt(row.line);
            format!(
                "an edge needs two ends, and column {} of {line} is empty when split at {split}; \
                 if the row is whole, use --delimiter or --columns, \
                 or --input-format neighbours if it is a node alone",
                end.saturating_add(1)
            )
        } else if matches!(row.cells[end], std::borrow::Cow::Owned(_)) && name.contains('\n')
            || table.delimiter == BLANKS && name.starts_with('"') && name.matches('"').count() == 1
        {
            format!("the quote before {} is not closed on its line", excerpt(name))
        } else {
            continue;
        };
        return Err(Remark::at(row.line, cause));
    }
    Ok(())
}

/// JSON, tuples and single-quoted names would be cut into pieces that pass for names.
fn refuse_split_brackets(row: &Row, ends: [usize; 2]) -> Result<(), Remark> {
    let name = row.cell(ends[0]);
    let is_split = [('(', ')'), ('[', ']'), ('{', '}'), ('\'', '\'')].into_iter().any(|(open, close)| {
        name.strip_prefix(open).is_some_and(|rest| !rest.contains(close))
            && (open != '\''
                || row
                    .cells
                    .iter()
                    .skip(ends[0] + 1)
                    .any(|cell| cell.ends_with(close) && !cell.starts_with(open)))
    });
    if is_split {
        let cause = format!(
            "{} looks like a piece of a name or of a list; put names in double quotes, or confirm the \
             split with --delimiter",
            excerpt(name)
        );
        return Err(Remark::at(row.line, cause));
    }
    Ok(())
}

/// Whether the first edge touches no other, as a header of unknown words would not.
fn starts_apart(nodes: &NamedNodes, edges: &[(u32, u32)]) -> bool {
    edges.len() > 1
        && edges[1..].iter().all(|&(a, b)| a.min(b) > 1)
        && nodes.names().iter().any(|name| value(name).is_none())
}
