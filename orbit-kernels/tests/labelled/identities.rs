//! Facts that hold on graphs too large for the oracle.

use std::path::PathBuf;

use orbit_kernels::labelled::LabelledOrbit;
use orbit_kernels::spectrum::Scaling;
use orbit_kernels::{Counter, Graph, count_labelled_orbits, count_orbits};

use crate::small;

fn sums_over_labels_are_the_plain_table<L: Ord + Clone>(graph: &Graph, labels: &[L]) {
    let (table, plain) =
        (count_labelled_orbits::<4, _>(graph, labels).unwrap(), count_orbits::<4>(graph).unwrap());
    for node in 0..graph.node_count() {
        let mut sums = [0; 15];
        table.row(node).for_each(|(own, count)| sums[own.orbit().index()] += count);
        assert_eq!(&sums, plain.node(node as u32), "node {node}");
    }
    let mut totals = vec![0; 9];
    for (own, total) in Counter::new().labelled_totals(4, graph, labels).unwrap() {
        totals[own.graphlet().index()] += total;
    }
    assert_eq!(totals, Counter::new().graphlet_totals(4, graph).unwrap());
}

#[test]
fn summing_over_labels_gives_the_plain_table() {
    for (seed, nodes, label_count) in [(0, 3000, 200), (1, 80, 3), (2, 90, 9), (3, 150, 5)] {
        let (graph, labels) = small(seed, nodes, label_count);
        sums_over_labels_are_the_plain_table(&graph, &labels);
    }
}

#[test]
#[ignore = "needs ORBIT_SHARED"]
fn expected_sums_over_the_labels_of_cora_and_facebook_are_their_plain_tables() {
    let shared =
        std::env::var_os("ORBIT_SHARED").map(PathBuf::from).expect("ORBIT_SHARED names the reference data");
    let read = |name: &str| std::fs::read_to_string(shared.join("graphs").join(name)).unwrap();
    for (graph, labels) in [("labelled/cora.in", "cora"), ("facebook.in", "facebook")] {
        let numbers =
            Vec::from_iter(read(graph).split_whitespace().map(|number| number.parse::<u32>().unwrap()));
        let graph =
            Graph::with_nodes(numbers[0] as usize, numbers[2..].chunks(2).map(|ends| (ends[0], ends[1])));
        let table = read(&format!("labelled/{labels}.labels.tsv"));
        let labels = Vec::from_iter(table.lines().skip(1).map(|line| line.split_once('\t').unwrap().1));
        sums_over_labels_are_the_plain_table(&graph.unwrap(), &labels);
    }
}

#[test]
fn renaming_the_labels_renames_the_columns() {
    let (graph, labels) = small(3, 60, 5);
    let rename = |label: u32| ["m", "z|", "a", "", "b"][label as usize];
    let renamed = Vec::from_iter(labels.iter().map(|&label| rename(label)));
    let before = count_labelled_orbits::<4, _>(&graph, &labels).unwrap();
    let after = count_labelled_orbits::<4, _>(&graph, &renamed).unwrap();
    assert_eq!(before.nonzeros(), after.nonzeros());
    for node in 0..graph.node_count() {
        for (own, count) in before.row(node) {
            let labels = Vec::from_iter(own.labels().iter().map(|&&label| rename(label)));
            assert_eq!(after.get(node, LabelledOrbit::new(own.orbit(), &labels).unwrap()), count);
        }
    }
}

#[test]
fn sparse_rows_hold_the_same_cells() {
    let (graph, labels) = small(0, 200, 6);
    let table = count_labelled_orbits::<4, _>(&graph, &labels).unwrap();
    let matrix = table.to_sparse_rows();
    assert!(matrix.columns.is_sorted_by(|a, b| a < b));
    for node in 0..table.rows() {
        assert!(matrix.row(node).map(|(column, &count)| (matrix.columns[column], count)).eq(table.row(node)));
    }
}

#[test]
fn a_kernel_between_two_collections_is_a_block_of_their_joint_kernel() {
    let (graphs, labels): (Vec<_>, Vec<_>) = (0..12).map(|seed| small(seed, 12, 2 + seed as u32)).unzip();
    let spectra = |some: std::ops::Range<usize>| {
        Counter::new().labelled_spectra(4, &graphs[some.clone()], &labels[some]).unwrap()
    };
    for &scaling in Scaling::ALL {
        let joint = spectra(0..12).kernel(&spectra(0..12), scaling).unwrap();
        let block = spectra(8..12).kernel(&spectra(0..8), scaling).unwrap();
        assert!(block.iter().eq(joint.iter().skip(8).map(|row| &row[..8])));
        assert!(block.as_slice().iter().any(|&product| product > 0.0));
    }
}

#[test]
fn the_name_of_a_column_tells_its_labels_apart() {
    let name = |labels: [&str; 2]| {
        LabelledOrbit::new(orbit_kernels::catalogue::Orbit::new(0).unwrap(), &labels).unwrap().to_string()
    };
    assert_eq!(name(["a|b", "c"]), r"o0:a\|b|c");
    assert_eq!(name(["a\\", "b\tc\n"]), r"o0:a\\|b\tc\n");
}
