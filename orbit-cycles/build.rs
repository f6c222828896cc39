//! Compiles the cycles, as any user of `orbit-codegen` would.

use orbit_codegen::{Error, Patterns};

fn main() -> Result<(), Error> {
    // Six nodes bring hundreds of denser patterns along, whose rows would slow a count of shorter cycles.
    for (name, longest) in [("short", 5), ("all", 8)] {
        let (mut at_nodes, mut at_edges) =
            (Patterns::new().allow_costly(true), Patterns::new().allow_costly(true));
        for length in 3..=longest {
            let edges = String::from_iter((0..length).map(|node| format!("{node}-{} ", (node + 1) % length)));
            at_nodes = at_nodes.node(&format!("c{length}"), &edges)?;
            at_edges = at_edges.edge(&format!("c{length}"), &edges)?;
        }
        for (root, patterns) in [("nodes", at_nodes), ("edges", at_edges)] {
            patterns.write_to_out_dir(format!("{name}_induced_{root}.rs"))?;
            patterns.gross(true).write_to_out_dir(format!("{name}_gross_{root}.rs"))?;
        }
    }
    Ok(())
}
