//! `orbits kernel`, `compare`, `mmd` and `similar`.

use crate::{Folder, Outcome, PAW, PROGRAM, shared, star};

/// A triangle, a path of 3 nodes and a single edge.
const THREE: &str = "Bw\nBg\nA_\n";

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn every_measure_matches_its_reference_value() {
    let root = shared("");
    let folder = Folder::with(&[]);
    let expected = std::fs::read_to_string(root.join("expected/measures.tsv")).unwrap();
    assert!(expected.lines().count() > 20);
    for line in expected.lines().skip(1) {
        let [measure, a, b, value] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let is_mmd = measure.starts_with("mmd");
        let operands = [a, b].map(|name| match name.split_once(':') {
            Some((graph, node)) => root.join(format!("graphs/{graph}.in:{node}")),
            None if is_mmd => root.join(format!("collections/{name}.g6")),
            None => root.join(format!("graphs/{name}.in")),
        });
        for subcommand in ["compare"].into_iter().chain(is_mmd.then_some("mmd")) {
            let outcome =
                Outcome::of(folder.command(PROGRAM).args([subcommand, "--measure", measure]).args(&operands));
            let found: f64 = outcome.ok().trim().parse().unwrap();
            assert!((found - value.parse::<f64>().unwrap()).abs() < 1e-9, "{line}: {found}");
        }
    }
}

#[test]
fn a_kernel_is_written_in_each_format_and_a_small_graph_is_zeros() {
    let folder = Folder::with(&[("three.g6", THREE), ("three.labels", "1\n-1\n1\n")]);
    let tsv = folder.run("kernel three.g6 -k 3");
    assert_eq!(tsv.ok(), "graph\t1\t2\t3\n1\t1.0\t0.0\t0.0\n2\t0.0\t1.0\t0.0\n3\t0.0\t0.0\t0.0\n");
    assert!(tsv.err.contains("spectrum of zeros: 1"));
    let libsvm = folder.run("kernel three.g6 -k 3 --format libsvm");
    assert_eq!(libsvm.ok().lines().nth(1), Some("-1 0:2 1:0.0 2:1.0 3:0.0"));

    folder.run("kernel three.g6 -k 3 -o kernel.npy").ok();
    let npy = std::fs::read(folder.path("kernel.npy")).unwrap();
    assert_eq!((&npy[..10], npy[127], npy.len()), (&b"\x93NUMPY\x01\x00\x76\x00"[..], b'\n', 128 + 9 * 8));
    assert!(String::from_utf8_lossy(&npy[..128]).contains("'<f8', 'fortran_order': False, 'shape': (3, 3)"));
    assert_eq!(npy[128 + 4 * 8..][..8], 1f64.to_le_bytes());
}

#[test]
fn new_graphs_take_the_training_sets_columns_and_class_numbers() {
    let folder = Folder::with(&[
        ("three.g6", THREE),
        ("three.labels", "ring\nchain\nchain\n"),
        ("new.g6", "Cx\nBw\n"),
        ("new.labels", "chain\nring\n"),
    ]);
    let outcome = folder.run("kernel new.g6 -k 3 --against three.g6 --scaling none --format libsvm");
    assert_eq!(outcome.ok(), "2 0:1 1:1.0 2:2.0 3:0.0\n1 0:2 1:1.0 2:0.0 3:0.0\n");
}

#[test]
fn spectra_are_exact_connected_or_sampled() {
    let folder = Folder::with(&[("paw.in", PAW), ("triangle.g6", "Bw\n")]);
    assert_eq!(
        folder.run("kernel paw.in -k 3 --spectra").ok(),
        "graph\tg1\tg2\tg0+n\tn+n+n\n1\t2\t1\t1\t0\n"
    );
    assert_eq!(folder.run("kernel paw.in -k 3 --spectra --connected").ok(), "graph\tg1\tg2\n1\t2\t1\n");
    let sampled = folder.run("kernel triangle.g6 -k 3 --spectra --sampled --epsilon 0.1 --delta 0.1");
    assert!(sampled.ok().ends_with("1\t0\t1016\t0\t0\n"));
}

#[test]
fn more_than_two_graphs_give_a_matrix_that_holds_each_pairs_number() {
    let folder = Folder::with(&[("paw.in", PAW), ("star.in", &star(4)), ("three.g6", THREE)]);
    let (pair, all) = (folder.run("compare paw.in star.in"), folder.run("compare paw.in star.in three.g6"));
    let rows: Vec<Vec<_>> = all.ok().lines().map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows[0], ["graph", "paw.in", "star.in", "three.g6:1", "three.g6:2", "three.g6:3"]);
    assert_eq!(rows[2][..3], ["star.in", pair.ok().trim(), "0.0"]);
}

#[test]
fn mmd_leaves_out_graphs_with_no_nodes_and_says_so() {
    // In graph6, `?` has no nodes and `@` has one.
    let folder = Folder::with(&[("triangle.g6", "Bw\n"), ("some.g6", "?\n@\n?\n"), ("none.g6", "?\n?\n")]);
    let outcome = folder.run("mmd triangle.g6 some.g6");
    // The triangle's mean row has 2 edges and 1 triangle, and the lone node's is all zeros.
    let expected = 2.0 - 2.0 * f64::exp(-5.0 / 1800.0);
    assert!((outcome.ok().trim().parse::<f64>().unwrap() - expected).abs() < 1e-12, "{outcome:?}");
    assert!(outcome.err.contains("some.g6: left out 2 of 3 graphs for having no nodes"), "{outcome:?}");
    assert!(!outcome.err.contains("triangle.g6: left out"), "{outcome:?}");
    folder.run("mmd none.g6 triangle.g6").fails(3, "none.g6: the collection holds no graph");

    let compared = folder.run("compare triangle.g6 some.g6 --measure mmd");
    assert_eq!((compared.ok(), &compared.err), (outcome.ok(), &outcome.err));
    folder.run("compare none.g6 some.g6 --measure mmd").fails(3, "none.g6: the collection holds no graph");
}

#[test]
fn similar_nodes_come_from_the_same_graph_or_another() {
    let folder = Folder::with(&[("named.csv", "source,target\na:1,b\nb,c\nc,a:1\nc,d\n"), ("paw.in", PAW)]);
    assert_eq!(folder.run("similar named.csv b --top 1").ok(), "node\tsimilarity\na:1\t1.0\n");
    assert_eq!(folder.run("similar named.csv b").ok().lines().count(), 4);
    assert_eq!(folder.run("similar named.csv d --in paw.in --top 1").ok(), "node\tsimilarity\n3\t1.0\n");
    assert_eq!(folder.run("compare named.csv:a:1 paw.in:0 --measure signature").ok(), "1.0\n");
}

#[test]
fn bad_requests_name_their_cause() {
    let folder = Folder::with(&[("paw.in", PAW), ("star.in", &star(4))]);
    folder.run("kernel paw.in -k 6").fails(2, "3, 4 or 5");
    folder.run("kernel paw.in --sampled --epsilon 0").fails(2, "epsilon");
    folder.run("kernel paw.in --seed 1").fails(2, "--sampled");
    folder.run("kernel paw.in --spectra -o spectra.npy").fails(2, "TSV");
    folder.run("compare paw.in").fails(2, "two or more");
    folder.run("compare paw.in star.in --measure rgf").fails(2, "rgf-yaveroglu");
    folder.run("compare paw.in star.in --measure signature").fails(2, "FILE:NODE");
    folder.run("mmd paw.in missing.g6").fails(3, "missing.g6");
    folder.run("similar paw.in 9").fails(2, "no node `9`");
}
