//! `orbits orca`, which is also what the program does under the name `orca`.

use std::ffi::OsString;
use std::path::Path;

use anyhow::Result;
use orbit_kernels::io::{OutputFormat, Reader};
use orbit_kernels::{Family, Query, Root};

use crate::choices::Choices;
use crate::output::Output;
use crate::rows::Rows;
use crate::table::Layout;
use crate::{failure, input};

/// Scripts for graph generation search standard output for this, trailing space and all.
const MARKER: &str = "orbit counts: \n";

/// Take ORCA's arguments and write ORCA's table
#[derive(clap::Args)]
#[command(override_usage = "orbits orca [node|edge] K IN OUT", arg_required_else_help = true)]
#[command(after_help = "\
Examples:
  orbits orca node 5 graph.in graph.out
  orbits orca edge 4 graph.in std
  ln -s \"$(command -v orbits)\" orca && ./orca 5 graph.in graph.out")]
pub struct Args {
    /// `node` (the default) or `edge`; the graphlet size; a graph in ORCA's format; and the file to write,
    /// or `std` for standard output
    #[arg(value_name = "ARGS")]
    words: Vec<OsString>,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let (root, size, source, target) = match &self.words[..] {
            [kind, size, source, target] if kind == "node" => (Root::Nodes, size, source, target),
            [kind, size, source, target] if kind == "edge" => (Root::Edges, size, source, target),
            [size, source, target] if size != "node" && size != "edge" => (Root::Nodes, size, source, target),
            _ => {
                return Err(failure::usage(
                    "expected `node` or `edge`, a graphlet size, an input file and an output file".into(),
                ));
            }
        };
        let size = size.to_str().and_then(|size| size.parse().ok());
        let size =
            size.ok_or_else(|| failure::usage("the graphlet size must be a number, such as 4 or 5".into()))?;
        let (output, preface) =
            if target == "std" { (Output::standard(), MARKER) } else { (Output::file(target.into()), "") };
        let (choices, source) = (Choices::default(), Path::new(source));
        let query = choices.apply(Query::new(Family::Orbits), root, Some(size))?;
        output.check()?;

        let rows =
            Rows::new(input::read_graph(&Reader::strict_orca(), source)?.into(), root, &choices, source)?;
        Layout { preface, format: OutputFormat::Orca, output: &output }.write(query, &rows).map(drop)
    }
}
