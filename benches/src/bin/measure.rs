//! Our side of `compare.py`.
//!
//! `measure export GRAPH FILE` writes a graph in ORCA's format.
//! `measure node|gross|edge|total|gross-total SIZE ENGINE THREADS TABLE GRAPH…` prints the best time in seconds,
//! and writes the counts to TABLE as little-endian 64-bit words, unless that is `-`. Several graphs are counted as a collection.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::time::Instant;

use orbit_kernels::{Counter, Engine, Graph};

const REPEATS: usize = 3;
/// A count that takes longer is not repeated.
const LONG: f64 = 20.0;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["export", graph, path] => export(&orbit_benches::graph(graph)?, path),
        [kind, size, engine, threads, table, graphs @ ..] => {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads.parse()?)
                .use_current_thread()
                .build_global()?;
            let engine = match *engine {
                "equations" => Engine::Equations,
                "decomposition" => Engine::Decomposition,
                _ => Engine::Auto,
            };
            let graphs: Vec<_> =
                graphs.iter().map(|graph| orbit_benches::graph(graph)).collect::<Result<_, _>>()?;
            time(
                Counter::new().engine(engine).gross(kind.starts_with("gross")),
                kind,
                size.parse()?,
                graphs,
                table,
            )
        }
        _ => Err("see the top of measure.rs for the arguments".into()),
    }
}

fn export(graph: &Graph, path: &str) -> Result<(), Box<dyn Error>> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "{} {}", graph.node_count(), graph.edge_count())?;
    graph.edges().iter().try_for_each(|(a, b)| writeln!(file, "{} {}", a.min(b), a.max(b)))?;
    Ok(file.flush()?)
}

fn time(
    counter: Counter,
    kind: &str,
    size: usize,
    graphs: Vec<Graph>,
    path: &str,
) -> Result<(), Box<dyn Error>> {
    let (mut best, mut tables, mut totals) = (f64::INFINITY, Vec::new(), Vec::new());
    for _ in 0..REPEATS {
        tables.clear();
        // A graph keeps its ranking, which is part of what is timed.
        let unranked = graphs.clone();
        let start = Instant::now();
        match (kind, &unranked[..]) {
            ("total" | "gross-total", [graph]) => totals = counter.graphlet_totals(size, graph)?,
            ("edge", [graph]) => tables.push(counter.edge_table(size, graph)?),
            (_, [graph]) => tables.push(counter.node_table(size, graph)?),
            _ => tables = counter.node_tables(size, &unranked)?,
        }
        best = best.min(start.elapsed().as_secs_f64());
        if best > LONG {
            break;
        }
    }
    println!("{best}");
    if path != "-" {
        let mut file = BufWriter::new(File::create(path)?);
        let totals: Vec<u64> = totals.into_iter().map(u64::try_from).collect::<Result<_, _>>()?;
        tables
            .iter()
            .flat_map(|table| table.as_slice())
            .chain(&totals)
            .try_for_each(|count| file.write_all(&count.to_le_bytes()))?;
        file.flush()?;
    }
    Ok(())
}
