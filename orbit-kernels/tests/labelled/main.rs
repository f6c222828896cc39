//! Tests of labelled counts, through the public API.
#![cfg(feature = "labelled")]

mod against_oracle;
mod identities;
mod inputs;
mod oracle;

use fastrand::Rng;
use orbit_kernels::Graph;

/// By the seed: sparse, dense, two-sided or hub-heavy, with labels that are equally common or not.
fn small(seed: u64, nodes: u32, label_count: u32) -> (Graph, Vec<u32>) {
    let mut random = Rng::with_seed(seed);
    let pairs = (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b)));
    let chance = |(a, b): (u32, u32)| match seed % 4 {
        0 => 3.0 / f64::from(nodes),
        1 => 0.7,
        2 => 0.6 * f64::from((a + b) % 2),
        _ => [0.15, 0.85][usize::from(a < 3)],
    };
    let edges = Vec::from_iter(pairs.filter(|&pair| random.f64() < chance(pair)));
    let skew = 1 + (seed / 4 % 2) as i32;
    let labels = (0..nodes).map(|_| (random.f64().powi(skew) * f64::from(label_count)) as u32).collect();
    (Graph::with_nodes(nodes as usize, edges).unwrap(), labels)
}
