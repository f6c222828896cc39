//! Parquet tables. Each becomes tab-separated text, with the columns' names on its first line.

mod column;
mod zstandard;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use bytes::Bytes;
use parquet::errors::ParquetError;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};

use self::column::Column;
use super::budget::{Budget, make_room};
use super::document::{Document, Kind, Origin};
use crate::model::cells::as_text;
use crate::model::{ReadError, limits};

const PARQUET: &str = "Parquet";
/// How many cells are decoded at a time.
const CELLS: usize = 1 << 14;

pub fn write_out(document: Document, budget: &mut Budget) -> Result<Document, ReadError> {
    let Document { mut origin, bytes } = document;
    let file = Arc::new(Bytes::from(bytes));
    // The crate panics on some damaged files.
    let text = catch_unwind(AssertUnwindSafe(|| text_of(&file, &origin, budget)));
    let bytes = text.unwrap_or_else(|_| Err(origin.damaged(PARQUET, "a page cannot be decoded")))?;
    origin.wrappings.push(PARQUET);
    origin.kind = Kind::Typed;
    Ok(Document { origin, bytes })
}

fn text_of(file: &Arc<Bytes>, origin: &Origin, budget: &mut Budget) -> Result<Vec<u8>, ReadError> {
    let damaged = |error: ParquetError| origin.damaged(PARQUET, error);
    let metadata = ParquetMetaDataReader::new().parse_and_finish(&**file).map_err(damaged)?;
    let order = columns_in_order(&metadata);
    if order.is_empty() || order.len() > limits::COLUMNS {
        return Err(origin.error(format!("a table needs from 1 to {} columns", limits::COLUMNS)));
    }
    let headings = Vec::from_iter(order.iter().map(|(_, heading)| as_text(heading)));
    let mut text = (headings.join("\t") + "\n").into_bytes();
    let mut line = Vec::new();
    for group in metadata.row_groups() {
        let largest_pages =
            group.columns().iter().map(|chunk| chunk.uncompressed_size().unsigned_abs() as u128);
        orbit_memory::ensure(largest_pages.sum()).map_err(|shortage| origin.short_of(shortage))?;
        let mut left = usize::try_from(group.num_rows()).map_err(|error| origin.damaged(PARQUET, error))?;
        let open = |&(place, _): &(usize, String)| Column::open(file, group.column(place), left);
        let mut columns = order.iter().map(open).collect::<Result<Vec<_>, _>>().map_err(damaged)?;
        while left > 0 {
            let rows = left.min(CELLS.div_ceil(columns.len()));
            columns.iter_mut().try_for_each(|column| column.decode(rows)).map_err(damaged)?;
            for _ in 0..rows {
                line.clear();
                for column in &mut columns {
                    column.write_next(&mut line);
                    line.push(b'\t');
                }
                line.pop();
                line.push(b'\n');
                budget.spend(line.len(), origin)?;
                make_room(&mut text, line.len(), origin)?;
                text.extend_from_slice(&line);
            }
            left -= rows;
        }
    }
    Ok(text)
}

/// Each column's place and heading. pandas stores a frame's index last, and here it comes first, as in its CSV.
fn columns_in_order(metadata: &ParquetMetaData) -> Vec<(usize, String)> {
    let metadata = metadata.file_metadata();
    let about_the_frame =
        metadata.key_value_metadata().into_iter().flatten().find(|entry| entry.key == "pandas");
    let about_the_frame = about_the_frame.and_then(|entry| serde_json::from_str(entry.value.as_ref()?).ok());
    let about_the_frame: serde_json::Value = about_the_frame.unwrap_or_default();
    let index = about_the_frame["index_columns"].as_array().map_or(&[][..], Vec::as_slice);
    let names = metadata.schema_descr().columns().iter().map(|column| column.path().string());
    let mut columns = Vec::from_iter(names.enumerate());
    columns.sort_by_key(|(_, name)| !index.iter().any(|level| level == name));
    for (_, name) in columns.iter_mut().filter(|(_, name)| name.starts_with("__index_level_")) {
        name.clear();
    }
    columns
}
