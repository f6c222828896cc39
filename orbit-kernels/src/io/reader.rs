//! The options for reading, and the choice of a parser.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::Remark;
use super::parse::{self, Parsed};
use super::text::Text;
use super::{InputFormat, Network, ReadError, limits, table};

/// Reads a graph, and guesses whatever it is not told.
///
/// An extension that names a format wins; otherwise the content decides. Gzip is recognised by its first
/// bytes. Reading takes time and memory linear in the size of the text.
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
    skip_lines: usize,
    table: table::Options,
    strict_orca: bool,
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
        if path.is_dir() {
            return Err(ReadError::collection(path.display()));
        }
        self.only_graph(&self.load_path(path)?)
    }

    /// Reads a graph from a stream. `name` appears in messages, and its extension counts as a file's.
    /// See [`Reader`] for an example.
    pub fn read(&self, name: &str, source: impl Read) -> Result<Network, ReadError> {
        self.only_graph(&self.load(name, source)?)
    }

    pub(super) fn load(&self, name: &str, source: impl Read) -> Result<Text, ReadError> {
        Text::load(name, source, self.encoding.as_deref())
    }

    pub(super) fn load_path(&self, path: &Path) -> Result<Text, ReadError> {
        let file = File::open(path).map_err(|error| ReadError::system(path.display(), error))?;
        self.load(&path.display().to_string(), file)
    }

    fn only_graph(&self, text: &Text) -> Result<Network, ReadError> {
        match <[Network; 1]>::try_from(self.graphs(text)?) {
            Ok([network]) => Ok(network),
            Err(_) => Err(ReadError::collection(&text.file)),
        }
    }

    /// Every graph in the text, which is at least one. The first carries the notes.
    pub(super) fn graphs(&self, text: &Text) -> Result<Vec<Network>, ReadError> {
        let mut notes = Vec::new();
        let skipped = text.content.split_inclusive('\n').take(self.skip_lines).map(str::len).sum();
        let mut networks = self
            .parse(&text.file, &text.content[skipped..], &mut notes)
            .and_then(|all| {
                all.into_iter().map(|one| Network::new(one, &mut notes)).collect::<Result<Vec<_>, _>>()
            })
            .map_err(|error| text.locate(error))?;
        if let Some(first) = networks.first_mut() {
            first.notes.clone_from(&text.notes);
            first.notes.extend(notes.into_iter().map(|note| text.locate(note).to_string()));
        }
        Ok(networks)
    }

    fn parse(&self, file: &str, text: &str, notes: &mut Vec<Remark>) -> Result<Vec<Parsed>, Remark> {
        // An edge, and its two slots in the table that finds repeats.
        limits::memory(text, 24)?;
        let by_extension = InputFormat::of_extension(file);
        let told_a_table = self.table.delimiter.is_some() || self.table.columns.is_some();
        let guessed = || match by_extension {
            Some(InputFormat::EdgeList) => None,
            None if !told_a_table => InputFormat::of_content(text),
            named => named,
        };
        let parsed = match self.format.or_else(guessed) {
            Some(InputFormat::EdgeList) => table::edge_list(text, &self.table, notes),
            Some(InputFormat::Adjacency) => table::adjacency(text, &self.table, notes),
            Some(InputFormat::Orca) if self.strict_orca => parse::orca::read_strictly(text),
            Some(InputFormat::Orca) => parse::orca::read(text, notes),
            Some(InputFormat::MatrixMarket) => parse::matrix_market::read(text),
            Some(InputFormat::Leda) => parse::leda::read(text, notes),
            Some(InputFormat::Gml) => parse::gml::read(text, notes),
            Some(InputFormat::GraphMl) => parse::graphml::read(text, notes),
            Some(InputFormat::Pajek) => parse::pajek::read(text, notes),
            Some(InputFormat::Sif) => parse::sif::read(text),
            Some(InputFormat::Graph6) => return parse::graph6::read(text),
            None => {
                let may_state_sizes =
                    by_extension.is_none() && !told_a_table && self.table.header != Some(false);
                let sized = may_state_sizes.then(|| {
                    parse::orca::recognise(text, notes)
                        .or_else(|| parse::matrix_market::recognise(text, notes))
                });
                sized.flatten().map_or_else(|| table::list_or_matrix(text, &self.table, notes), Ok)
            }
        };
        Ok(vec![parsed?])
    }
}
