//! `orbits motifs`: its nulls, the strongest motifs, and several files.

use std::collections::BTreeSet;

use crate::{Folder, shared};

/// Twenty feed-forward loops, of which each two share their source.
fn loops() -> String {
    let arcs = |number: usize| format!("s{0} m{number}\ns{0} t{number}\nm{number} t{number}\n", number / 2);
    (0..20).map(arcs).collect()
}

/// Six plants, each two of which share three insects; the last insect visits none.
const VISITS: &str = ",a,b,c,d,e,f,g,h,i,j\np,1,1,1,0,0,0,0,0,0,0\nq,1,1,1,0,0,0,0,0,0,0\nr,0,0,0,1,1,1,0,0,0,0\n\
    s,0,0,0,1,1,1,0,0,0,0\nt,0,0,0,0,0,0,1,1,1,0\nu,0,0,0,0,0,0,1,1,1,0\n";

fn column<'a>(table: &'a str, heading: &str) -> Vec<&'a str> {
    let place = table.lines().next().unwrap().split('\t').position(|own| own == heading).unwrap();
    table.lines().skip(1).map(|line| line.split('\t').nth(place).unwrap()).collect()
}

fn figure(table: &str, graphlet: &str, heading: &str) -> f64 {
    let row = column(table, "graphlet").iter().position(|&own| own == graphlet).unwrap();
    column(table, heading)[row].parse().unwrap()
}

/// Each saved null has the graph's own tables in `kept`, and together they give the printed means.
fn assert_saved(folder: &Folder, file: &str, flags: &str, family: &str, kept: &[&str]) {
    let outcome = folder.run(&format!("motifs {file} {family} -k 4 {flags} --nulls 6 --save-nulls nulls"));
    let rows = |command: &str, file: &str| {
        BTreeSet::from_iter(folder.run(&format!("{command} {file} {family}")).ok().lines().map(String::from))
    };
    let nulls = Vec::from_iter((0..6).map(|number| format!("nulls/null-{number}.net")));
    assert_eq!(folder.path("nulls").read_dir().unwrap().count(), 6);
    for (command, null) in kept.iter().flat_map(|command| nulls.iter().map(move |null| (command, null))) {
        assert_eq!(rows(command, null), rows(command, file));
    }
    let totals =
        Vec::from_iter(nulls.iter().map(|null| folder.run(&format!("graphlets {null} {family} -k 4"))));
    for graphlet in column(outcome.ok(), "graphlet") {
        let sum: f64 = totals.iter().map(|own| figure(own.ok(), graphlet, "total")).sum();
        assert!((sum / 6.0 - figure(outcome.ok(), graphlet, "mean")).abs() < 1e-9, "{graphlet}");
    }
    assert!(column(outcome.ok(), "sd").iter().any(|&sd| sd != "0.0"));
}

#[test]
fn saved_nulls_keep_what_was_promised_and_give_the_printed_means() {
    // The loops alone would be the same graph in every null that keeps the triads.
    let others = String::from_iter(
        (0..10).map(|number| format!("s{number} t{}\nm{number} x{}\n", 19 - number, number / 3)),
    );
    let folder = Folder::with(&[("g.txt", &(loops() + &others)), ("web.csv", VISITS)]);
    assert_saved(&folder, "g.txt", "", "--directed", &["count -k 2"]);
    assert_saved(&folder, "g.txt", "--keep triads", "--directed", &["count -k 2", "graphlets -k 3"]);
    assert_saved(&folder, "g.txt", "--keep triads", "", &["count -k 2", "graphlets -k 3"]);
    assert_saved(&folder, "web.csv", "", "--bipartite", &["count -k 2"]);
    assert_saved(&folder, "web.csv", "", "", &["count -k 2", "graphlets -k 3"]);
}

#[test]
fn a_saved_null_keeps_any_name() {
    let names = [
        "say \"hi\"",
        "a&#34;b",
        "R&D",
        "two\nlines",
        " padded ",
        "back\\",
        "*Edges",
        "% no",
        "é 猫",
        "=1+1",
        "'",
    ];
    let nodes = String::from_iter(names.map(|name| format!("{{\"id\": {name:?}}},")));
    let links =
        String::from_iter(names.map(|name| format!("{{\"source\": {name:?}, \"target\": \"hub\"}},")));
    let json = format!(
        r#"{{"nodes": [{nodes} {{"id": "hub"}}, {{"id": "alone"}}], "links": [{}]}}"#,
        links.trim_end_matches(',')
    );
    let folder = Folder::with(&[("g.json", &json)]);
    folder.run("motifs g.json --nulls 1 --save-nulls deep/nulls").ok();
    assert_eq!(folder.run("count deep/nulls/null-0.net -k 2").ok(), folder.run("count g.json -k 2").ok());
}

