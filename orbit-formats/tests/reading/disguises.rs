//! Seeded random graphs in every format, under the right extension, under each wrong one, and under none.

use std::collections::BTreeSet;

use fastrand::Rng;
use orbit_formats::{InputFormat, Listing, Reader};

use crate::round_trips::{Sample, graph6, sparse6};

const EXTENSIONS: [&str; 19] = [
    "", ".txt", ".csv", ".edges", ".in", ".mtx", ".gw", ".gml", ".graphml", ".net", ".sif", ".g6", ".graph",
    ".adjlist", ".lg", ".col", ".gexf", ".json", ".dl",
];

/// A graph in one format, with the names that the format gives its nodes.
struct Spelling {
    format: InputFormat,
    extension: &'static str,
    bytes: Vec<u8>,
    names: Vec<String>,
    keeps_isolated: bool,
}

/// Sparse and dense graphs, and the shapes that look most like something else. Each has an edge.
fn random_graph(rng: &mut Rng) -> Sample {
    let count = if rng.u8(..8) == 0 { rng.usize(20..50) } else { rng.usize(3..12) };
    let (shape, density) = (rng.u8(..10), rng.f64());
    let mut is_edge = |a: usize, b: usize| match shape {
        0 => a == 0,
        1 => b == count - 1,
        2 => a.is_multiple_of(2) && b == a + 1,
        3 => b == a + 1,
        4 => b == a + 1 || b - a == count - 1,
        5 => [1, 2, count - 1, count - 2].contains(&(b - a)),
        _ => rng.f64() < density * density || (a, b) == (1, 2),
    };
    let edges =
        (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).filter(|&(a, b)| is_edge(a, b)).collect();
    let names = (0..count).map(|node| format!("{}{}{node}", rng.lowercase(), rng.uppercase())).collect();
    let sample = Sample { names, edges };
    if rng.bool() { sample.numbered_from(rng.usize(..2)) } else { sample }
}

