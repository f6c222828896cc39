//! Spectra, kernels and the measures between nodes, graphs and collections.

mod fits;
mod kernels;
mod measures;
mod models;
mod netemd;
mod sampling;
mod signatures;
mod spectra;

use fastrand::Rng;
use orbit_kernels::Graph;

fn random_graph(seed: u64, nodes: u32, chance: f64) -> Graph {
    let mut rng = Rng::with_seed(seed);
    let pairs = (0..nodes).flat_map(|b| (0..b).map(move |a| (a, b)));
    Graph::with_nodes(nodes as usize, pairs.filter(|_| rng.f64() < chance)).unwrap()
}

/// Graphs of 0 to 12 nodes, from empty to complete.
fn small_graphs() -> Vec<Graph> {
    (0..65).map(|seed| random_graph(seed.into(), seed % 13, f64::from(seed % 5) / 4.0)).collect()
}

fn cycle(nodes: u32) -> Graph {
    Graph::from_edges((0..nodes).map(|node| (node, (node + 1) % nodes))).unwrap()
}

fn star(leaves: u32) -> Graph {
    Graph::from_edges((1..=leaves).map(|leaf| (0, leaf))).unwrap()
}

fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-12, "{found} is not {expected}");
}
