//! Compressed streams, archives and workbooks.
#![no_main]

use std::io::{Cursor, Write};

use orbit_formats::Reader;
use zip::write::{SimpleFileOptions, ZipWriter};

const WORKBOOK: [(&str, &str); 3] = [
    (
        "_rels/.rels",
        r#"<Relationships><Relationship Id="r" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#,
    ),
    ("xl/workbook.xml", r#"<workbook><sheets><sheet name="S" r:id="s"/></sheets></workbook>"#),
    (
        "xl/_rels/workbook.xml.rels",
        r#"<Relationships><Relationship Id="s" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/s.xml"/></Relationships>"#,
    ),
];

// Checksums keep changed bytes from reaching what is inside an archive, so two modes build one around them.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match bytes {
    [b'<', ..] => {
        let parts = WORKBOOK.map(|(name, content)| (name.to_owned(), content.as_bytes()));
        let sheet = ("xl/worksheets/s.xml".to_owned(), bytes);
        orbit_fuzz::read(&Reader::new(), &zipped(parts.into_iter().chain([sheet])));
    }
    // Names and contents in turn, each after a `=`.
    [b'=', rest @ ..] => {
        let pieces: Vec<_> = rest.split(|&byte| byte == b'=').collect();
        let archive =
            zipped(pieces.chunks_exact(2).map(|pair| (String::from_utf8_lossy(pair[0]).into(), pair[1])));
        orbit_fuzz::read(&Reader::new(), &archive);
        orbit_fuzz::read(&Reader::new().member("a/b"), &archive);
    }
    _ => orbit_fuzz::read(&Reader::new(), bytes),
});

fn zipped<'b>(members: impl Iterator<Item = (String, &'b [u8])>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in members {
        // The writer refuses a name that it has had.
        if zip.start_file(name, stored).is_ok() {
            zip.write_all(content).unwrap();
        }
    }
    zip.finish().unwrap().into_inner()
}
