//! One graph.

use std::io::Read;
use std::path::Path;

use super::listing::Listing;
use super::reader::{Reader, open};
use super::stages::Account;
use crate::model::ReadError;

impl Reader {
    /// Reads the graph in a file.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<(Listing, Account), ReadError> {
        let path = path.as_ref();
        self.read(&path.display().to_string(), open(path)?)
    }

    /// Reads a graph from a stream. `name` appears in messages, and its extension counts as a file's.
    pub fn read(&self, name: &str, source: impl Read) -> Result<(Listing, Account), ReadError> {
        let prepared = self.prepare(self.only_document(name, source)?)?;
        let mut reading = prepared.start()?;
        let listing = reading.next_listing()?.expect("a text has at least one graph");
        if reading.next_listing()?.is_some() {
            return Err(ReadError::collection(&prepared.text.origin.file));
        }
        reading.refuse_unknown_names()?;
        Ok((listing, reading.into_account()))
    }
}
