//! `single-patterns GRAPH` prints, for each pattern of the sample, its name, the best seconds of three on one thread, the
//! sum of its column, and its edges. `benches/patterns.py` sets those beside SCOPE's.

use std::error::Error;
use std::time::Instant;

include!(concat!(env!("OUT_DIR"), "/sample.rs"));

fn main() -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let graph = orbit_benches::graph(&std::env::args().nth(1).ok_or("usage: single-patterns GRAPH")?)?;
    for (edges, pattern) in SAMPLE {
        let (mut best, mut sum) = (f64::INFINITY, 0u128);
        for _ in 0..3 {
            let (unranked, start) = (graph.clone(), Instant::now());
            let table = orbit_kernels::Counter::new().pattern_table(pattern, &unranked)?;
            best = best.min(start.elapsed().as_secs_f64());
            sum = table.as_slice().iter().map(|&count| u128::from(count)).sum();
        }
        println!("{} {best} {sum} {edges}", pattern.names()[0]);
    }
    Ok(())
}
