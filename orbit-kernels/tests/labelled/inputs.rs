//! What a labelled count refuses, and its options.

use std::sync::Mutex;
use std::sync::atomic::AtomicBool;

use orbit_kernels::{Counter, Error, Graph};

use crate::small;

fn star(leaves: u32) -> Graph {
    Graph::from_edges((1..=leaves).map(|leaf| (0, leaf))).unwrap()
}

#[test]
fn wrong_arguments_are_errors() {
    let refusal =
        |size, labels: &[u8]| Counter::new().labelled_table(size, &star(2), labels).unwrap_err().to_string();
    assert_eq!(refusal(4, &[1, 2]), "there are 2 labels for 3 nodes");
    assert!(
        refusal(5, &[1, 2, 3]).contains("2 to 4 nodes") && refusal(1, &[1, 2, 3]).contains("2 to 4 nodes")
    );
    assert!(matches!(
        Counter::new().labelled_rows(3, &star(2), &[0; 3], &[3]),
        Err(Error::NodeOutOfRange { .. })
    ));
    let error = Counter::new().labelled_spectra(3, &[star(1), star(2)], &[[0; 2]; 2]).unwrap_err();
    assert_eq!(error.to_string(), "in graph 1, there are 2 labels for 3 nodes");
}

#[test]
fn a_table_that_cannot_fit_is_refused_before_any_progress() {
    let (labels, never) = (Vec::from_iter(0..=100_000), |_| panic!("the count has started"));
    let counter = Counter::new().progress(&never);
    assert!(matches!(counter.labelled_table(4, &star(100_000), &labels), Err(Error::OutOfMemory { .. })));
    assert!(matches!(counter.labelled_totals(4, &star(100_000), &labels), Err(Error::OutOfMemory { .. })));
}

#[test]
fn many_labels_are_counted_where_each_node_sees_few() {
    let edges = (0..100_000).flat_map(|node| [(node, node + 1), (node, node + 2)]);
    let (graph, labels) =
        (Graph::from_edges(edges).unwrap(), Vec::from_iter((0..100_002).map(|node| node / 20)));
    let table = Counter::new().labelled_table(4, &graph, &labels).unwrap();
    let plain = orbit_kernels::count_orbits::<4>(&graph).unwrap();
    assert!(
        table.row(50_010).map(|(_, count)| count).eq(plain
            .row(50_010)
            .iter()
            .copied()
            .filter(|&count| count > 0))
    );
}

#[test]
fn a_count_past_64_bits_is_an_error_unless_it_is_wide() {
    const LEAVES: u128 = 4_900_000;
    let (graph, labels) = (star(LEAVES as u32), vec![(); LEAVES as usize + 1]);
    let narrow = Counter::new().labelled_rows(4, &graph, &labels, &[0]);
    assert!(matches!(narrow, Err(Error::Overflow { node: 0, orbit: 7, .. })));
    let wide = Counter::new().wide().labelled_rows(4, &graph, &labels, &[0]).unwrap();
    assert_eq!(wide.row(0).last().unwrap().1, LEAVES * (LEAVES - 1) * (LEAVES - 2) / 6);
}

#[test]
fn progress_rises_to_one_and_a_raised_flag_cancels() {
    let ((graph, labels), seen) = (small(3, 100, 3), Mutex::new(Vec::new()));
    Counter::new()
        .progress(&|done| seen.lock().unwrap().push(done))
        .labelled_table(4, &graph, &labels)
        .unwrap();
    let seen = seen.into_inner().unwrap();
    assert!(seen.len() > 5 && seen.is_sorted() && seen.last() == Some(&1.0));
    let raised = AtomicBool::new(true);
    assert_eq!(Counter::new().cancel(&raised).labelled_table(4, &graph, &labels), Err(Error::Cancelled));
}
