//! The sampled spectrum.

use std::sync::atomic::AtomicBool;

use orbit_kernels::spectrum::{Scaling, Spectrum};
use orbit_kernels::{Error, Graph};

use crate::{random_graph, small_graphs, with_threads};

#[test]
fn sample_sizes_equal_the_papers() {
    let published = [[1016, 1154, 4061, 4615], [1986, 2125, 7942, 8497], [5174, 5313, 20696, 21251]];
    for (size, expected) in (3..).zip(published) {
        let sizes = [(0.1, 0.1), (0.1, 0.05), (0.05, 0.1), (0.05, 0.05)].map(|(epsilon, delta)| {
            Spectrum::sampled(size, epsilon, delta, 0).unwrap().sample_size().unwrap()
        });
        assert_eq!(sizes, expected);
    }
}

#[test]
fn the_error_bound_holds_in_seeded_trials() {
    let graphs = [random_graph(1, 40, 0.5), random_graph(2, 60, 0.1), random_graph(3, 6, 0.6)];
    for size in 3..=5 {
        let exact = Spectrum::all(size).unwrap().features(&graphs, Scaling::Sum).unwrap();
        let mut misses = [0; 3];
        for seed in 0..50 {
            let sampled =
                Spectrum::sampled(size, 0.1, 0.1, seed).unwrap().features(&graphs, Scaling::Sum).unwrap();
            for ((exact, sampled), misses) in exact.iter().zip(sampled.iter()).zip(&mut misses) {
                *misses +=
                    usize::from(exact.iter().zip(sampled).map(|(a, b)| (a - b).abs()).sum::<f64>() > 0.1);
            }
        }
        assert!(misses.iter().all(|&misses| misses <= 5), "{misses:?} of 50 at {size} nodes");
    }
}

#[test]
fn a_sample_depends_on_the_seed_and_the_graph_alone() {
    let (graphs, by_seed) = (small_graphs(), |seed| Spectrum::sampled(4, 0.2, 0.1, seed).unwrap());
    let together = with_threads(3, || by_seed(1).counts_of_each(&graphs).unwrap());
    for (graph, expected) in graphs.iter().zip(&together) {
        let reversed =
            Graph::with_nodes(graph.node_count(), graph.edges().iter().rev().map(|&(a, b)| (b, a)));
        assert_eq!(&by_seed(1).counts(&reversed.unwrap()).unwrap(), expected);
        let drawn = if graph.node_count() < 4 { 0 } else { by_seed(1).sample_size().unwrap() };
        assert_eq!(expected.iter().sum::<u128>(), drawn.into());
    }
    assert_ne!(by_seed(2).counts_of_each(&graphs).unwrap(), together);
}

#[test]
fn senseless_bounds_are_refused_by_name() {
    let refusal = |epsilon, delta| Spectrum::sampled(3, epsilon, delta, 0).unwrap_err().to_string();
    for bad in [0.0, -0.1, 1.0, f64::NAN, f64::INFINITY] {
        assert!(refusal(bad, 0.1).starts_with("epsilon") && refusal(0.1, bad).starts_with("delta"));
    }
    assert!(refusal(1e-200, 0.1).contains("exact"));
}

#[test]
fn an_endless_sample_can_be_cancelled() {
    let stop = AtomicBool::new(true);
    let endless = Spectrum::sampled(5, 1e-7, 0.1, 0).unwrap().cancel(&stop);
    assert_eq!(endless.counts(&random_graph(0, 9, 0.5)), Err(Error::Cancelled));
}
