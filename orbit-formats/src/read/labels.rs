//! The labels of nodes: from an attribute in the graph's file, or from a table of their own. Tables of pairs are read alike.

use std::io::Read;
use std::path::Path;

use super::reader::Reader;
use super::stages::Prepared;
use crate::model::{Names, ReadError, Remark, doubt_labels, limits};
use crate::parse::label_table;
use crate::parse::table::Options;

/// What a table of labels says about the nodes of a graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NodeLabels {
    /// One for each node, in order.
    pub labels: Vec<String>,
    /// The rows that were passed over, and any guess. Show these to the user.
    pub notes: Vec<String>,
}

/// The rows of a table of pairs of a graph's nodes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NodePairs {
    /// In the table's order, repeats and all.
    pub pairs: Vec<(u32, u32)>,
    /// Any guess. Show these to the user.
    pub notes: Vec<String>,
}

impl Reader {
    /// Takes each node's label from this attribute.
    #[must_use]
    pub fn label_attribute(mut self, name: &str) -> Self {
        self.table.labels.attribute = Some(name.to_owned());
        self
    }

    /// Sets the label of the nodes that are given none.
    #[must_use]
    pub fn default_label(mut self, label: &str) -> Self {
        self.table.labels.default = Some(label.to_owned());
        self
    }

    /// Reads a table of node and label for the nodes that have these names.
    pub fn read_labels(&self, name: &str, source: impl Read, names: &Names) -> Result<NodeLabels, ReadError> {
        let (labels, notes) = self.read_about_nodes(name, source, |content, options, remarks| {
            let labels = label_table::read(content, names, options, remarks)?;
            remarks.extend(doubt_labels(&labels)?);
            Ok(labels)
        })?;
        Ok(NodeLabels { labels, notes })
    }

    /// Reads a table of pairs of the nodes that have these names.
    pub fn read_pairs(&self, name: &str, source: impl Read, names: &Names) -> Result<NodePairs, ReadError> {
        let read = |content: &str, options: &Options, remarks: &mut _| {
            label_table::pairs::read(content, names, options, remarks)
        };
        self.read_about_nodes(name, source, read).map(|(pairs, notes)| NodePairs { pairs, notes })
    }

    /// What a parser makes of a table, and the notes.
    fn read_about_nodes<T>(
        &self,
        name: &str,
        source: impl Read,
        parse: impl FnOnce(&str, &Options, &mut Vec<Remark>) -> Result<T, Remark>,
    ) -> Result<(T, Vec<String>), ReadError> {
        let prepared = Prepared::new(self, self.decode(self.only_document(name, source)?)?);
        let (text, content, mut remarks) = (&prepared.text, prepared.content(), Vec::new());
        let found =
            limits::memory(content, 128).and_then(|()| parse(content, prepared.options(), &mut remarks));
        let found = found.map_err(|error| text.locate(error))?;
        let mut notes = text.origin.notes.clone();
        notes.extend(remarks.into_iter().map(|note| text.locate(note).to_string()));
        Ok((found, notes))
    }

    /// As [`Reader::read_labels`], for a file.
    pub fn read_labels_path(&self, path: impl AsRef<Path>, names: &Names) -> Result<NodeLabels, ReadError> {
        let name = path.as_ref().display().to_string();
        let file = std::fs::File::open(path).map_err(|error| ReadError::system(&name, error))?;
        self.read_labels(&name, file, names)
    }
}
