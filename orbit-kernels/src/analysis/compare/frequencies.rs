//! The logarithmic frequencies behind the relative graphlet frequency distance.

use crate::Error;
use crate::catalogue::Graphlet;

/// The edge is left out.
const FIRST: usize = 1;

/// Pržulj, Corneil and Jurisica's −ln(N / T). An absent graphlet gets 0, so run [`check_alike`] first.
pub(super) fn original(totals: &[u128]) -> Vec<f64> {
    scaled(totals, |count, all| if count == 0.0 { 0.0 } else { -(count / all).ln() })
}

/// Yaveroğlu's −ln(N) / ln(T). A lone graphlet would give 0 / 0; it gets 0, as any count of 1 does.
pub(super) fn yaveroglu(totals: &[u128]) -> Vec<f64> {
    scaled(totals, |count, all| if count <= 1.0 { 0.0 } else { -count.ln() / all.ln() })
}

fn scaled(totals: &[u128], frequency: fn(f64, f64) -> f64) -> Vec<f64> {
    let counts = totals[FIRST..].iter().map(|&count| count as f64);
    let all = counts.clone().sum();
    counts.map(|count| frequency(count, all)).collect()
}

/// Fails unless all graphs lack the same graphlets.
pub(super) fn check_alike(totals: &[Vec<u128>]) -> Result<(), Error> {
    for (place, other) in (1..).zip(totals) {
        let first = &totals[0];
        let mut graphlets = (FIRST..first.len()).filter_map(Graphlet::new);
        if let Some(graphlet) = graphlets.find(|g| (first[g.index()] == 0) != (other[g.index()] == 0)) {
            let (lacks, has) = if first[graphlet.index()] == 0 { (1, place) } else { (place, 1) };
            let edges: Vec<_> = graphlet.edges().iter().map(|(a, b)| format!("{a}-{b}")).collect();
            return Err(Error::InvalidArgument(format!(
                "rgf is undefined: graph {lacks} of {} lacks graphlet {graphlet} ({}), which graph {has} has; \
                 the measure rgf-yaveroglu allows that",
                totals.len(),
                edges.join(" "),
            )));
        }
    }
    Ok(())
}
