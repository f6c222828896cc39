//! Directed graphlets, with arrows.

use super::figure::{self, Figure, Mark};
use crate::Error;
use crate::catalogue::{DirectedGraphlet, DirectedOrbit};

/// A directed graphlet with its nodes coloured and numbered by orbit.
///
/// ```
/// use orbit_kernels::catalogue::{DirectedGraphlet, DirectedOrbit};
/// use orbit_kernels::io::draw;
///
/// let feed_forward = draw::directed_graphlet(DirectedGraphlet::with_id(3, 38).unwrap());
/// assert_eq!(feed_forward.matches("<polygon").count(), 3);
/// let target = DirectedOrbit::new(4).unwrap();
/// assert!(draw::directed_orbit(target).contains(">4</text>"));
/// assert!(draw::oriented_orbit(target).unwrap().contains(">5</text>"));
/// assert!(draw::directed_atlas(4)?.contains(">d4-204</text>"));
/// assert!(draw::oriented_atlas(4)?.contains(">128</text>"));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn directed_graphlet(graphlet: DirectedGraphlet) -> String {
    figure(graphlet, |orbit| Some(orbit.index())).svg()
}

/// An orbit's graphlet, with the nodes that hold it picked out. See [`directed_graphlet`] for an example.
pub fn directed_orbit(orbit: DirectedOrbit) -> String {
    figure(orbit.graphlet(), |other| (other == orbit).then_some(orbit.index())).svg()
}

/// The same under its oriented number, unless it has a mutual pair. See [`directed_graphlet`] for an example.
pub fn oriented_orbit(orbit: DirectedOrbit) -> Option<String> {
    let number = oriented_number(orbit)?;
    Some(figure(orbit.graphlet(), |other| (other == orbit).then_some(number)).svg())
}

/// Every directed graphlet of 2 to `size` nodes, with its orbits. See [`directed_graphlet`] for an example.
pub fn directed_atlas(size: usize) -> Result<String, Error> {
    atlas("directed", size, DirectedOrbit::up_to(size)?, |orbit| Some(orbit.index()))
}

/// The same for the oriented orbits. See [`directed_graphlet`] for an example.
pub fn oriented_atlas(size: usize) -> Result<String, Error> {
    atlas("oriented", size, DirectedOrbit::oriented_up_to(size)?, oriented_number)
}

fn oriented_number(orbit: DirectedOrbit) -> Option<usize> {
    DirectedOrbit::oriented_up_to(orbit.graphlet().node_count()).ok()?.position(|other| other == orbit)
}

fn atlas(
    kind: &str,
    size: usize,
    orbits: impl Iterator<Item = DirectedOrbit>,
    number: fn(DirectedOrbit) -> Option<usize>,
) -> Result<String, Error> {
    let mut seen = std::collections::HashSet::new();
    let graphlets = orbits.map(DirectedOrbit::graphlet).filter(|&graphlet| seen.insert(graphlet));
    let figures = Vec::from_iter(graphlets.map(|graphlet| figure(graphlet, number)));
    Ok(figure::sheet(&format!("The {kind} graphlets of up to {size} nodes and their orbits"), &figures))
}

/// `number` gives the label of each orbit that is marked.
fn figure(graphlet: DirectedGraphlet, number: impl Fn(DirectedOrbit) -> Option<usize>) -> Figure {
    let arcs = Vec::from_iter(graphlet.arcs().map(|(from, to)| (usize::from(from), usize::from(to))));
    let edges =
        std::collections::BTreeSet::from_iter(arcs.iter().map(|&(from, to)| (from.min(to), from.max(to))));
    let first = graphlet.node_orbits().map(DirectedOrbit::index).min().unwrap_or(0);
    let mark = |orbit| {
        number(orbit).map_or(Mark::Plain, |number| Mark::Orbit { number, place: orbit.index() - first })
    };
    let marks = graphlet.node_orbits().map(mark).chain(std::iter::repeat(Mark::Plain));
    Figure {
        name: graphlet.to_string(),
        nodes: marks.take(graphlet.node_count()).collect(),
        edges: edges.into_iter().map(|ends| (ends, Mark::Plain)).collect(),
        arcs,
        columns: Vec::new(),
    }
}
