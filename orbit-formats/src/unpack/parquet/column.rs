//! The cells of one column, as text.

use std::io::Write;
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::{Compression, ConvertedType, LogicalType, TimeUnit};
use parquet::column::page::PageReader;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::{DataType, Int96};
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::serialized_reader::SerializedPageReader;
use parquet::schema::types::ColumnDescriptor;

use super::zstandard;
use crate::model::cells::as_text;

const SECONDS_OF_A_DAY: i128 = 86_400;

pub struct Column {
    /// None for a list, whose cells are left empty.
    values: Option<Box<dyn Values>>,
    /// How deep each row of the batch is defined. Below `full_depth` it is null.
    depths: Vec<i16>,
    full_depth: i16,
    row: usize,
}

impl Column {
    pub fn open(file: &Arc<Bytes>, chunk: &ColumnChunkMetaData, rows: usize) -> Result<Self> {
        let about = chunk.column_descr();
        let mut column = Self { values: None, depths: Vec::new(), full_depth: about.max_def_level(), row: 0 };
        if about.max_rep_level() > 0 {
            return Ok(column);
        }
        let start = chunk.dictionary_page_offset().unwrap_or(chunk.data_page_offset());
        if start < 0 || chunk.compressed_size() < 0 {
            return Err(ParquetError::General("a column lies outside the file".into()));
        }
        let pages: Box<dyn PageReader> = if let Compression::ZSTD(_) = chunk.compression() {
            let plain = chunk.clone().into_builder().set_compression(Compression::UNCOMPRESSED).build()?;
            let compressed = SerializedPageReader::new(Arc::clone(file), &plain, rows, None)?;
            Box::new(zstandard::Pages { compressed, most_bytes: chunk.uncompressed_size().unsigned_abs() })
        } else {
            Box::new(SerializedPageReader::new(Arc::clone(file), chunk, rows, None)?)
        };
        let meaning = Meaning::of(about);
        column.values = Some(match get_column_reader(chunk.column_descr_ptr(), pages) {
            ColumnReader::BoolColumnReader(reader) => {
                batches(reader, |&value, out| out.extend(if value { "TRUE" } else { "FALSE" }.bytes()))
            }
            ColumnReader::Int32ColumnReader(reader) => batches(reader, move |&value, out| match meaning {
                Meaning::Unsigned => meaning.write_integer(value.cast_unsigned().into(), out),
                _ => meaning.write_integer(value.into(), out),
            }),
            ColumnReader::Int64ColumnReader(reader) => batches(reader, move |&value, out| match meaning {
                Meaning::Unsigned => meaning.write_integer(value.cast_unsigned().into(), out),
                _ => meaning.write_integer(value.into(), out),
            }),
            ColumnReader::Int96ColumnReader(reader) => batches(reader, |value: &Int96, out| {
                Meaning::Time { in_a_second: 1_000_000 }.write_integer(value.to_micros().into(), out);
            }),
            ColumnReader::FloatColumnReader(reader) => {
                batches(reader, |&value, out| write_float(value, value.is_nan(), out))
            }
            ColumnReader::DoubleColumnReader(reader) => {
                batches(reader, |&value, out| write_float(value, value.is_nan(), out))
            }
            ColumnReader::ByteArrayColumnReader(reader) => {
                batches(reader, move |value, out| meaning.write_bytes(value.data(), out))
            }
            ColumnReader::FixedLenByteArrayColumnReader(reader) => {
                batches(reader, move |value, out| meaning.write_bytes(value.data(), out))
            }
        });
        Ok(column)
    }

    /// Makes the next rows ready for [`Self::write_next`].
    pub fn decode(&mut self, rows: usize) -> Result<()> {
        self.depths.clear();
        self.row = 0;
        let Some(values) = &mut self.values else { return Ok(()) };
        if values.decode(rows, &mut self.depths)? != rows {
            return Err(ParquetError::EOF("a column has too few rows".into()));
        }
        Ok(())
    }

    pub fn write_next(&mut self, out: &mut Vec<u8>) {
        let is_null = self.depths.get(self.row).is_some_and(|&depth| depth != self.full_depth);
        self.row += 1;
        if let Some(values) = self.values.as_mut().filter(|_| !is_null) {
            values.write_next(out);
        }
    }
}

/// The cells that are not null, of any type.
trait Values {
    /// Returns the number of rows.
    fn decode(&mut self, rows: usize, depths: &mut Vec<i16>) -> Result<usize>;
    fn write_next(&mut self, out: &mut Vec<u8>);
}

struct Batches<T: DataType, W> {
    reader: ColumnReaderImpl<T>,
    batch: std::vec::IntoIter<T::T>,
    write: W,
}

fn batches<T: DataType>(
    reader: ColumnReaderImpl<T>,
    write: impl Fn(&T::T, &mut Vec<u8>) + 'static,
) -> Box<dyn Values> {
    Box::new(Batches { reader, batch: Vec::new().into_iter(), write })
}

