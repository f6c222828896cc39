//! Criterion benchmarks on seeded graphs: `cargo bench -p orbit-benches`.

use criterion::{BatchSize, Criterion};
use orbit_kernels::generate::Model;
use orbit_kernels::{Counter, Engine, Graph};

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for model in [Model::Uniform, Model::Geometric, Model::PreferentialAttachment] {
        let graph = model.graph(5000, 40_000, 1).expect("the sizes are possible");
        let mut group = criterion.benchmark_group(format!("{model:?}"));
        // Each run gets a graph that is not yet ranked.
        let mut time = |name: String, count: &dyn Fn(&Graph) -> Option<usize>| {
            group.bench_function(name, |bencher| {
                bencher.iter_batched_ref(
                    || graph.clone(),
                    |graph| count(graph).expect("it counts"),
                    BatchSize::LargeInput,
                )
            });
        };
        for size in 4..=5 {
            let (counter, equations) = (Counter::new(), Counter::new().engine(Engine::Equations));
            time(format!("nodes/{size}"), &|graph| Some(counter.node_table(size, graph).ok()?.rows()));
            time(format!("edges/{size}"), &|graph| Some(counter.edge_table(size, graph).ok()?.rows()));
            time(format!("totals/{size}"), &|graph| Some(counter.graphlet_totals(size, graph).ok()?.len()));
            time(format!("equations/{size}"), &|graph| Some(equations.node_table(size, graph).ok()?.rows()));
        }
    }
    criterion.final_summary();
}