#[test]
fn nulls_are_saved_all_or_none_and_never_among_those_of_another_run() {
    let folder = Folder::with(&[("g.txt", &loops())]);
    folder.run("motifs g.txt -k 9 --save-nulls nulls").fails(2, "9 nodes");
    assert_eq!(folder.path("").read_dir().unwrap().count(), 1);
    folder.run("motifs g.txt --save-nulls g.txt").fails(4, "cannot write g.txt");
    folder.run("motifs g.txt --nulls 3 --save-nulls nulls").ok();
    let first = folder.read("nulls/null-0.net");
    folder
        .run("motifs g.txt --nulls 2 --seed 1 --save-nulls nulls")
        .fails(2, "null-2.net is from another run");
    assert_eq!(
        (folder.read("nulls/null-0.net"), folder.path("nulls").read_dir().unwrap().count()),
        (first, 3)
    );
}

#[test]
fn a_two_mode_network_keeps_its_sides_and_a_merely_bipartite_one_gets_a_note() {
    let edges = (0..6).flat_map(|row| (0..3).map(move |column| (1 + row, 7 + row / 2 * 3 + column)));
    let list = String::from_iter(edges.map(|(row, column)| format!("{row} {column}\n")));
    let pajek = format!("*Vertices 15 6\n*Edges\n{list}");
    let folder = Folder::with(&[("web.csv", VISITS), ("web.net", &pajek), ("web.txt", &list)]);
    for arguments in ["web.csv", "web.net", "web.csv --directed"] {
        let outcome = folder.run(&format!("motifs {arguments} --nulls 50"));
        let triangles = column(outcome.ok(), "mean").pop();
        assert!(triangles == Some("0.0") && outcome.err.contains("keep its sides"), "{outcome:?}");
    }
    let plain = folder.run("motifs web.txt --nulls 50");
    assert!(figure(plain.ok(), "g2", "mean") > 0.0 && plain.err.contains("--bipartite keeps the sides"));
    let motifs = folder.run("motifs web.txt --bipartite --nulls 50");
    assert_eq!(column(motifs.ok(), "graphlet"), ["m4", "m5", "m6", "m7"]);
    folder.run("motifs web.txt --bipartite --directed").fails(2, "cannot be combined");
}

#[test]
fn the_significant_motifs_come_with_their_names_and_arcs() {
    let folder = Folder::with(&[("g.txt", &loops()), ("path.txt", "a b\nb c\nc d\nd e\ne f\nf g\n")]);
    let outcome = folder.run("motifs g.txt --directed --significant --nulls 200");
    let lines = Vec::from_iter(outcome.ok().lines());
    assert_eq!(lines[0], "graphlet\tname\tarcs\tcount\tmean\tsd\tz\tp\tprofile");
    assert!(lines.len() == 2 && lines[1].starts_with("d3-38\tfeed-forward-loop\t0>1 0>2 1>2\t20\t"));
    let both = folder.run("motifs path.txt g.txt --significant --nulls 200");
    assert_eq!(
        (column(both.ok(), "graph"), column(both.ok(), "edges")),
        (vec!["g.txt"], vec!["0-1 0-2 1-2"])
    );
    assert!(both.err.contains("path.txt: no graphlet of 3 nodes"));
    assert!(folder.run("motifs g.txt --significant --nulls 20").err.contains("fewer than 99 nulls"));
    assert!(folder.run("motifs g.txt -k 3 --keep triads --nulls 2").err.contains("raise -k"));
}

#[test]
fn several_files_give_their_own_profiles_side_by_side() {
    let folder = Folder::with(&[("a.txt", &loops()), ("b.txt", &(loops() + "s0 s1\nt3 s4\n"))]);
    let both = folder.run("motifs a.txt b.txt --directed --nulls 30 --save-nulls nulls");
    for file in ["a.txt", "b.txt"] {
        let alone = folder.run(&format!("motifs {file} --directed --nulls 30"));
        assert_eq!(column(both.ok(), file), column(alone.ok(), "profile"));
    }
    assert!(folder.path("nulls/2-b-null-29.net").exists());
}

#[test]
#[ignore = "needs the reference data"]
fn the_right_nulls_give_the_published_figures() {
    let (folder, coli) = (Folder::with(&[]), shared("graphs/valued/coli.tsv"));
    let bi_fan =
        folder.run(&format!("motifs {} --directed --keep triads --nulls 200 --significant", coli.display()));
    let [count, mean, sd] = ["count", "mean", "sd"].map(|heading| figure(bi_fan.ok(), "d4-204", heading));
    assert!(count == 203.0 && (43.0..50.0).contains(&mean) && (9.0..14.0).contains(&sd), "{mean} {sd}");
    for (flag, square) in [("", "g5"), ("--bipartite", "m6")] {
        let outcome = folder
            .run(&format!("motifs {} -k 4 {flag}", shared("graphs/two-mode/memmott1999.csv").display()));
        assert!(figure(outcome.ok(), square, "z").abs() < 1.0);
    }
}
