//! What the comments at the top of a KONECT file say about its edge list.

use crate::model::{Direction, Names, Parsed, Remark};
use crate::scan::words::{lines, node_count};

/// The kind of network, and the kind of its weights.
fn kinds(text: &str) -> Option<(&str, &str)> {
    let mut words = text.lines().next()?.strip_prefix('%')?.split_ascii_whitespace();
    let kind = words.next().filter(|kind| ["sym", "asym", "bip"].contains(kind))?;
    Some((kind, words.next().unwrap_or_default()))
}

pub fn is_konect(text: &str) -> bool {
    kinds(text).is_some()
}

/// If the network is bipartite: the sizes of its sides, or 0 where the second line does not state them.
pub fn konect_sides(text: &str) -> Option<[u32; 2]> {
    let line = text.lines().nth(1).and_then(|line| line.strip_prefix('%')).unwrap_or_default();
    let size =
        |place| line.split_ascii_whitespace().nth(place).and_then(|word| word.parse().ok()).unwrap_or(0);
    (kinds(text)?.0 == "bip").then(|| [size(1), size(2)])
}

pub fn refuse_what_is_no_plain_list(text: &str) -> Result<(), Remark> {
    match kinds(text) {
        Some(("bip", _)) => {
            let cause = "a bipartite KONECT file numbers each side from 1, so equal ids would merge two \
                         nodes; count it with --bipartite, or rename one side and use --input-format edges";
            Err(Remark::at(text, cause))
        }
        Some((_, "dynamic")) => {
            let removal = lines(text).find(|line| line.split_ascii_whitespace().nth(2) == Some("-1"));
            let cause = "in a dynamic KONECT file this line removes an edge; to count every edge that ever \
                         existed, use --input-format edges";
            removal.map_or(Ok(()), |line| Err(Remark::at(line, cause)))
        }
        _ => Ok(()),
    }
}

/// KONECT's second line, `% edges nodes nodes`, gives the isolated nodes and shows a short download.
pub fn complete(text: &str, mut parsed: Parsed, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let Some((kind, _)) = kinds(text) else { return Ok(parsed) };
    parsed = parsed.all(Direction::stated(kind == "asym"));
    let line = text.lines().nth(1).and_then(|line| line.strip_prefix('%')).unwrap_or_default();
    let sizes: Result<Vec<u64>, _> = line.split_ascii_whitespace().take(4).map(str::parse).collect();
    let Ok(&[promised, rows, columns]) = sizes.as_deref() else { return Ok(parsed) };
    if promised > (parsed.edges.len() + parsed.unwanted) as u64 && parsed.ignored.is_empty() {
        let doubt = format!(
            "{promised} edges are promised here, and {} follow; the file may be cut short",
            parsed.edges.len()
        );
        notes.push(Remark::at(line, doubt));
    }
    if rows == columns {
        parsed.renumber(Names::from_one(node_count(rows, line)?, Vec::new()));
    }
    Ok(parsed)
}
