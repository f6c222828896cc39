//! The line that says what was read, the flags that describe a table, and Parquet.

use crate::{Folder, PAW, star};

const SCORES: &str = "protein1\tprotein2\tscore\na\tb\t0.9\nb\ta\t0.8\nb\tc\t0.7\nc\td\t0.1\n";
const WEB: &str = "plant,bee,fly,moth\nfig,3,0,0\nash,0,2,1\nTotal,3,2,1\n";

#[test]
fn one_line_stands_in_for_the_routine_notes() {
    let folder = Folder::with(&[("g.tsv", SCORES), ("two.g6", "Bw\nA_\n")]);
    assert_eq!(
        folder.run("count g.tsv --where score>=0.7").err,
        "read g.tsv: 3 nodes and 2 edges from columns 1 and 2 of 3 below the header `protein1`, `protein2` (overrule with \
         --no-header, --columns); --where left out 1; dropped 0 loops and 1 repeated or reversed edge\n"
    );
    assert_eq!(
        folder.run("graphlets two.g6").err,
        "read two.g6: 2 graphs with 5 nodes and 4 edges in the format `graph6`\n"
    );
}

#[test]
fn a_question_exits_with_3_and_its_flag_settles_it_for_count_and_inspect() {
    let folder = Folder::with(&[("web.csv", WEB)]);
    for subcommand in ["count", "inspect"] {
        folder.run(&format!("{subcommand} web.csv --bipartite")).fails(3, "--ignore Total");
    }
    let rows = "bee\t0\t1\nfly\t0\t1\nmoth\t0\t1\nfig\t1\t0\nash\t2\t0\n";
    for flags in ["--ignore Total", "--cells B2:D3"] {
        assert_eq!(
            folder.run(&format!("count web.csv --bipartite -k 2 --transpose --format jesse {flags}")).ok(),
            rows
        );
        assert!(
            folder
                .run(&format!("inspect web.csv --bipartite --transpose {flags}"))
                .ok()
                .contains("First side   3\n")
        );
    }
    folder.run("count web.csv --where bee").fails(2, "score>=0.7");
    folder.run("count web.csv --cells B2").fails(2, "C4:HZ230");
}

#[test]
fn inspect_counts_arcs_and_labels() {
    let gml = "graph [ node [ id 1 kind 7 ] node [ id 2 kind 8 ] edge [ source 1 target 2 ] ]";
    let folder = Folder::with(&[("g.gml", gml), ("kinds.csv", "1,x\n2,x\n")]);
    assert!(folder.run("inspect g.gml --directed").ok().contains("Edges        1\nArcs         2\n"));
    assert!(folder.run("inspect g.gml --labels kind").ok().ends_with("Labels       2\n"));
    assert!(folder.run("inspect g.gml --labels kinds.csv").ok().ends_with("Labels       1\n"));
}

#[test]
fn a_folder_of_ogb_is_read_whole_and_its_edges_alone_only_if_they_are_one_graph() {
    let folder = Folder::with(&[]);
    std::fs::create_dir_all(folder.path("set/raw")).unwrap();
    folder.write("set/raw/edge.csv", "0,1\n0,1\n");
    for (edge_counts, node_counts) in [("2\n", "2\n"), ("1\n1\n", "2\n3\n")] {
        folder.write("set/raw/num-edge-list.csv", edge_counts);
        folder.write("set/raw/num-node-list.csv", node_counts);
        let alone = folder.run("count set/raw/edge.csv -k 2 --format orca");
        if edge_counts == "2\n" { assert_eq!(alone.ok(), "1\n1\n") } else { alone.fails(3, "num-edge-list") }
    }
    for path in ["set", "set/raw"] {
        assert_eq!(folder.run(&format!("count {path} -k 2 --format orca")).ok(), "1\n1\n1\n1\n0\n");
    }
}

#[test]
fn a_table_of_edges_in_parquet_is_read_back_with_its_names_and_counts() {
    let folder = Folder::with(&[
        ("g.csv", "from,to\n007,7\n7,\"# x\"\n\"# x\",007\n7,leaf\n"),
        ("star.in", &star(300_000)),
    ]);
    folder.run("count g.csv --edges -k 3 -o e.parquet").ok();
    assert!(std::fs::read(folder.path("e.parquet")).unwrap().starts_with(b"PAR1"));
    assert_eq!(folder.run("count e.parquet -k 3").ok(), folder.run("count g.csv -k 3").ok());
    assert_eq!(folder.run("count e.parquet -k 2 --where e1>0 --format jesse").ok(), "007\t2\n7\t2\n# x\t2\n");
    folder.run("count e.parquet --where score>0").fails(3, "`score`");

    // This one has several groups of rows.
    folder.run("count star.in --edges -k 3 -o s.parquet").ok();
    assert!(
        folder.run("count s.parquet -k 3 --where e0=299999").ok() == folder.run("count star.in -k 3").ok()
    );
    folder.run("count star.in -k 5 -o s.parquet").fails(4, "does not fit the 64 bits of Parquet");
    assert!(folder.run("inspect s.parquet").ok().contains("Edges        300000"));
}

#[test]
fn a_damaged_parquet_file_is_an_error_and_never_a_panic() {
    let folder = Folder::with(&[("g.in", PAW)]);
    folder.run("count g.in --edges -k 3 -o e.parquet").ok();
    let whole = std::fs::read(folder.path("e.parquet")).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..300 {
        let mut damaged = whole.clone();
        if round % 10 == 0 {
            damaged.truncate(random.usize(5..whole.len()));
        } else {
            damaged[random.usize(5..whole.len())] = random.u8(..);
        }
        folder.write("d.parquet", damaged);
        let outcome = folder.run("inspect d.parquet");
        assert!(
            matches!(outcome.code, Some(0 | 3 | 5)) && !outcome.err.contains("panic"),
            "{round}: {outcome:?}"
        );
    }
}

#[test]
fn an_extension_of_a_format_that_is_not_written_gets_a_note() {
    let folder = Folder::with(&[("g.in", PAW)]);
    for command in ["count g.in", "graphlets g.in", "cycles g.in", "motifs g.in --nulls 2", "similar g.in 0"]
    {
        let outcome = folder.run(&format!("{command} -o t.xlsx"));
        assert!(
            outcome.err.contains("t.xlsx: .xlsx is not written here, so the file is TSV"),
            "{command}: {outcome:?}"
        );
        assert!(!folder.run(&format!("{command} -o t.txt")).err.contains("TSV"));
        assert_eq!(folder.read("t.xlsx"), folder.read("t.txt"));
        folder.run(&format!("{command} -o t.parquet")).ok();
        assert!(std::fs::read(folder.path("t.parquet")).unwrap().ends_with(b"PAR1"), "{command}");
    }
}
