//! NetEMD against a plain version. The command's tests hold it to published values.

use orbit_kernels::compare::{DegreeDistributions, Measure};
use orbit_kernels::{Counter, Graph};

use crate::{assert_close, cycle, random_graph, small_graphs, star};

/// The quantile function at the middles of equal slices, scaled to variance 1. The nodes must divide the slices.
fn sampled(mut counts: Vec<u64>, slices: usize, smooth: bool) -> Vec<f64> {
    counts.sort_unstable();
    let mut values = Vec::new();
    for equal in counts.chunk_by(u64::eq) {
        let own = equal.len() * slices / counts.len();
        let offset = |slice: usize| if smooth { (slice as f64 + 0.5) / own as f64 } else { 0.0 };
        values.extend((0..own).map(|slice| equal[0] as f64 + offset(slice)));
    }
    let mean = values.iter().sum::<f64>() / slices as f64;
    let variance = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / slices as f64;
    values.iter().map(|value| if variance > 0.0 { value / variance.sqrt() } else { *value }).collect()
}

/// Without smoothing, slices are exact. With it their error falls as the square of their number.
fn assert_equal_to_plain(graphs: [&Graph; 2], smooth: bool) {
    let (fineness, tolerance) = if smooth { (100, 1e-5) } else { (1, 1e-12) };
    let slices = fineness * graphs[0].node_count() * graphs[1].node_count();
    let tables = graphs.map(|graph| Counter::new().node_table(5, graph).unwrap());
    let plain = Vec::from_iter((0..73).map(|orbit| {
        let [a, b] =
            [0, 1].map(|graph| sampled(tables[graph].iter().map(|row| row[orbit]).collect(), slices, smooth));
        let mut gaps = Vec::from_iter(a.iter().zip(b).map(|(a, b)| a - b));
        gaps.sort_by(f64::total_cmp);
        gaps.iter().map(|gap| (gap - gaps[slices / 2]).abs()).sum::<f64>() / slices as f64
    }));
    let [a, b] = tables.map(|table| DegreeDistributions::new(&table).unwrap());
    let found = a.earth_movers_distances(&b, smooth).unwrap();
    for (orbit, (found, plain)) in found.iter().zip(plain).enumerate() {
        assert!((found - plain).abs() < tolerance, "orbit {orbit}: {found} is not {plain}, for {graphs:?}");
    }
    let measure = if smooth { Measure::NetEmdSmooth } else { Measure::NetEmd };
    assert_close(
        measure.between(&Counter::new(), graphs[0], graphs[1]).unwrap(),
        found.iter().sum::<f64>() / 73.0,
    );
}

#[test]
fn netemd_equals_its_definition() {
    let mut graphs =
        [small_graphs(), (0..8).map(|seed| random_graph(seed, 20 + seed as u32, 0.25)).collect()].concat();
    graphs.retain(|graph| graph.node_count() > 0);
    for (a, b) in graphs.iter().zip(graphs.iter().cycle().skip(1)).chain(graphs.iter().zip(&graphs[31..])) {
        assert_equal_to_plain([a, b], false);
    }
}

#[test]
fn smoothed_netemd_is_the_limit_of_ever_finer_slices() {
    let graphs =
        [random_graph(1, 14, 0.4), random_graph(2, 11, 0.6), star(9), cycle(8), random_graph(3, 16, 0.2)];
    for (place, a) in graphs.iter().enumerate() {
        graphs[..place].iter().for_each(|b| assert_equal_to_plain([a, b], true));
    }
}

#[test]
fn netemd_does_not_tell_a_graph_from_two_copies_of_it() {
    let graph = random_graph(4, 25, 0.3);
    let twice = graph.edges().iter().flat_map(|&(a, b)| [(a, b), (a + 25, b + 25)]);
    let twice = Graph::with_nodes(50, twice).unwrap();
    for measure in [Measure::NetEmd, Measure::NetEmdSmooth] {
        assert_close(measure.between(&Counter::new(), &graph, &twice).unwrap(), 0.0);
    }
}
