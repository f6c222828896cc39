//! Patterns that are given at run time, and their maps, equal brute force.

use std::path::PathBuf;

use fastrand::Rng;
use orbit_kernels::catalogue::Pattern;
use orbit_kernels::generate::Model;
use orbit_kernels::{Family, Graph, Query, Root};

use crate::on_threads;
use crate::oracle::{Counted, Small};

const LARGEST_WITH_MAPS: usize = if cfg!(feature = "k6") { 6 } else { 5 };

/// A connected part of a graph, so that it occurs there, in which 0 and 1 are joined. It may lack some edges.
fn part_of(graph: &Small, size: usize, is_induced: bool, random: &mut Rng) -> Option<Pattern> {
    let (mut nodes, mut edges) = (vec![random.usize(..graph.0.len())], Vec::new());
    while nodes.len() < size {
        let onward =
            Vec::from_iter(graph.arcs().filter(|(from, to)| nodes.contains(from) && !nodes.contains(to)));
        let (from, to) = random.choice(onward)?;
        let kept = nodes
            .iter()
            .enumerate()
            .filter(|&(_, &node)| node == from || graph.0[node][to] && (is_induced || random.bool()));
        edges.extend(kept.map(|(place, _)| format!("{place}-{}", nodes.len())));
        nodes.push(to);
    }
    Some(Pattern::new(&format!("p{size}"), &edges.join(" ")).unwrap())
}

fn expected(graph: &Small, pattern: &Pattern, counted: Counted, root: Root, rows: &Graph) -> Vec<u64> {
    let shape = Small::new(pattern.node_count(), pattern.edges().to_vec(), false);
    let key = |a: usize, b: usize| if root == Root::Nodes { (a, a) } else { (a.min(b), a.max(b)) };
    let counts = graph.count(&shape, counted, |placed| [key(placed[0], placed[1])]);
    let keys = match root {
        Root::Nodes => Vec::from_iter((0..rows.node_count()).map(|node| key(node, node))),
        _ => rows.edges().iter().map(|&(a, b)| key(a as usize, b as usize)).collect(),
    };
    keys.iter().map(|key| counts.get(key).copied().unwrap_or(0)).collect()
}

#[test]
fn patterns_of_every_size_and_their_maps_equal_brute_force() {
    let (mut random, mut large) = (Rng::with_seed(1), 0);
    for (seed, counted) in (0..12)
        .flat_map(|seed| [Counted::Induced, Counted::Gross, Counted::Maps].map(|counted| (seed, counted)))
    {
        let (graph, root) = (Small::random(seed, 9, false), [Root::Nodes, Root::Edges][random.usize(..2)]);
        let sizes = 2 + usize::from(root == Root::Edges)..=if counted == Counted::Maps {
            LARGEST_WITH_MAPS
        } else {
            8
        };
        let mut patterns = Vec::from_iter(
            sizes.filter_map(|size| part_of(&graph, size, counted == Counted::Induced, &mut random)),
        );
        random.shuffle(&mut patterns);
        let family = if counted == Counted::Maps { Family::Maps } else { Family::Patterns };
        let query = Query::new(family).root(root).gross(counted == Counted::Gross);
        let largest = graph.padded(200).undirected().clone();
        let columns =
            Vec::from_iter(patterns.iter().map(|pattern| expected(&graph, pattern, counted, root, &largest)));
        // One word of masks, two, and lists.
        for source in [0, 80, 200].map(|lone| graph.padded(lone)) {
            let table = query.clone().of_patterns(&patterns).table(&source).unwrap();
            for (place, (pattern, column)) in patterns.iter().zip(&columns).enumerate() {
                let alone = query
                    .clone()
                    .of_patterns(&patterns)
                    .named_columns(pattern.name())
                    .table(&source)
                    .unwrap();
                assert_eq!(alone.as_slice(), &column[..table.rows()], "{pattern:?} {counted:?} {root:?}");
                assert!(
                    table.iter().map(|row| row[place]).eq(alone.into_vec())
                        && column.iter().any(|&count| count > 0)
                );
            }
        }
        large += patterns.iter().filter(|pattern| pattern.node_count() > 6).count();
    }
    assert!(large > 30);
}

#[test]
fn symmetric_patterns_count_at_every_node_and_edge_that_can_be_their_root() {
    let shapes = [
        "0-1 1-2 2-3 3-4 4-5 5-6 6-0",
        "0-1 1-2 1-3 1-4 1-5 1-6",
        "0-1 1-2 2-3 3-0 4-5 5-6 6-7 7-4 0-4 1-5 2-6 3-7",
    ];
    let graph = Small::random(2, 9, false);
    for (edges, root) in shapes.into_iter().flat_map(|edges| [(edges, Root::Nodes), (edges, Root::Edges)]) {
        let (patterns, padded) = ([edges.parse::<Pattern>().unwrap()], graph.padded(200));
        let column = expected(&graph, &patterns[0], Counted::Gross, root, padded.undirected());
        for source in [graph.padded(0), padded] {
            let table = Query::new(Family::Patterns)
                .of_patterns(&patterns)
                .root(root)
                .gross(true)
                .table(&source)
                .unwrap();
            assert!(
                table.as_slice() == &column[..table.rows()] && column.iter().any(|&count| count > 0),
                "{edges} {root:?}"
            );
        }
    }
}

