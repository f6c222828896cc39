//! Many graphs at once, with their classes.

use std::fs;
use std::io::Read;
use std::mem::take;
use std::path::{Path, PathBuf};

use super::network::Network;
use super::reader::{Reader, open};
use crate::graph::side_by_side;
use crate::io::decode::Text;
use crate::io::model::{Names, Parsed, ReadError, Remark, excerpt, limits};
use crate::io::parse::tu;
use crate::io::unpack::members::{TuSet, is_about_the_graphs, natural_order};
use crate::io::unpack::{Document, Origin, unpack};
use crate::{Error, Graph};

/// The graphs of a TU folder, of a file that holds several, or of a folder or an archive of files.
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
    /// The same with their directions, if [`Reader::directed`] asked for them. Otherwise it is empty.
    #[cfg(feature = "directed")]
    pub digraphs: Vec<crate::DiGraph>,
    /// Whether a file says that some edge has a direction.
    pub declares_direction: bool,
    /// The number of nodes on each graph's first side, if all of them have a [`Network::first_side`]. Otherwise it is empty.
    pub first_sides: Vec<usize>,
    /// What each graph is called: its file's name in a folder of files, otherwise its number from 1.
    pub names: Vec<String>,
    /// The names of each graph's nodes.
    pub node_names: Vec<Names>,
    /// The labels of each graph's nodes, if [`Reader::label_attribute`] asked for them. Otherwise it is empty.
    pub node_labels: Vec<Vec<String>>,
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
        let (names, count) = (
            joined(self.names.clone(), self.node_names.clone())?,
            self.graphs.iter().map(Graph::node_count).sum(),
        );
        Ok(Network {
            graph: match &self.graphs[..] {
                [graph] => graph.clone(),
                graphs => Graph::with_nodes(count, side_by_side(graphs))?,
            },
            #[cfg(feature = "directed")]
            digraph: (!self.digraphs.is_empty())
                .then(|| crate::DiGraph::with_nodes(count, side_by_side(&self.digraphs)))
                .transpose()?,
            declares_direction: self.declares_direction,
            first_side: self.first_sides.first().copied().filter(|_| self.graphs.len() == 1),
            names,
            node_labels: (!self.node_labels.is_empty()).then(|| self.node_labels.concat()),
            notes: self.notes.clone(),
        })
    }

    /// The names of the nodes of [`Collection::union`], without a copy. It leaves `names` and `node_names` empty.
    ///
    /// ```
    /// let mut collection = orbit_kernels::io::Reader::new().read_collection("two.g6", "Bw\nA_\n".as_bytes())?;
    /// assert_eq!(collection.take_node_names()?.find(&["2:1"]), [Some(4)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn take_node_names(&mut self) -> Result<Names, Error> {
        joined(take(&mut self.names), take(&mut self.node_names))
    }

    fn add(&mut self, networks: Vec<Network>, file: Option<&str>) {
        let alone = networks.len() == 1;
        for (number, network) in (1usize..).zip(networks) {
            self.names.push(match file {
                Some(file) if alone => file.to_owned(),
                Some(file) => format!("{file}:{number}"),
                None => number.to_string(),
            });
            match network.first_side {
                Some(nodes) if self.first_sides.len() == self.graphs.len() => self.first_sides.push(nodes),
                _ => self.first_sides.clear(),
            }
            self.graphs.push(network.graph);
            #[cfg(feature = "directed")]
            self.digraphs.extend(network.digraph);
            self.declares_direction |= network.declares_direction;
            self.node_names.push(network.names);
            self.node_labels.extend(network.node_labels);
            self.notes.extend(network.notes);
        }
    }
}

impl From<Network> for Collection {
    fn from(network: Network) -> Self {
        let mut collection = Self::default();
        collection.add(vec![network], None);
        collection
    }
}

fn joined(graphs: Vec<String>, mut nodes: Vec<Names>) -> Result<Names, Error> {
    if nodes.len() == 1 {
        return Ok(nodes.swap_remove(0));
    }
    let count = nodes.iter().fold(0, |sum: usize, own| sum.saturating_add(own.len()));
    if count > limits::UNION_NODES {
        return Err(Error::GraphTooLarge { what: "nodes", count, limit: limits::UNION_NODES });
    }
    Ok(Names::joined(graphs, nodes))
}

