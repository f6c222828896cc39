//! The stages as a user sees them: what the manual quotes, and what cannot be planned.

use std::sync::LazyLock;

use orbit_codegen::{Catalogue, Counts, Kind, Labeller, OrbitId, Pattern, Plan, explain};

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::new(6, Labeller::default()));

#[test]
fn the_design_page_lists_every_stage_and_quotes_each_truly() {
    // A packaged crate has no manual beside it.
    let Ok(page) = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/design.md")) else {
        return assert!(std::env::var_os("CI").is_none());
    };
    let (_, walk) = page.split_once("## One orbit through every stage").unwrap();
    let mut sections = walk.split("\n## ").next().unwrap().split("\n**`").skip(1);
    for (stage, text) in explain(&CATALOGUE, Kind::Node, OrbitId(38)).unwrap() {
        let section = sections.next().unwrap_or_default();
        assert!(section.starts_with(&format!("{stage}`**")), "`{stage}` is not next: {section}");
        let squeezed = |text: &str| text.split_whitespace().collect::<String>();
        for quote in section.split("```").skip(1).step_by(2) {
            let mut rest = &squeezed(&text)[..];
            for piece in squeezed(quote.split_once('\n').unwrap().1).split('…') {
                rest = rest.split_once(piece).unwrap_or_else(|| panic!("`{stage}` lacks {piece}:\n{text}")).1;
            }
        }
    }
    assert_eq!(sections.next(), None);
}

#[test]
fn what_cannot_be_planned_is_an_error_that_names_the_pattern() {
    let fault = |kind, edges| Pattern::new(kind, edges).unwrap_err().to_string();
    assert_eq!(fault(Kind::Node, "0-1 1-1"), "the pattern `0-1 1-1` has the loop `1-1`");
    assert_eq!(fault(Kind::Node, "0-8"), "the pattern `0-8` has node 8, and nodes go from 0 to 7");
    assert_eq!(fault(Kind::Node, "0+1"), "the pattern `0+1` has `0+1` where an edge such as `0-1` belongs");
    assert_eq!(fault(Kind::Edge, "0-2 1-2"), "the pattern `0-2 1-2` lacks the edge 0-1, its root");
    let [at_node, at_edge] = [Kind::Node, Kind::Edge].map(|kind| Pattern::new(kind, "0-1 1-2").unwrap());
    let mixed = Plan::for_patterns(&[at_node, at_edge], Counts::Gross).unwrap_err().to_string();
    assert_eq!(mixed, "`0-1 1-2 at 0` and `0-1 1-2 at 0-1` have roots of two kinds; plan them apart");
    assert!(explain(&CATALOGUE, Kind::Node, OrbitId(480)).is_err());
    assert_eq!(Plan::new(&CATALOGUE, Kind::Edge, 2).to_string(), "");
}
