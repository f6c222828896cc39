//! ORCA's input: `n m`, then m edges with ids from 0.

use std::ops::{ControlFlow, Range};

use orbit_memory::Grow;

use crate::model::{Names, Parsed, Remark, excerpt};
use crate::scan::in_pieces;
use crate::scan::words::{as_promised, below, edge, lines, node, node_count, whole};

pub fn read(text: &str, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let (text, title) = below_title(text);
    notes.extend(title);
    read_exactly(text)
}

/// Refuses what ORCA itself would.
pub fn read_strictly(text: &str) -> Result<Parsed, Remark> {
    let parsed = read_exactly(text)?;
    refuse_loops_and_repeats(text, &parsed.edges)?;
    Ok(parsed)
}

fn read_exactly(text: &str) -> Result<Parsed, Remark> {
    let by_lines = read_lines(text).and_then(|Listing { header, promised, parsed }| {
        as_promised(header, promised, parsed.edges.len(), "edges").map(|()| parsed)
    });
    by_lines.or_else(|error| read_words(text).ok_or(error))
}

/// The text below a title, if there is one, and a note of it.
pub fn below_title(text: &str) -> (&str, Option<Remark>) {
    match text.trim_start().split_once('\n') {
        Some((title, rest)) if title.starts_with(char::is_alphabetic) => {
            let guess = format!("{} is taken as a title (overrule with --input-format)", excerpt(title));
            (rest, Some(Remark::at(title, guess)))
        }
        _ => (text, None),
    }
}

/// A header and the edges below it, however many they are.
pub struct Listing<'t> {
    pub header: &'t str,
    pub promised: u64,
    pub parsed: Parsed,
}

pub fn read_lines(text: &str) -> Result<Listing<'_>, Remark> {
    let not_two = |line: &str, what: &str| {
        let found = excerpt(line);
        Remark::at(
            line,
            format!("expected {what}, and found {found}; if this is not ORCA's format, use --input-format"),
        )
    };
    let header = lines(text)
        .next()
        .ok_or_else(|| Remark::general("the file is empty; ORCA's empty graph is `0 0`"))?;
    let mut words = header.split_ascii_whitespace();
    let (Some(Ok(nodes)), Some(promised), None) = (words.next().map(str::parse), words.next(), words.next())
    else {
        return Err(not_two(header, "the numbers of nodes and of edges"));
    };
    let count = node_count(nodes, header)?;
    let promised = whole(promised, "the number of edges")?;
    let (body, mut edges) = (below(text, header), Vec::new());
    let scan = |span: Range<usize>| {
        let read = |line| {
            let mut words = str::split_ascii_whitespace(line);
            let ends = edge(line, &mut words, 0, count)?;
            match words.next() {
                Some(word) if !word.starts_with('#') => Err(not_two(line, "only the two ends of an edge")),
                _ => Ok(ends),
            }
        };
        lines(&body[span]).map(read).collect::<Result<Vec<_>, Remark>>()
    };
    let mut add = |found: Vec<_>| {
        edges.make_room(found.len())?;
        edges.extend(found);
        Ok(())
    };
    let take = |_, found: Result<_, _>| {
        found.and_then(&mut add).map_or_else(ControlFlow::Break, ControlFlow::Continue)
    };
    if let ControlFlow::Break(error) = in_pieces(body, scan, take) {
        return Err(error);
    }
    Ok(Listing { header, promised, parsed: Parsed::new(Names::numbered(count), edges) })
}

/// ORCA reads words, wherever the lines break. This does so if no edge is split and the words are exactly
/// enough.
pub fn read_words(text: &str) -> Option<Parsed> {
    let mut seen = 0;
    for line in lines(text) {
        seen += line.split_ascii_whitespace().count();
        if seen > 1 && seen % 2 == 1 {
            return None;
        }
    }
    let mut words = lines(text).flat_map(str::split_ascii_whitespace);
    let count = node_count(words.next()?.parse().ok()?, text).ok()?;
    let promised = words.next()?.parse().ok().filter(|&promised: &usize| promised == (seen - 2) / 2)?;
    let mut end = || node(words.next()?, 0, count).ok();
    let edges = (0..promised).map(|_| end().zip(end())).collect::<Option<_>>()?;
    Some(Parsed::new(Names::numbered(count), edges))
}

fn refuse_loops_and_repeats(text: &str, edges: &[(u32, u32)]) -> Result<(), Remark> {
    orbit_memory::ensure(24 * edges.len() as u128)?;
    let mut seen = foldhash::HashSet::with_capacity_and_hasher(edges.len(), Default::default());
    let Some(place) = edges.iter().position(|&(a, b)| a == b || !seen.insert((a.min(b), a.max(b)))) else {
        return Ok(());
    };
    let (a, b) = edges[place];
    let fault = if a == b { "is a loop" } else { "is repeated" };
    let cause =
        format!("the edge {a} {b} {fault}, which ORCA does not allow; `orbits count` drops such edges");
    let is_number = |word: &&str| !word.starts_with('#');
    let mut words = lines(text).flat_map(|line| line.split_ascii_whitespace().take_while(is_number));
    Err(Remark::at(words.nth(2 * place + 2).unwrap_or(text), cause))
}
