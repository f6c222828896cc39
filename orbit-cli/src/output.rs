//! Where a result goes: standard output, or a file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use flate2::write::GzEncoder;
use orbit_kernels::io::OutputFormat;
use tempfile::NamedTempFile;

use crate::failure::{self, WriteError};
use crate::{interrupt, messages, units};

/// The extensions that name a format other than plain text or TSV.
const OTHER_FORMATS: &str = "7z arrow avro bz2 csv db docx dta duckdb feather gexf gml graphml h5 h5ad hdf hdf5 htm html ipc json \
    jsonl lz4 mat md mtx ndjson npy npz ods orc parquet pdf pickle pkl png pq pt pth rar rda rdata rds sav sqlite svg tar \
    tex tgz xls xlsb xlsm xlsx xml xz yaml yml zip zst";

// The `-o` option. Clap would take a doc comment here for the subcommand's description.
#[derive(clap::Args)]
pub struct Output {
    /// Write to this file, whole or not at all; `.gz` compresses it [default: standard output]
    #[arg(short, long = "output", value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub fn standard() -> Self {
        Self { output: None }
    }

    pub fn file(path: PathBuf) -> Self {
        Self { output: Some(path) }
    }

    /// The extension before any `.gz`, from which a subcommand may take its format.
    pub fn extension(&self) -> Option<&str> {
        let path = self.path()?;
        let plain = if self.is_compressed() { Path::new(path.file_stem()?) } else { path };
        plain.extension()?.to_str()
    }

    /// The format of a table that is given, or that the extension names, or else TSV. Fails if it would fill a terminal
    /// with bytes.
    pub fn checked_format(&self, given: Option<OutputFormat>) -> Result<OutputFormat> {
        let format = given.or(self.named_format()).unwrap_or_else(|| {
            self.note_other_format("TSV");
            OutputFormat::Tsv
        });
        match format {
            OutputFormat::Npy if self.is_terminal() => {
                Err(failure::usage("NPY is not text; name a file with -o".into()))
            }
            OutputFormat::Parquet if self.is_terminal() => {
                Err(failure::usage("Parquet is not text; name a file with -o".into()))
            }
            _ => Ok(format),
        }
    }

    /// For a table that is written as TSV, unless the extension asks for Parquet.
    pub fn tsv_or_parquet(&self) -> OutputFormat {
        if self.named_format() == Some(OutputFormat::Parquet) {
            return OutputFormat::Parquet;
        }
        self.note_other_format("TSV");
        OutputFormat::Tsv
    }

    fn named_format(&self) -> Option<OutputFormat> {
        let extension = self.extension()?;
        if extension.eq_ignore_ascii_case("pq") {
            Some(OutputFormat::Parquet)
        } else {
            extension.parse().ok()
        }
    }

    /// Says what the file is, if its extension promises something else.
    pub fn note_other_format(&self, written: &str) {
        let is_promise =
            |extension: &&str| OTHER_FORMATS.split(' ').any(|known| known.eq_ignore_ascii_case(extension));
        if let Some((path, extension)) = self.path().zip(self.extension().filter(is_promise)) {
            messages::note(format_args!(
                "{}: .{extension} is not written here, so the file is {written}",
                path.display()
            ));
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.path().is_none() && io::stdout().is_terminal()
    }

    /// Fails now, and not after a long count, if the file cannot be made.
    pub fn check(&self) -> Result<()> {
        let Some(path) = self.path().filter(|path| !is_stream(path)) else { return Ok(()) };
        let _no_interrupt = interrupt::draft();
        draft_beside(&resolve(path)).map(drop).map_err(|cause| self.failed(cause))
    }

    /// Fails if the file's disk has less room than this. `size` says what would be written.
    pub fn check_room(&self, bytes: f64, size: &str) -> Result<()> {
        match self
            .path()
            .filter(|path| !is_stream(path))
            .and_then(|path| free_bytes(folder_of(&resolve(path))))
        {
            Some(free) if free < bytes => {
                let cause = format!("there are {size}, and its disk has {} free", units::size(free));
                Err(self.failed(io::Error::new(io::ErrorKind::StorageFull, cause)))
            }
            _ => Ok(()),
        }
    }

    /// Runs `content` on a buffered writer. A file gets its new content only if all of it is written.
    pub fn write(&self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let fill = |out: &mut dyn Write| {
            let mut out = BufWriter::new(out);
            if self.is_compressed() {
                let mut compressed = GzEncoder::new(&mut out, flate2::Compression::default());
                content(&mut compressed)?;
                compressed.finish()?;
            } else {
                content(&mut out)?;
            }
            out.flush()
        };
        let written = match self.path() {
            None => fill(&mut io::stdout().lock()),
            Some(path) if is_stream(path) => {
                File::options().append(true).open(path).and_then(|mut file| fill(&mut file))
            }
            Some(path) => replace(&resolve(path), fill),
        };
        written.map_err(|cause| self.failed(cause))
    }

    pub fn write_number(&self, value: f64) -> Result<()> {
        if self.named_format() != Some(OutputFormat::Csv) {
            self.note_other_format("one number as text");
        }
        self.write(|out| writeln!(out, "{value:?}"))
    }

    fn path(&self) -> Option<&Path> {
        self.output.as_deref().filter(|&path| path != Path::new("-"))
    }

    pub fn is_compressed(&self) -> bool {
        self.path().and_then(Path::extension).is_some_and(|extension| extension == "gz")
    }

    fn failed(&self, cause: io::Error) -> anyhow::Error {
        let target = self.path().map_or("standard output".into(), |path| path.display().to_string());
        WriteError { target, cause }.into()
    }
}

