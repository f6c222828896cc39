//! The flags that choose among the rows and columns of any query, or only estimate it.

use std::path::Path;

use anyhow::Result;
use orbit_kernels::io::Names;
use orbit_kernels::{Family, Query, Root};

use crate::{failure, input};

// Clap would take a doc comment here for the subcommand's description.
#[derive(Default, clap::Args)]
#[group(skip)]
pub struct Choices {
    /// Count only at these nodes, or with --edges at the edges that touch them
    #[arg(long, value_name = "A,B")]
    nodes: Vec<String>,

    /// Give only these columns, in this order: headings, numbers, ranges such as 4-14, `gcd11` or `cliques`
    #[arg(long, value_name = "LIST")]
    orbits: Option<String>,

    /// Do not count. Print the engine and its seconds on one thread, and note the memory and the size of the output
    #[arg(long)]
    pub estimate: bool,
}

/// The one family that some flags name.
pub fn family<const N: usize>(flags: [(bool, Family); N]) -> Result<Family> {
    Ok(Family::of(flags.into_iter().filter(|&(is_given, _)| is_given).map(|(_, family)| family))?)
}

impl Choices {
    /// The query with its root and columns. Fails if it is not supported, with or without the rows.
    pub fn apply<'a>(&self, query: Query<'a>, root: Root, size: Option<usize>) -> Result<Query<'a>> {
        let mut query = query.root(root);
        if let Some(size) = size {
            query = query.size(size);
        }
        if let Some(list) = &self.orbits {
            query = query.named_columns(list);
        }
        match root {
            _ if self.nodes.is_empty() => query.check(),
            Root::Edges => query.clone().only_edges(&[]).check(),
            _ => query.clone().only_nodes(&[]).check(),
        }?;
        Ok(query)
    }

    /// None for all.
    pub fn nodes(&self, names: &Names, file: &Path) -> Result<Option<Vec<u32>>> {
        find_nodes(&self.nodes, names, file)
    }
}

/// None if there is no value of `--nodes`. Each is one node's name if it can be, and otherwise a list.
pub fn find_nodes(values: &[String], names: &Names, file: &Path) -> Result<Option<Vec<u32>>> {
    if values.is_empty() {
        return Ok(None);
    }
    let whole = names.find(values);
    let parts =
        values.iter().zip(whole).flat_map(|(value, node)| value.split(move |c| c == ',' && node.is_none()));
    let wanted = Vec::from_iter(parts.map(str::trim));
    let found = wanted.iter().zip(names.find(&wanted)).map(|(name, node)| {
        node.ok_or_else(|| failure::usage(format!("--nodes: {} has no node `{name}`", input::name(file))))
    });
    found.collect::<Result<_>>().map(Some)
}
