//! `orbits instances`.

use crate::{Folder, PAW, shared, star};

const LOOPS: &str = "regulator,target\ncrp,araC\ncrp,araE\naraC,araE\ncrp,\"=cmd,x\"\naraE,\"=cmd,x\"\n";

#[test]
fn each_name_stands_under_its_position() {
    let folder = Folder::with(&[("g.csv", LOOPS)]);
    let outcome = folder.run("instances g.csv feed-forward-loop --nodes araC");
    assert_eq!(outcome.ok(), "n0_d13\tn1_d14\tn2_d15\ncrp\taraC\taraE\n");
    assert!(outcome.err.contains("listing d3-38 (feed-forward-loop): 0>1 0>2 1>2"));
    folder.run("instances g.csv d14 --directed --nodes araE -o out.csv").ok();
    assert_eq!(folder.read("out.csv"), "n0_d13,n1_d14,n2_d15\ncrp,araE,\"'=cmd,x\"\n");
    folder.run("instances g.csv M5 -o out.parquet").ok();
    assert!(folder.run("inspect out.parquet --columns n0_d13,n1_d14").ok().contains("Edges        2"));
}

#[test]
fn a_list_has_as_many_lines_as_the_total_or_the_limit() {
    let folder = Folder::with(&[("paw.in", PAW), ("web.csv", ",a,b,c\np,1,1,0\nq,1,1,1\n")]);
    let cases = [
        ("paw.in wedge", 2),
        ("paw.in wedge --gross", 5),
        ("paw.in wedge --gross --limit 3", 3),
        ("paw.in wedge --limit 0", 0),
        ("paw.in diamond", 0),
        ("paw.in edge --nodes 0,1,0", 3),
        ("web.csv m2", 4),
        ("web.csv m3 --bipartite", 2),
    ];
    for (arguments, lines) in cases {
        assert_eq!(
            folder.run(&format!("instances {arguments}")).ok().lines().count(),
            1 + lines,
            "{arguments}"
        );
    }
}

#[test]
fn an_enormous_list_says_its_length_first() {
    let folder = Folder::with(&[("star.in", &star(10_000))]);
    let outcome = folder.shell("$ORBITS instances star.in claw | head -n 2");
    assert!(
        outcome.ok().lines().count() == 2 && outcome.err.contains("there are 166616670000 instances"),
        "{outcome:?}"
    );
    let limited = folder.shell("$ORBITS instances star.in claw --limit 1020000 | sort -u | wc -l");
    assert_eq!(limited.ok().trim(), "1020001");
}

#[test]
fn wrong_names_and_flags_are_refused() {
    let folder = Folder::with(&[("paw.in", PAW)]);
    folder.run("instances paw.in dimond").fails(2, "the nearest names are diamond");
    folder.run("instances paw.in triangle --nodes 9").fails(2, "has no node `9`");
    folder.run("instances paw.in m6 --directed").fails(2, "cannot be combined");
    folder.run("instances paw.in m6").fails(3, "one side");
    assert!(folder.run("instances paw.in triangle --directed").err.contains("--directed has no effect"));
}

#[test]
#[ignore = "needs the reference data"]
fn the_lists_of_a_real_network_are_as_long_as_its_totals() {
    let (folder, file) = (Folder::with(&[]), shared("graphs/valued/coli.tsv"));
    let totals = folder.run(&format!("graphlets {} --directed", file.display()));
    for (graphlet, total) in totals.ok().lines().skip(1).filter_map(|line| line.split_once('\t')) {
        let listed = folder.run(&format!("instances {} {graphlet}", file.display()));
        assert_eq!((listed.ok().lines().count() - 1).to_string(), total);
    }
}
