//! The options of `orbits count`.

use crate::{Folder, PAW, PAW_ROWS, star};

fn paw() -> Folder {
    Folder::with(&[("paw.in", PAW), ("paw.csv", "a,b\nb,\"c, d\"\n\"c, d\",a\n\"c, d\",=e\n")])
}

#[test]
fn the_default_is_tsv_with_73_orbits_and_one_line_on_standard_error() {
    let outcome = paw().run("count paw.in");
    let header = outcome.ok().lines().next().unwrap();
    assert!(header.starts_with("node\to0\to1\t") && header.ends_with("\to72"));
    assert_eq!(
        (outcome.out.lines().count(), &*outcome.err),
        (5, "read paw.in: 4 nodes and 4 edges in the format `orca`\n")
    );
}

#[test]
fn engine_width_and_threads_change_nothing() {
    for options in
        ["", "--engine equations", "--engine decomposition", "--wide", "--threads 1", "--threads 3"]
    {
        assert_eq!(paw().run(&format!("count paw.in -k 3 --format orca {options}")).ok(), PAW_ROWS);
    }
}

#[test]
fn gross_counts_include_the_paths_within_a_triangle() {
    assert_eq!(
        paw().run("count paw.in -k 3 --gross --format orca").ok(),
        "2 3 1 1\n2 3 1 1\n3 2 3 1\n1 2 0 0\n"
    );
}

#[test]
fn edge_rows_keep_the_order_and_direction_of_the_file() {
    let expected = "source\ttarget\te0\te1\n0\t1\t0\t1\n1\t2\t1\t1\n2\t0\t1\t1\n2\t3\t2\t0\n";
    assert_eq!(paw().run("count paw.in -k 3 --edges").ok(), expected);
}

#[test]
fn nodes_picks_rows_by_name() {
    let folder = paw();
    assert_eq!(
        folder.run("count paw.csv -k 3 --nodes =e,a --format jesse").ok(),
        "=e\t1\t2\t0\t0\na\t2\t1\t0\t1\n"
    );
    assert_eq!(
        folder.shell("$ORBITS count paw.csv -k 2 --nodes 'c, d' --nodes b").ok(),
        "node\to0\nc, d\t3\nb\t2\n"
    );
    assert_eq!(folder.run("count paw.in -k 3 --edges --nodes 1 --format ndump2").ok(), "0 1 0 1\n1 2 1 1\n");
    folder.run("count paw.csv --nodes a,z").fails(2, "no node `z`");
}

#[test]
fn the_extension_of_the_output_picks_the_format() {
    let folder = paw();
    folder.run("count paw.csv -k 2 -o out.csv").ok();
    assert_eq!(folder.read("out.csv"), "node,o0\na,2\nb,2\n\"c, d\",3\n'=e,1\n");
    assert_eq!(
        folder.shell("$ORBITS count paw.csv -k 2 -o out.csv.gz && gzip -dc out.csv.gz").ok(),
        folder.read("out.csv")
    );
    folder.run("count paw.in -k 3 -o out.csv --format orca").ok();
    assert_eq!(folder.read("out.csv"), PAW_ROWS);
}

#[test]
fn dropped_edges_and_guesses_are_reported_unless_quiet() {
    let folder = Folder::with(&[("g.txt", "from to\na b\nb a\na b\nb b\n")]);
    let outcome = folder.run("count g.txt -k 2");
    assert_eq!(outcome.ok(), "node\to0\na\t1\nb\t1\n");
    assert!(outcome.err.contains("dropped 1 loop and 2 repeated") && outcome.err.contains("--no-header"));
    assert_eq!(folder.run("count g.txt -k 2 --quiet").err, "");
}

#[test]
fn each_reading_flag_reaches_the_reader() {
    let folder = Folder::with(&[]);
    folder.write("g.sif", b"junk\nx:y:z\n1:\xe0:b\n");
    let flags = "--input-format edges --skip-lines 1 --delimiter : --columns 2,3 --encoding windows-1251";
    assert_eq!(folder.run(&format!("count g.sif -k 2 {flags} --header")).ok(), "node\to0\nа\t1\nb\t1\n");
    assert!(folder.run(&format!("count g.sif -k 2 {flags} --no-header")).ok().contains("y\t1"));
}

#[test]
fn standard_input_may_be_compressed() {
    assert_eq!(paw().shell("gzip < paw.in | $ORBITS count - -k 3 --format orca").ok(), PAW_ROWS);
    paw().shell("printf 'a b\\nc\\n' | $ORBITS count -").fails(3, "standard input, line 2");
}

#[test]
fn a_collection_is_counted_graph_by_graph() {
    let folder = Folder::with(&[("two.g6", "A_\n@\n")]);
    for source in ["two.g6", "- < two.g6", "<(cat two.g6)"] {
        assert_eq!(
            folder.shell(&format!("$ORBITS count -k 2 {source}")).ok(),
            "node\to0\n1:0\t1\n1:1\t1\n2:0\t0\n"
        );
    }
}

#[test]
fn timings_are_three_lines_of_seconds() {
    let outcome = paw().run("count paw.in --timings --quiet");
    let lines: Vec<_> = outcome.err.lines().map(|line| line.split_once(' ').unwrap()).collect();
    assert_eq!(lines.iter().map(|line| line.0).collect::<Vec<_>>(), ["read", "count", "write"]);
    assert!(lines.iter().all(|line| line.1.parse::<f64>().is_ok()));
}

#[test]
fn a_count_beyond_64_bits_is_exact_unasked_except_in_npy() {
    let folder = Folder::with(&[("star.in", &star(150_000))]);
    let claws = (149_997..=150_000u128).product::<u128>() / 24;
    assert!(claws > u128::from(u64::MAX));
    let outcome = folder.run("count star.in --format orca");
    assert_eq!(outcome.ok().split(' ').nth(23), Some(&*claws.to_string()));
    folder.run("count star.in -o star.npy").fails(4, "64 bits");
    assert!(!folder.path("star.npy").exists());
}

#[test]
fn a_count_beyond_64_bits_in_the_last_row_is_exact_or_leaves_the_old_file() {
    let edges: String = (0..150_000).map(|leaf| format!("{leaf} 150000\n")).collect();
    let folder = Folder::with(&[("star.in", &format!("150001 150000\n{edges}")), ("star.npy", "old")]);
    let claws = (149_997..=150_000u128).product::<u128>() / 24;
    let outcome = folder.run("count star.in --format orca");
    let rows: Vec<_> = outcome.ok().lines().collect();
    assert_eq!((rows.len(), rows[150_000].split(' ').nth(23)), (150_001, Some(&*claws.to_string())));
    folder.run("count star.in -o star.npy").fails(4, "o23 of `150000` does not fit the 64 bits");
    assert_eq!(std::fs::read_to_string(folder.path("star.npy")).unwrap(), "old");
}

#[test]
fn each_kind_of_failure_has_its_exit_code() {
    let folder = paw();
    folder.run("count paw.in -k 9").fails(2, "9 nodes");
    folder.run("count paw.in --columns 0,1").fails(2, "from 1");
    folder.run("count missing.in").fails(3, "missing.in");
    folder.run("count paw.in -o missing/out.tsv").fails(4, "missing/out.tsv");
    folder.write("vast.in", "200000000 1\n0 1\n");
    folder.shell("ulimit -v 4000000; $ORBITS count vast.in --threads 1").fails(5, "memory");
}
