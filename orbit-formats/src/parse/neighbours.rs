//! Neighbour lists: a node and then its neighbours on each line.

use orbit_memory::Grow;

use super::table::Options;
use crate::model::{Parsed, Remark, excerpt, limits};
use crate::scan::words::value;
use crate::scan::{Lists, NamedNodes, Row};

/// How many rows show where the lists start, and how many of them may stand above that.
const SAMPLE: usize = 200;
const PREAMBLE: usize = 3;

pub fn read(text: &str, options: &Options, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let marked = Lists::marked(text).filter(|_| options.delimiter.is_none());
    let lists = marked.map_or_else(|| Lists::cells(text, options.delimiter), Ok)?;
    read_lists(&lists, options.header, notes)
}

pub fn read_lists(lists: &Lists, header: Option<bool>, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let mut above = start(lists, header)?;
    let (mut nodes, mut edges) = (NamedNodes::default(), Vec::new());
    lists.visit(|row| {
        let remark = |words| Remark::at(row.line, format!("{} {words}", excerpt(row.line)));
        if above > 0 {
            above -= 1;
            if header.is_none() {
                notes.push(remark("is taken as a title or a header (overrule with --no-header)"));
            }
            return Ok(true);
        }
        if row.cell(0).is_empty() {
            return Err(remark("has no node before its neighbours"));
        }
        if lists.lacks_the_mark(row.line) && row.line.contains([' ', '\t', ',', ';']) {
            return Err(remark("lacks the colon or arrow that follows the node in other lines"));
        }
        let source = nodes.number(row.cell(0))?;
        for target in row.cells[1..].iter().filter(|cell| !cell.is_empty()) {
            edges.try_push((source, nodes.number(target)?))?;
        }
        Ok(true)
    })?;
    Ok(Parsed::new(nodes.into_names(), edges))
}

/// The number of rows above the first node.
pub fn start(lists: &Lists, header: Option<bool>) -> Result<usize, Remark> {
    if header == Some(false) {
        return Ok(0);
    }
    let (mut rows, mut cells) = (Vec::new(), 0);
    lists.visit(|row| {
        rows.push(row.clone());
        cells += row.cells.len();
        Ok(rows.len() < SAMPLE && cells < limits::COLUMNS)
    })?;
    let is_numeric = |row: &Row| row.cells.iter().all(|cell| cell.is_empty() || value(cell).is_some());
    let words = rows.iter().take_while(|row| !is_numeric(row)).count();
    if (1..rows.len().div_ceil(2)).contains(&words) && rows[words..].iter().all(is_numeric) {
        return Ok(words);
    }
    let candidates = 0..rows.len().saturating_sub(1).min(PREAMBLE);
    let start = candidates.take_while(|&place| is_preamble(lists, &rows[place], &rows[place + 1..])).count();
    Ok(start.max(usize::from(header == Some(true))))
}

/// A row whose names occur again below is always a list.
fn is_preamble(lists: &Lists, row: &Row, below: &[Row]) -> bool {
    let own: foldhash::HashSet<_> = row.cells.iter().collect();
    if below.iter().flat_map(|other| &other.cells).any(|name| own.contains(name)) {
        return false;
    }
    let line = row.line.to_lowercase();
    let stands_apart = below[0].follows_a_blank && !below[1..].iter().any(|other| other.follows_a_blank);
    ["neighbo", "adjacen"].iter().any(|heading| line.contains(heading))
        || stands_apart
        || lists.lacks_the_mark(row.line)
        || row.cells.len() > 1 && is_closed(below)
}

/// Whether every neighbour has a row of its own, so that a row whose names have none is no list.
fn is_closed(rows: &[Row]) -> bool {
    let heads: foldhash::HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    rows.iter().any(|row| row.cells.len() > 1)
        && rows.iter().flat_map(|row| &row.cells).all(|name| heads.contains(&**name))
}
