//! `orbits count --orbits` and `orbits cycles`.

use crate::{Folder, PAW};

#[test]
fn chosen_orbits_come_in_the_order_given() {
    let folder = Folder::with(&[("g.in", PAW)]);
    let rows = "node\to11\to3\to0\to1\n0\t0\t1\t2\t1\n1\t0\t1\t2\t1\n2\t1\t1\t3\t0\n3\t0\t0\t1\t2\n";
    assert_eq!(folder.run("count g.in --orbits 11,o3,0-1").ok(), rows);
    assert_eq!(folder.run("count g.in --orbits 11,3 --nodes 2").ok(), "node\to11\to3\n2\t1\t1\n");
    assert!(folder.run("count g.in --orbits cliques").ok().starts_with("node\to3\to14\to72\n"));
    assert!(folder.run("count g.in --orbits gcd11").ok().starts_with("node\to0\to1\to2\to4\t"));
    assert_eq!(folder.run("count g.in --edges --orbits e1 --format orca").ok(), "1\n1\n1\n0\n");
}

#[test]
fn an_orbit_beyond_the_size_is_an_error_that_gives_the_size_it_needs() {
    let folder = Folder::with(&[("g.in", PAW)]);
    folder.run("count g.in --orbits 3,479").fails(2, "o479 needs graphlets of 6 nodes");
    folder.run("count g.in -k 3 --edges --orbits 0-11").fails(2, "e11 needs graphlets of 4 nodes");
    folder.run("count g.in --orbits 0-99999999999").fails(2, "no orbit");
    for list in ["3,,4", "5-2", "e3", "triangles"] {
        folder.run(&format!("count g.in --orbits {list}")).fails(2, "is not an orbit's number");
    }
}

#[test]
fn cycles_are_counted_in_one_graph_or_a_collection() {
    let folder = Folder::with(&[("diamond.in", "4 5\n0 1\n1 2\n2 3\n3 0\n0 2\n"), ("two.g6", "Bw\nCr\n")]);
    assert_eq!(
        folder.run("cycles diamond.in -k 4").ok(),
        "node\tc3\tc4\n0\t2\t0\n1\t1\t0\n2\t2\t0\n3\t1\t0\n"
    );
    assert_eq!(
        folder.run("cycles diamond.in -k 4 --gross --edges --format orca").ok(),
        "1 1\n1 1\n1 1\n1 1\n2 0\n"
    );
    let rows = folder.run("cycles two.g6 --format ndump2");
    assert!(
        rows.ok().starts_with("1:0 1 0 0 0 0 0\n") && rows.out.ends_with("2:3 0 1 0 0 0 0\n"),
        "{rows:?}"
    );
    assert_eq!(folder.run("cycles two.g6 -k 3 --edges --format orca").ok(), "1\n1\n1\n0\n0\n0\n0\n");
    folder.run("cycles two.g6 -k 9").fails(2, "3 to 8");
}
