//! What frames share with files: the headings that name the ends, and the numbering of names.

use numpy::PyReadonlyArray1;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::arrays;
use crate::errors::Failure;
use crate::room::{self, BYTES_OF_AN_OBJECT};

/// The columns of the sources and of the targets, by the rules for files.
#[pyfunction]
pub fn named_ends(headings: Vec<String>) -> Option<(usize, usize)> {
    orbit_formats::named_ends(&headings).map(Into::into)
}

/// A column of text as Arrow keeps it: where each cell starts and the last ends, and their bytes.
type Texts<'py> = (PyReadonlyArray1<'py, i64>, PyReadonlyArray1<'py, u8>);

/// The nodes in order of first appearance, and each edge's ends among them.
#[pyfunction]
pub fn number_texts<'py>(
    py: Python<'py>,
    sources: Texts<'py>,
    targets: Texts<'py>,
) -> Result<(Vec<String>, Bound<'py, PyAny>), Failure> {
    let (sources, targets) = (cells(&sources)?, cells(&targets)?);
    let numbered = py.detach(|| orbit_formats::number_ends(sources.zip(targets).map(Into::into)));
    let (names, edges) = numbered.map_err(|error| error.locate("the frame", ""))?;
    room::for_items(names.len(), BYTES_OF_AN_OBJECT)?;
    Ok((names.iter().map(String::from).collect(), arrays::of_pairs(py, &edges)?))
}

fn cells<'a>(
    (offsets, bytes): &'a Texts,
) -> PyResult<impl ExactSizeIterator<Item = &'a str> + Send + use<'a>> {
    let broken = || PyValueError::new_err("a column of text is not valid UTF-8");
    let (offsets, text) = (offsets.as_slice()?, str::from_utf8(bytes.as_slice()?).map_err(|_| broken())?);
    if !offsets.is_sorted() || !offsets.iter().all(|&offset| text.is_char_boundary(offset as usize)) {
        return Err(broken());
    }
    Ok(offsets.windows(2).map(|cell| &text[cell[0] as usize..cell[1] as usize]))
}
