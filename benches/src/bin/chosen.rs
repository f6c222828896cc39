//! What chosen columns cost beside the whole table at six nodes, on one thread: `chosen GRAPH…` prints Markdown.

use std::error::Error;
use std::time::Instant;

use orbit_kernels::catalogue::Orbit;
use orbit_kernels::{Counter, Graph, Table};

const SIZE: usize = 6;

fn main() -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let (first, all) = (Orbit::up_to(SIZE - 1)?.len(), Orbit::up_to(SIZE)?.len());
    let sample = fastrand::Rng::with_seed(1).choose_multiple(first..all, 20);
    println!(
        "| Graph | Table, s | Cliques, × cheaper | One gross orbit | One induced orbit | All 480, chosen |"
    );
    println!("|---|--:|--:|--:|--:|--:|");
    for description in std::env::args().skip(1) {
        let graph = orbit_benches::graph(&description)?;
        let table = seconds(&graph, |graph| Counter::new().node_table(SIZE, graph))?;
        let gain = |gross, orbits: &[usize]| {
            let count =
                |graph: &Graph| Counter::new().gross(gross).node_columns(SIZE, graph, orbits.iter().copied());
            seconds(&graph, count).map(|seconds| table / seconds)
        };
        let singles = |gross| -> Result<String, orbit_kernels::Error> {
            let mut gains =
                sample.iter().map(|&orbit| gain(gross, &[orbit])).collect::<Result<Vec<_>, _>>()?;
            gains.sort_by(f64::total_cmp);
            Ok(format!("{:.1} ({:.1} to {:.0})", (gains[9] + gains[10]) / 2.0, gains[0], gains[19]))
        };
        let (cliques, every) =
            (gain(false, &Orbit::parse_list("cliques", SIZE)?)?, gain(false, &Vec::from_iter(0..all))?);
        let name = orbit_benches::name(&description);
        println!(
            "| `{name}` | {table:.2} | {cliques:.0} | {} | {} | {every:.2} |",
            singles(true)?,
            singles(false)?
        );
    }
    Ok(())
}

/// The best of three runs, or of as many as start within half a second.
fn seconds(
    graph: &Graph,
    count: impl Fn(&Graph) -> Result<Table, orbit_kernels::Error>,
) -> Result<f64, orbit_kernels::Error> {
    let (began, mut best) = (Instant::now(), f64::INFINITY);
    for _ in (0..3).take_while(|_| began.elapsed().as_secs_f64() < 0.5) {
        let (unranked, start) = (graph.clone(), Instant::now());
        let _kept = count(&unranked)?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}