fn spellings(graph: &Sample, rng: &mut Rng) -> Vec<Spelling> {
    use InputFormat::*;
    let ((n, m), own) = (graph.sizes(), &graph.names);
    let [from_zero, from_one] =
        [0, 1].map(|first| (first..first + n).map(|node| node.to_string()).collect::<Vec<_>>());
    let d = rng.choice([" ", "\t", ",", ";"]).unwrap();
    let is_edge = |a: usize, b: usize| graph.edges.contains(&(a.min(b), a.max(b)));
    let around = |a: usize| (0..n).filter(move |&b| is_edge(a, b));
    let pairs = |names: &[String], before: &str, between: &str, after: &str| {
        graph.edges(|a, b| format!("{before}{}{between}{}{after}", names[a], names[b]))
    };
    let list = |nodes: &mut dyn Iterator<Item = usize>, names: &[String], gap: &str| {
        nodes.map(|node| format!("{gap}{}", names[node])).collect::<String>()
    };
    let bits = |a: usize| (0..n).map(|b| format!("{d}{}", u8::from(is_edge(a, b)))).collect::<String>();
    let xml_nodes = graph.nodes(|_, name| format!("<node id='{name}'/>"));
    let xml_edges = pairs(own, "<edge source='", "' target='", "'/>");

    let mut all = Vec::new();
    let mut add = |format, extension, names: &[String], keeps_isolated, text: String| {
        all.push(Spelling { format, extension, bytes: text.into(), names: names.to_vec(), keeps_isolated });
    };
    add(EdgeList, ".edges", own, false, pairs(own, "", d, ""));
    add(EdgeList, ".edges", own, false, pairs(own, "", d, &format!("{d}0.25")));
    add(
        EdgeList,
        ".edges",
        own,
        false,
        graph.edges(|a, b| format!("{}{d}{}{d}{}", own[a], own[b], 1 + (a * b) % 5)),
    );
    add(EdgeList, ".csv", own, false, format!("source{d}target\n{}", pairs(own, "", d, "")));
    add(Adjacency, ".csv", &from_zero, true, graph.nodes(|a, _| bits(a)[1..].to_owned()));
    add(
        Adjacency,
        ".csv",
        own,
        true,
        list(&mut (0..n), own, d) + "\n" + &graph.nodes(|a, name| format!("{name}{}", bits(a))),
    );
    add(Orca, ".in", &from_zero, true, format!("{n} {m}\n{}", pairs(&from_zero, "", " ", "")));
    let entries = graph.edges(|a, b| format!("{} {}", b + 1, a + 1));
    add(MatrixMarket, ".mtx", &from_one, true, format!("{n} {n} {m}\n{entries}"));
    add(
        MatrixMarket,
        ".mtx",
        &from_one,
        true,
        format!("%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n{entries}"),
    );
    let labels = graph.nodes(|_, name| format!("|{{{name}}}|"));
    add(
        Leda,
        ".gw",
        own,
        true,
        format!("LEDA.GRAPH\nstring\nvoid\n-2\n{n}\n{labels}{m}\n{}", pairs(&from_one, "", " ", " 0 |{}|")),
    );
    let nodes = graph.nodes(|node, name| format!("node [ id {node} label \"{name}\" ]"));
    add(
        Gml,
        ".gml",
        own,
        true,
        format!("graph [\n{nodes}{}]", pairs(&from_zero, "edge [ source ", " target ", " ]")),
    );
    add(
        GraphMl,
        ".graphml",
        own,
        true,
        format!("<graphml><graph>\n{xml_nodes}{xml_edges}</graph></graphml>"),
    );
    add(
        Gexf,
        ".gexf",
        own,
        true,
        format!("<gexf><graph><nodes>{xml_nodes}</nodes><edges>{xml_edges}</edges></graph></gexf>"),
    );
    add(Pajek, ".net", &from_one, true, format!("*Vertices {n}\n*Edges\n{entries}"));
    add(Sif, ".sif", own, true, pairs(own, "", " pp ", "") + &graph.nodes(|_, name| name.into()));
    add(Sif, ".sif", own, false, pairs(own, "", "\tbinds\t", ""));
    add(Graph6, ".g6", &from_zero, true, graph6(graph));
    add(Graph6, ".g6", &from_zero, true, sparse6(graph));
    add(
        Metis,
        ".graph",
        &from_one,
        true,
        format!("{n} {m}\n{}", graph.nodes(|a, _| list(&mut around(a), &from_one, " "))),
    );
    let weighted = graph.nodes(|a, _| around(a).map(|b| format!("{} 2 ", b + 1)).collect());
    add(Metis, ".graph", &from_one, true, format!("{n} {m} 1\n{weighted}"));
    add(
        Neighbours,
        ".adjlist",
        own,
        true,
        graph.nodes(|a, name| format!("{name}{}", list(&mut around(a), own, d))),
    );
    add(
        Neighbours,
        ".adjlist",
        own,
        true,
        graph.nodes(|a, name| format!("{name}{}", list(&mut around(a).filter(|&b| b > a), own, " "))),
    );
    add(
        Neighbours,
        ".adjlist",
        own,
        true,
        graph.nodes(|a, name| format!("{name}:{}", list(&mut around(a), own, " "))),
    );
    let vertices = graph.nodes(|a, _| format!("v {a} 0 {}", around(a).count()));
    add(
        Tve,
        ".graph",
        &from_zero,
        true,
        format!("t {n} {m}\n{vertices}{}", pairs(&from_zero, "e ", " ", "")),
    );
    add(
        Dimacs,
        ".col",
        &from_one,
        true,
        format!("c random\np edge {n} {m}\n{}", pairs(&from_one, "e ", " ", "")),
    );
    let top = format!("dl n={n} format=edgelist1\nlabels:\n{}\ndata:\n", own.join(","));
    add(Dl, ".dl", own, true, top + &pairs(&from_one, "", " ", ""));
    if cfg!(feature = "json") {
        let nodes = graph.nodes(|_, name| format!(",{{\"id\": \"{name}\"}}"));
        let links = pairs(own, ",{\"source\": \"", "\", \"target\": \"", "\"}");
        add(
            NodeLink,
            ".json",
            own,
            true,
            format!("{{\"nodes\": [{}], \"links\": [{}]}}", &nodes[1..], &links[1..]),
        );
    }
    #[cfg(all(feature = "compression", feature = "xlsx"))]
    all.push(Spelling {
        format: EdgeList,
        extension: ".xlsx",
        bytes: crate::containers::workbook(&[("Sheet1", &pairs(own, "", "|", ""))]),
        names: own.clone(),
        keeps_isolated: false,
    });
    all
}

