//! What the stages decided about a file, for a person to check.

use std::collections::BTreeSet;
use std::fmt;
use std::io::Read;
use std::path::Path;

use orbit_formats::{Findings, Listing, ReadError, Remark};

use super::format::InputFormat;
use super::network::Network;
use super::reader::Reader;
use super::summary::Totals;

/// What a file was taken for and why, and what was read from it. It prints as `orbits inspect` does.
///
/// ```
/// use orbit_kernels::io::{InputFormat, Reader};
///
/// let inspection = Reader::new().inspect("path.txt", "3 2\n2\n1 3\n2\n".as_bytes())?;
/// assert_eq!(inspection.format, InputFormat::Metis);
/// assert!(inspection.reasons[0].contains("at both ends"));
/// assert!(inspection.guesses[0].contains("--input-format"));
/// assert!(inspection.to_string().contains("1 -- 2"));
/// # Ok::<(), orbit_kernels::io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inspection {
    /// The verdict.
    pub format: InputFormat,
    /// The evidence for it.
    pub reasons: Vec<String>,
    /// Each guess, with the option that overrules it.
    pub guesses: Vec<String>,
    /// What comes before the verdict and after the guesses, as labels and values.
    source: Vec<(&'static str, String)>,
    origin: String,
    first_edges: Vec<String>,
    totals: Vec<(&'static str, usize)>,
}

impl Reader {
    /// Reads a stream, and tells how. See [`Inspection`] for an example.
    pub fn inspect(&self, name: &str, source: impl Read) -> Result<Inspection, ReadError> {
        let mut contents = Contents::default();
        let findings = self.0.inspect(name, source, &mut |listing| contents.add(listing))?;
        Ok(Inspection::new(findings, &contents))
    }

    /// Reads a file, and tells how.
    ///
    /// ```
    /// let error = orbit_kernels::io::Reader::new().inspect_path("missing.csv").unwrap_err();
    /// assert!(error.io_error().is_some());
    /// ```
    pub fn inspect_path(&self, path: impl AsRef<Path>) -> Result<Inspection, ReadError> {
        let mut contents = Contents::default();
        let findings = self.0.inspect_path(path.as_ref(), &mut |listing| contents.add(listing))?;
        Ok(Inspection::new(findings, &contents))
    }
}

#[derive(Default)]
struct Contents {
    totals: Totals,
    labels: BTreeSet<String>,
}

impl Contents {
    fn add(&mut self, listing: Listing) -> Result<(), Remark> {
        let network = Network::new(listing)?;
        network.add_to(&mut self.totals);
        self.labels.extend(network.node_labels.into_iter().flatten());
        Ok(())
    }
}

impl Inspection {
    fn new(findings: Findings, Contents { totals: sums, labels }: &Contents) -> Self {
        let Findings { source, format, reasons, account, first_edges, first_side } = findings;
        let mut totals = Vec::new();
        if sums.graphs > 1 {
            totals.push(("Graphs", sums.graphs));
        }
        totals.push(("Nodes", sums.nodes));
        if let Some(rows) = first_side {
            totals.push(("First side", rows));
        }
        totals.push(("Edges", sums.edges));
        totals.extend(sums.arcs.map(|arcs| ("Arcs", arcs)));
        totals.extend([("Loops", sums.dropped.loops), ("Repeats", sums.dropped.repeats)]);
        for (label, count) in [("Unwanted", account.source.unwanted), ("Labels", labels.len())] {
            if count > 0 {
                totals.push((label, count));
            }
        }
        let (guesses, origin) = (account.notes, account.source.words);
        Self { format: InputFormat::of(format), reasons, guesses, source, origin, first_edges, totals }
    }
}

impl fmt::Display for Inspection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut section = |label: &str, lines: &[String]| {
            let first = lines.first().map_or("none", |line| line);
            writeln!(f, "{label:<13}{first}")?;
            lines.iter().skip(1).try_for_each(|line| writeln!(f, "{:<13}{line}", ""))
        };
        for (label, value) in &self.source {
            section(label, std::slice::from_ref(value))?;
        }
        section("Format", &[self.format.name().to_owned()])?;
        section("Because", &self.reasons)?;
        section("Guesses", &self.guesses)?;
        if matches!(self.format, InputFormat::Adjacency | InputFormat::TwoMode) {
            section("Read", std::slice::from_ref(&self.origin))?;
        }
        section("First edges", &self.first_edges)?;
        self.totals.iter().try_for_each(|(label, total)| section(label, &[total.to_string()]))
    }
}
