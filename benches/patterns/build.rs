//! Compiles a seeded sample of ten orbits of 5 nodes and ten of 6, each alone and gross.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use orbit_codegen::{Catalogue, Kind, Labeller, Patterns};

fn main() -> Result<(), Box<dyn Error>> {
    let (catalogue, mut random) = (Catalogue::new(6, Labeller::default()), fastrand::Rng::with_seed(1));
    let (mut modules, mut list) = (String::new(), String::new());
    for size in [5, 6] {
        let orbits = catalogue.orbits(Kind::Node).iter().filter(|orbit| orbit.graph.size() == size);
        for orbit in random.choose_multiple(orbits, 10) {
            let turned = |node: usize| (node + size - orbit.root.trailing_zeros() as usize) % size;
            let edges =
                Vec::from_iter(orbit.graph.edges().map(|(a, b)| format!("{}-{}", turned(a), turned(b))))
                    .join(" ");
            let name = format!("o{}", orbit.id.0);
            modules += &format!(
                "mod {name} {{ {} }}\n",
                Patterns::new().node(&name, &edges)?.gross(true).compile()?.source
            );
            list += &format!("({edges:?}, &{name}::NODES),");
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
    let source = format!("{modules} static SAMPLE: &[(&str, &orbit_kernels::PatternSet)] = &[{list}];");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("sample.rs"), source)?)
}
