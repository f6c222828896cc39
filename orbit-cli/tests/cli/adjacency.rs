//! `orbits adjacency`.

use crate::{Folder, star};

const PAW: &str = "a b\nb c\nc a\nc d\n";

#[test]
fn a_graphlets_pairs_come_once_and_an_orbits_in_order() {
    let folder = Folder::with(&[("g.txt", PAW)]);
    let entries = |flags: &str| {
        folder.run(&format!("adjacency g.txt {flags}")).ok().replace('\t', " ").replace('\n', ", ")
    };
    assert_eq!(entries("--graphlet wedge"), "source target count, a c 1, a d 1, b c 1, b d 1, c d 2, ");
    assert_eq!(entries("--graphlet wedge --gross --nodes d,d"), "source target count, d a 1, d b 1, d c 2, ");
    assert_eq!(entries("--orbits 9,10"), "source target count, d a 1, d b 1, ");
    assert_eq!(entries("--orbits o1,o1 --hops 2"), "source target count, a d 1, b d 1, d a 1, d b 1, ");
    assert_eq!(entries("--graphlet M1"), "source target count, a b 1, a c 1, b c 1, ");
    assert_eq!(entries("--graphlet M5 --directed"), "source target count, ");
    assert_eq!(
        folder.shell("$ORBITS adjacency g.txt --pattern '0-1 0-2'").ok(),
        folder.run("adjacency g.txt --graphlet g1").ok()
    );
    assert_eq!(entries("--graphlet wedge --estimate"), "5, ");
}

#[test]
fn each_format_holds_the_same_entries() {
    let folder = Folder::with(&[("g.txt", PAW), ("odd.csv", "source,target\n=a,b\n")]);
    for file in ["m.mtx", "m.parquet"] {
        folder.run(&format!("adjacency g.txt --graphlet wedge -o {file}")).ok();
        assert!(folder.run(&format!("inspect {file}")).ok().contains("Edges        5"));
    }
    let header = "%%MatrixMarket matrix coordinate integer";
    assert_eq!(
        folder.read("m.mtx"),
        format!("{header} symmetric\n4 4 5\n3 1 1\n4 1 1\n3 2 1\n4 2 1\n4 3 2\n")
    );
    assert_eq!(
        folder.run("adjacency g.txt --orbits 9,10 --format mtx").ok(),
        format!("{header} general\n4 4 2\n4 1 1\n4 2 1\n")
    );
    assert_eq!(
        folder.run("adjacency odd.csv --graphlet edge --format csv").ok(),
        "source,target,count\n'=a,b,1\n"
    );
    folder.run("adjacency g.txt --graphlet wedge -o m.npy").fails(2, "not NPY");
}

#[test]
fn orbits_that_no_graphlet_holds_give_those_that_exist() {
    let folder = Folder::with(&[("g.txt", PAW)]);
    folder.run("adjacency g.txt --orbits 3,4 --hops 1").fails(2, "at 2, 1,1 4,5");
    folder.run("adjacency g.txt --orbits 4,5").fails(2, "1 or 2 steps apart");
    folder.run("adjacency g.txt --graphlet o3").fails(2, "its graphlet is g2");
    folder.run("adjacency g.txt").fails(2, "--graphlet");
}

#[test]
#[cfg(unix)]
fn an_enormous_matrix_says_its_size_first_and_is_refused_if_the_disk_cannot_hold_it() {
    let folder = Folder::with(&[("small.in", &star(20_000)), ("large.in", &star(3_000_000))]);
    let outcome = folder.shell("$ORBITS adjacency small.in --graphlet wedge | head -n 2");
    assert!(outcome.ok().lines().count() == 2 && outcome.err.contains("MB as text"), "{outcome:?}");
    folder.run("adjacency large.in --orbits 1,1 -o m.tsv").fails(4, "GB as text, and its disk has");
}
