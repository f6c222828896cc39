//! The ways into the compiler for directed graphlets, which share the stages `patterns` and `folded` with the others.

use std::collections::BTreeMap;

use crate::algebra::directed::{gross_from_induced, maps_from_gross, oriented_from_induced, weakenings};
use crate::catalogue::directed::{DirectedCatalogue, LARGEST_WITH_ORBITS};
use crate::catalogue::{Catalogue, OrbitId};
use crate::loop_trees::{fold, orbit_names};
use crate::pattern::{Error, Kind, Labeller};
use crate::{emit, lower, stages};

/// The source of the directed kernels and catalogue, by file name. `directed.rs` includes the rest.
///
/// ```
/// let files = orbit_codegen::generate_directed(orbit_codegen::Labeller::default())?;
/// assert!(files["directed_4.rs"].contains("A term of the maps of o14."));
/// # Ok::<(), orbit_codegen::Error>(())
/// ```
pub fn generate_directed(labeller: Labeller) -> Result<BTreeMap<String, String>, Error> {
    let undirected = Catalogue::new(LARGEST_WITH_ORBITS + 1, labeller);
    let catalogue = DirectedCatalogue::of(&undirected);
    let oriented = oriented_from_induced(&catalogue, LARGEST_WITH_ORBITS);
    let root = emit::directed::root(&catalogue, &oriented, &weakenings(&catalogue, LARGEST_WITH_ORBITS));
    let mut files = BTreeMap::from([("directed.rs".to_owned(), emit::print(root))]);
    for size in 2..=LARGEST_WITH_ORBITS {
        let folded = fold(&undirected.patterns_up_to(Kind::Node, size))?;
        let program = lower::directed::lower(&catalogue, &folded, &orbit_names(&folded))?;
        let module = emit::directed::module(stages::verified(&program.tree)?, &program);
        files.insert(format!("directed_{size}.rs"), emit::print(module));
    }
    Ok(files)
}

/// A directed orbit in words: its graphlet, the undirected orbit whose plan it shares, and its equations.
///
/// ```
/// let text = orbit_codegen::explain_directed(orbit_codegen::OrbitId(13))?;
/// assert!(text.contains("d3-38") && text.contains("maps = 2·gross d13"));
/// # Ok::<(), orbit_codegen::Error>(())
/// ```
pub fn explain_directed(orbit: OrbitId) -> Result<String, Error> {
    let undirected = Catalogue::new(LARGEST_WITH_ORBITS, Labeller::default());
    let catalogue = DirectedCatalogue::of(&undirected);
    let last = catalogue.orbits.len() - 1;
    let found = catalogue.orbits.get(orbit.0);
    let found =
        found.ok_or_else(|| Error(format!("there is no directed orbit {}; the last is {last}", orbit.0)))?;
    let (graphlet, number) = (catalogue.graphlets[found.graphlet], orbit.0);
    let plain = undirected.orbit_of(Kind::Node, &found.rooted.undirected(), 1).expect("it is connected").id;
    let folded = fold(&undirected.patterns_up_to(Kind::Node, graphlet.size))?;

    let sum = |columns: Vec<BTreeMap<OrbitId, i64>>, counts: &str| {
        let terms = columns.iter().enumerate().filter_map(|(other, column)| match column.get(&orbit)? {
            1 => Some(format!("{counts}d{other}")),
            multiple => Some(format!("{multiple}·{counts}d{other}")),
        });
        Vec::from_iter(terms).join(" + ")
    };
    let nodes =
        Vec::from_iter(crate::pattern::members(found.nodes).map(|node| node.to_string())).join(" or ");
    let oriented = catalogue.oriented_up_to(graphlet.size).iter().position(|&directed| directed == number);
    let mut lines = vec![
        format!(
            "Orbit     d{number}{}",
            oriented.map(|own| format!(", the shape of oriented orbit {own}")).unwrap_or_default()
        ),
        format!("Graphlet  d{}-{}: {graphlet}", graphlet.size, graphlet.id),
        format!("Position  node {nodes}"),
        "\nEquations (a gross copy may have further edges, and nodes of a map may coincide)".to_owned(),
        format!("maps = {}", sum(maps_from_gross(&catalogue, &folded.unknowns), "gross ")),
        format!("gross d{number} = {}", sum(gross_from_induced(&catalogue, graphlet.size), "")),
        format!("\nPlan: that of o{}, with a cell for each way that the edges can point", plain.0),
        folded.equation(plain, &|unknown| format!("o{}", unknown.0)),
    ];
    let marginals =
        folded.behind(&folded.products[plain.0]).into_iter().filter(|&id| !folded[id].is_degree());
    lines.extend(marginals.map(|id| folded.definition(id)));
    Ok(lines.join("\n") + "\n")
}
