//! Zip and tar archives.

use std::io::Cursor;

use zip::ZipArchive;
use zip::result::ZipError;

use super::budget::Budget;
use super::choice::{choose, origin_of};
use super::document::{Document, Origin};
use super::signatures::{Archive, NUMPY};
use crate::model::ReadError;

/// The members that may be graphs, and what `wanted` asks for inside them.
pub fn extract<'w>(
    document: Document,
    archive: Archive,
    wanted: Option<&'w str>,
    budget: &mut Budget,
) -> Result<(Vec<Document>, Option<&'w str>), ReadError> {
    let Document { origin, bytes } = document;
    match archive {
        Archive::Zip => from_zip(&bytes, origin, wanted, budget),
        Archive::Tar => from_tar(&bytes, origin, wanted),
    }
}

fn from_zip<'w>(
    bytes: &[u8],
    mut outer: Origin,
    wanted: Option<&'w str>,
    budget: &mut Budget,
) -> Result<(Vec<Document>, Option<&'w str>), ReadError> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(&outer, error))?;
    if zip.has_duplicate_names() {
        return Err(outer.error("two members of the zip archive have one name; unpack the one to be read"));
    }
    let (mut indices, mut names) = (Vec::new(), Vec::new());
    for (index, name) in zip.file_names().enumerate() {
        let name = name.map_err(|error| unreadable(&outer, error))?;
        if !name.ends_with(['/', '\\']) {
            indices.push(index);
            names.push(name.into_owned());
        }
    }
    if names.iter().any(|name| name.eq_ignore_ascii_case("xl/workbook.xml")) {
        #[cfg(feature = "xlsx")]
        return Ok((super::workbook::sheets(zip, outer, wanted, budget)?, None));
        #[cfg(not(feature = "xlsx"))]
        return Err(
            outer.error("this is a workbook; save the sheet as CSV, or build with the feature io-xlsx")
        );
    }
    if let Some(what) = foreign(&names) {
        return Err(outer.error(format!("this is {what}")));
    }

    let choice = choose(&names, wanted, &mut outer)?;
    let mut members = Vec::new();
    for place in choice.places {
        let origin = origin_of(&names[place], Archive::Zip.name(), &mut outer);
        let member = zip.by_index(indices[place]).map_err(|error| unreadable(&origin, error))?;
        let bytes = budget.read(&origin, member, |error| origin.damaged("zip", error))?;
        members.push(Document { origin, bytes });
    }
    Ok((members, choice.within))
}

fn unreadable(origin: &Origin, error: ZipError) -> ReadError {
    match error {
        ZipError::UnsupportedArchive(_) | ZipError::CompressionMethodNotSupported(_) => {
            origin.error(format!("this kind of zip archive is not read ({error}); unpack it first"))
        }
        _ => origin.damaged("zip", error),
    }
}

/// Formats that are zip archives inside, and a way to export each.
fn foreign(names: &[String]) -> Option<&'static str> {
    let has = |wanted: &str| names.iter().any(|name| name == wanted);
    let has_ending = |end: &str| names.iter().any(|name| name.ends_with(end));
    Some(if has("indptr.npy") {
        "a SciPy matrix in NumPy's archive; load it with scipy.sparse.load_npz, and save it with \
         scipy.io.mmwrite"
    } else if !names.is_empty() && names.iter().all(|name| name.ends_with(".npy")) {
        NUMPY
    } else if has("xl/workbook.bin") {
        "a binary Excel workbook (.xlsb); save the sheet as CSV or .xlsx"
    } else if has("mimetype") && has("content.xml") {
        "an OpenDocument file; save the sheet as CSV or .xlsx"
    } else if has("word/document.xml") {
        "a Word document; copy its table into a spreadsheet, and save that as CSV"
    } else if has_ending("/data.pkl") {
        "a PyTorch file; load it with torch.load, and save the edges, one a row, with numpy.savetxt"
    } else if names.iter().any(|name| name.starts_with("CytoscapeSession")) {
        "a Cytoscape session; export the network as SIF or GraphML"
    } else if has("Project_xml") {
        "a Gephi project; export the graph as GEXF"
    } else {
        return None;
    })
}

fn from_tar<'w>(
    bytes: &[u8],
    mut outer: Origin,
    wanted: Option<&'w str>,
) -> Result<(Vec<Document>, Option<&'w str>), ReadError> {
    let (mut names, mut contents) = (Vec::new(), Vec::new());
    let damaged = |error| outer.damaged("tar", error);
    for entry in tar::Archive::new(bytes).entries().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        if entry.header().entry_type().is_file() {
            let rest = bytes.get(entry.raw_file_position() as usize..);
            let content = rest.and_then(|rest| rest.get(..usize::try_from(entry.size()).ok()?));
            contents.push(content.ok_or_else(|| damaged(std::io::ErrorKind::UnexpectedEof.into()))?);
            names.push(String::from_utf8_lossy(&entry.path_bytes()).trim_start_matches("./").to_owned());
        }
    }
    let choice = choose(&names, wanted, &mut outer)?;
    let mut members = Vec::new();
    for place in choice.places {
        let origin = origin_of(&names[place], Archive::Tar.name(), &mut outer);
        // Tar does not compress, so these bytes have been paid for.
        let bytes =
            Budget::unpacked().read(&origin, contents[place], |error| origin.damaged("tar", error))?;
        members.push(Document { origin, bytes });
    }
    Ok((members, choice.within))
}