/// The values of `--format` for a table of counts.
pub fn table_formats() -> impl TypedValueParser<Value = OutputFormat> {
    PossibleValuesParser::new(OutputFormat::names()).try_map(|name| name.parse::<OutputFormat>())
}

/// A pipe, a device or an open descriptor must be written to, not replaced.
fn is_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|descriptor| path.starts_with(descriptor))
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

#[cfg(unix)]
fn free_bytes(folder: &Path) -> Option<f64> {
    let name = std::ffi::CString::new(folder.as_os_str().as_encoded_bytes()).ok()?;
    let mut disk = std::mem::MaybeUninit::<libc::statvfs>::uninit();
    // SAFETY: the name ends in a zero, and a call that succeeds fills the whole structure.
    let disk = unsafe { (libc::statvfs(name.as_ptr(), disk.as_mut_ptr()) == 0).then(|| disk.assume_init()) }?;
    // Some file systems report no size at all.
    (disk.f_blocks > 0).then_some(disk.f_bavail as f64 * disk.f_frsize as f64)
}

#[cfg(not(unix))]
fn free_bytes(_: &Path) -> Option<f64> {
    None
}

/// Follows symbolic links, even to a file that does not exist yet, so that they stay links.
fn resolve(path: &Path) -> PathBuf {
    let links = std::iter::successors(Some(path.to_owned()), |link| {
        Some(link.parent()?.join(link.read_link().ok()?))
    });
    links.take(40).last().unwrap_or_default()
}

fn replace(path: &Path, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut draft = Draft { beside: path, file: None };
    fill(&mut draft)?;
    let draft = draft.take()?;
    // Network file systems report a full disk only now. The wait is spent where an old file is at stake.
    if path.exists() {
        draft.as_file().sync_data()?;
    }
    let mut known = interrupt::draft();
    *known = None;
    draft.persist(path)?;
    Ok(())
}

/// A file that is made by the first write, so that a count which is killed outright leaves nothing behind.
struct Draft<'a> {
    beside: &'a Path,
    file: Option<NamedTempFile>,
}

impl Draft<'_> {
    fn take(&mut self) -> io::Result<NamedTempFile> {
        if let Some(file) = self.file.take() {
            return Ok(file);
        }
        let mut known = interrupt::draft();
        let file = draft_beside(self.beside)?;
        *known = Some(file.path().to_owned());
        Ok(file)
    }
}

impl Write for Draft<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let file = self.take()?;
        self.file.insert(file).as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// An empty file in the same folder, with the permissions that `path` has or would get.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let old = fs::metadata(path).ok();
    if old.is_some() {
        // A folder or a read-only file is refused, as it is by a shell's `>`.
        File::options().append(true).open(path)?;
    }
    let draft = tempfile::Builder::new()
        .prefix(".orbits-")
        .make_in(folder_of(path), |name| File::create_new(name))?;
    if let Some(old) = old {
        // File systems without permissions refuse this, and lose nothing.
        let _ = draft.as_file().set_permissions(old.permissions());
    }
    Ok(draft)
}
