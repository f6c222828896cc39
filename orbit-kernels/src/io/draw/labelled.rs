//! Labelled orbits, with each node numbered by the place of its label.

use std::fmt::Display;

use super::figure::{self, Figure, Mark};
use crate::Error;
use crate::catalogue::Orbit;
use crate::catalogue::labelled::{LabelledOrbit, program};

/// A labelled orbit with a colour for each label, and a legend. Its own node has the number 1.
///
/// ```
/// use orbit_kernels::catalogue::Orbit;
/// use orbit_kernels::io::draw;
/// use orbit_kernels::labelled::LabelledOrbit;
///
/// let svg = draw::labelled_orbit(LabelledOrbit::new(Orbit::new(3).unwrap(), &["N", "<C>", "<C>"])?);
/// assert_eq!(svg.matches(">&lt;C&gt;</text>").count(), 2);
/// assert!(draw::labelled_atlas(4)?.contains(">o14</text>"));
/// # Ok::<(), orbit_kernels::Error>(())
/// ```
pub fn labelled_orbit<L: Display + Eq>(orbit: LabelledOrbit<L>) -> String {
    let labels = orbit.labels();
    let figure = figure(orbit, orbit.to_string(), |place| {
        labels.iter().position(|&other| other == labels[place]).unwrap_or(place)
    });
    let marks = orbit.nodes().iter().map(|&node| figure.nodes[usize::from(node)]);
    figure.svg_with_legend(&Vec::from_iter(marks.zip(labels.iter().map(ToString::to_string))))
}

/// Every orbit of 2 to `size` nodes, with the order of its labels. Nodes of one colour are interchangeable, so their
/// labels ascend. See [`labelled_orbit`] for an example.
pub fn labelled_atlas(size: usize) -> Result<String, Error> {
    program(size)?;
    let mut figures = Vec::new();
    for orbit in Orbit::up_to(size)? {
        let blanks = vec![(); orbit.graphlet().node_count()];
        let blank = LabelledOrbit::new(orbit, &blanks)?;
        let alike = blank.interchangeable();
        figures.push(figure(blank, orbit.to_string(), |place| {
            if alike.contains(&place) { alike.start } else { place }
        }));
    }
    Ok(figure::sheet(&format!("The order of the labels in the orbits of up to {size} nodes"), &figures))
}

fn figure<L>(orbit: LabelledOrbit<L>, name: String, colour: impl Fn(usize) -> usize) -> Figure {
    let mut nodes = vec![Mark::Plain; orbit.nodes().len()];
    for (place, &node) in orbit.nodes().iter().enumerate() {
        nodes[usize::from(node)] = Mark::Orbit { number: place + 1, place: colour(place) };
    }
    let edges = orbit.orbit().graphlet().edges().iter().map(|&(a, b)| ((a.into(), b.into()), Mark::Plain));
    Figure { name, nodes, edges: edges.collect(), arcs: Vec::new(), columns: Vec::new() }
}
