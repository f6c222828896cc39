//! Cytoscape's simple interaction format: a source, a relation and any number of targets on each line.

use std::borrow::Cow;

use super::words::{first_word, lines};
use super::{NamedNodes, Parsed};
use crate::io::error::{Remark, excerpt};

pub fn read(text: &str) -> Result<Parsed, Remark> {
    let tabs = has_tabs(text);
    let (mut nodes, mut edges) = (NamedNodes::default(), Vec::new());
    for line in lines(text) {
        let mut cells = cells(line, tabs);
        let Some(source) = cells.next() else { continue };
        let source = nodes.number(source)?;
        let (relation, before) = (cells.next(), edges.len());
        for target in cells {
            edges.push((source, nodes.number(target)?));
        }
        if relation.is_some() && edges.len() == before {
            let cause = format!("expected a source, a relation and a target, and found {}", excerpt(line));
            return Err(Remark::at(line, cause + "; if this is an edge list, use --input-format edges"));
        }
        if tabs && relation.is_none() && line.split_ascii_whitespace().nth(1).is_some_and(is_usual_relation) {
            return Err(Remark::at(
                line,
                "this line is separated by spaces, and others by tabs; use one or the other",
            ));
        }
    }
    Ok(Parsed { names: nodes.into_names(), edges })
}

/// Whether the first lines have one of Cytoscape's own relations in the middle.
pub fn has_usual_relations(text: &str) -> bool {
    let sample = lines(text).take(100);
    let tabs = sample.clone().any(|line| line.contains('\t'));
    let mut long = sample
        .map(|line| cells(line, tabs).take(3).collect::<Vec<_>>())
        .filter(|cells| cells.len() > 1)
        .peekable();
    long.peek().is_some() && long.all(|cells| cells.len() == 3 && is_usual_relation(&cells[1]))
}

fn is_usual_relation(word: &str) -> bool {
    ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts with", "interacts-with"].contains(&word)
}

/// One tab anywhere makes spaces part of the names.
fn has_tabs(text: &str) -> bool {
    lines(text).any(|line| line.contains('\t'))
}

fn cells(mut line: &str, tabs: bool) -> impl Iterator<Item = Cow<'_, str>> {
    let all = std::iter::from_fn(move || {
        let (cell, rest) = if tabs && !line.is_empty() {
            let (cell, rest) = line.split_once('\t').unwrap_or((line, ""));
            let whole_word = first_word(cell.trim()).filter(|(_, after)| after.is_empty());
            (whole_word.map_or(cell.trim().into(), |(word, _)| word), rest)
        } else {
            first_word(line)?
        };
        line = rest;
        Some(cell)
    });
    all.filter(|cell| !cell.is_empty())
}
