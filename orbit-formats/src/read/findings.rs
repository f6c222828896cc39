//! What the stages decided about a file.

use std::io::Read;
use std::path::Path;

use super::listing::Listing;
use super::reader::{Reader, open};
use super::stages::Account;
use crate::model::{Direction, InputFormat, Parsed, ReadError, Remark};

/// How many edges are shown.
const FIRST_EDGES: usize = 5;

/// What a file was taken for, and why.
#[derive(Debug)]
pub struct Findings {
    /// Its name, its wrappings and its encoding, as labels and values.
    pub source: Vec<(&'static str, String)>,
    /// The verdict.
    pub format: InputFormat,
    /// The evidence for it.
    pub reasons: Vec<String>,
    /// The guesses, and where the graphs came from.
    pub account: Account,
    /// As the file lists them, loops and repeats included.
    pub first_edges: Vec<String>,
    /// The nodes on the first side of its first graph, if the file says so.
    pub first_side: Option<usize>,
}

impl Reader {
    /// Reads a stream, hands each graph to `take`, and tells how.
    pub fn inspect(
        &self,
        name: &str,
        source: impl Read,
        take: &mut dyn FnMut(Listing) -> Result<(), Remark>,
    ) -> Result<Findings, ReadError> {
        let prepared = self.prepare(self.only_document(name, source)?)?;
        let (text, mut reading) = (&prepared.text, prepared.start()?);
        let mut first = None;
        while let Some(parsed) = reading.next_graph()? {
            first.get_or_insert_with(|| (first_edges(&parsed), parsed.first_side));
            take(reading.listing_of(parsed)?).map_err(|error| text.locate(error))?;
        }
        reading.refuse_unknown_names()?;
        let (first_edges, first_side) = first.unwrap_or_default();

        let mut source = vec![("File", text.origin.file.clone())];
        if !text.origin.wrappings.is_empty() {
            source.push(("Unpacked", text.origin.wrappings.join(", then ")));
        }
        source.push(("Encoding", text.encoding.name().to_owned()));
        let (format, reasons) = (reading.format, std::mem::take(&mut reading.reasons));
        Ok(Findings { source, format, reasons, account: reading.into_account(), first_edges, first_side })
    }

    /// The same for a file.
    pub fn inspect_path(
        &self,
        path: &Path,
        take: &mut dyn FnMut(Listing) -> Result<(), Remark>,
    ) -> Result<Findings, ReadError> {
        self.inspect(&path.display().to_string(), open(path)?, take)
    }
}

fn first_edges(parsed: &Parsed) -> Vec<String> {
    let name = |node| {
        let name = parsed.names.get(node).unwrap_or_default();
        if name.contains(|c: char| c.is_whitespace() || c.is_control()) {
            format!("{name:?}")
        } else {
            name.into()
        }
    };
    let spell = |(place, &(a, b)): (usize, &(u32, u32))| {
        let link = match parsed.directions.of(place) {
            Direction::Unstated => "-",
            Direction::OneWay => "->",
            Direction::BothWays => "--",
        };
        format!("{} {link} {}", name(a), name(b))
    };
    parsed.edges.iter().enumerate().take(FIRST_EDGES).map(spell).collect()
}
