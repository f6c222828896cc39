//! A first row that shares no name with the rest: a header of unknown words, or an edge that stands alone.

use std::borrow::Cow;

use crate::model::{Place, Remark, excerpt};
use crate::parse::table::Layout;
use crate::parse::table::list::Listing;
use crate::scan::headings::{is_usual_heading, names_a_circumstance, names_a_measure};
use crate::scan::words::is_whole;
use crate::scan::{Row, Table};

/// How many names the row's words are compared with.
const NAMES: usize = 20_000;

/// Takes the row out of the list if it is a header, and says what it is taken for.
pub fn judge(table: &Table, layout: &Layout, listing: &mut Listing) -> Remark {
    let (row, below) = (&table.sample[layout.start], &table.sample[layout.start + 1..]);
    let remark = |words| Remark::at(row.line, format!("{} {words}", excerpt(row.line)));
    let Some(next) = below.first().filter(|_| is_header(row, below, layout.ends, listing)) else {
        return remark(
            "is taken as an edge, though neither name occurs again (settle it with --header or --no-header)",
        );
    };
    let others = Vec::from_iter(2..listing.parsed.names.len() as u32);
    listing.parsed.keep_nodes(&others);
    let evidence = &mut listing.evidence;
    (evidence.has_header, evidence.first_row) = (true, Place::of(next.line));
    evidence.headings = row.cells.iter().map(|cell| cell.to_string()).collect();
    remark("is taken as a header, since its words are unlike the names below (overrule with --no-header)")
}

fn is_header(row: &Row, below: &[Row], ends: [usize; 2], listing: &Listing) -> bool {
    let words = ends.map(|end| row.cell(end));
    if words[0] == words[1] || !words.iter().all(|word| is_wording(word)) {
        return false;
    }
    let (names, edges) = (&listing.parsed.names, &listing.parsed.edges[1..]);
    let mut degrees = vec![0u8; names.len()];
    for node in edges.iter().flat_map(|&(a, b)| [a, b]) {
        degrees[node as usize] = degrees[node as usize].saturating_add(1);
    }
    let alone = edges.iter().filter(|&&(a, b)| degrees[a as usize] == 1 && degrees[b as usize] == 1).count();
    let others = Vec::from_iter(names.iter().skip(2).take(NAMES));
    let is_rare = |word: &&str| {
        let own = shape(word);
        50 * others.iter().filter(|name| shape(name) == own).count() < others.len()
    };
    let is_quoted_alone = row.line.starts_with('"')
        && !words[0].contains([' ', ',', ';'])
        && !below.iter().any(|other| other.line.contains('"'));
    let are_usual =
        words.iter().all(|word| is_usual_heading(word)) && !others.iter().any(|name| is_usual_heading(name));
    let heads_its_column = |(column, cell): (usize, &Cow<str>)| {
        !ends.contains(&column)
            && (names_a_measure(cell) || names_a_circumstance(cell))
            && is_wording(cell)
            && below
                .iter()
                .all(|other| other.cell(column) != cell && !names_a_circumstance(other.cell(column)))
    };
    are_usual
        || row.cells.iter().enumerate().any(heads_its_column)
        || 4 * alone <= edges.len() && (is_quoted_alone || words.iter().all(is_rare))
}

/// Whether a cell is made of words, perhaps with a digit at the end, as headings are and most ids are not.
fn is_wording(cell: &str) -> bool {
    // Some tables number their headings, as in `1)regulator`.
    let cell = cell
        .split_once([')', '.', ':'])
        .filter(|(number, _)| is_whole(number))
        .map_or(cell, |(_, rest)| rest);
    let stem = cell.strip_suffix(|c: char| c.is_ascii_digit()).unwrap_or(cell);
    stem.contains(char::is_alphabetic) && !stem.contains(|c: char| c.is_ascii_digit())
}

/// The runs of capitals, small letters and digits in a name, and the signs between them: `Aa_9` for `Gene_12`.
fn shape(name: &str) -> Vec<char> {
    let kind = |c: char| match c {
        _ if c.is_uppercase() => 'A',
        _ if c.is_alphabetic() => 'a',
        _ if c.is_numeric() => '9',
        _ => c,
    };
    let mut runs = Vec::from_iter(name.chars().map(kind));
    runs.dedup();
    runs
}
