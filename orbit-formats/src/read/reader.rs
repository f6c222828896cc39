//! The options for reading, and the stages in their order.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::iter::Peekable;
use std::path::Path;

use super::listing::Listing;
use super::sides;
use crate::decode::Text;
use crate::model::{InputFormat, ReadError, Remark, limits};
use crate::parse::{Graphs, already_parsed, orca, table};
use crate::recognise::{Verdict, as_told, recognise, recognise_two_mode};
use crate::unpack::members::{TuSet, listed};
use crate::unpack::{Document, unpack};

/// The options for reading. `orbit_kernels::io::Reader` explains each.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    format: Option<InputFormat>,
    encoding: Option<String>,
    member: Option<String>,
    skip_lines: usize,
    pub(super) table: table::Options,
    strict_orca: bool,
    pub(super) directed: bool,
    bipartite: bool,
}

impl Reader {
    /// A reader that guesses everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// A reader of ORCA's format that, like ORCA, refuses loops and repeated edges.
    pub fn strict_orca() -> Self {
        Self { strict_orca: true, ..Self::new().format(InputFormat::Orca) }
    }

    /// Gives [`Listing::arcs`] too.
    #[must_use]
    pub fn directed(mut self, directed: bool) -> Self {
        self.directed = directed;
        self
    }

    /// Reads a two-mode network, and gives [`Listing::first_side`].
    #[must_use]
    pub fn bipartite(mut self, bipartite: bool) -> Self {
        self.bipartite = bipartite;
        self
    }

    /// Sets the format, whatever the extension says.
    #[must_use]
    pub fn format(mut self, format: InputFormat) -> Self {
        self.format = Some(format);
        self
    }

    /// Sets the encoding of a file without a byte-order mark.
    #[must_use]
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    /// Picks a file in an archive, or a sheet in a workbook, by its name.
    #[must_use]
    pub fn member(mut self, name: &str) -> Self {
        self.member = Some(name.to_owned());
        self
    }

    /// Ignores the first lines of the file.
    #[must_use]
    pub fn skip_lines(mut self, count: usize) -> Self {
        self.skip_lines = count;
        self
    }

    /// Sets the ASCII character between a table's cells. A space stands for any run of spaces and tabs.
    #[must_use]
    pub fn delimiter(mut self, delimiter: char) -> Self {
        self.table.delimiter = Some(delimiter);
        self
    }

    /// Says whether a table has a header.
    #[must_use]
    pub fn header(mut self, present: bool) -> Self {
        self.table.header = Some(present);
        self
    }

    /// Sets the columns that hold an edge's ends, each by its number from 1 or by its heading.
    #[must_use]
    pub fn columns(mut self, source: impl ToString, target: impl ToString) -> Self {
        self.table.columns = Some([source.to_string(), target.to_string()]);
        self
    }

    /// Reads the graph in a file.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Listing, ReadError> {
        let path = path.as_ref();
        self.read(&path.display().to_string(), open(path)?)
    }

    /// Reads a graph from a stream. `name` appears in messages, and its extension counts as a file's.
    pub fn read(&self, name: &str, source: impl Read) -> Result<Listing, ReadError> {
        let text = self.decode(self.only_document(name, source)?)?;
        let mut reading = self.recognise_and_parse(&text)?;
        let listing = reading.next_listing(&text)?.expect("a text has at least one graph");
        if reading.next_listing(&text)?.is_some() {
            return Err(ReadError::collection(&text.origin.file));
        }
        Ok(Listing { notes: reading.into_notes(&text), ..listing })
    }

    pub(super) fn unpack(&self, name: &str, source: impl Read) -> Result<Vec<Document>, ReadError> {
        unpack(name, source, self.member.as_deref())
    }

    /// The one document in a stream. Several are an error that asks which one, unless they are a TU
    /// collection.
    pub(super) fn only_document(&self, name: &str, source: impl Read) -> Result<Document, ReadError> {
        let documents = self.unpack(name, source)?;
        let members =
            || documents.iter().map(|document| document.origin.member.as_deref().unwrap_or_default());
        if self.member.is_none() && matches!(TuSet::among(members()), Ok(Some(_))) {
            return Err(ReadError::collection(name));
        }
        let which = format!("this holds several graphs: {}; pick one with --member", listed(members()));
        let [document] = documents.try_into().map_err(|_| ReadError::content(name, None, which))?;
        Ok(document)
    }

    pub(super) fn decode(&self, document: Document) -> Result<Text, ReadError> {
        Text::of(document, self.encoding.as_deref())
    }

    /// The text after the skipped lines, and how to parse it.
    pub(super) fn content_and_options<'t>(&self, text: &'t Text) -> (&'t str, table::Options) {
        let skipped = text.content.split_inclusive('\n').take(self.skip_lines).map(str::len).sum();
        let content = &text.content[skipped..];
        let mut options = self.table.clone();
        // A sheet of one column may hold lines of text, with a delimiter of their own.
        if text.origin.is_sheet && content.contains('\t') {
            options.delimiter = Some('\t');
        }
        (content, options)
    }

    pub(super) fn recognise_and_parse<'t>(&self, text: &'t Text) -> Result<Reading<'t>, ReadError> {
        let (content, options) = self.content_and_options(text);
        let read = || {
            // An edge, and its two slots in the table that finds repeats.
            limits::memory(content, 24)?;
            let mut verdict = match self.format {
                told if self.bipartite => {
                    recognise_two_mode(content, told, text.origin.extension().as_deref(), &options)?
                }
                Some(format) => as_told(format, content, &options)?,
                None => recognise(content, text.origin.extension().as_deref(), &options)?,
            };
            let graphs = match verdict.format {
                InputFormat::Orca if self.strict_orca => already_parsed(vec![orca::read_strictly(content)?]),
                _ => verdict.graphs(content, &options)?,
            };
            let (labels, bipartite) = (options.labels.clone(), self.bipartite);
            let graphs: Graphs = Box::new(graphs.map(move |parsed| {
                let parsed = parsed?;
                if parsed.labels.is_none() {
                    labels.find_among(&BTreeSet::<&str>::new())?;
                }
                if bipartite { sides::separate(parsed, content) } else { Ok(parsed) }
            }));
            let Verdict { format, reasons, notes, .. } = verdict;
            Ok(Reading { format, reasons, graphs: graphs.peekable(), notes, directed: self.directed })
        };
        read().map_err(|error: Remark| text.locate(error))
    }
}

/// Opens a file. A folder is a collection.
pub(super) fn open(path: &Path) -> Result<File, ReadError> {
    if path.is_dir() {
        return Err(ReadError::collection(path.display()));
    }
    File::open(path).map_err(|error| ReadError::system(path.display(), error))
}

/// A verdict, and the graphs that its parser finds, which are at least one.
pub(super) struct Reading<'t> {
    pub format: InputFormat,
    pub reasons: Vec<String>,
    pub graphs: Peekable<Graphs<'t>>,
    notes: Vec<Remark>,
    directed: bool,
}

impl Reading<'_> {
    pub fn next_listing(&mut self, text: &Text) -> Result<Option<Listing>, ReadError> {
        let listing = self.graphs.next().map(|parsed| Listing::new(parsed?, self.directed, &mut self.notes));
        listing.transpose().map_err(|error| text.locate(error))
    }

    /// The guesses about the file, and about the graphs that were taken.
    pub fn into_notes(self, text: &Text) -> Vec<String> {
        let own = self.notes.into_iter().map(|note| text.locate(note).to_string());
        text.origin.notes.iter().cloned().chain(own).collect()
    }
}
