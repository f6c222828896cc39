//! Tests of the counts for pairs of nodes, and of patterns that are given at run time.
#![cfg(all(feature = "adjacency", feature = "directed", feature = "patterns"))]

mod adjacency;
mod listed_pairs;
mod oracle;
mod patterns;

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}
