//! What the readers have to say about a file, and where.

use std::{fmt, io};

use orbit_memory::Shortage;

/// Why a file could not be read: the file, the line, the cause and, if there is one, the option that
/// settles it, spelled as the `orbits` command's flag.
///
/// ```
/// use orbit_formats::Reader;
///
/// let error = Reader::new().read("short.in", "3 2\n0 1\n1 7\n".as_bytes()).unwrap_err();
/// assert_eq!(error.line(), Some(3));
/// assert!(error.to_string().starts_with("short.in, line 3: there is no node 7"));
/// assert!(error.io_error().is_none() && !error.is_collection() && !error.is_out_of_memory());
/// ```
#[derive(Debug)]
pub struct ReadError {
    file: String,
    line: Option<usize>,
    cause: Cause,
}

#[derive(Debug)]
enum Cause {
    System(io::Error),
    Content(String),
    Collection,
    Memory(Shortage),
}

impl ReadError {
    pub(crate) fn system(file: impl fmt::Display, error: io::Error) -> Self {
        Self { file: file.to_string(), line: None, cause: Cause::System(error) }
    }

    pub(crate) fn content(file: impl fmt::Display, line: Option<usize>, cause: impl Into<String>) -> Self {
        Self { file: file.to_string(), line, cause: Cause::Content(cause.into()) }
    }

    pub(crate) fn collection(file: impl fmt::Display) -> Self {
        Self { file: file.to_string(), line: None, cause: Cause::Collection }
    }

    pub(crate) fn memory(file: impl fmt::Display, shortage: Shortage) -> Self {
        Self { file: file.to_string(), line: None, cause: Cause::Memory(shortage) }
    }

    /// The line at fault, from 1. See [`ReadError`] for an example.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The system's error, if the file could not be opened or read. See [`ReadError`] for an example.
    pub fn io_error(&self) -> Option<&io::Error> {
        match &self.cause {
            Cause::System(error) => Some(error),
            _ => None,
        }
    }

    /// Whether one graph was asked of a folder, or of a file that holds several. See [`ReadError`] for an
    /// example.
    pub fn is_collection(&self) -> bool {
        matches!(self.cause, Cause::Collection)
    }

    /// Whether reading needs more memory than there is. See [`ReadError`] for an example.
    pub fn is_out_of_memory(&self) -> bool {
        matches!(self.cause, Cause::Memory(_))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        if let Some(line) = self.line {
            write!(f, ", line {line}")?;
        }
        match &self.cause {
            Cause::System(error) => write!(f, ": {error}"),
            Cause::Content(cause) => write!(f, ": {cause}"),
            Cause::Collection => f.write_str(": this is a collection of graphs, and one graph is needed"),
            Cause::Memory(shortage) => write!(f, ": reading this passes the limit of the memory: {shortage}"),
        }
    }
}

impl std::error::Error for ReadError {}

/// A parser's error or note. It points into the text, so that no parser has to count lines.
#[derive(Debug, PartialEq)]
pub struct Remark {
    address: Option<usize>,
    words: String,
    shortage: Option<Shortage>,
}

impl Remark {
    /// A remark on `place`, which is a slice of the text being parsed.
    pub fn at(place: &str, words: impl Into<String>) -> Self {
        Self { address: Some(place.as_ptr().addr()), words: words.into(), shortage: None }
    }

    /// A remark on the whole file.
    pub fn general(words: impl Into<String>) -> Self {
        Self { address: None, words: words.into(), shortage: None }
    }

    /// Makes sure that the remark names the flag with which another format is asked for.
    pub(crate) fn or_other_format(mut self) -> Self {
        if !self.words.contains("--input-format") {
            self.words.push_str("; for another format, use --input-format");
        }
        self
    }

    /// The error, with the line of `text` that the remark is on.
    pub fn locate(self, file: &str, text: &str) -> ReadError {
        if let Some(shortage) = self.shortage {
            return ReadError::memory(file, shortage);
        }
        let offset = self.address.and_then(|address| address.checked_sub(text.as_ptr().addr()));
        let before = offset.and_then(|offset| text.as_bytes().get(..offset));
        ReadError::content(file, before.map(line_after), self.words)
    }
}

impl From<Shortage> for Remark {
    fn from(shortage: Shortage) -> Self {
        Self { shortage: Some(shortage), ..Self::general(shortage.to_string()) }
    }
}

/// The number of the line on which `before` ends, whichever line ends it has.
pub fn line_after(before: &[u8]) -> usize {
    let count = |end| memchr::memchr_iter(end, before).count();
    1 + count(b'\n').max(count(b'\r'))
}

/// The user's text as a message shows it: short, and without control characters.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(LONGEST).collect();
    format!("`{start}{}`", if characters.next().is_some() { "…" } else { "" })
}
