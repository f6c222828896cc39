//! The options that give nodes their labels.

use std::path::Path;

use anyhow::Result;
use orbit_kernels::io::Collection;

use crate::input::{self, Input};
use crate::{failure, messages};

// Clap would take a doc comment here for the subcommand's description.
#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Labels")]
pub struct Labels {
    /// Tell nodes apart by label, for K up to 4: a table of node and label, or else an attribute in the graph's file
    ///
    /// GML, GraphML and GEXF have attributes, and a Pajek project partitions. Without a value it is `label`, which is also what a TU folder and a t/v/e
    /// file call theirs.
    #[arg(long, value_name = "LABELS", num_args = 0..=1, default_missing_value = "label")]
    labels: Option<String>,

    /// The label of the nodes that are given none
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    default_label: Option<String>,

    /// The table's columns with the node and the label, by number from 1 or by heading
    #[arg(long, value_name = "A,B", value_parser = input::two_columns)]
    label_columns: Option<(String, String)>,
}

impl Labels {
    /// Notes the flags that are idle without labels.
    pub fn are_wanted(&self) -> bool {
        let flags = [
            ("--default-label", self.default_label.is_some()),
            ("--label-columns", self.label_columns.is_some()),
        ];
        for (flag, _) in flags.into_iter().filter(|&(_, is_given)| is_given && self.labels.is_none()) {
            messages::note(format_args!("{flag} has no effect without --labels"));
        }
        self.labels.is_some()
    }

    /// One graph or a collection, with the label of each node if labels are wanted.
    pub fn read(&self, input: &Input, file: &Path) -> Result<Collection> {
        let Some(table) = self.table() else { return self.in_attribute(input)?.graphs(file) };
        let (mut collection, mut reader) = (input.graphs(file)?, input.reader_of_other_file());
        if let Some(label) = &self.default_label {
            reader = reader.default_label(label);
        }
        if let Some((node, label)) = &self.label_columns {
            reader = reader.columns(node, label);
        }
        let names = collection.union()?.names;
        let found = if input::is_standard_input(table) {
            reader.read_labels(&input::name(table), std::io::stdin().lock(), &names)
        } else {
            reader.read_labels_path(table, &names)
        }?;
        found.notes.iter().for_each(messages::note);
        let mut labels = found.labels.into_iter();
        collection.node_labels = collection
            .graphs
            .iter()
            .map(|graph| labels.by_ref().take(graph.node_count()).collect())
            .collect();
        Ok(collection)
    }

    /// Reads labels from the graphs' own files, if they are wanted.
    pub fn in_attribute(&self, input: &Input) -> Result<Input> {
        if self.labels.is_none() {
            return Ok(input.clone());
        }
        if self.table().is_some() {
            return Err(failure::usage(
                "here --labels takes an attribute, and not a table of its own".into(),
            ));
        }
        if self.label_columns.is_some() {
            let name = self.labels.as_deref().unwrap_or_default();
            return Err(failure::usage(format!(
                "--label-columns is for a table, and there is no file `{name}`"
            )));
        }
        Ok(input.labelled(self.labels.clone(), self.default_label.clone()))
    }

    /// No attribute is expected to look like a path, so a missing file is reported as one.
    pub fn table(&self) -> Option<&Path> {
        let path = Path::new(self.labels.as_ref()?);
        let has_table_extension = path.extension().is_some_and(|own| {
            ["csv", "tsv", "txt", "gz", "xlsx", "parquet", "clu", "vec"].iter().any(|known| own == *known)
        });
        let is_file = path.exists() && !path.is_dir();
        (is_file || has_table_extension || input::is_standard_input(path)).then_some(path)
    }
}
