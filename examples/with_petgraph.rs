//! Counts on a petgraph graph, whose node indices are the rows.

use orbit_kernels::catalogue::Orbit;
use orbit_kernels::{Error, count_orbits};
use petgraph::graph::UnGraph;

fn main() -> Result<(), Error> {
    let mut roads = UnGraph::new_undirected();
    let [ghent, antwerp, brussels, leuven] =
        ["Ghent", "Antwerp", "Brussels", "Leuven"].map(|city| roads.add_node(city));
    roads.extend_with_edges([
        (ghent, antwerp, "E17"),
        (antwerp, brussels, "E19"),
        (brussels, ghent, "E40"),
        (brussels, leuven, "E40"),
    ]);

    let counts = count_orbits::<3>(&roads)?;
    let between = Orbit::of(&[(0, 1), (1, 2)], 1)?;
    for city in roads.node_indices() {
        println!(
            "{} lies between {} pairs that have no road of their own",
            roads[city],
            counts.row(city.index())[between.index()]
        );
    }
    Ok(())
}
