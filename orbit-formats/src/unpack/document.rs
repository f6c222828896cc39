//! Bytes, and where they came from.

use std::path::Path;

use orbit_memory::Shortage;

use crate::model::ReadError;

const COMPRESSED: [&str; 6] = ["gz", "bgz", "bz2", "xz", "zst", "zstd"];

pub struct Document {
    pub origin: Origin,
    pub bytes: Vec<u8>,
}

/// What a document was before it became text. The cells of all but `Text` have tabs between them.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Text,
    Sheet,
    /// A table with typed columns. Its first line holds their names.
    Typed,
}

#[derive(Clone, Default)]
pub struct Origin {
    /// What messages call the document: `graphs.zip/karate.gml`.
    pub file: String,
    /// Its name in an archive, or its sheet's name in a workbook.
    pub member: Option<String>,
    pub kind: Kind,
    /// What `--member` asks for inside a text, such as a network of a Pajek project.
    pub part: Option<String>,
    /// What was taken off it, outermost first.
    pub wrappings: Vec<&'static str>,
    /// What was guessed on the way.
    pub notes: Vec<String>,
}

impl Origin {
    pub fn named(file: &str) -> Self {
        Self { file: file.to_owned(), ..Self::default() }
    }

    /// In lower case, and without any that stand for compression.
    pub fn extension(&self) -> Option<String> {
        let file = self.file.to_ascii_lowercase();
        let extension = Self::uncompressed(Path::new(&file)).extension()?.to_str()?;
        (self.kind == Kind::Text).then(|| extension.to_owned())
    }

    /// The path without a last extension that stands for compression.
    pub fn uncompressed(path: &Path) -> &Path {
        let plain = path.to_str().and_then(|path| path.rsplit_once('.'));
        plain
            .filter(|(_, extension)| COMPRESSED.contains(extension))
            .map_or(path, |(plain, _)| plain.as_ref())
    }

    pub fn error(&self, cause: impl Into<String>) -> ReadError {
        ReadError::content(&self.file, None, cause)
    }

    pub fn short_of(&self, shortage: Shortage) -> ReadError {
        ReadError::memory(&self.file, shortage)
    }

    /// The error for a container that its decoder gave up on.
    pub fn damaged(&self, container: &str, error: impl ToString) -> ReadError {
        let words: String = error.to_string().replace(char::is_control, " ").chars().take(200).collect();
        self.error(format!("the {container} data is cut short or damaged ({words})"))
    }
}
