//! Matrices of real numbers, as other programs expect them. Each number reads back as the same double.

use std::io::{self, Write};

use anyhow::Result;
use orbit_kernels::compare::Matrix;

use crate::output::Output;
use crate::records::{self, Headings};

/// A header, and each graph's values after its name.
pub fn write_table<'a>(
    output: &Output,
    columns: &[String],
    names: &[String],
    rows: impl Iterator<Item = &'a [f64]>,
) -> Result<()> {
    let headings = Headings {
        texts: vec!["graph"],
        counts: Vec::new(),
        reals: columns.iter().map(String::as_str).collect(),
    };
    records::write(output, output.tsv_or_parquet(), &headings, |records| {
        names.iter().zip(rows).try_for_each(|(name, row)| records.push(&[name], &[], row))
    })
}

/// The same for counts.
pub fn write_counts(
    output: &Output,
    columns: &[impl AsRef<str>],
    names: &[String],
    rows: impl Iterator<Item = Vec<u128>>,
) -> Result<()> {
    let headings = Headings {
        texts: vec!["graph"],
        counts: columns.iter().map(AsRef::as_ref).collect(),
        reals: Vec::new(),
    };
    records::write(output, output.tsv_or_parquet(), &headings, |records| {
        names.iter().zip(rows).try_for_each(|(name, row)| records.push(&[name], &row, &[]))
    })
}

pub fn write_npy(out: &mut dyn Write, matrix: &Matrix) -> io::Result<()> {
    write_npy_header(out, (matrix.rows(), matrix.columns()))?;
    matrix.as_slice().iter().try_for_each(|value| out.write_all(&value.to_le_bytes()))
}

/// Version 1.0 of NumPy's format, with the data at byte 128.
pub fn write_npy_header(out: &mut dyn Write, shape: (usize, usize)) -> io::Result<()> {
    out.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
    writeln!(out, "{:117}", format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape:?}, }}"))
}

/// LIBSVM's precomputed kernel: the class, the row's number as feature 0, and then every column.
pub fn write_libsvm(out: &mut dyn Write, classes: &[String], matrix: &Matrix) -> io::Result<()> {
    for ((number, class), row) in (1usize..).zip(classes).zip(matrix.iter()) {
        write!(out, "{class} 0:{number}")?;
        (1usize..).zip(row).try_for_each(|(column, value)| write!(out, " {column}:{value:?}"))?;
        writeln!(out)?;
    }
    Ok(())
}
