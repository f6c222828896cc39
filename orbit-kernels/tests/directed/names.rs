//! Every name leads to its graphlet, and a wrong one to the nearest.

use orbit_kernels::catalogue::{AnyGraphlet, DirectedGraphlet, Graphlet, TwoModeMotif};
use orbit_kernels::{Family, Query, Root};

fn own_name(name: &str) -> String {
    name.parse::<AnyGraphlet>().map_or_else(|error| error.to_string(), |graphlet| graphlet.to_string())
}

#[test]
fn every_name_that_is_printed_leads_back_to_its_graphlet() {
    let all = (Graphlet::up_to(5).unwrap().map(AnyGraphlet::from))
        .chain(DirectedGraphlet::up_to(4).unwrap().map(Into::into))
        .chain(DirectedGraphlet::up_to(5).unwrap().step_by(97).map(Into::into))
        .chain(TwoModeMotif::up_to(5).unwrap().map(Into::into));
    for graphlet in all {
        for name in graphlet.other_names().into_iter().chain([graphlet.to_string()]) {
            assert_eq!(name.parse(), Ok(graphlet));
        }
        for (node, orbit) in (0..).zip(graphlet.positions()) {
            let (found, nodes) = AnyGraphlet::with_orbit(&orbit).unwrap();
            assert!(found == graphlet && nodes.unwrap().contains(&node));
        }
        for ((a, b), orbit) in graphlet.edges().into_iter().zip(graphlet.edge_positions()) {
            let (found, nodes) = AnyGraphlet::with_orbit(&orbit).unwrap();
            assert!(found == graphlet && nodes.is_some_and(|nodes| nodes.contains(&a) && nodes.contains(&b)));
        }
    }
}

#[test]
fn names_have_their_published_numbers() {
    let names = "triangle g2, claw g4, Square g5, diamond g7, bull g12, bowtie g18, house g21, wheel g27, G17 g17, c5 g15, \
        feed_forward_loop d3-38, feedback-loop d3-98, bi-fan d4-204, bi-parallel d4-904, 030T d3-38, 021d d3-6, \
        triad-300 d3-238, M1 d3-98, M5 d3-38, M6 d3-108, M13 d3-78, m6 m6";
    for (name, wanted) in names.split(", ").filter_map(|pair| pair.split_once(' ')) {
        assert_eq!(own_name(name), wanted);
    }
}

#[test]
fn a_wrong_name_gets_the_nearest() {
    let cases = [
        ("bi-fen", "are bi-fan,"),
        ("feed-forward", "are feed-forward-loop,"),
        ("d3-39", "are d3-38, d3-36"),
        ("d3-164", "are d3-74 in another labelling"),
        ("d9-1", "2 to 5 nodes"),
        ("d5-99999999999", "the nearest are"),
        ("M14", "M1 to M13"),
        ("m0", "has m1 to m"),
        ("g99999", "has g0 to g"),
        ("triad-012", "not connected"),
        ("o3", "its graphlet is g2"),
        ("", "names no graphlet"),
        ("é9", "names no graphlet"),
    ];
    for (name, wanted) in cases {
        assert!(own_name(name).contains(wanted), "{}", own_name(name));
    }
}

#[test]
fn a_graphlets_name_chooses_its_columns_in_any_family() {
    let headings = |family, root, list: &str| {
        let query = Query::new(family).root(root).named_columns(list);
        let query = if family == Family::Triads { query } else { query.size(4) };
        query.headings().map_or_else(|error| error.to_string(), |headings| headings.join(" "))
    };
    assert_eq!(headings(Family::Orbits, Root::Nodes, "paw,g2,0"), "o9 o10 o11 o3 o0");
    assert_eq!(headings(Family::Orbits, Root::Edges, "diamond"), "e9 e10");
    assert_eq!(headings(Family::Orbits, Root::Totals, "4-cycle, triangle"), "g5 g2");
    assert_eq!(headings(Family::Directed, Root::Nodes, "030T"), "d13 d14 d15");
    assert_eq!(headings(Family::Directed, Root::Totals, "bi-fan,M5"), "d4-204 d3-38");
    assert_eq!(headings(Family::Oriented, Root::Nodes, "feedback-loop"), "or9");
    assert_eq!(headings(Family::Triads, Root::Totals, "d3-38,triad-300"), "030T 300");
    assert_eq!(headings(Family::TwoMode, Root::Nodes, "m6"), "np13 np14");
    assert!(headings(Family::Orbits, Root::Nodes, "house").contains("needs graphlets of 5 nodes"));
    assert!(headings(Family::Orbits, Root::Nodes, "bi-fan").contains("no column here counts d4-204"));
    assert!(headings(Family::Orbits, Root::Nodes, "triangel").contains("are triangle"));
}
