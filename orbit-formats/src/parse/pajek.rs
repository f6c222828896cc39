//! Pajek's networks: sections that each open with a `*` line.

use std::borrow::Cow;

use orbit_memory::Grow;

use crate::model::{Direction, Directions, Parsed, Remark, excerpt};
use crate::scan::labelled_from_one;
use crate::scan::words::{as_promised, edge, first_word, is_nonzero, lines, node, node_count, whole};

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
    // Pajek passes over whatever stands above the nodes.
    let mut lines = lines(text).skip_while(|line| keyword(line).is_none_or(|word| word == "network"));
    let first = lines.next().unwrap_or(text);
    if keyword(first).is_none_or(|word| word != "vertices") {
        return Err(Remark::at(
            first,
            "expected `*Vertices`; if this is not Pajek's format, use --input-format",
        ));
    }
    let stated = first.split_ascii_whitespace().nth(1).unwrap_or(first);
    let count = node_count(whole(stated, "the number of nodes")?, stated)?;
    // A two-mode network states the size of its first side, and its matrix has only that side's rows.
    let first_side = first.split_ascii_whitespace().nth(2).and_then(|word| word.parse().ok());
    let first_side = first_side.filter(|side| (1..count).contains(side));
    let (height, first_column) = first_side.map_or((count, 0), |side| (side, side));
    let width = count - first_column;
    let cells = height as u64 * width as u64;

    let (mut labels, mut edges, mut section) = (Vec::new(), Vec::new(), Section::Vertices);
    let mut directions = Directions::default();
    for line in lines {
        if let Some(word) = keyword(line) {
            section.finish(cells)?;
            section = section.next(&word, line)?;
            let is_directed = word.starts_with("arcs") || word == "matrix" && first_side.is_none();
            directions.set_from(edges.len(), Direction::stated(is_directed));
            continue;
        }
        let mut words = line.split_ascii_whitespace();
        match &mut section {
            Section::Vertices => {
                let number = words.next().unwrap_or(line);
                let label = first_word(&line[number.len()..]).map(|(label, _)| label).unwrap_or_default();
                labels.push((node(number, 1, count)?, with_characters(label.trim()).into()));
            }
            Section::Pairs => edges.try_push(edge(line, &mut words, 1, count)?)?,
            Section::Lists => {
                // Pajek ignores the sign of a number in a list.
                let unsigned = |word: &str| node(word.strip_prefix('-').unwrap_or(word), 1, count);
                let source = unsigned(words.next().unwrap_or(line))?;
                for word in words {
                    edges.try_push((source, unsigned(word)?))?;
                }
            }
            Section::Matrix { entries, .. } => {
                for word in words {
                    if is_nonzero(word)? && width > 0 {
                        edges.try_push((
                            (*entries / width) as u32,
                            (first_column + *entries % width) as u32,
                        ))?;
                    }
                    *entries += 1;
                }
            }
            Section::Attributes => {}
        }
    }
    section.finish(cells)?;
    if matches!(section, Section::Vertices) && !labels.is_empty() {
        notes.push(Remark::general("there is no `*Edges` or `*Arcs` section; the file may be cut short"));
    }
    Ok(Parsed { directions, first_side, ..Parsed::new(labelled_from_one(count, labels, notes), edges) })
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

    fn finish(&self, cells: u64) -> Result<(), Remark> {
        match *self {
            Self::Matrix { heading, entries } => as_promised(heading, cells, entries, "entries"),
            _ => Ok(()),
        }
    }
}

/// A label with codes such as `&#34;` replaced by their characters.
fn with_characters(label: &str) -> Cow<'_, str> {
    let decoded = label.contains("&#").then(|| quick_xml::escape::unescape(label).ok());
    decoded.flatten().unwrap_or(label.into())
}

fn keyword(line: &str) -> Option<String> {
    Some(line.strip_prefix('*')?.split_ascii_whitespace().next().unwrap_or_default().to_ascii_lowercase())
}
