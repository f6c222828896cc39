//! Folders and files of many graphs.

use orbit_kernels::io::{Collection, ReadError, Reader};

/// Reads `target` in a new folder that holds `files`.
fn read(files: &[(&str, &str)], target: &str) -> Result<Collection, ReadError> {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    Reader::new().read_collection_path(folder.path().join(target))
}

const INDICATOR: (&str, &str) = ("X_graph_indicator.txt", "1\n1\n2\n2\n2\n");

#[test]
fn a_tu_folder_keeps_isolated_nodes_ids_and_classes() {
    let collection =
        read(&[INDICATOR, ("X_A.txt", "1, 2\n2, 1\n4, 3\n"), ("X_graph_labels.txt", "1\n-1\n")], "").unwrap();
    assert_eq!(collection.graphs[1].edges(), [(1, 0)]);
    assert_eq!(crate::sketch(&collection.union().unwrap()), "1:1-1:2 2:4-2:3 2:5");
    assert_eq!(collection.labels.unwrap(), ["1", "-1"]);
}

#[test]
fn a_tu_folder_whose_files_disagree_is_refused() {
    let message = |files: &[_]| read(files, "").unwrap_err().to_string();
    assert!(
        message(&[INDICATOR, ("X_A.txt", "1, 2\n2, 3\n")])
            .contains("X_A.txt, line 2: this edge joins graph 1 to graph 2")
    );
    assert!(message(&[INDICATOR, ("X_A.txt", "1, 6\n")]).contains("no node 6"));
    assert!(
        message(&[INDICATOR, ("X_A.txt", ""), ("X_graph_labels.txt", "1\n")])
            .contains("1 labels for 2 graphs")
    );
    assert!(message(&[INDICATOR]).contains("X_A.txt"));
    assert!(message(&[]).contains("no graph files"));
}

#[test]
fn a_graph6_file_takes_classes_from_the_file_beside_it() {
    let collection = read(&[("set.g6", "Bw\n:An\n"), ("set.labels", "toxic\nsafe\n")], "set.g6").unwrap();
    assert_eq!(collection.graphs.iter().map(|graph| graph.edge_count()).collect::<Vec<_>>(), [3, 1]);
    assert_eq!(collection.labels.unwrap(), ["toxic", "safe"]);
}

#[test]
fn labels_beside_a_single_graph_are_its_class_only_if_there_is_one() {
    let labels = |content| read(&[("g.csv", "a,b\n"), ("g.labels", content)], "g.csv").unwrap().labels;
    assert_eq!((labels("toxic\n"), labels("a 1\nb 2\n")), (Some(vec!["toxic".to_owned()]), None));
}

#[test]
fn a_folder_of_graphs_is_in_natural_order_without_its_readme() {
    let files = [
        ("g10.csv", "a,b\n"),
        ("g2.in", "1 0\n"),
        ("README", "Two graphs\n"),
        (".DS_Store", "\0"),
        ("h.g6", "A_\nA?\n"),
    ];
    let collection = read(&files, "").unwrap();
    assert_eq!(collection.names, ["g2.in", "g10.csv", "h.g6:1", "h.g6:2"]);
    assert!(collection.notes[0].contains("README") && collection.labels.is_none());
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn mutag_is_the_same_in_both_forms_and_enzymes_has_its_isolated_nodes() {
    let shared = std::env::var_os("ORBIT_SHARED").expect("ORBIT_SHARED names the reference data");
    let read = |name| {
        Reader::new()
            .read_collection_path(std::path::Path::new(&shared).join("collections").join(name))
            .unwrap()
    };
    let sizes = |collection: &Collection| {
        let mut sizes: Vec<_> =
            collection.graphs.iter().map(|graph| (graph.node_count(), graph.edge_count())).collect();
        sizes.sort_unstable();
        sizes
    };
    let (folder, file) = (read("MUTAG"), read("mutag.g6"));
    assert_eq!(sizes(&folder), sizes(&file));
    assert_eq!((folder.labels.unwrap().len(), file.labels.unwrap().len()), (188, 188));
    let enzymes = read("enzymes.g6").union().unwrap().graph;
    let joined: std::collections::BTreeSet<_> = enzymes.edges().iter().flat_map(|&(a, b)| [a, b]).collect();
    assert_eq!(enzymes.node_count() - joined.len(), 106);
    assert_eq!(read("dd.s6").graphs.len(), 1178);
}
