//! The input formats. The parsers have an enum of their own, which cannot name this crate's error.

use std::str::FromStr;

use orbit_formats::InputFormat as Parser;

use crate::Error;

/// A way to write a graph down.
///
/// ```
/// use orbit_kernels::io::InputFormat;
///
/// assert_eq!("mtx".parse(), Ok(InputFormat::MatrixMarket));
/// assert_eq!(InputFormat::MatrixMarket.name(), "mtx");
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
    /// `metis`: the numbers of nodes and of edges, then a line with the neighbours of each node.
    Metis,
    /// `neighbours`: a node and then its neighbours on each line, as in NetworkX's `.adjlist`.
    Neighbours,
    /// `tve`: the `t`, `v` and `e` lines of gSpan and of subgraph-matching tools.
    Tve,
    /// `dimacs`: a `p` line, then `e` or `a` lines.
    Dimacs,
    /// `gexf`: Gephi's XML.
    Gexf,
    /// `json`: node-link JSON. Reading it needs the feature `io-json`.
    NodeLink,
    /// `two-mode`: a table whose rows and columns are different nodes.
    TwoMode,
    /// `dl`: UCINET's data language.
    Dl,
}

const FORMATS: [(InputFormat, Parser); 18] = [
    (InputFormat::EdgeList, Parser::EdgeList),
    (InputFormat::Adjacency, Parser::Adjacency),
    (InputFormat::Orca, Parser::Orca),
    (InputFormat::MatrixMarket, Parser::MatrixMarket),
    (InputFormat::Leda, Parser::Leda),
    (InputFormat::Gml, Parser::Gml),
    (InputFormat::GraphMl, Parser::GraphMl),
    (InputFormat::Pajek, Parser::Pajek),
    (InputFormat::Sif, Parser::Sif),
    (InputFormat::Graph6, Parser::Graph6),
    (InputFormat::Metis, Parser::Metis),
    (InputFormat::Neighbours, Parser::Neighbours),
    (InputFormat::Tve, Parser::Tve),
    (InputFormat::Dimacs, Parser::Dimacs),
    (InputFormat::Gexf, Parser::Gexf),
    (InputFormat::NodeLink, Parser::NodeLink),
    (InputFormat::TwoMode, Parser::TwoMode),
    (InputFormat::Dl, Parser::Dl),
];

impl InputFormat {
    /// The names that `parse` takes. See [`InputFormat`] for an example.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Parser::names()
    }

    /// The name that `parse` takes for this format. See [`InputFormat`] for an example.
    pub fn name(self) -> &'static str {
        self.parser().name()
    }

    pub(super) fn parser(self) -> Parser {
        FORMATS.iter().find(|&&(format, _)| format == self).expect("every format is listed").1
    }

    pub(super) fn of(parser: Parser) -> Self {
        FORMATS.iter().find(|&&(_, known)| known == parser).expect("every parser is listed").0
    }
}

impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = FORMATS.iter().find(|(_, known)| known.name().eq_ignore_ascii_case(name));
        found.map(|&(format, ..)| format).ok_or_else(|| {
            let known = Self::names().collect::<Vec<_>>().join(", ");
            Error::InvalidArgument(format!("`{name}` is not an input format; there are {known}"))
        })
    }
}
