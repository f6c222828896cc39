//! Many graphs at once, with their classes.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::listing::Listing;
use super::reader::{Reader, open};
use crate::decode::Text;
use crate::model::{Parsed, ReadError, Remark, excerpt, limits};
use crate::parse::tu;
use crate::unpack::members::{TuSet, is_about_the_graphs, natural_order};
use crate::unpack::{Document, Origin, unpack};

/// Takes each graph of a collection as it is read, with what it is called: its file's name in a folder of files,
/// otherwise its number from 1.
pub type Sink<'a> = &'a mut dyn FnMut(String, Listing) -> Result<(), Remark>;

/// What is known of a collection besides its graphs.
#[derive(Debug, Default)]
pub struct About {
    /// How many graphs it has.
    pub graphs: usize,
    /// The class of each graph, from a TU folder's `NAME_graph_labels.txt`, or from `NAME.labels` beside the file or folder.
    pub classes: Option<Vec<String>>,
    /// The guesses about its files.
    pub notes: Vec<String>,
}

impl Reader {
    /// Reads every graph in a stream.
    pub fn read_collection(&self, name: &str, source: impl Read, sink: Sink) -> Result<About, ReadError> {
        let mut about = About::default();
        let mut documents = self.unpack(name, source)?;
        let members = documents.iter().filter_map(|document| document.origin.member.as_deref());
        let Some(set) = TuSet::among(members).map_err(|cause| ReadError::content(name, None, cause))? else {
            self.add_documents(documents, None, &mut about, sink)?;
            return Ok(about);
        };
        let mut take = |part: String| {
            let place = documents.iter().position(|document| document.origin.member.as_ref() == Some(&part));
            let missing =
                || ReadError::content(name, None, format!("the TU collection lacks {}", excerpt(&part)));
            place.map(|place| documents.swap_remove(place)).ok_or_else(missing)
        };
        about.graphs = self.read_tu(&set, |part| self.decode(take(part)?), sink)?;
        if let Ok(classes) = take(set.classes()) {
            about.classes = Some(read_classes(&self.decode(classes)?, about.graphs)?);
        }
        Ok(about)
    }

    /// Reads a TU folder, a folder of graph files, or every graph in one file.
    pub fn read_collection_path(&self, path: impl AsRef<Path>, sink: Sink) -> Result<About, ReadError> {
        let path = path.as_ref();
        let mut about = About::default();
        let mut labels = Origin::uncompressed(path).with_extension("labels");
        if !path.is_dir() {
            about = self.read_collection(&path.display().to_string(), open(path)?, sink)?;
        } else {
            let files = files_in(path)?;
            let set = TuSet::among(files.iter().map(|file| file_name(file)));
            if let Some(set) = set.map_err(|cause| ReadError::content(path.display(), None, cause))? {
                about.graphs = self.read_tu(&set, |part| self.text(&path.join(part)), sink)?;
                labels = path.join(set.classes());
            } else {
                self.read_files(path, &files, &mut about, sink)?;
            }
        }
        if labels.is_file() && about.classes.is_none() {
            about.classes = match self.text(&labels).and_then(|text| read_classes(&text, about.graphs)) {
                // Beside a single graph, a file of many lines labels its nodes.
                Err(_) if about.graphs == 1 && !path.is_dir() => None,
                labels => Some(labels?),
            };
        }
        Ok(about)
    }

    /// Adds the graphs of one file, which has this name in its folder.
    fn add_documents(
        &self,
        documents: Vec<Document>,
        file: Option<&str>,
        about: &mut About,
        sink: Sink,
    ) -> Result<(), ReadError> {
        let are_several = documents.len() > 1;
        for document in documents {
            let member = document.origin.member.clone().filter(|_| are_several);
            let file = file.into_iter().chain(member.as_deref()).collect::<Vec<_>>().join("/");
            let text = self.decode(document)?;
            let mut reading = self.recognise_and_parse(&text)?;
            let mut number = 0usize;
            while let Some(listing) = reading.next_listing(&text)? {
                number += 1;
                let name = if file.is_empty() {
                    number.to_string()
                } else if number == 1 && reading.graphs.peek().is_none() {
                    file.clone()
                } else {
                    format!("{file}:{number}")
                };
                sink(name, listing).map_err(|error| text.locate(error))?;
            }
            about.graphs += number;
            about.notes.extend(reading.into_notes(&text));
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
        about: &mut About,
        sink: Sink,
    ) -> Result<(), ReadError> {
        for file in files {
            let name = file_name(file);
            if file.is_dir() || is_about_the_graphs(&name) {
                about.notes.push(format!("{}: not taken as a graph", file.display()));
            } else {
                let documents = self.unpack(&file.display().to_string(), open(file)?)?;
                self.add_documents(documents, Some(&name), about, sink)?;
            }
        }
        if about.graphs == 0 {
            return Err(ReadError::content(folder.display(), None, "the folder holds no graph files"));
        }
        Ok(())
    }

    /// `text_of` gives the part of the collection that has a name. Returns the number of graphs.
    fn read_tu(
        &self,
        set: &TuSet,
        mut text_of: impl FnMut(String) -> Result<Text, ReadError>,
        sink: Sink,
    ) -> Result<usize, ReadError> {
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
        let count = graphs.len();
        for (number, parsed) in (1usize..).zip(graphs) {
            Listing::new(Parsed { labels: labels.next(), ..parsed }, self.directed, &mut Vec::new())
                .and_then(|listing| sink(number.to_string(), listing))
                .map_err(|error| edges.locate(error))?;
        }
        Ok(count)
    }
}

fn read_classes(text: &Text, graph_count: usize) -> Result<Vec<String>, ReadError> {
    limits::memory(&text.content, 64).map_err(|error| text.locate(error))?;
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
