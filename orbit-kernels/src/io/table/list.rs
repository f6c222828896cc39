//! Edge lists: an edge in each row.

use super::Options;
use super::delimiter::BLANKS;
use super::layout::Layout;
use super::rows::{Row, Table};
use crate::io::Names;
use crate::io::error::{Remark, excerpt};
use crate::io::parse::{NamedNodes, Parsed, node_count, value};

pub fn read(table: &Table, options: &Options, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let Layout { start, header, ends } = Layout::find(table, options, notes)?;
    let first = table.sample.get(start);
    if let Some(first) = first.filter(|_| options.delimiter.is_none()) {
        refuse_split_brackets(first, ends)?;
    }
    let headings = header.as_ref().map(|header| ends.map(|end| header.cell(end)));
    let dash_is_missing = header.as_ref().is_some_and(|header| header.cells.len() > 2);

    let (mut nodes, mut edges) = (NamedNodes::default(), Vec::new());
    let (mut rows, mut row) = (table.rows(), Row::default());
    let (mut width, mut missing, mut repeated_header) = (0, (None, 0), None);
    for _ in 0..start {
        rows.read(&mut row)?;
    }
    while rows.read(&mut row)? {
        width = width.max(row.cells.len());
        let names = ends.map(|end| row.cell(end));
        if start > 0 && Some(names) == headings {
            repeated_header.get_or_insert(row.line);
        } else if dash_is_missing && names.contains(&"-") || names == ["", ""] && !edges.is_empty() {
            missing = (missing.0.or(Some(row.line)), missing.1 + 1);
        } else {
            check_ends(&row, ends, table.delimiter)?;
            let [a, b] = ends.map(|end| nodes.number(std::mem::take(&mut row.cells[end])));
            edges.push((a?, b?));
        }
    }

    let is_bit = |node: u32| matches!(&*nodes.names()[node as usize], "0" | "1");
    if options.columns.is_none() && width > 3 && edges.len() > 2 && edges.iter().all(|&(_, b)| is_bit(b)) {
        let cause = "every edge would end in `0` or `1`; if this is an adjacency matrix, it must be square, with \
                     names only on top and on the left, and if it is an edge list, confirm the ends with --columns";
        return Err(Remark::at(first.map_or(table.text, |first| first.line), cause));
    }
    rows.finish(notes);
    notes
        .extend(repeated_header.map(|line| Remark::at(line, "the header is repeated here, and passed over")));
    if let (Some(line), count) = missing {
        notes.push(Remark::at(line, format!("rows with missing ends are left out: {count}, of which this is the first (pick other columns with --columns)")));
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
            let doubt = "is taken as an edge, though neither name occurs again (settle it with --header or --no-header)";
            notes.push(Remark::at(first.line, format!("{} {doubt}", excerpt(first.line))));
        }
        Some(_) => {}
    }
    with_konect_sizes(table.text, Parsed { names: nodes.into_names(), edges }, notes)
}

fn check_ends(row: &Row, ends: [usize; 2], delimiter: u8) -> Result<(), Remark> {
    for end in ends {
        let name = row.cell(end);
        let cause = if name.is_empty() {
            let split = match delimiter {
                BLANKS => "spaces".to_owned(),
                b'\t' => "tabs".to_owned(),
                other => format!("`{}`", char::from(other)),
            };
            let line = excerpt(row.line);
            format!(
                "an edge needs two ends, and column {} of {line} is empty when split at {split}; \
                 if the row is whole, use --delimiter, --columns or --input-format",
                end.saturating_add(1)
            )
        } else if matches!(row.cells[end], std::borrow::Cow::Owned(_)) && name.contains('\n')
            || delimiter == BLANKS && name.starts_with('"') && name.matches('"').count() == 1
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
            "{} looks like a piece of a name or of a list; put names in double quotes, or confirm the split with --delimiter",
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

/// What kind of network a KONECT file says it holds.
fn konect_kind(text: &str) -> Option<&str> {
    let kind = text.lines().next()?.strip_prefix('%')?.split_ascii_whitespace().next()?;
    ["sym", "asym", "bip"].contains(&kind).then_some(kind)
}

pub fn refuse_two_numberings(text: &str) -> Result<(), Remark> {
    if konect_kind(text) == Some("bip") {
        let cause = "a bipartite KONECT file numbers each side from 1, so equal ids would merge two nodes; \
                     rename one side, then use --input-format edges";
        return Err(Remark::at(text, cause));
    }
    Ok(())
}

/// A DIMACS file would pass for a list of edges between `e` and its first ends.
pub fn refuse_dimacs(text: &str) -> Result<(), Remark> {
    let mut lines = text.lines().filter(|line| !matches!(line.split_whitespace().next(), None | Some("c")));
    let numbers = |words: &[&str]| words.iter().all(|word| word.parse::<u64>().is_ok());
    let (Some(problem), Some(edge)) = (lines.next(), lines.next()) else { return Ok(()) };
    match [problem, edge]
        .map(|line| line.split_whitespace().take(4).collect::<Vec<_>>())
        .each_ref()
        .map(Vec::as_slice)
    {
        [&["p", _, nodes, edges], &["e" | "a", a, b, ..]] if numbers(&[nodes, edges, a, b]) => Err(
            Remark::at(problem, "this is a DIMACS file; keep only its edge lines, then use --columns 2,3"),
        ),
        _ => Ok(()),
    }
}

/// KONECT's second line, `% edges nodes nodes`, gives the isolated nodes and shows a short download.
fn with_konect_sizes(text: &str, mut parsed: Parsed, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let line = konect_kind(text).and_then(|_| text.lines().nth(1)?.strip_prefix('%')).unwrap_or_default();
    let sizes: Result<Vec<u64>, _> = line.split_ascii_whitespace().take(4).map(str::parse).collect();
    let Ok(&[promised, rows, columns]) = sizes.as_deref() else { return Ok(parsed) };
    if promised > parsed.edges.len() as u64 {
        let doubt = format!(
            "{promised} edges are promised here, and {} follow; the file may be cut short",
            parsed.edges.len()
        );
        notes.push(Remark::at(line, doubt));
    }
    let numbered = Names::from_one(node_count(rows, line)?, Vec::new());
    let nodes: Option<Vec<u32>> =
        numbered.find(&parsed.names.iter().collect::<Vec<_>>()).into_iter().collect();
    if let Some(nodes) = nodes.filter(|_| rows == columns) {
        parsed.edges.iter_mut().for_each(|(a, b)| (*a, *b) = (nodes[*a as usize], nodes[*b as usize]));
        parsed.names = numbered;
    }
    Ok(parsed)
}
