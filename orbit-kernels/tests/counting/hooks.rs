//! What a caller lends to a count may change while it runs.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use orbit_kernels::{Counter, Engine, Error};

use crate::graphs::{pool, skewed};

#[test]
fn a_flag_that_is_lowered_again_still_stops_the_count_at_once() {
    let graph = skewed(3, 1000, 6000);
    for engine in [Engine::Equations, Engine::Decomposition] {
        let (reports, stop) = (AtomicUsize::new(0), AtomicBool::new(false));
        let count_reports = |_| _ = reports.fetch_add(1, Relaxed);
        let counter = Counter::new().engine(engine).cancel(&stop);
        pool(1).install(|| counter.progress(&count_reports).node_table(5, &graph)).unwrap();
        let all = reports.load(Relaxed);

        // The flag is up from one report to the next.
        for raised_at in (0..all / 2).step_by(all / 20) {
            reports.store(0, Relaxed);
            stop.store(false, Relaxed);
            let flicker = |_| stop.store(reports.fetch_add(1, Relaxed) == raised_at, Relaxed);
            let result = pool(1).install(|| counter.progress(&flicker).node_table(5, &graph));
            assert_eq!(result, Err(Error::Cancelled), "{engine:?} at {raised_at}");
            assert!(reports.load(Relaxed) <= raised_at + 2, "{engine:?} went on after {raised_at}");
        }
    }
}

#[test]
fn a_flag_that_flickers_gives_the_right_table_or_none() {
    let graph = skewed(5, 400, 6000);
    let expected = Counter::new().node_table(5, &graph).unwrap();
    let (stop, is_over) = (AtomicBool::new(false), AtomicBool::new(false));
    let results = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !is_over.load(Relaxed) {
                stop.store(true, Relaxed);
                (0..20).for_each(|_| std::hint::spin_loop());
                stop.store(false, Relaxed);
                std::thread::sleep(std::time::Duration::from_micros(200));
            }
        });
        let count =
            |turn: usize| pool(1 + turn % 2).install(|| Counter::new().cancel(&stop).node_table(5, &graph));
        let results = scope.spawn(move || Vec::from_iter((0..60).map(count))).join();
        is_over.store(true, Relaxed);
        results.unwrap()
    });
    for result in results {
        assert!(result == Err(Error::Cancelled) || result.as_ref() == Ok(&expected));
    }
}

#[test]
#[cfg(feature = "directed")]
fn a_census_asks_a_source_for_its_nodes_once() {
    struct Growing(std::cell::Cell<usize>);

    impl orbit_kernels::EdgeSource for Growing {
        fn node_bound(&self) -> usize {
            self.0.replace(self.0.get() + 1)
        }

        fn edge_ends(&self) -> impl Iterator<Item = (u32, u32)> {
            [(0, 1), (1, 2)].into_iter()
        }
    }
    let census = Counter::new().directed().triad_census(&Growing(4.into())).unwrap();
    assert_eq!([census[0], census[1], census[5]], [("003", 1), ("012", 2), ("021C", 1)]);
}

#[test]
#[cfg(feature = "labelled")]
fn labels_without_a_steady_order_are_refused() {
    use std::cmp::Ordering;

    #[derive(Clone, Debug, PartialEq, Eq)]
    struct Fickle;

    impl Ord for Fickle {
        fn cmp(&self, _: &Self) -> Ordering {
            Ordering::Less
        }
    }

    impl PartialOrd for Fickle {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            Some(self.cmp(other))
        }
    }
    let path = orbit_kernels::Graph::from_edges([(0, 1), (1, 2)]).unwrap();
    let error = Counter::new().labelled_table(3, &path, &[Fickle, Fickle, Fickle]).unwrap_err();
    assert!(error.to_string().contains("the label of node 0"), "{error}");
}
