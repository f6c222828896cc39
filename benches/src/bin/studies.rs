//! The manual's other figures: `studies STUDY SIZE GRAPH…` prints a line for each graph, on one thread.
//!
//! The studies are `dynamic`, `filters`, `shards`, `enumeration`, `estimate` and `twin`.

use std::error::Error;
use std::ops::ControlFlow;
use std::time::Instant;

use orbit_kernels::catalogue::{Graphlet, Orbit};
use orbit_kernels::dynamic::DynamicCounter;
use orbit_kernels::generate::{Generator, Model};
use orbit_kernels::lattice::Filters;
use orbit_kernels::shards::{Job, Part};
use orbit_kernels::{Counter, Engine, Graph};

type Line = Result<String, Box<dyn Error>>;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [study, size, graphs @ ..] = &arguments[..] else {
        return Err("usage: studies STUDY SIZE GRAPH…".into());
    };
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let study = match study.as_str() {
        "dynamic" => dynamic,
        "filters" => filters,
        "shards" => shards,
        "enumeration" => enumeration,
        "estimate" => estimate,
        "twin" => twin,
        _ => return Err(format!("there is no study `{study}`").into()),
    };
    for description in graphs {
        println!(
            "{}: {}",
            orbit_benches::name(description),
            study(size.parse()?, &orbit_benches::graph(description)?)?
        );
    }
    Ok(())
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), start.elapsed().as_secs_f64())
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// Updates that remove an existing edge and join a uniform pair in turn, against a recount.
fn dynamic(size: usize, graph: &Graph) -> Line {
    const UPDATES: usize = 1000;
    let recount = (0..3)
        .map(|_| graph.clone())
        .map(|unranked| timed(|| Counter::new().graphlet_totals(size, &unranked)).1)
        .fold(f64::INFINITY, f64::min);
    let (mut counter, mut rng, mut edges) =
        (DynamicCounter::new(size, graph)?, fastrand::Rng::with_seed(1), graph.edges().to_vec());
    let (mut removals, mut additions) = (Vec::new(), Vec::new());
    while additions.len() < UPDATES {
        let [a, b] = [0; 2].map(|_| rng.u32(..graph.node_count() as u32));
        let (added, seconds) = timed(|| counter.add_edge(a, b));
        if added? {
            additions.push(seconds);
            let (a, b) = edges.swap_remove(rng.usize(..edges.len()));
            let (removed, seconds) = timed(|| counter.remove_edge(a, b));
            removals.push(removed.map(|_| seconds)?);
        }
    }
    let [all, removal, addition] =
        [[&removals[..], &additions].concat(), removals, additions].map(|times| 1e6 * median(times));
    Ok(format!(
        "recount {:.1} ms; median update {all:.1} µs, {:.0}× cheaper; removal {removal:.1} µs, addition {addition:.1} µs",
        1e3 * recount,
        1e6 * recount / all
    ))
}

/// The share of nodes with a reduced system, and the share of all cliques that lie at those nodes.
fn filters(size: usize, graph: &Graph) -> Line {
    let (filters, smaller) = (Filters::new(size)?, Orbit::up_to(size - 1)?.len());
    let induced = Counter::new().wide().node_table(size, graph)?;
    let (mut reduced, mut spared, mut cliques) = (0, 0, 0);
    for (row, gross) in induced.iter().zip(induced.to_gross()?.iter()) {
        let last = row.len() - 1;
        cliques += row[last];
        if !filters.zeros(&[&row[..smaller], &gross[smaller..last]].concat())?.is_empty() {
            reduced += 1;
            spared += row[last];
        }
    }
    Ok(format!(
        "{:.1}% of nodes, holding {:.1}% of cliques",
        100.0 * f64::from(reduced) / induced.rows() as f64,
        100.0 * spared as f64 / cliques.max(1) as f64
    ))
}

