//! Positions in bipartite motifs.

use std::collections::BTreeSet;

use fastrand::Rng;
use orbit_kernels::Counter;

use crate::graphs::MAX_SIZE;
use crate::oracle::Classes;

#[test]
fn each_position_is_one_orbit_of_brute_force_on_one_side() {
    let (size, mut matches) = (MAX_SIZE.min(6), Vec::<BTreeSet<(usize, bool)>>::new());
    for seed in 0..8 {
        let (mut random, rows) = (Rng::with_seed(seed), 6 + seed as usize % 3);
        let pairs = (0..rows).flat_map(|row| (rows..14).map(move |column| (row, column)));
        let graph = Classes::new(vec![1; 14], pairs.filter(|_| random.u64(..12) < 4 + seed));
        let table = Counter::new().wide().bipartite_positions(size, &graph.graph(), rows).unwrap();
        let expected = graph.count(size, false).nodes;
        let orbits = expected.len() / 14;
        assert_eq!(table.as_slice().iter().sum::<u128>(), expected.iter().sum());

        // Each position keeps the orbits and sides that it has agreed with on every graph so far.
        matches
            .resize(table.columns(), (0..orbits).flat_map(|orbit| [(orbit, true), (orbit, false)]).collect());
        for (position, candidates) in matches.iter_mut().enumerate() {
            candidates.retain(|&(orbit, is_row)| {
                let wanted =
                    |node: usize| u128::from((node < rows) == is_row) * expected[node * orbits + orbit];
                (0..14).all(|node| table.row(node)[position] == wanted(node))
            });
        }
    }
    assert_eq!(matches.len(), if size == 6 { 148 } else { 46 });
    assert!(matches.iter().all(|candidates| candidates.len() == 1));
    assert_eq!(BTreeSet::from_iter(&matches).len(), matches.len());
}

#[test]
#[cfg(feature = "serde")]
fn a_stored_table_of_positions_of_version_1_opens() {
    let text = include_str!("../fixtures/positions-v1.json").trim();
    let table = Counter::new()
        .bipartite_positions(2, &orbit_kernels::Graph::from_edges([(0, 1)]).unwrap(), 1)
        .unwrap();
    assert_eq!(serde_json::from_str::<orbit_kernels::Table>(text).unwrap(), table);
    assert_eq!(serde_json::to_string(&table).unwrap(), text);
}
