//! Where directed graphs come from, and what a directed count refuses.

use std::sync::Mutex;
use std::sync::atomic::AtomicBool;

use orbit_kernels::compare::{Correlations, DirectedMeasure};
use orbit_kernels::{Counter, Engine, Error, count_directed_orbits, count_orbits};

use crate::small;

#[test]
fn what_a_directed_count_lacks_is_an_error_that_says_what_it_has() {
    let (graph, counter) = (small(1, 8), Counter::new());
    let table = count_directed_orbits::<3>(&graph).unwrap();
    let faults = [
        (counter.directed().node_table(5, &graph).err(), "2 to 4 nodes"),
        (counter.directed().graphlet_totals(6, &graph).err(), "2 to 5 nodes"),
        (
            counter.engine(Engine::Equations).directed().graphlet_totals(3, &graph).err(),
            "not support the equations engine",
        ),
        (counter.directed().oriented(true).nodes::<3>(&graph).err(), "`to_oriented`"),
        (table.to_gross().err(), "this table is directed"),
        (table.by_graphlet().err(), "this table is directed"),
        (Correlations::all(&table).err(), "this table is directed"),
        (count_orbits::<3>(&graph).unwrap().to_oriented().err(), "this table is undirected"),
        (DirectedMeasure::Dgcd129.correlations(&table.to_oriented().unwrap()).err(), "orbits of 4 nodes"),
    ];
    for (fault, words) in faults {
        assert!(
            fault.as_ref().is_some_and(|fault| fault.to_string().contains(words)),
            "{fault:?} lacks {words}"
        );
    }
}

#[test]
fn progress_rises_to_one_and_a_raised_flag_cancels() {
    let graph = small(1, 70);
    for size in [4, 5] {
        let count = |counter: Counter| match size {
            4 => counter.directed().node_table(size, &graph).map(drop),
            _ => counter.directed().graphlet_totals(size, &graph).map(drop),
        };
        let shares = Mutex::new(Vec::new());
        count(Counter::new().progress(&|share| shares.lock().unwrap().push(share))).unwrap();
        let shares = shares.into_inner().unwrap();
        assert!(
            shares.is_sorted()
                && shares.last() == Some(&1.0)
                && shares.iter().any(|share| (0.3..0.9).contains(share))
        );
        assert_eq!(count(Counter::new().cancel(&AtomicBool::new(true))), Err(Error::Cancelled));
    }
}

#[test]
#[cfg(feature = "petgraph")]
fn petgraphs_directed_graphs_give_arcs_and_its_undirected_ones_mutual_pairs() {
    let ends = [(0, 1), (1, 2), (2, 1)];
    let directed = petgraph::graph::DiGraph::<(), ()>::from_edges(ends);
    assert_eq!(count_directed_orbits::<2>(&directed).unwrap().as_slice(), [1, 0, 0, 0, 1, 1, 0, 0, 1]);
    let undirected = petgraph::stable_graph::StableUnGraph::<(), ()>::from_edges(ends);
    assert_eq!(count_directed_orbits::<2>(&undirected).unwrap().as_slice(), [0, 0, 1, 0, 0, 2, 0, 0, 1]);
}

#[test]
#[cfg(feature = "serde")]
fn stored_digraphs_and_their_tables_of_version_1_open() {
    use orbit_kernels::{DiGraph, Table};

    let text = include_str!("../fixtures/directed-v1.json").trim();
    let stored: (DiGraph, Table, Table) = serde_json::from_str(text).unwrap();
    let table = count_directed_orbits::<2>(&stored.0).unwrap().into_table();
    assert_eq!((&table, &table.to_oriented().unwrap()), (&stored.1, &stored.2));
    assert_eq!(serde_json::to_string(&stored).unwrap(), text);
}

#[test]
#[cfg(feature = "serde")]
fn stored_directed_totals_of_version_1_open() {
    use orbit_kernels::{Family, Query, Root, Table};

    let text = include_str!("../fixtures/directed-totals-v1.json").trim();
    let arcs = [(0, 1), (1, 0), (1, 2), (2, 3)];
    let table = Query::new(Family::Directed).size(2).root(Root::Totals).table(&arcs).unwrap();
    assert_eq!(serde_json::from_str::<Table>(text).unwrap(), table);
    assert_eq!(serde_json::to_string(&table).unwrap(), text);
}

#[test]
#[cfg(feature = "io")]
fn a_file_gives_arcs_where_it_does_not_say_that_its_edges_are_undirected() {
    let (single, mutual) = (&[(1, 0)][..], &[(1, 0), (0, 1)][..]);
    let graphml = |kind| {
        format!(
            "<graphml><graph edgedefault='{kind}'><node id='0'/><node id='1'/><edge source='1' target='0'/></graph></graphml>"
        )
    };
    let matrix = |kind| format!("%%MatrixMarket matrix coordinate pattern {kind}\n2 2 1\n2 1\n");
    let gml = |flag| format!("graph [ {flag} node [ id 0 ] node [ id 1 ] edge [ source 1 target 0 ] ]");
    let files = [
        ("g.csv", "source,target\n1,0\n".to_owned(), single, false),
        ("g.csv", ",a,b\na,0,0\nb,1,0\n".to_owned(), single, false),
        ("g.graphml", graphml("directed"), single, true),
        ("g.graphml", graphml("undirected"), mutual, false),
        ("g.mtx", matrix("general"), single, true),
        ("g.mtx", matrix("symmetric"), mutual, false),
        ("g.gml", gml("directed 1"), single, true),
        ("g.gml", gml(""), mutual, false),
        ("g.csv", "Source,Target,Type\n1,0,Undirected\n".to_owned(), mutual, false),
        ("g.csv", "Target,Source,Type\n0,1,Directed\n".to_owned(), single, true),
        ("g.txt", "# Undirected graph: g.txt\n# FromNodeId\tToNodeId\n20\t10\n".to_owned(), mutual, false),
        (
            "g.txt",
            "# Directed graph (each pair once): g.txt\n# FromNodeId\tToNodeId\n20\t10\n".to_owned(),
            single,
            true,
        ),
        ("g.g6", "A_\n".to_owned(), &[(0, 1), (1, 0)], false),
    ];
    let json =
        |graph: &str, edge: &str| format!(r#"{{{graph} "edges": [{{{edge} "source": 1, "target": 0}}]}}"#);
    let dialects = [
        ("g.json", json(r#""options": {"type": "undirected"},"#, ""), mutual, false),
        ("g.json", json(r#""options": {"type": "mixed"},"#, r#""undirected": true,"#), mutual, false),
        ("g.json", json(r#""directed": false,"#, r#""directed": true,"#), single, true),
        ("g.json", format!(r#"{{"directed": false, "elements": {}}}"#, json("", "")), mutual, false),
        ("g.json", format!(r#"{{"graph": {}}}"#, json(r#""directed": true,"#, "")), single, true),
    ];
    for (name, text, arcs, is_declared) in
        files.into_iter().chain(dialects.into_iter().filter(|_| cfg!(feature = "io-json")))
    {
        let reader = orbit_kernels::io::Reader::new().directed(true);
        let network = reader.read(name, text.as_bytes()).unwrap();
        assert_eq!(
            (network.digraph.unwrap().arcs(), network.declares_direction),
            (arcs, is_declared),
            "{text}"
        );
        assert_eq!(network.notes.iter().any(|note| note.contains("mutual pair")), arcs.len() == 2);
        let union = reader.read_collection(name, text.as_bytes()).unwrap().union().unwrap();
        assert_eq!(union.digraph.unwrap().arcs(), arcs);
    }
}
