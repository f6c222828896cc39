//! The way into the compiler for labelled graphlets, which share the stages `patterns` and `folded` with the others.

use std::collections::BTreeMap;

use crate::catalogue::{Catalogue, Graphlet, Orbit};
use crate::loop_trees::{fold, orbit_names};
use crate::pattern::{Error, Kind, LabelOrder, Labeller};
use crate::{emit, lower, stages};

const SIZES: [usize; 3] = [2, 3, 4];

/// The source of the labelled kernels, by file name. `labelled.rs` includes the rest.
///
/// ```
/// let files = orbit_codegen::generate_labelled(orbit_codegen::Labeller::default())?;
/// assert!(files["labelled_4.rs"].contains("A term of the maps of o14."));
/// # Ok::<(), orbit_codegen::Error>(())
/// ```
pub fn generate_labelled(labeller: Labeller) -> Result<BTreeMap<String, String>, Error> {
    let catalogue = Catalogue::new(SIZES[SIZES.len() - 1], labeller);
    let order = |orbit: &Orbit| LabelOrder::of(&orbit.graph, &[orbit.root.trailing_zeros() as usize]);
    let orders = catalogue.orbits(Kind::Node).iter().map(order).collect::<Result<Vec<_>, _>>()?;
    let symmetries = |graphlet: &Graphlet| {
        let last = catalogue.orbits(Kind::Node).partition_point(|orbit| orbit.graphlet <= graphlet.id) - 1;
        let graph = orders[last].renumbered(&graphlet.graph);
        let group = labeller.automorphisms(&graph).into_iter();
        group.map(|places| places[..graph.size()].iter().map(|&place| place.into()).collect()).collect()
    };
    let root =
        emit::labelled::root(&SIZES, &orders, &Vec::from_iter(catalogue.graphlets().iter().map(symmetries)));
    let mut files = BTreeMap::from([("labelled.rs".to_owned(), emit::print(root))]);
    for size in SIZES {
        let folded = fold(&catalogue.patterns_up_to(Kind::Node, size))?;
        let program = lower::labelled::lower(&folded, &orbit_names(&folded))?;
        let module = emit::labelled::module(stages::verified(&program.tree)?, &program);
        files.insert(format!("labelled_{size}.rs"), emit::print(module));
    }
    Ok(files)
}
