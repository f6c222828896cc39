//! Compiles a seeded sample of ten orbits of 5 nodes and ten of 6, each alone and gross; and some induced patterns of 7 and 8.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use orbit_codegen::{Catalogue, Kind, Labeller, Patterns};

fn main() -> Result<(), Box<dyn Error>> {
    let (catalogue, mut random) = (Catalogue::new(6, Labeller::default()), fastrand::Rng::with_seed(1));
    let mut sample = Vec::new();
    for size in [5, 6] {
        let orbits = catalogue.orbits(Kind::Node).iter().filter(|orbit| orbit.graph.size() == size);
        for orbit in random.choose_multiple(orbits, 10) {
            let turned = |node: usize| (node + size - orbit.root.trailing_zeros() as usize) % size;
            let edges = orbit.graph.edges().map(|(a, b)| (turned(a), turned(b)));
            sample.push((format!("o{}", orbit.id.0), text(edges)));
        }
    }
    // Each is a random tree with some chance of every other edge.
    let kinds = [7, 8].into_iter().flat_map(|size| [0.0, 0.1, 0.3, 0.6].map(|chance| (size, chance)));
    let large = Vec::from_iter(kinds.enumerate().map(|(number, (size, chance))| {
        let parents = Vec::from_iter((0..size).map(|node: usize| random.usize(..node.max(1))));
        let pairs = (1..size).flat_map(|b| (0..b).map(move |a| (a, b)));
        (format!("p{number}"), text(pairs.filter(|&(a, b)| a == parents[b] || random.f64() < chance)))
    }));
    println!("cargo::rerun-if-changed=build.rs");
    let source = compiled("SAMPLE", &sample, true)? + &compiled("LARGE", &large, false)?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("sample.rs"), source)?)
}

fn text(edges: impl Iterator<Item = (usize, usize)>) -> String {
    Vec::from_iter(edges.map(|(a, b)| format!("{a}-{b}"))).join(" ")
}

/// A module for each name and its edges, and a list of them.
fn compiled(list: &str, patterns: &[(String, String)], gross: bool) -> Result<String, Box<dyn Error>> {
    let (mut modules, mut items) = (String::new(), String::new());
    for (name, edges) in patterns {
        modules += &format!(
            "mod {name} {{ {} }}\n",
            Patterns::new().node(name, edges)?.gross(gross).compile()?.source
        );
        items += &format!("({edges:?}, &{name}::NODES),");
    }
    Ok(format!("{modules} static {list}: &[(&str, &orbit_kernels::PatternSet)] = &[{items}];"))
}
