//! Writes a matrix's entries as its rows are made.

use std::io::{self, Write};
use std::ops::ControlFlow;

use anyhow::Result;
use orbit_kernels::io::{Network, OutputFormat, ParquetWriter};
use orbit_kernels::{Error, Query};

use crate::name_cells::NameCells;
use crate::output::Output;
use crate::progress::Progress;
use crate::records;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Table(OutputFormat),
    MatrixMarket,
}

impl Format {
    pub fn of(given: Option<&str>, output: &Output) -> Result<Self> {
        if given.or(output.extension()).is_some_and(|name| name.eq_ignore_ascii_case("mtx")) {
            return Ok(Self::MatrixMarket);
        }
        Ok(Self::Table(records::format_for(output.checked_format(given.map(str::parse).transpose()?)?)?))
    }

    pub fn is_packed(self) -> bool {
        self == Self::Table(OutputFormat::Parquet)
    }
}

pub struct Entries<'a> {
    /// For one matrix.
    pub query: Query<'a>,
    pub network: &'a Network,
    /// The node of each row, if they are chosen.
    pub sources: Option<&'a [u32]>,
    /// Whether only those above the diagonal are written.
    pub is_halved: bool,
}

/// Gets a source, with its targets and their counts.
type WriteRow<'a> = &'a mut dyn FnMut(u32, &[u32], &[u64]) -> io::Result<()>;

impl Entries<'_> {
    pub fn write(&self, format: Format, output: &Output) -> Result<()> {
        let mut failure = None;
        let written = output.write(|out| {
            let mut each_row = |activity: &str, write: WriteRow| {
                let progress = (!output.is_terminal()).then(|| Progress::new(activity));
                // Any error keeps the old file.
                self.each_row(progress.as_ref(), write).unwrap_or_else(|error| {
                    failure = Some(error);
                    Err(io::ErrorKind::Other.into())
                })
            };
            match format {
                Format::MatrixMarket => self.write_matrix_market(out, &mut each_row),
                Format::Table(OutputFormat::Parquet) => {
                    let (mut file, names) = (
                        ParquetWriter::new(out, &["source", "target"], &["count"], &[])?,
                        &self.network.names,
                    );
                    each_row("counting", &mut |source, targets, counts| {
                        targets.iter().zip(counts).try_for_each(|(&target, &count)| {
                            file.push(
                                [source, target].into_iter().filter_map(|node| names.get(node)),
                                [count.into()],
                                [],
                            )
                        })
                    })?;
                    file.finish()
                }
                Format::Table(format) => {
                    let (mut cells, mut text) = (NameCells::new(&self.network.names, format), Vec::new());
                    writeln!(out, "{}", ["source", "target", "count"].join(cells.separator()))?;
                    each_row("counting", &mut |source, targets, counts| {
                        text.clear();
                        for (&target, &count) in targets.iter().zip(counts) {
                            text.extend_from_slice(cells.of(source));
                            text.extend_from_slice(cells.of(target));
                            push_number(&mut text, count, b'\n');
                        }
                        out.write_all(&text)
                    })
                }
            }
        });
        failure.map_or(written, |error| Err(error.into()))
    }

    /// Its header states the number of entries, so the rows are made twice. Half a matrix is the one below the diagonal.
    fn write_matrix_market(
        &self,
        out: &mut dyn Write,
        each_row: &mut dyn FnMut(&str, WriteRow) -> io::Result<()>,
    ) -> io::Result<()> {
        let (mut entries, mut text, nodes) = (0, Vec::new(), self.network.names.len());
        each_row("measuring", &mut |_, targets, _| {
            entries += targets.len();
            Ok(())
        })?;
        let symmetry = if self.is_halved { "symmetric" } else { "general" };
        writeln!(out, "%%MatrixMarket matrix coordinate integer {symmetry}\n{nodes} {nodes} {entries}")?;
        each_row("counting", &mut |source, targets, counts| {
            text.clear();
            for (&target, &count) in targets.iter().zip(counts) {
                let place = if self.is_halved { [target, source] } else { [source, target] };
                place.into_iter().for_each(|node| push_number(&mut text, u64::from(node) + 1, b' '));
                push_number(&mut text, count, b'\n');
            }
            out.write_all(&text)
        })
    }

    fn each_row(&self, progress: Option<&Progress>, write: WriteRow) -> Result<io::Result<()>, Error> {
        let (show, mut written) = (|share| progress.iter().for_each(|progress| progress.set(share)), Ok(()));
        self.query.clone().progress(&show).stream_matrices(self.network, |rows, blocks| {
            written = rows.enumerate().try_for_each(|(place, row)| {
                let (source, (targets, counts)) =
                    (self.sources.map_or(row as u32, |own| own[row]), blocks[0].row(place));
                let first =
                    if self.is_halved { targets.partition_point(|&target| target < source) } else { 0 };
                write(source, &targets[first..], &counts[first..])
            });
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(written)
    }
}

fn push_number(text: &mut Vec<u8>, number: u64, after: u8) {
    text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
    text.push(after);
}
