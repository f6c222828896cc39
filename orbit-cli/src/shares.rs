//! `--normalise`: two-mode counts as shares.

use std::time::Instant;

use anyhow::Result;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use orbit_kernels::io::OutputFormat;
use orbit_kernels::normalise::{Normalisation, Shares};
use orbit_kernels::{Family, Query, Root};

use crate::failure;
use crate::output::Output;
use crate::progress::Progress;
use crate::records::{self, Headings};
use crate::rows::Rows;
use crate::table::Times;

/// The help lists only the names that suit the root. The others are left for [`check`], which says why they do not.
pub fn names(root: Root) -> impl TypedValueParser<Value = Normalisation> {
    let query = Query::new(Family::TwoMode).size(2).root(root);
    let suits = |name: &str| name.parse().and_then(|own: Normalisation| own.check(&query)).is_ok();
    PossibleValuesParser::new(Normalisation::names().map(|name| PossibleValue::new(name).hide(!suits(name))))
        .try_map(|name| name.parse::<Normalisation>())
}

pub fn check(normalisation: Normalisation, query: &Query, format: OutputFormat) -> Result<()> {
    if !matches!(format, OutputFormat::Tsv | OutputFormat::Csv | OutputFormat::Parquet) {
        return Err(failure::usage(
            "--normalise gives fractions, so its table is TSV, CSV or Parquet".into(),
        ));
    }
    Ok(normalisation.check(query)?)
}

/// With the rows and columns that the counts would have.
pub fn write(
    normalisation: Normalisation,
    query: Query,
    rows: &Rows,
    format: OutputFormat,
    output: &Output,
) -> Result<Times> {
    let (start, columns) = (Instant::now(), query.headings()?);
    let shares = count(normalisation, query, rows)?;
    let counting = start.elapsed();
    let reals = columns.iter().map(String::as_str).collect();
    records::write(
        output,
        format,
        &Headings { texts: rows.keys().to_vec(), counts: Vec::new(), reals },
        |records| {
            shares.iter().flat_map(Shares::iter).enumerate().try_for_each(|(row, cells)| {
                records.push(&Vec::from_iter(rows.names_of(row).iter().map(|name| &**name)), &[], cells)
            })
        },
    )?;
    Ok(Times { counting, writing: start.elapsed() - counting })
}

/// The totals of one graph, with a line for each motif.
pub fn write_list(
    normalisation: Normalisation,
    query: Query,
    rows: &Rows,
    format: OutputFormat,
    output: &Output,
) -> Result<()> {
    let motifs = query.headings()?;
    let shares = count(normalisation, query, rows)?.into_iter().flat_map(Shares::into_vec);
    let headings = Headings { texts: vec!["graphlet"], counts: Vec::new(), reals: vec!["share"] };
    records::write(output, format, &headings, |records| {
        motifs.iter().zip(shares).try_for_each(|(motif, share)| records.push(&[motif], &[], &[share]))
    })
}

fn count(normalisation: Normalisation, query: Query, rows: &Rows) -> Result<Vec<Shares>> {
    let progress = Progress::new("counting");
    Ok(rows.shares(&query.wide().progress(&|share| progress.set(share)), normalisation)?)
}
