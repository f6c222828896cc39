//! Drawings as SVG.

use orbit_kernels::Error;
use orbit_kernels::catalogue::{DirectedOrbit, EdgeOrbit, Graphlet, Orbit, TwoModeMotif};
use orbit_kernels::io::draw;
use orbit_kernels::labelled::{LabelledOrbit, parse_name};
use pyo3::prelude::*;

use crate::errors::Failure;

/// An atlas of a size, or whatever has this number.
#[pyfunction]
pub fn drawing(subject: &str, number: usize) -> Result<String, Failure> {
    let svg = match subject {
        "atlas" => Some(draw::atlas(number)?),
        "edge atlas" => Some(draw::edge_atlas(number)?),
        "graphlet" => Graphlet::new(number).map(draw::graphlet),
        "orbit" => Orbit::new(number).map(draw::orbit),
        "edge orbit" => EdgeOrbit::new(number).map(draw::edge_orbit),
        "directed atlas" => Some(draw::directed_atlas(number)?),
        "directed orbit" => DirectedOrbit::new(number).map(draw::directed_orbit),
        "labelled atlas" => Some(draw::labelled_atlas(number)?),
        "two-mode atlas" => Some(draw::two_mode_atlas(number)?),
        "link atlas" => Some(draw::link_atlas(number)?),
        "two-mode motif" => TwoModeMotif::new(number).map(draw::two_mode_motif),
        "node position" => draw::node_position(number),
        "link position" => draw::link_position(number),
        _ => None,
    };
    Ok(svg.ok_or_else(|| Error::InvalidArgument(format!("this build has no {subject} {number}")))?)
}

#[pyfunction]
pub fn named_drawing(name: &str) -> Result<String, Failure> {
    Ok(draw::any_graphlet(name.parse()?))
}

#[pyfunction]
pub fn labelled_drawing(name: &str) -> Result<String, Failure> {
    let (orbit, labels) = parse_name(name)?;
    Ok(draw::labelled_orbit(LabelledOrbit::new(orbit, &labels)?))
}
