//! What `--estimate` prints.

use anyhow::Result;
use orbit_kernels::io::OutputFormat;
use orbit_kernels::{Engine, Query};

use crate::messages;
use crate::output::Output;
use crate::rows::Rows;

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

fn time(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{seconds:.3} s"),
        ..100.0 => format!("{seconds:.1} s"),
        ..6e3 => format!("{:.0} minutes", seconds / 60.0),
        ..2e5 => format!("{:.1} hours", seconds / 3600.0),
        _ => format!("{:.0} days", seconds / 86_400.0),
    }
}

pub fn size(bytes: f64) -> String {
    match bytes {
        ..1e6 => format!("{:.0} kB", (bytes / 1e3).ceil()),
        ..1e10 => format!("{:.1} MB", bytes / 1e6),
        _ => format!("{:.0} GB", bytes / 1e9),
    }
}
