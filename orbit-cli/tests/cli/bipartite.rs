//! `--bipartite`, in `orbits count` and `orbits graphlets`.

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

#[test]
#[cfg(feature = "k6")]
#[ignore = "needs ORBIT_SHARED"]
fn the_totals_of_a_pollination_network_are_bmotifs() {
    let read = |path| std::fs::read_to_string(crate::shared(path)).unwrap();
    let folder = Folder::with(&[("g.csv", &read("graphs/two-mode/memmott1999.csv"))]);
    assert_eq!(folder.run("graphlets g.csv --bipartite").ok(), read("expected/memmott1999.motifs.tsv"));
}

fn webs() -> Folder {
    let folder = Folder::with(&[]);
    std::fs::create_dir(folder.path("webs")).unwrap();
    folder.write("webs/a.csv", ",bee,fly\nrose,3,1\ndaisy,0,2\n");
    folder.write("webs/b.csv", ",moth,wasp\n=iris,1,1\nsage,0,0\n");
    folder
}

#[test]
fn links_and_totals_have_bmotifs_columns() {
    let folder = webs();
    assert_eq!(
        folder.run("count webs/a.csv --bipartite --edges -k 3").ok(),
        "source\ttarget\tlp1\tlp2\tlp3\nrose\tbee\t1\t1\t0\nrose\tfly\t1\t1\t1\ndaisy\tfly\t1\t0\t1\n"
    );
    assert_eq!(
        folder.run("graphlets webs/b.csv --bipartite -k 3").ok(),
        "graphlet\ttotal\nm1\t2\nm2\t1\nm3\t0\n"
    );
    assert_eq!(
        folder.run("graphlets webs --bipartite -k 3").ok(),
        "graph\tm1\tm2\tm3\na.csv\t3\t1\t1\nb.csv\t2\t1\t0\n"
    );
}

#[test]
fn each_network_is_normalised_by_its_own_whole_table() {
    let folder = webs();
    let run = |command: &str| folder.run(&format!("{command} --bipartite -k 3")).ok().to_owned();
    assert_eq!(run("graphlets webs/a.csv --normalise sum"), "graphlet\tshare\nm1\t0.6\nm2\t0.2\nm3\t0.2\n");
    assert_eq!(
        run("graphlets webs --normalise nodesets"),
        "graph\tm1\tm2\tm3\na.csv\t0.75\t0.5\t0.5\nb.csv\t0.5\t0.5\t0.0\n"
    );
    assert_eq!(
        run("count webs --normalise position --nodes b.csv:moth,a.csv:fly --orbits np3,np5"),
        "node\tnp3\tnp5\nb.csv:moth\t0.5\tNaN\na.csv:fly\t0.5\t1.0\n"
    );
    assert_eq!(
        run("count webs/a.csv --edges --normalise sizeclass --nodes fly --orbits lp2"),
        "source\ttarget\tlp2\nrose\tfly\t0.5\ndaisy\tfly\t0.0\n"
    );
    run("count webs/b.csv --edges --normalise motif_NAzero -o shares.csv");
    assert_eq!(
        folder.read("shares.csv"),
        "source,target,lp1,lp2,lp3\n'=iris,moth,1.0,1.0,0.0\n'=iris,wasp,1.0,1.0,0.0\n"
    );
}

#[test]
fn a_normalisation_that_does_not_suit_is_refused_before_reading() {
    let folder = Folder::with(&[]);
    for (command, mention) in [
        ("count missing.csv --normalise sum", "--bipartite"),
        ("count missing.csv --bipartite -k 3 --normalise nodesets", "not a normalisation of positions"),
        ("graphlets missing.csv --bipartite -k 3 --normalise motif", "sum, sizeclass, levelsize, nodesets"),
        ("count missing.csv --bipartite -k 3 --normalise sum -o shares.npy", "TSV, CSV or Parquet"),
    ] {
        folder.run(command).fails(2, mention);
    }
}
