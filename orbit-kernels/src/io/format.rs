//! The input formats, and how a file shows which one it has.

use std::path::Path;
use std::str::FromStr;

use super::parse::{graph6, sif};
use crate::Error;

/// A way to write a graph down.
///
/// ```
/// use orbit_kernels::io::InputFormat;
///
/// assert_eq!("mtx".parse(), Ok(InputFormat::MatrixMarket));
/// assert!(InputFormat::names().any(|name| name == "graphml"));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// `edges`: a table with an edge in each row, such as CSV, SNAP, KONECT, BioGRID and Jesse's input.
    EdgeList,
    /// `adjacency`: a square table, with or without names.
    Adjacency,
    /// `orca`: the numbers of nodes and of edges, then the edges, with ids from 0.
    Orca,
    /// `mtx`: Matrix Market.
    MatrixMarket,
    /// `leda`: LEDA's `.gw`.
    Leda,
    /// `gml`: the Graph Modelling Language.
    Gml,
    /// `graphml`: GraphML.
    GraphMl,
    /// `pajek`: Pajek's `.net`.
    Pajek,
    /// `sif`: Cytoscape's simple interaction format.
    Sif,
    /// `graph6`: graph6 or sparse6, which each line tells apart.
    Graph6,
}

/// Each format's name and extensions. A table's extension leaves open whether it is a list or a matrix.
const FORMATS: [(InputFormat, &str, &[&str]); 10] = [
    (InputFormat::EdgeList, "edges", &["csv", "tsv", "tab", "edges", "edgelist", "el", "ncol"]),
    (InputFormat::Adjacency, "adjacency", &[]),
    (InputFormat::Orca, "orca", &["in", "orca"]),
    (InputFormat::MatrixMarket, "mtx", &["mtx", "mm"]),
    (InputFormat::Leda, "leda", &["gw", "leda", "lgr"]),
    (InputFormat::Gml, "gml", &["gml"]),
    (InputFormat::GraphMl, "graphml", &["graphml"]),
    (InputFormat::Pajek, "pajek", &["net", "paj", "pajek"]),
    (InputFormat::Sif, "sif", &["sif"]),
    (InputFormat::Graph6, "graph6", &["g6", "s6", "graph6", "sparse6"]),
];

impl InputFormat {
    /// The names that `parse` takes. See [`InputFormat`] for an example.
    pub fn names() -> impl Iterator<Item = &'static str> {
        FORMATS.iter().map(|&(_, name, _)| name)
    }

    pub(super) fn of_extension(file: &str) -> Option<Self> {
        let file = file.to_ascii_lowercase();
        let extension = Path::new(file.strip_suffix(".gz").unwrap_or(&file)).extension()?.to_str()?;
        FORMATS.iter().find(|(_, _, extensions)| extensions.contains(&extension)).map(|&(format, ..)| format)
    }

    /// The format that the first lines announce, if any does.
    pub(super) fn of_content(text: &str) -> Option<Self> {
        let starts = |line: &str, word: &str| {
            line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        let text = text.trim_start();
        if text.starts_with('%') && starts(text.trim_start_matches(['%', ' ']), "MatrixMarket") {
            return Some(Self::MatrixMarket);
        }
        let line = super::parse::lines(text).next()?;
        if starts(line, "LEDA.GRAPH") {
            Some(Self::Leda)
        } else if ["<?xml", "<graphml", "<!--", "<!DOCTYPE"].iter().any(|tag| starts(line, tag)) {
            Some(Self::GraphMl)
        } else if starts(line, "*vertices") || starts(line, "*network") {
            Some(Self::Pajek)
        } else if opens_gml(text) {
            Some(Self::Gml)
        } else if graph6::starts_with_graphs(text) {
            Some(Self::Graph6)
        } else {
            sif::has_usual_relations(text).then_some(Self::Sif)
        }
    }
}

fn opens_gml(text: &str) -> bool {
    let preamble = |line: &&str| line.starts_with("Creator") || line.starts_with("Version");
    let mut lines = super::parse::lines(text).skip_while(preamble);
    match lines.next().and_then(|line| line.strip_prefix("graph")).map(str::trim_start) {
        Some("") => lines.next().is_some_and(|line| line.starts_with('[')),
        Some(rest) => rest.starts_with('['),
        None => false,
    }
}

impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = FORMATS.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name));
        found.map(|&(format, ..)| format).ok_or_else(|| {
            let known = Self::names().collect::<Vec<_>>().join(", ");
            Error::InvalidArgument(format!("`{name}` is not an input format; there are {known}"))
        })
    }
}
