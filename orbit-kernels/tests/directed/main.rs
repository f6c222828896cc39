//! Tests of directed counts, motifs and instances, through the public API.
#![cfg(feature = "directed")]

mod against_oracle;
mod inputs;
mod instances;
mod motifs;
mod names;
mod nulls;
mod oracle;
mod reference;

use fastrand::Rng;
use orbit_kernels::DiGraph;

/// By the seed: sparse, dense, two-sided or hub-heavy, and with few mutual pairs or many.
fn small(seed: u64, nodes: u32) -> DiGraph {
    let mut random = Rng::with_seed(seed);
    let mutual = [0.0, 0.3, 0.9][seed as usize % 3];
    let mut arcs = Vec::new();
    for (a, b) in (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let hub_heavy = if a < 3 { 0.85 } else { 0.15 };
        if random.f64()
            < [3.0 / f64::from(nodes), 0.8, 0.6 * f64::from((a + b) % 2), hub_heavy][seed as usize % 4]
        {
            let (from, to) = if random.bool() { (a, b) } else { (b, a) };
            arcs.push((from, to));
            arcs.extend((random.f64() < mutual).then_some((to, from)));
        }
    }
    random.shuffle(&mut arcs);
    DiGraph::with_nodes(nodes as usize, arcs).unwrap()
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}
