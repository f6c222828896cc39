//! `--directed`, and `orbits motifs`.

use crate::{Folder, shared, star};

/// A feed-forward loop whose target has a mutual pair, with a loop and a repeated arc.
pub const GENES: &str = "source,target\na,b\nb,c\na,c\nc,d\nd,c\nd,d\na,b\n";

#[test]
fn count_names_its_columns_and_notes_what_it_dropped() {
    let folder = Folder::with(&[("g.csv", GENES)]);
    let outcome = folder.run("count g.csv --directed -k 2");
    assert_eq!(outcome.ok(), "node\td0\td1\td2\na\t2\t0\t0\nb\t1\t1\t0\nc\t0\t2\t1\nd\t0\t0\t1\n");
    assert!(outcome.err.contains("dropped 1 loop and 1 repeated arc\n"), "{}", outcome.err);
    assert_eq!(
        folder.run("count g.csv --directed --oriented -k 2 --nodes c").ok(),
        "node\tor0\tor1\nc\t1\t3\n"
    );
    assert!(folder.run("count g.csv --directed").ok().contains("\td729\na\t"));
    for (flags, mention) in [
        ("-k 5", "2 to 4 nodes"),
        ("--edges", "at edges, only at nodes and in total"),
        ("--engine equations", "do not support the equations engine"),
        ("--order seira", "in order of number"),
    ] {
        folder.run(&format!("count g.csv --directed {flags}")).fails(2, mention);
    }
    assert_eq!(
        folder.run("count g.csv --oriented").ok(),
        folder.run("count g.csv --oriented --directed").ok()
    );
}

#[test]
fn a_declared_direction_is_ignored_with_a_note_unless_it_is_asked_for() {
    let folder = Folder::with(&[("g.net", "*Vertices 2\n*Arcs\n2 1\n")]);
    let plain = folder.run("count g.net -k 2 --format orca");
    assert!(plain.ok() == "1\n1\n" && plain.err.contains("only --directed counts"), "{plain:?}");
    let directed = folder.run("count g.net -k 2 --format orca --directed");
    assert_eq!(
        (directed.ok(), directed.err.as_str()),
        ("0 1 0\n1 0 0\n", "read g.net: 2 nodes and 1 arc in the format `pajek`\n")
    );
}

#[test]
fn graphlets_gives_totals_by_id_and_the_triad_census() {
    let folder = Folder::with(&[("g.csv", GENES)]);
    let present = |flags: &str| {
        let outcome = folder.run(&format!("graphlets g.csv --directed {flags}"));
        (
            outcome.ok().lines().count(),
            Vec::from_iter(outcome.ok().lines().filter(|line| !line.ends_with("\t0"))).join(" "),
        )
    };
    assert_eq!(present("-k 3"), (16, "graphlet\ttotal d2-2\t3 d2-6\t1 d3-38\t1 d3-74\t2".to_owned()));
    assert_eq!(present("--triads"), (17, "triad\ttotal 012\t1 111D\t2 030T\t1".to_owned()));
    assert_eq!(present("-k 5").0, 9579);
    folder.run("graphlets g.csv --directed -k 6").fails(2, "2 to 5 nodes");
    folder
        .run("graphlets g.csv --directed --per-node")
        .fails(2, "cannot be combined with counts by graphlet");
}

#[test]
fn compare_tells_a_graph_from_its_reverse_only_by_direction() {
    let folder =
        Folder::with(&[("out.csv", "from,to\na,b\na,c\nc,d\n"), ("in.csv", "from,to\nb,a\nc,a\nd,c\n")]);
    let distance = |flags: &str| {
        folder.run(&format!("compare out.csv in.csv {flags}")).ok().trim().parse::<f64>().unwrap()
    };
    assert_eq!((distance(""), distance("--directed")), (0.0, distance("--measure dgcd13")));
    assert!(
        0.0 < distance("--directed") && distance("--directed") < distance("--directed --measure dgcd129")
    );
    folder.run("compare out.csv in.csv --directed --measure gdda").fails(2, "dgcd13, dgcd129");
}

#[test]
fn explain_and_the_atlas_show_directions() {
    let folder = Folder::with(&[]);
    let explained = folder.run("explain d13");
    assert!(
        explained.ok().contains("d3-38: 0>1 0>2 1>2")
            && explained.out == folder.run("explain 13 --directed").out
    );
    assert_eq!(folder.run("explain or11").ok(), explained.out);
    folder.run("explain d730").fails(2, "the last is 729");
    // The two graphlets of two nodes have 3 arcs, and the 13 of three nodes 45.
    assert_eq!(folder.run("atlas --directed -k 3").ok().matches("<polygon").count(), 48);
    assert_eq!(folder.run("atlas --directed --oriented").ok().matches(">d4-").count(), 34);
    folder.run("atlas --directed -k 5").fails(2, "2 to 4 nodes");
}

#[test]
fn motifs_of_a_graph_that_is_its_own_only_null_have_no_spread_and_a_note() {
    let folder = Folder::with(&[("star.in", &star(1000))]);
    let outcome = folder.run("motifs star.in -k 3 --nulls 1000 --seed 1");
    let expected = "graphlet\tcount\tmean\tsd\tz\tp\tprofile\ng1\t499500\t499500.0\t0.0\tNaN\t1.0\t0.0\ng2\t0\t0.0\t0.0\tNaN\t1.0\t0.0\n";
    assert!(outcome.ok() == expected && outcome.err.contains("sd is 0"), "{outcome:?}");
    assert!(folder.run("motifs star.in --nulls 1").err.contains("raise --nulls"));
    folder.run("motifs star.in --switches 0").fails(2, "--switches");
    folder.run("motifs star.in --nulls 0").fails(2, "--nulls");
    folder.run("motifs star.in -o motifs.npy").fails(2, "TSV or CSV");
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn the_feed_forward_loop_is_a_motif_of_celegans_on_any_number_of_threads() {
    let graph = shared("graphs/directed/celegans.in");
    let folder = Folder::with(&[("g.in", &std::fs::read_to_string(graph).unwrap())]);
    let [one, two] = [1, 2].map(|threads| {
        folder.run(&format!("motifs g.in --directed --nulls 99 --seed 3 --threads {threads}"))
    });
    assert_eq!((one.ok(), one.out.lines().count()), (two.ok(), 14));
    let row = Vec::from_iter(one.out.lines().find(|line| line.starts_with("d3-38\t")).unwrap().split('\t'));
    assert!(row[1] == "1972" && row[4].parse::<f64>().unwrap() > 5.0 && row[5] == "0.01", "{row:?}");
}
