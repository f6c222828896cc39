//! Graphs and collections from files.

use std::path::PathBuf;

use orbit_kernels::Error;
use orbit_kernels::io::{Names, Reader};
use pyo3::prelude::*;

use crate::background;
use crate::directed::DiGraph;
use crate::errors::Failure;
use crate::graph::Graph;
use crate::room::{self, BYTES_OF_AN_OBJECT};

/// The keywords of Python's `read_graph`. What is absent is guessed.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct ReadOptions {
    #[pyo3(default)]
    input_format: Option<String>,
    #[pyo3(default)]
    header: Option<bool>,
    #[pyo3(default)]
    delimiter: Option<char>,
    #[pyo3(default)]
    columns: Option<(String, String)>,
    #[pyo3(default)]
    encoding: Option<String>,
    #[pyo3(default)]
    skip_lines: Option<usize>,
    label_attribute: Option<String>,
    #[pyo3(default)]
    default_label: Option<String>,
    #[pyo3(default)]
    member: Option<String>,
    #[pyo3(default)]
    conditions: Vec<String>,
    #[pyo3(default)]
    cells: Option<String>,
    #[pyo3(default)]
    ignore: Vec<String>,
    #[pyo3(default)]
    transpose: bool,
}

impl ReadOptions {
    fn reader(self) -> Result<Reader, Error> {
        let format = self.input_format.map(|name| name.parse()).transpose()?;
        let reader = Reader::new().skip_lines(self.skip_lines.unwrap_or(0)).transpose(self.transpose);
        let reader = self.conditions.iter().map(String::as_str).fold(reader, Reader::filter);
        let reader = self.cells.as_deref().into_iter().fold(reader, Reader::cells);
        let reader = self.ignore.iter().map(String::as_str).fold(reader, Reader::ignore);
        let reader = format.into_iter().fold(reader, Reader::format);
        let reader = self.header.into_iter().fold(reader, Reader::header);
        let reader = self.delimiter.into_iter().fold(reader, Reader::delimiter);
        let reader = self.encoding.as_deref().into_iter().fold(reader, Reader::encoding);
        let reader = self.member.as_deref().into_iter().fold(reader, Reader::member);
        let reader = self.label_attribute.as_deref().into_iter().fold(reader, Reader::label_attribute);
        let reader = self.default_label.as_deref().into_iter().fold(reader, Reader::default_label);
        Ok(self.columns.into_iter().fold(reader, |reader, (source, target)| reader.columns(source, target)))
    }
}

/// A graph and its nodes' names, which are absent if they are just the ids.
type Named<G = Graph> = (G, Option<Vec<String>>);

fn named<G>(graph: impl Into<G>, names: &Names) -> Result<Named<G>, Failure> {
    room::for_another_graph()?;
    if names.iter().enumerate().all(|(node, name)| name == node.to_string()) {
        return Ok((graph.into(), None));
    }
    room::for_items(names.len(), BYTES_OF_AN_OBJECT)?;
    Ok((graph.into(), Some(names.iter().map(String::from).collect())))
}

/// The labels of a graph's nodes, if they were asked for.
type Labels = Option<Vec<String>>;

/// The reader's summary and its warnings.
type Notes = (String, Vec<String>);

/// The graph, its labels, whether the file declares directions, the size of its first side, and the reader's notes.
#[pyfunction]
pub fn read_graph(
    py: Python<'_>,
    path: PathBuf,
    options: ReadOptions,
) -> Result<(Named, Labels, bool, Option<usize>, Notes), Failure> {
    background::run(py, move |_| {
        let network = options.reader()?.read_path(path)?;
        Ok((
            named(network.graph, &network.names)?,
            network.node_labels,
            network.declares_direction,
            network.first_side,
            (network.summary, network.warnings),
        ))
    })
}

/// The graph, the size of its first side, and the reader's notes.
#[pyfunction]
pub fn read_two_mode(
    py: Python<'_>,
    path: PathBuf,
    options: ReadOptions,
) -> Result<(Named, usize, Notes), Failure> {
    background::run(py, move |_| {
        let network = options.reader()?.bipartite(true).read_path(path)?;
        Ok((
            named(network.graph, &network.names)?,
            network.first_side.unwrap_or(0),
            (network.summary, network.warnings),
        ))
    })
}

/// The label of each of these nodes, and the reader's notes.
#[pyfunction]
pub fn read_labels(
    py: Python<'_>,
    path: PathBuf,
    nodes: Vec<String>,
    options: ReadOptions,
) -> Result<(Vec<String>, Vec<String>), Failure> {
    background::run(py, move |_| {
        let found = options.reader()?.read_labels_path(path, &nodes.into_iter().collect())?;
        Ok((found.labels, found.notes))
    })
}

/// The graph with its directions, the size of its first side, and the reader's notes.
#[pyfunction]
pub fn read_digraph(
    py: Python<'_>,
    path: PathBuf,
    options: ReadOptions,
) -> Result<(Named<DiGraph>, Option<usize>, Notes), Failure> {
    background::run(py, move |_| {
        let network = options.reader()?.directed(true).read_path(path)?;
        Ok((
            named(network.digraph.unwrap_or_default(), &network.names)?,
            network.first_side,
            (network.summary, network.warnings),
        ))
    })
}

/// The graphs of a collection with their directions, and the reader's notes.
#[pyfunction]
pub fn read_digraphs(py: Python<'_>, path: PathBuf) -> Result<(Vec<DiGraph>, Notes), Failure> {
    background::run(py, move |_| {
        let found = Reader::new().directed(true).read_collection_path(path)?;
        room::for_items(found.digraphs.len(), 3 * BYTES_OF_AN_OBJECT)?;
        Ok((found.digraphs.into_iter().map(DiGraph::from).collect(), (found.summary, found.warnings)))
    })
}

/// The graphs with their labels, their names, their classes, and the reader's notes.
type Collection = (Vec<(Named, Labels)>, Vec<String>, Option<Vec<String>>, Notes);

#[pyfunction]
pub fn read_collection(py: Python<'_>, path: PathBuf, options: ReadOptions) -> Result<Collection, Failure> {
    background::run(py, move |_| {
        let found = options.reader()?.read_collection_path(path)?;
        room::for_items(found.graphs.len(), 3 * BYTES_OF_AN_OBJECT)?;
        let mut labels = found.node_labels.into_iter();
        let graphs = found
            .graphs
            .into_iter()
            .zip(&found.node_names)
            .map(|(graph, names)| Ok((named(graph, names)?, labels.next())));
        Ok((
            graphs.collect::<Result<_, Failure>>()?,
            found.names,
            found.labels,
            (found.summary, found.warnings),
        ))
    })
}
