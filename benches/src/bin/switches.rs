//! Whether the nulls have forgotten their graph: `switches SIZE NULLS MOVES GRAPH…`, on directed graphs.
//!
//! It draws nulls with MOVES for each edge, and others with twice as many, and sets the change in each graphlet's mean
//! against its standard error. By chance alone the root mean square is near 1.

use std::error::Error;
use std::time::Instant;

use orbit_kernels::Counter;
use orbit_kernels::motifs::Study;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [size, nulls, moves, graphs @ ..] = &arguments[..] else {
        return Err("usage: switches SIZE NULLS MOVES GRAPH…".into());
    };
    let (nulls, moves): (usize, usize) = (nulls.parse()?, moves.parse()?);
    for description in graphs {
        let study = Study::directed(Counter::new(), size.parse()?, &orbit_benches::digraph(description)?)?;
        let start = Instant::now();
        let usual = study.clone().seed(1).switches(moves).significance(nulls)?;
        let seconds = start.elapsed().as_secs_f64();
        let longer = study.seed(2).switches(2 * moves).significance(nulls)?;
        let pairs = usual.iter().zip(&longer).filter(|(a, b)| a.sd + b.sd > 0.0);
        let changes = Vec::from_iter(
            pairs.map(|(a, b)| (a.mean - b.mean).abs() * (nulls as f64).sqrt() / a.sd.hypot(b.sd)),
        );
        let square: f64 = changes.iter().map(|change| change * change / changes.len() as f64).sum();
        println!(
            "{}: {seconds:.2} s; {} means change by {:.2} errors in the root mean square, and at most {:.2}",
            orbit_benches::name(description),
            changes.len(),
            square.sqrt(),
            changes.iter().copied().fold(0.0, f64::max),
        );
    }
    Ok(())
}
