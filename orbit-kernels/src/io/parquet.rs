//! Tables in Parquet, which pandas, Polars, DuckDB and R read with their types.

use std::io::{self, Write};
use std::sync::Arc;

use orbit_formats::excerpt;
use parquet::basic::{Compression, LogicalType, Repetition, Type as Stored};
use parquet::data_type::{ByteArray, ByteArrayType, DataType, DoubleType, Int64Type};
use parquet::errors::ParquetError;
use parquet::file::properties::{EnabledStatistics, WriterProperties};
use parquet::file::writer::{SerializedFileWriter, SerializedRowGroupWriter};
use parquet::schema::types::Type;

/// The bytes of cells that are gathered before they are written as a group of rows.
const GROUP_BYTES: usize = 32 << 20;

/// Writes a table row by row. Its columns are text, then unsigned 64-bit counts, then doubles.
///
/// ```
/// use orbit_kernels::io::{ParquetWriter, Reader};
///
/// let mut file = Vec::new();
/// let mut writer = ParquetWriter::new(&mut file, &["source", "target"], &["walks"], &["score"])?;
/// writer.push(["007", "b"], [3], [0.5])?;
/// assert!(writer.push(["b", "c"], [1 << 64], [0.5]).is_err());
/// writer.finish()?;
/// assert_eq!(Reader::new().read("t", &file[..])?.names.get(0).unwrap(), "007");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct ParquetWriter<W> {
    out: W,
    /// The crate's writer must be `Send`, so it fills a buffer.
    file: SerializedFileWriter<Vec<u8>>,
    count_headings: Vec<String>,
    texts: Vec<Vec<ByteArray>>,
    counts: Vec<Vec<i64>>,
    reals: Vec<Vec<f64>>,
    rows: usize,
    bytes: usize,
}

impl<W: Write> ParquetWriter<W> {
    /// Takes the headings of each kind of column. See [`ParquetWriter`] for an example.
    pub fn new<H: AsRef<str>>(out: W, texts: &[H], counts: &[H], reals: &[H]) -> io::Result<Self> {
        let kinds = [
            (texts, Stored::BYTE_ARRAY, Some(LogicalType::String)),
            (counts, Stored::INT64, Some(LogicalType::integer(64, false))),
            (reals, Stored::DOUBLE, None),
        ];
        let (mut fields, mut seen) = (Vec::new(), std::collections::HashSet::new());
        for (headings, stored, meaning) in kinds {
            for heading in headings.iter().map(AsRef::as_ref) {
                if !seen.insert(heading) {
                    return Err(invalid(format!(
                        "Parquet cannot hold two columns called {}",
                        excerpt(heading)
                    )));
                }
                let field =
                    Type::primitive_type_builder(heading, stored).with_repetition(Repetition::REQUIRED);
                fields.push(Arc::new(field.with_logical_type(meaning.clone()).build()?));
            }
        }
        let schema = Type::group_type_builder("schema").with_fields(fields).build()?;
        let properties = WriterProperties::builder()
            .set_compression(Compression::SNAPPY)
            .set_dictionary_enabled(false)
            .set_statistics_enabled(EnabledStatistics::Chunk);
        Ok(Self {
            out,
            file: SerializedFileWriter::new(Vec::new(), Arc::new(schema), Arc::new(properties.build()))?,
            count_headings: counts.iter().map(|heading| heading.as_ref().to_owned()).collect(),
            texts: vec![Vec::new(); texts.len()],
            counts: vec![Vec::new(); counts.len()],
            reals: vec![Vec::new(); reals.len()],
            rows: 0,
            bytes: 0,
        })
    }

    /// Adds a row. One of another width, or with a count beyond 64 bits, is refused with
    /// [`io::ErrorKind::InvalidInput`]. See [`ParquetWriter`] for an example.
    pub fn push(
        &mut self,
        texts: impl IntoIterator<Item = impl AsRef<str>>,
        counts: impl IntoIterator<Item = u128>,
        reals: impl IntoIterator<Item = f64>,
    ) -> io::Result<()> {
        let mut too_large = None;
        let narrow = |(column, count): (usize, u128)| {
            if count > u64::MAX.into() {
                too_large.get_or_insert(column);
            }
            count as i64
        };
        let fits = append(&mut self.texts, texts.into_iter().map(|text| text.as_ref().into()))
            && append(&mut self.counts, counts.into_iter().enumerate().map(narrow))
            && append(&mut self.reals, reals.into_iter());
        let names = self.texts.iter().filter_map(|column| column.get(self.rows)?.as_utf8().ok());
        let cause = match too_large {
            _ if !fits => format!("row {} does not have a cell for each column", self.rows),
            Some(column) => format!(
                "the count {} of {} does not fit the 64 bits of Parquet; use tsv or csv",
                self.count_headings[column],
                excerpt(&Vec::from_iter(names).join(" "))
            ),
            None => {
                self.bytes += names.map(|name| 64 + name.len()).sum::<usize>()
                    + 8 * (self.counts.len() + self.reals.len());
                self.rows += 1;
                return if self.bytes < GROUP_BYTES { Ok(()) } else { self.write_group() };
            }
        };
        self.keep_rows(self.rows);
        Err(invalid(cause))
    }

    /// Writes the last rows and the footer, without which the file cannot be read. See [`ParquetWriter`] for an
    /// example.
    pub fn finish(mut self) -> io::Result<()> {
        if self.rows > 0 {
            self.write_group()?;
        }
        self.out.write_all(&self.file.into_inner()?)?;
        self.out.flush()
    }

    fn write_group(&mut self) -> io::Result<()> {
        let mut group = self.file.next_row_group()?;
        write_columns::<ByteArrayType>(&mut group, &self.texts)?;
        write_columns::<Int64Type>(&mut group, &self.counts)?;
        write_columns::<DoubleType>(&mut group, &self.reals)?;
        group.close()?;
        self.keep_rows(0);
        self.bytes = 0;
        self.out.write_all(&std::mem::take(self.file.inner_mut()))
    }

    fn keep_rows(&mut self, rows: usize) {
        self.rows = rows;
        self.texts.iter_mut().for_each(|column| column.truncate(rows));
        self.counts.iter_mut().for_each(|column| column.truncate(rows));
        self.reals.iter_mut().for_each(|column| column.truncate(rows));
    }
}

/// Tells whether there is just one cell for each column.
fn append<T>(columns: &mut [Vec<T>], mut cells: impl Iterator<Item = T>) -> bool {
    for column in columns {
        let Some(cell) = cells.next() else { return false };
        column.push(cell);
    }
    cells.next().is_none()
}

fn write_columns<T: DataType>(
    group: &mut SerializedRowGroupWriter<Vec<u8>>,
    columns: &[Vec<T::T>],
) -> Result<(), ParquetError> {
    for cells in columns {
        let mut column = group.next_column()?.expect("the schema has a field for each column");
        column.typed::<T>().write_batch(cells, None, None)?;
        column.close()?;
    }
    Ok(())
}

fn invalid(cause: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, cause)
}
