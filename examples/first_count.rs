//! Counts the orbits of up to 5 nodes in a small graph, and shows those that each node holds.

use orbit_kernels::{Error, Graph, count_orbits};

fn main() -> Result<(), Error> {
    // 0 - 1
    //  \ /
    //   2 - 3 - 4
    let graph = Graph::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)])?;
    let counts = count_orbits::<5>(&graph)?;
    for (node, row) in counts.iter().enumerate() {
        let held = row.iter().enumerate().filter(|(_, count)| **count > 0);
        let held: Vec<_> = held.map(|(orbit, count)| format!("o{orbit}={count}")).collect();
        println!("node {node}: {}", held.join(" "));
    }
    Ok(())
}
