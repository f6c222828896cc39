//! Graphs and collections from files.

use std::path::PathBuf;

use orbit_kernels::Error;
use orbit_kernels::io::{Names, Reader};
use pyo3::prelude::*;

use crate::background;
use crate::directed::DiGraph;
use crate::errors::Failure;
use crate::graph::Graph;

/// The keywords of Python's `read_graph`. What is absent is guessed.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct ReadOptions {
    input_format: Option<String>,
    header: Option<bool>,
    delimiter: Option<char>,
    columns: Option<(String, String)>,
    encoding: Option<String>,
    skip_lines: Option<usize>,
    #[pyo3(default)]
    member: Option<String>,
}

impl ReadOptions {
    fn reader(self) -> Result<Reader, Error> {
        let format = self.input_format.map(|name| name.parse()).transpose()?;
        let reader = Reader::new().skip_lines(self.skip_lines.unwrap_or(0));
        let reader = format.into_iter().fold(reader, Reader::format);
        let reader = self.header.into_iter().fold(reader, Reader::header);
        let reader = self.delimiter.into_iter().fold(reader, Reader::delimiter);
        let reader = self.encoding.as_deref().into_iter().fold(reader, Reader::encoding);
        let reader = self.member.as_deref().into_iter().fold(reader, Reader::member);
        Ok(self.columns.into_iter().fold(reader, |reader, (source, target)| reader.columns(source, target)))
    }
}

/// A graph and its nodes' names, which are absent if they are just the ids.
type Named<G = Graph> = (G, Option<Vec<String>>);

fn named<G>(graph: impl Into<G>, names: &Names) -> Named<G> {
    let are_ids = names.iter().enumerate().all(|(node, name)| name == node.to_string());
    (graph.into(), (!are_ids).then(|| names.iter().map(String::from).collect()))
}

/// The graph, and the reader's notes.
#[pyfunction]
pub fn read_graph(
    py: Python<'_>,
    path: PathBuf,
    options: ReadOptions,
) -> Result<(Named, Vec<String>), Failure> {
    background::run(py, move |_| {
        let network = options.reader()?.read_path(path)?;
        Ok((named(network.graph, &network.names), network.notes))
    })
}

/// The same with its directions.
#[pyfunction]
pub fn read_digraph(
    py: Python<'_>,
    path: PathBuf,
    options: ReadOptions,
) -> Result<(Named<DiGraph>, Vec<String>), Failure> {
    background::run(py, move |_| {
        let network = options.reader()?.directed(true).read_path(path)?;
        Ok((named(network.digraph.unwrap_or_default(), &network.names), network.notes))
    })
}

/// The graphs of a collection with their directions, and the reader's notes.
#[pyfunction]
pub fn read_digraphs(py: Python<'_>, path: PathBuf) -> Result<(Vec<DiGraph>, Vec<String>), Failure> {
    background::run(py, move |_| {
        let found = Reader::new().directed(true).read_collection_path(path)?;
        Ok((found.digraphs.into_iter().map(DiGraph::from).collect(), found.notes))
    })
}

/// The graphs, their names, their classes, and the reader's notes.
type Collection = (Vec<Named>, Vec<String>, Option<Vec<String>>, Vec<String>);

#[pyfunction]
pub fn read_collection(py: Python<'_>, path: PathBuf) -> Result<Collection, Failure> {
    background::run(py, move |_| {
        let found = Reader::new().read_collection_path(path)?;
        let graphs =
            found.graphs.into_iter().zip(&found.node_names).map(|(graph, names)| named(graph, names));
        Ok((graphs.collect(), found.names, found.labels, found.notes))
    })
}
