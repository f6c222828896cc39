#![deny(unsafe_code)]

use orbit_kernels::{Error, Graph};

mod patterns {
    include!(concat!(env!("OUT_DIR"), "/patterns.rs"));
}

fn main() -> Result<(), Error> {
    let house = Graph::from_edges([(0, 1), (1, 2), (2, 3), (3, 0), (4, 0), (4, 1)])?;
    let roofs = patterns::count_nodes(&house)?;
    assert_eq!(roofs.as_slice(), [0, 0, 0, 0, 1]);

    let octagon = Graph::from_edges((0..8).map(|node| (node, (node + 1) % 8)))?;
    let rings = patterns::count_edges(&octagon)?;
    println!("{:?} {:?}", rings.column_names(), rings.row(0));
    Ok(())
}