fn shards(size: usize, graph: &Graph) -> Line {
    const SHARDS: usize = 8;
    let (single, whole) = timed(|| Counter::new().engine(Engine::Decomposition).node_table(size, graph));
    let job = Job::nodes(Counter::new(), size, graph)?;
    let (mut earlier, mut times, mut serial, mut bytes) = (Vec::<Part>::new(), [0.0; SHARDS], 0.0, 0);
    for _ in 0..job.rounds() {
        let (merged, seconds) = timed(|| job.run(&earlier, 0, SHARDS));
        let mut merged = merged?;
        times[0] += seconds;
        for (shard, time) in times.iter_mut().enumerate().skip(1) {
            let (part, seconds) = timed(|| job.run(&earlier, shard, SHARDS));
            let (outcome, merging) = timed(|| merged.merge(&part?));
            outcome?;
            (*time, serial) = (*time + seconds, serial + merging);
        }
        bytes += merged.to_bytes().len();
        earlier.push(merged);
    }
    let (table, finishing) = timed(|| job.finish(&earlier));
    if table? != single? {
        return Err("the shards disagree with the single run".into());
    }
    let (sum, largest) = (times.iter().sum::<f64>(), times.into_iter().fold(0.0, f64::max));
    let (work, balance) = ((sum + serial + finishing) / whole, largest * SHARDS as f64 / sum);
    Ok(format!(
        "single {whole:.2} s; work {work:.2}×; largest shard {balance:.2}× the mean; merging {serial:.2} s, finishing {finishing:.2} s; {} rounds, {} MB a shard",
        job.rounds(),
        bytes >> 20
    ))
}

/// The equations against listing every graphlet of the size, even without crediting its nodes.
fn enumeration(size: usize, graph: &Graph) -> Line {
    let (table, equations) = timed(|| Counter::new().engine(Engine::Equations).node_table(size, graph));
    let mut family = Graphlet::up_to(size)?.filter(|graphlet| graphlet.node_count() == size);
    let (listed, listing) = timed(|| {
        family.try_for_each(|graphlet| graphlet.for_each_instance(graph, |_| ControlFlow::Continue(())))
    });
    table.and(listed)?;
    Ok(format!("equations {equations:.3} s, enumeration {listing:.3} s, {:.1}×", listing / equations))
}

/// Each engine's estimate beside its time, and the choice of `auto`. What would take long is not run.
fn estimate(size: usize, graph: &Graph) -> Line {
    const LONG: f64 = 6.0;
    let mut line = format!("auto is {:?}", Counter::new().estimate_nodes(size, graph)?.engine);
    for engine in [Engine::Equations, Engine::Decomposition] {
        let counter = Counter::new().engine(engine);
        if let Ok(estimate) = counter.estimate_nodes(size, graph) {
            let actual = (estimate.seconds < LONG).then(|| timed(|| counter.node_table(size, graph)).1);
            line += &format!(
                "; {engine:?} {:.4} s expected, {:.4} s taken",
                estimate.seconds,
                actual.unwrap_or(f64::NAN)
            );
        }
    }
    Ok(line)
}

/// How close the 5-node totals come when a graph is made to match those of the size.
fn twin(size: usize, graph: &Graph) -> Line {
    let totals = |graph: &Graph| Counter::new().graphlet_totals(5, graph);
    let (target, start) =
        (totals(graph)?, Model::Geometric.graph(graph.node_count(), graph.edge_count(), 1)?);
    let generator = Generator::new(&target[..Graphlet::up_to(size)?.len()])?.seed(1);
    let (made, seconds) = timed(|| generator.run(&start));
    let gaps = |totals: Vec<u128>| {
        let gaps: Vec<_> = totals
            .iter()
            .zip(&target)
            .map(|(&total, &target)| ((total as f64 + 1.0) / (target as f64 + 1.0)).ln().abs())
            .collect();
        [&gaps[..9], &gaps[9..]].map(|gaps| gaps.iter().sum::<f64>() / gaps.len() as f64)
    };
    Ok(format!(
        "up to 4 nodes and at 5: {:.3?} at the start, {:.3?} after {seconds:.0} s",
        gaps(totals(&start)?),
        gaps(totals(&made?.graph)?)
    ))
}
