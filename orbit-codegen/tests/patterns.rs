//! What `Patterns` refuses, chooses and warns of. `orbit-kernels/tests/downstream` runs what it writes.

use orbit_codegen::Patterns;

const STAR: &str = "0-1 0-2 0-3 0-4 0-5 0-6 0-7";

#[test]
fn a_bad_pattern_or_name_is_an_error_that_names_it_and_the_cause() {
    let known = Patterns::new().edge("ring", "0-1 1-2 2-0").unwrap();
    for (name, edges, cause) in [
        ("apart", "0-1 2-3", "not connected"),
        ("gap", "0-2", "not connected"),
        ("looped", "0-1 1-1", "has the loop"),
        ("large", "0-8", "nodes go from 0 to 7"),
        ("huge", "0-99999999999999999999", "where an edge"),
        ("words", "a-b", "where an edge"),
        ("empty", "", "has no edge"),
        ("ring", "0-1", "used twice"),
        ("two words", "0-1", "not an identifier"),
        ("4cycle", "0-1", "not an identifier"),
        ("type", "0-1", "not an identifier"),
        ("", "0-1", "not an identifier"),
    ] {
        let error = known.clone().node(name, edges).unwrap_err().to_string();
        assert!(error.contains(&format!("`{name}`")) && error.contains(cause), "{error}");
    }
}

#[test]
fn a_large_star_is_decomposed_if_gross_and_warned_of_if_induced() {
    let star = Patterns::new().node("star", STAR).unwrap();
    let (induced, gross) = (star.compile().unwrap(), star.clone().gross(true).compile().unwrap());
    assert!(gross.source.contains("Decomposed {") && gross.warnings.is_empty());
    assert!(star.allow_costly(true).compile().unwrap().warnings.is_empty());
    assert!(!induced.source.contains("Decomposed {"));
    assert!(induced.warnings[0].contains("`star` is costly") && induced.warnings[0].contains("m·Δ^6"));
}

#[test]
fn patterns_share_their_outer_loops() {
    let loops = |patterns: Patterns| patterns.compile().unwrap().source.matches("// Each v").count();
    let seven = Patterns::new().node("c7", "0-1 1-2 2-3 3-4 4-5 5-6 6-0").unwrap();
    assert_eq!(loops(seven.clone()), 6);
    assert!(loops(seven.node("c8", "0-1 1-2 2-3 3-4 4-5 5-6 6-7 7-0").unwrap()) <= 8);
}

#[test]
fn the_module_states_the_version_that_the_library_accepts() {
    let module = Patterns::new().compile().unwrap().source;
    let version = module.split('"').nth(1).unwrap();
    assert!(version.starts_with(env!("CARGO_PKG_VERSION")));
    assert!(
        orbit_codegen::generate(2, Default::default())["mod.rs"]
            .contains(&format!("(\"{version}\") => {{}}"))
    );
}
