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
        check_pair([&totals[0], other], |lacking| {
            let (lacks, has) = if lacking == 0 { (1, place) } else { (place, 1) };
            [format!("graph {lacks} of {}", totals.len()), format!("graph {has}")]
        })?;
    }
    Ok(())
}

/// The same for two. Told which of them lacks a graphlet, `names` names that one and then the other.
pub(super) fn check_pair(totals: [&[u128]; 2], names: impl Fn(usize) -> [String; 2]) -> Result<(), Error> {
    let lacks = |graph: usize, graphlet: Graphlet| totals[graph][graphlet.index()] == 0;
    let mut graphlets = (FIRST..totals[0].len()).filter_map(Graphlet::new);
    let Some(graphlet) = graphlets.find(|&graphlet| lacks(0, graphlet) != lacks(1, graphlet)) else {
        return Ok(());
    };
    let [lacking, having] = names(if lacks(0, graphlet) { 0 } else { 1 });
    let edges: Vec<_> = graphlet.edges().iter().map(|(a, b)| format!("{a}-{b}")).collect();
    Err(Error::InvalidArgument(format!(
        "rgf is undefined: {lacking} lacks graphlet {graphlet} ({}), which {having} has; \
         the measure rgf-yaveroglu allows that",
        edges.join(" "),
    )))
}
