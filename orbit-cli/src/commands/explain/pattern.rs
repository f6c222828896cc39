//! What `orbits explain` says of a pattern.

use std::fmt::Write;

use anyhow::Result;
use orbit_codegen::{Catalogue, Kind, Labeller};
use orbit_kernels::catalogue::Pattern;

/// The most nodes at which node orbits are numbered, and edge orbits.
const NUMBERED: [(Kind, usize); 2] = [(Kind::Node, 7), (Kind::Edge, 6)];

/// Whether some text is meant as `name=edges` or as edges. A name such as `4-cycle` is not.
pub fn is_pattern(text: &str) -> bool {
    let first_edge = text.split_whitespace().next().and_then(|edge| edge.split_once('-'));
    text.contains('=')
        || first_edge.is_some_and(|(a, b)| a.parse::<usize>().is_ok() && b.parse::<usize>().is_ok())
}

/// What is said of it, and the orbit of its node 0 if that has a number.
pub fn explain(text: &str) -> Result<(String, Option<usize>)> {
    let pattern: Pattern = text.parse()?;
    let (size, edges) =
        (pattern.node_count(), Vec::from_iter(pattern.edges().iter().map(|&(a, b)| (a.into(), b.into()))));
    let catalogue = Catalogue::new(size.min(NUMBERED[0].1), Labeller::default());
    let [at_node, at_edge] = NUMBERED.map(|(kind, largest)| {
        let root = if kind == Kind::Node { 0b1 } else { 0b11 };
        catalogue.recognise(kind, &edges, root).filter(|_| size <= largest).map(|orbit| orbit.id.0)
    });
    let edges = Vec::from_iter(edges.iter().map(|(a, b)| format!("{a}-{b}")));
    let mut text = format!("Pattern   {}: {} ({size} nodes)\n", pattern.name(), edges.join(" "));
    match at_node {
        Some(orbit) => writeln!(text, "Node 0    holds o{orbit}")?,
        None => writeln!(
            text,
            "Node 0    holds an orbit without a number, as all of {size} nodes are; its copies are found one by one"
        )?,
    }
    if let Some(orbit) = at_edge {
        writeln!(text, "Edge 0-1  holds e{orbit}")?;
    }
    Ok((text, at_node))
}
