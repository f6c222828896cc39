//! Each stage's input and output for a small pattern, and what each leaves alone.
//!
//! With `UPDATE_SNAPSHOTS` set, the files in `tests/snapshots/stages` are written instead of compared.

use std::sync::LazyLock;

use crate::catalogue::{Catalogue, OrbitId};
use crate::pattern::{Kind, Labeller};
use crate::{explain, stages};

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::new(6, Labeller::default()));

fn input_and_output(stage: &str, orbit: &str) -> (String, String) {
    let (kind, number) =
        (if orbit.starts_with('e') { Kind::Edge } else { Kind::Node }, orbit[1..].parse().unwrap());
    let mut texts = Vec::new();
    if stage == "primitives" {
        texts = explain(&CATALOGUE, kind, OrbitId(number)).unwrap();
    } else {
        let watcher: stages::Watcher =
            &mut |stage, outcome| texts.push((stage, outcome.text(&|pattern| CATALOGUE.name(pattern))));
        let plan = super::plan_with_nests_alone(&[CATALOGUE.orbits(kind)[number].pattern()], watcher);
        stages::lower(plan, watcher).unwrap();
    }
    let place = texts.iter().position(|(name, _)| *name == stage).unwrap();
    (texts[place - 1].1.clone(), texts[place].1.clone())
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
    a_clique_ends_in_a_popcount: assert_brings("nests", "o14", "|next to v0 v1 v2, above v0 v1|");
    a_clique_goes_to_its_primitive: assert_brings("primitives", "o14", "`four cliques at nodes`");
    an_offer_is_found_under_another_labelling: assert_brings("primitives", "o49", "`pairs at nodes`");
    a_core_that_none_offers_keeps_its_nest: assert_leaves_alone("primitives", "o478", "for v3");
    a_popcount_is_split_from_a_term_that_waits: assert_brings("split", "o62", "table0[v2] += -");
    a_loop_is_split_from_a_term_that_waits: assert_brings("split", "o356", "m0(1) += sum0\n");
    a_statement_that_waits_for_nothing_is_not_split: assert_leaves_alone("split", "o14", "|next to");
    marginals_of_one_frame_share_a_pass: assert_brings("passes", "o6", "+= sum0\n  m");
    a_marginal_that_reads_another_keeps_its_own_pass: assert_leaves_alone("passes", "o12", "pass 1");
    a_sum_and_a_credit_are_fused_into_one_loop: assert_brings("fuse", "o14", "above v0 v1|\n      m0(2) +=");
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
    a_row_that_a_pin_visits_once_is_spared_zeros: assert_brings("group", "o8", ", unless zero");
    a_sum_over_own_edges_requests_later_rows: assert_brings("prefetch", "o11", "frame.step_ahead(p1)");
    a_frame_with_far_nodes_requests_the_pins_rows: assert_brings("prefetch", "e5", "frame.near_to_prefetch()");
    loops_over_triangles_request_the_rows_of_links: assert_brings("prefetch", "o11", "prefetch Edges[link1]");
    a_frame_of_links_and_masks_requests_nothing: assert_leaves_alone("prefetch", "o14", "frame.links");
    a_mask_is_bound_outside_the_loop_that_reads_it: assert_brings("bind", "o14", "\n    let with01_above1 =");
    a_lone_patterns_loops_get_no_guard: assert_leaves_alone("guard", "o38", "for p1");
    needs_follow_from_the_primitives: assert_brings("declare", "o14", "needs {Links, NearRows}; writes any row");
    a_sum_over_own_edges_writes_the_pins_row_alone: assert_brings("declare", "o1", "writes the pin's row");
}
