//! Tells two graphs apart by their sorted rows, as Floros, Pitsianis and Sun propose.
//!
//! Relabelling a graph only permutes its table's rows, so graphs whose sorted rows differ are not isomorphic.
//! Equal rows prove nothing.
//!
//! ```sh
//! cargo run --release -p orbit-examples --example sorted_rows [FILE FILE]
//! ```

use std::error::Error;

use orbit_kernels::io::Reader;
use orbit_kernels::{Family, Graph, Query};

const LARGEST: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let pairs = match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => classic_pairs()?,
        [a, b] => {
            let read = |path| Reader::new().read_path(path).map_err(|error| error.to_string());
            vec![(format!("{a} and {b}"), read(a)?.graph, read(b)?.graph)]
        }
        _ => return Err("give two graph files, or none".into()),
    };
    for (name, a, b) in pairs {
        match telling_size(&a, &b)? {
            Some(size) => println!("{name}: told apart by graphlets of {size} nodes"),
            None => println!("{name}: alike up to {LARGEST} nodes"),
        }
    }
    Ok(())
}

/// The smallest graphlet size at which the sorted rows differ.
fn telling_size(a: &Graph, b: &Graph) -> Result<Option<usize>, orbit_kernels::Error> {
    for size in 2..=LARGEST {
        if sorted_rows(a, size)? != sorted_rows(b, size)? {
            return Ok(Some(size));
        }
    }
    Ok(None)
}

fn sorted_rows(graph: &Graph, size: usize) -> Result<Vec<Vec<u128>>, orbit_kernels::Error> {
    let mut rows: Vec<_> =
        Query::new(Family::Orbits).size(size).wide().table(graph)?.iter().map(<[_]>::to_vec).collect();
    rows.sort_unstable();
    Ok(rows)
}

/// Pairs that are not isomorphic, though their degrees agree.
fn classic_pairs() -> Result<Vec<(String, Graph, Graph)>, orbit_kernels::Error> {
    let forked_at = |node| Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 4), (node, 5)]);
    let rook = torus(&[(0, 1), (0, 2), (1, 0), (2, 0)])?;
    let shrikhande = torus(&[(0, 1), (1, 0), (1, 1)])?;
    Ok(vec![
        ("a path forked at its second or its third node".into(), forked_at(1)?, forked_at(2)?),
        ("the 4×4 rook's graph and Shrikhande's".into(), rook, shrikhande),
        ("two 5-cycles and a 10-cycle".into(), cycles(2, 5)?, cycles(1, 10)?),
        ("two 6-cycles and a 12-cycle".into(), cycles(2, 6)?, cycles(1, 12)?),
    ])
}

/// A 4×4 board that wraps around, with each square joined to those that these moves reach.
fn torus(moves: &[(u32, u32)]) -> Result<Graph, orbit_kernels::Error> {
    let reached = |node: u32| moves.iter().map(move |(x, y)| (node, (node / 4 + x) % 4 * 4 + (node + y) % 4));
    Graph::from_edges((0..16).flat_map(reached))
}

fn cycles(count: u32, length: u32) -> Result<Graph, orbit_kernels::Error> {
    Graph::from_edges((0..count * length).map(|node| (node, node / length * length + (node + 1) % length)))
}

#[test]
fn each_classic_pair_needs_larger_graphlets_than_the_one_before() {
    let sizes: Vec<_> =
        classic_pairs().unwrap().iter().map(|(_, a, b)| telling_size(a, b).unwrap()).collect();
    assert_eq!(sizes, [Some(3), Some(4), Some(5), None]);
}
