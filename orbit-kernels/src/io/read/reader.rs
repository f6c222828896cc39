//! The options for reading, and the stages in their order.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::network::Network;
use super::sides;
use crate::io::decode::Text;
use crate::io::model::{InputFormat, Parsed, ReadError, Remark, limits};
use crate::io::parse::{orca, table};
use crate::io::recognise::{Verdict, as_told, recognise, recognise_two_mode};
use crate::io::unpack::members::{TuSet, listed};
use crate::io::unpack::{Document, unpack};

/// Reads a graph, and guesses whatever it is not told.
///
/// The content decides the format, and an extension is a hint. A file that could be two different graphs is
/// an error that names the option which settles it. Reading takes time and memory linear in the size of the
/// text.
///
/// ```
/// use orbit_kernels::io::{InputFormat, Reader};
///
/// let file = b"exported today\nid|bait|prey\n1|caf\xe9|bar\n";
/// let network = Reader::new()
///     .format(InputFormat::EdgeList)
///     .encoding("latin1")
///     .skip_lines(1)
///     .delimiter('|')
///     .header(true)
///     .columns("bait", 3)
///     .read("screen", &file[..])?;
/// assert_eq!(network.names.iter().collect::<Vec<_>>(), ["café", "bar"]);
/// assert!(network.notes.is_empty());
/// # Ok::<(), orbit_kernels::io::ReadError>(())
/// ```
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
    /// A reader that guesses everything. See [`Reader`] for an example.
    pub fn new() -> Self {
        Self::default()
    }

    /// A reader of ORCA's format that, like ORCA, refuses loops and repeated edges.
    ///
    /// ```
    /// let error = orbit_kernels::io::Reader::strict_orca().read("g", "2 2\n0 1\n1 0\n".as_bytes());
    /// assert_eq!(error.unwrap_err().line(), Some(3));
    /// ```
    pub fn strict_orca() -> Self {
        Self { strict_orca: true, ..Self::new().format(InputFormat::Orca) }
    }

    /// Keeps the directions too, in [`Network::digraph`]. An edge goes from its first end to its second, or from a
    /// matrix's row to its column, unless the file says that it is undirected: then it is a mutual pair.
    ///
    /// ```
    /// let file = "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n";
    /// let network = orbit_kernels::io::Reader::new().directed(true).read("g.net", file.as_bytes())?;
    /// assert_eq!(network.digraph.unwrap().arcs(), [(0, 1), (1, 2), (2, 1)]);
    /// # Ok::<(), orbit_kernels::io::ReadError>(())
    /// ```
    #[cfg(feature = "directed")]
    #[must_use]
    pub fn directed(mut self, directed: bool) -> Self {
        self.directed = directed;
        self
    }

    /// Reads a two-mode network, and gives [`Network::first_side`]. The sides are a matrix's rows and columns, those that
    /// a Pajek or KONECT file states, or else the first and the second ends of the edges.
    ///
    /// ```
    /// let file = "from,to\nrose,bee\ndaisy,bee\n";
    /// let network = orbit_kernels::io::Reader::new().bipartite(true).read("visits.csv", file.as_bytes())?;
    /// assert_eq!(network.names.iter().collect::<Vec<_>>(), ["rose", "daisy", "bee"]);
    /// assert_eq!(network.first_side, Some(2));
    /// # Ok::<(), orbit_kernels::io::ReadError>(())
    /// ```
    #[must_use]
    pub fn bipartite(mut self, bipartite: bool) -> Self {
        self.bipartite = bipartite;
        self
    }

    /// Sets the format, whatever the extension says. See [`Reader`] for an example.
    #[must_use]
    pub fn format(mut self, format: InputFormat) -> Self {
        self.format = Some(format);
        self
    }

    /// Sets the encoding of a file without a byte-order mark, by any label of the WHATWG Encoding
    /// Standard. See [`Reader`] for an example.
    #[must_use]
    pub fn encoding(mut self, label: &str) -> Self {
        self.encoding = Some(label.to_owned());
        self
    }

    /// Picks a file in an archive, or a sheet in a workbook, by its name.
    ///
    /// ```
    /// let error = orbit_kernels::io::Reader::new().member("Edges").read("g.csv", "a,b\n".as_bytes());
    /// assert!(error.unwrap_err().to_string().contains("neither an archive nor a workbook"));
    /// ```
    #[must_use]
    pub fn member(mut self, name: &str) -> Self {
        self.member = Some(name.to_owned());
        self
    }

    /// Ignores the first lines of the file. See [`Reader`] for an example.
    #[must_use]
    pub fn skip_lines(mut self, count: usize) -> Self {
        self.skip_lines = count;
        self
    }

    /// Sets the ASCII character between a table's cells. A space stands for any run of spaces and tabs.
    /// See [`Reader`] for an example.
    #[must_use]
    pub fn delimiter(mut self, delimiter: char) -> Self {
        self.table.delimiter = Some(delimiter);
        self
    }

    /// Says whether a table has a header. See [`Reader`] for an example.
    #[must_use]
    pub fn header(mut self, present: bool) -> Self {
        self.table.header = Some(present);
        self
    }

    /// Sets the columns that hold an edge's ends, each by its number from 1 or by its heading. See
    /// [`Reader`] for an example.
    #[must_use]
    pub fn columns(mut self, source: impl ToString, target: impl ToString) -> Self {
        self.table.columns = Some([source.to_string(), target.to_string()]);
        self
    }

    /// Reads the graph in a file.
    ///
    /// ```
    /// let error = orbit_kernels::io::Reader::new().read_path("missing.csv").unwrap_err();
    /// assert_eq!(error.io_error().unwrap().kind(), std::io::ErrorKind::NotFound);
    /// ```
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Network, ReadError> {
        let path = path.as_ref();
        self.read(&path.display().to_string(), open(path)?)
    }

    /// Reads a graph from a stream. `name` appears in messages, and its extension counts as a file's.
    /// See [`Reader`] for an example.
    pub fn read(&self, name: &str, source: impl Read) -> Result<Network, ReadError> {
        let document = self.only_document(name, source)?;
        let file = document.origin.file.clone();
        let [network] = self.networks(document)?.try_into().map_err(|_| ReadError::collection(file))?;
        Ok(network)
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

    /// Every graph in a document, which is at least one. The first carries the notes.
    pub(super) fn networks(&self, document: Document) -> Result<Vec<Network>, ReadError> {
        let text = self.decode(document)?;
        self.recognise_and_parse(&text)?.into_networks(&text)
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

    pub(super) fn recognise_and_parse(&self, text: &Text) -> Result<Reading, ReadError> {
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
            let mut graphs = match verdict.format {
                InputFormat::Orca if self.strict_orca => vec![orca::read_strictly(content)?],
                _ => verdict.graphs(content, &options)?,
            };
            if graphs.iter().any(|parsed| parsed.labels.is_none()) {
                options.labels.find_among(&BTreeSet::<&str>::new())?;
            }
            if self.bipartite {
                graphs = graphs
                    .into_iter()
                    .map(|parsed| sides::separate(parsed, content))
                    .collect::<Result<_, _>>()?;
            }
            let Verdict { format, reasons, notes, .. } = verdict;
            Ok(Reading { format, reasons, graphs, notes, directed: self.directed })
        };
        read().map_err(|error| text.locate(error))
    }
}

/// Opens a file. A folder is a collection.
pub(super) fn open(path: &Path) -> Result<File, ReadError> {
    if path.is_dir() {
        return Err(ReadError::collection(path.display()));
    }
    File::open(path).map_err(|error| ReadError::system(path.display(), error))
}

/// A verdict, and the graphs that its parser found, which are at least one.
pub(super) struct Reading {
    pub format: InputFormat,
    pub reasons: Vec<String>,
    pub graphs: Vec<Parsed>,
    notes: Vec<Remark>,
    directed: bool,
}

impl Reading {
    /// The first network carries the notes.
    pub fn into_networks(mut self, text: &Text) -> Result<Vec<Network>, ReadError> {
        let networks =
            self.graphs.into_iter().map(|parsed| Network::new(parsed, self.directed, &mut self.notes));
        let mut networks = networks.collect::<Result<Vec<_>, _>>().map_err(|error| text.locate(error))?;
        if let Some(first) = networks.first_mut() {
            first.notes.clone_from(&text.origin.notes);
            first.notes.extend(self.notes.into_iter().map(|note| text.locate(note).to_string()));
        }
        Ok(networks)
    }
}
