//! The files that `orbit-kernels` is built from: every engine for every size, and the catalogue.

use std::collections::BTreeMap;

use crate::algebra::equations::{Equation, System};
use crate::catalogue::Catalogue;
use crate::emit::part::Part;
use crate::ir::plan::Plan;
use crate::loop_trees::{fold, orbit_names};
use crate::pattern::{Error, Kind, Labeller};
use crate::plan::tuning::{LARGEST_IN_MASKS, SIZE_WITH_CLIQUES_APART};
use crate::{emit, lower, planner, stages};

/// The source of the kernels for graphlets of up to `max_size` nodes, by file name. `mod.rs` includes the rest.
///
/// ```
/// let files = orbit_codegen::generate(3, orbit_codegen::Labeller::default());
/// assert!(files["node_decomposition_3.rs"].contains("impl Kernel for Nest"));
/// ```
///
/// # Panics
/// If `max_size` is not from 2 to 7, or the verifier rejects a stage.
pub fn generate(max_size: usize, labeller: Labeller) -> BTreeMap<String, String> {
    let catalogue = catalogue(max_size, labeller);
    files(&catalogue, &parts(&catalogue))
}

/// The files of [`generate`] for 7 nodes, with the node orbits of that size decomposed too. That takes minutes unless
/// this crate is optimised.
///
/// ```no_run
/// let files = orbit_codegen::generate_with_seven_decomposed(orbit_codegen::Labeller::default());
/// assert!(files.contains_key("node_decomposition_7.rs"));
/// ```
///
/// # Panics
/// If the verifier rejects a stage.
pub fn generate_with_seven_decomposed(labeller: Labeller) -> BTreeMap<String, String> {
    let catalogue = catalogue(7, labeller);
    files(&catalogue, &[parts(&catalogue), vec![Part::Decomposition(Kind::Node, 7)]].concat())
}

fn files(catalogue: &Catalogue, parts: &[Part]) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    for (part, source) in parts.iter().zip(side_by_side(parts, |part| source(catalogue, part, None))) {
        let source = source.unwrap_or_else(|error| panic!("{}: {error}", part.name()));
        files.insert(format!("{}.rs", part.name()), source);
    }
    files.insert("mod.rs".to_owned(), emit::print(emit::sizes::root(catalogue, parts, &files)));
    files
}

/// The text of every stage behind the files of [`generate`], by file name, up to any that the verifier rejects.
///
/// ```
/// let files = orbit_codegen::dump(3, orbit_codegen::Labeller::default());
/// assert!(files["node_decomposition_3.02-folded.txt"].contains("sums over the maps of 0-1 0-2 1-2"));
/// ```
///
/// # Panics
/// If `max_size` is not from 2 to 7.
pub fn dump(max_size: usize, labeller: Labeller) -> BTreeMap<String, String> {
    let catalogue = catalogue(max_size, labeller);
    let files = side_by_side(&parts(&catalogue), |part| {
        let mut texts = Vec::new();
        let rejection = source(&catalogue, part, Some(&mut texts)).err();
        texts.extend(rejection.map(|error| ("error", error.to_string())));
        let file = |((stage, text), place)| (format!("{}.{place:02}-{stage}.txt", part.name()), text);
        texts.into_iter().zip(1..).map(file).collect::<Vec<_>>()
    });
    files.into_iter().flatten().collect()
}

fn catalogue(max_size: usize, labeller: Labeller) -> Catalogue {
    assert!((2..=7).contains(&max_size), "kernels are emitted for 2 to 7 nodes, not {max_size}");
    Catalogue::new(max_size, labeller)
}

fn parts(catalogue: &Catalogue) -> Vec<Part> {
    let mut parts = vec![Part::Catalogue, Part::Disconnected];
    for kind in Kind::ALL {
        parts.push(Part::Conversions(kind));
        for size in kind.smallest_size()..=catalogue.largest_counted(kind) {
            if kind != Kind::Total {
                parts.push(Part::Equations(kind, size));
            }
            if kind == Kind::Node && size <= LARGEST_IN_MASKS {
                parts.push(Part::InMasks(size));
            }
            if kind != Kind::Total && size == SIZE_WITH_CLIQUES_APART {
                parts.push(Part::Cliques(kind, size));
            }
            if size <= Plan::largest_size(kind) {
                parts.push(Part::Decomposition(kind, size));
            }
        }
    }
    parts
}

fn source(
    catalogue: &Catalogue,
    part: Part,
    texts: Option<&mut Vec<(&'static str, String)>>,
) -> Result<String, Error> {
    Ok(emit::print(match part {
        Part::Catalogue => emit::catalogue::module(catalogue),
        Part::Disconnected => emit::disconnected::module(catalogue),
        Part::Conversions(kind) => {
            emit::catalogue::conversions(catalogue, kind, &lower::solve::conversions(catalogue, kind))
        }
        Part::Equations(kind, size) => {
            let system = System::derive(catalogue, kind, size, Equation::cheapest);
            let listings = lower::listings::lower(catalogue, &system);
            if let Some(texts) = texts {
                texts.extend([("equations", system.to_text()), ("listings", listings.text())]);
            }
            emit::equations::module(&listings)
        }
        Part::InMasks(size) => {
            let folded = fold(&catalogue.patterns_up_to(Kind::Node, size))?;
            let tree = lower::in_masks::lower(&folded, &orbit_names(&folded));
            if let Some(texts) = texts {
                texts.push(("loops", tree.to_string()));
            }
            emit::in_masks::module(stages::verified(&tree)?)
        }
        Part::Cliques(kind, size) => {
            let mut patterns = catalogue.patterns_up_to(kind, size);
            patterns.retain(|pattern| pattern.graph.is_complete() && pattern.graph.size() >= 3);
            return planner::compile(catalogue, &patterns, texts);
        }
        Part::Decomposition(kind, size) => {
            return planner::compile(catalogue, &catalogue.patterns_up_to(kind, size), texts);
        }
    }))
}

/// Planning six nodes takes seconds in an unoptimised build script, so each part gets a thread.
fn side_by_side<T: Send>(parts: &[Part], make: impl Fn(Part) -> T + Sync) -> Vec<T> {
    std::thread::scope(|scope| {
        let make = &make;
        let threads: Vec<_> = parts.iter().map(|&part| scope.spawn(move || make(part))).collect();
        let finish = |thread: std::thread::ScopedJoinHandle<T>| thread.join();
        threads
            .into_iter()
            .map(finish)
            .map(|made| made.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}
