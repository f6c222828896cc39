//! Many graphs at once, with their classes.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fs, iter};

use super::error::Remark;
use super::parse::tu;
use super::{Names, Network, ReadError, Reader, limits};
use crate::{Error, Graph};

/// The graphs of a TU folder, of a graph6 or sparse6 file, or of a folder of files.
///
/// ```
/// let collection = orbit_kernels::io::Reader::new().read_collection("two.g6", "Bw\nA_\n".as_bytes())?;
/// assert_eq!(collection.names, ["1", "2"]);
/// assert_eq!(collection.graphs[0].edge_count(), 3);
/// assert_eq!(collection.labels, None);
/// # Ok::<(), orbit_kernels::io::ReadError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Collection {
    /// The graphs, in the order of the file, or of the files' names with numbers taken by value.
    pub graphs: Vec<Graph>,
    /// What each graph is called: its file's name in a folder of files, otherwise its number from 1.
    pub names: Vec<String>,
    /// The names of each graph's nodes.
    pub node_names: Vec<Names>,
    /// The class of each graph, from a TU folder's `NAME_graph_labels.txt`, or from `NAME.labels` beside
    /// the file or folder.
    pub labels: Option<Vec<String>>,
    /// As [`Network::notes`].
    pub notes: Vec<String>,
}

impl Collection {
    /// All the graphs side by side as one, with nodes named `graph:node` if there are several.
    ///
    /// ```
    /// let collection = orbit_kernels::io::Reader::new().read_collection("two.g6", "Bw\nA_\n".as_bytes())?;
    /// let union = collection.union()?;
    /// assert_eq!((union.graph.edge_count(), &*union.names.get(3).unwrap()), (4, "2:0"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn union(&self) -> Result<Network, Error> {
        if let ([graph], [names]) = (&self.graphs[..], &self.node_names[..]) {
            return Ok(Network { graph: graph.clone(), names: names.clone(), notes: self.notes.clone() });
        }
        let limit = limits::UNION_NODES;
        let count = self.graphs.iter().fold(0, |sum: usize, graph| sum.saturating_add(graph.node_count()));
        if count > limit {
            return Err(Error::GraphTooLarge { what: "nodes", count, limit });
        }
        let (mut edges, mut first) = (Vec::new(), 0);
        for graph in &self.graphs {
            edges.extend(graph.edges().iter().map(|&(a, b)| (first + a, first + b)));
            first += graph.node_count() as u32;
        }
        let names = iter::zip(&self.names, &self.node_names)
            .flat_map(|(graph, nodes)| nodes.iter().map(move |node| format!("{graph}:{node}")))
            .collect();
        Ok(Network { graph: Graph::with_nodes(count, edges)?, names, notes: self.notes.clone() })
    }

    fn add(&mut self, networks: Vec<Network>, file: Option<&str>) {
        let alone = networks.len() == 1;
        for (number, network) in (1usize..).zip(networks) {
            self.names.push(match file {
                Some(file) if alone => file.to_owned(),
                Some(file) => format!("{file}:{number}"),
                None => number.to_string(),
            });
            self.graphs.push(network.graph);
            self.node_names.push(network.names);
            self.notes.extend(network.notes);
        }
    }
}

impl Reader {
    /// Reads every graph in a stream. See [`Collection`] for an example.
    pub fn read_collection(&self, name: &str, source: impl Read) -> Result<Collection, ReadError> {
        let mut collection = Collection::default();
        collection.add(self.graphs(&self.load(name, source)?)?, None);
        Ok(collection)
    }

