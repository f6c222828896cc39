//! `orbits explain` takes every name that another subcommand prints.

use crate::Folder;

#[test]
fn every_heading_and_every_graphlet_that_is_printed_can_be_explained() {
    let folder = Folder::with(&[("g.txt", "a x\na y\nb y\n")]);
    let headings = [
        "count -k 3 --bipartite",
        "count -k 3 --bipartite --edges",
        "count -k 2 --oriented",
        "cycles -k 5",
        "kernel -k 3 --spectra",
    ];
    let mut names = Vec::new();
    for command in headings {
        let header = folder.run(&format!("{command} g.txt")).ok().lines().next().unwrap().to_owned();
        names.extend(
            header
                .split('\t')
                .filter(|name| !["node", "source", "target", "graph"].contains(name))
                .map(String::from),
        );
    }
    for (command, prefix) in
        [("-k 3", ""), ("-k 3 --directed", ""), ("-k 4 --bipartite", ""), ("--triads", "triad-")]
    {
        let outcome = folder.run(&format!("graphlets g.txt {command}"));
        names.extend(
            outcome.ok().lines().skip(1).map(|line| format!("{prefix}{}", line.split('\t').next().unwrap())),
        );
    }
    assert!(names.len() > 50);
    for name in names {
        assert!(folder.run(&format!("explain {name}")).ok().lines().count() > 2, "{name}");
    }
}

#[test]
fn a_graphlet_is_explained_with_its_names_and_orbits() {
    let folder = Folder::with(&[]);
    let text = "Graphlet  d3-38: 0>1 0>2 1>2 (3 nodes)\nNames     feed-forward-loop, feedforward-loop, ffl, 030T, M5\n\
        Nodes     0 is d13, 1 is d14, 2 is d15\n";
    for name in ["d3-38", "030T", "M5", "feed-forward-loop", "d3-38 --directed"] {
        assert_eq!(folder.run(&format!("explain {name}")).ok(), text);
    }
    assert!(folder.run("explain np12").ok().starts_with("Position  np12, at node"));
    assert!(folder.run("explain m6").ok().contains("Shape     g5 (4-cycle)"));
    assert!(folder.run("explain 012").ok().starts_with("Orbit     o12"));
    assert!(folder.run("atlas ffl").ok().contains(">13</text>"));
    assert!(folder.run("atlas d5-30").ok().starts_with("<svg"));
    folder.run("explain diamond --stage nests").fails(2, "--stage takes an orbit");
}
