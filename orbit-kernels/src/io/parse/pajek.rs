//! Pajek's networks: sections that each open with a `*` line.

use super::Parsed;
use super::nodes::labelled_from_one;
use super::words::{as_promised, edge, first_word, is_nonzero, lines, node, node_count, whole};
use crate::io::error::{Remark, excerpt};

enum Section<'t> {
    Vertices,
    Pairs,
    Lists,
    Matrix {
        heading: &'t str,
        entries: usize,
    },
    /// A project file's partitions and vectors, which have `*Vertices` lines of their own.
    Attributes,
}

pub fn read(text: &str, notes: &mut Vec<Remark>) -> Result<Parsed, Remark> {
    let mut lines = lines(text).skip_while(|line| keyword(line).is_some_and(|word| word == "network"));
    let first = lines.next().unwrap_or(text);
    if keyword(first).is_none_or(|word| word != "vertices") {
        return Err(Remark::at(
            first,
            "expected `*Vertices`; if this is not Pajek's format, use --input-format",
        ));
    }
    let stated = first.split_ascii_whitespace().nth(1).unwrap_or(first);
    let count = node_count(whole(stated, "the number of nodes")?, stated)?;

    let (mut labels, mut edges, mut section) = (Vec::new(), Vec::new(), Section::Vertices);
    for line in lines {
        if let Some(word) = keyword(line) {
            section.finish(count)?;
            section = section.next(&word, line)?;
            continue;
        }
        let mut words = line.split_ascii_whitespace();
        match &mut section {
            Section::Vertices => {
                let number = words.next().unwrap_or(line);
                let label = first_word(&line[number.len()..]).map(|(label, _)| label).unwrap_or_default();
                labels.push((node(number, 1, count)?, label.trim().into()));
            }
            Section::Pairs => edges.push(edge(line, &mut words, 1, count)?),
            Section::Lists => {
                let source = node(words.next().unwrap_or(line), 1, count)?;
                for word in words {
                    edges.push((source, node(word, 1, count)?));
                }
            }
            Section::Matrix { entries, .. } => {
                for word in words {
                    if is_nonzero(word)? && count > 0 {
                        edges.push(((*entries / count) as u32, (*entries % count) as u32));
                    }
                    *entries += 1;
                }
            }
            Section::Attributes => {}
        }
    }
    section.finish(count)?;
    if matches!(section, Section::Vertices) && !labels.is_empty() {
        notes.push(Remark::general("there is no `*Edges` or `*Arcs` section; the file may be cut short"));
    }
    Ok(Parsed { names: labelled_from_one(count, labels, notes), edges })
}

impl<'t> Section<'t> {
    fn next(&self, keyword: &str, line: &'t str) -> Result<Self, Remark> {
        match keyword {
            "edges" | "arcs" => Ok(Self::Pairs),
            "edgeslist" | "arcslist" => Ok(Self::Lists),
            "matrix" => Ok(Self::Matrix { heading: line, entries: 0 }),
            "partition" | "vector" | "permutation" | "cluster" => Ok(Self::Attributes),
            "vertices" if matches!(self, Self::Attributes) => Ok(Self::Attributes),
            "vertices" | "network" => Err(Remark::at(line, "a second network starts here; give each a file")),
            _ => Err(Remark::at(line, format!("{} is not a section of a Pajek network", excerpt(line)))),
        }
    }

    fn finish(&self, count: usize) -> Result<(), Remark> {
        match *self {
            Self::Matrix { heading, entries } => {
                as_promised(heading, (count as u64).pow(2), entries, "entries")
            }
            _ => Ok(()),
        }
    }
}

fn keyword(line: &str) -> Option<String> {
    Some(line.strip_prefix('*')?.split_ascii_whitespace().next().unwrap_or_default().to_ascii_lowercase())
}
