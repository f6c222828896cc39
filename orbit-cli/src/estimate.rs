//! What `--estimate` prints.

use anyhow::Result;
use orbit_kernels::catalogue::Pattern;
use orbit_kernels::io::OutputFormat;
use orbit_kernels::{Engine, Query};

use crate::messages;
use crate::output::Output;
use crate::rows::Rows;
use crate::units::{size, time};

/// Work that may take longer says so before it starts.
pub const SECONDS_WORTH_A_WARNING: f64 = 30.0;
/// The program, and what it holds of each node and edge that it has read.
const BYTES_OF_THE_PROGRAM: f64 = 12e6;
const BYTES_OF_A_NODE: f64 = 50.0;
const BYTES_OF_AN_EDGE: f64 = 10.0;
/// A count and its separator, as text: from 2 where nearly all are zero, to about 6 in dense networks.
const BYTES_OF_A_COUNT: f64 = 3.2;
const BYTES_OF_A_NAME: f64 = 8.0;

pub fn print(query: Query, rows: &Rows, format: OutputFormat) -> Result<()> {
    let (is_sparse, estimates) = (query.is_sparse(), rows.estimates(&query.wide())?);
    let seconds = estimates.iter().fold(0.0, |sum, own| sum + own.seconds);
    let slowest = estimates.iter().max_by(|a, b| a.seconds.total_cmp(&b.seconds));
    let engine = format!("{:?}", slowest.map_or(Engine::Equations, |own| own.engine)).to_lowercase();
    Output::standard().write(|out| writeln!(out, "{engine} {seconds:.3}"))?;

    let graphs = rows.collection.graphs.iter();
    let held = graphs
        .map(|own| BYTES_OF_A_NODE * own.node_count() as f64 + BYTES_OF_AN_EDGE * own.edge_count() as f64);
    let peak = BYTES_OF_THE_PROGRAM
        + held.sum::<f64>()
        + estimates.iter().map(|own| own.bytes).max().unwrap_or(0) as f64;
    let of_a_row = |columns: usize| match format {
        OutputFormat::Npy => 8.0 * columns as f64,
        _ => BYTES_OF_A_NAME + BYTES_OF_A_COUNT * columns as f64,
    };
    let output = estimates.iter().fold(0.0, |sum, own| sum + own.rows as f64 * of_a_row(own.columns));
    let rest = if is_sparse {
        " beside the sparse result, whose size only a count tells".to_owned()
    } else {
        format!(", and {} of output", size(output))
    };
    messages::note(format_args!(
        "about {} on one thread, {:.0} MB at the peak{rest}",
        time(seconds),
        peak / 1e6
    ));
    Ok(())
}

/// Notes if some patterns that are found one by one would take long.
pub fn warn_if_costly(query: &Query, rows: &Rows, patterns: &[Pattern]) -> Result<()> {
    let large = Vec::from_iter(
        patterns.iter().filter(|pattern| pattern.node_count() > 6).map(|own| format!("`{}`", own.name())),
    );
    if large.is_empty() || messages::is_quiet() {
        return Ok(());
    }
    let seconds: f64 = rows.estimates(&query.clone().wide())?.iter().map(|own| own.seconds).sum();
    if seconds > SECONDS_WORTH_A_WARNING {
        messages::note(format_args!(
            "this is costly: the copies of {} are found one by one, in an estimated {} on one thread",
            large.join(" and "),
            time(seconds)
        ));
    }
    Ok(())
}
