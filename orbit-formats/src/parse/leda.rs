//! LEDA's graph format: a head, then a counted list of nodes and one of edges.

use crate::model::{Direction, Parsed, Remark, excerpt};
use crate::scan::labelled_from_one;
use crate::scan::words::{as_promised, edge, lines, node_count, starts_with_word, whole};

pub fn read(text: &str, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let mut lines = lines(text).peekable();
    let first = lines.next().unwrap_or(text);
    if !starts_with_word(first, "LEDA.GRAPH") {
        return Err(Remark::at(
            first,
            "expected `LEDA.GRAPH`; if this is another format, use --input-format",
        ));
    }
    // The types of node and edge labels, then the direction, which older files lack.
    for _ in 0..2 {
        lines.next_if(|line| line.parse::<i64>().is_err());
    }
    let direction = lines.next_if(|&line| line == "-1" || line == "-2");
    let direction = direction.map_or(Direction::Unstated, |line| Direction::stated(line == "-1"));

    let missing =
        |what| Remark::general(format!("the number of {what} is missing; the file may be cut short"));
    let stated = lines.next().ok_or_else(|| missing("nodes"))?;
    let count = node_count(whole(stated, "the number of nodes")?, stated)?;
    let mut labels = Vec::new();
    while let Some(line) = lines.next_if(|line| line.starts_with('|')) {
        let label = line.strip_prefix("|{").and_then(|rest| rest.rsplit_once("}|"));
        let (label, _) = label
            .ok_or_else(|| Remark::at(line, format!("expected `|{{name}}|`, and found {}", excerpt(line))))?;
        labels.push((labels.len() as u32, label.trim().into()));
    }
    as_promised(stated, count as u64, labels.len(), "nodes")?;

    let stated = lines.next().ok_or_else(|| missing("edges"))?;
    let promised = whole(stated, "the number of edges")?;
    // GraphWin goes on with the layout.
    let lines = lines.take_while(|line| !line.starts_with("GraphWin"));
    let edges = lines.map(|line| edge(line, &mut line.split_ascii_whitespace(), 1, count));
    let edges = edges.collect::<Result<Vec<_>, _>>()?;
    as_promised(stated, promised, edges.len(), "edges")?;
    Ok(Parsed::new(labelled_from_one(count, labels, notes), edges).all(direction))
}
