//! ORCA's input: `n m`, then m edges with ids from 0.

use super::Parsed;
use super::words::{as_promised, edge, lines, node_count, whole};
use crate::io::Names;
use crate::io::error::{Remark, excerpt};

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
    let (header, promised, parsed) = read_whatever_follows(text)?;
    as_promised(header, promised, parsed.edges.len(), "edges")?;
    Ok(parsed)
}

/// The text below a title, if there is one, and a note of it.
fn below_title(text: &str) -> (&str, Option<Remark>) {
    match text.trim_start().split_once('\n') {
        Some((title, rest)) if title.starts_with(char::is_alphabetic) => (
            rest,
            Some(Remark::at(
                title,
                format!("{} is taken as a title (overrule with --input-format)", excerpt(title)),
            )),
        ),
        _ => (text, None),
    }
}

/// The graph, if a file that does not name its format is exactly in this one.
pub fn recognise(text: &str, notes: &mut Vec<Remark>) -> Option<Parsed> {
    let (text, title) = below_title(text);
    let (header, promised, parsed) = read_whatever_follows(text).ok()?;
    let (nodes, found) = (parsed.names.len() as u64, parsed.edges.len() as u64);
    // A single edge such as `1 0` below `from to` is not a header.
    if found == promised && (title.is_none() || found > 0) {
        notes.extend(title);
        let guess = format!(
            "taken as ORCA's header, for {nodes} nodes and {found} edges (overrule with --no-header)"
        );
        notes.push(Remark::at(header, guess));
        return Some(parsed);
    }
    if found > 0 && found < promised && promised <= nodes * nodes {
        let doubt = format!(
            "taken as an edge, but if this is ORCA's header, the file is cut short: it promises {promised} edges \
             and {found} follow (settle it with --no-header or --input-format orca)"
        );
        notes.push(Remark::at(header, doubt));
    }
    None
}

/// The header, the number of edges that it promises, and the graph.
fn read_whatever_follows(text: &str) -> Result<(&str, u64, Parsed), Remark> {
    let not_two = |line, what| {
        let found = excerpt(line);
        Remark::at(
            line,
            format!("expected {what}, and found {found}; if this is not ORCA's format, use --input-format"),
        )
    };
    let mut lines = lines(text);
    let header =
        lines.next().ok_or_else(|| Remark::general("the file is empty; ORCA's empty graph is `0 0`"))?;
    let mut words = header.split_ascii_whitespace();
    let (Some(Ok(nodes)), Some(promised), None) = (words.next().map(str::parse), words.next(), words.next())
    else {
        return Err(not_two(header, "the numbers of nodes and of edges"));
    };
    let count = node_count(nodes, header)?;
    let promised = whole(promised, "the number of edges")?;
    let mut edges = Vec::new();
    for line in lines {
        let mut words = line.split_ascii_whitespace();
        edges.push(edge(line, &mut words, 0, count)?);
        if words.next().is_some_and(|word| !word.starts_with('#')) {
            return Err(not_two(line, "only the two ends of an edge"));
        }
    }
    Ok((header, promised, Parsed { names: Names::numbered(count), edges }))
}

fn refuse_loops_and_repeats(text: &str, edges: &[(u32, u32)]) -> Result<(), Remark> {
    let mut seen = foldhash::HashSet::with_capacity_and_hasher(edges.len(), Default::default());
    let Some(place) = edges.iter().position(|&(a, b)| a == b || !seen.insert((a.min(b), a.max(b)))) else {
        return Ok(());
    };
    let (a, b) = edges[place];
    let fault = if a == b { "is a loop" } else { "is repeated" };
    let cause =
        format!("the edge {a} {b} {fault}, which ORCA does not allow; `orbits count` drops such edges");
    Err(Remark::at(lines(text).nth(place + 1).unwrap_or(text), cause))
}
