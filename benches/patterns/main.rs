//! `single-patterns GRAPH` prints, for each pattern of the sample, its name, its best seconds on one thread, the
//! sum of its column, and its edges. `benches/patterns.py` sets those beside SCOPE's.
//!
//! `single-patterns GRAPH walked` times patterns of 7 and 8 nodes, compiled and given at run time.

use std::error::Error;
use std::time::{Duration, Instant};

use orbit_kernels::catalogue::Pattern;
use orbit_kernels::{Family, Graph, Query, Table};

include!(concat!(env!("OUT_DIR"), "/sample.rs"));

/// At least so many turns are taken, for at least so long.
const TURNS: usize = 3;
const LEAST_TIME: Duration = Duration::from_millis(100);

fn main() -> Result<(), Box<dyn Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let graph =
        orbit_benches::graph(&std::env::args().nth(1).ok_or("usage: single-patterns GRAPH [walked]")?)?;
    if std::env::args().nth(2).is_some() {
        for (edges, compiled) in LARGE {
            let parsed = [Pattern::new(compiled.names()[0], edges)?];
            let queries = [Query::patterns(compiled), Query::new(Family::Patterns).of_patterns(&parsed)];
            let ([compiled, walked], tables) = in_turns(&queries, &graph)?;
            assert_eq!(tables[0], tables[1]);
            println!(
                "compiled {compiled:.5} s, walked {walked:.5} s, {:.2} times as long: {edges}",
                walked / compiled
            );
        }
        return Ok(());
    }
    for (edges, pattern) in SAMPLE {
        let ([best], tables) = in_turns(&[Query::patterns(pattern)], &graph)?;
        let sum: u128 = tables[0].as_slice().iter().map(|&count| u128::from(count)).sum();
        println!("{} {best} {sum} {edges}", pattern.names()[0]);
    }
    Ok(())
}

/// The best seconds of each, and its table.
fn in_turns<const N: usize>(
    queries: &[Query; N],
    graph: &Graph,
) -> Result<([f64; N], Vec<Table>), Box<dyn Error>> {
    let (mut best, mut tables) = ([f64::INFINITY; N], Vec::new());
    let first_start = Instant::now();
    for _ in (0..).take_while(|&turn| turn < TURNS || first_start.elapsed() < LEAST_TIME) {
        tables.clear();
        for (query, best) in queries.iter().zip(&mut best) {
            let (unranked, start) = (graph.clone(), Instant::now());
            tables.push(query.table(&unranked)?);
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    Ok((best, tables))
}
