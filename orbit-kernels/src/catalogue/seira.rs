//! G-SURF's order of orbits.

use super::shape::Kind;
use super::{Graphlet, Orbit};
use crate::Error;

/// The node orbits of up to `size` nodes in SEIRA order, which is a permutation of a table's columns.
///
/// Graphlets go by nodes, then edges, then by their nodes' sorted counts of each smaller orbit in
/// turn. A graphlet's orbits go by those counts too. Our own numbers break any tie that is left.
///
/// ```
/// let order = orbit_kernels::lattice::seira_order(4)?;
/// let columns: Vec<_> = order.iter().map(|orbit| orbit.index()).collect();
/// assert_eq!(columns[4..8], [6, 7, 4, 5]); // the star comes before the path
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn seira_order(size: usize) -> Result<Vec<Orbit>, Error> {
    let within = Kind::Node.data().within;
    if Orbit::up_to(size)?.len() > within.len() {
        return Err(Error::UnsupportedSize { size, offered: "the lattice goes up to 6 nodes" });
    }
    let mut order: Vec<Orbit> = Vec::new();
    for nodes in 2..=size {
        let mut family = Vec::new();
        for graphlet in Graphlet::up_to(nodes)?.filter(|graphlet| graphlet.node_count() == nodes) {
            let mut orbits = Vec::new();
            for orbit in graphlet.node_orbits() {
                let count = |smaller: &Orbit| {
                    within[orbit.index()]
                        .iter()
                        .find(|entry| entry.0 == smaller.index())
                        .map_or(0, |entry| entry.1)
                };
                orbits.push((order.iter().map(count).collect::<Vec<_>>(), orbit));
            }
            let mut sequences: Vec<Vec<_>> =
                (0..order.len()).map(|smaller| orbits.iter().map(|node| node.0[smaller]).collect()).collect();
            sequences.iter_mut().for_each(|sequence| sequence.sort_unstable());
            orbits.sort_unstable();
            orbits.dedup();
            family.push((graphlet.edges().len(), sequences, graphlet, orbits));
        }
        family.sort_unstable();
        order.extend(family.into_iter().flat_map(|graphlet| graphlet.3).map(|orbit| orbit.1));
    }
    Ok(order)
}