#[test]
fn collections_chosen_rows_and_threads_give_the_same_counts() {
    let patterns = ["a=0-1 1-2 2-0 2-3", "b=0-1 1-2 2-3 3-4 4-5 5-6 6-0 0-2"]
        .map(|text| text.parse::<Pattern>().unwrap());
    let graphs =
        Vec::from_iter([12, 70, 70, 600].map(|nodes| Model::Geometric.graph(nodes, 3 * nodes, 1).unwrap()));
    for query in [
        Query::new(Family::Patterns).of_patterns(&patterns),
        Query::new(Family::Maps).of_patterns(&patterns[..1]),
    ] {
        let tables = on_threads(3, || query.tables(&graphs)).unwrap();
        for (graph, table) in graphs.iter().zip(tables) {
            assert_eq!(on_threads(1, || query.table(graph)).unwrap(), table);
            assert_eq!(
                query.clone().only_nodes(&[7, 3]).table(graph).unwrap().into_vec(),
                [table.row(7), table.row(3)].concat()
            );
        }
    }
}

#[test]
fn the_estimate_sees_that_a_star_is_costly_at_a_hub() {
    let (patterns, hub) = (
        ["0-1 0-2 0-3 0-4 0-5 0-6 0-7".parse::<Pattern>().unwrap()],
        Graph::from_edges((1..3000).map(|leaf| (0, leaf))),
    );
    let seconds =
        |graph: &Graph| Query::new(Family::Patterns).of_patterns(&patterns).estimate(graph).unwrap().seconds;
    assert!(seconds(&hub.unwrap()) > 1e6 && seconds(&Model::Uniform.graph(3000, 3000, 1).unwrap()) < 0.1);
}

#[test]
fn a_bad_pattern_gets_the_compilers_message() {
    let (twice, path) = (["a=0-1", "a=0-1 1-2"], ["a=0-2 1-2"]);
    let refusal = |family, root, texts: &[&str]| {
        let patterns = texts.iter().map(|text| text.parse()).collect::<Result<Vec<Pattern>, _>>();
        patterns
            .and_then(|patterns| Query::new(family).of_patterns(&patterns).root(root).check())
            .unwrap_err()
            .to_string()
    };
    let compiler = orbit_codegen::Patterns::new;
    for (name, edges) in
        [("a", "0-1 2-3"), ("a", "0-0"), ("a", "0-8"), ("a", ""), ("a", "0,1"), ("a b", "0-1")]
    {
        let expected = compiler().node(name, edges).unwrap_err().to_string();
        assert_eq!(refusal(Family::Patterns, Root::Nodes, &[&format!("{name}={edges}")]), expected);
    }
    assert_eq!(
        refusal(Family::Maps, Root::Edges, &path),
        compiler().edge("a", "0-2 1-2").unwrap_err().to_string()
    );
    let named_twice = compiler().node("a", "0-1").and_then(|own| own.node("a", "0-1 1-2"));
    assert_eq!(refusal(Family::Patterns, Root::Nodes, &twice), named_twice.unwrap_err().to_string());
    assert!(refusal(Family::Maps, Root::Nodes, &["0-1 1-2 2-3 3-4 4-5 5-6"]).contains("maps go up to 6"));
    assert!(refusal(Family::Orbits, Root::Nodes, &path).contains("take no patterns"));
}

#[test]
#[ignore = "needs the reference data"]
fn every_orbit_of_seven_nodes_as_a_pattern_equals_the_expected_table() {
    let read = |path: &str| {
        std::fs::read_to_string(PathBuf::from(std::env::var_os("ORBIT_SHARED").unwrap()).join(path)).unwrap()
    };
    let numbers =
        |text: &str| Vec::from_iter(text.split_whitespace().map(|word| word.parse::<u32>().unwrap()));
    let karate = Graph::from_edges(
        numbers(&read("graphs/karate.in")).chunks(2).skip(1).map(|ends| (ends[0], ends[1])),
    )
    .unwrap();
    let orbits = read("reference/node-orbits.tsv");
    let orbits = orbits
        .lines()
        .skip(1 + 480)
        .zip(480..)
        .map(|(line, number)| Pattern::new(&format!("o{number}"), line.rsplit('\t').next().unwrap()));
    let patterns = orbits.collect::<Result<Vec<_>, _>>().unwrap();
    let table = Query::new(Family::Patterns).of_patterns(&patterns).table(&karate).unwrap();
    assert_eq!((table.rows(), table.columns()), (34, 4306));
    for (row, line) in table.iter().zip(read("expected/karate.node.7.txt").lines()) {
        assert!(row.iter().copied().eq(numbers(line)[480..].iter().map(|&count| u64::from(count))));
    }
}
