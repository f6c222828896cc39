//! What `orbits explain` says of a graphlet, of a two-mode position, and of a graph with several components.

use std::fmt::Write;

use anyhow::Result;
use orbit_kernels::catalogue::{AnyGraphlet, TwoModeMotif};

/// The triads that are no graphlets, by their components.
const DISCONNECTED_TRIADS: [(&str, &str); 3] =
    [("triad-003", "n+n+n"), ("triad-012", "arc+n"), ("triad-102", "mutual-pair+n")];

pub fn explain(name: &str) -> Result<String> {
    let components = DISCONNECTED_TRIADS.iter().find(|triad| triad.0 == name).map_or(name, |triad| triad.1);
    if components.contains('+') {
        return explain_components(name, components);
    }
    let (graphlet, holders) = AnyGraphlet::with_orbit(name)?;
    let mut text = String::new();
    if let Some(holders) = holders {
        writeln!(text, "Position  {name}, at {}", places(graphlet, &name.to_ascii_lowercase(), &holders))?;
    }
    writeln!(text, "Graphlet  {graphlet}: {} ({} nodes)", graphlet.edge_text(), graphlet.node_count())?;
    if let names @ [_, ..] = &graphlet.other_names()[..] {
        writeln!(text, "Names     {}", names.join(", "))?;
    }
    if let AnyGraphlet::TwoMode(motif) = graphlet {
        write!(text, "{}", sides(motif))?;
    }
    for (heading, positions, parts) in [
        (
            "Nodes",
            graphlet.positions(),
            Vec::from_iter((0..graphlet.node_count()).map(|node| node.to_string())),
        ),
        ("Edges", graphlet.edge_positions(), graphlet.edge_text().split(' ').map(String::from).collect()),
    ] {
        if !positions.is_empty() {
            let each = Vec::from_iter(
                parts.iter().zip(positions).map(|(part, position)| format!("{part} is {position}")),
            );
            writeln!(text, "{heading}     {}", each.join(", "))?;
        }
    }
    Ok(text)
}

/// The nodes or the edges that hold a position.
fn places(graphlet: AnyGraphlet, position: &str, holders: &[u8]) -> String {
    let edges =
        graphlet.edges().into_iter().zip(graphlet.edge_positions()).filter(|(_, own)| own == position);
    match Vec::from_iter(edges.map(|((a, b), _)| format!("{a}-{b}"))) {
        edges if edges.is_empty() => {
            format!("node {}", Vec::from_iter(holders.iter().map(u8::to_string)).join(" or "))
        }
        edges => format!("edge {}", edges.join(" or ")),
    }
}

fn sides(motif: TwoModeMotif) -> String {
    let side = |is_row: bool| {
        let nodes = (0..motif.node_count() as u8).filter(|&node| motif.is_row(node) == is_row);
        Vec::from_iter(nodes.map(|node| node.to_string())).join(" ")
    };
    let shape = motif.graphlet();
    let name = shape.common_name().map(|name| format!(" ({name})")).unwrap_or_default();
    format!("Shape     {shape}{name}\nRows      {}\nColumns   {}\n", side(true), side(false))
}

/// As the columns of a spectrum are named, with `n` for a lone node.
fn explain_components(name: &str, components: &str) -> Result<String> {
    let mut text = format!("Graph     {name}, which is not connected\n");
    for component in components.split('+') {
        if component == "n" {
            writeln!(text, "Part      a lone node")?;
        } else {
            let graphlet: AnyGraphlet = component.parse()?;
            writeln!(text, "Part      {graphlet}: {}", graphlet.edge_text())?;
        }
    }
    Ok(text)
}
