//! Seeded graphs of several kinds, and the ways to count them.

use fastrand::Rng;
use orbit_kernels::{Counter, Engine, Graph, Simd, Tuning};

use crate::oracle::Classes;

/// The largest size that is compiled in.
pub const MAX_SIZE: usize = 5 + cfg!(feature = "k6") as usize + cfg!(feature = "k7") as usize;
/// The largest whose node orbits are decomposed.
pub const MAX_DECOMPOSED: usize =
    5 + cfg!(feature = "k6") as usize + cfg!(feature = "k7-decomposition") as usize;

fn with_chance(rng: &mut Rng, sizes: Vec<usize>, chance: impl Fn(usize, usize) -> f64) -> Classes {
    let pairs = (0..sizes.len()).flat_map(|b| (0..=b).map(move |a| (a, b)));
    Classes::new(sizes, pairs.filter(|&(a, b)| rng.f64() < chance(a, b)))
}

/// By the seed: sparse, dense, bipartite or hub-heavy.
pub fn small(seed: u64, nodes: usize) -> Classes {
    let chance = |a: usize, b: usize| match seed % 4 {
        0 => 3.0 / nodes as f64,
        1 => 0.7,
        2 => 0.6 * ((a + b) % 2) as f64,
        _ => {
            if a < 3 {
                0.85
            } else {
                0.15
            }
        }
    };
    with_chance(&mut Rng::with_seed(seed), vec![1; nodes], chance)
}

/// Two joined hubs and a third, all of exactly this degree, among classes that are joined at random.
pub fn hubs(seed: u64, degree: usize) -> Classes {
    const SHARED: usize = 11;
    let mut rng = Rng::with_seed(seed);
    let mut sizes = vec![1; 4 + SHARED];
    (0..degree - 1 - SHARED).for_each(|_| sizes[4 + rng.usize(..SHARED).min(rng.usize(..SHARED))] += 1);
    with_chance(&mut rng, sizes, |a, b| match (a, b) {
        (0, 1) | (2, 3) | (..3, 4..) => 1.0,
        (..3, _) => 0.0,
        (..7, ..7) => 0.0,
        _ => 0.25,
    })
}

/// A graph too large for the oracle, with skewed degrees.
pub fn skewed(seed: u64, nodes: usize, edges: usize) -> Graph {
    let mut rng = Rng::with_seed(seed);
    let mut end = || (rng.f64().powi(2) * nodes as f64) as u32;
    Graph::with_nodes(nodes, (0..edges).map(|_| (end(), end()))).unwrap()
}

pub fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap()
}

pub fn counter(engine: Engine, tuning: Tuning<'static>) -> Counter<'static, u128> {
    Counter::new().wide().engine(engine).tuning(tuning)
}

/// The decomposition on each instruction set, with threads that keep little or nothing to themselves, with little or no
/// room for triangles, in 128 bits, and with every twin pinned.
///
/// A set that the processor lacks falls back to the best that it has.
pub fn decompositions() -> Vec<(String, Counter<'static, u128>)> {
    let plain = Tuning::default();
    let by_simd = [Simd::Portable, Simd::Avx2, Simd::Avx512]
        .map(|simd| (format!("{simd:?}"), Tuning { simd, ..plain }));
    let shared = [0, 1000].map(|private_bytes| {
        (format!("{private_bytes} private bytes"), Tuning { private_bytes, always_parallel: true, ..plain })
    });
    let few_triangles = [0, 200].map(|triangle_bytes| {
        (
            format!("{triangle_bytes} bytes of triangles"),
            Tuning { triangle_bytes, always_parallel: true, ..plain },
        )
    });
    let tunings = by_simd
        .into_iter()
        .chain(shared)
        .chain(few_triangles)
        .chain([("wide sums".to_owned(), Tuning { wide_sums: true, ..plain })])
        .chain([("every twin pinned".to_owned(), Tuning { most_twins: 1, ..plain })]);
    tunings.map(|(name, tuning)| (name, counter(Engine::Decomposition, tuning))).collect()
}

/// The equations with a whole table of pairs, part of one and none.
pub fn equations() -> Vec<(String, Counter<'static, u128>)> {
    let plain = Tuning::default();
    let others = [0, 100].map(|bytes| Tuning {
        pair_table_bytes: bytes,
        private_bytes: bytes,
        always_parallel: true,
        wide_sums: bytes == 0,
        ..plain
    });
    let tunings = [plain].into_iter().chain(others);
    tunings
        .map(|tuning| {
            (
                format!("equations, {} bytes of pairs", tuning.pair_table_bytes),
                counter(Engine::Equations, tuning),
            )
        })
        .collect()
}
