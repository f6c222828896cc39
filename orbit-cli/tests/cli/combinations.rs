//! Flags together: chosen rows and columns, collections and estimates for every family, and those that do not combine.

use crate::{Folder, PAW};

/// A triangle and a 4-cycle.
const TWO: &str = "Bw\nCr\n";
const VISITS: &str = "plant,bee,fly\nrose,1,1\nlily,0,1\n";

fn folder() -> Folder {
    let folder = Folder::with(&[
        ("g.in", PAW),
        ("two.g6", TWO),
        ("visits.csv", VISITS),
        ("labels.tsv", "0\ta\n1\ta\n2\tb\n3\tb\n"),
    ]);
    std::fs::create_dir(folder.path("webs")).unwrap();
    folder.write("webs/a.csv", VISITS);
    folder.write("webs/b.csv", "plant,moth,wasp\niris,1,0\nsage,1,1\n");
    folder
}

/// The header and some rows of a table, in some columns after the names.
fn cut(table: &str, names: usize, rows: &[usize], columns: &[&str]) -> String {
    let lines = Vec::from_iter(table.lines().map(|line| Vec::from_iter(line.split('\t'))));
    let places =
        (0..names).chain(columns.iter().map(|column| lines[0].iter().position(|own| own == column).unwrap()));
    let line = |row: usize| Vec::from_iter(places.clone().map(|place| lines[row][place])).join("\t") + "\n";
    std::iter::once(0).chain(rows.iter().map(|row| row + 1)).map(line).collect()
}

#[test]
fn chosen_rows_and_columns_are_cut_from_the_whole_table_of_every_family() {
    let folder = folder();
    let cases: [(&str, &str, &[usize], &[&str]); 10] = [
        ("count g.in --directed --gross", "3,0", &[3, 0], &["d13", "d0"]),
        ("count g.in --oriented", "2", &[2], &["or128", "or1"]),
        ("count visits.csv --bipartite -k 4", "fly,rose", &[3, 0], &["np14", "np2"]),
        ("count webs --bipartite -k 4", "b.csv:moth,a.csv:rose", &[6, 0], &["np5", "np2"]),
        ("count webs --bipartite --edges -k 4", "b.csv:wasp,a.csv:fly", &[1, 2, 5], &["lp7", "lp2"]),
        ("count two.g6", "2:1,1:0,2:3", &[4, 0, 6], &["o8", "o3"]),
        ("count two.g6 --edges", "2:3,1:0", &[0, 1, 5, 6], &["e5", "e1"]),
        ("cycles two.g6", "2:1,1:0", &[4, 0], &["c4", "c3"]),
        ("cycles g.in --edges --gross", "3", &[3], &["c3"]),
        ("graphlets g.in --per-node", "2", &[2], &["g6", "g0"]),
    ];
    for (command, nodes, rows, columns) in cases {
        let expected =
            cut(folder.run(command).ok(), 1 + usize::from(command.contains("--edges")), rows, columns);
        let chosen = format!("{command} --nodes {nodes} --orbits {}", columns.join(","));
        assert_eq!(folder.run(&chosen).ok(), expected, "{chosen}");
        for command in [command, &chosen] {
            let estimate = folder.run(&format!("{command} --estimate"));
            let (engine, seconds) = estimate.ok().trim_end().split_once(' ').unwrap();
            assert!(
                ["equations", "decomposition"].contains(&engine) && seconds.parse::<f64>().is_ok(),
                "{estimate:?}"
            );
            assert!(
                estimate.err.contains(" MB at the peak, and ") && estimate.err.contains("B of output"),
                "{estimate:?}"
            );
        }
    }
}

#[test]
fn the_size_of_an_array_is_estimated_from_its_shape() {
    let folder = Folder::with(&[("star.in", &crate::star(9999))]);
    assert!(folder.run("count star.in --estimate -o a.npy").err.contains("5.8 MB of output"));
    assert!(!folder.path("a.npy").exists());
}

#[test]
fn graphlets_gives_a_collection_a_row_for_each_graph() {
    let folder = folder();
    assert_eq!(folder.run("graphlets two.g6 -k 3").ok(), "graph\tg0\tg1\tg2\n1\t3\t0\t1\n2\t4\t4\t0\n");
    assert_eq!(
        folder.run("graphlets two.g6 --triads --orbits 300,201").ok(),
        "graph\t300\t201\n1\t1\t0\n2\t0\t4\n"
    );
    folder.write("two.txt", "t # 0\nv 0 C\nv 1 O\ne 0 1\nt # 1\nv 0 C\nv 1 C\ne 0 1\n");
    assert_eq!(
        folder.run("graphlets two.txt --labels").ok(),
        "graph\tgraphlet\tlabels\ttotal\n1\tg0\tC|O\t1\n2\tg0\tC|C\t1\n"
    );
}

#[test]
fn flags_that_do_not_combine_are_errors_that_say_what_does() {
    let folder = folder();
    for (command, mention) in [
        (
            "count g.in --oriented --labels labels.tsv",
            "oriented orbits cannot be combined with labelled counts; there are",
        ),
        (
            "count visits.csv --oriented --bipartite",
            "oriented orbits cannot be combined with two-mode positions",
        ),
        ("graphlets g.in --triads --labels labels.tsv", "triads cannot be combined with labelled counts"),
        ("graphlets g.in --triads --gross", "they support whole tables and chosen columns"),
        ("graphlets g.in --nodes 2", "orbits in total do not support chosen rows"),
        ("count missing.in --oriented --edges", "no oriented orbits at edges, only at nodes"),
        ("count g.in --labels labels.tsv --orbits 3", "do not support chosen columns"),
    ] {
        folder.run(command).fails(2, mention);
    }
}

#[test]
fn an_idle_flag_gets_a_note() {
    let folder = folder();
    for flag in ["--label-columns 1,2", "--default-label x", "--wide"] {
        let outcome = folder.run(&format!("count g.in {flag}"));
        assert_eq!(outcome.ok(), folder.run("count g.in").ok());
        assert!(
            outcome.err.contains(&format!("note: {} has no effect", flag.split(' ').next().unwrap())),
            "{outcome:?}"
        );
    }
}

#[test]
fn explain_prints_the_loop_tree_of_each_family() {
    let folder = folder();
    for (command, line) in [
        ("explain 8 --stage enumeration", "with the neighbours of v0 marked"),
        ("explain 3 --stage masks", "|v2 next to v0 v1"),
        ("explain d13 --stage loops", "[by the arrows of 0-1 0-2 1-2] += 2"),
        ("explain o3:a|b|c --stage loops", "o3(v0)[l0 l1 l2] += 2"),
    ] {
        let outcome = folder.run(command);
        assert!(outcome.ok().contains(line), "{outcome:?}");
    }
    folder.run("explain e3 --stage masks").fails(2, "node orbits of up to 5 nodes");
}
