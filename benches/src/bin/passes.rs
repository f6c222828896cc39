//! Where the time goes: `passes node|edge|total SIZE THREADS GRAPH [TABLE]` counts once, as the command does, and prints
//! the milliseconds of each stage, a line each. TABLE gets the counts as little-endian 64-bit words.
//! `passes export GRAPH FILE` writes a graph in ORCA's format.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::ops::{ControlFlow, Range};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use orbit_kernels::{Counter, Engine, Tuning};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if let [command, graph, path] = &arguments[..]
        && command == "export"
    {
        return orbit_benches::export(&orbit_benches::graph(graph)?, path);
    }
    let [kind, size, threads, graph, table @ ..] = &arguments[..] else {
        return Err("usage: passes node|edge|total SIZE THREADS GRAPH [TABLE]".into());
    };
    rayon::ThreadPoolBuilder::new().num_threads(threads.parse()?).use_current_thread().build_global()?;
    let (graph, size) = (orbit_benches::graph(graph)?, size.parse()?);
    let mut file = table.first().map(File::create).transpose()?.map(BufWriter::new);

    let (mut writing, mut written) = (Duration::ZERO, Ok(()));
    let mut write = |_: Range<usize>, counts: &[u128]| {
        if let Some(file) = &mut file {
            let start = Instant::now();
            written = counts.iter().try_for_each(|&count| file.write_all(&(count as u64).to_le_bytes()));
            writing += start.elapsed();
        }
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let marks = Mutex::new(vec![(String::new(), Instant::now())]);
    let mark = |stage: &str| marks.lock().expect("no thread panics").push((stage.to_owned(), Instant::now()));
    let tuning = Tuning { after_stage: Some(&mark), ..Tuning::default() };
    let counter = Counter::new().wide().engine(Engine::Decomposition).tuning(tuning);
    match kind.as_str() {
        "node" => counter.stream_nodes(size, &graph, write)?,
        "edge" => counter.stream_edges(size, &graph, write)?,
        _ => _ = write(0..1, &counter.graphlet_totals(size, &graph)?),
    }
    let mut marks = marks.into_inner()?;
    marks.push(("rows".to_owned(), Instant::now() - writing));
    for pair in marks.windows(2) {
        println!("{} {:.3}", pair[1].0, 1e3 * (pair[1].1 - pair[0].1).as_secs_f64());
    }
    written?;
    Ok(file.as_mut().map_or(Ok(()), Write::flush)?)
}
