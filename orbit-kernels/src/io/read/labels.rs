//! The labels of nodes: from an attribute in the graph's file, or from a table of their own.

use std::io::Read;
use std::path::Path;

use super::reader::Reader;
use crate::io::model::{Names, ReadError, limits};
use crate::io::parse::label_table;

/// What a table of labels says about the nodes of a graph. See [`Reader::read_labels`] for an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NodeLabels {
    /// One for each node, in order.
    pub labels: Vec<String>,
    /// The rows that were passed over, and any guess. Show these to the user.
    pub notes: Vec<String>,
}

impl Reader {
    /// Takes each node's label from this attribute of a GML, GraphML or GEXF file. The labels of a TU collection or a
    /// `t`/`v`/`e` file go by the name `label`. A node with no label, or with two, is an error.
    ///
    /// ```
    /// let file = r#"graph [ node [ id 1 element "O" ] node [ id 2 ] edge [ source 1 target 2 ] ]"#;
    /// let reader = orbit_kernels::io::Reader::new().label_attribute("element").default_label("H");
    /// assert_eq!(reader.read("g.gml", file.as_bytes())?.node_labels.unwrap(), ["O", "H"]);
    /// # Ok::<(), orbit_kernels::io::ReadError>(())
    /// ```
    #[must_use]
    pub fn label_attribute(mut self, name: &str) -> Self {
        self.table.labels.attribute = Some(name.to_owned());
        self
    }

    /// Sets the label of the nodes that are given none. See [`Reader::label_attribute`] for an example.
    #[must_use]
    pub fn default_label(mut self, label: &str) -> Self {
        self.table.labels.default = Some(label.to_owned());
        self
    }

    /// Reads a table of node and label for the nodes that have these names. [`Reader::columns`] may say where those two
    /// stand, and the other options for tables hold as they do for edges.
    ///
    /// ```
    /// let names = ["TP53", "ATM"].into_iter().collect();
    /// let file = "gene,family\nATM,kinase\nMDM2,ligase\nTP53,factor\n";
    /// let found = orbit_kernels::io::Reader::new().read_labels("families.csv", file.as_bytes(), &names)?;
    /// assert_eq!(found.labels, ["factor", "kinase"]);
    /// assert!(found.notes.iter().any(|note| note.contains("`MDM2` is not in the graph")));
    /// # Ok::<(), orbit_kernels::io::ReadError>(())
    /// ```
    pub fn read_labels(&self, name: &str, source: impl Read, names: &Names) -> Result<NodeLabels, ReadError> {
        let text = self.decode(self.only_document(name, source)?)?;
        let ((content, options), mut remarks) = (self.content_and_options(&text), Vec::new());
        let labels = limits::memory(content, 128)
            .and_then(|()| label_table::read(content, names, &options, &mut remarks))
            .map_err(|error| text.locate(error))?;
        let mut notes = text.origin.notes.clone();
        notes.extend(remarks.into_iter().map(|note| text.locate(note).to_string()));
        Ok(NodeLabels { labels, notes })
    }

    /// The same for a file.
    ///
    /// ```
    /// use orbit_kernels::io::{Names, Reader};
    ///
    /// assert!(Reader::new().read_labels_path("missing.csv", &Names::numbered(3)).unwrap_err().io_error().is_some());
    /// ```
    pub fn read_labels_path(&self, path: impl AsRef<Path>, names: &Names) -> Result<NodeLabels, ReadError> {
        let name = path.as_ref().display().to_string();
        let file = std::fs::File::open(path).map_err(|error| ReadError::system(&name, error))?;
        self.read_labels(&name, file, names)
    }
}
