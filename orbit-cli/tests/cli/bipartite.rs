//! `orbits count --bipartite`.

use crate::Folder;

#[test]
fn each_form_of_a_two_mode_network_gives_its_rows_and_then_its_columns() {
    let rows = "0 2 0 1 0 1\n0 1 0 0 0 1\n1 0 1 0 0 0\n2 0 1 0 1 0\n";
    let files = [
        ("named.csv", ",bee,fly\nrose,3,1\ndaisy,0,2\n"),
        ("square.txt", "1 1\n0 1\n"),
        ("list.csv", "plant,visitor\nrose,bee\nrose,fly\ndaisy,fly\n"),
        ("g.net", "*Vertices 4 2\n1 \"9\"\n2 \"8\"\n3 \"7\"\n4 \"6\"\n*Edges\n1 3\n4 1\n2 4\n"),
        ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n1 2\n2 2\n"),
        ("out.konect", "% bip unweighted\n% 3 2 2\n1 1\n1 2\n2 2\n"),
    ];
    let folder = Folder::with(&files);
    for (name, _) in files {
        let told = match name {
            "square.txt" => "--input-format two-mode",
            "list.csv" => "--header",
            _ => "",
        };
        assert_eq!(
            folder.run(&format!("count {name} --bipartite -k 3 --format orca {told}")).ok(),
            rows,
            "{name}"
        );
    }
    folder.write("wide.mtx", "%%MatrixMarket matrix array integer general\n1 2\n0\n5\n");
    assert_eq!(
        folder.run("count wide.mtx --bipartite -k 2 --format jesse").ok(),
        "row:1\t0\t1\ncolumn:1\t0\t0\ncolumn:2\t1\t0\n"
    );
    assert_eq!(
        folder.run("count named.csv --bipartite -k 2 --nodes fly").ok(),
        "node\tnp1\tnp2\nfly\t2\t0\n"
    );
}

#[test]
fn a_species_without_a_link_keeps_a_row_of_zeros() {
    let files = [("g.txt", "1 0 0\n0 0 0\n1 1 0\n"), ("out.g", "% bip unweighted\n% 3 3 3\n1 1\n3 1\n3 2\n")];
    let folder = Folder::with(&files);
    for (name, _) in files {
        let outcome = folder.run(&format!("count {name} --bipartite -k 2 --format orca"));
        assert_eq!(outcome.ok(), "0 1\n0 0\n0 2\n2 0\n1 0\n0 0\n", "{name}");
    }
}

#[test]
fn an_edge_within_one_side_is_an_error_that_names_it() {
    let folder = Folder::with(&[
        ("g.net", "*Vertices 4 2\n*Edges\n1 3\n3 4\n"),
        ("g.csv", "from,to\nrose,bee\ndaisy,rose\n"),
    ]);
    folder.run("count g.net --bipartite -k 3").fails(3, "from `3` to `4` joins two nodes of one side");
    folder.run("count g.csv --bipartite -k 3").fails(3, "from `daisy` to `rose` joins two nodes of one side");
    folder.run("count g.csv --bipartite --edges").fails(2, "no two-mode positions at edges, only at nodes");
    folder.run("count g.csv --bipartite -k 7").fails(2, "up to 6 nodes");
}

#[test]
#[cfg(feature = "k6")]
#[ignore = "needs ORBIT_SHARED"]
fn the_positions_of_a_pollination_network_are_bmotifs() {
    let root = crate::shared("");
    let read = |path| std::fs::read_to_string(root.join(path)).unwrap();
    let folder = Folder::with(&[("g.csv", &read("graphs/two-mode/memmott1999.csv"))]);
    assert!(folder.run("count g.csv --bipartite").ok() == read("expected/memmott1999.positions.tsv"));
}
