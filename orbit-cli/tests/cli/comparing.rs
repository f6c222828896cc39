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

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn netemd_has_its_published_values() {
    let known = [
        ("ebv", "ecoli", "netemd-smooth", "0.5163894"),
        ("ebv", "ecoli", "netemd", "0.51742"),
        ("karate", "orca100", "netemd-smooth", "0.32089"),
        ("karate", "orca100", "netemd", "0.35901"),
    ];
    for (a, b, measure, value) in known {
        let graphs = [a, b].map(|name| shared(&format!("graphs/{name}.in")));
        let folder = Folder::with(&[]);
        let outcome =
            Outcome::of(folder.command(PROGRAM).args(["compare", "--measure", measure]).args(graphs));
        let found: f64 = outcome.ok().trim().parse().unwrap();
        assert_eq!(format!("{found:.*}", value.len() - 2), value, "{a} {b} {measure}");
    }
}

/// Each node is joined to the next three: no model makes that.
pub fn ring() -> String {
    (0..60).flat_map(|node| (1..4).map(move |step| format!("n{node} n{}\n", (node + step) % 60))).collect()
}

#[test]
fn fit_lists_the_nearest_model_first_and_says_when_even_that_does_not_fit() {
    let folder = Folder::with(&[("ring.txt", &ring())]);
    let outcome = folder.run("fit ring.txt --threads 3");
    let rows = Vec::from_iter(outcome.ok().lines().map(|line| Vec::from_iter(line.split('\t'))));
    assert_eq!((rows.len(), &rows[0][..]), (6, &["model", "mean", "sd", "within", "p"][..]));
    assert!(rows[1..].is_sorted_by_key(|row| row[1].parse::<f64>().unwrap()));
    assert_eq!(rows[1][4].parse(), Ok(1.0 / 31.0));
    assert!(
        outcome.err.contains(&format!("even the nearest model, {}, does not fit", rows[1][0])),
        "{outcome:?}"
    );

    let sticky = folder.run("fit ring.txt --threads 1 --models sticky");
    assert!(outcome.out.contains(sticky.ok().lines().nth(1).unwrap()));
    assert_ne!(folder.run("fit ring.txt --models sticky --seed 1").ok(), sticky.out);
}

#[test]
fn fit_has_no_note_for_a_graph_that_a_model_made() {
    let folder = Folder::with(&[]);
    folder.run("generate --target 600,0,0 --node-count 150 --start geometric --steps 0 -o made.in").ok();
    let outcome = folder.run("fit made.in");
    assert!(outcome.ok().contains("p\ngeometric\t") && !outcome.err.contains("fit"), "{outcome:?}");
}

#[test]
fn fit_refuses_what_it_cannot_do_and_notes_what_it_ignores() {
    let arcs = "graph [ directed 1 node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]";
    let folder = Folder::with(&[("ring.txt", &ring()), ("arc.gml", arcs)]);
    folder.run("fit ring.txt --repeats 1").fails(2, "--repeats of at least 2");
    folder.run("fit ring.txt --models uniform,stiky").fails(2, "sticky");
    folder.run("fit ring.txt --measure dgcd13").fails(2, "netemd");
    folder.run("fit ring.txt --measure rgf").fails(2, "rgf-yaveroglu");
    let outcome = folder.run("fit arc.gml");
    assert!(outcome.ok().contains("uniform\t0.0\t0.0\t0.0\t1.0\n"));
    assert!(
        outcome.err.contains("directions are ignored") && outcome.err.contains("says nothing"),
        "{outcome:?}"
    );
}

#[test]
fn generate_starts_from_a_model_of_degrees_only_with_a_graph_to_take_them_from() {
    let folder = Folder::with(&[("ring.txt", &ring())]);
    let made = folder.run("generate --like ring.txt --start configuration --steps 0");
    let degree = |node: usize| made.ok().split_whitespace().filter(|end| *end == node.to_string()).count();
    assert!((0..60).all(|node| degree(node) == 6) && !made.err.contains("objective 0.000000"));
    assert_ne!(folder.run("generate --like ring.txt --start sticky --steps 0").ok(), made.out);
    folder.run("generate --target 9,9,1 --node-count 9 --start sticky").fails(2, "needs --like");
}
