//! Finds the nodes that keep a graph from being a line graph, each with a witness.
//!
//! By Beineke, "Characterizations of derived graphs", a graph is a line graph exactly if none of
//! nine graphlets is induced in it. Give a graph file, or nothing for a small example.

use std::ops::ControlFlow;

use orbit_kernels::catalogue::{Graphlet, Orbit};
use orbit_kernels::io::{Names, Reader};
use orbit_kernels::{Error, Graph, count_orbits};

const BEINEKE: [usize; 9] = [4, 25, 28, 50, 78, 110, 113, 128, 129];

/// Each node that lies in a forbidden graphlet, with the smallest such graphlet and an instance of it.
fn obstacles(graph: &Graph) -> Result<Vec<(u32, Graphlet, Vec<u32>)>, Error> {
    let forbidden: Vec<_> =
        Orbit::up_to(6)?.filter(|orbit| BEINEKE.contains(&orbit.graphlet().index())).collect();
    let mut obstacles = Vec::new();
    for (node, row) in (0..).zip(count_orbits::<6>(graph)?.iter()) {
        if let Some(orbit) = forbidden.iter().find(|orbit| row[orbit.index()] > 0) {
            orbit.for_each_instance(graph, node, |witness| {
                obstacles.push((node, orbit.graphlet(), witness.to_vec()));
                ControlFlow::Break(())
            })?;
        }
    }
    Ok(obstacles)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (graph, names) = match std::env::args_os().nth(1) {
        Some(path) => Reader::new().read_path(path).map(|network| (network.graph, network.names))?,
        None => (Graph::from_edges([(0, 1), (1, 2), (1, 3), (3, 4), (4, 5)])?, Names::numbered(6)),
    };
    let name = |node: u32| names.get(node).unwrap_or_default();
    let obstacles = obstacles(&graph)?;
    if obstacles.is_empty() {
        println!("This is a line graph.");
    }
    for (node, graphlet, witness) in obstacles {
        println!(
            "{} lies in {graphlet}: {}",
            name(node),
            witness.into_iter().map(name).collect::<Vec<_>>().join(" ")
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use orbit_kernels::generate::Model;

    use super::*;

    #[test]
    fn line_graphs_have_no_obstacle() {
        for seed in 0..10 {
            let root = Model::Uniform.graph(12, 12 + 3 * seed, seed as u64).unwrap();
            let meet = |&(e, f): &(u32, u32)| {
                let [(a, b), (c, d)] = [e, f].map(|edge| root.edges()[edge as usize]);
                a == c || a == d || b == c || b == d
            };
            let pairs = (0..root.edge_count() as u32).flat_map(|f| (0..f).map(move |e| (e, f)));
            assert_eq!(obstacles(&Graph::from_edges(pairs.filter(meet)).unwrap()).unwrap(), []);
        }
    }

    #[test]
    fn each_of_the_nine_patterns_is_its_own_witness_at_every_node() {
        for graphlet in BEINEKE.map(|number| Graphlet::new(number).unwrap()) {
            let graph =
                Graph::from_edges(graphlet.edges().iter().map(|&(a, b)| (a.into(), b.into()))).unwrap();
            let obstacles = obstacles(&graph).unwrap();
            assert_eq!(obstacles.len(), graphlet.node_count());
            assert!(
                obstacles.iter().all(|(node, found, witness)| *found == graphlet && witness.contains(node))
            );
        }
    }
}
