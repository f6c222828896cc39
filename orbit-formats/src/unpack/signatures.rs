//! What the first bytes of a file say it is.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstandard,
}

impl Compression {
    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstandard => "Zstandard",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Archive {
    Zip,
    Tar,
}

impl Archive {
    pub fn name(self) -> &'static str {
        match self {
            Self::Zip => "zip",
            Self::Tar => "tar",
        }
    }
}

pub enum Signature {
    Compressed(Compression),
    Archive(Archive),
    Parquet,
    /// A format that is not read: its name, and a way to export it.
    Foreign(&'static str),
}

pub const NUMPY: &str =
    "a NumPy array; load it with numpy.load, and save the edges or the matrix with numpy.savetxt";
const HDF5: &str = "an HDF5 file; load it with h5py, and save the edges with numpy.savetxt";
const MATLAB: &str = "a MATLAB file; save the matrix with writematrix, or with scipy.io.loadmat and mmwrite";
const R_DATA: &str = "an R data file; load it in R, and save the edges with write.csv";
const ARROW: &str =
    "an Arrow or Feather table; save it as Parquet or CSV, as with pandas.read_feather and to_csv";

impl Signature {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let compression = match bytes {
            [0x1f, 0x8b, ..] => Compression::Gzip,
            // A first block, or the end of an empty stream.
            [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] | [b'B', b'Z', b'h', _, 0x17, 0x72, ..] => {
                Compression::Bzip2
            }
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Compression::Xz,
            // A frame, or the skippable frame with which pzstd starts.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Compression::Zstandard,
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => return Some(Self::Archive(Archive::Zip)),
            _ if matches!(bytes.get(257..263), Some(b"ustar\0" | b"ustar ")) && bytes[..257].contains(&0) => {
                return Some(Self::Archive(Archive::Tar));
            }
            // A first page, or the footer of a table without rows.
            [b'P', b'A', b'R', b'1', 0x15, ..] | [b'P', b'A', b'R', b'1', .., 0, b'P', b'A', b'R', b'1'] => {
                return Some(Self::Parquet);
            }
            _ => return foreign(bytes).map(Self::Foreign),
        };
        Some(Self::Compressed(compression))
    }
}

fn foreign(bytes: &[u8]) -> Option<&'static str> {
    const STARTS: &[(&[u8], &str)] = &[
        (b"MATLAB 5.0 MAT-file", MATLAB),
        (b"MATLAB 7.3 MAT-file", MATLAB),
        (b"\x93NUMPY", NUMPY),
        (b"PARE\x15", "an encrypted Parquet table; save it without encryption"),
        (b"ARROW1\0", ARROW),
        (b"FEA1\0", ARROW),
        (b"\x89HDF\r\n", HDF5),
        (b"RDX2\n", R_DATA),
        (b"RDX3\n", R_DATA),
        (b"X\n\0\0\0", R_DATA),
        (b"SQLite format 3\0", "an SQLite database; export the edges with sqlite3 -csv"),
        (b"\xe2\x9b\xbe gt", "a graph-tool file; load it there, and save it as GraphML"),
        (b"\xd0\xcf\x11\xe0", "an old (.xls) or encrypted Excel workbook; save the sheet as CSV or .xlsx"),
        (b"%PDF-", "a PDF document; copy its table into a spreadsheet, and save that as CSV"),
        (b"\x89PNG\r\n", "a PNG picture; export the graph itself, as an edge list or GraphML"),
        (b"\xff\xd8\xff", "a JPEG picture; export the graph itself, as an edge list or GraphML"),
        (b"7z\xbc\xaf\x27\x1c", "a 7z archive; unpack it first"),
        (b"Rar!\x1a\x07", "a RAR archive; unpack it first"),
        (b"\x04\x22\x4d\x18", "compressed with LZ4; unpack it first"),
        (b"LZIP\x01", "compressed with lzip; unpack it first"),
        (b"\x5d\0\0", "compressed with LZMA; unpack it first"),
        (b"\x1f\x9d", "compressed with Unix compress; unpack it first"),
        (b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
        (b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
    ];
    if let [0x80, 2..=5, ..] = bytes {
        return Some("a Python pickle; load it in Python, and save the graph with networkx.write_edgelist");
    }
    STARTS.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, what)| what)
}
