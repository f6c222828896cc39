//! Every way to count labelled orbits gives what brute force does.

use orbit_kernels::labelled::{LabelledOrbit, LabelledTable};
use orbit_kernels::{Counter, Graph, Tuning};

use crate::oracle::{self, Counts};
use crate::small;

fn plain(orbit: LabelledOrbit<u32>) -> Vec<u32> {
    orbit.labels().iter().map(|&&label| label).collect()
}

fn rows(table: &LabelledTable<u32, u128>) -> Vec<Counts> {
    let row = |row| {
        let cells =
            Vec::from_iter(table.row(row).map(|(own, count)| ((own.orbit().index(), plain(own)), count)));
        assert!(cells.is_sorted_by(|a, b| a.0 < b.0));
        Counts::from_iter(cells)
    };
    (0..table.rows()).map(row).collect()
}

fn check(graph: &Graph, labels: &[u32], size: usize, gross: bool) {
    let (expected, usual) = (oracle::count(graph, labels, size, gross), Tuning::default());
    let hashed = Tuning { most_dense_cells: 0, always_parallel: true, ..usual };
    for tuning in [
        usual,
        hashed,
        Tuning { simd: orbit_kernels::Simd::Portable, ..usual },
        Tuning { wide_sums: true, ..usual },
        Tuning { always_parallel: true, ..usual },
    ] {
        let counter = Counter::new().wide().gross(gross).tuning(tuning);
        assert_eq!(
            rows(&counter.labelled_table(size, graph, labels).unwrap()),
            expected.rows,
            "{graph:?} {labels:?}"
        );
        let totals = counter.labelled_totals(size, graph, labels).unwrap().into_iter();
        let totals = totals.map(|(own, total)| ((own.graphlet().index(), plain(own.last_orbit())), total));
        assert_eq!(Vec::from_iter(totals), Vec::from_iter(expected.totals.clone()));
    }
}

#[test]
fn induced_counts_equal_brute_force_for_1_to_50_labels() {
    for label_count in 1..=50 {
        for seed in [0, 1].map(|turn| u64::from(2 * label_count + turn)) {
            let (graph, labels) = small(seed, 16, label_count);
            (2..=4).for_each(|size| check(&graph, &labels, size, false));
        }
    }
}

#[test]
fn gross_counts_equal_brute_force() {
    for seed in 0..16 {
        let (graph, labels) = small(seed, 11, [1, 2, 3, 5, 11][seed as usize % 5]);
        (2..=4).for_each(|size| check(&graph, &labels, size, true));
    }
}

/// Its degrees are high enough for the array of cells to be chosen at 50 labels.
#[test]
fn counts_equal_brute_force_when_all_of_50_labels_occur() {
    let (graph, _) = small(3, 60, 1);
    check(&graph, &Vec::from_iter((0..60).map(|node| node % 50)), 4, false);
}

#[test]
fn graphs_without_edges_have_empty_rows() {
    for nodes in [0, 3] {
        check(&Graph::with_nodes(nodes, []).unwrap(), &vec![7; nodes], 4, false);
    }
}

#[test]
fn chosen_rows_are_those_of_the_table() {
    let ((graph, labels), counter) = (small(7, 30, 4), Counter::new().wide());
    let all = rows(&counter.labelled_table(4, &graph, &labels).unwrap());
    let chosen = rows(&counter.labelled_rows(4, &graph, &labels, &[9, 0, 9]).unwrap());
    assert_eq!(chosen, [9, 0, 9].map(|node| all[node].clone()));
}
