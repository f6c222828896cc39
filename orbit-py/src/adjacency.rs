//! Reads the dictionaries in which networkx keeps an undirected graph.

use orbit_memory::Grow;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::Failure;
use crate::graph::Graph;
use crate::room;

/// The graph, with its edges in networkx's order. There is none if it has a loop, or anything but plain dictionaries.
#[pyfunction]
pub fn from_adjacency(adjacency: &Bound<'_, PyAny>) -> Result<Option<Graph>, Failure> {
    let Ok(adjacency) = adjacency.cast_exact::<PyDict>() else { return Ok(None) };
    room::for_another_graph()?;
    let (places, mut edges) = (places(adjacency)?, Vec::new());
    edges.make_room(2 * adjacency.len())?;
    for (node, (_, neighbours)) in (0u32..).zip(adjacency) {
        let Ok(neighbours) = neighbours.cast_exact::<PyDict>() else { return Ok(None) };
        for (neighbour, _) in neighbours {
            let place = match &places {
                Some(places) => places.get_item(neighbour)?,
                None => Some(neighbour),
            };
            match place.and_then(|place| place.extract::<u32>().ok()) {
                Some(other) if other > node => edges.try_push((node, other))?,
                Some(other) if other < node => {}
                _ => return Ok(None),
            }
        }
    }
    Ok(Some(orbit_kernels::Graph::with_nodes(adjacency.len(), edges)?.into()))
}

/// Each node's place, unless the nodes are their own places.
fn places<'py>(adjacency: &Bound<'py, PyDict>) -> PyResult<Option<Bound<'py, PyDict>>> {
    let is_its_place =
        |(place, (node, _)): (u32, (Bound<PyAny>, _))| node.extract().is_ok_and(|own: u32| own == place);
    if (0..).zip(adjacency).all(is_its_place) {
        return Ok(None);
    }
    let places = PyDict::new(adjacency.py());
    (0u32..).zip(adjacency).try_for_each(|(place, (node, _))| places.set_item(node, place))?;
    Ok(Some(places))
}
