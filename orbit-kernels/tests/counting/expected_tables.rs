//! The tables of real graphs, on which other programs agree. They lie in the folder `ORBIT_SHARED` names.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use orbit_kernels::{Counter, Graph};
use sha2::{Digest, Sha256};

use crate::graphs::{MAX_SIZE, decompositions, equations, pool};

fn shared() -> PathBuf {
    std::env::var_os("ORBIT_SHARED").expect("ORBIT_SHARED names the reference data").into()
}

pub fn read_graph(shared: &Path, name: &str) -> Graph {
    let text = std::fs::read_to_string(shared.join(format!("graphs/{name}.in"))).unwrap();
    let numbers: Vec<u32> = text.split_whitespace().map(|number| number.parse().unwrap()).collect();
    Graph::with_nodes(numbers[0] as usize, numbers[2..].chunks(2).map(|edge| (edge[0], edge[1]))).unwrap()
}

/// Checks the tables that `wanted` takes, given their graph, size and sources.
fn check(counters: &[(String, Counter<u128>)], threads: usize, wanted: impl Fn(&str, usize, &str) -> bool) {
    let shared = shared();
    let listing = std::fs::read_to_string(shared.join("expected/tables.tsv")).unwrap();
    let mut checked = 0;
    for line in listing.lines().skip(1) {
        let [name, kind, size, digest, sources, sums] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("bad line: {line}")
        };
        let size = size.parse().unwrap();
        if size > MAX_SIZE || !wanted(name, size, sources) {
            continue;
        }
        let graph = read_graph(&shared, name);
        let mut tables = counters.iter().map(|(counter_name, counter)| {
            let counter = counter.gross(kind == "gross");
            let table = pool(threads).install(|| {
                if kind == "edge" {
                    counter.edge_table(size, &graph)
                } else {
                    counter.node_table(size, &graph)
                }
            });
            (format!("{name} {kind} {size}, {counter_name}"), table.unwrap())
        });
        let (context, table) = tables.next().unwrap();
        for (column, sum) in sums.split(' ').enumerate() {
            assert_eq!(
                table.iter().map(|row| row[column]).sum::<u128>().to_string(),
                sum,
                "{context}: sum of column {column}"
            );
        }
        let mut text = String::new();
        for row in table.iter() {
            row.iter().enumerate().for_each(|(column, count)| {
                write!(text, "{count}{}", if column + 1 < row.len() { ' ' } else { '\n' }).unwrap()
            });
        }
        assert_eq!(format!("{:x}", Sha256::digest(text)), digest, "{context}");
        tables.for_each(|(context, other)| assert!(other == table, "{context}"));
        checked += 1;
    }
    assert!(checked > 0);
}

const SMALL: [&str; 4] = ["karate", "orca100", "ecoli", "dd21"];

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn tables_up_to_five_nodes_match_on_every_path_with_one_thread() {
    check(&decompositions(), 1, |_, size, _| size <= 5);
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn tables_up_to_five_nodes_match_on_every_path_with_two_threads() {
    check(&decompositions(), 2, |_, size, _| size <= 5);
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn the_equations_give_the_same_tables() {
    check(&equations()[..1], 2, |name, size, _| {
        size <= 4 || size == 5 && ["yeast", "human"].contains(&name) || size <= 6 && SMALL.contains(&name)
    });
}

#[test]
#[cfg(feature = "k6")]
#[ignore = "needs ORBIT_SHARED"]
fn small_six_node_tables_match_on_every_path() {
    check(&decompositions(), 2, |name, size, _| size == 6 && SMALL.contains(&name));
}

#[test]
#[cfg(feature = "k6")]
#[ignore = "needs ORBIT_SHARED"]
fn large_six_node_tables_match() {
    check(&decompositions()[2..3], 2, |name, size, _| size == 6 && !SMALL.contains(&name));
}

#[test]
#[cfg(feature = "k6")]
#[ignore = "slow; the release script runs it"]
fn slow_large_six_node_tables_match_in_128_bits() {
    check(&decompositions()[5..], 2, |name, size, _| size == 6 && !SMALL.contains(&name));
}

#[test]
#[cfg(feature = "k7")]
#[ignore = "needs ORBIT_SHARED"]
fn seven_node_tables_match() {
    check(&equations()[..1], 2, |_, size, _| size == 7);
}

#[test]
#[cfg(feature = "k7-decomposition")]
#[ignore = "needs ORBIT_SHARED"]
fn decomposed_seven_node_tables_match_and_equal_the_equations() {
    check(&decompositions(), 2, |_, size, _| size == 7);
    let shared = shared();
    for graph in ["ecoli", "orca100"].map(|name| read_graph(&shared, name)) {
        let expected = equations()[0].1.node_table(7, &graph).unwrap();
        for (name, counter) in decompositions() {
            assert!(pool(2).install(|| counter.node_table(7, &graph)).unwrap() == expected, "{name}");
        }
    }
}

#[test]
#[cfg(feature = "k6")]
#[ignore = "slow; the release script runs it"]
fn slow_sampled_six_node_rows_of_the_largest_graphs_equal_the_equations() {
    use orbit_kernels::Engine;

    let shared = shared();
    for name in ["hsapiens", "facebook"] {
        let graph = read_graph(&shared, name);
        let table = Counter::new().engine(Engine::Decomposition).node_table(6, &graph).unwrap();
        // Nodes in a triangle, with few enough five-node graphlets around them to list.
        let is_cheap = |node: &u32| {
            table.row(*node as usize)[3] > 0
                && table.row(*node as usize)[15..73].iter().sum::<u64>() < 3_000_000
        };
        let nodes: Vec<_> = (0..graph.node_count() as u32).filter(is_cheap).step_by(3).take(12).collect();
        let rows = Counter::new().engine(Engine::Equations).node_rows(6, &graph, &nodes).unwrap();
        assert!(
            nodes.len() == 12 && rows.iter().eq(nodes.iter().map(|&node| table.row(node as usize))),
            "{name}"
        );
    }
}
