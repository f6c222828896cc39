//! Compiles a seeded sample of patterns, and lists them for the oracle.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use orbit_codegen::{Catalogue, Kind, Labeller, Patterns};

/// Compiled alone, each calls a primitive that no table of the library does, and has its name.
const RARE: [(&str, &str); 2] = [
    ("as_higher", "0-1 0-3 0-4 0-5 1-4 1-5 2-3 2-4 2-5 3-4 3-5"),
    ("far_or_blank", "0-1 0-2 0-3 1-4 1-5 2-4 2-5 3-4 3-5 4-5"),
];

fn main() -> Result<(), Box<dyn Error>> {
    let (mut random, mut list) = (fastrand::Rng::with_seed(18), String::new());
    for (module, gross) in [("induced", false), ("gross", true)] {
        let mut patterns = Patterns::new().allow_costly(true).gross(gross);
        for number in 0..30 {
            let (name, edges) = (format!("{module}{number}"), connected(3 + number % 6, &mut random));
            patterns =
                if number % 12 < 6 { patterns.node(&name, &edges) } else { patterns.edge(&name, &edges) }?;
            list += &format!("{name} {edges}\n");
        }
        patterns.write_to_out_dir(format!("{module}.rs"))?;
    }
    for (name, edges) in RARE {
        Patterns::new().gross(true).node(name, edges)?.write_to_out_dir(format!("{name}.rs"))?;
        list += &format!("{name} {edges}\n");
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("patterns.txt"), list)?;
    Ok(seven_node_orbits()?.write_to_out_dir("seven.rs")?)
}

/// A random tree that has the edge 0-1, and anything from no further edge to nearly all.
fn connected(size: usize, random: &mut fastrand::Rng) -> String {
    let density = random.f64().powi(2);
    let mut edges = Vec::new();
    for node in 1..size {
        let parent = random.usize(..node);
        edges.extend(
            (0..node)
                .filter(|&other| other == parent || random.f64() < density)
                .map(|other| format!("{other}-{node}")),
        );
    }
    edges.join(" ")
}

/// Every 100th, under its number.
fn seven_node_orbits() -> Result<Patterns, orbit_codegen::Error> {
    let (catalogue, mut patterns) =
        (Catalogue::new(7, Labeller::default()), Patterns::new().allow_costly(true));
    for orbit in catalogue.orbits(Kind::Node).iter().filter(|orbit| orbit.graph.size() == 7).step_by(100) {
        let turned = |node: usize| (node + 7 - orbit.root.trailing_zeros() as usize) % 7;
        let edges =
            String::from_iter(orbit.graph.edges().map(|(a, b)| format!("{}-{} ", turned(a), turned(b))));
        patterns = patterns.node(&format!("o{}", orbit.id.0), &edges)?;
    }
    Ok(patterns)
}
