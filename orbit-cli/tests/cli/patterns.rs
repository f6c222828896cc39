//! `orbits count --pattern`, and `orbits explain` of a pattern.

use crate::{Folder, star};

const HOUSE: &str = "a b\nb c\nc d\nd a\ne a\ne b\n";
const ROOF: &str = "roof=0-1 0-2 1-2 1-3 2-4 3-4";

#[test]
fn a_pattern_is_a_column_at_nodes_or_edges_of_a_graph_or_a_collection() {
    let ring = String::from_iter((0..8).map(|node| format!("{node} {}\n", (node + 1) % 8)));
    let folder = Folder::with(&[("g.txt", HOUSE), ("ring.txt", &ring), ("two.g6", "Bw\nBg\n")]);
    let table = |arguments: &str| {
        folder.shell(&format!("$ORBITS count {arguments}")).ok().replace('\t', " ").replace('\n', ", ")
    };
    assert_eq!(
        table(&format!("g.txt --pattern '{ROOF}' --pattern 'step=0-1 1-2' --nodes e,c")),
        "node roof step, e 1 2, c 0 3, "
    );
    assert_eq!(table("g.txt --pattern '0-1 1-2' --maps --nodes e"), "node pattern, e 6, ");
    assert_eq!(table("g.txt --pattern 't=0-1 1-2 2-0' --edges --nodes e"), "source target t, e a 1, e b 1, ");
    assert_eq!(
        table("ring.txt --pattern 'p=0-1 1-2 2-3 3-4 4-5 5-6 6-7' --gross --nodes 3"),
        "node p, 3 2, "
    );
    assert_eq!(
        table("g.txt --pattern 'loop=0-1' --pattern 0-1 --pattern 0-1 --nodes e"),
        "node loop p1 p2, e 2 2 2, "
    );
    assert_eq!(table("two.g6 --pattern 'p=0-1 0-2'"), "node p, 1:0 0, 1:1 0, 1:2 0, 2:0 0, 2:1 1, 2:2 0, ");
}

#[test]
fn a_bad_pattern_is_refused_and_a_costly_one_gets_its_estimate() {
    let folder = Folder::with(&[("g.txt", HOUSE), ("hub.in", &star(3000))]);
    let run = |arguments: &str| folder.shell(&format!("$ORBITS count g.txt {arguments}"));
    run("--pattern 'pair=0-1 2-3'").fails(2, "`pair`: the pattern `0-1 2-3` is not connected");
    run("--pattern '1-2 2-3'").fails(2, "nodes are numbered from 0, and 0 has no edge");
    run("--pattern '+x=0-1'").fails(2, "is not an identifier");
    run("--pattern 'p=0-2 1-2' --edges").fails(2, "lacks the edge 0-1");
    run("--pattern 0-1 -k 4").fails(2, "sizes of their own");
    run("--pattern 0-1 --directed").fails(2, "cannot be combined");
    run("--maps").fails(2, "--pattern");
    let star = "--pattern 'star=0-1 0-2 0-3 0-4 0-5 0-6 0-7'";
    assert!(!run(star).err.contains("costly"));
    // The count would never end, so it is killed once it has spoken.
    let first =
        format!("$ORBITS count hub.in {star} 2> >(grep -m 1 costly; kill $(cat pid)) & echo $! > pid; wait");
    let warned = folder.shell(&first);
    assert!(warned.out.contains("`star` are found one by one, in an estimated"), "{warned:?}");
}

#[test]
fn explain_names_a_patterns_orbits() {
    let explain =
        |pattern: &str| Folder::with(&[]).shell(&format!("$ORBITS explain '{pattern}'")).ok().to_owned();
    let roof = explain(ROOF);
    assert!(roof.contains("Node 0    holds o52\nEdge 0-1  holds e") && roof.ends_with(&explain("52")));
    assert!(explain("0-1 1-2 2-3 3-4 4-5 5-6 6-7").contains("without a number"));
    assert!(explain("4-cycle").starts_with("Graphlet  g5"));
}
