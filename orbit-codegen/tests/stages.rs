//! Each stage's input and output for a small pattern, and what each leaves alone.
//!
//! With `UPDATE_SNAPSHOTS` set, the files in `snapshots/stages` are written instead of compared.

use std::sync::LazyLock;

use orbit_codegen::{Catalogue, Counts, Kind, Labeller, OrbitId, Pattern, Plan, explain};

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::new(6, Labeller::default()));

fn stages(orbit: &str) -> Vec<(&'static str, String)> {
    let kind = if orbit.starts_with('e') { Kind::Edge } else { Kind::Node };
    explain(&CATALOGUE, kind, OrbitId(orbit[1..].parse().unwrap())).unwrap()
}

fn input_and_output(stage: &str, orbit: &str) -> (String, String) {
    let stages = stages(orbit);
    let place = stages.iter().position(|(name, _)| *name == stage).unwrap();
    (stages[place - 1].1.clone(), stages[place].1.clone())
}

fn assert_brings(stage: &str, orbit: &str, new: &str) {
    let (input, output) = input_and_output(stage, orbit);
    let text = format!("== input\n{input}\n== output\n{output}");
    assert!(!input.contains(new) && output.contains(new), "`{new}` is not new in\n{text}");
    let path = format!("{}/tests/snapshots/stages/{stage}-{orbit}.txt", env!("CARGO_MANIFEST_DIR"));
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(&path, &text).unwrap();
    }
    assert_eq!(std::fs::read_to_string(&path).unwrap().replace('\r', ""), text);
}

fn assert_leaves_alone(stage: &str, orbit: &str, tempting: &str) {
    let (input, output) = input_and_output(stage, orbit);
    assert!(input.contains(tempting), "`{tempting}` is not in\n{input}");
    assert_eq!(input, output);
}

macro_rules! cases {
    ($($fact:ident: $check:ident($($argument:literal),*);)*) => {
        $(#[test] fn $fact() { $check($($argument),*) })*
    };
}

cases! {
    a_tail_folds_into_a_weight: assert_brings("folded", "o11", "degree(0)");
    a_clique_ends_in_a_popcount: assert_brings("nests", "o14", "|next to v0 v1 v2, above v1, below v0|");
    a_popcount_is_split_from_a_term_that_waits: assert_brings("split", "o62", "table0[v2] += -");
    a_statement_that_waits_for_nothing_is_not_split: assert_leaves_alone("split", "o14", "|next to");
    marginals_of_one_frame_share_a_pass: assert_brings("passes", "o6", "+= sum0\n  m");
    a_marginal_that_reads_another_keeps_its_own_pass: assert_leaves_alone("passes", "o12", "pass 1");
    a_sum_and_a_credit_are_fused_into_one_loop: assert_brings("fuse", "o14", "below v0|\n      m0(2) +=");
    a_credit_in_an_inner_loop_is_deferred: assert_brings("defer", "o14", "m0_cliques4_by_near[p2][0] +=");
    a_credit_to_a_link_is_deferred_and_taken: assert_brings("defer", "e58", "take m");
    a_credit_to_the_link_at_hand_is_not_deferred: assert_leaves_alone("defer", "e1", "(1,2) +=");
    a_table_of_the_pin_is_dense: assert_brings("storage", "o14", ": Dense");
    a_table_that_one_loop_covers_is_overwritten: assert_brings("storage", "e65", ": Overwritten");
    a_credit_along_a_spoke_goes_to_a_lane: assert_brings("lanes", "e5", "SpokeLanes[step2]");
    a_credit_along_a_link_gets_no_lane: assert_leaves_alone("lanes", "e1", "(1,2) +=");
    a_sum_of_popcounts_over_a_mask_is_weighed: assert_brings("vectorise", "e65", "R::weigh(");
    a_dense_table_is_not_weighed: assert_leaves_alone("vectorise", "o62", ": Dense");
    the_last_two_loops_of_a_clique_become_triangles_within_a_set: assert_brings("within", "o72", ".as_higher(p2)");
    degrees_that_a_loop_hands_out_are_gathered: assert_brings("within", "o70", ".degrees(p2)");
    a_loop_that_credits_an_edge_stays: assert_leaves_alone("within", "e67", "for v3");
    a_neighbour_without_links_is_skipped: assert_brings("skip", "o14", "skip if frame.links(p1).is_empty()");
    a_sum_over_own_edges_is_never_skipped: assert_leaves_alone("skip", "o1", "for v1");
    a_popcount_becomes_an_overlap_of_masks: assert_brings("select", "o14", "R::overlap(R::above(");
    far_nodes_that_are_only_counted_get_no_slots: assert_brings("visits", "o8", "frame.revisited()");
    far_nodes_with_rows_keep_their_slots: assert_leaves_alone("visits", "e42", "masks.far_row");
    far_nodes_with_equal_rows_are_bundled: assert_brings("bundle", "o49", "frame.bundle(s1)");
    far_nodes_whose_spokes_are_credited_stay_apart: assert_leaves_alone("bundle", "e42", "frame.far()");
    a_row_that_a_pin_visits_once_is_spared_zeros: assert_brings("group", "o14", ", unless zero");
    a_sum_over_own_edges_requests_later_rows: assert_brings("prefetch", "o11", "frame.step_ahead(p1)");
    a_frame_with_far_nodes_requests_the_pins_rows: assert_brings("prefetch", "e5", "frame.near_to_prefetch()");
    a_frame_of_links_alone_requests_nothing: assert_leaves_alone("prefetch", "o14", "frame.links");
    a_mask_is_bound_outside_the_loop_that_reads_it: assert_brings("bind", "o14", "\n    let with01_above1 =");
    a_lone_patterns_loops_get_no_guard: assert_leaves_alone("guard", "o38", "for p1");
    needs_follow_from_the_primitives: assert_brings("declare", "o14", "needs {Links, NearRows}; writes any row");
    a_sum_over_own_edges_writes_the_pins_row_alone: assert_brings("declare", "o1", "writes the pin's row");
}

#[test]
fn the_design_page_lists_every_stage_and_quotes_each_truly() {
    // A packaged crate has no manual beside it.
    let Ok(page) = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/design.md")) else {
        return assert!(std::env::var_os("CI").is_none());
    };
    let (_, walk) = page.split_once("## One orbit through every stage").unwrap();
    let mut sections = walk.split("\n## ").next().unwrap().split("\n**`").skip(1);
    for (stage, text) in stages("o38") {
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
