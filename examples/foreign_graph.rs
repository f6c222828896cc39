//! A graph type from elsewhere joins by giving its node count and its edges.

use orbit_kernels::{EdgeSource, Error, count_edge_orbits, count_orbits};

/// A grid that stores no edges at all.
struct Grid {
    width: u32,
    height: u32,
}

impl EdgeSource for Grid {
    fn node_bound(&self) -> usize {
        (self.width * self.height) as usize
    }

    fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
        let nodes = self.width * self.height;
        let across = (0..nodes).filter(|node| node % self.width > 0).map(|node| (node - 1, node));
        across.chain((self.width..nodes).map(|node| (node - self.width, node)))
    }
}

fn main() -> Result<(), Error> {
    let grid = Grid { width: 3, height: 3 };
    println!("the centre: {:?}", count_orbits::<4>(&grid)?.node(4));

    // Several counts can share one copy.
    let graph = grid.to_graph()?;
    let edges = count_edge_orbits::<4>(&*graph)?;
    println!("the edge {:?}: {:?}", edges.ends()[0], edges.edge(0));
    Ok(())
}