    /// Reads a TU folder, a folder of graph files, or every graph in one file.
    ///
    /// ```
    /// let error = orbit_kernels::io::Reader::new().read_collection_path("no/such/MUTAG").unwrap_err();
    /// assert!(error.io_error().is_some());
    /// ```
    pub fn read_collection_path(&self, path: impl AsRef<Path>) -> Result<Collection, ReadError> {
        let path = path.as_ref();
        let mut collection = Collection::default();
        let unzipped =
            if path.extension().is_some_and(|gz| gz == "gz") { path.with_extension("") } else { path.into() };
        let mut labels = unzipped.with_extension("labels");
        if !path.is_dir() {
            collection.add(self.graphs(&self.load_path(path)?)?, None);
        } else {
            let files = files_in(path)?;
            if let Some(part) = tu_parts(path, &files)? {
                collection.add(self.read_tu(&part("graph_indicator"), &part("A"))?, None);
                labels = part("graph_labels");
            } else {
                self.read_files(path, &files, &mut collection)?;
            }
        }
        if labels.is_file() {
            collection.labels = match self.read_labels(&labels, collection.graphs.len()) {
                // Beside a single graph, a file of many lines labels its nodes.
                Err(_) if collection.graphs.len() == 1 && !path.is_dir() => None,
                labels => Some(labels?),
            };
        }
        Ok(collection)
    }

    fn read_files(
        &self,
        folder: &Path,
        files: &[PathBuf],
        collection: &mut Collection,
    ) -> Result<(), ReadError> {
        for file in files {
            let name = file_name(file);
            let lower = name.to_ascii_lowercase();
            let is_prose = ["readme", "license", "licence"].iter().any(|start| lower.starts_with(start));
            if file.is_dir() || is_prose || lower.ends_with(".md") || lower.ends_with(".labels") {
                collection.notes.push(format!("{}: not taken as a graph", file.display()));
            } else {
                collection.add(self.graphs(&self.load_path(file)?)?, Some(&name));
            }
        }
        if collection.graphs.is_empty() {
            return Err(ReadError::content(folder.display(), None, "the folder holds no graph files"));
        }
        Ok(())
    }

    fn read_tu(&self, indicator: &Path, edges: &Path) -> Result<Vec<Network>, ReadError> {
        let (indicator, edges) = (self.load_path(indicator)?, self.load_path(edges)?);
        let members = tu::Members::read(&indicator.content).map_err(|error| indicator.locate(error))?;
        let graphs = members.split(&edges.content).map_err(|error| edges.locate(error))?;
        let networks = graphs.into_iter().map(|parsed| Network::new(parsed, &mut Vec::new()));
        networks.collect::<Result<_, _>>().map_err(|error| edges.locate(error))
    }

    fn read_labels(&self, path: &Path, graph_count: usize) -> Result<Vec<String>, ReadError> {
        let text = self.load_path(path)?;
        let lines = text.content.lines().map(str::trim).filter(|line| !line.is_empty());
        let labels: Vec<_> = lines.map(String::from).collect();
        if labels.len() != graph_count {
            let cause = format!("there are {} labels for {graph_count} graphs", labels.len());
            return Err(text.locate(Remark::general(cause)));
        }
        Ok(labels)
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// What the folder shows, with `g2` before `g10`.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let listed = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = listed.map_err(|error| ReadError::system(folder.display(), error))?;
    files.retain(|file| !file_name(file).starts_with('.'));
    files.sort_by_cached_key(|file| {
        let name = file_name(file);
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        let key = |run: &[u8]| (if run[0].is_ascii_digit() { b'0' } else { run[0] }, run.len(), run.to_vec());
        runs.map(key).collect::<Vec<_>>()
    });
    Ok(files)
}

/// If the folder holds a TU collection, the path of each of its parts.
fn tu_parts<'p>(
    folder: &'p Path,
    files: &[PathBuf],
) -> Result<Option<impl Fn(&str) -> PathBuf + use<'p>>, ReadError> {
    let mut sets = files.iter().filter_map(|file| {
        let name = file_name(file);
        let (set, suffix) = name.split_once("_graph_indicator.txt")?;
        Some((set.to_owned(), suffix.to_owned()))
    });
    let Some((set, suffix)) = sets.next() else { return Ok(None) };
    if let Some((other, _)) = sets.find(|(other, _)| *other != set) {
        let cause = format!("the folder holds both {set} and {other}; give each collection a folder");
        return Err(ReadError::content(folder.display(), None, cause));
    }
    Ok(Some(move |part: &str| folder.join(format!("{set}_{part}.txt{suffix}"))))
}
