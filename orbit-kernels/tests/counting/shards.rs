//! One count in shards.

use orbit_kernels::shards::{Job, Part};
use orbit_kernels::{Count, Counter, Table, Tuning};

use crate::graphs::{MAX_SIZE, skewed};

fn in_shards<C: Count>(job: Job<C>, shards: usize) -> Table<C> {
    let mut earlier = Vec::new();
    for _ in 0..job.rounds() {
        let mut parts = (0..shards)
            .rev()
            .map(|shard| Part::from_bytes(&job.run(&earlier, shard, shards).unwrap().to_bytes()).unwrap());
        let mut merged = parts.next().unwrap();
        parts.for_each(|part| merged.merge(&part).unwrap());
        earlier.push(merged);
    }
    job.finish(&earlier).unwrap()
}

#[test]
fn merged_shards_equal_the_single_run() {
    let graph = skewed(1, 40, 110);
    for size in 2..=MAX_SIZE {
        for (shards, wide_sums) in [(1, false), (3, true), (50, false)] {
            let counter = Counter::new().tuning(Tuning { wide_sums, ..Tuning::default() });
            assert!(
                in_shards(Job::nodes(counter, size, &graph).unwrap(), shards)
                    == counter.node_table(size, &graph).unwrap()
            );
            if let Ok(job) = Job::edges(counter.gross(true), size, &graph) {
                assert!(in_shards(job, shards) == counter.gross(true).edge_table(size, &graph).unwrap());
            }
        }
    }
}

#[test]
fn shards_whose_pins_share_walks_equal_the_single_run() {
    let (graph, counter) = (skewed(1, 500, 6000), Counter::new());
    for (size, shards) in [(4, 2), (4, 7), (5, 2), (5, 7)] {
        let [nodes, edges] =
            [Job::nodes, Job::edges].map(|job| in_shards(job(counter, size, &graph).unwrap(), shards));
        assert!(nodes == counter.node_table(size, &graph).unwrap());
        assert!(edges == counter.edge_table(size, &graph).unwrap());
    }
}

#[test]
fn a_missing_repeated_foreign_or_damaged_part_is_an_error() {
    let graphs = [skewed(1, 40, 110), skewed(2, 40, 110)];
    let [job, other] = [0, 1].map(|graph| Job::nodes(Counter::new(), 5, &graphs[graph]).unwrap());
    let mut part = job.run([], 0, 2).unwrap();
    assert!(job.run([&part], 0, 2).unwrap_err().to_string().contains("shard 1 of round 0 is missing"));
    assert!(part.merge(&part.clone()).unwrap_err().to_string().contains("twice"));
    assert!(part.merge(&other.run([], 1, 2).unwrap()).unwrap_err().to_string().contains("another graph"));
    assert!(job.run([], 2, 2).is_err() && job.run([], 0, 0).is_err() && job.finish([]).is_err());
    let mut bytes = part.to_bytes();
    assert!((0..bytes.len()).step_by(4).all(|length| Part::from_bytes(&bytes[..length]).is_err()));
    bytes[100] ^= 1;
    assert!(Part::from_bytes(&bytes).is_err());
}
