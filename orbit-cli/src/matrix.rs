//! Matrices of real numbers, as other programs expect them. Each number reads back as the same double.

use std::io::{self, Write};

use orbit_kernels::compare::Matrix;
use orbit_kernels::io::OutputFormat;

/// A name as a cell of a TSV file.
pub fn cell(name: &str) -> String {
    OutputFormat::Tsv.cell(name).unwrap_or_default().into_owned()
}

/// A header, and each graph's values after its name.
pub fn write_tsv<R: IntoIterator<Item: std::fmt::Debug>>(
    out: &mut dyn Write,
    columns: &[impl AsRef<str>],
    names: &[String],
    rows: impl IntoIterator<Item = R>,
) -> io::Result<()> {
    write!(out, "graph")?;
    columns.iter().try_for_each(|column| write!(out, "\t{}", cell(column.as_ref())))?;
    for (name, row) in names.iter().zip(rows) {
        write!(out, "\n{}", cell(name))?;
        row.into_iter().try_for_each(|value| write!(out, "\t{value:?}"))?;
    }
    writeln!(out)
}

/// Version 1.0 of NumPy's format, with the data at byte 128.
pub fn write_npy(out: &mut dyn Write, matrix: &Matrix) -> io::Result<()> {
    let shape = (matrix.rows(), matrix.columns());
    out.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
    writeln!(out, "{:117}", format!("{{'descr': '<f8', 'fortran_order': False, 'shape': {shape:?}, }}"))?;
    matrix.as_slice().iter().try_for_each(|value| out.write_all(&value.to_le_bytes()))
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
