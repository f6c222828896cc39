//! The same text in other bytes.

use std::io::Write;

use flate2::write::GzEncoder;
use orbit_formats::Reader;

use crate::{reads, refuses};

const TEXT: &str = "café,b\nb,c\n";
const GRAPH: &str = "café-b b-c";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn marks_utf16_and_line_ends_change_nothing() {
    for end in ["\n", "\r\n", "\r", "\r\r\n"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", TEXT.replace('\n', end));
            reads(&Reader::new(), "g", &text, GRAPH, &[]);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                reads(
                    &Reader::new(),
                    "g",
                    text.encode_utf16().flat_map(order).collect::<Vec<_>>(),
                    GRAPH,
                    &[],
                );
            }
        }
    }
}

#[test]
fn a_code_page_is_guessed_aloud_or_named() {
    reads(&Reader::new(), "g", b"b,c\ncaf\xe9,b\n", "b-c café-b", &["line 2", "windows-1252", "--encoding"]);
    reads(&Reader::new().encoding("macintosh"), "g", b"caf\x8e,b\nb,c\n", GRAPH, &[]);
    let xml =
        b"<?xml version='1.0' encoding='ISO-8859-7'?><graphml><graph><node id='\xe2'/></graph></graphml>";
    reads(&Reader::new(), "g", xml, "β", &[]);
    refuses(&Reader::new().encoding("utf-8"), "g", b"b,c\ncaf\xe9,b\n", &["line 2", "UTF-8"]);
    refuses(&Reader::new().encoding("klingon"), "g", TEXT, &["`klingon`"]);
    refuses(&Reader::new(), "g", b"caf\xc3\xa9,b\ncaf\xe9,c\n", &["line 2", "--encoding"]);
}

#[test]
fn gzip_is_read_whole_or_refused() {
    reads(&Reader::new(), "g", [gzip("café,b\n".as_bytes()), gzip(b"b,c\n")].concat(), GRAPH, &[]);
    reads(&Reader::new(), "g.sif.gz", gzip(b"a binds b\n"), "a-b", &[]);
    let whole = gzip(TEXT.as_bytes());
    for length in 2..whole.len() {
        refuses(&Reader::new(), "g.gz", &whole[..length], &["gzip"]);
    }
}

#[test]
fn what_is_not_text_is_named() {
    for (start, name) in [
        (&b"PK\x03\x04"[..], "zip"),
        (b"\xd0\xcf\x11\xe0", "save the sheet as CSV"),
        (b"MATLAB 7.3 MAT-file", "MATLAB"),
        (b"\x93NUMPY\x01\0", "savetxt"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"\x80\x04\x95", "pickle"),
        (b"SQLite format 3\0", "SQLite"),
    ] {
        refuses(&Reader::new(), "g.txt", [start, b"...."].concat(), &[name]);
    }
    refuses(&Reader::new(), "g.rds", gzip(b"X\n\0\0\0\x03"), &["R data", "write.csv"]);
    refuses(&Reader::new(), "g", b"a b\nb\0 c\n", &["line 2", "not text"]);
}

#[test]
fn binary_data_is_never_blamed_on_its_encoding() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut files: Vec<Vec<u8>> = (0..200).map(|_| (0..300).map(|_| rng.u8(1..0xfe)).collect()).collect();
    files.push((0..300u16).flat_map(|id| (id % 40).to_le_bytes()).collect());
    files.push((0..300u32).flat_map(u32::to_le_bytes).collect());
    files.push((0..300).flat_map(|id| f64::from(id).to_le_bytes()).collect());
    for bytes in files {
        let message = Reader::new().read("g.bin", &bytes[..]).unwrap_err().to_string();
        assert!(message.contains("binary") && !message.contains("encoding"), "{message}");
    }
}
