//! Files that ask for too much.

use std::io::{Read, repeat};

use orbit_formats::Reader;

use crate::refuses;

#[test]
fn a_claim_of_four_billion_nodes_is_refused_in_every_format() {
    for (file, content) in [
        ("g.in", "4000000000 1\n0 1\n"),
        ("g.mtx", "4000000000 4000000000 1\n1 2\n"),
        ("g.net", "*Vertices 4000000000\n"),
        ("g.gw", "LEDA.GRAPH\nvoid\nvoid\n4000000000\n"),
        ("g.s6", ":~~BmYq_?\n"),
        ("out.g", "% sym\n% 1 4000000000 4000000000\n1 2\n"),
    ] {
        refuses(&Reader::new(), file, content, &["line", "4000000000", "limit of 200000000"]);
    }
}

#[test]
fn nodes_that_are_only_claimed_have_names() {
    let (network, _) =
        Reader::new().read("g.net", "*Vertices 200000000\n200000000 last\n*Edges\n".as_bytes()).unwrap();
    assert_eq!(
        network.names.find(&["last", "5", "200000000", "05"]),
        [Some(199_999_999), Some(4), None, None]
    );
}

#[test]
fn an_endless_line_is_refused() {
    let error = Reader::new().read("g", "a b\n".as_bytes().chain(repeat(b'x'))).unwrap_err();
    assert_eq!(error.to_string(), "g, line 2: the line is longer than the limit of 256 MiB");
}

#[test]
fn deep_nesting_and_wide_rows_are_refused() {
    refuses(&Reader::new(), "g.gml", "graph [ ".repeat(100_000), &["limit of 256"]);
    refuses(&Reader::new(), "g.graphml", "<graphml>".repeat(100_000), &["limit of 256"]);
    refuses(&Reader::new(), "g.csv", "a,".repeat(200_000), &["limit of 131072"]);
}
