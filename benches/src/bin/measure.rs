//! Our side of `compare.py`.
//!
//! `measure export GRAPH FILE` writes a graph in ORCA's format.
//! `measure node|gross|edge|cliques|total|gross-total|directed|directed-total SIZE ENGINE THREADS TABLE GRAPH…` prints the best time in seconds,
//! and writes the counts to TABLE as little-endian 64-bit words, unless that is `-`. Several graphs are counted as a collection.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::time::Instant;

use orbit_kernels::catalogue::Orbit;
use orbit_kernels::{Counter, Engine, Table};

const REPEATS: usize = 3;
/// A count that takes longer is not repeated.
const LONG: f64 = 20.0;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["export", graph, path] => orbit_benches::export(&orbit_benches::graph(graph)?, path),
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
            let (counter, size) =
                (Counter::new().engine(engine).gross(kind.starts_with("gross")), size.parse()?);
            if let (true, [graph]) = (kind.starts_with("directed"), graphs) {
                return time(&orbit_benches::digraph(graph)?, table, |graph| match *kind {
                    "directed" => Ok(vec![counter.directed().node_table(size, graph)?.into_vec()]),
                    _ => narrowed(counter.directed().graphlet_totals(size, graph)?),
                });
            }
            let graphs: Vec<_> =
                graphs.iter().map(|graph| orbit_benches::graph(graph)).collect::<Result<_, _>>()?;
            time(&graphs, table, |graphs| match (*kind, &graphs[..]) {
                ("total" | "gross-total", [graph]) => narrowed(counter.graphlet_totals(size, graph)?),
                ("cliques", [graph]) => Ok(vec![
                    counter.node_columns(size, graph, Orbit::parse_list("cliques", size)?)?.into_vec(),
                ]),
                ("edge", [graph]) => Ok(vec![counter.edge_table(size, graph)?.into_vec()]),
                (_, [graph]) => Ok(vec![counter.node_table(size, graph)?.into_vec()]),
                _ => Ok(counter.node_tables(size, graphs)?.into_iter().map(Table::into_vec).collect()),
            })
        }
        _ => Err("see the top of measure.rs for the arguments".into()),
    }
}

type Tables = Result<Vec<Vec<u64>>, Box<dyn Error>>;

fn narrowed(totals: Vec<u128>) -> Tables {
    Ok(vec![totals.into_iter().map(u64::try_from).collect::<Result<_, _>>()?])
}

fn time<G: Clone>(graphs: &G, path: &str, count: impl Fn(&G) -> Tables) -> Result<(), Box<dyn Error>> {
    let (mut best, mut tables) = (f64::INFINITY, Vec::new());
    for _ in 0..REPEATS {
        tables.clear();
        // A graph keeps its ranking, which is part of what is timed.
        let unranked = graphs.clone();
        let start = Instant::now();
        tables = count(&unranked)?;
        best = best.min(start.elapsed().as_secs_f64());
        if best > LONG {
            break;
        }
    }
    println!("{best}");
    if path != "-" {
        let mut file = BufWriter::new(File::create(path)?);
        tables.iter().flatten().try_for_each(|count| file.write_all(&count.to_le_bytes()))?;
        file.flush()?;
    }
    Ok(())
}
