//! Graphlets, orbits, matrices and the emitted source.

use orbit_codegen::{Catalogue, Kind, Labeller, Matrix, OrbitId, generate, generate_directed};

#[test]
fn there_are_as_many_graphlets_and_orbits_as_published() {
    let catalogue = Catalogue::new(8, Labeller::default());
    let counts = |kind| (2..=8).map(|size| catalogue.family(kind, size).len()).collect::<Vec<_>>();
    assert_eq!(counts(Kind::Total), [1, 2, 6, 21, 112, 853, 11_117]);
    assert_eq!(counts(Kind::Node), [1, 3, 11, 58, 407, 4306, 72_489]);
    assert_eq!(counts(Kind::Edge)[..5], [0, 2, 10, 56, 477]);
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn orbits_are_numbered_as_in_the_reference() {
    let shared = std::env::var_os("ORBIT_SHARED")
        .map(std::path::PathBuf::from)
        .expect("ORBIT_SHARED names the reference data");
    let catalogue = Catalogue::new(7, Labeller::default());
    for (kind, root, count) in [(Kind::Node, 0b1, 4786), (Kind::Edge, 0b11, 545)] {
        let text = std::fs::read_to_string(shared.join(format!("reference/{kind}-orbits.tsv"))).unwrap();
        for line in text.lines().skip(1) {
            let numbers: Vec<usize> =
                line.split(['\t', ' ', '-']).map(|number| number.parse().unwrap()).collect();
            let edges: Vec<_> = numbers[3..].chunks(2).map(|edge| (edge[0], edge[1])).collect();
            let orbit = catalogue.recognise(kind, &edges, root).unwrap();
            assert_eq!([orbit.id.0, orbit.graphlet.0, orbit.graph.size()], numbers[..3], "{kind}: {line}");
        }
        assert_eq!(text.lines().count() - 1, count);
    }
}

#[cfg(feature = "nauty")]
fn assert_labellers_agree(size: usize) {
    assert!(generate(size, Labeller::Nauty) == generate(size, Labeller::Portable));
}

#[test]
#[cfg(feature = "nauty")]
fn both_labellers_emit_identical_code() {
    assert_labellers_agree(5);
    assert_labellers_agree(7);
    assert!(generate_directed(Labeller::Nauty).unwrap() == generate_directed(Labeller::Portable).unwrap());
}

/// With `UPDATE_SNAPSHOTS` set, writes them instead.
#[test]
fn the_four_node_kernels_equal_their_snapshots() {
    let mut files = generate(4, Labeller::default());
    files.extend(generate_directed(Labeller::default()).unwrap());
    for name in ["node_decomposition_4.rs", "node_equations_4.rs", "directed_3.rs"] {
        let path = format!("{}/tests/snapshots/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
            std::fs::write(&path, &files[name]).unwrap();
        }
        // Line breaks are the printer's choice, and may change with its version.
        let tokens = |source: &str| source.replace(|c: char| c.is_whitespace() || c == ',', "");
        assert!(
            tokens(&std::fs::read_to_string(&path).unwrap()) == tokens(&files[name]),
            "{name} changed; set UPDATE_SNAPSHOTS to see how"
        );
    }
}

#[test]
fn generated_code_names_the_runtime_alone() {
    for (name, source) in generate(5, Labeller::default()) {
        let paths: Vec<_> = source.match_indices("crate::").map(|(start, _)| &source[start..]).collect();
        assert!(
            !paths.is_empty() && paths.iter().all(|path| path.starts_with("crate::runtime::*;")),
            "{name}"
        );
        assert!(!source.replace("use super::*;", "").contains("super::"), "{name}");
    }
}

#[test]
fn generated_code_explains_each_loop_and_has_no_idle_arithmetic() {
    for (name, source) in generate(5, Labeller::default()) {
        let lines: Vec<_> = source.lines().map(str::trim_start).collect();
        for pair in lines.windows(2).filter(|pair| pair[1].starts_with("for ")) {
            assert!(pair[0].starts_with("// "), "{name}: {}", pair[1]);
        }
        for idle in [" 1 * ", "(1 * ", "[0 + ", " + 0]", "W::of(1)", "W::ONE * ", "W::ZERO - ", "W::ZERO + "]
        {
            assert!(!source.contains(idle), "{name} has `{idle}`");
        }
    }
}

#[test]
fn the_inverse_by_substitution_differs_in_signs_alone() {
    let catalogue = Catalogue::new(6, Labeller::default());
    for kind in [Kind::Node, Kind::Edge, Kind::Total] {
        let [forward, inverse] = [Matrix::gross_from_induced, Matrix::induced_from_gross]
            .map(|matrix| matrix(&catalogue, kind, 6));
        let sign =
            |orbit: OrbitId| if catalogue.orbits(kind)[orbit.0].graph.edge_count() % 2 == 0 { 1 } else { -1 };
        for column in (0..forward.order()).map(OrbitId) {
            assert!(
                forward
                    .column(column)
                    .map(|(row, value)| (row, sign(row) * value * sign(column)))
                    .eq(inverse.column(column))
            );
        }
    }
}
