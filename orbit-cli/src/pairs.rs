//! The flags that give pairs of nodes, and the reading of those.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use orbit_kernels::io::Names;

use crate::failure::{self, BadInput};
use crate::input::{self, Input};
use crate::messages;

// Clap would take a doc comment here for the subcommand's description.
#[derive(clap::Args)]
#[group(skip)]
pub struct Pairs {
    /// Give each pair of nodes in this table the edge orbits that it would hold if it alone were joined
    #[arg(long, value_name = "PAIRS", conflicts_with = "nodes")]
    pairs: Option<PathBuf>,

    /// That table's columns with the two nodes, by number from 1 or by heading
    #[arg(long, value_name = "A,B", value_parser = input::two_columns, requires = "pairs")]
    pair_columns: Option<(String, String)>,
}

impl Pairs {
    pub fn are_wanted(&self) -> bool {
        self.pairs.is_some()
    }

    /// Fails if both they and the graph would come from standard input.
    pub fn check(&self, graph: &Path) -> Result<()> {
        if self.pairs.as_deref().is_some_and(input::is_standard_input) && input::is_standard_input(graph) {
            return Err(failure::usage("the graph and --pairs cannot both be standard input".into()));
        }
        Ok(())
    }

    /// Of the nodes that have these names, if any are wanted.
    pub fn read(&self, input: &Input, names: &Names) -> Result<Option<Vec<(u32, u32)>>> {
        let Some(path) = &self.pairs else { return Ok(None) };
        let (mut reader, name) = (input.reader_of_other_file(), input::name(path));
        if let Some((source, target)) = &self.pair_columns {
            reader = reader.columns(source, target);
        }
        let found = if input::is_standard_input(path) {
            reader.read_pairs(&name, std::io::stdin().lock(), names)
        } else {
            reader.read_pairs(
                &name,
                std::fs::File::open(path).with_context(|| BadInput(name.clone()))?,
                names,
            )
        }?;
        found.notes.iter().for_each(messages::note);
        if found.pairs.is_empty() {
            messages::note(format_args!("{name} lists no pairs"));
        }
        Ok(Some(found.pairs))
    }
}
