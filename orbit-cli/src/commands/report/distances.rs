//! The distances between the graphs of a report.

use anyhow::Result;
use orbit_kernels::compare::Measure;
use orbit_kernels::{Counter, Error, Graph};
use serde_json::{Value, json};

use super::profile::Profile;

/// A named matrix for each measure. Where they can, the measures use the counts already made.
pub fn between(profiles: &[Profile], graphs: &[Graph]) -> Result<Vec<Value>> {
    if profiles.len() < 2 {
        return Ok(Vec::new());
    }
    let pairwise = |distance: fn(&Profile, &Profile) -> Result<f64, Error>| {
        profiles
            .iter()
            .map(|a| profiles.iter().map(|b| distance(a, b)).collect())
            .collect::<Result<Vec<Vec<_>>, _>>()
    };
    let disagreement = |a: &Profile, b: &Profile| {
        let agreements = a.distributions.agreements(&b.distributions)?;
        Ok(1.0 - agreements.iter().sum::<f64>() / agreements.len() as f64)
    };
    let frequencies = Measure::RgfYaveroglu.matrix(&Counter::new(), graphs)?;
    let measures = [
        (
            "GCD-11",
            "Correlation distance over 11 orbits",
            pairwise(|a, b| a.correlations[0].distance(&b.correlations[0]))?,
        ),
        (
            "GCD-73",
            "Correlation distance over 73 orbits",
            pairwise(|a, b| a.correlations[1].distance(&b.correlations[1]))?,
        ),
        ("1 − GDDA", "Disagreement of the distributions", pairwise(disagreement)?),
        (
            "RGF distance",
            "Relative frequencies, in Yaveroğlu's form",
            frequencies.iter().map(Vec::from).collect(),
        ),
    ];
    Ok(measures
        .map(|(name, meaning, values)| json!({ "name": name, "meaning": meaning, "values": values }))
        .into())
}
