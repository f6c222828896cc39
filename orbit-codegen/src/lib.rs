//! Derives graphlets, orbits, equations and counting plans, and writes them as Rust.
//!
//! This is the build script of `orbit-kernels`. Each stage is a plain value:
//!
//! ```text
//! Labeller -> Catalogue -> Matrix, System -> Plan -> source files
//! ```
//!
//! ```
//! use orbit_codegen::{Catalogue, Equation, Kind, Labeller, System};
//!
//! let catalogue = Catalogue::new(5, Labeller::default());
//! let system = System::derive(&catalogue, Kind::Node, 5, Equation::by_rule);
//! assert!(system.to_text().contains("o59 + 4·o65 + 2·o68 + 6·o70 = "));
//! ```

mod catalogue;
mod decomposition;
mod disconnected;
mod emit;
mod equations;
mod labelling;
mod matrices;
mod small_graph;
mod substitution;

use std::collections::BTreeMap;

pub use catalogue::{Catalogue, Graphlet, GraphletId, Kind, Orbit, OrbitId};
pub use decomposition::Plan;
use emit::sizes::Part;
pub use equations::{Equation, OrbitTree, System};
pub use labelling::Labeller;
pub use matrices::Matrix;
pub use small_graph::{NodeSet, SmallGraph, members};

/// The source of the kernels for graphlets of up to `max_size` nodes, by file name. `mod.rs` includes the rest.
///
/// # Panics
/// If `max_size` is not from 2 to 7.
pub fn generate(max_size: usize, labeller: Labeller) -> BTreeMap<String, String> {
    assert!((2..=7).contains(&max_size), "kernels are emitted for 2 to 7 nodes, not {max_size}");
    let catalogue = Catalogue::new(max_size, labeller);
    let mut parts = vec![Part::Catalogue, Part::Disconnected];
    for kind in Kind::ALL {
        parts.push(Part::Conversions(kind));
        for size in kind.smallest_size()..=emit::catalogue::largest_size(&catalogue, kind) {
            parts.extend((kind != Kind::Total).then_some(Part::Equations(kind, size)));
            parts.extend((size <= Plan::largest_size(kind)).then_some(Part::Decomposition(kind, size)));
        }
    }
    let source = |part: Part| {
        emit::print(match part {
            Part::Catalogue => emit::catalogue::module(&catalogue),
            Part::Disconnected => emit::disconnected::module(&catalogue),
            Part::Conversions(kind) => emit::catalogue::conversions(&catalogue, kind),
            Part::Equations(kind, size) => emit::equations::module(
                &catalogue,
                &System::derive(&catalogue, kind, size, Equation::cheapest),
            ),
            Part::Decomposition(kind, size) => {
                emit::decomposition::module(&catalogue, &Plan::new(&catalogue, kind, size))
            }
        })
    };
    // Planning six nodes takes seconds in an unoptimised build script, so the parts are made side by side.
    let mut files: BTreeMap<_, _> = std::thread::scope(|scope| {
        let threads: Vec<_> =
            parts.iter().map(|&part| (part.name() + ".rs", scope.spawn(move || source(part)))).collect();
        let files = threads.into_iter().map(|(name, thread)| {
            (name, thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        files.collect()
    });
    files.insert("mod.rs".to_owned(), emit::print(emit::sizes::root(&catalogue, &parts, &files)));
    files
}