impl<T: DataType, W: Fn(&T::T, &mut Vec<u8>)> Values for Batches<T, W> {
    fn decode(&mut self, rows: usize, depths: &mut Vec<i16>) -> Result<usize> {
        let mut batch = Vec::with_capacity(rows);
        let (found, ..) = self.reader.read_records(rows, Some(depths), None, &mut batch)?;
        self.batch = batch.into_iter();
        Ok(found)
    }

    fn write_next(&mut self, out: &mut Vec<u8>) {
        if let Some(value) = self.batch.next() {
            (self.write)(&value, out);
        }
    }
}

/// What a column's integers or bytes stand for.
#[derive(Clone, Copy)]
enum Meaning {
    Plain,
    Unsigned,
    Decimal { places: usize },
    Day,
    Time { in_a_second: i128 },
    HalfFloat,
}

impl Meaning {
    fn of(column: &ColumnDescriptor) -> Self {
        match (column.logical_type_ref(), column.converted_type()) {
            (Some(LogicalType::Timestamp(stamp)), _) if stamp.unit == TimeUnit::NANOS => {
                Self::Time { in_a_second: 1_000_000_000 }
            }
            (Some(LogicalType::Float16), _) => Self::HalfFloat,
            (_, ConvertedType::TIMESTAMP_MICROS) => Self::Time { in_a_second: 1_000_000 },
            (_, ConvertedType::TIMESTAMP_MILLIS) => Self::Time { in_a_second: 1000 },
            (_, ConvertedType::DATE) => Self::Day,
            (_, ConvertedType::UINT_32 | ConvertedType::UINT_64) => Self::Unsigned,
            (_, ConvertedType::DECIMAL) => {
                Self::Decimal { places: column.type_scale().clamp(0, 80) as usize }
            }
            _ => Self::Plain,
        }
    }

    fn write_integer(self, value: i128, out: &mut Vec<u8>) {
        let text = match self {
            Self::Decimal { places } if places > 0 => {
                let digits = format!("{:01$}", value.unsigned_abs(), places + 1);
                let (whole, fraction) = digits.split_at(digits.len() - places);
                format!("{}{whole}.{fraction}", if value < 0 { "-" } else { "" })
            }
            Self::Day => date(value),
            // pandas keeps a date as its midnight.
            Self::Time { in_a_second } if value % (in_a_second * SECONDS_OF_A_DAY) == 0 => {
                date(value / (in_a_second * SECONDS_OF_A_DAY))
            }
            Self::Time { in_a_second } => {
                let (seconds, fraction) = (value.div_euclid(in_a_second), value.rem_euclid(in_a_second));
                let (day, time) =
                    (date(seconds.div_euclid(SECONDS_OF_A_DAY)), seconds.rem_euclid(SECONDS_OF_A_DAY));
                let places = in_a_second.ilog10() as usize;
                let fraction = if fraction == 0 { String::new() } else { format!(".{fraction:0places$}") };
                format!("{day} {:02}:{:02}:{:02}{fraction}", time / 3600, time / 60 % 60, time % 60)
            }
            _ => {
                let mut buffer = itoa::Buffer::new();
                let digits = match i64::try_from(value) {
                    Ok(narrow) => buffer.format(narrow),
                    Err(_) => buffer.format(value),
                };
                return out.extend_from_slice(digits.as_bytes());
            }
        };
        out.extend_from_slice(text.as_bytes());
    }

    fn write_bytes(self, bytes: &[u8], out: &mut Vec<u8>) {
        match (self, bytes) {
            (Self::Decimal { .. }, [first, rest @ ..]) if rest.len() < 16 => {
                let value = rest
                    .iter()
                    .fold(i128::from(first.cast_signed()), |high, &byte| high << 8 | i128::from(byte));
                self.write_integer(value, out);
            }
            (Self::HalfFloat, &[low, high]) => {
                let value = half::f16::from_le_bytes([low, high]);
                write_float(value, value.is_nan(), out);
            }
            _ => match str::from_utf8(bytes) {
                Ok(text) if !text.contains('\0') => out.extend_from_slice(as_text(text).as_bytes()),
                // Such as a UUID.
                _ => out.extend(bytes.iter().flat_map(|byte| format!("{byte:02x}").into_bytes())),
            },
        }
    }
}

fn write_float(value: impl std::fmt::Display, is_missing: bool, out: &mut Vec<u8>) {
    if !is_missing {
        write!(out, "{value}").expect("a vector takes any bytes");
    }
}

/// The day with this number from 1970, as `2024-02-29`.
fn date(day: i128) -> String {
    const DAYS_OF_400_YEARS: i128 = 146_097;
    let (mut year, mut day) =
        (1970 + 400 * day.div_euclid(DAYS_OF_400_YEARS), day.rem_euclid(DAYS_OF_400_YEARS) as i32);
    let leap_days = |year: i128| i32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0));
    while day >= 365 + leap_days(year) {
        day -= 365 + leap_days(year);
        year += 1;
    }
    let mut month = 1;
    for length in [31, 28 + leap_days(year), 31, 30, 31, 30, 31, 31, 30, 31, 30] {
        if day < length {
            break;
        }
        day -= length;
        month += 1;
    }
    format!("{year:04}-{month:02}-{:02}", day + 1)
}