/// The edges between the graph's even and odd nodes, as a matrix.
fn two_mode(graph: &Sample) -> (Sample, Spelling) {
    let names: Vec<_> = graph.names.iter().map(|name| format!("n{name}")).collect();
    let edges: Vec<_> = graph.edges.iter().copied().filter(|(a, b)| (a + b) % 2 == 1).collect();
    let columns = || (0..names.len()).step_by(2);
    let mut text: String = columns().map(|column| format!(",{}", names[column])).collect();
    for row in (1..names.len()).step_by(2) {
        text += &format!("\n{}", names[row]);
        text.extend(
            columns()
                .map(|column| if edges.contains(&(row.min(column), row.max(column))) { ",3" } else { ",0" }),
        );
    }
    let spelling = Spelling {
        format: InputFormat::TwoMode,
        extension: ".csv",
        bytes: text.into(),
        names: names.clone(),
        keeps_isolated: true,
    };
    (Sample { names, edges }, spelling)
}

fn is_same(network: &Listing, graph: &Sample, spelling: &Spelling) -> bool {
    let names: Vec<_> = network.names.iter().collect();
    let found: BTreeSet<_> = crate::simple_edges(network)
        .iter()
        .map(|&(a, b)| BTreeSet::from([&*names[a as usize], &*names[b as usize]]))
        .collect();
    let expected: BTreeSet<_> = graph
        .edges
        .iter()
        .map(|&(a, b)| BTreeSet::from([&*spelling.names[a], &*spelling.names[b]]))
        .collect();
    let nodes: BTreeSet<&str> = if spelling.keeps_isolated {
        spelling.names.iter().map(String::as_str).collect()
    } else {
        expected.iter().flatten().copied().collect()
    };
    found == expected && names.iter().map(|name| &**name).collect::<BTreeSet<_>>() == nodes
}

#[derive(Debug, Default)]
struct Tally {
    same: usize,
    refused: usize,
    other: usize,
}

fn check(graph: &Sample, spelling: &Spelling, extension: &str, tally: &mut Tally) -> Result<(), String> {
    let (file, bytes) = (format!("g{extension}"), &spelling.bytes[..]);
    let is_right = extension == spelling.extension;
    match Reader::new().read(&file, bytes) {
        Ok((network, _)) if is_same(&network, graph, spelling) => tally.same += 1,
        Ok((network, account)) => {
            tally.other += 1;
            let chosen = Reader::new().inspect(&file, bytes, &mut |_| Ok(())).unwrap().format;
            let is_well_formed = Reader::new().format(chosen).read(&file, bytes).is_ok();
            if !is_well_formed || !account.notes.iter().any(|note| note.contains(" --")) {
                return Err(format!(
                    "read as {} in {chosen:?}, with the notes {:?}",
                    crate::sketch(&network),
                    account.notes
                ));
            }
        }
        Err(error) => {
            tally.refused += 1;
            // Under its own extension a file may be ambiguous, but it is not broken.
            if !error.to_string().contains(" --") && (is_right || error.line().is_none()) {
                return Err(error.to_string());
            }
        }
    }
    Ok(())
}

#[test]
fn no_extension_makes_a_file_another_graph_without_a_note() {
    let (mut right, mut wrong, mut faults) = (Tally::default(), Tally::default(), Vec::new());
    let mut formats = BTreeSet::new();
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let graph = random_graph(&mut rng);
        let (bipartite, matrix) = two_mode(&graph);
        let spellings = spellings(&graph, &mut rng);
        for (graph, spelling) in
            spellings.iter().map(|spelling| (&graph, spelling)).chain([(&bipartite, &matrix)])
        {
            formats.insert(spelling.format.name());
            let shown = String::from_utf8_lossy(&spelling.bytes);
            let told = Reader::new().format(spelling.format).read("g", &spelling.bytes[..]);
            if !told.as_ref().is_ok_and(|(network, _)| is_same(network, graph, spelling)) {
                faults.push(format!(
                    "seed {seed}, told {:?}, {shown:?}: {:?}",
                    spelling.format,
                    told.map(|(network, _)| crate::sketch(&network))
                ));
            }
            for extension in BTreeSet::from_iter(EXTENSIONS.into_iter().chain([spelling.extension])) {
                let tally = if extension == spelling.extension { &mut right } else { &mut wrong };
                if let Err(fault) = check(graph, spelling, extension, tally) {
                    faults.push(format!(
                        "seed {seed}, {:?} as g{extension}, {shown:?}: {fault}",
                        spelling.format
                    ));
                }
            }
        }
    }
    println!("under the right extension: {right:?}\nunder another: {wrong:?}");
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(40)].join("\n"));
    assert_eq!(formats.len() + usize::from(!cfg!(feature = "json")), InputFormat::names().count());
    // Refusing everything, or guessing with a note, would pass the checks above.
    assert!(100 * (right.refused + right.other) < right.same, "{right:?}");
    assert!(10 * wrong.refused < wrong.same && 50 * wrong.other < wrong.same, "{wrong:?}");
}
