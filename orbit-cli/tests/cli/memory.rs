//! Counts under a cap on the address space.

use std::fmt::Write;

use crate::Folder;

const NODES: u32 = 200_000;

#[test]
fn under_a_cap_every_kind_of_count_finishes_or_says_that_memory_is_short() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut graph, mut labels) = (format!("{NODES} {}\n", 2 * NODES), "node,label\n".to_owned());
    for node in 0..NODES {
        writeln!(labels, "{node},{}", random.u32(..5)).unwrap();
        for _ in 0..2 {
            writeln!(graph, "{node} {}", random.u32(..NODES)).unwrap();
        }
    }
    let folder =
        Folder::with(&[("g.in", &graph), ("labels.csv", &labels), ("many.g6", &"Bw\n".repeat(600_000))]);
    let files = folder.files();
    let mut codes = Vec::new();
    for count in [
        "count g.in -k 5",
        "count g.in -k 5 --edges",
        "count g.in -k 4 --directed",
        "count g.in -k 3 --labels labels.csv",
        "count many.g6 -k 3",
        "cycles g.in --gross",
        "graphlets g.in -k 5",
    ] {
        for megabytes in [100, 150, 300] {
            let script = format!("ulimit -v {megabytes}000; $ORBITS {count} --threads 2 -o out && rm out");
            let outcome = folder.shell(&script);
            if outcome.code != Some(0) {
                outcome.fails(5, "memory");
            }
            assert_eq!(folder.files(), files, "{script}");
            codes.push(outcome.code);
        }
    }
    assert!(codes.contains(&Some(0)) && codes.contains(&Some(5)), "{codes:?}");
}