impl Reader {
    /// Reads every graph in a stream. See [`Collection`] for an example.
    pub fn read_collection(&self, name: &str, source: impl Read) -> Result<Collection, ReadError> {
        let mut collection = Collection::default();
        let mut documents = self.unpack(name, source)?;
        let members = documents.iter().filter_map(|document| document.origin.member.as_deref());
        let Some(set) = TuSet::among(members).map_err(|cause| ReadError::content(name, None, cause))? else {
            self.add_documents(documents, None, &mut collection)?;
            return Ok(collection);
        };
        let mut take = |part: String| {
            let place = documents.iter().position(|document| document.origin.member.as_ref() == Some(&part));
            let missing =
                || ReadError::content(name, None, format!("the TU collection lacks {}", excerpt(&part)));
            place.map(|place| documents.swap_remove(place)).ok_or_else(missing)
        };
        collection.add(self.read_tu(&set, |part| self.decode(take(part)?))?, None);
        if let Ok(classes) = take(set.classes()) {
            collection.labels = Some(read_classes(&self.decode(classes)?, collection.graphs.len())?);
        }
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
        let mut labels = Origin::uncompressed(path).with_extension("labels");
        if !path.is_dir() {
            collection = self.read_collection(&path.display().to_string(), open(path)?)?;
        } else {
            let files = files_in(path)?;
            let set = TuSet::among(files.iter().map(|file| file_name(file)));
            if let Some(set) = set.map_err(|cause| ReadError::content(path.display(), None, cause))? {
                collection.add(self.read_tu(&set, |part| self.text(&path.join(part)))?, None);
                labels = path.join(set.classes());
            } else {
                self.read_files(path, &files, &mut collection)?;
            }
        }
        if labels.is_file() && collection.labels.is_none() {
            collection.labels =
                match self.text(&labels).and_then(|text| read_classes(&text, collection.graphs.len())) {
                    // Beside a single graph, a file of many lines labels its nodes.
                    Err(_) if collection.graphs.len() == 1 && !path.is_dir() => None,
                    labels => Some(labels?),
                };
        }
        Ok(collection)
    }

    /// Adds the graphs of one file, which has this name in its folder.
    fn add_documents(
        &self,
        documents: Vec<Document>,
        file: Option<&str>,
        collection: &mut Collection,
    ) -> Result<(), ReadError> {
        let are_several = documents.len() > 1;
        for document in documents {
            let member = document.origin.member.clone().filter(|_| are_several);
            let name = file.into_iter().chain(member.as_deref()).collect::<Vec<_>>().join("/");
            collection.add(self.networks(document)?, Some(&*name).filter(|name| !name.is_empty()));
        }
        Ok(())
    }

    /// The text of a file that goes with the graphs.
    fn text(&self, path: &Path) -> Result<Text, ReadError> {
        self.decode(unpack(&path.display().to_string(), open(path)?, None)?.swap_remove(0))
    }

    fn read_files(
        &self,
        folder: &Path,
        files: &[PathBuf],
        collection: &mut Collection,
    ) -> Result<(), ReadError> {
        for file in files {
            let name = file_name(file);
            if file.is_dir() || is_about_the_graphs(&name) {
                collection.notes.push(format!("{}: not taken as a graph", file.display()));
            } else {
                let documents = self.unpack(&file.display().to_string(), open(file)?)?;
                self.add_documents(documents, Some(&name), collection)?;
            }
        }
        if collection.graphs.is_empty() {
            return Err(ReadError::content(folder.display(), None, "the folder holds no graph files"));
        }
        Ok(())
    }

    /// `text_of` gives the part of the collection that has a name.
    fn read_tu(
        &self,
        set: &TuSet,
        mut text_of: impl FnMut(String) -> Result<Text, ReadError>,
    ) -> Result<Vec<Network>, ReadError> {
        let (indicator, edges) = (text_of(set.indicator())?, text_of(set.edges())?);
        let members = tu::Members::read(&indicator.content).map_err(|error| indicator.locate(error))?;
        let mut labels = Vec::new().into_iter();
        if self.table.labels.attribute.is_some() {
            let text = text_of(set.node_labels())?;
            labels = members
                .labels(&text.content, &self.table.labels)
                .map_err(|error| text.locate(error))?
                .into_iter();
        }
        let graphs = members.split(&edges.content).map_err(|error| edges.locate(error))?;
        let network =
            |parsed| Network::new(Parsed { labels: labels.next(), ..parsed }, self.directed, &mut Vec::new());
        graphs.into_iter().map(network).collect::<Result<_, _>>().map_err(|error| edges.locate(error))
    }
}

fn read_classes(text: &Text, graph_count: usize) -> Result<Vec<String>, ReadError> {
    let lines = text.content.lines().map(str::trim).filter(|line| !line.is_empty());
    let labels: Vec<_> = lines.map(String::from).collect();
    if labels.len() != graph_count {
        let cause = format!("there are {} labels for {graph_count} graphs", labels.len());
        return Err(text.locate(Remark::general(cause)));
    }
    Ok(labels)
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// What the folder shows, with `g2` before `g10`.
fn files_in(folder: &Path) -> Result<Vec<PathBuf>, ReadError> {
    let listed = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = listed.map_err(|error| ReadError::system(folder.display(), error))?;
    files.retain(|file| !file_name(file).starts_with('.'));
    files.sort_by_cached_key(|file| natural_order(&file_name(file)));
    Ok(files)
}
