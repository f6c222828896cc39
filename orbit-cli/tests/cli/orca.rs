//! The drop-in for ORCA.

use sha2::{Digest, Sha256};

use crate::{Folder, Outcome, PAW, PAW_ROWS, PROGRAM, shared};

#[test]
fn every_form_of_the_call_writes_bare_rows_and_says_nothing() {
    let folder = Folder::with(&[("g.txt", PAW)]);
    for (form, rows) in [("node 3", PAW_ROWS), ("3", PAW_ROWS), ("edge 3", "0 1\n1 1\n1 1\n2 0\n")] {
        let outcome = folder.run(&format!("orca {form} g.txt out"));
        assert_eq!((outcome.ok(), &*outcome.err, &*folder.read("out")), ("", "", rows));
    }
}

#[test]
fn std_prints_the_marker_and_then_only_rows() {
    let folder = Folder::with(&[("g.txt", PAW)]);
    assert_eq!(folder.run("orca node 3 g.txt std").ok(), format!("orbit counts: \n{PAW_ROWS}"));
    assert!(!folder.path("std").exists());
}

#[test]
#[cfg(unix)]
fn under_the_name_orca_the_program_is_the_drop_in() {
    let folder = Folder::with(&[("g.txt", PAW)]);
    for name in ["orca", "orca.exe"] {
        std::os::unix::fs::symlink(PROGRAM, folder.path(name)).unwrap();
        assert!(folder.shell(&format!("./{name} node 3 g.txt std")).ok().ends_with(PAW_ROWS));
    }
}

#[test]
fn what_orca_complains_of_is_a_failure_that_leaves_the_old_table() {
    for (graph, mention) in [
        ("2 1\n1 1\n", "loop"),
        ("2 2\n0 1\n1 0\n", "repeated"),
        ("2 1\n0 2\n", "no node 2"),
        ("3 2\n0 1\n", "cut short"),
    ] {
        let folder = Folder::with(&[("g.txt", graph), ("out", "old")]);
        folder.run("orca node 4 g.txt out").fails(3, mention);
        assert_eq!(folder.read("out"), "old");
    }
    let folder = Folder::with(&[("g.txt", PAW)]);
    for arguments in ["node 4 g.txt", "vertex 4 g.txt out", "node four g.txt out", "node 9 g.txt out"] {
        folder.run(&format!("orca {arguments}")).fails(2, "error");
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn tables_of_real_graphs_have_the_digests_of_orca_s() {
    let root = shared("");
    let (folder, mut checked) = (Folder::with(&[]), 0);
    for line in std::fs::read_to_string(root.join("expected/tables.tsv")).unwrap().lines() {
        let [graph, kind @ ("node" | "edge"), size @ ("4" | "5"), digest, ..] =
            line.split('\t').collect::<Vec<_>>()[..]
        else {
            continue;
        };
        let file = root.join(format!("graphs/{graph}.in"));
        Outcome::of(folder.command(PROGRAM).args(["orca", kind, size]).arg(file).arg("out")).ok();
        assert_eq!(format!("{:x}", Sha256::digest(folder.read("out"))), digest, "{graph} {kind} {size}");
        checked += 1;
    }
    assert!(checked > 0);
}
