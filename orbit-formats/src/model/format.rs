//! The input formats, with their names and extensions.

/// A way to write a graph down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`orbit_kernels::io::InputFormat` describes each")]
pub enum InputFormat {
    EdgeList,
    Adjacency,
    Orca,
    MatrixMarket,
    Leda,
    Gml,
    GraphMl,
    Pajek,
    Sif,
    Graph6,
    Metis,
    Neighbours,
    Tve,
    Dimacs,
    Gexf,
    NodeLink,
    TwoMode,
    Dl,
}

/// Each format's name and extensions. A table's extension leaves open whether it is a list or a matrix.
const FORMATS: [(InputFormat, &str, &[&str]); 18] = [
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
    (InputFormat::Metis, "metis", &["graph", "metis", "chaco"]),
    (InputFormat::Neighbours, "neighbours", &["adjlist"]),
    (InputFormat::Tve, "tve", &["lg", "gspan"]),
    (InputFormat::Dimacs, "dimacs", &["col", "clq", "gr", "dimacs"]),
    (InputFormat::Gexf, "gexf", &["gexf"]),
    (InputFormat::NodeLink, "json", &["json", "cyjs"]),
    (InputFormat::TwoMode, "two-mode", &[]),
    (InputFormat::Dl, "dl", &["dl"]),
];

impl InputFormat {
    /// The name of each format.
    pub fn names() -> impl Iterator<Item = &'static str> {
        FORMATS.iter().map(|&(_, name, _)| name)
    }

    /// What `--input-format` calls it.
    pub fn name(self) -> &'static str {
        FORMATS.iter().find(|&&(format, ..)| format == self).map_or("", |&(_, name, _)| name)
    }

    pub(crate) fn is_a_table(self) -> bool {
        matches!(self, Self::EdgeList | Self::Adjacency | Self::TwoMode | Self::Neighbours)
    }

    pub(crate) fn of_extension(extension: &str) -> Option<Self> {
        FORMATS.iter().find(|(_, _, extensions)| extensions.contains(&extension)).map(|&(format, ..)| format)
    }
}
