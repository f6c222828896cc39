//! Graphs and tables for serde. Each form carries a version, and is checked when read.

use std::borrow::Cow;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Columns;
#[cfg(feature = "directed")]
use super::Directed;
#[cfg(feature = "directed")]
use crate::DiGraph;
use crate::catalogue::shape::Kind;
use crate::{Count, Graph, Table};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct StoredGraph<'a> {
    version: u32,
    nodes: usize,
    edges: Cow<'a, [(u32, u32)]>,
}

#[derive(Serialize, Deserialize)]
struct StoredTable<'a, C: Clone> {
    version: u32,
    columns: Cow<'a, str>,
    size: usize,
    gross: bool,
    rows: usize,
    cells: Cow<'a, [C]>,
}

const COLUMNS: [(Kind, &str); 3] =
    [(Kind::Node, "node-orbits"), (Kind::Edge, "edge-orbits"), (Kind::Total, "graphlets")];

/// The names follow, with commas between them.
const NAMED: &str = "named:";
const TWO_MODE_COLUMNS: [(Kind, &str); 3] = [
    (Kind::Node, "bipartite-positions"),
    (Kind::Edge, "bipartite-link-positions"),
    (Kind::Total, "bipartite-motifs"),
];
/// By whether they are oriented.
#[cfg(feature = "directed")]
const DIRECTED_COLUMNS: [&str; 2] = ["directed-orbits", "oriented-orbits"];
#[cfg(feature = "directed")]
const DIRECTED_TOTALS: &str = "directed-graphlets";

impl Columns {
    fn name_and_size(&self) -> (Cow<'static, str>, usize) {
        let (name, size) = match *self {
            Self::Named(ref names) => return (format!("{NAMED}{}", names.join(",")).into(), 0),
            Self::Undirected(shape) => (COLUMNS[shape.kind as usize].1, shape.size),
            Self::TwoMode { kind, size, .. } => (TWO_MODE_COLUMNS[kind as usize].1, size),
            #[cfg(feature = "directed")]
            Self::Directed(directed) => (DIRECTED_COLUMNS[usize::from(directed.is_oriented)], directed.size),
            #[cfg(feature = "directed")]
            Self::DirectedTotals { size, .. } => (DIRECTED_TOTALS, size),
        };
        (name.into(), size)
    }

    fn named(name: &str, size: usize) -> Option<Result<Self, crate::Error>> {
        #[cfg(feature = "directed")]
        if let Some(place) = DIRECTED_COLUMNS.iter().position(|&known| known == name) {
            return Some(Directed::new(size, place == 1).map(Self::Directed));
        }
        #[cfg(feature = "directed")]
        if name == DIRECTED_TOTALS {
            return Some(Self::directed_totals(size));
        }
        if let Some(names) = name.strip_prefix(NAMED) {
            return Some(Ok(Self::Named(names.split_terminator(',').map(String::from).collect())));
        }
        if let Some(&(kind, _)) = TWO_MODE_COLUMNS.iter().find(|known| known.1 == name) {
            return Some(Self::two_mode(kind, size));
        }
        COLUMNS.iter().find(|kind| kind.1 == name).map(|kind| kind.0.shape(size).map(Self::Undirected))
    }
}

fn check_version<E: serde::de::Error>(version: u32) -> Result<(), E> {
    if version == VERSION {
        Ok(())
    } else {
        Err(E::custom(format!("version {version} is not known; this release reads version {VERSION}")))
    }
}

impl Serialize for Graph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredGraph { version: VERSION, nodes: self.node_count(), edges: self.edges().into() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Graph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredGraph { version, nodes, edges } = StoredGraph::deserialize(deserializer)?;
        check_version(version)?;
        Self::with_nodes(nodes, edges.into_owned()).map_err(D::Error::custom)
    }
}

#[cfg(feature = "directed")]
#[derive(Serialize, Deserialize)]
struct StoredDiGraph<'a> {
    version: u32,
    nodes: usize,
    arcs: Cow<'a, [(u32, u32)]>,
}

#[cfg(feature = "directed")]
impl Serialize for DiGraph {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredDiGraph { version: VERSION, nodes: self.node_count(), arcs: self.arcs().into() }
            .serialize(serializer)
    }
}

#[cfg(feature = "directed")]
impl<'de> Deserialize<'de> for DiGraph {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredDiGraph { version, nodes, arcs } = StoredDiGraph::deserialize(deserializer)?;
        check_version(version)?;
        Self::with_nodes(nodes, arcs.into_owned()).map_err(D::Error::custom)
    }
}

impl<C: Count + Serialize> Serialize for Table<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ((columns, size), cells) = (self.columns.name_and_size(), self.as_slice().into());
        StoredTable { version: VERSION, columns, size, gross: self.gross, rows: self.rows, cells }
            .serialize(serializer)
    }
}

impl<'de, C: Count + Deserialize<'de>> Deserialize<'de> for Table<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let StoredTable { version, columns, size, gross, rows, cells } =
            StoredTable::deserialize(deserializer)?;
        check_version(version)?;
        let unknown = || D::Error::custom(format!("no table has columns of `{columns}`"));
        let columns = Columns::named(&columns, size).ok_or_else(unknown)?.map_err(D::Error::custom)?;
        if rows.checked_mul(columns.count()) != Some(cells.len()) {
            return Err(D::Error::custom(format!(
                "{} cells are not {rows} rows of {}",
                cells.len(),
                columns.count()
            )));
        }
        Ok(Self { columns, gross, rows, cells: cells.into_owned() })
    }
}
